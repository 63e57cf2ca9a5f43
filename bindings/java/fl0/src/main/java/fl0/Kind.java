package fl0;

/**
 * The constructor of a {@link Term}: the logical part of OWL 2, with SWRL rules. A leaf holds text,
 * and every other kind holds the operands that its description lists.
 */
public enum Kind {
  /** Leaf: an IRI. */
  CLASS(0, "Class"),
  /** Leaf: an IRI. */
  OBJECT_PROPERTY(1, "ObjectProperty"),
  /** Leaf: an IRI. */
  DATA_PROPERTY(2, "DataProperty"),
  /** Leaf: an IRI. */
  NAMED_INDIVIDUAL(3, "NamedIndividual"),
  /** Leaf: a node id, without {@code _:}. */
  ANONYMOUS_INDIVIDUAL(4, "AnonymousIndividual"),
  /** Leaf: an IRI. */
  DATATYPE(5, "Datatype"),
  /** Leaf: a string, or the lexical form inside another literal. */
  LITERAL(6, "Literal"),
  /** Leaf: a language tag. */
  LANGUAGE(7, "Language"),
  /** Leaf: a cardinality in decimal digits. */
  NUMBER(8, "Number"),
  /** Leaf: the IRI of a facet or a built-in. */
  IRI(9, "Iri"),
  /** Leaf: the IRI of a rule variable. */
  VARIABLE(10, "Variable"),
  /** Lexical form, datatype. */
  TYPED_LITERAL(11, "TypedLiteral"),
  /** Lexical form, language. */
  LANGUAGE_LITERAL(12, "LanguageLiteral"),
  /** Object property. */
  OBJECT_INVERSE_OF(13, "ObjectInverseOf"),
  /** One or more roles. */
  OBJECT_PROPERTY_CHAIN(14, "ObjectPropertyChain"),
  /** Concepts; none means ⊤. */
  OBJECT_INTERSECTION_OF(20, "ObjectIntersectionOf"),
  /** Role, concept. */
  OBJECT_ALL_VALUES_FROM(21, "ObjectAllValuesFrom"),
  /** Concepts; none means ⊥. */
  OBJECT_UNION_OF(22, "ObjectUnionOf"),
  /** Concept. */
  OBJECT_COMPLEMENT_OF(23, "ObjectComplementOf"),
  /** Role, concept. */
  OBJECT_SOME_VALUES_FROM(24, "ObjectSomeValuesFrom"),
  /** Individuals. */
  OBJECT_ONE_OF(25, "ObjectOneOf"),
  /** Role, individual. */
  OBJECT_HAS_VALUE(26, "ObjectHasValue"),
  /** Role. */
  OBJECT_HAS_SELF(27, "ObjectHasSelf"),
  /** Number, role, concept (⊤ if unqualified). */
  OBJECT_MIN_CARDINALITY(28, "ObjectMinCardinality"),
  /** Number, role, concept (⊤ if unqualified). */
  OBJECT_MAX_CARDINALITY(29, "ObjectMaxCardinality"),
  /** Number, role, concept (⊤ if unqualified). */
  OBJECT_EXACT_CARDINALITY(30, "ObjectExactCardinality"),
  /** Data property, data range. */
  DATA_SOME_VALUES_FROM(31, "DataSomeValuesFrom"),
  /** Data property, data range. */
  DATA_ALL_VALUES_FROM(32, "DataAllValuesFrom"),
  /** Data property, literal. */
  DATA_HAS_VALUE(33, "DataHasValue"),
  /** Number, data property, data range (rdfs:Literal if unqualified). */
  DATA_MIN_CARDINALITY(34, "DataMinCardinality"),
  /** Number, data property, data range (rdfs:Literal if unqualified). */
  DATA_MAX_CARDINALITY(35, "DataMaxCardinality"),
  /** Number, data property, data range (rdfs:Literal if unqualified). */
  DATA_EXACT_CARDINALITY(36, "DataExactCardinality"),
  /** One or more data ranges. */
  DATA_INTERSECTION_OF(40, "DataIntersectionOf"),
  /** One or more data ranges. */
  DATA_UNION_OF(41, "DataUnionOf"),
  /** Data range. */
  DATA_COMPLEMENT_OF(42, "DataComplementOf"),
  /** Literals. */
  DATA_ONE_OF(43, "DataOneOf"),
  /** Datatype, then facet restrictions. */
  DATATYPE_RESTRICTION(44, "DatatypeRestriction"),
  /** Facet, literal. */
  FACET_RESTRICTION(45, "FacetRestriction"),
  /** A class, property, named individual or datatype. */
  DECLARATION(50, "Declaration"),
  /** Subclass, superclass. */
  SUB_CLASS_OF(51, "SubClassOf"),
  /** Concepts. */
  EQUIVALENT_CLASSES(52, "EquivalentClasses"),
  /** Concepts. One that stands twice is empty. */
  DISJOINT_CLASSES(53, "DisjointClasses"),
  /** Class, then its parts. */
  DISJOINT_UNION(54, "DisjointUnion"),
  /** Role, concept. */
  OBJECT_PROPERTY_RANGE(55, "ObjectPropertyRange"),
  /** Role, concept. */
  OBJECT_PROPERTY_DOMAIN(56, "ObjectPropertyDomain"),
  /** Role or chain, role. */
  SUB_OBJECT_PROPERTY_OF(57, "SubObjectPropertyOf"),
  /** Roles. */
  EQUIVALENT_OBJECT_PROPERTIES(58, "EquivalentObjectProperties"),
  /** Roles. */
  DISJOINT_OBJECT_PROPERTIES(59, "DisjointObjectProperties"),
  /** Role, role. */
  INVERSE_OBJECT_PROPERTIES(60, "InverseObjectProperties"),
  /** Role. */
  FUNCTIONAL_OBJECT_PROPERTY(61, "FunctionalObjectProperty"),
  /** Role. */
  INVERSE_FUNCTIONAL_OBJECT_PROPERTY(62, "InverseFunctionalObjectProperty"),
  /** Role. */
  REFLEXIVE_OBJECT_PROPERTY(63, "ReflexiveObjectProperty"),
  /** Role. */
  IRREFLEXIVE_OBJECT_PROPERTY(64, "IrreflexiveObjectProperty"),
  /** Role. */
  SYMMETRIC_OBJECT_PROPERTY(65, "SymmetricObjectProperty"),
  /** Role. */
  ASYMMETRIC_OBJECT_PROPERTY(66, "AsymmetricObjectProperty"),
  /** Role. */
  TRANSITIVE_OBJECT_PROPERTY(67, "TransitiveObjectProperty"),
  /** Data property, data property. */
  SUB_DATA_PROPERTY_OF(68, "SubDataPropertyOf"),
  /** Data properties. */
  EQUIVALENT_DATA_PROPERTIES(69, "EquivalentDataProperties"),
  /** Data properties. */
  DISJOINT_DATA_PROPERTIES(70, "DisjointDataProperties"),
  /** Data property, concept. */
  DATA_PROPERTY_DOMAIN(71, "DataPropertyDomain"),
  /** Data property, data range. */
  DATA_PROPERTY_RANGE(72, "DataPropertyRange"),
  /** Data property. */
  FUNCTIONAL_DATA_PROPERTY(73, "FunctionalDataProperty"),
  /** Datatype, data range. */
  DATATYPE_DEFINITION(74, "DatatypeDefinition"),
  /** Concept, then roles and data properties. */
  HAS_KEY(75, "HasKey"),
  /** Individuals. */
  SAME_INDIVIDUAL(76, "SameIndividual"),
  /** Individuals. */
  DIFFERENT_INDIVIDUALS(77, "DifferentIndividuals"),
  /** Concept, individual. */
  CLASS_ASSERTION(78, "ClassAssertion"),
  /** Role, source, target. */
  OBJECT_PROPERTY_ASSERTION(79, "ObjectPropertyAssertion"),
  /** Role, source, target. */
  NEGATIVE_OBJECT_PROPERTY_ASSERTION(80, "NegativeObjectPropertyAssertion"),
  /** Data property, individual, literal. */
  DATA_PROPERTY_ASSERTION(81, "DataPropertyAssertion"),
  /** Data property, individual, literal. */
  NEGATIVE_DATA_PROPERTY_ASSERTION(82, "NegativeDataPropertyAssertion"),
  /** Body, head. */
  DL_SAFE_RULE(83, "DLSafeRule"),
  /** Leaf: input that might carry logic and was not understood. It could mean anything. */
  UNPARSED(84, "Unparsed"),
  /** Leaf: the IRI of an import that was not found. It could mean anything. */
  MISSING_IMPORT(85, "MissingImport"),
  /** Rule atoms. */
  BODY(90, "Body"),
  /** Rule atoms. */
  HEAD(91, "Head"),
  /** Concept, individual or variable. */
  CLASS_ATOM(92, "ClassAtom"),
  /** Data range, literal or variable. */
  DATA_RANGE_ATOM(93, "DataRangeAtom"),
  /** Role, then two individuals or variables. */
  OBJECT_PROPERTY_ATOM(94, "ObjectPropertyAtom"),
  /** Data property, individual or variable, literal or variable. */
  DATA_PROPERTY_ATOM(95, "DataPropertyAtom"),
  /** Built-in, then literals or variables. */
  BUILT_IN_ATOM(96, "BuiltInAtom"),
  /** Two individuals or variables. */
  SAME_INDIVIDUAL_ATOM(97, "SameIndividualAtom"),
  /** Two individuals or variables. */
  DIFFERENT_INDIVIDUALS_ATOM(98, "DifferentIndividualsAtom");

  private static final Kind[] BY_CODE = new Kind[256];

  static {
    for (Kind kind : values()) {
      BY_CODE[kind.code] = kind;
    }
  }

  /** The number that stands for this kind in the C API. */
  final int code;

  private final String keyword;

  Kind(int code, String keyword) {
    this.code = code;
    this.keyword = keyword;
  }

  /** The kind with this code, or null. */
  static Kind of(int code) {
    return BY_CODE[code];
  }

  /** Whether terms of this kind hold text and not operands. */
  public boolean isLeaf() {
    return code <= VARIABLE.code || this == UNPARSED || this == MISSING_IMPORT;
  }

  boolean isCompoundConcept() {
    return code >= OBJECT_INTERSECTION_OF.code && code < DATA_INTERSECTION_OF.code;
  }

  boolean isAxiom() {
    return code >= DECLARATION.code && code < BODY.code;
  }

  /** The keyword in functional syntax, such as {@code SubClassOf}. */
  @Override
  public String toString() {
    return keyword;
  }
}
