//! From some inclusions between properties to their taxonomy, without listing all that follow.

use crate::control::Monitor;
use crate::reasoner::classify::taxonomy::Draft;
use crate::table::Rows;
use crate::{Class, Result, Taxonomy};

pub(super) const TOP: usize = 0;
pub(super) const BOTTOM: usize = 1;

/// For each property, the places of some above it, from which all others can be reached. An empty one
/// has the bottom property.
pub(super) struct Order {
    pub above: Vec<Vec<usize>>,
    pub is_complete: bool,
}

impl Order {
    /// The groups of places that reach each other, each after all that it reaches. This is Kosaraju's
    /// algorithm.
    fn groups(&self) -> Vec<Vec<usize>> {
        let count = self.above.len();
        let edges = self
            .above
            .iter()
            .enumerate()
            .flat_map(|(sub, all)| all.iter().map(move |&sup| (sup, sub)));
        let (below, mut seen, mut finished) =
            (Rows::new(count, edges), vec![false; count], Vec::new());
        let mut stack: Vec<_> = (0..count).map(|place| (place, false)).collect();
        while let Some((place, is_done)) = stack.pop() {
            if is_done {
                finished.push(place);
            } else if !std::mem::replace(&mut seen[place], true) {
                stack.push((place, true));
                stack.extend(
                    below.row(place).iter().filter(|&&sub| !seen[sub]).map(|&sub| (sub, false)),
                );
            }
        }
        let mut groups = Vec::new();
        for first in finished.into_iter().rev() {
            let (mut group, mut open) = (Vec::new(), vec![first]);
            while let Some(place) = open.pop() {
                if std::mem::take(&mut seen[place]) {
                    group.push(place);
                    open.extend(&self.above[place]);
                }
            }
            group.sort_unstable();
            groups.extend((!group.is_empty()).then_some(group));
        }
        groups
    }

    /// A taxonomy in which each class stands for the property at its index.
    pub fn taxonomy(mut self, monitor: &Monitor<'_>) -> Result<Taxonomy> {
        let count = self.above.len();
        self.above.iter_mut().for_each(|above| above.push(TOP));
        self.above[BOTTOM].extend(0..count);
        let (groups, mut numbers, mut draft) = (self.groups(), vec![0; count], Draft::new(count));
        let (mut parents, mut struck) = (Vec::<Vec<usize>>::new(), vec![0; groups.len()]);
        for (number, group) in groups.iter().enumerate() {
            monitor.limits.check()?;
            let first = Class::from_index(group[0]);
            for &place in group {
                numbers[place] = number;
                draft.place(Class::from_index(place), first);
            }
            let above =
                group.iter().filter(|_| group[0] > BOTTOM).flat_map(|&place| &self.above[place]);
            let mut own: Vec<usize> =
                above.map(|&sup| numbers[sup]).filter(|&it| it != number && it != 0).collect();
            own.sort_unstable();
            own.dedup();
            // A parent that another leads to is not direct, and no path to one passes an earlier group.
            let mut open = own.clone();
            while let Some(lower) = open.pop() {
                let is_new = |&&sup: &&usize| {
                    sup >= own[0] && std::mem::replace(&mut struck[sup], number) != number
                };
                open.extend(parents[lower].iter().filter(is_new));
            }
            own.retain(|&sup| struck[sup] != number);
            draft.edges.extend(own.iter().map(|&sup| (first, Class::from_index(groups[sup][0]))));
            parents.push(own);
        }
        Ok(draft.finish(self.is_complete))
    }
}
