//! The codes of [`Kind`](crate::Kind), spelled out because cbindgen does not expand macros. A test
//! holds the two together.

/// The constructor of a term: an `FL0_KIND_*`, named as in OWL 2 functional syntax. A leaf holds
/// text. Every other kind takes the operands that its comment lists.
pub type fl0_kind = u32;

/// Leaf: an IRI.
pub const FL0_KIND_CLASS: fl0_kind = 0;
/// Leaf: an IRI.
pub const FL0_KIND_OBJECT_PROPERTY: fl0_kind = 1;
/// Leaf: an IRI.
pub const FL0_KIND_DATA_PROPERTY: fl0_kind = 2;
/// Leaf: an IRI.
pub const FL0_KIND_NAMED_INDIVIDUAL: fl0_kind = 3;
/// Leaf: a node id, without `_:`.
pub const FL0_KIND_ANONYMOUS_INDIVIDUAL: fl0_kind = 4;
/// Leaf: an IRI.
pub const FL0_KIND_DATATYPE: fl0_kind = 5;
/// Leaf: a string, or the lexical form inside another literal.
pub const FL0_KIND_LITERAL: fl0_kind = 6;
/// Leaf: a language tag.
pub const FL0_KIND_LANGUAGE: fl0_kind = 7;
/// Leaf: a cardinality in decimal digits.
pub const FL0_KIND_NUMBER: fl0_kind = 8;
/// Leaf: the IRI of a facet or a built-in.
pub const FL0_KIND_IRI: fl0_kind = 9;
/// Leaf: the IRI of a rule variable.
pub const FL0_KIND_VARIABLE: fl0_kind = 10;
/// Lexical form, datatype.
pub const FL0_KIND_TYPED_LITERAL: fl0_kind = 11;
/// Lexical form, language.
pub const FL0_KIND_LANGUAGE_LITERAL: fl0_kind = 12;
/// Object property.
pub const FL0_KIND_OBJECT_INVERSE_OF: fl0_kind = 13;
/// One or more roles.
pub const FL0_KIND_OBJECT_PROPERTY_CHAIN: fl0_kind = 14;
/// Concepts; none means `FL0_THING`.
pub const FL0_KIND_OBJECT_INTERSECTION_OF: fl0_kind = 20;
/// Role, concept.
pub const FL0_KIND_OBJECT_ALL_VALUES_FROM: fl0_kind = 21;
/// Concepts; none means `FL0_NOTHING`.
pub const FL0_KIND_OBJECT_UNION_OF: fl0_kind = 22;
/// Concept.
pub const FL0_KIND_OBJECT_COMPLEMENT_OF: fl0_kind = 23;
/// Role, concept.
pub const FL0_KIND_OBJECT_SOME_VALUES_FROM: fl0_kind = 24;
/// Individuals.
pub const FL0_KIND_OBJECT_ONE_OF: fl0_kind = 25;
/// Role, individual.
pub const FL0_KIND_OBJECT_HAS_VALUE: fl0_kind = 26;
/// Role.
pub const FL0_KIND_OBJECT_HAS_SELF: fl0_kind = 27;
/// Number, role, concept (`FL0_THING` if unqualified).
pub const FL0_KIND_OBJECT_MIN_CARDINALITY: fl0_kind = 28;
/// Number, role, concept (`FL0_THING` if unqualified).
pub const FL0_KIND_OBJECT_MAX_CARDINALITY: fl0_kind = 29;
/// Number, role, concept (`FL0_THING` if unqualified).
pub const FL0_KIND_OBJECT_EXACT_CARDINALITY: fl0_kind = 30;
/// Data property, data range.
pub const FL0_KIND_DATA_SOME_VALUES_FROM: fl0_kind = 31;
/// Data property, data range.
pub const FL0_KIND_DATA_ALL_VALUES_FROM: fl0_kind = 32;
/// Data property, literal.
pub const FL0_KIND_DATA_HAS_VALUE: fl0_kind = 33;
/// Number, data property, data range (rdfs:Literal if unqualified).
pub const FL0_KIND_DATA_MIN_CARDINALITY: fl0_kind = 34;
/// Number, data property, data range (rdfs:Literal if unqualified).
pub const FL0_KIND_DATA_MAX_CARDINALITY: fl0_kind = 35;
/// Number, data property, data range (rdfs:Literal if unqualified).
pub const FL0_KIND_DATA_EXACT_CARDINALITY: fl0_kind = 36;
/// One or more data ranges.
pub const FL0_KIND_DATA_INTERSECTION_OF: fl0_kind = 40;
/// One or more data ranges.
pub const FL0_KIND_DATA_UNION_OF: fl0_kind = 41;
/// Data range.
pub const FL0_KIND_DATA_COMPLEMENT_OF: fl0_kind = 42;
/// Literals.
pub const FL0_KIND_DATA_ONE_OF: fl0_kind = 43;
/// Datatype, then facet restrictions.
pub const FL0_KIND_DATATYPE_RESTRICTION: fl0_kind = 44;
/// Facet, literal.
pub const FL0_KIND_FACET_RESTRICTION: fl0_kind = 45;
/// A class, property, named individual or datatype.
pub const FL0_KIND_DECLARATION: fl0_kind = 50;
/// Subclass, superclass.
pub const FL0_KIND_SUB_CLASS_OF: fl0_kind = 51;
/// Concepts.
pub const FL0_KIND_EQUIVALENT_CLASSES: fl0_kind = 52;
/// Concepts. One that stands twice is empty.
pub const FL0_KIND_DISJOINT_CLASSES: fl0_kind = 53;
/// Class, then its parts.
pub const FL0_KIND_DISJOINT_UNION: fl0_kind = 54;
/// Role, concept.
pub const FL0_KIND_OBJECT_PROPERTY_RANGE: fl0_kind = 55;
/// Role, concept.
pub const FL0_KIND_OBJECT_PROPERTY_DOMAIN: fl0_kind = 56;
/// Role or chain, role.
pub const FL0_KIND_SUB_OBJECT_PROPERTY_OF: fl0_kind = 57;
/// Roles.
pub const FL0_KIND_EQUIVALENT_OBJECT_PROPERTIES: fl0_kind = 58;
/// Roles.
pub const FL0_KIND_DISJOINT_OBJECT_PROPERTIES: fl0_kind = 59;
/// Role, role.
pub const FL0_KIND_INVERSE_OBJECT_PROPERTIES: fl0_kind = 60;
/// Role.
pub const FL0_KIND_FUNCTIONAL_OBJECT_PROPERTY: fl0_kind = 61;
/// Role.
pub const FL0_KIND_INVERSE_FUNCTIONAL_OBJECT_PROPERTY: fl0_kind = 62;
/// Role.
pub const FL0_KIND_REFLEXIVE_OBJECT_PROPERTY: fl0_kind = 63;
/// Role.
pub const FL0_KIND_IRREFLEXIVE_OBJECT_PROPERTY: fl0_kind = 64;
/// Role.
pub const FL0_KIND_SYMMETRIC_OBJECT_PROPERTY: fl0_kind = 65;
/// Role.
pub const FL0_KIND_ASYMMETRIC_OBJECT_PROPERTY: fl0_kind = 66;
/// Role.
pub const FL0_KIND_TRANSITIVE_OBJECT_PROPERTY: fl0_kind = 67;
/// Data property, data property.
pub const FL0_KIND_SUB_DATA_PROPERTY_OF: fl0_kind = 68;
/// Data properties.
pub const FL0_KIND_EQUIVALENT_DATA_PROPERTIES: fl0_kind = 69;
/// Data properties.
pub const FL0_KIND_DISJOINT_DATA_PROPERTIES: fl0_kind = 70;
/// Data property, concept.
pub const FL0_KIND_DATA_PROPERTY_DOMAIN: fl0_kind = 71;
/// Data property, data range.
pub const FL0_KIND_DATA_PROPERTY_RANGE: fl0_kind = 72;
/// Data property.
pub const FL0_KIND_FUNCTIONAL_DATA_PROPERTY: fl0_kind = 73;
/// Datatype, data range.
pub const FL0_KIND_DATATYPE_DEFINITION: fl0_kind = 74;
/// Concept, then roles and data properties.
pub const FL0_KIND_HAS_KEY: fl0_kind = 75;
/// Individuals.
pub const FL0_KIND_SAME_INDIVIDUAL: fl0_kind = 76;
/// Individuals.
pub const FL0_KIND_DIFFERENT_INDIVIDUALS: fl0_kind = 77;
/// Concept, individual.
pub const FL0_KIND_CLASS_ASSERTION: fl0_kind = 78;
/// Role, source, target.
pub const FL0_KIND_OBJECT_PROPERTY_ASSERTION: fl0_kind = 79;
/// Role, source, target.
pub const FL0_KIND_NEGATIVE_OBJECT_PROPERTY_ASSERTION: fl0_kind = 80;
/// Data property, individual, literal.
pub const FL0_KIND_DATA_PROPERTY_ASSERTION: fl0_kind = 81;
/// Data property, individual, literal.
pub const FL0_KIND_NEGATIVE_DATA_PROPERTY_ASSERTION: fl0_kind = 82;
/// Body, head.
pub const FL0_KIND_DL_SAFE_RULE: fl0_kind = 83;
/// Leaf: input that might carry logic and was not understood. It could mean anything.
pub const FL0_KIND_UNPARSED: fl0_kind = 84;
/// Leaf: the IRI of an import that was not found. It could mean anything.
pub const FL0_KIND_MISSING_IMPORT: fl0_kind = 85;
/// Rule atoms.
pub const FL0_KIND_BODY: fl0_kind = 90;
/// Rule atoms.
pub const FL0_KIND_HEAD: fl0_kind = 91;
/// Concept, individual or variable.
pub const FL0_KIND_CLASS_ATOM: fl0_kind = 92;
/// Data range, literal or variable.
pub const FL0_KIND_DATA_RANGE_ATOM: fl0_kind = 93;
/// Role, then two individuals or variables.
pub const FL0_KIND_OBJECT_PROPERTY_ATOM: fl0_kind = 94;
/// Data property, individual or variable, literal or variable.
pub const FL0_KIND_DATA_PROPERTY_ATOM: fl0_kind = 95;
/// Built-in, then literals or variables.
pub const FL0_KIND_BUILT_IN_ATOM: fl0_kind = 96;
/// Two individuals or variables.
pub const FL0_KIND_SAME_INDIVIDUAL_ATOM: fl0_kind = 97;
/// Two individuals or variables.
pub const FL0_KIND_DIFFERENT_INDIVIDUALS_ATOM: fl0_kind = 98;
