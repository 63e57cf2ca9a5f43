//! The public tasks: subsumption, the taxonomy, models and edits.

mod classify;
mod curation;
mod delegation;
mod edits;
mod entailment;
mod explain;
mod lazy;
mod model;
mod options;
mod questions;
mod route;
mod services;

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use classify::Classification;
pub use classify::open::OpenClass;
pub use classify::taxonomy::{Node, Taxonomy};
pub use curation::{Change, ChangeKind, Diagnosis, Diff, Flaw, RelationGraph, RootCause, Suspect};
pub use delegation::Split;
use delegation::locality;
use edits::Outdated;
pub use explain::{Justification, Step};
use lazy::Lazy;
pub use model::{CounterExample, Element, Example, Model, ModelNode};
pub use options::{Logic, Options};
pub use questions::locate::Position;
pub use questions::subsumption::Answer;
pub use services::facts::{Fact, FactFilter, Facts};
pub use services::found::{Found, Relation};
#[cfg(feature = "cli")]
pub(crate) use services::probes;

use crate::control::Monitor;
use crate::engine::{Forest, Program, Query, Work};
use crate::{Control, Ontology, Result, Term};

/// Answers questions about an [`Ontology`].
///
/// Nothing is computed until a question needs it. Questions take `&self`, so many threads can ask
/// at once. What is reported as entailed always is, and [`Answer::Unknown`] marks what is neither
/// proved nor refuted.
pub struct Reasoner {
    ontology: Ontology,
    options: Options,
    /// The part of the ontology that is in FL⊥, and the whole.
    program: Lazy<Program>,
    owl_program: Lazy<Program>,
    is_owl: OnceLock<bool>,
    /// Set once the individuals are known to have a model.
    is_consistent: OnceLock<()>,
    classification: Lazy<Classification>,
    /// The last classification, if there were edits since.
    outdated: Mutex<Option<Outdated>>,
    /// Small forests of earlier queries, kept for their allocations.
    spare_forests: Mutex<Vec<Forest>>,
    /// A copy of `owl_program` to which earlier questions have added their concepts.
    spare_program: Mutex<Option<Box<Program>>>,
    statistics: Mutex<Statistics>,
    locality: locality::Cache,
    services: services::Cache,
}

/// The work that a reasoner has done since it was made.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Blocking passes.
    pub rounds: u64,
    /// Trees planted: one for each class or query, and one for each distinct seed of a child.
    pub trees: u64,
    /// Pairs of a name and a node that were derived.
    pub facts: u64,
    /// Tries to settle a growing model with an upper bound.
    pub bound_attempts: u64,
    /// Checks of whether the names that were kept out of the children's seeds could matter.
    pub audits: u64,
    /// Classes whose subsumers were computed again because of an edit.
    pub reclassified: u64,
    /// The most working memory that one call held, as the library estimates it.
    pub peak_bytes: u64,
    /// Models that the checker did not accept. Each is a bug in fl0, and leaves an answer unknown
    /// with [`Cause::Bug`](crate::Cause::Bug).
    pub refused_models: u64,
}

/// The data behind these locks is whole between any two statements, so a panic cannot spoil it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Reasoner {
    /// A forest that holds more than this is freed after its query.
    const SPARE_FACTS: u64 = 1 << 17;

    /// A reasoner with the default [`Options`].
    pub fn new(ontology: Ontology) -> Self {
        Self::with_options(ontology, Options::new())
    }

    /// A reasoner with these options.
    pub fn with_options(ontology: Ontology, options: Options) -> Self {
        Self {
            ontology,
            options,
            program: Lazy::default(),
            owl_program: Lazy::default(),
            is_owl: OnceLock::new(),
            is_consistent: OnceLock::new(),
            classification: Lazy::default(),
            outdated: Mutex::default(),
            spare_forests: Mutex::default(),
            spare_program: Mutex::default(),
            statistics: Mutex::default(),
            locality: locality::Cache::default(),
            services: services::Cache::default(),
        }
    }

    /// The ontology, for reading it and for building the concepts of queries and edits.
    pub fn ontology(&self) -> &Ontology {
        &self.ontology
    }

    /// Gives the ontology back.
    pub fn into_ontology(self) -> Ontology {
        self.ontology
    }

    /// The options that the reasoner was made with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The work done so far.
    pub fn statistics(&self) -> Statistics {
        *lock(&self.statistics)
    }

    /// As [`Ontology::set_label`].
    pub fn set_label(&mut self, term: impl Into<Term>, label: &str) {
        self.ontology.set_label(term, label);
    }

    /// Does the set-up that the first question would otherwise include.
    pub fn prepare(&self, control: &Control) -> Result<()> {
        self.main_program(&Self::begin(control)?).map(|_| ())
    }

    fn begin(control: &Control) -> Result<Monitor<'_>> {
        let monitor = Monitor::start(control);
        monitor.limits.check().map(|()| monitor)
    }

    fn owl_program(&self, monitor: &Monitor<'_>) -> Result<&Program> {
        self.owl_program.get_or_make(monitor, || {
            lock(&self.services.discarded).take();
            let ontology = &self.ontology;
            Program::compile_owl(ontology, ontology.axioms(), ontology.classes(), monitor)
        })
    }

    fn program(&self, monitor: &Monitor<'_>) -> Result<&Program> {
        self.program.get_or_make(monitor, || {
            let ontology = &self.ontology;
            Program::compile(ontology, ontology.axioms(), ontology.classes(), monitor)
        })
    }

    /// Lends `task` an empty forest that suits `query` and this many roots.
    fn with_forest<T>(
        &self,
        query: &Query<'_>,
        roots: usize,
        task: impl FnOnce(&mut Forest) -> Result<T>,
    ) -> Result<T> {
        let mut forest = lock(&self.spare_forests).pop().unwrap_or_default();
        forest.reset(query, self.options.threads_for(roots), false);
        let outcome = task(&mut forest);
        let work = forest.work();
        self.count(work);
        if outcome.is_ok() && work.facts <= Self::SPARE_FACTS {
            lock(&self.spare_forests).push(forest);
        }
        outcome
    }

    fn count(&self, work: Work) {
        let mut total = lock(&self.statistics);
        total.rounds += work.rounds;
        total.trees += work.trees;
        total.facts += work.facts;
        total.refused_models += work.refused_models;
        total.audits += work.audits;
        total.bound_attempts += work.bound_attempts;
        total.peak_bytes = total.peak_bytes.max(work.peak_bytes);
    }
}

impl std::fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reasoner")
            .field("ontology", &self.ontology)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
