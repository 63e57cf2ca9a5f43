//! The values of properties for the named individuals.
//!
//! Those that the first forest shows are a search in its graph. If that forest is no model, the graph
//! of a model bounds the rest, which is put to tests. Where paths can pass anonymous nodes, or there is
//! no model, the rules look for each value by a name of its own.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::found::Found;
use super::probes;
use crate::control::Monitor;
use crate::engine::{Findings, Graph, Program, Query};
use crate::reasoner::lock;
use crate::tbox::{Arrow, Automaton, Datatypes, Name, Origin, Roles, Sort, Value, Values};
use crate::{Kind, Ontology, Reasoner, Result, Term};

/// A range that may force its values on an individual is tried value by value up to this size.
const MOST_TRIED: usize = 1024;

/// The graph of the individuals, with the terms of its nodes.
pub(super) struct Network {
    pub graph: Graph,
    /// The graph of a model, if the first forest is none.
    model: Option<Graph>,
    /// The arrows to values that may have no choice, with all that those can be, if they are few.
    cramped: Vec<(Arrow, Option<Vec<Value>>)>,
    pub roles: Roles,
    pub terms: Vec<Term>,
    /// The named individuals.
    pub nodes: FxHashMap<Term, u32>,
    pub literals: Vec<Term>,
    /// The assertions that spell their values otherwise than `literals`, by subject and value.
    spellings: FxHashMap<(u32, u32), Vec<(Arrow, Term)>>,
    settled: Mutex<FxHashMap<Term, Arc<Extent>>>,
}

/// The pairs of one property.
pub(super) struct Extent {
    pub property: Term,
    pub is_data: bool,
    /// If the program has the property.
    pub arrow: Option<Arrow>,
    paths: Option<Arc<Automaton>>,
    /// The values that the graph does not show, by subject.
    pub more: FxHashMap<Term, Vec<Term>>,
    /// The subjects that may have yet others.
    pub open: FxHashSet<Term>,
}

impl Network {
    pub fn new(
        ontology: &Ontology,
        query: &Query<'_>,
        findings: &mut Findings,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (names, meanings) = (&query.program.names, query.meanings());
        let graph = Graph::read(meanings, &findings.forest.view(query), monitor.limits)?;
        let term = |name| match query.origin(name) {
            Origin::Individual(term) => term,
            Origin::Range(place) => meanings.ranges[place as usize].term,
            _ => unreachable!("it is the name of an individual or a value"),
        };
        let terms: Vec<Term> = meanings.individuals.iter().map(|one| term(one.0)).collect();
        let is_named = |one: &(Term, u32)| {
            ontology.kind(one.0) == Kind::NamedIndividual && ontology.mentions(one.0)
        };
        let nodes: FxHashMap<Term, u32> = terms.iter().copied().zip(0..).filter(is_named).collect();
        let (mut literals, mut places) = (Vec::new(), FxHashMap::default());
        for (value, place) in graph.values.iter().zip(0u32..) {
            let name = meanings.singles.get(value).copied();
            let is_literal = |term: &Term| {
                ontology.kind(*term).sort() == Sort::Literal && ontology.mentions(*term)
            };
            literals
                .push(name.map(term).filter(is_literal).unwrap_or_else(|| value.literal(ontology)));
            places.extend(name.map(|name| (name, place)));
        }
        let mut spellings = FxHashMap::<_, Vec<_>>::default();
        for axiom in
            ontology.axioms().filter(|&it| ontology.kind(it) == Kind::DataPropertyAssertion)
        {
            if let &[property, subject, literal] = ontology.operands(axiom)
                && let Some(&place) = names.right_name(literal).and_then(|name| places.get(&name))
                && literals[place as usize] != literal
                && let Some((&node, letter)) = nodes.get(&subject).zip(names.letter(property))
            {
                spellings.entry((node, place)).or_default().push((Arrow::of(letter), literal));
            }
        }
        let model =
            findings.model.take().filter(|_| findings.is_consistent && query.program.skipped == 0);
        let narrow = |all: Values, &name: &Name| match query.origin(name) {
            Origin::Range(place) => all.intersection(&meanings.ranges[place as usize].values),
            _ => all,
        };
        let members = |label: &[Name]| label.iter().fold(Values::all(), narrow).members(MOST_TRIED);
        let cramped = model.as_ref().unwrap_or(&graph).cramped.iter();
        let cramped = cramped.map(|(arrow, label)| (*arrow, members(label))).collect();
        Ok(Self {
            graph,
            model,
            cramped,
            roles: meanings.roles.clone(),
            terms,
            nodes,
            literals,
            spellings,
            settled: Mutex::default(),
        })
    }

    /// The named individuals that are the same as one of `nodes`.
    fn named<'a>(&'a self, graph: &'a Graph, nodes: Vec<u32>) -> impl Iterator<Item = Term> + 'a {
        let all = nodes.into_iter().flat_map(|node| graph.group(node));
        all.map(|&node| self.terms[node as usize]).filter(|term| self.nodes.contains_key(term))
    }

    fn ends(&self, graph: &Graph, extent: &Extent, node: u32) -> Vec<u32> {
        extent.paths.as_ref().map_or(Vec::new(), |paths| graph.ends(&self.roles, paths, &[node]))
    }

    /// The named individuals or the literals that a property leads to from a named individual.
    pub fn values(&self, extent: &Extent, subject: Term) -> Vec<Term> {
        let node = self.nodes[&subject];
        let spell = |place: u32| {
            let mut told = self.spellings.get(&(node, place)).into_iter().flatten();
            let told =
                told.find(|it| extent.arrow.is_some_and(|arrow| self.roles.implies(it.0, arrow)));
            told.map_or(self.literals[place as usize], |told| told.1)
        };
        let ends = self.ends(&self.graph, extent, node);
        let mut values: Vec<Term> = match extent.is_data {
            true => ends.into_iter().map(spell).collect(),
            false => self.named(&self.graph, ends).collect(),
        };
        values.extend(extent.more.get(&subject).into_iter().flatten());
        values
    }

    /// The values that `model` has and the first forest lacks.
    fn candidates(
        &self,
        ontology: &Ontology,
        model: &Graph,
        extent: &Extent,
        subject: Term,
    ) -> Vec<Term> {
        let [lower, upper] =
            [&self.graph, model].map(|it| self.ends(it, extent, self.nodes[&subject]));
        if extent.is_data {
            let known: FxHashSet<_> =
                lower.iter().map(|&it| &self.graph.values[it as usize]).collect();
            let values = upper.iter().map(|&it| &model.values[it as usize]);
            return values
                .filter(|it| !known.contains(it))
                .map(|it| it.literal(ontology))
                .collect();
        }
        let is_new =
            |term: &Term| lower.binary_search(&self.graph.first(self.nodes[term])).is_err();
        self.named(model, upper).filter(is_new).collect()
    }
}

impl Extent {
    /// Whether each of its pairs is one edge of the graph.
    pub fn is_direct(&self, roles: &Roles) -> bool {
        self.more.is_empty() && self.arrow.is_none_or(|arrow| roles.is_simple(arrow))
    }
}

impl Reasoner {
    /// The pairs of these properties, none of which is a top property.
    pub(super) fn extents(
        &self,
        properties: &[Term],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Arc<Extent>>> {
        let (network, program) = (self.network(monitor)?, self.program_and(&[], monitor)?);
        let is_new = |property: &&Term| !lock(&network.settled).contains_key(property);
        let (mut roles, mut bounded, mut unbounded) = (None, Vec::new(), Vec::new());
        for &property in properties.iter().filter(is_new) {
            let roles = roles.get_or_insert_with(|| network.roles.clone());
            roles.heed(monitor.limits);
            let (extent, is_shown) = self.extent(property, &program, roles, network)?;
            let is_bounded = self.realized(monitor)?.is_model || network.model.is_some();
            if is_shown && is_bounded { &mut bounded } else { &mut unbounded }.push(extent);
        }
        if let Some(model) = &network.model {
            self.test_candidates(network, model, &mut bounded, monitor)?;
        }
        self.look_for_values(network, &mut unbounded, monitor)?;
        let mut settled = lock(&network.settled);
        settled.extend(bounded.into_iter().chain(unbounded).map(|it| (it.property, Arc::new(it))));
        Ok(properties.iter().map(|property| Arc::clone(&settled[property])).collect())
    }

    /// What the graph shows of a property, and whether the graph of a model shows all of it.
    fn extent(
        &self,
        property: Term,
        program: &Program,
        roles: &mut Roles,
        network: &Network,
    ) -> Result<(Extent, bool)> {
        let (arrow, is_data) = (
            program.names.known_arrow(&self.ontology, property),
            probes::is_data(&self.ontology, property),
        );
        let chains = arrow.and_then(|arrow| roles.automaton(arrow));
        roles.outcome()?;
        let is_cramped = |arrow| network.cramped.iter().any(|own| roles.implies(own.0, arrow));
        let may_stray = |paths: &Arc<_>| {
            arrow.is_some_and(|arrow| roles.blame(arrow).is_some())
                || program.names.meanings.may_pass_anonymous(paths)
        };
        let is_shown = !arrow.is_some_and(is_cramped) && !chains.as_ref().is_some_and(may_stray);
        let paths = chains.or_else(|| arrow.map(|arrow| Arc::new(Automaton::step(arrow))));
        let (more, open) = Default::default();
        Ok((Extent { property, is_data, arrow, paths, more, open }, is_shown))
    }

    fn test_candidates(
        &self,
        network: &Network,
        model: &Graph,
        extents: &mut [Extent],
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let (ontology, mut pairs, mut tests) = (&self.ontology, Vec::new(), Vec::new());
        for (place, extent) in extents.iter().enumerate() {
            for &subject in network.terms.iter().filter(|term| network.nodes.contains_key(term)) {
                monitor.limits.check()?;
                for value in network.candidates(ontology, model, extent, subject) {
                    tests.push((subject, probes::some(ontology, extent.property, value)));
                    pairs.push((place, subject, value));
                }
            }
        }
        let verdicts = self.judge(&*self.program_and(&[], monitor)?, &tests, monitor)?;
        for ((place, subject, value), verdict) in pairs.into_iter().zip(verdicts) {
            match verdict {
                Ok(true) => extents[place].more.entry(subject).or_default().push(value),
                Ok(false) => {}
                Err(_) => _ = extents[place].open.insert(subject),
            }
        }
        Ok(())
    }

    /// What a property can lead to: the named individuals, or a literal for each value.
    fn possible_values(&self, is_data: bool, monitor: &Monitor<'_>) -> Result<Vec<Term>> {
        Ok(match is_data {
            true => self.literals(monitor)?.iter().map(|spellings| spellings[0]).collect(),
            false => self.ontology.individuals().collect(),
        })
    }

    fn look_for_values(
        &self,
        network: &Network,
        extents: &mut [Extent],
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        if extents.is_empty() {
            return Ok(());
        }
        let (ontology, mut pairs, mut columns) = (&self.ontology, Vec::new(), Vec::new());
        let subjects: Vec<Term> = ontology.individuals().collect();
        let datatypes = Datatypes::new(ontology, std::iter::empty());
        let is_literal = |term: Term| ontology.kind(term).sort() == Sort::Literal;
        let key = |term: Term| {
            if is_literal(term) { Ok(datatypes.value(ontology, term)) } else { Err(term) }
        };
        for (place, extent) in extents.iter_mut().enumerate() {
            let mut values = self.possible_values(extent.is_data, monitor)?;
            if let Some(arrow) = extent.arrow.filter(|_| extent.is_data) {
                // A value that follows need not be spelt in the input.
                let mut more = Vec::from_iter(network.model.iter().flat_map(|it| &it.values));
                for (_, members) in
                    network.cramped.iter().filter(|it| network.roles.implies(it.0, arrow))
                {
                    match members {
                        Some(members) => more.extend(members),
                        None => extent.open.extend(&subjects),
                    }
                }
                let mut seen: FxHashSet<_> = values.iter().map(|&it| key(it)).collect();
                let more = more.into_iter().map(|value| value.literal(ontology));
                values.extend(more.filter(|&it| seen.insert(key(it))));
            }
            for value in values {
                columns.push(probes::some(ontology, extent.property, value));
                pairs.push((place, value));
            }
            monitor
                .limits
                .check()
                .and_then(|()| monitor.limits.check_memory(columns.len() * 128))?;
        }
        let (table, is_bound) =
            self.tabulate_and([&subjects, &columns], false, monitor, |_, it| Ok(it.is_consistent))?;
        // A rule whose built-in is not known may compute any value.
        let program = self.program_and(&[], monitor)?;
        for extent in extents.iter_mut().filter(|_| !is_bound) {
            let is_computed = extent.arrow.is_some_and(|arrow| {
                program.names.meanings.swrl.writes_values(&network.roles, arrow)
            });
            extent.open.extend(subjects.iter().filter(|_| is_computed));
        }
        for (row, &subject) in subjects.iter().enumerate() {
            monitor.limits.check()?;
            let found: Vec<(usize, Term)> = table.row(row).map(|column| pairs[column]).collect();
            for run in found.chunk_by(|one, other| one.0 == other.0) {
                let extent = &mut extents[run[0].0];
                let shown: FxHashSet<_> =
                    network.values(extent, subject).into_iter().map(key).collect();
                let more: Vec<Term> =
                    run.iter().map(|it| it.1).filter(|&it| !shown.contains(&key(it))).collect();
                extent.more.extend((!more.is_empty()).then_some((subject, more)));
            }
            match table.possible(row).filter(|_| !table.is_empty(row)) {
                Some(columns) => columns
                    .iter()
                    .for_each(|&it| _ = extents[pairs[it as usize].0].open.insert(subject)),
                None => extents.iter_mut().for_each(|extent| _ = extent.open.insert(subject)),
            }
        }
        Ok(())
    }

    pub(super) fn find_values(
        &self,
        individual: Term,
        property: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let (ontology, network) = (&self.ontology, self.network(monitor)?);
        let (all, is_data) = (self.realized(monitor)?, probes::is_data(ontology, property));
        let (values, is_exact) = if !all.table.is_consistent {
            return Ok(if is_data {
                Found::new([self.literals(monitor)?.concat()], true)
            } else {
                all.everyone()
            });
        } else if probes::is_top(ontology, property) {
            (self.possible_values(is_data, monitor)?, true)
        } else if network.nodes.contains_key(&individual) {
            let extent = self.extents(&[property], monitor)?.remove(0);
            (network.values(&extent, individual), !extent.open.contains(&individual))
        } else {
            let values = self.possible_values(is_data, monitor)?;
            let columns: Vec<_> =
                values.iter().map(|&it| probes::some(ontology, property, it)).collect();
            let table = self.tabulate(&[individual], &columns, monitor)?;
            (
                table.row(0).map(|it| values[it]).collect(),
                table.is_settled(0, |_| true) && !table.is_empty(0),
            )
        };
        Ok(match is_data {
            true => Found::new(values.into_iter().map(|value| [value]), is_exact),
            false => {
                all.grouped(values.iter().filter_map(|&value| all.place(value)).collect(), is_exact)
            }
        })
    }
}
