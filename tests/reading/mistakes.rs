//! Mistakes that are read past, each with a warning.

use std::fs;

use fl0::owl::Loader;
use fl0::{Control, Kind};

use crate::{assert_reads, count, load, ofn, omn, ttl};

#[track_caller]
fn assert_warns(warnings: &[String], expected: &[(u64, &str)]) {
    assert_eq!(warnings.len(), expected.len(), "{warnings:#?}");
    for (warning, (line, part)) in warnings.iter().zip(expected) {
        assert!(warning.contains(&format!(":{line}: ")) && warning.contains(part), "{warning}");
    }
}

#[test]
fn what_is_said_of_an_object_and_data_property_holds_for_both() {
    let text = ttl(":p a owl:ObjectProperty, owl:DatatypeProperty, owl:FunctionalProperty ;\n\
         rdfs:domain :A ; rdfs:range :B, xsd:int ; owl:equivalentProperty :q .\n\
         :q a owl:ObjectProperty, owl:DatatypeProperty . :a :p :b, 'x' .");
    assert_reads(
        &text,
        "FunctionalObjectProperty(:p) FunctionalDataProperty(:p) ObjectPropertyDomain(:p :A) \
         DataPropertyDomain(:p :A) ObjectPropertyRange(:p :B) DataPropertyRange(:p xsd:int) \
         EquivalentObjectProperties(:p :q) EquivalentDataProperties(:p :q) \
         ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:p :a \"x\")",
    );
    let both = "is both an object and a data property";
    assert_warns(&load(text).warnings, &[(2, both), (4, both)]);
    for text in [
        ofn("TransitiveObjectProperty(:p)\nDataPropertyAssertion(:p :a \"x\")"),
        omn("ObjectProperty: p\nIndividual: a Facts: p \"x\""),
    ] {
        assert_warns(&load(text).warnings, &[(4, both)]);
    }
}

#[test]
fn a_property_that_also_annotates_is_read_as_the_owl_api_reads_it() {
    let text =
        ttl(":o a owl:ObjectProperty, owl:AnnotationProperty ; rdfs:domain :A ; rdfs:range :A .\n\
         :d a owl:DatatypeProperty, owl:AnnotationProperty . :a :o :b, 'x' ; :d :b, 'y' .");
    assert_reads(&text, "ObjectPropertyDomain(:o :A) ObjectPropertyAssertion(:o :a :b)");
    let expected = [(2, "an object and an annotation"), (3, "a data and an annotation")];
    assert_warns(&load(text).warnings, &expected);
}

#[test]
fn a_value_of_the_wrong_kind_is_told() {
    let text = ttl(":o a owl:ObjectProperty . :d a owl:DatatypeProperty .\n\
         :a :o 'x' ; :note 'y' .\n:b :o 'z' ; :d :a .");
    let expected = [(3, "a literal as its value, so 2 such"), (4, "#d> is a data property")];
    assert_warns(&load(text).warnings, &expected);
}

#[test]
fn data_decides_an_open_kind_and_its_misspelt_property_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data.ttl");
    fs::write(&data, ttl(":a :age 3 ;\n:aeg 4 ; <urn:other#note> 'x' .")).unwrap();
    let main = ttl(":age rdfs:domain :A .");
    let document =
        Loader::new().with_file(data).load_bytes(main.as_bytes(), &Control::new()).unwrap();
    let kinds = [Kind::DataPropertyDomain, Kind::DataPropertyAssertion];
    assert_eq!(kinds.map(|kind| count(&document, kind)), [1, 1]);
    assert_warns(&document.warnings, &[(3, "#aeg> is no property of the ontology")]);
}

#[test]
fn an_axiom_without_a_meaning_is_named_with_its_place() {
    let text = ofn(
        "DataPropertyAssertion(:d :a \"many\"^^xsd:integer)\nDatatypeDefinition(xsd:int xsd:string)",
    );
    assert_warns(&load(text).warnings, &[(3, "\"many\" is no value"), (4, "#int> is built in")]);
    let many: String =
        (0..9).map(|n| format!("DataPropertyAssertion(:d :a \"{n}x\"^^xsd:int)\n")).collect();
    assert!(load(ofn(&many)).warnings[4].ends_with("(in all, 9 axioms are set aside)"));
}
