//! The gate, the diff, root causes and the relations between classes.

use fl0::owl::to_functional;
use fl0::{Change, Class, Error, Flaw, Reasoner, Result, RootCause, Suspect, Term};
use pyo3::prelude::*;
use pyo3::types::PyString;
use rustc_hash::FxHashMap;

use super::axioms::{Place, place_of, texts};
use super::call::Call;
use super::handle::Handle;
use super::iris;
use super::why::{Justification, justification};

#[pyfunction]
pub fn flaws(handle: &Handle, kind: String, call: &Call<'_>) -> PyResult<(Vec<Vec<String>>, bool)> {
    const FLAWS: [(&str, Flaw); 4] = [
        ("unsatisfiable", Flaw::Unsatisfiable),
        ("equivalent", Flaw::Equivalent),
        ("empty-property", Flaw::EmptyProperty),
        ("missing-import", Flaw::MissingImport),
    ];
    handle.ask(call, move |it| {
        let (_, flaw) = FLAWS.into_iter().find(|known| known.0 == kind).ok_or_else(|| {
            let names = FLAWS.map(|known| known.0).join(", ");
            Error::Invalid(format!("there is no flaw {kind:?}; choose from {names}"))
        })?;
        let found = it.reasoner.flaws(flaw, it.control)?;
        let name = |&term: &Term| it.reasoner.ontology().name(term).to_owned();
        let mut groups: Vec<Vec<_>> =
            found.groups().map(|it| it.iter().map(name).collect()).collect();
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups.sort_unstable();
        Ok((groups, found.is_complete()))
    })
}

/// Sorted rows of IRIs. There can be millions, so each IRI is stored and converted once.
struct Rows<const N: usize> {
    iris: Vec<String>,
    rows: Vec<[u32; N]>,
}

impl<const N: usize> Rows<N> {
    fn new(reasoner: &Reasoner, rows: impl Iterator<Item = [Term; N]> + Clone) -> Self {
        let name = |term| reasoner.ontology().name(term);
        let mut ranks: FxHashMap<Term, u32> =
            rows.clone().flatten().map(|term| (term, 0)).collect();
        let mut terms: Vec<_> = ranks.keys().copied().collect();
        terms.sort_unstable_by_key(|&term| name(term));
        ranks.extend(terms.iter().copied().zip(0..));
        let mut rows: Vec<_> = rows.map(|row| row.map(|term| ranks[&term])).collect();
        rows.sort_unstable();
        Self { iris: terms.into_iter().map(|term| name(term).into()).collect(), rows }
    }

    fn convert<'py, T>(&self, py: Python<'py>) -> Vec<T>
    where
        T: From<[Bound<'py, PyString>; N]>,
    {
        let iris: Vec<_> = self.iris.iter().map(|iri| PyString::new(py, iri)).collect();
        self.rows.iter().map(|row| row.map(|rank| iris[rank as usize].clone()).into()).collect()
    }
}

type Iri<'py> = Bound<'py, PyString>;
type Pairs<'py> = Vec<(Iri<'py>, Iri<'py>)>;
/// The kind, the class, the other class, and whether it is asserted and whether derived.
type ChangeRow = (&'static str, String, Option<String>, bool, bool);

/// The changes, the gained and the lost pairs, how many of those are implied, and whether that is all.
#[pyfunction]
pub fn diff<'py>(
    handle: &Handle,
    old: Option<&Handle>,
    call: &Call<'py>,
) -> PyResult<(Vec<ChangeRow>, Pairs<'py>, Pairs<'py>, usize, bool)> {
    let (changes, [gained, lost], implied, is_complete) =
        handle.compare(old, call, |it, old| {
            let diff = match old {
                Some(old) => it.reasoner.diff(old, it.control)?,
                None => it.reasoner.diff_asserted(it.control)?,
            };
            let name = |class: Class| it.reasoner.ontology().name(class);
            let mut changes = diff.changes().to_vec();
            changes.sort_unstable_by_key(|it| (it.kind(), name(it.class()), it.other().map(name)));
            let row = |it: Change| {
                let (class, other) =
                    (name(it.class()).into(), it.other().map(|it| name(it).into()));
                (it.kind().name(), class, other, it.is_asserted(), it.is_derived())
            };
            let pairs = [diff.gained(), diff.lost()].map(|pairs| {
                Rows::new(it.reasoner, pairs.iter().map(|it| [it.0.into(), it.1.into()]))
            });
            Ok((changes.into_iter().map(row).collect(), pairs, diff.implied(), diff.is_complete()))
        })?;
    Ok((changes, gained.convert(call.py()), lost.convert(call.py()), implied, is_complete))
}

/// The axiom, its number of classes, whether it is new, and its place.
type SuspectRow = (String, usize, bool, Place);
/// The root, the classes that depend on it, and its justification.
type RootRow = (String, Vec<String>, Option<Justification>);
/// The suspects, the roots, the repair, whether that is proved, and whether all is complete.
type Diagnosis = (Vec<SuspectRow>, Vec<RootRow>, Vec<String>, bool, bool);

#[pyfunction]
pub fn diagnose(handle: &Handle, old: Option<&Handle>, call: &Call<'_>) -> PyResult<Diagnosis> {
    handle.compare(old, call, |it, old| {
        let ontology = it.reasoner.ontology();
        let found = it.reasoner.diagnose(old.map(Reasoner::ontology), it.control)?;
        let suspect = |it: &Suspect| {
            let axiom = it.axiom();
            Ok((
                to_functional(ontology, axiom)?,
                it.classes(),
                it.is_new(),
                place_of(ontology, axiom),
            ))
        };
        let root = |it: &RootCause| {
            let why = it.justification().map(|why| justification(ontology, why)).transpose()?;
            let dependents = iris(ontology, it.classes()[1..].iter().copied());
            Ok((ontology.name(it.class()).into(), dependents, why))
        };
        Ok((
            found.suspects().iter().map(suspect).collect::<Result<_>>()?,
            found.roots().iter().map(root).collect::<Result<_>>()?,
            texts(ontology, found.repair().iter().copied())?,
            found.is_repair_proved(),
            found.is_complete(),
        ))
    })
}

type Triples<'py> = Vec<(Iri<'py>, Iri<'py>, Iri<'py>)>;

#[pyfunction]
pub fn relation_graph<'py>(
    handle: &Handle,
    properties: Vec<String>,
    direct: bool,
    call: &Call<'py>,
) -> PyResult<(Triples<'py>, bool)> {
    let (rows, is_complete) = handle.ask(call, move |it| {
        let role = |name: &String| it.reasoner.ontology().to_role(it.parser.property(name)?);
        let roles = properties.iter().map(role).collect::<Result<Vec<_>>>()?;
        let graph = it.reasoner.relation_graph(&roles, direct, it.control)?;
        let rows = graph.rows().iter().map(|it| [it.0.into(), it.1.into(), it.2.into()]);
        Ok((Rows::new(it.reasoner, rows), graph.is_complete()))
    })?;
    Ok((rows.convert(call.py()), is_complete))
}
