//! The trees of an earlier classification in OWL 2 that some edits can change.
//!
//! An axiom acts only at nodes in its left-hand side. If a class's model has no node with a class
//! that this side needs, then the axiom was never applied in it, and holds in it.

use crate::engine::{Forest, NodeSet, Program, Tree};
use crate::reasoner::classify::generation::Generation;
use crate::tbox::{Gci, Name, Shape};
use crate::{Axiom, Class, Kind, Ontology, Term};

/// Whether a program can take the axiom in and give it up again, as it can those of OWL 2 EL about
/// classes and individuals.
pub(super) fn is_editable(ontology: &Ontology, axiom: Axiom) -> bool {
    use Kind::*;
    let is_horn = |&term: &Term| ontology.entry(term).shape.has(Shape::HORN);
    match ontology.kind(axiom) {
        Declaration
        | SubClassOf
        | EquivalentClasses
        | DisjointClasses
        | ClassAssertion
        | SameIndividual
        | DifferentIndividuals
        | ObjectPropertyAssertion
        | DataPropertyAssertion => ontology.operands(axiom).iter().all(is_horn),
        _ => false,
    }
}

/// Marks these trees and all whose facts can rest on theirs, by way of either kind of child.
fn reach(forest: &Forest, mut open: Vec<Tree>, marks: &mut [bool], reached: &mut Vec<Tree>) {
    while !open.is_empty() {
        let first = reached.len();
        forest.reach_holders(std::mem::take(&mut open), marks, reached);
        for &tree in &reached[first..] {
            forest.for_each_parent(tree, |_, parent| open.push(parent.tree));
        }
    }
}

/// The affected trees. If the tree of ⊤ is among them, so are all others.
pub(super) fn reached_trees(
    ontology: &Ontology,
    program: &Program,
    generation: &Generation,
    edits: &[(Gci, bool)],
) -> Vec<Tree> {
    let (forest, names) = (&generation.forest, &program.names);
    let size = |&name: &Name| forest.roots_with(name).map(NodeSet::len).sum::<usize>();
    let mut trees = generation.searched.clone();
    let mut sought = vec![Name::BOTTOM; edits.iter().any(|edit| !edit.1).into()];
    for &(gci, _) in edits {
        let sides = match (ontology.kind(gci.sub[0]), gci.sub[1] == Class::THING.0) {
            (Kind::ObjectUnionOf | Kind::ObjectOneOf, _) => ontology
                .operands(gci.sub[0])
                .iter()
                .map(|&part| Gci { sub: [part, gci.sub[1]], ..gci })
                .collect(),
            _ => vec![gci],
        };
        for side in sides {
            let needed = ontology.needs(&side.sub);
            match needed
                .iter()
                .filter_map(|&term| names.right_name(term))
                .map(|name| names.plain[name.index()])
                .min_by_key(size)
            {
                Some(name) => sought.push(name),
                None => return vec![Tree::TOP],
            }
        }
    }
    sought
        .iter()
        .flat_map(|&name| forest.roots_with(name))
        .for_each(|roots| roots.for_each(|tree| trees.push(tree)));
    sought.sort_unstable();
    let is_sought = |one: &&(Name, Tree)| sought.binary_search(&one.0).is_ok();
    trees.extend(forest.witnesses.dormant.iter().filter(is_sought).map(|one| one.1));
    let (mut marks, mut reached) = (vec![false; forest.tree_count()], Vec::new());
    reach(forest, trees, &mut marks, &mut reached);
    // What changes at one individual can reach any other, and with it each tree that has a nominal.
    let is_marked = |&(name, _): &(Name, bool)| {
        forest.seeds.single(name).is_none_or(|root| marks[root.index()])
    };
    if names.meanings.individuals.iter().any(is_marked) {
        reach(forest, forest.nominal_nodes(), &mut marks, &mut reached);
    }
    reached
}
