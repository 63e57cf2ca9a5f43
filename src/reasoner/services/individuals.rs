//! Types, instances, values, and same and different individuals.

use rustc_hash::FxHashMap;

use super::found::Found;
use super::probes;
use super::table::Table;
use crate::control::Monitor;
use crate::table::Rows;
use crate::tbox::{Datatypes, Sort};
use crate::{Axiom, Class, Concept, Kind, Node, Reasoner, Result, Term};

/// The types of the named individuals, and which of them are the same. An individual is known here
/// by its place in `individuals`.
pub(super) struct Realization {
    individuals: Vec<Term>,
    /// The classes and then the individuals, which is the order of their ids.
    columns: Vec<Term>,
    class_count: usize,
    table: Table,
    /// By the column of a class.
    instances: Rows<u32>,
    /// For each individual, the first that is the same.
    firsts: Vec<usize>,
}

impl Realization {
    fn everyone(&self) -> Found {
        Found::new([self.individuals.iter().copied()], true)
    }

    fn is_class(&self, column: usize) -> bool {
        column < self.class_count
    }

    fn column(&self, class: Class) -> Option<usize> {
        self.columns.binary_search(&class.0).ok()
    }

    fn members(&self, column: usize) -> impl Iterator<Item = usize> + '_ {
        self.instances.row(column).iter().map(|&place| place as usize)
    }

    /// Whether an individual is found to be in the class of this column, or not proved to be outside.
    fn may_be_in(&self, place: usize, column: usize) -> bool {
        self.instances.row(column).binary_search(&(place as u32)).is_ok()
            || !self.table.is_settled(place, |other| other == column)
    }

    fn grouped(&self, mut places: Vec<usize>, is_exact: bool) -> Found {
        let is_settled = |&place: &usize| self.table.is_settled(place, |one| !self.is_class(one));
        let is_complete = is_exact && places.iter().all(is_settled);
        places.sort_unstable_by_key(|&place| (self.firsts[place], place));
        let groups = places.chunk_by(|&one, &other| self.firsts[one] == self.firsts[other]);
        let term = |&place: &usize| self.individuals[place];
        Found::new(groups.map(|group| group.iter().map(term)), is_complete)
    }
}

impl Reasoner {
    fn realized(&self, monitor: &Monitor<'_>) -> Result<&Realization> {
        self.services.realization.get_or_make(monitor, || {
            let individuals: Vec<Term> = self.ontology.individuals().collect();
            let mut columns: Vec<Term> = self.ontology.classes().map(Term::from).collect();
            let class_count = columns.len();
            columns.extend(&individuals);
            let table = self.tabulate(&individuals, &columns, monitor)?;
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
            Ok(Realization { individuals, columns, class_count, table, instances, firsts })
        })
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
            let found = table.row(row).filter(|&column| matter(column));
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

    pub(super) fn find_values(
        &self,
        individual: Term,
        property: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let (ontology, all) = (&self.ontology, self.realized(monitor)?);
        let is_data = probes::is_data(ontology, property);
        let literals = if is_data { self.literals(monitor)? } else { &[] };
        let spell = |value: usize| {
            let is_told = |literal: &&Term| {
                let operands = [property, individual, **literal];
                ontology.contains(Axiom(ontology.compound(Kind::DataPropertyAssertion, &operands)))
            };
            *literals[value][1..].iter().find(is_told).unwrap_or(&literals[value][0])
        };
        if !all.table.is_consistent {
            return Ok(if is_data {
                Found::new([literals.concat()], true)
            } else {
                all.everyone()
            });
        }
        let count = if is_data { literals.len() } else { all.individuals.len() };
        let tabulate = |rows: &[Term]| {
            let value = |place: usize| match is_data {
                true => literals[place][0],
                false => all.individuals[place],
            };
            let columns = (0..count).map(|place| probes::some(ontology, property, value(place)));
            self.tabulate(rows, &columns.collect::<Vec<_>>(), monitor)
        };
        let read = |table: &Table, row| {
            (table.row(row).collect(), table.is_settled(row, |_| true) && !table.is_empty(row))
        };
        let (places, is_exact): (Vec<usize>, _) = match all.individuals.binary_search(&individual) {
            _ if probes::is_top(ontology, property) => ((0..count).collect(), true),
            Ok(place) => {
                let values = &self.services.values;
                read(&*values.get_or_make(property, || tabulate(&all.individuals))?, place)
            }
            Err(_) => read(&tabulate(&[individual])?, 0),
        };
        Ok(match is_data {
            true => Found::new(places.into_iter().map(|value| [spell(value)]), is_exact),
            false => all.grouped(places, is_exact),
        })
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
                let value = datatypes.values(ontology, literal).single();
                let next = values.len();
                let place = value.map_or(next, |value| *places.entry(value).or_insert(next));
                values.resize(next.max(place + 1), Vec::new());
                values[place].push(literal);
            }
            Ok(values)
        };
        self.services.literals.get_or_make(monitor, find).map(Vec::as_slice)
    }
}
