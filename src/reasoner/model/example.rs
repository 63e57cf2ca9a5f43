//! Models of the whole ontology, with the successors that existential restrictions ask for.

use crate::engine::{Piece, Program, Query, Request, unravel};
use crate::tbox::{Name, Origin};
use crate::{Class, Concept, Control, Kind, Ontology, Reasoner, Result, Term};

/// A part of a model of the ontology, around an instance of some concept.
///
/// It lists the edges that axioms ask for. The properties also hold wherever those edges imply them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Example {
    elements: Vec<Element>,
}

/// An object or a data value in an [`Example`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Element {
    classes: Vec<Class>,
    individuals: Vec<Term>,
    ranges: Vec<(Term, bool)>,
    neighbours: Vec<(Term, usize)>,
    is_value: bool,
    is_unique: bool,
    is_cut: bool,
}

impl Example {
    /// The elements, breadth first from the instance at 0.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// Whether elements were left out to keep the size limit. A model can be infinite.
    pub fn is_truncated(&self) -> bool {
        self.elements.iter().any(Element::is_cut)
    }
}

impl Element {
    /// The classes that it is in, in the order of their ids and without ⊤.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The named and anonymous individuals that it is.
    pub fn individuals(&self) -> &[Term] {
        &self.individuals
    }

    /// Whether it is a data value.
    pub fn is_value(&self) -> bool {
        self.is_value
    }

    /// For a data value, the data ranges and literals that it is inside (`true`) or outside of.
    pub fn ranges(&self) -> &[(Term, bool)] {
        &self.ranges
    }

    /// Its edges, each as a property or the inverse of one, and the place of the other element.
    pub fn neighbours(&self) -> &[(Term, usize)] {
        &self.neighbours
    }

    /// Whether neighbours were left out to keep the size limit.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// For tests: whether elements that were left out can have edges to it.
    #[doc(hidden)]
    pub fn is_unique(&self) -> bool {
        self.is_unique
    }

    fn of(ontology: &Ontology, program: &Program, piece: Piece) -> Self {
        let names = &program.names;
        let told = |&name: &Name| {
            let class = program.class_of(names.plain[name.index()])?;
            (class != Class::THING && names.right_name(class.0) == Some(name)).then_some(class)
        };
        let individual = |&name: &Name| match names.origin(name) {
            Origin::Individual(term) if ontology.kind(term) != Kind::ObjectProperty => Some(term),
            _ => None,
        };
        let range = |&name: &Name| match names.origin(name) {
            Origin::Range(place) if piece.is_value => {
                Some(names.meanings.ranges[place as usize].term)
            }
            _ => None,
        };
        let tested = names.meanings.tested.iter().chain(&names.meanings.tested_singles);
        let outside = tested.filter(|name| piece.is_value && !piece.names.contains(name));
        let inside = piece.names.iter().filter_map(range).map(|term| (term, true));
        let neighbours = piece.neighbours.iter().map(|&(arrow, place)| {
            let role = names.roles[arrow.letter().index()].0;
            (
                if arrow.is_inverse() {
                    ontology.compound(Kind::ObjectInverseOf, &[role])
                } else {
                    role
                },
                place,
            )
        });
        Self {
            classes: sorted(piece.names.iter().filter_map(told)),
            individuals: sorted(piece.names.iter().filter_map(individual)),
            ranges: sorted(inside.chain(outside.filter_map(range).map(|term| (term, false)))),
            neighbours: sorted(neighbours),
            is_value: piece.is_value,
            is_unique: piece.is_nominal,
            is_cut: piece.is_cut,
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}

impl Reasoner {
    /// A model of all axioms in which element 0 is in `concept`, cut off at `max_elements`. `None`
    /// if the concept is unsatisfiable, or no model is proved within the budget.
    ///
    /// To see why `C ⊑ D` does not hold, ask for `C and not D`.
    pub fn example(
        &self,
        concept: impl Into<Concept>,
        max_elements: usize,
        control: &Control,
    ) -> Result<Option<Example>> {
        self.unravel(concept.into(), max_elements, false, control)
    }

    /// For tests: the very model that a proof rests on, with all individuals. An element is also
    /// in each class whose definition it meets.
    #[doc(hidden)]
    pub fn example_as_proved(
        &self,
        concept: Concept,
        max_elements: usize,
        control: &Control,
    ) -> Result<Option<Example>> {
        self.unravel(concept, max_elements, true, control)
    }

    fn unravel(
        &self,
        concept: Concept,
        most_pieces: usize,
        is_as_proved: bool,
        control: &Control,
    ) -> Result<Option<Example>> {
        let (monitor, concept) = (Self::begin(control)?, self.ontology.to_concept(concept.0)?);
        let (program, [subjects, _]) =
            self.name_all(self.owl_program(&monitor)?, [&[concept.0], &[]], &monitor)?;
        let request = Request { subject: subjects[0], most_pieces, is_as_proved };
        let pieces = unravel(Query::new(&program, self.options.settings), &request, &monitor)?;
        let element = |piece| Element::of(&self.ontology, &program, piece);
        Ok(pieces.map(|pieces| Example { elements: pieces.into_iter().map(element).collect() }))
    }
}
