//! The review of an anonymous data value. Its names are ranges, and it can be any value in all of them.

use super::atoms::{Atom, Lemma};
use super::review::{Review, Scene};
use crate::engine::budget::{self, Stop};
use crate::tbox::{Name, Values};

impl Scene<'_> {
    /// Sees to it that the node can be `needed` values that are in no tested range but its own. If it
    /// can be fewer, it is one of those, and its parent has to count them.
    pub fn review_value(&self, needed: u64) -> Result<Review, Stop> {
        let (ground, query, mut review) = (self.ground(), self.query(), Review::default());
        self.review_neighbours(&self.neighbours(), &mut review);
        if !review.lemmas.is_empty() {
            return Ok(review);
        }
        let has = |name| Atom::Has(self.node, name);
        let names: Vec<Name> = self.facts.names(self.node).collect();
        let ranges = names.iter().filter_map(|&name| query.range(name));
        let values = ranges.fold(Values::all(), |all, range| all.intersection(range));
        let premises = || names.iter().map(|&name| has(name).fails());
        if values.is_empty() {
            review.lemmas.push(premises().collect());
            return Ok(review);
        }
        let (meanings, mut spare, mut met) = (query.meanings(), values.clone(), Vec::new());
        for (tested, later) in
            [(&meanings.tested, meanings.tested_singles.len()), (&meanings.tested_singles, 0)]
        {
            for &name in tested.iter().filter(|&&name| !self.facts.has(self.node, name)) {
                self.meter.charge(budget::VALUES)?;
                let Some(range) = query.range(name) else { continue };
                if values.is_subset(range) {
                    review.lemmas.push([has(name).holds()].into_iter().chain(premises()).collect());
                } else if !values.intersection(range).is_empty() {
                    spare = spare.difference(range);
                    met.push(has(name).holds());
                }
            }
            if !review.lemmas.is_empty() || spare.at_least().saturating_sub(later as u64) >= needed
            {
                return Ok(review);
            }
        }
        let most = usize::try_from(needed).unwrap_or(usize::MAX).clamp(16, 1 << 17);
        if let Some(members) = spare.members(most) {
            self.meter.charge(budget::VALUES * members.len() as u64)?;
            let is = |value| ground.same(self.node, ground.value_node(value)).holds();
            let lemma: Lemma = members.into_iter().map(is).chain(met).chain(premises()).collect();
            review.lemmas.push(lemma);
        } else if let Some(&open) = met.iter().find(|&&claim| self.facts.value(claim).is_none()) {
            review.wishes.push(open);
        } else {
            review.doubt = Some(self.data_doubt(names.first().copied().unwrap_or_default()));
        }
        Ok(review)
    }
}
