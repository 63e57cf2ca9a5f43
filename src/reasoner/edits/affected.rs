//! The trees of an earlier classification that some edits can change.
//!
//! A new GCI acts only at nodes that satisfy its left-hand side, and a model that has none is still
//! a model. A removed GCI matters only where its rules were applied, and all that was derived
//! elsewhere still follows.

use crate::control::Monitor;
use crate::engine::{Descent, Forest, NodeSet, Query, Tree, satisfies};
use crate::reasoner::classify::generation::Generation;
use crate::tbox::{Gci, Name, Normalizer};
use crate::{Class, Ontology, Result, Term};

/// If doubt still spreads after this many looks at the blocking pass, all trees are affected.
const MOST_LOOKS: usize = 32;

/// The affected trees, some of them twice. If the tree of ⊤ is among them, so are all others.
pub(crate) fn affected_trees(
    ontology: &Ontology,
    query: &Query<'_>,
    generation: &Generation,
    edits: &[(Gci, bool)],
    monitor: &Monitor<'_>,
) -> Result<Vec<Tree>> {
    let names = &query.program.names;
    let mut growing = Marked::new(generation.cover.as_ref().unwrap_or(&generation.forest));
    let mut shrinking = Marked::new(&generation.forest);
    for &(gci, added) in edits {
        monitor.limits.check()?;
        if added {
            let (forest, left) = (growing.forest, gci.left(ontology).0);
            let classes =
                gci.conjuncts(ontology).iter().filter(|term| term.as_class() > Some(Class::THING));
            let required: Vec<Name> = classes.filter_map(|&class| names.left_name(class)).collect();
            growing.mark_where(names, &required, |tree| {
                !forest.is_empty(tree) && may_satisfy(ontology, query, forest, tree, left)
            });
        } else {
            shrinking.mark_where(names, &names.triggers(ontology, gci), |_| true);
        }
    }
    // A ⊥ node is not expanded. In an upper bound it may not really be ⊥, and hide anything.
    if generation.cover.is_some() && edits.iter().any(|&(_, added)| added) {
        growing.mark_where(names, &[Name::BOTTOM], |_| true);
    }
    growing.mark_ancestors();
    for _ in 0..MOST_LOOKS {
        let mut dependents = Vec::new();
        if !shrinking.trees.is_empty() {
            shrinking.mark_ancestors();
            shrinking
                .forest
                .for_each_dependent(query, &shrinking.marks, |tree| dependents.push(tree));
        }
        if dependents.is_empty() {
            return Ok([growing.trees, shrinking.trees].concat());
        }
        dependents.into_iter().for_each(|tree| shrinking.mark(tree));
    }
    Ok(vec![Tree::TOP])
}

struct Marked<'a> {
    forest: &'a Forest,
    marks: Vec<bool>,
    trees: Vec<Tree>,
    /// The number of trees whose parents are marked.
    done: usize,
}

impl<'a> Marked<'a> {
    fn new(forest: &'a Forest) -> Self {
        Self { forest, marks: vec![false; forest.tree_count()], trees: Vec::new(), done: 0 }
    }

    fn mark(&mut self, tree: Tree) {
        if !std::mem::replace(&mut self.marks[tree.index()], true) {
            self.trees.push(tree);
        }
    }

    /// Marks the trees whose roots have all of `required`, or their substitutes, and pass `test`.
    fn mark_where(&mut self, names: &Normalizer, required: &[Name], test: impl Fn(Tree) -> bool) {
        let forest = self.forest;
        let either = |name: Name| [name].into_iter().chain(names.substitute(name));
        let sets = |name: Name| either(name).flat_map(|name| forest.roots_with(name));
        let mut try_tree = |tree: Tree| {
            let has = |&name: &Name| either(name).any(|name| forest.has(tree.root(), name));
            if required.iter().all(has) && test(tree) {
                self.mark(tree);
            }
        };
        let size = |name: &&Name| sets(**name).map(NodeSet::len).sum::<usize>();
        match required.iter().filter(|&&name| name != Name::TOP).min_by_key(size) {
            Some(&name) => sets(name).for_each(|roots| roots.for_each(&mut try_tree)),
            None => (0..forest.tree_count() as u32).map(Tree).for_each(try_tree),
        }
    }

    fn mark_ancestors(&mut self) {
        let forest = self.forest;
        while let Some(&tree) = self.trees.get(self.done) {
            forest.for_each_parent(tree, |_, parent| self.mark(parent.tree));
            self.done += 1;
        }
    }
}

/// Whether a root might belong to `concept`. Nothing is known of children on filtered roles.
fn may_satisfy(
    ontology: &Ontology,
    query: &Query<'_>,
    forest: &Forest,
    tree: Tree,
    concept: Term,
) -> bool {
    let step = |node, role| {
        let child =
            |letter| forest.child(node, letter).or_else(|| forest.child(Tree::TOP.root(), letter));
        query.letter(role).and_then(child).map_or(Descent::Holds, Descent::To)
    };
    satisfies(
        ontology,
        forest,
        tree.root(),
        concept,
        |class| query.program.names.left_name(class),
        step,
    )
}
