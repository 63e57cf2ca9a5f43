//! Values that are not told, but that have few to choose from.

use crate::support::{argument, assert_new};

/// At least `count` values of `:p` among the numbers from 1 to `last`.
fn among(count: u32, last: u32) -> String {
    let values: Vec<String> = (1..=last).map(|it| argument(&it.to_string())).collect();
    format!("DataMinCardinality({count} :p DataOneOf({}))", values.join(" "))
}

#[test]
fn a_key_counts_all_values_that_must_differ() {
    let key = "HasKey(owl:Thing () (:p)) DifferentIndividuals(:a :b)";
    for (a, b, expected) in [(3, 2, "inconsistent"), (4, 1, "inconsistent"), (2, 2, "")] {
        let (a, b) = (among(a, 4), among(b, 4));
        assert_new(&format!("{key} ClassAssertion({a} :a) ClassAssertion({b} :b)"), expected);
    }
}

#[test]
fn the_values_of_a_disjoint_property_take_up_room() {
    let told = "HasKey(owl:Thing () (:p)) DisjointDataProperties(:p :s)
        different(a,b) @s(b,1) @s(b,2) @p(a,3)";
    assert_new(&format!("{told}\n ClassAssertion({} :b)", among(1, 3)), "inconsistent");
}

#[test]
fn a_built_in_reads_each_of_few_values() {
    for (bound, expected) in [(0, "B(a)"), (1, "")] {
        let rule = format!("@p(?x,?v) greaterThan(?v,{bound}) -> B(?x)");
        assert_new(&format!("{rule}\n ClassAssertion({} :a)", among(1, 2)), expected);
    }
}

#[test]
fn values_without_a_choice_are_facts() {
    let (two, three) = (among(2, 2), among(3, 3));
    assert_new(&format!("ClassAssertion(ObjectUnionOf({two} {three}) :a)"), "@p(a,1) @p(a,2)");
    assert_new(
        "ClassAssertion(DataMinCardinality(2 :p xsd:boolean) :a)",
        "@p(a,true^boolean) @p(a,false^boolean)",
    );
}
