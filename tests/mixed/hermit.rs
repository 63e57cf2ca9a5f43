//! The comparison with HermiT. `docs/design.md` lists its settings.

use std::panic::catch_unwind;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use fl0::{Answer, Class, Control, Options, Reasoner, Relation};

use crate::case::{Case, seeds};
use crate::generate;
use crate::peers::{Hermit, Hierarchy, konclude, local_name};

const CASES: u64 = 400;
/// The share of the cases beyond Horn that must be proven complete, in percent.
const PROVEN_BEYOND_HORN: usize = 99;

fn hermit() -> MutexGuard<'static, Hermit> {
    static HERMIT: LazyLock<Mutex<Hermit>> = LazyLock::new(|| Mutex::new(Hermit::new()));
    HERMIT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

fn cases() -> impl Iterator<Item = (u64, Case)> {
    let all = seeds(CASES).map(|seed| (seed, generate::any(seed)));
    all.take_while(|(_, case)| !is_set("FL0_CACHED_ONLY") || hermit().knows(case))
}

/// That a subsumption between local names holds, or that it does not.
struct Claim {
    call: &'static str,
    sub: String,
    sup: String,
    holds: bool,
}

impl Claim {
    fn fits(&self, hierarchy: &Hierarchy) -> bool {
        hierarchy.subsumes(&self.sub, &self.sup) == self.holds
    }
}

/// All that fl0 vouches for in a case.
#[derive(Default)]
struct Outcome {
    claims: Vec<Claim>,
    is_complete: bool,
    has_unknown_answer: bool,
}

fn reason(case: &Case) -> fl0::Result<Outcome> {
    let (ontology, questions) = case.load();
    let reasoner = Reasoner::with_options(ontology, Options::new().verify(true));
    let control = Control::new().timeout(Duration::from_secs(60));
    let name = |class: Class| local_name(reasoner.ontology().name(class));
    let mut outcome = Outcome::default();
    let mut claim = |call, sub: &str, sup: &str, holds| {
        outcome.claims.push(Claim { call, sub: sub.into(), sup: sup.into(), holds });
    };

    // The questions come first, as they could be looked up in a taxonomy.
    let mut answers =
        vec![("is_consistent", "Thing".into(), reasoner.is_consistent(&control)?, Answer::No)];
    for (n, &[sub, sup]) in questions.iter().enumerate() {
        answers.push((
            "subsumes",
            format!("Q{n}"),
            reasoner.subsumes(sub, sup, &control)?,
            Answer::Yes,
        ));
    }
    for (call, class, answer, if_empty) in answers {
        match answer {
            Answer::Unknown => outcome.has_unknown_answer = true,
            _ => claim(call, &class, "Nothing", answer == if_empty),
        }
    }

    let taxonomy = reasoner.classify(&control)?;
    let classes: Vec<_> =
        reasoner.ontology().classes().chain([Class::THING, Class::NOTHING]).collect();
    let node = |class| taxonomy.node_of(class).expect("a class of the signature has a node");
    for &sub in &classes {
        let is_complete = taxonomy.is_complete() || reasoner.is_complete_for(sub, &control)?;
        let above = [taxonomy.ancestors(node(sub)), vec![node(sub)]].concat();
        for &sup in &classes {
            let holds = above.contains(&node(sup));
            if holds || is_complete {
                claim("classify", name(sub), name(sup), holds);
            }
        }
    }

    let (ontology, mut is_complete) = (reasoner.ontology(), taxonomy.is_complete());
    let nominal = |individual| format!("Is{}", local_name(ontology.name(individual)));
    for individual in ontology.individuals() {
        let types: Vec<_> =
            classes.iter().map(|&class| (class.into(), name(class).to_string())).collect();
        let others = ontology.individuals().map(|other| (other, nominal(other))).collect();
        for (relation, all) in [(Relation::Types, types), (Relation::SameIndividuals, others)] {
            let found = reasoner.related(relation, individual, &control)?;
            is_complete &= found.is_complete();
            for (term, sup) in all {
                let holds = found.terms().contains(&term);
                if holds || found.is_complete() {
                    claim("related", &nominal(individual), &sup, holds);
                }
            }
        }
    }
    assert_eq!(reasoner.statistics().refused_models, 0, "the checker has refused a model");
    Ok(Outcome { is_complete, ..outcome })
}

enum Verdict {
    Agreed,
    /// HermiT has no result.
    Unchecked,
    /// HermiT agrees once a value is spelled in another way.
    Respelled,
    /// Konclude sides with fl0 against HermiT.
    Overruled,
    Fault(String),
}

fn judge(case: &Case) -> (Outcome, Verdict) {
    let outcome = match catch_unwind(|| reason(case)) {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(error)) => return (Outcome::default(), Verdict::Fault(error.to_string())),
        Err(_) => return (Outcome::default(), Verdict::Fault("a panic, printed above".into())),
    };
    let Some(first) = hermit().classify(case) else { return (outcome, Verdict::Unchecked) };
    let disputed: Vec<_> = outcome.claims.iter().filter(|claim| !claim.fits(&first)).collect();
    if disputed.is_empty() {
        return (outcome, Verdict::Agreed);
    }
    let respelled = hermit().classify(&case.respelled());
    if respelled.is_some_and(|hierarchy| outcome.claims.iter().all(|claim| claim.fits(&hierarchy)))
    {
        return (outcome, Verdict::Respelled);
    }
    let second = konclude(case);
    let refuted = disputed.iter().find(|claim| !second.as_ref().is_some_and(|it| claim.fits(it)));
    let verdict = refuted.map_or(Verdict::Overruled, |Claim { call, sub, sup, holds }| {
        let fault = if *holds { "wrongly finds" } else { "wrongly rules out" };
        let peers = if second.is_some() { "HermiT and Konclude" } else { "HermiT alone" };
        Verdict::Fault(format!("{call} {fault} {sub} ⊑ {sup}, by {peers}"))
    });
    (outcome, verdict)
}

fn print_seeds(what: &str, seeds: &[u64]) {
    println!("{what}: {} {:?}", seeds.len(), &seeds[..seeds.len().min(50)]);
}

/// Needs no peer: the checker vouches for each model, and a clash must not meet one.
#[test]
fn no_model_is_refused_and_nearly_all_is_proved() {
    let (mut unproven, mut faulty) = (Vec::new(), Vec::new());
    for seed in seeds(1000) {
        match catch_unwind(|| reason(&generate::any(seed))) {
            Ok(Ok(outcome)) if outcome.is_complete && !outcome.has_unknown_answer => {}
            Ok(Ok(_)) => unproven.push(seed),
            Ok(Err(_)) | Err(_) => faulty.push(seed),
        }
    }
    print_seeds("not proven", &unproven);
    print_seeds("faults", &faulty);
    if let Some(&seed) = faulty.first() {
        let small = generate::any(seed).shrink(|case| catch_unwind(|| reason(case)).is_err());
        panic!("FL0_SEED={seed} fails:\n{}", small.document());
    } else if let ([seed], 1) = (&unproven[..], seeds(1000).count()) {
        let is_open =
            |case: &Case| reason(case).is_ok_and(|it| !it.is_complete || it.has_unknown_answer);
        panic!("not proven:\n{}", generate::any(*seed).shrink(is_open).document());
    }
    assert!(unproven.len() * 200 <= seeds(1000).count(), "under 99.5% are proven");
}

#[test]
#[ignore = "needs HermiT and Konclude"]
fn fl0_never_contradicts_hermit() {
    let [mut unchecked, mut respelled, mut overruled, mut faulty] = [const { Vec::new() }; 4];
    let mut totals = [0; 2];
    let [mut unproven, mut unanswered] = [(); 2].map(|()| [Vec::new(), Vec::new()]);
    for (seed, case) in cases() {
        let (outcome, verdict) = judge(&case);
        match verdict {
            Verdict::Agreed => {}
            Verdict::Unchecked => unchecked.push(seed),
            Verdict::Respelled => respelled.push(seed),
            Verdict::Overruled => overruled.push(seed),
            Verdict::Fault(fault) => {
                println!("FL0_SEED={seed}: {fault}");
                faulty.push(seed);
            }
        }
        let group = usize::from(!case.is_horn);
        totals[group] += 1;
        unproven[group].extend((!outcome.is_complete).then_some(seed));
        unanswered[group].extend(outcome.has_unknown_answer.then_some(seed));
        if seeds(CASES).count() == 1 {
            println!("{}", case.document());
        }
    }
    for (group, title) in ["Horn", "other"].into_iter().enumerate() {
        let proven = totals[group] - unproven[group].len();
        let share = 100.0 * proven as f64 / totals[group].max(1) as f64;
        println!("{proven} of {} {title} cases are proven ({share:.2}%)", totals[group]);
        print_seeds("  not proven", &unproven[group]);
        print_seeds("  with an unknown answer", &unanswered[group]);
    }
    print_seeds("HermiT has no result", &unchecked);
    print_seeds("HermiT agrees once 2.0 is spelled 2", &respelled);
    print_seeds("Konclude sides with fl0 against HermiT", &overruled);
    print_seeds("faults", &faulty);

    if let Some(&seed) = faulty.first() {
        let fails = |case: &Case| matches!(judge(case).1, Verdict::Fault(_));
        let small = generate::any(seed).shrink(fails);
        if let Verdict::Fault(fault) = judge(&small).1 {
            println!("{fault}, in\n{}", small.document());
        }
        panic!("FL0_SEED={seed} fails");
    }
    assert!(totals != [0; 2], "no case was run");
    if seeds(CASES).count() > 1 {
        assert!(unproven[0].is_empty(), "a Horn case is not proven");
        let is_enough = 100 * (totals[1] - unproven[1].len()) >= PROVEN_BEYOND_HORN * totals[1];
        assert!(is_enough, "fewer than {PROVEN_BEYOND_HORN}% of the other cases are proven");
    }
}

/// It does not run fl0, so it also serves to fill the cache.
#[test]
#[ignore = "needs HermiT"]
fn the_cases_are_worth_asking() {
    let [mut total, mut decided, mut consistent, mut pairs, mut empty, mut yes] = [0; 6];
    for (_, case) in cases() {
        total += 1;
        let Some(hierarchy) = hermit().classify(&case) else { continue };
        decided += 1;
        if hierarchy.subsumes("Thing", "Nothing") {
            continue;
        }
        consistent += 1;
        let is_empty = |class: &&str| hierarchy.subsumes(class, "Nothing");
        let (unsatisfiable, others): (Vec<_>, Vec<_>) =
            ["A", "B", "C", "D", "E", "F", "G", "H"].into_iter().partition(is_empty);
        for sub in &others {
            pairs +=
                others.iter().filter(|&sup| sub != sup && hierarchy.subsumes(sub, sup)).count();
        }
        empty += unsatisfiable.len();
        yes += ["Q0", "Q1", "Q2"].into_iter().filter(is_empty).count();
    }
    println!(
        "HermiT decides {decided} of {total} cases. The {consistent} consistent ones have {pairs} \
         subsumptions, {empty} unsatisfiable classes and {yes} questions whose answer is yes."
    );
    if total >= 100 {
        assert!(100 * decided >= 95 * total && 100 * consistent >= 70 * total);
        assert!(pairs >= 3 * consistent && 2 * yes >= consistent);
    }
}
