//! What the engine had derived at the moment when it saw that an inclusion holds.

use rustc_hash::FxHashMap;

use crate::control::Monitor;
use crate::engine::{Forest, Program, Query, Settings, Tree};
use crate::reasoner::questions::subsumption::Tests;
use crate::tbox::Letter;
use crate::{Reasoner, Result, Term};

/// A forest in which one root has been found to belong to a concept.
pub(super) struct Evidence<'a> {
    query: Query<'a>,
    forest: Forest,
    root: Tree,
    /// Every tree that has ever blocked this child of this tree's root.
    blockers: FxHashMap<(Tree, Letter), Vec<Tree>>,
}

/// The trees that have stood for one role path. That of ⊤ stands for every path.
pub(super) type Trees = Vec<Tree>;

impl<'a> Evidence<'a> {
    /// Runs the engine on `sub ⊑ sup`. `None` if that does not follow from `program`.
    pub fn gather(
        reasoner: &Reasoner,
        program: &'a Program,
        (sub, sup): (Term, Term),
        monitor: &Monitor<'_>,
    ) -> Result<Option<Self>> {
        // With global caching every node is the root of a tree.
        let settings = Settings { global_caching: true, ..reasoner.options.settings };
        let (ontology, mut query) = (reasoner.ontology(), Query::new(program, settings));
        let mut seed = vec![query.assume(ontology, sub)];
        seed.extend(query.skeleton(ontology, sup));
        let mut forest = Forest::default();
        forest.reset(&query, 1, true);
        let root = forest.plant(&seed);
        let pair = [(sub, sup)];
        let mut test = Tests::new(ontology, &pair, vec![root]);
        let outcome = forest.solve(&query, &mut test, monitor);
        reasoner.count(forest.work());
        outcome?;
        if !test.entailed[0] {
            return Ok(None);
        }
        let mut blockers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for tree in (0..forest.tree_count() as u32).map(Tree) {
            forest.for_each_parent(tree, |letter, parent| {
                blockers.entry((parent.tree, letter)).or_default().push(tree);
            });
        }
        Ok(Some(Self { query, forest, root, blockers }))
    }

    pub fn root(&self) -> Trees {
        vec![Tree::TOP, self.root]
    }

    pub fn child(&self, parent: &Trees, role: Term) -> Trees {
        let of = |&tree: &Tree| self.blockers.get(&(tree, self.query.letter(role)?));
        let mut trees: Trees = parent.iter().filter_map(of).flatten().copied().collect();
        trees.push(Tree::TOP);
        trees.sort_unstable();
        trees.dedup();
        trees
    }

    /// Whether a class or stand-in was derived in one of `trees`, or else anywhere. A name that
    /// only the question has gets the benefit of the doubt.
    pub fn has(&self, trees: Option<&Trees>, atom: Term) -> bool {
        self.query.program.names.left_name(atom).is_none_or(|name| match trees {
            Some(trees) => trees.iter().any(|tree| self.forest.has(tree.root(), name)),
            None => self.forest.roots_with(name).next().is_some(),
        })
    }

    pub fn bytes(&self) -> usize {
        self.forest.bytes() + self.blockers.len() * 48
    }
}
