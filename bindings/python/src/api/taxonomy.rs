//! The class hierarchy.

use std::sync::Arc;

use fl0::{Class, Concept, Error, Node, Ontology, Reasoner};
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::call::Call;
use super::errors::raise;
use super::handle::{Handle, Loaded};
use super::{choice, iris, written};
use fl0::cli::render::names::Captions;
use fl0::cli::render::{self, hierarchy::Hierarchy};

#[pyclass(frozen, module = "fl0._native")]
pub struct Taxonomy(Arc<fl0::Taxonomy>);

/// The taxonomy, and whether it is complete.
#[pyfunction]
pub fn classify(handle: &Handle, call: &Call<'_>) -> PyResult<(Taxonomy, bool)> {
    let taxonomy = handle.ask(call, |it| it.reasoner.classify(it.control))?;
    let is_complete = taxonomy.is_complete();
    Ok((Taxonomy(taxonomy), is_complete))
}

/// What `fl0 classify` writes, and whether it is complete.
#[pyfunction]
pub fn inferred(handle: &Handle, format: String, call: &Call<'_>) -> PyResult<(String, bool)> {
    handle.ask(call, move |it| {
        let write = render::writer(choice("format", &format)?);
        let taxonomy = it.reasoner.classify(it.control)?;
        let hierarchy = Hierarchy::new(it.reasoner.ontology(), &taxonomy);
        let text = written(it.limits, |out| write(&hierarchy, out))?;
        Ok((text, taxonomy.is_complete()))
    })
}

#[pyfunction]
pub fn related(
    py: Python<'_>,
    handle: &Handle,
    taxonomy: &Taxonomy,
    name: String,
    relation: String,
) -> PyResult<Vec<String>> {
    let taxonomy = taxonomy.0.clone();
    handle.read(py, move |it| {
        // The taxonomy can be older than an edit that removed the class.
        let class = it.parser.any_concept(&name)?.as_class();
        let node = class.and_then(|class| taxonomy.node_of(class));
        let node = node.ok_or_else(|| {
            Error::Invalid(format!("{name:?} is not a named class of this taxonomy"))
        })?;
        let nodes = match &*relation {
            "parents" => taxonomy.parents(node).to_vec(),
            "children" => taxonomy.children(node).to_vec(),
            "ancestors" => taxonomy.ancestors(node),
            "descendants" => taxonomy.descendants(node),
            _ => vec![node],
        };
        let classes = nodes.into_iter().flat_map(|node| taxonomy.classes(node)).copied();
        Ok(iris(it.reasoner.ontology(), classes))
    })
}

/// The prefixes, and for each node its classes with their labels and the places of its parents.
type Saved = (Vec<(String, String)>, Vec<(Vec<(String, Option<String>)>, Vec<usize>)>);

/// A taxonomy as plain data, for pickling.
#[pyfunction]
pub fn save(py: Python<'_>, handle: &Handle, taxonomy: &Taxonomy) -> PyResult<Saved> {
    let taxonomy = taxonomy.0.clone();
    handle.read(py, move |it| {
        let ontology = it.reasoner.ontology();
        let named = |&class| (ontology.name(class).into(), ontology.label(class).map(Into::into));
        let row = |node| {
            let parents = taxonomy.parents(node).iter().map(|parent| parent.index());
            (taxonomy.classes(node).iter().map(named).collect(), parents.collect())
        };
        Ok((it.prefixes.to_vec(), taxonomy.nodes().map(row).collect()))
    })
}

/// A reasoner whose taxonomy is the saved one.
#[pyfunction]
pub fn restore(py: Python<'_>, saved: Saved) -> PyResult<Handle> {
    let (prefixes, nodes) = saved;
    let build = || {
        let mut ontology = Ontology::new();
        let member = |place: usize| nodes.get(place)?.0.first();
        for (members, parents) in &nodes {
            let classes: Vec<_> = members.iter().map(|member| ontology.class(&member.0)).collect();
            for (&class, (_, label)) in classes.iter().zip(members) {
                label.iter().for_each(|label| ontology.set_label(class, label));
            }
            let above = parents.iter().filter_map(|&place| member(place));
            let above =
                ontology.and(above.map(|parent| ontology.class(&parent.0)).chain([Class::THING]));
            let first = classes.first().map_or(Concept::THING, |&class| class.into());
            ontology.add(ontology.subclass_of(first, above))?;
            if classes.len() > 1 {
                ontology.add(ontology.equivalent(classes))?;
            }
        }
        Ok(Reasoner::new(ontology))
    };
    let reasoner = py.detach(build).map_err(|error| raise(py, error))?;
    Ok(Handle::new(Loaded { reasoner, prefixes, logic: Default::default() }))
}

/// The first `limit` nodes, breadth first from the top: the captions of each, the place of a
/// parent, and its number of children. The bottom node is left out.
#[pyfunction]
pub fn outline(
    py: Python<'_>,
    handle: &Handle,
    taxonomy: &Taxonomy,
    limit: usize,
) -> PyResult<Vec<(Vec<String>, usize, usize)>> {
    let taxonomy = taxonomy.0.clone();
    handle.read(py, move |it| {
        let children = |node| taxonomy.children(node).iter().filter(|&&n| n != taxonomy.bottom());
        let mut shown = vec![(taxonomy.top(), 0)];
        let mut next = 0;
        while let Some(&(node, _)) = shown.get(next) {
            let room = limit.saturating_sub(shown.len());
            shown.extend(children(node).take(room).map(|&child| (child, next)));
            next += 1;
        }
        let classes = |node| taxonomy.classes(node).iter().copied();
        let all = shown.iter().flat_map(|&(node, _)| classes(node)).map(Into::into);
        let captions = Captions::new(it.reasoner.ontology(), all);
        let row = |&(node, parent): &(Node, usize)| {
            let captions = captions.sorted(classes(node)).into_iter().map(String::from);
            (captions.collect(), parent, children(node).count())
        };
        Ok(shown.iter().map(row).collect())
    })
}

/// The pairs can be quadratic in number, so only those of one subclass are held at a time.
#[pyclass(module = "fl0._native")]
pub struct Pairs {
    taxonomy: Arc<fl0::Taxonomy>,
    /// All classes, sorted by IRI. The other fields have places in this list.
    members: Vec<(Py<PyString>, Class, Node)>,
    /// By class id.
    places: Vec<usize>,
    subs: std::ops::Range<usize>,
    sub: usize,
    /// What is left for `sub`, last first.
    supers: Vec<usize>,
}

#[pyfunction]
pub fn pairs(py: Python<'_>, handle: &Handle, taxonomy: &Taxonomy) -> PyResult<Pairs> {
    let (taxonomy, shared) = (taxonomy.0.clone(), taxonomy.0.clone());
    let members = handle.read(py, move |it| {
        let name = |class| it.reasoner.ontology().name(class).to_owned();
        let of = |node| shared.classes(node).iter().map(move |&class| (name(class), class, node));
        let mut members: Vec<_> = shared.nodes().flat_map(of).collect();
        members.sort_unstable();
        Ok(members)
    })?;
    let last_id = members.iter().map(|member| member.1.id()).max().unwrap_or(0);
    let mut places = vec![0; last_id as usize + 1];
    for (place, (_, class, _)) in members.iter().enumerate() {
        places[class.id() as usize] = place;
    }
    let thing = places[Class::THING.id() as usize];
    let subs = if taxonomy.is_consistent() { 0..members.len() } else { thing..thing + 1 };
    let member =
        |(iri, class, node): (String, _, _)| (PyString::new(py, &iri).unbind(), class, node);
    let members = members.into_iter().map(member).collect();
    Ok(Pairs { taxonomy, members, places, subs, sub: 0, supers: Vec::new() })
}

#[pymethods]
impl Pairs {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> Option<(Py<PyString>, Py<PyString>)> {
        while self.supers.is_empty() {
            self.sub = self.subs.next()?;
            let (_, class, node) = self.members[self.sub];
            let place = |class: Class| self.places[class.id() as usize];
            if node != self.taxonomy.bottom() {
                let nodes = self.taxonomy.ancestors(node).into_iter().chain([node]);
                let above = nodes.flat_map(|node| self.taxonomy.classes(node)).copied();
                self.supers
                    .extend(above.filter(|&it| it != class && it != Class::THING).map(place));
                self.supers.sort_unstable_by(|a, b| b.cmp(a));
            } else if class != Class::NOTHING {
                self.supers.push(place(Class::NOTHING));
            }
        }
        let sup = self.supers.pop()?;
        Some((self.members[self.sub].0.clone_ref(py), self.members[sup].0.clone_ref(py)))
    }
}
