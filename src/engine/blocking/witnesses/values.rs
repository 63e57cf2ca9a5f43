//! Data values. Each is a leaf whose names are data ranges, and it can be any value in all of them.

use super::Pass;
use super::family::{Child, Family};
use crate::engine::Tree;
use crate::engine::nodes::learned::Notion;
use crate::tbox::{Cause, Doubt, Name, Origin, Range, Value, Values};

impl Pass<'_> {
    /// Children that must differ try each value in turn if there are no more than this.
    const MOST_VALUES: usize = 32;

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
        let inside = family.label.iter().filter_map(|&name| self.values_of(name));
        let all = inside.reduce(|all, more| all.intersection(&more)).unwrap_or_else(Values::all);
        let outside = family.label.iter().filter_map(|&name| match self.learned.notion(name) {
            Some(&Notion::Not(other)) => self.values_of(other),
            _ => None,
        });
        outside.fold(all, |all, less| all.difference(&less))
    }

    pub(super) fn value_name(&mut self, value: Value) -> Name {
        let known = self.query.meanings().singles.get(&value).copied();
        known.unwrap_or_else(|| self.learned.name(Notion::Value(value)))
    }

    /// Gives a value the tested ranges that it is in, and has it choose if it cannot avoid others.
    pub(super) fn evaluate(&mut self, tree: Tree, family: &mut Family) {
        let (meanings, values) = (self.query.meanings(), self.values(family));
        (family.choice, family.spare_values) = (None, Some(0));
        if values.is_empty() {
            return self.give(tree, Name::BOTTOM);
        }
        let mut others = meanings.tested.clone();
        if let Some(value) = values.single() {
            let name = self.value_name(value);
            self.give(tree, name);
            family.marks += usize::from(family.identities.is_empty());
            family.identities = [name].into_iter().collect();
        } else if values.at_least() < u64::from(u32::MAX) * 2 || !meanings.tested.is_empty() {
            others.extend(&meanings.tested_singles);
        }
        self.all.work += others.len() as u64;
        let (mut spare, mut first_met) = (values.clone(), None);
        for name in others {
            let Some(range) = self.range(name).filter(|_| !self.has(tree, name)) else { continue };
            let is_denied = self.learned.negation(name).is_some_and(|not| self.has(tree, not));
            if values.is_subset(&range.values) {
                self.outcome.gifts.push((name, tree));
            } else if !is_denied && !values.intersection(&range.values).is_empty() {
                first_met.get_or_insert(name);
                spare = spare.difference(&range.values);
            }
        }
        family.spare_values = Some(spare.at_least());
        if spare.at_least() == 0 {
            let blamed =
                first_met.iter().chain(&family.label).find_map(|&name| self.range(name)?.axiom);
            let cases = first_met.map_or(Vec::new(), |name| vec![name, self.learned.negate(name)]);
            self.choose(tree, family, cases, first_met.is_some(), Doubt::new(Cause::Data, blamed));
        }
    }

    /// Sees to it that there are enough values for the children that must differ.
    pub(super) fn spread_values(&mut self, tree: Tree, family: &mut Family) {
        let query = self.query;
        let must_differ = |child: &&Child| {
            let witnesses =
                child.slots.iter().filter_map(|slot| self.learned.witness(query, slot.witness));
            child.is_watched
                && self.all.family(child.blocker).spare_values.is_some()
                && (witnesses.into_iter().any(|witness| witness.count > 1)
                    || child.arrows.iter().any(|&arrow| query.traffic().has_disjoint(arrow)))
        };
        let children: Vec<&Child> = family.children.iter().filter(must_differ).collect();
        let needed = children.iter().map(|child| u64::from(child.count)).sum::<u64>();
        let mut choices = Vec::new();
        for child in children {
            let below = self.all.family(child.blocker);
            if !below.identities.is_empty() || below.spare_values >= Some(needed) {
                continue;
            }
            let witness = self.learned.witness(query, child.slot().witness).expect("it is no loop");
            let (values, doubt) = (self.values(below), Doubt::new(Cause::Data, witness.axiom));
            let own = self.values_of(witness.filler).and_then(|values| values.at_most());
            if values.at_most().is_some_and(|most| most < child.count.into())
                || own.is_some_and(|most| most < witness.count.into())
            {
                return self.give(tree, Name::BOTTOM);
            }
            let members = values.members(Self::MOST_VALUES).filter(|_| child.count == 1);
            choices.push((child.slot(), members, doubt));
        }
        for (slot, members, doubt) in choices {
            let is_exhaustive = members.is_some();
            let case = |value| {
                let name = self.value_name(value);
                self.learned.name(Notion::At(slot, name))
            };
            let cases = members.into_iter().flatten().map(case).collect();
            self.choose(tree, family, cases, is_exhaustive, doubt);
        }
    }
}
