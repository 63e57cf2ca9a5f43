//! The types of the individuals, sorted bytewise by IRI.

use std::io::{self, Write};

use crate::{Class, Ontology, Term};
use serde_json::{json, to_writer};

use super::ontology::Syntax;
use super::put;
use super::spelling::Spelling;
use crate::cli::output::Out;

pub struct Individual {
    term: Term,
    /// Without owl:Thing.
    types: Vec<Term>,
    /// The first of the individuals that are the same, unless that is this one.
    same: Option<Term>,
}

impl Individual {
    pub fn new(ontology: &Ontology, term: Term, types: &[Term], first: Option<Term>) -> Self {
        let mut types = types.to_vec();
        types.retain(|&class| class != Class::THING.into());
        types.sort_unstable_by_key(|&class| ontology.name(class));
        Self { term, types, same: first.filter(|&first| first != term) }
    }
}

pub struct Realization {
    ontology: &'static Ontology,
    spelling: Spelling,
    individuals: Vec<Individual>,
    pub is_consistent: bool,
    pub is_complete: bool,
}

impl Realization {
    pub fn new(spelling: Spelling, is_consistent: bool) -> Self {
        let ontology = spelling.ontology;
        Self { ontology, spelling, individuals: Vec::new(), is_consistent, is_complete: true }
    }

    pub fn set(&mut self, mut individuals: Vec<Individual>) {
        individuals.sort_by_cached_key(|individual| self.ontology.name(individual.term));
        self.individuals = individuals;
    }

    pub fn pairs(&self, out: &mut Out) -> io::Result<()> {
        let iri = |term: Term| self.spelling.cells(term);
        if !self.is_consistent {
            return put(out, [&iri(Class::THING.into()), "\t", &iri(Class::NOTHING.into()), "\n"]);
        }
        self.individuals.iter().try_for_each(|Individual { term, types, .. }| {
            let individual = iri(*term);
            types.iter().try_for_each(|&class| put(out, [&individual, "\t", &iri(class), "\n"]))
        })
    }

    /// One individual to a line.
    pub fn json(&self, out: &mut Out) -> io::Result<()> {
        super::open_json(self.is_consistent, self.is_complete, "individuals", out)?;
        let (name, mut separator) = (|term: Term| self.ontology.name(term), "\n");
        for Individual { term, types, same } in &self.individuals {
            put(out, [std::mem::replace(&mut separator, ",\n")])?;
            let types: Vec<_> = types.iter().copied().map(name).collect();
            let line =
                json!({"individual": name(*term), "types": types, "same_as": same.map(name)});
            to_writer(&mut *out, &line)?;
        }
        out.write_all(b"\n]\n}\n")
    }

    pub fn axioms(&self, syntax: &Syntax, out: &mut Out) -> io::Result<()> {
        let iri = |term: Term| (syntax.iri)(self.ontology, term);
        let binary = |out: &mut Out, [before, between, after]: [&str; 3], left, right| {
            put(out, [before, &iri(left)?, between, &iri(right)?, after])
        };
        let names = self.ontology.classes().map(Term::from).chain(self.ontology.individuals());
        syntax.start(self.is_complete, names.map(|name| self.ontology.name(name)), out)?;
        if !self.is_consistent {
            binary(out, syntax.classes.inclusion, Class::THING.into(), Class::NOTHING.into())?;
        }
        let classes = self.individuals.iter().flat_map(|individual| &individual.types);
        let mut classes = Vec::from_iter(rustc_hash::FxHashSet::from_iter(classes.copied()));
        classes.sort_unstable_by_key(|&class| self.ontology.name(class));
        let [before, after] = syntax.classes.declaration;
        classes.iter().try_for_each(|&class| put(out, [before, &iri(class)?, after]))?;
        if self.spelling.with_labels {
            let individuals = self.individuals.iter().map(|individual| individual.term);
            syntax.labels(self.ontology, classes.into_iter().chain(individuals), out)?;
        }
        for &Individual { term, ref types, same } in &self.individuals {
            put(out, [syntax.individual[0], &iri(term)?, syntax.individual[1]])?;
            for &class in types {
                let (left, right) =
                    if syntax.is_class_first { (class, term) } else { (term, class) };
                binary(out, syntax.membership, left, right)?;
            }
            same.into_iter().try_for_each(|first| binary(out, syntax.sameness, term, first))?;
        }
        put(out, [syntax.document[1]])
    }
}
