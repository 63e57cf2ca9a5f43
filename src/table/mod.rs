//! Flat tables of lists, which are cheap to build, copy and drop.

mod lists;
mod rows;

pub(crate) use lists::{List, Lists};
pub(crate) use rows::Rows;

/// Spreads a stored 32-bit hash over the 64 bits that a hash table looks at.
pub(crate) fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
