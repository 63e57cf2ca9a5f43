//! Value restrictions along the paths that imply a property.
//!
//! `A ⊑ ∀r.B` gets one name for each state of r's automaton, and `∃r.B ⊑ A` is `B ⊑ ∀r⁻.A`. Where
//! chains are not regular no automaton is exact. Their paths then get witnesses of their own, which
//! finds all that follows in OWL 2 EL unless a path ends in Self. A second automaton has too many
//! paths, and a node at the end of one is in doubt unless it has the filler.

use rustc_hash::{FxHashMap, FxHashSet};

use super::meanings::Witness;
use super::{Name, Normalizer, Origin};
use crate::Result;
use crate::control::Limits;
use crate::tbox::{Arrow, Automaton, Axiom, Cause, Doubt};

#[derive(Debug, Clone, Default)]
pub(super) struct Paths {
    /// By arrow and filler: the name of each state, and that of the existential restriction.
    states: FxHashMap<(Arrow, Name), Vec<Option<Name>>>,
    neighbours: FxHashMap<(Arrow, Name), Name>,
    /// By arrow and filler: the name at which the paths start that the states may miss.
    further: FxHashMap<(Arrow, Name), Name>,
    /// The witnesses that assertions and chains give, by arrows, filler and whether they are mutual.
    edges: FxHashMap<([Arrow; 2], Name, bool), Name>,
    /// The places of the chains whose paths get witnesses, each with the number of witnesses that
    /// it has been joined with, and of those that make a gap.
    composed: FxHashMap<usize, usize>,
    gaps: FxHashSet<usize>,
    /// The name of all gaps, and that of each chain's own unless it has been put in doubt.
    gap: Option<Name>,
    starts: Vec<(Name, Axiom)>,
    pub reflexive: Vec<Arrow>,
}

impl Paths {
    pub fn rename(&mut self, new: impl Fn(Name) -> Name + Copy) {
        let states = self.states.drain().map(|((arrow, filler), mut names)| {
            names.iter_mut().flatten().for_each(|name| *name = new(*name));
            ((arrow, new(filler)), names)
        });
        self.states = states.collect();
        for names in [&mut self.neighbours, &mut self.further] {
            *names = names.drain().map(|((r, a), b)| ((r, new(a)), new(b))).collect();
        }
        let starts = self.starts.iter_mut().map(|start| &mut start.0);
        starts.chain(&mut self.gap).for_each(|name| *name = new(*name));
        self.edges = self.edges.drain().map(|((r, a, m), b)| ((r, new(a), m), new(b))).collect();
    }

    pub fn bytes(&self) -> usize {
        self.states.capacity() * 64 + self.neighbours.capacity() * 13 + self.edges.capacity() * 21
    }
}

impl Normalizer {
    /// `premise ⊑ ∀arrow.filler`.
    pub(super) fn along(&mut self, premise: Name, arrow: Arrow, filler: Name) {
        if filler == Name::TOP {
            return;
        }
        let Some(automaton) = self.meanings.roles.automaton(arrow) else {
            return self.defining.alls.push((premise, arrow, filler));
        };
        let names = match self.paths.states.get(&(arrow, filler)) {
            Some(names) if premise != Name::TOP => names.clone(),
            _ => self.states(&automaton, premise, filler, false),
        };
        self.start(&automaton, premise, &names);
        if premise != Name::TOP {
            self.paths.states.insert((arrow, filler), names);
        }
        self.along_further_paths(premise, arrow, filler);
    }

    /// If the automaton of `arrow` misses paths, each node that one of those could reach has to choose
    /// between `filler` and a doubt.
    fn along_further_paths(&mut self, premise: Name, arrow: Arrow, filler: Name) {
        let Some(upper) = self.meanings.roles.upper_automaton(arrow) else { return };
        let start = self.paths.further.get(&(arrow, filler)).copied().unwrap_or_else(|| {
            let blame = Doubt::new(Cause::Restriction, self.meanings.roles.blame(arrow));
            let (end, doubt) = (self.fresh(Origin::Other), self.doubt_about(blame));
            let axiom = std::mem::replace(&mut self.axiom, blame.axiom());
            self.clause(end, vec![filler, doubt]);
            self.axiom = axiom;
            self.further_states(&upper, end)
        });
        self.paths.further.insert((arrow, filler), start);
        self.sub(premise, start);
    }

    /// A path is missed only if it passes a gap. So each state has one name before that, and one after.
    /// Returns the first name of the start.
    fn further_states(&mut self, upper: &Automaton, end: Name) -> Name {
        let (gap, after) = (self.gap(), self.states(upper, end, end, false));
        let before: Vec<Name> = upper.0.iter().map(|_| self.fresh(Origin::Found)).collect();
        for (state, &name) in upper.0.iter().zip(&before) {
            let at_gap = self.both(name, gap);
            for &(arrow, to) in &state.moves {
                self.defining.alls.push((name, arrow, before[to]));
                self.defining.alls.extend(after[to].map(|after| (at_gap, arrow, after)));
            }
        }
        before[0]
    }

    /// The name of the nodes with a path of a chain that some automaton does not follow.
    fn gap(&mut self) -> Name {
        let gap = self.paths.gap.unwrap_or_else(|| self.fresh(Origin::Other));
        *self.paths.gap.insert(gap)
    }

    /// Gives the fresh `name` to just the ends of the paths from the nodes with `premise`.
    pub(super) fn follow(&mut self, automaton: &Automaton, premise: Name, name: Name) {
        let names = self.states(automaton, premise, name, true);
        self.start(automaton, premise, &names);
    }

    fn start(&mut self, automaton: &Automaton, premise: Name, names: &[Option<Name>]) {
        let moves = automaton.0[0].moves.iter();
        self.defining
            .alls
            .extend(moves.filter_map(|&(arrow, to)| Some((premise, arrow, names[to]?))));
    }

    /// Names the states that a move leads to. If `filler` holds exactly at the ends of the paths, it
    /// can be the name of the only accepting state.
    fn states(
        &mut self,
        automaton: &Automaton,
        premise: Name,
        filler: Name,
        is_exact: bool,
    ) -> Vec<Option<Name>> {
        let states = &automaton.0;
        let is_only = is_exact && states.iter().filter(|state| state.accepts).count() == 1;
        // What ⊤ does at every node, no state need do again.
        let moves = |state: usize| {
            let is_needed = |step: &&_| premise != Name::TOP || !states[0].moves.contains(step);
            states[state].moves.iter().filter(is_needed)
        };
        let mut names = vec![None; states.len()];
        for &(_, to) in states.iter().flat_map(|state| &state.moves) {
            names[to] = names[to].or_else(|| match (states[to].accepts, moves(to).next()) {
                (false, None) => None,
                (true, None) => Some(filler),
                (true, _) if is_only => Some(filler),
                _ => Some(self.fresh(Origin::Found)),
            });
        }
        for (state, &name) in names.iter().enumerate() {
            let Some(name) = name else { continue };
            if states[state].accepts {
                self.sub(name, filler);
            }
            let rules = moves(state).filter_map(|&(arrow, to)| Some((name, arrow, names[to]?)));
            self.defining.alls.extend(rules);
        }
        names
    }

    /// The left name of `∃arrow.filler`.
    pub(super) fn neighbour(&mut self, arrow: Arrow, filler: Name) -> Name {
        let name = self.sure_neighbour(arrow, filler);
        if !self.paths.further.contains_key(&(arrow.inverse(), name)) {
            self.along_further_paths(filler, arrow.inverse(), name);
        }
        name
    }

    /// The same name, if it does not matter that a node in the concept may lack it.
    fn sure_neighbour(&mut self, arrow: Arrow, filler: Name) -> Name {
        if let Some(&name) = self.paths.neighbours.get(&(arrow, filler)) {
            return name;
        }
        let name = self.fresh(Origin::Found);
        self.paths.neighbours.insert((arrow, filler), name);
        match self.meanings.roles.automaton(arrow.inverse()) {
            None => self.defining.alls.push((filler, arrow.inverse(), name)),
            Some(automaton) => self.follow(&automaton, filler, name),
        }
        name
    }

    /// The name of a witness for `∃arrow.filler`.
    pub(super) fn edge(&mut self, arrow: Arrow, filler: Name, is_mutual: bool) -> Name {
        self.path_edge([arrow; 2], filler, is_mutual)
    }

    fn path_edge(
        &mut self,
        arrows @ [arrow, last]: [Arrow; 2],
        filler: Name,
        is_mutual: bool,
    ) -> Name {
        let next = Name(self.origins.len() as u32);
        let name = *self.paths.edges.entry((arrows, filler, is_mutual)).or_insert(next);
        if name == next {
            self.fresh(Origin::Other);
            self.witness(
                name,
                Witness { arrow, count: 1, filler, last, is_mutual, axiom: self.axiom },
            );
        }
        name
    }

    /// Makes up for the automata that miss paths.
    pub(super) fn compose_chains(&mut self, limits: Limits<'_>) -> Result<()> {
        loop {
            let mut is_done = true;
            while let Some(arrow) = self.meanings.roles.irregular.pop() {
                self.compose_below(arrow);
                self.compose_below(arrow.inverse());
            }
            let is_unbounded = self.meanings.roles.is_unbounded;
            while let Some((start, axiom)) = self.paths.starts.pop_if(|_| is_unbounded) {
                let doubt = self.doubt_about(Doubt::new(Cause::Restriction, axiom));
                self.sub(start, doubt);
            }
            let mut chains: Vec<usize> = self.paths.composed.keys().copied().collect();
            chains.sort_unstable();
            for chain in chains {
                is_done &= !self.join_witnesses(chain);
                limits.check().and_then(|()| limits.check_memory(self.bytes()))?;
            }
            if is_done && self.meanings.roles.irregular.is_empty() {
                return Ok(());
            }
        }
    }

    /// Takes on the chains that imply `arrow`, and those that imply their last steps.
    fn compose_below(&mut self, arrow: Arrow) {
        let (mut arrows, mut is_gap) = (vec![arrow], true);
        while let Some(arrow) = arrows.pop() {
            for place in 0..self.meanings.roles.chains.len() {
                let roles = &self.meanings.roles;
                if !roles.implies(roles.chains[place].target, arrow) {
                    continue;
                }
                let chain = roles.chains[place].clone();
                if let std::collections::hash_map::Entry::Vacant(new) =
                    self.paths.composed.entry(place)
                {
                    new.insert(0);
                    arrows.extend(self.shortened(&chain.path).filter_map(<[Arrow]>::last));
                }
                if is_gap && self.paths.gaps.insert(place) {
                    let (start, gap) = (self.path_to(&chain.path, Name::TOP), self.gap());
                    self.sub(start, gap);
                    self.paths.starts.push((start, chain.axiom));
                }
            }
            is_gap = false;
        }
    }

    /// The path, and what is left of it without last steps that every node can take to itself.
    fn shortened<'p>(&self, path: &'p [Arrow]) -> impl Iterator<Item = &'p [Arrow]> + use<'p> {
        let implies = |own: Arrow, step| self.meanings.roles.implies(own, step);
        let is_free = |&&step: &&Arrow| {
            self.paths
                .reflexive
                .iter()
                .any(|&own| implies(own, step) || implies(own.inverse(), step))
        };
        let free = path[1..].iter().rev().take_while(is_free).count();
        (0..=free).map(move |dropped| &path[..path.len() - dropped])
    }

    fn path_to(&mut self, path: &[Arrow], end: Name) -> Name {
        path.iter().rev().fold(end, |rest, &arrow| self.sure_neighbour(arrow, rest))
    }

    /// `∃r.∃s.B ⊑ ∃t.B` for the chain `r ∘ s ⊑ t` and each new witness on s. Tells whether there was one.
    fn join_witnesses(&mut self, place: usize) -> bool {
        let count = self.meanings.witnesses.len();
        let first = self.paths.composed.insert(place, count).unwrap_or_default();
        let chain = self.meanings.roles.chains[place].clone();
        self.axiom = Some(chain.axiom);
        for (last, before) in self.shortened(&chain.path).filter_map(<[Arrow]>::split_last) {
            for place in first..count {
                let (witness, name) =
                    (self.meanings.witnesses[place], self.meanings.witness_names[place]);
                if self.meanings.roles.implies(witness.arrow, *last) {
                    let start = self.path_to(before, name);
                    let whole = self.path_edge([chain.target, witness.last], witness.filler, false);
                    self.sub(start, whole);
                }
            }
        }
        first < count
    }
}
