//! The share of a hybrid reasoner's work that can be done here.

pub(super) mod locality;

use crate::reasoner::Reasoner;
use crate::{Axiom, Class, Control, Kind, Ontology, Result, Stage, Term};
use locality::is_reserved;

/// The classes that this reasoner answers completely, and what a full reasoner needs for the rest.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Split {
    answered: Vec<Class>,
    rest: Vec<Axiom>,
}

impl Split {
    /// The classes whose superclasses and satisfiability are proved complete, by id.
    ///
    /// If it starts with [`Class::THING`], the reasoner is also right about consistency.
    /// Nothing is promised about the *sub*classes of these classes.
    pub fn answered(&self) -> &[Class] {
        &self.answered
    }

    /// The ⊥-locality module of all other classes. In it they have the same superclasses as in the
    /// whole ontology, and so does any other class that it mentions.
    ///
    /// It declares its names, also those that the ontology does not. It is empty if every class
    /// is answered.
    pub fn rest(&self) -> &[Axiom] {
        &self.rest
    }
}

impl Reasoner {
    /// Divides the classes between this reasoner and one for all of OWL 2 DL.
    ///
    /// A class is answered here unless it is [open](Self::open_classes). Under
    /// [`Logic::Fl`](crate::Logic::Fl) that is told from the form of the axioms, without classifying.
    pub fn split(&self, control: &Control) -> Result<Split> {
        let (ontology, monitor) = (self.ontology(), Self::begin(control)?);
        let classes: Vec<Class> = std::iter::once(Class::THING).chain(ontology.classes()).collect();
        monitor.report(Stage::Splitting, 0, classes.len())?;
        let is_complete = self.is_owl() && self.classified(&monitor)?.open.is_empty();
        let Some(modules) = (if is_complete { None } else { self.modules(&monitor)? }) else {
            return Ok(Split { answered: classes, rest: Vec::new() });
        };
        let others: Vec<Term> = self.open(&monitor)?.iter().map(|open| open.class.0).collect();
        let is_answered = |class: &Class| others.binary_search(&class.0).is_err();
        let answered = classes.into_iter().filter(is_answered).collect();
        let is_opaque =
            |axiom| matches!(ontology.kind(axiom), Kind::Unparsed | Kind::MissingImport);
        let rest = if ontology.axioms().any(is_opaque) {
            // What was not read may mention any name.
            declared(ontology, |_| true)
        } else if others.is_empty() {
            Vec::new()
        } else {
            declared(ontology, modules.extract(&others, monitor.limits)?)
        };
        Ok(Split { answered, rest })
    }
}

/// Declarations of the names that are in a module, and then its axioms.
fn declared(ontology: &Ontology, in_module: impl Fn(Term) -> bool) -> Vec<Axiom> {
    let is_logical = |axiom: &Axiom| ontology.kind(*axiom) != Kind::Declaration;
    let axioms: Vec<Axiom> =
        ontology.axioms().filter(is_logical).filter(|a| in_module(a.0)).collect();
    // Keys and rules apply to every named individual, wherever it is named.
    let counts_individuals =
        axioms.iter().any(|&axiom| matches!(ontology.kind(axiom), Kind::HasKey | Kind::DLSafeRule));
    let is_needed = |&term: &Term| match ontology.kind(term) {
        Kind::Class => in_module(term),
        Kind::NamedIndividual => counts_individuals || in_module(term),
        Kind::ObjectProperty | Kind::DataProperty | Kind::Datatype => {
            in_module(term) && !is_reserved(ontology.name(term))
        }
        _ => false,
    };
    let names = ontology.classes().map(Term::from).chain(ontology.used_terms()).filter(is_needed);
    names.map(|name| Axiom(ontology.compound(Kind::Declaration, &[name]))).chain(axioms).collect()
}
