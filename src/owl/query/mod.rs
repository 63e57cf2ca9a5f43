//! Class expressions in Manchester syntax, for queries.

mod axiom;
mod grammar;
mod lexer;
mod names;
mod spelling;

use self::grammar::Failure;
use self::lexer::{Fault, Token};
use self::names::{Names, Wanted};
use crate::{Concept, Error, Kind, Ontology, Result, Role, Term};

/// Reads class expressions in Manchester syntax, over the names of one ontology.
///
/// A name is an `<IRI>`, a prefixed name, a unique local name, an OBO id, or any label in quotes.
/// An unknown or ambiguous name is an error. Keep one parser for many queries: it indexes the names once.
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
        self.concept_with_warnings(text).map(|(concept, _)| concept)
    }

    /// As [`concept`](Self::concept), and also tells where the text could mean something else, or
    /// names a term that is merged or obsolete.
    pub fn concept_with_warnings(&self, text: &str) -> Result<(Concept, Vec<String>)> {
        let mut warnings = Vec::new();
        let whole = text.trim();
        let term = match grammar::parse(&self.names, text, &mut warnings) {
            Ok(term) if term.as_class().is_some() && !whole.contains(' ') => term,
            Ok(term) => {
                let label = Token::Quoted(whole.into());
                if !whole.starts_with('<')
                    && self.names.labelled(whole, Wanted::CLASS).any(|(other, _)| other != term)
                {
                    warnings.push(format!(
                        "`{whole}` is read as an expression; for the class with that label write {label}"
                    ));
                }
                term
            }
            Err(Failure::Error(error)) => return Err(error),
            Err(Failure::Fault(Fault(at, why))) => {
                // Shells take the quotes off a label, and lists of results have bare IRIs. People
                // leave an apostrophe bare between single quotes.
                let inside = whole.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
                let is_label =
                    |text: &&str| self.names.labelled(text, Wanted::CLASS).next().is_some();
                let whole =
                    inside.filter(|text| text.contains('\'')).filter(is_label).unwrap_or(whole);
                let is_phrase = at == 0 && grammar::is_phrase(whole);
                if !is_phrase && self.names.matches(&Token::Word(whole), Wanted::CLASS).is_empty() {
                    return Err(Error::Invalid(located(text, at, &why)));
                }
                let term = self.name(Token::Word(whole), Wanted::CLASS)?;
                warnings = self.names.doubts(&Token::Word(whole), Wanted::CLASS, term).collect();
                term
            }
        };
        Ok((self.names.ontology.to_concept(term)?, warnings))
    }

    /// Finds the role that `text` names.
    pub fn role(&self, text: &str) -> Result<Role> {
        self.names.ontology.to_role(self.entity(text, Wanted::ROLE)?)
    }

    /// Finds the object or data property that `text` names. `inverse` may precede an object property.
    pub fn property(&self, text: &str) -> Result<Term> {
        self.entity(text, Wanted::PROPERTY).or_else(|error| {
            let role = self.role(text.trim().strip_prefix("inverse ").ok_or(error)?)?;
            self.names.ontology.term(Kind::ObjectInverseOf, &[role.into()])
        })
    }

    /// Finds the named individual that `text` names.
    pub fn individual(&self, text: &str) -> Result<Term> {
        self.entity(text, Wanted::INDIVIDUAL)
    }

    /// A warning if this entity is obsolete, or was merged into another. It names the successor.
    pub fn retirement(&self, entity: impl Into<Term>) -> Option<String> {
        self.names.retirement(entity.into())
    }

    /// A short name that this parser reads as the entity: an OBO id such as `GO:0008150`, or else a
    /// prefixed name, or else the IRI in angle brackets.
    pub fn short_id(&self, entity: impl Into<Term>) -> String {
        self.names.short_id(self.names.ontology.name(entity))
    }

    fn entity(&self, text: &str, wanted: Wanted) -> Result<Term> {
        let tokens = lexer::tokens(text);
        let name = match tokens.as_deref() {
            Ok([(_, name), _]) => name.clone(),
            Ok([(_, Token::Quoted(label)), (_, Token::Mark("@")), (_, Token::Word(tag)), _]) => {
                Token::Tagged(label.clone(), tag)
            }
            _ => Token::Word(text.trim()),
        };
        self.name(name, wanted)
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
