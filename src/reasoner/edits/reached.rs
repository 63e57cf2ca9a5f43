//! The trees of an earlier classification in OWL 2 that some edits can change.
//!
//! An axiom acts only at nodes in its left-hand side. If a class's model has no node with a class
//! that this side needs, then the axiom was never applied in it, and holds in it. Where cases have
//! a part in a label, the forest does not show all that it rests on. There the class must not be in
//! the locality module either.

use crate::control::Limits;
use crate::engine::{Forest, NodeSet, Program, Tree};
use crate::reasoner::classify::generation::Generation;
use crate::reasoner::locality::Modules;
use crate::tbox::{Gci, Name, Origin, Shape};
use crate::{Axiom, Class, Kind, Ontology, Result, Term};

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

/// These trees, the roots with one of the `sought` names, and all that rest on any of them.
fn resting_on(
    program: &Program,
    forest: &Forest,
    mut trees: Vec<Tree>,
    sought: &[Name],
) -> Vec<Tree> {
    let sets = sought.iter().flat_map(|&name| forest.roots_with(name));
    sets.for_each(|roots| roots.for_each(|tree| trees.push(tree)));
    let (mut marks, mut reached) = (vec![false; forest.tree_count()], Vec::new());
    reach(forest, trees, &mut marks, &mut reached);
    // What changes at one individual can reach any other, and with it each tree that has a nominal.
    let is_marked = |&(name, _): &(Name, bool)| {
        forest.seeds.single(name).is_none_or(|root| marks[root.index()])
    };
    if program.names.meanings.individuals.iter().any(is_marked) {
        reach(forest, forest.nominal_nodes(), &mut marks, &mut reached);
    }
    reached
}

/// Some edits, by what their left-hand sides need.
pub(super) struct Needs<'a> {
    ontology: &'a Ontology,
    program: &'a Program,
    /// For each side, the classes and individuals without which it has no instance.
    sides: Vec<Vec<Term>>,
    has_removals: bool,
    /// The locality modules, tainted by one needed class for each side, once they are made.
    modules: Option<Modules>,
}

impl<'a> Needs<'a> {
    pub fn new(ontology: &'a Ontology, program: &'a Program, edits: &[(Gci, bool)]) -> Self {
        let mut sides = Vec::new();
        for &(Gci { sub: [first, second], .. }, _) in edits {
            let parts = match ontology.kind(first) {
                Kind::ObjectUnionOf | Kind::ObjectOneOf => ontology.operands(first),
                _ => std::slice::from_ref(&first),
            };
            sides.extend(parts.iter().map(|&part| ontology.needs(&[part, second])));
        }
        let has_removals = edits.iter().any(|edit| !edit.1);
        Self { ontology, program, sides, has_removals, modules: None }
    }

    /// Of some needs, the one that the fewest roots have, with its name.
    fn rarest(&self, forest: &Forest, needs: impl Iterator<Item = Term>) -> Option<(Term, Name)> {
        let names = &self.program.names;
        let named =
            needs.filter_map(|term| Some((term, names.plain[names.right_name(term)?.index()])));
        named.min_by_key(|one| forest.roots_with(one.1).map(NodeSet::len).sum::<usize>())
    }

    /// The affected trees. If the tree of ⊤ is among them, so are all others.
    pub fn reached_trees(
        &mut self,
        generation: &Generation,
        limits: Limits<'_>,
    ) -> Result<Vec<Tree>> {
        let (program, forest) = (self.program, &generation.forest);
        let rarest = |side: &Vec<Term>| Some(self.rarest(forest, side.iter().copied())?.1);
        let Some(mut sought) = self.sides.iter().map(rarest).collect::<Option<Vec<Name>>>() else {
            return Ok(vec![Tree::TOP]);
        };
        sought.extend(self.has_removals.then_some(Name::BOTTOM));
        sought.sort_unstable();
        let dormant = forest.witnesses.bounds.dormant.iter();
        let dormant = dormant.filter(|one| sought.binary_search(&one.0).is_ok()).map(|one| one.1);
        let mut reached = resting_on(program, forest, dormant.collect(), &sought);

        let is_clause = |&name: &Name| matches!(program.names.origin(name), Origin::Clause(_));
        let may_have_clauses = !program.names.meanings.clauses.is_empty();
        let sets = may_have_clauses.then(|| forest.root_sets()).into_iter().flatten();
        let clauses: Vec<Name> = sets.map(|set| set.0).filter(is_clause).collect();
        if clauses.is_empty() && generation.searched.is_empty() {
            return Ok(reached);
        }
        for tree in resting_on(program, forest, generation.searched.clone(), &clauses) {
            let class = match tree.index().checked_sub(1) {
                Some(place) => generation.classes.get(place),
                None => Some(&Class::THING),
            };
            if let Some(&class) = class
                && self.is_in_module(forest, class, limits)?
            {
                reached.push(tree);
            }
        }
        Ok(reached)
    }

    /// Whether an edited axiom can be in the locality module of a class, before or after the edits.
    fn is_in_module(&mut self, forest: &Forest, class: Class, limits: Limits<'_>) -> Result<bool> {
        if self.modules.is_none() {
            // A module has the axioms about every individual.
            let classes = |side: &'_ Vec<Term>| {
                let classes = side.iter().copied().filter(|term| term.as_class().is_some());
                Some(self.rarest(forest, classes)?.0)
            };
            let Some(needed) = self.sides.iter().map(classes).collect::<Option<Vec<Term>>>() else {
                return Ok(true);
            };
            self.modules = Some(Modules::new(self.ontology, &needed, limits)?);
        }
        let modules = self.modules.as_ref().expect("they were just made");
        Ok(!modules.is_clean(&[class.0], limits)?)
    }
}
