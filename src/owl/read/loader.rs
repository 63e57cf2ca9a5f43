//! The settings of reading, and its steps in order.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::imports::Imports;
use super::sink::{Header, Sink};
use super::text::{Origin, Text};
use super::{Document, detect, functional, iri, manchester, obo, owlxml, rdf};
use crate::control::Monitor;
use crate::owl::{Format, Syntax};
use crate::{Axiom, Control, Error, Kind, Ontology, Result, Term};

/// The most JSON-LD that is parsed for a first look at a file.
const GLANCE: usize = 128 << 10;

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
    pub(super) catalogs: Vec<PathBuf>,
    beside: Vec<PathBuf>,
    max_depth: u32,
    max_entity_expansion: u64,
    max_size: u64,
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
            max_depth: Ontology::DEFAULT_MAX_DEPTH,
            max_entity_expansion: Self::DEFAULT_MAX_ENTITY_EXPANSION,
            max_size: Self::DEFAULT_MAX_SIZE,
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
        self.max_depth = depth;
        self
    }

    /// Bounds the bytes that the XML entities of one document expand to, all uses together.
    #[must_use]
    pub fn max_entity_expansion(mut self, bytes: u64) -> Self {
        self.max_entity_expansion = bytes;
        self
    }

    /// Bounds the bytes of one document, after decompression.
    #[must_use]
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.max_size = bytes;
        self
    }

    /// Reads a file, and its imports from the files around it.
    pub fn load_path(&self, path: impl AsRef<Path>, control: &Control) -> Result<Document> {
        let (file, origin, size) = open_file(path.as_ref())?;
        self.load(file, origin, size, Some(path.as_ref()), control)
    }

    /// Reads a document from memory. It has no folder, so only a catalog finds its imports.
    pub fn load_bytes(&self, bytes: &[u8], control: &Control) -> Result<Document> {
        self.load(bytes, Origin("<buffer>".into()), bytes.len() as u64, None, control)
    }

    /// Reads a document from a stream, which errors call `name`. It has no folder either.
    pub fn load_reader(
        &self,
        reader: impl Read,
        name: &str,
        control: &Control,
    ) -> Result<Document> {
        self.load(reader, Origin(name.into()), 0, None, control)
    }

    fn load(
        &self,
        input: impl Read,
        origin: Origin,
        size: u64,
        path: Option<&Path>,
        control: &Control,
    ) -> Result<Document> {
        let monitor = Monitor::start(control);
        let mut sink = self.sink();
        let mut text = Text::open(input, origin.clone(), (size, self.max_size), &monitor)?;
        text.base = path.map(iri::of_file).unwrap_or_default();
        let mut pending = Pending::default();
        let format = read(text, self.format, &mut sink, &mut pending)?;
        let header = std::mem::take(&mut sink.header);
        let (iri, mut prefixes) = (header.iri.clone(), header.prefixes.clone());
        let mut imports = Imports::new(self, &monitor, path);
        imports.note(path, &origin, header);
        // These come before the imports, since they may be what is imported.
        let mut beside = Pending::default();
        for path in &self.beside {
            if !imports.has_read(path) {
                let text = self.open(path, &monitor)?;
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
                read(self.open(&path, &monitor)?, None, &mut sink, &mut pending)?;
                imports.note(Some(&path), &origin, std::mem::take(&mut sink.header));
            }
        }
        pending.obo.extend(beside.obo);
        obo::translate(pending.obo, &mut sink, &monitor)?;
        // Data comes last, when the others have shown what each property is.
        for document in pending.rdf.into_iter().chain(beside.rdf) {
            document.translate(&mut sink, &monitor)?;
        }
        sink.refile()?;
        sink.place_labels();
        sink.check(&monitor, 0)?;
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

    fn sink(&self) -> Sink {
        Sink::new(self.max_depth, self.max_entity_expansion)
    }

    pub(super) fn open<'a>(&self, path: &Path, monitor: &'a Monitor<'a>) -> Result<Text<'a>> {
        let (file, origin, size) = open_file(path)?;
        let mut text = Text::open(file, origin, (size, self.max_size), monitor)?;
        text.base = iri::of_file(path);
        Ok(text)
    }

    /// What a file says about itself, in its first block or in all of it.
    pub(super) fn header_of(
        &self,
        path: &Path,
        whole: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Header> {
        let (mut sink, quiet) = (self.sink(), monitor.quiet());
        let result = self.open(path, &quiet).and_then(|mut text| {
            let is_partial = !whole && !text.is_last();
            let format = detect::detect(&mut text, None)?;
            let is_rdf =
                matches!(format.syntax(), Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
            sink.header.may_go_on = is_partial && (is_rdf || format == Format::OboGraphs);
            if !whole && format == Format::JsonLd {
                (sink.header.may_go_on, sink.header.is_costly) = (true, true);
                sink.max_entity_expansion = sink.max_entity_expansion.min(GLANCE as u64);
                if is_partial || text.block().len() > GLANCE {
                    return Ok(format);
                }
            }
            if !whole {
                text.cut_off();
            }
            read(text, None, &mut sink, &mut Pending::default())
        });
        // Whatever else is wrong with the file is reported if it is ever imported.
        match result {
            Err(stop @ (Error::Cancelled | Error::TimedOut(_))) => Err(stop),
            _ => Ok(sink.header),
        }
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

fn open_file(path: &Path) -> Result<(File, Origin, u64)> {
    let origin = Origin(path.display().to_string());
    let file = File::open(path).map_err(|error| origin.io(&error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, origin, size))
}

/// The documents whose axioms depend on what the others declare.
#[derive(Default)]
struct Pending {
    obo: Vec<obo::Pending>,
    rdf: Vec<rdf::Pending>,
}

fn read(
    mut text: Text<'_>,
    chosen: Option<Format>,
    sink: &mut Sink,
    pending: &mut Pending,
) -> Result<Format> {
    sink.documents += 1;
    sink.enter(&text.origin);
    let result = detect::settle(&mut text, chosen)
        .and_then(|format| parse(&mut text, format, sink, pending));
    sink.warnings.extend(text.warning());
    text.unless_conflict(result)
}

fn parse(
    text: &mut Text<'_>,
    mut format: Format,
    sink: &mut Sink,
    pending: &mut Pending,
) -> Result<Format> {
    match format {
        Format::Syntax(Syntax::Functional) => functional::read(text, sink, false)?,
        Format::Syntax(Syntax::OwlXml) => owlxml::read(text, sink)?,
        Format::Syntax(Syntax::Manchester) => manchester::read(text, sink)?,
        Format::Syntax(Syntax::Obo) => pending.obo.push(obo::read(text, sink)?),
        Format::OboGraphs => obo::graphs::read(text, sink)?,
        _ => pending.rdf.push(rdf::read(text, sink, &mut format)?),
    }
    Ok(format)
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
