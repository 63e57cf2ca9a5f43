//! Locality of each kind of OWL axiom, by example.

use fl0::owl::Loader;
use fl0::{Answer, Class, Control, Error, Kind, Ontology, Reasoner};

/// A reasoner for axioms in functional syntax, with the classes A, B and C declared.
pub fn load(axioms: &str) -> Reasoner {
    let text = format!(
        "Prefix(:=<http://example.org/t#>) Ontology(
         Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C)) {axioms})"
    );
    let document = Loader::new().load_bytes(text.as_bytes(), &Control::new());
    crate::bridge::in_fl(document.unwrap_or_else(|error| panic!("{axioms}: {error}")).ontology)
}

fn class(reasoner: &Reasoner, name: &str) -> Class {
    reasoner.ontology().class(&format!("http://example.org/t#{name}"))
}

fn answered(reasoner: &Reasoner) -> String {
    let split = reasoner.split(&Control::new()).unwrap();
    let names = split.answered().iter().map(|&c| reasoner.ontology().display(c).to_string());
    names.collect::<Vec<_>>().join(" ")
}

fn rest(reasoner: &Reasoner) -> Vec<String> {
    let split = reasoner.split(&Control::new()).unwrap();
    split.rest().iter().map(|&axiom| reasoner.ontology().display(axiom).to_string()).collect()
}

/// Checks who is answered when each of `axioms` is added to `B ⊑ ∃r.⊤ ⊓ ∀r.C`.
fn expect(expected: &str, axioms: &[&str]) {
    let only_c = "ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectAllValuesFrom(:r :C))";
    for axiom in axioms {
        let reasoner = load(&format!("SubClassOf(:B {only_c}) {axiom}"));
        assert_eq!(answered(&reasoner), expected, "{axiom}");
    }
}

#[test]
fn some_axioms_are_in_every_module() {
    expect(
        "",
        &[
            "ClassAssertion(:A :a)",
            "ObjectPropertyAssertion(:s :a :b)",
            "DataPropertyAssertion(:d :a \"1\")",
            "SameIndividual(:a :b)",
            "DifferentIndividuals(:a :b)",
            "DifferentIndividuals(:a :a)",
            "ReflexiveObjectProperty(:s)",
            "SubClassOf(ObjectOneOf(:a) :A)",
            "SubClassOf(owl:Thing ObjectOneOf(:a))",
            "SubClassOf(ObjectComplementOf(:A) :B)",
            "SubClassOf(ObjectMaxCardinality(1 :s) :A)",
            "SubClassOf(DataAllValuesFrom(:d xsd:integer) :A)",
            "EquivalentClasses(:A ObjectComplementOf(:C))",
            "DisjointUnion(:A :B ObjectAllValuesFrom(:s :C))",
            "SubClassOf(owl:Thing ObjectAllValuesFrom(owl:topObjectProperty :A))",
            "ObjectPropertyRange(owl:topObjectProperty :A)",
            "DataPropertyDomain(owl:topDataProperty :A)",
            "SubObjectPropertyOf(owl:topObjectProperty :s)",
            "FunctionalObjectProperty(ObjectInverseOf(owl:topObjectProperty))",
            "NegativeObjectPropertyAssertion(owl:topObjectProperty :a :b)",
            "ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)",
            "HasKey(owl:Thing () ())",
            "DLSafeRule(Body() Head(ClassAtom(:A :a)))",
            "DatatypeDefinition(xsd:integer xsd:string)",
            "DatatypeDefinition(:t xsd:integer) DatatypeDefinition(:t xsd:string)",
            "DatatypeDefinition(:t DataComplementOf(:t))",
            // The first is supported, but it brings A into every module.
            "SubClassOf(ObjectAllValuesFrom(:s :C) :A) SubClassOf(:A ObjectHasSelf(:s))",
        ],
    );
}

#[test]
fn tautologies_and_axioms_about_other_names_are_in_no_module() {
    expect(
        "Thing A B C",
        &[
            "TransitiveObjectProperty(:s) SubObjectPropertyOf(:s :r) ObjectPropertyDomain(:s :A)",
            "SubObjectPropertyOf(:r owl:topObjectProperty)",
            "SubObjectPropertyOf(owl:bottomObjectProperty :r)",
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
            "DisjointObjectProperties(:r :s)",
            "ObjectPropertyDomain(:r owl:Thing)",
            "ClassAssertion(owl:Thing :a) SameIndividual(:a :a)",
            "ClassAssertion(ObjectAllValuesFrom(:s :A) :a)",
            "NegativeObjectPropertyAssertion(:s :a :b) NegativeDataPropertyAssertion(:d :a \"1\")",
            "FunctionalDataProperty(:d) DataPropertyRange(:d xsd:integer) SubDataPropertyOf(:d :e)",
            "HasKey(:B (:r) (:d))",
            "DatatypeDefinition(:t xsd:integer) DatatypeDefinition(:u DataComplementOf(:t))",
            "SubClassOf(:A ObjectMaxCardinality(2 :s))",
            "SubClassOf(:A DataAllValuesFrom(:d xsd:integer))",
            "SubClassOf(:A DataExactCardinality(0 :d))",
            "SubClassOf(:A ObjectUnionOf(:B owl:Thing))",
            "SubClassOf(ObjectSomeValuesFrom(:r :A) :B)",
            "SubClassOf(ObjectSomeValuesFrom(owl:bottomObjectProperty :A) :B)",
            "SubClassOf(ObjectMinCardinality(2 :s) :B)",
            "DisjointClasses(:A :B ObjectHasValue(:s :a))",
            "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ClassAtom(:B Variable(:x))) Head())",
        ],
    );
}

#[test]
fn an_axiom_about_a_role_costs_the_classes_that_use_it() {
    expect(
        "Thing A C",
        &[
            "TransitiveObjectProperty(:r)",
            "SymmetricObjectProperty(:r)",
            "AsymmetricObjectProperty(:r)",
            "IrreflexiveObjectProperty(:r)",
            "FunctionalObjectProperty(:r)",
            "InverseFunctionalObjectProperty(:r)",
            "SubObjectPropertyOf(ObjectInverseOf(:r) :s)",
            "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s)",
            "SubObjectPropertyOf(:r owl:bottomObjectProperty)",
            "EquivalentObjectProperties(:s :r)",
            "InverseObjectProperties(:s :r)",
            "DisjointObjectProperties(:r ObjectInverseOf(:r))",
            "ObjectPropertyDomain(:r :A)",
            "ObjectPropertyRange(ObjectInverseOf(:r) :A)",
            "NegativeObjectPropertyAssertion(:r :a :b)",
            "ClassAssertion(ObjectAllValuesFrom(:r :A) :a)",
            "SubClassOf(ObjectSomeValuesFrom(:r :C) :A)",
            "SubClassOf(:C ObjectMaxCardinality(1 :r))",
            "HasKey(:C (:r) ())",
            "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head())",
        ],
    );
}

#[test]
fn an_axiom_about_a_class_costs_the_classes_that_reach_it() {
    expect(
        "Thing A",
        &[
            "SubClassOf(:C ObjectSomeValuesFrom(:s :A))",
            "SubClassOf(:C ObjectUnionOf(:A :B))",
            "SubClassOf(:C ObjectOneOf(:a))",
            "SubClassOf(:C ObjectExactCardinality(2 :s))",
            "SubClassOf(:C DataHasValue(:d \"1\"))",
            "SubClassOf(:C DataMinCardinality(1 :d))",
            "SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :C) :A)",
            "EquivalentClasses(:C ObjectSomeValuesFrom(:s :A))",
            "DisjointClasses(:C ObjectOneOf(:a))",
            "ClassAssertion(ObjectComplementOf(:C) :a)",
        ],
    );
}

#[test]
fn an_inconsistency_that_only_a_full_reasoner_sees_goes_to_the_rest() {
    let reasoner = load("DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :a)");
    assert_eq!(reasoner.is_consistent(&Control::new()), Ok(Answer::Unknown));
    assert_eq!(answered(&reasoner), "");
    assert_eq!(rest(&reasoner).len(), 7, "three classes, an individual and three axioms");
}

#[test]
fn the_rest_declares_what_it_needs_and_no_more() {
    let reasoner = load(
        "SubClassOf(:D DataSomeValuesFrom(:d :t)) DatatypeDefinition(:t xsd:integer)
         SubClassOf(:D :A) SubClassOf(:B :A) TransitiveObjectProperty(:r)
         Declaration(NamedIndividual(:a))",
    );
    let mut expected = vec![
        "Class: A",
        "Class: D",
        "DataProperty: d",
        "Datatype: t",
        "D SubClassOf d some t",
        "t EquivalentTo integer",
        "D SubClassOf A",
    ];
    let mut found = rest(&reasoner);
    found.sort();
    expected.sort();
    assert_eq!(found, expected);

    let with_rule = load(
        "DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))
         Declaration(NamedIndividual(:a))",
    );
    assert!(rest(&with_rule).contains(&"NamedIndividual: a".to_owned()));
}

#[test]
fn input_that_was_not_read_can_mean_anything() {
    for kind in [Kind::Unparsed, Kind::MissingImport] {
        let mut reasoner = load("SubClassOf(:A :B) TransitiveObjectProperty(:r)");
        let o = reasoner.ontology();
        let opaque = o.to_axiom(o.leaf(kind, "http://example.org/more").unwrap()).unwrap();
        reasoner.add(opaque).unwrap();
        assert_eq!(answered(&reasoner), "");
        assert!(rest(&reasoner).contains(&"TransitiveObjectProperty: r".to_owned()));
        reasoner.remove(opaque);
        assert_eq!((answered(&reasoner), rest(&reasoner)), ("Thing A B C".into(), vec![]));
    }
}

#[test]
fn the_roles_of_the_superclass_count() {
    // A ⊑ ∀r.C follows, although the module of A alone is empty.
    let reasoner = load("SubObjectPropertyOf(:r :s) ObjectPropertyRange(:s :C)");
    let (o, control) = (reasoner.ontology(), Control::new());
    let (a, c) = (class(&reasoner, "A"), class(&reasoner, "C"));
    let only_c = o.all(o.role("http://example.org/t#r"), c);
    assert_eq!(reasoner.subsumes(a, c, &control), Ok(Answer::No));
    assert_eq!(reasoner.subsumes(a, only_c, &control), Ok(Answer::Unknown));
}

#[test]
fn names_that_are_harmless_alone_can_matter_together() {
    let reasoner =
        load("SubClassOf(ObjectIntersectionOf(:A :B) ObjectSomeValuesFrom(:r owl:Nothing))");
    let both = reasoner.ontology().and([class(&reasoner, "A"), class(&reasoner, "B")]);
    assert_eq!(answered(&reasoner), "Thing A B C");
    assert_ne!(reasoner.is_satisfiable(both, &Control::new()), Ok(Answer::Yes));
}

/// Quadratic work or recursion would not get through this.
#[test]
fn long_chains_are_split() {
    let mut ontology = Ontology::new();
    let chain = ontology.fresh_classes(60_000);
    for link in chain.windows(2) {
        ontology.add(ontology.subclass_of(link[0], link[1])).unwrap();
    }
    let looping = ontology.term(Kind::ObjectHasSelf, &[ontology.role("r").into()]).unwrap();
    ontology
        .add(ontology.subclass_of(chain[29_999], ontology.to_concept(looping).unwrap()))
        .unwrap();
    let reasoner = crate::bridge::in_fl(ontology);

    let cancel = fl0::Cancel::new();
    cancel.cancel();
    assert_eq!(reasoner.split(&Control::new().cancel(&cancel)), Err(Error::Cancelled));
    assert_eq!(reasoner.split(&Control::new().max_memory(1000)), Err(Error::MemoryLimit(1000)));
    assert_eq!(reasoner.split(&Control::new()).unwrap().answered()[1..], chain[30_000..]);
}
