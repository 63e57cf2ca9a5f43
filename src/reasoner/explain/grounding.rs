//! The individuals that the rules of a justification are applied to.
//!
//! A DL-safe rule says what all its instances for named individuals say. So one variable after another
//! is replaced by each individual, and the instances that the conclusion does not need are dropped.

use super::whole::Justifier;
use crate::reasoner::services::probes;
use crate::{Axiom, Kind, Ontology, Result, Term};

/// An axiom, or a rule with some of its variables replaced by individuals.
pub(super) struct Use {
    pub axiom: Axiom,
    pub instance: Axiom,
    pub bindings: Vec<(Term, Term)>,
}

/// A rule with more instances than this to choose from keeps its other variables.
const MOST_INSTANCES: usize = 4096;
/// Putting more uses of rules than this in order would take too many tests.
const MOST_ORDERED: usize = 64;

/// The other `axioms`, and then the uses of rules that the conclusion needs, each after those that
/// make its body true.
pub(super) fn uses(
    justifier: &Justifier<'_>,
    ontology: &Ontology,
    axioms: &[Axiom],
    conclusion: Axiom,
) -> Result<Vec<Use>> {
    let whole = |&axiom: &Axiom| Use { axiom, instance: axiom, bindings: Vec::new() };
    let is_rule = |one: &Use| ontology.kind(one.axiom) == Kind::DLSafeRule;
    let (mut waiting, mut ordered): (Vec<_>, Vec<_>) = axioms.iter().map(whole).partition(is_rule);
    let names = axioms.iter().chain([&conclusion]).flat_map(|axiom| ontology.names_in(axiom.0));
    let mut individuals =
        Vec::from_iter(names.filter(|&name| ontology.kind(name) == Kind::NamedIndividual));
    individuals.sort_unstable();
    individuals.dedup();
    for _ in 0..waiting.len() {
        let mut instances = vec![waiting.remove(0)];
        let others = instances_of(ordered.iter().chain(&waiting));
        for variable in variables(ontology, instances[0].axiom) {
            if !(1..=MOST_INSTANCES).contains(&(instances.len() * individuals.len())) {
                break;
            }
            let bind = |one| individuals.iter().map(move |&to| bind(ontology, one, (variable, to)));
            let narrower = Vec::from_iter(instances.iter().flat_map(bind));
            let kept = justifier.minimize(others.clone(), instances_of(&narrower))?;
            let is_kept = |one: &Use| kept[others.len()..].contains(&one.instance);
            // Within the budget, the instances may prove less or more than the rule.
            if !narrower.iter().any(is_kept) {
                break;
            }
            instances = narrower.into_iter().filter(is_kept).collect();
        }
        waiting.extend(instances);
    }
    while (2..=MOST_ORDERED).contains(&waiting.len()) {
        let (mut known, mut next) = (justifier.excerpt(&instances_of(&ordered)), 0);
        for (place, one) in waiting.iter().enumerate() {
            if known.entails(&premises(ontology, one.instance))? {
                next = place;
                break;
            }
        }
        ordered.push(waiting.remove(next));
    }
    ordered.extend(waiting);
    Ok(ordered)
}

pub(super) fn instances_of<'a>(uses: impl IntoIterator<Item = &'a Use>) -> Vec<Axiom> {
    uses.into_iter().map(|one| one.instance).collect()
}

/// What the body of a rule says of given individuals.
fn premises(ontology: &Ontology, rule: Axiom) -> Vec<Axiom> {
    let premise = |&atom: &Term| {
        let (kind, operands) = match (ontology.kind(atom), ontology.operands(atom)) {
            (Kind::ClassAtom, operands) => (Kind::ClassAssertion, operands),
            (Kind::ObjectPropertyAtom, operands) => (Kind::ObjectPropertyAssertion, operands),
            (Kind::SameIndividualAtom, operands) => (Kind::SameIndividual, operands),
            (Kind::DataPropertyAtom, &[property, individual, _]) => {
                (Kind::ClassAssertion, &[probes::some_value(ontology, property), individual][..])
            }
            _ => return None,
        };
        let is_ground = operands.iter().all(|&operand| ontology.kind(operand) != Kind::Variable);
        is_ground.then(|| Axiom(ontology.compound(kind, operands)))
    };
    ontology.operands(ontology.operands(rule)[0]).iter().filter_map(premise).collect()
}

/// The variables of a rule that stand for individuals, in the order in which they come.
fn variables(ontology: &Ontology, rule: Axiom) -> Vec<Term> {
    let mut variables = Vec::new();
    for &atom in ontology.operands(rule).iter().flat_map(|&side| ontology.operands(side)) {
        let arguments = match (ontology.kind(atom), ontology.operands(atom)) {
            (Kind::BuiltInAtom | Kind::DataRangeAtom, _) => &[][..],
            (Kind::DataPropertyAtom, operands) => &operands[..2],
            (_, operands) => operands,
        };
        for &argument in arguments {
            if ontology.kind(argument) == Kind::Variable && !variables.contains(&argument) {
                variables.push(argument);
            }
        }
    }
    variables
}

fn bind(ontology: &Ontology, rule: &Use, binding @ (variable, individual): (Term, Term)) -> Use {
    let rebuilt = |term: Term, part: &dyn Fn(Term) -> Term| {
        let operands = Vec::from_iter(ontology.operands(term).iter().copied().map(part));
        ontology.compound(ontology.kind(term), &operands)
    };
    let argument = |term: Term| if term == variable { individual } else { term };
    let atom = |atom: Term| match ontology.kind(atom) {
        Kind::BuiltInAtom | Kind::DataRangeAtom => atom,
        _ => rebuilt(atom, &argument),
    };
    let instance = Axiom(rebuilt(rule.instance.0, &|side| rebuilt(side, &atom)));
    Use { axiom: rule.axiom, instance, bindings: [&rule.bindings[..], &[binding]].concat() }
}
