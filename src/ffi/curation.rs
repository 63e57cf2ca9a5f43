//! What is wrong with an ontology, what an edit has changed, and which axioms are to blame.

use super::boundary::{Failure, guard};
use super::codes::*;
use super::containers::{Number, fl0_list, fl0_table};
use super::control::fl0_control;
use super::ids;
use super::pointers::Out;
use super::reasoner::{fl0_reasoner, query, query_with};
use super::related::find;
use crate::{
    Change, ChangeKind, Class, Control, Flaw, Justification, Reasoner, RootCause, Suspect,
};

/// Finds the offenders of one kind, each in a row. All of them are certain, and `*complete` tells
/// whether it is proved that there are no more.
///
/// Query. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_flaws(
    reasoner: *const fl0_reasoner,
    flaw: fl0_flaw,
    control: *const fl0_control,
    groups: *mut *mut fl0_table,
    complete: *mut bool,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let flaw = match flaw {
            FL0_FLAW_UNSATISFIABLE => Flaw::Unsatisfiable,
            FL0_FLAW_EQUIVALENT => Flaw::Equivalent,
            FL0_FLAW_EMPTY_PROPERTY => Flaw::EmptyProperty,
            FL0_FLAW_MISSING_IMPORT => Flaw::MissingImport,
            _ => return Err(Failure::invalid(format!("there is no flaw {flaw}"))),
        };
        Ok(reasoner.flaws(flaw, control)?)
    };
    unsafe { find(reasoner, control, groups, complete, ask) }
}

fn change_row(change: &Change) -> [u32; 5] {
    let kind = match change.kind() {
        ChangeKind::Added => FL0_CHANGE_ADDED,
        ChangeKind::Removed => FL0_CHANGE_REMOVED,
        ChangeKind::Unsatisfiable => FL0_CHANGE_UNSATISFIABLE,
        ChangeKind::Repaired => FL0_CHANGE_REPAIRED,
        ChangeKind::GainedEquivalence => FL0_CHANGE_GAINED_EQUIVALENCE,
        ChangeKind::LostEquivalence => FL0_CHANGE_LOST_EQUIVALENCE,
        ChangeKind::GainedSuperclass => FL0_CHANGE_GAINED_SUPERCLASS,
        ChangeKind::LostSuperclass => FL0_CHANGE_LOST_SUPERCLASS,
        ChangeKind::Unknown => FL0_CHANGE_UNKNOWN,
    };
    let (is_asserted, is_derived) = (change.is_asserted().into(), change.is_derived().into());
    [kind, change.class().id(), change.other().number(), is_asserted, is_derived]
}

/// Finds how the class hierarchy differs from that of `old`, or if that is NULL, from the asserted
/// one. Classes are matched by name, and all ids are those of `reasoner`.
///
/// `*changes` has the differences from which the others follow. A row is an `fl0_change`, the class,
/// the other class or `FL0_NONE`, 1 if an axiom asserts it, and 1 if the class is unsatisfiable or
/// repaired only because another one is. `*gained` and `*lost`, which may be NULL, have a row for
/// each subclass and superclass that only one version has. A pair is lost only if it is refuted.
/// `*complete` tells whether both hierarchies are proved complete.
///
/// Query, of both reasoners. Free the tables with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_diff(
    reasoner: *const fl0_reasoner,
    old: *const fl0_reasoner,
    control: *const fl0_control,
    changes: *mut *mut fl0_table,
    gained: *mut *mut fl0_table,
    lost: *mut *mut fl0_table,
    complete: *mut bool,
) -> fl0_status {
    guard(|| unsafe {
        let (changes, complete) = (Out::new(changes, "changes")?, Out::new(complete, "complete")?);
        let (gained, lost) = (Out::optional(gained, "gained")?, Out::optional(lost, "lost")?);
        let diff = query_with(reasoner, old, control, |new, old, control| {
            Ok(old.map_or_else(|| new.diff_asserted(control), |old| new.diff(old, control))?)
        })?;
        let table = |pairs: &[(Class, Class)]| fl0_table::of(pairs.iter().map(|it| [it.0, it.1]));
        changes.set_new(fl0_table::of(diff.changes().iter().map(change_row)));
        gained.set_new(table(diff.gained()));
        lost.set_new(table(diff.lost()));
        complete.set(diff.is_complete());
        Ok(())
    })
}

/// Finds why classes are unsatisfiable, or the axioms have no model. The axioms that `old` lacks are
/// blamed first; it may be NULL.
///
/// `*suspects` has the most suspect axiom first. A row is the axiom, the number of classes that it
/// helps to explain, and 1 if `old` lacks it. A row of `*roots` is a class that is unsatisfiable by
/// itself, or `FL0_THING` for an inconsistency, and then the classes that depend on it. The same row
/// of `*reasons` is a justification for it, or empty if none was found within the budget. `*repair`
/// lists a few axioms without which none of the classes is found to be unsatisfiable. `*flags` has
/// the bits `FL0_DIAGNOSIS_*`.
///
/// Query, of both reasoners. Free the results with `fl0_table_free` and `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_diagnose(
    reasoner: *const fl0_reasoner,
    old: *const fl0_reasoner,
    control: *const fl0_control,
    suspects: *mut *mut fl0_table,
    roots: *mut *mut fl0_table,
    reasons: *mut *mut fl0_table,
    repair: *mut *mut fl0_list,
    flags: *mut u32,
) -> fl0_status {
    guard(|| unsafe {
        let (suspects, roots) = (Out::new(suspects, "suspects")?, Out::new(roots, "roots")?);
        let (reasons, repair) = (Out::new(reasons, "reasons")?, Out::new(repair, "repair")?);
        let flags = Out::new(flags, "flags")?;
        let found = query_with(reasoner, old, control, |new, old, control| {
            Ok(new.diagnose(old.map(Reasoner::ontology), control)?)
        })?;
        let row = |it: &Suspect| [it.axiom().id(), it.classes().number(), it.is_new().into()];
        let justifications = found.roots().iter().map(RootCause::justification);
        suspects.set_new(fl0_table::of(found.suspects().iter().map(row)));
        roots.set_new(fl0_table::of(found.roots().iter().map(RootCause::classes)));
        reasons.set_new(fl0_table::of(
            justifications.map(|it| it.map_or(&[][..], Justification::axioms)),
        ));
        repair.set_new(fl0_list::of(found.repair()));
        flags.set(
            (u32::from(found.is_complete()) * FL0_DIAGNOSIS_COMPLETE)
                | (u32::from(found.is_repair_proved()) * FL0_DIAGNOSIS_REPAIR_PROVED),
        );
        Ok(())
    })
}

/// Finds each subject, role and object such that every instance of the subject has a value for the
/// role in the object. Both are satisfiable classes other than `FL0_THING`. If `count` is not 0, only
/// those `roles` are tried. `direct` leaves out the rows that follow from others by the hierarchies
/// or by transitivity. `*complete` tells whether it is proved that no row is missing.
///
/// Query. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_relation_graph(
    reasoner: *const fl0_reasoner,
    roles: *const fl0_id,
    count: usize,
    direct: bool,
    control: *const fl0_control,
    rows: *mut *mut fl0_table,
    complete: *mut bool,
) -> fl0_status {
    guard(|| unsafe {
        let (rows, complete) = (Out::new(rows, "rows")?, Out::new(complete, "complete")?);
        let graph = query(reasoner, control, |reasoner, control| {
            let roles = ids::all(reasoner.ontology(), (roles, count, "roles"), ids::role)?;
            Ok(reasoner.relation_graph(&roles, direct, control)?)
        })?;
        rows.set_new(fl0_table::of(
            graph.rows().iter().map(|it| [it.0.id(), it.1.id(), it.2.id()]),
        ));
        complete.set(graph.is_complete());
        Ok(())
    })
}
