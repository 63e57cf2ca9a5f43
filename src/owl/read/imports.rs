//! Finds the files that imports stand for. Nothing here uses the network.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::Catalogs;
use super::document::Bounds;
use super::file_names::{
    EXTENSIONS, PACKED, has_ontology_extension, plain_name, without_extension,
};
use super::iri;
use super::origin::Origin;
use super::sink::{Header, Sink};
use super::vocabulary::{STANDARD_PREFIXES, SWRL, SWRL_BUILTINS};
use crate::control::Monitor;
use crate::{Kind, Result};

const CATALOG: &str = "catalog-v001.xml";
/// How many files of one folder are opened to find an ontology by its IRI.
const MAX_NEIGHBOURS: usize = 1000;
/// How many bytes of a folder's files are searched for an IRI that does not stand at their start.
const MAX_SEARCHED: u64 = 32 << 20;

struct Wanted {
    iri: String,
    by: Origin,
    folder: Option<PathBuf>,
    /// Why it was not found, if there is more to say than that.
    hint: String,
}

pub struct Imports<'a> {
    bounds: Bounds,
    /// The catalogs that the user named.
    named: &'a [PathBuf],
    monitor: &'a Monitor<'a>,
    /// The folder of the document that the user named.
    home: Option<PathBuf>,
    wanted: VecDeque<Wanted>,
    /// The imports that no file is known to declare. A later document may still be the one.
    doubtful: VecDeque<Wanted>,
    missing: Vec<Wanted>,
    /// The IRIs of the documents that have been read.
    known: FxHashSet<String>,
    files: FxHashSet<PathBuf>,
    catalogs: Catalogs,
    /// The ontologies of each folder that has been searched, with what they declare.
    neighbours: FxHashMap<PathBuf, Vec<(PathBuf, Header)>>,
}

fn folder_of(path: &Path) -> PathBuf {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")).into()
}

fn trimmed(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

/// An IRI without the parts that vary between an ontology's name and its address.
fn essence(iri: &str) -> &str {
    let iri = iri.strip_prefix("https:").or(iri.strip_prefix("http:")).unwrap_or(iri);
    without_extension(trimmed(iri))
}

fn names(header: &Header) -> impl Iterator<Item = &String> {
    header.iri.iter().chain(&header.version)
}

impl<'a> Imports<'a> {
    pub fn new(
        bounds: Bounds,
        named: &'a [PathBuf],
        monitor: &'a Monitor<'a>,
        path: Option<&Path>,
    ) -> Self {
        let (wanted, doubtful, missing, known, files, catalogs, neighbours) = Default::default();
        let home = path.map(folder_of);
        Self {
            bounds,
            named,
            monitor,
            home,
            wanted,
            doubtful,
            missing,
            known,
            files,
            catalogs,
            neighbours,
        }
    }

    /// Reads the catalogs that the user named, which must be there.
    pub fn read_catalogs(&mut self, sink: &mut Sink) -> Result<()> {
        let Self { bounds, named, monitor, catalogs, .. } = self;
        let open = |path: &Path| bounds.open(path, monitor);
        named.iter().try_for_each(|path| catalogs.load(path, open, sink))
    }

    /// Whether this file has been read.
    pub fn has_read(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.files.contains(&path))
    }

    /// Takes note of a document that has been read, and of what it imports.
    pub fn note(&mut self, path: Option<&Path>, origin: &Origin, header: Header) {
        self.files.extend(path.and_then(|path| path.canonicalize().ok()));
        self.known.extend(names(&header).map(|name| trimmed(name).into()));
        let builtin = || STANDARD_PREFIXES.iter().map(|pair| pair.1).chain([SWRL, SWRL_BUILTINS]);
        for iri in header.imports {
            // OWL's own vocabularies say nothing that is not built in.
            if !builtin().any(|namespace| essence(namespace) == essence(&iri)) {
                let (by, folder) = (origin.clone(), path.map(folder_of));
                self.wanted.push_back(Wanted { iri, by, folder, hint: String::new() });
            }
        }
    }

    /// The next file to read. When there is none, the missing imports go into the sink.
    pub fn next(&mut self, sink: &mut Sink) -> Result<Option<(Origin, PathBuf)>> {
        loop {
            self.monitor.limits.check()?;
            let is_fresh = !self.wanted.is_empty();
            let Some(mut wanted) = self.wanted.pop_front().or_else(|| self.doubtful.pop_front())
            else {
                return self.report_missing(sink).map(|()| None);
            };
            let mut found = if is_fresh { self.listed(&mut wanted, sink)? } else { None };
            if found.is_none() && self.known.contains(trimmed(&wanted.iri)) {
                continue;
            } else if found.is_none() {
                found = if is_fresh {
                    self.declared(&wanted, sink)?
                } else {
                    self.like(&mut wanted, sink)?
                };
            }
            match found {
                Some(path) => {
                    self.known.insert(trimmed(&wanted.iri).into());
                    if self.files.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                        return Ok(Some((Origin(path.display().to_string()), path)));
                    }
                }
                None if is_fresh => self.doubtful.push_back(wanted),
                None => self.missing.push(wanted),
            }
        }
    }

    fn report_missing(&mut self, sink: &mut Sink) -> Result<()> {
        let mut missing = std::mem::take(&mut self.missing);
        missing.retain(|wanted| self.known.insert(trimmed(&wanted.iri).into()));
        let Some(first) = missing.first() else { return Ok(()) };
        let mut list = Vec::new();
        for Wanted { iri, by, hint, .. } in &missing {
            sink.enter(by);
            sink.add(sink.ontology.leaf(Kind::MissingImport, iri)?);
            let by = if by.0 == first.by.0 { String::new() } else { format!(" in {}", by.0) };
            let hint = if hint.is_empty() { String::new() } else { format!(" ({hint})") };
            list.push(format!("<{iri}>{by}{hint}"));
        }
        let (what, each) = match &list[..] {
            [only] => (format!("the import {only} was not found"), "it"),
            _ => (format!("{} imports were not found: {}", list.len(), list.join(", ")), "each"),
        };
        let advice = match self.home {
            Some(_) => format!("put {each} in the same folder, or list it in {CATALOG} there"),
            None => format!("only a file has a folder to look in, so list {each} in a catalog"),
        };
        sink.warnings.push(first.by.syntax(None, format!("{what}; {advice}")).to_string());
        Ok(())
    }

    fn folders(&self, wanted: &Wanted) -> Vec<PathBuf> {
        let mut folders: Vec<_> = wanted.folder.iter().chain(&self.home).cloned().collect();
        folders.dedup();
        folders
    }

    /// The file that a catalog gives, or that the import names itself.
    fn listed(&mut self, wanted: &mut Wanted, sink: &mut Sink) -> Result<Option<PathBuf>> {
        let (bounds, monitor) = (self.bounds, self.monitor);
        let nearby = self.folders(wanted).into_iter().map(|folder| folder.join(CATALOG));
        for catalog in self.named.iter().cloned().chain(nearby) {
            let open = |path: &Path| bounds.open(path, monitor);
            for target in self.catalogs.resolve(&catalog, &wanted.iri, open, sink)? {
                if let Some(path) = file_at(Path::new(""), &target) {
                    return Ok(Some(path));
                }
                wanted.hint = format!("{} lists {target}, which is not a file", catalog.display());
            }
        }
        Ok(wanted.folder.as_ref().and_then(|folder| file_at(folder, &wanted.iri)))
    }

    /// The files that are named like an import and have not been read, with what they declare.
    fn namesakes(&self, wanted: &Wanted) -> impl Iterator<Item = Result<(PathBuf, Header)>> {
        let folders = self.folders(wanted).into_iter();
        let paths = folders.flat_map(|folder| namesakes(&folder, &wanted.iri));
        paths.filter(|path| !self.has_read(path)).map(|path| {
            let mut header = self.bounds.header_of(&path, false, self.monitor)?;
            if header.may_go_on && !names(&header).any(|name| *name == wanted.iri) {
                header = self.bounds.header_of(&path, true, self.monitor)?;
            }
            Ok((path, header))
        })
    }

    /// A file nearby that declares the IRI: by preference one that is no other version of it, and
    /// then one of a like name.
    fn declared(&mut self, wanted: &Wanted, sink: &mut Sink) -> Result<Option<PathBuf>> {
        let is_wanted = |name: &String| trimmed(name) == trimmed(&wanted.iri);
        let offer = |(path, header): &(PathBuf, Header)| {
            let is_current = header.version.as_ref().is_none_or(is_wanted);
            names(header).any(is_wanted).then(|| (path.clone(), is_current))
        };
        let mut found = Vec::new();
        for namesake in self.namesakes(wanted) {
            found.extend(offer(&namesake?));
        }
        for folder in self.folders(wanted).iter().flat_map(|f| [f.clone(), f.join("imports")]) {
            if !found.iter().any(|&(_, is_current)| is_current) {
                found.extend(self.neighbours(&folder)?.iter().filter_map(offer));
            }
        }
        let mut seen = FxHashSet::default();
        found.retain(|(path, _)| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
        found.sort_by_key(|&(_, is_current)| !is_current);
        if let [(taken, _), (other, _), ..] = &found[..] {
            let (taken, other, iri) = (taken.display(), other.display(), &wanted.iri);
            let doubt = format!(
                "{taken} is taken for <{iri}>, which {other} declares too; list the right one in {CATALOG}"
            );
            sink.warnings.push(wanted.by.syntax(None, doubt).to_string());
        }
        Ok(found.into_iter().next().map(|(path, _)| path))
    }

    /// A file of a like name that declares a like IRI, or else none at all.
    fn like(&self, wanted: &mut Wanted, sink: &mut Sink) -> Result<Option<PathBuf>> {
        let is_local = iri::to_path(&wanted.iri).is_some();
        let (mut named, mut anonymous, mut other) = (None, None, None);
        for namesake in self.namesakes(wanted) {
            let (path, header) = namesake?;
            match &header.iri {
                _ if names(&header).any(|name| essence(name) == essence(&wanted.iri)) => {
                    return Ok(Some(path));
                }
                Some(_) if is_local => _ = named.get_or_insert(path),
                Some(iri) => other = Some(format!("{} is <{iri}>", path.display())),
                None => _ = anonymous.get_or_insert(path),
            }
        }
        let is_named_so = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            iri::percent_decode(&wanted.iri).ends_with(plain_name(&name))
        };
        if named.is_some() && !anonymous.as_ref().is_some_and(is_named_so) {
            return Ok(named);
        }
        if let Some(path) = &anonymous {
            let (path, iri) = (path.display(), &wanted.iri);
            let doubt =
                format!("{path} declares no IRI, and is taken for <{iri}> by its name alone");
            sink.warnings.push(wanted.by.syntax(None, doubt).to_string());
        }
        wanted.hint = other.filter(|_| wanted.hint.is_empty()).unwrap_or(wanted.hint.clone());
        Ok(anonymous)
    }

    fn neighbours(&mut self, folder: &Path) -> Result<&[(PathBuf, Header)]> {
        if !self.neighbours.contains_key(folder) {
            let is_candidate = |path: &PathBuf| {
                has_ontology_extension(&path.to_string_lossy())
                    && path.is_file()
                    && !self.has_read(path)
            };
            let entries = folder.read_dir().into_iter().flatten().flatten();
            let mut paths: Vec<_> =
                entries.map(|entry| entry.path()).filter(is_candidate).collect();
            paths.sort();
            let (mut found, mut budget) = (Vec::new(), MAX_SEARCHED);
            for path in paths.into_iter().take(MAX_NEIGHBOURS) {
                let mut header = self.bounds.header_of(&path, false, self.monitor)?;
                if header.may_go_on && !header.is_costly && header.iri.is_none() {
                    let name = path.to_string_lossy();
                    let ratio = if plain_name(&name) == name { 1 } else { 20 };
                    let size = path.metadata().map_or(0, |file| file.len().saturating_mul(ratio));
                    if let Some(left) = budget.checked_sub(size) {
                        (budget, header) =
                            (left, self.bounds.header_of(&path, true, self.monitor)?);
                    }
                }
                let mut bare = Header::default();
                (bare.iri, bare.version) = (header.iri, header.version);
                found.push((path, bare));
            }
            self.neighbours.insert(folder.into(), found);
        }
        Ok(&self.neighbours[folder])
    }
}

/// The path, or its packed sister, if that is an ordinary file. A device or a pipe might never end.
fn existing(path: &Path) -> Option<PathBuf> {
    let with = |extension| {
        let mut name = path.as_os_str().to_owned();
        name.push(extension);
        PathBuf::from(name)
    };
    [""].into_iter().chain(PACKED).map(with).find(|path| path.is_file())
}

/// The file that a local IRI names. Its `%` may be an escape, or part of the name.
fn file_at(folder: &Path, iri: &str) -> Option<PathBuf> {
    let at = |iri: &str| existing(&folder.join(iri::to_path(iri)?));
    at(iri).or_else(|| at(&iri.replace('%', "%25")))
}

/// The files under `folder` that are named like the last one or two segments of an IRI.
fn namesakes(folder: &Path, iri: &str) -> Vec<PathBuf> {
    let decoded = iri::percent_decode(trimmed(iri));
    let mut segments = decoded.rsplit(['/', '\\', ':']);
    let name = segments.next().unwrap_or_default();
    let parent = segments.next().filter(|parent| !parent.starts_with('.')).unwrap_or("imports");
    let mut found = Vec::new();
    for folder in [folder.join(parent), folder.into(), folder.join("imports")] {
        let others =
            EXTENSIONS.iter().map(|extension| format!("{}.{extension}", without_extension(name)));
        for path in
            [name.into()].into_iter().chain(others).filter_map(|name| existing(&folder.join(name)))
        {
            if !found.contains(&path) {
                found.push(path);
            }
        }
    }
    found
}
