//! Names as people read them.

use crate::{Class, Ontology, Term};
use rustc_hash::FxHashMap;

use super::escape::Plain;

/// A short name for each of some entities, all different.
pub struct Captions(FxHashMap<Term, String>);

impl Captions {
    /// Takes the label or else the local name, and adds the IRI where two would be the same.
    pub fn new(ontology: &Ontology, entities: impl IntoIterator<Item = Term>) -> Self {
        let mut captions = FxHashMap::default();
        for entity in entities {
            captions.entry(entity).or_insert_with(|| match ontology.label(entity) {
                Some(label) if !label.trim().is_empty() => Plain(label).to_string(),
                _ => expression(ontology, entity),
            });
        }
        let mut uses: FxHashMap<_, usize> = FxHashMap::default();
        for (&entity, caption) in &captions {
            *uses.entry((ontology.kind(entity), caption.clone())).or_default() += 1;
        }
        for (&entity, caption) in &mut captions {
            if uses[&(ontology.kind(entity), caption.clone())] > 1 {
                *caption = format!("{caption} <{}>", Plain(ontology.name(entity)));
            }
        }
        Self(captions)
    }

    pub fn of(&self, entity: impl Into<Term>) -> &str {
        &self.0[&entity.into()]
    }

    /// The captions of `classes` in alphabetical order.
    pub fn sorted(&self, classes: impl IntoIterator<Item = Class>) -> Vec<&str> {
        let mut captions: Vec<_> = classes.into_iter().map(|class| self.of(class)).collect();
        captions.sort_by_cached_key(|caption| (caption.to_lowercase(), *caption));
        captions
    }
}

/// A name, an expression or an axiom in the manner of Manchester syntax, on one line.
pub fn expression<T: Into<Term>>(ontology: &Ontology, term: T) -> String {
    Plain(&ontology.display(term).to_string()).to_string()
}

pub fn sorted_iris<'a>(ontology: &'a Ontology, classes: &[Class]) -> Vec<&'a str> {
    let mut iris: Vec<_> = classes.iter().map(|&class| ontology.name(class)).collect();
    iris.sort_unstable();
    iris
}
