//! What single axioms say of named classes, without reasoning.

use rustc_hash::FxHashSet;

use crate::reasoner::explain::topics::conjuncts;
use crate::table::Rows;
use crate::{Axiom, Class, Kind, Ontology, Term};

/// Visits each class that an axiom states to be below a concept, with that concept.
fn for_each_statement(ontology: &Ontology, mut visit: impl FnMut(Axiom, Class, Term)) {
    for axiom in ontology.axioms() {
        match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Kind::SubClassOf, &[sub, sup]) => {
                sub.as_class().into_iter().for_each(|sub| visit(axiom, sub, sup));
            }
            (Kind::EquivalentClasses, all) => {
                for sub in all.iter().filter_map(|term| term.as_class()) {
                    all.iter().filter(|&&sup| sup != sub.0).for_each(|&sup| visit(axiom, sub, sup));
                }
            }
            (Kind::DisjointUnion, [whole, parts @ ..]) => {
                let parts = parts.iter().filter_map(|part| part.as_class());
                parts.for_each(|part| visit(axiom, part, *whole));
            }
            _ => {}
        }
    }
}

/// The asserted hierarchy. A conjunct of a superclass or of a definition counts as asserted.
pub(super) struct Told {
    children: Rows<Class>,
    equivalent: FxHashSet<(Class, Class)>,
}

impl Told {
    pub fn new(ontology: &Ontology) -> Self {
        let (mut edges, mut equivalent) = (Vec::new(), FxHashSet::default());
        for_each_statement(ontology, |axiom, sub, sup| {
            let parents = conjuncts(ontology, sup).into_iter().filter_map(Term::as_class);
            edges.extend(parents.map(|parent| (parent.index(), sub)));
            if ontology.kind(axiom) == Kind::EquivalentClasses {
                equivalent.extend(sup.as_class().map(|sup| (sub, sup)));
            }
        });
        let children = Rows::new(ontology.term_counts()[0], edges.iter().copied()).sorted();
        Self { children, equivalent }
    }

    pub fn children(&self, class: Class) -> &[Class] {
        self.children.row(class.index())
    }

    pub fn is_below(&self, sub: Class, sup: Class) -> bool {
        self.children(sup).binary_search(&sub).is_ok()
    }

    /// Whether one `EquivalentClasses` axiom has both.
    pub fn are_equivalent(&self, one: Class, other: Class) -> bool {
        self.equivalent.contains(&(one, other))
    }
}

/// An axiom by which `class` has no instance unless `needed` has one.
#[derive(Clone, Copy)]
pub(super) struct Dependence {
    pub class: Class,
    pub needed: Class,
    pub axiom: Axiom,
}

/// The dependences among some sorted classes, by a superclass or by a filler that must exist.
pub(super) fn dependences(ontology: &Ontology, classes: &[Class]) -> Vec<Dependence> {
    let is_among = |class: &Class| classes.binary_search(class).is_ok();
    let mut all = Vec::new();
    for_each_statement(ontology, |axiom, class, sup| {
        let (mut open, mut seen) = (Vec::new(), FxHashSet::default());
        open.extend(is_among(&class).then_some(sup));
        while let Some(term) = open.pop() {
            match (ontology.kind(term), ontology.operands(term)) {
                _ if !seen.insert(term) => {}
                (Kind::ObjectIntersectionOf, parts) => open.extend(parts),
                (Kind::ObjectSomeValuesFrom, &[_, filler]) => open.push(filler),
                (
                    Kind::ObjectMinCardinality | Kind::ObjectExactCardinality,
                    &[count, _, filler],
                ) => {
                    open.extend((ontology.name(count) != "0").then_some(filler));
                }
                _ => {
                    let needed = term.as_class().filter(|other| *other != class && is_among(other));
                    all.extend(needed.map(|needed| Dependence { class, needed, axiom }));
                }
            }
        }
    });
    all
}
