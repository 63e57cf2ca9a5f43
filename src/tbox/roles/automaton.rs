//! Automata for the paths that imply a property. Each state costs a name for each restriction on
//! the property, and facts at many nodes, so they are made minimal.

use rustc_hash::FxHashMap;

use super::Arrow;
use crate::Result;
use crate::control::Limits;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub accepts: bool,
    pub moves: Vec<(Arrow, usize)>,
}

/// It starts in its first state. An edge can make each move whose arrow it implies.
#[derive(Debug, Clone)]
pub(crate) struct Automaton(pub Vec<State>);

impl Automaton {
    pub fn step(arrow: Arrow) -> Self {
        let start = State { accepts: false, moves: vec![(arrow, 1)] };
        Self(vec![start, State { accepts: true, moves: Vec::new() }])
    }

    /// The automaton of those of its paths that have two steps or more.
    pub fn without_single_steps(&self) -> Self {
        let count = self.0.len();
        let shifted = |state: &State, accepts: bool, by: usize| State {
            accepts,
            moves: state.moves.iter().map(|&(arrow, to)| (arrow, to + by)).collect(),
        };
        let start = [shifted(&self.0[0], false, 1)];
        let first = self.0.iter().map(|state| shifted(state, false, 1 + count));
        let later = self.0.iter().map(|state| shifted(state, state.accepts, 1 + count));
        Self(start.into_iter().chain(first).chain(later).collect())
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.iter().map(|state| size_of::<State>() + 16 + size_of_val(&*state.moves)).sum()
    }

    /// Merges the states that accept the same paths, by Moore's refinement.
    fn minimized(self, limits: Limits<'_>) -> Result<Self> {
        let (mut classes, mut count) = (vec![0; self.0.len()], 0);
        loop {
            limits.check()?;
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
                return Ok(Self(merged));
            }
        }
    }
}

/// An automaton that can have empty moves, and several for one arrow.
pub(super) struct Draft(Vec<Vec<(Option<Arrow>, usize)>>);

impl Draft {
    pub const START: usize = 0;
    pub const END: usize = 1;

    /// Automata can grow exponentially, so one may have only this many states beyond the steps of
    /// all chains. Those of the Relation Ontology have a few dozen.
    const MOST_STATES: usize = 1024;

    pub fn new(arrow: Arrow) -> Self {
        Self(vec![vec![(Some(arrow), Self::END)], Vec::new()])
    }

    /// Adds two states with one step between them. Returns the first.
    pub fn add_step(&mut self, arrow: Arrow) -> usize {
        let first = self.0.len();
        self.0.extend([vec![(Some(arrow), first + 1)], Vec::new()]);
        first
    }

    pub fn add_state(&mut self) -> usize {
        self.0.push(Vec::new());
        self.0.len() - 1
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

    /// For each state, those that its empty moves reach, less those that only pass on.
    fn closures(&self) -> Vec<Vec<usize>> {
        let mut visitors = vec![usize::MAX; self.0.len()];
        let closure = |start: usize| {
            let (mut open, mut reached) = (vec![start], Vec::new());
            while let Some(state) = open.pop() {
                if std::mem::replace(&mut visitors[state], start) != start {
                    let moves = self.0[state].iter();
                    let matters = state == Self::END || moves.clone().any(|m| m.0.is_some());
                    reached.extend(matters.then_some(state));
                    open.extend(moves.filter(|m| m.0.is_none()).map(|m| m.1));
                }
            }
            reached
        };
        (0..self.0.len()).map(closure).collect()
    }

    /// The minimal deterministic automaton, unless it takes too many states to find.
    pub fn minimal(
        &self,
        chain_steps: usize,
        implies: impl Fn(Arrow, Arrow) -> bool,
        limits: Limits<'_>,
    ) -> Result<Option<Automaton>> {
        let closures = self.closures();
        let mut set = closures[Self::START].clone();
        set.sort_unstable();
        let (mut sets, mut places) = (vec![set.clone()], FxHashMap::from_iter([(set.clone(), 0)]));
        let (mut states, mut steps) = (Vec::new(), Vec::new());
        while let Some(from) = sets.get(states.len()) {
            let mut state = State { accepts: from.contains(&Self::END), moves: Vec::new() };
            limits.check()?;
            steps.clear();
            steps.extend(
                from.iter()
                    .flat_map(|&from| &self.0[from])
                    .filter_map(|&(arrow, to)| Some((arrow?, to))),
            );
            steps.sort_unstable();
            for group in steps.chunk_by(|one, other| one.0 == other.0) {
                set.clear();
                set.extend(group.iter().flat_map(|step| &closures[step.1]));
                set.sort_unstable();
                set.dedup();
                let place = places.get(&set).copied().unwrap_or_else(|| {
                    places.insert(set.clone(), sets.len());
                    sets.push(set.clone());
                    sets.len() - 1
                });
                state.moves.push((group[0].0, place));
            }
            states.push(state);
            if sets.len() > Self::MOST_STATES + chain_steps {
                return Ok(None);
            }
        }
        let mut automaton = Automaton(states).minimized(limits)?;
        for State { moves, .. } in &mut automaton.0 {
            // Of the moves to one state, only the weakest are needed.
            let mut weakest: FxHashMap<usize, Vec<Arrow>> = FxHashMap::default();
            for &(arrow, to) in &*moves {
                let kept = weakest.entry(to).or_default();
                if !kept.iter().any(|&other| implies(arrow, other)) {
                    kept.retain(|&other| !implies(other, arrow));
                    kept.push(arrow);
                }
            }
            moves.retain(|(arrow, to)| weakest[to].binary_search(arrow).is_ok());
        }
        Ok(Some(automaton))
    }
}
