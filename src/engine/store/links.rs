//! The way up from a root to the parents of the children that it blocks.

use super::gain::Gain;
use crate::engine::nodes::site::Layout;
use crate::engine::{Query, Site, Tree};
use crate::table::{List, Lists};
use crate::tbox::{Letter, Name};

/// The `letter`-child of `parent` is now blocked by the root of `blocker`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Link {
    pub blocker: Tree,
    pub letter: Letter,
    pub parent: Site,
}

/// What a root needs in order to stand in for grafted children.
#[derive(Debug, Clone, Copy, Default)]
struct Root {
    /// Its names that occur as A in some `∀r.A ⊑ B`.
    liftable: List,
    /// The children that it blocks, or once did, each as a letter and a parent.
    blocks: List,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Links {
    /// The links that the blocking pass has made since the rules last ran.
    pub new: Vec<Link>,
    roots: Vec<Root>,
    liftable: Lists<Name, 6>,
    blocks: Lists<(Letter, Site), 2>,
    /// For each letter, the parents of the children that the gain blocks, if a rule wants them.
    pub(super) parents: Vec<Option<Vec<Site>>>,
    /// The letters that have such parents, and lists that are free for the next.
    lifting: Vec<Letter>,
    spare: Vec<Vec<Site>>,
}

impl Links {
    pub(super) fn clear(&mut self) {
        self.new.clear();
        self.roots.clear();
        self.liftable.clear();
        self.blocks.clear();
    }

    pub(super) fn reserve(&mut self, letters: usize) {
        self.parents.resize(letters.max(self.parents.len()), None);
    }

    pub(super) fn add_roots(&mut self, count: usize) {
        self.roots.resize(self.roots.len() + count, Root::default());
    }

    pub(super) fn root_count(&self) -> usize {
        self.roots.len()
    }

    pub(super) fn for_each_parent(&self, root: usize, mut visit: impl FnMut(Letter, Site)) {
        self.blocks.for_each(self.roots[root].blocks, |(letter, parent)| visit(letter, parent));
    }

    /// Takes in links with one blocker and letter, and lists what that blocker lifts along them.
    pub(super) fn join(
        &mut self,
        query: &Query<'_>,
        root: usize,
        group: &[Link],
        lifted: &mut Vec<Name>,
    ) {
        let (root, letter) = (&mut self.roots[root], group[0].letter);
        group.iter().for_each(|link| self.blocks.push(&mut root.blocks, (letter, link.parent)));
        lifted.clear();
        self.liftable.for_each(root.liftable, |name| {
            let rules = query.lifts(name).iter().filter(|rule| rule.0 == letter);
            lifted.extend(rules.map(|rule| rule.1));
        });
    }

    #[inline]
    pub(super) fn end_turn(&mut self) {
        for letter in self.lifting.drain(..) {
            self.spare.extend(self.parents[letter.index()].take());
        }
    }

    /// Notes that the roots in `gain` have `name`, and gathers the parents that its lifts reach.
    #[inline]
    pub(super) fn begin_turn(
        &mut self,
        query: &Query<'_>,
        layout: Layout,
        name: Name,
        gain: &Gain,
    ) {
        if query.lifts(name).is_empty() {
            return;
        }
        for &(letter, _) in query.lifts(name) {
            let parents = self.parents[letter.index()].insert(self.spare.pop().unwrap_or_default());
            parents.clear();
            self.lifting.push(letter);
        }
        gain.for_each(|tree: Tree| {
            let root = &mut self.roots[layout.local(tree)];
            self.liftable.push(&mut root.liftable, name);
            self.blocks.for_each(root.blocks, |(letter, parent)| {
                if let Some(parents) = &mut self.parents[letter.index()] {
                    parents.push(parent);
                }
            });
        });
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.roots) + self.liftable.bytes() + self.blocks.bytes()
    }
}
