//! The classes above, below and beside a concept.

use super::found::{Found, Relation};
use super::probes;
use crate::control::Monitor;
use crate::{Concept, Kind, Node, OpenClass, Reasoner, Result, Term};

impl Reasoner {
    pub(super) fn related_classes(
        &self,
        relation: Relation,
        concept: Concept,
        direct: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let taxonomy = &*self.classified(monitor)?.taxonomy;
        if !taxonomy.is_consistent() {
            return Ok(self.all_classes());
        }
        let concept = match relation {
            Relation::DisjointClasses => {
                Concept(self.ontology.compound(Kind::ObjectComplementOf, &[concept.0]))
            }
            _ => concept,
        };
        let roof = self.roof(concept, monitor)?;
        if matches!(relation, Relation::Subclasses | Relation::DisjointClasses) {
            let (children, is_exact) = self.children(concept, &roof, monitor)?;
            let highest = match roof.equivalent {
                Some(node) if relation == Relation::DisjointClasses => vec![node],
                _ => children,
            };
            let all = taxonomy.at_or_below(&highest);
            return self.classes(if direct { &highest } else { &all }, &all, is_exact, monitor);
        }
        let above = taxonomy.at_or_above(&roof.parents);
        if relation == Relation::Superclasses {
            let shown = if direct { &roof.parents } else { &above };
            return self.classes(shown, &above, roof.is_exact, monitor);
        }
        let found = self.classes(roof.equivalent.as_slice(), &above, roof.is_exact, monitor)?;
        Ok(match concept.as_class().filter(|_| roof.equivalent.is_none()) {
            Some(unmentioned) => Found::new([[unmentioned.0]], found.is_complete()),
            None => found,
        })
    }

    pub(super) fn domains(
        &self,
        property: Term,
        direct: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let concept = match probes::is_top(&self.ontology, property) {
            true => Concept::THING,
            false => Concept(probes::some_value(&self.ontology, property)),
        };
        let taxonomy = &*self.classified(monitor)?.taxonomy;
        let roof = self.roof(concept, monitor)?;
        let lowest = roof.equivalent.map_or(roof.parents, |node| vec![node]);
        let all = taxonomy.at_or_above(&lowest);
        self.classes(if direct { &lowest } else { &all }, &all, roof.is_exact, monitor)
    }

    /// The result that shows these nodes. An open class among the nodes that it was drawn from may
    /// belong in another group, or change which are direct.
    pub(super) fn classes(
        &self,
        shown: &[Node],
        drawn_from: &[Node],
        is_exact: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let (taxonomy, open) = (&*self.classified(monitor)?.taxonomy, self.still_open(monitor)?);
        let mut members = drawn_from.iter().flat_map(|&node| taxonomy.classes(node));
        let is_complete = !taxonomy.is_consistent()
            || is_exact
                && !members.any(|class| open.binary_search_by_key(class, OpenClass::class).is_ok());
        Ok(Found::of_nodes(taxonomy, shown, Term::from, is_complete))
    }

    pub(super) fn all_classes(&self) -> Found {
        let classes = self.ontology.classes().map(Term::from);
        Found::new([[Concept::THING.0, Concept::NOTHING.0].into_iter().chain(classes)], true)
    }

    /// The open classes that are not known to be unsatisfiable, by id.
    pub(crate) fn still_open(&self, monitor: &Monitor<'_>) -> Result<&[OpenClass]> {
        let find = || {
            let (taxonomy, mut open) = (&self.classified(monitor)?.taxonomy, self.open(monitor)?);
            open.retain(|open| taxonomy.node_of(open.class) != Some(taxonomy.bottom()));
            Ok(open)
        };
        self.services.open.get_or_make(monitor, find).map(Vec::as_slice)
    }
}
