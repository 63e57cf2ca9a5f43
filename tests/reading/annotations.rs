//! A fault in an annotation gets one warning with its place, and never costs or hides logic.

use fl0::{Error, Kind};

use crate::canonical::canonical;
use crate::{assert_same, axioms, count, load, ofn, omn, owx, rdfxml, try_load, ttl};

#[track_caller]
fn assert_harmless(document: &str, line: u64) {
    let read = try_load(document).unwrap_or_else(|error| panic!("{error}\n{document}"));
    assert_same(&canonical(&read.ontology), &axioms(ofn("SubClassOf(:A :B)")), document);
    let is_placed = |warning: &String| warning.starts_with(&format!("<buffer>:{line}: "));
    assert!(
        matches!(&read.warnings[..], [one] if is_placed(one)),
        "{:?}\n{document}",
        read.warnings
    );
}

#[test]
fn in_functional_syntax() {
    for value in [
        "<http://e.org/x\n>",
        "<http://e.org/1<2::A>3>",
        "<http://e.org/x",
        r#""a 5" disk""#,
        r#""the "best" one"@en"#,
        r#""C:\""#,
        "a ^ b",
        "Literal(\"x\")",
    ] {
        let then = "SubClassOf(:A :B)\nAnnotationAssertion(:p :A \"x\")";
        assert_harmless(&ofn(&format!("AnnotationAssertion(rdfs:label :A {value})\n{then}")), 3);
        assert_harmless(&ofn(&format!("SubClassOf(Annotation(:p {value})\n:A :B)")), 3);
    }
    assert_harmless(&ofn("AnnotationAssertion(dc:title :A \"x\") SubClassOf(:A :B)"), 3);
}

#[test]
fn in_turtle() {
    for annotation in [
        r#"rdfs:comment "\d+""#,
        r#"rdfs:label "C:\""#,
        r#":note "the "best", by far""#,
        r#":note "\u12""#,
        r#"rdfs:label "x"@en_US"#,
        r#":note "1"^^p:int"#,
        r#"dc:title "x""#,
        r#"p:title "x""#,
        "rdfs:seeAlso p:x",
        "rdfs:seeAlso http://e.org/x",
        ":date 2020-01-01",
        "rdfs:comment",
    ] {
        assert_harmless(&ttl(&format!(":A {annotation} ;\n rdfs:subClassOf :B ; :p \"x\" .")), 2);
    }
    assert_harmless(&ttl("p:note a owl:AnnotationProperty . :A rdfs:subClassOf :B ."), 2);
}

#[test]
fn in_rdfxml() {
    for annotation in [
        "<rdfs:seeAlso rdf:about='#x'/>",
        "<rdfs:seeAlso rdf:resource='&gone;x'/>",
        "<rdfs:seeAlso rdf:resource='#x' rdf:nodeID='x'/>",
        "<rdfs:seeAlso rdf:resource='#x'>and text</rdfs:seeAlso>",
        "<rdfs:label xml:lang='en' xml:lang='de'>x</rdfs:label>",
        "<rdfs:label xml:lang=en>x</rdfs:label>",
        "<dc:title>x</dc:title>",
        "<note>1 < 2</note>",
        "<note>a <b c</note>",
        "<note>see <http://e.org/x></note>",
        "<rdfs:comment>one<br>two</i></rdfs:comment>",
        "<rdfs:label>x</rdfs:label>>",
    ] {
        let class =
            format!("<owl:Class rdf:about='#A'>{annotation}<rdfs:subClassOf rdf:resource='#B'/>");
        assert_harmless(&rdfxml(&format!("{class}</owl:Class>")), 2);
    }
    let attribute = "<owl:Class rdf:about='#A' dc:title='x'><rdfs:subClassOf rdf:resource='#B'/>";
    assert_harmless(&rdfxml(&format!("{attribute}</owl:Class>")), 2);
}

#[test]
fn in_owlxml() {
    for content in [
        "<AnnotationProperty IRI='&gone;p'/><Literal>x</Literal>",
        "<AnnotationProperty abbreviatedIRI='dc:title'/><Literal>x</Literal>",
        "<AnnotationProperty IRI='#p'/><Literal>1 < 2<br></Literal>",
        "<AnnotationProperty IRI='#p'/>stray<Literal>x</Literal>",
    ] {
        let classes = "<Class IRI='#A'/><Class IRI='#B'/></SubClassOf>";
        let assertion = format!("<AnnotationAssertion>{content}</AnnotationAssertion>");
        assert_harmless(&owx(&format!("{assertion}<SubClassOf>{classes}")), 2);
        assert_harmless(
            &owx(&format!("<SubClassOf><Annotation>{content}</Annotation>{classes}")),
            2,
        );
    }
}

#[test]
fn in_manchester_syntax() {
    for annotation in [
        r#"rdfs:label "the "best" one""#,
        r#"rdfs:label "C:\""#,
        "rdfs:seeAlso <http://e.org/x\n>",
        "rdfs:label two words",
        "rdfs:label",
        r#"rdfs:label "x","#,
    ] {
        let rest = "SubClassOf: B\nAnnotations: rdfs:comment \"x\"";
        assert_harmless(&omn(&format!("Class: A Annotations: {annotation}\n{rest}")), 3);
    }
}

#[test]
fn in_obo() {
    for qualifiers in ["{source}", "{a=\"b\"c\"}", "{unclosed=\"", "[PMID:1]"] {
        assert_harmless(
            &format!("idspace: X urn:x#\n[Term]\nid: X:A\nis_a: X:B {qualifiers}\n"),
            4,
        );
    }
}

#[test]
fn the_same_fault_in_logic_is_never_passed_over() {
    for document in [
        ttl(r#":d a owl:DatatypeProperty . :a :d "\d" ."#),
        ttl(r#":r a owl:ObjectProperty . :a p:r :b ."#),
        ttl(r#":r a owl:ObjectProperty . :a :r p:b ."#),
        rdfxml("<owl:DatatypeProperty rdf:about='#d'/><A><d>1 < 2</d></A>"),
        rdfxml("<owl:Class rdf:about='#A'>rdfs:subClassOf rdf:resource='#B'/></owl:Class>"),
        rdfxml("&axioms;"),
        owx("SubClassOf IRI='x'"),
        ofn("SubClassOf(:A DataAllValuesFrom(:d :e :f xsd:int))"),
        owx("<SubClassOf><Class IRI='#A'/><DataSomeValuesFrom><DataProperty IRI='#d'/>\
             <DataProperty IRI='#e'/><Datatype IRI='#t'/></DataSomeValuesFrom></SubClassOf>"),
    ] {
        assert_eq!(count(&load(&document), Kind::Unparsed), 1, "{document}");
    }
    for document in [
        ttl(":A rfds:subClassOf :B ."),
        ttl("p:A a owl:Class ."),
        ttl(":A :p \"open ;\n rdfs:subClassOf :B ; :p \"x\" ."),
        ttl(":A :p \"open ; rdfs:subClassOf :B ; :p \"x\" ."),
        ofn("AnnotationAssertion(:p :A \"open)\nSubClassOf(:A :B)\nAnnotationAssertion(:p :A \"x)"),
        omn("Class: A Annotations: rdfs:label \"x\" SubClassOf B"),
        rdfxml("<A><rfds:subClassOf rdf:resource='#B'/></A>"),
        rdfxml("<A><rdfs:subClassOf rdf:resource='&gone;B'/></A>"),
        rdfxml("<A><rdfs:comment>open <rdfs:subClassOf rdf:resource='#B'/></A>"),
        rdfxml("<A><rdfs:seeAlso rdf:resource='open/><rdfs:subClassOf rdf:resource='#B'/></A>"),
    ] {
        assert!(matches!(try_load(&document), Err(Error::Syntax { .. })), "{document}");
    }
}
