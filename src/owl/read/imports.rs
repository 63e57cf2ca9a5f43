//! Finds the files that imports stand for. Nothing here uses the network.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use horned_catalog::Catalog;
use rustc_hash::{FxHashMap, FxHashSet};

use super::sink::{Header, Sink};
use super::text::Origin;
use super::vocabulary::{STANDARD_PREFIXES, SWRL, SWRL_BUILTINS};
use super::{Loader, iri};
use crate::control::Monitor;
use crate::{Kind, Result};

const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 9] = ["owl", "ofn", "owx", "omn", "ttl", "rdf", "obo", "nt", "xml"];
/// How many files of one folder are opened to find an ontology by its IRI.
const MAX_NEIGHBOURS: usize = 1000;

struct Wanted {
    iri: String,
    by: Origin,
    folder: Option<PathBuf>,
}

pub struct Imports<'a> {
    loader: &'a Loader,
    monitor: &'a Monitor<'a>,
    /// The folder of the document that the user named.
    home: Option<PathBuf>,
    wanted: VecDeque<Wanted>,
    /// The imports that were not found, each with a hint. A later document may still be the one.
    missing: Vec<(Wanted, String)>,
    /// The IRIs of the documents that have been read.
    known: FxHashSet<String>,
    files: FxHashSet<PathBuf>,
    catalogs: FxHashMap<PathBuf, Option<Catalog>>,
    /// The ontologies of each folder that has been searched, by their IRIs.
    neighbours: FxHashMap<PathBuf, Vec<(String, PathBuf)>>,
}

fn folder_of(path: &Path) -> PathBuf {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")).into()
}

fn without_extension(name: &str) -> &str {
    let name = name.strip_suffix(".gz").unwrap_or(name);
    name.rsplit_once('.')
        .filter(|(_, extension)| EXTENSIONS.contains(extension))
        .map_or(name, |(stem, _)| stem)
}

/// An IRI without the parts that vary between an ontology's name and its address.
fn essence(iri: &str) -> &str {
    let iri = iri.strip_prefix("https:").or(iri.strip_prefix("http:")).unwrap_or(iri);
    without_extension(iri.trim_end_matches(['#', '/']))
}

fn names(header: &Header) -> impl Iterator<Item = &String> {
    header.iri.iter().chain(&header.version)
}

impl<'a> Imports<'a> {
    pub fn new(loader: &'a Loader, monitor: &'a Monitor<'a>, path: Option<&Path>) -> Self {
        let (wanted, missing, known, files, catalogs, neighbours) = Default::default();
        Self {
            loader,
            monitor,
            home: path.map(folder_of),
            wanted,
            missing,
            known,
            files,
            catalogs,
            neighbours,
        }
    }

    /// Takes note of a document that has been read, and of what it imports.
    pub fn note(&mut self, path: Option<&Path>, origin: &Origin, header: Header) {
        self.files.extend(path.and_then(|path| path.canonicalize().ok()));
        self.known.extend(names(&header).cloned());
        let builtin = || STANDARD_PREFIXES.iter().map(|pair| pair.1).chain([SWRL, SWRL_BUILTINS]);
        for iri in header.imports {
            // OWL's own vocabularies say nothing that is not built in.
            if !builtin().any(|namespace| essence(namespace) == essence(&iri)) {
                self.wanted.push_back(Wanted {
                    iri,
                    by: origin.clone(),
                    folder: path.map(folder_of),
                });
            }
        }
    }

    /// The next file to read. When there is none, the missing imports go into the sink.
    pub fn next(&mut self, sink: &mut Sink) -> Result<Option<(Origin, PathBuf)>> {
        while let Some(wanted) = self.wanted.pop_front() {
            self.monitor.limits.check()?;
            let mut hint = String::new();
            match self.find(&wanted, &mut hint, sink)? {
                Some(path)
                    if self.files.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) =>
                {
                    self.known.insert(wanted.iri);
                    return Ok(Some((Origin(path.display().to_string()), path)));
                }
                Some(_) => _ = self.known.insert(wanted.iri),
                None => self.missing.push((wanted, hint)),
            }
        }
        for (Wanted { iri, by, .. }, hint) in std::mem::take(&mut self.missing) {
            if self.known.insert(iri.clone()) {
                sink.warnings.push(format!("{}: the import <{iri}> was not found{hint}", by.0));
                sink.add(sink.ontology.leaf(Kind::MissingImport, &iri)?);
            }
        }
        Ok(None)
    }

    fn find(
        &mut self,
        wanted: &Wanted,
        hint: &mut String,
        sink: &mut Sink,
    ) -> Result<Option<PathBuf>> {
        let (Some(folder), Some(home)) = (wanted.folder.clone(), self.home.clone()) else {
            *hint = "; only a file has a folder to look in".into();
            return Ok(None);
        };
        *hint = format!("; put it in the same folder, or list it in {CATALOG} there");
        let mut folders = vec![folder.clone(), home];
        folders.dedup();
        for folder in &folders {
            if let Some(listed) =
                self.catalog(folder, sink).and_then(|catalog| catalog.resolve(&wanted.iri))
            {
                let decoded = iri::percent_decode(&listed.to_string_lossy()).into();
                match [listed.clone(), decoded].into_iter().find_map(existing) {
                    Some(path) => return Ok(Some(path)),
                    None => {
                        *hint =
                            format!("; {CATALOG} lists {}, which is not a file", listed.display())
                    }
                }
            }
        }
        let direct = iri::to_path(&wanted.iri).and_then(|path| existing(folder.join(path)));
        if direct.is_some() || self.known.contains(&wanted.iri) {
            return Ok(direct);
        }
        for folder in &folders {
            for path in namesakes(folder, &wanted.iri) {
                // A file is not what it imports just because their names are alike.
                if path.canonicalize().is_ok_and(|path| self.files.contains(&path)) {
                    continue;
                }
                let mut header = self.loader.header_of(&path, false, self.monitor)?;
                if header.iri.is_none() {
                    header = self.loader.header_of(&path, true, self.monitor)?;
                }
                let is_remote = iri::to_path(&wanted.iri).is_none();
                match &header.iri {
                    Some(other)
                        if is_remote
                            && !names(&header)
                                .any(|name| essence(name) == essence(&wanted.iri)) =>
                    {
                        *hint = format!(
                            "; {} is <{other}>, so list it in {CATALOG} if it is meant",
                            path.display()
                        );
                    }
                    _ => return Ok(Some(path)),
                }
            }
        }
        for folder in folders.iter().flat_map(|folder| [folder.clone(), folder.join("imports")]) {
            let trim = |iri: &'_ str| iri.trim_end_matches(['#', '/']).to_owned();
            let found =
                self.neighbours(&folder)?.iter().find(|entry| trim(&entry.0) == trim(&wanted.iri));
            if let Some((_, path)) = found {
                return Ok(Some(path.clone()));
            }
        }
        Ok(None)
    }

    fn catalog(&mut self, folder: &Path, sink: &mut Sink) -> Option<&Catalog> {
        let entry = self.catalogs.entry(folder.into()).or_insert_with(|| {
            let path = Some(folder.join(CATALOG)).filter(|path| path.is_file())?;
            let warn = |error: &_| {
                sink.warnings.push(format!("{}: the catalog is not used: {error}", path.display()))
            };
            Catalog::from_path(&path).inspect_err(warn).ok()
        });
        entry.as_ref()
    }

    fn neighbours(&mut self, folder: &Path) -> Result<&[(String, PathBuf)]> {
        if !self.neighbours.contains_key(folder) {
            let is_ontology = |path: &PathBuf| {
                let name = path.to_string_lossy();
                without_extension(&name) != name.trim_end_matches(".gz") && path.is_file()
            };
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut paths: Vec<_> = entries.map(|entry| entry.path()).filter(is_ontology).collect();
            paths.sort();
            let mut found = Vec::new();
            for path in paths.into_iter().take(MAX_NEIGHBOURS) {
                let header = self.loader.header_of(&path, false, self.monitor)?;
                found.extend(names(&header).map(|name| (name.clone(), path.clone())));
            }
            self.neighbours.insert(folder.into(), found);
        }
        Ok(&self.neighbours[folder])
    }
}

/// The path, or its gzipped sister, if that is an ordinary file. A device or a pipe might never end.
fn existing(path: PathBuf) -> Option<PathBuf> {
    let mut packed = path.clone().into_os_string();
    packed.push(".gz");
    [path, packed.into()].into_iter().find(|path| path.is_file())
}

/// The files under `folder` that are named like the last one or two segments of an IRI.
fn namesakes(folder: &Path, iri: &str) -> Vec<PathBuf> {
    let decoded = iri::percent_decode(iri.trim_end_matches(['#', '/']));
    let mut segments = decoded.rsplit(['/', '\\', ':']);
    let name = segments.next().unwrap_or_default();
    let parent = segments.next().filter(|parent| !parent.starts_with('.')).unwrap_or("imports");
    let mut found = Vec::new();
    for folder in [folder.join(parent), folder.into(), folder.join("imports")] {
        let others =
            EXTENSIONS.iter().map(|extension| format!("{}.{extension}", without_extension(name)));
        for path in
            [name.into()].into_iter().chain(others).filter_map(|name| existing(folder.join(name)))
        {
            if !found.contains(&path) {
                found.push(path);
            }
        }
    }
    found
}
