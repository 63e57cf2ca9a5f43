//! The instances of an expression, by one pass over the realisation and its graph.
//!
//! A first forest that is a model maps into every other. So an individual is entailed to be in a
//! concept without negation just if it is in that concept there.

use roaring::RoaringBitmap;

use super::individuals::Realization;
use super::probes;
use super::values::Network;
use crate::control::Monitor;
use crate::engine::Program;
use crate::tbox::{Arrow, Automaton, Roles, Shape};
use crate::{Class, Kind, Ontology, Reasoner, Result, Term};

/// The pass recurses.
const MOST_DEPTH: u32 = 64;

struct Pass<'a> {
    ontology: &'a Ontology,
    program: &'a Program,
    all: &'a Realization,
    network: &'a Network,
    roles: Roles,
    monitor: &'a Monitor<'a>,
}

impl Pass<'_> {
    fn node(&self, individual: Term) -> Option<u32> {
        Some(self.network.graph.first(*self.network.nodes.get(&individual)?))
    }

    fn everyone(&self) -> RoaringBitmap {
        (0..self.network.terms.len() as u32).map(|node| self.network.graph.first(node)).collect()
    }

    /// The nodes in a concept that speak for their groups, unless nodes outside the graph could matter.
    fn members(&mut self, concept: Term) -> Option<RoaringBitmap> {
        self.monitor.limits.check().ok()?;
        let (ontology, all) = (self.ontology, self.all);
        match (ontology.kind(concept), ontology.operands(concept)) {
            _ if concept == Class::THING.0 => Some(self.everyone()),
            (Kind::Class, _) => {
                let places =
                    all.column(concept.as_class()?).into_iter().flat_map(|it| all.members(it));
                places.map(|place| self.node(all.individuals[place])).collect()
            }
            (Kind::NamedIndividual, _) => Some([self.node(concept)?].into()),
            (Kind::ObjectIntersectionOf, parts) => parts
                .iter()
                .try_fold(self.everyone(), |so_far, &part| Some(so_far & self.members(part)?)),
            (Kind::ObjectUnionOf | Kind::ObjectOneOf, parts) => parts
                .iter()
                .try_fold(RoaringBitmap::new(), |so_far, &part| Some(so_far | self.members(part)?)),
            (Kind::ObjectSomeValuesFrom | Kind::ObjectHasValue, &[role, filler]) => {
                self.reaching(role, filler)
            }
            (Kind::DataSomeValuesFrom | Kind::DataHasValue, &[property, range]) => {
                self.having(property, range)
            }
            _ => None,
        }
    }

    fn arrow(&self, property: Term) -> Option<Arrow> {
        let arrow = self.program.names.known_arrow(self.ontology, property);
        arrow.filter(|_| !probes::is_top(self.ontology, property))
    }

    fn reaching(&mut self, role: Term, filler: Term) -> Option<RoaringBitmap> {
        let (back, meanings) = (self.arrow(role)?.inverse(), &self.program.names.meanings);
        let chains = self.roles.automaton(back);
        let paths = chains.clone().unwrap_or_else(|| Automaton::step(back).into());
        let may_stray = match self.ontology.kind(filler) {
            Kind::NamedIndividual => chains.is_some() && meanings.may_pass_anonymous(&paths),
            _ => meanings.may_reach_anonymous(&paths),
        };
        (!may_stray && self.roles.outcome().is_ok() && self.roles.blame(back).is_none())
            .then_some(())?;
        let ends = Vec::from_iter(self.members(filler)?);
        Some(self.network.graph.ends(&self.roles, &paths, &ends).into_iter().collect())
    }

    fn having(&self, property: Term, range: Term) -> Option<RoaringBitmap> {
        let (arrow, graph) = (self.arrow(property)?, &self.network.graph);
        (!graph.unfixed.iter().any(|&own| self.roles.implies(own, arrow))).then_some(())?;
        let (range, mut found) =
            (self.program.names.datatypes().values(self.ontology, range), RoaringBitmap::new());
        for node in self.everyone() {
            for edge in graph
                .runs(node)
                .filter(|run| self.roles.implies(run.0, arrow))
                .flat_map(|run| run.1)
            {
                found.extend(range.has(&graph.values[edge.1 as usize])?.then_some(node));
            }
        }
        Some(found)
    }
}

impl Reasoner {
    /// The places of all instances of a concept, if a pass can tell them.
    pub(super) fn members(
        &self,
        concept: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Vec<usize>>> {
        let (ontology, entry) = (&self.ontology, self.ontology.entry(concept));
        let is_futile = self.services.realization.get().is_some_and(|all| !all.is_model);
        if entry.depth > MOST_DEPTH || !entry.shape.has(Shape::HORN) || is_futile {
            return Ok(None);
        }
        let (network, program) = (&**self.network(monitor)?, &*self.program_and(&[], monitor)?);
        let all = &**self.realized(monitor)?;
        // The types of the individuals without names are not kept.
        if !all.is_model || network.terms.len() > network.nodes.len() {
            return Ok(None);
        }
        let mut pass =
            Pass { ontology, program, all, network, roles: network.roles.clone(), monitor };
        pass.roles.heed(monitor.limits);
        let members = pass.members(concept);
        let places = |members: RoaringBitmap| {
            let is_member = |&place: &usize| {
                pass.node(all.individuals[place]).is_some_and(|it| members.contains(it))
            };
            (0..all.individuals.len()).filter(is_member).collect()
        };
        Ok(members.map(places))
    }
}
