//! Subsumption and the questions that come down to it.

use std::ptr::null;

use super::boundary::{Failure, Outcome, guard};
use super::codes::*;
use super::containers::fl0_list;
use super::control::fl0_control;
use super::ids;
use super::pointers::{Out, give, give_array, give_new};
use super::reasoner::{fl0_reasoner, query};
use crate::{Answer, Concept, Control, Reasoner};

fn code(answer: Answer) -> fl0_answer {
    match answer {
        Answer::Yes => FL0_YES,
        Answer::No => FL0_NO,
        Answer::Unknown => FL0_UNKNOWN,
    }
}

/// Runs a query about `N` concepts.
pub(super) unsafe fn query_about<T, const N: usize>(
    reasoner: *const fl0_reasoner,
    ids: [fl0_id; N],
    control: *const fl0_control,
    body: impl FnOnce(&Reasoner, [Concept; N], &Control) -> crate::Result<T>,
) -> Outcome<T> {
    let checked = |reasoner: &Reasoner, control: &Control| {
        let mut concepts = [Concept::THING; N];
        for (concept, id) in concepts.iter_mut().zip(ids) {
            *concept = ids::concept(reasoner.ontology(), id)?;
        }
        Ok(body(reasoner, concepts, control)?)
    };
    unsafe { query(reasoner, control, checked) }
}

/// Brings the axioms into normal form now. Otherwise the first query does.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_prepare(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
) -> fl0_status {
    guard(|| unsafe { query(reasoner, control, |r, c| Ok(r.prepare(c)?)) })
}

/// Tells whether the concept `sub` is subsumed by the concept `sup`. It does not classify.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_subsumes(
    reasoner: *const fl0_reasoner,
    sub: fl0_id,
    sup: fl0_id,
    control: *const fl0_control,
    out: *mut fl0_answer,
) -> fl0_status {
    let ask = |r: &Reasoner, [sub, sup]: [Concept; 2], c: &Control| r.subsumes(sub, sup, c);
    unsafe { give(out, || query_about(reasoner, [sub, sup], control, ask).map(code)) }
}

/// Sets `out[i]`, for each i below `count`, to whether `subs[i]` is subsumed by `sups[i]`. The
/// questions share their work.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_subsumes_each(
    reasoner: *const fl0_reasoner,
    subs: *const fl0_id,
    sups: *const fl0_id,
    count: usize,
    control: *const fl0_control,
    out: *mut fl0_answer,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let pairs = unsafe { ids::pairs(reasoner.ontology(), subs, sups, count)? };
        Ok(reasoner.subsumes_each(&pairs, control)?.into_iter().map(code).collect())
    };
    unsafe { give_array(out, count, || query(reasoner, control, ask)) }
}

/// Tells whether an axiom follows from the added ones.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_entails(
    reasoner: *const fl0_reasoner,
    axiom: fl0_id,
    control: *const fl0_control,
    out: *mut fl0_answer,
) -> fl0_status {
    let ask = |r: &Reasoner, c: &Control| Ok(code(r.entails(ids::axiom(r.ontology(), axiom)?, c)?));
    unsafe { give(out, || query(reasoner, control, ask)) }
}

/// Tells whether the concept `term` can have an element.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_is_satisfiable(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    control: *const fl0_control,
    out: *mut fl0_answer,
) -> fl0_status {
    unsafe {
        give(out, || {
            query_about(reasoner, [term], control, |r, [t], c| r.is_satisfiable(t, c).map(code))
        })
    }
}

/// Tells whether the axioms have a model.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_is_consistent(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    out: *mut fl0_answer,
) -> fl0_status {
    unsafe { give(out, || query(reasoner, control, |r, c| Ok(code(r.is_consistent(c)?)))) }
}

/// Lists the classes that subsume the concept `term`, by id, with `FL0_THING` and, if `term` is a
/// class, itself. For an unsatisfiable concept these are all classes and `FL0_NOTHING`. It does not
/// classify.
///
/// Query. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_subsumers(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    control: *const fl0_control,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe {
        let ask = || query_about(reasoner, [term], control, |r, [t], c| r.subsumers(t, c));
        give_new(out, || ask().map(fl0_list::of))
    }
}

/// Lists the classes directly above the concept `term`. It does not classify.
///
/// Query. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_direct_subsumers(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    control: *const fl0_control,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe {
        let ask = || query_about(reasoner, [term], control, |r, [t], c| r.direct_subsumers(t, c));
        give_new(out, || ask().map(fl0_list::of))
    }
}

/// Gives true if it is proved that the concept `term` has no other subsumers than those found.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_is_complete_for(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    control: *const fl0_control,
    out: *mut bool,
) -> fl0_status {
    unsafe {
        give(out, || query_about(reasoner, [term], control, |r, [t], c| r.is_complete_for(t, c)))
    }
}

/// Divides the work between fl0 and a reasoner for all of OWL 2 DL. `*answered` lists the classes
/// whose subsumers and satisfiability fl0 gives completely. `*rest` lists the axioms that the other
/// reasoner needs for all other classes, and to tell whether the ontology is consistent.
///
/// Query. Free both lists with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_split(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    answered: *mut *mut fl0_list,
    rest: *mut *mut fl0_list,
) -> fl0_status {
    guard(|| unsafe {
        let (answered, rest) = (Out::new(answered, "answered")?, Out::new(rest, "rest")?);
        let split = query(reasoner, control, |r, c| Ok(r.split(c)?))?;
        answered.set_new(fl0_list::of(split.answered()));
        rest.set_new(fl0_list::of(split.rest()));
        Ok(())
    })
}

/// Lists the added axioms that reasoning leaves out: those that were not understood or have no meaning,
/// and under `FL0_LOGIC_FL` all that are skipped.
///
/// Query. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_unused_axioms(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { give_new(out, || query(reasoner, null(), |r, _| Ok(fl0_list::of(r.unused_axioms())))) }
}

/// Gives a counter of the work that was done since the reasoner was made or last discarded what it
/// had derived.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_statistic(
    reasoner: *const fl0_reasoner,
    statistic: fl0_statistic,
    out: *mut u64,
) -> fl0_status {
    let read = |reasoner: &Reasoner, _: &Control| {
        let statistics = reasoner.statistics();
        match statistic {
            FL0_STATISTIC_ROUNDS => Ok(statistics.rounds),
            FL0_STATISTIC_TREES => Ok(statistics.trees),
            FL0_STATISTIC_FACTS => Ok(statistics.facts),
            FL0_STATISTIC_BOUND_ATTEMPTS => Ok(statistics.bound_attempts),
            FL0_STATISTIC_RECLASSIFIED => Ok(statistics.reclassified),
            FL0_STATISTIC_PEAK_BYTES => Ok(statistics.peak_bytes),
            FL0_STATISTIC_REFUSED_MODELS => Ok(statistics.refused_models),
            _ => Err(Failure::invalid(format!("there is no statistic {statistic}"))),
        }
    };
    unsafe { give(out, || query(reasoner, null(), read)) }
}
