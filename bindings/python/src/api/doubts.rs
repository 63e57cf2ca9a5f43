//! Why an answer is unknown, or a class open.

use fl0::owl::to_functional;
use fl0::{Ontology, Result};
use pyo3::prelude::*;

use super::axioms::question;
use super::call::Call;
use super::handle::Handle;
use super::iris;

/// The name of the cause, its description, and the axiom to blame.
type Doubt = (&'static str, String, Option<String>);

fn describe(ontology: &Ontology, doubt: fl0::Doubt) -> Result<Doubt> {
    let axiom = doubt.axiom().map(|axiom| to_functional(ontology, axiom)).transpose()?;
    Ok((doubt.cause().name(), doubt.cause().to_string(), axiom))
}

#[pyfunction]
pub fn doubt(
    handle: &Handle,
    sub: String,
    sup: String,
    call: &Call<'_>,
) -> PyResult<Option<Doubt>> {
    handle.ask(call, move |it| {
        let (sub, sup) = (it.parser.concept(&sub)?, it.parser.concept(&sup)?);
        let doubt = it.reasoner.doubt(sub, sup, it.control)?;
        doubt.map(|doubt| describe(it.reasoner.ontology(), doubt)).transpose()
    })
}

#[pyfunction]
pub fn entailment_doubt(handle: &Handle, text: String, call: &Call<'_>) -> PyResult<Option<Doubt>> {
    handle.ask(call, move |it| {
        let (_, doubt) = it.reasoner.entails_all(&question(&it, &text)?, it.control)?;
        doubt.map(|doubt| describe(it.reasoner.ontology(), doubt)).transpose()
    })
}

/// The class, its doubt, and the superclasses that it may yet have.
type OpenClass = (String, Doubt, Option<Vec<String>>);

#[pyfunction]
pub fn open_classes(handle: &Handle, call: &Call<'_>) -> PyResult<Vec<OpenClass>> {
    handle.ask(call, |it| {
        let ontology = it.reasoner.ontology();
        let mut all = it.reasoner.open_classes(it.control)?;
        all.sort_unstable_by_key(|open| ontology.name(open.class()));
        let row = |open: &fl0::OpenClass| {
            let possible =
                open.possible_superclasses().map(|all| iris(ontology, all.iter().copied()));
            Ok((ontology.name(open.class()).into(), describe(ontology, open.doubt())?, possible))
        };
        all.iter().map(row).collect()
    })
}
