//! Whether a node belongs to an FL⊥ concept, found out by walking its tree.

use rustc_hash::FxHashSet;

use crate::engine::{Forest, Query, Site};
use crate::tbox::Name;
use crate::{Kind, Ontology, Term};

impl Query<'_> {
    /// Whether the root of `tree`, which was given the skeleton of `term`, belongs to `term`.
    /// Also returns the number of steps that it took to find out.
    pub fn check(
        &self,
        ontology: &Ontology,
        forest: &Forest,
        root: Site,
        term: Term,
    ) -> (bool, usize) {
        let mut steps = 1;
        let step = |node, role| {
            steps += 1;
            self.letter(role)
                .and_then(|letter| forest.child(node, letter))
                .map_or(Descent::Fails, Descent::To)
        };
        let name = |class| self.left_name(class);
        (satisfies(ontology, forest, root, term, name, step), steps)
    }
}

/// Where a value restriction leads from a node.
pub(crate) enum Descent {
    To(Site),
    Holds,
    Fails,
}

/// Whether `root` belongs to the FL⊥ concept `term`, given the name of each class and the children.
pub(crate) fn satisfies(
    ontology: &Ontology,
    forest: &Forest,
    root: Site,
    term: Term,
    name: impl Fn(Term) -> Option<Name>,
    mut step: impl FnMut(Site, Term) -> Descent,
) -> bool {
    let mut stack: smallvec::SmallVec<[(Site, Term); 8]> = smallvec::smallvec![(root, term)];
    let (mut seen, mut visits) = (FxHashSet::default(), 0);
    while let Some((node, term)) = stack.pop() {
        if forest.has(node, Name::BOTTOM) {
            continue;
        }
        if term.as_class().is_some() || ontology.kind(term) == Kind::StandIn {
            if !name(term).is_some_and(|name| forest.has(node, name)) {
                return false;
            }
            continue;
        }
        // Shared subconcepts could make the walk exponential, but small ones need no record.
        visits += 1;
        if visits > 16 && !seen.insert((node, term)) {
            continue;
        }
        for (role, part) in ontology.conjuncts(term) {
            match role.map_or(Descent::To(node), |role| step(node, role)) {
                Descent::To(next) => stack.push((next, part)),
                Descent::Holds => {}
                Descent::Fails => return false,
            }
        }
    }
    true
}
