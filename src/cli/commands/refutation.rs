//! A model of all axioms that shows why a subsumption does not hold.

use crate::{Answer, Class, Concept, Control, Example, Kind, Reasoner, Result, Term};

use crate::cli::render::model::Graph;
use crate::cli::render::names;

pub struct Refutation {
    pub example: Example,
    pub graph: Graph,
    /// The part of the superclass that the root is not in, as people read it.
    pub failing: Option<String>,
}

impl Refutation {
    pub fn find(
        reasoner: &Reasoner,
        sub: Concept,
        sup: Concept,
        max_nodes: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let ontology = reasoner.ontology();
        let kinds = [Kind::EquivalentClasses, Kind::SubClassOf];
        let part = failing_part(reasoner, sub, sup, &kinds, control)?;
        let outside = ontology.term(Kind::ObjectComplementOf, &[part.unwrap_or(sup).into()])?;
        let both = ontology.and([sub, ontology.to_concept(outside)?]);
        let Some(example) = reasoner.example(both, max_nodes, control)? else { return Ok(None) };
        let text = |concept| names::expression(ontology, concept);
        let graph = Graph::of_example(reasoner, &example, control)?;
        Ok(Some(Self { example, graph, failing: part.map(text) }))
    }
}

/// The first conjunct of `sup`, or of what an axiom of these kinds says of it, that `sub` is not below.
pub(super) fn failing_part(
    reasoner: &Reasoner,
    sub: Concept,
    sup: Concept,
    kinds: &[Kind],
    control: &Control,
) -> Result<Option<Concept>> {
    let ontology = reasoner.ontology();
    let mut wholes: Vec<Term> = vec![sup.into()];
    for &kind in kinds {
        let axioms = ontology.axioms().filter(|&axiom| ontology.kind(axiom) == kind);
        let is_about = |terms: &&[Term]| {
            if kind == Kind::SubClassOf {
                terms[0] == sup.into()
            } else {
                terms.contains(&sup.into())
            }
        };
        wholes.extend(axioms.map(|axiom| ontology.operands(axiom)).filter(is_about).flatten());
    }
    let parts = wholes.iter().flat_map(|whole| match ontology.kind(*whole) {
        Kind::ObjectIntersectionOf => ontology.operands(*whole),
        _ => std::slice::from_ref(whole),
    });
    let parts = parts.filter(|&&part| part != sup.into() && part != Class::NOTHING.into());
    let tests =
        parts.map(|&part| Ok((sub, ontology.to_concept(part)?))).collect::<Result<Vec<_>>>()?;
    let answers = reasoner.subsumes_each(&tests, control)?;
    Ok(tests
        .into_iter()
        .zip(answers)
        .find(|(_, answer)| *answer == Answer::No)
        .map(|(test, _)| test.1))
}
