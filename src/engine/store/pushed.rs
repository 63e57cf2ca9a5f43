//! What the rules offer to children, kept until the next blocking pass.

use super::gain::Gain;
use crate::Result;
use crate::engine::nodes::site::{Layout, Word};
use crate::engine::{Site, Tree};
use crate::table::room;
use crate::tbox::{Letter, Name};

/// `name` is offered to the `letter`-children of the nodes at `word` in some trees.
#[derive(Debug, Clone, Copy)]
struct Push {
    word: Word,
    letter: Letter,
    name: Name,
    trees: (usize, usize),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Pushed {
    pushes: Vec<Push>,
    trees: Vec<Tree>,
    /// Where the current gain lies in `trees`, once it has been copied there.
    pub current: Option<(usize, usize)>,
    /// The number of (child, name) pairs.
    len: usize,
    by_parent: Vec<u64>,
    names: Vec<Name>,
}

impl Pushed {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn push_gain(&mut self, gain: &Gain, word: Word, letter: Letter, name: Name) {
        let trees = *self.current.get_or_insert_with(|| {
            let start = self.trees.len();
            gain.for_each(|tree| self.trees.push(tree));
            (start, self.trees.len())
        });
        self.pushes.push(Push { word, letter, name, trees });
        self.len += trees.1 - trees.0;
    }

    pub fn push(&mut self, parent: Site, letter: Letter, name: Name) {
        self.trees.push(parent.tree);
        let trees = (self.trees.len() - 1, self.trees.len());
        self.pushes.push(Push { word: parent.word, letter, name, trees });
        self.len += 1;
    }

    pub fn clear(&mut self) {
        self.pushes.clear();
        self.trees.clear();
        (self.current, self.len) = (None, 0);
    }

    /// Visits each child once, with its new names sorted, and forgets them.
    pub fn drain(
        &mut self,
        layout: Layout,
        local_trees: usize,
        mut visit: impl FnMut(Site, Letter, &[Name]) -> Result<()>,
    ) -> Result<()> {
        self.pushes.sort_unstable_by_key(|push| (push.word, push.letter, push.name));
        self.sort_by_parent(layout, local_trees);
        let push = |entry: u64| self.pushes[entry as u32 as usize];
        let child = |entry: u64| (entry >> 32, push(entry).word, push(entry).letter);
        for entries in self.by_parent.chunk_by(|&one, &other| child(one) == child(other)) {
            self.names.clear();
            self.names.extend(entries.iter().map(|&entry| push(entry).name));
            self.names.dedup();
            let (tree, word, letter) = child(entries[0]);
            visit(Site { word, tree: Tree(tree as u32) }, letter, &self.names)?;
        }
        self.clear();
        Ok(())
    }

    /// Fills `by_parent` with a tree in the high half and the place of a push in the low half.
    fn sort_by_parent(&mut self, layout: Layout, local_trees: usize) {
        let entries = self.pushes.iter().enumerate().flat_map(|(place, push)| {
            let trees = self.trees[push.trees.0..push.trees.1].iter();
            trees.map(move |&tree| (tree, u64::from(tree.0) << 32 | place as u64))
        });
        self.by_parent.clear();
        if self.len * 8 < local_trees {
            self.by_parent.extend(entries.map(|(_, entry)| entry));
            self.by_parent.sort_unstable();
            return;
        }
        let mut starts = vec![0usize; local_trees + 1];
        entries.clone().for_each(|(tree, _)| starts[layout.local(tree) + 1] += 1);
        (0..local_trees).for_each(|place| starts[place + 1] += starts[place]);
        self.by_parent.resize(self.len, 0);
        entries.for_each(|(tree, entry)| {
            let next = &mut starts[layout.local(tree)];
            self.by_parent[*next] = entry;
            *next += 1;
        });
    }

    /// The memory in use, with what draining will take.
    pub fn bytes(&self) -> usize {
        let sorted = self.len.max(self.by_parent.len()) * 8;
        room(&self.pushes) + room(&self.trees) + sorted
    }
}
