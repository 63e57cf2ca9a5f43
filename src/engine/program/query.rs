//! A program together with the few extra names that one call's concepts need.
//!
//! The program is shared between threads and never changes. A concept on the left of a query gets
//! names that only occur as premises of rules of their own. A concept on the right gets no rules:
//! it is checked by walking the model. To make sure that the nodes on that walk exist, and no
//! others on filtered roles, *markers* are pushed along its role paths. They are the skeleton of
//! section 4 of the paper, and they keep Horn-FL0 polynomial.

use rustc_hash::FxHashMap;

use super::traffic::Traffic;
use crate::engine::{Program, Settings};
use crate::table::Rows;
use crate::tbox::{Arrow, Clause, Letter, Meanings, Name, Origin, Values};
use crate::{Class, Kind, Ontology, Role, Term};

pub(crate) struct Query<'a> {
    pub program: &'a Program,
    pub settings: Settings,
    /// The number of names in the program. The extra names follow them.
    base: usize,
    subs: Rows<Name>,
    pushes: Rows<(Letter, Name)>,
    /// The term of each extra name, and whether the name is its marker.
    extra: Vec<(Term, bool)>,
    names: FxHashMap<(Term, bool), Name>,
    letters: FxHashMap<Term, Letter>,
    roles: Vec<Role>,
    /// Whether pushes on filtered roles have to reach the blocking pass.
    pushes_all: bool,
    /// Whether a model will be shown, so that even the values that nothing looks at need nodes.
    pub is_shown: bool,
}

impl<'a> Query<'a> {
    pub fn new(program: &'a Program, settings: Settings) -> Self {
        Self {
            program,
            // Witnesses are always blocked by roots.
            settings: Settings {
                global_caching: settings.global_caching || program.names.is_owl,
                ..settings
            },
            is_shown: false,
            base: program.names.origins.len(),
            subs: Rows::default(),
            pushes: Rows::default(),
            extra: Vec::new(),
            names: FxHashMap::default(),
            letters: FxHashMap::default(),
            roles: Vec::new(),
            pushes_all: !settings.role_filtering,
        }
    }

    /// The name that puts a root into the FL⊥ concept `term`.
    pub fn assume(&mut self, ontology: &Ontology, term: Term) -> Name {
        self.compile(ontology, term, false)
    }

    /// The marker that a root needs before `term` can be checked there, if it needs one.
    pub fn skeleton(&mut self, ontology: &Ontology, term: Term) -> Option<Name> {
        term.as_class().is_none().then(|| self.compile(ontology, term, true))
    }

    fn compile(&mut self, ontology: &Ontology, root: Term, marker: bool) -> Name {
        let mut next = self.extra.len();
        let name = self.intern(root, marker);
        while let Some(&(term, _)) = self.extra.get(next) {
            if matches!(ontology.kind(term), Kind::ObjectIntersectionOf | Kind::ObjectAllValuesFrom)
            {
                for (role, part) in ontology.conjuncts(term) {
                    let part = self.intern(part, marker);
                    match role.map(|role| self.intern_letter(role)) {
                        Some(letter) => self.pushes.insert(next, (letter, part)),
                        None => self.subs.insert(next, part),
                    }
                    self.pushes_all |= marker && role.is_some();
                }
            }
            next += 1;
        }
        name
    }

    fn intern(&mut self, term: Term, marker: bool) -> Name {
        // All paths end in the same marker, whatever class is to be checked there.
        let term = if marker && term.as_class().is_some() { Class::THING.0 } else { term };
        let known = self.program.names.right_name(term).filter(|_| !marker);
        known.unwrap_or_else(|| {
            *self.names.entry((term, marker)).or_insert_with(|| {
                self.extra.push((term, marker));
                Name((self.base + self.extra.len() - 1) as u32)
            })
        })
    }

    fn intern_letter(&mut self, role: Term) -> Letter {
        self.letter(role).unwrap_or_else(|| {
            let letter = Letter(self.letter_count() as u32);
            self.letters.insert(role, letter);
            self.roles.push(Role(role));
            letter
        })
    }

    pub fn letter(&self, role: Term) -> Option<Letter> {
        self.program.names.letter(role).or_else(|| self.letters.get(&role).copied())
    }

    pub fn role(&self, letter: Letter) -> Role {
        let known = &self.program.names.roles;
        known
            .get(letter.index())
            .copied()
            .unwrap_or_else(|| self.roles[letter.index() - known.len()])
    }

    /// The class that a node with this name belongs to.
    pub fn class_of(&self, name: Name) -> Option<Class> {
        match name.index().checked_sub(self.base) {
            None => self.program.class_of(name),
            Some(extra) => self.extra.get(extra)?.0.as_class().filter(|_| !self.is_marker(name)),
        }
    }

    /// The name that a node has if it belongs to this class.
    pub fn left_name(&self, class: Term) -> Option<Name> {
        self.program.names.left_name(class).or_else(|| self.names.get(&(class, false)).copied())
    }

    pub fn name_count(&self) -> usize {
        self.base + self.extra.len()
    }

    pub fn letter_count(&self) -> usize {
        self.program.names.roles.len() + self.roles.len()
    }

    #[inline]
    pub(crate) fn subs(&self, name: Name) -> &[Name] {
        match name.index().checked_sub(self.base) {
            None => self.program.subs.row(name.index()),
            Some(extra) => self.subs.row(extra),
        }
    }

    #[inline]
    pub(crate) fn ands(&self, name: Name) -> &[(Name, Name)] {
        self.program.ands.row(name.index())
    }

    #[inline]
    pub fn pushes(&self, name: Name) -> &[(Letter, Name)] {
        match name.index().checked_sub(self.base) {
            None => self.program.pushes.row(name.index()),
            Some(extra) => self.pushes.row(extra),
        }
    }

    #[inline]
    pub(crate) fn lifts(&self, name: Name) -> &[(Letter, Name)] {
        self.program.lifts.row(name.index())
    }

    pub fn ranges(&self, letter: Letter) -> &[Name] {
        if self.is_owl() {
            return self.traffic().ranges(Arrow::of(letter));
        }
        self.program.ranges.row(letter.index())
    }

    /// Role filtering: whether any child on this role can be needed.
    #[inline]
    pub(crate) fn may_need(&self, letter: Letter) -> bool {
        self.pushes_all || self.program.is_read(letter)
    }

    /// Role filtering: whether a new child with these names is needed.
    pub(crate) fn needs(&self, letter: Letter, mut names: impl Iterator<Item = Name>) -> bool {
        !self.settings.role_filtering
            || self.program.is_read(letter)
            || names.any(|name| self.is_marker(name))
    }

    #[inline]
    pub(crate) fn is_marker(&self, name: Name) -> bool {
        name.index()
            .checked_sub(self.base)
            .is_some_and(|extra| self.extra.get(extra).is_some_and(|e| e.1))
    }

    /// The name to look for in a label, to see whether giving `name` would tell anything new.
    #[inline]
    pub(crate) fn plain(&self, name: Name) -> Name {
        self.program.names.plain.get(name.index()).copied().unwrap_or(name)
    }
}

/// OWL 2.
impl<'a> Query<'a> {
    /// Whether just one element has this name.
    #[inline]
    pub fn is_nominal(&self, name: Name) -> bool {
        matches!(self.origin(name), Origin::Individual(_))
    }

    #[inline]
    pub fn is_owl(&self) -> bool {
        self.program.names.is_owl
    }

    #[inline]
    pub fn traffic(&self) -> &'a Traffic {
        &self.program.traffic
    }

    #[inline]
    pub fn meanings(&self) -> &'a Meanings {
        &self.program.names.meanings
    }

    #[inline]
    pub fn origin(&self, name: Name) -> Origin {
        self.program.names.origin(name)
    }

    #[inline]
    pub fn implies(&self, arrow: Arrow, other: Arrow) -> bool {
        self.meanings().roles.implies(arrow, other)
    }

    #[inline]
    pub fn alls(&self, name: Name) -> &'a [(Arrow, Name)] {
        self.program.alls.row(name.index())
    }

    #[inline]
    pub fn reads(&self, arrow: Arrow) -> &'a [Letter] {
        self.traffic().reads(arrow)
    }

    pub fn clause(&self, name: Name) -> Option<&'a Clause> {
        let Origin::Clause(place) = self.origin(name) else { return None };
        self.meanings().clauses.get(place as usize)
    }

    /// The values of the data range with this name.
    pub fn range(&self, name: Name) -> Option<&'a Values> {
        let Origin::Range(place) = self.origin(name) else { return None };
        Some(&self.meanings().ranges[place as usize].values)
    }

    /// What a node has because it has the edge that this name stands for.
    #[inline]
    pub fn domains(&self, name: Name) -> impl Iterator<Item = &'a Name> + use<'a> {
        let ranges = |arrow| self.traffic().ranges(arrow);
        let [one, other] = match self.origin(name) {
            Origin::Witness(place) => {
                [ranges(self.meanings().witnesses[place as usize].arrow.inverse()), &[]]
            }
            Origin::Loop(letter) => {
                [ranges(Arrow::of(letter)), ranges(Arrow::of(letter).inverse())]
            }
            _ => [&[][..]; 2],
        };
        one.iter().chain(other)
    }

    /// Whether a child's seed may lack this name although it was pushed.
    #[inline]
    pub fn may_withhold(&self, name: Name) -> bool {
        self.traffic().is_quiet(name) && self.is_bounded()
    }

    #[inline]
    pub fn is_bounded(&self) -> bool {
        !(self.is_shown || self.settings.whole_seeds)
    }

    /// The pushes of a name that can be withheld.
    #[inline]
    pub fn withheld(&self, name: Name) -> impl Iterator<Item = (Arrow, Name)> {
        let rules = self.alls(name).iter().copied();
        rules.filter(|&(arrow, name)| self.traffic().goes_down(arrow) && self.may_withhold(name))
    }

    /// Whether the blocking pass has to know each node that has this name.
    #[inline]
    pub fn is_noted(&self, name: Name) -> bool {
        let traffic = self.traffic();
        let by_origin = match self.origin(name) {
            Origin::Witness(place) => {
                let witness = &self.meanings().witnesses[place as usize];
                traffic.is_tracked(witness) || !witness.is_mutual && self.is_nominal(witness.filler)
            }
            Origin::Loop(_) | Origin::Limit(_) | Origin::Range(_) => true,
            _ => name.index() >= self.base,
        };
        by_origin
            || self.alls(name).iter().any(|&(r, b)| traffic.goes_down(r) && !self.may_withhold(b))
            || (name != Name::TOP && traffic.is_qualifier(name))
    }
}
