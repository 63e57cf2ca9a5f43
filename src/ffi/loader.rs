//! Loading documents. Every function exists in every build; only `load` depends on `owl`.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use libc::{c_char, c_void};

use super::boundary::{Failure, Outcome, guard, long_call};
use super::codes::*;
use super::containers::{fl0_texts, fl0_texts_get};
use super::control::{controlled, fl0_control};
use super::pointers::{Out, array, c_string, give, give_new, handle, optional, release};
use super::reasoner::fl0_reasoner;
use crate::{Control, Ontology};

/// Options and limits for reading documents.
#[derive(Default)]
pub struct fl0_loader(Mutex<Settings>);

impl fl0_loader {
    fn settings(&self) -> MutexGuard<'_, Settings> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Clone, Default)]
struct Settings {
    syntax: fl0_syntax,
    catalogs: Vec<PathBuf>,
    files: Vec<PathBuf>,
    flip: bool,
    drop_outside: bool,
    strict: bool,
    ignore_imports: bool,
    max_depth: Option<u32>,
    max_entity_expansion: Option<u64>,
    max_size: Option<u64>,
}

/// What a document says besides its axioms, and the warnings from reading it.
pub struct fl0_document {
    iri: fl0_texts,
    syntax: fl0_syntax,
    warnings: fl0_texts,
    pub(super) prefixes: Vec<(String, String)>,
    prefix_names: fl0_texts,
    prefix_iris: fl0_texts,
}

#[cfg_attr(not(feature = "owl"), expect(dead_code))]
enum Source<'a> {
    Path(&'a Path),
    Bytes(&'a [u8]),
}

#[cfg(not(feature = "owl"))]
fn load(_: Settings, _: Source<'_>, _: &Control) -> Outcome<(Ontology, fl0_document)> {
    Err(Failure::without_owl())
}

#[cfg(feature = "owl")]
fn load(
    settings: Settings,
    source: Source<'_>,
    control: &Control,
) -> Outcome<(Ontology, fl0_document)> {
    use crate::owl::{Loader, Syntax};

    let syntaxes = [
        (FL0_SYNTAX_RDF_XML, Syntax::RdfXml),
        (FL0_SYNTAX_TURTLE, Syntax::Turtle),
        (FL0_SYNTAX_N_TRIPLES, Syntax::NTriples),
        (FL0_SYNTAX_OWL_XML, Syntax::OwlXml),
        (FL0_SYNTAX_FUNCTIONAL, Syntax::Functional),
        (FL0_SYNTAX_MANCHESTER, Syntax::Manchester),
        (FL0_SYNTAX_OBO, Syntax::Obo),
    ];
    let forced = syntaxes.iter().find(|pair| pair.0 == settings.syntax).map(|pair| pair.1);
    let mut loader = Loader::new()
        .flip(settings.flip)
        .drop_outside(settings.drop_outside)
        .strict(settings.strict)
        .ignore_imports(settings.ignore_imports);
    loader = forced.into_iter().fold(loader, Loader::syntax);
    loader = settings.catalogs.into_iter().fold(loader, Loader::catalog);
    loader = settings.files.into_iter().fold(loader, Loader::with_file);
    loader = settings.max_depth.into_iter().fold(loader, Loader::max_depth);
    loader = settings.max_entity_expansion.into_iter().fold(loader, Loader::max_entity_expansion);
    loader = settings.max_size.into_iter().fold(loader, Loader::max_size);

    let read = match source {
        Source::Path(path) => loader.load_path(path, control)?,
        Source::Bytes(bytes) => loader.load_bytes(bytes, control)?,
    };
    let found = syntaxes.iter().find(|pair| pair.1 == read.syntax);
    let document = fl0_document {
        iri: fl0_texts::of([read.iri.unwrap_or_default()])?,
        syntax: found.map_or(FL0_SYNTAX_DETECT, |pair| pair.0),
        warnings: fl0_texts::of(&read.warnings)?,
        prefix_names: fl0_texts::of(read.prefixes.iter().map(|prefix| &prefix.0))?,
        prefix_iris: fl0_texts::of(read.prefixes.iter().map(|prefix| &prefix.1))?,
        prefixes: read.prefixes,
    };
    Ok((read.ontology, document))
}

unsafe fn load_into(
    loader: *const fl0_loader,
    source: Source<'_>,
    control: *const fl0_control,
    reasoner: *mut *mut fl0_reasoner,
    document: *mut *mut fl0_document,
) -> Outcome<()> {
    unsafe {
        let reasoner = Out::new(reasoner, "reasoner")?;
        let document = Out::optional(document, "document")?;
        let settings = optional(loader).map(|loader| loader.settings().clone()).unwrap_or_default();
        let _running = long_call();
        let (ontology, read) = controlled(control, |control| load(settings, source, control))?;
        reasoner.set_new(fl0_reasoner::new(ontology));
        document.set_new(read);
        Ok(())
    }
}

#[cfg(unix)]
fn to_path(bytes: &[u8]) -> Outcome<&Path> {
    Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes)))
}

#[cfg(not(unix))]
fn to_path(bytes: &[u8]) -> Outcome<&Path> {
    super::pointers::utf8(bytes).map(Path::new)
}

unsafe fn set(loader: *mut fl0_loader, change: impl FnOnce(&mut Settings)) -> fl0_status {
    guard(|| unsafe { handle(loader, "loader") }.map(|loader| change(&mut loader.settings())))
}

unsafe fn add_path(
    loader: *mut fl0_loader,
    path: *const c_char,
    list: fn(&mut Settings) -> &mut Vec<PathBuf>,
) -> fl0_status {
    guard(|| unsafe {
        let path = to_path(c_string(path, "path")?)?;
        list(&mut handle(loader, "loader")?.settings()).push(path.into());
        Ok(())
    })
}

/// Makes a loader with the default settings. Free it with `fl0_loader_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_new(out: *mut *mut fl0_loader) -> fl0_status {
    unsafe { give_new(out, || Ok(fl0_loader::default())) }
}

/// Frees a loader. No other thread may be using it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_free(loader: *mut fl0_loader) {
    unsafe { release(loader) }
}

/// Sets the syntax of the document. The default is `FL0_SYNTAX_DETECT`.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_syntax(
    loader: *mut fl0_loader,
    syntax: fl0_syntax,
) -> fl0_status {
    if syntax > FL0_SYNTAX_OBO {
        return guard(|| Err(Failure::invalid(format!("there is no syntax {syntax}"))));
    }
    unsafe { set(loader, |settings| settings.syntax = syntax) }
}

/// Sets whether to apply `fl0_reasoner_flip` to what is read. It is off by default.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_flip(loader: *mut fl0_loader, enabled: bool) -> fl0_status {
    unsafe { set(loader, |settings| settings.flip = enabled) }
}

/// Sets whether to drop the axioms that `fl0_loader_set_flip` would, but with no flipping before.
/// This changes the meaning, and is off by default.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_drop_outside(
    loader: *mut fl0_loader,
    enabled: bool,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.drop_outside = enabled) }
}

/// Adds an XML catalog, in which imports are looked up before anywhere else. `path` is as in
/// `fl0_loader_load_path`, and each load reads the file.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_add_catalog(
    loader: *mut fl0_loader,
    path: *const c_char,
) -> fl0_status {
    unsafe { add_path(loader, path, |settings| &mut settings.catalogs) }
}

/// Adds a file that each load reads as if the document imported it, even where imports are ignored.
/// RDF data needs no declarations. `path` is as in `fl0_loader_load_path`.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_add_file(
    loader: *mut fl0_loader,
    path: *const c_char,
) -> fl0_status {
    unsafe { add_path(loader, path, |settings| &mut settings.files) }
}

/// Sets whether an axiom that would be skipped, or a missing import, fails the load with
/// `FL0_REFUSED`. It is off by default.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_strict(
    loader: *mut fl0_loader,
    enabled: bool,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.strict = enabled) }
}

/// Sets whether to read the document alone. By default its imports are looked for through
/// `catalog-v001.xml` and in nearby files, and never over the network.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_ignore_imports(
    loader: *mut fl0_loader,
    enabled: bool,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.ignore_imports = enabled) }
}

/// Sets how deeply the document may be nested. The new reasoner keeps this limit.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_max_depth(
    loader: *mut fl0_loader,
    depth: u32,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.max_depth = Some(depth)) }
}

/// Sets how much text the XML entities of the document may expand to.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_max_entity_expansion(
    loader: *mut fl0_loader,
    bytes: u64,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.max_entity_expansion = Some(bytes)) }
}

/// Sets how large the document may be once it is decompressed.
///
/// Any thread; applies to loads that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_set_max_size(
    loader: *mut fl0_loader,
    bytes: u64,
) -> fl0_status {
    unsafe { set(loader, |settings| settings.max_size = Some(bytes)) }
}

/// Reads an OWL or OBO file, gzipped or not, into a new reasoner. `loader` may be NULL for the
/// default settings, and `document` may be NULL. `path` is in the system's encoding on Unix, and in
/// UTF-8 elsewhere. A build without the readers returns `FL0_UNSUPPORTED`.
///
/// Any thread. Free the results with `fl0_reasoner_free` and `fl0_document_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_load_path(
    loader: *const fl0_loader,
    path: *const c_char,
    control: *const fl0_control,
    reasoner: *mut *mut fl0_reasoner,
    document: *mut *mut fl0_document,
) -> fl0_status {
    guard(|| unsafe {
        let source = Source::Path(to_path(c_string(path, "path")?)?);
        load_into(loader, source, control, reasoner, document)
    })
}

/// As `fl0_loader_load_path`, for the content of a file. The bytes are not needed afterwards.
///
/// Any thread. Free the results with `fl0_reasoner_free` and `fl0_document_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_loader_load_bytes(
    loader: *const fl0_loader,
    bytes: *const c_void,
    length: usize,
    control: *const fl0_control,
    reasoner: *mut *mut fl0_reasoner,
    document: *mut *mut fl0_document,
) -> fl0_status {
    guard(|| unsafe {
        let source = Source::Bytes(array(bytes.cast(), length, "bytes")?);
        load_into(loader, source, control, reasoner, document)
    })
}

/// Frees a document and the strings borrowed from it. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_document_free(document: *mut fl0_document) {
    unsafe { release(document) }
}

/// Gives the IRI of the ontology, or "" if it has none.
///
/// Any thread. The string belongs to the document.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_document_iri(
    document: *const fl0_document,
    out: *mut *const c_char,
) -> fl0_status {
    unsafe { give(out, || Ok(fl0_texts_get(&handle(document, "document")?.iri, 0))) }
}

/// Gives the syntax that the document was read in. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_document_syntax(
    document: *const fl0_document,
    out: *mut fl0_syntax,
) -> fl0_status {
    unsafe { give(out, || Ok(handle(document, "document")?.syntax)) }
}

/// Gives the warnings for the user, such as a missing import. The library never prints them.
///
/// Any thread. The strings belong to the document.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_document_warnings(
    document: *const fl0_document,
    out: *mut *const fl0_texts,
) -> fl0_status {
    unsafe { give(out, || Ok(&raw const handle(document, "document")?.warnings)) }
}

/// Gives the prefix names, and in the same order the IRIs that they stand for.
///
/// Any thread. The strings belong to the document.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_document_prefixes(
    document: *const fl0_document,
    names: *mut *const fl0_texts,
    iris: *mut *const fl0_texts,
) -> fl0_status {
    guard(|| unsafe {
        let document = handle(document, "document")?;
        let (names, iris) = (Out::new(names, "names")?, Out::new(iris, "iris")?);
        names.set(&document.prefix_names);
        iris.set(&document.prefix_iris);
        Ok(())
    })
}
