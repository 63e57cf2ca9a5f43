//! Freeing the terms that no axiom uses.

use rustc_hash::FxHashMap;

use super::{Axiom, Ontology};

impl Ontology {
    /// The same axioms, labels and places, without the terms that only removed axioms and questions
    /// had. Terms are otherwise never freed, since a caller may hold their ids.
    ///
    /// The result has new ids, so look names up again with [`find`](Self::find).
    ///
    /// ```
    /// use fl0::{Kind, Ontology, Reasoner};
    ///
    /// let mut reasoner = Reasoner::new(Ontology::new());
    /// let [kept, gone] = ["Kept", "Gone"].map(|name| reasoner.ontology().class(name));
    /// let [stays, goes] = [kept, gone].map(|class| reasoner.ontology().declaration(class));
    /// reasoner.add(stays)?;
    /// reasoner.add(goes)?;
    /// reasoner.remove(goes);
    ///
    /// let reasoner = Reasoner::new(reasoner.into_ontology().compacted());
    /// assert!(reasoner.ontology().find(Kind::Class, "Kept").is_some());
    /// assert!(reasoner.ontology().find(Kind::Class, "Gone").is_none());
    /// # Ok::<(), fl0::Error>(())
    /// ```
    #[must_use]
    pub fn compacted(self) -> Self {
        let (mut new, mut copies) = (Self::new(), FxHashMap::default());
        new.set_max_depth(self.max_depth());
        // In the order of their ids, which results are sorted by.
        for term in self.classes().map(Into::into).chain(self.used_terms()) {
            let copy = new.copy(&self, term, &mut copies);
            new.labels.set(copy, self.labels.of(term));
            if self.contains(Axiom(term)) {
                new.insert(Axiom(copy));
            }
        }
        let axioms = self.axioms().map(|axiom| (axiom, Axiom(copies[&axiom.0])));
        new.places = self.places.renamed(axioms);
        #[cfg(feature = "owl")]
        {
            new.retired = self.retired;
        }
        new
    }
}
