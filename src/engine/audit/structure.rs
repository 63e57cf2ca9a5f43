//! The audit of a finite structure, such as a search builds.

use super::graph::{Graph, Labels, Node};
use super::{Push, Spread};
use crate::Result;
use crate::control::Limits;
use crate::engine::check::dormant::Dormant;
use crate::engine::check::structure::{Place, Structure};
use crate::engine::{NodeSet, Query, Tree};
use crate::table::Rows;
use crate::tbox::Name;

pub(crate) enum Verdict {
    /// With these dormant names the structure stands for a model, if nothing else is wrong with it.
    Harmless(Dormant),
    /// These pushes have to be wanted. Their nodes are places.
    Harmful(Vec<Push>),
}

/// The elements of each name.
struct Columns(Vec<NodeSet>);

impl Labels for Columns {
    #[inline]
    fn has(&self, node: Node, name: Name) -> bool {
        name == Name::TOP || self.0[name.index()].contains(node)
    }

    #[inline]
    fn sets(&self, name: Name) -> impl Iterator<Item = &NodeSet> {
        self.0.get(name.index()).into_iter()
    }
}

/// Audits all that `roots` reach. Labels must be closed under the rules but for withheld pushes, and
/// the nominals must be among the roots. `held` is the memory in use.
pub(crate) fn audit(
    query: &Query<'_>,
    structure: &Structure,
    roots: &[Place],
    (limits, held): (Limits<'_>, usize),
) -> Result<Verdict> {
    let elements = &structure.elements;
    let (mut open, mut is_reached) = (roots.to_vec(), vec![false; elements.len()]);
    while let Some(place) = open.pop() {
        if !std::mem::replace(&mut is_reached[place.index()], true) {
            open.extend(elements[place.index()].edges.iter().map(|edge| edge.target));
        }
    }
    let reached = (0..).map(Tree).zip(elements).filter(|one| is_reached[one.0.index()]);
    let columns = Rows::visited(query.name_count(), |visit| {
        for (node, element) in reached.clone() {
            element.names.iter().for_each(|name| visit(name.index(), node.0));
        }
    });
    limits.check()?;
    let labels = Columns((0..columns.len()).map(|name| NodeSet::of(columns.row(name))).collect());
    drop(columns);
    let mut graph = Graph::new(elements.len());
    for (node, element) in reached {
        if element.is_nominal || element.is_value {
            graph.fix(node);
        }
        // Between nominals nothing is withheld, and no name is dormant.
        let is_open = |to: Place| !(element.is_nominal && elements[to.index()].is_nominal);
        for edge in element.edges.iter().filter(|edge| is_open(edge.target)) {
            let ends = (node, Tree(edge.target.0));
            graph.add_edge((query, &labels), ends, edge.witness, &edge.arrows);
        }
    }
    let spread = Spread::run(query, &labels, graph, (limits, held))?;
    let pushes = spread.blame(limits)?;
    if !pushes.is_empty() {
        return Ok(Verdict::Harmful(pushes));
    }
    let mut dormant = Dormant::default();
    spread.for_each(|node, arrows, name, is_shared| {
        let sleepers = dormant.entry((Place(node.0), arrows.into())).or_default();
        sleepers.names.push(name);
        sleepers.shared.extend(is_shared.then_some(name));
    });
    Ok(Verdict::Harmless(dormant))
}
