//! Keys and SWRL rules, which speak only of the individuals that have names.

use rustc_hash::FxHashMap;

use super::Pass;
use crate::Result;
use crate::engine::Tree;
use crate::tbox::{Arrow, Cause, Doubt, Key, Name};

impl Pass<'_> {
    /// Makes the individuals the same that share a key. Returns why a key or a rule might still not
    /// hold in the model, if it might not.
    pub fn apply_keys(&mut self) -> Result<Option<Doubt>> {
        let meanings = self.query.meanings();
        let root =
            |&(name, is_named): &(Name, bool)| Some((name, self.seeds.single(name)?, is_named));
        let all: Vec<_> = meanings.individuals.iter().filter_map(root).collect();
        let is_met = |&need: &Name| all.iter().any(|individual| self.has(individual.1, need));
        let rule = meanings.triggers.iter().find(|trigger| trigger.needs.iter().all(is_met));
        let mut doubt = rule.map(|trigger| Doubt::new(Cause::Rule, trigger.axiom));
        let named: FxHashMap<Name, Tree> =
            all.iter().filter(|one| one.2).map(|one| (one.0, one.1)).collect();
        for key in &meanings.keys {
            self.limits.check()?;
            // Of the individuals that are known to be the same, one speaks for all.
            let speaks = |name: Name, tree| {
                let same = self.all.family(tree).identities.iter();
                same.filter(|other| named.contains_key(other)).all(|&other| name <= other)
            };
            let members = all
                .iter()
                .filter(|one| one.2 && self.has(one.1, key.class) && speaks(one.0, one.1));
            let members: Vec<_> = members.map(|one| (one.0, one.1)).collect();
            self.all.work += all.len() as u64;
            if members.len() > 1 && !self.apply_key(key, &members, &named)? {
                doubt = doubt.or(Some(Doubt::new(Cause::Key, key.axiom)));
            }
        }
        Ok(doubt)
    }

    /// Tells whether the members that do not share the key can be kept from doing so.
    fn apply_key(
        &mut self,
        key: &Key,
        members: &[(Name, Tree)],
        named: &FxHashMap<Name, Tree>,
    ) -> Result<bool> {
        let query = self.query;
        let mut is_exact = key.arrows.iter().all(|&arrow| query.meanings().roles.is_simple(arrow));
        let mut neighbours = |tree: Tree, arrow: Arrow| {
            let mut names = Vec::new();
            for child in &self.all.family(tree).children {
                if child.arrows.iter().any(|&own| query.implies(own, arrow)) {
                    let below = self.all.family(child.blocker);
                    let is_value = below.spare_values.is_some();
                    names.extend(
                        below.identities.iter().filter(|name| is_value || named.contains_key(name)),
                    );
                    is_exact &= !is_value
                        || !below.identities.is_empty()
                        || below.spare_values > Some(u32::MAX.into());
                }
            }
            names
        };
        let tuple = |&(_, tree): &(Name, Tree)| {
            key.arrows.iter().map(|&arrow| neighbours(tree, arrow)).collect()
        };
        let tuples: Vec<Vec<Vec<Name>>> = members.iter().map(tuple).collect();
        // Only members with the same neighbour on the most telling arrow are compared.
        let pair_count = |&arrow: &usize| {
            let mut counts = FxHashMap::<Name, usize>::default();
            tuples
                .iter()
                .flat_map(|tuple| &tuple[arrow])
                .for_each(|&name| *counts.entry(name).or_default() += 1);
            counts.values().map(|count| count * count).sum::<usize>()
        };
        let best = (0..key.arrows.len()).min_by_key(pair_count);
        let mut earlier = FxHashMap::<Name, Vec<usize>>::default();
        for (place, tuple) in tuples.iter().enumerate() {
            self.check(place)?;
            for &name in best.map_or(&[Name::TOP][..], |best| &tuple[best]) {
                let others = earlier.entry(name).or_default();
                let shares = |&&other: &&usize| {
                    tuple
                        .iter()
                        .zip(&tuples[other])
                        .all(|(one, other)| one.iter().any(|name| other.contains(name)))
                };
                // One is enough: the keys are applied again once the two are the same.
                match others.iter().find(shares) {
                    Some(&other) => self.give(members[place].1, members[other].0),
                    None => others.push(place),
                }
            }
        }
        Ok(is_exact)
    }
}
