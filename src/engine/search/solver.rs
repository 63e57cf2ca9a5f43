//! Assuming, choosing, and going back after a clash.

use smallvec::SmallVec;

use super::atoms::{Atom, Claim, Lemma, Node};
use super::facts::{Facts, Scope};
use super::ground::Ground;
use super::trail::{Lit, Reason, Resolution};
use crate::engine::budget::{self, Meter, Stop};
use crate::tbox::{Name, Origin};

/// Why a search cannot go on.
#[derive(Debug)]
pub(super) enum Halt {
    /// These assumptions cannot all hold.
    Clash(Vec<Claim>),
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// What a step has done to the facts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    Nothing,
    Added,
    /// Some facts have gone, so that what was read of them is out of date.
    WentBack,
}

/// Between its calls the rules have run, and the facts have no clash.
pub(super) struct Solver<'a> {
    pub facts: Facts<'a>,
    meter: &'a Meter<'a>,
    /// The memory that the meter knows of.
    bytes: usize,
    /// The clause that was last to clash. It is chosen first, which finds out soonest how many of
    /// the earlier choices were to blame.
    pub last_clash: Option<(Node, Name)>,
}

impl<'a> Solver<'a> {
    /// The cases of a longer lemma are tried in turn, with no look at the others in between.
    const SHORT_LEMMA: usize = 64;

    pub fn new(ground: &'a Ground<'a>, meter: &'a Meter<'a>, scope: Scope) -> Self {
        Self { facts: Facts::new(ground, scope), meter, bytes: 0, last_clash: None }
    }

    /// Undoes all assumptions and choices, and takes in what has been found to hold without any.
    pub fn restart(&mut self) -> Result<(), Halt> {
        let facts = &mut self.facts;
        facts.trail.undo_to(0);
        facts.forget(facts.trail.lits.len());
        facts.closed = 0;
        for unit in std::mem::take(&mut facts.trail.units) {
            match facts.scope {
                Scope::World => facts.trail.assign(unit, Reason::ALWAYS),
                // What follows at `HERE` can rest on its being no other node, so nothing may follow
                // on level 0. A positive unit is found again when it is needed.
                Scope::Pattern if !unit.is_positive() && facts.trail.value(unit).is_none() => {
                    facts.trail.fix(unit, Reason::ALWAYS)
                }
                Scope::Pattern => {}
            }
        }
        self.stabilize(0).map(drop)
    }

    /// Assumes `claims` after a restart. The first `closed` of them are a label of the forest, to
    /// which the rules can add nothing.
    pub fn assume(
        &mut self,
        claims: impl Iterator<Item = Claim>,
        closed: usize,
    ) -> Result<(), Halt> {
        let facts = &mut self.facts;
        facts.trail.open_level();
        for (place, claim) in claims.enumerate() {
            let lit = facts.lit(claim);
            if facts.trail.value(lit) == Some(false) {
                let core = facts.trail.core(vec![lit]).into_iter().map(|lit| facts.claim(lit));
                return Err(Halt::Clash(core.chain([claim]).collect()));
            }
            facts.trail.assign(lit, Reason::Assumed);
            if place < closed {
                facts.closed = facts.trail.lits.len();
            }
        }
        self.stabilize(0).map(drop)
    }

    /// Runs the rules, and resolves each clash without going below the level `kept` needlessly.
    pub fn stabilize(&mut self, kept: u32) -> Result<Step, Halt> {
        let (facts, mut step) = (&mut self.facts, Step::Added);
        loop {
            facts.propagate();
            if !facts.trail.has_conflict() {
                let bytes = facts.bytes().max(self.bytes);
                self.meter.hold(bytes - std::mem::replace(&mut self.bytes, bytes));
                self.meter.charge(std::mem::take(&mut facts.steps))?;
                return Ok(step);
            }
            facts.steps += budget::CLASH;
            match facts.trail.resolve(kept) {
                Resolution::Jumped(place) => facts.forget(place),
                Resolution::Core(core) => {
                    return Err(Halt::Clash(
                        core.into_iter().map(|lit| facts.claim(lit)).collect(),
                    ));
                }
            }
            step = Step::WentBack;
        }
    }

    /// Chooses that `claim` holds, unless that is settled.
    pub fn choose(&mut self, claim: Claim) -> Result<Step, Halt> {
        let lit = self.facts.lit(claim);
        self.choose_lit(lit, 0)
    }

    pub fn choose_lit(&mut self, lit: Lit, kept: u32) -> Result<Step, Halt> {
        if self.facts.trail.value(lit).is_some() {
            return Ok(Step::Nothing);
        }
        self.facts.steps += budget::CASE;
        self.facts.trail.open_level();
        self.facts.trail.assign(lit, Reason::Chosen);
        self.stabilize(kept)
    }

    /// Learns a lemma, and makes one of its claims true unless one is.
    pub fn require(&mut self, lemma: impl Iterator<Item = Claim>) -> Result<Step, Halt> {
        let lits = lemma.map(|claim| self.facts.lit(claim)).filter(|&lit| lit != Lit::FALSE);
        let lits: SmallVec<[Lit; 8]> = lits.collect();
        self.facts.steps += lits.len() as u64;
        if lits.iter().any(|&lit| self.facts.trail.value(lit) == Some(true)) {
            return Ok(Step::Nothing);
        }
        let (reason, level) = (self.facts.trail.add_lemma(&lits), self.facts.trail.level());
        let trail = &mut self.facts.trail;
        let open = lits.iter().copied().filter(|&lit| trail.value(lit).is_none());
        let Some(best) = open.clone().min_by_key(|&lit| trail.failures(lit)) else {
            trail.assign(lits.first().copied().unwrap_or(Lit::FALSE), reason);
            return self.stabilize(0);
        };
        if open.into_iter().all(|lit| lit == best) {
            trail.assign(best, reason);
            return self.stabilize(0);
        } else if lits.len() <= Self::SHORT_LEMMA {
            return self.choose_lit(best, 0);
        }
        let mut all = Step::Added;
        for lit in lits {
            let is_met = self.facts.trail.value(lit) == Some(true);
            let step = self.choose_lit(lit, level)?;
            all = all.max(step);
            if is_met || step == Step::Added || self.facts.trail.level() < level {
                break;
            }
        }
        Ok(all)
    }

    /// Requires the lemmas and then chooses the wishes, as long as no fact goes.
    pub fn follow(&mut self, lemmas: &[Lemma], wishes: &[Claim]) -> Result<Step, Halt> {
        let mut all = Step::Nothing;
        for lemma in lemmas {
            if all < Step::WentBack {
                all = all.max(self.require(lemma.iter().copied())?);
            }
        }
        let has_lemmas = all > Step::Nothing;
        for &wish in wishes.iter().filter(|_| !has_lemmas) {
            if all < Step::WentBack {
                all = all.max(self.choose(wish)?);
            }
        }
        Ok(all)
    }

    /// Takes a case of each clause of a node, unless the node becomes another. It does without the
    /// names in `avoids` as far as it can.
    pub fn choose_cases(&mut self, node: Node, avoids: &[Name]) -> Result<(), Halt> {
        let (given, mut place) = (self.facts.ground.names(node), 0usize);
        while self.facts.target(node).is_none() {
            for &name in avoids.iter().filter(|_| place == 0) {
                self.choose(Atom::Has(node, name).fails())?;
            }
            let own = || self.facts.state(node).names.get(place - given.len());
            let Some(&name) = given.get(place).or_else(own) else { break };
            place += 1;
            if let Origin::Clause(_) = self.facts.ground.query.origin(name) {
                let urgent = self.last_clash.take_if(|last| last.0 == node).map(|last| last.1);
                let urgent = urgent.filter(|&other| self.facts.has(node, other));
                for name in urgent.into_iter().chain([name]) {
                    if self.choose_case(node, name)? == Step::WentBack {
                        (self.last_clash, place) = (Some((node, name)), 0);
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    fn choose_case(&mut self, node: Node, name: Name) -> Result<Step, Halt> {
        let (ground, facts) = (self.facts.ground, &mut self.facts);
        let Origin::Clause(place) = ground.query.origin(name) else { return Ok(Step::Nothing) };
        let cases = &ground.query.meanings().clauses[place as usize].cases;
        facts.steps += 1;
        let is_met = match cases.len() {
            ..=Ground::SHORT_CLAUSE => cases.iter().any(|&case| facts.has(node, case)),
            _ => facts.names(node).any(|other| ground.is_case(place, other)),
        };
        if is_met {
            return Ok(Step::Nothing);
        }
        let cases = cases.iter().map(|&case| Atom::Has(node, case).holds());
        self.require(cases.chain([Atom::Has(node, name).fails()]))
    }
}
