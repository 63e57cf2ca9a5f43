//! Lower and upper bounds in OWL 2. All that a forest derives is entailed, so it is a lower bound at
//! any time. A model is an upper bound. A question is settled once the two agree.

mod common;
pub(super) mod findings;
mod gaps;
pub(super) mod unravel;
