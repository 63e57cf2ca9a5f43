//! The one error type.

use std::time::Duration;

/// The result of a call that can fail or be stopped.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no answer. An error never means "no".
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The call was stopped through its [`Cancel`](crate::Cancel).
    #[error("the call was cancelled")]
    Cancelled,

    /// The call ran out of time.
    #[error("the time limit was reached after {:.2} s; raise it to get an answer", .0.as_secs_f64())]
    TimedOut(Duration),

    /// The call needed more than this many bytes.
    #[error("the memory limit of {0} bytes was reached; raise it to get an answer")]
    MemoryLimit(usize),

    /// An expression is nested more deeply than the ontology allows.
    #[error("an expression is nested more than {0} deep; raise the nesting limit to accept it")]
    TooDeep(u32),

    /// An id or operand does not fit where it was used.
    #[error("{0}")]
    Invalid(String),
}
