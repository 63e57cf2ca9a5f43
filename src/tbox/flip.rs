//! The two recipes by which the FL0wer paper turns real ontologies into benchmarks.

use super::{Axiom, Kind, Ontology, Shape, Term, TermMap};

impl Ontology {
    /// Turns each ∃ into ∀, then keeps the `SubClassOf`, `EquivalentClasses`, `DisjointClasses`
    /// and `ObjectPropertyRange` axioms that lie wholly in FL⊥, and drops all others.
    ///
    /// Every class stays in the signature. The result has another meaning than the original: it
    /// serves to benchmark with the shapes of real ontologies.
    pub fn flip(&mut self) {
        self.keep_whole_axioms(true);
    }

    /// As [`flip`](Self::flip), but ∃ stays as it is, so an axiom that has one is dropped.
    ///
    /// Unlike [`extract`](Self::extract) it rewrites nothing, and keeps no part of an axiom.
    pub fn drop_outside(&mut self) {
        self.keep_whole_axioms(false);
    }

    fn keep_whole_axioms(&mut self, flips: bool) {
        let classes: Vec<_> = self.classes().collect();
        let mut flipped = TermMap::<Option<Term>>::default();
        let (mut kept, mut dropped) = (Vec::new(), Vec::new());
        let mut operands = Vec::new();
        for term in self.used_terms() {
            let entry = self.entry(term);
            operands.clear();
            operands.extend(entry.operands().iter().map(|&old| flipped.get(old).unwrap_or(old)));
            let changed = || operands != entry.operands();
            match entry.kind {
                Kind::ObjectSomeValuesFrom | Kind::ObjectAllValuesFrom if flips => {
                    *flipped.get_mut(term) =
                        Some(self.compound(Kind::ObjectAllValuesFrom, &operands));
                }
                Kind::ObjectIntersectionOf if changed() => {
                    *flipped.get_mut(term) = Some(self.compound(entry.kind, &operands));
                }
                Kind::SubClassOf
                | Kind::EquivalentClasses
                | Kind::DisjointClasses
                | Kind::ObjectPropertyRange
                    if operands.iter().all(|&operand| self.entry(operand).shape.has(Shape::FL)) =>
                {
                    if !changed() {
                        continue;
                    }
                    kept.push(Axiom(self.compound(entry.kind, &operands)));
                    dropped.push(Axiom(term));
                }
                Kind::Declaration if operands[0].as_class().is_some() => {}
                _ if self.contains(Axiom(term)) => dropped.push(Axiom(term)),
                _ => {}
            }
        }
        // Adding first spares shared subterms from leaving and entering the signature.
        for axiom in kept {
            self.insert(axiom);
        }
        for axiom in dropped {
            self.remove(axiom);
        }
        for class in classes {
            if !self.mentions(class) {
                self.insert(self.declaration(class));
            }
        }
    }
}
