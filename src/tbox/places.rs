//! Where each axiom was read.

use super::{Axiom, Ontology, TermMap};

/// The file, and perhaps the line, that states an axiom. It shows as `file:line`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place<'a> {
    file: &'a str,
    spot: Spot,
}

impl<'a> Place<'a> {
    /// The document's path or name, as errors have it.
    pub fn file(self) -> &'a str {
        self.file
    }

    /// The line, counted from 1. The two JSON formats have none.
    pub fn line(self) -> Option<u64> {
        self.spot.line()
    }

    /// Whether the file is any other than the one that was loaded.
    pub fn is_imported(self) -> bool {
        self.spot.file > 1
    }
}

impl std::fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.file)?;
        self.line().map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// A file and a line. Both count from 1, and 0 stands for none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub file: u32,
    pub line: u32,
}

impl Spot {
    pub fn line(self) -> Option<u64> {
        (self.line > 0).then_some(self.line.into())
    }
}

#[derive(Default)]
pub(crate) struct Places {
    /// In the order of reading, so the main file is the first.
    files: Vec<Box<str>>,
    spots: TermMap<Spot>,
}

impl Places {
    /// The places of the first of each pair, for the second.
    pub fn renamed(&self, axioms: impl Iterator<Item = (Axiom, Axiom)>) -> Self {
        let mut spots = TermMap::default();
        axioms.for_each(|(old, new)| *spots.get_mut(new.0) = self.spots.get(old.0));
        Self { files: self.files.clone(), spots }
    }

    pub fn at(&self, spot: Spot) -> Option<Place<'_>> {
        Some(Place { file: &self.files[spot.file.checked_sub(1)? as usize], spot })
    }
}

#[cfg(feature = "owl")]
impl Places {
    /// The number of the file with this name.
    pub fn file(&mut self, name: &str) -> u32 {
        let known = self.files.iter().rposition(|file| **file == *name);
        let index = known.unwrap_or(self.files.len());
        self.files.extend(known.is_none().then(|| name.into()));
        index as u32 + 1
    }

    pub fn spot(&self, axiom: Axiom) -> Spot {
        self.spots.get(axiom.0)
    }

    /// Of several statements the earliest counts, although axioms are not built in that order.
    #[inline]
    pub fn offer(&mut self, axiom: Axiom, spot: Spot) {
        let own = self.spots.get_mut(axiom.0);
        if own.file == 0 || spot < *own {
            *own = spot;
        }
    }
}

impl Ontology {
    /// Where an axiom was read, if it was. Of several places this is the first, and one in the
    /// main file comes before any in an import. Removing the axiom does not change it.
    pub fn place(&self, axiom: Axiom) -> Option<Place<'_>> {
        self.places.at(self.places.spots.get(axiom.0))
    }
}
