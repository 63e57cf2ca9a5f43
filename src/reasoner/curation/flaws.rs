//! The faults for which an edit can be refused.

use super::told::Told;
use crate::{Axiom, Class, Control, Found, Kind, Logic, Reasoner, Result, Term};

/// What [`Reasoner::flaws`] looks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flaw {
    /// Classes that can have no instance, each a group. In an inconsistent ontology these are all
    /// classes and ⊤.
    Unsatisfiable,
    /// Groups of equivalent satisfiable classes, of which some two stand in no `EquivalentClasses`
    /// axiom together. An inconsistent ontology has the one group of ⊤ and ⊥.
    Equivalent,
    /// Object and data properties that can have no pair, each a group.
    EmptyProperty,
    /// The [`Kind::MissingImport`] axioms, each a group. The name of one is the import's IRI.
    MissingImport,
}

impl Reasoner {
    /// The axioms that reasoning leaves out: those that were not understood or are
    /// [set aside](crate::Ontology::set_aside), and under [`Logic::Fl`] all that are skipped.
    pub fn unused_axioms(&self) -> Vec<Axiom> {
        let ontology = &self.ontology;
        let mut unused = match self.options.logic {
            Logic::Fl => ontology.skipped(),
            Logic::Owl => ontology.set_aside(),
        };
        unused.extend(ontology.axioms().filter(|&axiom| ontology.kind(axiom) == Kind::Unparsed));
        unused.retain(|&axiom| ontology.kind(axiom) != Kind::MissingImport);
        unused.sort_unstable();
        unused.dedup();
        unused
    }

    /// The offenders of one kind. Each is certain, and if the result is complete there are no more.
    pub fn flaws(&self, flaw: Flaw, control: &Control) -> Result<Found> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let singly =
            |terms: Vec<Term>, is_complete| Found::new(terms.into_iter().map(Some), is_complete);
        match flaw {
            Flaw::Unsatisfiable => {
                let taxonomy = &self.classified(monitor)?.taxonomy;
                let empty = taxonomy.classes(taxonomy.bottom()).iter();
                let empty = empty.filter(|&&class| class != Class::NOTHING).map(|class| class.0);
                let is_complete = !taxonomy.is_consistent()
                    || self.still_open(monitor)?.iter().all(|open| open.possible.is_some());
                Ok(singly(empty.collect(), is_complete))
            }
            Flaw::Equivalent => {
                let taxonomy = &self.classified(monitor)?.taxonomy;
                if !taxonomy.is_consistent() {
                    return Ok(Found::new([[Class::THING.0, Class::NOTHING.0]], true));
                }
                let groups = taxonomy.nodes().filter(|&node| node != taxonomy.bottom());
                let groups = groups.map(|node| taxonomy.classes(node));
                let mut groups = Vec::from_iter(groups.filter(|group| group.len() > 1));
                if !groups.is_empty() {
                    let told = Told::new(ontology);
                    let is_told = |one, other| one == other || told.are_equivalent(one, other);
                    groups.retain(|all| !all.iter().all(|&a| all.iter().all(|&b| is_told(a, b))));
                }
                let groups = groups.into_iter().map(|group| group.iter().map(|class| class.0));
                Ok(Found::new(groups, self.still_open(monitor)?.is_empty()))
            }
            Flaw::EmptyProperty => self.empty_properties(control),
            Flaw::MissingImport => {
                let axioms = ontology.axioms().map(Term::from);
                let missing = axioms.filter(|&axiom| ontology.kind(axiom) == Kind::MissingImport);
                Ok(singly(missing.collect(), true))
            }
        }
    }
}
