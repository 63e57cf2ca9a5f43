//! `facts`, `--with` and `classify --data-properties`.

use serde_json::json;

use crate::support::{Outcome, document, fl0_on, start, text};

const FAMILY: &str = r#"InverseObjectProperties(:parent :child) ObjectPropertyDomain(:child :Parent)
    ObjectPropertyAssertion(:parent :a :a2) SubDataPropertyOf(:nick :name) SameIndividual(:a :b)
    DataPropertyAssertion(:nick :a2 "\"Al\"
\\"@en) DataPropertyAssertion(:age :a2 "7"^^xsd:integer)"#;

fn short(triples: &str) -> String {
    let namespaces = [
        "urn:t/",
        "1999/02/22-rdf-syntax-ns#",
        "2002/07/owl#",
        "2001/XMLSchema#",
        "http://www.w3.org/",
    ];
    namespaces.iter().fold(triples.into(), |text, namespace| text.replace(namespace, ""))
}

#[test]
fn facts_are_sorted_triples() {
    let expected = r#"<a2> <type> <Parent> .
<a2> <age> "7"^^<integer> .
<a2> <child> <a> .
<a2> <child> <b> .
<a2> <name> "\"Al\"\n\\"@en .
<a2> <nick> "\"Al\"\n\\"@en .
<a> <sameAs> <b> .
<a> <parent> <a2> .
<b> <sameAs> <a> .
<b> <parent> <a2> .
"#;
    let triples = fl0_on(FAMILY, &["facts", "-"]).ok();
    assert!(triples.lines().is_sorted());
    assert_eq!(short(&triples), expected);
    let new = fl0_on(FAMILY, &["facts", "-", "--new", "--property=parent", "--property=age"]).ok();
    assert_eq!(short(&new), "<b> <parent> <a2> .\n");
    fl0_on(FAMILY, &["facts", "-", "--property=inverse child"]).fails(1, "named property");
    let void = fl0_on("ClassAssertion(owl:Nothing :a)", &["facts", "-"]);
    assert!(void.stderr.contains("inconsistent") && void.ok().contains("#Nothing> .\n"));
}

#[test]
fn each_format_has_the_same_facts() {
    let triples = fl0_on(FAMILY, &["facts", "-"]).ok();
    // Triples take the kinds of their properties from an ontology.
    let kinds = "Declaration(ObjectProperty(:parent)) Declaration(ObjectProperty(:child))
        Declaration(DataProperty(:nick)) Declaration(DataProperty(:name)) Declaration(DataProperty(:age))";
    let folder = tempfile::tempdir().unwrap();
    for format in ["nt", "ttl", "ofn"] {
        let file = folder.path().join("facts").with_extension(format);
        assert_eq!(fl0_on(FAMILY, &["facts", "-", "-o", text(&file)]).stderr, "");
        assert_eq!(fl0_on(kinds, &["facts", "-", "--with", text(&file)]).ok(), triples, "{format}");
    }
    let report = fl0_on(FAMILY, &["facts", "-", "-f", "json"]).json();
    assert_eq!(
        (report["facts"].as_array().unwrap().len(), &report["complete"]),
        (10, &json!(true))
    );
    assert_eq!(
        report["facts"][4]["object"],
        json!({"value": "\"Al\"\n\\", "datatype": null, "language": "en"})
    );
}

#[test]
fn data_beside_the_ontology_is_read_and_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data.ofn");
    std::fs::write(&data, document("ClassAssertion(:A :a)")).unwrap();
    let args = ["realize", "-", "--with", text(&data)];
    assert_eq!(short(&fl0_on("SubClassOf(:A :B)", &args).ok()), "a\tA\na\tB\n");
    fl0_on("", &[&args[..], &["-o", text(&data)]].concat()).fails(2, "is the input");
}

#[test]
fn data_properties_are_ordered() {
    let order = |format| fl0_on(FAMILY, &["classify", "-", "--data-properties", "-f", format]).ok();
    assert_eq!(short(&order("pairs")), "nick\tname\n");
    for format in ["ofn", "owx", "ttl"] {
        let again =
            start(&["classify", "-", "--data-properties", "-f", "pairs"], order(format).as_bytes());
        assert_eq!(Outcome::of(again).ok(), order("pairs"), "{format}");
    }
}
