//! Axioms as text in which the order of a set, the id of an anonymous individual and the spelling
//! of a number play no part.

use std::collections::BTreeSet;

use fl0::{Kind, Ontology, Term};

/// The logical axioms, and the declaration of every class in the signature.
pub fn canonical(ontology: &Ontology) -> BTreeSet<String> {
    let logical = ontology.axioms().filter(|&axiom| ontology.kind(axiom) != Kind::Declaration);
    let classes = ontology.classes().map(|class| format!("Declaration({})", ontology.name(class)));
    logical.map(|axiom| show(ontology, axiom.into())).chain(classes).collect()
}

pub fn show(ontology: &Ontology, term: Term) -> String {
    use Kind::*;
    let kind = ontology.kind(term);
    let mut operands: Vec<_> =
        ontology.operands(term).iter().map(|&operand| show(ontology, operand)).collect();
    let ordered = match kind {
        AnonymousIndividual => return "_".into(),
        Class | ObjectProperty => return ontology.name(term).into(),
        _ if operands.is_empty() => return format!("{kind}({})", ontology.name(term)),
        TypedLiteral if !operands[1].contains("tring") => {
            let text = ontology.name(ontology.operands(term)[0]);
            let number = text.parse::<f64>().ok().map(|number| match &operands[1] {
                float if float.contains("#float") => f64::from(number as f32),
                double if double.contains("#double") => number,
                // Only these two have a negative zero.
                _ => number + 0.0,
            });
            operands[0] = number.map_or(text.into(), |number| number.to_string());
            2
        }
        ObjectPropertyRange => {
            let range = operands.join(" ");
            return format!(
                "SubClassOf(http://www.w3.org/2002/07/owl#Thing ObjectAllValuesFrom({range}))"
            );
        }
        DisjointUnion | HasKey | DatatypeRestriction => 1,
        ObjectIntersectionOf
        | ObjectUnionOf
        | ObjectOneOf
        | DataIntersectionOf
        | DataUnionOf
        | DataOneOf
        | EquivalentClasses
        | DisjointClasses
        | EquivalentObjectProperties
        | DisjointObjectProperties
        | InverseObjectProperties
        | EquivalentDataProperties
        | DisjointDataProperties
        | SameIndividual
        | DifferentIndividuals
        | Body
        | Head => 0,
        _ => operands.len(),
    };
    operands[ordered..].sort();
    if matches!(kind, ObjectIntersectionOf | ObjectUnionOf | ObjectOneOf) {
        operands.dedup();
    }
    match &operands[..] {
        [only] if matches!(kind, ObjectIntersectionOf | ObjectUnionOf) => only.clone(),
        _ => format!("{kind}({})", operands.join(" ")),
    }
}
