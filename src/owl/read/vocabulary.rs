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
}

impl Note {
    #[inline]
    pub fn of(property: &str) -> Option<Self> {
        let label = LABELS.iter().find(|pair| pair.0 == property).map(|pair| Self::Label(pair.1));
        label.or((property == INCOMPLETE).then_some(Self::Incomplete))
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
        || iri == LITERAL
        || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
        || matches!(
            iri.strip_prefix(RDF),
            Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML" | "JSON")
        )
}
