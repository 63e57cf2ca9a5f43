//! The bookkeeping of conflict-driven search: who implied what, and the clauses that were learned.
//!
//! It is the core of a SAT solver, but derives nothing from the ontology: the rules hand it each
//! fact with its premises, and a fact that is never derived stays unassigned and counts as false.
//! No SAT crate lets its host do that. Every clause here follows from the ontology, so one that is
//! not propagated for a while costs time and never an answer.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

/// A variable or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lit(u32);

impl Lit {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub const fn variable(self) -> usize {
        self.0 as usize / 2
    }

    pub const fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub const fn signed(self, holds: bool) -> Self {
        Self(self.0 ^ !holds as u32)
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        self.signed(false)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Chosen,
    /// It is part of the question: assumed for one search, or for all of them.
    Assumed,
    /// It follows from these two, which can be [`Lit::TRUE`].
    Rule(Lit, Lit),
    Clause(u32),
}

impl Reason {
    pub const ALWAYS: Self = Self::Rule(Lit::TRUE, Lit::TRUE);
}

#[derive(Debug, Clone, Copy)]
struct Variable {
    value: Option<bool>,
    level: u32,
    reason: Reason,
    /// How often making it true has led to a clash.
    failures: u32,
    is_seen: bool,
}

#[derive(Debug, Clone, Copy)]
struct Clause {
    start: usize,
    len: u32,
    /// Where the last search for a literal to watch ended.
    cursor: u32,
}

/// What a clash comes to.
pub(super) enum Resolution {
    /// The search has jumped back, so that this much of the trail is as it was, and has learned why.
    Jumped(usize),
    /// These assumptions cannot all hold.
    Core(Vec<Lit>),
}

/// Level 0 has what always holds, level 1 the assumptions, and each further level one choice.
pub(super) struct Trail {
    variables: Vec<Variable>,
    pub lits: Vec<Lit>,
    /// Where each level from 1 on begins in `lits`.
    starts: Vec<usize>,
    /// The literals of a clause that are all false.
    conflict: Option<Vec<Lit>>,
    clauses: Vec<Clause>,
    members: Vec<Lit>,
    /// By literal: the clauses to look at when it becomes false, each with another of its literals.
    watches: Vec<Vec<(u32, Lit)>>,
    lemmas: HashTable<(u64, u32)>,
    /// Literals that always hold, but have not been put on level 0.
    pub units: Vec<Lit>,
}

impl Trail {
    /// A longer jump would undo choices that mostly have nothing to do with the clash, such as those
    /// of all other individuals. Then only the last level goes.
    const LONGEST_JUMP: u32 = 48;

    pub fn new() -> Self {
        let (variables, lits, starts, clauses, members, watches, lemmas, units) =
            Default::default();
        let mut this = Self {
            variables,
            lits,
            starts,
            conflict: None,
            clauses,
            members,
            watches,
            lemmas,
            units,
        };
        let truth = this.add_variable();
        this.fix(truth, Reason::ALWAYS);
        this
    }

    pub fn add_variable(&mut self) -> Lit {
        let reason = Reason::Chosen;
        self.variables.push(Variable {
            value: None,
            level: 0,
            reason,
            failures: 0,
            is_seen: false,
        });
        Lit(u32::try_from(self.variables.len() * 2 - 2).expect("more than 2^31 atoms"))
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.variables[lit.variable()].value.map(|value| value == lit.is_positive())
    }

    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    pub fn level_of(&self, lit: Lit) -> u32 {
        self.variables[lit.variable()].level
    }

    pub fn failures(&self, lit: Lit) -> u32 {
        if lit.is_positive() { self.variables[lit.variable()].failures } else { 0 }
    }

    pub fn has_conflict(&self) -> bool {
        self.conflict.is_some()
    }

    /// The choices that are in force, in their order.
    pub fn choices(&self) -> Vec<Lit> {
        self.starts.iter().skip(1).map(|&start| self.lits[start]).collect()
    }

    /// Makes an unassigned literal true for good, without its consequences.
    pub fn fix(&mut self, lit: Lit, reason: Reason) {
        let variable = &mut self.variables[lit.variable()];
        (variable.value, variable.level, variable.reason) = (Some(lit.is_positive()), 0, reason);
    }

    pub fn open_level(&mut self) {
        self.starts.push(self.lits.len());
    }

    /// Makes `lit` true, or notes the clash if it is false.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        let level = self.level();
        match self.value(lit) {
            Some(true) => {}
            _ if self.conflict.is_some() => {}
            Some(false) => {
                debug_assert!(matches!(reason, Reason::Rule(..) | Reason::Clause(_)));
                self.conflict = Some(self.premises(lit, reason).chain([lit]).collect());
            }
            None => {
                let variable = &mut self.variables[lit.variable()];
                (variable.value, variable.level) = (Some(lit.is_positive()), level);
                variable.reason = reason;
                self.lits.push(lit);
            }
        }
    }

    /// The false literals that made `lit` true.
    fn premises(&self, lit: Lit, reason: Reason) -> impl Iterator<Item = Lit> + use<'_> {
        let (two, many) = match reason {
            Reason::Rule(one, other) => (Some([!one, !other]), &[][..]),
            Reason::Clause(clause) => (None, self.clause(clause)),
            Reason::Chosen | Reason::Assumed => (None, &[][..]),
        };
        two.into_iter().flatten().chain(many.iter().copied().filter(move |&other| other != lit))
    }

    fn clause(&self, clause: u32) -> &[Lit] {
        let Clause { start, len, .. } = self.clauses[clause as usize];
        &self.members[start..start + len as usize]
    }

    /// Stores a clause that follows from the ontology, unless it is stored.
    pub fn add_lemma(&mut self, lits: &[Lit]) -> Reason {
        let mut sorted = SmallVec::<[Lit; 8]>::from_slice(lits);
        sorted.sort_unstable();
        sorted.dedup();
        let hash = FxBuildHasher.hash_one(&sorted);
        let is_same = |&(other, clause): &(u64, u32)| {
            let known = self.clause(clause);
            other == hash
                && known.len() == sorted.len()
                && known.iter().all(|lit| sorted.binary_search(lit).is_ok())
        };
        if let Some(&(_, clause)) = self.lemmas.find(hash, is_same) {
            return Reason::Clause(clause);
        }
        let reason = self.add_clause(sorted.into_vec());
        if let Reason::Clause(clause) = reason {
            self.lemmas.insert_unique(hash, (hash, clause), |entry| entry.0);
        }
        reason
    }

    /// Watches the two literals that became false last, if they are.
    fn add_clause(&mut self, mut lits: Vec<Lit>) -> Reason {
        if lits.len() < 2 {
            self.units.extend(lits);
            return Reason::ALWAYS;
        }
        let clause = u32::try_from(self.clauses.len()).expect("more than 2^32 clauses");
        for slot in 0..2 {
            let lateness = |&at: &usize| match self.value(lits[at]) {
                Some(false) => self.level_of(lits[at]),
                _ => u32::MAX,
            };
            let latest = (slot..lits.len()).max_by_key(lateness).unwrap_or(slot);
            lits.swap(slot, latest);
        }
        self.watch(lits[0], (clause, lits[1]));
        self.watch(lits[1], (clause, lits[0]));
        self.clauses.push(Clause { start: self.members.len(), len: lits.len() as u32, cursor: 2 });
        self.members.extend(lits);
        Reason::Clause(clause)
    }

    fn watch(&mut self, lit: Lit, watch: (u32, Lit)) {
        if self.watches.len() <= lit.0 as usize {
            self.watches.resize_with(lit.0 as usize + 1, Vec::new);
        }
        self.watches[lit.0 as usize].push(watch);
    }

    /// Applies the clauses to a literal that has become true. Returns how many it looked at.
    #[inline]
    pub fn visit_watches(&mut self, lit: Lit) -> u64 {
        let falsified = !lit;
        let Some(list) = self.watches.get_mut(falsified.0 as usize).filter(|list| !list.is_empty())
        else {
            return 0;
        };
        let mut watches = std::mem::take(list);
        let visits = watches.len() as u64;
        watches.retain_mut(|(clause, other)| {
            if self.conflict.is_some() || self.value(*other) == Some(true) {
                return true;
            }
            let Clause { start, len, cursor } = self.clauses[*clause as usize];
            if self.members[start] == falsified {
                self.members.swap(start, start + 1);
            }
            *other = self.members[start];
            if self.value(*other) == Some(true) {
                return true;
            }
            let is_open = |&at: &u32| self.value(self.members[start + at as usize]) != Some(false);
            let Some(at) = (cursor..len).chain(2..cursor).find(is_open) else {
                self.assign(*other, Reason::Clause(*clause));
                return true;
            };
            self.clauses[*clause as usize].cursor = at;
            self.members.swap(start + 1, start + at as usize);
            self.watch(self.members[start + 1], (*clause, *other));
            false
        });
        self.watches[falsified.0 as usize] = watches;
        visits
    }

    /// Undoes all levels above this one.
    pub fn undo_to(&mut self, level: u32) {
        self.conflict = None;
        if let Some(&start) = self.starts.get(level as usize) {
            self.lits.drain(start..).for_each(|lit| self.variables[lit.variable()].value = None);
            self.starts.truncate(level as usize);
        }
    }

    /// Traces the clash to its first unique implication point, learns the clause, and jumps back to
    /// where that has one literal left, though not below `kept` if the clash allows.
    pub fn resolve(&mut self, kept: u32) -> Resolution {
        let conflict = self.conflict.take().expect("there is a clash");
        let top = conflict.iter().map(|&lit| self.level_of(lit)).max().unwrap_or(0);
        if top <= 1 {
            return Resolution::Core(self.core(conflict));
        }
        self.undo_to(top);
        let (mut learned, mut pending, mut at) = (Vec::new(), 0, self.lits.len());
        let mut premises = conflict;
        let point = loop {
            for lit in premises.drain(..) {
                let variable = &mut self.variables[lit.variable()];
                let is_free = variable.level == 0 && variable.reason != Reason::Assumed;
                if !is_free && !std::mem::replace(&mut variable.is_seen, true) {
                    pending += usize::from(variable.level == top);
                    learned.extend((variable.level < top).then_some(lit));
                }
            }
            at = (0..at).rfind(|&at| self.variables[self.lits[at].variable()].is_seen).unwrap_or(0);
            let lit = self.lits[at];
            self.variables[lit.variable()].is_seen = false;
            pending -= 1;
            if pending == 0 {
                break lit;
            }
            premises.extend(self.premises(lit, self.variables[lit.variable()].reason));
        };
        let mut clause: Vec<Lit> =
            learned.iter().copied().filter(|&l| !self.is_implied(l)).collect();
        learned.iter().for_each(|lit| self.variables[lit.variable()].is_seen = false);
        let choice = self.lits[self.starts[top as usize - 1]];
        self.variables[choice.variable()].failures += 1;

        let back = clause.iter().map(|&lit| self.level_of(lit)).max().unwrap_or(0).max(1);
        let is_far = top - back > Self::LONGEST_JUMP;
        self.undo_to(if is_far { top - 1 } else { back.max(kept.min(top - 1)) });
        let unchanged = self.lits.len();
        clause.push(!point);
        let reason = self.add_clause(clause);
        self.assign(!point, reason);
        Resolution::Jumped(unchanged)
    }

    /// Whether a literal of the clause that is being learned is false because others of it are.
    fn is_implied(&self, lit: Lit) -> bool {
        let reason = self.variables[lit.variable()].reason;
        let is_there = |other: Lit| {
            let variable = &self.variables[other.variable()];
            variable.is_seen || variable.level == 0 && variable.reason != Reason::Assumed
        };
        matches!(reason, Reason::Rule(..) | Reason::Clause(_))
            && self.premises(!lit, reason).all(is_there)
    }

    /// The assumptions that have made these literals false.
    pub fn core(&mut self, mut open: Vec<Lit>) -> Vec<Lit> {
        let (mut core, mut seen) = (Vec::new(), Vec::new());
        while let Some(lit) = open.pop() {
            let variable = &mut self.variables[lit.variable()];
            if std::mem::replace(&mut variable.is_seen, true) {
                continue;
            }
            seen.push(lit.variable());
            match (variable.reason, variable.level) {
                (Reason::Assumed, _) => core.push(!lit),
                (_, 0) => {}
                (reason, _) => open.extend(self.premises(!lit, reason)),
            }
        }
        seen.into_iter().for_each(|variable| self.variables[variable].is_seen = false);
        core
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.variables)
            + size_of_val(&*self.members)
            + size_of_val(&*self.watches)
            + self.clauses.len() * 64
    }
}
