//! The trees of an earlier classification in OWL 2 that some edits can change.
//!
//! An axiom acts only at nodes in its left-hand side. If a class's model has no node with a class
//! that this side needs, then the axiom was never applied in it, and holds in it.

use crate::engine::{NodeSet, Program, Tree};
use crate::reasoner::classify::generation::Generation;
use crate::tbox::{Gci, Name, Shape, Sort};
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

/// The classes and individuals of which a model needs a node if it has one in the left side of `gci`.
fn needed(ontology: &Ontology, gci: Gci) -> Vec<Term> {
    let (mut open, mut needed) = (gci.sub.to_vec(), Vec::new());
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(term) = open.pop() {
        match (ontology.kind(term), ontology.operands(term)) {
            _ if term == Class::THING.0 || !seen.insert(term) => {}
            (Kind::ObjectIntersectionOf, parts) => open.extend(parts),
            (Kind::ObjectSomeValuesFrom | Kind::ObjectHasValue, &[_, filler]) => open.push(filler),
            (kind, []) if kind == Kind::Class || kind.sort() == Sort::Individual => {
                needed.push(term)
            }
            _ => {}
        }
    }
    needed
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
            let needed = needed(ontology, side);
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
    // What changes at one individual can reach any other, and with it each tree that has a nominal.
    let individuals = names.meanings.individuals.iter().map(|individual| individual.0);
    let (mut marks, mut has_individual) = (vec![false; forest.tree_count()], false);
    let mut open = std::mem::take(&mut trees);
    loop {
        forest.reach_holders(open, &mut marks, &mut trees);
        let is_marked = |name| forest.seeds.single(name).is_none_or(|root| marks[root.index()]);
        if has_individual || !individuals.clone().any(is_marked) {
            return trees;
        }
        (has_individual, open) = (true, Vec::new());
        individuals
            .clone()
            .flat_map(|name| forest.roots_with(name))
            .for_each(|roots| roots.for_each(|tree| open.push(tree)));
    }
}
