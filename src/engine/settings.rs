//! The switches and thresholds of the engine. None of them changes an answer.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Settings {
    pub global_caching: bool,
    pub role_filtering: bool,
    pub ancestor_blocking: bool,
    /// Try the upper bound before every blocking pass.
    pub eager_bounds: bool,
    /// Shrink the thresholds below, so that small tests reach the code for large inputs.
    pub tiny: bool,
}

impl Settings {
    fn pick<T>(self, usual: T, tiny: T) -> T {
        if self.tiny { tiny } else { usual }
    }

    /// The largest word that a node may have. With global caching every child is grafted.
    pub fn last_word(self) -> u32 {
        if self.global_caching { 0 } else { self.pick(u32::MAX, 15) }
    }

    /// The most children that one tree has in place.
    pub fn room_in_place(self) -> usize {
        self.pick(1024, 8)
    }

    /// Trees are dealt out to shards in runs of two to this power.
    pub fn run_bits(self) -> u32 {
        self.pick(9, 1)
    }

    /// The most nodes that a set holds inline.
    pub fn inline_nodes(self) -> usize {
        self.pick(super::forest::node_set::INLINE, 1)
    }

    /// From this size on, new nodes are passed along as a bitmap instead of a list.
    pub fn dense_gain(self) -> usize {
        self.pick(1024, 3)
    }

    /// The least number of items that is worth a thread of its own.
    pub fn thread_load(self) -> usize {
        self.pick(150, 6)
    }

    /// The least number of classes that is worth a shard of its own.
    pub fn shard_load(self) -> usize {
        self.pick(4000, 1)
    }
}
