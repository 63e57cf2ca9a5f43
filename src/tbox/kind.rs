//! The grammar of terms: the logical part of OWL 2, with SWRL rules.
//!
//! With the whole grammar here, files and all bindings get the same treatment.

/// What a term can be used as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Concept,
    /// An object property or its inverse.
    Role,
    Individual,
    DataRange,
    Literal,
    Atom,
    Axiom,
    /// A part that fits only where its kind is asked for by name.
    Part,
}

/// What an operand must be.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Slot {
    Any(Sort),
    OneOf(&'static [Kind]),
}

impl Slot {
    pub fn accepts(self, kind: Kind) -> bool {
        match self {
            Self::Any(sort) => kind.sort() == sort,
            Self::OneOf(kinds) => kinds.contains(&kind),
        }
    }
}

/// The operands of a kind: the fixed ones, then any number of `rest`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Signature {
    pub fixed: &'static [Slot],
    pub rest: Option<Slot>,
}

const C: Slot = Slot::Any(Sort::Concept);
const R: Slot = Slot::Any(Sort::Role);
const I: Slot = Slot::Any(Sort::Individual);
const DR: Slot = Slot::Any(Sort::DataRange);
const LIT: Slot = Slot::Any(Sort::Literal);
const ATOM: Slot = Slot::Any(Sort::Atom);

macro_rules! slots {
    ($($name:ident = $($kind:ident)|+;)*) => {
        $(const $name: Slot = Slot::OneOf(&[$(Kind::$kind),+]);)*
    };
}

slots! {
    CLASS = Class;
    OP = ObjectProperty;
    DP = DataProperty;
    DT = Datatype;
    N = Number;
    TEXT = Literal;
    LANG = Language;
    IRI = Iri;
    FACET = FacetRestriction;
    BODY = Body;
    HEAD = Head;
    SUB = ObjectProperty | ObjectInverseOf | ObjectPropertyChain;
    KEY = ObjectProperty | ObjectInverseOf | DataProperty;
    ENTITY = Class | ObjectProperty | DataProperty | NamedIndividual | Datatype;
    IARG = NamedIndividual | AnonymousIndividual | Variable;
    DARG = Literal | TypedLiteral | LanguageLiteral | Variable;
}

macro_rules! kinds {
    (@some) => { None };
    (@some $value:expr) => { Some($value) };
    ($($code:literal $name:ident: $sort:ident $([$($fixed:ident)* $(; $rest:ident)?])? $doc:literal)*) => {
        /// The constructor of a [`Term`](super::Term), named as in OWL 2 functional syntax.
        ///
        /// A leaf holds text; every other kind holds operands. The codes never change.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        #[repr(u8)]
        pub enum Kind {
            $(#[doc = $doc] $name = $code,)*
        }

        impl Kind {
            /// The number that stands for this kind in the C API.
            pub const fn code(self) -> u32 {
                self as u32
            }

            /// The kind with this [`code`](Self::code).
            pub const fn from_code(code: u32) -> Option<Self> {
                match code {
                    $($code => Some(Self::$name),)*
                    _ => None,
                }
            }

            /// The name of the variant, which is the keyword in functional syntax if there is one.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }

            /// The kind with this [`name`](Self::name).
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub(crate) const fn sort(self) -> Sort {
                match self {
                    $(Self::$name => Sort::$sort,)*
                }
            }

            /// The operands that this kind takes, or `None` for a leaf.
            pub(crate) const fn signature(self) -> Option<Signature> {
                match self {
                    $(Self::$name => kinds!(@some $(Signature {
                        fixed: &[$($fixed),*],
                        rest: kinds!(@some $($rest)?),
                    })?),)*
                }
            }
        }
    };
}

kinds! {
    0 Class: Concept "Leaf: an IRI."
    1 ObjectProperty: Role "Leaf: an IRI."
    2 DataProperty: Part "Leaf: an IRI."
    3 NamedIndividual: Individual "Leaf: an IRI."
    4 AnonymousIndividual: Individual "Leaf: a node id, without `_:`."
    5 Datatype: DataRange "Leaf: an IRI."
    6 Literal: Literal "Leaf: a string, or the lexical form inside another literal."
    7 Language: Part "Leaf: a language tag."
    8 Number: Part "Leaf: a cardinality in decimal digits."
    9 Iri: Part "Leaf: the IRI of a facet or a built-in."
    10 Variable: Part "Leaf: the IRI of a rule variable."
    11 TypedLiteral: Literal [TEXT DT] "Lexical form, datatype."
    12 LanguageLiteral: Literal [TEXT LANG] "Lexical form, language."
    13 ObjectInverseOf: Role [OP] "Object property."
    14 ObjectPropertyChain: Part [R; R] "One or more roles."

    20 ObjectIntersectionOf: Concept [; C] "Concepts; none means ⊤."
    21 ObjectAllValuesFrom: Concept [R C] "Role, concept."
    22 ObjectUnionOf: Concept [; C] "Concepts; none means ⊥."
    23 ObjectComplementOf: Concept [C] "Concept."
    24 ObjectSomeValuesFrom: Concept [R C] "Role, concept."
    25 ObjectOneOf: Concept [; I] "Individuals."
    26 ObjectHasValue: Concept [R I] "Role, individual."
    27 ObjectHasSelf: Concept [R] "Role."
    28 ObjectMinCardinality: Concept [N R C] "Number, role, concept (⊤ if unqualified)."
    29 ObjectMaxCardinality: Concept [N R C] "Number, role, concept (⊤ if unqualified)."
    30 ObjectExactCardinality: Concept [N R C] "Number, role, concept (⊤ if unqualified)."
    31 DataSomeValuesFrom: Concept [DP DR] "Data property, data range."
    32 DataAllValuesFrom: Concept [DP DR] "Data property, data range."
    33 DataHasValue: Concept [DP LIT] "Data property, literal."
    34 DataMinCardinality: Concept [N DP DR] "Number, data property, data range (rdfs:Literal if unqualified)."
    35 DataMaxCardinality: Concept [N DP DR] "Number, data property, data range (rdfs:Literal if unqualified)."
    36 DataExactCardinality: Concept [N DP DR] "Number, data property, data range (rdfs:Literal if unqualified)."
    37 StandIn: Concept [C] "Concept. A hidden name for it, which only the reasoner makes."

    40 DataIntersectionOf: DataRange [DR; DR] "One or more data ranges."
    41 DataUnionOf: DataRange [DR; DR] "One or more data ranges."
    42 DataComplementOf: DataRange [DR] "Data range."
    43 DataOneOf: DataRange [; LIT] "Literals."
    44 DatatypeRestriction: DataRange [DT; FACET] "Datatype, then facet restrictions."
    45 FacetRestriction: Part [IRI LIT] "Facet, literal."

    50 Declaration: Axiom [ENTITY] "A class, property, named individual or datatype."
    51 SubClassOf: Axiom [C C] "Subclass, superclass."
    52 EquivalentClasses: Axiom [; C] "Concepts."
    53 DisjointClasses: Axiom [; C] "Concepts. One that stands twice is empty."
    54 DisjointUnion: Axiom [CLASS; C] "Class, then its parts."
    55 ObjectPropertyRange: Axiom [R C] "Role, concept."
    56 ObjectPropertyDomain: Axiom [R C] "Role, concept."
    57 SubObjectPropertyOf: Axiom [SUB R] "Role or chain, role."
    58 EquivalentObjectProperties: Axiom [; R] "Roles."
    59 DisjointObjectProperties: Axiom [; R] "Roles."
    60 InverseObjectProperties: Axiom [R R] "Role, role."
    61 FunctionalObjectProperty: Axiom [R] "Role."
    62 InverseFunctionalObjectProperty: Axiom [R] "Role."
    63 ReflexiveObjectProperty: Axiom [R] "Role."
    64 IrreflexiveObjectProperty: Axiom [R] "Role."
    65 SymmetricObjectProperty: Axiom [R] "Role."
    66 AsymmetricObjectProperty: Axiom [R] "Role."
    67 TransitiveObjectProperty: Axiom [R] "Role."
    68 SubDataPropertyOf: Axiom [DP DP] "Data property, data property."
    69 EquivalentDataProperties: Axiom [; DP] "Data properties."
    70 DisjointDataProperties: Axiom [; DP] "Data properties."
    71 DataPropertyDomain: Axiom [DP C] "Data property, concept."
    72 DataPropertyRange: Axiom [DP DR] "Data property, data range."
    73 FunctionalDataProperty: Axiom [DP] "Data property."
    74 DatatypeDefinition: Axiom [DT DR] "Datatype, data range."
    75 HasKey: Axiom [C; KEY] "Concept, then roles and data properties."
    76 SameIndividual: Axiom [; I] "Individuals."
    77 DifferentIndividuals: Axiom [; I] "Individuals."
    78 ClassAssertion: Axiom [C I] "Concept, individual."
    79 ObjectPropertyAssertion: Axiom [R I I] "Role, source, target."
    80 NegativeObjectPropertyAssertion: Axiom [R I I] "Role, source, target."
    81 DataPropertyAssertion: Axiom [DP I LIT] "Data property, individual, literal."
    82 NegativeDataPropertyAssertion: Axiom [DP I LIT] "Data property, individual, literal."
    83 DLSafeRule: Axiom [BODY HEAD] "Body, head."
    84 Unparsed: Axiom "Leaf: input that might carry logic and was not understood. It could mean anything."
    85 MissingImport: Axiom "Leaf: the IRI of an import that was not found. It could mean anything."

    90 Body: Part [; ATOM] "Rule atoms."
    91 Head: Part [; ATOM] "Rule atoms."
    92 ClassAtom: Atom [C IARG] "Concept, individual or variable."
    93 DataRangeAtom: Atom [DR DARG] "Data range, literal or variable."
    94 ObjectPropertyAtom: Atom [R IARG IARG] "Role, then two individuals or variables."
    95 DataPropertyAtom: Atom [DP IARG DARG] "Data property, individual or variable, literal or variable."
    96 BuiltInAtom: Atom [IRI; DARG] "Built-in, then literals or variables."
    97 SameIndividualAtom: Atom [IARG IARG] "Two individuals or variables."
    98 DifferentIndividualsAtom: Atom [IARG IARG] "Two individuals or variables."
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}
