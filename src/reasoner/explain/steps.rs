//! Derivations in words.

use super::trace::{Application, Derivation};
use super::{Claim, Step};
use crate::control::Limits;
use crate::{Axiom, Class, Kind, Ontology, Result, Role, Term};

/// A longer role path is shown by its last roles and its length.
const MOST_ROLES_SHOWN: usize = 4;

/// The steps for `claim`, from a derivation of each of its inclusions, if they could be traced.
pub(super) fn describe(
    ontology: &Ontology,
    claim: &Claim,
    derivations: Option<Vec<Derivation>>,
    limits: Limits<'_>,
) -> Result<Vec<Step>> {
    let conclusion = match claim.sup.as_class() {
        Some(Class::NOTHING) => format!("there is no {}", noun(ontology, claim.sub.0)),
        _ => format!("every {} is in {}", noun(ontology, claim.sub.0), noun(ontology, claim.sup.0)),
    };
    let Some(derivations) = derivations else {
        let text = format!("By these axioms {conclusion}. The derivation is too large to show.");
        return Ok(vec![closing(text)]);
    };
    let (mut steps, mut support, mut is_said) = (Vec::new(), Vec::new(), false);
    let mut bytes = 0;
    for (derivation, &(sub, _)) in derivations.into_iter().zip(&claim.inclusions) {
        let first = steps.len();
        support.extend(derivation.support.iter().map(|step| first + step));
        for application in derivation.applications {
            let text = sentence(ontology, sub, &application, first);
            let Application { axiom, gci, path, .. } = application;
            is_said = path.is_empty() && (sub, gci.sup) == (claim.sub.0, claim.sup.0);
            bytes += text.len() + size_of_val(&*path);
            limits.check().and_then(|()| limits.check_memory(bytes))?;
            steps.push(Step {
                text,
                axiom: (!claim.background.contains(&axiom)).then_some(axiom),
                path,
                bindings: Vec::new(),
            });
        }
    }
    if steps.is_empty() {
        steps.push(closing(format!("With no need for an axiom, {conclusion}.")));
    } else if !is_said {
        steps.push(closing(format!("So {conclusion}{}.", references(&support, 0))));
    }
    Ok(steps)
}

pub(super) fn closing(text: String) -> Step {
    Step { text, axiom: None, path: Vec::new(), bindings: Vec::new() }
}

/// A concept, in brackets unless it is a name.
pub(super) fn noun(ontology: &Ontology, term: Term) -> String {
    match ontology.kind(term) {
        Kind::Class => ontology.display(term).to_string(),
        _ => format!("({})", ontology.display(term)),
    }
}

/// The elements at the end of `path`, from the instances of `sub`.
fn subject(ontology: &Ontology, sub: Term, path: &[Role]) -> String {
    let shown = path.iter().rev().take(MOST_ROLES_SHOWN);
    let mut words: Vec<_> =
        shown.map(|&role| format!("{} of every ", ontology.display(role))).collect();
    if path.len() > MOST_ROLES_SHOWN {
        let last = words.len() - 1;
        words[last] = format!("… ({} roles in all) of every ", path.len());
    }
    format!("Every {}{}", words.concat(), noun(ontology, sub))
}

fn sentence(ontology: &Ontology, sub: Term, application: &Application, first: usize) -> String {
    let Application { gci, path, support, .. } = application;
    let (who, left) = (subject(ontology, sub, path), gci.left(ontology).0);
    let right = noun(ontology, gci.sup);
    let premise = || format!("{who} is in {}{}", noun(ontology, left), references(support, first));
    if gci.sup == Class::NOTHING.0 {
        format!("{}, which is empty, so there is none.", premise())
    } else if left == Class::THING.0 {
        format!("{who} is in {right}, as everything is.")
    } else if left == sub && path.is_empty() {
        format!("{who} is in {right}.")
    } else {
        format!("{}, so it is in {right}.", premise())
    }
}

fn references(support: &[usize], first: usize) -> String {
    let numbers: Vec<_> = support.iter().map(|step| (first + step + 1).to_string()).collect();
    match &numbers[..] {
        [] => String::new(),
        [only] => format!(" (step {only})"),
        _ => format!(" (steps {})", numbers.join(", ")),
    }
}

/// An axiom in words, which start with a small letter.
pub(super) fn in_words(ontology: &Ontology, axiom: Axiom) -> String {
    let noun = |&term: &Term| noun(ontology, term);
    let name = |term: &Term| ontology.display(*term);
    match (ontology.kind(axiom), ontology.operands(axiom)) {
        (Kind::SubClassOf, &[sub, sup]) if (sub, sup) == (Class::THING.0, Class::NOTHING.0) => {
            "the axioms contradict each other".into()
        }
        (Kind::SubClassOf, &[sub, sup])
            if ontology.kind(sub) == Kind::ObjectOneOf && ontology.operands(sub).len() == 1 =>
        {
            format!("the individual {} is in {}", name(&ontology.operands(sub)[0]), noun(&sup))
        }
        (Kind::SubClassOf, [sub, sup]) if *sup == Class::NOTHING.0 => {
            format!("there is no {}", noun(sub))
        }
        (Kind::SubClassOf, [sub, sup]) => format!("every {} is in {}", noun(sub), noun(sup)),
        (Kind::EquivalentClasses, [one, other]) => {
            format!("the members of {} are just those of {}", noun(one), noun(other))
        }
        (Kind::DisjointClasses, [one, other]) => {
            format!("nothing is both in {} and in {}", noun(one), noun(other))
        }
        (Kind::ObjectPropertyDomain | Kind::DataPropertyDomain, [role, class]) => {
            format!("whatever has some {} is in {}", name(role), noun(class))
        }
        (Kind::ObjectPropertyRange, [role, class]) => {
            format!("every {} of anything is in {}", name(role), noun(class))
        }
        (Kind::ClassAssertion, [class, individual]) => {
            format!("the individual {} is in {}", name(individual), noun(class))
        }
        (Kind::ObjectPropertyAssertion | Kind::DataPropertyAssertion, [role, source, target]) => {
            format!("the individual {} has {} {}", name(source), name(role), name(target))
        }
        (Kind::TransitiveObjectProperty, [role]) => {
            format!("two steps along {} are one", name(role))
        }
        (Kind::FunctionalObjectProperty | Kind::FunctionalDataProperty, [role]) => {
            format!("nothing has more than one {}", name(role))
        }
        (Kind::InverseObjectProperties, [one, other]) => {
            format!("a step along {} is a step back along {}", name(one), name(other))
        }
        (Kind::SubObjectPropertyOf | Kind::SubDataPropertyOf, [sub, sup]) => {
            format!("what {} joins, {} joins too", name(sub), name(sup))
        }
        (Kind::DLSafeRule, _) => format!("the rule {} applies", ontology.display(axiom)),
        _ => format!("it holds that {}", ontology.display(axiom)),
    }
}
