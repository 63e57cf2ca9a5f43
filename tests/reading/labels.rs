//! The names by which a query finds an entity.

use fl0::owl::{Document, QueryParser, write_ontology};

use crate::{load, ofn, omn, owx, ttl};

/// The class that a text means, and the number of warnings.
fn meant(document: &Document, text: &str) -> fl0::Result<(String, usize)> {
    let parser = QueryParser::new(&document.ontology).prefixes(&document.prefixes);
    let (concept, warnings) = parser.concept_with_warnings(text)?;
    let written = fl0::owl::to_functional(&document.ontology, concept)?;
    Ok((written.replace("urn:x#", "").replace(['<', '>'], ""), warnings.len()))
}

#[test]
fn every_label_names_its_class_in_every_syntax() {
    let skos = "http://www.w3.org/2004/02/skos/core#";
    let assertion = |property: &str, language: &str, text: &str| {
        format!(
            "<AnnotationAssertion><AnnotationProperty {property}/><IRI>#A</IRI>\
             <Literal xml:lang='{language}'>{text}</Literal></AnnotationAssertion>"
        )
    };
    let turtle = ttl(&format!(
        ":A a owl:Class ; rdfs:label 'Katze'@de-AT, 'cat@en'^^rdf:PlainLiteral ; <{skos}altLabel> 'puss' ."
    ));
    let mut written = Vec::new();
    write_ontology(&load(&turtle).ontology, &mut written).unwrap();
    for text in [
        turtle,
        String::from_utf8(written).unwrap(),
        omn(&format!(
            "Class: A Annotations: rdfs:label \"Katze\"@de-AT, rdfs:label \"cat\"@en, <{skos}altLabel> \"puss\""
        )),
        owx(&[
            assertion("abbreviatedIRI='rdfs:label'", "de-AT", "Katze"),
            assertion("abbreviatedIRI='rdfs:label'", "en", "cat"),
            assertion(&format!("IRI='{skos}altLabel'"), "", "puss"),
            "<Declaration><Class IRI='#A'/></Declaration>".into(),
        ]
        .concat()),
    ] {
        let document = load(&text);
        assert_eq!(document.ontology.label(document.ontology.class("urn:x#A")), Some("cat"));
        for name in ["cat", "Katze", "'puss'", "\"Katze\"@de", "'Katze'@DE-at", "'cat'@en"] {
            assert_eq!(meant(&document, name), Ok(("A".into(), 0)), "{name} in {text}");
        }
        assert!(meant(&document, "'cat'@de").is_err());
    }
}

#[test]
fn a_name_with_two_meanings_gets_a_warning() {
    let document = load(ofn(
        "DisjointClasses(:A :B :C :Not) SubClassOf(:A ObjectAllValuesFrom(:r :B)) \
         AnnotationAssertion(rdfs:label :B \"A\") AnnotationAssertion(rdfs:label :C \"A or B\") \
         AnnotationAssertion(rdfs:label :A \"gift\"@en) AnnotationAssertion(rdfs:label :C \"gift\"@de) \
         AnnotationAssertion(rdfs:label :Not \"it's not\") AnnotationAssertion(rdfs:label :r \"hat\"@de)",
    ));
    for (text, expected, warnings) in [
        ("A", "A", 1),
        (":A", "A", 0),
        ("'A'", "B", 0),
        (":A or B", "ObjectUnionOf(A B)", 0),
        ("A or B", "ObjectUnionOf(A B)", 2),
        ("'A or B'", "C", 0),
        ("'it's not'", "Not", 0),
        ("'gift'", "A", 1),
        ("'gift'@de", "C", 0),
        ("'hat'@de ONLY'A'", "ObjectAllValuesFrom(r B)", 0),
        ("Not AND NOT B", "ObjectIntersectionOf(Not ObjectComplementOf(B))", 0),
    ] {
        assert_eq!(meant(&document, text), Ok((expected.into(), warnings)), "{text}");
    }
}

#[test]
fn an_obo_id_names_its_entity() {
    let document =
        load("ontology: o\n[Term]\nid: a+b\nis_a: X:c/d\n[Typedef]\nid: X:r\nxref: RO:1\n");
    let obo = "http://purl.obolibrary.org/obo";
    assert_eq!(meant(&document, "a+b").unwrap().0, format!("{obo}/o#a%2Bb"));
    assert_eq!(
        meant(&document, "X:r only X:c/d").unwrap().0,
        format!("ObjectAllValuesFrom({obo}/RO_1 {obo}/X_c%2Fd)")
    );
}
