//! How much of a term FL⊥ can say. It is worked out once, from the operands, when the term is made.

use super::Kind;

/// A set of the properties below.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shape(u8);

impl Shape {
    pub const OUTSIDE: Self = Self(0);
    /// In FL⊥ as it stands. A role has this if it is an ordinary name.
    pub const FL: Self = Self(1);
    /// Some of its meaning can be kept on the left of a GCI.
    pub const LEFT: Self = Self(2);
    /// Some of its meaning can be kept on the right of a GCI.
    pub const RIGHT: Self = Self(4);
    pub const ALL: Self = Self(7);

    pub fn has(self, property: Self) -> bool {
        self.0 & property.0 != 0
    }

    pub fn of_leaf(kind: Kind, text: &str) -> Self {
        let built_in = matches!(
            text.strip_prefix("http://www.w3.org/2002/07/owl#"),
            Some("topObjectProperty" | "bottomObjectProperty")
        );
        if kind == Kind::ObjectProperty && !built_in { Self::ALL } else { Self::OUTSIDE }
    }

    /// `LEFT` and `RIGHT` may promise too much. They only spare the translation useless stand-ins.
    pub fn of_compound(kind: Kind, operands: impl Iterator<Item = Self>) -> Self {
        let (every, some, last) = operands.fold((7, 0, 0), |(e, s, _), o| (e & o.0, s | o.0, o.0));
        let (left, right) = (Self::LEFT.0, Self::RIGHT.0);
        Self(match kind {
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
        })
    }
}
