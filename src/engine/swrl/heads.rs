//! What follows from a match of a whole body.

use std::sync::Arc;

use super::joins::{Partial, rule_of};
use super::plan::Predicate;
use super::reading::Unknown;
use super::tuples::{Id, Reason};
use super::{FEW_VALUES, Fact, Instance, Joins};
use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::tbox::{Answer, Arrow, Atom, Cause, Doubt, Name, Rule, Value, Witness};

/// A match whose head fails but need not follow, with the number of its join.
pub(super) type Pending = (usize, Partial);

/// How a head stands.
enum Head {
    /// The facts that it lacks.
    Lacks(Vec<Fact>),
    False,
    Unsure,
}

fn is_unobserved(query: &Query<'_>, arrow: Arrow) -> bool {
    let witness =
        Witness { arrow, count: 1, filler: Name::TOP, last: arrow, is_mutual: false, axiom: None };
    query.traffic().is_ignored(&witness)
        && !query.meanings().swrl.reads_values(&query.meanings().roles, arrow)
}

impl Joins {
    pub(super) fn conclude(&mut self, query: &Query<'_>, number: usize, mut partial: Partial) {
        let rule = rule_of(query, &self.plan.joins[number]).expect("the join is a rule's");
        let Some(atoms) = &rule.head else { return self.share_key(query, number, partial) };
        let Some(unless_same) = Self::unless_same(query, rule, &partial) else { return };
        partial.is_unsure &= !query.settings.assumes_built_ins;
        partial.is_unsure |= partial.bindings.iter().any(|id| id.is_unknown());
        match self.head(query, atoms, &partial) {
            Head::Lacks(facts) if facts.is_empty() => {}
            Head::Unsure => self.pending.push((number, Partial { is_unsure: true, ..partial })),
            _ if partial.is_unsure || !unless_same.is_empty() => {
                self.pending.push((number, partial))
            }
            Head::Lacks(facts) => self.report(query, number, &[&partial], facts),
            Head::False => self.report(query, number, &[&partial], Vec::new()),
        }
    }

    /// The pairs that the body needs to differ and that are not told to, or `None` if one is the same.
    fn unless_same(query: &Query<'_>, rule: &Rule, partial: &Partial) -> Option<Vec<(Name, Name)>> {
        let lists = |one: Name| query.meanings().swrl.apart.get(&one).into_iter().flatten();
        let mut pairs = Vec::new();
        for atom in &rule.body {
            let &Atom::Different(one, other) = atom else { continue };
            let [one, other] = [one, other].map(|variable| partial.bindings[variable].individual());
            let (one, other) = one.zip(other).filter(|pair| pair.0 != pair.1)?;
            let are_apart = lists(one).any(|list| lists(other).any(|second| second == list));
            pairs.extend((!are_apart).then_some((one, other)));
        }
        Some(pairs)
    }

    fn holds(&self, predicate: Predicate, pair: [Id; 2]) -> bool {
        self.plan.number(predicate).is_some_and(|relation| self.tuples.contains((relation, pair)))
    }

    /// A model may have the name of `∃arrow.{b}` without a path, so such a name satisfies no head.
    fn is_joined(&self, query: &Query<'_>, arrow: Arrow, pair: [Id; 2]) -> bool {
        let mut paths = query.meanings().swrl.paths.iter();
        self.holds(Predicate::Step(arrow), pair)
            || self.holds(Predicate::Path(arrow), pair)
                && paths.all(|path| path.arrow != arrow || path.ends.is_empty())
    }

    fn head(&self, query: &Query<'_>, atoms: &[Atom], partial: &Partial) -> Head {
        let (ids, mut facts, mut is_unsure) = (&partial.bindings, Vec::new(), false);
        let name = |variable: usize| ids[variable].individual().expect("it is an individual's");
        for atom in atoms {
            match *atom {
                Atom::Has(Name::BOTTOM, _) => return Head::False,
                Atom::Has(class, one) if !self.holds(Predicate::Has(class), [ids[one]; 2]) => {
                    facts.push(Fact::Has(name(one), class));
                }
                Atom::Edge(arrow, from, to) | Atom::Value(arrow, from, to)
                    if self.is_joined(query, arrow, [ids[from], ids[to]]) => {}
                Atom::Edge(arrow, from, to) => facts.push(Fact::Edge(name(from), arrow, name(to))),
                Atom::Value(arrow, from, to) => match ids[to].value() {
                    Some(place) => {
                        facts.push(Fact::Value(name(from), arrow, self.values[place].0.clone()))
                    }
                    // If nothing looks at the values, any that a built-in computes only bring the domains.
                    None if query.settings.assumes_built_ins && is_unobserved(query, arrow) => {
                        let domains = query.traffic().ranges(arrow.inverse()).iter();
                        let lacking =
                            domains.filter(|&&it| !self.holds(Predicate::Has(it), [ids[from]; 2]));
                        facts.extend(lacking.map(|&domain| Fact::Has(name(from), domain)));
                    }
                    None => is_unsure = true,
                },
                Atom::Same(one, other)
                    if ids[one] != ids[other]
                        && !self.holds(Predicate::Same, [ids[one], ids[other]]) =>
                {
                    facts.push(Fact::Same(name(one), name(other)));
                }
                Atom::Different(one, other) if ids[one] == ids[other] => return Head::False,
                Atom::In(..) | Atom::Call(..) => match self.answer(atom, ids) {
                    Some(Answer::Holds(true)) => {}
                    Some(Answer::Holds(false)) => return Head::False,
                    _ => is_unsure = true,
                },
                _ => {}
            }
        }
        match () {
            () if atoms.is_empty() => Head::False,
            () if is_unsure && facts.is_empty() => Head::Unsure,
            () => Head::Lacks(facts),
        }
    }

    fn instance(
        &self,
        query: &Query<'_>,
        number: usize,
        matches: &[&Partial],
        head: Vec<Fact>,
    ) -> Instance {
        let join = &self.plan.joins[number];
        let tuples = matches.iter().flat_map(|one| join.pairs.iter().map(|&pair| one.tuple(pair)));
        let axiom = rule_of(query, join).and_then(|rule| rule.axiom);
        Instance { axiom, body: self.tuples.facts(tuples), head, unless_same: Vec::new() }
    }

    fn report(&mut self, query: &Query<'_>, number: usize, matches: &[&Partial], head: Vec<Fact>) {
        // One contradiction is all that a forest needs.
        if head.is_empty()
            && !self.tuples.has_reasons()
            && self.found.last().is_some_and(|last| last.head.is_empty())
        {
            return;
        }
        let instance = self.instance(query, number, matches, head);
        instance.head.iter().for_each(|fact| self.assume(query, fact));
        // The rest of the head may be undecided.
        let atoms = rule_of(query, &self.plan.joins[number]).and_then(|rule| rule.head.as_ref());
        let is_sure = |atom: &Atom| matches!(atom, Atom::Has(..) | Atom::Edge(..));
        if let Some(atoms) = atoms.filter(|atoms| !atoms.iter().all(is_sure))
            && matches!(self.head(query, atoms, matches[0]), Head::Unsure)
        {
            self.pending.push((number, Partial { is_unsure: true, ..matches[0].clone() }));
        }
        self.found.push(instance);
    }

    /// Each individual is compared only with the first that had the same values.
    fn share_key(&mut self, query: &Query<'_>, number: usize, partial: Partial) {
        let (own, values) = (partial.bindings[0], &partial.bindings[1..]);
        if values.iter().any(|id| id.is_unknown()) {
            return;
        }
        let first = *self.keys.entry((number, values.into())).or_insert(own);
        if first != own && !self.holds(Predicate::Same, [first, own]) {
            let mut earlier = partial.clone();
            earlier.bindings[0] = first;
            let same = own.individual().zip(first.individual()).map(|(a, b)| Fact::Same(a, b));
            self.report(query, number, &[&partial, &earlier], same.into_iter().collect());
        }
    }

    /// Why a rule or a key might fail although no instance does. For a search, the matches that hinge
    /// on different individuals become instances.
    pub(super) fn review(
        &mut self,
        query: &Query<'_>,
        unknowns: &[Unknown],
        limits: Limits<'_>,
    ) -> Result<Option<Doubt>> {
        for (place, Unknown { owner, arrows, .. }) in unknowns.iter().enumerate() {
            for &arrow in arrows {
                let pair = [*owner, Id::of_unknown(place)];
                self.add_edge(query, arrow, pair, || Reason::Facts(Default::default()));
            }
        }
        self.saturate(query, limits)?;
        let (plan, mut doubt, mut kept) = (Arc::clone(&self.plan), None, Vec::new());
        for (number, partial) in std::mem::take(&mut self.pending) {
            let rule = rule_of(query, &plan.joins[number]).expect("the join is a rule's");
            let head = match self.head(query, rule.head.as_deref().unwrap_or_default(), &partial) {
                Head::Lacks(facts) if facts.is_empty() => continue,
                Head::Lacks(facts) => facts,
                Head::False | Head::Unsure => Vec::new(),
            };
            if partial.is_unsure {
                doubt = Some(Doubt::new(Cause::Rule, rule.axiom));
            } else if self.tuples.has_reasons() {
                let unless_same = Self::unless_same(query, rule, &partial).unwrap_or_default();
                let instance = self.instance(query, number, &[&partial], head);
                self.found.push(Instance { unless_same, ..instance });
            } else {
                doubt.get_or_insert(Doubt::new(Cause::Cases, rule.axiom));
            }
            if !partial.bindings.iter().any(|id| id.is_unknown()) {
                kept.push((number, partial));
            }
        }
        self.pending = kept;
        self.tuples.drop_unknowns();
        Ok(doubt.or_else(|| self.confusable(query, unknowns)))
    }

    /// A rule or key that reads a value which may have to be another one, or a built-in that
    /// reads one of few.
    fn confusable(&self, query: &Query<'_>, unknowns: &[Unknown]) -> Option<Doubt> {
        let rules = &query.meanings().swrl.rules;
        let blame = |rule: &Rule| {
            Doubt::new(if rule.head.is_some() { Cause::Rule } else { Cause::Key }, rule.axiom)
        };
        let members = |class| {
            let set = self.plan.number(Predicate::Has(class));
            set.map_or(0, |set| self.tuples.relations[set as usize].pairs.len())
        };
        let reads = |rule: &Rule, Unknown { owner, arrows, .. }: &Unknown, has_room: bool| {
            let is_argument = |value: usize| {
                let mut atoms = rule.body.iter().chain(rule.head.iter().flatten());
                atoms.any(|atom| matches!(atom, Atom::Call(_, all) if all.contains(&value)))
            };
            let fits = |subject: usize| {
                rule.body.iter().all(|atom| match *atom {
                    Atom::Has(class, one) if one == subject => {
                        self.holds(Predicate::Has(class), [*owner; 2])
                            && (rule.head.is_some() || members(class) > 1)
                    }
                    _ => true,
                })
            };
            rule.body.iter().any(|atom| {
                matches!(*atom, Atom::Value(read, subject, value)
                    if arrows.iter().any(|&arrow| query.implies(arrow, read))
                        && fits(subject)
                        && (!has_room || is_argument(value)))
            })
        };
        let counts = unknowns.iter().map(|unknown| u64::from(unknown.count));
        let needed = self.values.len() as u64 + counts.sum::<u64>();
        let mut few = unknowns.iter().filter(|it| it.spare < needed || it.spare <= FEW_VALUES);
        let cramped =
            few.find_map(|it| rules.iter().find(|rule| reads(rule, it, it.spare >= needed)));
        let reads_any = |rule: &&Rule| rule.body.iter().any(|atom| matches!(atom, Atom::Value(..)));
        let are_alike = || Value::may_coincide(self.values.iter().map(|value| &value.0));
        cramped.or_else(|| rules.iter().find(reads_any).filter(|_| are_alike())).map(blame)
    }
}
