//! Data values. Each is a leaf whose names are data ranges, and it can be any value in all of them.

use super::Pass;
use super::family::{Child, Family};
use crate::engine::Tree;
use crate::engine::nodes::learned::Notion;
use crate::tbox::{Cause, Doubt, Name, Origin, Range, Span, Value, Values};

impl Pass<'_> {
    pub(super) fn range(&self, name: Name) -> Option<&Range> {
        let Origin::Range(place) = self.query.origin(name) else { return None };
        self.query.meanings().ranges.get(place as usize)
    }

    fn values_of(&self, name: Name) -> Option<Values> {
        match self.learned.notion(name) {
            Some(Notion::Value(value)) => Some(Values::of(value.clone())),
            _ => self.range(name).map(|range| range.values.clone()),
        }
    }

    /// The values that a node with this family can be.
    fn values(&self, family: &Family) -> Values {
        let (mut all, mut span) = (Values::all(), None);
        for &name in &family.label.items {
            let own = self.range(name).and_then(|range| range.span.as_deref());
            if !own.zip(span.as_ref()).is_some_and(|(own, span)| own.covers(span))
                && let Some(more) = self.values_of(name)
            {
                all = all.intersection(&more);
                span = all.span();
            }
        }
        all
    }

    pub(super) fn value_name(&mut self, value: Value) -> Name {
        let known = self.query.meanings().singles.get(&value).copied();
        known.unwrap_or_else(|| self.learned.name(Notion::Value(value)))
    }

    /// Gives a value the tested ranges that it is in, and puts it in doubt if it cannot avoid others.
    pub(super) fn evaluate(&mut self, tree: Tree, family: &mut Family) {
        let (meanings, values) = (self.query.meanings(), self.values(family));
        (family.doubt, family.identity.spare_values) = (None, Some(0));
        if values.is_empty() {
            return self.give(tree, Name::BOTTOM);
        }
        let span = values.span();
        let mut others: Vec<Name> = meanings.tested_near(span.as_ref()).collect();
        if let Some(value) = values.members(1).and_then(|mut all| all.pop()) {
            let name = self.value_name(value);
            self.give(tree, name);
            family.identity.marks += u32::from(family.identity.names.is_empty());
            family.identity.names = [name].into_iter().collect();
        } else if values.at_least() < u64::from(u32::MAX) * 2 || !meanings.tested.is_empty() {
            others.extend(&meanings.tested_singles);
        }
        let (mut spare, mut first_met, mut avoided) = (values.clone(), None, None);
        let mut work = others.len() as u64 / 16;
        let covers = |one: Option<&Span>, other: Option<&Span>| {
            one.zip(other).is_some_and(|it| it.0.covers(it.1))
        };
        for name in others {
            let Origin::Range(place) = self.query.origin(name) else { continue };
            let range = &meanings.ranges[place as usize];
            if covers(avoided, range.span.as_deref()) || self.has(tree, name) {
                continue;
            }
            let is_covered = covers(range.span.as_deref(), span.as_ref());
            work += u64::from(!is_covered);
            if is_covered || values.is_subset(&range.values) {
                self.outcome.gifts.push((name, tree));
            } else if !values.intersection(&range.values).is_empty() {
                first_met.get_or_insert(name);
                (spare, avoided) = (spare.difference(&range.values), range.span.as_deref());
            }
        }
        self.all.work += work;
        family.identity.spare_values = Some(spare.at_least());
        if spare.at_least() == 0 {
            let blamed = first_met
                .iter()
                .chain(&family.label.items)
                .find_map(|&name| self.range(name)?.axiom);
            family.doubt = Some(Doubt::new(Cause::Data, blamed));
        }
    }

    /// Sees to it that there are enough values for the children that must differ.
    pub(super) fn spread_values(&mut self, tree: Tree, family: &mut Family) {
        let query = self.query;
        let must_differ = |child: &&Child| {
            child.is_watched
                && self.all.family(child.blocker).is_value()
                && (child.count > 1
                    || child.arrows.iter().any(|&r| query.traffic().has_disjoint(r)))
        };
        let children: Vec<&Child> = family.children.iter().filter(must_differ).collect();
        let needed = children.iter().map(|child| u64::from(child.count)).sum::<u64>();
        for child in children {
            let below = self.all.family(child.blocker);
            if !below.identity.names.is_empty() || below.identity.spare_values >= Some(needed) {
                continue;
            }
            if self.values(below).at_most().is_some_and(|most| most < child.count.into()) {
                return self.give(tree, Name::BOTTOM);
            }
            let witness = self.learned.witness(query, child.witness()).expect("it is no loop");
            family.doubt.get_or_insert(Doubt::new(Cause::Data, witness.axiom));
        }
    }
}
