//! Writing the nodes and patterns of a search into the plain structure that the checker reads.

use super::atoms::{DemandId, Node};
use super::demands::Link;
use super::ground::Ground;
use super::review::Scene;
use crate::engine::budget::Meter;
use crate::engine::check::Checker;
use crate::engine::check::structure::{Edge, Element, Place};
use crate::tbox::Name;

#[derive(Debug, Clone, Copy)]
pub(super) enum Owner {
    Node(Node),
    Demand(DemandId),
}

pub(super) struct Export<'a> {
    ground: &'a Ground<'a>,
    meter: &'a Meter<'a>,
    pub checker: Checker<'a>,
    /// By node and by demand.
    places: [Vec<Option<Place>>; 2],
    owners: Vec<Owner>,
    /// The memory that the meter knows of.
    bytes: usize,
}

impl<'a> Export<'a> {
    pub fn new(ground: &'a Ground<'a>, meter: &'a Meter<'a>) -> Self {
        let (checker, places) = (Checker::new(ground.query), Default::default());
        Self { ground, meter, checker, places, owners: Vec::new(), bytes: 0 }
    }

    pub fn owner(&self, place: Place) -> Owner {
        self.owners[place.index()]
    }

    pub fn place(&mut self, owner: Owner) -> Place {
        let (places, index) = match owner {
            Owner::Node(node) => (&mut self.places[0], node.index()),
            Owner::Demand(id) => (&mut self.places[1], id.0 as usize),
        };
        places.resize(places.len().max(index + 1), None);
        *places[index].get_or_insert_with(|| {
            let place = self.checker.add();
            self.owners.push(owner);
            if let Owner::Node(node) = owner
                && let Some(value) = self.ground.value(node)
            {
                let value = Some(Box::new(value.clone()));
                self.checker.set(place, Element { is_value: true, value, ..Element::default() });
            }
            place
        })
    }

    /// The label that was last written, sorted.
    pub fn label(&mut self, owner: Owner) -> &[Name] {
        let place = self.place(owner);
        &self.checker.structure().elements[place.index()].names
    }

    pub fn write(&mut self, owner: Owner, scene: Scene<'_>, links: &[Link], is_value: bool) {
        let (ground, all) = (self.ground, scene.facts.names(scene.node));
        let mut names: Vec<Name> = all.filter(|n| n.index() < ground.query.name_count()).collect();
        names.sort();
        let mut edges = Vec::with_capacity(links.len());
        for &Link { demand, ref arrows, count, witness } in links {
            let (target, arrows) = (self.place(Owner::Demand(demand)), arrows.clone());
            edges.push(Edge { target, arrows, count, witness });
        }
        for neighbour in scene.neighbours() {
            if neighbour.node != scene.node && Some(neighbour.node) != scene.parent {
                let target = self.place(Owner::Node(neighbour.node));
                edges.push(Edge { target, arrows: neighbour.arrows, count: 1, witness: Name::TOP });
            }
        }
        let fixed = &mut edges[links.len()..];
        fixed.sort_unstable_by_key(|edge| edge.target);
        for &name in
            names.iter().filter(|_| !scene.facts.edges(scene.node).all(|e| !e.0.is_fixed()))
        {
            let target =
                ground.fixed_edge(name).and_then(|edge| *self.places[0].get(edge.1.index())?);
            if let Some(Ok(at)) =
                target.map(|to| fixed.binary_search_by_key(&to, |edge| edge.target))
            {
                fixed[at].witness = name;
            }
        }
        let (place, is_nominal) = (self.place(owner), matches!(owner, Owner::Node(_)));
        self.checker.set(place, Element { names, edges, is_nominal, is_value, value: None });
        let bytes = self.checker.bytes().max(self.bytes);
        self.meter.hold(bytes - std::mem::replace(&mut self.bytes, bytes));
    }
}
