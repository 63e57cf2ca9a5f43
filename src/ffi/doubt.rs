//! What is not proved, and why.

use super::boundary::{Outcome, guard};
use super::codes::*;
use super::containers::{Number, fl0_list, fl0_table};
use super::control::fl0_control;
use super::ids;
use super::pointers::Out;
use super::query::query_about;
use super::reasoner::{fl0_reasoner, query};
use crate::{Cause, Class, Control, Doubt, OpenClass, Reasoner};

fn code(doubt: Doubt) -> fl0_cause {
    match doubt.cause() {
        Cause::Unread => FL0_CAUSE_UNREAD,
        Cause::Restriction => FL0_CAUSE_RESTRICTION,
        Cause::Rule => FL0_CAUSE_RULE,
        Cause::Key => FL0_CAUSE_KEY,
        Cause::Data => FL0_CAUSE_DATA,
        Cause::Counting => FL0_CAUSE_COUNTING,
        Cause::Growth => FL0_CAUSE_GROWTH,
        Cause::Cases => FL0_CAUSE_CASES,
        Cause::Skipped => FL0_CAUSE_SKIPPED,
        Cause::Bug => FL0_CAUSE_BUG,
    }
}

unsafe fn give_doubt(
    cause: *mut fl0_cause,
    axiom: *mut fl0_id,
    find: impl FnOnce() -> Outcome<Option<Doubt>>,
) -> fl0_status {
    guard(|| unsafe {
        let (cause, axiom) = (Out::new(cause, "cause")?, Out::new(axiom, "axiom")?);
        let doubt = find()?;
        cause.set(doubt.map_or(FL0_CAUSE_NONE, code));
        axiom.set(doubt.and_then(Doubt::axiom).number());
        Ok(())
    })
}

/// Tells why `fl0_reasoner_subsumes` answers `FL0_UNKNOWN`, or gives `FL0_CAUSE_NONE` if it does
/// not. `*axiom` is an axiom at which the proof stopped, or `FL0_NONE`.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_doubt(
    reasoner: *const fl0_reasoner,
    sub: fl0_id,
    sup: fl0_id,
    control: *const fl0_control,
    cause: *mut fl0_cause,
    axiom: *mut fl0_id,
) -> fl0_status {
    unsafe {
        let find = || query_about(reasoner, [sub, sup], control, |r, [a, b], c| r.doubt(a, b, c));
        give_doubt(cause, axiom, find)
    }
}

/// As `fl0_reasoner_doubt`, for what `fl0_reasoner_entails` answers about `conclusion`.
///
/// Query.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_entailment_doubt(
    reasoner: *const fl0_reasoner,
    conclusion: fl0_id,
    control: *const fl0_control,
    cause: *mut fl0_cause,
    axiom: *mut fl0_id,
) -> fl0_status {
    let ask = |r: &Reasoner, c: &Control| {
        Ok(r.entails_all(&[ids::axiom(r.ontology(), conclusion)?], c)?.1)
    };
    unsafe { give_doubt(cause, axiom, || query(reasoner, control, ask)) }
}

/// Lists the open classes by id: those that may have more superclasses than
/// `fl0_reasoner_classify` gives. `FL0_THING` can be one.
///
/// The other outputs run parallel to `*classes`, and each may be NULL: an `fl0_cause`, an axiom to
/// blame or `FL0_NONE`, and a row with the only further superclasses that the class can have. So the
/// taxonomy is a lower bound, and with these rows an upper bound. A row is `FL0_NOTHING` alone if
/// no model of the class was found; with any other row the class is satisfiable.
///
/// Query. Free the results with `fl0_list_free` and `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_open_classes(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    classes: *mut *mut fl0_list,
    causes: *mut *mut fl0_list,
    axioms: *mut *mut fl0_list,
    possible: *mut *mut fl0_table,
) -> fl0_status {
    guard(|| unsafe {
        let (classes, causes) = (Out::new(classes, "classes")?, Out::optional(causes, "causes")?);
        let axioms = Out::optional(axioms, "axioms")?;
        let possible = Out::optional(possible, "possible")?;
        let open = query(reasoner, control, |r, c| Ok(r.open_classes(c)?))?;
        let doubts = || open.iter().map(OpenClass::doubt);
        let rows = open.iter().map(|one| one.possible_superclasses().unwrap_or(&[Class::NOTHING]));
        classes.set_new(fl0_list::of(open.iter().map(OpenClass::class)));
        causes.set_new(fl0_list::of(doubts().map(code)));
        axioms.set_new(fl0_list::of(doubts().map(Doubt::axiom)));
        possible.set_new(fl0_table::of(rows));
        Ok(())
    })
}
