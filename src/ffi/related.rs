//! The classes, properties, individuals and values that stand in some relation to a term.

use super::boundary::{Failure, Outcome, guard};
use super::codes::*;
use super::containers::fl0_table;
use super::control::fl0_control;
use super::ids;
use super::pointers::Out;
use super::reasoner::{fl0_reasoner, query};
use crate::{Control, Found, Reasoner, Relation};

pub(super) unsafe fn find(
    reasoner: *const fl0_reasoner,
    control: *const fl0_control,
    groups: *mut *mut fl0_table,
    complete: *mut bool,
    ask: impl FnOnce(&Reasoner, &Control) -> Outcome<Found>,
) -> fl0_status {
    guard(|| unsafe {
        let (groups, complete) = (Out::new(groups, "groups")?, Out::new(complete, "complete")?);
        let found = query(reasoner, control, ask)?;
        groups.set_new(fl0_table::of(found.groups()));
        complete.set(found.is_complete());
        Ok(())
    })
}

/// Finds what stands in `relation` to `subject`, or with `direct` only the nearest where the
/// relation has an order. A row of `*groups` has equivalent classes, equivalent properties or the
/// same individuals. Top and bottom are included, and so are the inverses of object properties.
///
/// All that is found holds. `*complete` tells whether it is proved that nothing is missing. If the
/// axioms have no model, everything is in one row.
///
/// Query. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_related(
    reasoner: *const fl0_reasoner,
    relation: fl0_relation,
    subject: fl0_id,
    direct: bool,
    control: *const fl0_control,
    groups: *mut *mut fl0_table,
    complete: *mut bool,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let unknown = || Failure::invalid(format!("there is no relation {relation}"));
        let relation = Relation::from_code(relation).ok_or_else(unknown)?;
        let subject = ids::term(reasoner.ontology(), subject)?;
        Ok(if direct {
            reasoner.directly_related(relation, subject, control)?
        } else {
            reasoner.related(relation, subject, control)?
        })
    };
    unsafe { find(reasoner, control, groups, complete, ask) }
}

/// Finds the values that `individual` has for `property`: named individuals for an object property
/// or its inverse, and literals, one to a row, for a data property. The outputs are as those of
/// `fl0_reasoner_related`.
///
/// Query. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_values(
    reasoner: *const fl0_reasoner,
    individual: fl0_id,
    property: fl0_id,
    control: *const fl0_control,
    groups: *mut *mut fl0_table,
    complete: *mut bool,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let term = |id| ids::term(reasoner.ontology(), id);
        Ok(reasoner.values(term(individual)?, term(property)?, control)?)
    };
    unsafe { find(reasoner, control, groups, complete, ask) }
}
