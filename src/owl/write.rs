//! Writes OWL 2 functional syntax: one axiom to a line, with full IRIs.
//!
//! Terms allow forms that the syntax does not, such as a conjunction of one operand. Each is
//! written as the nearest legal form with the same meaning.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::read::{INCOMPLETE, LABELS};
use crate::tbox::Source;
use crate::{Axiom, Error, Kind, Ontology, Result, Term};

const THING: &str = "<http://www.w3.org/2002/07/owl#Thing>";
const NOTHING: &str = "<http://www.w3.org/2002/07/owl#Nothing>";
const LITERAL: &str = "<http://www.w3.org/2000/01/rdf-schema#Literal>";

/// The syntax cannot share subexpressions, so a small term can have an astronomically long text.
const MAX_WRITTEN_TERMS: u64 = 1 << 27;
/// Only a term that is still being written after this many steps is worth measuring.
const MEASURE_AFTER: u64 = 1 << 20;
const CHUNK_BYTES: usize = 1 << 16;

/// Writes all axioms of `ontology` as a document in functional syntax. See [`write_axioms`].
pub fn write_ontology(ontology: &Ontology, out: impl Write) -> io::Result<()> {
    write_axioms(ontology, &ontology.axioms().collect::<Vec<_>>(), out)
}

/// Writes `axioms` as a document in functional syntax, one to a line.
///
/// Declarations come first, each followed by the labels of its entity. A missing import becomes an
/// `Import`, and input that was not understood an annotation with the property [`INCOMPLETE`], so
/// that both are skipped axioms again when the document is read. `out` needs no buffer.
///
/// Fails if `out` does, or as [`to_functional`] does.
///
/// ```
/// let mut ontology = fl0::Ontology::new();
/// let (cat, pet) = (ontology.class("urn:x:Cat"), ontology.class("urn:x:Pet"));
/// ontology.add(ontology.subclass_of(cat, pet))?;
///
/// let mut text = Vec::new();
/// fl0::owl::write_ontology(&ontology, &mut text)?;
/// assert_eq!(text, b"Ontology(\nSubClassOf(<urn:x:Cat> <urn:x:Pet>)\n)\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_axioms(ontology: &Ontology, axioms: &[Axiom], mut out: impl Write) -> io::Result<()> {
    let mut axioms = axioms.to_vec();
    axioms.sort_by_cached_key(|&axiom| match ontology.kind(axiom) {
        Kind::MissingImport => 0_u8,
        Kind::Unparsed => 1,
        Kind::Declaration => 2,
        _ => 3,
    });
    let mut printer = Printer::new(ontology);
    printer.text.push_str("Ontology(\n");
    for axiom in axioms {
        if ontology.kind(axiom) == Kind::Unparsed {
            printer.text.extend(["Annotation(<", INCOMPLETE, "> "]);
            printer.quoted(&ontology.name(axiom).replace(char::is_control, " "));
            printer.text.push(')');
        } else {
            printer.print(axiom.into()).map_err(io::Error::other)?;
        }
        printer.text.push('\n');
        if ontology.kind(axiom) == Kind::Declaration {
            printer.label(ontology.operands(axiom)[0]);
        }
        if printer.text.len() >= CHUNK_BYTES {
            out.write_all(printer.text.as_bytes())?;
            printer.text.clear();
        }
    }
    printer.text.push_str(")\n");
    out.write_all(printer.text.as_bytes())
}

/// A name, an expression or an axiom in functional syntax.
///
/// Fails if shared subexpressions would make the text longer than 2²⁷ terms.
pub fn to_functional(ontology: &Ontology, term: impl Into<Term>) -> Result<String> {
    let mut printer = Printer::new(ontology);
    printer.print(term.into())?;
    Ok(printer.text)
}

#[derive(Clone, Copy)]
enum Piece {
    Term(Term),
    Text(&'static str),
}

struct Printer<'a> {
    ontology: &'a Ontology,
    text: String,
    /// What is still to be written, last piece first.
    stack: Vec<Piece>,
}

impl<'a> Printer<'a> {
    fn new(ontology: &'a Ontology) -> Self {
        Self { ontology, text: String::new(), stack: Vec::new() }
    }

    fn print(&mut self, root: Term) -> Result<()> {
        let mut steps = 0;
        self.expand(root);
        while let Some(piece) = self.stack.pop() {
            match piece {
                Piece::Text(text) => self.text.push_str(text),
                Piece::Term(term) => self.expand(term),
            }
            steps += 1;
            if steps == MEASURE_AFTER && written_terms(self.ontology, root) > MAX_WRITTEN_TERMS {
                return Err(Error::Invalid(format!(
                    "a {} shares so many subexpressions that its text would have over \
                     {MAX_WRITTEN_TERMS} terms; write the normal form instead",
                    self.ontology.kind(root)
                )));
            }
        }
        Ok(())
    }

    fn expand(&mut self, term: Term) {
        let entry = self.ontology.entry(term);
        if let Some(text) = entry.text() {
            return self.leaf(entry.kind, text);
        }
        let start = self.stack.len();
        self.compound(entry.kind, entry.operands());
        self.stack[start..].reverse();
    }

    fn leaf(&mut self, kind: Kind, text: &str) {
        match kind {
            Kind::Number => self.text.push_str(text),
            Kind::Literal => self.quoted(text),
            Kind::Language => self.escaped(text, |c| !c.is_ascii_alphanumeric() && c != '-', '-'),
            Kind::AnonymousIndividual => {
                self.text.push_str("_:");
                self.escaped(text, |c| !c.is_ascii_alphanumeric(), '_');
            }
            Kind::Unparsed => {
                self.text.push_str("# Not understood: ");
                self.text.extend(text.chars().map(|c| if c.is_control() { ' ' } else { c }));
            }
            Kind::Variable | Kind::MissingImport => {
                self.text.push_str(if kind == Kind::Variable { "Variable(" } else { "Import(" });
                self.iri(text);
                self.text.push(')');
            }
            _ => self.iri(text),
        }
    }

    /// Pushes the pieces of a compound term in reading order.
    fn compound(&mut self, kind: Kind, operands: &[Term]) {
        use Kind::*;
        let (term, text) = (Piece::Term, Piece::Text);
        match (kind, operands) {
            (TypedLiteral, &[form, datatype]) => {
                self.push([term(form), text("^^"), term(datatype)])
            }
            (LanguageLiteral, &[form, tag]) => self.push([term(form), text("@"), term(tag)]),
            (FacetRestriction, &[facet, value]) => self.push([term(facet), text(" "), term(value)]),
            (Declaration, &[entity]) => {
                self.push([text("Declaration(")]);
                self.call(self.ontology.kind(entity), operands);
                self.push([text(")")]);
            }
            (HasKey, [concept, keys @ ..]) => {
                let (data, object): (Vec<Term>, Vec<Term>) =
                    keys.iter().partition(|&&key| self.ontology.kind(key) == DataProperty);
                self.push([text("HasKey("), term(*concept), text(" (")]);
                self.list(&object);
                self.push([text(") (")]);
                self.list(&data);
                self.push([text("))")]);
            }
            (DLSafeRule, &[body, head]) => {
                self.push([text("DLSafeRule("), term(body), text(" "), term(head), text(")")]);
            }
            (ObjectIntersectionOf, []) => self.push([text(THING)]),
            (ObjectUnionOf | ObjectOneOf, []) => self.push([text(NOTHING)]),
            (DataOneOf, []) => self.push([text("DataComplementOf("), text(LITERAL), text(")")]),
            (
                StandIn | ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf
                | DatatypeRestriction | ObjectPropertyChain,
                &[only],
            ) => self.push([term(only)]),
            (DisjointClasses, _) => self.disjoint_classes(operands),
            (DisjointUnion, &[class]) => self.subclass_of(class, NOTHING),
            (DisjointUnion, &[_, _]) => self.call(EquivalentClasses, operands),
            (EquivalentClasses, &[only]) => self.subclass_of(only, THING),
            (
                EquivalentClasses
                | EquivalentObjectProperties
                | DisjointObjectProperties
                | EquivalentDataProperties
                | DisjointDataProperties
                | SameIndividual
                | DifferentIndividuals,
                [] | [_],
            ) => self.says_nothing(kind, operands),
            _ => self.call(kind, operands),
        }
    }

    /// The OWL API drops repeated operands and misreads a single one, so neither is written.
    fn disjoint_classes(&mut self, operands: &[Term]) {
        let mut seen = FxHashSet::default();
        let (distinct, mut repeated): (Vec<Term>, Vec<Term>) =
            operands.iter().partition(|&&operand| seen.insert(operand));
        match distinct[..] {
            [] => self.says_nothing(Kind::DisjointClasses, &[]),
            [only] => self.subclass_of(only, if repeated.is_empty() { THING } else { NOTHING }),
            _ => {
                self.call(Kind::DisjointClasses, &distinct);
                repeated.retain(|operand| seen.remove(operand));
                for empty in repeated {
                    self.push([Piece::Text("\n")]);
                    self.subclass_of(empty, NOTHING);
                }
            }
        }
    }

    fn says_nothing(&mut self, kind: Kind, operands: &[Term]) {
        self.push([Piece::Text("# Says nothing: ")]);
        self.call(kind, operands);
    }

    fn subclass_of(&mut self, sub: Term, sup: &'static str) {
        self.push([Piece::Text("SubClassOf("), Piece::Term(sub)]);
        self.push([" ", sup, ")"].map(Piece::Text));
    }

    fn call(&mut self, kind: Kind, operands: &[Term]) {
        self.push([kind.name(), "("].map(Piece::Text));
        self.list(operands);
        self.push([Piece::Text(")")]);
    }

    fn list(&mut self, operands: &[Term]) {
        let spaced = operands.iter().flat_map(|&term| [Piece::Text(" "), Piece::Term(term)]);
        self.stack.extend(spaced.skip(1));
    }

    fn push<const N: usize>(&mut self, pieces: [Piece; N]) {
        self.stack.extend(pieces);
    }

    /// A line break in a label becomes a space, as the syntax has no escape for it.
    fn label(&mut self, entity: Term) {
        for label in self.ontology.labels.of(entity) {
            let property =
                LABELS.iter().find(|pair| pair.1 == label.source).map_or("", |pair| pair.0);
            // An id is a shorthand only if it is a relation's, and has no prefix.
            let is_role = self.ontology.kind(entity) == Kind::ObjectProperty;
            if label.source == Source::Id && (!is_role || label.text().contains(':')) {
                continue;
            }
            self.text.extend(["AnnotationAssertion(<", property, "> "]);
            self.iri(self.ontology.name(entity));
            self.text.push(' ');
            self.quoted(&label.text().replace(['\n', '\r'], " "));
            if !label.language().is_empty() {
                self.text.push('@');
                self.leaf(Kind::Language, &label.language().replace('_', "-"));
            }
            self.text.push_str(")\n");
        }
    }

    fn iri(&mut self, iri: &str) {
        let breaks_out = |c: char| c < ' ' || c == '<' || c == '>';
        self.text.push('<');
        // Without an early exit the scan is vectorised, and nearly every IRI passes it.
        if iri.bytes().fold(false, |found, byte| found | breaks_out(byte.into())) {
            self.escaped(iri, breaks_out, '%');
        } else {
            self.text.push_str(iri);
        }
        self.text.push('>');
    }

    /// Writes each byte of an `unfit` character as `mark` and two hexadecimal digits.
    fn escaped(&mut self, text: &str, unfit: impl Fn(char) -> bool, mark: char) {
        for c in text.chars() {
            if unfit(c) {
                let mut bytes = [0; 4];
                let bytes = c.encode_utf8(&mut bytes).bytes();
                self.text.extend(bytes.map(|byte| format!("{mark}{byte:02X}")));
            } else {
                self.text.push(c);
            }
        }
    }

    fn quoted(&mut self, text: &str) {
        self.text.push('"');
        for c in text.chars() {
            if c == '"' || c == '\\' {
                self.text.push('\\');
            }
            self.text.push(c);
        }
        self.text.push('"');
    }
}

/// The number of terms in `root` once its shared parts are written out.
pub(super) fn written_terms(ontology: &Ontology, root: Term) -> u64 {
    let mut sizes: FxHashMap<Term, u64> = FxHashMap::default();
    let mut stack = vec![root];
    while let Some(&term) = stack.last() {
        let (operands, waiting) = (ontology.operands(term), stack.len());
        stack.extend(operands.iter().filter(|operand| !sizes.contains_key(operand)));
        if stack.len() == waiting {
            let size = operands.iter().fold(1, |sum, operand| sizes[operand].saturating_add(sum));
            sizes.insert(term, size);
            stack.pop();
        }
    }
    sizes[&root]
}
