//! The reserved IRIs that have a part in the mapping from RDF to OWL.

use crate::owl::read::vocabulary::{OWL, RDF, RDFS, SWRL};

macro_rules! words {
    ($($namespace:ident { $($word:ident $local:literal)* })*) => {
        /// The first nodes of every graph, in this order.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Word { $($($word,)*)* }

        /// Each word with its namespace and local name.
        pub const WORDS: &[(Word, &str, &str)] = &[$($((Word::$word, $namespace, $local),)*)*];
    };
}

words! {
    RDF {
        Type "type" First "first" Rest "rest" Nil "nil" List "List" Property "Property"
        Statement "Statement" Subject "subject" Predicate "predicate" Object "object"
        Value "value" Bag "Bag" Seq "Seq" Alt "Alt" Description "Description"
        Reifies "reifies"
    }
    RDFS {
        SubClassOf "subClassOf" SubPropertyOf "subPropertyOf" Domain "domain" Range "range"
        RdfsClass "Class" Datatype "Datatype" Label "label" Comment "comment" SeeAlso "seeAlso"
        IsDefinedBy "isDefinedBy" Member "member" Resource "Resource"
    }
    OWL {
        Ontology "Ontology" Imports "imports" VersionIri "versionIRI" VersionInfo "versionInfo"
        PriorVersion "priorVersion" CompatibleWith "backwardCompatibleWith"
        IncompatibleWith "incompatibleWith" Deprecated "deprecated"
        DeprecatedClass "DeprecatedClass" DeprecatedProperty "DeprecatedProperty"

        Class "Class" Thing "Thing" Nothing "Nothing" Restriction "Restriction"
        DataRange "DataRange" OwlDatatype "Datatype" NamedIndividual "NamedIndividual"
        ObjectProperty "ObjectProperty" DatatypeProperty "DatatypeProperty"
        AnnotationProperty "AnnotationProperty" OntologyProperty "OntologyProperty"
        TopObjectProperty "topObjectProperty" BottomObjectProperty "bottomObjectProperty"
        TopDataProperty "topDataProperty" BottomDataProperty "bottomDataProperty"
        Functional "FunctionalProperty" InverseFunctional "InverseFunctionalProperty"
        Transitive "TransitiveProperty" Symmetric "SymmetricProperty"
        Asymmetric "AsymmetricProperty" Reflexive "ReflexiveProperty"
        Irreflexive "IrreflexiveProperty"

        EquivalentClass "equivalentClass" DisjointWith "disjointWith"
        DisjointUnionOf "disjointUnionOf" EquivalentProperty "equivalentProperty"
        PropertyDisjointWith "propertyDisjointWith" InverseOf "inverseOf"
        PropertyChainAxiom "propertyChainAxiom" HasKey "hasKey" SameAs "sameAs"
        DifferentFrom "differentFrom" AllDisjointClasses "AllDisjointClasses"
        AllDisjointProperties "AllDisjointProperties" AllDifferent "AllDifferent"
        Members "members" DistinctMembers "distinctMembers"
        NegativeAssertion "NegativePropertyAssertion" SourceIndividual "sourceIndividual"
        AssertionProperty "assertionProperty" TargetIndividual "targetIndividual"
        TargetValue "targetValue"

        IntersectionOf "intersectionOf" UnionOf "unionOf" ComplementOf "complementOf"
        OneOf "oneOf" OnProperty "onProperty" SomeValuesFrom "someValuesFrom"
        AllValuesFrom "allValuesFrom" HasValue "hasValue" HasSelf "hasSelf"
        Min "minCardinality" Max "maxCardinality" Exactly "cardinality"
        QualifiedMin "minQualifiedCardinality" QualifiedMax "maxQualifiedCardinality"
        QualifiedExactly "qualifiedCardinality" OnClass "onClass" OnDataRange "onDataRange"
        DatatypeComplementOf "datatypeComplementOf" OnDatatype "onDatatype"
        WithRestrictions "withRestrictions"
        SelfRestriction "SelfRestriction" PropertyChain "propertyChain"

        Axiom "Axiom" Annotation "Annotation" AnnotatedSource "annotatedSource"
        AnnotatedProperty "annotatedProperty" AnnotatedTarget "annotatedTarget"
    }
    SWRL {
        Imp "Imp" Body "body" Head "head" AtomList "AtomList" Variable "Variable"
        BuiltinClass "Builtin" ClassAtom "ClassAtom" DataRangeAtom "DataRangeAtom"
        ObjectAtom "IndividualPropertyAtom" DataAtom "DatavaluedPropertyAtom"
        SameAtom "SameIndividualAtom" DifferentAtom "DifferentIndividualsAtom"
        BuiltinAtom "BuiltinAtom" ClassPredicate "classPredicate"
        PropertyPredicate "propertyPredicate" AtomRange "dataRange" Builtin "builtin"
        Argument1 "argument1" Argument2 "argument2" Arguments "arguments"
    }
}

/// The names that DAML+OIL and the drafts of OWL had for what OWL 2 calls otherwise.
const FORMER_NAMES: [(&str, Word); 32] = {
    use Word::*;
    [
        ("toClass", AllValuesFrom),
        ("hasClass", SomeValuesFrom),
        ("hasClassQ", OnClass),
        ("valuesFrom", OnClass),
        ("cardinalityQ", QualifiedExactly),
        ("minCardinalityQ", QualifiedMin),
        ("maxCardinalityQ", QualifiedMax),
        ("sameClassAs", EquivalentClass),
        ("samePropertyAs", EquivalentProperty),
        ("sameIndividualAs", SameAs),
        ("differentIndividualFrom", DifferentFrom),
        ("UniqueProperty", Functional),
        ("UnambiguousProperty", InverseFunctional),
        ("AntisymmetricProperty", Asymmetric),
        ("DataProperty", DatatypeProperty),
        ("ObjectRestriction", Restriction),
        ("DataRestriction", Restriction),
        ("FunctionalObjectProperty", Functional),
        ("FunctionalDataProperty", Functional),
        ("subObjectPropertyOf", SubPropertyOf),
        ("subDataPropertyOf", SubPropertyOf),
        ("equivalentObjectProperty", EquivalentProperty),
        ("equivalentDataProperty", EquivalentProperty),
        ("disjointObjectProperties", PropertyDisjointWith),
        ("disjointDataProperties", PropertyDisjointWith),
        ("objectPropertyDomain", Domain),
        ("dataPropertyDomain", Domain),
        ("objectPropertyRange", Range),
        ("dataPropertyRange", Range),
        ("subject", Subject),
        ("predicate", Predicate),
        ("object", Object),
    ]
};

impl Word {
    /// The word that an IRI of one of OWL's forerunners stands for.
    pub fn from_former(iri: &str) -> Option<Self> {
        let (namespace, local) = iri.strip_prefix("http://www.")?.split_once('#')?;
        let renamed = || FORMER_NAMES.iter().find(|pair| pair.0 == local).map(|pair| pair.1);
        match namespace {
            "w3.org/2002/07/owl" => renamed(),
            "w3.org/2006/12/owl11" | "w3.org/2006/12/owl2" | "daml.org/2001/03/daml+oil" => {
                let same = |entry: &&(Word, &str, &str)| entry.2 == local && entry.1 != SWRL;
                renamed().or(WORDS.iter().rfind(same).map(|entry| entry.0))
            }
            _ => None,
        }
    }

    /// Whether this is the local name of a logical word, and not also a common one for annotations.
    pub fn is_spelt(local: &str) -> bool {
        use Word::*;
        let is_logic = |word: Word| word.is_logic() && !matches!(word, Type | Body | Head);
        WORDS.iter().any(|&(word, _, own)| own == local && is_logic(word))
    }

    /// Whether a triple with this predicate says something, and is not just about another.
    pub fn is_logic(self) -> bool {
        use Word::*;
        !self.is_annotation()
            && !matches!(self, AnnotatedSource | AnnotatedProperty | AnnotatedTarget)
    }

    /// Whether this is a property that carries no logic.
    pub fn is_annotation(self) -> bool {
        use Word::*;
        matches!(
            self,
            Label
                | Comment
                | SeeAlso
                | IsDefinedBy
                | Member
                | VersionInfo
                | PriorVersion
                | CompatibleWith
                | IncompatibleWith
                | Deprecated
                | Subject
                | Predicate
                | Object
                | Value
                | Reifies
        )
    }

    /// Whether this property says what kind of expression its subject is.
    pub fn is_constructor(self) -> bool {
        use Word::*;
        matches!(
            self,
            IntersectionOf
                | UnionOf
                | ComplementOf
                | OneOf
                | SomeValuesFrom
                | AllValuesFrom
                | HasValue
                | HasSelf
                | Min
                | Max
                | Exactly
                | QualifiedMin
                | QualifiedMax
                | QualifiedExactly
                | DatatypeComplementOf
                | OnDatatype
        )
    }
}

/// Whether an IRI lies in a namespace of logic: OWL's, a forerunner's, or a misspelling of one.
/// A triple that uses such an IRI and is not understood might mean anything.
pub fn is_reserved(iri: &str) -> bool {
    const NAMESPACES: [&str; 8] = [
        "www.w3.org/2002/07/owl",
        "www.w3.org/1999/02/22-rdf-syntax-ns",
        "www.w3.org/2000/01/rdf-schema",
        "www.w3.org/2003/11/swrl#",
        "www.w3.org/2006/12/owl",
        "www.w3.org/TR/1999/PR-rdf-schema",
        "www.daml.org/2001/03/daml",
        "www.daml.org/2000/12/daml",
    ];
    let is_container_item = iri.strip_prefix(RDF).is_some_and(|local| local.starts_with('_'));
    let rest = iri.strip_prefix("http://").or(iri.strip_prefix("https://")).unwrap_or_default();
    !is_container_item && NAMESPACES.iter().any(|namespace| rest.starts_with(namespace))
}
