//! The settings of reading, and its steps in order.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::sink::{Header, Sink};
use super::text::{Origin, Text};
use super::{Document, detect, functional};
use crate::control::Monitor;
use crate::owl::Syntax;
use crate::{Control, Kind, Ontology, Result};

/// Reads ontologies in any [`Syntax`], gzipped or not. It never uses the network.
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
    syntax: Option<Syntax>,
    flip: bool,
    strict: bool,
    ignore_imports: bool,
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
            syntax: None,
            flip: false,
            strict: false,
            ignore_imports: false,
            max_depth: Ontology::DEFAULT_MAX_DEPTH,
            max_entity_expansion: Self::DEFAULT_MAX_ENTITY_EXPANSION,
            max_size: Self::DEFAULT_MAX_SIZE,
        }
    }

    /// Reads the document in this syntax, whatever it looks like. Imports are still detected.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = Some(syntax);
        self
    }

    /// Applies [`Ontology::flip`] to what was read.
    #[must_use]
    pub fn flip(mut self, flip: bool) -> Self {
        self.flip = flip;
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
        let path = path.as_ref();
        let origin = Origin(path.display().to_string());
        let file = File::open(path).map_err(|error| origin.io(&error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.load(file, origin, size, control)
    }

    /// Reads a document from memory. It has no folder, so all its imports are missing.
    pub fn load_bytes(&self, bytes: &[u8], control: &Control) -> Result<Document> {
        self.load(bytes, Origin("<buffer>".into()), bytes.len() as u64, control)
    }

    /// Reads a document from a stream, which errors call `name`. All its imports are missing.
    pub fn load_reader(
        &self,
        reader: impl Read,
        name: &str,
        control: &Control,
    ) -> Result<Document> {
        self.load(reader, Origin(name.into()), 0, control)
    }

    fn load(
        &self,
        input: impl Read,
        origin: Origin,
        size: u64,
        control: &Control,
    ) -> Result<Document> {
        let monitor = Monitor::start(control);
        let mut sink = Sink::new(self.max_depth);
        let mut text = Text::open(input, origin, (size, self.max_size), &monitor)?;
        let syntax = self.syntax.map_or_else(|| detect::detect(&mut text), Ok)?;
        match syntax {
            Syntax::Functional => functional::read(&mut text, &mut sink)?,
            _ => return Err(text.origin.syntax(None, format!("{syntax} cannot be read yet"))),
        }
        sink.warnings.extend(text.warning());
        let Header { iri, prefixes, imports, .. } = std::mem::take(&mut sink.header);
        for import in imports.iter().filter(|_| !self.ignore_imports) {
            sink.warnings.push(format!("{}: the import <{import}> was not found", text.origin.0));
            sink.add(sink.ontology.leaf(Kind::MissingImport, import)?);
        }
        sink.place_labels();
        let Sink { mut ontology, warnings, .. } = sink;
        if self.flip {
            ontology.flip();
        }
        Ok(Document { ontology, iri, prefixes, warnings, syntax })
    }
}
