//! Keys and SWRL rules, which speak only of the individuals that have names.

use rustc_hash::FxHashMap;

use super::Pass;
use crate::engine::Tree;
use crate::tbox::{Arrow, Cause, Doubt, Key, Name};

impl Pass<'_> {
    /// Makes the individuals the same that share a key. Returns why a key or a rule might still not
    /// hold in the model, if it might not.
    pub fn apply_keys(&mut self) -> crate::Result<Option<Doubt>> {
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
            let members = all.iter().filter(|one| one.2 && self.has(one.1, key.class));
            let members: Vec<_> = members.map(|one| (one.0, one.1)).collect();
            self.all.work += all.len() as u64;
            if members.len() > 1 && !self.apply_key(key, &members, &named) {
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
    ) -> bool {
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
        let (mut earlier, mut same) = (FxHashMap::<Name, Vec<usize>>::default(), Vec::new());
        for (place, tuple) in tuples.iter().enumerate() {
            for &first in tuple.first().map_or(&[Name::TOP][..], Vec::as_slice) {
                let others = earlier.entry(first).or_default();
                let shares = |&&other: &&usize| {
                    tuple
                        .iter()
                        .zip(&tuples[other])
                        .all(|(one, other)| one.iter().any(|name| other.contains(name)))
                };
                same.extend(
                    others.iter().filter(shares).map(|&other| (members[place].1, members[other].0)),
                );
                self.all.work += others.len() as u64;
                others.push(place);
            }
        }
        same.into_iter().for_each(|(tree, name)| self.give(tree, name));
        is_exact
    }
}
