//! Minimal sets of axioms, given only a way to tell whether a set is enough.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::control::Monitor;
use crate::{Axiom, Result, Stage};

/// Adds to `kept` a minimal part of `open` with which it is enough, as it is with all. It leaves out
/// ever smaller runs, from the end, which takes few tests whether few or many can go.
pub(super) fn minimize(
    mut kept: Vec<Axiom>,
    mut open: Vec<Axiom>,
    mut is_enough: impl FnMut(&[Axiom], &[Axiom]) -> Result<bool>,
) -> Result<Vec<Axiom>> {
    let mut run = open.len();
    while !open.is_empty() {
        let rest = open.len().saturating_sub(run);
        if is_enough(&kept, &open[..rest])? {
            open.truncate(rest);
            run *= 2;
        } else if open.len() - rest == 1 {
            kept.extend(open.pop());
        } else {
            run = (open.len() - rest) / 2;
        }
        run = run.min(open.len());
    }
    Ok(kept)
}

/// Leaves out of `axioms`, which are enough, halves and then ever smaller runs. As the set shrinks
/// with the runs, all tests together cost a few of the first, wherever the needed axioms stand.
pub(super) fn narrow(
    mut axioms: Vec<Axiom>,
    mut is_enough: impl FnMut(&[Axiom], &[Axiom]) -> Result<bool>,
) -> Result<Vec<Axiom>> {
    const SHORTEST_RUN: usize = 8;
    /// With more runs left than this, so many axioms are needed that halving gains nothing.
    const MOST_RUNS: usize = 128;
    let mut run = axioms.len().div_ceil(2);
    while run >= SHORTEST_RUN && axioms.len() / run <= MOST_RUNS {
        let mut end = axioms.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            if is_enough(&axioms[..start], &axioms[end..])? {
                axioms.drain(start..end);
            }
            end = start;
        }
        run = run.div_ceil(2);
    }
    Ok(axioms)
}

/// A part of the search for justifications: those that have none of `without`, and all of `with`.
#[derive(Default)]
struct Branch {
    without: Vec<Axiom>,
    with: Vec<Axiom>,
    /// The place of a known justification that has none of `without`.
    known: usize,
}

/// Up to `limit` minimal sets, by Reiter's hitting-set tree: another one lacks an axiom of each known
/// one. `find` gives one that has none of some axioms, and `always` the axioms that all have.
pub(super) fn minimal_sets(
    mut find: impl FnMut(&[Axiom]) -> Result<Option<Vec<Axiom>>>,
    always: impl FnOnce() -> FxHashSet<Axiom>,
    limit: usize,
    monitor: &Monitor<'_>,
) -> Result<Vec<Vec<Axiom>>> {
    monitor.report(Stage::Explaining, 0, 0)?;
    let mut found = Vec::from_iter(if limit > 0 { find(&[])? } else { None });
    if found.is_empty() || limit == 1 {
        return Ok(found);
    }
    let always = always();
    // Sets of axioms without which the claim fails.
    let mut repairs: Vec<Vec<Axiom>> = Vec::new();
    let (mut open, mut bytes) = (VecDeque::from([Branch::default()]), 0);
    while let Some(Branch { without, mut with, known }) = open.pop_front() {
        for axiom in found[known].clone() {
            if always.contains(&axiom) || with.contains(&axiom) {
                continue;
            }
            let without = [&without[..], &[axiom]].concat();
            bytes += size_of::<Branch>() + size_of_val(&*with) + size_of_val(&*without);
            monitor.report(Stage::Explaining, found.len(), 0)?;
            monitor.limits.check_memory(bytes)?;
            let is_left_out = |axiom| without.contains(axiom);
            let mut known = found.iter().position(|known| !known.iter().any(is_left_out));
            if known.is_none() && !repairs.iter().any(|repair| repair.iter().all(is_left_out)) {
                match find(&without)? {
                    Some(new) => {
                        known = Some(found.len());
                        found.push(new);
                    }
                    None => repairs.push(without.clone()),
                }
            }
            if found.len() == limit {
                return Ok(found);
            }
            open.extend(known.map(|known| Branch { without, with: with.clone(), known }));
            with.push(axiom);
        }
    }
    Ok(found)
}
