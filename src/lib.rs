//! A reasoner for OWL 2 DL that proves its results complete. It grew from a method for the
//! description logics FL0 and FL⊥, in which it is always exact.
//!
//! Build an [`Ontology`], hand it to a [`Reasoner`], and ask.
//!
//! ```
//! use fl0::{Answer, Control, Ontology, Reasoner};
//!
//! let mut tbox = Ontology::new();
//! let [falafel, pulse, plant, vegan] = ["Falafel", "Pulse", "Plant", "Vegan"].map(|n| tbox.class(n));
//! let ingredient = tbox.role("ingredient");
//! tbox.add(tbox.subclass_of(pulse, plant))?;
//! tbox.add(tbox.subclass_of(falafel, tbox.all(ingredient, pulse)))?;
//! tbox.add(tbox.equivalent([vegan.into(), tbox.all(ingredient, plant)]))?;
//!
//! let reasoner = Reasoner::new(tbox);
//! let control = Control::new().timeout(std::time::Duration::from_secs(10));
//! assert_eq!(reasoner.subsumes(falafel, vegan, &control)?, Answer::Yes);
//!
//! let taxonomy = reasoner.classify(&control)?;
//! let node = taxonomy.node_of(falafel).unwrap();
//! assert_eq!(taxonomy.classes(taxonomy.parents(node)[0]), [vegan]);
//! # Ok::<(), fl0::Error>(())
//! ```
//!
//! # Answers that can be trusted
//!
//! Any OWL 2 axiom can be added. [`Answer::Yes`] and [`Answer::No`] hold for the whole ontology.
//! Where there is no proof either way, the answer is [`Answer::Unknown`] and a class is
//! [open](Reasoner::open_classes). A call that is stopped through its [`Control`] returns an
//! [`Error`], and the reasoner stays usable.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `owl` (default) | the module `owl`, which reads and writes files; it uses horned-owl, which is LGPL-3.0 |
//! | `cli` (default) | the `fl0` command |

#[cfg(feature = "cli")]
#[doc(hidden)] // Public only for the binary and the Python package. Any release may change it.
pub mod cli;
mod control;
mod engine;
mod error;
#[doc(hidden)] // Public only for the tests. Rust programs have no use for it.
pub mod ffi;
#[cfg(feature = "owl")]
pub mod owl;
mod reasoner;
mod table;
mod tbox;

pub use control::{Cancel, Control, Progress, Stage};
pub use error::{Error, InputLimit, Result};
pub use reasoner::{
    Answer, CounterExample, Element, Example, Fact, FactFilter, Facts, Found, Justification, Logic,
    Model, ModelNode, Node, OpenClass, Options, Position, Reasoner, Relation, Split, Statistics,
    Step, Taxonomy,
};
pub use reasoner::{Change, ChangeKind, Diagnosis, Diff, Flaw, RelationGraph, RootCause, Suspect};
pub use tbox::{Axiom, Cause, Class, Concept, Doubt, Fragment, Kind, Ontology, Place, Role, Term};

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../docs/explain.md")]
struct ExplainPage;
