//! Making a reasoner from a document.

use std::path::PathBuf;

use fl0::owl::{Document, Loader};
use fl0::{Control, Logic, Options, Reasoner, Result};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use super::call::{self, Call};
use super::errors::raise;
use super::handle::{Handle, Loaded};
use super::{choice, count};
use fl0::cli::args;

/// The reasoner, and the warnings of the reader.
type Outcome = PyResult<(Handle, Vec<String>)>;

/// `LoadOptions` of `_load.py`.
type Settings<'py> = Bound<'py, PyDict>;

fn load(
    settings: &Settings<'_>,
    call: &Call<'_>,
    read: impl FnOnce(&Loader, &Control) -> Result<Document> + Send + 'static,
) -> Outcome {
    let (mut loader, mut options) = (Loader::new(), Options::new());
    let mut logic = Logic::Owl;
    let raised = |error| raise(call.py(), error);
    for (name, value) in settings {
        let name: &str = name.extract()?;
        match name {
            "syntax" if value.is_none() => {}
            "syntax" => {
                let syntax: args::Syntax = choice("syntax", value.extract()?).map_err(raised)?;
                loader = loader.format(syntax.into());
            }
            "logic" => {
                logic = match choice("logic", value.extract()?).map_err(raised)? {
                    args::Logic::Owl => Logic::Owl,
                    args::Logic::Fl => Logic::Fl,
                };
            }
            "effort" if value.eq("max")? => options = options.effort(u32::MAX),
            "verify" => options = options.verify(value.extract()?),
            "with_files" => {
                loader = value.extract::<Vec<PathBuf>>()?.iter().fold(loader, Loader::with_file);
            }
            "effort" => options = options.effort(count(name, &value)?),
            "catalogs" => {
                loader = value.extract::<Vec<PathBuf>>()?.iter().fold(loader, Loader::catalog);
            }
            "drop_outside" => loader = loader.drop_outside(value.extract()?),
            "flip" => loader = loader.flip(value.extract()?),
            "strict" => loader = loader.strict(value.extract()?),
            "ignore_imports" => loader = loader.ignore_imports(value.extract()?),
            "max_depth" => loader = loader.max_depth(count(name, &value)?),
            "max_size" => loader = loader.max_size(count(name, &value)?),
            "max_entity_expansion" => loader = loader.max_entity_expansion(count(name, &value)?),
            "threads" => options = options.threads(count(name, &value)?),
            other => return Err(PyTypeError::new_err(format!("there is no option {other:?}"))),
        }
    }
    let task = move |control: &Control, _: &_| {
        let Document { ontology, prefixes, warnings, .. } = read(&loader, control)?;
        let reasoner = Reasoner::with_options(ontology, options.logic(logic));
        Ok((Handle::new(Loaded { reasoner, prefixes, logic }), warnings))
    };
    call::run(call, call::settings(call)?, task)?.map_err(raised)
}

#[pyfunction]
pub fn load_path(path: PathBuf, settings: &Settings<'_>, call: &Call<'_>) -> Outcome {
    load(settings, call, |loader, control| loader.load_path(path, control))
}

#[pyfunction]
pub fn load_bytes(bytes: PyBackedBytes, settings: &Settings<'_>, call: &Call<'_>) -> Outcome {
    let bytes = bytes.to_vec();
    load(settings, call, move |loader, control| loader.load_bytes(&bytes, control))
}
