//! Reasoning with some of an ontology's axioms, at a cost that does not depend on the others.

use rustc_hash::FxHashMap;

use crate::{Answer, Axiom, Class, Concept, Control, Ontology, Options, Reasoner, Result, Term};

/// A reasoner on copies of some axioms. Its questions and results are in the terms of the source.
pub(in crate::reasoner) struct Excerpt<'a> {
    source: &'a Ontology,
    reasoner: Reasoner,
    copies: FxHashMap<Term, Term>,
    control: &'a Control,
}

impl<'a> Excerpt<'a> {
    pub fn new(
        source: &'a Ontology,
        axioms: impl IntoIterator<Item = Axiom>,
        options: Options,
        control: &'a Control,
    ) -> Self {
        let (mut ontology, mut copies) = (Ontology::new(), FxHashMap::default());
        ontology.set_max_depth(source.max_depth().saturating_add(2));
        for axiom in axioms {
            ontology.insert(Axiom(ontology.copy(source, axiom.0, &mut copies)));
        }
        Self { source, reasoner: Reasoner::with_options(ontology, options), copies, control }
    }

    fn copy(&mut self, term: Term) -> Term {
        self.reasoner.ontology.copy(self.source, term, &mut self.copies)
    }

    pub fn entails(&mut self, axioms: &[Axiom]) -> Result<bool> {
        let axioms = Vec::from_iter(axioms.iter().map(|axiom| Axiom(self.copy(axiom.0))));
        Ok(self.reasoner.entails_all(&axioms, self.control)?.0 == Answer::Yes)
    }

    /// Whether each subclass is below its superclass.
    pub fn subsumes(&mut self, pairs: &[(Term, Term)]) -> Result<Vec<Answer>> {
        let copy = |&(sub, sup): &(Term, Term)| (Concept(self.copy(sub)), Concept(self.copy(sup)));
        let pairs: Vec<_> = pairs.iter().map(copy).collect();
        self.reasoner.subsumes_each(&pairs, self.control)
    }

    /// The classes that are found to be unsatisfiable, without ⊥.
    pub fn unsatisfiable(&self) -> Result<Vec<Class>> {
        let taxonomy = self.reasoner.classify(self.control)?;
        let empty = taxonomy.classes(taxonomy.bottom()).iter();
        let original = |&class: &Class| self.source.class(self.reasoner.ontology.name(class));
        Ok(empty.filter(|&&class| class != Class::NOTHING).map(original).collect())
    }
}
