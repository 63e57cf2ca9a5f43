//! Terms as people read them: in the manner of Manchester syntax, with labels or short names.

use std::fmt::{self, Write};

use super::{Class, Kind, Ontology, Sort, Term};

/// Shared subterms can make the written form exponentially long, so it ends after this many terms.
const MOST_TERMS: usize = 2_000;

impl Ontology {
    /// A name, an expression or an axiom on one line, such as `Pizza and hasTopping only Cheese`.
    ///
    /// A name is shown by its [label](Self::label), or else by the last part of its IRI. The text
    /// is for people: two names can look alike, and a very long expression ends in `…`.
    pub fn display(&self, term: impl Into<Term>) -> impl fmt::Display {
        Shown(self, term.into(), None)
    }

    /// As [`display`](Self::display), with the `id` of each entity after its label or in its place.
    #[cfg(feature = "cli")]
    pub(crate) fn display_with_ids<'a>(&'a self, term: Term, id: Id<'a>) -> impl fmt::Display {
        Shown(self, term, Some(id))
    }
}

type Id<'a> = &'a dyn Fn(Term) -> String;

struct Shown<'a>(&'a Ontology, Term, Option<Id<'a>>);

#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    Term(Term),
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut stack, mut terms) = (vec![Piece::Term(self.1)], 0);
        let mut text = String::new();
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(part) => text.push_str(part),
                Piece::Term(_) if terms == MOST_TERMS => {
                    text.push('…');
                    break;
                }
                Piece::Term(term) => {
                    terms += 1;
                    if self.0.kind(term).signature().is_none() {
                        self.write_name(term, &mut text)?;
                    } else {
                        stack.extend(Layout::of(self.0, term).into_iter().rev());
                    }
                }
            }
        }
        f.pad(&text)
    }
}

impl Shown<'_> {
    fn write_name(&self, term: Term, out: &mut String) -> fmt::Result {
        use Kind::*;
        let is_entity = matches!(
            self.0.kind(term),
            Class | ObjectProperty | DataProperty | NamedIndividual | Datatype
        );
        match self.2.filter(|_| is_entity) {
            None => write_leaf(self.0, term, out),
            Some(id) if self.0.label(term).is_none() => out.write_str(&id(term)),
            Some(id) => write_leaf(self.0, term, out).and_then(|()| write!(out, " [{}]", id(term))),
        }
    }
}

fn write_leaf(ontology: &Ontology, term: Term, out: &mut String) -> fmt::Result {
    let text = ontology.name(term);
    match ontology.kind(term) {
        Kind::Literal => return write_quoted(text, '"', out),
        Kind::Unparsed | Kind::MissingImport => {
            write!(out, "{} ", ontology.kind(term))?;
            return write_quoted(text, '"', out);
        }
        Kind::AnonymousIndividual => out.push_str("_:"),
        Kind::Variable => out.push('?'),
        _ => {}
    }
    let label = ontology.label(term).filter(|label| !label.trim().is_empty());
    let short = text.rsplit(['#', '/']).find(|part| !part.is_empty());
    let name = label.or(short).unwrap_or(text);
    let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | ':');
    let is_keyword = matches!(name, "and" | "or" | "not" | "only" | "some");
    if name.is_empty() || is_keyword || !name.chars().all(is_word) {
        return write_quoted(name, '\'', out);
    }
    out.write_str(name)
}

fn write_quoted(text: &str, quote: char, out: &mut String) -> fmt::Result {
    out.push(quote);
    for c in text.chars() {
        match c {
            _ if c == quote || c == '\\' => write!(out, "\\{c}")?,
            _ if c.is_control() => write!(out, "{}", c.escape_default())?,
            _ => out.push(c),
        }
    }
    out.write_char(quote)
}

/// One level of a compound term.
struct Layout<'a> {
    ontology: &'a Ontology,
    pieces: Vec<Piece>,
}

impl<'a> Layout<'a> {
    fn of(ontology: &'a Ontology, term: Term) -> Vec<Piece> {
        let mut this = Layout { ontology, pieces: Vec::new() };
        let (kind, operands) = (ontology.kind(term), ontology.operands(term));
        match (kind, operands) {
            (Kind::ObjectIntersectionOf, []) => this.term(Class::THING.0),
            (Kind::ObjectUnionOf, []) => this.term(Class::NOTHING.0),
            (Kind::ObjectIntersectionOf | Kind::DataIntersectionOf, _) => {
                this.list(operands, " and ", Self::operand)
            }
            (Kind::ObjectUnionOf | Kind::DataUnionOf, _) => {
                this.list(operands, " or ", Self::operand)
            }
            (Kind::ObjectComplementOf | Kind::DataComplementOf, &[inner]) => {
                this.text("not ").filler(inner)
            }
            (Kind::ObjectOneOf | Kind::DataOneOf, _) => this.text("{").commas(operands).text("}"),
            (Kind::ObjectHasSelf, &[role]) => this.term(role).text(" Self"),
            (Kind::ObjectInverseOf, &[role]) => this.text("inverse ").term(role),
            (Kind::ObjectPropertyChain, _) => this.list(operands, " o ", Self::term),
            (Kind::StandIn | Kind::Body | Kind::Head, _) => this.commas(operands),
            (Kind::DatatypeRestriction, [datatype, facets @ ..]) => {
                this.term(*datatype).text("[").commas(facets).text("]")
            }
            (Kind::Declaration, &[entity]) => {
                this.text(ontology.kind(entity).name()).text(": ").term(entity)
            }
            (Kind::DisjointUnion, [class, parts @ ..]) => {
                this.term(*class).text(" DisjointUnionOf ").commas(parts)
            }
            (Kind::HasKey, [concept, keys @ ..]) => {
                this.term(*concept).text(" HasKey ").commas(keys)
            }
            (Kind::ClassAssertion, &[concept, one]) => this.term(one).text(" Type ").term(concept),
            (Kind::ObjectPropertyAssertion | Kind::DataPropertyAssertion, &[role, one, other]) => {
                this.list(&[one, role, other], " ", Self::term)
            }
            (
                Kind::NegativeObjectPropertyAssertion | Kind::NegativeDataPropertyAssertion,
                &[role, one, other],
            ) => this.text("not (").list(&[one, role, other], " ", Self::term).text(")"),
            (Kind::SameIndividualAtom, _) => this.text("SameAs(").commas(operands).text(")"),
            (Kind::DifferentIndividualsAtom, _) => {
                this.text("DifferentFrom(").commas(operands).text(")")
            }
            (_, [predicate, arguments @ ..]) if kind.sort() == Sort::Atom => {
                this.filler(*predicate).text("(").commas(arguments).text(")")
            }
            _ => match (infix(kind), operands) {
                (Some(word), &[role, filler]) if kind.sort() == Sort::Concept => {
                    this.term(role).text(word).filler(filler)
                }
                (Some(word), &[number, role, filler]) if kind.sort() == Sort::Concept => {
                    this.term(role).text(word).term(number).text(" ").filler(filler)
                }
                (Some(word), [_, _]) => this.list(operands, word, Self::term),
                _ => this.text(kind.name()).text(": ").commas(operands),
            },
        };
        this.pieces
    }

    fn text(&mut self, text: &'static str) -> &mut Self {
        self.pieces.push(Piece::Text(text));
        self
    }

    fn term(&mut self, term: Term) -> &mut Self {
        self.pieces.push(Piece::Term(term));
        self
    }

    fn bracketed_if(&mut self, term: Term, needed: impl Fn(Kind) -> bool) -> &mut Self {
        let inner = match self.ontology.kind(term) {
            Kind::StandIn => self.ontology.operands(term)[0],
            _ => term,
        };
        let kind = self.ontology.kind(inner);
        let is_expression = matches!(kind.sort(), Sort::Concept | Sort::DataRange)
            && !matches!(kind, Kind::ObjectOneOf | Kind::DataOneOf | Kind::DatatypeRestriction);
        if is_expression && !self.ontology.operands(inner).is_empty() && needed(kind) {
            self.text("(").term(inner).text(")")
        } else {
            self.term(inner)
        }
    }

    /// An operand of `and` or `or`.
    fn operand(&mut self, term: Term) -> &mut Self {
        self.bracketed_if(term, |kind| !matches!(kind, Kind::ObjectComplementOf))
    }

    fn filler(&mut self, term: Term) -> &mut Self {
        self.bracketed_if(term, |_| true)
    }

    fn list(
        &mut self,
        terms: &[Term],
        separator: &'static str,
        item: fn(&mut Self, Term) -> &mut Self,
    ) -> &mut Self {
        for (place, &term) in terms.iter().take(MOST_TERMS).enumerate() {
            item(self.text(if place == 0 { "" } else { separator }), term);
        }
        self
    }

    fn commas(&mut self, terms: &[Term]) -> &mut Self {
        self.list(terms, ", ", Self::term)
    }
}

/// What stands between the two operands of this kind, or after the role of a restriction.
fn infix(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::ObjectAllValuesFrom | Kind::DataAllValuesFrom => " only ",
        Kind::ObjectSomeValuesFrom | Kind::DataSomeValuesFrom => " some ",
        Kind::ObjectHasValue | Kind::DataHasValue => " value ",
        Kind::ObjectMinCardinality | Kind::DataMinCardinality => " min ",
        Kind::ObjectMaxCardinality | Kind::DataMaxCardinality => " max ",
        Kind::ObjectExactCardinality | Kind::DataExactCardinality => " exactly ",
        Kind::TypedLiteral => "^^",
        Kind::LanguageLiteral => "@",
        Kind::FacetRestriction => " ",
        Kind::SubClassOf => " SubClassOf ",
        Kind::SubObjectPropertyOf | Kind::SubDataPropertyOf => " SubPropertyOf ",
        Kind::EquivalentClasses
        | Kind::EquivalentObjectProperties
        | Kind::EquivalentDataProperties
        | Kind::DatatypeDefinition => " EquivalentTo ",
        Kind::DisjointClasses | Kind::DisjointObjectProperties | Kind::DisjointDataProperties => {
            " DisjointWith "
        }
        Kind::ObjectPropertyRange | Kind::DataPropertyRange => " Range ",
        Kind::ObjectPropertyDomain | Kind::DataPropertyDomain => " Domain ",
        Kind::InverseObjectProperties => " InverseOf ",
        Kind::SameIndividual => " SameAs ",
        Kind::DifferentIndividuals => " DifferentFrom ",
        Kind::DLSafeRule => " -> ",
        _ => return None,
    })
}
