//! The syntaxes that can be read.

/// A way of writing an ontology down.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// RDF/XML, the usual content of a `.owl` file.
    RdfXml,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// OWL/XML.
    OwlXml,
    /// OWL 2 functional syntax.
    Functional,
    /// Manchester syntax.
    Manchester,
    /// The OBO flat file format, 1.2 and 1.4.
    Obo,
}

impl std::fmt::Display for Syntax {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
            Self::OwlXml => "OWL/XML",
            Self::Functional => "functional syntax",
            Self::Manchester => "Manchester syntax",
            Self::Obo => "OBO",
        })
    }
}
