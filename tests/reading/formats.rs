//! Turtle's grammar, the formats near to it and to OBO, archives, and the guess of a format.

use std::io::{Cursor, Write};

use fl0::owl::{Format, Loader, Syntax};
use fl0::{Control, Error, InputLimit, Kind};
use zip::write::SimpleFileOptions;

use crate::canonical::canonical;
use crate::{assert_reads, assert_same, axioms, count, load, ofn, try_load, ttl};

const SUB: &str = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";

#[test]
fn every_form_of_turtle_is_read() {
    assert_reads(
        r#"VERSION "1.2" BASE <http://e.org/a/b> prefix : <urn:x#> @prefix e: <../> .
           :A rdfs:subClassOf :B. :A rdfs:subClassOf e:C, <\u0044>, :E\.\(1\), :F%20;; .
           [ owl:unionOf (:A [ owl:complementOf :B ]) ] rdfs:subClassOf :G ~ :why {| :by [ :p 1 ] |} .
           << :B rdfs:subClassOf << :a :b :c >> >> :d 1 . :why rdf:reifies <<( :G rdfs:subClassOf :A )>> .
           :d a owl:DatatypeProperty . # a comment
           :a :d -1, .5, 1e3, true, 'x\t\uD83D\uDE00'@en, """two
lines "q"""", '1'^^xsd:int."#,
        "SubClassOf(:A :B) SubClassOf(:A <http://e.org/C>) SubClassOf(:A <http://e.org/a/D>) \
         SubClassOf(:A <urn:x#E.(1)>) SubClassOf(:A :F%20) \
         SubClassOf(ObjectUnionOf(:A ObjectComplementOf(:B)) :G) \
         DataPropertyAssertion(:d :a \"-1\"^^xsd:integer) DataPropertyAssertion(:d :a \".5\"^^xsd:decimal) \
         DataPropertyAssertion(:d :a \"1e3\"^^xsd:double) DataPropertyAssertion(:d :a \"true\"^^xsd:boolean) \
         DataPropertyAssertion(:d :a \"x\t😀\"@en) DataPropertyAssertion(:d :a \"two\nlines \\\"q\\\"\") \
         DataPropertyAssertion(:d :a \"1\"^^xsd:int)",
    );
}

#[test]
fn a_block_of_turtle_may_end_anywhere() {
    let body = ":d a owl:DatatypeProperty . :é :d \"\"\"a\n\"b\"\"\"\n^^\nxsd:token\n.";
    for padding in (2 << 16) - 100..2 << 16 {
        let comments = format!("#{:62}\n", "").repeat(padding / 64) + &" ".repeat(padding % 64);
        assert_same(&axioms(ttl(&(comments + body))), &axioms(ttl(body)), &padding.to_string());
    }
}

#[test]
fn the_format_is_told_from_the_content() {
    let owl = "http://www.w3.org/2002/07/owl#";
    for (text, format) in [
        (format!("<A> {SUB} <B> ."), Syntax::NTriples.into()),
        ("<Ontology> a owl:Class .".into(), Syntax::Turtle.into()),
        ("<tag:a> rdfs:subClassOf <B> .".into(), Syntax::Turtle.into()),
        ("owl:Thing rdfs:subClassOf <B> .".into(), Syntax::Turtle.into()),
        (format!("<urn:a> {SUB} <urn:b> .\n_:a <urn:p> \"x\"@en _:g ."), Format::NQuads),
        (format!("<urn:a> {SUB} <urn:b> <urn:g> . # a note"), Format::NQuads),
        (format!("{{ <urn:a> {SUB} <urn:b> }}"), Format::TriG),
        (format!("GRAPH <urn:g> {{ <urn:a> {SUB} <urn:b> . }} [] {{ }}"), Format::TriG),
        ("<Ontology/>".into(), Syntax::OwlXml.into()),
        (format!("<Ontology ontologyIRI='urn:a:about' xmlns='{owl}'/>"), Syntax::OwlXml.into()),
        (format!("<Ontology xmlns='{owl}' xmlns:r='{RDF}' r:about = ''/>"), Syntax::RdfXml.into()),
        ("our-tag: x\n\n[Instance]\nid: a".into(), Syntax::Obo.into()),
        ("[typedef]\nid: a".into(), Syntax::Obo.into()),
        ("DifferentIndividuals: <urn:a>, <urn:b>".into(), Syntax::Manchester.into()),
        (r#"[{"@id": "urn:a", "urn:p": {"graphs": 1}}]"#.into(), Format::JsonLd),
        (r#"{"@context": {"a": "}"}, "graphs": []}"#.into(), Format::OboGraphs),
    ] {
        assert_eq!(try_load(&text).map(|document| document.format), Ok(format), "{text}");
    }
    assert!(try_load(ttl(":A rdfs:subClassOf :B :C .")).is_err());
}

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

#[test]
fn json_ld_is_read_without_the_network() {
    let graph = r#""@graph": [{"@id": "urn:x#A", "rdfs:subClassOf": {"@id": "urn:x#B"},
                   "rdfs:label": {"@value": "a", "@language": 1}}]"#;
    assert_reads(&format!("{{\"@id\": \"urn:g\", {graph}}}"), "SubClassOf(:A :B)");
    for (text, cause) in [
        (format!("{{\"@context\": \"urn:elsewhere\", {graph}}}"), "never fetched"),
        (format!("{{{graph}"), "cut off"),
        (r#"{"message": "Not Found"}"#.into(), "neither JSON-LD"),
    ] {
        let error = try_load(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn every_part_of_an_obo_graph_is_read() {
    let text = include_str!("data/everything.json");
    assert_reads(
        text,
        "Declaration(Class(:D)) SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :C)) \
         SubObjectPropertyOf(:r :s) InverseObjectProperties(:r :t) ClassAssertion(:A :a) \
         ObjectPropertyAssertion(:r :a :b) EquivalentClasses(:B <http://purl.obolibrary.org/obo/X_1>) \
         EquivalentClasses(:C ObjectIntersectionOf(:B ObjectSomeValuesFrom(:s :A))) \
         ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) SubClassOf(:A ObjectAllValuesFrom(:r :B)) \
         SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
    );
    let document = load(text);
    assert_eq!(document.ontology.label(document.ontology.class("urn:x#A")), Some("an \"A\""));
    assert_eq!((document.iri.as_deref(), document.warnings), (Some("urn:x"), vec![]));
    for part in [
        r#""disjointnessAxioms": []"#,
        r#""edges": [{"sub": "X:1", "pred": "is_a"}]"#,
        r#""logicalDefinitionAxioms": [{"definedClassId": "X:1", "genusIds": ["X:2"], "restrictions": [null]}]"#,
    ] {
        let document = load(format!("{{\"graphs\": [{{{part}}}]}}"));
        assert_eq!((count(&document, Kind::Unparsed), document.ontology.axiom_count()), (1, 1));
    }
    assert!(try_load(&text[..400]).unwrap_err().to_string().contains("cut off"));
}

#[test]
fn deep_json_is_refused_on_a_small_stack() {
    let nested = |depth: usize| {
        let open = r#"{"owl:onProperty": {"@id": "urn:r"}, "owl:allValuesFrom": "#.repeat(depth);
        format!(
            r#"{{"@id": "urn:a", "rdfs:subClassOf": {open}{{"@id": "urn:b"}}{}}}"#,
            "}".repeat(depth)
        )
    };
    let work = move || {
        let limit = |max_depth, text: String| match Loader::new()
            .max_depth(max_depth)
            .load_bytes(text.as_bytes(), &Control::new())
        {
            Err(Error::InputLimit { limit: InputLimit::Depth, max, .. }) => Some(max),
            other => other.map(|_| None).unwrap(),
        };
        assert_eq!([100, 101].map(|depth| limit(100, nested(depth))), [None, Some(100)]);
        assert_eq!([250, 50_000].map(|depth| limit(100_000, nested(depth))), [None, Some(250)]);
        let graphs =
            format!(r#"{{"graphs": [], "x": {}{}}}"#, "[".repeat(50_000), "]".repeat(50_000));
        assert_eq!([100_000, 100].map(|max| limit(max, graphs.clone())), [None, Some(100)]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_archive_is_read_if_it_holds_one_ontology() {
    let text = ofn("SubClassOf(:A :B)");
    let others = ["README.md", "o/catalog-v001.xml", "__MACOSX/o/._a.owl", "pom.xml"];
    let files: Vec<_> =
        others.map(|name| (name, "x")).into_iter().chain([("o/a.owl", &*text)]).collect();
    let data = [("a.xml", &*text), ("b.xml", "<project></project>"), ("c.json", r#"{"a": 1}"#)];
    for bytes in [zip(&files), zip(&data), zip(&[("download", &text)])] {
        assert_same(&canonical(&load(bytes).ontology), &axioms(&text), "zip");
    }
    let whole = zip(&[("a.owl", &text)]);
    let xz = include_bytes!("../cli/data/field/packed-xz/pets.owl.xz");
    for (bytes, cause) in [
        (&zip(&[("a.owl", &text), ("b.ttl", "")])[..], "a.owl and b.ttl"),
        (&zip(&[("a.xml", "<Ontology/>"), ("b.owl", &text)]), "a.xml and b.owl"),
        (&zip(&[("a.json", r#"{"graphs": []}"#), ("b.owl", &text)]), "a.json and b.owl"),
        (&zip(&[]), "no ontology"),
        (&whole[..whole.len() - 30], "cut off"),
        (&xz[..xz.len() - 30], "cut off"),
    ] {
        let error = try_load(bytes).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn an_archive_is_held_to_the_size_limit() {
    let spaces = zip(&[("a.ofn", &ofn(&" ".repeat(1 << 20)))]);
    for bytes in [&spaces[..], include_bytes!("data/spaces.ofn.xz")] {
        let with = |size| Loader::new().max_size(size).load_bytes(bytes, &Control::new());
        assert!(with(2 << 20).is_ok());
        assert!(matches!(with(1 << 20), Err(Error::InputLimit { limit: InputLimit::Size, .. })));
    }
}
