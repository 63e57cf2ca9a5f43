//! What all cases of a clause have in common. It is learned once, as a rule, and needs no search.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::control::Monitor;
use crate::engine::{Forest, Query, Tree};
use crate::tbox::Name;

/// Plants a tree for each case of the clauses that some root has, and gives those roots what all of
/// these trees have that are not empty. Goes on while that brings something new.
pub(super) fn learn(
    forest: &mut Forest,
    query: &Query<'_>,
    budget: u64,
    monitor: &Monitor<'_>,
) -> Result<()> {
    let (mut clauses, mut known) = (FxHashMap::default(), FxHashSet::default());
    while !query.meanings().clauses.is_empty() && !forest.is_empty(Tree::TOP) {
        let new = forest.root_sets().map(|set| set.0).filter(|name| !clauses.contains_key(name));
        let mut new: Vec<_> = new.filter_map(|name| Some((name, query.clause(name)?))).collect();
        new.sort_unstable_by_key(|clause| clause.0);
        let count = forest.tree_count();
        for (name, clause) in new {
            let trees = clause.cases.iter().map(|&case| forest.plant(&[case]));
            clauses.insert(name, trees.collect::<Vec<Tree>>());
        }
        forest.grow(query, budget, monitor)?;
        let mut rules = Vec::new();
        for (&clause, trees) in &mut clauses {
            trees.retain(|&tree| !forest.is_empty(tree));
            rules.extend(trees.is_empty().then_some((clause, Name::BOTTOM)));
        }
        let firsts = clauses.values().filter_map(|trees| trees.first().copied());
        let is_news =
            |name: Name| name.index() < query.name_count() && !forest.has(Tree::TOP.root(), name);
        let labels = forest.labels_of(firsts.collect(), is_news);
        for (&clause, trees) in &clauses {
            monitor.limits.check()?;
            let Some((first, others)) = trees.split_first() else { continue };
            let is_common = |&name: &Name| others.iter().all(|tree| forest.has(tree.root(), name));
            let common = labels.row(first.index()).iter().copied().filter(is_common);
            rules.extend(common.map(|name| (clause, name)));
        }
        rules.retain(|&rule| known.insert(rule));
        if rules.is_empty() && forest.tree_count() == count {
            break;
        }
        forest.learn(rules);
        forest.grow(query, budget, monitor)?;
    }
    Ok(())
}
