//! Axioms to and from the types of [horned-owl](horned_owl), without a file in between.
//!
//! [`Loader::load_horned`](super::Loader::load_horned) takes a whole ontology.
//!
//! ```
//! use fl0::owl::horned::{self, horned_owl};
//! use fl0::{Control, Reasoner, owl::Loader};
//! use horned_owl::model::{Build, Component, MutableOntology, SubClassOf};
//! use horned_owl::ontology::set::SetOntology;
//!
//! let build = Build::new_rc();
//! let below = |sub: &str, sup: &str| {
//!     Component::from(SubClassOf { sub: build.class(sub).into(), sup: build.class(sup).into() })
//! };
//! let mut theirs = SetOntology::new();
//! theirs.insert(below("urn:cat", "urn:pet"));
//! theirs.insert(below("urn:pet", "urn:animal"));
//! theirs.insert(below("urn:cat", "urn:animal"));
//!
//! let control = Control::new();
//! let reasoner = Reasoner::new(Loader::new().load_horned(&theirs, &control)?.ontology);
//! let taxonomy = reasoner.classify(&control)?;
//! let inferred = horned::hierarchy(reasoner.ontology(), &taxonomy, &build);
//! assert!(taxonomy.is_complete() && inferred.contains(&below("urn:cat", "urn:pet")));
//! assert!(!inferred.contains(&below("urn:cat", "urn:animal")));
//! # Ok::<(), fl0::Error>(())
//! ```

mod components;

/// The version of horned-owl whose types these are.
pub use horned_owl;
use horned_owl::model::{Build, ClassExpression, Component, EquivalentClasses, ForIRI, SubClassOf};

use self::components::Writer;
use super::read::horned::{axiom, term};
use crate::{Axiom, Class, Concept, Ontology, Result, Taxonomy};

/// Builds the axiom of a component without adding it, for a question or an edit. An annotation or a
/// part of the header has none.
pub fn to_axiom<A: ForIRI>(ontology: &Ontology, component: &Component<A>) -> Result<Option<Axiom>> {
    axiom(ontology, component)?.map(|term| ontology.to_axiom(term)).transpose()
}

/// Builds the concept of a class expression.
pub fn to_concept<A: ForIRI>(
    ontology: &Ontology,
    expression: &ClassExpression<A>,
) -> Result<Concept> {
    ontology.to_concept(term(ontology, expression)?)
}

/// An axiom as a component, such as one of a [`Justification`](crate::Justification).
///
/// A literal comes back in one spelling: a string has no datatype, and a language tag is in lower
/// case. Fails for what horned-owl cannot hold: input that was not understood, a cardinality past
/// 2³², an unknown facet, a rule about a data value of a named individual, and nesting past 200.
pub fn to_component<A: ForIRI>(
    ontology: &Ontology,
    axiom: Axiom,
    build: &Build<A>,
) -> Result<Component<A>> {
    Writer { ontology, build }.component(axiom.into())
}

/// The inferred hierarchy: an `EquivalentClasses` for each node of several classes, and a
/// `SubClassOf` for each direct superclass. Ask the taxonomy whether it is complete.
pub fn hierarchy<A: ForIRI>(
    ontology: &Ontology,
    taxonomy: &Taxonomy,
    build: &Build<A>,
) -> Vec<Component<A>> {
    let name = |class: &Class| ClassExpression::from(build.class(ontology.name(*class)));
    let mut components = Vec::new();
    for node in taxonomy.nodes() {
        let classes = taxonomy.classes(node);
        if classes.len() > 1 {
            components.push(EquivalentClasses(classes.iter().map(name).collect()).into());
        }
        for &parent in taxonomy.parents(node).iter().filter(|_| node != taxonomy.bottom()) {
            let (sub, sup) = (name(&classes[0]), name(&taxonomy.classes(parent)[0]));
            components.push(SubClassOf { sub, sup }.into());
        }
    }
    components
}
