//! The list of facts, and that it agrees with single questions, also after edits.

use std::collections::BTreeSet;

use fl0::{Answer, Control, Fact, FactFilter, Kind, Options, Reasoner, Relation, Term};

use crate::generate::{case, seeds};
use crate::support::{assert_new, listed, load};

#[test]
fn a_filter_keeps_the_values_of_its_properties_as_they_were_spelt() {
    let reasoner =
        Reasoner::new(load("SubDataPropertyOf(:p :q)\n A(a) r(a,b) @p(a,01^int) @p(b,1)"));
    let q = reasoner.ontology().leaf(Kind::DataProperty, "urn:case#q").unwrap();
    let found = listed(&reasoner, &FactFilter::new().property(q));
    assert_eq!(Vec::from_iter(found), ["@q(a,01^int)", "@q(b,1)"]);
    let class = reasoner.ontology().class("urn:case#A");
    assert!(reasoner.facts(&FactFilter::new().property(class), &Control::new()).is_err());
}

#[test]
fn values_follow_from_ranges_and_from_cases() {
    assert_new(
        "ClassAssertion(DataSomeValuesFrom(:p xsd:nonNegativeInteger) :a) DataPropertyRange(:p xsd:nonPositiveInteger)",
        "@p(a,0)",
    );
    assert_new(
        "ClassAssertion(DataMinCardinality(2 :p xsd:boolean) :a)\n @p(b,true^boolean) @p(b,false^boolean)",
        "@p(a,true^boolean) @p(a,false^boolean)",
    );
    assert_new(
        "ClassAssertion(ObjectUnionOf(ObjectHasValue(:r :b) ObjectHasValue(:s :b)) :a)
         SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t)",
        "t(a,b)",
    );
}

#[test]
fn subjects_come_in_the_order_of_n_triples() {
    let reasoner = Reasoner::new(load("A(ab) A(a) A(a1)"));
    let facts = reasoner.facts(&FactFilter::new(), &Control::new()).unwrap();
    let names: Vec<_> = facts.map(|fact| reasoner.ontology().name(fact.subject())).collect();
    assert_eq!(names, ["urn:case#a1", "urn:case#a", "urn:case#ab"]);
}

/// The graph search and the pass over it must find what the rules do for each single question.
#[test]
fn values_and_instances_are_those_that_are_entailed() {
    for seed in seeds(24) {
        let (text, control) = (case(seed, seed % 3 == 0).join("\n"), Control::new());
        let reasoner = Reasoner::new(load(&text));
        let facts = reasoner.facts(&FactFilter::new(), &control).unwrap();
        if !facts.is_consistent() || !facts.is_complete() {
            continue;
        }
        let (facts, ontology) = (BTreeSet::from_iter(facts), reasoner.ontology());
        let make = |kind, operands: &[Term]| ontology.term(kind, operands).unwrap();
        let fillers =
            Vec::from_iter(ontology.individuals().chain(ontology.classes().map(Term::from)));
        for (role, &filler) in
            ontology.roles().flat_map(|role| fillers.iter().map(move |it| (role, it)))
        {
            let is_value = filler.as_class().is_none();
            let concept = make(
                if is_value { Kind::ObjectHasValue } else { Kind::ObjectSomeValuesFrom },
                &[role.into(), filler],
            );
            let found = reasoner.related(Relation::Instances, concept, &control).unwrap();
            let test = |one| {
                [make(Kind::ObjectOneOf, &[one]), concept]
                    .map(|it| ontology.to_concept(it).unwrap())
                    .into()
            };
            let answers =
                reasoner.subsumes_each(&Vec::from_iter(ontology.individuals().map(test)), &control);
            for (one, answer) in
                ontology.individuals().zip(answers.unwrap()).filter(|it| it.1 != Answer::Unknown)
            {
                let (fact, holds) = (Fact::Value(one, role.into(), filler), answer == Answer::Yes);
                assert!(
                    !is_value || facts.contains(&fact) == holds,
                    "seed {seed}: {fact:?}\n{text}"
                );
                assert!(
                    !found.is_complete() || found.terms().contains(&one) == holds,
                    "seed {seed}: {fact:?}\n{text}"
                );
            }
        }
    }
}

#[test]
fn after_edits_a_part_of_the_data_answers_as_the_whole_does() {
    let control = Control::new();
    for seed in seeds(60) {
        let mut reasoner = Reasoner::with_options(
            load(&case(seed, seed % 3 == 0).join("\n")),
            Options::new().tiny_limits(true),
        );
        let (all, mut random) =
            (Vec::from_iter(reasoner.ontology().axioms()), fastrand::Rng::with_seed(seed));
        let individuals: Vec<Term> = reasoner.ontology().individuals().collect();
        for _ in 0..6 {
            let one = individuals[random.usize(..individuals.len())];
            let mut whole = fl0::Ontology::new();
            whole
                .copy_axioms(reasoner.ontology())
                .into_iter()
                .for_each(|axiom| _ = whole.add(axiom));
            let whole = Reasoner::new(whole);
            let types = |reasoner: &Reasoner, name: &str| {
                let one = reasoner.ontology().leaf(Kind::NamedIndividual, name).unwrap();
                let found = reasoner.related(Relation::Types, one, &control).unwrap();
                let names = found.terms().iter().map(|&it| reasoner.ontology().name(it).to_owned());
                found.is_complete().then(|| BTreeSet::from_iter(names))
            };
            let name = reasoner.ontology().name(one);
            if let Some((ours, expected)) = types(&reasoner, name).zip(types(&whole, name)) {
                assert_eq!(ours, expected, "seed {seed}");
                for class in reasoner.ontology().classes() {
                    let answer = reasoner
                        .entails(Fact::Type(one, class).to_axiom(reasoner.ontology()), &control);
                    let holds = expected.contains(reasoner.ontology().name(class));
                    assert_eq!(
                        answer.unwrap(),
                        if holds { Answer::Yes } else { Answer::No },
                        "seed {seed}"
                    );
                }
            }
            let axiom = all[all.len() - 1 - random.usize(..all.len().min(5))];
            if !reasoner.remove(axiom) {
                reasoner.add(axiom).unwrap();
            }
        }
    }
}

#[test]
fn an_edit_of_much_data_does_not_reason_over_all_of_it() {
    let rooms: String = (0..2000).map(|number| format!("A(a{number}) ")).collect();
    let (mut reasoner, control) =
        (Reasoner::new(load(&format!("SubClassOf(:A :B)\n{rooms}"))), Control::new());
    let [old, new] = ["urn:case#a0", "urn:case#new"]
        .map(|it| reasoner.ontology().leaf(Kind::NamedIndividual, it).unwrap());
    reasoner.related(Relation::Types, old, &control).unwrap();
    let (before, class) = (reasoner.statistics().trees, reasoner.ontology().class("urn:case#A"));
    reasoner.add(Fact::Type(new, class).to_axiom(reasoner.ontology())).unwrap();
    assert_eq!(reasoner.related(Relation::Types, new, &control).unwrap().terms().len(), 3);
    assert!(reasoner.statistics().trees < before + 100);
}
