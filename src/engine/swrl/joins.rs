//! The joins. Each new tuple is joined once with those that came before it, and at each step the
//! atom with the fewest candidates goes next.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::heads::Pending;
use super::plan::{Ending, Join, Pair, Plan};
use super::tuples::{Id, Reason, Tuple, Tuples};
use super::{Individuals, Instance};
use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::tbox::{Answer, Arrow, Atom, Cause, Doubt, Name, Rule, Value};

pub(super) type Bindings = SmallVec<[Id; 8]>;

/// The column of a pair that is bound, if one is, and what the other can be.
type Partners<'a> = Option<(usize, &'a [Id])>;

/// A match of some atoms of a join.
#[derive(Debug, Clone)]
pub(super) struct Partial {
    pub bindings: Bindings,
    /// For each pair and then each test, whether it has been matched.
    pub done: SmallVec<[bool; 16]>,
    /// Whether it has passed a test that could not be decided.
    pub is_unsure: bool,
}

impl Partial {
    fn with(&self, place: usize, variables: [usize; 2], pair: [Id; 2]) -> Option<Self> {
        let mut next = self.clone();
        next.done[place] = true;
        for (variable, id) in variables.into_iter().zip(pair) {
            let old = std::mem::replace(&mut next.bindings[variable], id);
            if old != Id::FREE && old != id {
                return None;
            }
        }
        Some(next)
    }

    pub fn tuple(&self, (relation, variables): Pair) -> Tuple {
        (relation, variables.map(|variable| self.bindings[variable]))
    }
}

/// What the joins have used of their budgets.
#[derive(Debug, Clone, Copy, Default)]
struct Spent {
    steps: u64,
    /// The size of the values that were computed from a long line of computed values.
    offspring: u64,
    doubt: Option<Doubt>,
}

/// The state of the joins, which can go on when the individuals have gained facts.
#[derive(Debug, Clone)]
pub(crate) struct Joins {
    pub(super) plan: Arc<Plan>,
    pub(super) tuples: Tuples,
    /// Each value, with the number of built-ins in a row that it took to get it.
    pub(super) values: Vec<(Value, u32)>,
    places: FxHashMap<Value, Id>,
    /// The individuals that another speaks for.
    pub(super) firsts: FxHashMap<Name, Name>,
    /// By arrow: the relations that an edge is in, each with whether it is turned round there.
    pub(super) steps: FxHashMap<Arrow, Vec<(u32, bool)>>,
    /// The first individual with each value of each key.
    pub(super) keys: FxHashMap<(usize, Bindings), Id>,
    pub(super) pending: Vec<Pending>,
    pub(super) found: Vec<Instance>,
    /// For each join, the match that has only its literals.
    starts: Vec<Partial>,
    is_started: bool,
    /// The number of tuples at the first reading, which scales the budgets.
    given: u64,
    spent: Spent,
}

impl Joins {
    /// A line of built-ins beyond this length may never end.
    const MOST_GENERATIONS: u32 = 6;

    pub fn new(query: &Query<'_>, with_bodies: bool) -> Self {
        Self::of(query, Arc::new(Plan::new(query)), with_bodies)
    }

    fn of(query: &Query<'_>, plan: Arc<Plan>, with_bodies: bool) -> Self {
        let (values, places, firsts, steps, keys, pending, found, starts, spent) =
            Default::default();
        let tuples = Tuples::new(plan.predicates.len(), with_bodies);
        let (is_started, given) = (false, 0);
        let mut this = Self {
            plan: Arc::clone(&plan),
            tuples,
            values,
            places,
            firsts,
            steps,
            keys,
            pending,
            found,
            starts,
            is_started,
            given,
            spent,
        };
        for join in &plan.joins {
            let mut bindings: Bindings = smallvec![Id::FREE; join.is_paired.len()];
            for atom in rule_of(query, join).iter().flat_map(|rule| &rule.body) {
                if let Atom::Literal(value, variable) = atom {
                    bindings[*variable] = this.intern(value, 0);
                }
            }
            let done = smallvec![false; join.pairs.len() + join.tests.len()];
            this.starts.push(Partial { bindings, done, is_unsure: false });
        }
        this
    }

    pub fn is_started(&self) -> bool {
        self.is_started
    }

    pub fn steps(&self) -> u64 {
        self.spent.steps
    }

    pub fn bytes(&self) -> usize {
        let lists = (self.found.len() + self.pending.len() + self.keys.len()) * 160;
        self.tuples.bytes() + self.values.len() * 160 + lists
    }

    /// Reads the individuals that have `changed`, or else all, and finds the new instances that fail.
    /// There is a doubt only after all were read, and none failed that a forest could mend.
    pub fn run(
        &mut self,
        query: &Query<'_>,
        individuals: &impl Individuals,
        changed: Option<&[(Name, bool)]>,
        limits: Limits<'_>,
    ) -> Result<(Vec<Instance>, Option<Doubt>)> {
        let all = &query.meanings().individuals[..];
        let mut read = changed.filter(|_| self.is_started).unwrap_or(all);
        // Tuples have only those that speak for their groups, so a merge outdates them.
        if self.is_started && read.iter().any(|one| individuals.first(one.0) != self.first(one.0)) {
            let fresh = Self::of(query, Arc::clone(&self.plan), self.tuples.has_reasons());
            (*self, read) = (Self { spent: self.spent, given: self.given, ..fresh }, all);
        }
        let is_first = !std::mem::replace(&mut self.is_started, true);
        if is_first {
            let firsts = all.iter().map(|one| (one.0, individuals.first(one.0)));
            self.firsts = firsts.filter(|(one, first)| one != first).collect();
        }
        let unknowns = self.read(query, individuals, read, limits)?;
        if self.given == 0 {
            self.given = (self.tuples.count + all.len()) as u64;
        }
        let plan = Arc::clone(&self.plan);
        for (number, _) in
            plan.joins.iter().enumerate().filter(|one| is_first && one.1.pairs.is_empty())
        {
            self.complete(query, number, self.starts[number].clone(), limits)?;
        }
        self.saturate(query, limits)?;
        let mut doubt = None;
        if self.spent.doubt.is_some() {
            // What runs away would only spend the next budget too.
            self.found.truncate(self.most_offspring(query) as usize / 8);
        }
        if changed.is_none() && (self.found.is_empty() || self.tuples.has_reasons()) {
            doubt = self.spent.doubt.or(self.review(query, &unknowns, limits)?);
        }
        Ok((std::mem::take(&mut self.found), doubt))
    }

    pub(super) fn first(&self, individual: Name) -> Name {
        self.firsts.get(&individual).copied().unwrap_or(individual)
    }

    pub(super) fn intern(&mut self, value: &Value, generation: u32) -> Id {
        self.places.get(value).copied().unwrap_or_else(|| {
            let id = Id::of_value(self.values.len());
            self.values.push((value.clone(), generation));
            self.places.insert(value.clone(), id);
            id
        })
    }

    /// Joins the new tuples, and all that follow from them.
    pub(super) fn saturate(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        let start: Vec<(Tuple,)> = self.tuples.new.drain(..).map(|tuple| (tuple,)).collect();
        let session = RefCell::new((self, Ok(())));
        let consequences = |tuple: Tuple| {
            let (joins, outcome) = &mut *session.borrow_mut();
            if outcome.is_ok() {
                *outcome = joins.join(query, tuple, limits);
            }
            std::mem::take(&mut joins.tuples.new)
        };
        ascent::ascent_run! {
            relation holds(Tuple) = start;

            // A holds    A ∧ B₁ ∧ … ∧ Bₙ → H    B₁ … Bₙ have had their turns
            // ──────────────────────────────────────────────────────────────
            //                            H holds
            holds(head) <-- holds(atom), for head in consequences(*atom);
        };
        session.into_inner().1
    }

    fn join(&mut self, query: &Query<'_>, tuple: Tuple, limits: Limits<'_>) -> Result<()> {
        let (plan, relation) = (Arc::clone(&self.plan), tuple.0 as usize);
        if !plan.uses[relation].is_empty() || tuple.1[1].is_unknown() {
            self.tuples.index(tuple, plan.predicates[relation].is_set());
        }
        for &(number, place) in &plan.uses[relation] {
            let variables = plan.joins[number].pairs[place].1;
            if let Some(partial) = self.starts[number].with(place, variables, tuple.1) {
                self.complete(query, number, partial, limits)?;
            }
        }
        Ok(())
    }

    /// Extends a match in all ways, and draws the conclusions.
    fn complete(
        &mut self,
        query: &Query<'_>,
        number: usize,
        start: Partial,
        limits: Limits<'_>,
    ) -> Result<()> {
        let plan = Arc::clone(&self.plan);
        let (join, mut open): (_, SmallVec<[Partial; 4]>) = (&plan.joins[number], smallvec![start]);
        let (rule, most) = (rule_of(query, join), query.settings.most_join_steps(self.given));
        while let Some(mut partial) = open.pop() {
            self.spent.steps += 1;
            if self.spent.steps.is_multiple_of(1 << 12) {
                limits.check().and_then(|()| limits.check_memory(self.bytes()))?;
            }
            if self.spent.steps > most {
                self.give_up(rule.or(query.meanings().swrl.rules.first()));
                break;
            }
            if let Some(rule) = rule
                && let Some(passed) = self.test(query, join, rule, &partial)
            {
                open.extend(passed);
            } else if !self.extend(join, &mut partial, &mut open) {
                match join.ending {
                    Ending::Rule(_) => {
                        partial.is_unsure |= partial.done.contains(&false);
                        self.conclude(query, number, partial);
                    }
                    Ending::Path(pair) => {
                        let steps = join.pairs.iter().map(|&pair| partial.tuple(pair));
                        self.tuples.add(partial.tuple(pair), || Reason::Tuples(steps.collect()));
                    }
                }
            }
        }
        Ok(())
    }

    fn give_up(&mut self, rule: Option<&Rule>) {
        self.spent.doubt.get_or_insert(Doubt::new(Cause::Growth, rule.and_then(|rule| rule.axiom)));
    }

    /// Matches the pairs that are bound, and then the one with the fewest candidates. Tells whether
    /// that is all there is to do for `partial`, which otherwise has matched every pair.
    fn extend(
        &self,
        join: &Join,
        partial: &mut Partial,
        open: &mut SmallVec<[Partial; 4]>,
    ) -> bool {
        let mut best: Option<(usize, usize, Partners<'_>)> = None;
        for (place, &pair) in join.pairs.iter().enumerate() {
            let (tuple, relation) = (partial.tuple(pair), &self.tuples.relations[pair.0 as usize]);
            let partners = match tuple.1.map(|id| id != Id::FREE) {
                _ if partial.done[place] => continue,
                [true, true] if self.tuples.contains(tuple) => {
                    partial.done[place] = true;
                    continue;
                }
                [true, true] => return true,
                [false, false] => None,
                [is_first, _] => {
                    let column = usize::from(!is_first);
                    Some((column, relation.partners(column, tuple.1[column])))
                }
            };
            let count = partners.map_or(relation.pairs.len(), |partners| partners.1.len());
            if count == 0 {
                return true;
            } else if best.is_none_or(|best| count < best.0) {
                best = Some((count, place, partners));
            }
        }
        let Some((_, place, partners)) = best else { return false };
        let ((relation, pair), variables) = (partial.tuple(join.pairs[place]), join.pairs[place].1);
        let with = |pair| partial.with(place, variables, pair);
        match partners {
            Some((0, all)) => open.extend(all.iter().filter_map(|&id| with([pair[0], id]))),
            Some((_, all)) => open.extend(all.iter().filter_map(|&id| with([id, pair[1]]))),
            None => {
                let all = &self.tuples.relations[relation as usize].pairs;
                open.extend(all.iter().copied().filter_map(with));
            }
        }
        true
    }

    /// The matches after the first test that can be run, if one can. A built-in binds only variables
    /// that no pair has, so that the order of the atoms cannot change what it compares.
    fn test(
        &mut self,
        query: &Query<'_>,
        join: &Join,
        rule: &Rule,
        partial: &Partial,
    ) -> Option<SmallVec<[Partial; 1]>> {
        let ready = (join.pairs.len()..).zip(&join.tests).filter(|test| !partial.done[test.0]);
        let (place, variables, answer) = ready.into_iter().find_map(|(place, &atom)| {
            let variables = match &rule.body[atom] {
                Atom::Call(_, variables) => &variables[..],
                Atom::In(_, variable) => std::slice::from_ref(variable),
                _ => return None,
            };
            let waits = |&one: &usize| join.is_paired[one] && partial.bindings[one] == Id::FREE;
            let answer = (!variables.iter().any(waits))
                .then(|| self.answer(&rule.body[atom], &partial.bindings))??;
            Some((place, variables, answer))
        })?;
        let mut next = partial.clone();
        next.done[place] = true;
        let rows = match answer {
            Answer::Holds(holds) => return Some(holds.then_some(next).into_iter().collect()),
            Answer::Unsure => return Some(smallvec![Partial { is_unsure: true, ..next }]),
            Answer::Binds(rows) => rows,
            Answer::TooLarge => {
                self.give_up(Some(rule));
                Vec::new()
            }
        };
        let parents = variables.iter().filter_map(|&one| partial.bindings[one].value());
        let generation = parents.map(|place| self.values[place].1).max().unwrap_or(0) + 1;
        let bind = |row: Vec<Value>| {
            let mut next = next.clone();
            let free = variables.iter().filter(|&&one| partial.bindings[one] == Id::FREE);
            for (&variable, value) in free.zip(row) {
                let id = self.computed(query, rule, &value, generation)?;
                let old = std::mem::replace(&mut next.bindings[variable], id);
                (old == Id::FREE || old == id).then_some(())?;
            }
            Some(next)
        };
        Some(rows.into_iter().filter_map(bind).collect())
    }

    /// What a range or a built-in says of its arguments, unless it needs more of them.
    pub(super) fn answer(&self, atom: &Atom, bindings: &[Id]) -> Option<Answer> {
        let value = |variable: usize| Some(&self.values[bindings[variable].value()?].0);
        match atom {
            Atom::In(_, variable) if bindings[*variable] == Id::FREE => None,
            Atom::In(range, variable) => {
                let holds = value(*variable).and_then(|value| range.has(value));
                Some(holds.map_or(Answer::Unsure, Answer::Holds))
            }
            Atom::Call(_, all) if all.iter().any(|&one| bindings[one].is_unknown()) => {
                Some(Answer::Holds(false))
            }
            Atom::Call(Some(operation), all)
                if all.iter().all(|&one| bindings[one].individual().is_none()) =>
            {
                let arguments: SmallVec<[_; 4]> = all.iter().map(|&one| value(one)).collect();
                operation.call(&arguments)
            }
            _ => Some(Answer::Unsure),
        }
    }

    fn most_offspring(&self, query: &Query<'_>) -> u64 {
        query.settings.most_computed_values(self.given)
    }

    /// Takes in a value that a built-in has computed, if the budget allows.
    fn computed(
        &mut self,
        query: &Query<'_>,
        rule: &Rule,
        value: &Value,
        generation: u32,
    ) -> Option<Id> {
        let size = 1 + value.size() as u64 / 64;
        // A long value is costly to compute even if it is not new.
        self.spent.steps += 64 * (size - 1);
        if !self.places.contains_key(value) {
            self.spent.steps += 64;
            self.spent.offspring += if generation > Self::MOST_GENERATIONS { size } else { 0 };
            if generation > Self::MOST_GENERATIONS
                && self.spent.offspring > self.most_offspring(query)
            {
                self.give_up(Some(rule));
                return None;
            }
        }
        Some(self.intern(value, generation))
    }
}

pub(super) fn rule_of<'a>(query: &Query<'a>, join: &Join) -> Option<&'a Rule> {
    let Ending::Rule(place) = join.ending else { return None };
    query.meanings().swrl.rules.get(place)
}
