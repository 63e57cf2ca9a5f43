//! What passes along edges, and the witnesses and limits that count them.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::structure::{Edge, Element, Place};
use super::{Checked, Checker, Flaw, values};
use crate::tbox::{Arrow, Limit, Name, Origin, Witness};

/// What an element needs of a neighbour that has an edge to it.
#[derive(Default)]
pub(super) struct Terms {
    has: Vec<Name>,
    lacks: Vec<Name>,
    /// The nominals to which it has edges of its own. The neighbour must be none of them.
    is_not: Vec<Place>,
    /// For a data value, how many values it can be.
    values: u64,
}

type Arrows = SmallVec<[Arrow; 2]>;

impl Checker<'_> {
    pub(super) fn has(&self, place: Place, name: Name) -> bool {
        let element = self.element(place);
        match &element.value {
            _ if name == Name::TOP => true,
            Some(value) => values::is_in(self.query, value, name),
            None => element.names.binary_search(&name).is_ok(),
        }
    }

    pub(super) fn reaches(&self, arrows: &[Arrow], along: Arrow) -> bool {
        arrows.iter().any(|&arrow| self.query.implies(arrow, along))
    }

    /// The names that an element with `names` gives to a neighbour on `arrows`.
    fn passed(&self, names: &[Name], arrows: &[Arrow]) -> Vec<Name> {
        let rules = names.iter().flat_map(|&name| self.query.alls(name));
        let pushed = rules.filter(|rule| self.reaches(arrows, rule.0)).map(|rule| rule.1);
        let ranges = arrows.iter().flat_map(|&arrow| self.query.traffic().ranges(arrow));
        pushed.chain(ranges.copied()).collect()
    }

    /// The arrows on which an element is its own neighbour.
    pub(super) fn loops(&self, element: &Element) -> Arrows {
        let both = |&name: &Name| match self.query.origin(name) {
            Origin::Loop(letter) => Some([Arrow::of(letter), Arrow::of(letter).inverse()]),
            _ => None,
        };
        element.names.iter().filter_map(both).flatten().collect()
    }

    /// Checks the edges of the element whose label was checked last.
    pub(super) fn check_edges(&mut self, place: Place) -> Checked {
        let element = self.element(place);
        let mut pushes: FxHashMap<&[Arrow], Vec<Name>> = FxHashMap::default();
        let outward = element.names.iter().filter(|&&name| !self.query.alls(name).is_empty());
        let (outward, loops) = (Vec::from_iter(outward.copied()), self.loops(element));
        let edges = element.edges.iter().map(|edge| (edge.target, &edge.arrows[..]));
        let mut withholds = false;
        for (number, (target, arrows)) in edges.chain([(place, &loops[..])]).enumerate() {
            if self.query.traffic().are_disjoint(arrows) {
                return Err(Flaw::Edges(place));
            }
            let pushed = pushes.entry(arrows).or_insert_with(|| self.passed(&outward, arrows));
            if let Some(&missing) = pushed.iter().find(|&&name| !self.has(target, name)) {
                // What the names push along an edge may be dormant, but not a range.
                let mut ranges =
                    arrows.iter().flat_map(|&arrow| self.query.traffic().ranges(arrow));
                if number == element.edges.len() || ranges.any(|&name| !self.has(target, name)) {
                    return Err(Flaw::Lacks(target, missing));
                }
                withholds = true;
            }
        }
        let shared = element.edges.iter().filter(|edge| self.is_shared(edge.target));
        if !shared.clone().is_sorted_by(|one, other| one.target < other.target)
            || shared.into_iter().any(|edge| edge.count != 1 || edge.target == place)
        {
            return Err(Flaw::Edges(place));
        }
        let (needed, count) = (self.values_needed(element), element.edges.len());
        self.withholds |= withholds;
        for number in 0..count {
            let edge = self.element(place).edges[number].clone();
            if self.element(place).is_nominal && self.element(edge.target).is_nominal {
                self.check_mirror(place, &edge)?;
                continue;
            }
            let back: Arrows = edge.arrows.iter().map(|arrow| arrow.inverse()).collect();
            let terms = self.terms_of(edge.target, &back)?;
            if let Some(&missing) = terms.has.iter().find(|&&name| !self.labels.has(name)) {
                return Err(Flaw::Lacks(place, missing));
            } else if let Some(&extra) = terms.lacks.iter().find(|&&name| self.labels.has(name)) {
                return Err(Flaw::Has(place, extra));
            } else if terms.is_not.contains(&place) {
                return Err(Flaw::Edges(edge.target));
            } else if terms.values < needed {
                return Err(Flaw::Values(place));
            }
        }
        Ok(())
    }

    fn is_shared(&self, place: Place) -> bool {
        self.element(place).is_nominal || self.element(place).value.is_some()
    }

    /// The edge to a nominal or a fixed value. These come last, by their targets.
    fn edge_to<'e>(&self, element: &'e Element, target: Place) -> Option<&'e Edge> {
        let key = |edge: &Edge| self.is_shared(edge.target).then_some(edge.target);
        let found = element.edges.binary_search_by_key(&Some(target), key);
        found.ok().map(|number| &element.edges[number])
    }

    fn check_mirror(&self, place: Place, edge: &Edge) -> Checked {
        let back = self.edge_to(self.element(edge.target), place).ok_or(Flaw::Edges(place))?;
        let is_mirrored = |arrow: &Arrow| self.reaches(&back.arrows, arrow.inverse());
        edge.arrows.iter().all(is_mirrored).then_some(()).ok_or(Flaw::Edges(place))
    }

    /// If the values of an element have to differ, each must be free to avoid all others.
    fn values_needed(&self, element: &Element) -> u64 {
        let edges = element.edges.iter().filter(|edge| self.element(edge.target).is_value);
        let is_disjoint =
            |edge: &Edge| edge.arrows.iter().any(|&arrow| self.query.traffic().has_disjoint(arrow));
        let is_many = |(_, witness): (Name, &Witness)| {
            witness.count > 1 && matches!(self.query.origin(witness.filler), Origin::Range(_))
        };
        let is_counted = || edges.clone().any(is_disjoint) || self.witnesses(element).any(is_many);
        match edges.clone().next().is_some() && is_counted() {
            true => edges.map(|edge| u64::from(edge.count)).sum(),
            false => 1,
        }
    }

    fn witnesses<'e>(&'e self, element: &'e Element) -> impl Iterator<Item = (Name, &'e Witness)> {
        element.names.iter().filter_map(|&name| match self.query.origin(name) {
            Origin::Witness(at) => Some((name, &self.query.meanings().witnesses[at as usize])),
            _ => None,
        })
    }

    /// The terms of an element for a further neighbour on `arrows`. With no arrows there is none.
    pub(super) fn terms_of(&mut self, place: Place, arrows: &[Arrow]) -> Checked<Rc<Terms>> {
        if arrows.is_empty() {
            return self.work_out(place, arrows).map(Rc::new);
        }
        let key = (place, Arrows::from_slice(arrows));
        if let Some(known) = self.terms.get(&key) {
            return Ok(Rc::clone(known));
        }
        let terms = Rc::new(self.work_out(place, arrows)?);
        self.terms.insert(key, Rc::clone(&terms));
        Ok(terms)
    }

    fn work_out(&self, place: Place, arrows: &[Arrow]) -> Checked<Terms> {
        let element = self.element(place);
        if element.is_value {
            let (names, values) = values::read(self.query, element).ok_or(Flaw::Values(place))?;
            return Ok(Terms { has: self.passed(&names, arrows), values, ..Terms::default() });
        }
        let has = self.passed(&element.names, arrows);
        let mut terms = Terms { has, values: u64::MAX, ..Terms::default() };
        if element.is_nominal && !arrows.is_empty() {
            // Any number of copies can have this edge, so no limit may count them.
            let limits = self.limits(element, arrows.iter().copied());
            terms.lacks.extend(limits.into_iter().map(|(_, limit)| limit.filler));
            return Ok(terms);
        }
        let loops = self.loops(element);
        let own = Edge { target: place, arrows: loops, count: 1, witness: Name::TOP };
        let count = |along: Arrow, filler: Name, enough: u64| {
            let is_counted =
                |edge: &&Edge| self.reaches(&edge.arrows, along) && self.has(edge.target, filler);
            let (mut edges, mut sum) = (element.edges.iter().chain([&own]).filter(is_counted), 0);
            while let Some(edge) = (sum < enough).then(|| edges.next()).flatten() {
                sum += u64::from(edge.count);
            }
            sum
        };
        let mut made_for = FxHashMap::default();
        if element.edges.len() > 8 {
            made_for.extend(element.edges.iter().map(|edge| (edge.witness, edge)));
        }
        for (name, witness) in self.witnesses(element) {
            let nominal = self.nominals.get(&witness.filler);
            let likely = nominal.and_then(|&to| self.edge_to(element, to));
            let serves = |edge: &Edge| {
                edge.count >= witness.count
                    && self.reaches(&edge.arrows, witness.arrow)
                    && self.has(edge.target, witness.filler)
            };
            if likely.or(made_for.get(&name).copied()).is_some_and(serves) {
                continue;
            }
            let needed = u64::from(witness.count);
            match needed.saturating_sub(count(witness.arrow, witness.filler, needed)) {
                0 => {}
                1 if self.reaches(arrows, witness.arrow) => terms.has.push(witness.filler),
                _ => return Err(Flaw::Unmet(place, name)),
            }
        }
        let all = element.edges.iter().chain([&own]).flat_map(|edge| &edge.arrows).chain(arrows);
        for (name, limit) in self.limits(element, all.copied()) {
            let most = u64::from(limit.most);
            let counted = count(limit.arrow, limit.filler, most + 1);
            if counted > most {
                return Err(Flaw::Unmet(place, name));
            } else if counted == most && self.reaches(arrows, limit.arrow) {
                terms.lacks.push(limit.filler);
            }
        }
        let targets = element.edges.iter().map(|edge| edge.target);
        terms.is_not.extend(targets.filter(|&target| self.element(target).is_nominal));
        Ok(terms)
    }

    /// The limits of an element that count a neighbour on one of `arrows`.
    fn limits(&self, element: &Element, arrows: impl Iterator<Item = Arrow>) -> Vec<(Name, Limit)> {
        let mut arrows: Vec<Arrow> = arrows.collect();
        arrows.sort_unstable();
        arrows.dedup();
        let everywhere = arrows.iter().flat_map(|&arrow| self.query.traffic().limits(arrow));
        let limit = |&name: &Name| Some((name, *self.query.program.names.limit_of(name)?));
        let limits = element.names.iter().chain(everywhere).filter_map(limit);
        limits.filter(|(_, limit)| self.reaches(&arrows, limit.arrow)).collect()
    }
}
