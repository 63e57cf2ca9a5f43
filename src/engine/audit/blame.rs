//! From each harm back to the pushes that can lead to it, along all derivations.

use super::Push;
use super::graph::Labels;
use super::spread::{Spread, dormant};
use super::turns::Turns;
use crate::Result;
use crate::control::Limits;
use crate::table::Rows;
use crate::tbox::{Arrow, Name};

/// The rules that a dormant name can have come by, by their conclusions.
struct Origins {
    /// The second premise is ⊤ if there is only one.
    local: Rows<(Name, Name)>,
    pushes: Rows<(Name, Arrow)>,
}

impl<L: Labels> Spread<'_, L> {
    /// The pushes that have to be wanted, sorted. If there are none, the graph stands for a model.
    pub fn blame(&self, limits: Limits<'_>) -> Result<Vec<Push>> {
        if self.harms.is_empty() {
            return Ok(Vec::new());
        }
        let (map, query, origins) = (&self.map, self.map.query, self.origins());
        let is_dormant = |context: u32, name: Name| self.turns.has(context, dormant(name));
        let names = query.program.names.origins.len();
        let mut blamed = Turns::new(names, map.graph.contexts.len(), query.settings);
        for (name, context) in self.harms.iter().copied() {
            blamed.offer(name, &[context]);
        }
        let (mut pushes, mut found) = (Vec::new(), Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(name) = blamed.next() {
            limits.check()?;
            for &(premise, other) in origins.local.row(name.index()) {
                found.clear();
                let set = self.turns.set(dormant(premise)).expect("it is dormant somewhere");
                let many = blamed.gain.meet(set, &mut found);
                found.extend(many.into_iter().flatten());
                found.retain(|&context| map.has(context, other) || is_dormant(context, other));
                blamed.offer(premise, &found);
            }
            for &(pusher, arrow) in origins.pushes.row(name.index()) {
                found.clear();
                let set = self.turns.set(dormant(pusher));
                let reached = blamed.list.iter().filter(|&&context| map.is_down(context, arrow));
                for &(node, witness) in reached.flat_map(|&c| map.parents.row(c as usize)) {
                    let (count, mut push) =
                        (found.len(), Push { parent: None, witness, arrow, name });
                    if map.labels.has(node, pusher) {
                        push.parent = Some(node);
                        pushes.push(push);
                    } else if let Some(set) = set {
                        let contexts = map.contexts.row(node.index()).iter();
                        found.extend(contexts.filter(|&&c| set.contains(crate::engine::Tree(c))));
                        if found.len() > count && seen.insert((witness, name)) {
                            pushes.push(push);
                        }
                    }
                }
                blamed.offer(pusher, &found);
            }
        }
        pushes.sort_unstable();
        pushes.dedup();
        Ok(pushes)
    }

    fn origins(&self) -> Origins {
        let (query, count) = (self.map.query, self.map.query.program.names.origins.len());
        let is_dormant = |name: Name| self.turns.set(dormant(name)).is_some();
        let (mut local, mut pushes) = (Vec::new(), Vec::new());
        for name in (2..count as u32).map(Name) {
            if is_dormant(name) {
                let subs = query.subs(name).iter().map(|&b| (Name::TOP, b));
                let ands = query.ands(name).iter().copied().chain(self.map.looped(name));
                let rules = subs.chain(ands).filter(|rule| is_dormant(rule.1));
                local.extend(rules.map(|(b, c)| (c.index(), (name, b))));
            }
            let rules = query.alls(name).iter();
            let rules =
                rules.filter(|rule| query.traffic().goes_down(rule.0) && is_dormant(rule.1));
            pushes.extend(rules.map(|&(arrow, b)| (b.index(), (name, arrow))));
        }
        Origins {
            local: Rows::new(count, local.iter().copied()),
            pushes: Rows::new(count, pushes.iter().copied()),
        }
    }
}
