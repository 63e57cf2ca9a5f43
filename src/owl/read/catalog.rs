//! XML catalogs, by the OASIS standard 1.1.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::iri;
use super::origin::invalid;
use super::sink::Sink;
use super::text::Text;
use super::xml::{Event, Xml};
use crate::{Error, Result};

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// How an entry matches, in the order in which the kinds are tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Rewrite,
    Suffix,
    Delegate,
    Next,
}

/// Each element with its rule, and its attributes for what it matches and where that leads. Those
/// for system identifiers are not meant for imports, but people use them, so they come second.
const ELEMENTS: [(&str, Rule, &str, &str); 9] = [
    ("uri", Rule::Exact, "name", "uri"),
    ("system", Rule::Exact, "systemId", "uri"),
    ("rewriteURI", Rule::Rewrite, "uriStartString", "rewritePrefix"),
    ("rewriteSystem", Rule::Rewrite, "systemIdStartString", "rewritePrefix"),
    ("uriSuffix", Rule::Suffix, "uriSuffix", "uri"),
    ("systemSuffix", Rule::Suffix, "systemIdSuffix", "uri"),
    ("delegateURI", Rule::Delegate, "uriStartString", "catalog"),
    ("delegateSystem", Rule::Delegate, "systemIdStartString", "catalog"),
    ("nextCatalog", Rule::Next, "", "catalog"),
];

struct Entry {
    rule: Rule,
    is_system: bool,
    /// Without percent escapes, as IRIs are compared so.
    pattern: String,
    /// An absolute IRI.
    target: String,
}

/// The catalogs that have been read, by their paths.
#[derive(Default)]
pub struct Catalogs(FxHashMap<PathBuf, Vec<Entry>>);

impl Catalogs {
    /// Reads a catalog, unless that has been done. What stands before a fault is kept.
    pub fn load<'a>(
        &mut self,
        path: &Path,
        open: impl Fn(&Path) -> Result<Text<'a>>,
        sink: &mut Sink,
    ) -> Result<()> {
        if self.0.contains_key(path) {
            return Ok(());
        }
        let entries = self.0.entry(path.into()).or_default();
        let result = open(path).and_then(|mut text| read(&mut text, entries, sink));
        // The sort is stable, so among equals the first in the file wins.
        entries.sort_by_key(|e| (e.rule == Rule::Next, e.is_system, e.rule, !e.pattern.len()));
        result
    }

    /// The IRIs that a catalog and those that it refers to give for `wanted`, the best first.
    pub fn resolve<'a>(
        &mut self,
        catalog: &Path,
        wanted: &str,
        open: impl Fn(&Path) -> Result<Text<'a>>,
        sink: &mut Sink,
    ) -> Result<Vec<String>> {
        let wanted = iri::percent_decode(wanted);
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut todo = vec![catalog.to_owned()];
        while let Some(path) = todo.pop() {
            // A catalog that is not there counts as empty, and a pipe might never end.
            if !path.is_file() || !path.canonicalize().is_ok_and(|path| seen.insert(path)) {
                continue;
            }
            match self.load(&path, &open, sink) {
                Err(
                    fault @ (Error::Syntax { .. } | Error::Io { .. } | Error::InputLimit { .. }),
                ) => {
                    sink.warnings.push(format!("{fault}; the rest of this catalog is not used"));
                }
                result => result?,
            }
            let (start, mut is_delegated) = (todo.len(), false);
            for Entry { rule, pattern, target, .. } in &self.0[&path] {
                match (rule, wanted.strip_prefix(pattern)) {
                    (Rule::Exact, Some("")) => found.push(target.clone()),
                    (Rule::Rewrite, Some(rest)) => {
                        let mut rewritten = target.clone();
                        iri::percent_encode(rest, iri::PATH_MARKS, &mut rewritten);
                        found.push(rewritten);
                    }
                    (Rule::Suffix, _) if wanted.ends_with(pattern) => found.push(target.clone()),
                    (Rule::Delegate, Some(_)) => {
                        is_delegated = true;
                        todo.extend(iri::to_path(target));
                    }
                    (Rule::Next, _) if !is_delegated => todo.extend(iri::to_path(target)),
                    _ => {}
                }
            }
            todo[start..].reverse();
        }
        Ok(found)
    }
}

/// `file:a` is relative here, as it is in Java, and a path from Windows has backslashes.
fn absolute(base: &str, reference: &str) -> String {
    let reference = reference.trim().replace('\\', "/");
    let relative = reference.strip_prefix("file:").filter(|rest| !rest.starts_with('/'));
    iri::resolve(base, relative.unwrap_or(&reference)).into()
}

fn read(text: &mut Text<'_>, entries: &mut Vec<Entry>, sink: &mut Sink) -> Result<()> {
    // The base inside each open element, or `None` inside a foreign one.
    let mut bases: Vec<Option<Rc<str>>> = vec![Some(text.base.as_str().into())];
    let mut xml = Xml::open(text, sink.max_entity_expansion)?;
    while let Some(event) = xml.next(false)? {
        match event {
            Event::Start => {}
            Event::End => {
                bases.pop();
                continue;
            }
            Event::Text => continue,
        }
        let (tag, name) = (xml.tag(), xml.tag().name());
        if xml.depth() == 1 && name.local != "catalog" {
            return invalid("the root element is not <catalog>").map_err(|error| xml.locate(error));
        }
        let is_ours = xml.depth() == 1 || matches!(name.namespace(), "" | NAMESPACE);
        let outer = bases.last().cloned().flatten().filter(|_| is_ours);
        let base = outer.map(|outer| match tag.base() {
            Some(own) => absolute(&outer, own).into(),
            None => outer,
        });
        let element = ELEMENTS.iter().find(|element| element.0 == name.local);
        if let (Some(base), Some(&(element, rule, from, to))) = (&base, element) {
            let pattern = if rule == Rule::Next { Some("") } else { tag.get(from) };
            match (pattern, tag.get(to), tag.faults().next()) {
                (Some(pattern), Some(target), None) => entries.push(Entry {
                    rule,
                    is_system: from.starts_with("system"),
                    pattern: iri::percent_decode(pattern.trim()),
                    target: absolute(base, target),
                }),
                (.., fault) => {
                    let lacking = if pattern.is_none() { from } else { to };
                    let why = fault.map_or(format!("it has no `{lacking}`"), |f| f.1.into());
                    let message = format!("this <{element}> is passed over: {why}");
                    sink.warnings.push(xml.locate(Error::Invalid(message)).to_string());
                }
            }
        }
        bases.push(base);
    }
    Ok(())
}
