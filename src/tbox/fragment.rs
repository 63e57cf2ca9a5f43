//! The fragments of FL⊥ that the paper tells apart by complexity.

use std::fmt;

use super::{Class, Kind, Ontology, Term, TermMap};

/// A logic between Horn-FL0 and FL⊥.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fragment {
    /// No ⊤ or ⊥, and no value restriction on the left. Subsumption is in PTime.
    HornFl0,
    /// No ⊤ or ⊥. Subsumption is ExpTime-complete.
    Fl0,
    /// Value restrictions on the left only as in `A ⊓ ∀r.B ⊑ ⊥`. Subsumption is PSpace-complete.
    HornFlBottom,
    /// Value restrictions on the left only where the right is ⊥. Subsumption is ExpTime-complete.
    HornFlBottomPlus,
    /// Names, ⊓, ∀, ⊤ and ⊥ anywhere. Subsumption is ExpTime-complete.
    FlBottom,
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::HornFl0 => "Horn-FL0",
            Self::Fl0 => "FL0",
            Self::HornFlBottom => "Horn-FL⊥",
            Self::HornFlBottomPlus => "Horn-FL⊥+",
            Self::FlBottom => "FL⊥",
        })
    }
}

/// What is left of an FL⊥ concept after `∀r.⊤` and ⊤ and ⊥ inside conjunctions are simplified.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Gist {
    #[default]
    Top,
    Bottom,
    Other {
        /// The number of value restrictions, nested ones included. It saturates.
        restrictions: u8,
        has_bottom: bool,
    },
}

impl Gist {
    const NAME: Self = Self::Other { restrictions: 0, has_bottom: false };

    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Bottom, _) | (_, Self::Bottom) => Self::Bottom,
            (Self::Top, only) | (only, Self::Top) => only,
            _ => Self::Other {
                restrictions: self.restrictions().saturating_add(other.restrictions()),
                has_bottom: self.has_bottom() || other.has_bottom(),
            },
        }
    }

    fn restricted(self) -> Self {
        match self {
            Self::Top => Self::Top,
            _ => Self::Other {
                restrictions: self.restrictions().saturating_add(1),
                has_bottom: self.has_bottom(),
            },
        }
    }

    fn restrictions(self) -> u8 {
        if let Self::Other { restrictions, .. } = self { restrictions } else { 0 }
    }

    fn has_bottom(self) -> bool {
        matches!(self, Self::Bottom | Self::Other { has_bottom: true, .. })
    }
}

/// The gist of every FL⊥ concept built so far.
pub(super) struct Gists(TermMap<Gist>);

impl Gists {
    pub fn new(ontology: &Ontology) -> Self {
        let mut gists = Self(TermMap::default());
        for term in ontology.non_class_terms() {
            let operands = ontology.operands(term);
            *gists.0.get_mut(term) = match ontology.kind(term) {
                Kind::ObjectIntersectionOf => gists.all_of(operands),
                Kind::ObjectAllValuesFrom => gists.of(operands[1]).restricted(),
                _ => Gist::NAME,
            };
        }
        gists
    }

    pub fn of(&self, term: Term) -> Gist {
        match term.as_class() {
            Some(Class::THING) => Gist::Top,
            Some(Class::NOTHING) => Gist::Bottom,
            Some(_) => Gist::NAME,
            None => self.0.get(term),
        }
    }

    pub fn all_of(&self, terms: &[Term]) -> Gist {
        terms.iter().fold(Gist::Top, |gist, &term| gist.and(self.of(term)))
    }
}

impl Ontology {
    /// The smallest fragment that holds the part of this ontology that lies in FL⊥.
    pub fn fragment(&self) -> Fragment {
        let gcis = self.gcis();
        let gists = Gists::new(self);
        let (mut top_or_bottom, mut horn_plus, mut most_restrictions) = (false, true, 0);
        for gci in gcis {
            let (sub, sup) = (gists.all_of(&gci.sub), gists.of(gci.sup));
            if sub != Gist::Bottom && sup != Gist::Top {
                top_or_bottom |= sub == Gist::Top || sub.has_bottom() || sup.has_bottom();
                horn_plus &= sub.restrictions() == 0 || sup == Gist::Bottom;
                most_restrictions = most_restrictions.max(sub.restrictions());
            }
        }
        match (top_or_bottom, horn_plus, most_restrictions) {
            (false, _, 0) => Fragment::HornFl0,
            (false, _, _) => Fragment::Fl0,
            (true, true, 0 | 1) => Fragment::HornFlBottom,
            (true, true, _) => Fragment::HornFlBottomPlus,
            (true, false, _) => Fragment::FlBottom,
        }
    }
}
