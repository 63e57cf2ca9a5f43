//! The edges of a relation graph that follow from others.

use rustc_hash::{FxHashMap, FxHashSet};

use super::relations::Edge;
use crate::control::Monitor;
use crate::reasoner::services::probes;
use crate::{Kind, Node, Reasoner, Relation, Result, Role, Taxonomy, Term};

/// Drops from sorted `edges` those that follow from others. Tells whether the hierarchy of the
/// properties is complete.
pub(super) fn prune(
    reasoner: &Reasoner,
    taxonomy: &Taxonomy,
    properties: &[Role],
    edges: &mut Vec<Edge>,
    monitor: &Monitor<'_>,
) -> Result<bool> {
    let (ontology, control) = (&reasoner.ontology, monitor.limits.control());
    let declared = ontology.axioms().filter_map(|axiom| {
        match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Kind::TransitiveObjectProperty, &[role]) => Some(role),
            (Kind::SubObjectPropertyOf, &[chain, role])
                if ontology.operands(chain) == [role; 2] =>
            {
                Some(role)
            }
            _ => None,
        }
    });
    let transitive =
        FxHashSet::from_iter(declared.flat_map(|role| [role, probes::inverse(ontology, role)]));
    let (mut above, mut is_transitive, mut is_complete) = (Vec::new(), Vec::new(), true);
    for &property in properties {
        let higher = reasoner.related(Relation::SuperProperties, property, &control)?;
        let place =
            |term: &Term| properties.binary_search(&Role(*term)).ok().map(|place| place as u32);
        above.push(Vec::from_iter(higher.terms().iter().filter_map(place)));
        let same = reasoner.related(Relation::EquivalentProperties, property, &control)?;
        is_transitive.push(same.terms().iter().any(|role| transitive.contains(role)));
        is_complete &= higher.is_complete();
    }

    let runs = edges.chunk_by(|one, other| (one.0, one.1) == (other.0, other.1));
    let runs = FxHashMap::from_iter(runs.map(|run| ((run[0].0, run[0].1), run)));
    let run = |subject, property| runs.get(&(subject, property)).copied().unwrap_or_default();
    let has = |edge: Edge| run(edge.0, edge.1).binary_search(&edge).is_ok();
    let mut kept = Vec::new();
    for own in edges.chunk_by(|one, other| one.0 == other.0) {
        monitor.limits.check()?;
        let mut weaker = FxHashSet::default();
        for &(_, property, object) in own {
            weaker.extend(taxonomy.parents(object).iter().map(|&up| (property, up)));
            weaker.extend(above[property as usize].iter().map(|&higher| (higher, object)));
        }
        kept.extend(own.iter().filter(|&&(subject, property, object)| {
            let reaches = |from: Node, to: Node| {
                has((from, property, to))
                    || taxonomy.at_or_above(&[from]).binary_search(&to).is_ok()
            };
            // Edges in a cycle would vouch for each other, so the way must lead strictly onwards.
            let is_on_the_way = |&(_, _, middle): &Edge| {
                has((middle, property, object))
                    && !reaches(middle, subject)
                    && !reaches(object, middle)
            };
            !(weaker.contains(&(property, object))
                || taxonomy.parents(subject).iter().any(|&up| has((up, property, object)))
                || is_transitive[property as usize]
                    && run(subject, property).iter().any(is_on_the_way))
        }));
    }
    *edges = kept;
    Ok(is_complete)
}
