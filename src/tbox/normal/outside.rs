//! Axioms that break the restrictions of OWL 2 DL. The rules draw some of their consequences. The names
//! made here cast a doubt on just those nodes at which a model could still break such an axiom.

use super::{Name, Normalizer, Origin};
use crate::tbox::{Arrow, Axiom, Cause, Doubt, Ontology, Term};

#[derive(Debug, Clone, Default)]
pub(super) struct Outside {
    /// The transitive arrows that have no cycles, each with the number of individuals that know it.
    acyclic: Vec<(Arrow, Option<Axiom>, usize)>,
    /// Whether a concept on the right has a nominal, and how many of those arrows were put in doubt.
    pub has_nominals: bool,
    doubted: usize,
    /// The datatypes that may rest on a definition which is not used, with that definition.
    unsure: Vec<(Term, Axiom)>,
    /// Such a definition if a data range needs it, and the number of witnesses that were put in doubt.
    needed: Option<(Axiom, usize)>,
}

/// Properties that chains imply.
impl Normalizer {
    /// Counts the neighbours in `filler` along `arrow`, at the nodes with `premise`. Only direct edges
    /// are seen, so a node with a longer path to such a neighbour is in doubt.
    pub(super) fn count_along(&mut self, arrow: Arrow, premise: Name, filler: Name) {
        self.meanings.counted.insert(arrow);
        let roles = &mut self.meanings.roles;
        let Some(exact) = roles.automaton(arrow.inverse()) else { return };
        let paths = roles.upper_automaton(arrow.inverse()).unwrap_or(exact).without_single_steps();
        let (is_far, doubt) = (self.fresh(Origin::Found), self.doubt(Cause::Restriction));
        self.follow(&paths, filler, is_far);
        self.and(premise, is_far, doubt);
    }

    /// Takes in that an arrow is irreflexive or asymmetric, if it is transitive and has no other chains.
    /// Then both mean that it has no cycles, and one can only run back along an edge or through a nominal.
    pub(super) fn forbid_cycles(&mut self, arrow: Arrow) -> bool {
        let is_transitive = self.meanings.roles.is_just_transitive(arrow);
        if is_transitive {
            self.meanings.counted.extend([arrow, arrow.inverse()]);
            self.meanings.disjoint.push(vec![arrow, arrow.inverse()]);
            self.sub(self.meanings.loops[arrow.letter().index()], Name::BOTTOM);
            self.outside.acyclic.push((arrow, self.axiom, 0));
        }
        is_transitive
    }

    /// Adds what the individuals and witnesses need that have come since the last call.
    pub(super) fn finish_outside(&mut self) {
        for place in 0..self.outside.acyclic.len() {
            let count = self.meanings.individuals.len();
            let (arrow, axiom, first) = self.outside.acyclic[place];
            (self.outside.acyclic[place].2, self.axiom) = (count, axiom);
            for number in first..count {
                let individual = self.meanings.individuals[number].0;
                let leads_there = self.neighbour(arrow, individual);
                self.and(individual, leads_there, Name::BOTTOM);
            }
        }
        // The anonymous neighbours that a nominal counts become nominals with no names.
        while let Some(&(arrow, axiom, _)) = self.outside.acyclic.get(self.outside.doubted)
            && self.outside.has_nominals
            && !self.meanings.limits.is_empty()
        {
            (self.axiom, self.outside.doubted) = (axiom, self.outside.doubted + 1);
            self.count_along(arrow, Name::TOP, Name::TOP);
        }
        if let Some(&(_, axiom)) =
            self.outside.unsure.first().filter(|_| !self.meanings.swrl.is_empty())
        {
            // Rules and keys can reach any value.
            self.meanings.unused.get_or_insert(Doubt::new(Cause::Restriction, axiom));
        }
        if let Some((axiom, first)) = self.outside.needed {
            self.outside.needed = Some((axiom, self.meanings.witnesses.len()));
            let doubt = self.doubt_about(Doubt::new(Cause::Restriction, axiom));
            for place in first..self.meanings.witnesses.len() {
                let filler = self.meanings.witnesses[place].filler;
                if matches!(self.origins[filler.index()], Origin::Range(_)) {
                    self.sub(self.meanings.witness_names[place], doubt);
                }
            }
        }
        self.axiom = None;
    }
}

/// Datatype definitions that are cyclic or conflict. They cannot matter in a model without data values,
/// nor unless another axiom names a datatype that may rest on them.
impl Normalizer {
    pub(super) fn distrust(&mut self, ontology: &Ontology, all: &[Axiom], faulty: &[Axiom]) {
        let defined = |axiom: Axiom| ontology.operands(axiom)[0];
        let mut open: Vec<(Term, Axiom)> = faulty.iter().map(|&one| (defined(one), one)).collect();
        let mut users = rustc_hash::FxHashMap::<Term, Vec<Term>>::default();
        for &axiom in all.iter().filter(|_| !open.is_empty()) {
            for name in ontology.names_in(ontology.operands(axiom)[1]) {
                users.entry(name).or_default().push(defined(axiom));
            }
        }
        while let Some((datatype, blame)) = open.pop() {
            open.extend(users.remove(&datatype).into_iter().flatten().map(|user| (user, blame)));
            self.outside.unsure.push((datatype, blame));
        }
        self.outside.unsure.sort_unstable();
    }

    /// Takes note of a data range or a literal that an axiom or a question uses.
    pub(super) fn use_range(&mut self, ontology: &Ontology, range: Term) {
        let Outside { unsure, needed, .. } = &mut self.outside;
        if needed.is_none() && !unsure.is_empty() {
            let find = |name: Term| unsure.binary_search_by_key(&name, |one| one.0).ok();
            *needed =
                ontology.names_in(range).into_iter().find_map(find).map(|at| (unsure[at].1, 0));
        }
    }
}
