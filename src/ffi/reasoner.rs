//! The reasoner handle, its options, and the rule for who may use it when.
//!
//! Queries and edits take turns. Term calls do not: they share a read lock with the queries, and an
//! edit takes the write lock only once no query runs. So no writer waits for that lock behind a long
//! call, which is what lets a progress callback take the read lock a second time.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock};
use std::time::{Duration, Instant};

use super::boundary::{Failure, Outcome, guard, in_callback, long_call};
use super::codes::*;
use super::control::{controlled, fl0_control};
use super::pointers::{give_new, handle, release, retain};
use super::turns::Turns;
use crate::control::Monitor;
use crate::{Control, Logic, Ontology, Options, Reasoner};

/// A TBox, the terms that it and its queries are made of, and what has been derived from it.
pub struct fl0_reasoner {
    reasoner: RwLock<Reasoner>,
    turns: Arc<Turns>,
    edit_wait_ms: AtomicU64,
}

impl fl0_reasoner {
    pub(super) fn new(ontology: Ontology) -> Self {
        let reasoner = RwLock::new(Reasoner::new(ontology));
        Self { reasoner, turns: Arc::default(), edit_wait_ms: AtomicU64::new(0) }
    }

    fn in_turn<T>(
        &self,
        control: &Control,
        body: impl FnOnce(&Reasoner) -> Outcome<T>,
    ) -> Outcome<T> {
        let (turn, monitor) = (self.turns.query(None), Monitor::start(control));
        turn.wait(|| monitor.limits.check())?;
        body(&*self.reasoner.read().map_err(damaged)?)
    }
}

fn damaged<T>(_: PoisonError<T>) -> Failure {
    Failure::new(FL0_INTERNAL_ERROR, "an earlier fault in fl0 damaged this reasoner; free it")
}

/// Runs a term call.
pub(super) unsafe fn with_terms<T>(
    reasoner: *const fl0_reasoner,
    body: impl FnOnce(&Ontology) -> Outcome<T>,
) -> Outcome<T> {
    let shared = unsafe { handle(reasoner, "reasoner")? };
    body(shared.reasoner.read().map_err(damaged)?.ontology())
}

/// Runs a query.
pub(super) unsafe fn query<T>(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    body: impl FnOnce(&Reasoner, &Control) -> Outcome<T>,
) -> Outcome<T> {
    let shared = unsafe { retain(reasoner, "reasoner")? };
    // Also on another reasoner: two callbacks that query each other's would wait for ever.
    if in_callback() {
        return Err(Failure::new(FL0_BUSY, "a progress callback cannot make a query"));
    }
    let _running = long_call();
    unsafe { controlled(control, |control| shared.in_turn(control, |it| body(it, control))) }
}

/// Runs a query that also reads `other`, unless that is NULL.
pub(super) unsafe fn query_with<T>(
    reasoner: *const fl0_reasoner,
    other: *const fl0_reasoner,
    control: *const fl0_control,
    body: impl FnOnce(&Reasoner, Option<&Reasoner>, &Control) -> Outcome<T>,
) -> Outcome<T> {
    unsafe {
        if other.is_null() || other == reasoner || reasoner.is_null() {
            return query(reasoner, control, |it, c| body(it, (!other.is_null()).then_some(it), c));
        }
        // In one order for all threads, or two such calls could wait for each other behind edits.
        let second = retain(reasoner.max(other), "reasoner")?;
        query(reasoner.min(other), control, |low, control| {
            second.in_turn(control, |high| {
                let (it, old) = if reasoner < other { (low, high) } else { (high, low) };
                body(it, Some(old), control)
            })
        })
    }
}

/// Runs an edit.
pub(super) unsafe fn edit<T>(
    reasoner: *mut fl0_reasoner,
    body: impl FnOnce(&mut Reasoner) -> Outcome<T>,
) -> Outcome<T> {
    let shared = unsafe { handle(reasoner, "reasoner")? };
    // A callback would wait for the query that called it.
    let patience = if in_callback() { 0 } else { shared.edit_wait_ms.load(Ordering::Relaxed) };
    let (turn, start) = (shared.turns.edit(), Instant::now());
    turn.wait(|| {
        if start.elapsed() < Duration::from_millis(patience) || !turn.is_behind_query() {
            return Ok(());
        }
        let message = "a query is running on this reasoner; edit it once the query has returned, \
            or wait longer with fl0_reasoner_set_edit_wait";
        Err(Failure::new(FL0_BUSY, message))
    })?;
    body(&mut *shared.reasoner.write().map_err(damaged)?)
}

/// The body of an edit that starts reasoning afresh.
pub(super) unsafe fn rebuild(
    reasoner: *mut fl0_reasoner,
    change: impl FnOnce(&mut Ontology, Options) -> Options,
) -> fl0_status {
    guard(|| unsafe {
        edit(reasoner, |reasoner| {
            let options = reasoner.options();
            let old = std::mem::replace(reasoner, Reasoner::new(Ontology::new()));
            let mut ontology = old.into_ontology();
            let options = change(&mut ontology, options);
            *reasoner = Reasoner::with_options(ontology, options);
            Ok(())
        })
    })
}

/// Makes a reasoner with no axioms. Free it with `fl0_reasoner_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_new(out: *mut *mut fl0_reasoner) -> fl0_status {
    unsafe { give_new(out, || Ok(fl0_reasoner::new(Ontology::new()))) }
}

/// Frees a reasoner. Results that it gave stay valid. No other thread may be using it. A progress
/// callback may free the reasoner that called it, which then goes when the query returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_free(reasoner: *mut fl0_reasoner) {
    unsafe { release(reasoner) }
}

/// Lets each edit wait this long for the queries that began before it. Queries that begin later wait
/// for the edit, so they cannot starve it. If the time runs out, the edit returns `FL0_BUSY` and
/// has changed nothing. The default is 0, and `UINT64_MAX` waits for ever. An edit in a progress
/// callback never waits for a query.
///
/// Any thread; applies to edits that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_edit_wait(
    reasoner: *mut fl0_reasoner,
    milliseconds: u64,
) -> fl0_status {
    guard(|| {
        let shared = unsafe { handle(reasoner, "reasoner")? };
        shared.edit_wait_ms.store(milliseconds, Ordering::Relaxed);
        Ok(())
    })
}

/// Sets which axioms are used. The default is `FL0_LOGIC_OWL`.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_logic(
    reasoner: *mut fl0_reasoner,
    logic: fl0_logic,
) -> fl0_status {
    let logic = match logic {
        FL0_LOGIC_OWL => Logic::Owl,
        FL0_LOGIC_FL => Logic::Fl,
        _ => return guard(|| Err(Failure::invalid(format!("there is no logic {logic}")))),
    };
    unsafe { rebuild(reasoner, |_, options| options.logic(logic)) }
}

/// Multiplies the budget for proofs, which is counted in work and not in time. The default is 1,
/// and 0 tries no cases. When the budget is spent, classes stay open and the query succeeds.
/// With `FL0_EFFORT_MAX` there is no budget, and only a control stops a query.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_effort(
    reasoner: *mut fl0_reasoner,
    effort: u32,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.effort(effort)) }
}

/// Sets whether the models that needed no search are checked too, which takes several times as long.
/// It is off by default. See `FL0_STATISTIC_REFUSED_MODELS`.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_verify(
    reasoner: *mut fl0_reasoner,
    enabled: bool,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.verify(enabled)) }
}

/// Sets how many threads one query may use. The default, 0, chooses by the machine and the work.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_threads(
    reasoner: *mut fl0_reasoner,
    threads: u32,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.threads(threads as usize)) }
}

/// Sets whether nodes that start with the same names share one subtree. It is on by default, and
/// changes no answer.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_global_caching(
    reasoner: *mut fl0_reasoner,
    enabled: bool,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.global_caching(enabled)) }
}

/// Sets whether children are left out for roles that cannot affect their parent. It is on by
/// default, and changes no answer.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_role_filtering(
    reasoner: *mut fl0_reasoner,
    enabled: bool,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.role_filtering(enabled)) }
}

/// Sets whether the nodes below a blocked node are blocked too. It is on by default, and changes
/// no answer.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_ancestor_blocking(
    reasoner: *mut fl0_reasoner,
    enabled: bool,
) -> fl0_status {
    unsafe { rebuild(reasoner, |_, options| options.ancestor_blocking(enabled)) }
}

/// Sets how deeply later terms, axioms and queries may be nested. The default is 100000. Past the
/// limit a call returns `FL0_INPUT_LIMIT`. Nesting takes no stack, so any limit is safe.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_max_depth(
    reasoner: *mut fl0_reasoner,
    depth: u32,
) -> fl0_status {
    unsafe {
        rebuild(reasoner, |ontology, options| {
            ontology.set_max_depth(depth);
            options
        })
    }
}
