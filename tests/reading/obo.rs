//! The mapping from OBO to OWL.

use fl0::Kind;

use crate::{OBO_SAMPLE, assert_reads, assert_same, axioms, count, load};

fn obo(body: &str) -> String {
    format!("idspace: X urn:x#\n\n[Term]\nid: X:A\n{body}\n")
}

#[test]
fn the_sample_is_read_as_the_owl_api_reads_it() {
    assert_same(&axioms(OBO_SAMPLE), &axioms(include_str!("data/everything-obo.ofn")), "OBO");
    let document = load(OBO_SAMPLE);
    let ontology = &document.ontology;
    assert_eq!(document.iri.as_deref(), Some("http://purl.obolibrary.org/obo/all.owl"));
    assert_eq!(
        ontology.label(ontology.class("http://purl.obolibrary.org/obo/X_1")),
        Some("one {of many} !")
    );
    assert_eq!(
        ontology.label(ontology.role("http://purl.obolibrary.org/obo/BFO_0000050")),
        Some("part of")
    );
}

#[test]
fn instances_become_individuals() {
    let document =
        obo("[Instance]\nname: before its id\nid: X:a\ninstance_of: X:A\nrelationship: X:r X:b");
    assert_reads(&document, "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)");
}

#[test]
fn a_view_relation_wraps_definitions() {
    let document = format!(
        "logical-definition-view-relation: X:v\n{}",
        obo("intersection_of: X:B\nintersection_of: X:C")
    );
    assert_reads(
        &document,
        "EquivalentClasses(:A ObjectSomeValuesFrom(:v ObjectIntersectionOf(:B :C)))",
    );
}

#[test]
fn odd_annotations_do_no_harm() {
    for annotation in [
        "xref: a b \"c",
        "def: \"wrapped over\nthe next line\" [",
        "def: \"wrapped before\n[a, b] and\n[Book:1]",
        "synonym: unquoted {",
        "our_own_tag: X:C",
        "name: trailing\\\\",
        "name: x ! a comment does not go on \\",
        "comment: goes on \\\nis_a: X:C",
    ] {
        assert_reads(&obo(&format!("{annotation}\n  is_a :\tX:B!comment")), "SubClassOf(:A :B)");
    }
}

#[test]
fn what_might_be_logic_is_never_dropped() {
    for clause in [
        "is_a: X:B X:C",
        "is_a:",
        "is_a X:B",
        "Is-A: X:B",
        "is_a: X:B {gci_relation=\"r\"}",
        "is_a: X:B {all_only=\"",
        "relationship: X:B",
        "relationship: r X:B {cardinality=\"many\"}",
        "intersection_of: X:B\nintersection_of: X:C\nintersection_of: r X:D X:E",
        "[Typedef]\nid: r\nis_transitive: maybe",
        "[Typedef]\nid: r\nunion_of: s",
        "[Trem]\nid: X:B\nis_a: X:A",
    ] {
        let document = load(obo(clause));
        assert_eq!((count(&document, Kind::Unparsed), document.warnings.len()), (1, 1), "{clause}");
        assert_eq!(
            document.ontology.axiom_count(),
            1 + count(&document, Kind::Declaration),
            "{clause}"
        );
    }
}

#[test]
fn a_clause_may_go_on_over_lines_and_end_in_a_comment() {
    let document = obo(
        "name: a\\\n b\\!c! d\nrelationship: X:r \\\n X:B \\\n {by=two words all_only=true}{n=1}!x",
    );
    assert_reads(&document, "SubClassOf(:A ObjectAllValuesFrom(:r :B))");
    let ontology = load(document).ontology;
    assert_eq!(ontology.label(ontology.class("urn:x#A")), Some("a b!c"));
}
