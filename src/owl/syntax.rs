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

/// A [`Syntax`], or one of the formats that are read as the nearest of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One of the syntaxes.
    Syntax(Syntax),
    /// TriG, which is Turtle with named graphs.
    TriG,
    /// N-Quads, which is N-Triples with named graphs.
    NQuads,
    /// JSON-LD, whose triples count as N-Triples.
    JsonLd,
    /// OBO Graphs JSON, which counts as OBO.
    OboGraphs,
}

impl Format {
    /// The syntax that this format is, or is nearest to.
    pub fn syntax(self) -> Syntax {
        match self {
            Self::Syntax(syntax) => syntax,
            Self::TriG => Syntax::Turtle,
            Self::NQuads | Self::JsonLd => Syntax::NTriples,
            Self::OboGraphs => Syntax::Obo,
        }
    }
}

impl From<Syntax> for Format {
    fn from(syntax: Syntax) -> Self {
        Self::Syntax(syntax)
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Syntax(syntax) => return syntax.fmt(f),
            Self::TriG => "TriG",
            Self::NQuads => "N-Quads",
            Self::JsonLd => "JSON-LD",
            Self::OboGraphs => "OBO Graphs JSON",
        })
    }
}
