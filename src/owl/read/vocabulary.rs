//! The IRIs that OWL reserves.

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";
pub const SWRL_BUILTINS: &str = "http://www.w3.org/2003/11/swrlb#";

pub const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
pub const LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
pub const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

/// The prefixes that a document may use without declaring them.
pub const STANDARD_PREFIXES: [(&str, &str); 5] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD), ("xml", XML)];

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
