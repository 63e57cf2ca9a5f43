//! How a run can end.

/// The exit statuses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    BadInput = 1,
    BadUsage = 2,
    LimitReached = 3,
    Unsatisfiable = 4,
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

    /// Says in front of the message where the fault lies.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<fl0::Error> for Failure {
    fn from(error: fl0::Error) -> Self {
        use fl0::Error::*;
        match error {
            Cancelled | TimedOut(_) => Self::limit(error.to_string()),
            MemoryLimit(_) => Self::limit(format!("{error} (--max-memory)")),
            TooDeep(_) => Self::limit(format!("{error} (--max-depth)")),
            InputLimit { limit, .. } => Self::limit(match limit {
                fl0::InputLimit::Depth => format!("{error} (--max-depth)"),
                fl0::InputLimit::EntityExpansion => format!("{error} (--max-entity-expansion)"),
                fl0::InputLimit::Size | fl0::InputLimit::Length => format!("{error} (--max-size)"),
                _ => error.to_string(),
            }),
            _ => Self::input(error.to_string()),
        }
    }
}
