//! All that follows about the named individuals, a batch at a time.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::boundary::{Failure, guard};
use super::codes::*;
use super::containers::fl0_table;
use super::control::fl0_control;
use super::ids;
use super::pointers::{Out, give_new, handle, release};
use super::reasoner::{fl0_reasoner, query};
use crate::{Control, Fact, FactFilter, Facts, Reasoner};

/// The facts that are still to be read. Edits do not change them, and they outlive their reasoner.
pub struct fl0_facts(Mutex<Facts>);

impl fl0_facts {
    fn lock(&self) -> MutexGuard<'_, Facts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn row(fact: Fact) -> [u32; 4] {
    match fact {
        Fact::Type(one, class) => [FL0_FACT_TYPE, one.id(), FL0_NONE, class.id()],
        Fact::Value(one, property, value) => [FL0_FACT_VALUE, one.id(), property.id(), value.id()],
        Fact::Same(one, other) => [FL0_FACT_SAME, one.id(), FL0_NONE, other.id()],
    }
}

/// Finds the types, property values and equalities of the named individuals, without the top class,
/// the top properties, and that each is the same as itself. If `count` is not 0, it finds only the
/// values of those named `properties`. `only_new` leaves out what an axiom asserts.
///
/// Query. Read the result with `fl0_facts_next`, and free it with `fl0_facts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_facts(
    reasoner: *const fl0_reasoner,
    properties: *const fl0_id,
    count: usize,
    only_new: bool,
    control: *const fl0_control,
    out: *mut *mut fl0_facts,
) -> fl0_status {
    let ask = |reasoner: &Reasoner, control: &Control| {
        let wanted = (properties, count, "properties");
        let wanted = unsafe { ids::all(reasoner.ontology(), wanted, ids::term)? };
        let filter = wanted.into_iter().fold(FactFilter::new(), FactFilter::property);
        Ok(fl0_facts(reasoner.facts(&filter.only_new(only_new), control)?.into()))
    };
    unsafe { give_new(out, || query(reasoner, control, ask)) }
}

/// Frees facts. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_facts_free(facts: *mut fl0_facts) {
    unsafe { release(facts) }
}

/// Takes the next facts, at most `limit` of them, which must not be 0. The table has no rows once all
/// are taken. A row is an `fl0_fact`, the individual, the property or `FL0_NONE`, and the class,
/// value or other individual. The facts of one individual come together.
///
/// Any thread. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_facts_next(
    facts: *mut fl0_facts,
    limit: usize,
    out: *mut *mut fl0_table,
) -> fl0_status {
    let take = || match unsafe { handle(facts, "facts")? } {
        _ if limit == 0 => Err(Failure::invalid("limit is 0")),
        facts => Ok(fl0_table::of(facts.lock().by_ref().take(limit).map(row))),
    };
    unsafe { give_new(out, take) }
}

/// Tells whether it is proved that no fact is missing. `*consistent` is false if the axioms were found
/// to have no model: then everything follows, and nothing is listed.
///
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_facts_state(
    facts: *const fl0_facts,
    complete: *mut bool,
    consistent: *mut bool,
) -> fl0_status {
    guard(|| unsafe {
        let facts = handle(facts, "facts")?.lock();
        let outputs = (Out::new(complete, "complete")?, Out::new(consistent, "consistent")?);
        outputs.0.set(facts.is_complete());
        outputs.1.set(facts.is_consistent());
        Ok(())
    })
}
