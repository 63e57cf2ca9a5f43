//! What rules derive together with the axioms, and when they leave a result open.

use fl0::{Answer, Cause, Control, FactFilter, Kind, Reasoner};

use crate::support::{assert_new, listed, load};

#[test]
fn rules_and_axioms_feed_each_other() {
    assert_new(
        "r(?x,?y) B(?y) -> s(?y,?x)
         SubClassOf(ObjectSomeValuesFrom(:t :C) :B) InverseObjectProperties(:s :t)
         ObjectPropertyDomain(:s :C)
         r(a,b) r(b,c) r(c,d) B(d)",
        "B(a) B(b) B(c) C(b) C(c) C(d) s(b,a) s(c,b) s(d,c) t(a,b) t(b,c) t(c,d)",
    );
}

#[test]
fn a_body_sees_what_chains_imply() {
    let rule = "t(?x,?y) A(?y) -> s(?x,?y)\n";
    assert_new(
        &format!("{rule} TransitiveObjectProperty(:t)\n t(a,b) t(b,c) A(c)"),
        "t(a,c) s(a,c) s(b,c)",
    );
    // By way of a node without a name, back to the start or on to a nominal.
    assert_new(
        &format!(
            "{rule} SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r)) :t)
             SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing))\n A(a) A(b)"
        ),
        "t(a,a) t(b,b) s(a,a) s(b,b)",
    );
    assert_new(
        &format!(
            "{rule} TransitiveObjectProperty(:t)
             ClassAssertion(ObjectSomeValuesFrom(:t ObjectHasValue(:t :b)) :a)\n A(b)"
        ),
        "t(a,b) s(a,b)",
    );
}

#[test]
fn variables_stand_only_for_individuals_with_names() {
    let rule = "r(?x,?y) -> B(?x)\n";
    assert_new(&format!("{rule} ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)"), "");
    assert_new(&format!("{rule} ObjectPropertyAssertion(:r :a _:b)"), "");
    assert_new(
        &format!("{rule} ObjectPropertyAssertion(:r :a _:b) SameIndividual(:c _:b)"),
        "B(a) r(a,c)",
    );
}

#[test]
fn equalities_reach_bodies_and_constants() {
    assert_new(
        "r(?x,?y) r(?x,?z) -> same(?y,?z)
         A(?y) B(?z) same(?y,?z) r(?x,c) -> C(?x)
         r(a,b) r(a,c) A(b) B(c)",
        "same(b,c) same(c,b) A(c) B(b) C(a)",
    );
    assert_new("r(?x,?y) -> different(?x,?y)\n r(a,b) same(a,b)", "inconsistent");
    assert_new("r(?x,?y) different(?x,?y) -> s(?x,?y)\n r(a,a) r(a,b) different(a,b)", "s(a,b)");
}

#[test]
fn an_empty_head_or_a_failing_test_in_it_is_a_contradiction() {
    assert_new("A(?x) B(?x) ->\n A(a) B(b)", "");
    assert_new("A(?x) B(?x) ->\n A(a) B(a)", "inconsistent");
    assert_new("@p(?x,?v) -> lessThan(?v,3)\n @p(a,2)", "");
    assert_new("@p(?x,?v) -> lessThan(?v,3)\n @p(a,3)", "inconsistent");
    assert_new("A(?x) -> unknown(?x)\n A(a)", "");
}

#[test]
fn computed_values_meet_ranges_and_limits() {
    let rule = "@p(?x,?v) add(?w,?v,0.5) -> @q(?x,?w)\n";
    assert_new(&format!("{rule} DataPropertyDomain(:q :A)\n @p(a,1)"), "A(a) @q(a,1.5)");
    assert_new(&format!("{rule} DataPropertyRange(:q xsd:integer)\n @p(a,1)"), "inconsistent");
    assert_new(&format!("{rule} FunctionalDataProperty(:q)\n @p(a,1) @p(a,2)"), "inconsistent");
    assert_new(
        &format!("{rule} HasKey(owl:Thing () (:q))\n @p(a,1) @q(b,1.5)"),
        "same(a,b) same(b,a) @q(a,1.5) @p(b,1)",
    );
}

#[test]
fn a_value_that_is_not_known_matches_only_where_it_need_not_be() {
    let some = "ClassAssertion(DataSomeValuesFrom(:p xsd:int) :a)\n";
    assert_new(&format!("{some} @p(?x,?v) xsd:integer(?v) -> A(?x)"), "A(a)");
    assert_new(&format!("{some} @p(?x,?v) greaterThan(?v,3) -> A(?x)"), "");
    assert_new(&format!("{some} @p(?x,?v) @p(?y,?v) -> same(?x,?y)"), "");
    assert_new(&format!("{some} @p(?x,?v) -> @q(?x,?v)"), "open");
}

#[test]
fn keys_follow_transitive_properties() {
    assert_new(
        "HasKey(:A (:t) ()) TransitiveObjectProperty(:t)\n A(a) A(b) t(a,c) t(c,d) t(b,d)",
        "same(a,b) same(b,a) t(a,d) t(b,c)",
    );
}

#[test]
fn a_rule_that_makes_values_for_ever_meets_the_budget_and_is_named() {
    for step in ["add(?w,?v,1)", "multiply(?w,?v,?v)", "stringConcat(?w,?v,?v)"] {
        let reasoner = Reasoner::new(load(&format!("@p(?x,?v) {step} -> @p(?x,?w)\n @p(a,2)")));
        let doubt = reasoner.open_classes(&Control::new()).unwrap()[0].doubt();
        assert_eq!(doubt.cause(), Cause::Growth, "{step}");
        assert_eq!(reasoner.ontology().kind(doubt.axiom().unwrap()), Kind::DLSafeRule);
    }
}

#[test]
fn an_axiom_without_a_meaning_is_set_aside() {
    let text = "DataPropertyDomain(:p :A) DatatypeDefinition(xsd:int xsd:string)\n @p(a,x^int) @p(b,1^int)";
    assert_new(text, "A(b)");
    assert_eq!(load(text).set_aside().len(), 2);
    assert_eq!(load("@p(a,-3000000000^int)").set_aside().len(), 1);
}

#[test]
fn the_top_data_property_has_every_value() {
    assert_new("DataPropertyDomain(owl:topDataProperty :A)\n B(a)", "A(a)");
    assert_new("DataPropertyRange(owl:topDataProperty xsd:int)", "inconsistent");
    let two =
        "EquivalentClasses(:A DataExactCardinality(2 owl:topDataProperty xsd:boolean))\n B(a)";
    assert_new(two, "A(a)");
}

#[test]
fn properties_that_can_have_no_pair_are_found() {
    let reasoner = Reasoner::new(load(
        "ObjectPropertyDomain(:r :A) ObjectPropertyDomain(:s :B) SubObjectPropertyOf(:r :s)
         DisjointClasses(:A :B) DataPropertyRange(:p xsd:date) DataPropertyRange(:p xsd:time)",
    ));
    let empty = reasoner.empty_properties(&Control::new()).unwrap();
    let names: Vec<_> = empty.terms().iter().map(|&it| reasoner.ontology().name(it)).collect();
    assert_eq!((names, empty.is_complete()), (vec!["urn:case#r", "urn:case#p"], true));
    assert_eq!(reasoner.is_consistent(&Control::new()).unwrap(), Answer::Yes);
}

#[test]
fn a_rule_holds_in_each_case() {
    let cases = "SubClassOf(:A ObjectUnionOf(:B :C))\n A(a) r(a,b)\n B(?x) r(?x,?y) -> s(?x,?y)\n";
    assert_new(cases, "");
    assert_new(&format!("{cases} C(?x) r(?x,?y) -> s(?x,?y)"), "s(a,b)");
    assert_new(&format!("{cases} s(?x,?y) ->"), "C(a)");
    let differ = "r(?x,?y) different(?x,?y) -> s(?x,?y)\n r(a,b) A(a) B(b)\n";
    assert_new(differ, "");
    assert_new(&format!("{differ} DisjointClasses(:A :B)"), "s(a,b)");
    assert_new(
        &format!("{differ} s(?x,?y) ->"),
        "same(a,b) same(b,a) A(b) B(a) r(a,a) r(b,a) r(b,b)",
    );
}

#[test]
fn a_built_in_that_is_not_known_leaves_open_only_what_its_rule_could_change() {
    let reasoner = Reasoner::new(load(
        "@p(?x,?v) unknown(?v) -> B(?x)
         @p(?x,?v) unknown(?w,?v) -> @q(?x,?w)
         DataPropertyDomain(:q :C)
         @p(a,1) A(a) A(b) D(b) r(a,b)",
    ));
    let (ontology, control) = (reasoner.ontology(), Control::new());
    assert_eq!(reasoner.open_classes(&control).unwrap(), []);
    let entails = |text| {
        let (answer, doubt) =
            reasoner.entails_all(&ontology.copy_axioms(&load(text)), &control).unwrap();
        assert!(doubt.is_none_or(|it| ontology.kind(it.axiom().unwrap()) == Kind::DLSafeRule));
        answer
    };
    assert_eq!(["B(a)", "C(a)", "@q(a,7)"].map(entails), [Answer::Unknown; 3]);
    assert_eq!(["B(b)", "C(b)", "D(a)", "r(b,a)"].map(entails), [Answer::No; 4]);
    let a = ontology.find(Kind::NamedIndividual, "urn:case#a").unwrap();
    let q = ontology.find(Kind::DataProperty, "urn:case#q").unwrap();
    assert!(!reasoner.values(a, q, &control).unwrap().is_complete());
}

#[test]
fn a_datatype_without_a_definition_can_have_the_values_that_it_is_the_range_for() {
    assert_new("DataPropertyRange(:p :Code) SubDataPropertyOf(:q :p)\n @q(a,'x)", "@p(a,'x)");
}

/// Openllet takes any edge for a loop, and misses what a property's own inverse or a cycle implies.
#[test]
fn loops_in_a_body_are_matched_exactly() {
    assert_new("r(?x,?x) -> A(?x)\n r(a,b) r(c,c)", "A(c)");
    assert_new(
        "t(?x,?x) -> A(?x)\n TransitiveObjectProperty(:t)\n t(a,b) t(b,a)",
        "A(a) A(b) t(a,a) t(b,b)",
    );
    assert_new(
        "r(?x,?y) -> A(?x)\n SubObjectPropertyOf(ObjectInverseOf(:r) :r)\n r(a,b)",
        "A(a) A(b) r(b,a)",
    );
}

#[test]
fn a_path_follows_whether_or_not_two_individuals_differ() {
    let text = "t(?y,?x) B(?y) -> t(?x,?y)
        r(?x,?y) r(?y,?z) C(?x) different(?x,?y) -> t(?x,?z)
        D(?x) -> C(?x)
        TransitiveObjectProperty(:t) FunctionalObjectProperty(:s)
        SubClassOf(ObjectUnionOf(:B :D) ObjectHasValue(:r :a))
        SubClassOf(:B ObjectIntersectionOf(:D ObjectSomeValuesFrom(:r :C)))
        B(d) B(a) s(a,b) s(a,e) t(a,e)";
    let facts = listed(&Reasoner::new(load(text)), &FactFilter::new());
    assert!(facts.contains("t(d,b)") && facts.contains("t(d,e)"), "{facts:?}");
}
