//! What a shard tells the blocking pass about the facts that it has derived.

use super::gain::Gain;
use crate::engine::{NodeSet, Query, Site, Tree};
use crate::tbox::{Name, Origin};

#[derive(Debug, Clone, Default)]
pub(crate) struct Report {
    /// Lifted names that the root of ⊤ has gained.
    pub universal: Vec<Name>,
    /// Every new fact, if children expand in place.
    pub log: Vec<(Site, Name)>,
    /// The names that have had a turn at the roots, while someone asks for them.
    pub turns: Option<Vec<Name>>,
    /// The witnesses that have got their first nodes.
    pub witnesses: Vec<Name>,
    /// The new facts that bear on a node's witnesses, and all those of a nominal.
    pub notes: Vec<(Tree, Name)>,
    /// The roots of the nominals.
    pub nominals: Option<NodeSet>,
    /// The names that some witness wants, though they could be withheld.
    pub wanted: Vec<bool>,
}

impl Report {
    #[inline]
    pub(super) fn note(
        &mut self,
        query: &Query<'_>,
        name: Name,
        gain: &Gain,
        is_first: bool,
        scratch: &mut Vec<u32>,
    ) {
        if is_first && matches!(query.origin(name), Origin::Witness(_)) {
            self.witnesses.push(name);
        }
        let is_wanted = |push: (_, Name)| self.wanted.get(push.1.index()) == Some(&true);
        if query.is_noted(name) || !self.wanted.is_empty() && query.withheld(name).any(is_wanted) {
            gain.for_each(|tree| self.notes.push((tree, name)));
        } else if let Some(nominals) = &self.nominals {
            scratch.clear();
            let many = gain.meet(nominals, scratch).into_iter().flatten();
            self.notes.extend(many.chain(scratch.iter().copied()).map(|tree| (Tree(tree), name)));
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.log) + size_of_val(&*self.notes)
    }
}
