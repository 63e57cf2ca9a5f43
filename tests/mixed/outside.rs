//! Axioms that break the restrictions of OWL 2 DL open only the classes whose models could break them.

use fl0::{Answer, Cause, Control, Options, Reasoner};

use crate::case::{load, seeds};
use crate::constructs::{answer, open};

/// The open classes, which must all blame an axiom of this kind.
fn blamed(axioms: &str, kind: &str) -> Vec<String> {
    let name = |(name, cause, blamed): (String, Cause, String)| {
        assert_eq!((cause, &*blamed), (Cause::Restriction, kind), "{name} in {axioms}");
        name
    };
    open(axioms, Options::new()).into_iter().map(name).collect()
}

#[test]
fn a_limit_on_a_transitive_property_opens_only_classes_with_a_longer_path_to_count() {
    let paths = "TransitiveObjectProperty(:t)
        SubClassOf(:A ObjectSomeValuesFrom(:t :B)) SubClassOf(:B ObjectSomeValuesFrom(:t :C))";
    let limit = |axiom: &str, kind| blamed(&format!("{paths} {axiom}"), kind);
    assert_eq!(limit("FunctionalObjectProperty(:t)", "FunctionalObjectProperty"), ["A"]);
    assert_eq!(limit("SubClassOf(:A ObjectMaxCardinality(1 :t :C))", "SubClassOf"), ["A"]);
    assert!(limit("SubClassOf(:A ObjectMaxCardinality(1 :t :B))", "SubClassOf").is_empty());
}

#[test]
fn a_strict_order_is_decided() {
    for strict in ["IrreflexiveObjectProperty(:t)", "AsymmetricObjectProperty(:t)"] {
        let axioms = format!(
            "{strict} TransitiveObjectProperty(:t) SubClassOf(:A ObjectSomeValuesFrom(:t :A))
             SubObjectPropertyOf(:s :t) SymmetricObjectProperty(:s)
             SubClassOf(:B ObjectSomeValuesFrom(:s :A)) SubClassOf(:C ObjectHasSelf(:t))
             ObjectPropertyAssertion(:t :a :b) ObjectPropertyAssertion(:t :b :c)"
        );
        assert_eq!(open(&axioms, Options::new()), []);
        let empty = ["A", "B", "C"].map(|class| answer(&axioms, class, "Nothing"));
        assert_eq!(empty, [Answer::No, Answer::Yes, Answer::Yes]);
        let cycle = format!("{axioms} ObjectPropertyAssertion(:t :c :a)");
        assert_eq!(answer(&cycle, "A", "Nothing"), Answer::Yes);
    }
}

#[test]
fn an_irregular_chain_opens_only_classes_that_a_wider_automaton_could_change() {
    let axioms = "SubObjectPropertyOf(ObjectPropertyChain(:r :s :t) :s)
        EquivalentClasses(:D ObjectSomeValuesFrom(:s :C))
        SubClassOf(:Even ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s ObjectSomeValuesFrom(:t :C))))
        SubClassOf(:Other ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s ObjectSomeValuesFrom(:t :E))))
        SubClassOf(:Short ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :C)))
        SubClassOf(:Odd ObjectSomeValuesFrom(:r :Even))";
    assert_eq!(answer(axioms, "Even", "D"), Answer::Yes);
    assert_eq!(answer(axioms, "Short", "D"), Answer::No);
    assert_eq!(answer(axioms, "Odd", "D"), Answer::Unknown);
    assert_eq!(blamed(axioms, "SubObjectPropertyOf"), ["Odd"]);
}

#[test]
fn a_faulty_datatype_opens_only_classes_with_values_and_only_if_it_is_used() {
    let axioms = |range: &str| {
        format!(
            "DatatypeDefinition(:Loop DataComplementOf(:Loop)) DatatypeDefinition(:Alias :Loop)
             SubClassOf(:A DataSomeValuesFrom(:d {range})) SubClassOf(:B ObjectSomeValuesFrom(:r :C))"
        )
    };
    assert!(blamed(&axioms("xsd:integer"), "DatatypeDefinition").is_empty());
    let used = format!("{} SubClassOf(:C DataAllValuesFrom(:e :Alias))", axioms("xsd:integer"));
    assert_eq!(blamed(&used, "DatatypeDefinition"), ["A"]);
}

#[test]
fn the_model_of_a_complete_class_satisfies_such_axioms_too() {
    let (mut classes, mut models) = (0, 0);
    for seed in seeds(60) {
        let text = crate::seeds::axioms(seed, true);
        let reasoner = Reasoner::new(load(&text));
        reasoner.classify(&Control::new()).unwrap();
        for class in reasoner.ontology().classes() {
            let checked = crate::models::check(&reasoner, class.into());
            let model = checked.unwrap_or_else(|flaw| panic!("FL0_SEED={seed}: {flaw}\n{text}"));
            (classes, models) = (classes + 1, models + u64::from(model.is_some()));
        }
    }
    println!("{models} of {classes} classes have a model");
    assert!(classes < 100 || models * 2 > classes);
}
