//! Flat tables of lists, which are cheap to build, copy and drop.

mod lists;
mod rows;

pub(crate) use lists::{List, Lists};
pub(crate) use rows::Rows;

/// Spreads a stored 32-bit hash over the 64 bits that a hash table looks at.
pub(crate) fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The memory of a buffer that is emptied and filled again. All of it has mostly been touched.
pub(crate) fn room<T>(buffer: &Vec<T>) -> usize {
    buffer.capacity() * size_of::<T>()
}

/// The memory of a small vector, for which the allocator's own bytes count.
pub(crate) fn block<T>(vector: &Vec<T>) -> usize {
    if vector.capacity() == 0 { 0 } else { room(vector).max(16) + 16 }
}
