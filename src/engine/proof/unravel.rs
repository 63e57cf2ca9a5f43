//! The model on which a proof rests, as a tree of elements around the nominals.

use rustc_hash::FxHashMap;

use super::findings::Findings;
use crate::Result;
use crate::control::{Limits, Monitor};
use crate::engine::Query;
use crate::engine::budget::Meter;
use crate::engine::check::structure::{Element, Place, Structure};
use crate::engine::search::{Ground, Search, Test, Verdict};
use crate::tbox::{Arrow, Name, Origin, Values};

/// An element of a model.
#[derive(Debug, Clone, Default)]
pub(crate) struct Piece {
    /// The names of the program that it has.
    pub names: Vec<Name>,
    pub is_value: bool,
    pub is_nominal: bool,
    pub neighbours: Vec<(Arrow, usize)>,
    /// Whether it has neighbours that are left out.
    pub is_cut: bool,
}

/// Which model to show, and how much of it.
pub(crate) struct Request {
    pub subject: Name,
    pub most_pieces: usize,
    /// Whether the model is exactly the one that a proof uses, with all individuals. There a class
    /// holds where it is told or its definition does. Otherwise each node that is found to be in a
    /// class is also told so, and the labels say all.
    pub is_as_proved: bool,
}

struct Unraveller<'a> {
    query: &'a Query<'a>,
    structure: &'a Structure,
    pieces: Vec<Piece>,
    /// The element of each piece, and the one piece of each nominal.
    places: Vec<Place>,
    nominals: FxHashMap<Place, usize>,
}

/// A model whose first piece is in the subject, unless there is none or none is proved.
pub(crate) fn unravel(
    mut query: Query<'_>,
    request: &Request,
    monitor: &Monitor<'_>,
) -> Result<Option<Vec<Piece>>> {
    query.is_shown = true;
    let query = &query;
    let names = (0..query.name_count() as u32).map(Name);
    let told = names
        .filter(|&name| !request.is_as_proved && matches!(query.origin(name), Origin::Defined(_)));
    let rules = told.map(|name| (query.plain(name), name)).collect();
    let (first, shared) = Findings::first(query, &[request.subject], (1, false), rules, monitor)?;
    let (forest, tree) = (&first.forest, first.trees[0]);
    if forest.is_empty(tree) || shared.standing.is_some() {
        return Ok(None);
    }
    // A tree that is a model is only written out.
    let is_model = first.open.is_empty() && shared.individuals.is_none();
    let budget = if is_model { u64::MAX } else { query.settings.budgets(query.name_count()).1 };
    let (ground, mut pieces) = (Ground::new(query, forest, monitor.limits)?, None);
    let meter = Meter::new(budget, forest.estimate(), monitor.limits);
    let tests = [Test { tree, outside: Vec::new(), avoids: Vec::new() }];
    Search::new(&ground, &meter).try_tests(&tests, true, &mut |_, verdict| {
        if let Verdict::Model(model, root) = verdict {
            let (structure, (all, places, nominals)) = (model.structure(), Default::default());
            let this = Unraveller { query, structure, pieces: all, places, nominals };
            let others = if request.is_as_proved { model.nominals() } else { &[] };
            pieces = Some(this.run((root, others), request.most_pieces, monitor.limits));
        }
    })?;
    pieces.transpose()
}

impl Unraveller<'_> {
    fn run(
        mut self,
        (root, others): (Place, &[Place]),
        most_pieces: usize,
        limits: Limits<'_>,
    ) -> Result<Vec<Piece>> {
        [root].iter().chain(others).for_each(|&place| _ = self.add(place));
        let mut next = 0;
        while let Some(place) = self.places.get(next) {
            for edge in &self.structure.elements[place.index()].edges {
                for _ in 0..edge.count {
                    limits.check().and_then(|()| limits.check_memory(self.pieces.len() * 512))?;
                    if self.pieces.len() >= most_pieces && !self.nominals.contains_key(&edge.target)
                    {
                        self.pieces[next].is_cut = true;
                        break;
                    }
                    let child = self.add(edge.target);
                    self.pieces[next].neighbours.extend(edge.arrows.iter().map(|&r| (r, child)));
                }
            }
            next += 1;
        }
        Ok(self.pieces)
    }

    /// A piece for an element. All edges to a nominal share one.
    fn add(&mut self, place: Place) -> usize {
        let (element, next) = (&self.structure.elements[place.index()], self.pieces.len());
        let &Element { is_value, is_nominal, .. } = element;
        let known = if is_nominal { *self.nominals.entry(place).or_insert(next) } else { next };
        if known == next {
            let names = self.names(element);
            let own = |&name: &Name| match self.query.origin(name) {
                Origin::Loop(letter) => Some((Arrow::of(letter), next)),
                _ => None,
            };
            let neighbours = names.iter().filter_map(own).collect();
            self.pieces.push(Piece { names, is_value, is_nominal, neighbours, is_cut: false });
            self.places.push(place);
        }
        known
    }

    /// A fixed value is shown by its literal and the tested ranges, or else by all that it is in.
    fn names(&self, element: &Element) -> Vec<Name> {
        let Some(value) = &element.value else { return element.names.clone() };
        let (query, own) = (self.query, Values::of((**value).clone()));
        let is_in = |name: &Name| query.range(*name).is_some_and(|range| own.is_subset(range));
        match query.meanings().singles.get(value) {
            Some(&name) => {
                query.meanings().tested.iter().copied().filter(is_in).chain([name]).collect()
            }
            None => (0..query.name_count() as u32).map(Name).filter(is_in).collect(),
        }
    }
}
