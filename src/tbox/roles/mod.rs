//! The axioms about properties: which imply which, and along which paths.

mod automaton;
mod upper;

use std::sync::Arc;

pub(crate) use automaton::Automaton;
use automaton::Draft;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Axiom, Letter};
use crate::control::{Limits, Monitor};
use crate::table::Rows;
use crate::{Control, Error, Result};

/// A property or its inverse.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Arrow(u32);

impl Arrow {
    /// What every arrow implies. ⊥ passes to a parent along it.
    pub const ANY: Self = Self(u32::MAX);

    pub const fn of(letter: Letter) -> Self {
        Self(letter.0 * 2)
    }

    /// Both arrows of each of the first `letters` letters.
    pub fn all(letters: usize) -> impl Iterator<Item = Self> + Clone {
        (0..letters as u32 * 2).map(Self)
    }

    #[must_use]
    #[inline]
    pub const fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub const fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    pub const fn letter(self) -> Letter {
        Letter(self.0 / 2)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// `path[0] ∘ … ∘ path[n] ⊑ target`.
#[derive(Debug, Clone)]
pub(crate) struct Inclusion {
    pub path: Vec<Arrow>,
    pub target: Arrow,
    pub axiom: Axiom,
}

impl Inclusion {
    fn mirrored(&self) -> Self {
        let path = self.path.iter().rev().map(|arrow| arrow.inverse()).collect();
        Self { path, target: self.target.inverse(), axiom: self.axiom }
    }
}

/// Arrows beyond those that it was made with are in no inclusion.
#[derive(Debug, Clone, Default)]
pub(crate) struct Roles {
    /// For each arrow, those that an axiom puts directly above it, and directly below it.
    told: Rows<Arrow>,
    told_below: Rows<Arrow>,
    /// For each arrow, the others that it implies, as bits.
    implied: Vec<Vec<u64>>,
    /// The inclusions with a path of two or more, each also mirrored.
    pub chains: Vec<Inclusion>,
    /// The places of the chains, by target.
    chains_to: Rows<u32>,
    complex: FxHashSet<Arrow>,
    automata: FxHashMap<Arrow, Arc<Automaton>>,
    /// The arrows that some automaton takes for a single step although chains imply them: their
    /// paths are not regular, or too many. The caller takes these and makes up for it.
    pub irregular: Vec<Arrow>,
    /// The arrows whose automata miss paths, each with a chain to blame, and the automata that have too
    /// many instead. If one of those was too large to make, the missing paths are *unbounded*.
    inexact: FxHashMap<Arrow, Axiom>,
    upper: FxHashMap<Arrow, Option<Arc<Automaton>>>,
    pub is_unbounded: bool,
    /// The length of all chains together.
    steps: usize,
    /// Automata are made deep inside the normal form, which cannot fail. So they keep the limits of
    /// the call here, and leave the error for [`outcome`](Self::outcome).
    control: Control,
    stop: Option<Error>,
    bytes: usize,
}

impl Roles {
    pub fn new(letters: usize, inclusions: Vec<Inclusion>, limits: Limits<'_>) -> Result<Self> {
        let mirrored: Vec<_> = inclusions.iter().map(Inclusion::mirrored).collect();
        let (told, chains): (Vec<_>, Vec<_>) =
            inclusions.into_iter().chain(mirrored).partition(|one| one.path.len() == 1);
        let told_below =
            Rows::new(letters * 2, told.iter().map(|one| (one.target.index(), one.path[0])));
        let told = Rows::new(letters * 2, told.iter().map(|one| (one.path[0].index(), one.target)));
        let mut roles = Self { told, told_below, chains, ..Self::default() };
        roles.heed(limits);
        roles.close(letters, limits)?;
        let mut chains = std::mem::take(&mut roles.chains);
        let arrows =
            chains.iter_mut().flat_map(|chain| chain.path.iter_mut().chain([&mut chain.target]));
        arrows.for_each(|arrow| *arrow = roles.first_equivalent(*arrow));
        let mut seen = FxHashSet::default();
        chains.retain(|chain| seen.insert((chain.path.clone(), chain.target)));
        let targets = chains.iter().map(|chain| chain.target);
        roles.chains_to = Rows::new(letters * 2, targets.clone().map(Arrow::index).zip(0..));
        roles.complex = roles.above(targets).into_iter().collect();
        roles.steps = chains.iter().map(|chain| chain.path.len()).sum();
        roles.chains = chains;
        Ok(roles)
    }

    /// Sets the limits for the automata that are yet to be made.
    pub fn heed(&mut self, limits: Limits<'_>) {
        self.control = limits.control();
    }

    /// Fails if a limit has stopped an automaton. Nothing that was made since then may be used.
    pub fn outcome(&self) -> Result<()> {
        self.stop.clone().map_or(Ok(()), Err)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Fills `implied`, superproperties first, so that most sets are one union.
    fn close(&mut self, letters: usize, limits: Limits<'_>) -> Result<()> {
        self.implied = vec![Vec::new(); letters * 2];
        let mut is_closed = vec![false; letters * 2];
        for arrow in self.supers_first(letters) {
            let (mut bits, mut open) = (Vec::new(), self.told(arrow).to_vec());
            while let Some(next) = open.pop() {
                let (word, bit) = (next.index() / 64, 1 << (next.0 % 64));
                let known = &self.implied[next.index()];
                bits.resize(bits.len().max(word + 1).max(known.len()), 0u64);
                if bits[word] & bit == 0 {
                    bits[word] |= bit;
                    bits.iter_mut().zip(known).for_each(|(bits, more)| *bits |= more);
                    open.extend(if is_closed[next.index()] { &[] } else { self.told(next) });
                }
            }
            self.bytes += size_of_val(&*bits);
            (self.implied[arrow.index()], is_closed[arrow.index()]) = (bits, true);
            limits.check().and_then(|()| limits.check_memory(self.bytes))?;
        }
        Ok(())
    }

    fn supers_first(&self, letters: usize) -> Vec<Arrow> {
        let (mut order, mut seen) = (Vec::new(), vec![false; letters * 2]);
        let mut stack: Vec<_> = Arrow::all(letters).map(|arrow| (arrow, false)).collect();
        while let Some((arrow, is_done)) = stack.pop() {
            if is_done {
                order.push(arrow);
            } else if !std::mem::replace(&mut seen[arrow.index()], true) {
                stack.push((arrow, true));
                stack.extend(self.told(arrow).iter().map(|&next| (next, false)));
            }
        }
        order
    }

    /// The arrows that an axiom puts directly above this one.
    pub fn told(&self, arrow: Arrow) -> &[Arrow] {
        self.told.row(arrow.index())
    }

    #[inline]
    pub fn implies(&self, arrow: Arrow, other: Arrow) -> bool {
        let word = || self.implied.get(arrow.index())?.get(other.index() / 64);
        arrow == other
            || other == Arrow::ANY
            || word().is_some_and(|word| word >> (other.0 % 64) & 1 == 1)
    }

    /// These arrows and all that one of them implies, each once.
    pub fn above(&self, arrows: impl Iterator<Item = Arrow>) -> Vec<Arrow> {
        reach(arrows, |arrow| self.told(arrow))
    }

    /// These arrows and all that imply one of them, each once.
    pub fn below(&self, arrows: impl Iterator<Item = Arrow>) -> Vec<Arrow> {
        reach(arrows, |arrow| self.told_below.row(arrow.index()))
    }

    /// The arrow and all that it implies.
    fn supers(&self, arrow: Arrow) -> impl Iterator<Item = Arrow> + Clone + '_ {
        let words = self.implied.get(arrow.index()).into_iter().flatten().zip(0u32..);
        let others = words.flat_map(|(&word, place)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| Arrow(place * 64 + rest.trailing_zeros()))
        });
        std::iter::once(arrow).chain(others.filter(move |&other| other != arrow))
    }

    /// Equivalent arrows, such as a property and the inverse of its inverse, share one automaton.
    fn first_equivalent(&self, arrow: Arrow) -> Arrow {
        if !self.told(arrow).iter().any(|&sup| self.implies(sup, arrow)) {
            return arrow;
        }
        self.supers(arrow).filter(|&sup| self.implies(sup, arrow)).min().unwrap_or(arrow)
    }

    /// Whether no chain implies the arrow. OWL 2 DL counts only along such arrows.
    pub fn is_simple(&self, arrow: Arrow) -> bool {
        !self.complex.contains(&arrow)
    }

    /// The paths that imply `arrow`, each with the states of a [`Draft`] that it joins. A lower arrow
    /// with chains is one step, whose own automaton covers all that is below it.
    fn paths(&self, arrow: Arrow) -> impl Iterator<Item = (usize, &[Arrow], usize)> {
        let chains_to = |arrow: Arrow| self.chains_to.row(arrow.index());
        let below = reach([arrow].into_iter(), |sub| {
            let goes_on = !self.is_simple(sub) && (sub == arrow || chains_to(sub).is_empty());
            if goes_on { self.told_below.row(sub.index()) } else { &[] }
        });
        let chains =
            below.into_iter().flat_map(chains_to).map(|&place| &self.chains[place as usize]);
        chains.map(move |chain| match &chain.path[..] {
            _ if chain.target != arrow => {
                (Draft::START, std::slice::from_ref(&chain.target), Draft::END)
            }
            &[first, last] if first == arrow && last == arrow => {
                (Draft::END, &[][..], Draft::START)
            }
            [first, rest @ ..] if *first == arrow => (Draft::END, rest, Draft::END),
            [rest @ .., last] if *last == arrow => (Draft::START, rest, Draft::START),
            path => (Draft::START, path, Draft::END),
        })
    }

    /// The minimal automaton of the paths that imply `arrow`, unless one step is all of them.
    pub fn automaton(&mut self, arrow: Arrow) -> Option<Arc<Automaton>> {
        if self.is_simple(arrow) || self.stop.is_some() {
            return None;
        }
        let arrow = self.first_equivalent(arrow);
        let (mut stack, mut entered) = (vec![arrow], FxHashSet::from_iter([arrow]));
        while let Some(&top) = stack.last().filter(|_| !self.automata.contains_key(&arrow)) {
            let is_lacking =
                |part: &Arrow| !self.is_simple(*part) && !self.automata.contains_key(part);
            let parts = self.paths(top).flat_map(|path| path.1).copied();
            let lacking: Vec<Arrow> = parts.filter(is_lacking).collect();
            if let Some(&part) = lacking.iter().find(|&&part| entered.insert(part)) {
                stack.push(part);
                continue;
            }
            let (mut draft, mut seen) = (Draft::new(top), FxHashSet::default());
            for (from, path, to) in self.paths(top).filter(|&path| seen.insert(path)) {
                let parts = path.iter().map(|part| (*part, self.automata.get(part).map(|a| &**a)));
                draft.add_path(from, parts, to);
            }
            let built = self.build(&draft);
            if self.stop.is_some() {
                return None;
            }
            self.note_gaps(top, lacking.first().copied().or(built.is_none().then_some(top)));
            // What is still lacking is on the stack, so it depends on itself.
            self.irregular.extend(lacking.into_iter().chain(built.is_none().then_some(top)));
            self.automata.insert(top, Arc::new(built.unwrap_or_else(|| Automaton::step(top))));
            stack.pop();
        }
        self.automata.get(&arrow).cloned()
    }

    /// The minimal automaton of a draft, unless it is too large or a limit is reached.
    fn build(&mut self, draft: &Draft) -> Option<Automaton> {
        let limits = Monitor::start(&self.control).limits;
        let built = limits.check_memory(self.bytes).and_then(|()| {
            draft.minimal(self.steps, |one, other| self.implies(one, other), limits)
        });
        let built = built.map_err(|error| self.stop = Some(error)).ok()??;
        self.bytes += built.bytes();
        Some(built)
    }
}

/// The arrows that `next` leads to from `start` in any number of steps, each once.
fn reach<'a>(
    start: impl Iterator<Item = Arrow>,
    next: impl Fn(Arrow) -> &'a [Arrow],
) -> Vec<Arrow> {
    let (mut seen, mut done) = (FxHashSet::default(), 0);
    let mut reached: Vec<Arrow> = start.filter(|&arrow| seen.insert(arrow)).collect();
    while let Some(&arrow) = reached.get(done) {
        reached.extend(next(arrow).iter().filter(|&&arrow| seen.insert(arrow)));
        done += 1;
    }
    reached
}
