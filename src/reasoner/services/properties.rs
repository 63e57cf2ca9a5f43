//! The hierarchies of the object and the data properties.

use rustc_hash::{FxHashMap, FxHashSet};

use super::found::{Found, Relation};
use super::order::{BOTTOM, Order};
use super::probes::{self, Probes};
use crate::control::Monitor;
use crate::engine::Program;
use crate::tbox::{Arrow, Witness};
use crate::{Class, Control, Kind, Node, Ontology, Reasoner, Result, Taxonomy, Term};

/// A taxonomy in which each class stands for the property at its index.
pub(super) struct Hierarchy {
    /// The top and the bottom property, then the others. An inverse follows its property.
    properties: Vec<Term>,
    places: FxHashMap<Term, usize>,
    taxonomy: Taxonomy,
}

/// The arrows on which an edge can imply more than is told, where there are no nominals: a limit can
/// merge it with another, a chain can start with it, or another data value can be forced to equal it.
fn entangled(ontology: &Ontology, program: &Program, is_data: bool) -> FxHashSet<Arrow> {
    let meanings = &program.names.meanings;
    let is_demanded = |witness: &Witness| {
        probes::is_data(ontology, program.names.roles[witness.arrow.letter().index()].0)
            && witness.axiom.is_none_or(|axiom| ontology.kind(axiom) != Kind::DataPropertyAssertion)
    };
    if is_data && meanings.witnesses.iter().any(is_demanded) {
        return Arrow::all(program.names.roles.len()).collect();
    }
    let chains = meanings.roles.chains.iter().filter(|chain| chain.path != [chain.target; 2]);
    let steps = chains.flat_map(|chain| chain.path.iter().copied());
    meanings
        .roles
        .below(steps.chain(meanings.limits.iter().map(|limit| limit.arrow)))
        .into_iter()
        .collect()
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
            let places = properties.iter().copied().zip(0..).collect();
            let (mut order, rest) = self.told_order(&properties, &places, monitor)?;
            match is_data {
                _ if rest.is_empty() => {}
                true => self.order_data(&named, &rest, &mut order, monitor)?,
                false => self.order_objects(&properties[2..], &rest, &mut order, monitor)?,
            }
            Ok(Hierarchy { properties, places, taxonomy: order.taxonomy(monitor)? })
        })
    }

    /// The told inclusions and the empty properties, with the places of the named properties that
    /// can be below yet others.
    fn told_order(
        &self,
        properties: &[Term],
        places: &FxHashMap<Term, usize>,
        monitor: &Monitor<'_>,
    ) -> Result<(Order, Vec<usize>)> {
        let (ontology, program) = (&self.ontology, self.program_and(&[], monitor)?);
        let (names, is_data) = (&program.names, probes::is_data(ontology, properties[0]));
        let entangled = entangled(ontology, &program, is_data);
        let arrow = |place: usize| names.known_arrow(ontology, properties[place]);
        let place = |arrow: &Arrow| {
            let place = *places.get(&names.roles[arrow.letter().index()].0)?;
            Some(place + usize::from(arrow.is_inverse() && place > BOTTOM))
        };
        let told = |sub| {
            arrow(sub).into_iter().flat_map(|it| names.meanings.roles.told(it)).filter_map(place)
        };
        let mut above: Vec<Vec<usize>> =
            (0..properties.len()).map(|sub| told(sub).collect()).collect();
        let named = (2..properties.len()).step_by(if is_data { 1 } else { 2 });
        let is_entangled = |&place: &usize| {
            names.meanings.has_nominals
                || arrow(place)
                    .is_some_and(|it| entangled.contains(&it) || entangled.contains(&it.inverse()))
        };
        let (rest, mut plain): (Vec<usize>, Vec<_>) = named.partition(is_entangled);
        let mut tests: Vec<_> = plain
            .iter()
            .map(|&it| (probes::some_value(ontology, properties[it]), Class::NOTHING.0))
            .collect();
        plain.push(0);
        tests.push((Class::THING.0, Class::NOTHING.0));
        let verdicts = self.judge(&program, &tests, monitor)?;
        for (place, _) in plain.into_iter().zip(&verdicts).filter(|one| *one.1 == Ok(true)) {
            above[place..=place + usize::from(!is_data)]
                .iter_mut()
                .for_each(|all| all.push(BOTTOM));
        }
        Ok((Order { above, is_complete: verdicts.iter().all(|verdict| verdict.is_ok()) }, rest))
    }

    /// `r ⊑ s` if `∃r.X ⊑ ∃s.X` for a fresh class X. The top property is below s if `⊤ ⊑ ∃s.{x}` for
    /// a fresh individual x. Inverses need no roots, as `r⁻ ⊑ s` is `r ⊑ s⁻`.
    fn order_objects(
        &self,
        roles: &[Term],
        subs: &[usize],
        order: &mut Order,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let (ontology, count) = (&self.ontology, roles.len());
        let anyone = probes::fresh(ontology, Kind::AnonymousIndividual, "anyone");
        let reach = |end| roles.iter().map(move |&role| probes::some(ontology, role, end));
        let columns: Vec<Term> = reach(probes::marker(ontology)).chain(reach(anyone)).collect();
        let rows = [Class::THING.0].into_iter().chain(subs.iter().map(|&sub| columns[sub - 2]));
        let table = self.tabulate(&rows.collect::<Vec<_>>(), &columns, monitor)?;

        order.above[0]
            .extend(table.row(0).filter_map(|column| Some(column.checked_sub(count)? + 2)));
        order.is_complete &= table.is_settled(0, |_| true);
        for (&sub, row) in subs.iter().zip(1..) {
            monitor.limits.check()?;
            order.is_complete &= table.is_settled(row, |column| column < count);
            for turn in [0, 1] {
                let found = table.row(row).filter(|&one| one < count).map(|c| (c ^ turn) + 2);
                order.above[sub + turn].extend(found.chain(table.is_empty(row).then_some(BOTTOM)));
            }
        }
        Ok(())
    }

    /// No class can mark a value, so each pair with `∃p.⊤ ⊑ ∃q.⊤` is put to a test, unless it is told.
    fn order_data(
        &self,
        properties: &[Term],
        subs: &[usize],
        order: &mut Order,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let (ontology, program) = (&self.ontology, self.program_and(&[], monitor)?);
        let columns: Vec<_> = properties.iter().map(|&p| probes::some_value(ontology, p)).collect();
        let rows: Vec<_> = subs.iter().map(|&sub| columns[sub - 2]).collect();
        let table = self.tabulate(&rows, &columns, monitor)?;

        let arrow = |column: usize| program.names.known_arrow(ontology, properties[column]);
        let is_told = |sub, sup| {
            arrow(sub)
                .zip(arrow(sup))
                .is_some_and(|it| program.names.meanings.roles.implies(it.0, it.1))
        };
        let (mut probes, mut pairs, mut tests) = (Probes::new(ontology), Vec::new(), Vec::new());
        for (row, sub) in subs.iter().map(|sub| sub - 2).enumerate() {
            monitor.limits.check()?;
            order.above[sub + 2].extend(table.is_empty(row).then_some(BOTTOM));
            order.is_complete &= table.possible(row).is_some();
            let possible = table.possible(row).into_iter().flatten().map(|&sup| sup as usize);
            for sup in
                table.row(row).chain(possible).filter(|&sup| sup != sub && !is_told(sub, sup))
            {
                let (inside, outside) =
                    (probes.inside(properties[sub]), probes.outside(properties[sup]));
                tests.push((probes::both(ontology, inside, outside), Class::NOTHING.0));
                pairs.push((sub + 2, sup + 2));
            }
        }
        let verdicts = self.judge(&*self.program_and(&probes.axioms, monitor)?, &tests, monitor)?;
        for ((sub, sup), verdict) in pairs.into_iter().zip(verdicts) {
            order.above[sub].extend((verdict == Ok(true)).then_some(sup));
            order.is_complete &= verdict.is_ok();
        }
        Ok(())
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
