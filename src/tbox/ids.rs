//! The ids that stand for the parts of an [`Ontology`](super::Ontology).

/// Any part of an ontology: a name, a literal, an expression or an axiom.
///
/// Terms are shared structurally, so equal ids mean equal terms and the reverse. An id has a
/// meaning only in the ontology that made it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Term(u32);

impl Term {
    /// Set in the id of every term but a class, so that classes are numbered densely.
    const OTHER: u32 = 1 << 31;

    /// The number that stands for this term in the C API. It is never `u32::MAX`.
    pub const fn id(self) -> u32 {
        self.0
    }

    /// This term as a class, if it is a class name.
    pub const fn as_class(self) -> Option<Class> {
        if self.0 < Self::OTHER { Some(Class(self)) } else { None }
    }

    pub(crate) const fn from_id(id: u32) -> Self {
        Self(id)
    }

    pub(crate) fn other(index: usize) -> Self {
        assert!(index < Self::OTHER as usize - 1, "more than 2^31 terms");
        Self(Self::OTHER | index as u32)
    }

    /// The term's place among the classes, or among the other terms.
    pub(crate) const fn index(self) -> usize {
        (self.0 & !Self::OTHER) as usize
    }
}

macro_rules! typed_terms {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub(crate) Term);

        impl $name {
            /// The number that stands for this term in the C API.
            pub const fn id(self) -> u32 {
                self.0.id()
            }
        }

        impl From<$name> for Term {
            fn from(typed: $name) -> Term {
                typed.0
            }
        }
    )*};
}

typed_terms! {
    /// A concept name. Ids count up from 0, and the first two are ⊤ and ⊥.
    Class;
    /// A role name, which OWL calls an object property.
    Role;
    /// A class or a class expression.
    Concept;
    /// A statement. Building one does not add it to the ontology.
    Axiom;
}

impl Class {
    /// ⊤, or owl:Thing.
    pub const THING: Self = Self(Term(0));
    /// ⊥, or owl:Nothing.
    pub const NOTHING: Self = Self(Term(1));

    pub(crate) fn from_index(index: usize) -> Self {
        assert!(index < Term::OTHER as usize, "more than 2^31 classes");
        Self(Term(index as u32))
    }

    pub(crate) const fn index(self) -> usize {
        self.0.index()
    }
}

impl Concept {
    /// ⊤, or owl:Thing.
    pub const THING: Self = Self(Class::THING.0);
    /// ⊥, or owl:Nothing.
    pub const NOTHING: Self = Self(Class::NOTHING.0);

    /// This concept as a class, if it is just a name.
    pub const fn as_class(self) -> Option<Class> {
        self.0.as_class()
    }
}

impl From<Class> for Concept {
    fn from(class: Class) -> Self {
        Self(class.0)
    }
}

/// A value for each term, stored densely. Terms that were never set have the default.
#[derive(Debug, Clone, Default)]
pub(crate) struct TermMap<T>([Vec<T>; 2]);

impl<T: Copy + Default> TermMap<T> {
    /// A map with room for this many classes and other terms.
    pub fn sized([classes, others]: [usize; 2]) -> Self {
        Self([vec![T::default(); classes], vec![T::default(); others]])
    }

    #[inline]
    pub fn get(&self, term: Term) -> T {
        let values = &self.0[usize::from(term.as_class().is_none())];
        values.get(term.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub fn get_mut(&mut self, term: Term) -> &mut T {
        let values = &mut self.0[usize::from(term.as_class().is_none())];
        if values.len() <= term.index() {
            values.resize(term.index() + 1, T::default());
        }
        &mut values[term.index()]
    }

    /// The values of the terms that are not classes, by index.
    pub fn non_classes(&self) -> &[T] {
        &self.0[1]
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().flatten()
    }
}
