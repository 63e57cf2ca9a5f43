//! What a forest is made of: the names of nodes, sets of them, the seeds of trees, and the rules and
//! names that a forest adds to its program.

pub(super) mod learned;
pub(super) mod seeds;
pub(super) mod set;
pub(super) mod site;
