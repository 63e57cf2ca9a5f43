//! The steps of a justification beyond FL⊥: its axioms in order, with what each adds.

use rustc_hash::FxHashSet;

use super::Step;
use super::grounding::{self, Use, instances_of};
use super::steps::{closing, in_words};
use super::whole::Justifier;
use crate::tbox::Sort;
use crate::{Answer, Axiom, Class, Concept, Kind, Ontology, Result, Term};

/// Steps tell what each axiom adds if that takes no more tests than this, and this much at most.
const MOST_TESTS: usize = 20_000;
const MOST_LEMMAS: usize = 3;

/// The concepts in some axioms, each once and in the order in which they come.
fn concepts_in(ontology: &Ontology, axioms: &[Axiom]) -> Vec<Term> {
    let (mut open, mut seen) =
        (Vec::from_iter(axioms.iter().rev().map(|axiom| axiom.0)), FxHashSet::default());
    let terms = std::iter::from_fn(|| {
        let term = open.pop()?;
        open.extend(ontology.operands(term).iter().rev().filter(|&&part| seen.insert(part)));
        Some(term)
    });
    terms
        .filter(|&term| ontology.kind(term).sort() == Sort::Concept && term != Class::THING.0)
        .collect()
}

fn applied_to(ontology: &Ontology, bindings: &[(Term, Term)]) -> String {
    let binding = |&(variable, individual): &(Term, Term)| {
        format!("{} = {}", ontology.display(variable), ontology.display(individual))
    };
    match bindings {
        [] => String::new(),
        _ => format!(" to {}", Vec::from_iter(bindings.iter().map(binding)).join(", ")),
    }
}

/// One step for each axiom, and for each use of a rule. It tells which of the concepts that later
/// steps need now hold of what the conclusion is about, or of an individual.
pub(super) fn steps(
    justifier: &Justifier<'_>,
    ontology: &Ontology,
    axioms: &[Axiom],
    conclusion: Axiom,
) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    let uses = grounding::uses(justifier, ontology, axioms, conclusion)?;
    let axioms = &instances_of(&uses);
    let names = axioms.iter().flat_map(|axiom| ontology.names_in(axiom.0));
    let individuals = names.filter(|&name| ontology.kind(name).sort() == Sort::Individual);
    let own = ontology
        .operands(conclusion)
        .first()
        .filter(|_| ontology.kind(conclusion) == Kind::SubClassOf);
    let nominals =
        individuals.map(|individual| ontology.compound(Kind::ObjectOneOf, &[individual]));
    let mut seen = FxHashSet::default();
    let subjects: Vec<Term> =
        own.copied().into_iter().chain(nominals).filter(|&one| seen.insert(one)).collect();
    let is_followed =
        subjects.len() * concepts_in(ontology, axioms).len() * axioms.len() <= MOST_TESTS;
    let mut known: FxHashSet<_> = subjects.iter().map(|&subject| (subject, subject)).collect();
    for (place, Use { axiom, bindings, .. }) in uses.into_iter().enumerate() {
        let mut text = in_words(ontology, axiom) + &applied_to(ontology, &bindings);
        let later =
            if is_followed { concepts_in(ontology, &axioms[place + 1..]) } else { Vec::new() };
        let pairs = subjects.iter().flat_map(|&sub| later.iter().map(move |&sup| (sub, sup)));
        let pairs: Vec<_> = pairs.filter(|pair| !known.contains(pair)).collect();
        let answers = match pairs[..] {
            [] => Vec::new(),
            _ => justifier.excerpt(&axioms[..=place]).subsumes(&pairs)?,
        };
        let holding = pairs.iter().zip(answers).filter(|one| one.1 == Answer::Yes);
        let found: Vec<_> = holding.map(|(&pair, _)| pair).collect();
        let said = |&(sub, sup): &(Term, Term)| {
            in_words(ontology, ontology.subclass_of(Concept(sub), Concept(sup)))
        };
        let lemmas: Vec<String> =
            found.iter().map(said).filter(|lemma| *lemma != text).take(MOST_LEMMAS).collect();
        known.extend(found);
        text[..1].make_ascii_uppercase();
        if !lemmas.is_empty() {
            text = format!("{text}, so {}", lemmas.join(", and "));
        }
        steps.push(Step { text: text + ".", axiom: Some(axiom), path: Vec::new(), bindings });
    }
    let opening = if axioms.is_empty() { "With no need for an axiom," } else { "So" };
    steps.push(closing(format!("{opening} {}.", in_words(ontology, conclusion))));
    Ok(steps)
}
