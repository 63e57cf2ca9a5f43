//! Runs a property on seeded cases, and shrinks the first one that fails.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `FL0_CASES` | the number of cases for each property, in place of its own |
//! | `FL0_SEED` | the first seed; 0 if unset |
//! | `FL0_CASE` | one case in the terse form, to run alone |
//!
//! proptest is not used because it shrinks the random choices. Our generator consults the oracle,
//! so only shrinking the TBox itself leads to small cases.

use std::error::Error;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use super::{Axiom, Case, Concept, Generator};

/// What a property says about a case. An error counts as a failure, and so does a panic.
pub type Verdict<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// As `assert_eq!`, but without a panic message for each step of shrinking.
pub fn same<T: PartialEq + Debug>(got: T, expected: T, what: impl Debug) -> Verdict {
    if got == expected {
        return Ok(());
    }
    Err(format!("{what:?}\n     got: {got:?}\nexpected: {expected:?}").into())
}

fn setting(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} must be a number, not {text:?}")))
}

/// Checks `property` on `count` cases, unless the environment says otherwise.
pub fn for_each_case(count: u64, property: impl Fn(&Case) -> Verdict) {
    let fault = |case: &Case| match catch_unwind(AssertUnwindSafe(|| property(case))) {
        Ok(verdict) => verdict.err().map(|error| error.to_string()),
        Err(_) => Some("it panicked, as printed above".into()),
    };
    let check = |case: Case| {
        if let Some(message) = fault(&case) {
            let (small, message) = shrink(case, message, fault);
            panic!("the property fails on\n\n  FL0_CASE='{small:?}'\n\n{message}");
        }
    };
    if let Ok(text) = std::env::var("FL0_CASE") {
        return check(Case::parse(&text));
    }
    let first = setting("FL0_SEED").unwrap_or(0);
    (first..first + setting("FL0_CASES").unwrap_or(count)).map(Generator::case).for_each(check);
}

fn shrink(
    mut case: Case,
    mut message: String,
    fault: impl Fn(&Case) -> Option<String>,
) -> (Case, String) {
    // A fault that is a hang costs a time limit at each try.
    let end = Instant::now() + Duration::from_secs(60);
    while let Some(smaller) = smaller_cases(&case)
        .take_while(|_| Instant::now() < end)
        .find_map(|case| fault(&case).map(|message| (case, message)))
    {
        (case, message) = smaller;
    }
    (case, message)
}

fn smaller_cases(case: &Case) -> impl Iterator<Item = Case> + use<> {
    let queries = smaller_lists(&case.queries, 0, |(sub, sup)| smaller_pairs(sub, sup));
    let tboxes = smaller_lists(&case.tbox, 0, smaller_axioms);
    let (first, second) = (case.clone(), case.clone());
    let with_queries = queries.into_iter().map(move |queries| Case { queries, ..first.clone() });
    with_queries.chain(tboxes.into_iter().map(move |tbox| Case { tbox, ..second.clone() }))
}

/// The lists with one item less, if `least` remain, and then those with one item made smaller.
fn smaller_lists<T: Clone>(
    items: &[T],
    least: usize,
    smaller: impl Fn(&T) -> Vec<T>,
) -> Vec<Vec<T>> {
    let replace = |i: usize, with: &[T]| [&items[..i], with, &items[i + 1..]].concat();
    let shorter = (0..items.len()).filter(|_| items.len() > least).map(|i| replace(i, &[]));
    let changed = (0..items.len())
        .flat_map(|i| smaller(&items[i]).into_iter().map(move |item| replace(i, &[item])));
    shorter.chain(changed).collect()
}

fn smaller_pairs(sub: &Concept, sup: &Concept) -> Vec<(Concept, Concept)> {
    let left = smaller_concepts(sub).into_iter().map(|sub| (sub, sup.clone()));
    left.chain(smaller_concepts(sup).into_iter().map(|sup| (sub.clone(), sup))).collect()
}

fn smaller_axioms(axiom: &Axiom) -> Vec<Axiom> {
    let lists = |all| smaller_lists(all, 2, smaller_concepts).into_iter();
    match axiom {
        Axiom::Sub(sub, sup) => {
            smaller_pairs(sub, sup).into_iter().map(|(c, d)| Axiom::Sub(c, d)).collect()
        }
        Axiom::Equivalent(all) => {
            let halves = axiom.gcis().into_iter().map(|(c, d)| Axiom::Sub(c, d));
            halves.chain(lists(all).map(Axiom::Equivalent)).collect()
        }
        Axiom::Disjoint(all) => lists(all).map(Axiom::Disjoint).collect(),
        Axiom::Range(role, range) => {
            smaller_concepts(range).into_iter().map(|c| Axiom::Range(*role, c)).collect()
        }
        Axiom::Declare(_) => Vec::new(),
    }
}

fn smaller_concepts(concept: &Concept) -> Vec<Concept> {
    match concept {
        Concept::And(all) => {
            let lists = smaller_lists(all, 2, smaller_concepts).into_iter().map(Concept::And);
            all.iter().cloned().chain(lists).collect()
        }
        Concept::All(role, filler) => {
            let inside = smaller_concepts(filler).into_iter().map(|c| Concept::all(&[*role], c));
            std::iter::once((**filler).clone()).chain(inside).collect()
        }
        _ => Vec::new(),
    }
}
