//! The trees that were offered to a name and wait for its turn.
//!
//! An offer points into one shared buffer, so a set that goes to many names is stored once.

use crate::table::room;

/// A run of trees in the buffer.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Span {
    start: u32,
    len: u32,
}

/// The offers to one name. The default is none.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Queue(u32);

impl Queue {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Offers {
    trees: Vec<u32>,
    /// Each offer with the one before it. A span of length 0 holds a single tree as its start.
    offers: Vec<(Span, Queue)>,
}

fn place(index: usize) -> u32 {
    u32::try_from(index).expect("more than 2^32 offers at once")
}

impl Offers {
    /// Stores at least one tree.
    #[inline]
    pub fn store(&mut self, trees: &[u32]) -> Span {
        if let [only] = *trees {
            return Span { start: only, len: 0 };
        }
        self.trees.extend_from_slice(trees);
        let len = trees.len() as u32;
        Span { start: place(self.trees.len()) - len, len }
    }

    #[inline]
    pub fn push(&mut self, queue: &mut Queue, span: Span) {
        self.offers.push((span, *queue));
        *queue = Queue(place(self.offers.len()));
    }

    /// Visits the offered trees and empties the queue.
    #[inline]
    pub fn drain(&self, queue: &mut Queue, mut visit: impl FnMut(&[u32])) {
        while !queue.is_empty() {
            let (Span { start, len }, before) = &self.offers[queue.0 as usize - 1];
            match len {
                0 => visit(std::slice::from_ref(start)),
                _ => visit(&self.trees[*start as usize..][..*len as usize]),
            }
            *queue = *before;
        }
    }

    /// Reuses the memory. All queues must be empty.
    pub fn clear(&mut self) {
        self.trees.clear();
        self.offers.clear();
    }

    pub fn bytes(&self) -> usize {
        room(&self.trees) + room(&self.offers)
    }
}
