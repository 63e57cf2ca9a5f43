//! Errors that name their document.

use std::io;

use crate::{Error, InputLimit, Result};

/// A document's name, which all its errors carry.
#[derive(Debug, Clone)]
pub struct Origin(pub String);

impl Origin {
    pub fn syntax(&self, line: Option<u64>, message: impl Into<String>) -> Error {
        // Messages quote the input, which must not steer a terminal.
        let message = message.into().replace(char::is_control, " ");
        Error::Syntax { file: self.0.clone(), line, message }
    }

    pub fn limit(&self, line: Option<u64>, limit: InputLimit, max: u64) -> Error {
        Error::InputLimit { file: self.0.clone(), line, limit, max }
    }

    pub fn io(&self, error: &io::Error) -> Error {
        Error::Io { file: self.0.clone(), kind: error.kind(), message: error.to_string() }
    }

    /// Gives a place to an error that has none.
    pub fn locate(&self, line: Option<u64>, error: Error) -> Error {
        match error {
            Error::Invalid(message) => self.syntax(line, message),
            Error::TooDeep(max) => self.limit(line, InputLimit::Depth, max.into()),
            other => other,
        }
    }
}

/// A fault that gets its file and line from the reader's loop.
pub fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}
