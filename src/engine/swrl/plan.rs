//! The rules as joins between numbered relations. The automata of chains become such joins too.

use rustc_hash::FxHashMap;

use crate::engine::Query;
use crate::tbox::{Arrow, Atom, Name, Rule};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Predicate {
    Named,
    /// The one that speaks for this individual.
    Individual(Name),
    Has(Name),
    /// The direct edges that imply an arrow, which is no inverse.
    Step(Arrow),
    /// The paths that imply it, and those that lead to a state of its automaton.
    Path(Arrow),
    State(Arrow, usize),
    /// The pairs that a head has made the same.
    Same,
}

impl Predicate {
    pub fn is_set(self) -> bool {
        matches!(self, Self::Named | Self::Individual(_) | Self::Has(_))
    }
}

/// A relation with two variables.
pub(super) type Pair = (u32, [usize; 2]);

#[derive(Debug, Clone, Copy)]
pub(super) enum Ending {
    /// The head of the rule at this place.
    Rule(usize),
    Path(Pair),
}

#[derive(Debug, Clone)]
pub(super) struct Join {
    pub pairs: Vec<Pair>,
    /// The places in the rule's body of the ranges and the built-ins.
    pub tests: Vec<usize>,
    /// For each variable, whether a pair has it.
    pub is_paired: Vec<bool>,
    pub ending: Ending,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Plan {
    pub predicates: Vec<Predicate>,
    numbers: FxHashMap<Predicate, u32>,
    pub joins: Vec<Join>,
    /// By relation: each join that has it, with its place there.
    pub uses: Vec<Vec<(usize, usize)>>,
    /// The names that are read of each individual, sorted.
    pub names: Vec<Name>,
    /// For the name of each `∃arrow.{b}`, the relation of the paths and b.
    pub ends: FxHashMap<Name, (u32, Name)>,
}

impl Plan {
    pub fn new(query: &Query<'_>) -> Self {
        let (mut plan, meanings) = (Self::default(), query.meanings());
        for path in &meanings.swrl.paths {
            let whole = plan.intern(Predicate::Path(path.arrow));
            plan.ends.extend(path.ends.iter().map(|&[end, name]| (name, (whole, end))));
            let states = &path.automaton.0;
            let is_only = states.iter().filter(|state| state.accepts).count() == 1;
            let relation = |plan: &mut Self, state: usize| match is_only && states[state].accepts {
                true => whole,
                false => plan.intern(Predicate::State(path.arrow, state)),
            };
            for (number, state) in states.iter().enumerate() {
                let here = relation(&mut plan, number);
                if state.accepts && here != whole {
                    plan.add_step(vec![(here, [0, 2])], whole);
                }
                for &(arrow, to) in &state.moves {
                    let there = relation(&mut plan, to);
                    let (first, next) = (plan.step(arrow, [0, 2]), plan.step(arrow, [1, 2]));
                    plan.add_step(vec![(here, [0, 1]), next], there);
                    if number == 0 {
                        plan.add_step(vec![first], there);
                    }
                }
            }
        }
        let is_all_named = meanings.individuals.iter().all(|individual| individual.1);
        for (place, rule) in meanings.swrl.rules.iter().enumerate() {
            plan.add_rule(rule, place, is_all_named);
            for atom in rule.head.iter().flatten().filter(|_| query.settings.assumes_built_ins) {
                let Atom::Value(arrow, ..) = atom else { continue };
                query
                    .traffic()
                    .ranges(arrow.inverse())
                    .iter()
                    .for_each(|&it| _ = plan.intern(Predicate::Has(it)));
            }
        }
        plan.intern(Predicate::Same);
        plan.uses = vec![Vec::new(); plan.predicates.len()];
        for (number, join) in plan.joins.iter().enumerate() {
            for (place, pair) in join.pairs.iter().enumerate() {
                plan.uses[pair.0 as usize].push((number, place));
            }
        }
        let name = |predicate: &Predicate| match *predicate {
            Predicate::Has(name) => Some(name),
            _ => None,
        };
        plan.names =
            plan.predicates.iter().filter_map(name).chain(plan.ends.keys().copied()).collect();
        plan.names.sort_unstable();
        plan.names.dedup();
        plan
    }

    pub fn number(&self, predicate: Predicate) -> Option<u32> {
        self.numbers.get(&predicate).copied()
    }

    fn intern(&mut self, predicate: Predicate) -> u32 {
        *self.numbers.entry(predicate).or_insert_with(|| {
            self.predicates.push(predicate);
            self.predicates.len() as u32 - 1
        })
    }

    fn step(&mut self, arrow: Arrow, [from, to]: [usize; 2]) -> Pair {
        match arrow.is_inverse() {
            true => (self.intern(Predicate::Step(arrow.inverse())), [to, from]),
            false => (self.intern(Predicate::Step(arrow)), [from, to]),
        }
    }

    fn add_step(&mut self, pairs: Vec<Pair>, to: u32) {
        let (tests, is_paired) = (Vec::new(), vec![true; 3]);
        self.joins.push(Join { pairs, tests, is_paired, ending: Ending::Path((to, [0, 2])) });
    }

    fn pair(&mut self, atom: &Atom) -> Option<Pair> {
        Some(match *atom {
            Atom::Named(one) => (self.intern(Predicate::Named), [one; 2]),
            Atom::Individual(name, one) => (self.intern(Predicate::Individual(name)), [one; 2]),
            Atom::Has(name, one) => (self.intern(Predicate::Has(name)), [one; 2]),
            Atom::Edge(arrow, from, to) | Atom::Value(arrow, from, to) => {
                let direct = self.step(arrow, [from, to]);
                (self.number(Predicate::Path(arrow)).unwrap_or(direct.0), direct.1)
            }
            _ => return None,
        })
    }

    fn add_rule(&mut self, rule: &Rule, place: usize, is_all_named: bool) {
        let (mut is_paired, mut is_object) =
            (vec![false; rule.variables], vec![false; rule.variables]);
        for atom in &rule.body {
            match *atom {
                Atom::Has(_, one) | Atom::Value(_, one, _) => is_object[one] = true,
                Atom::Edge(_, from, to) => (is_object[from], is_object[to]) = (true, true),
                _ => {}
            }
        }
        let is_needed =
            |atom: &&Atom| !matches!(**atom, Atom::Named(one) if is_all_named && is_object[one]);
        let pairs: Vec<Pair> =
            rule.body.iter().filter(is_needed).filter_map(|atom| self.pair(atom)).collect();
        pairs.iter().flat_map(|pair| pair.1).for_each(|variable| is_paired[variable] = true);
        // A head has relations too, which tell whether it holds.
        rule.head.iter().flatten().for_each(|atom| _ = self.pair(atom));
        let is_test = |&place: &usize| matches!(rule.body[place], Atom::In(..) | Atom::Call(..));
        let tests = (0..rule.body.len()).filter(is_test).collect();
        self.joins.push(Join { pairs, tests, is_paired, ending: Ending::Rule(place) });
    }
}
