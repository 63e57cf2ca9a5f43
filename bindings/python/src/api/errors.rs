//! From the library's errors to the exceptions of `_errors.py`.

use fl0::Error;
use pyo3::prelude::*;

pub fn raise(py: Python<'_>, error: Error) -> PyErr {
    let message = error.to_string();
    let name = match &error {
        Error::Io { kind, .. } => return std::io::Error::new(*kind, message).into(),
        Error::Cancelled => "CancelledError",
        Error::TimedOut(_) => "TimedOutError",
        Error::MemoryLimit(_) => "MemoryLimitError",
        Error::TooDeep(_) | Error::InputLimit { .. } => "InputLimitError",
        Error::Invalid(_) => "InvalidError",
        Error::Syntax { .. } | Error::Refused { .. } => "DocumentError",
        _ => "Error",
    };
    let make = || {
        let exception = py.import("fl0._errors")?.call_method1(name, (message,))?;
        if let Error::Syntax { line, .. } = error {
            exception.setattr("line", line)?;
        }
        Ok(PyErr::from_value(exception))
    };
    make().unwrap_or_else(|failure| failure)
}
