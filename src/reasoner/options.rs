//! The logic, the budget, and the paper's optimisations as switches.

use crate::engine::Settings;

/// Which axioms a [`Reasoner`](crate::Reasoner) uses.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Logic {
    /// All of OWL 2 DL.
    #[default]
    Owl,
    /// Only what is not [skipped](crate::Ontology::skipped), for a host that wants the FL⊥ part.
    Fl,
}

/// How a [`Reasoner`](crate::Reasoner) works. The logic and the effort decide how much stays
/// unknown. No other option changes an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    threads: usize,
    pub(super) logic: Logic,
    pub(super) settings: Settings,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// All optimisations on, and as many threads as the machine has cores.
    pub const fn new() -> Self {
        let settings = Settings {
            global_caching: true,
            role_filtering: true,
            ancestor_blocking: true,
            eager_bounds: false,
            tiny: false,
            effort: 1,
            verify: false,
            scarce: false,
            keeps_graph: false,
            assumes_built_ins: false,
            whole_seeds: false,
        };
        Self { threads: 0, logic: Logic::Owl, settings }
    }

    /// Which axioms to use.
    #[must_use]
    pub const fn logic(mut self, logic: Logic) -> Self {
        self.logic = logic;
        self
    }

    /// Multiplies the budget for proofs beyond FL⊥, which is counted in work and not in time. The
    /// default is 1, and 0 tries no cases. When the budget is spent, classes stay open. With
    /// `u32::MAX` there is no budget.
    #[must_use]
    pub const fn effort(mut self, effort: u32) -> Self {
        self.settings.effort = effort;
        self
    }

    /// Whether the models that needed no search are checked too, which takes several times as
    /// long. Those that a search found always are. See
    /// [`Statistics::refused_models`](crate::Statistics::refused_models).
    #[must_use]
    pub const fn verify(mut self, on: bool) -> Self {
        self.settings.verify = on;
        self
    }

    /// The most threads that one call may use, its caller's included. 0 means one for each core.
    #[must_use]
    pub const fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Whether a child is blocked by any root that starts with the same names. If not, children
    /// expand in place under the paper's conditions B1–B3, up to 1,024 nodes to a tree.
    #[must_use]
    pub const fn global_caching(mut self, on: bool) -> Self {
        self.settings.global_caching = on;
        self
    }

    /// Whether children are left out on roles that no left-hand side restricts. This is what makes
    /// Horn-FL0 polynomial.
    #[must_use]
    pub const fn role_filtering(mut self, on: bool) -> Self {
        self.settings.role_filtering = on;
        self
    }

    /// Whether the descendants of a blocked node are blocked too (B3). Under global caching a
    /// blocked node has none. Off, it still steps in where a tree would otherwise grow for ever.
    #[must_use]
    pub const fn ancestor_blocking(mut self, on: bool) -> Self {
        self.settings.ancestor_blocking = on;
        self
    }

    /// For tests: tries the upper bound from the first round on.
    #[doc(hidden)]
    #[must_use]
    pub const fn eager_bounds(mut self, on: bool) -> Self {
        self.settings.eager_bounds = on;
        self
    }

    /// For tests: shrinks thresholds, so that small inputs take the paths of large ones.
    #[doc(hidden)]
    #[must_use]
    pub const fn tiny_limits(mut self, on: bool) -> Self {
        self.settings.tiny = on;
        self
    }

    /// For tests: shrinks the budgets, so that small inputs spend them.
    #[doc(hidden)]
    #[must_use]
    pub const fn scarce_budgets(mut self, on: bool) -> Self {
        self.settings.scarce = on;
        self
    }

    /// For tests: puts every pushed name into a child's seed, so that nothing needs an audit.
    #[doc(hidden)]
    #[must_use]
    pub const fn whole_seeds(mut self, on: bool) -> Self {
        self.settings.whole_seeds = on;
        self
    }

    /// The number of threads that a task with this many roots is worth.
    pub(super) fn threads_for(self, roots: usize) -> usize {
        match (roots / self.settings.shard_load(), self.threads) {
            (0 | 1, _) => 1,
            (worth, 0) => std::thread::available_parallelism().map_or(1, usize::from).min(worth),
            (worth, threads) => threads.min(worth),
        }
    }
}
