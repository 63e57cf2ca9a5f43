//! Families of inputs whose work must grow no faster than their answers. Work is counted, not timed.

use fl0::{Answer, Control, Reasoner};

use crate::case::{NAMESPACE, load};

/// Classifies the axioms for 0 to `size`. Checks that this is complete and gives `sub ⊑ sup`, and
/// returns the number of facts that it took.
fn facts(size: usize, axioms: impl Fn(usize) -> String, more: &str, [sub, sup]: [&str; 2]) -> u64 {
    let reasoner = Reasoner::new(load(&((0..size).map(axioms).collect::<String>() + more)));
    assert!(reasoner.classify(&Control::new()).unwrap().is_complete());
    let [sub, sup] =
        [sub, sup].map(|name| reasoner.ontology().class(&format!("{NAMESPACE}{name}")));
    assert_eq!(reasoner.subsumes(sub, sup, &Control::new()).unwrap(), Answer::Yes);
    reasoner.statistics().facts
}

#[test]
fn a_child_that_gains_a_name_each_round_takes_quadratic_work() {
    for (up, more) in [("All", ""), ("Some", "SubClassOf(:Any ObjectSomeValuesFrom(:r :W))")] {
        let rung = |i| {
            format!(
                "SubClassOf(:A{i} ObjectIntersectionOf(:Any ObjectAllValuesFrom(:r :B{i})))
                 SubClassOf(Object{up}ValuesFrom(:r :B{i}) :A{})",
                i + 1
            )
        };
        let [small, large] = [100, 200].map(|n| facts(n, rung, more, ["A0", &format!("A{n}")]));
        assert!(large < 5 * small, "{up}: {small} facts, and {large} for twice the size");
    }
}

#[test]
fn thousands_of_chains_can_imply_one_property() {
    let chain = |i| {
        format!(
            "SubObjectPropertyOf(ObjectPropertyChain(:r{i} :s{i}) :t)
             SubClassOf(:A{i} ObjectSomeValuesFrom(:r{i} ObjectSomeValuesFrom(:s{i} :B)))"
        )
    };
    assert!(facts(1500, chain, "SubClassOf(ObjectSomeValuesFrom(:t :B) :D)", ["A7", "D"]) < 15_000);
}

#[test]
fn a_hierarchy_of_transitive_properties_shares_its_automata() {
    let role = |i| {
        format!(
            "TransitiveObjectProperty(:r{i}) SubObjectPropertyOf(:r{i} :r{})
             SubClassOf(:A{i} ObjectSomeValuesFrom(:r{i} :A{0}))",
            i + 1
        )
    };
    let more = "SubClassOf(ObjectSomeValuesFrom(:r500 :A500) :D)";
    assert!(facts(500, role, more, ["A0", "D"]) < 5000);
}

#[test]
fn a_value_that_nothing_looks_at_gets_no_tree() {
    let values: String =
        (0..1000).map(|i| format!("DataPropertyAssertion(:d :a \"{i}\")")).collect();
    let trees = |more: &str| {
        let reasoner = Reasoner::new(load(&(values.clone() + more)));
        (reasoner.is_consistent(&Control::new()).unwrap(), reasoner.statistics().trees > 1000)
    };
    assert_eq!(trees(""), (Answer::Yes, false));
    assert_eq!(trees("DataPropertyRange(:d xsd:integer)"), (Answer::No, true));
    assert_eq!(trees("SubClassOf(DataHasValue(:d \"7\") owl:Nothing)"), (Answer::No, true));
}
