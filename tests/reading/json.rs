//! Faults and excesses in JSON-LD and OBO Graphs.

use fl0::owl::{Format, Loader};
use fl0::{Control, Error, InputLimit, Kind};

use crate::{assert_reads, count, load, try_load};

const EDGE: &str = r#""edges": [{"sub": "urn:x#A", "pred": "is_a", "obj": "urn:x#B", "meta": {}}]"#;
const AXIOM: &str = r#""@id": "urn:x#A", "rdfs:subClassOf": {"@id": "urn:x#B"}"#;

fn graph(body: &str) -> String {
    format!(r#"{{"graphs": [{{{body}}}]}}"#)
}

#[test]
fn a_faulty_json_ld_node_is_not_understood() {
    for node in [
        r#""@id": "urn:c", "@language": "en", "rdfs:subClassOf": {"@id": "urn:d"}"#,
        r#""@value": "c", "rdfs:subClassOf": {"@id": "urn:d"}"#,
        r#""id": "urn:c", "rdfs:subClassOf": {"@id": "urn:d"}"#,
        r#""@id": "urn:c", "type": "urn:x#A""#,
        r#""@id": "urn:c", "rdfs:seeAlso": {"@id": null}"#,
    ] {
        let document = load(format!("[{{{AXIOM}}}, {{{node}}}]"));
        assert!(count(&document, Kind::Unparsed) > 0, "{node}");
        assert!(count(&document, Kind::SubClassOf) > 0, "{node}");
    }
}

#[test]
fn a_fault_in_a_json_annotation_gets_one_warning() {
    for text in [
        format!(r#"{{{AXIOM}, "rdfs:comment": "a\qb \\q C:\users"}}"#),
        format!(
            r#"{{{AXIOM}, "rdfs:label": {{"@type": "urn:t", "@value": "a", "@language": "en"}}}}"#
        ),
        graph(&format!(r#"{EDGE}, "nodes": [{{"id": "urn:x#A", "lbl": "a\qb\é"}}]"#)),
        graph(&format!(r#"{EDGE}, "meta": {{"version": 3}}"#)),
    ] {
        assert_reads(&text, "SubClassOf(:A :B)");
        assert_eq!(load(&text).warnings.len(), 1, "{text}");
    }
    for logic in [format!("{{{AXIOM}}}"), graph(EDGE)] {
        assert!(try_load(logic.replace("#B", r"#\q")).is_err(), "{logic}");
    }
}

#[test]
fn an_unknown_key_of_an_obo_graph_is_not_understood() {
    assert_reads(
        &graph(
            r#""equivalent_nodes_sets": [{"representativeNodeId": "urn:x#A", "node_ids": ["urn:x#A", "urn:x#B"]}]"#,
        ),
        "EquivalentClasses(:A :B)",
    );
    for part in [
        r#""edge": []"#,
        r#""edges": [{"sub": "X:1", "pred": "is_a", "obj": "X:2", "negated": true}]"#,
        r#""equivalentNodesSets": [{"nodes": ["X:1", "X:2"]}]"#,
        r#""logicalDefinitionAxioms": [{"definedClassId": "X:1", "genusIds": ["X:2"], "restriction": []}]"#,
        r#""logicalDefinitionAxioms": [{"definedClassId": "X:1", "restrictions": [{"propertyId": "X:r", "fillerId": "X:2", "max": 0}]}]"#,
        r#""domainRangeAxioms": [{"predicateId": "X:r", "domains": ["X:1"]}]"#,
        r#""propertyChainAxioms": [{"predicateId": "X:r", "chainPredicateIds": ["X:r", "X:s"], "x": 1}]"#,
    ] {
        let document = load(graph(part));
        assert_eq!(
            (count(&document, Kind::Unparsed), document.ontology.axiom_count()),
            (1, 1),
            "{part}"
        );
    }
}

fn context(keys: usize) -> String {
    let keys: Vec<_> = (0..keys).map(|n| format!("\"t{n}\": \"urn:t{n}\"")).collect();
    format!("\"@context\": {{{}}}", keys.join(",\n"))
}

#[test]
fn obo_graphs_may_follow_a_long_context() {
    let document = load(format!(r#"{{{}, "graphs": [{{{EDGE}}}]}}"#, context(15_000)));
    assert_eq!((document.format, count(&document, Kind::SubClassOf)), (Format::OboGraphs, 1));
}

#[test]
fn small_json_ld_cannot_grow_without_bound() {
    let (outer, inner) = (context(10_000), context(1));
    let nested = format!("{{{inner}, \"urn:p\": ").repeat(100) + "1" + &"}".repeat(100);
    let row = format!("[{}1]", format!("{{{inner}}}, ").repeat(2000));
    for value in [nested, row] {
        let error = try_load(format!("{{{outer}, \"urn:p\": {value}}}")).unwrap_err();
        assert!(error.to_string().contains("contexts"), "{error}");
    }
    let uses = r#"{"@id": "p:a"}, "#.repeat(100);
    let text =
        format!(r#"{{"@context": {{"p": "urn:{}/"}}, "urn:p": [{uses}1]}}"#, "x".repeat(2000));
    let with =
        |max| Loader::new().max_entity_expansion(max).load_bytes(text.as_bytes(), &Control::new());
    assert!(with(1_000_000).is_ok());
    assert!(matches!(
        with(100_000),
        Err(Error::InputLimit { limit: InputLimit::EntityExpansion, .. })
    ));
}
