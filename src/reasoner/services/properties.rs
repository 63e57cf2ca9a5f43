//! The hierarchies of the object and the data properties.

use rustc_hash::{FxHashMap, FxHashSet};

use super::found::{Found, Relation};
use super::probes::{self, Probes};
use crate::control::Monitor;
use crate::reasoner::classify::taxonomy::Draft;
use crate::{Class, Control, Kind, Node, Reasoner, Result, Taxonomy, Term};

const TOP: usize = 0;
const BOTTOM: usize = 1;

/// A taxonomy in which each class stands for the property at its index.
pub(super) struct Hierarchy {
    /// The top and the bottom property, then the others. An inverse follows its property.
    properties: Vec<Term>,
    places: FxHashMap<Term, usize>,
    taxonomy: Taxonomy,
}

/// The places of the properties that are found above each. An empty one has the bottom property.
struct Order {
    above: Vec<Vec<usize>>,
    is_complete: bool,
}

impl Order {
    /// Proofs that were cut short can leave out what follows from the others.
    fn close(&mut self, monitor: &Monitor<'_>) -> Result<()> {
        for place in 0..self.above.len() {
            monitor.limits.check()?;
            let mut all = [&self.above[place][..], &[place, TOP]].concat();
            let (mut seen, mut next) = (FxHashSet::from_iter(all.iter().copied()), 0);
            while let Some(&other) = all.get(next) {
                if other == TOP || !self.is_complete {
                    all.extend(self.above[other].iter().filter(|&&more| seen.insert(more)));
                }
                next += 1;
            }
            all.sort_unstable();
            all.dedup();
            self.above[place] = all;
        }
        Ok(())
    }

    fn taxonomy(mut self, monitor: &Monitor<'_>) -> Result<Taxonomy> {
        self.close(monitor)?;
        let has = |sub: usize, sup| self.above[sub].binary_search(&sup).is_ok();
        let (mut draft, mut placed) = (Draft::new(self.above.len()), Vec::new());
        for (place, above) in self.above.iter().enumerate() {
            monitor.limits.check()?;
            let class = Class::from_index(place);
            if has(place, BOTTOM) {
                draft.place(class, if has(TOP, BOTTOM) { Class::THING } else { Class::NOTHING });
                continue;
            }
            let (same, strict): (Vec<usize>, Vec<_>) =
                above.iter().partition(|&&up| has(up, place));
            draft.place(class, Class::from_index(same[0]));
            placed.push((class, strict.into_iter().map(Class::from_index).collect()));
        }
        draft.link(placed, None);
        Ok(draft.finish(self.is_complete))
    }
}

impl Hierarchy {
    fn node_of(&self, property: Term) -> Option<Node> {
        self.taxonomy.node_of(Class::from_index(*self.places.get(&property)?))
    }

    fn found(&self, nodes: &[Node], is_exact: bool) -> Found {
        let is_complete = is_exact && self.taxonomy.is_complete();
        Found::of_nodes(&self.taxonomy, nodes, |class| self.properties[class.index()], is_complete)
    }
}

impl Reasoner {
    /// The named object and data properties that can have no pair, each in a group of its own,
    /// without the bottom properties. In an inconsistent ontology that is all others.
    pub fn empty_properties(&self, control: &Control) -> Result<Found> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let built_in = [false, true].map(|is_data| probes::extremes(ontology, is_data)).concat();
        let is_ordinary = |term: &Term| {
            matches!(ontology.kind(*term), Kind::ObjectProperty | Kind::DataProperty)
                && !built_in.contains(term)
        };
        let named: Vec<Term> = ontology.used_terms().filter(is_ordinary).collect();
        let test = |&property: &Term| (probes::some_value(ontology, property), Class::NOTHING.0);
        let tests: Vec<_> = named.iter().map(test).collect();
        let verdicts = self.judge(&*self.program_and(&[], monitor)?, &tests, monitor)?;
        let empty = named.iter().zip(&verdicts).filter(|one| *one.1 == Ok(true));
        Ok(Found::new(empty.map(|one| [*one.0]), verdicts.iter().all(|verdict| verdict.is_ok())))
    }

    fn hierarchy(&self, is_data: bool, monitor: &Monitor<'_>) -> Result<&Hierarchy> {
        let (ontology, cache) = (&self.ontology, &self.services);
        let (kind, slot) = match is_data {
            true => (Kind::DataProperty, &cache.data_properties),
            false => (Kind::ObjectProperty, &cache.object_properties),
        };
        slot.get_or_make(monitor, || {
            let extremes = probes::extremes(ontology, is_data);
            let is_ordinary =
                |term: &Term| ontology.kind(*term) == kind && !extremes.contains(term);
            let named: Vec<Term> = ontology.used_terms().filter(is_ordinary).collect();
            let mut properties = extremes.to_vec();
            for &property in &named {
                properties.push(property);
                properties.extend((!is_data).then(|| probes::inverse(ontology, property)));
            }
            let order = match is_data {
                true => self.order_data(&named, monitor)?,
                false => self.order_objects(&properties[2..], monitor)?,
            };
            let places = properties.iter().copied().zip(0..).collect();
            Ok(Hierarchy { properties, places, taxonomy: order.taxonomy(monitor)? })
        })
    }

    /// `r ⊑ s` if `∃r.X ⊑ ∃s.X` for a fresh class X. The top property is below s if `⊤ ⊑ ∃s.{x}` for
    /// a fresh individual x. Inverses need no roots, as `r⁻ ⊑ s` is `r ⊑ s⁻`.
    fn order_objects(&self, roles: &[Term], monitor: &Monitor<'_>) -> Result<Order> {
        let (ontology, count) = (&self.ontology, roles.len());
        let anyone = probes::fresh(ontology, Kind::AnonymousIndividual, "anyone");
        let reach = |end| roles.iter().map(move |&role| probes::some(ontology, role, end));
        let columns: Vec<Term> = reach(probes::marker(ontology)).chain(reach(anyone)).collect();
        let rows = [Class::THING.0].into_iter().chain(columns[..count].iter().copied().step_by(2));
        let table = self.tabulate(&rows.collect::<Vec<_>>(), &columns, monitor)?;

        let universal = table.row(0).filter_map(|column| Some(column.checked_sub(count)? + 2));
        let top = if table.is_consistent { universal.collect() } else { vec![BOTTOM] };
        let (mut above, mut is_complete) = (vec![top, vec![BOTTOM]], table.is_settled(0, |_| true));
        for row in 1..=count / 2 {
            is_complete &= table.is_settled(row, |column| column < count);
            above.extend([0, 1].map(|turn| match table.is_empty(row) {
                true => vec![BOTTOM],
                false => {
                    table.row(row).filter(|&one| one < count).map(|c| (c ^ turn) + 2).collect()
                }
            }));
        }
        Ok(Order { above, is_complete })
    }

    /// No class can mark a value, so each pair with `∃p.⊤ ⊑ ∃q.⊤` is put to a test.
    fn order_data(&self, properties: &[Term], monitor: &Monitor<'_>) -> Result<Order> {
        let (ontology, count) = (&self.ontology, properties.len());
        let mut rows: Vec<_> =
            properties.iter().map(|&p| probes::some_value(ontology, p)).collect();
        rows.push(Class::THING.0);
        let table = self.tabulate(&rows, &rows[..count], monitor)?;

        let bottom_if = |is_empty: bool| Vec::from_iter(is_empty.then_some(BOTTOM));
        let mut above = vec![bottom_if(!table.is_consistent), vec![BOTTOM]];
        let mut is_complete = table.possible(count).is_some();
        let (mut probes, mut pairs, mut tests) = (Probes::new(ontology), Vec::new(), Vec::new());
        for (sub, &property) in properties.iter().enumerate() {
            above.push(bottom_if(table.is_empty(sub)));
            is_complete &= table.possible(sub).is_some();
            let possible = table.possible(sub).into_iter().flatten().map(|&sup| sup as usize);
            for sup in table.row(sub).chain(possible).filter(|&sup| sup != sub) {
                let (inside, outside) = (probes.inside(property), probes.outside(properties[sup]));
                tests.push((probes::both(ontology, inside, outside), Class::NOTHING.0));
                pairs.push((sub + 2, sup + 2));
            }
        }
        let verdicts = self.judge(&*self.program_and(&probes.axioms, monitor)?, &tests, monitor)?;
        for ((sub, sup), verdict) in pairs.into_iter().zip(verdicts) {
            above[sub].extend((verdict == Ok(true)).then_some(sup));
            is_complete &= verdict.is_ok();
        }
        Ok(Order { above, is_complete })
    }

    pub(super) fn related_properties(
        &self,
        relation: Relation,
        property: Term,
        direct: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let ontology = &self.ontology;
        let hierarchy = self.hierarchy(probes::is_data(ontology, property), monitor)?;
        let taxonomy = &hierarchy.taxonomy;
        let (top, bottom) = ([taxonomy.top()], [taxonomy.bottom()]);
        if !taxonomy.is_consistent() {
            return Ok(hierarchy.found(&top, true));
        }
        // The inverse of the top or the bottom property is that property.
        let named = || hierarchy.node_of(*ontology.operands(property).first()?);
        let node = hierarchy.node_of(property).or_else(named);
        let nodes = match (relation, node) {
            (Relation::SuperProperties, None) => top.to_vec(),
            (Relation::SuperProperties, Some(node)) if direct => taxonomy.parents(node).to_vec(),
            (Relation::SuperProperties, Some(node)) => taxonomy.ancestors(node),
            (Relation::SubProperties, Some(node)) if direct => taxonomy.children(node).to_vec(),
            (Relation::SubProperties, Some(node)) => taxonomy.descendants(node),
            (Relation::DisjointProperties, Some(node)) => {
                let find = || self.disjoint_properties(hierarchy, node, monitor);
                let all = self.services.disjoint.get_or_make(property, find)?;
                let nodes = all.groups().filter_map(|group| hierarchy.node_of(group[0]));
                let nodes: Vec<Node> = nodes.collect();
                let nodes = if direct { taxonomy.highest(&nodes) } else { nodes };
                return Ok(hierarchy.found(&nodes, all.is_complete()));
            }
            (Relation::SubProperties | Relation::DisjointProperties, None) => bottom.to_vec(),
            (_, Some(node)) => vec![node],
            (_, None) => return Ok(Found::new([[property]], taxonomy.is_complete())),
        };
        Ok(hierarchy.found(&nodes, true))
    }

    fn disjoint_properties(
        &self,
        hierarchy: &Hierarchy,
        node: Node,
        monitor: &Monitor<'_>,
    ) -> Result<Found> {
        let (ontology, taxonomy) = (&self.ontology, &hierarchy.taxonomy);
        let mut probes = Probes::new(ontology);
        let mut inside =
            |node: Node| probes.inside(hierarchy.properties[taxonomy.classes(node)[0].index()]);
        let own = inside(node);
        let test = |other| (probes::both(ontology, own, inside(other)), Class::NOTHING.0);
        let tests: Vec<_> = taxonomy.nodes().map(test).collect();
        let verdicts = self.judge(&*self.program_and(&probes.axioms, monitor)?, &tests, monitor)?;
        let proved = taxonomy.nodes().filter(|other| verdicts[other.index()] == Ok(true));
        let nodes = taxonomy.at_or_below(&proved.chain([taxonomy.bottom()]).collect::<Vec<_>>());
        Ok(hierarchy.found(&nodes, verdicts.iter().all(|verdict| verdict.is_ok())))
    }
}
