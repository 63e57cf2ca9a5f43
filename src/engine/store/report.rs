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
    /// The roots that have gained nominals. Equal individuals all gain all, so these stay sets.
    pub identities: Vec<(Name, NodeSet)>,
    /// The roots of the nominals, and apart from them those of which nothing is noted any more.
    pub nominals: Option<NodeSet>,
    retired: Option<NodeSet>,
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
        if query.is_nominal(name) {
            self.identities.push((name, gain.to_set()));
        } else if query.is_noted(name)
            || !self.wanted.is_empty() && query.withheld(name).any(is_wanted)
        {
            let mut notes = std::mem::take(&mut self.notes);
            let note = |tree| notes.push((tree, name));
            match self.retired {
                None => gain.for_each(note),
                Some(_) => self.for_each_active(&gain.to_set(), note),
            }
            self.notes = notes;
        } else if let Some(nominals) = &self.nominals {
            scratch.clear();
            let many = gain.meet(nominals, scratch).into_iter().flatten();
            self.notes.extend(many.chain(scratch.iter().copied()).map(|tree| (Tree(tree), name)));
        }
    }

    /// Visits those of `roots` that are not retired.
    pub fn for_each_active(&self, roots: &NodeSet, visit: impl FnMut(Tree)) {
        roots.for_each_beyond(self.retired.as_ref(), Tree::TOP..Tree(u32::MAX), visit);
    }

    pub fn retire(&mut self, root: Tree) {
        self.nominals.iter_mut().for_each(|roots| _ = roots.bitmap().remove(root.0));
        self.retired.get_or_insert(NodeSet::EMPTY).bitmap().insert(root.0);
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.identities) + size_of_val(&*self.log) + size_of_val(&*self.notes)
    }
}
