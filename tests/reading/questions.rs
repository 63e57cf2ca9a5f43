//! Mistakes in questions, names that are no longer in use, and short ids.

use fl0::Kind;
use fl0::owl::{Document, QueryParser, to_functional};

use crate::{load, ofn, omn, owx, ttl};

const OBO: &str = "http://purl.obolibrary.org/obo/";
const ALTERNATIVE: &str = "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId";

fn parser(document: &Document) -> QueryParser<'_> {
    QueryParser::new(&document.ontology).prefixes(&document.prefixes)
}

/// The expression with short names and then its warnings, or else the error.
fn outcome(document: &Document, text: &str) -> String {
    match parser(document).concept_with_warnings(text) {
        Ok((concept, warnings)) => {
            let written = to_functional(&document.ontology, concept).unwrap();
            let short = written.replace("urn:x#", "").replace(['<', '>'], "");
            let short = short.replace("http://www.w3.org/2001/XMLSchema#", "").replace(OBO, "");
            [vec![short], warnings].concat().join("; ")
        }
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn assert_outcomes(document: &str, cases: &[(&str, &str)]) {
    let document = load(document);
    for (text, expected) in cases {
        let found = outcome(&document, text);
        assert!(found.ends_with(expected), "{text}: {found}");
    }
}

#[test]
fn a_merged_or_obsolete_term_is_told_in_every_syntax() {
    let replaced = format!("{OBO}IAO_0100001");
    let pair = |property: &str, subject: &str, value: &str| {
        format!(
            "<AnnotationAssertion><AnnotationProperty IRI='{property}'/>\
             <IRI>{OBO}{subject}</IRI>{value}</AnnotationAssertion>\
             <Declaration><Class IRI='{OBO}{subject}'/></Declaration>"
        )
    };
    for text in [
        "[Term]\nid: X:2\nalt_id: X:8\n\n[Term]\nid: X:9\nis_obsolete: true\nreplaced_by: X:2 ! b\n"
            .to_owned(),
        ofn(&format!(
            "Declaration(Class(<{OBO}X_2>)) Declaration(Class(<{OBO}X_9>)) \
             AnnotationAssertion(<{ALTERNATIVE}> <{OBO}X_2> \"X:8\") \
             AnnotationAssertion(owl:deprecated <{OBO}X_9> \"true\"^^xsd:boolean) \
             AnnotationAssertion(<{replaced}> <{OBO}X_9> <{OBO}X_2>)"
        )),
        ttl(&format!(
            "<{OBO}X_2> a owl:Class ; <{ALTERNATIVE}> 'X:8' ; owl:deprecated false .\
             <{OBO}X_9> a owl:Class ; owl:deprecated true ; <{replaced}> 'X:2', <{OBO}X_2> ."
        )),
        omn(&format!(
            "Class: <{OBO}X_2> Annotations: <{ALTERNATIVE}> \"X:8\"\n\
             Class: <{OBO}X_9> Annotations: owl:deprecated true, <{replaced}> <{OBO}X_2>"
        )),
        owx(&[
            pair(ALTERNATIVE, "X_2", "<Literal>X:8</Literal>"),
            pair("http://www.w3.org/2002/07/owl#deprecated", "X_9", "<Literal>true</Literal>"),
            pair(&replaced, "X_9", &format!("<IRI>{OBO}X_2</IRI>")),
        ]
        .concat()),
        format!(
            r#"{{"graphs": [{{"nodes": [
            {{"id": "X:2", "type": "CLASS",
              "meta": {{"basicPropertyValues": [{{"pred": "{ALTERNATIVE}", "val": "X:8"}}]}}}},
            {{"id": "X:9", "type": "CLASS", "meta": {{"deprecated": true,
              "basicPropertyValues": [{{"pred": "{replaced}", "val": "X:2"}}]}}}}]}}]}}"#
        ),
    ] {
        let obsolete = "X:9 is obsolete, and replaced by X:2";
        let cases = [("X:2", "X_2"), ("X:8", "X:8 was merged into X:2"), ("not X:9", obsolete)];
        assert_outcomes(&text, &cases);
    }
    let relations = load("[Typedef]\nid: X:1\nname: old\nis_obsolete: true\n");
    let parser = parser(&relations);
    assert_eq!(parser.retirement(parser.role("old").unwrap()).unwrap(), "X:1 'old' is obsolete");
}

#[test]
fn a_short_id_names_its_entity() {
    let ids = ["GO:0001", "NCBI_x:7", "obo:go.owl", "b:c", ":A", "<urn:x#a(b)>", "<urn:old#A>"];
    let document = load(format!(
        "Prefix(obo:=<{OBO}>) Prefix(b:=<urn:old#>) Prefix(a:=<urn:y/>) Prefix(b:=<urn:y/b>) {}",
        ofn(
            "EquivalentClasses(obo:GO_0001 obo:NCBI_x_7 obo:go.owl a:bc :A <urn:x#a(b)> <urn:old#A>)"
        )
    ));
    let parser = parser(&document);
    for (class, id) in document.ontology.classes().zip(ids) {
        assert_eq!(parser.short_id(class), id);
        assert_eq!(parser.concept(id), Ok(class.into()));
    }
}

#[test]
fn a_datatype_must_exist_and_stand_after_a_data_property() {
    assert_outcomes(
        &ofn("DataPropertyRange(:age :Own) ObjectPropertyRange(:pet :Cat)"),
        &[
            ("age some xsd:integr", "no datatype `xsd:integr`; did you mean `xsd:integer`?"),
            ("age value \"1\"^^xsd:Integer", "did you mean `xsd:integer`?"),
            ("age some Cat", "a class, and a data property takes a datatype such as xsd:string"),
            ("age only owl:Thing", "takes a datatype such as xsd:string"),
            ("pet some xsd:int", "the name of a datatype, which only a data property takes"),
            ("age some (Own or date)", "DataUnionOf(Own date))"),
        ],
    );
}

#[test]
fn a_bare_bound_is_of_the_restricted_type() {
    assert_outcomes(
        &ofn("FunctionalDataProperty(:d)"),
        &[
            ("d some xsd:double[> 30]", "minExclusive \"30\"^^double))"),
            ("d some xsd:float[<= 1.5]", "maxInclusive \"1.5\"^^float))"),
            ("d some xsd:date[< \"2020-01-01\"]", "\"2020-01-01\"^^date))"),
            ("d some xsd:integer[> 1.5]", "\"1.5\"^^decimal))"),
            ("d some xsd:double[> \"1\"^^xsd:int]", "\"1\"^^int))"),
            ("d some xsd:anyURI[pattern \"a\", length 1]", "\"a\" length \"1\"^^integer))"),
            ("d some rdf:PlainLiteral[langRange \"en\"]", "#langRange \"en\"))"),
            ("d value 1e3", "\"1e3\"^^double)"),
        ],
    );
}

#[test]
fn a_property_of_two_kinds_is_the_one_that_fits() {
    assert_outcomes(
        &ofn("FunctionalDataProperty(:p) ObjectPropertyAssertion(:p :a :a)"),
        &[
            ("p value 'x'", "DataHasValue(p \"x\")"),
            ("p value a", "ObjectHasValue(p a)"),
            ("p max 1 (not xsd:int)", "DataMaxCardinality(1 p DataComplementOf(int))"),
        ],
    );
}

#[test]
fn spaces_that_cannot_be_seen_do_not_hide_a_name() {
    let text = ofn("EquivalentClasses(:A :B :C <urn:x#D >) ClassAssertion(:A :i) \
         AnnotationAssertion(rdfs:label :A \"sea otter\") \
         AnnotationAssertion(rdfs:label :B \"sea\u{a0}lion \") \
         AnnotationAssertion(rdfs:label :C \"sea otter \")");
    let cases = [
        ("'sea\u{a0}otter'", "A"),
        ("sea\u{202f}otter\u{200b}", "A"),
        ("'sea otter '", "C"),
        ("not 'sea lion'", "(B)"),
        ("<urn:x#A >", "A"),
        (":D", "D "),
    ];
    assert_outcomes(&text, &cases);
    let document = load(text);
    let found = parser(&document).individual("'i\u{a0}'").ok();
    assert_eq!(found, document.ontology.find(Kind::NamedIndividual, "urn:x#i"));
}

#[test]
fn a_local_name_follows_the_edits_with_few_namespaces_or_many() {
    for namespaces in [1, 300] {
        let mut ontology = fl0::Ontology::new();
        let add = |ontology: &mut fl0::Ontology, iri: &str| {
            let class = ontology.class(iri);
            ontology.add(ontology.declaration(class)).unwrap();
            class
        };
        (0..namespaces).for_each(|n| _ = add(&mut ontology, &format!("urn:{n}#Other")));
        let find = |ontology: &fl0::Ontology| QueryParser::new(ontology).concept("A");
        assert!(find(&ontology).is_err());
        let first = add(&mut ontology, "urn:x#A");
        assert_eq!(find(&ontology), Ok(first.into()));
        let second = add(&mut ontology, "http://example.org/A/");
        assert!(find(&ontology).unwrap_err().to_string().contains("ambiguous"));
        ontology.remove(ontology.declaration(first));
        assert_eq!(find(&ontology), Ok(second.into()));
    }
}
