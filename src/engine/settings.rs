//! The switches and thresholds of the engine. None changes an answer but the effort, through `budget.rs`.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Settings {
    pub global_caching: bool,
    pub role_filtering: bool,
    pub ancestor_blocking: bool,
    /// Try the upper bound before every blocking pass.
    pub eager_bounds: bool,
    /// Shrink the thresholds below, so that small tests reach the code for large inputs.
    pub tiny: bool,
    /// Multiplies the budgets for OWL 2. The greatest value lifts them.
    pub effort: u32,
    /// Put the models that needed no search to the checker too.
    pub verify: bool,
    /// Shrink those budgets, so that small tests spend them.
    pub scarce: bool,
    /// Have a search keep the graph of its first model of the individuals.
    pub keeps_graph: bool,
    /// Take the built-ins of SWRL that are not known to hold. What is found is then an upper bound.
    pub assumes_built_ins: bool,
    /// Put every pushed name into the seed, so that nothing needs an audit.
    pub whole_seeds: bool,
}

impl Settings {
    /// The room for nodes in a set that is no bitmap yet.
    pub const INLINE: usize = 7;

    pub(super) fn pick<T>(self, usual: T, tiny: T) -> T {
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

    /// A child that has changed its blocker this often gets a tree of its own. Each move plants a
    /// seed as large as all before it, so one new name a round would cost quadratic time.
    pub fn most_moves(self) -> u32 {
        self.pick(24, 1)
    }

    /// Trees are dealt out to shards in runs of two to this power.
    pub fn run_bits(self) -> u32 {
        self.pick(9, 1)
    }

    /// The most nodes that a set holds inline.
    pub fn inline_nodes(self) -> usize {
        self.pick(Self::INLINE, 1)
    }

    /// From this size on, new nodes are passed along as a bitmap instead of a list.
    pub fn dense_gain(self) -> usize {
        self.pick(1024, 3)
    }

    /// A pass ends once it has planted this many trees, whose work is counted only after it.
    pub fn trees_per_pass(self) -> usize {
        self.pick(1 << 14, 2)
    }

    /// The least number of tests with one superclass that is worth a walk through the whole forest.
    pub fn sieve_load(self) -> usize {
        self.pick(64, 1)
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
