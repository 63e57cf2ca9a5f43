//! Prefixed names.

use rustc_hash::FxHashMap;

use super::origin::invalid;
use super::sink::Header;
use super::vocabulary::STANDARD_PREFIXES;
use crate::Result;

pub struct Prefixes {
    known: FxHashMap<Box<str>, Box<str>>,
    joined: String,
}

impl Prefixes {
    pub fn new() -> Self {
        let known = STANDARD_PREFIXES.iter().map(|&(name, iri)| (name.into(), iri.into()));
        Self { known: known.collect(), joined: String::new() }
    }

    pub fn bind(&mut self, name: &str, iri: &str, header: &mut Header) {
        header.add_prefix(name, iri);
        self.known.insert(name.into(), iri.into());
    }

    /// The IRI of `prefix:local`. A backslash in `local` only protects the next character.
    #[inline]
    pub fn join(&mut self, prefix: &str, local: &str) -> Result<&str> {
        let Some(base) = self.known.get(prefix) else {
            return invalid(format!(
                "the prefix `{prefix:.40}:` of the name `{local:.40}` is not declared"
            ));
        };
        self.joined.clear();
        self.joined.push_str(base);
        if local.as_bytes().contains(&b'\\') {
            self.joined.extend(local.split('\\'));
        } else {
            self.joined.push_str(local);
        }
        Ok(&self.joined)
    }
}
