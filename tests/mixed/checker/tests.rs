//! The checker on structures that are written out or random.

use fastrand::Rng;
use fl0::{Answer, Axiom, Control, Kind, Ontology, Reasoner, Term};

use super::{Edge, Element, Interpretation, Report, Structure, Truth, subterms};
use crate::case::{NAMESPACE, load, seeds};
use crate::generate;
use crate::peers::local_name;

/// Reads elements that `;` parts, of which the first is the root. A word is a class, an individual
/// `=a`, an edge `r>1`, `cut`, or for a value `+NAME` or `-NAME`, an XSD datatype or an integer.
fn interpretation(ontology: &Ontology, text: &str) -> Interpretation {
    let leaf = |kind, text: &str| ontology.leaf(kind, text).unwrap();
    let own = |kind, name: &str| leaf(kind, &format!("{NAMESPACE}{name}"));
    let xsd =
        |name: &str| leaf(Kind::Datatype, &format!("http://www.w3.org/2001/XMLSchema#{name}"));
    let element = |words: &str| {
        let mut element = Element::default();
        for word in words.split_whitespace() {
            if let Some((name, target)) = word.split_once('>') {
                let kind = if name < "g" { Kind::DataProperty } else { Kind::ObjectProperty };
                element
                    .edges
                    .push(Edge { property: own(kind, name), target: target.parse().unwrap() });
            } else if let Some(name) = word.strip_prefix('=') {
                element.individuals.push(own(Kind::NamedIndividual, name));
                element.is_unique = true;
            } else if let Some(name) = word.strip_prefix(['+', '-']) {
                let number = || {
                    ontology.term(Kind::TypedLiteral, &[leaf(Kind::Literal, name), xsd("integer")])
                };
                let range = if name < "a" { number().unwrap() } else { xsd(name) };
                element.ranges.push((range, word.starts_with('+')));
                element.is_value = true;
            } else if word == "cut" {
                element.is_cut = true;
            } else {
                element.classes.extend(own(Kind::Class, word).as_class());
            }
        }
        element
    };
    Interpretation { root: 0, elements: text.split(';').map(element).collect() }
}

fn check(ontology: &Ontology, text: &str) -> Result<Report, String> {
    Structure::new(ontology, &interpretation(ontology, text), &[])?.check()
}

/// Each row has axioms, a model of them, and a structure in which one is false.
fn assert_told_apart(rows: &[[&str; 3]]) {
    for [axioms, model, other] in rows {
        let ontology = load(axioms);
        let report = check(&ontology, model).unwrap_or_else(|error| panic!("{axioms}: {error}"));
        assert!(report.confirmed > 0 && report.open == 0, "{axioms}: {report:?}");
        let verdict = check(&ontology, other);
        assert!(matches!(&verdict, Err(it) if it.contains("is false")), "{axioms}: {verdict:?}");
    }
}

#[test]
fn each_kind_of_concept_is_evaluated() {
    let rows = [
        ["ObjectIntersectionOf(:B :C)", "A B C", "A B"],
        ["ObjectUnionOf(:B :C)", "A C", "A"],
        ["ObjectComplementOf(:B)", "A; B", "A B"],
        ["owl:Nothing", "B", "A"],
        ["ObjectSomeValuesFrom(:r :B)", "A r>1; B", "A r>1 s>2; ; B"],
        ["ObjectAllValuesFrom(ObjectInverseOf(:r) :B)", "A r>2; B r>0;", "A; r>0"],
        ["ObjectOneOf(:a :b)", "A =b; =a", "A; =a =b"],
        ["ObjectHasValue(:r :a)", "A r>1; =a", "A =a r>1;"],
        ["ObjectHasSelf(:r)", "A r>0", "A r>1; r>0"],
        ["ObjectMinCardinality(2 :r :B)", "A r>1 r>2; B; B", "A r>1 r>1 r>2; B;"],
        ["ObjectMaxCardinality(1 :r :B)", "A r>1 r>2; B;", "A r>1 r>2; B; B"],
        ["ObjectExactCardinality(1 :r)", "A r>0", "A r>0 r>1;"],
        ["ObjectExactCardinality(1 :r)", "A r>0", "A"],
        ["ObjectSomeValuesFrom(owl:topObjectProperty :B)", "A; B", "A;"],
        ["DataSomeValuesFrom(:d xsd:decimal)", "A d>1; +integer", "A d>1; +string"],
        ["DataAllValuesFrom(:d DataComplementOf(xsd:integer))", "A d>1; -decimal", "A d>1; +1"],
        [r#"DataHasValue(:d "1.0"^^xsd:decimal)"#, "A d>1; +1", "A d>1; +integer -1"],
        ["DataMinCardinality(2 :d)", "A d>1 d>2; +integer; +1", "A d>1 d>2; +1; +1"],
        [
            "DataMinCardinality(3 :d)",
            "A d>1 d>2 d>3; +string; +string; +string",
            "A d>1 d>2 d>3; +boolean; +boolean; +boolean",
        ],
        [
            "DataMaxCardinality(1 :d xsd:integer)",
            "A d>1 d>2 d>3; +1; +1; +string",
            "A d>1 d>2; +1; +2",
        ],
        ["DataExactCardinality(2 :d)", "A e>1 d>2 d>3; +boolean; +boolean; +boolean", "A d>1; +1"],
    ];
    for [concept, model, other] in rows {
        assert_told_apart(&[[&format!("SubClassOf(:A {concept})"), model, other]]);
    }
}

#[test]
fn each_kind_of_axiom_is_evaluated() {
    let restricted = r#"DatatypeDefinition(:type DatatypeRestriction(xsd:integer
        xsd:minExclusive "1"^^xsd:integer xsd:maxInclusive "2"^^xsd:integer)) DataPropertyRange(:d :type)"#;
    assert_told_apart(&[
        ["EquivalentClasses(:A :B)", "A B;", "B"],
        ["DisjointClasses(:A :B :C)", "A; B; C", "A C"],
        ["DisjointUnion(:A :B :C)", "A B; A C;", "A"],
        ["DisjointUnion(:A :B :C)", "A B", "A B C"],
        ["ObjectPropertyDomain(:r :A)", "A r>1;", "r>1; A"],
        ["ObjectPropertyRange(:r :A)", "r>1; A", "A r>1;"],
        ["FunctionalObjectProperty(:r)", "r>1; r>1", "r>0 r>1;"],
        ["InverseFunctionalObjectProperty(:r)", "r>0 r>1;", "r>1; r>1"],
        ["IrreflexiveObjectProperty(:r)", "r>1; r>0", "r>0"],
        ["AsymmetricObjectProperty(:r)", "r>1;", "r>1; r>0"],
        ["DisjointObjectProperties(:r :s)", "r>1; s>0", "r>1 s>1;"],
        ["SubObjectPropertyOf(:r owl:bottomObjectProperty) SubClassOf(:A :A)", "s>0", "r>0"],
        ["DataPropertyDomain(:d :A)", "A d>1; +1", "d>1; +1"],
        [restricted, "d>1; +2", "d>1; +1"],
        ["FunctionalDataProperty(:d)", "d>1 e>2; +1; +2", "d>1 d>2; +1; +2"],
        ["DisjointDataProperties(:d :e)", "d>1 e>2; +boolean; +boolean", "d>1 e>2; +1; +1"],
        ["HasKey(:A (:r) ())", "A =a r>2; A =b r>2;", "A =a r>2; A =b r>2; =c"],
        [
            "HasKey(:A () (:d))",
            "A =a d>2; A =b d>3; +string; +string",
            "A =a d>2; A =b d>3; +1; +1",
        ],
        ["SameIndividual(:a :b)", "=a =b", "=a; =b"],
        ["DifferentIndividuals(:a :b :c)", "=a; =b; =c", "=a =c; =b"],
        ["ClassAssertion(:A :a)", "; A =a", "A; =a"],
        ["ObjectPropertyAssertion(:r :a :b)", "=a r>1; =b", "=a; =b r>0"],
        ["NegativeObjectPropertyAssertion(:r :a :b)", "=a; =b r>0", "=a r>1; =b"],
        [r#"DataPropertyAssertion(:d :a "1"^^xsd:int)"#, "=a d>1; +1", "=a d>1; +2"],
        [r#"NegativeDataPropertyAssertion(:d :a "1"^^xsd:int)"#, "=a d>1; +2", "=a d>1; +1"],
    ]);
}

#[test]
fn edges_are_closed_under_the_inclusions() {
    let rows = [
        ["SubObjectPropertyOf(:s ObjectInverseOf(:r))", "A; B s>0", "A s>1; B"],
        ["EquivalentObjectProperties(:r :t :s)", "A t>1; B", "A u>1; B"],
        ["InverseObjectProperties(:r :s)", "A; B s>0", "A s>1; B"],
        ["SymmetricObjectProperty(:r)", "A; B r>0", "A; B"],
        ["TransitiveObjectProperty(:r)", "A r>1; r>2; r>3; B", "A r>1; ; B r>1"],
        ["ReflexiveObjectProperty(:r)", "A B", "A; B"],
        ["SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)", "A s>1; t>2; B", "A t>1; s>2; B"],
    ];
    for [axiom, model, other] in rows {
        assert_told_apart(&[[
            &format!("{axiom} SubClassOf(:A ObjectSomeValuesFrom(:r :B))"),
            model,
            other,
        ]]);
    }
    assert_told_apart(&[
        ["SubDataPropertyOf(:d :e) DataPropertyDomain(:e :A)", "A d>1; +1", "d>1; +1"],
        ["EquivalentDataProperties(:d :e) DataPropertyDomain(:d :A)", "A e>1; +1", "e>1; +1"],
    ]);
}

#[test]
fn a_cut_leaves_open_only_what_depends_on_it() {
    let ontology = load(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :A)) SubClassOf(:A ObjectAllValuesFrom(:r :B))",
    );
    let report = check(&ontology, "A r>1; A B r>2; A B cut").unwrap();
    assert_eq!((report.confirmed, report.open), (4, 2));
    assert!(check(&ontology, "A r>1; A B r>2; A cut").is_err());
    assert!(check(&ontology, "A s>1; A B cut").is_err());

    let far = "TransitiveObjectProperty(:r) SubClassOf(:A ObjectSomeValuesFrom(:r :B))";
    assert_eq!(check(&load(far), "A r>1; cut").unwrap().open, 1);
    let wanted = "ClassAssertion(ObjectSomeValuesFrom(ObjectInverseOf(:r) :B) :a)";
    assert!(check(&load(wanted), "=a; cut").is_err());
    assert!(
        check(&load(&format!("{wanted} SubClassOf(:B ObjectHasValue(:r :a))")), "=a; cut").is_ok()
    );
}

#[test]
fn definitions_add_to_the_classes_in_the_order_of_their_needs() {
    let ontology = load(
        "EquivalentClasses(:A ObjectComplementOf(:B))
         EquivalentClasses(:B ObjectSomeValuesFrom(:r ObjectUnionOf(:B :C)))",
    );
    let root_classes = |text| {
        let classes = check(&ontology, text).unwrap().root_classes;
        classes.iter().map(|&class| local_name(ontology.name(class))).collect::<String>()
    };
    assert_eq!(root_classes("r>1; r>2; C"), "B");
    assert_eq!(root_classes("r>1; r>2;"), "A");
    assert_eq!(root_classes("r>1; cut"), "");
    assert!(check(&ontology, "B r>1;").is_err());
}

#[test]
fn what_is_no_structure_is_refused() {
    let ontology = load("ClassAssertion(owl:Thing :a)");
    for (text, fault) in [
        ("A", "is no element"),
        ("=a; =a", "is not one object"),
        ("=a r>1; +1", "wrong end"),
        ("=a d>1; +integer -decimal", "no value fits"),
    ] {
        assert!(check(&ontology, text).unwrap_err().contains(fault), "{text}");
    }
}

/// Five objects, of which the first three have the individuals and no edge to the last.
fn random_interpretation(ontology: &Ontology, terms: &[Term], random: &mut Rng) -> Interpretation {
    let mut elements = vec![Element::default(); 5];
    let of_kind = |kinds: &'static [Kind]| {
        terms.iter().copied().filter(move |&it| kinds.contains(&ontology.kind(it)))
    };
    for individual in of_kind(&[Kind::NamedIndividual, Kind::AnonymousIndividual]) {
        let element = &mut elements[random.usize(..3)];
        element.individuals.push(individual);
        element.is_unique = true;
    }
    let literals: Vec<_> = of_kind(&[Kind::TypedLiteral, Kind::LanguageLiteral]).collect();
    for source in 0..5 {
        elements[source].classes = ontology.classes().filter(|_| random.bool()).collect();
        for property in of_kind(&[Kind::ObjectProperty]) {
            let targets = (0..5).filter(|&it| !matches!((source, it), (0..=2, 4) | (4, 0..=2)));
            let edges =
                targets.filter(|_| random.u8(..5) == 0).map(|target| Edge { property, target });
            elements[source].edges.extend(edges);
        }
        for property in of_kind(&[Kind::DataProperty]) {
            for &literal in literals.iter().filter(|_| random.u8(..4) == 0) {
                let target = elements.len();
                elements[source].edges.push(Edge { property, target });
                elements.push(Element {
                    is_value: true,
                    ranges: vec![(literal, true)],
                    ..Element::default()
                });
            }
        }
    }
    Interpretation { root: 0, elements }
}

/// The axioms that are true in a random structure have it as a model. So they stay true or open
/// when it is cut, and fl0 must find no consequence of them that is false in it.
#[test]
fn random_structures_are_models_of_the_axioms_that_they_satisfy() {
    let (mut kept, mut dropped) = (0, 0);
    for seed in seeds(200) {
        let (mut ontology, questions) = generate::case(seed).load();
        let asked: Vec<Term> = questions.iter().flatten().map(|&side| side.into()).collect();
        let terms = subterms(&ontology, ontology.axioms().map(Term::from).chain(asked.clone()));
        let mut shown =
            random_interpretation(&ontology, &Vec::from_iter(terms), &mut Rng::with_seed(seed));
        let whole = Structure::new(&ontology, &shown, &asked).unwrap();
        let (holding, failing): (Vec<Axiom>, Vec<_>) =
            ontology.axioms().partition(|&axiom| whole.satisfies(axiom) == Truth::True);
        assert!(failing.iter().all(|&axiom| whole.satisfies(axiom) == Truth::False), "seed {seed}");
        let truths: Vec<_> =
            questions.iter().map(|sides| sides.map(|it| whole.at_root(it))).collect();
        let labels: Vec<_> =
            ontology.classes().map(|class| (class, whole.concept(class.into()))).collect();
        kept += holding.iter().filter(|&&axiom| ontology.kind(axiom) != Kind::Declaration).count();
        dropped += failing.len();
        failing.iter().for_each(|&axiom| assert!(ontology.remove(axiom)));

        for (index, element) in shown.elements[..5].iter_mut().enumerate() {
            element.classes =
                labels.iter().filter(|it| it.1[index] == Truth::True).map(|it| it.0).collect();
            element.edges.retain(|edge| edge.target != 4);
            element.is_cut = index == 3;
        }
        shown.elements[4] = Element { is_value: true, ..Element::default() };
        let verdict = Structure::new(&ontology, &shown, &asked).and_then(|cut| cut.check());
        assert!(verdict.is_ok(), "seed {seed}: {verdict:?}");

        let (reasoner, control) = (Reasoner::new(ontology), Control::new());
        assert_ne!(reasoner.is_consistent(&control).unwrap(), Answer::No, "seed {seed}");
        for ([sub, sup], truths) in questions.into_iter().zip(truths) {
            let is_refuted = truths == [Truth::True, Truth::False];
            assert!(
                !is_refuted || reasoner.subsumes(sub, sup, &control).unwrap() != Answer::Yes,
                "seed {seed}"
            );
        }
    }
    assert!(4 * kept >= dropped && 4 * dropped >= kept, "{kept} kept, {dropped} dropped");
}
