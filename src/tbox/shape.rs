//! How much of a term FL⊥ can say, and the rules can find. It is worked out once, from the operands, when the term is made.

use super::Kind;

/// A set of the properties below.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shape(u8);

impl Shape {
    /// In FL⊥ as it stands. A role has this if it is an ordinary name.
    pub const FL: Self = Self(1);
    /// Some of its meaning can be kept on the left of a GCI.
    pub const LEFT: Self = Self(2);
    /// Some of its meaning can be kept on the right of a GCI.
    pub const RIGHT: Self = Self(4);
    /// The rules find all nodes in it, with no need to try cases.
    pub const HORN: Self = Self(8);
    /// It does not shrink when the classes in it grow.
    pub const MONOTONE: Self = Self(16);
    pub const ALL: Self = Self(31);
    /// What every term has that is no concept.
    const INERT: Self = Self(Self::HORN.0 | Self::MONOTONE.0);

    pub fn has(self, property: Self) -> bool {
        self.0 & property.0 != 0
    }

    pub fn of_leaf(kind: Kind, text: &str) -> Self {
        let built_in = matches!(
            text.strip_prefix("http://www.w3.org/2002/07/owl#"),
            Some("topObjectProperty" | "bottomObjectProperty")
        );
        match kind {
            Kind::ObjectProperty if !built_in => Self::ALL,
            Kind::Number if !matches!(text, "0" | "1") => Self::MONOTONE,
            _ => Self::INERT,
        }
    }

    /// `LEFT` and `RIGHT` may promise too much. They only spare the translation useless stand-ins.
    pub fn of_compound(kind: Kind, operands: impl Iterator<Item = Self>) -> Self {
        let (every, some, last) = operands.fold((31, 0, 0), |(e, s, _), o| (e & o.0, s | o.0, o.0));
        let (left, right) = (Self::LEFT.0, Self::RIGHT.0);
        let inert = match kind {
            Kind::StandIn => Self::INERT.0,
            Kind::ObjectComplementOf
            | Kind::ObjectMaxCardinality
            | Kind::ObjectExactCardinality => 0,
            Kind::ObjectAllValuesFrom
            | Kind::DataAllValuesFrom
            | Kind::DataMaxCardinality
            | Kind::DataExactCardinality => every & Self::MONOTONE.0,
            _ => every & Self::INERT.0,
        };
        let in_fl = match kind {
            Kind::StandIn => Self::ALL.0,
            Kind::ObjectIntersectionOf => every | (some & right),
            // An empty filler on the left still leaves ∀r.⊥.
            Kind::ObjectAllValuesFrom => every | left,
            Kind::ObjectUnionOf => some & (left | right),
            Kind::ObjectComplementOf
            | Kind::ObjectMaxCardinality
            | Kind::ObjectExactCardinality => left | right,
            Kind::ObjectMinCardinality => left | right,
            Kind::ObjectSomeValuesFrom => last & right,
            Kind::SubClassOf
            | Kind::EquivalentClasses
            | Kind::DisjointClasses
            | Kind::ObjectPropertyRange => every,
            _ => 0,
        };
        Self(in_fl & !Self::INERT.0 | inert)
    }
}
