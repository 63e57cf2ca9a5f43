//! How a run can end.

/// The exit statuses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    BadInput = 1,
    BadUsage = 2,
    LimitReached = 3,
    /// An unsatisfiable class, an offender of `--fail-on`, or a difference.
    Found = 4,
    Incomplete = 5,
}

/// Why a run gave no answer.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn input(message: String) -> Self {
        Self { status: Status::BadInput, message }
    }

    pub fn usage(message: String) -> Self {
        Self { status: Status::BadUsage, message }
    }

    pub fn limit(message: String) -> Self {
        Self { status: Status::LimitReached, message }
    }

    pub fn refusal(message: String) -> Self {
        Self { status: Status::Found, message }
    }

    /// Says in front of the message where the fault lies.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        use crate::Error::*;
        match error {
            Cancelled | TimedOut(_) => Self::limit(error.to_string()),
            MemoryLimit(_) => Self::limit(format!("{error} (--max-memory)")),
            TooDeep(_) => Self::limit(format!("{error} (--max-depth)")),
            InputLimit { limit, .. } => Self::limit(match limit {
                crate::InputLimit::Depth => format!("{error} (--max-depth)"),
                crate::InputLimit::EntityExpansion => format!("{error} (--max-entity-expansion)"),
                crate::InputLimit::Size | crate::InputLimit::Length => {
                    format!("{error} (--max-size)")
                }
            }),
            _ => Self::input(error.to_string()),
        }
    }
}
