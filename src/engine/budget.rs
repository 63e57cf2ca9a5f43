//! The budgets for OWL 2, and what each kind of step is charged.
//!
//! Work is counted and not timed, so that a run gives the same result on every machine. A unit is
//! about the time of one derived fact, some tens of nanoseconds.

use std::cell::Cell;

use crate::Error;
use crate::control::Limits;
use crate::engine::Settings;

/// A clash is traced through its reasons, and a clause is stored and watched.
pub(crate) const CLASH: u64 = 40;
/// Each case that is tried starts the rules anew.
pub(crate) const CASE: u64 = 8;
/// A demand for a child is put together, sorted and hashed. Its names are charged besides.
pub(crate) const DEMAND: u64 = 8;
/// A comparison of two sets of data values allocates.
pub(crate) const VALUES: u64 = 8;
/// A step in sharing out children copies a few short lists.
pub(crate) const COUNTING: u64 = 4;

/// A family charges a unit for each name that it reads or pushes and each child that it looks at. A new
/// tree costs this much besides, for its seed, its root and its first turns.
pub(crate) const TREE: u64 = 32;
/// A push that a child does not take is one test of a bit, so this many make a unit.
pub(crate) const PUSHES_PER_UNIT: usize = 8;
/// So do this many children or edges that are only compared or listed.
pub(crate) const LOOKS_PER_UNIT: usize = 4;
/// What a family may spend on each head of a SWRL rule beyond its budget, since rules have their own.
pub(crate) const HEAD: u64 = 64;

/// Enough to write out a label and to try a case for each of its names, with a few clashes. So the
/// budget cannot run out on easy tests merely because they are many.
const PER_NAME_OF_A_TEST: u64 = 32;
/// One test may take this part of what is left, so that a hard one cannot starve all that follow.
const SHARE: u64 = 3;
/// The limits of the call are looked at after about a millisecond of work.
const WORK_PER_CHECK: u64 = 1 << 15;

impl Settings {
    /// In OWL 2, the most trees for children that are no witnesses.
    pub fn most_grafts(self, names: usize) -> usize {
        if self.scarce { 2 } else { 20_000 + names }
    }

    /// The work that families may take in the first forest, and that a search may take after it.
    /// Each grows to some seconds' worth at 4,000 names, and from there on in proportion to a run.
    /// The families of Uberon take over 1,000 units for each name.
    pub fn budgets(self, names: usize) -> (u64, u64) {
        let effort = if self.effort == u32::MAX { u64::MAX } else { self.effort.into() };
        let names = names as u64;
        let scaled = |most: u64| (most / 20 + most / 4000 * names).min(most) + 100 * names;
        let (growth, search) = match self.scarce {
            true => (names, 20 * names),
            false => (scaled(12_000_000) + 1400 * names, scaled(50_000_000)),
        };
        (growth.saturating_mul(effort.max(1)), search.saturating_mul(effort))
    }

    /// After this many audits of one forest, its seeds take all pushed names.
    pub fn most_audits(self) -> u64 {
        self.pick(32, 4)
    }

    /// The steps that the joins of SWRL rules may take, with so many facts to start from.
    pub fn most_join_steps(self, facts: u64) -> u64 {
        (200_000_000 + 1000 * facts).saturating_mul(self.effort.max(1).into())
    }

    /// The number of values that SWRL rules may compute from long lines of computed values.
    pub fn most_computed_values(self, facts: u64) -> u64 {
        (10_000 + 16 * facts).saturating_mul(self.effort.max(1).into())
    }
}

/// Why a search has stopped short.
#[derive(Debug)]
pub(crate) enum Stop {
    Spent,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Counts the work and the memory of one search.
pub(crate) struct Meter<'a> {
    pub limits: Limits<'a>,
    budget: Cell<u64>,
    spent: Cell<u64>,
    /// Where the current share ends.
    end: Cell<u64>,
    next_check: Cell<u64>,
    bytes: Cell<usize>,
}

impl<'a> Meter<'a> {
    /// `bytes` is the memory that the call holds already.
    pub fn new(budget: u64, bytes: usize, limits: Limits<'a>) -> Self {
        let (spent, next_check) = Default::default();
        Self {
            limits,
            budget: budget.into(),
            spent,
            end: budget.into(),
            next_check,
            bytes: bytes.into(),
        }
    }

    /// Adds to the budget what a test of a class with so many names may take in any case.
    pub fn grant(&self, settings: Settings, names: usize) {
        let work = if settings.scarce { 0 } else { PER_NAME_OF_A_TEST * names as u64 };
        self.budget.set(self.budget.get().saturating_add(work));
    }

    /// Begins a test, which gets a share of what is left unless it is the last.
    pub fn allot(&self, is_last: bool) {
        let left = self.budget.get().saturating_sub(self.spent.get());
        self.end.set(self.spent.get().saturating_add(if is_last { left } else { left / SHARE }));
    }

    #[inline]
    pub fn charge(&self, work: u64) -> Result<(), Stop> {
        let spent = self.spent.get() + work;
        self.spent.set(spent);
        if spent >= self.next_check.get() {
            self.next_check.set(spent + WORK_PER_CHECK);
            self.limits.check()?;
            self.limits.check_memory(self.bytes.get())?;
        }
        if spent > self.end.get() { Err(Stop::Spent) } else { Ok(()) }
    }

    /// Notes memory that stays until the search ends.
    #[inline]
    pub fn hold(&self, bytes: usize) {
        self.bytes.set(self.bytes.get() + bytes);
    }

    pub fn bytes(&self) -> usize {
        self.bytes.get()
    }
}
