//! What the search is for: counting, choices for many individuals, and the cases that once failed.

use fl0::{Answer, Class, Control, Kind, Options, Reasoner, Relation};

use crate::case::{NAMESPACE, load};
use crate::constructs::answer;

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(" ")
}

/// The answer to whether `:A` is empty, for a roomy limit and for one that is too small by one.
fn emptiness(enough: u64, axioms: impl Fn(u64) -> String) -> [Answer; 2] {
    [enough, enough - 1].map(|most| answer(&axioms(most), "A", "Nothing"))
}

#[test]
fn counting_works_on_numbers() {
    let overlap = |most| {
        format!(
            "SubClassOf(:A ObjectIntersectionOf(ObjectMaxCardinality({most} :r)
               ObjectMinCardinality(1000 :r :B) ObjectMinCardinality(1000 :r :C) ObjectMinCardinality(1000 :r :D)))
             SubClassOf(ObjectIntersectionOf(:B :C :D) owl:Nothing)"
        )
    };
    let disjoint = |most| {
        let some = each(40, |i| format!("SubClassOf(:A ObjectMinCardinality(7 :r :B{i}))"));
        let all = each(40, |i| format!(":B{i}"));
        format!("SubClassOf(:A ObjectMaxCardinality({most} :r)) DisjointClasses({all}) {some}")
    };
    let covered = |most| {
        format!(
            "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(900 :r) ObjectMaxCardinality(500 :r :B)
               ObjectMaxCardinality({most} :r ObjectComplementOf(:B))))"
        )
    };
    let enumerated = |count| {
        let all = each(count as usize, |i| format!(":o{i}"));
        format!("SubClassOf(:A ObjectMinCardinality(20 :r ObjectOneOf({all})))")
    };
    let values = |count: u64| {
        format!(
            r#"SubClassOf(:A ObjectIntersectionOf(DataMinCardinality(50 :d) DataHasValue(:d "1"^^xsd:integer)
               DataAllValuesFrom(:d DatatypeRestriction(xsd:positiveInteger xsd:maxInclusive "{count}"^^xsd:integer))))"#
        )
    };
    let expected = [Answer::No, Answer::Yes];
    assert_eq!(emptiness(1500, overlap), expected);
    assert_eq!(emptiness(280, disjoint), expected);
    assert_eq!(emptiness(400, covered), expected);
    assert_eq!(emptiness(20, enumerated), expected);
    assert_eq!(emptiness(50, values), expected);
    let properties = |most| {
        format!(
            "DisjointDataProperties(:d :e) SubDataPropertyOf(:d :f) SubDataPropertyOf(:e :f)
             SubClassOf(:A ObjectIntersectionOf(DataMinCardinality(2 :d) DataMinCardinality(2 :e)
               DataMaxCardinality({most} :f)))"
        )
    };
    assert_eq!(emptiness(4, properties), expected);
}

/// The number of instances of `:Goal`, which must be proved to be all, and the facts that it took.
fn instances(axioms: &str) -> (usize, u64) {
    let reasoner = Reasoner::new(load(axioms));
    let goal = reasoner.ontology().class(&format!("{NAMESPACE}Goal"));
    let found = reasoner.related(Relation::Instances, goal, &Control::new()).unwrap();
    assert!(found.is_complete());
    (found.terms().len(), reasoner.statistics().facts)
}

#[test]
fn individuals_that_are_not_joined_are_decided_apart() {
    // No rule gives it: the choice is made at a neighbour, and one of its cases is refuted further on.
    let axioms = |count| {
        let pairs = each(count, |i| {
            format!("ObjectPropertyAssertion(:r :a{i} :b{i}) ClassAssertion(:N :b{i})")
        });
        format!(
            "ObjectPropertyRange(:r ObjectUnionOf(:B :C :D)) DisjointClasses(:B :N)
             SubClassOf(ObjectSomeValuesFrom(:r :C) :Goal) SubClassOf(ObjectSomeValuesFrom(:r :D) :Goal) {pairs}"
        )
    };
    let [small, large] = [100, 400].map(|count| instances(&axioms(count)));
    assert_eq!([small.0, large.0], [100, 400]);
    assert!(large.1 < 5 * small.1, "{} facts, and {} for four times the size", small.1, large.1);
}

#[test]
fn a_tree_of_classes_and_their_complements_is_classified() {
    let tree = each(39, |i| format!("SubClassOf(:T{} :T{})", i + 1, i / 3));
    let complements = each(40, |i| format!("EquivalentClasses(:N{i} ObjectComplementOf(:T{i}))"));
    let reasoner = Reasoner::new(load(&(tree + &complements)));
    assert!(reasoner.classify(&Control::new()).unwrap().is_complete());
    let class = |name: &str| reasoner.ontology().class(&format!("{NAMESPACE}{name}"));
    for (sub, sup, expected) in
        [("N1", "N13", Answer::Yes), ("N13", "N1", Answer::No), ("N2", "N13", Answer::No)]
    {
        assert_eq!(reasoner.subsumes(class(sub), class(sup), &Control::new()).unwrap(), expected);
    }
}

#[test]
fn a_proof_by_locality_has_all_that_the_rules_for_fl_find() {
    let trivial = "ObjectAllValuesFrom(:r ObjectComplementOf(owl:Nothing))";
    let axioms = format!(
        "SubClassOf(ObjectIntersectionOf(:A {trivial}) :B) SubClassOf(:X ObjectSomeValuesFrom(:s :Y))"
    );
    let reasoner = Reasoner::with_options(load(&axioms), Options::new().effort(0));
    reasoner.classify(&Control::new()).unwrap();
    let [a, b] = ["A", "B"].map(|name| reasoner.ontology().class(&format!("{NAMESPACE}{name}")));
    assert_eq!(reasoner.subsumes(a, b, &Control::new()).unwrap(), Answer::Yes);
}

#[test]
fn the_cases_that_once_had_false_proofs_have_their_answers() {
    let cases = crate::mutate::failed();
    let holds = |place: usize, kind, sub: &str, sup: Option<&str>| {
        let reasoner = Reasoner::new(cases[place].load().0);
        let (ontology, iri) = (reasoner.ontology(), |name| format!("{NAMESPACE}{name}"));
        let sub = match kind {
            Kind::Class => ontology.leaf(kind, &iri(sub)),
            _ => ontology.term(Kind::ObjectOneOf, &[ontology.leaf(kind, &iri(sub)).unwrap()]),
        };
        let sup = sup.map_or(Class::NOTHING, |name| ontology.class(&iri(name)));
        reasoner.subsumes(ontology.to_concept(sub.unwrap()).unwrap(), sup, &Control::new()).unwrap()
    };
    assert_eq!(holds(0, Kind::Class, "A", None), Answer::Yes);
    assert_eq!(holds(1, Kind::Class, "A", None), Answer::Yes);
    assert_eq!(holds(2, Kind::NamedIndividual, "a", None), Answer::Yes);
    assert_eq!(holds(3, Kind::NamedIndividual, "c", Some("P")), Answer::Yes);
}

#[test]
fn no_model_is_refused_in_the_cases_that_once_failed() {
    for case in crate::mutate::failed() {
        let reasoner = Reasoner::with_options(case.load().0, Options::new().verify(true));
        assert!(reasoner.classify(&Control::new()).unwrap().is_complete(), "{}", case.document());
        assert_eq!(reasoner.statistics().refused_models, 0, "{}", case.document());
    }
}

#[test]
fn a_grandchild_can_be_refuted_by_what_holds_of_a_nominal_parent() {
    let axioms = "EquivalentClasses(:C ObjectAllValuesFrom(owl:topObjectProperty :D))";
    assert_eq!(answer(axioms, "C", "D"), Answer::Yes);
    assert_eq!(answer(axioms, "D", "C"), Answer::No);
}
