//! Axioms in Manchester syntax, with the names that questions take.
//!
//! ```text
//! statement = [ entity ":" ] subject { section [":"] item { "," item } }
//!           | individual property value | "not" "(" individual property value ")"
//!           | kind ":" item { "," item }
//! ```
//!
//! This only cuts a statement into operands. A keyword can stand for several kinds of axiom, and the
//! first one whose operands can all be read is meant.

use std::cmp::Reverse;

use super::QueryParser;
use super::lexer::{self, Fault, Token};
use crate::tbox::{Slot, Sort};
use crate::{Axiom, Error, Kind, Kind::*, Result, Term};

const ENTITIES: [Kind; 5] = [Class, ObjectProperty, DataProperty, NamedIndividual, Datatype];
/// Where an unknown name is a typing error.
const RESERVED: [&str; 2] = ["http://www.w3.org/2002/07/owl#", "http://www.w3.org/2001/XMLSchema#"];
const ANY_DATA: &str = "<http://www.w3.org/2002/07/owl#topDataProperty>";

/// How the subject and the items of a section become operands.
#[derive(Clone, Copy)]
enum Section {
    /// One axiom for each item, which follows the subject.
    Each(&'static [Kind]),
    /// One axiom for each item, which precedes the subject.
    EachFirst(&'static [Kind]),
    /// One axiom with the subject and all items.
    All(&'static [Kind]),
    Characteristics,
    Facts,
}

fn section(token: &Token<'_>) -> Option<Section> {
    let Token::Word(word) = token else { return None };
    Some(match word.strip_suffix(':').unwrap_or(word) {
        "SubClassOf" => Section::Each(&[SubClassOf]),
        "EquivalentTo" => Section::Each(&[
            EquivalentClasses,
            EquivalentObjectProperties,
            EquivalentDataProperties,
            DatatypeDefinition,
        ]),
        "DisjointWith" => {
            Section::Each(&[DisjointClasses, DisjointObjectProperties, DisjointDataProperties])
        }
        "SubPropertyOf" => Section::Each(&[SubObjectPropertyOf, SubDataPropertyOf]),
        "InverseOf" => Section::Each(&[InverseObjectProperties]),
        "Domain" => Section::Each(&[ObjectPropertyDomain, DataPropertyDomain]),
        "Range" => Section::Each(&[ObjectPropertyRange, DataPropertyRange]),
        "SameAs" => Section::Each(&[SameIndividual]),
        "DifferentFrom" => Section::Each(&[DifferentIndividuals]),
        "Type" | "Types" => Section::EachFirst(&[ClassAssertion]),
        "SubPropertyChain" => Section::EachFirst(&[SubObjectPropertyOf]),
        "DisjointUnionOf" => Section::All(&[DisjointUnion]),
        "HasKey" => Section::All(&[HasKey]),
        "Characteristics" => Section::Characteristics,
        "Facts" => Section::Facts,
        _ => return None,
    })
}

/// The kinds of axiom that a word such as `Transitive` or `DisjointClasses` stands for.
fn kinds_named(word: &str) -> Vec<Kind> {
    let names = ["", "ObjectProperty", "DataProperty"].map(|end| format!("{word}{end}"));
    let kinds = names.iter().filter_map(|name| Kind::from_name(name));
    kinds.filter(|kind| kind.sort() == Sort::Axiom && kind.signature().is_some()).collect()
}

fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

/// The tokens of `text` that lie in no brackets, with the outermost brackets and the end.
fn outer_tokens(text: &str) -> Result<Vec<(usize, Token<'_>)>, Fault> {
    let mut tokens = lexer::tokens(text)?;
    let mut depth = 0_usize;
    tokens.retain(|(_, token)| {
        let before = depth;
        match token {
            Token::Mark("(" | "[" | "{") => depth += 1,
            Token::Mark(")" | "]" | "}") => depth = depth.saturating_sub(1),
            _ => {}
        }
        before.min(depth) == 0 || *token == Token::End
    });
    Ok(tokens)
}

/// The offsets at which the outer tokens of `text` begin, and the tokens.
fn outline(text: &str) -> Result<Vec<(usize, Token<'_>)>> {
    outer_tokens(text).map_err(|Fault(_, why)| Error::Invalid(why))
}

/// The parts of `text` between the outer occurrences of `separator`.
fn split<'t>(text: &'t str, separator: &Token<'_>) -> Result<Vec<&'t str>> {
    let (tokens, mut start) = (outline(text)?, 0);
    let mut parts = Vec::new();
    for pair in tokens.windows(2).filter(|pair| pair[0].1 == *separator) {
        parts.push(text[start..pair[0].0].trim());
        start = pair[1].0;
    }
    parts.push(text[start..].trim());
    Ok(parts)
}

/// The first token of `text`, and what follows it.
fn behead(text: &str) -> Result<(&str, &str)> {
    let (head, rest) = text.split_at(outline(text)?.get(1).map_or(text.len(), |next| next.0));
    Ok((head.trim(), rest.trim()))
}

/// Where the statements of `text` begin. A line goes on with the one before if it cannot stand alone.
fn statements(text: &str) -> Result<Vec<usize>, Fault> {
    let joins = |token: &Token<'_>| {
        matches!(token, Token::Mark(",") | Token::Word("and" | "or" | "that" | "o"))
            || section(token).is_some()
    };
    let is_unfinished = |token: &Token<'_>| match *token {
        Token::Word(word) => {
            word.ends_with(':') || word != "Self" && lexer::keyword(word) == Some(word)
        }
        Token::Mark(mark) => "([{".contains(mark),
        _ => false,
    };
    let tokens = outer_tokens(text)?;
    let breaks = tokens.windows(2).filter(|pair| {
        let [(_, last), (at, next)] = pair else { return false };
        let gap = &text[text[..*at].trim_end().len()..*at];
        gap.contains('\n') && !(is_unfinished(last) || joins(last) || joins(next))
    });
    let mut starts: Vec<_> =
        [tokens[0].0].into_iter().chain(breaks.map(|pair| pair[1].0)).collect();
    starts.retain(|&at| at < text.len());
    Ok(starts)
}

impl QueryParser<'_> {
    /// Builds the axioms in `text`, which has a statement or a frame of Manchester syntax to a line,
    /// such as `'water body' SubClassOf part_of some Earth`, `ann Type Person` or `ann age 7`.
    ///
    /// A new name must be an `<IRI>` or have a known prefix, and first occur outside any expression.
    pub fn axioms(&self, text: &str) -> Result<Vec<Axiom>> {
        self.axioms_with_warnings(text).map(|(axioms, _)| axioms)
    }

    /// As [`axioms`](Self::axioms), and also tells where the text could mean something else.
    pub fn axioms_with_warnings(&self, text: &str) -> Result<(Vec<Axiom>, Vec<String>)> {
        let placed = |at: usize, message| {
            let line = Some(text[..at].matches('\n').count() as u64 + 1);
            Error::Syntax { file: "<axioms>".into(), line, message }
        };
        let starts = statements(text).map_err(|Fault(at, why)| placed(at, why))?;
        let mut reader = Reader { parser: self, axioms: Vec::new(), warnings: Vec::new() };
        for (index, &start) in starts.iter().enumerate() {
            let end = starts.get(index + 1).copied().unwrap_or(text.len());
            reader.statement(text[start..end].trim()).map_err(|error| match error {
                Error::Invalid(message) => placed(start, message),
                other => other,
            })?;
        }
        Ok((reader.axioms, reader.warnings))
    }
}

/// A new name is made only once its kind is settled, as a term of another kind would shadow it.
enum Operand {
    Known(Term),
    New(Kind, String),
}

struct Reader<'p, 'a> {
    parser: &'p QueryParser<'a>,
    axioms: Vec<Axiom>,
    warnings: Vec<String>,
}

impl Reader<'_, '_> {
    fn statement(&mut self, text: &str) -> Result<()> {
        let tokens = outline(text)?;
        let sections = tokens
            .windows(2)
            .skip(1)
            .filter_map(|pair| section(&pair[0].1).map(|section| (pair[0].0, pair[1].0, section)));
        let sections: Vec<_> = sections.collect();
        let mut subject = text[..sections.first().map_or(text.len(), |first| first.0)].trim();
        let (head, rest) = behead(subject)?;
        if let Some(word) = head.strip_suffix(':') {
            let entity =
                Kind::from_name(if word == "Individual" { "NamedIndividual" } else { word });
            match entity.filter(|kind| ENTITIES.contains(kind)) {
                Some(kind) => self.declare(kind, rest)?,
                None if sections.is_empty() => {
                    return self.named(word, &split(rest, &Token::Mark(","))?);
                }
                None => {
                    return invalid(format!(
                        "expected a frame such as `Class:`, but found `{head}`"
                    ));
                }
            }
            subject = rest;
        } else if sections.is_empty() {
            let denied = rest.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
            let denied = denied.filter(|_| head == "not");
            let (individual, fact) =
                denied.map_or(Ok((head, rest)), |inside| behead(inside.trim()))?;
            return self.fact(individual, fact, denied.is_some());
        }
        for (index, &(_, start, section)) in sections.iter().enumerate() {
            let end = sections.get(index + 1).map_or(text.len(), |next| next.0);
            self.section(subject, section, &split(&text[start..end], &Token::Mark(","))?)?;
        }
        Ok(())
    }

    fn section(&mut self, subject: &str, section: Section, items: &[&str]) -> Result<()> {
        let mut each = items.iter();
        match section {
            Section::Each(kinds) => each.try_for_each(|item| self.add(kinds, &[subject, item])),
            Section::EachFirst(kinds) => {
                each.try_for_each(|item| self.add(kinds, &[item, subject]))
            }
            Section::All(kinds) => self.add(kinds, &[&[subject], items].concat()),
            Section::Characteristics => each.try_for_each(|item| self.named(item, &[subject])),
            Section::Facts => each.try_for_each(|item| match behead(item)? {
                ("not", fact) => self.fact(subject, fact, true),
                _ => self.fact(subject, item, false),
            }),
        }
    }

    fn named(&mut self, word: &str, operands: &[&str]) -> Result<()> {
        match &kinds_named(word)[..] {
            [] => invalid(format!("there is no kind of axiom `{word}`")),
            kinds => self.add(kinds, operands),
        }
    }

    fn fact(&mut self, subject: &str, fact: &str, is_denied: bool) -> Result<()> {
        let (property, value) = behead(fact)?;
        if value.is_empty() {
            return invalid(
                "expected an axiom, such as `A SubClassOf B`, `a Type A` or `a property b`",
            );
        }
        let kinds = match is_denied {
            true => [NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion],
            false => [ObjectPropertyAssertion, DataPropertyAssertion],
        };
        self.add(&kinds, &[property, subject, value])
    }

    fn declare(&mut self, kind: Kind, name: &str) -> Result<()> {
        let ontology = self.parser.names.ontology;
        let entity = match self.spelt_out(name) {
            Some(iri) => ontology.leaf(kind, &iri)?,
            None => self.operand(Slot::OneOf(&ENTITIES), kind, name)?,
        };
        self.axioms.push(ontology.to_axiom(ontology.term(Declaration, &[entity])?)?);
        Ok(())
    }

    /// Adds an axiom of the first kind that fits, with known names if any kind takes those. The error
    /// is that of the kind which got furthest.
    fn add(&mut self, kinds: &[Kind], texts: &[&str]) -> Result<()> {
        let ontology = self.parser.names.ontology;
        let (mut faults, warned) = (Vec::new(), self.warnings.len());
        for takes_new in [false, true] {
            for &kind in kinds {
                let mut operands = Vec::new();
                if let Err(fault) = self.operands(kind, texts, takes_new, &mut operands) {
                    self.warnings.truncate(warned);
                    faults.push((operands.len(), fault));
                    continue;
                }
                let made = operands.into_iter().map(|operand| match operand {
                    Operand::Known(term) => Ok(term),
                    Operand::New(entity, iri) => ontology.leaf(entity, &iri),
                });
                let axiom = ontology.term(kind, &made.collect::<Result<Vec<_>>>()?)?;
                self.axioms.push(ontology.to_axiom(axiom)?);
                return Ok(());
            }
        }
        faults.into_iter().min_by_key(|fault| Reverse(fault.0)).map_or(Ok(()), |fault| Err(fault.1))
    }

    fn operands(
        &mut self,
        kind: Kind,
        texts: &[&str],
        takes_new: bool,
        read: &mut Vec<Operand>,
    ) -> Result<()> {
        for (index, text) in texts.iter().enumerate() {
            let slot = kind.signature().and_then(|it| it.fixed.get(index).copied().or(it.rest));
            let Some(slot) = slot else { return invalid(format!("{kind} has too many operands")) };
            let entity = ENTITIES.into_iter().find(|&entity| slot.accepts(entity));
            let unused = entity.zip(self.spelt_out(text).filter(|iri| self.is_new(iri)));
            read.push(match unused {
                Some((entity, iri)) if takes_new => Operand::New(entity, iri),
                // The parser would search all names for a hint, which the second try makes needless.
                Some((entity, iri)) if self.parser.names.ontology.find(entity, &iri).is_none() => {
                    return invalid(format!("`{text}` is new"));
                }
                _ => Operand::Known(self.operand(slot, entity.unwrap_or(Literal), text)?),
            });
        }
        Ok(())
    }

    /// Reads what fits `slot`, where a name is of the kind `entity`.
    fn operand(&mut self, slot: Slot, entity: Kind, text: &str) -> Result<Term> {
        let (parser, ontology) = (self.parser, self.parser.names.ontology);
        let term = match entity {
            Class => {
                let (concept, warnings) = parser.concept_with_warnings(text)?;
                self.warnings.extend(warnings);
                concept.into()
            }
            NamedIndividual => parser.individual(text)?,
            ObjectProperty | DataProperty => match &split(text, &Token::Word("o"))?[..] {
                [_] => parser.property(text)?,
                chain => {
                    let links: Result<Vec<_>> =
                        chain.iter().map(|link| parser.property(link)).collect();
                    ontology.term(ObjectPropertyChain, &links?)?
                }
            },
            Datatype => self.filler("only", text)?,
            _ => self.filler("value", text)?,
        };
        match ontology.kind(term) {
            kind if slot.accepts(kind) => Ok(term),
            kind => invalid(format!("`{text}` is {kind}, which does not fit here")),
        }
    }

    /// A data range or a literal, which the grammar knows only behind a data property.
    fn filler(&self, restriction: &str, text: &str) -> Result<Term> {
        let inside = if restriction == "only" { format!("({text})") } else { text.into() };
        let ontology = self.parser.names.ontology;
        match self.parser.concept(&format!("{ANY_DATA} {restriction} {inside}")) {
            Ok(whole)
                if ontology.kind(whole) == DataHasValue
                    || ontology.kind(whole) == DataAllValuesFrom =>
            {
                Ok(ontology.operands(whole)[1])
            }
            Ok(_) => invalid(format!("`{text}` is more than one value")),
            Err(Error::Invalid(why)) => {
                invalid(why.split_once(": ").map_or(&*why, |parts| parts.1))
            }
            Err(error) => Err(error),
        }
    }

    /// The IRI, if `text` is one or is a name with a known prefix.
    fn spelt_out(&self, text: &str) -> Option<String> {
        match lexer::tokens(text).ok()?[..] {
            [(_, Token::Iri(iri)), _] => Some(iri.into()),
            [(_, Token::Word(word)), _] => self.parser.names.expand(word),
            _ => None,
        }
    }

    fn is_new(&self, iri: &str) -> bool {
        let ontology = self.parser.names.ontology;
        let mut known = ENTITIES.iter().filter_map(|&kind| ontology.find(kind, iri));
        !RESERVED.iter().any(|start| iri.starts_with(start))
            && !known.any(|term| ontology.mentions(term))
    }
}
