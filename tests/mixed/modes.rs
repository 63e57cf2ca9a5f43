//! The reasoner against itself: with other budgets, threads and logics, after edits, and on the
//! axioms of a justification.

use std::collections::BTreeSet;

use fastrand::Rng;
use fl0::{Answer, Axiom, Class, Concept, Control, Kind, Logic, Options, Reasoner};

use crate::case::{Case, seeds};
use crate::generate;

fn reasoner(case: &Case, options: Options) -> Reasoner {
    Reasoner::with_options(case.load().0, options.verify(true))
}

/// The answer for each pair of classes, once they are classified.
fn answers(seed: u64, reasoner: &Reasoner) -> Vec<(String, String, Answer)> {
    let (ontology, control) = (reasoner.ontology(), Control::new());
    let taxonomy = reasoner.classify(&control).unwrap();
    let classes: BTreeSet<_> = ontology.classes().chain([Class::THING, Class::NOTHING]).collect();
    let mut all = Vec::new();
    for (&sub, &sup) in classes.iter().flat_map(|sub| classes.iter().map(move |sup| (sub, sup))) {
        let [below, above] = [sub, sup].map(|class| taxonomy.node_of(class).unwrap());
        let answer = reasoner.subsumes(sub, sup, &control).unwrap();
        let is_shown = below == above || taxonomy.ancestors(below).contains(&above);
        let pair = [sub, sup].map(|class| ontology.name(class));
        assert_eq!(is_shown, answer == Answer::Yes, "FL0_SEED={seed}: {pair:?} is {answer}");
        assert!(answer != Answer::Unknown || !taxonomy.is_complete());
        all.push((ontology.name(sub).into(), ontology.name(sup).into(), answer));
    }
    assert_eq!(reasoner.statistics().refused_models, 0, "FL0_SEED={seed}");
    all
}

fn is_compatible(one: Answer, other: Answer) -> bool {
    one == other || one == Answer::Unknown || other == Answer::Unknown
}

#[test]
fn a_spent_budget_leaves_classes_open_and_loses_nothing_of_fl() {
    let mut unknown = 0;
    for seed in seeds(300) {
        let case = generate::any(seed);
        let full = answers(seed, &reasoner(&case, Options::new()));
        let fl = answers(seed, &reasoner(&case, Options::new().logic(Logic::Fl)));
        let scarce = Options::new().scarce_budgets(true).tiny_limits(true);
        for options in [scarce.threads(1), scarce.effort(0), Options::new().effort(0)] {
            let some = answers(seed, &reasoner(&case, options));
            for ((some, full), fl) in some.iter().zip(&full).zip(&fl) {
                assert!(is_compatible(some.2, full.2), "FL0_SEED={seed}: {some:?}");
                assert!(fl.2 == Answer::Unknown || some.2 == fl.2, "FL0_SEED={seed}: {fl:?}");
                unknown += usize::from(some.2 == Answer::Unknown);
            }
        }
    }
    assert!(unknown > 0, "no budget was spent");
}

#[test]
fn threads_change_nothing_even_where_a_budget_is_spent() {
    for seed in seeds(300) {
        let case = generate::any(seed);
        let options = Options::new().scarce_budgets(seed / 2 % 2 == 0).tiny_limits(true);
        let [one, four] = [1, 4].map(|threads| {
            let reasoner = reasoner(&case, options.threads(threads));
            let open = reasoner.open_classes(&Control::new()).unwrap();
            (
                answers(seed, &reasoner),
                Vec::from_iter(open.iter().map(|open| (open.class(), open.doubt().cause()))),
            )
        });
        assert_eq!(one, four, "FL0_SEED={seed}");
    }
}

#[test]
fn edits_agree_with_a_fresh_reasoner() {
    let mut updates = 0;
    for seed in seeds(300) {
        let (case, mut random) = (generate::any(seed), Rng::with_seed(seed));
        let mut edited = reasoner(&case, Options::new().tiny_limits(true));
        let axioms: Vec<Axiom> = edited.ontology().axioms().collect();
        edited.classify(&Control::new()).unwrap();
        for _ in 0..8 {
            for _ in 0..random.usize(1..3) {
                let axiom = axioms[random.usize(..axioms.len())];
                if seeds(2).count() == 1 {
                    println!("switching {}", edited.ontology().display(axiom));
                }
                if !edited.remove(axiom) {
                    edited.add(axiom).unwrap();
                }
            }
            let mut ontology = case.load().0;
            axioms
                .iter()
                .filter(|&&axiom| !edited.ontology().contains(axiom))
                .for_each(|&axiom| _ = ontology.remove(axiom));
            let before = edited.statistics().reclassified;
            let (after, fresh) = (answers(seed, &edited), answers(seed, &Reasoner::new(ontology)));
            assert_eq!(after.len(), fresh.len(), "FL0_SEED={seed}");
            for (after, fresh) in after.iter().zip(&fresh) {
                assert!(is_compatible(after.2, fresh.2), "FL0_SEED={seed}: {after:?}");
            }
            let again = edited.statistics().reclassified - before;
            updates += usize::from(again > 0 && again < edited.ontology().classes().count() as u64);
        }
    }
    assert!(updates > 0, "no edit kept any work");
}

#[test]
fn the_subclasses_of_a_concept_are_the_same_after_classification() {
    for seed in seeds(300) {
        let (ontology, questions) = generate::any(seed).load();
        let reasoner = Reasoner::with_options(ontology, Options::new().tiny_limits(true));
        let classes = || reasoner.ontology().classes().map(Concept::from);
        let pairs: Vec<_> = questions
            .concat()
            .into_iter()
            .flat_map(|sup| classes().map(move |sub| (sub, sup)))
            .collect();
        let before = reasoner.subsumes_each(&pairs, &Control::new()).unwrap();
        reasoner.classify(&Control::new()).unwrap();
        let after = reasoner.subsumes_each(&pairs, &Control::new()).unwrap();
        assert!(
            before.into_iter().zip(after).all(|(one, other)| is_compatible(one, other)),
            "FL0_SEED={seed}"
        );
    }
}

#[test]
fn justifications_are_enough_and_minimal() {
    let (control, mut checked) = (Control::new(), 0);
    for seed in seeds(100) {
        let case = generate::any(seed);
        let (ontology, questions) = case.load();
        let reasoner = Reasoner::new(ontology);
        for &[sub, sup] in &questions {
            let found = reasoner.explain(sub, sup, 2, &control).unwrap();
            let answer = reasoner.subsumes(sub, sup, &control).unwrap();
            assert!(
                answer == Answer::Unknown || found.is_empty() == (answer == Answer::No),
                "FL0_SEED={seed}"
            );
            let follows = |kept: &[Axiom]| {
                let mut ontology = case.load().0;
                let is_gone = |axiom: &Axiom| {
                    !kept.contains(axiom) && ontology.kind(*axiom) != Kind::Declaration
                };
                let gone: Vec<_> = ontology.axioms().filter(is_gone).collect();
                gone.into_iter().for_each(|axiom| _ = ontology.remove(axiom));
                Reasoner::new(ontology).subsumes(sub, sup, &control).unwrap() == Answer::Yes
            };
            for justification in &found {
                let axioms = justification.axioms();
                assert!(follows(axioms) && !justification.steps().is_empty(), "FL0_SEED={seed}");
                for place in 0..axioms.len() {
                    assert!(
                        !follows(&[&axioms[..place], &axioms[place + 1..]].concat()),
                        "FL0_SEED={seed}"
                    );
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 0);
}
