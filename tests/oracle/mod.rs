//! A naive reasoner that follows the FL0wer paper to the letter and shares no code with the library.
//!
//! A test binary takes it in with `#[path = "../oracle/mod.rs"] mod oracle;`. [`for_each_case`] runs
//! a property on seeded random TBoxes, and [`Oracle`] gives the answers to expect.

// Each test binary uses its own part.
#![allow(dead_code, unused_imports)]

mod completion;
mod generate;
mod normal_form;
mod property;
mod syntax;
mod text;

use std::collections::BTreeSet;

use completion::Tree;
pub use generate::{Generator, Profile};
use normal_form::Fl0TBox;
pub use property::{Verdict, for_each_case, same};
pub use syntax::{Axiom, Case, Concept, Name, Role, Signature};
pub use text::{concept, tbox};

/// The names that hold at an element, or `None` if there can be no such element.
pub type Names = Option<BTreeSet<Name>>;

/// The consequences of one TBox. Every call starts from nothing.
#[derive(Clone, Copy)]
pub struct Oracle<'a>(pub &'a [Axiom]);

impl Oracle<'_> {
    /// Whether `sub ⊑ sup` follows: `A ⊑ B` for fresh names with `A ⊑ sub` and `sup ⊑ B`.
    pub fn subsumes(self, sub: &Concept, sup: &Concept) -> bool {
        let model = LeastModel::new(Fl0TBox::new(self.0, sub, sup, &[]), usize::MAX);
        let LeastModel { tbox, tree } = model.expect("there is no limit");
        tree.label_at(&[]).contains(tbox.goal)
    }

    /// Whether every GCI that `axiom` stands for follows.
    pub fn entails(self, axiom: &Axiom) -> bool {
        axiom.gcis().iter().all(|(sub, sup)| self.subsumes(sub, sup))
    }

    pub fn is_satisfiable(self, concept: &Concept) -> bool {
        self.subsumers(concept).is_some()
    }

    /// The names that subsume `concept`.
    pub fn subsumers(self, concept: &Concept) -> Names {
        self.model(concept, &[]).label_at(&[])
    }

    /// The least functional model of `concept`, over the roles that occur and these `roles`.
    pub fn model(self, concept: &Concept, roles: &[Role]) -> LeastModel {
        let tbox = Fl0TBox::new(self.0, concept, &Concept::Bottom, roles);
        LeastModel::new(tbox, usize::MAX).expect("there is no limit")
    }

    /// As [`model`](Self::model), if it is small. One random TBox in a hundred has a model that
    /// would take the oracle longer than all the others together.
    pub fn small_model(self, concept: &Concept, roles: &[Role]) -> Option<LeastModel> {
        LeastModel::new(Fl0TBox::new(self.0, concept, &Concept::Bottom, roles), 400)
    }

    /// Whether every name has a small model.
    pub fn is_quick(self) -> bool {
        let names = Signature::of(self.0).names;
        names.into_iter().all(|name| self.small_model(&name.into(), &[]).is_some())
    }
}

/// A least functional model, read back in the terms of FL⊥.
pub struct LeastModel {
    tbox: Fl0TBox,
    tree: Tree,
}

impl LeastModel {
    fn new(tbox: Fl0TBox, max_size: usize) -> Option<Self> {
        Some(Self { tree: Tree::complete(&tbox, max_size)?, tbox })
    }

    /// The names `B` for which the concept is subsumed by `∀path.B`.
    pub fn label_at(&self, path: &[Role]) -> Names {
        let is_bottom = |end| self.tree.label_at(&path[..end]).contains(self.tbox.bottom);
        if (0..=path.len()).any(is_bottom) {
            return None;
        }
        let label = self.tree.label_at(path);
        let held = self.tbox.names.iter().filter(|&(_, &name)| label.contains(name));
        Some(held.map(|(&name, _)| name).collect())
    }
}
