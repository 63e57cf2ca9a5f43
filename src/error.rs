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

    /// A document could not be opened or read.
    #[error("{file}: {message}")]
    Io {
        /// The document's path or name.
        file: String,
        /// The system's class of the failure.
        kind: std::io::ErrorKind,
        /// The cause.
        message: String,
    },

    /// A document is not an ontology, or is malformed.
    #[error("{file}{}: {message}", Line(*.line))]
    Syntax {
        /// The document's path or name.
        file: String,
        /// The line, counted from 1, if it is known.
        line: Option<u64>,
        /// The cause.
        message: String,
    },

    /// A document goes past one of the limits on input.
    #[error("{file}{}: {}", Line(*.line), .limit.explain(*.max))]
    InputLimit {
        /// The document's path or name.
        file: String,
        /// The line, counted from 1, if it is known.
        line: Option<u64>,
        /// Which limit it is.
        limit: InputLimit,
        /// The limit's value.
        max: u64,
    },

    /// Strict reading met axioms that would be skipped.
    #[error("{file}: strict reading refuses {count} axiom(s) that would be skipped, such as:\n  {}", .examples.join("\n  "))]
    Refused {
        /// The document's path or name.
        file: String,
        /// How many axioms would be skipped.
        count: usize,
        /// The first few, as text.
        examples: Vec<String>,
    },
}

/// A limit on what a document may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputLimit {
    /// The nesting of expressions.
    Depth,
    /// The bytes that XML entities, or the terms of JSON-LD contexts, expand to.
    EntityExpansion,
    /// The bytes of a document after decompression.
    Size,
    /// The bytes of one line, or of one text that spans lines. It is a share of the size limit.
    Length,
}

impl InputLimit {
    fn explain(self, max: u64) -> String {
        let (fault, limit) = match self {
            Self::Depth => (format!("an expression is nested more than {max} deep"), "nesting"),
            Self::EntityExpansion => (
                format!("XML entities or JSON-LD contexts expand to more than {max} bytes"),
                "entity expansion",
            ),
            Self::Length => (format!("a line or a text has more than {max} bytes"), "size"),
            Self::Size => (format!("the document has more than {max} bytes"), "size"),
        };
        format!("{fault}; raise the {limit} limit to accept it")
    }
}

/// Shows as `:12`, or as nothing.
struct Line(Option<u64>);

impl std::fmt::Display for Line {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}
