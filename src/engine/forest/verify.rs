//! Handing a finished forest for FL⊥ to the checker.

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use crate::engine::check::functional;
use crate::engine::check::structure::{Edge, Element, Place, Structure};
use crate::engine::{Forest, Query, Tree};
use crate::tbox::{Arrow, Letter, Name};
use crate::{Cause, Error, Result};

impl Forest {
    /// If that is asked for, fails unless these trees are models. An answer in FL⊥ cannot be unknown.
    /// Children that have expanded in place are not written out, and so not checked.
    pub(super) fn verify(&self, query: &Query<'_>, roots: &[Tree]) -> Result<()> {
        if !query.settings.verify || !query.settings.global_caching || self.is_empty(Tree::TOP) {
            return Ok(());
        }
        let (labels, mut structure) = (self.labels(|_| true), Structure::default());
        let letters = (0..query.letter_count() as u32).map(Letter);
        let letters: Vec<Letter> =
            letters.filter(|&letter| query.program.is_read(letter)).collect();
        let (mut places, mut trees) = (FxHashMap::default(), Vec::new());
        let mut place = |tree: Tree, trees: &mut Vec<Tree>| {
            *places.entry(tree).or_insert_with(|| {
                trees.push(tree);
                Place(trees.len() as u32 - 1)
            })
        };
        [Tree::TOP].iter().chain(roots).for_each(|&tree| _ = place(tree, &mut trees));
        while let Some(&tree) = trees.get(structure.elements.len()) {
            let edge = |&letter: &Letter| {
                let target = place(self.child(tree.root(), letter)?.tree, &mut trees);
                let arrows = smallvec![Arrow::of(letter)];
                Some(Edge { target, arrows, count: 1, witness: Name::TOP })
            };
            let edges = letters.iter().filter(|_| !self.is_empty(tree)).filter_map(edge).collect();
            let names = labels.row(tree.index()).to_vec();
            structure.elements.push(Element { names, edges, ..Element::default() });
        }
        functional::check(query, &structure)
            .map_err(|flaw| Error::Invalid(format!("{}: {flaw:?}", Cause::Bug)))
    }
}
