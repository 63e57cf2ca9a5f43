//! The truth of axioms, instance by instance.

use fl0::{Axiom, Kind, Term};

use super::relation::Relation;
use super::{Structure, Truth};

/// An element, and the truth of an axiom there.
type Instance = (usize, Truth);

fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
    truths.into_iter().min().unwrap_or(Truth::True)
}

fn any(truths: impl IntoIterator<Item = Truth>) -> Truth {
    truths.into_iter().max().unwrap_or(Truth::False)
}

/// Whether `holds` is true of each two items.
fn pairwise<T>(items: &[T], holds: impl Fn(&T, &T) -> Truth) -> Truth {
    all((0..items.len())
        .flat_map(|n| (0..n).map(move |m| (m, n)))
        .map(|(m, n)| holds(&items[m], &items[n])))
}

fn iff(one: Truth, other: Truth) -> Truth {
    (!one).max(other).min((!other).max(one))
}

impl Structure<'_> {
    fn everywhere(&self, truth: impl Fn(usize) -> Truth) -> Vec<Instance> {
        self.objects.iter().map(|&object| (object, truth(object))).collect()
    }

    /// An axiom that holds by the making of the structure has no instances, so as not to count.
    pub(super) fn instances(&self, axiom: Axiom) -> Vec<Instance> {
        use Kind::*;
        let (kind, operands) = (self.ontology.kind(axiom), self.ontology.operands(axiom));
        let concepts = || operands.iter().map(|&it| self.concept(it)).collect::<Vec<_>>();
        let disjoint = |parts: &[Vec<Truth>], at: usize| pairwise(parts, |a, b| !a[at].min(b[at]));
        let pairs = || self.relation(operands[0]);
        let element = |place: usize| self.individuals[&operands[place]];
        let apart = |one: &Relation, other: &Relation, source| {
            all(one
                .successors(source)
                .map(|(target, holds)| !holds.min(other.holds(source, target))))
        };
        let at_most_one = |pairs: Relation| {
            let two = self.at_least(2, &pairs, &self.any_filler(), kind == FunctionalDataProperty);
            self.everywhere(|it| !two[it])
        };
        match kind {
            Declaration => Vec::new(),
            DatatypeDefinition if self.range(operands[0]) == self.range(operands[1]) => Vec::new(),
            DatatypeDefinition => vec![(self.shown.root, Truth::False)],

            SubClassOf => {
                let sides = concepts();
                self.everywhere(|it| (!sides[0][it]).max(sides[1][it]))
            }
            EquivalentClasses => {
                let parts = concepts();
                self.everywhere(|it| pairwise(&parts, |one, other| iff(one[it], other[it])))
            }
            DisjointClasses => {
                let parts = concepts();
                self.everywhere(|it| disjoint(&parts, it))
            }
            DisjointUnion => {
                let (parts, union) = (concepts(), self.union(&operands[1..]));
                self.everywhere(|it| iff(parts[0][it], union[it]).min(disjoint(&parts[1..], it)))
            }

            ObjectPropertyDomain | DataPropertyDomain => {
                let (pairs, domain) = (pairs(), self.concept(operands[1]));
                self.everywhere(|it| (!any(pairs.successors(it).map(|to| to.1))).max(domain[it]))
            }
            ObjectPropertyRange | DataPropertyRange => {
                let (pairs, range) = (pairs(), self.filler(operands[0], operands[1]));
                self.everywhere(|it| {
                    all(pairs.successors(it).map(|(to, holds)| (!holds).max(range[to])))
                })
            }
            FunctionalObjectProperty | FunctionalDataProperty => at_most_one(pairs()),
            InverseFunctionalObjectProperty => at_most_one(pairs().inverse()),
            IrreflexiveObjectProperty => {
                let pairs = pairs();
                self.everywhere(|it| !pairs.holds(it, it))
            }
            AsymmetricObjectProperty => {
                let (pairs, inverse) = (pairs(), pairs().inverse());
                self.everywhere(|it| apart(&pairs, &inverse, it))
            }
            DisjointObjectProperties | DisjointDataProperties => {
                let parts: Vec<_> = operands.iter().map(|&it| self.relation(it)).collect();
                self.everywhere(|it| pairwise(&parts, |one, other| apart(one, other, it)))
            }
            HasKey => self.key(operands[0], &operands[1..]),

            SameIndividual | DifferentIndividuals => {
                let elements: Vec<_> = (0..operands.len()).map(element).collect();
                let fits = |one: &usize, other: &usize| {
                    ((one == other) == (kind == SameIndividual)).into()
                };
                elements
                    .first()
                    .map(|&first| (first, pairwise(&elements, fits)))
                    .into_iter()
                    .collect()
            }
            ClassAssertion => vec![(element(1), self.concept(operands[0])[element(1)])],
            ObjectPropertyAssertion => vec![(element(1), pairs().holds(element(1), element(2)))],
            NegativeObjectPropertyAssertion => {
                vec![(element(1), !pairs().holds(element(1), element(2)))]
            }
            DataPropertyAssertion => {
                vec![(element(1), pairs().holds(element(1), self.place(operands[2])))]
            }
            NegativeDataPropertyAssertion => {
                vec![(element(1), !pairs().holds(element(1), self.place(operands[2])))]
            }

            _ => {
                let inclusions = self.inclusions(kind, operands);
                let mut broken = Vec::new();
                for (sub, sup) in
                    inclusions.unwrap_or_else(|| panic!("{kind} is no axiom of OWL 2"))
                {
                    let sup = self.relation(sup);
                    let within = |it| {
                        all(sub.successors(it).map(|(to, holds)| (!holds).max(sup.holds(it, to))))
                    };
                    broken.extend(
                        self.everywhere(within).into_iter().filter(|it| it.1 == Truth::False),
                    );
                }
                broken
            }
        }
    }

    /// Two named elements of `concept` must not share a named neighbour or a value on each key.
    fn key(&self, concept: Term, keys: &[Term]) -> Vec<Instance> {
        let is_named = |index: usize| {
            let mut individuals =
                self.shown.elements.get(index).into_iter().flat_map(|it| &it.individuals);
            individuals.any(|&individual| self.ontology.kind(individual) == Kind::NamedIndividual)
        };
        let members = self.concept(concept);
        let share = |key: Term, one: usize, other: usize| {
            let (pairs, is_data) =
                (self.relation(key), self.ontology.kind(key) == Kind::DataProperty);
            let targets = pairs.successors(one).filter(|&(target, _)| is_data || is_named(target));
            any(targets.map(|(target, holds)| holds.min(pairs.holds(other, target))))
        };
        let named: Vec<_> = (0..self.rest()).filter(|&index| is_named(index)).collect();
        let alike = |one: usize, other: usize| {
            all(keys.iter().map(|&key| share(key, one, other)))
                .min(members[one])
                .min(members[other])
        };
        let is_alone =
            |one: usize| !any(named.iter().filter(|&&it| it != one).map(|&it| alike(one, it)));
        named.iter().map(|&one| (one, is_alone(one))).collect()
    }
}
