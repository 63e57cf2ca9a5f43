//! Whether an earlier version has an axiom. Editors reorder operands when they save a file.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::Monitor;
use crate::{Axiom, Kind, Ontology, Result, Term};

/// The place from which the order of the operands means nothing.
fn unordered_from(kind: Kind) -> Option<usize> {
    use Kind::*;
    match kind {
        ObjectIntersectionOf | ObjectUnionOf | ObjectOneOf => Some(0),
        DataIntersectionOf | DataUnionOf | DataOneOf => Some(0),
        EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties => Some(0),
        DisjointClasses | DisjointObjectProperties | DisjointDataProperties => Some(0),
        InverseObjectProperties | SameIndividual | DifferentIndividuals => Some(0),
        Body | Head | SameIndividualAtom | DifferentIndividualsAtom => Some(0),
        DatatypeRestriction | DisjointUnion | HasKey => Some(1),
        _ => None,
    }
}

/// The copy in `forms` of a term of `source`, with all unordered operands sorted.
fn form(forms: &Ontology, source: &Ontology, root: Term, made: &mut FxHashMap<Term, Term>) -> Term {
    let mut stack = vec![root];
    while let Some(&term) = stack.last() {
        let (kind, operands) = (source.kind(term), source.operands(term));
        if operands.is_empty() || made.contains_key(&term) {
            forms.copy(source, term, made);
            stack.pop();
        } else if operands.iter().all(|operand| made.contains_key(operand)) {
            let mut copies = Vec::from_iter(operands.iter().map(|operand| made[operand]));
            copies[unordered_from(kind).unwrap_or(operands.len())..].sort_unstable();
            made.insert(term, forms.compound(kind, &copies));
        } else {
            stack.extend(operands);
        }
    }
    made[&root]
}

/// The axioms of an earlier version, up to the order of their operands.
pub(super) struct Earlier {
    forms: Ontology,
    axioms: FxHashSet<Term>,
}

impl Earlier {
    pub fn new(old: &Ontology, monitor: &Monitor<'_>) -> Result<Self> {
        let (forms, mut axioms, mut made) =
            (Ontology::new(), FxHashSet::default(), FxHashMap::default());
        for axiom in old.axioms() {
            monitor.limits.check()?;
            axioms.insert(form(&forms, old, axiom.0, &mut made));
        }
        Ok(Self { forms, axioms })
    }

    pub fn has(&self, ontology: &Ontology, axiom: Axiom) -> bool {
        self.axioms.contains(&form(&self.forms, ontology, axiom.0, &mut FxHashMap::default()))
    }
}
