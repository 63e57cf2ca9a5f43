//! Automata for the paths that imply a property. Each state costs a name for each restriction on
//! the property, and facts at many nodes, so they are made minimal.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Arrow;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub accepts: bool,
    pub moves: Vec<(Arrow, usize)>,
}

/// It starts in its first state. An edge can make each move whose arrow it implies.
#[derive(Debug, Clone)]
pub(crate) struct Automaton(pub Vec<State>);

impl Automaton {
    pub(super) fn step(arrow: Arrow) -> Self {
        let start = State { accepts: false, moves: vec![(arrow, 1)] };
        Self(vec![start, State { accepts: true, moves: Vec::new() }])
    }

    /// Merges the states that accept the same paths, by Moore's refinement.
    fn minimized(self) -> Self {
        let (mut classes, mut count) = (vec![0; self.0.len()], 0);
        loop {
            let (mut merged, mut places) = (Vec::new(), FxHashMap::default());
            let mut classify = |state: &State| {
                let moves = state.moves.iter().map(|&(arrow, to)| (arrow, classes[to])).collect();
                *places.entry(State { accepts: state.accepts, moves }).or_insert_with_key(|state| {
                    merged.push(state.clone());
                    merged.len() - 1
                })
            };
            classes = self.0.iter().map(&mut classify).collect();
            if std::mem::replace(&mut count, merged.len()) == merged.len() {
                return Self(merged);
            }
        }
    }
}

/// An automaton that can have empty moves, and several for one arrow.
pub(super) struct Draft(Vec<Vec<(Option<Arrow>, usize)>>);

impl Draft {
    pub const START: usize = 0;
    pub const END: usize = 1;

    /// Automata can grow exponentially. Those of the Relation Ontology have a few dozen states.
    const MOST_STATES: usize = 1024;

    pub fn new(arrow: Arrow) -> Self {
        Self(vec![vec![(Some(arrow), Self::END)], Vec::new()])
    }

    /// Joins two states by a path of arrows, each with its own automaton if it has one.
    pub fn add_path<'a>(
        &mut self,
        mut from: usize,
        parts: impl Iterator<Item = (Arrow, Option<&'a Automaton>)>,
        to: usize,
    ) {
        for (arrow, automaton) in parts {
            let (exit, first) = (self.0.len(), self.0.len() + 1);
            self.0.push(Vec::new());
            self.0[from].push(automaton.map_or((Some(arrow), exit), |_| (None, first)));
            for state in automaton.into_iter().flat_map(|automaton| &automaton.0) {
                let moves = state.moves.iter().map(|&(arrow, to)| (Some(arrow), first + to));
                self.0.push(moves.chain(state.accepts.then_some((None, exit))).collect());
            }
            from = exit;
        }
        self.0[from].push((None, to));
    }

    /// The states that empty moves reach from these, less those that only pass on.
    fn closure(&self, mut open: Vec<usize>) -> Vec<usize> {
        let mut reached = rustc_hash::FxHashSet::default();
        while let Some(state) = open.pop() {
            if reached.insert(state) {
                open.extend(self.0[state].iter().filter(|m| m.0.is_none()).map(|m| m.1));
            }
        }
        let matters =
            |&state: &usize| state == Self::END || self.0[state].iter().any(|m| m.0.is_some());
        let mut states: Vec<usize> = reached.into_iter().filter(matters).collect();
        states.sort_unstable();
        states
    }

    /// The minimal deterministic automaton, unless it takes too many states to find.
    pub fn minimal(&self, implies: impl Fn(Arrow, Arrow) -> bool) -> Option<Automaton> {
        let mut sets = vec![self.closure(vec![Self::START])];
        let mut places = FxHashMap::from_iter([(sets[0].clone(), 0)]);
        let mut states = Vec::new();
        while let Some(set) = sets.get(states.len()) {
            let accepts = set.contains(&Self::END);
            let mut targets: BTreeMap<Arrow, Vec<usize>> = BTreeMap::new();
            for &(arrow, to) in set.iter().flat_map(|&state| &self.0[state]) {
                arrow.into_iter().for_each(|arrow| targets.entry(arrow).or_default().push(to));
            }
            let mut place = |set| {
                *places.entry(set).or_insert_with_key(|set| {
                    sets.push(set.clone());
                    sets.len() - 1
                })
            };
            let moves = targets.into_iter().map(|(arrow, to)| (arrow, place(self.closure(to))));
            states.push(State { accepts, moves: moves.collect() });
            if sets.len() > Self::MOST_STATES {
                return None;
            }
        }
        let mut automaton = Automaton(states).minimized();
        for State { moves, .. } in &mut automaton.0 {
            for place in (0..moves.len()).rev() {
                let (arrow, to) = moves[place];
                if moves.iter().any(|&m| m.0 != arrow && m.1 == to && implies(arrow, m.0)) {
                    moves.remove(place);
                }
            }
        }
        Some(automaton)
    }
}
