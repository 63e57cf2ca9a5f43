//! SWRL rules, in every syntax that can hold them.

use fl0::Kind;
use fl0::owl::write_ontology;

use crate::{assert_reads, assert_same, axioms, count, load, omn};

/// Every kind of atom and argument, and empty sides. The OWL API wrote the others from this.
const RULES: &str = include_str!("data/rules.ofn");

#[test]
fn rules_are_read_alike_and_written_back() {
    for (name, text) in [
        ("omn", include_str!("data/rules.omn")),
        ("owx", include_str!("data/rules.owx")),
        ("ttl", include_str!("data/rules.ttl")),
        ("rdf", include_str!("data/rules.rdf")),
        ("jsonld", include_str!("data/rules.jsonld")),
        ("obo", include_str!("data/rules.obo")),
    ] {
        let document = load(text);
        assert_eq!(
            (count(&document, Kind::DLSafeRule), &document.warnings[..]),
            (3, &[][..]),
            "{name}"
        );
        let mut written = Vec::new();
        write_ontology(&document.ontology, &mut written).unwrap();
        assert_same(&axioms(written), &axioms(RULES), name);
    }
}

#[test]
fn the_arguments_tell_what_an_undeclared_manchester_predicate_is() {
    assert_reads(
        &omn("Rule: age(?:x, ?:n) ^ knows(?:x, b) ^ swrlb:lessThan(?:n, 3) ^ odd(?:n) -> A(?:x)"),
        "DLSafeRule(Body(DataPropertyAtom(:age Variable(:x) Variable(:n)) \
         ObjectPropertyAtom(:knows Variable(:x) :b) \
         BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:n) \"3\"^^xsd:integer) \
         BuiltInAtom(:odd Variable(:n))) Head(ClassAtom(:A Variable(:x))))",
    );
    let faulty = load(omn("Rule: A(?x) => B(?x)\nClass: A SubClassOf: B"));
    assert_eq!([Kind::Unparsed, Kind::SubClassOf].map(|kind| count(&faulty, kind)), [1, 1]);
}
