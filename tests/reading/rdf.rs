//! The mapping from triples to axioms, and the forms of RDF/XML.

use fl0::Kind;

use crate::{assert_reads, count, load, rdfxml, ttl};

#[test]
fn undeclared_properties_are_known_by_their_use() {
    assert_reads(
        &ttl(":A rdfs:subClassOf [owl:onProperty :r ; owl:allValuesFrom :B], [owl:onProperty :d ; owl:allValuesFrom xsd:int] .
              :s rdfs:subPropertyOf :r ; rdfs:domain :A . :e rdfs:subPropertyOf :d . :t rdfs:range :B .
              :f a owl:FunctionalProperty . :a :f \"v\" ; :s :b ; :unknown :c ; :remark \"x\" .
              :title rdfs:subPropertyOf rdfs:label ; rdfs:domain :NotAClass ."),
        "SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(:A DataAllValuesFrom(:d xsd:int)) \
         SubObjectPropertyOf(:s :r) ObjectPropertyDomain(:s :A) SubDataPropertyOf(:e :d) \
         ObjectPropertyRange(:t :B) FunctionalDataProperty(:f) DataPropertyAssertion(:f :a \"v\") \
         ObjectPropertyAssertion(:s :a :b)",
    );
}

#[test]
fn a_pun_is_read_by_each_use() {
    assert_reads(
        &ttl(":p a owl:ObjectProperty, owl:DatatypeProperty ; rdfs:range :A, xsd:int .
              :A a owl:Class, :B ; :p :A, \"v\" ."),
        "ObjectPropertyRange(:p :A) DataPropertyRange(:p xsd:int) ClassAssertion(:B :A) \
         ObjectPropertyAssertion(:p :A :A) DataPropertyAssertion(:p :A \"v\")",
    );
}

#[test]
fn the_forms_of_owl_1_are_read() {
    assert_reads(
        &ttl(":A owl:intersectionOf (:B :C) . :B a rdfs:Class ; owl:complementOf :D .
              :C a owl:Restriction ; owl:onProperty :r ; owl:minCardinality \"02\" ; owl:onClass :D .
              :d rdfs:range [a owl:DataRange ; owl:oneOf (\"x\")] . [] owl:distinctMembers (:a :b) ."),
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C)) EquivalentClasses(:B ObjectComplementOf(:D)) \
         EquivalentClasses(:C ObjectMinCardinality(2 :r :D)) DataPropertyRange(:d DataOneOf(\"x\")) \
         DifferentIndividuals(:a :b)",
    );
}

#[test]
fn an_annotated_axiom_counts_without_its_plain_triple() {
    let body = "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B .";
    assert_reads(&ttl(body), "SubClassOf(:A :B)");
}

#[test]
fn what_might_be_logic_is_never_dropped() {
    for body in [
        ":A owl:subClassOf :B .",
        ":A rdfs:subclassOf :B .",
        ":A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B .",
        ":A rdfs:subClassOf \"B\" .",
        ":A rdfs:subClassOf [] .",
        ":A rdfs:subClassOf [owl:allValuesFrom :B] .",
        ":A rdfs:subClassOf [owl:onProperty :r, :s ; owl:allValuesFrom :B] .",
        ":A rdfs:subClassOf [owl:onProperty :r ; owl:maxCardinality 1.5] .",
        ":A owl:equivalentClass [a owl:Class] .",
        ":A rdfs:subClassOf [owl:onProperty :r ; owl:maxCardinality -1] .",
        ":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .",
        ":A rdfs:subClassOf [owl:unionOf _:l] . _:l rdf:first :B ; rdf:rest [rdf:first :C ; rdf:rest _:l] .",
        ":A owl:intersectionOf [rdf:first :B] .",
        ":A owl:onProperty :r .",
        ":A owl:allValuesFrom :B .",
        "[] a owl:AllDisjointClasses .",
        "[] owl:members (:A :B) .",
        ":r a owl:TransitveProperty .",
    ] {
        let document = load(ttl(body));
        assert_eq!((count(&document, Kind::Unparsed), document.warnings.len()), (1, 1), "{body}");
        assert_eq!(document.ontology.axiom_count(), 1, "{body}");
    }
}

#[test]
fn the_shapes_that_merging_and_older_tools_leave_are_read() {
    let (all, some) = ("ObjectAllValuesFrom(:r :B)", "ObjectSomeValuesFrom(:r :B)");
    for (body, expected) in [
        (
            ":A rdfs:subClassOf _:x . _:x owl:unionOf (:B :C), (:B :C) .",
            "SubClassOf(:A ObjectUnionOf(:B :C))".into(),
        ),
        (
            ":A rdfs:subClassOf [owl:onProperty [owl:inverseOf :r], [owl:inverseOf :r] ; owl:cardinality 1, 1.0, '1E0'] .",
            "SubClassOf(:A ObjectExactCardinality(1 ObjectInverseOf(:r)))".into(),
        ),
        (
            ":A owl:onProperty :r ; owl:allValuesFrom :B ; owl:someValuesFrom :B .",
            format!("EquivalentClasses(:A ObjectIntersectionOf({all} {some}))"),
        ),
        (
            ":A rdfs:subClassOf [owl:onProperty :r ; owl:minQualifiedCardinality 1 ; owl:onClass :B ; owl:maxCardinality 2] .",
            "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(2 :r)))".into(),
        ),
        (
            ":A owl:equivalentClass [owl:equivalentClass [owl:equivalentClass :B] ; rdfs:subClassOf :C] .",
            "EquivalentClasses(:A :B) SubClassOf(:A :C)".into(),
        ),
        (
            ":A rdfs:subClassOf [owl:onProperty :r ; owl:allValuesFrom [rdfs:subClassOf :B, [rdfs:subClassOf :C]]] .",
            "SubClassOf(:A ObjectAllValuesFrom(:r ObjectIntersectionOf(:B :C)))".into(),
        ),
        (
            "[owl:propertyChain (:r :s)] rdfs:subPropertyOf :t . :A rdfs:subClassOf [a owl:SelfRestriction ; owl:onProperty :r] .",
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubClassOf(:A ObjectHasSelf(:r))".into(),
        ),
        (
            "@prefix d: <http://www.daml.org/2001/03/daml+oil#> . :A d:sameClassAs [d:onProperty :r ; d:toClass :B] .",
            format!("EquivalentClasses(:A {all})"),
        ),
    ] {
        assert_reads(&ttl(body), &expected);
    }
}

#[test]
fn an_unnamed_class_is_not_its_superclass_where_that_would_say_more() {
    for body in [
        ":A owl:equivalentClass [owl:onProperty :r ; owl:allValuesFrom [rdfs:subClassOf :B]] .",
        ":A rdfs:subClassOf [owl:complementOf [rdfs:subClassOf :B]] .",
        "[owl:unionOf (:C [rdfs:subClassOf :B])] rdfs:subClassOf :A .",
    ] {
        let document = load(ttl(body));
        assert_eq!(count(&document, Kind::Unparsed), document.ontology.axiom_count(), "{body}");
    }
}

#[test]
fn shared_nodes_are_not_unfolded() {
    let levels: String =
        (0..200).map(|n| format!("_:n{n} owl:intersectionOf (_:n{0} _:n{0}) .\n", n + 1)).collect();
    let document =
        load(ttl(&format!(":A rdfs:subClassOf _:n0 . {levels} _:n200 owl:complementOf :B .")));
    assert_eq!(count(&document, Kind::SubClassOf), 1);
}

#[test]
fn every_form_of_rdfxml_is_read() {
    assert_reads(
        &rdfxml("<owl:Class rdf:ID='1st' rdfs:label='first'>
               <rdfs:subClassOf rdf:parseType='Resource'><owl:complementOf rdf:resource='#B'/></rdfs:subClassOf>
               <rdfs:subClassOf rdf:nodeID='n'/>
               <rdfs:subClassOf><owl:Class about='#C'/><owl:Class rdf:about='#D'/></rdfs:subClassOf>
               <rdfs:subClassOf xml:base='http://e.org/a/b' rdf:resource='../E'/>
             </owl:Class>
             <owl:Restriction rdf:nodeID='n' owl:maxCardinality='1'><owl:onProperty resource='#r'/></owl:Restriction>
             <B rdf:about='#b'/><rdf:Description rdf:about='#c' rdf:type='#C'/>
             <rdf:Seq><rdf:li>x</rdf:li><rdf:li rdf:resource='#b'/></rdf:Seq>"),
        "SubClassOf(:1st ObjectComplementOf(:B)) SubClassOf(:1st ObjectMaxCardinality(1 :r)) SubClassOf(:1st :C) \
         SubClassOf(:1st :D) SubClassOf(:1st <http://e.org/E>) ClassAssertion(:B :b) ClassAssertion(:C :c)",
    );
}

#[test]
fn an_xml_literal_keeps_its_elements_in_one_spelling() {
    assert_reads(
        &rdfxml(
            "<owl:DatatypeProperty rdf:about='#d'/><rdf:Description rdf:about='#a'>\
                 <d rdf:parseType='Literal'><p z='1'  a='&#60;'><br/>&amp;</p></d></rdf:Description>",
        ),
        r#"DataPropertyAssertion(:d :a "<p xmlns=\"urn:x#\" a=\"&lt;\" z=\"1\"><br></br>&amp;</p>"^^rdf:XMLLiteral)"#,
    );
}

#[test]
fn odd_annotations_do_no_harm() {
    for annotation in [
        "<rdfs:comment>a &nbsp; b & c</rdfs:comment>",
        "<rdfs:comment>some <b>bold</b> text</rdfs:comment>",
        "<rdfs:comment><p>A paragraph <a href='x'>with a link</a></p></rdfs:comment>",
        "<rdfs:comment><b>Bold</b> first</rdfs:comment>",
        "<rdfs:comment rdf:parseType='Literal'><owl:Class rdf:about='#No'/></rdfs:comment>",
        "<rdfs:comment rdf:parseType='Literal'/>",
        "<rdfs:comment xml:lang='not a tag'><![CDATA[<owl:Class>]]></rdfs:comment>",
        "<rdfs:seeAlso rdf:resource='http://e.org/a b?x=1&y=2#c#d'/>",
        "<rdfs:description>not in RDFS</rdfs:description>",
        "<note xmlns='' rdf:resource='#x'>both a resource and text</note>",
    ] {
        let body = format!(
            "<owl:Class rdf:about='#A'>{annotation}<rdfs:subClassOf rdf:resource='#B'/></owl:Class>"
        );
        assert_reads(&rdfxml(&body), "SubClassOf(:A :B)");
    }
}
