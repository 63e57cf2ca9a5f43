//! Finds names by their local part without an index of all names, which each edit would outdate.

use std::sync::PoisonError;

use rustc_hash::FxHashSet;

use super::{Class, Kind, Ontology, Term};

/// With more than this many, trying each costs more than an index does.
const MAX_NAMESPACES: usize = 200;

#[derive(Default)]
pub(crate) struct Namespaces {
    /// How many classes, and how many other terms, have been looked at. No term ever goes away.
    seen: [usize; 2],
    /// What stands before and after the local name in those.
    known: FxHashSet<[Box<str>; 2]>,
}

/// Cuts an IRI around what follows its last `#` or `/`, or else its last `:`.
pub(crate) fn around_local_name(iri: &str) -> [&str; 3] {
    let (name, end) = iri.split_at(iri.trim_end_matches(['#', '/']).len());
    let start = name.rfind(['#', '/']).or_else(|| name.rfind(':')).map_or(0, |at| at + 1);
    [&name[..start], &name[start..], end]
}

impl Ontology {
    /// The names of these kinds that have been built with this local name, unless there are too many
    /// namespaces to try.
    pub(crate) fn with_local_name(&self, kinds: &[Kind], local: &str) -> Option<Vec<Term>> {
        let mut guard = self.namespaces.lock().unwrap_or_else(PoisonError::into_inner);
        let Namespaces { seen, known } = &mut *guard;
        let [classes, others] = self.term_counts();
        let classes = (seen[0]..classes).map(|index| (0, Class::from_index(index).into()));
        let mut last = None;
        for (side, term) in classes.chain((seen[1]..others).map(|index| (1, Term::other(index)))) {
            if known.len() > MAX_NAMESPACES {
                break;
            }
            // Another thread may be adding a term, which is counted before it can be read.
            let Ok(term) = self.term_by_id(term.id()) else { continue };
            seen[side] += usize::from(seen[side] == term.index());
            use Kind::*;
            if matches!(
                self.kind(term),
                Class | ObjectProperty | DataProperty | NamedIndividual | Datatype
            ) {
                let [before, _, after] = around_local_name(self.name(term));
                if last.replace([before, after]) != Some([before, after]) {
                    known.insert([before.into(), after.into()]);
                }
            }
        }
        let iris = known.iter().map(|[before, after]| [before, local, after].concat());
        let iris = iris.filter(|iri| around_local_name(iri)[1] == local);
        let names = |iri: String| kinds.iter().filter_map(move |&kind| self.find(kind, &iri));
        (known.len() <= MAX_NAMESPACES).then(|| iris.flat_map(names).collect())
    }
}
