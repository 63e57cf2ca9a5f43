//! The axioms to which OWL 2 gives no meaning.

use rustc_hash::FxHashSet;

use super::literal::{self, BuiltIn};
use crate::tbox::{Axiom, Kind, Ontology, Term};

impl Ontology {
    /// The part of an axiom that leaves it without a meaning: an ill-typed literal, or the built-in
    /// datatype that it defines anew. The reasoner sets such an axiom aside.
    pub fn meaningless_part(&self, axiom: Axiom) -> Option<Term> {
        let mut open = self.operands(axiom).to_vec();
        if self.kind(axiom) == Kind::DatatypeDefinition
            && BuiltIn::named(self.name(open[0])).is_some()
        {
            return Some(open[0]);
        }
        let mut seen = FxHashSet::default();
        while let Some(term) = open.pop() {
            if self.is_ill_typed(term) {
                return Some(term);
            }
            let is_compound = |part: &&Term| !self.operands(**part).is_empty();
            open.extend(
                self.operands(term).iter().filter(is_compound).filter(|&&p| seen.insert(p)),
            );
        }
        None
    }

    /// The added axioms that have a [`meaningless_part`](Self::meaningless_part). All answers are
    /// those of the ontology without them.
    pub fn set_aside(&self) -> Vec<Axiom> {
        let has_ill_typed = self.used_terms().any(|term| self.is_ill_typed(term));
        let is_suspect =
            |axiom: &Axiom| has_ill_typed || self.kind(*axiom) == Kind::DatatypeDefinition;
        let suspects = self.axioms().filter(is_suspect);
        suspects.filter(|&axiom| self.meaningless_part(axiom).is_some()).collect()
    }

    fn is_ill_typed(&self, term: Term) -> bool {
        let entry = self.entry(term);
        let (Kind::TypedLiteral, &[form, datatype]) = (entry.kind, entry.operands()) else {
            return false;
        };
        let form = self.name(form);
        BuiltIn::named(self.name(datatype)).is_some_and(|datatype| {
            datatype.value(form).is_none() && !literal::is_too_long(datatype, form)
        })
    }
}
