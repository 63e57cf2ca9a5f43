//! The blocking pass. It runs between fixpoints of the rules, and decides which node carries the
//! label of each child.

pub(super) mod graft;
pub(super) mod in_place;
