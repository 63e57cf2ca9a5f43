//! A model checker for the direct semantics of OWL 2. Of fl0 it uses only the terms.
//!
//! A structure may be cut off, so truth has three values. All that is out of sight is one more
//! element, the *rest*, of which nothing is known and which may be linked to any cut element.

mod axioms;
mod concepts;
mod data;
mod relation;
mod roles;
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use fl0::{Axiom, Class, Kind, Ontology, Term};

use relation::Relation;

/// A forest, unravelled to some depth around the unique elements.
#[derive(Debug, Clone, Default)]
pub struct Interpretation {
    pub root: usize,
    pub elements: Vec<Element>,
}

#[derive(Debug, Clone, Default)]
pub struct Element {
    /// The classes that it was told to be in. Definitions may add to them.
    pub classes: Vec<Class>,
    /// The named and anonymous individuals that it is.
    pub individuals: Vec<Term>,
    /// It has no copies, so elements that are out of sight may be linked to it.
    pub is_unique: bool,
    pub is_value: bool,
    /// For a data value, ranges and literals that it is inside (`true`) or outside of.
    pub ranges: Vec<(Term, bool)>,
    /// The edges that start here, before they are closed under the axioms on properties.
    pub edges: Vec<Edge>,
    /// It may have more neighbours than are shown.
    pub is_cut: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Edge {
    /// A named object or data property.
    pub property: Term,
    pub target: usize,
}

/// In this order, "and" is the minimum and "or" the maximum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    Open,
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        [Self::True, Self::Open, Self::False][self as usize]
    }
}

/// What was found in a structure in which no axiom is false.
#[derive(Debug, PartialEq, Eq)]
pub struct Report {
    /// The instances of axioms that are true, as of an inclusion at one element.
    pub confirmed: usize,
    /// The instances that depend on what is out of sight.
    pub open: usize,
    /// The classes that the root is surely in, without ⊤.
    pub root_classes: Vec<Class>,
}

/// An interpretation with its properties closed, its values picked and its definitions applied.
pub struct Structure<'a> {
    ontology: &'a Ontology,
    shown: &'a Interpretation,
    /// The elements that are no values, and the rest if there is one. It follows those shown.
    objects: Vec<usize>,
    individuals: HashMap<Term, usize>,
    /// The truth at each element and at the rest. A class that is not listed is as it was told.
    defined: HashMap<Class, Vec<Truth>>,
    /// Object properties lead to elements, and data properties to places in the pool of values.
    properties: HashMap<Term, Relation>,
}

/// All terms in these, and themselves.
fn subterms(ontology: &Ontology, terms: impl IntoIterator<Item = Term>) -> BTreeSet<Term> {
    let (mut found, mut stack) = (BTreeSet::new(), Vec::from_iter(terms));
    while let Some(term) = stack.pop() {
        if found.insert(term) {
            stack.extend(ontology.operands(term));
        }
    }
    found
}

impl<'a> Structure<'a> {
    /// `asked` are the concepts, beyond those of the axioms, that the structure was made for.
    pub fn new(
        ontology: &'a Ontology,
        shown: &'a Interpretation,
        asked: &[Term],
    ) -> Result<Self, String> {
        let elements = &shown.elements;
        let mut objects: Vec<_> =
            (0..elements.len()).filter(|&it| !elements[it].is_value).collect();
        if !objects.contains(&shown.root) {
            return Err("the root is no object".into());
        }
        objects.extend(elements.iter().any(|element| element.is_cut).then_some(elements.len()));

        let mut individuals = HashMap::new();
        for (index, element) in elements.iter().enumerate() {
            for &individual in &element.individuals {
                if element.is_value
                    || individuals.insert(individual, index).is_some_and(|it| it != index)
                {
                    return Err(format!("{} is not one object", ontology.display(individual)));
                }
            }
            for &Edge { property, target } in &element.edges {
                let to_value = ontology.kind(property) == Kind::DataProperty;
                if element.is_value || elements.get(target).map(|it| it.is_value) != Some(to_value)
                {
                    return Err(format!("the edge from {index} to {target} has a wrong end"));
                }
            }
        }
        let logical = ontology.axioms().filter(|&axiom| ontology.kind(axiom) != Kind::Declaration);
        let terms = subterms(ontology, logical.map(Term::from).chain(asked.iter().copied()));
        let is_individual =
            |term| matches!(ontology.kind(term), Kind::NamedIndividual | Kind::AnonymousIndividual);
        if let Some(&lost) =
            terms.iter().find(|&&it| is_individual(it) && !individuals.contains_key(&it))
        {
            return Err(format!("{} is no element", ontology.display(lost)));
        }

        let (defined, properties) = Default::default();
        let mut structure = Self { ontology, shown, objects, individuals, defined, properties };
        structure.link_objects(&terms);
        structure.link_values()?;
        structure.apply_definitions();
        Ok(structure)
    }

    /// The index of the element that stands for all that are out of sight.
    fn rest(&self) -> usize {
        self.shown.elements.len()
    }

    fn is_cut(&self, element: usize) -> bool {
        self.shown.elements.get(element).is_none_or(|element| element.is_cut)
    }

    /// The operands of each axiom of this kind.
    fn axioms(&self, kind: Kind) -> impl Iterator<Item = &'a [Term]> + use<'a> {
        let ontology = self.ontology;
        let axioms = ontology.axioms().filter(move |&axiom| ontology.kind(axiom) == kind);
        axioms.map(|axiom| ontology.operands(axiom))
    }

    /// Adds to each class the elements of the complex concepts that it is equivalent to.
    fn apply_definitions(&mut self) {
        let mut definitions = BTreeMap::<Class, Vec<Term>>::new();
        for operands in self.axioms(Kind::EquivalentClasses) {
            let names = operands.iter().filter_map(|operand| operand.as_class());
            for class in names.filter(|class| ![Class::THING, Class::NOTHING].contains(class)) {
                let complex = operands.iter().filter(|operand| operand.as_class().is_none());
                definitions.entry(class).or_default().extend(complex);
            }
        }
        for operands in self.axioms(Kind::DisjointUnion) {
            let class = operands[0].as_class().expect("a disjoint union defines a class");
            definitions.entry(class).or_default().extend(&operands[1..]);
        }
        // A definition can shrink as a class in it grows, so that class must be finished first. It
        // depends on fewer classes, unless the two are on one cycle.
        let mut layers = BTreeMap::<usize, Vec<Class>>::new();
        for &class in definitions.keys() {
            let (mut needed, mut stack) = (BTreeSet::new(), vec![class]);
            while let Some(class) = stack.pop() {
                if let Some(concepts) = definitions.get(&class).filter(|_| needed.insert(class)) {
                    let terms = subterms(self.ontology, concepts.iter().copied());
                    stack.extend(terms.into_iter().filter_map(Term::as_class));
                }
            }
            layers.entry(needed.len()).or_default().push(class);
        }
        for layer in layers.values() {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for &class in layer {
                    let concepts = [&[class.into()], &definitions[&class][..]].concat();
                    let members = self.union(&concepts);
                    has_grown |= members != self.concept(class.into());
                    self.defined.insert(class, members);
                }
            }
        }
    }

    pub fn at_root(&self, concept: impl Into<Term>) -> Truth {
        self.concept(concept.into())[self.shown.root]
    }

    pub fn satisfies(&self, axiom: Axiom) -> Truth {
        self.instances(axiom).into_iter().map(|(_, truth)| truth).min().unwrap_or(Truth::True)
    }

    /// Fails with the first axiom that is false, and where.
    pub fn check(&self) -> Result<Report, String> {
        let root_classes = self.ontology.classes().filter(|&it| self.at_root(it) == Truth::True);
        let mut report = Report { confirmed: 0, open: 0, root_classes: root_classes.collect() };
        for axiom in self.ontology.axioms() {
            for (element, truth) in self.instances(axiom) {
                match truth {
                    Truth::True => report.confirmed += 1,
                    Truth::Open => report.open += usize::from(element != self.rest()),
                    Truth::False => {
                        return Err(format!(
                            "{} is false at {element}",
                            self.ontology.display(axiom)
                        ));
                    }
                }
            }
        }
        Ok(report)
    }
}
