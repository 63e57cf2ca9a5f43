//! The checker, through which every model of the search has to pass.
//!
//! It reads only the program and a plain [`Structure`], and knows nothing of how that was found. A
//! [`Model`] can be made nowhere else, and the search's results rest on nothing else. So the search
//! is free to be clever: a fault in it costs an answer, but cannot give a false `no`.
//!
//! Each element is checked once for the rules within a label. What it then needs of a parent along
//! some arrows are its [`Terms`], which are worked out once and held against each edge to it.

pub(super) mod dormant;
pub(super) mod functional;
mod label;
mod neighbours;
pub(super) mod structure;
mod values;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::table::{Rows, block};
use crate::tbox::{Arrow, Name, Origin};
use label::Labels;
use neighbours::Terms;
use structure::{Element, Place, Structure};

/// What is wrong with a structure that is no model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// An element lacks a name that a rule gives it.
    Lacks(Place, Name),
    /// An element has ⊥, a doubt, or a name that makes one neighbour too many.
    Has(Place, Name),
    /// A clause, witness or limit with this name is not met.
    Unmet(Place, Name),
    /// Its edges are on disjoint properties, lead to no element, or are missing at the other end.
    Edges(Place),
    /// There are too few data values for it.
    Values(Place),
    /// No nominal has this name of an individual, or another element has it too.
    Identity(Name),
}

type Checked<T = ()> = std::result::Result<T, Flaw>;

/// The proof that some elements of a structure are in a model of the program.
pub(crate) struct Model<'c> {
    structure: &'c Structure,
    /// By place: whether the element is one of them.
    is_root: Vec<bool>,
    nominals: Vec<Place>,
}

impl Model<'_> {
    /// The label of one of the roots or nominals that were checked. The element is in no concept
    /// whose left name is missing here.
    pub fn label(&self, place: Place) -> &[Name] {
        assert!(self.is_root[place.index()], "the element was not checked");
        &self.structure.elements[place.index()].names
    }

    pub fn nominals(&self) -> &[Place] {
        &self.nominals
    }

    pub fn structure(&self) -> &Structure {
        self.structure
    }
}

pub(crate) struct Checker<'a> {
    query: &'a Query<'a>,
    structure: Structure,
    /// By place: whether the element has been accepted with all below it, and reaches no nominal.
    is_final: Vec<bool>,
    labels: Labels,
    terms: FxHashMap<(Place, SmallVec<[Arrow; 2]>), Rc<Terms>>,
    /// The nominal of each individual's name, in the model that is being checked.
    nominals: FxHashMap<Name, Place>,
    /// The dormant names of the next model, and whether a new element of it withholds a name.
    pub dormant: dormant::Dormant,
    withholds: bool,
    bytes: usize,
}

impl<'a> Checker<'a> {
    /// About a millisecond of work.
    const ELEMENTS_PER_CHECK: usize = 256;

    pub fn new(query: &'a Query<'a>) -> Self {
        let (structure, is_final, labels, terms, nominals, dormant, withholds) = Default::default();
        Self { query, structure, is_final, labels, terms, nominals, dormant, withholds, bytes: 0 }
    }

    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// Makes room for an element. Until it is [`set`](Self::set), no model can have it.
    pub fn add(&mut self) -> Place {
        self.structure.elements.push(Element { names: vec![Name::BOTTOM], ..Element::default() });
        self.is_final.push(false);
        self.bytes +=
            size_of::<Element>() + Self::measure(self.element_at(self.is_final.len() - 1));
        Place(u32::try_from(self.is_final.len() - 1).expect("more than 2^32 elements"))
    }

    pub fn set(&mut self, place: Place, element: Element) {
        if self.is_final[place.index()] && *self.element(place) != element {
            self.is_final.fill(false);
        }
        self.bytes += Self::measure(&element);
        let old = std::mem::replace(&mut self.structure.elements[place.index()], element);
        self.bytes -= Self::measure(&old);
    }

    fn measure(element: &Element) -> usize {
        block(&element.names) + block(&element.edges)
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.terms.len() * 160
    }

    fn element(&self, place: Place) -> &Element {
        self.element_at(place.index())
    }

    fn element_at(&self, index: usize) -> &Element {
        &self.structure.elements[index]
    }

    /// Checks that `roots`, which have no parents, and `nominals` are a model with all below them.
    /// Without `nominals` the model must reach none, and says nothing of the individuals.
    pub fn accept(
        &mut self,
        roots: &[Place],
        nominals: Option<&[Place]>,
        limits: Limits<'_>,
    ) -> Result<Checked<Model<'_>>> {
        self.terms.retain(|key, _| self.is_final[key.0.index()]);
        let mut is_root = vec![false; self.is_final.len()];
        let mut reached = Vec::new();
        for &place in roots.iter().chain(nominals.into_iter().flatten()) {
            reached
                .extend((!std::mem::replace(&mut is_root[place.index()], true)).then_some(place));
        }
        let mut outcome = self.identify(nominals);
        let mut is_listed = vec![false; is_root.len()];
        nominals.into_iter().flatten().for_each(|place| is_listed[place.index()] = true);
        let (mut is_reached, mut next) = (is_root.clone(), 0);
        while let Some(&place) = reached.get(next).filter(|_| outcome.is_ok()) {
            next += 1;
            if next % Self::ELEMENTS_PER_CHECK == 0 {
                limits.check()?;
            }
            if self.element(place).is_nominal != is_listed[place.index()] {
                outcome = Err(Flaw::Edges(place));
            } else if is_root[place.index()] {
                outcome = self.terms_of(place, &[]).map(drop);
            }
            if !self.is_final[place.index()] {
                outcome = outcome.and_then(|()| self.check_element(place));
                let targets = self.element(place).edges.iter().map(|edge| edge.target);
                let is_new = |to: &Place| !std::mem::replace(&mut is_reached[to.index()], true);
                reached.extend(targets.filter(is_new));
            }
        }
        if std::mem::take(&mut self.withholds) && outcome.is_ok() {
            outcome = self.check_dormant(&reached, limits)?;
        }
        if outcome.is_ok() {
            self.finalize(&reached);
        }
        let nominals = nominals.unwrap_or_default().to_vec();
        Ok(outcome.map(|()| Model { structure: &self.structure, is_root, nominals }))
    }

    /// Each individual is exactly one nominal.
    fn identify(&mut self, nominals: Option<&[Place]>) -> Checked {
        self.nominals.clear();
        let Some(nominals) = nominals else { return Ok(()) };
        for &place in nominals {
            for &name in &self.structure.elements[place.index()].names {
                if matches!(self.query.origin(name), Origin::Individual(_))
                    && self.nominals.insert(name, place).is_some()
                {
                    return Err(Flaw::Identity(name));
                }
            }
        }
        let individuals = self.query.meanings().individuals.iter();
        let missing = individuals.into_iter().find(|one| !self.nominals.contains_key(&one.0));
        missing.map_or(Ok(()), |one| Err(Flaw::Identity(one.0)))
    }

    fn check_element(&mut self, place: Place) -> Checked {
        let element = &self.structure.elements[place.index()];
        if element.is_value {
            return element.edges.is_empty().then_some(()).ok_or(Flaw::Edges(place));
        }
        self.labels.check(self.query, place, element)?;
        self.check_edges(place)
    }

    /// What reaches no nominal is the same in every later model.
    fn finalize(&mut self, reached: &[Place]) {
        let fresh = reached.iter().filter(|place| !self.is_final[place.index()]);
        let fresh: Vec<Place> = fresh.copied().collect();
        let (mut open, patterns): (Vec<Place>, Vec<Place>) =
            fresh.iter().partition(|&&place| self.element(place).is_nominal);
        patterns.iter().for_each(|place| self.is_final[place.index()] = true);
        if open.is_empty() {
            return;
        }
        let elements = &self.structure.elements;
        let edges = patterns.iter().flat_map(|&source| {
            elements[source.index()].edges.iter().map(move |edge| (edge.target.index(), source))
        });
        let sources = Rows::new(elements.len(), edges);
        while let Some(place) = open.pop() {
            let was_final = |source: &&Place| std::mem::take(&mut self.is_final[source.index()]);
            open.extend(sources.row(place.index()).iter().filter(was_final));
        }
    }
}
