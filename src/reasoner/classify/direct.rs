//! From the node sets to equivalences and direct children, without listing all pairs.
//!
//! The roots that have the name B are the subclasses of B. Its direct children are what is left of
//! them once each has struck out its own strict subclasses. Trees are numbered with subclasses
//! first, so going from the last tree down, little is struck out twice.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::generation::Generation;
use super::taxonomy::Draft;
use crate::control::{Limits, Monitor};
use crate::engine::{Forest, NodeSet, Program, Settings, Tree, for_each};
use crate::tbox::Name;
use crate::{Class, Result, Stage};

/// The number of classes that a thread takes at a time.
const BATCH: usize = 512;
/// The memory that a taxonomy takes while it is made.
pub(crate) const BYTES_PER_CLASS: usize = 128;

pub(crate) fn reduce(
    program: &Program,
    generation: &Generation,
    class_count: usize,
    threads: usize,
    settings: Settings,
    monitor: &Monitor<'_>,
) -> Result<Draft> {
    let Generation { classes, forest, .. } = generation;
    monitor.report(Stage::Taxonomy, 0, classes.len())?;
    let mut draft = Draft::new(class_count);
    if forest.is_empty(Tree::TOP) {
        classes.iter().chain([&Class::NOTHING]).for_each(|&class| draft.place(class, Class::THING));
        return Ok(draft);
    }
    // By tree: the name of its class, or ⊥ or ⊤ if it is equivalent to that.
    let mut names = vec![Name::TOP];
    names.extend(classes.iter().filter_map(|class| program.names.left_name(class.0)));
    let all = Tree(1)..Tree(names.len() as u32);
    for roots in forest.roots_with(Name::BOTTOM) {
        roots.for_each_in(all.clone(), |tree| names[tree.index()] = Name::BOTTOM);
    }
    let mut leaves = vec![true; names.len()];
    for (tree, class) in generation.trees() {
        let name = &mut names[tree.index()];
        if *name == Name::BOTTOM {
            draft.place(class, Class::NOTHING);
            continue;
        }
        let sets = forest.roots_with(*name);
        leaves[tree.index()] = sets.clone().map(NodeSet::len).sum::<usize>() == 1;
        if !leaves[tree.index()] && sets.take(1).any(|roots| roots.contains(Tree::TOP)) {
            *name = Name::TOP;
        }
        draft.place(class, if *name == Name::TOP { Class::THING } else { class });
    }

    let next = AtomicUsize::new(1);
    let worker = || Worker {
        forest,
        names: &names,
        leaves: &leaves,
        dense: settings.dense_gain(),
        struck: vec![Tree::TOP; names.len()],
        merged: vec![false; names.len()],
        candidates: Vec::new(),
        edges: Vec::new(),
        equivalent: Vec::new(),
    };
    let mut workers: Vec<_> = std::iter::repeat_with(worker).take(threads).collect();
    let limits = monitor.limits;
    for_each(&mut workers, threads, |worker| worker.run(&next, limits))?;

    let class = |tree: Tree| classes[tree.index() - 1];
    for Worker { edges, equivalent, .. } in workers {
        draft.edges.extend(edges.into_iter().map(|(child, parent)| (class(child), class(parent))));
        for group in equivalent {
            let first = group.iter().copied().map(class).min().unwrap_or(Class::THING);
            group.into_iter().for_each(|member| draft.place(class(member), first));
        }
    }
    monitor.report(Stage::Taxonomy, classes.len(), classes.len())?;
    Ok(draft)
}

struct Worker<'a> {
    forest: &'a Forest,
    names: &'a [Name],
    /// Whether the class of a tree is known to have no subclass.
    leaves: &'a [bool],
    dense: usize,
    /// For each tree, the last parent for which it was struck out.
    struck: Vec<Tree>,
    /// Whether an equivalent class has been dealt with.
    merged: Vec<bool>,
    candidates: Vec<Tree>,
    /// Each direct child with its parent.
    edges: Vec<(Tree, Tree)>,
    equivalent: Vec<Vec<Tree>>,
}

impl Worker<'_> {
    fn run(&mut self, next: &AtomicUsize, limits: Limits<'_>) -> Result<()> {
        loop {
            let first = next.fetch_add(BATCH, Ordering::Relaxed);
            if first >= self.names.len() {
                return Ok(());
            }
            limits.check()?;
            for parent in first..self.names.len().min(first + BATCH) {
                if self.names[parent] > Name::BOTTOM && !self.leaves[parent] && !self.merged[parent]
                {
                    self.find_children(Tree(parent as u32));
                }
            }
        }
    }

    fn is_below(&self, sub: Tree, sup: Tree) -> bool {
        self.forest.has(sub.root(), self.names[sup.index()])
    }

    /// Lists the subclasses of `parent`. If they are many, those of the tree before it are left
    /// out by one bitmap operation, which keeps a long chain linear, and that tree is returned.
    fn list_candidates(&mut self, parent: Tree) -> Option<Tree> {
        let (name, all) = (self.names[parent.index()], Tree(1)..Tree(self.names.len() as u32));
        let last = Tree(parent.0 - 1);
        let shortcut = self.forest.roots_with(name).any(|roots| roots.len() >= self.dense)
            && self.names[last.index()] > Name::BOTTOM
            && self.is_below(last, parent)
            && !self.is_below(parent, last);
        self.candidates.clear();
        let mut list = |tree| self.candidates.push(tree);
        if shortcut {
            list(last);
            self.forest.for_each_root_between(name, self.names[last.index()], all, list);
        } else {
            self.forest
                .roots_with(name)
                .for_each(|roots| roots.for_each_in(all.clone(), &mut list));
        }
        self.candidates.sort();
        shortcut.then_some(last)
    }

    fn find_children(&mut self, parent: Tree) {
        let done = self.list_candidates(parent);
        let all = Tree(1)..Tree(self.names.len() as u32);
        let (first_edge, mut group) = (self.edges.len(), Vec::new());
        while let Some(child) = self.candidates.pop() {
            let name = self.names[child.index()];
            if child == parent || name == Name::BOTTOM || self.struck[child.index()] == parent {
                continue;
            }
            if !self.leaves[child.index()] && self.is_below(parent, child) {
                self.merged[child.index()] = true;
                group.push(child);
                continue;
            }
            self.edges.push((child, parent));
            if !self.leaves[child.index()] && done != Some(child) {
                for roots in self.forest.roots_with(name) {
                    roots.for_each_in(all.clone(), |tree| self.struck[tree.index()] = parent);
                }
                self.struck[child.index()] = Tree::TOP;
            }
        }
        // A child that was listed early can have been struck out by one that came later.
        let mut kept = first_edge;
        for place in first_edge..self.edges.len() {
            self.edges[kept] = self.edges[place];
            kept += usize::from(self.struck[self.edges[place].0.index()] != parent);
        }
        self.edges.truncate(kept);
        if !group.is_empty() {
            group.push(parent);
            self.equivalent.push(group);
        }
    }
}
