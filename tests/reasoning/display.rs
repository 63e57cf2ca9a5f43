//! Terms as people read them.

use fl0::{Concept, Kind, Ontology};

use crate::locality::load;

#[test]
fn axioms_read_like_manchester_syntax() {
    let examples = [
        (
            "SubClassOf(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:r ObjectUnionOf(:A :B))))",
            "A SubClassOf B and (r only (A or B))",
        ),
        (
            "EquivalentClasses(:A ObjectComplementOf(ObjectHasSelf(ObjectInverseOf(:r))))",
            "A EquivalentTo not (inverse r Self)",
        ),
        ("DisjointClasses(:A :B owl:Thing)", "DisjointClasses: A, B, Thing"),
        ("DisjointUnion(:A :B :C)", "A DisjointUnionOf B, C"),
        (
            "ObjectPropertyRange(:r ObjectMaxCardinality(2 :s ObjectOneOf(:a :b)))",
            "r Range s max 2 {a, b}",
        ),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)", "r o s SubPropertyOf r"),
        (
            r#"DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "3"^^xsd:int))"#,
            r#"d Range int[minInclusive "3"^^int]"#,
        ),
        (r#"ClassAssertion(DataHasValue(:d "a \"b\""@en) :a)"#, r#"a Type d value "a \"b\""@en"#),
        ("NegativeObjectPropertyAssertion(:r :a :b)", "not (a r b)"),
        ("HasKey(:A (:r) (:d))", "A HasKey r, d"),
        (
            "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) :a)) Head(ClassAtom(:A Variable(:x))))",
            "r(?x, a) -> A(?x)",
        ),
    ];
    for (axiom, expected) in examples {
        let reasoner = load(axiom);
        let o = reasoner.ontology();
        let logical = o.axioms().filter(|&axiom| o.kind(axiom) != Kind::Declaration);
        assert_eq!(Vec::from_iter(logical.map(|axiom| o.display(axiom).to_string())), [expected]);
    }
}

#[test]
fn names_are_short_and_quoted_where_they_could_mislead() {
    let mut o = Ontology::new();
    let names = ["http://example.org/a/B/", "urn:x:Cat", "#", "", "and", "x\u{1b}[0m", "labelled"];
    let classes = names.map(|name| o.class(name));
    o.set_label(classes[6], "red wine");
    let shown = classes.map(|class| o.display(class).to_string());
    assert_eq!(shown, ["B", "urn:x:Cat", "'#'", "''", "'and'", r"'x\u{1b}[0m'", "'red wine'"]);
}

#[test]
fn an_exponentially_long_expression_is_cut() {
    let o = Ontology::new();
    let double = |inner: Concept, _| o.and([o.all(o.role("r"), inner), o.all(o.role("s"), inner)]);
    let text = o.display((0..30_000).fold(Concept::THING, double)).to_string();
    assert!(text.starts_with("(r only ((r only") && text.ends_with('…') && text.len() < 50_000);
}
