//! All inclusions `A ⊑ ∃p.B` between named classes, read off one forest.
//!
//! Each `∃p.B` is a column that the rules recognise at the roots of all classes at once. Most have
//! no member, so only the likely objects of p get one. The highest of the other classes share a few
//! columns `∃p.(B₁ ⊔ … ⊔ Bₙ)`, and if no root has such a column, none has any of the classes below.
//! What is below the others is asked in a second forest. A class for which the columns of all
//! properties together outgrow the budget is asked again about a few of them at a time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::redundancy;
use crate::control::Monitor;
use crate::reasoner::explain::topics::conjuncts;
use crate::reasoner::services::probes;
use crate::{Class, Control, Kind, Node, Reasoner, Result, Role, Taxonomy, Term};

/// The most columns that the unlikely objects of one property share.
const MOST_SHARED: usize = 32;
/// Each part of a batch of properties costs a classification, so there are about this many at most.
const MOST_PARTS: usize = 12;

/// A subject, a property by its place, and an object.
pub(super) type Edge = (Node, u32, Node);

/// The existential restrictions between named classes that follow from an ontology.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RelationGraph {
    rows: Vec<(Class, Role, Class)>,
    is_complete: bool,
}

impl RelationGraph {
    /// Each subject, property and object for which `subject ⊑ ∃property.object` holds, by id. Both
    /// classes are satisfiable, and neither is ⊤.
    pub fn rows(&self) -> &[(Class, Role, Class)] {
        &self.rows
    }

    /// Whether it is proved that no row is missing, and that each class in one is satisfiable.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// The question whether a class has a value in one of `objects`.
struct Column {
    property: u32,
    objects: Vec<Node>,
    /// Whether it stands for all that is below its objects too.
    is_shared: bool,
}

struct Tabulation<'a> {
    reasoner: &'a Reasoner,
    taxonomy: &'a Taxonomy,
    properties: &'a [Role],
    edges: Vec<Edge>,
}

/// What a forest leaves to be asked.
#[derive(Default)]
struct Rest {
    /// The subjects that have a shared column, and the places of those columns.
    unfinished: Vec<Node>,
    hit: FxHashSet<usize>,
    /// The subjects that may have more columns.
    open: Vec<Node>,
}

impl Tabulation<'_> {
    fn is_named(&self, node: Node) -> bool {
        node != self.taxonomy.bottom() && self.taxonomy.classes(node) != [Class::THING]
    }

    /// Finds all edges from `subjects` on the properties that have these columns. Returns the
    /// subjects that may have more.
    fn find(
        &mut self,
        subjects: &[Node],
        columns: &[Column],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Node>> {
        let Rest { unfinished, hit, mut open } = self.ask(subjects, columns, monitor)?;
        if unfinished.is_empty() {
            return Ok(open);
        }
        let mut below = vec![Vec::new(); self.properties.len()];
        for column in hit.into_iter().map(|place| &columns[place]) {
            below[column.property as usize].extend(&column.objects);
        }
        let columns = below.iter().zip(0..).flat_map(|(highest, property)| {
            let objects =
                self.taxonomy.at_or_below(highest).into_iter().filter(|&node| self.is_named(node));
            objects.map(move |node| Column { property, objects: vec![node], is_shared: false })
        });
        open.extend(self.ask(&unfinished, &Vec::from_iter(columns), monitor)?.open);
        open.sort_unstable();
        open.dedup();
        Ok(open)
    }

    /// Finds the edges from `subjects` that have a column of their own.
    fn ask(
        &mut self,
        subjects: &[Node],
        columns: &[Column],
        monitor: &Monitor<'_>,
    ) -> Result<Rest> {
        let ontology = &self.reasoner.ontology;
        let class = |node: &Node| self.taxonomy.classes(*node)[0].0;
        let concept = |column: &Column| {
            let filler = match &column.objects[..] {
                [only] => class(only),
                all => {
                    ontology.compound(Kind::ObjectUnionOf, &Vec::from_iter(all.iter().map(class)))
                }
            };
            probes::some(ontology, self.properties[column.property as usize].0, filler)
        };
        let rows = Vec::from_iter(subjects.iter().map(class));
        let table =
            self.reasoner.tabulate(&rows, &Vec::from_iter(columns.iter().map(concept)), monitor)?;
        let mut rest = Rest::default();
        for (row, &subject) in subjects.iter().enumerate() {
            rest.open.extend(
                (table.is_empty(row) || !table.is_settled(row, |_| true)).then_some(subject),
            );
            for place in table.row(row) {
                let Column { property, objects, is_shared } = &columns[place];
                if *is_shared {
                    rest.hit.insert(place);
                    rest.unfinished.push(subject);
                } else {
                    self.edges.push((subject, *property, objects[0]));
                }
            }
        }
        rest.unfinished.dedup();
        Ok(rest)
    }

    /// Two or more parts of some properties. One with many edges so far gets a part of its own.
    fn split(&self, mut batch: Vec<u32>) -> Vec<Vec<u32>> {
        let mut weights = vec![1; self.properties.len()];
        self.edges.iter().for_each(|edge| weights[edge.1 as usize] += 1);
        batch.sort_by_key(|&property| std::cmp::Reverse(weights[property as usize]));
        let total: usize = batch.iter().map(|&property| weights[property as usize]).sum();
        let (mut parts, mut load) = (Vec::<Vec<u32>>::new(), total);
        for property in batch {
            if load * MOST_PARTS >= total {
                parts.push(Vec::new());
                load = 0;
            }
            parts.last_mut().into_iter().for_each(|part| part.push(property));
            load += weights[property as usize];
        }
        parts
    }

    /// The columns of a property whose likely objects are `likely` and all above them.
    fn columns(&self, property: u32, likely: &[Node]) -> Vec<Column> {
        let (taxonomy, top) = (self.taxonomy, self.taxonomy.top());
        let likely = taxonomy.at_or_above(&[likely, &[top]].concat());
        let is_likely = |node: &Node| likely.binary_search(node).is_ok();
        let mut seen = FxHashSet::from_iter([taxonomy.bottom()]);
        let mut highest =
            Vec::from_iter(likely.iter().flat_map(|&node| taxonomy.children(node)).copied());
        highest.retain(|node| {
            !is_likely(node) && seen.insert(*node) && taxonomy.parents(*node).iter().all(is_likely)
        });
        let own =
            likely.iter().filter(|&&node| self.is_named(node)).map(|&node| (vec![node], false));
        let shared = highest.chunks(highest.len().div_ceil(MOST_SHARED).max(1));
        let all = own.chain(shared.map(|objects| (objects.to_vec(), true)));
        all.map(|(objects, is_shared)| Column { property, objects, is_shared }).collect()
    }
}

impl Reasoner {
    /// All `A ⊑ ∃p.B` that follow for named classes and each p of `properties`, or if that is empty,
    /// each object property of the ontology but the top one.
    ///
    /// `direct` leaves out the rows that follow from other rows by the hierarchy of the classes or
    /// of the properties, or because a property is declared transitive.
    pub fn relation_graph(
        &self,
        properties: &[Role],
        direct: bool,
        control: &Control,
    ) -> Result<RelationGraph> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let mut properties: Vec<Role> = match properties {
            [] => ontology.roles().filter(|role| !probes::is_top(ontology, role.0)).collect(),
            some => some.iter().map(|role| ontology.to_role(role.0)).collect::<Result<_>>()?,
        };
        properties.sort_unstable();
        properties.dedup();
        let taxonomy = &*self.classified(monitor)?.taxonomy;
        if !taxonomy.is_consistent() || properties.is_empty() {
            return Ok(RelationGraph { rows: Vec::new(), is_complete: true });
        }
        let mut all =
            Tabulation { reasoner: self, taxonomy, properties: &properties, edges: Vec::new() };
        let likely = self.likely_objects(&properties, taxonomy, monitor)?;
        let subjects = Vec::from_iter(taxonomy.nodes().filter(|&node| all.is_named(node)));
        let mut is_complete = self.still_open(monitor)?.is_empty();
        let mut tasks = vec![(subjects, Vec::from_iter(0..properties.len() as u32))];
        while let Some((subjects, batch)) = tasks.pop() {
            let mut columns = Vec::new();
            for &property in &batch {
                monitor.limits.check()?;
                columns.extend(all.columns(property, &likely[property as usize]));
            }
            match all.find(&subjects, &columns, monitor)? {
                open if open.is_empty() => {}
                open if is_complete && batch.len() > 1 => {
                    tasks.extend(all.split(batch).into_iter().map(|part| (open.clone(), part)));
                }
                _ => is_complete = false,
            }
        }

        let mut edges = all.edges;
        edges.sort_unstable();
        edges.dedup();
        if direct {
            is_complete &= redundancy::prune(self, taxonomy, &properties, &mut edges, monitor)?;
        }
        let named =
            |node| taxonomy.classes(node).iter().copied().filter(|&class| class != Class::THING);
        let mut rows = Vec::with_capacity(edges.len());
        for (subject, property, object) in edges {
            for subject in named(subject) {
                rows.extend(
                    named(object).map(|object| (subject, properties[property as usize], object)),
                );
                monitor.limits.check_memory(size_of_val(&*rows))?;
            }
        }
        rows.sort_unstable();
        Ok(RelationGraph { rows, is_complete })
    }

    /// For each property, the fillers and ranges of those in which its paths are told to end.
    fn likely_objects(
        &self,
        properties: &[Role],
        taxonomy: &Taxonomy,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Vec<Node>>> {
        let ontology = &self.ontology;
        let mut fillers: FxHashMap<Term, Vec<Node>> = FxHashMap::default();
        let mut endings: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        for term in ontology.used_terms() {
            use Kind::*;
            match (ontology.kind(term), ontology.operands(term)) {
                (ObjectSomeValuesFrom | ObjectPropertyRange, &[role, filler])
                | (ObjectMinCardinality | ObjectExactCardinality, &[_, role, filler]) => {
                    let classes =
                        conjuncts(ontology, filler).into_iter().filter_map(Term::as_class);
                    let nodes = classes.filter_map(|class| taxonomy.node_of(class));
                    fillers
                        .entry(role)
                        .or_default()
                        .extend(nodes.filter(|&node| node != taxonomy.bottom()));
                }
                (SubObjectPropertyOf, &[sub, sup]) => {
                    let last = ontology
                        .operands(sub)
                        .last()
                        .filter(|_| ontology.kind(sub) == ObjectPropertyChain);
                    endings.entry(sup).or_default().push(*last.unwrap_or(&sub));
                }
                _ => {}
            }
        }
        let mut bytes = 0;
        let objects = |property: &Role| {
            monitor.limits.check()?;
            let (mut open, mut seen) = (vec![property.0], FxHashSet::from_iter([property.0]));
            let mut objects: Vec<Node> = Vec::new();
            while let Some(role) = open.pop() {
                objects.extend(fillers.get(&role).into_iter().flatten());
                open.extend(
                    endings.get(&role).into_iter().flatten().filter(|&&last| seen.insert(last)),
                );
            }
            bytes += size_of_val(&*objects);
            monitor.limits.check_memory(bytes).map(|()| objects)
        };
        properties.iter().map(objects).collect()
    }
}
