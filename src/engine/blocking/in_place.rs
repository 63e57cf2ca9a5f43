//! The paper's blocking, for when global caching is off: children expand in their own tree.
//!
//! - B1: a root is never blocked.
//! - B2: a node is blocked if a smaller node that is not blocked has the same label.
//! - B3: a node is blocked if an ancestor is.
//!
//! A blocked node keeps what it would push to its children until it is unblocked. Without B3 the
//! method can descend for ever, so a tree that has done much work below blocked nodes gets B3 back.
//! With B3 it can still be doubly exponential, so a tree has room for only so many nodes. Further
//! children are grafted, and the trees that grafting plants have no room at all.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::control::Limits;
use crate::engine::nodes::site::Word;
use crate::engine::store::shard::Shard;
use crate::engine::{Query, Site, Tree};
use crate::tbox::{Letter, Name};

#[derive(Debug, Clone, Default)]
struct Place {
    label: Vec<Name>,
    held: Vec<(Letter, Name)>,
}

#[derive(Debug, Clone, Default)]
struct Places {
    by_word: BTreeMap<Word, Place>,
    /// The expansions that B3 would have prevented.
    needless: usize,
    /// The number of children that may still be created.
    room: usize,
}

/// The nodes of the trees of one shard.
#[derive(Debug, Clone, Default)]
pub(crate) struct InPlace {
    trees: FxHashMap<Tree, Places>,
    bytes: usize,
}

impl InPlace {
    const MOST_NEEDLESS: usize = 64;

    /// Lets a tree that a caller has planted grow in place.
    pub fn admit(&mut self, tree: Tree, room: usize) {
        self.trees.entry(tree).or_default().room = room;
    }

    pub fn contains(&self, node: Site) -> bool {
        self.trees.get(&node.tree).is_some_and(|places| places.by_word.contains_key(&node.word))
    }

    /// All nodes but the roots.
    pub fn children(&self) -> impl Iterator<Item = Site> {
        let nodes = self.trees.iter().flat_map(|(&tree, places)| {
            places.by_word.keys().map(move |&word| Site { word, tree })
        });
        nodes.filter(|node| node.word != Word::EMPTY)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    fn place(&mut self, node: Site) -> &mut Place {
        self.trees.entry(node.tree).or_default().by_word.entry(node.word).or_default()
    }

    /// Lets the nodes that are not blocked push. What has to be grafted stays in `shard.pushed`.
    pub fn expand(
        &mut self,
        query: &Query<'_>,
        shard: &mut Shard,
        universal: &[Name],
        limits: Limits<'_>,
    ) -> Result<()> {
        let mut changed = Vec::new();
        self.bytes += shard.report.log.len() * 6;
        for (node, name) in shard.report.log.drain(..) {
            self.place(node).label.push(name);
            changed.push(node.tree);
        }
        shard.pushed.drain(shard.layout, shard.tree_count(), |parent, letter, names| {
            self.place(parent).held.extend(names.iter().map(|&name| (letter, name)));
            changed.push(parent.tree);
            Ok(())
        })?;
        changed.sort_unstable();
        changed.dedup();
        for tree in changed {
            limits.check()?;
            for word in self.ready(query, shard, tree) {
                self.release(query, shard, universal, Site { word, tree });
            }
            limits.check_memory(self.bytes + shard.bytes())?;
        }
        Ok(())
    }

    /// The nodes of a tree that have something to push and are not blocked.
    fn ready(&mut self, query: &Query<'_>, shard: &Shard, tree: Tree) -> Vec<Word> {
        let Places { by_word: places, needless, .. } = self.trees.entry(tree).or_default();
        let with_b3 = query.settings.ancestor_blocking || *needless >= Self::MOST_NEEDLESS;
        if places.values().all(|place| place.held.is_empty()) {
            return Vec::new();
        }
        places.values_mut().for_each(|place| place.label.sort());
        let (mut labels, mut blocked) = (FxHashSet::default(), FxHashSet::default());
        let mut ready = Vec::new();
        for (&word, place) in places.iter() {
            let parent = shard.layout.parent(word).map(|(parent, _)| parent);
            let b3 = parent.is_some_and(|parent| blocked.contains(&parent));
            // A query is checked by walking its skeleton, so those nodes need children of their own.
            let exempt = place.label.iter().any(|&name| query.is_marker(name));
            let is_blocked = !exempt && ((b3 && with_b3) || !labels.insert(&place.label));
            if is_blocked || b3 {
                blocked.insert(word);
            }
            if !is_blocked && !place.held.is_empty() {
                ready.push(word);
                *needless += usize::from(b3);
            }
        }
        ready
    }

    fn release(&mut self, query: &Query<'_>, shard: &mut Shard, universal: &[Name], parent: Site) {
        let place = self.place(parent);
        let mut held = std::mem::take(&mut place.held);
        if place.label.contains(&Name::BOTTOM) {
            return;
        }
        held.sort_unstable();
        for group in held.chunk_by(|one, other| one.0 == other.0) {
            let (letter, names) = (group[0].0, group.iter().map(|push| push.1));
            let has_room = self.trees[&parent.tree].room > 0;
            let child = shard.layout.child(parent.word, letter).map(|word| Site { word, ..parent });
            let Some(child) = child.filter(|&child| has_room || self.contains(child)) else {
                names.for_each(|name| shard.pushed.push(parent, letter, name));
                continue;
            };
            if !self.contains(child) {
                if !query.needs(letter, names.clone()) {
                    continue;
                }
                self.place(child);
                self.trees.entry(child.tree).or_default().room -= 1;
                self.bytes += 192;
                let given = universal.iter().chain(query.ranges(letter));
                given.for_each(|&name| shard.offer(name, child));
            }
            names.for_each(|name| shard.offer(name, child));
        }
    }
}
