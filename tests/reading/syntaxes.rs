//! The grammar of each syntax, and what `flip` and `strict` make of it.

use fl0::owl::{Loader, Syntax, write_ontology};
use fl0::{Control, Error, Kind};

use crate::canonical::canonical;
use crate::{
    OBO_SAMPLE, SAMPLES, assert_reads, assert_same, axioms, count, load, ofn, omn, owx, ttl,
};

#[test]
fn the_sample_has_every_kind_of_the_grammar() {
    let ontology = load(SAMPLES[0].1).ontology;
    let mut todo: Vec<fl0::Term> = ontology.axioms().map(Into::into).collect();
    let mut unused: Vec<_> = (0..256).filter_map(Kind::from_code).collect();
    while let Some(term) = todo.pop() {
        unused.retain(|&kind| kind != ontology.kind(term));
        todo.extend(ontology.operands(term));
    }
    assert_eq!(unused, [Kind::StandIn, Kind::Unparsed, Kind::MissingImport]);
}

#[test]
fn every_syntax_gives_the_same_axioms_header_and_labels() {
    use Syntax::*;
    for ((name, text), syntax) in
        SAMPLES.into_iter().zip([Functional, RdfXml, Turtle, OwlXml, Manchester])
    {
        let document = load(text);
        let ontology = &document.ontology;
        assert_same(&canonical(ontology), &axioms(SAMPLES[0].1), name);
        assert_eq!(
            (document.syntax, document.iri.as_deref()),
            (syntax, Some("http://example.org/all"))
        );
        assert_eq!(document.warnings, [""; 0], "{name}");
        let prefix = ("rdfs".into(), "http://www.w3.org/2000/01/rdf-schema#".into());
        assert!(document.prefixes.contains(&prefix), "{name}");
        assert_eq!(
            ontology.label(ontology.class("http://example.org/all#A")),
            Some("an \"A\" & <more>"),
            "{name}"
        );
        assert_eq!(ontology.label(ontology.class("http://example.org/all#B")), None, "{name}");
        assert_eq!(
            ontology.label(ontology.role("http://example.org/all#r")),
            Some("has part"),
            "{name}"
        );
    }
}

#[test]
fn what_is_written_reads_back_and_is_the_same_each_time() {
    for text in SAMPLES.map(|sample| sample.1).into_iter().chain([OBO_SAMPLE]) {
        let [first, second] = [(); 2].map(|()| {
            let mut written = Vec::new();
            write_ontology(&load(text).ontology, &mut written).unwrap();
            written
        });
        assert_eq!(first, second);
        assert_same(&axioms(first), &axioms(text), text);
    }
}

#[test]
fn a_chosen_syntax_overrides_the_content() {
    let triples = "<urn:a> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:b> .";
    assert_eq!(load(triples).syntax, Syntax::NTriples);
    let read = |syntax, text: &str| {
        Loader::new().syntax(syntax).load_bytes(text.as_bytes(), &Control::new())
    };
    assert_eq!(read(Syntax::Turtle, triples).unwrap().syntax, Syntax::Turtle);
    for syntax in
        [Syntax::Functional, Syntax::Manchester, Syntax::RdfXml, Syntax::OwlXml, Syntax::Obo]
    {
        assert!(matches!(read(syntax, triples), Err(Error::Syntax { .. })), "{syntax}");
    }
    assert!(matches!(read(Syntax::Obo, SAMPLES[0].1), Err(Error::Syntax { .. })));
}

#[test]
fn repeated_operands_of_disjoint_classes_survive() {
    for document in [
        ofn("DisjointClasses(:A :B :A)"),
        ttl("[] a owl:AllDisjointClasses ; owl:members (:A :B :A) ."),
        omn("DisjointClasses: A, B, A"),
        owx(
            "<DisjointClasses><Class IRI='#A'/><Class IRI='#B'/><Class IRI='#A'/></DisjointClasses>",
        ),
    ] {
        assert!(
            axioms(&document).contains("DisjointClasses(urn:x#A urn:x#A urn:x#B)"),
            "{document}"
        );
    }
}

#[test]
fn manchester_operators_bind_as_the_grammar_says() {
    let reads = |expression: &str, expected: &str| {
        let document = omn(&format!("DataProperty: d\nClass: A SubClassOf: {expression}"));
        assert_reads(&document, &format!("SubClassOf(:A {expected})"));
    };
    reads("r only B and C", "ObjectIntersectionOf(ObjectAllValuesFrom(:r :B) :C)");
    reads(
        "B or C that not not A",
        "ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(ObjectComplementOf(:A))))",
    );
    reads("r min 1 and B", "ObjectIntersectionOf(ObjectMinCardinality(1 :r) :B)");
    reads("inverse r SOME Thing", "ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing)");
    reads("e some xsd:int and B", "ObjectIntersectionOf(DataSomeValuesFrom(:e xsd:int) :B)");
    reads("B# a comment\n and C#another", "ObjectIntersectionOf(:B :C)");
    reads(
        "r onlysome [B, not C]",
        "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r ObjectComplementOf(:C)) \
         ObjectAllValuesFrom(:r ObjectUnionOf(:B ObjectComplementOf(:C))))",
    );
    reads("B Class:C SubClassOf:A", ":B) SubClassOf(:C :A");
    reads("r some Self", "ObjectHasSelf(:r)");
    reads("Not Class: Not", ":Not");
    reads("d max 1", "DataMaxCardinality(1 :d)");
    reads("d value 1.5f", "DataHasValue(:d \"1.5\"^^xsd:float)");
    reads(
        "d only (not (integer[<5]))",
        "DataAllValuesFrom(:d DataComplementOf(DatatypeRestriction(xsd:integer xsd:maxExclusive \"5\"^^xsd:integer)))",
    );
}

#[test]
fn a_manchester_list_relates_each_entry_to_the_subject_only() {
    assert_reads(
        &omn("Class: A DisjointWith: B, Annotations: rdfs:label \"x\" C SuperClassOf: D\n\
              ObjectProperty: r DisjointWith: s, t InverseOf: inverse (u)\nIndividual: a DifferentFrom: b, c"),
        "DisjointClasses(:A :B) DisjointClasses(:A :C) SubClassOf(:D :A) DisjointObjectProperties(:r :s) \
         DisjointObjectProperties(:r :t) InverseObjectProperties(:r ObjectInverseOf(:u)) \
         DifferentIndividuals(:a :b) DifferentIndividuals(:a :c)",
    );
}

#[test]
fn a_manchester_builtin_with_one_argument_is_no_class() {
    let select = "<http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select>";
    assert_reads(
        &omn(&format!("Rule: A(?:x) -> {select}(?:x)")),
        &format!(
            "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(BuiltInAtom({select} Variable(:x))))"
        ),
    );
}

#[test]
fn a_quoted_manchester_name_is_a_label() {
    let document = omn("Class: A SubClassOf: 'the b'\nClass: B Annotations: rdfs:label \"the b\"");
    assert_reads(&document, "SubClassOf(:A :B)");
}

#[test]
fn owlxml_iris_are_resolved_as_the_owl_api_writes_them() {
    let document = owx("<Prefix name='p' IRI='urn:p:'/>\
         <DisjointClasses><Class IRI='/A'/><Class IRI='#B'/><Class abbreviatedIRI='p:C'/></DisjointClasses>");
    assert_reads(&document, "DisjointClasses(<urn:x/A> :B <urn:p:C>)");
}

#[test]
fn other_owlxml_iris_are_resolved_as_the_standard_says() {
    let class = |root: &str, prefix: &str, class: &str| {
        let text =
            format!("<Ontology {root}>{prefix}<Declaration>{class}</Declaration></Ontology>");
        let ontology = load(text).ontology;
        ontology.name(ontology.classes().next().unwrap()).to_owned()
    };
    let base = "xml:base='http://e.org/a/b'";
    let by_owlapi = "<Prefix name='rdf' IRI='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>";
    for (prefix, element, expected) in [
        ("", "<Class IRI='C'/>", "a/C"),
        ("", "<Class IRI='/C'/>", "C"),
        (by_owlapi, "<Class IRI='/C'/>", "a/b/C"),
        (by_owlapi, "<Class IRI='./../C'/>", "C"),
        (by_owlapi, "<Class xml:base='c/d' IRI='C'/>", "a/c/C"),
        ("<Annotation xml:base='urn:other'/>", "<Class IRI='#C'/>", "a/b#C"),
        ("<Prefix name='p' IRI='c#'/>", "<Class abbreviatedIRI='p:C'/>", "a/c#C"),
    ] {
        assert_eq!(class(base, prefix, element), format!("http://e.org/{expected}"));
    }
}

#[test]
fn a_declaration_outweighs_the_kind_of_an_axiom_about_annotations() {
    let declared = "Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:s)) Declaration(DataProperty(:d)) \
                    Declaration(ObjectProperty(:p)) Declaration(AnnotationProperty(:p))";
    assert_reads(
        &ofn(&format!(
            "AnnotationPropertyRange(:d xsd:int) SubAnnotationPropertyOf(:r :s) {declared} \
             SubAnnotationPropertyOf(:r rdfs:seeAlso) AnnotationPropertyDomain(:p :B)"
        )),
        "DataPropertyRange(:d xsd:int) SubObjectPropertyOf(:r :s)",
    );
    assert_reads(
        &owx("<Declaration><ObjectProperty IRI='#r'/></Declaration><AnnotationPropertyDomain>\
              <AnnotationProperty IRI='#r'/><IRI>#A</IRI></AnnotationPropertyDomain>"),
        "ObjectPropertyDomain(:r :A)",
    );
}

#[test]
fn flipping_keeps_whole_axioms_of_four_kinds_and_every_class() {
    let document = ofn("Import(<urn:elsewhere>) Declaration(ObjectProperty(:unused)) \
         SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectSomeValuesFrom(:s :B))) :C) \
         DisjointClasses(ObjectSomeValuesFrom(:r :A) ObjectAllValuesFrom(:r :A)) \
         EquivalentClasses(:A owl:Nothing) ObjectPropertyRange(:r ObjectSomeValuesFrom(:s :A)) \
         SubClassOf(:A ObjectIntersectionOf(:B ObjectUnionOf(:C :D))) ObjectPropertyDomain(:t :E) \
         SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)) ClassAssertion(:F :a) \
         SubClassOf(:A ObjectSomeValuesFrom(owl:topObjectProperty :B)) DisjointUnion(:A :B :C)");
    let expected = ofn("Declaration(Class(:D)) Declaration(Class(:E)) Declaration(Class(:F)) \
         SubClassOf(ObjectAllValuesFrom(:r ObjectIntersectionOf(:A ObjectAllValuesFrom(:s :B))) :C) \
         DisjointClasses(ObjectAllValuesFrom(:r :A) ObjectAllValuesFrom(:r :A)) \
         EquivalentClasses(:A owl:Nothing) ObjectPropertyRange(:r ObjectAllValuesFrom(:s :A))");
    let flipped =
        Loader::new().flip(true).load_bytes(document.as_bytes(), &Control::new()).unwrap();
    assert_same(&canonical(&flipped.ontology), &axioms(expected), "flipped");
    assert_eq!(flipped.ontology.roles().count(), 2);
    assert_eq!((count(&flipped, Kind::MissingImport), flipped.warnings.len()), (0, 1));
}

#[test]
fn strict_reading_names_what_it_refuses() {
    let strict = |flip, text: String| {
        Loader::new().strict(true).flip(flip).load_bytes(text.as_bytes(), &Control::new())
    };
    assert!(strict(false, ofn("SubClassOf(:A ObjectAllValuesFrom(:r :B))")).is_ok());
    let outside = ofn("SubClassOf(:A ObjectSomeValuesFrom(:r :B)) TransitiveObjectProperty(:r)");
    let error = strict(false, outside.clone()).unwrap_err();
    assert!(matches!(error, Error::Refused { count: 2, .. }), "{error}");
    assert!(
        error
            .to_string()
            .contains("SubClassOf(<urn:x#A> ObjectSomeValuesFrom(<urn:x#r> <urn:x#B>))")
    );
    assert!(strict(true, outside).is_ok());
    for flip in [false, true] {
        assert!(
            strict(flip, ofn("Import(<urn:gone>)")).unwrap_err().to_string().contains("<urn:gone>")
        );
        assert!(matches!(
            strict(flip, ttl(":A owl:subClassOf :B .")),
            Err(Error::Refused { count: 1, .. })
        ));
    }
}
