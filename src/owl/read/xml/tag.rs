//! Start tags, with their namespaces and entities resolved.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::entities::{Entities, Fault, Place};
use crate::owl::read::lexing::byte_set;
use crate::owl::read::vocabulary::XML;

/// A name in XML. `full` is the namespace, if there is one, followed by `local`. A prefix that is
/// not declared stands for itself.
#[derive(Debug, Clone, Copy)]
pub struct QName<'a> {
    pub full: &'a str,
    pub local: &'a str,
}

impl<'a> QName<'a> {
    pub fn namespace(self) -> &'a str {
        &self.full[..self.full.len() - self.local.len()]
    }
}

/// A start tag as it is written.
pub struct Raw<'a> {
    pub name: &'a str,
    attributes: SmallVec<[(&'a str, &'a str); 4]>,
    /// An attribute lacks its value or its quotes.
    is_sloppy: bool,
    pub is_empty: bool,
    pub length: usize,
}

/// Why a `<` starts no tag.
pub enum NoTag {
    /// The text ends first.
    Unfinished,
    Malformed,
}

const ENDS_NAME: [bool; 256] = byte_set(b" \t\n/>=<\"'");

impl<'a> Raw<'a> {
    /// Reads the tag at the start of `text`.
    #[inline]
    pub fn scan(text: &'a str) -> Result<Self, NoTag> {
        let bytes = text.as_bytes();
        let find = |from: usize, ends: fn(u8) -> bool| {
            let found = bytes[from..].iter().position(|&byte| ends(byte));
            found.map(|length| from + length).ok_or(NoTag::Unfinished)
        };
        let name_end = |from| find(from, |byte| ENDS_NAME[usize::from(byte)]);
        let skip_space = |from| find(from, |byte| byte > b' ');
        let mut at = name_end(1)?;
        if !matches!(bytes[1], b'a'..=b'z' | b'A'..=b'Z' | b'_' | b':' | 0x80..) {
            return Err(NoTag::Malformed);
        }
        let (name, attributes) = (&text[1..at], SmallVec::new());
        let mut tag = Self { name, attributes, is_sloppy: false, is_empty: false, length: 0 };
        loop {
            at = skip_space(at)?;
            match bytes[at..] {
                [b'>', ..] => break,
                [b'/', b'>', ..] => {
                    (tag.is_empty, at) = (true, at + 1);
                    break;
                }
                [b'/'] => return Err(NoTag::Unfinished),
                [b'/' | b'=' | b'<' | b'"' | b'\'', ..] => return Err(NoTag::Malformed),
                _ => {}
            }
            let key = &text[at..name_end(at)?];
            at = skip_space(at + key.len())?;
            if bytes[at] != b'=' {
                tag.is_sloppy = true;
                continue;
            }
            at = skip_space(at + 1)?;
            if let quote @ (b'"' | b'\'') = bytes[at] {
                let length = memchr::memchr(quote, &bytes[at + 1..]).ok_or(NoTag::Unfinished)?;
                tag.attributes.push((key, &text[at + 1..at + 1 + length]));
                at += length + 2;
            } else {
                tag.is_sloppy = true;
                let end = find(at, |byte| byte <= b' ' || byte == b'>' || byte == b'<')?;
                at = end - usize::from(end > at && bytes[end - 1..=end] == *b"/>");
            }
        }
        // A quote that is never closed has taken in the tags after it.
        if tag.is_sloppy && text[1..at].contains('<') {
            return Err(NoTag::Malformed);
        }
        tag.length = at + 1;
        Ok(tag)
    }
}

/// A start tag. Its name and attributes lie one after the other in one string.
#[derive(Default)]
pub struct Tag {
    text: String,
    /// Where the namespace, the local name and the value of each attribute start, and where it ends.
    attributes: Vec<[usize; 4]>,
    name: [usize; 3],
    /// What is wrong, each with the name of the attribute if it is about one.
    faults: Vec<(Option<[usize; 3]>, String)>,
}

impl Tag {
    #[inline]
    fn name_at(&self, [start, local, end]: [usize; 3]) -> QName<'_> {
        QName { full: &self.text[start..end], local: &self.text[local..end] }
    }

    #[inline]
    pub fn name(&self) -> QName<'_> {
        self.name_at(self.name)
    }

    /// The attributes, except for declarations of namespaces and those with a fault.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = (QName<'_>, &str)> {
        self.attributes.iter().map(|&[start, local, value, end]| {
            (self.name_at([start, local, value]), &self.text[value..end])
        })
    }

    /// The value of the attribute with this local name.
    #[inline]
    pub fn get(&self, local: &str) -> Option<&str> {
        self.attributes().find(|(name, _)| name.local == local).map(|(_, value)| value)
    }

    /// The value of `xml:base`.
    #[inline]
    pub fn base(&self) -> Option<&str> {
        let is_base = |name: QName<'_>| name.local == "base" && name.namespace() == XML;
        self.attributes().find(|&(name, _)| is_base(name)).map(|(_, value)| value.trim())
    }

    /// The faults, each with its attribute. The reader must refuse them, unless they are harmless.
    pub fn faults(&self) -> impl Iterator<Item = (Option<QName<'_>>, &str)> {
        self.faults.iter().map(|(name, why)| (name.map(|name| self.name_at(name)), why.as_str()))
    }

    /// Takes the place of the previous tag. `depth` counts this element.
    #[inline]
    pub fn fill(
        &mut self,
        raw: &Raw<'_>,
        depth: usize,
        namespaces: &mut Namespaces,
        entities: &mut Entities,
    ) -> Result<(), Fault> {
        self.text.clear();
        self.attributes.clear();
        self.faults.clear();
        let declared = |key: &'_ str| key == "xmlns" || key.starts_with("xmlns:");
        for &(key, value) in raw.attributes.iter().filter(|pair| declared(pair.0)) {
            let (prefix, mut namespace) = (key[5..].trim_start_matches(':'), String::new());
            entities.expand(value.trim(), Place::Attribute, &mut namespace)?;
            let old = namespaces.bound.insert(prefix.into(), namespace);
            namespaces.undo.push((depth, prefix.into(), old));
        }
        let is_known;
        (self.name, is_known) = namespaces.resolve(raw.name, true, &mut self.text);
        if !is_known {
            self.faults.push((None, undeclared(raw.name)));
        }
        if raw.is_sloppy {
            let why = format!("an attribute of <{:.40}> lacks its value or its quotes", raw.name);
            self.faults.push((None, why));
        }
        for (index, &(key, value)) in raw.attributes.iter().enumerate() {
            if declared(key) {
                continue;
            }
            let (name @ [start, local, end], is_known) =
                namespaces.resolve(key, false, &mut self.text);
            let why = match entities.expand(value, Place::Attribute, &mut self.text) {
                Err(Fault::Undeclared(why)) => why,
                Err(fault) => return Err(fault),
                Ok(()) if !is_known => undeclared(key),
                // Looking at the first few keeps this linear, and no ontology has more.
                Ok(()) if raw.attributes[..index.min(16)].iter().any(|other| other.0 == key) => {
                    format!("the attribute `{key:.40}` stands twice")
                }
                Ok(()) => {
                    self.attributes.push([start, local, end, self.text.len()]);
                    continue;
                }
            };
            self.faults.push((Some(name), why));
        }
        Ok(())
    }
}

fn undeclared(name: &str) -> String {
    format!("the XML prefix `{:.40}:` is not declared", name.split(':').next().unwrap_or_default())
}

/// The namespaces in scope.
#[derive(Default)]
pub struct Namespaces {
    bound: FxHashMap<Box<str>, String>,
    /// The depth of each binding, its prefix, and what that meant before.
    undo: Vec<(usize, Box<str>, Option<String>)>,
}

impl Namespaces {
    /// Appends a name with its namespace. Tells where these start and end, and whether the prefix
    /// is declared.
    #[inline]
    fn resolve(&self, name: &str, is_element: bool, out: &mut String) -> ([usize; 3], bool) {
        let colon = name.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", name), |at| (&name[..at], &name[at + 1..]));
        let namespace = match colon {
            None if !is_element => Some(""),
            _ if prefix == "xml" => Some(XML),
            _ => self.bound.get(prefix).map(String::as_str).or(colon.is_none().then_some("")),
        };
        let start = out.len();
        out.push_str(namespace.unwrap_or(&name[..name.len() - local.len()]));
        out.push_str(local);
        ([start, out.len() - local.len(), out.len()], namespace.is_some())
    }

    /// Forgets what was declared deeper than `depth`.
    #[inline]
    pub fn leave(&mut self, depth: usize) {
        while let Some((_, prefix, old)) = self.undo.pop_if(|binding| binding.0 > depth) {
            match old {
                Some(namespace) => self.bound.insert(prefix, namespace),
                None => self.bound.remove(&prefix),
            };
        }
    }

    /// The prefixes that the open elements declare, in their order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.undo.iter().map(|(_, prefix, _)| (&**prefix, self.bound[prefix].as_str()))
    }
}
