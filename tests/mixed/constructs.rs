//! One small ontology for each construct that the random ones lack, and for each kind of doubt.

use fl0::{Answer, Cause, Class, Control, Options, Reasoner};

use crate::case::{NAMESPACE, load};
use crate::hard::pigeons;

fn class(reasoner: &Reasoner, name: &str) -> Class {
    match name {
        "Nothing" => Class::NOTHING,
        _ => reasoner.ontology().class(&format!("{NAMESPACE}{name}")),
    }
}

pub fn answer(axioms: &str, sub: &str, sup: &str) -> Answer {
    let reasoner = Reasoner::new(load(axioms));
    let [sub, sup] = [sub, sup].map(|name| class(&reasoner, name));
    let before = reasoner.subsumes(sub, sup, &Control::new()).unwrap();
    reasoner.classify(&Control::new()).unwrap();
    assert_eq!(reasoner.subsumes(sub, sup, &Control::new()).unwrap(), before, "{axioms}");
    before
}

/// The local name of each open class with its cause, and the kind of the axiom that is blamed.
pub fn open(axioms: &str, options: Options) -> Vec<(String, Cause, String)> {
    let reasoner = Reasoner::with_options(load(axioms), options);
    let (ontology, open) = (reasoner.ontology(), reasoner.open_classes(&Control::new()).unwrap());
    let describe = |open: &fl0::OpenClass| {
        let name = crate::peers::local_name(ontology.name(open.class()));
        let kind = ontology.kind(open.doubt().axiom().expect("an axiom is blamed"));
        (name.into(), open.doubt().cause(), kind.to_string())
    };
    open.iter().map(describe).collect()
}

#[test]
fn the_top_and_bottom_properties_have_their_meanings() {
    let top = "SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B)) ClassAssertion(:A :a) Declaration(Class(:C))";
    assert_eq!(answer(top, "C", "B"), Answer::Yes);
    assert_eq!(answer(top, "C", "A"), Answer::No);
    let bottom = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubObjectPropertyOf(:r owl:bottomObjectProperty)";
    assert_eq!(answer(bottom, "A", "Nothing"), Answer::Yes);
    assert_eq!(answer(bottom, "B", "Nothing"), Answer::No);
}

#[test]
fn chains_that_are_not_regular_give_all_that_follows_in_el() {
    let axioms = "SubObjectPropertyOf(ObjectPropertyChain(:r :s :t) :s)
        SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :B)))))
        SubClassOf(:B ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t :C))))
        EquivalentClasses(:D ObjectSomeValuesFrom(:s :C))";
    assert_eq!(answer(axioms, "A", "D"), Answer::Yes);
    assert_eq!(answer(axioms, "B", "D"), Answer::No);
    assert_eq!(open(axioms, Options::new()), []);
}

#[test]
fn irregular_chains_follow_assertions_ranges_and_reflexive_steps() {
    let chain = "SubObjectPropertyOf(ObjectPropertyChain(:r :t :s) :t) SubClassOf(ObjectSomeValuesFrom(:t :X) :D)";
    let asserted = ["r :a :b", "r :b :c", "t :c :d", "s :d :e", "s :e :f"]
        .map(|edge| format!("ObjectPropertyAssertion(:{edge})"));
    let asserted = format!(
        "{chain} {} ClassAssertion(:X :f) ClassAssertion(ObjectComplementOf(:D) :a)",
        asserted.join(" ")
    );
    assert_eq!(answer(&asserted, "X", "Nothing"), Answer::Yes);
    let path = |roles: &str, end: &str| {
        let opened: String =
            roles.chars().map(|role| format!("ObjectSomeValuesFrom(:{role} ")).collect();
        format!("SubClassOf(:A {opened}{end}{})", ")".repeat(roles.len()))
    };
    let ranged = format!("{chain} {} ObjectPropertyRange(:s :X)", path("rrrtsss", ":B"));
    assert_eq!(answer(&ranged, "A", "D"), Answer::Yes);
    let reflexive = format!("{chain} {} ReflexiveObjectProperty(:s)", path("rrrt", ":X"));
    assert_eq!(answer(&reflexive, "A", "D"), Answer::Yes);
}

#[test]
fn chains_with_too_many_paths_still_give_what_follows() {
    let doubled = (0..11)
        .map(|n| format!("SubObjectPropertyOf(ObjectPropertyChain(:r{n} :r{n}) :r{})", n + 1));
    let axioms = doubled.collect::<String>()
        + "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r10) SubClassOf(ObjectSomeValuesFrom(:r10 :B) :D)
           SubClassOf(:A ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q :B)))";
    assert_eq!(answer(&axioms, "A", "D"), Answer::Yes);
}

#[test]
fn a_limit_on_many_neighbours_plants_few_trees() {
    let edges: String = (0..410).map(|n| format!("ObjectPropertyAssertion(:r :a :b{n})")).collect();
    let reasoner =
        Reasoner::new(load(&format!("ClassAssertion(ObjectMaxCardinality(400 :r) :a) {edges}")));
    assert_eq!(reasoner.is_consistent(&Control::new()).unwrap(), Answer::Yes);
    assert!(reasoner.statistics().trees < 2000);
}

#[test]
fn large_cardinalities_are_compared_and_not_spelled_out() {
    let axioms = |most: u64| {
        format!(
            "SubClassOf(:A ObjectMinCardinality(1000000 :r :B)) SubClassOf(:A ObjectMaxCardinality({most} :r))"
        )
    };
    assert_eq!(answer(&axioms(999_999), "A", "Nothing"), Answer::Yes);
    assert_eq!(answer(&axioms(1_000_000), "A", "Nothing"), Answer::No);
    let huge = "SubClassOf(:A ObjectMinCardinality(99999999999 :r)) SubClassOf(:A ObjectMaxCardinality(9999999999 :r))";
    assert_ne!(answer(huge, "A", "Nothing"), Answer::No);
}

#[test]
fn a_key_on_a_class_expression_makes_individuals_the_same() {
    let axioms = "HasKey(ObjectUnionOf(:D :E) (:r) ()) ClassAssertion(:D :a) ClassAssertion(:E :b)
        ObjectPropertyAssertion(:r :a :c) ObjectPropertyAssertion(:r :b :c) DisjointClasses(:D :E)";
    assert_eq!(answer(axioms, "D", "Nothing"), Answer::Yes);
}

#[test]
fn a_removal_takes_back_what_was_lifted_from_any_successor() {
    let mut reasoner = Reasoner::new(load(
        "SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(:B :C) SubClassOf(:A :G)
         SubClassOf(ObjectIntersectionOf(:G ObjectAllValuesFrom(:r :C)) :D) ClassAssertion(:F :a)",
    ));
    let [a, b, c, d] = ["A", "B", "C", "D"].map(|name| class(&reasoner, name));
    for expected in [Answer::Yes, Answer::No] {
        reasoner.classify(&Control::new()).unwrap();
        assert_eq!(reasoner.subsumes(a, d, &Control::new()).unwrap(), expected);
        reasoner.remove(reasoner.ontology().subclass_of(b, c));
    }
}

#[test]
fn no_effort_tries_no_cases() {
    let axioms = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)";
    assert_eq!(answer(axioms, "A", "D"), Answer::Yes);
    assert_eq!(
        open(axioms, Options::new().effort(0)),
        [("A".into(), Cause::Cases, "SubClassOf".into())]
    );
}

#[test]
fn deep_nesting_and_long_paths_need_no_stack() {
    let nested =
        |depth| format!("{}:B{}", "ObjectSomeValuesFrom(:r ".repeat(depth), ")".repeat(depth));
    let axioms = format!("SubClassOf(:A {0}) SubClassOf({0} :C) SubClassOf(:B :D)", nested(20_000));
    assert_eq!(answer(&axioms, "A", "C"), Answer::Yes);
}

#[test]
fn a_search_ends_with_its_budget() {
    assert_eq!(answer(&pigeons(4), "A", "Nothing"), Answer::Yes);
    let scarce = open(&pigeons(14), Options::new().scarce_budgets(true));
    assert_eq!(scarce, [("A".into(), Cause::Cases, "SubClassOf".into())]);
}

#[test]
fn a_fresh_class_is_below_those_that_hold_everywhere() {
    let axioms = "SubClassOf(owl:Thing :E) SubClassOf(:A ObjectSomeValuesFrom(:r :B))";
    let reasoner = Reasoner::new(load(axioms));
    let [x, b, e] = ["X", "B", "E"].map(|name| class(&reasoner, name));
    let (ontology, control) = (reasoner.ontology(), Control::new());
    let all = ontology.all(ontology.role(&format!("{NAMESPACE}r")), b);
    assert_eq!(reasoner.direct_subsumers(ontology.and([x.into(), all]), &control).unwrap(), [x]);
    assert_eq!(reasoner.direct_subsumers(x, &control).unwrap(), [Class::THING, e]);
}
