//! Class expressions in Manchester syntax, for queries.

mod grammar;
mod lexer;
mod names;

use self::grammar::Failure;
use self::lexer::{Fault, Token};
use self::names::{Names, Wanted};
use crate::{Concept, Error, Ontology, Result, Role, Term};

/// Reads class expressions in Manchester syntax, over the names of one ontology.
///
/// A name is an `<IRI>`, a prefixed name, a unique local name or a label in quotes. An unknown or
/// ambiguous name is an error. Keep one parser for many queries: it indexes the names once.
///
/// ```
/// let mut ontology = fl0::Ontology::new();
/// let (plant, eats) = (ontology.class("urn:x:C1"), ontology.role("urn:x:eats"));
/// ontology.add(ontology.range(eats, plant))?;
/// ontology.set_label(plant, "green plant");
///
/// let parser = fl0::owl::QueryParser::new(&ontology);
/// assert_eq!(parser.concept("eats only 'green plant'")?, ontology.all(eats, plant));
/// # Ok::<(), fl0::Error>(())
/// ```
pub struct QueryParser<'a> {
    names: Names<'a>,
}

impl std::fmt::Debug for QueryParser<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QueryParser")
            .field("prefixes", &self.names.prefixes)
            .finish_non_exhaustive()
    }
}

impl<'a> QueryParser<'a> {
    /// A parser that knows the prefixes `owl`, `rdf`, `rdfs` and `xsd`.
    pub fn new(ontology: &'a Ontology) -> Self {
        Self { names: Names::new(ontology) }
    }

    /// Also accepts these prefixes, each a name and its IRI, as a loaded document has them.
    #[must_use]
    pub fn prefixes(mut self, prefixes: &'a [(String, String)]) -> Self {
        self.names.prefixes = prefixes;
        self
    }

    /// Builds the class expression in `text`.
    ///
    /// A text that is no expression, but as a whole is an IRI or a label, stands for that class.
    pub fn concept(&self, text: &str) -> Result<Concept> {
        let term = match grammar::parse(&self.names, text) {
            Ok(term) => term,
            Err(Failure::Error(error)) => return Err(error),
            Err(Failure::Fault(Fault(at, why))) => {
                // Shells take the quotes off a label, and lists of results have bare IRIs.
                let whole = text.trim();
                let is_phrase = at == 0 && grammar::is_phrase(whole);
                if !is_phrase && self.names.matches(&Token::Word(whole), Wanted::CLASS).is_empty() {
                    return Err(Error::Invalid(located(text, at, &why)));
                }
                self.name(Token::Word(whole), Wanted::CLASS)?
            }
        };
        self.names.ontology.to_concept(term)
    }

    /// Finds the role that `text` names.
    pub fn role(&self, text: &str) -> Result<Role> {
        let name = match lexer::tokens(text) {
            Ok(mut tokens) if tokens.len() == 2 => tokens.swap_remove(0).1,
            _ => Token::Word(text.trim()),
        };
        self.names.ontology.to_role(self.name(name, Wanted::ROLE)?)
    }

    fn name(&self, name: Token<'_>, wanted: Wanted) -> Result<Term> {
        self.names.resolve(&name, wanted).map_err(Error::Invalid)
    }
}

/// Gives the column, unless the fault is at the start.
fn located(text: &str, at: usize, why: &str) -> String {
    match text[..at].chars().count() {
        0 => why.into(),
        before => format!("column {}: {why}", before + 1),
    }
}
