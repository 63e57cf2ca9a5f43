//! What is related to a class expression, an individual or a property.

use fl0::owl::to_functional;
use fl0::{Error, Found, Kind, Ontology, Reasoner, Relation, Result, Term};
use pyo3::prelude::*;

use super::Names;
use super::call::Call;
use super::handle::Handle;

/// Names as IRIs, inverses as a question takes them, and literals in functional syntax.
fn texts(ontology: &Ontology, terms: impl IntoIterator<Item = Term>) -> Result<Vec<String>> {
    let text = |term| match (ontology.kind(term), ontology.operands(term)) {
        (kind, []) if kind != Kind::Literal => Ok(ontology.name(term).into()),
        (Kind::ObjectInverseOf, &[role]) => Ok(format!("inverse <{}>", ontology.name(role))),
        _ => to_functional(ontology, term),
    };
    let mut texts = terms.into_iter().map(text).collect::<Result<Vec<_>>>()?;
    texts.sort_unstable();
    Ok(texts)
}

fn names(reasoner: &Reasoner, found: &Found) -> Result<Names> {
    Ok((texts(reasoner.ontology(), found.terms().iter().copied())?, found.is_complete()))
}

#[pyfunction]
pub fn individuals(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| texts(it.reasoner.ontology(), it.reasoner.ontology().individuals()))
}

#[pyfunction]
pub fn find(
    handle: &Handle,
    code: u32,
    subject: String,
    direct: bool,
    call: &Call<'_>,
) -> PyResult<Names> {
    use Relation::*;
    handle.ask(call, move |it| {
        let relation = Relation::from_code(code)
            .ok_or_else(|| Error::Invalid(format!("there is no relation {code}")))?;
        let subject = match relation {
            Superclasses | Subclasses | EquivalentClasses | DisjointClasses | Instances => {
                it.parser.concept(&subject)?.into()
            }
            Types | SameIndividuals | DifferentIndividuals => it.parser.individual(&subject)?,
            _ => it.parser.property(&subject)?,
        };
        if matches!(relation, InverseProperties | Ranges)
            && it.reasoner.ontology().kind(subject) == Kind::DataProperty
        {
            let name = it.reasoner.ontology().name(subject);
            return Err(Error::Invalid(format!("<{name}> is not an object property")));
        }
        let ask = if direct { Reasoner::directly_related } else { Reasoner::related };
        names(it.reasoner, &ask(it.reasoner, relation, subject, it.control)?)
    })
}

#[pyfunction]
pub fn values(
    handle: &Handle,
    individual: String,
    property: String,
    call: &Call<'_>,
) -> PyResult<Names> {
    handle.ask(call, move |it| {
        let (subject, property) =
            (it.parser.individual(&individual)?, it.parser.property(&property)?);
        names(it.reasoner, &it.reasoner.values(subject, property, it.control)?)
    })
}
