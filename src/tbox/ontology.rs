//! A set of axioms, with the terms that they and the queries are made of.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arena::{Arena, Entry};
use super::ids::TermMap;
use super::labels::{Label, Labels, Source};
use super::places::Places;
use super::{Axiom, Class, Concept, Kind, Role, Sort, Term};
use crate::{Error, Result};

const ADDED: u32 = u32::MAX;

/// A TBox: a set of axioms, and the store of its names and expressions.
///
/// Building a name, a concept or an axiom needs only `&self` and asserts nothing, so threads can
/// build queries on a shared reasoner. An axiom counts once it is [added](Self::add), and a class
/// is in the signature while an added axiom mentions it.
///
/// # Panics
///
/// An id belongs to the ontology that made it. Methods that return no [`Result`] panic if they are
/// given an id that this ontology does not have.
pub struct Ontology {
    arena: Arena,
    /// [`ADDED`] for an added axiom. For any other term, how often terms in use mention it.
    uses: TermMap<u32>,
    axiom_count: usize,
    /// The number of added axioms that are not in FL⊥ as they stand.
    outside_count: usize,
    pub(crate) labels: Labels,
    pub(crate) places: Places,
    #[cfg(feature = "owl")]
    pub(crate) retired: super::retired::Retired,
    #[cfg(feature = "owl")]
    pub(super) namespaces: std::sync::Mutex<super::namespaces::Namespaces>,
    max_depth: u32,
}

impl Default for Ontology {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Ontology {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Ontology").field("axioms", &self.axiom_count).finish_non_exhaustive()
    }
}

/// Building in FL⊥.
impl Ontology {
    /// The nesting limit of a new ontology.
    pub const DEFAULT_MAX_DEPTH: u32 = 100_000;

    /// An ontology with no axioms.
    pub fn new() -> Self {
        Self {
            arena: Arena::new(),
            uses: TermMap::default(),
            axiom_count: 0,
            outside_count: 0,
            labels: Labels::default(),
            places: Places::default(),
            #[cfg(feature = "owl")]
            retired: Default::default(),
            #[cfg(feature = "owl")]
            namespaces: Default::default(),
            max_depth: Self::DEFAULT_MAX_DEPTH,
        }
    }

    /// The class with this name, which is usually an IRI but can be any text.
    pub fn class(&self, name: &str) -> Class {
        Class(self.arena.leaf(Kind::Class, name))
    }

    /// The role with this name.
    pub fn role(&self, name: &str) -> Role {
        Role(self.arena.leaf(Kind::ObjectProperty, name))
    }

    /// New classes with consecutive ids and generated names, for callers that keep their own.
    pub fn fresh_classes(&self, count: usize) -> Vec<Class> {
        self.arena.fresh(Kind::Class, "urn:fl0:class:", count).into_iter().map(Class).collect()
    }

    /// New roles with consecutive ids and generated names.
    pub fn fresh_roles(&self, count: usize) -> Vec<Role> {
        let roles = self.arena.fresh(Kind::ObjectProperty, "urn:fl0:role:", count);
        roles.into_iter().map(Role).collect()
    }

    /// The conjunction `C₁ ⊓ … ⊓ Cₙ`.
    pub fn and(&self, concepts: impl IntoIterator<Item = impl Into<Concept>>) -> Concept {
        Concept(self.of_concepts(Kind::ObjectIntersectionOf, concepts))
    }

    /// The value restriction `∀role.filler`.
    pub fn all(&self, role: Role, filler: impl Into<Concept>) -> Concept {
        Concept(self.arena.compound(Kind::ObjectAllValuesFrom, &[role.0, filler.into().0]))
    }

    /// The axiom `sub ⊑ sup`.
    pub fn subclass_of(&self, sub: impl Into<Concept>, sup: impl Into<Concept>) -> Axiom {
        Axiom(self.arena.compound(Kind::SubClassOf, &[sub.into().0, sup.into().0]))
    }

    /// The axiom that all these concepts are equivalent.
    pub fn equivalent(&self, concepts: impl IntoIterator<Item = impl Into<Concept>>) -> Axiom {
        Axiom(self.of_concepts(Kind::EquivalentClasses, concepts))
    }

    /// The axiom that no two of these concepts overlap.
    pub fn disjoint(&self, concepts: impl IntoIterator<Item = impl Into<Concept>>) -> Axiom {
        Axiom(self.of_concepts(Kind::DisjointClasses, concepts))
    }

    /// The axiom `⊤ ⊑ ∀role.range`.
    pub fn range(&self, role: Role, range: impl Into<Concept>) -> Axiom {
        Axiom(self.arena.compound(Kind::ObjectPropertyRange, &[role.0, range.into().0]))
    }

    /// An axiom that says nothing, but puts `class` in the signature and so in the taxonomy.
    pub fn declaration(&self, class: Class) -> Axiom {
        Axiom(self.arena.compound(Kind::Declaration, &[class.0]))
    }

    fn of_concepts(
        &self,
        kind: Kind,
        concepts: impl IntoIterator<Item = impl Into<Concept>>,
    ) -> Term {
        let operands: SmallVec<[Term; 8]> = concepts.into_iter().map(|c| c.into().0).collect();
        self.arena.compound(kind, &operands)
    }
}

/// The set of axioms.
impl Ontology {
    /// Adds an axiom, and tells whether it was new.
    pub fn add(&mut self, axiom: Axiom) -> Result<bool> {
        self.admit(axiom.0, Sort::Axiom)?;
        Ok(self.insert(axiom))
    }

    /// As [`add`](Self::add), for an axiom that is known to fit.
    pub(crate) fn insert(&mut self, axiom: Axiom) -> bool {
        let new = !self.mentions(axiom);
        if new {
            self.count_uses(axiom.0, true);
        }
        new
    }

    /// Removes an axiom, and tells whether it was there.
    pub fn remove(&mut self, axiom: Axiom) -> bool {
        let present = self.contains(axiom);
        if present {
            self.count_uses(axiom.0, false);
        }
        present
    }

    fn count_uses(&mut self, axiom: Term, up: bool) {
        let entry = self.arena.entry(axiom);
        let step = |count: usize, by: usize| if up { count + by } else { count - by };
        self.axiom_count = step(self.axiom_count, 1);
        self.outside_count = step(self.outside_count, (!entry.is_plain_axiom()).into());
        *self.uses.get_mut(axiom) = if up { ADDED } else { 0 };
        let mut stack: SmallVec<[Term; 16]> = SmallVec::from_slice(entry.operands());
        while let Some(term) = stack.pop() {
            let uses = self.uses.get_mut(term);
            *uses = if up { *uses + 1 } else { *uses - 1 };
            if *uses == u32::from(up) && term.as_class().is_none() {
                stack.extend_from_slice(self.arena.entry(term).operands());
            }
        }
    }

    /// Whether this axiom is added.
    pub fn contains(&self, axiom: Axiom) -> bool {
        self.uses.get(axiom.0) == ADDED
    }

    /// Whether `term` is an added axiom or part of one.
    pub fn mentions(&self, term: impl Into<Term>) -> bool {
        self.uses.get(term.into()) > 0
    }

    /// The number of added axioms, declarations included.
    pub fn axiom_count(&self) -> usize {
        self.axiom_count
    }

    /// The added axioms, in the order in which they were first built.
    pub fn axioms(&self) -> impl Iterator<Item = Axiom> + Clone + '_ {
        let added = self.uses.non_classes().iter().enumerate().filter(|&(_, &uses)| uses == ADDED);
        added.map(|(index, _)| Axiom(Term::other(index)))
    }

    /// Whether all added axioms are declarations or in FL⊥ as they stand.
    pub(super) fn is_plain(&self) -> bool {
        self.outside_count == 0
    }

    /// The classes of the signature in the order of their ids, without ⊤ and ⊥.
    pub fn classes(&self) -> impl Iterator<Item = Class> + '_ {
        (2..self.arena.counts()[0]).map(Class::from_index).filter(|&class| self.mentions(class))
    }

    /// The roles of the signature.
    pub fn roles(&self) -> impl Iterator<Item = Role> + '_ {
        self.used_terms().filter(|&term| self.kind(term) == Kind::ObjectProperty).map(Role)
    }

    /// The named individuals of the signature, in the order of their ids.
    pub fn individuals(&self) -> impl Iterator<Item = Term> + '_ {
        self.used_terms().filter(|&term| self.kind(term) == Kind::NamedIndividual)
    }

    /// The terms of the added axioms, except classes. Operands come before their users.
    pub(crate) fn used_terms(&self) -> impl Iterator<Item = Term> + '_ {
        (0..self.arena.counts()[1]).map(Term::other).filter(|&term| self.mentions(term))
    }

    /// All terms built so far, except classes. Operands come before their users.
    pub(crate) fn non_class_terms(&self) -> impl Iterator<Item = Term> + '_ {
        // Another thread may be adding one, which is counted before it can be read.
        let terms = (0..self.arena.counts()[1]).map(Term::other);
        terms.take_while(|&term| self.arena.get(term).is_some())
    }

    /// The greatest nesting that axioms and queries may have.
    pub fn max_depth(&self) -> u32 {
        self.max_depth
    }

    /// Changes the nesting limit for later axioms and queries.
    pub fn set_max_depth(&mut self, depth: u32) {
        self.max_depth = depth;
    }

    /// Sets the text that stands for a name in explanations and pictures, in place of all its labels.
    pub fn set_label(&mut self, term: impl Into<Term>, label: &str) {
        self.labels.set(term.into(), &[Label::new(Source::Label, label, "")]);
    }

    /// The label of a name, if it has one. Of several, one in English is preferred.
    pub fn label(&self, term: impl Into<Term>) -> Option<&str> {
        self.labels.shown(term.into())
    }
}

/// Terms of any kind, for OWL beyond FL⊥.
impl Ontology {
    /// The leaf of this kind with this text.
    pub fn leaf(&self, kind: Kind, text: &str) -> Result<Term> {
        if kind.signature().is_some() {
            return Err(Error::Invalid(format!("{kind} takes operands, not text")));
        }
        if kind != Kind::Number {
            return Ok(self.arena.leaf(kind, text));
        }
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::Invalid(format!("{text:?} is not a non-negative integer")));
        }
        let digits = text.trim_start_matches('0');
        Ok(self.arena.leaf(kind, if digits.is_empty() { "0" } else { digits }))
    }

    /// The leaf of this kind with this text, if it has been built.
    pub fn find(&self, kind: Kind, text: &str) -> Option<Term> {
        self.arena.find_leaf(kind, text)
    }

    /// The term of this kind with these operands, which must be as [`Kind`] describes them.
    pub fn term(&self, kind: Kind, operands: &[Term]) -> Result<Term> {
        self.check_operands(kind, operands)?;
        Ok(self.arena.compound(kind, operands))
    }

    /// As [`term`](Self::term), but faster.
    #[cfg(feature = "owl")]
    pub(crate) fn term_mut(&mut self, kind: Kind, operands: &[Term]) -> Result<Term> {
        self.check_operands(kind, operands)?;
        Ok(self.arena.intern_mut(kind, None, operands))
    }

    /// As [`leaf`](Self::leaf), but faster, for a kind whose text is an IRI.
    #[cfg(feature = "owl")]
    pub(crate) fn name_mut(&mut self, kind: Kind, iri: &str) -> Term {
        self.arena.intern_mut(kind, Some(iri), &[])
    }

    fn check_operands(&self, kind: Kind, operands: &[Term]) -> Result<()> {
        let invalid = |why: String| Err(Error::Invalid(format!("{kind} {why}")));
        let Some(signature) = kind.signature() else {
            return invalid("takes text, not operands".into());
        };
        if kind == Kind::StandIn {
            return invalid("is for the reasoner's own use".into());
        }
        let (wanted, given) = (signature.fixed.len(), operands.len());
        if given < wanted || (given > wanted && signature.rest.is_none()) {
            let bound = if signature.rest.is_some() { "at least " } else { "" };
            return invalid(format!("takes {bound}{wanted} operands, not {given}"));
        }
        let slots = signature.fixed.iter().chain(signature.rest.iter().cycle());
        for (place, (&operand, slot)) in operands.iter().zip(slots).enumerate() {
            let entry = self.known(operand)?;
            if !slot.accepts(entry.kind) {
                return invalid(format!("cannot have {} as operand {}", entry.kind, place + 1));
            }
            if entry.depth >= self.max_depth && kind.sort() != Sort::Axiom {
                return Err(Error::TooDeep(self.max_depth));
            }
        }
        Ok(())
    }

    /// The constructor of a term.
    pub fn kind(&self, term: impl Into<Term>) -> Kind {
        self.entry(term.into()).kind
    }

    /// The operands of a term. A leaf has none.
    pub fn operands(&self, term: impl Into<Term>) -> &[Term] {
        self.entry(term.into()).operands()
    }

    /// The text of a leaf, such as the name of a class. It is empty for any other term.
    pub fn name(&self, term: impl Into<Term>) -> &str {
        self.entry(term.into()).text().unwrap_or_default()
    }

    /// The term with this [`id`](Term::id).
    pub fn term_by_id(&self, id: u32) -> Result<Term> {
        let term = Term::from_id(id);
        self.known(term).map(|_| term)
    }

    /// Checks that a term is a concept.
    pub fn to_concept(&self, term: Term) -> Result<Concept> {
        self.admit(term, Sort::Concept).map(|()| Concept(term))
    }

    /// Checks that a term is an axiom.
    pub fn to_axiom(&self, term: Term) -> Result<Axiom> {
        self.admit(term, Sort::Axiom).map(|()| Axiom(term))
    }

    /// Checks that a term is a role name.
    pub fn to_role(&self, term: Term) -> Result<Role> {
        match self.known(term)?.kind {
            Kind::ObjectProperty => Ok(Role(term)),
            kind => Err(Error::Invalid(format!("id {} is {kind}, not a role name", term.id()))),
        }
    }

    fn known(&self, term: Term) -> Result<Entry<'_>> {
        let unknown = || Error::Invalid(format!("this ontology has no id {}", term.id()));
        self.arena.get(term).ok_or_else(unknown)
    }

    /// Checks that a caller's term exists, is a concept or an axiom, and is not nested too deeply.
    fn admit(&self, term: Term, sort: Sort) -> Result<()> {
        let Entry { kind, depth, .. } = self.known(term)?;
        let is_axiom = sort == Sort::Axiom;
        if kind.sort() != sort {
            let wanted = if is_axiom { "an axiom" } else { "a concept" };
            return Err(Error::Invalid(format!("id {} is {kind}, not {wanted}", term.id())));
        }
        if depth.saturating_sub(u32::from(is_axiom)) > self.max_depth {
            return Err(Error::TooDeep(self.max_depth));
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn entry(&self, term: Term) -> Entry<'_> {
        self.arena.entry(term)
    }

    /// As [`term`](Self::term), for operands that are known to fit.
    pub(crate) fn compound(&self, kind: Kind, operands: &[Term]) -> Term {
        self.arena.compound(kind, operands)
    }

    /// The leaves in a term, each once.
    pub(crate) fn names_in(&self, term: Term) -> Vec<Term> {
        let (mut open, mut seen, mut names) =
            (vec![term], rustc_hash::FxHashSet::default(), Vec::new());
        while let Some(term) = open.pop() {
            match self.operands(term) {
                _ if !seen.insert(term) => {}
                [] => names.push(term),
                operands => open.extend(operands),
            }
        }
        names
    }

    /// Builds the axioms of another ontology here, without adding them.
    pub fn copy_axioms(&self, source: &Self) -> Vec<Axiom> {
        let mut copies = FxHashMap::default();
        source.axioms().map(|axiom| Axiom(self.copy(source, axiom.0, &mut copies))).collect()
    }

    /// The term here that is like `root` in `source`. `copies` has those that were made before.
    pub(crate) fn copy(
        &self,
        source: &Self,
        root: Term,
        copies: &mut FxHashMap<Term, Term>,
    ) -> Term {
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let entry = source.entry(term);
            let operands = || entry.operands().iter().map(|operand| copies.get(operand).copied());
            let copy = match (copies.get(&term), entry.text()) {
                (Some(&copy), _) => copy,
                (None, Some(text)) => self.arena.leaf(entry.kind, text),
                (None, None) => match operands().collect::<Option<Vec<_>>>() {
                    Some(operands) => self.compound(entry.kind, &operands),
                    None => {
                        stack.extend(entry.operands());
                        continue;
                    }
                },
            };
            copies.insert(term, copy);
            stack.pop();
        }
        copies[&root]
    }

    /// The number of classes built so far, and of other terms.
    pub(crate) fn term_counts(&self) -> [usize; 2] {
        self.arena.counts()
    }

    /// An estimate of the memory that the terms take.
    #[cfg(feature = "owl")]
    pub(crate) fn bytes(&self) -> usize {
        self.arena.bytes()
    }
}
