//! Types, instances, and same and different individuals.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::found::Found;
use super::parts::Parts;
use super::probes;
use super::table::Table;
use super::values::Network;
use crate::control::Monitor;
use crate::engine::{Findings, Query};
use crate::table::Rows;
use crate::tbox::{Datatypes, Sort};
use crate::{Axiom, Class, Concept, Kind, Node, Reasoner, Result, Term};

/// The types of the named individuals, and which of them are the same. An individual is known here
/// by its place in `individuals`.
pub(super) struct Realization {
    pub individuals: Vec<Term>,
    /// The classes and then the individuals, which is the order of their ids.
    pub columns: Vec<Term>,
    class_count: usize,
    pub table: Table,
    /// Whether the first forest was a model of the individuals as it stood.
    pub is_model: bool,
    /// By the column of a class.
    instances: Rows<u32>,
    /// For each individual, the first that is the same.
    firsts: Vec<usize>,
}

impl Realization {
    pub fn everyone(&self) -> Found {
        Found::new([self.individuals.iter().copied()], true)
    }

    pub fn place(&self, individual: Term) -> Option<usize> {
        self.individuals.binary_search(&individual).ok()
    }

    fn is_class(&self, column: usize) -> bool {
        column < self.class_count
    }

    pub fn column(&self, class: Class) -> Option<usize> {
        self.columns.binary_search(&class.0).ok()
    }

    pub fn members(&self, column: usize) -> impl Iterator<Item = usize> + '_ {
        self.instances.row(column).iter().map(|&place| place as usize)
    }

    /// Whether an individual is found to be in the class of this column, or not proved to be outside.
    fn may_be_in(&self, place: usize, column: usize) -> bool {
        self.instances.row(column).binary_search(&(place as u32)).is_ok()
            || !self.table.is_settled(place, |other| other == column)
    }

    pub fn grouped(&self, mut places: Vec<usize>, is_exact: bool) -> Found {
        let is_settled = |&place: &usize| self.table.is_settled(place, |one| !self.is_class(one));
        let is_complete = is_exact && places.iter().all(is_settled);
        places.sort_unstable_by_key(|&place| (self.firsts[place], place));
        let groups = places.chunk_by(|&one, &other| self.firsts[one] == self.firsts[other]);
        let term = |&place: &usize| self.individuals[place];
        Found::new(groups.map(|group| group.iter().map(term)), is_complete)
    }
}

impl Reasoner {
    pub(super) fn realized(&self, monitor: &Monitor<'_>) -> Result<&Arc<Realization>> {
        let make = || Ok(self.realize(false, monitor, |_, _| Ok(()))?.0);
        self.services.realization.get_or_make(monitor, make)
    }

    /// The graph takes memory that types do not need, so only it brings the realisation along.
    pub(super) fn network(&self, monitor: &Monitor<'_>) -> Result<&Arc<Network>> {
        self.services.network.get_or_make(monitor, || {
            let read = |query: &Query<'_>, findings: &mut _| {
                Network::new(&self.ontology, query, findings, monitor)
            };
            let (realization, network) = self.realize(true, monitor, read)?;
            self.services.realization.get_or_make(monitor, || Ok(realization))?;
            Ok(Arc::new(network))
        })
    }

    fn realize<T>(
        &self,
        keeps_graph: bool,
        monitor: &Monitor<'_>,
        read: impl FnOnce(&Query<'_>, &mut Findings) -> Result<T>,
    ) -> Result<(Arc<Realization>, T)> {
        let individuals: Vec<Term> = self.ontology.individuals().collect();
        let mut columns: Vec<Term> = self.ontology.classes().map(Term::from).collect();
        let (class_count, mut has_model, mut is_model) = (columns.len(), false, false);
        columns.extend(&individuals);
        let (table, more) = self.tabulate_and(
            [&individuals, &columns],
            keeps_graph,
            monitor,
            |query, findings| {
                has_model = findings.is_consistent && query.program.skipped == 0;
                is_model = has_model && findings.searched.is_empty();
                read(query, findings)
            },
        )?;
        match self.services.parts.get() {
            _ if !has_model => {}
            Some(parts) => parts.trust(),
            None => {
                let parts = Parts::new(&self.ontology, self.options.settings.tiny);
                parts.into_iter().for_each(|parts| _ = self.services.parts.set(parts));
            }
        }
        let places = 0..individuals.len();
        let types = |place: usize| {
            let classes = table.row(place).take_while(|&column| column < class_count);
            classes.map(move |column| (column, place as u32))
        };
        let instances = Rows::new(class_count, places.clone().flat_map(types));
        let first = |place: usize| {
            table.row(place).find_map(|column| column.checked_sub(class_count)).unwrap_or(place)
        };
        let firsts = places.map(first).collect();
        Ok((
            Arc::new(Realization {
                individuals,
                columns,
                class_count,
                table,
                is_model,
                instances,
                firsts,
            }),
            more,
        ))
    }

    /// Whether an assertion follows, if a realisation that is at hand tells.
    pub(in crate::reasoner) fn look_up_assertion(&self, axiom: Axiom) -> Option<bool> {
        let all = self.services.realization.get()?;
        let (individual, concept) = match (self.ontology.kind(axiom), self.ontology.operands(axiom))
        {
            (Kind::ClassAssertion | Kind::SameIndividual, &[concept, individual]) => {
                (individual, concept)
            }
            _ => return None,
        };
        let (place, column) = (all.place(individual)?, all.columns.binary_search(&concept).ok()?);
        let holds = all.table.is_empty(place) || all.table.row(place).any(|found| found == column);
        (holds || all.table.is_settled(place, |other| other == column)).then_some(holds)
    }

    /// The classes, or else the named individuals, that `individual` is found to be in, and whether
    /// that is proved to be all.
    fn label_of(
        &self,
        individual: Term,
        of_classes: bool,
        monitor: &Monitor<'_>,
    ) -> Result<(Vec<Term>, bool)> {
        let all = self.realized(monitor)?;
        let matter = |column| all.is_class(column) == of_classes;
        let read = |table: &Table, row| {
            // The classes come first, and the equal individuals after them can be many.
            let found = table.row(row).skip_while(|&at| !matter(at)).take_while(|&at| matter(at));
            let is_exact = table.is_settled(row, matter) && !table.is_empty(row);
            (found.map(|column| all.columns[column]).collect(), is_exact)
        };
        Ok(match all.individuals.binary_search(&individual) {
            Ok(place) => read(&all.table, place),
            Err(_) => read(&self.tabulate(&[individual], &all.columns, monitor)?, 0),
        })
    }

    pub(super) fn types(
        &self,
        individual: Term,
        direct: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        if !self.realized(monitor)?.table.is_consistent {
            return Ok(self.all_classes());
        }
        let taxonomy = &*self.classified(monitor)?.taxonomy;
        let (classes, is_exact) = self.label_of(individual, true, monitor)?;
        let nodes = classes.into_iter().filter_map(|class| taxonomy.node_of(class.as_class()?));
        let all = taxonomy.at_or_above(&nodes.chain([taxonomy.top()]).collect::<Vec<Node>>());
        match direct {
            true => self.classes(&taxonomy.lowest(&all), &all, is_exact, monitor),
            false => self.classes(&all, &all, is_exact, monitor),
        }
    }

    pub(super) fn same_individuals(
        &self,
        individual: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let all = self.realized(monitor)?;
        let (mut same, is_exact) = match all.table.is_consistent {
            true => self.label_of(individual, false, monitor)?,
            false => (all.individuals.clone(), true),
        };
        if let Err(place) = same.binary_search(&individual) {
            same.insert(place, individual);
        }
        Ok(Found::new([same], is_exact))
    }

    pub(super) fn different_individuals(
        &self,
        individual: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let all = self.realized(monitor)?;
        if !all.table.is_consistent {
            return Ok(all.everyone());
        }
        let test = |other| (probes::both(&self.ontology, individual, other), Class::NOTHING.0);
        let (places, is_exact) = self.select(all, 0..all.individuals.len(), test, monitor)?;
        Ok(all.grouped(places, is_exact))
    }

    /// The candidates whose inclusions hold, and whether all others are refuted.
    fn select(
        &self,
        all: &Realization,
        candidates: impl Iterator<Item = usize>,
        inclusion: impl Fn(Term) -> (Term, Term),
        monitor: &Monitor<'_>,
    ) -> Result<(Vec<usize>, bool)> {
        let places: Vec<usize> = candidates.collect();
        let tests: Vec<_> = places.iter().map(|&place| inclusion(all.individuals[place])).collect();
        let verdicts = self.judge(&*self.program_and(&[], monitor)?, &tests, monitor)?;
        let proved = places.into_iter().zip(&verdicts).filter(|one| *one.1 == Ok(true));
        Ok((proved.map(|one| one.0).collect(), verdicts.iter().all(|verdict| verdict.is_ok())))
    }

    pub(super) fn instances(
        &self,
        concept: Concept,
        direct: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let is_compound =
            concept.as_class().is_none() && self.ontology.individuals().next().is_some();
        let members = if is_compound { self.members(concept.0, monitor)? } else { None };
        let all = self.realized(monitor)?;
        if !all.table.is_consistent || all.individuals.is_empty() {
            return Ok(all.everyone());
        }
        let everyone = 0..all.individuals.len();
        let (mut places, mut is_exact) = match concept.as_class().and_then(|one| all.column(one)) {
            _ if concept == Concept::THING => (everyone.collect(), true),
            Some(column) => {
                (all.members(column).collect(), all.table.are_all_settled(|one| one == column))
            }
            None if members.is_some() => (members.unwrap_or_default(), true),
            None => {
                let above = self.all_subsumers(concept, monitor)?;
                let above: Vec<_> = above.into_iter().filter_map(|one| all.column(one)).collect();
                let fits = |&place: &usize| above.iter().all(|&one| all.may_be_in(place, one));
                self.select(all, everyone.filter(fits), |one| (one, concept.0), monitor)?
            }
        };
        if direct && !places.is_empty() {
            let taxonomy = &*self.classified(monitor)?.taxonomy;
            let (children, are_all) =
                self.children(concept, &self.roof(concept, monitor)?, monitor)?;
            let mut is_below = vec![false; all.columns.len()];
            let below = taxonomy.members(&taxonomy.at_or_below(&children));
            below.into_iter().filter_map(|one| all.column(one)).for_each(|c| is_below[c] = true);
            places.retain(|&place| !all.table.row(place).any(|column| is_below[column]));
            is_exact &= are_all
                && places.iter().all(|&place| all.table.is_settled(place, |one| is_below[one]));
        }
        Ok(all.grouped(places, is_exact))
    }

    /// The spellings of each value that the ontology mentions.
    pub(crate) fn literals(&self, monitor: &Monitor<'_>) -> Result<&[Vec<Term>]> {
        let ontology = &self.ontology;
        let find = || {
            // The operand of a literal is only its lexical form.
            let is_literal = |term: &Term| ontology.kind(*term).sort() == Sort::Literal;
            let users = ontology.used_terms().filter(|term| !is_literal(term));
            let operands = users.flat_map(|term| ontology.operands(term)).copied();
            let mut literals: Vec<Term> = operands.filter(is_literal).collect();
            literals.sort_unstable();
            literals.dedup();
            let datatypes = Datatypes::new(ontology, std::iter::empty());
            let (mut places, mut values) = (FxHashMap::default(), Vec::<Vec<Term>>::new());
            for literal in literals {
                monitor.limits.check()?;
                let value = datatypes.value(ontology, literal);
                let next = values.len();
                let place = *places.entry(value).or_insert(next);
                values.resize(next.max(place + 1), Vec::new());
                values[place].push(literal);
            }
            Ok(values)
        };
        self.services.literals.get_or_make(monitor, find).map(Vec::as_slice)
    }
}
