//! The individuals of a forest, as SWRL rules and keys read them and add to them.

use super::{Family, Pass, Witnesses};
use crate::Result;
use crate::engine::nodes::learned::{Learned, Notion};
use crate::engine::nodes::seeds::Seeds;
use crate::engine::store::shard::{Shard, has};
use crate::engine::swrl::{Fact, Individuals, Joins, Target};
use crate::engine::{Query, Tree, budget};
use crate::tbox::{Arrow, Doubt, Name, Origin, Range};

/// A forest, to be read.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub query: &'a Query<'a>,
    pub shards: &'a [Shard],
    pub seeds: &'a Seeds,
    pub learned: &'a Learned,
    pub all: &'a Witnesses,
}

impl View<'_> {
    fn range_of(&self, name: Name) -> Option<&Range> {
        let Origin::Range(place) = self.query.origin(name) else { return None };
        self.query.meanings().ranges.get(place as usize)
    }

    fn family_at(&self, individual: Name) -> &Family {
        self.seeds.single(individual).map_or(Family::empty(), |root| self.all.family(root))
    }

    /// Visits the individual or the one value that a name stands for. Tells whether there is one.
    fn visit_name(&self, name: Name, visit: &mut dyn FnMut(Target<'_>)) -> bool {
        if let Origin::Individual(_) = self.query.origin(name) {
            visit(Target::Individual(name));
        } else if let Some(Notion::Value(value)) = self.learned.notion(name) {
            visit(Target::Value(value));
        } else if let Some(value) = self.range_of(name).and_then(|range| range.values.single()) {
            visit(Target::Value(&value));
        } else {
            return false;
        }
        true
    }

    /// Visits what the `count` children with this blocker are, unless they are anonymous objects.
    fn visit_child(&self, blocker: Tree, count: u32, visit: &mut dyn FnMut(Target<'_>)) {
        let below = self.all.family(blocker);
        if !below.identity.names.iter().any(|&name| self.visit_name(name, visit))
            && let Some(spare) = below.identity.spare_values
        {
            visit(Target::Unknown { count, spare, label: Some(&below.label.items) });
        }
    }
}

impl Individuals for View<'_> {
    fn has(&self, individual: Name, name: Name) -> bool {
        self.seeds.single(individual).is_some_and(|root| has(self.shards, root.root(), name))
    }

    /// Those that are the same have the same label and children, so the first has all edges.
    fn edges(&self, individual: Name, visit: &mut dyn FnMut(&[Arrow], Target<'_>)) {
        if self.first(individual) != individual {
            return;
        }
        let family = self.family_at(individual);
        for child in &family.children {
            self.visit_child(child.blocker, child.count, &mut |it| visit(&child.arrows, it));
        }
        for &name in &family.label.items {
            if let Origin::Loop(letter) = self.query.origin(name) {
                visit(&[Arrow::of(letter)], Target::Individual(individual));
            }
            let Some(witness) = self.learned.witness(self.query, name) else { continue };
            let visit = &mut |target: Target<'_>| visit(&[witness.arrow], target);
            let is_served = || {
                family.children.iter().any(|child| {
                    child.witnesses.contains(&name)
                        || child.seed.names().contains(&witness.filler)
                            && child.arrows.iter().any(|&it| self.query.implies(it, witness.arrow))
                })
            };
            if self.visit_name(witness.filler, visit) || is_served() {
                continue;
            }
            match (self.all.plain.get(&name), self.range_of(witness.filler)) {
                (Some(&blocker), _) => self.visit_child(blocker, witness.count, visit),
                (None, Some(range)) => visit(Target::Unknown {
                    count: witness.count,
                    spare: range.values.at_least(),
                    label: Some(&[witness.filler]),
                }),
                (None, None) => {}
            }
        }
    }

    fn first(&self, individual: Name) -> Name {
        let first = self.seeds.single(individual).map(|root| self.all.equals.first(root));
        first.and_then(|root| self.seeds.sole(root)).unwrap_or(individual)
    }

    fn label(&self, individual: Name, wanted: &[Name], visit: &mut dyn FnMut(Name)) {
        if self.first(individual) == individual {
            let label = self.family_at(individual).label.items.iter().copied();
            label.filter(|name| wanted.binary_search(name).is_ok()).for_each(visit);
        }
    }
}

impl Pass<'_> {
    /// Gives the individuals the heads of the keys and the rules. If that is nothing new, it returns
    /// why one of them might still not hold in the model.
    pub fn apply_keys(&mut self) -> Result<Option<Doubt>> {
        let (query, mut stirred) = (self.query, std::mem::take(&mut self.all.stirred));
        let planted = |one: &(Name, bool)| self.seeds.single(one.0).is_some();
        // Without the individuals, the rules are known to hold.
        if self.all.joins.is_none() && !query.meanings().individuals.iter().all(planted) {
            return Ok(None);
        }
        let mut joins = self.all.joins.take().unwrap_or_else(|| Box::new(Joins::new(query, false)));
        stirred.sort_unstable();
        stirred.dedup();
        // Whether they are named is known from the first reading.
        let stirred: Vec<_> = stirred.into_iter().map(|name| (name, false)).collect();
        let mut changed = joins.is_started().then_some(&stirred[..]);
        let doubt = loop {
            let Self { shards, seeds, learned, all, .. } = &*self;
            let view = View { query, shards, seeds, learned, all };
            let (instances, doubt) = joins.run(query, &view, changed, self.limits)?;
            for (visits, instance) in instances.iter().enumerate() {
                self.check(visits)?;
                self.all.allowance += budget::HEAD * instance.head.len() as u64;
                instance.head.iter().for_each(|fact| self.give_fact(fact));
                if instance.head.is_empty() {
                    self.give(Tree::TOP, Name::BOTTOM);
                }
            }
            // A child can become a nominal without a change in its parent, so all are read at the end.
            if !self.outcome.gifts.is_empty() || changed.take().is_none() && instances.is_empty() {
                break doubt;
            }
        };
        self.all.joins = Some(joins);
        Ok(doubt)
    }

    fn give_to(&mut self, individual: Name, name: Name) {
        let root = self.seeds.intern(&[individual]);
        self.give(root, name);
    }

    fn give_fact(&mut self, fact: &Fact) {
        match *fact {
            Fact::Has(one, name) | Fact::Same(one, name) => self.give_to(one, name),
            Fact::Edge(one, arrow, other) => {
                for (from, arrow, to) in [(one, arrow, other), (other, arrow.inverse(), one)] {
                    let edge = self.learned.name(Notion::Edge(arrow, to));
                    self.give_to(from, edge);
                }
            }
            Fact::Value(one, arrow, ref value) => {
                let value = self.value_name(value.clone());
                let edge = self.learned.name(Notion::Edge(arrow, value));
                self.plain(edge);
                let domains = self.query.traffic().ranges(arrow.inverse());
                domains.iter().chain([&edge]).for_each(|&name| self.give_to(one, name));
            }
        }
    }
}
