//! Names, and the shapes of rule that are made of them.

use crate::tbox::{Arrow, Class, Term};

/// A concept name of the normal form.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(pub u32);

impl Name {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A role of the normal form: a letter of the words that name nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Letter(pub u32);

impl Letter {
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// GCIs in normal form, by shape.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rules {
    /// `A ⊑ B`
    pub subs: Vec<(Name, Name)>,
    /// `A ⊓ B ⊑ C`
    pub ands: Vec<(Name, Name, Name)>,
    /// `A ⊑ ∀r.B`
    pub pushes: Vec<(Name, Letter, Name)>,
    /// `∀r.A ⊑ B`
    pub lifts: Vec<(Letter, Name, Name)>,
    /// `A ⊑ ∀ρ.B` in OWL 2, where ρ can be an inverse and have others below it.
    pub alls: Vec<(Name, Arrow, Name)>,
}

impl Rules {
    pub fn append(&mut self, mut other: Self) {
        self.subs.append(&mut other.subs);
        self.ands.append(&mut other.ands);
        self.pushes.append(&mut other.pushes);
        self.lifts.append(&mut other.lifts);
        self.alls.append(&mut other.alls);
    }

    /// Replaces each name with its entry in `new`.
    pub fn rename(&mut self, new: &[Name]) {
        let rename = |name: &mut Name| *name = new[name.index()];
        self.subs.iter_mut().for_each(|(a, b)| [a, b].into_iter().for_each(rename));
        self.ands.iter_mut().for_each(|(a, b, c)| [a, b, c].into_iter().for_each(rename));
        self.pushes.iter_mut().for_each(|(a, _, b)| [a, b].into_iter().for_each(rename));
        self.alls.iter_mut().for_each(|(a, _, b)| [a, b].into_iter().for_each(rename));
        self.lifts.iter_mut().for_each(|(_, a, b)| [a, b].into_iter().for_each(rename));
    }
}

/// Where a name comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The name that holds wherever this class does.
    Class(Class),
    /// A defined class as it is told, with its definition.
    Defined(Term),
    /// A value restriction on the left.
    Lifted(Letter),
    /// A conjunction on the left.
    Joined,
    /// An existential restriction on the left, or a state on the way along a chain.
    Found,
    Individual(Term),
    /// The nodes that are their own neighbour on this letter.
    Loop(Letter),
    /// These have their places in the [`Meanings`](super::Meanings).
    Witness(u32),
    Limit(u32),
    Clause(u32),
    Range(u32),
    Doubt(u32),
    Other,
}
