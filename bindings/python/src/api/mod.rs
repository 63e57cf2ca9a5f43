//! The services, as functions on a [`handle::Handle`] that take and give plain data.
//!
//! To add one, write a function around `handle.ask`, export it in `lib.rs`, declare it in
//! `_native.pyi`, and give `Reasoner` a method for it.

pub mod axioms;
mod call;
pub mod classes;
pub mod curation;
pub mod doubts;
mod errors;
pub mod facts;
pub mod fork;
mod handle;
pub mod load;
mod names;
pub mod relations;
mod statements;
pub mod taxonomy;
pub mod why;

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use clap::ValueEnum;
use fl0::{Class, Error, Ontology, Result};
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;

use self::call::Limits;
use fl0::cli::output::Out;

/// Sorted IRIs, and whether it is certain that none is missing.
type Names = (Vec<String>, bool);

fn iris(ontology: &Ontology, classes: impl IntoIterator<Item = Class>) -> Vec<String> {
    let mut iris: Vec<_> = classes.into_iter().map(|class| ontology.name(class).into()).collect();
    iris.sort_unstable();
    iris
}

/// The value that the command line knows by this name.
fn choice<T: ValueEnum>(noun: &str, name: &str) -> Result<T> {
    T::from_str(name, true).map_err(|_| {
        let values = T::value_variants().iter().filter_map(T::to_possible_value);
        let names: Vec<_> = values.map(|value| value.get_name().to_owned()).collect();
        Error::Invalid(format!("there is no {noun} {name:?}; choose from {}", names.join(", ")))
    })
}

/// An argument that counts something. Python's own error for a negative one would not name it.
fn count<'py, T>(name: &str, value: &Bound<'py, PyAny>) -> PyResult<T>
where
    T: for<'a> FromPyObject<'a, 'py, Error = PyErr>,
{
    value.extract().or_else(|error: PyErr| {
        if !error.is_instance_of::<PyOverflowError>(value.py()) {
            return Err(error);
        }
        let fault = if value.lt(0)? { "must not be negative" } else { "is too large" };
        Err(errors::raise(value.py(), Error::Invalid(format!("{name} {fault}: {value}"))))
    })
}

/// The text that one of the command's writers gives.
fn written(limits: &Limits, write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<String> {
    struct Buffer(Rc<RefCell<Vec<u8>>>, Limits);

    impl Write for Buffer {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1.check(self.0.borrow().len() + bytes.len()).map_err(io::Error::other)?;
            self.0.borrow_mut().write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let bytes = Rc::new(RefCell::new(Vec::new()));
    let mut out = Out::new(Box::new(Buffer(bytes.clone(), limits.clone())));
    let text = write(&mut out)
        .and_then(|()| out.flush())
        .and_then(|()| String::from_utf8(bytes.take()).map_err(io::Error::other));
    text.map_err(|error| error.downcast().unwrap_or_else(|other| Error::Invalid(other.to_string())))
}
