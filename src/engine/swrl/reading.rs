//! From what is known of the individuals to tuples.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::plan::Predicate;
use super::tuples::{Id, Reason};
use super::{Fact, Individuals, Joins, Target};
use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::tbox::{Arrow, Name};

/// A data value that is not fixed.
pub(super) struct Unknown {
    pub owner: Id,
    pub arrows: SmallVec<[Arrow; 2]>,
    pub count: u32,
    pub spare: u64,
}

impl Joins {
    /// Returns the unknown values on the arrows that rules read.
    pub(super) fn read(
        &mut self,
        query: &Query<'_>,
        individuals: &impl Individuals,
        some: &[(Name, bool)],
        limits: Limits<'_>,
    ) -> Result<Vec<Unknown>> {
        let (plan, mut unknowns) = (Arc::clone(&self.plan), Vec::new());
        for (done, &(one, is_named)) in some.iter().enumerate() {
            if done.is_multiple_of(256) {
                limits.check().and_then(|()| limits.check_memory(self.bytes()))?;
            }
            let (first, owner) = (self.first(one), Id::of(self.first(one)));
            let reason = |fact: Option<Fact>, other: Option<(Name, Name)>| {
                let same = other.into_iter().chain([(one, first)]).filter(|pair| pair.0 != pair.1);
                Reason::Facts(fact.into_iter().chain(same.map(|(a, b)| Fact::Same(a, b))).collect())
            };
            let own = [Predicate::Individual(one), Predicate::Has(Name::TOP)].into_iter();
            for set in
                own.chain(is_named.then_some(Predicate::Named)).filter_map(|it| plan.number(it))
            {
                self.tuples.add((set, [owner; 2]), || reason(None, None));
            }
            individuals.label(one, &plan.names, &mut |name| {
                let fact = || Some(Fact::Has(one, name));
                if let Some(set) = plan.number(Predicate::Has(name)) {
                    self.tuples.add((set, [owner; 2]), || reason(fact(), None));
                }
                if let Some(&(paths, end)) = plan.ends.get(&name) {
                    let ends = (end, self.first(end));
                    self.tuples
                        .add((paths, [owner, Id::of(ends.1)]), || reason(fact(), Some(ends)));
                }
            });
            let (earlier, mut rivals) = (unknowns.len(), 0);
            individuals.edges(one, &mut |arrows, target| {
                if arrows.iter().all(|&arrow| self.relations(query, arrow).is_empty()) {
                    let is_rival = matches!(target, Target::Value(_))
                        && arrows.iter().any(|&arrow| query.traffic().has_disjoint(arrow));
                    rivals += u64::from(is_rival);
                    return;
                }
                match target {
                    Target::Individual(other) => {
                        let ends = (other, self.first(other));
                        for &arrow in arrows {
                            let why = || reason(Some(Fact::Edge(one, arrow, other)), Some(ends));
                            self.add_edge(query, arrow, [owner, Id::of(ends.1)], why);
                        }
                    }
                    Target::Value(value) => {
                        let id = self.intern(value, 0);
                        for &arrow in arrows {
                            let why = || reason(Some(Fact::Value(one, arrow, value.clone())), None);
                            self.add_edge(query, arrow, [owner, id], why);
                        }
                    }
                    Target::Unknown { count, spare, .. } => {
                        unknowns.push(Unknown { owner, arrows: arrows.into(), count, spare });
                    }
                }
            });
            // The values of a disjoint property take up room even if no rule reads them.
            for unknown in &mut unknowns[earlier..] {
                unknown.spare = unknown.spare.saturating_sub(rivals);
            }
        }
        Ok(unknowns)
    }

    fn relations(&mut self, query: &Query<'_>, arrow: Arrow) -> &[(u32, bool)] {
        self.steps.entry(arrow).or_insert_with(|| {
            let above = query.meanings().roles.above([arrow].into_iter()).into_iter();
            let relation = |sup: Arrow| {
                let forward = if sup.is_inverse() { sup.inverse() } else { sup };
                Some((self.plan.number(Predicate::Step(forward))?, sup.is_inverse()))
            };
            above.filter_map(relation).collect()
        })
    }

    pub(super) fn add_edge(
        &mut self,
        query: &Query<'_>,
        arrow: Arrow,
        [from, to]: [Id; 2],
        reason: impl Fn() -> Reason,
    ) {
        let relations: SmallVec<[_; 4]> = self.relations(query, arrow).into();
        for (relation, is_turned) in relations {
            self.tuples.add((relation, if is_turned { [to, from] } else { [from, to] }), &reason);
        }
    }

    /// Lets the joins take in what a head has said.
    pub(super) fn assume(&mut self, query: &Query<'_>, fact: &Fact) {
        let reason = |fact: Fact| Reason::Facts(smallvec![fact]);
        match *fact {
            Fact::Has(one, name) => {
                for name in [name, query.plain(name)] {
                    if let Some(set) = self.plan.number(Predicate::Has(name)) {
                        self.tuples.add((set, [Id::of(one); 2]), || reason(Fact::Has(one, name)));
                    }
                }
            }
            Fact::Edge(one, arrow, other) => {
                self.add_edge(query, arrow, [one, other].map(Id::of), || reason(fact.clone()));
            }
            Fact::Value(one, arrow, ref value) => {
                let pair = [Id::of(one), self.intern(value, 0)];
                self.add_edge(query, arrow, pair, || reason(fact.clone()));
            }
            Fact::Same(one, other) => {
                let same = self.plan.number(Predicate::Same).expect("each plan has it");
                for pair in [[one, other], [other, one]] {
                    self.tuples.add((same, pair.map(Id::of)), || reason(fact.clone()));
                }
            }
        }
    }
}
