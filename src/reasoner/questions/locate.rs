//! Where a concept falls in the taxonomy.

use super::claim::Claim;
use crate::control::Monitor;
use crate::reasoner::classify::sieve::Sieve;
use crate::reasoner::{Node, Reasoner, Taxonomy};
use crate::{Answer, Class, Concept, Control, OpenClass, Result};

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
}

/// What is at and directly above a concept in the taxonomy.
pub(crate) struct Roof {
    pub equivalent: Option<Node>,
    pub parents: Vec<Node>,
    /// Whether the concept is proved to have no other subsumers, and the equivalence is settled.
    pub is_exact: bool,
}

impl Reasoner {
    /// The place of `concept` in the taxonomy that [`classify`](Self::classify) returns.
    pub fn locate(&self, concept: impl Into<Concept>, control: &Control) -> Result<Position> {
        let monitor = Self::begin(control)?;
        let concept = self.ontology.to_concept(concept.into().0)?;
        let roof = self.roof(concept, &monitor)?;
        let children = self.children(concept, &roof, &monitor)?.0;
        Ok(Position { equivalent: roof.equivalent, parents: roof.parents, children })
    }

    pub(crate) fn roof(&self, concept: Concept, monitor: &Monitor<'_>) -> Result<Roof> {
        let taxonomy = &*self.classified(monitor)?.taxonomy;
        let at = |node, is_exact| {
            Ok(Roof { equivalent: Some(node), parents: taxonomy.parents(node).into(), is_exact })
        };
        if let Some(node) = concept.as_class().and_then(|class| taxonomy.node_of(class)) {
            return at(
                node,
                node == taxonomy.bottom() || self.has_all_subsumers(concept, monitor)?,
            );
        }
        let in_owl =
            self.needs_owl(concept, Concept::THING).then(|| self.classes_above(concept.0, monitor));
        let (above, is_exact) = match in_owl.transpose()? {
            Some((classes, None)) => ([classes, vec![Class::THING]].concat(), true),
            _ => (self.all_subsumers(concept, monitor)?, self.has_all_subsumers(concept, monitor)?),
        };
        if above.contains(&Class::NOTHING) {
            return at(taxonomy.bottom(), true);
        }
        let above: Vec<Node> = above.iter().filter_map(|&class| taxonomy.node_of(class)).collect();
        let parents = taxonomy.lowest(&taxonomy.at_or_above(&above));
        let only = if parents.len() == 1 { parents.clone() } else { Vec::new() };
        let (same, is_settled) = self.keep_below(taxonomy, only, concept, monitor)?;
        let is_exact = is_exact && is_settled;
        same.first()
            .map_or(Ok(Roof { equivalent: None, parents, is_exact }), |&node| at(node, is_exact))
    }

    /// The nodes directly below a concept, and whether no other class can be at or below it.
    pub(crate) fn children(
        &self,
        concept: Concept,
        roof: &Roof,
        monitor: &Monitor<'_>,
    ) -> Result<(Vec<Node>, bool)> {
        let classification = self.classified(monitor)?;
        let (program, taxonomy) = (self.main_program(monitor)?, &*classification.taxonomy);
        let first = |node: Node| taxonomy.classes(node)[0];
        let subsumes = |sub, sup| classification.subsumes(program, sub, first(sup)) == Some(true);
        let bounds =
            if roof.equivalent.is_some() { roof.equivalent.as_slice() } else { &roof.parents };
        // An open class can be below the concept without being found below its subsumers.
        let may_fit = |open: &&OpenClass| {
            let is_possible = |class| {
                open.possible_superclasses().is_none_or(|all| all.binary_search(&class).is_ok())
            };
            bounds.iter().all(|&up| subsumes(open.class, up) || is_possible(first(up)))
        };
        let mut open = self.still_open(monitor)?.iter().filter(may_fit);
        if let Some(node) = roof.equivalent {
            let is_exact = roof.is_exact && open.all(|open| subsumes(open.class, node));
            return Ok((taxonomy.children(node).into(), is_exact));
        }
        let mut candidates = match self.is_owl() && bounds[0] == taxonomy.top() {
            true => Sieve::new(classification, &self.ontology, program, concept.0).passing(),
            false => taxonomy.descendants(bounds[0]),
        };
        candidates.retain(|node| *node != bounds[0]);
        candidates.retain(|&node| bounds.iter().all(|&up| subsumes(first(node), up)));
        candidates.extend(open.filter_map(|open| taxonomy.node_of(open.class)));
        candidates.retain(|node| *node != taxonomy.bottom());
        candidates.sort_unstable();
        candidates.dedup();
        let (mut below, is_settled) = self.keep_below(taxonomy, candidates, concept, monitor)?;
        let count = below.len();
        below.retain(|node| bounds.binary_search(node).is_err());
        let is_exact = roof.is_exact && is_settled && below.len() == count;
        below.push(taxonomy.bottom());
        Ok((taxonomy.highest(&taxonomy.at_or_below(&below)), is_exact))
    }

    /// Those of `nodes` that are found below a concept, and whether the others are proved not to be.
    fn keep_below(
        &self,
        taxonomy: &Taxonomy,
        mut nodes: Vec<Node>,
        concept: Concept,
        monitor: &Monitor<'_>,
    ) -> Result<(Vec<Node>, bool)> {
        if nodes.is_empty() {
            return Ok((nodes, true));
        }
        let classes: Vec<Class> = nodes.iter().map(|&node| taxonomy.classes(node)[0]).collect();
        let answers = if self.needs_owl(Concept::THING, concept) {
            let pairs: Vec<_> = classes.iter().map(|&class| (class.into(), concept)).collect();
            self.answer_each(&pairs, monitor)?
        } else {
            let is_exact = taxonomy.is_complete()
                && Claim::whole(&self.ontology, Concept::THING, concept).is_exact(&self.ontology);
            let otherwise = if is_exact { Answer::No } else { Answer::Unknown };
            let found = self.are_below(&classes, concept, monitor)?.into_iter();
            found.map(|is_below| if is_below { Answer::Yes } else { otherwise }).collect()
        };
        let mut each = answers.iter();
        nodes.retain(|_| each.next() == Some(&Answer::Yes));
        Ok((nodes, !answers.contains(&Answer::Unknown)))
    }
}
