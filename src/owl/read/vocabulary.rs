//! The IRIs that OWL reserves.

use crate::tbox::Source;

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub const SWRL_BUILTINS: &str = "http://www.w3.org/2003/11/swrlb#";

pub const LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
pub const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

/// The prefixes that a document may use without declaring them.
pub const STANDARD_PREFIXES: [(&str, &str); 5] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD), ("xml", XML)];

/// The annotation property by which a document says that it lacks some of its logic.
///
/// Each use is read as an axiom of the kind [`Unparsed`](crate::Kind::Unparsed), so that no answer
/// rests on what is absent.
pub const INCOMPLETE: &str = "urn:fl0:incomplete";

/// The annotation properties that give a label.
pub const LABELS: [(&str, Source); 4] = [
    ("http://www.w3.org/2000/01/rdf-schema#label", Source::Label),
    ("http://www.w3.org/2004/02/skos/core#prefLabel", Source::Preferred),
    ("http://www.w3.org/2004/02/skos/core#altLabel", Source::Alternative),
    ("http://www.geneontology.org/formats/oboInOwl#shorthand", Source::Id),
];

/// An annotation that is not skipped.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Note {
    Label(Source),
    Incomplete,
    Obsolete,
    ReplacedBy,
    /// The value is an id that was merged into the subject.
    Absorbs,
}

/// The annotation properties that matter and give no label.
pub const NOTES: [(&str, Note); 5] = [
    (INCOMPLETE, Note::Incomplete),
    ("http://www.w3.org/2002/07/owl#deprecated", Note::Obsolete),
    ("http://purl.obolibrary.org/obo/IAO_0100001", Note::ReplacedBy),
    ("http://purl.org/dc/terms/isReplacedBy", Note::ReplacedBy),
    ("http://www.geneontology.org/formats/oboInOwl#hasAlternativeId", Note::Absorbs),
];

impl Note {
    #[inline]
    pub fn of(property: &str) -> Option<Self> {
        let label = LABELS.iter().find(|pair| pair.0 == property).map(|pair| Self::Label(pair.1));
        label.or_else(|| NOTES.iter().find(|pair| pair.0 == property).map(|pair| pair.1))
    }
}

/// The prefixes that people use in annotations and forget to declare.
pub const CUSTOMARY_PREFIXES: [(&str, &str); 6] = [
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("obo", "http://purl.obolibrary.org/obo/"),
    ("oboInOwl", "http://www.geneontology.org/formats/oboInOwl#"),
];

/// Whether an IRI is a datatype without being declared as one.
pub fn is_builtin_datatype(iri: &str) -> bool {
    iri.starts_with(XSD)
        || DATATYPES[1..].iter().any(|(namespace, names)| {
            iri.strip_prefix(namespace).is_some_and(|local| names.split(' ').any(|n| n == local))
        })
}

/// The datatypes of XML Schema, RDF and OWL, by namespace.
const DATATYPES: [(&str, &str); 4] = [
    (
        XSD,
        "decimal integer nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger \
         long int short byte unsignedLong unsignedInt unsignedShort unsignedByte double float \
         string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS \
         ENTITY ENTITIES QName NOTATION boolean hexBinary base64Binary anyURI dateTime \
         dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay duration \
         yearMonthDuration dayTimeDuration anySimpleType anyAtomicType anyType",
    ),
    (RDFS, "Literal"),
    (OWL, "real rational"),
    (RDF, "PlainLiteral XMLLiteral langString HTML JSON"),
];

/// The namespace and the local name of each datatype that a standard defines.
pub fn builtin_datatypes() -> impl Iterator<Item = (&'static str, &'static str)> {
    DATATYPES.into_iter().flat_map(|(space, names)| names.split(' ').map(move |name| (space, name)))
}

/// The IRI of a facet as Manchester syntax spells it.
pub fn facet(word: &str) -> Option<String> {
    let (namespace, name) = match word.strip_prefix("xsd:").unwrap_or(word) {
        "<" => (XSD, "maxExclusive"),
        "<=" => (XSD, "maxInclusive"),
        ">" => (XSD, "minExclusive"),
        ">=" => (XSD, "minInclusive"),
        "langRange" | "rdf:langRange" => (RDF, "langRange"),
        name @ ("length" | "minLength" | "maxLength" | "pattern" | "totalDigits"
        | "fractionDigits" | "minInclusive" | "minExclusive" | "maxInclusive"
        | "maxExclusive") => (XSD, name),
        _ => return None,
    };
    Some([namespace, name].concat())
}

/// The lexical form and the datatype of a word that is a number or a truth value.
pub fn number(word: &str) -> Option<(&str, String)> {
    let is_numeric = |text: &str| {
        text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
    };
    let (form, datatype) = match word.strip_suffix(['f', 'F']) {
        _ if word == "true" || word == "false" => (word, "boolean"),
        Some(digits) if is_numeric(digits) => (digits, "float"),
        _ if !is_numeric(word) => return None,
        _ if word.contains(['e', 'E']) => (word, "double"),
        _ => (word, if word.contains('.') { "decimal" } else { "integer" }),
    };
    Some((form, [XSD, datatype].concat()))
}

/// The datatype of a value that names none, and would be of the type `own`, in a facet of `base`.
/// A bound can only be compared with values of its own family, so the 30 in `xsd:double[> 30]` is
/// a double.
pub fn bound_datatype<'a>(base: &'a str, facet: &str, own: &'a str) -> &'a str {
    let is_other_family = matches!(base.strip_prefix(XSD), Some("double" | "float" | "gYear"));
    let is_bound = facet.ends_with("clusive") && base.starts_with(XSD);
    if is_bound && (is_other_family || own == STRING) { base } else { own }
}
