//! The individuals that the rules of a justification are applied to.
//!
//! A DL-safe rule says what all its instances for named individuals say. So one variable after another
//! is replaced by each individual, and the instances that the conclusion does not need are dropped.

use rustc_hash::FxHashMap;

use super::whole::Justifier;
use crate::{Axiom, Kind, Ontology, Result, Term};

/// Variables with their individuals.
pub(super) type Bindings = Vec<(Term, Term)>;

/// A rule with more instances than this to choose from keeps its other variables.
const MOST_INSTANCES: usize = 4096;

/// The uses of each rule among `axioms` that the conclusion needs.
pub(super) fn uses(
    justifier: &Justifier<'_>,
    ontology: &Ontology,
    axioms: &[Axiom],
    conclusion: Axiom,
) -> Result<FxHashMap<Axiom, Vec<Bindings>>> {
    let names = axioms.iter().chain([&conclusion]).flat_map(|axiom| ontology.names_in(axiom.0));
    let mut individuals =
        Vec::from_iter(names.filter(|&name| ontology.kind(name) == Kind::NamedIndividual));
    individuals.sort_unstable();
    individuals.dedup();
    let (mut needed, mut uses) = (axioms.to_vec(), FxHashMap::default());
    for &rule in axioms.iter().filter(|&&axiom| ontology.kind(axiom) == Kind::DLSafeRule) {
        needed.retain(|&axiom| axiom != rule);
        let mut instances = vec![(rule, Bindings::new())];
        for variable in variables(ontology, rule) {
            if !(1..=MOST_INSTANCES).contains(&(instances.len() * individuals.len())) {
                break;
            }
            let narrower = instances.iter().flat_map(|(instance, bindings)| {
                individuals.iter().map(move |&individual| {
                    let binding = (variable, individual);
                    (bind(ontology, *instance, binding), [&bindings[..], &[binding]].concat())
                })
            });
            instances = narrower.collect();
            let open = instances.iter().map(|instance| instance.0).collect();
            let kept = justifier.minimize(needed.clone(), open)?;
            instances.retain(|instance| kept[needed.len()..].contains(&instance.0));
        }
        needed.extend(instances.iter().map(|instance| instance.0));
        if !instances.is_empty() {
            uses.insert(rule, instances.into_iter().map(|instance| instance.1).collect());
        }
    }
    Ok(uses)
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

fn bind(ontology: &Ontology, rule: Axiom, (variable, individual): (Term, Term)) -> Axiom {
    let rebuilt = |term: Term, part: &dyn Fn(Term) -> Term| {
        let operands = Vec::from_iter(ontology.operands(term).iter().copied().map(part));
        ontology.compound(ontology.kind(term), &operands)
    };
    let argument = |term: Term| if term == variable { individual } else { term };
    let atom = |atom: Term| match ontology.kind(atom) {
        Kind::BuiltInAtom | Kind::DataRangeAtom => atom,
        _ => rebuilt(atom, &argument),
    };
    Axiom(rebuilt(rule.0, &|side| rebuilt(side, &atom)))
}
