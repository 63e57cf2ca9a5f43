//! Questions about one concept or one inclusion.

pub(super) mod claim;
pub(super) mod inquiry;
pub(super) mod locate;
pub(super) mod subsumers;
pub(super) mod subsumption;
