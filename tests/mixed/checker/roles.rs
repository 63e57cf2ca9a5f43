//! The extensions of properties: the least that have the edges and obey the inclusions.

use std::collections::BTreeSet;

use fl0::{Kind, Term};

use super::Structure;
use super::data::POOL;
use super::relation::Relation;

impl Structure<'_> {
    /// Whether a name is the top property (`true`) or the bottom one.
    fn fixed(&self, property: Term) -> Option<bool> {
        let name = self.ontology.name(property).strip_prefix("http://www.w3.org/2002/07/owl#")?;
        Some(name.starts_with("top"))
    }

    fn no_pairs(&self) -> Relation {
        Relation::empty(self.rest() + 1)
    }

    /// The pairs of a property, an inverse or a chain.
    pub(super) fn relation(&self, term: Term) -> Relation {
        let mut operands = self.ontology.operands(term).iter().map(|&it| self.relation(it));
        match self.ontology.kind(term) {
            Kind::ObjectInverseOf => operands.next().unwrap().inverse(),
            Kind::ObjectPropertyChain => operands.reduce(|path, next| path.then(&next)).unwrap(),
            kind if self.fixed(term) == Some(true) => {
                let mut all = self.no_pairs();
                let values: Vec<_> = (0..POOL.len()).collect();
                for &source in &self.objects {
                    let targets = if kind == Kind::DataProperty { &values } else { &self.objects };
                    targets.iter().for_each(|&target| all.insert(source, target));
                }
                all
            }
            _ => self.properties.get(&term).cloned().unwrap_or_else(|| self.no_pairs()),
        }
    }

    /// Adds pairs to a property or an inverse, and tells whether any was new.
    fn grow(&mut self, property: Term, pairs: &Relation) -> bool {
        if let &[named] = self.ontology.operands(property) {
            return self.grow(named, &pairs.inverse());
        }
        let none = self.no_pairs();
        self.fixed(property).is_none()
            && self.properties.entry(property).or_insert(none).absorb(pairs)
    }

    /// What an axiom says of the form "these pairs are in this property", if it is of that form.
    pub(super) fn inclusions(
        &self,
        kind: Kind,
        operands: &[Term],
    ) -> Option<Vec<(Relation, Term)>> {
        let pairs = |place: usize| self.relation(operands[place]);
        Some(match kind {
            Kind::SubObjectPropertyOf | Kind::SubDataPropertyOf => vec![(pairs(0), operands[1])],
            Kind::EquivalentObjectProperties | Kind::EquivalentDataProperties => {
                let count = operands.len();
                (0..count).map(|place| (pairs(place), operands[(place + 1) % count])).collect()
            }
            Kind::InverseObjectProperties => {
                vec![(pairs(0).inverse(), operands[1]), (pairs(1).inverse(), operands[0])]
            }
            Kind::SymmetricObjectProperty => vec![(pairs(0).inverse(), operands[0])],
            Kind::TransitiveObjectProperty => vec![(pairs(0).then(&pairs(0)), operands[0])],
            Kind::ReflexiveObjectProperty => {
                let mut loops = self.no_pairs();
                self.objects.iter().for_each(|&object| loops.insert(object, object));
                vec![(loops, operands[0])]
            }
            _ => return None,
        })
    }

    /// Closes the properties under the inclusions.
    pub(super) fn close(&mut self) {
        let ontology = self.ontology;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for axiom in ontology.axioms() {
                let inclusions = self.inclusions(ontology.kind(axiom), ontology.operands(axiom));
                for (pairs, property) in inclusions.into_iter().flatten() {
                    has_grown |= self.grow(property, &pairs);
                }
            }
        }
    }

    /// Adds the edges of one kind of property. `place` turns a target into a successor.
    pub(super) fn add_edges(&mut self, kind: Kind, place: impl Fn(usize) -> usize) {
        let size = self.rest() + 1;
        for (source, element) in self.shown.elements.iter().enumerate() {
            for edge in &element.edges {
                if self.ontology.kind(edge.property) == kind && self.fixed(edge.property).is_none()
                {
                    let pairs = self.properties.entry(edge.property);
                    pairs
                        .or_insert_with(|| Relation::empty(size))
                        .insert(source, place(edge.target));
                }
            }
        }
    }

    /// Gives the properties among `terms` the pairs that cut elements may have, and the object
    /// properties their edges.
    pub(super) fn link_objects(&mut self, terms: &BTreeSet<Term>) {
        let ontology = self.ontology;
        let is_nominal =
            |it: &&Term| matches!(ontology.kind(**it), Kind::ObjectOneOf | Kind::ObjectHasValue);
        let in_nominals: Vec<_> =
            terms.iter().filter(is_nominal).flat_map(|&it| ontology.operands(it)).collect();
        // Only a nominal can lead from out of sight to a unique element.
        let attracts = |object: &usize| {
            let element = self.shown.elements.get(*object).filter(|it| it.is_unique);
            element.is_some_and(|element| match &element.individuals[..] {
                [] => !in_nominals.is_empty(),
                individuals => individuals.iter().any(|it| in_nominals.contains(&it)),
            })
        };
        let unique: Vec<_> = self.objects.iter().copied().filter(attracts).collect();
        let (mut links, mut values) = (self.no_pairs(), self.no_pairs());
        for &cut in self.objects.iter().filter(|&&object| self.is_cut(object)) {
            for &other in unique.iter().chain(&[cut, self.rest()]) {
                links.possible.insert(cut, other);
                links.possible.insert(other, cut);
            }
            (0..POOL.len()).for_each(|place| values.possible.insert(cut, place));
        }
        for &term in terms {
            match ontology.kind(term) {
                Kind::ObjectProperty => self.grow(term, &links),
                Kind::DataProperty => self.grow(term, &values),
                _ => false,
            };
        }
        self.add_edges(Kind::ObjectProperty, |target| target);
    }
}
