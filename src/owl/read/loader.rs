//! The settings of reading, and its steps in order.

use std::io::Read;
use std::path::{Path, PathBuf};

use horned_owl::model::{AnnotatedComponent, ForIRI};
use rustc_hash::FxHashSet;

use super::document::{Bounds, Pending, read};
use super::horned;
use super::imports::Imports;
use super::origin::Origin;
use super::sink::Sink;
use super::text::Text;
use crate::control::Monitor;
use crate::owl::{Format, Syntax};
use crate::{Axiom, Control, Error, Kind, Ontology, Result, Term};

/// An ontology as it was read, together with its imports.
#[derive(Debug)]
#[non_exhaustive]
pub struct Document {
    /// The logical axioms, declarations and labels of the document and of all that it imports.
    pub ontology: Ontology,
    /// The ontology's IRI, if the document gives one.
    pub iri: Option<String>,
    /// The document's prefixes, without the colon, and the IRIs that they stand for.
    pub prefixes: Vec<(String, String)>,
    /// What the user should hear of, such as a missing import. Each names its file.
    pub warnings: Vec<String>,
    /// The syntax of the document, or the nearest to its format.
    pub syntax: Syntax,
    /// The format of the document.
    pub format: Format,
}

/// Reads ontologies in any [`Format`], plain or packed with gzip, xz or zip.
/// It never uses the network.
///
/// ```
/// use fl0::Control;
/// use fl0::owl::Loader;
///
/// let text = "Ontology(SubClassOf(<urn:cat> <urn:animal>))";
/// let document = Loader::new().load_bytes(text.as_bytes(), &Control::new())?;
/// assert_eq!(document.ontology.classes().count(), 2);
/// # Ok::<(), fl0::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Loader {
    format: Option<Format>,
    flip: bool,
    drop_outside: bool,
    strict: bool,
    ignore_imports: bool,
    catalogs: Vec<PathBuf>,
    beside: Vec<PathBuf>,
    bounds: Bounds,
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl Loader {
    /// The default of [`max_entity_expansion`](Self::max_entity_expansion): 512 MiB.
    pub const DEFAULT_MAX_ENTITY_EXPANSION: u64 = 512 << 20;
    /// The default of [`max_size`](Self::max_size): 8 GiB.
    pub const DEFAULT_MAX_SIZE: u64 = 8 << 30;

    /// A loader that detects the syntax, follows imports and has the default limits.
    pub fn new() -> Self {
        Self {
            format: None,
            flip: false,
            drop_outside: false,
            strict: false,
            ignore_imports: false,
            catalogs: Vec::new(),
            beside: Vec::new(),
            bounds: Bounds {
                max_depth: Ontology::DEFAULT_MAX_DEPTH,
                max_entity_expansion: Self::DEFAULT_MAX_ENTITY_EXPANSION,
                max_size: Self::DEFAULT_MAX_SIZE,
            },
        }
    }

    /// Reads the document in this syntax, whatever it looks like. Imports are still detected.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        self.format(syntax.into())
    }

    /// As [`syntax`](Self::syntax), for any format.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Applies [`Ontology::flip`] to what was read.
    #[must_use]
    pub fn flip(mut self, flip: bool) -> Self {
        self.flip = flip;
        self
    }

    /// Applies [`Ontology::drop_outside`] to what was read.
    #[must_use]
    pub fn drop_outside(mut self, drop: bool) -> Self {
        self.drop_outside = drop;
        self
    }

    /// Adds an XML catalog, in which imports are looked up before anywhere else.
    #[must_use]
    pub fn catalog(mut self, path: impl Into<PathBuf>) -> Self {
        self.catalogs.push(path.into());
        self
    }

    /// Adds a file that is read as if the document imported it, even where imports are ignored.
    /// RDF data needs no declarations: it takes the kinds of its names from the other documents.
    #[must_use]
    pub fn with_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.beside.push(path.into());
        self
    }

    /// Refuses a document with axioms that the reasoner would skip, or with a missing import.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }

    /// Reads the document as if it imported nothing.
    #[must_use]
    pub fn ignore_imports(mut self, ignore: bool) -> Self {
        self.ignore_imports = ignore;
        self
    }

    /// Bounds the nesting of expressions, in the document and in later queries to its ontology.
    #[must_use]
    pub fn max_depth(mut self, depth: u32) -> Self {
        self.bounds.max_depth = depth;
        self
    }

    /// Bounds the bytes that the XML entities of one document expand to, all uses together.
    #[must_use]
    pub fn max_entity_expansion(mut self, bytes: u64) -> Self {
        self.bounds.max_entity_expansion = bytes;
        self
    }

    /// Bounds the bytes of one document, after decompression.
    #[must_use]
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.bounds.max_size = bytes;
        self
    }

    /// Reads a file, and its imports from the files around it.
    pub fn load_path(&self, path: impl AsRef<Path>, control: &Control) -> Result<Document> {
        let (path, monitor) = (path.as_ref(), Monitor::start(control));
        self.load_text(self.bounds.open(path, &monitor)?, Some(path))
    }

    /// Reads a document from memory. It has no folder, so only a catalog finds its imports.
    pub fn load_bytes(&self, bytes: &[u8], control: &Control) -> Result<Document> {
        let (sizes, monitor) =
            ((bytes.len() as u64, self.bounds.max_size), Monitor::start(control));
        self.load_text(Text::open(bytes, Origin("<buffer>".into()), sizes, &monitor)?, None)
    }

    /// Reads a document from a stream, which errors call `name`. It has no folder either.
    pub fn load_reader(
        &self,
        reader: impl Read,
        name: &str,
        control: &Control,
    ) -> Result<Document> {
        let (sizes, monitor) = ((0, self.bounds.max_size), Monitor::start(control));
        self.load_text(Text::open(reader, Origin(name.into()), sizes, &monitor)?, None)
    }

    /// Takes the components of an ontology that [horned-owl](crate::owl::horned) holds, such as a
    /// `&SetOntology`. It counts as a document in functional syntax, with no folder and no lines.
    pub fn load_horned<'h, A: ForIRI + 'h>(
        &self,
        components: impl IntoIterator<Item = &'h AnnotatedComponent<A>>,
        control: &Control,
    ) -> Result<Document> {
        let (origin, monitor) = (Origin("<horned-owl>".into()), Monitor::start(control));
        self.load(origin.clone(), None, &monitor, |sink, _| {
            sink.begin(&origin);
            horned::read(components, &origin, sink, &monitor).map(|()| Syntax::Functional.into())
        })
    }

    fn load_text(&self, text: Text<'_>, path: Option<&Path>) -> Result<Document> {
        let (origin, monitor) = (text.origin.clone(), text.monitor);
        self.load(origin, path, monitor, |sink, pending| read(text, self.format, sink, pending))
    }

    fn load(
        &self,
        origin: Origin,
        path: Option<&Path>,
        monitor: &Monitor<'_>,
        read_main: impl FnOnce(&mut Sink, &mut Pending) -> Result<Format>,
    ) -> Result<Document> {
        let (mut sink, mut pending) = (self.bounds.sink(), Pending::default());
        let format = read_main(&mut sink, &mut pending)?;
        let header = std::mem::take(&mut sink.header);
        let (iri, mut prefixes) = (header.iri.clone(), header.prefixes.clone());
        let mut imports = Imports::new(self.bounds, &self.catalogs, monitor, path);
        imports.note(path, &origin, header);
        // These come before the imports, since they may be what is imported.
        let mut beside = Pending::default();
        for path in &self.beside {
            if !imports.has_read(path) {
                let text = self.bounds.open(path, monitor)?;
                let origin = text.origin.clone();
                read(text, None, &mut sink, &mut beside)?;
                let header = std::mem::take(&mut sink.header);
                let taken: FxHashSet<_> = prefixes.iter().map(|pair| pair.0.clone()).collect();
                let free = header.prefixes.iter().filter(|pair| !taken.contains(&pair.0));
                prefixes.extend(free.cloned());
                imports.note(Some(path), &origin, header);
            }
        }
        if !self.ignore_imports {
            imports.read_catalogs(&mut sink)?;
            while let Some((origin, path)) = imports.next(&mut sink)? {
                read(self.bounds.open(&path, monitor)?, None, &mut sink, &mut pending)?;
                imports.note(Some(&path), &origin, std::mem::take(&mut sink.header));
            }
        }
        pending.translate(beside, &mut sink, monitor)?;
        sink.refile()?;
        sink.place_labels();
        sink.warn_of_mistakes();
        sink.check(monitor, 0)?;
        let Sink { mut ontology, warnings, .. } = sink;
        if self.strict {
            self.refuse_skipped(&ontology, origin)?;
        }
        if self.flip {
            ontology.flip();
        } else if self.drop_outside {
            ontology.drop_outside();
        }
        Ok(Document { ontology, iri, prefixes, warnings, syntax: format.syntax(), format })
    }

    /// The recipes drop axioms on purpose, but not those that could not be read.
    fn refuse_skipped(&self, ontology: &Ontology, origin: Origin) -> Result<()> {
        let is_unread =
            |&axiom: &Axiom| matches!(ontology.kind(axiom), Kind::Unparsed | Kind::MissingImport);
        let mut skipped = ontology.skipped();
        skipped.retain(|axiom| !(self.flip || self.drop_outside) || is_unread(axiom));
        skipped.sort_by_key(|axiom| !is_unread(axiom));
        let example = |&axiom: &Axiom| match ontology.unsupported_construct(axiom) {
            Some(construct) if construct != ontology.kind(axiom).name() => {
                format!("{}, for its {construct}", outline(ontology, axiom.into()))
            }
            _ => outline(ontology, axiom.into()),
        };
        let examples: Vec<_> = skipped.iter().take(5).map(example).collect();
        match skipped.len() {
            0 => Ok(()),
            count => Err(Error::Refused { file: origin.0, count, examples }),
        }
    }
}

/// The start of a term, in the manner of functional syntax.
fn outline(ontology: &Ontology, term: Term) -> String {
    let mut text = String::new();
    // `None` closes a parenthesis.
    let mut todo = vec![Some(term)];
    while let Some(next) = todo.pop() {
        if text.len() > 400 {
            return text + " …";
        } else if next.is_some() && !text.is_empty() && !text.ends_with('(') {
            text.push(' ');
        }
        let Some(term) = next else {
            text.push(')');
            continue;
        };
        let (kind, name) = (ontology.kind(term), ontology.name(term));
        text += &match kind {
            Kind::Unparsed => format!("not understood: {name:.400}"),
            Kind::MissingImport => format!("the missing import <{name:.400}>"),
            Kind::Literal | Kind::Language => format!("{:?}", format!("{name:.60}")),
            Kind::Number => format!("{name:.20}"),
            _ if kind.signature().is_none() => format!("<{name:.200}>"),
            _ => {
                todo.push(None);
                todo.extend(ontology.operands(term).iter().rev().copied().map(Some));
                format!("{kind}(")
            }
        };
    }
    text
}
