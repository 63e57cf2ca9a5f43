//! `realize`, `query`, `entails` and `classify --properties`.

use serde_json::json;

use crate::support::{NOTHING, Outcome, THING, document, fl0_on, start, text};

const FAMILY: &str = "
    SubClassOf(:Mother :Parent) EquivalentClasses(:Parent ObjectSomeValuesFrom(:child owl:Thing))
    SubClassOf(:Parent :Person) DisjointClasses(:Person :Stone) SubClassOf(:Flint :Stone)
    SubObjectPropertyOf(:daughter :child) InverseObjectProperties(:child :parent)
    SubObjectPropertyOf(ObjectInverseOf(:parent) :kin) FunctionalObjectProperty(:mother)
    ObjectPropertyAssertion(:daughter :ann :bea) ClassAssertion(:Mother :bea)
    ObjectPropertyAssertion(:mother :cy :bea) ObjectPropertyAssertion(:mother :cy :bee)";

fn short(outcome: Outcome) -> String {
    let text = outcome.ok().replace("urn:t/", "").replace("http://www.w3.org/2002/07/owl#", "");
    text.trim_end().replace('\t', " ").replace('\n', ", ")
}

fn entails_with(premise: &str, conclusion: &str, options: &[&str]) -> Outcome {
    let prefix = "Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)";
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{prefix} {}", document(conclusion))).unwrap();
    let args = [&["entails", "-", text(file.path())], options].concat();
    Outcome::of(start(&args, format!("{prefix} {}", document(premise)).as_bytes()))
}

#[track_caller]
fn check(premise: &str, yes: &[&str], no: &[&str]) {
    for (conclusions, expected) in [(yes, "yes\n"), (no, "no\n")] {
        for conclusion in conclusions {
            assert_eq!(entails_with(premise, conclusion, &[]).ok(), expected, "{conclusion}");
        }
    }
}

#[test]
fn realize_writes_the_same_types_in_each_format() {
    let pairs = short(fl0_on(FAMILY, &["realize", "-"]));
    let expected = "ann Parent, ann Person, bea Mother, bea Parent, bea Person, \
                    bee Mother, bee Parent, bee Person";
    assert_eq!(pairs, expected);
    let all = fl0_on(FAMILY, &["realize", "-", "-f", "json"]).json();
    let bee = json!({"individual": "urn:t/bee", "types": ["urn:t/Mother"], "same_as": "urn:t/bea"});
    assert_eq!((&all["complete"], &all["individuals"][2]), (&json!(true), &bee));
    for format in ["ofn", "owx", "ttl"] {
        let written = fl0_on(FAMILY, &["realize", "-", "-f", format]).ok();
        let again = Outcome::of(start(&["realize", "-"], written.as_bytes()));
        assert_eq!(short(again), "ann Parent, bea Mother, bee Mother", "{format}");
    }
    let broken = format!("{FAMILY} ClassAssertion(:Flint :ann)");
    assert_eq!(fl0_on(&broken, &["realize", "-"]).ok(), format!("{THING}\t{NOTHING}\n"));
}

#[test]
fn query_lists_each_relation() {
    let query = |args: &[&str]| short(fl0_on(FAMILY, &[&["query", "-"], args].concat()));
    assert_eq!(query(&["not Person", "--subclasses"]), "Flint, Stone");
    assert_eq!(query(&["not Stone", "--subclasses", "--direct"]), "Person");
    assert_eq!(query(&["daughter some Stone", "--superclasses"]), "Parent, Person");
    assert_eq!(query(&["daughter some Stone", "--superclasses", "--direct"]), "Parent");
    assert_eq!(query(&["Person and child some owl:Thing", "--equivalents"]), "Parent");
    assert_eq!(query(&["Flint and Mother", "--equivalents"]), "Nothing");
    assert_eq!(query(&["not Flint", "--instances"]), "ann, bea, bee");
    assert_eq!(query(&["Parent", "--instances", "--direct"]), "ann");
    fl0_on(FAMILY, &["query", "-", "Parent"]).fails(2, "--subclasses");
}

#[test]
fn the_property_hierarchy_comes_in_each_format() {
    let axioms = format!("{FAMILY} ObjectPropertyRange(:never owl:Nothing)");
    let expected = "child kin, daughter child, daughter kin, never bottomObjectProperty";
    let pairs = ["classify", "-", "--properties", "-f", "pairs"];
    assert_eq!(short(fl0_on(&axioms, &pairs)), expected);
    let written = |format| fl0_on(&axioms, &["classify", "-", "--properties", "-f", format]).ok();
    for format in ["ofn", "owx", "ttl"] {
        assert_eq!(short(Outcome::of(start(&pairs, written(format).as_bytes()))), expected);
    }
    for format in ["json", "tree", "dot"] {
        let text = written(format);
        assert!(text.contains("topObjectProperty") && !text.contains("othing"), "{text}");
    }
}

#[test]
fn what_is_not_proved_is_marked() {
    let rule = "DLSafeRule(Body(ClassAtom(:Mother Variable(:x)) BuiltInAtom(:age Variable(:n)))
        Head(ClassAtom(:Old Variable(:x)) DataPropertyAtom(:age Variable(:x) Variable(:n))))
        FunctionalDataProperty(:age)";
    for (axioms, logic) in [(&*format!("{FAMILY} {rule}"), "--logic=owl"), (FAMILY, "--logic=fl")] {
        let commands: [&[&str]; 4] = [
            &["realize", "-", "-f", "json"],
            &["classify", "-", "--properties", "-f", "json"],
            &["query", "-", "Person", "--instances"],
            &["query", "-", "Mother", "--subclasses"],
        ];
        for args in commands {
            let outcome = fl0_on(axioms, &[args, &[logic, "--require-complete"]].concat());
            assert_eq!(outcome.status, Some(5), "{args:?} {outcome:?}");
            assert!(outcome.stderr.contains("not proved complete"), "{outcome:?}");
            assert_eq!(outcome.stdout.contains("\"complete\": false"), args.contains(&"json"));
        }
        let outcome =
            entails_with(axioms, "ClassAssertion(:Old :bea)", &[logic, "--require-complete"]);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(5), "unknown\n"));
    }
}

#[test]
fn axioms_about_properties_are_decided() {
    check(
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t :r)
         SubObjectPropertyOf(:t :s) SubClassOf(owl:Thing ObjectHasSelf(:l))
         ObjectPropertyDomain(:p :A) ObjectPropertyRange(:p ObjectComplementOf(:A))
         SubClassOf(owl:Thing ObjectMaxCardinality(1 :p)) InverseObjectProperties(:p :q)",
        &[
            "TransitiveObjectProperty(:t) SubObjectPropertyOf(ObjectPropertyChain(:r :s :s) :s)",
            "ReflexiveObjectProperty(:l) IrreflexiveObjectProperty(:p) AsymmetricObjectProperty(:q)",
            "InverseFunctionalObjectProperty(:q) DisjointObjectProperties(:p :q)",
            "EquivalentObjectProperties(:q ObjectInverseOf(:p)) Declaration(Class(:New))",
        ],
        &[
            "TransitiveObjectProperty(:r)",
            "SymmetricObjectProperty(:p)",
            "ReflexiveObjectProperty(:t)",
            "IrreflexiveObjectProperty(:t)",
            "AsymmetricObjectProperty(:t)",
            "FunctionalObjectProperty(:q)",
            "DisjointObjectProperties(:p :l)",
            "InverseObjectProperties(:r :s)",
            "SubObjectPropertyOf(:p :new)",
        ],
    );
    check(
        r#"DataPropertyRange(:d DataOneOf("1"^^xsd:int)) DataPropertyDomain(:d :A)
           SubClassOf(:A DataHasValue(:e "1.0"^^xsd:decimal)) DataPropertyRange(:f xsd:string)
           DatatypeDefinition(:bit DataOneOf("0"^^xsd:int "1"^^xsd:int))"#,
        &[
            "SubDataPropertyOf(:d :e) FunctionalDataProperty(:d) DisjointDataProperties(:d :f)",
            "DataPropertyRange(:d :bit) SubDataPropertyOf(:f owl:topDataProperty)",
            r#"DatatypeDefinition(:bit DatatypeRestriction(xsd:unsignedByte xsd:maxInclusive "1"^^xsd:int))"#,
        ],
        &[
            "EquivalentDataProperties(:d :e)",
            "DisjointDataProperties(:e :f)",
            "DataPropertyDomain(:e :A)",
            "FunctionalDataProperty(owl:topDataProperty)",
            "DatatypeDefinition(:bit xsd:byte)",
        ],
    );
}

#[test]
fn keys_are_decided() {
    check(
        "HasKey(:A () (:d)) SubClassOf(:B :A) SubDataPropertyOf(:e :d) DataPropertyRange(:f xsd:int)
         InverseFunctionalObjectProperty(:r)",
        &["HasKey(:B (:s) (:e))", "HasKey(:C (:r) ())", "HasKey(:C (:r) (:f))"],
        &["HasKey(:C () (:d))", "HasKey(:A () (:f))", "HasKey(:A (:s) ())"],
    );
}

#[test]
fn assertions_are_decided_and_anonymous_individuals_stand_for_some_element() {
    let edge = |ends: &str| format!("ObjectPropertyAssertion(:child {ends})");
    let chain = [edge(":ann _:x"), edge("_:x _:y")].concat();
    check(
        &format!(
            "{FAMILY} ClassAssertion(:Flint :rock) SubClassOf(ObjectHasValue(:kin :rock) :Stone)"
        ),
        &[
            "SameIndividual(:bee :bea) DifferentIndividuals(:rock :ann)",
            "ObjectPropertyAssertion(:parent :bee :ann) ClassAssertion(owl:Thing :new)",
            "NegativeObjectPropertyAssertion(:child :ann :rock)",
            "ClassAssertion(:Stone _:x) ClassAssertion(:Mother _:y)",
            &chain,
            &[edge("_:x _:y"), edge("_:y _:z"), edge("_:w :bee")].concat(),
        ],
        &[
            "SameIndividual(:ann :bea)",
            "DifferentIndividuals(:ann :bea)",
            "NegativeObjectPropertyAssertion(:child :bea :ann)",
            "ClassAssertion(:Stone _:x) ClassAssertion(:Mother _:x)",
            &[chain.clone(), edge("_:y _:z")].concat(),
        ],
    );
    let cycle = entails_with(FAMILY, &[edge("_:x _:y"), edge("_:y _:x")].concat(), &[]);
    assert!(cycle.stderr.contains("restrictions of OWL 2 DL"));
    assert_eq!(cycle.ok(), "unknown\n");
}

#[test]
fn a_long_disjointness_is_not_tried_pair_by_pair() {
    const COUNT: usize = 4000;
    let list = |prefix: &str, numbers: std::ops::Range<usize>| {
        numbers.map(|n| format!(":{prefix}{n} ")).collect::<String>()
    };
    let mut premise =
        format!("DisjointClasses(:P0 :P1) DisjointClasses({})", list("B", 0..COUNT / 2));
    premise.extend(
        (0..COUNT).map(|n| format!("SubClassOf(:A{n} :B{}) SubClassOf(:A{n} :P{})", n / 2, n % 2)),
    );
    for (more, expected) in [("", "yes\n"), (":B7", "no\n"), (":New", "no\n")] {
        let conclusion = format!("DisjointClasses({} {more})", list("A", 0..COUNT));
        let outcome = entails_with(&premise, &conclusion, &["--stats"]);
        assert!(outcome.stats()["trees"].as_u64().unwrap() < 4 * COUNT as u64);
        assert_eq!(outcome.ok(), expected);
    }
}
