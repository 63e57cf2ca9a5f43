//! From each kind of axiom to the inclusions that say the same.

use crate::reasoner::services::probes::{self, Probes};
use crate::{Axiom, Class, Kind, Ontology, Term};

const THING: Term = Class::THING.0;
const NOTHING: Term = Class::NOTHING.0;

#[derive(Default)]
pub(super) struct Tests {
    pub inclusions: Vec<(Term, Term)>,
    /// Lists of which no two members may overlap.
    pub apart: Vec<Vec<Term>>,
}

impl Tests {
    pub fn is_empty(&self) -> bool {
        self.inclusions.is_empty() && self.apart.is_empty()
    }
}

pub(super) struct Plan<'a> {
    ontology: &'a Ontology,
    pub about_classes: Tests,
    /// These use individuals as concepts, a marker, or the probes.
    pub about_others: Tests,
    pub probes: Probes<'a>,
    /// The axioms that are no inclusions.
    pub rest: Vec<Axiom>,
}

/// Each item with the next, and the last with the first.
fn ring(all: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    (0..all.len()).map(|place| (all[place], all[(place + 1) % all.len()]))
}

impl<'a> Plan<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        let (about_classes, about_others, rest) = Default::default();
        Self { ontology, about_classes, about_others, probes: Probes::new(ontology), rest }
    }

    pub fn add(&mut self, axiom: Axiom) {
        use Kind::*;
        let ontology = self.ontology;
        let Tests { inclusions, apart } = &mut self.about_classes;
        match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Declaration, _) => {}
            (SubClassOf, &[sub, sup]) => inclusions.push((sub, sup)),
            (EquivalentClasses, all) => inclusions.extend(ring(all)),
            (DisjointClasses, all) => apart.push(all.to_vec()),
            (DisjointUnion, [whole, parts @ ..]) => {
                inclusions.push((*whole, ontology.compound(ObjectUnionOf, parts)));
                inclusions.extend(parts.iter().map(|&part| (part, *whole)));
                apart.push(parts.to_vec());
            }
            (ObjectPropertyRange, both) => {
                inclusions.push((THING, ontology.compound(ObjectAllValuesFrom, both)));
            }
            (ObjectPropertyDomain, &[role, domain]) => {
                inclusions.push((probes::some_value(ontology, role), domain));
            }
            (kind, operands) => {
                if !self.add_of_individuals(kind, operands)
                    && !self.add_of_properties(kind, operands)
                {
                    self.rest.push(axiom);
                }
            }
        }
    }

    fn include(&mut self, sub: Term, sup: Term) {
        self.about_others.inclusions.push((sub, sup));
    }

    /// A data property about which nothing is said can have any values, as the top one has.
    fn free(&self) -> Term {
        probes::fresh(self.ontology, Kind::DataProperty, "free")
    }

    /// A property to assume values of in the place of this one.
    fn assumed(&self, property: Term) -> Term {
        let ontology = self.ontology;
        let is_top_data = probes::is_data(ontology, property) && probes::is_top(ontology, property);
        if is_top_data { self.free() } else { property }
    }

    fn add_of_individuals(&mut self, kind: Kind, operands: &[Term]) -> bool {
        use Kind::*;
        let ontology = self.ontology;
        match (kind, operands) {
            (ClassAssertion, &[concept, individual]) => self.include(individual, concept),
            (SameIndividual, all) => self.about_others.inclusions.extend(ring(all)),
            (DifferentIndividuals, all) => self.about_others.apart.push(all.to_vec()),
            (ObjectPropertyAssertion | DataPropertyAssertion, &[property, source, target]) => {
                if !probes::is_top(ontology, property) {
                    self.include(source, probes::some(ontology, property, target));
                }
            }
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, source, target],
            ) => {
                let edge = probes::some(ontology, self.assumed(property), target);
                self.include(probes::both(ontology, source, edge), NOTHING);
            }
            _ => return false,
        }
        true
    }

    fn add_of_properties(&mut self, kind: Kind, operands: &[Term]) -> bool {
        use Kind::*;
        let ontology = self.ontology;
        let inverse = |role| probes::inverse(ontology, role);
        let outside = |range| ontology.compound(DataComplementOf, &[range]);
        match (kind, operands) {
            (SubObjectPropertyOf, &[sub, sup]) if ontology.kind(sub) == ObjectPropertyChain => {
                self.imply(ontology.operands(sub), sup);
            }
            (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => self.imply(&[sub], sup),
            (EquivalentObjectProperties | EquivalentDataProperties, all) => {
                ring(all).for_each(|(sub, sup)| self.imply(&[sub], sup));
            }
            (InverseObjectProperties, &[one, other]) => {
                self.imply(&[one], inverse(other));
                self.imply(&[other], inverse(one));
            }
            (SymmetricObjectProperty, &[role]) => self.imply(&[role], inverse(role)),
            (TransitiveObjectProperty, &[role]) => self.imply(&[role, role], role),
            (ReflexiveObjectProperty, &[role]) => self.imply(&[], role),
            (IrreflexiveObjectProperty, role) => {
                self.include(ontology.compound(ObjectHasSelf, role), NOTHING);
            }
            (AsymmetricObjectProperty, &[role]) => self.keep_apart(&[role, inverse(role)]),
            (DisjointObjectProperties | DisjointDataProperties, all) => self.keep_apart(all),
            (FunctionalObjectProperty, &[role]) => self.at_most_one(ObjectMinCardinality, role),
            (InverseFunctionalObjectProperty, &[role]) => {
                self.at_most_one(ObjectMinCardinality, inverse(role));
            }
            (FunctionalDataProperty, &[property]) => self.at_most_one(DataMinCardinality, property),
            (DataPropertyDomain, &[property, domain]) => {
                self.include(probes::some_value(ontology, self.assumed(property)), domain);
            }
            (DataPropertyRange, &[property, range]) => {
                self.include(
                    probes::some(ontology, self.assumed(property), outside(range)),
                    NOTHING,
                );
            }
            (DatatypeDefinition, both) => {
                for (one, other) in ring(both) {
                    let beyond = ontology.compound(DataIntersectionOf, &[one, outside(other)]);
                    self.include(probes::some(ontology, self.free(), beyond), NOTHING);
                }
            }
            _ => return false,
        }
        true
    }

    /// `path[0] ∘ … ∘ path[n] ⊑ sup`.
    fn imply(&mut self, path: &[Term], sup: Term) {
        let ontology = self.ontology;
        if probes::is_top(ontology, sup) || path == [sup] {
            return;
        }
        if probes::is_data(ontology, sup) {
            let (inside, outside) = (self.probes.inside(path[0]), self.probes.outside(sup));
            return self.include(probes::both(ontology, inside, outside), NOTHING);
        }
        let end = probes::marker(ontology);
        let start = path.iter().rev().fold(end, |rest, &role| probes::some(ontology, role, rest));
        self.include(start, probes::some(ontology, sup, end));
    }

    fn keep_apart(&mut self, properties: &[Term]) {
        let members = properties.iter().map(|&property| self.probes.inside(property));
        self.about_others.apart.push(members.collect());
    }

    fn at_most_one(&mut self, at_least: Kind, property: Term) {
        let (ontology, property) = (self.ontology, self.assumed(property));
        let two = ontology.leaf(Kind::Number, "2").expect("it is a number");
        let operands = [two, property, probes::anything(ontology, property)];
        self.include(ontology.compound(at_least, &operands), NOTHING);
    }
}
