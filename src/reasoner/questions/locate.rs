//! Where a concept falls in the taxonomy.

use super::subsumers::most_specific;
use crate::reasoner::{Node, Reasoner, Taxonomy};
use crate::{Class, Concept, Control, Result};

/// The place of a concept among the nodes of a [`Taxonomy`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Position {
    equivalent: Option<Node>,
    parents: Vec<Node>,
    children: Vec<Node>,
}

impl Position {
    /// The node of the classes that are equivalent to the concept, if there are any.
    pub fn equivalent(&self) -> Option<Node> {
        self.equivalent
    }

    /// The nodes directly above the concept.
    pub fn parents(&self) -> &[Node] {
        &self.parents
    }

    /// The nodes directly below the concept.
    pub fn children(&self) -> &[Node] {
        &self.children
    }

    fn of(taxonomy: &Taxonomy, node: Node) -> Self {
        let (parents, children) = (taxonomy.parents(node).into(), taxonomy.children(node).into());
        Self { equivalent: Some(node), parents, children }
    }
}

impl Reasoner {
    /// The place of `concept` in the taxonomy that [`classify`](Self::classify) returns.
    pub fn locate(&self, concept: impl Into<Concept>, control: &Control) -> Result<Position> {
        let monitor = Self::begin(control)?;
        let concept = self.ontology.to_concept(concept.into().0)?;
        let classification = self.classified(&monitor)?;
        let (program, taxonomy) = (self.main_program(&monitor)?, &*classification.taxonomy);
        if let Some(node) = concept.as_class().and_then(|class| taxonomy.node_of(class)) {
            return Ok(Position::of(taxonomy, node));
        }
        let mut above = self.all_subsumers(concept, &monitor)?;
        if above.contains(&Class::NOTHING) {
            return Ok(Position::of(taxonomy, taxonomy.bottom()));
        }
        above.retain(|&class| taxonomy.node_of(class).is_some());
        let subsumes = |sub, sup| classification.subsumes(program, sub, sup) == Some(true);
        let nearest = most_specific(above, subsumes);
        let mut parents: Vec<Node> =
            nearest.iter().filter_map(|&class| taxonomy.node_of(class)).collect();
        parents.sort_unstable();
        parents.dedup();

        let first = |node: Node| taxonomy.classes(node)[0];
        let keep_subsumed = |mut nodes: Vec<Node>| {
            let classes: Vec<Class> = nodes.iter().copied().map(first).collect();
            let mut entailed = self.are_below(&classes, concept, &monitor)?.into_iter();
            nodes.retain(|_| entailed.next() == Some(true));
            Ok(nodes)
        };
        if parents.len() == 1 && !keep_subsumed(parents.clone())?.is_empty() {
            return Ok(Position::of(taxonomy, parents[0]));
        }
        let mut candidates = taxonomy.descendants(parents[0]);
        candidates.retain(|&node| {
            node == taxonomy.bottom()
                || parents.iter().all(|&parent| subsumes(first(node), first(parent)))
        });
        let below = keep_subsumed(candidates)?;
        let is_highest =
            |node: &Node| taxonomy.parents(*node).iter().all(|up| below.binary_search(up).is_err());
        let children = below.iter().copied().filter(is_highest).collect();
        Ok(Position { equivalent: None, parents, children })
    }
}
