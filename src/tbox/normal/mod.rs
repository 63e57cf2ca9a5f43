//! The engine's normal form: a few shapes of rule over numbered names, made in linear time.
//!
//! A compound concept gets one name for its uses on the left, which is derived from its parts, and
//! another for its uses on the right, from which its parts are derived. A defined class `A ≡ C` is
//! split the same way. So a node that is *found* to be an A does not take C apart again, which
//! would only push down names that its children already have.
//!
//! A ⊥ child matches every `∀r.B` on its role. Where ⊥ is common, that is not spelled out for each
//! B: a conjunction with `∀r.B` gets a twin with `∀r.⊥`, which all that have the same partner share.

mod axioms;
mod concepts;
mod echoes;
mod form;
mod meanings;
mod outside;
mod paths;
mod rules;
mod swrl;
mod top_data;

use form::Form;
pub(crate) use meanings::{Clause, Limit, Meanings, Range, Witness};
use paths::Paths;
pub(crate) use rules::{Letter, Name, Origin, Rules};
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use swrl::{Atom, Rule};

use super::{Axiom, Class, Gci, Kind, Ontology, Role, Shape, Term, TermMap};

/// Names plus one, so that zero can mean "none yet".
#[derive(Debug, Clone, Copy, Default)]
struct Sides {
    left: u32,
    right: u32,
}

/// Whether conjunctions get twins, and the restrictions that `∀r.⊥` is known to imply even so.
#[derive(Debug, Clone, Default)]
struct Twins {
    is_on: bool,
    linked: FxHashSet<Name>,
}

/// The work that is put off, so that nesting needs no recursion.
#[derive(Debug, Clone, Default)]
struct Pending {
    /// The right names that have no rules yet, and the concepts that wait for their left names.
    undefined: Vec<(Name, Term)>,
    stack: Vec<Term>,
    /// The left-hand sides that need a clause, and those of them that have none yet.
    decided: FxHashSet<Term>,
    undecided: Vec<Term>,
}

/// The built-in properties, which get their rules last.
#[derive(Debug, Clone, Default)]
struct BuiltIn {
    /// The top property until it has its axioms, and whether it needs them.
    top: Option<Term>,
    is_top_used: bool,
    /// The top data property, if the first axioms have it.
    top_data: Option<Term>,
    /// The number of letters that have been looked at for such properties.
    finished_letters: usize,
}

/// Names the concepts of GCIs and turns the GCIs into rules.
#[derive(Debug, Clone, Default)]
pub(crate) struct Normalizer {
    sides: TermMap<Sides>,
    pairs: FxHashMap<(Name, Name), Name>,
    pub origins: Vec<Origin>,
    /// For each name, the name of the same concept on the left if there is one, or else itself.
    pub plain: Vec<Name>,
    letters: FxHashMap<Term, Letter>,
    pub roles: Vec<Role>,
    /// For each letter r that is used on the left, the name of `∀r.⊥`.
    pub childless: Vec<Option<Name>>,
    /// The rules that define new names, for the caller to take. They are never retracted.
    pub defining: Rules,
    twins: Twins,
    /// The new names that `pairs`, `linked` and `paths` have yet to learn. Most never need them.
    renaming: Vec<Name>,
    pending: Pending,

    /// Whether it takes all of OWL 2. If not, the rest is unused.
    pub is_owl: bool,
    pub meanings: Meanings,
    paths: Paths,
    outside: outside::Outside,
    /// The number of axioms that were read, and the one that is being read.
    pub axiom_count: usize,
    axiom: Option<Axiom>,
    built_in: BuiltIn,
    set_aside: Vec<Axiom>,
    /// The lists of different individuals that the rules have yet to learn.
    different: Vec<Axiom>,
}

impl Normalizer {
    pub fn new(ontology: &Ontology, twins: bool) -> Self {
        let mut this = Self {
            sides: TermMap::sized([ontology.term_counts()[0], 0]),
            twins: Twins { is_on: twins, ..Twins::default() },
            ..Self::default()
        };
        this.declare(Class::THING);
        this.declare(Class::NOTHING);
        this
    }

    fn fresh(&mut self, origin: Origin) -> Name {
        let name = Name(u32::try_from(self.origins.len()).expect("more than 2^32 names"));
        self.origins.push(origin);
        self.plain.push(name);
        name
    }

    /// The name that a node has if it belongs to this concept.
    #[inline]
    pub fn left_name(&self, term: Term) -> Option<Name> {
        self.sides.get(term).left.checked_sub(1).map(Name)
    }

    /// The name to give a node so that it belongs to this concept.
    #[inline]
    pub fn right_name(&self, term: Term) -> Option<Name> {
        self.sides.get(term).right.checked_sub(1).map(Name)
    }

    pub fn letter(&self, role: Term) -> Option<Letter> {
        self.letters.get(&role).copied()
    }

    /// Replaces each name with its entry in `new`, which must be a permutation. Call
    /// [`resume`](Self::resume) before naming more.
    pub fn rename(&mut self, new: Vec<Name>) {
        let rename = |name: Name| new[name.index()];
        for side in self.sides.values_mut().flat_map(|sides| [&mut sides.left, &mut sides.right]) {
            *side = side.checked_sub(1).map_or(0, |old| rename(Name(old)).0 + 1);
        }
        let others = self.childless.iter_mut().flatten().chain(self.meanings.names_mut());
        others.for_each(|name| *name = rename(*name));
        self.meanings.swrl.rename(rename);
        let (origins, plain) = (self.origins.clone(), self.plain.clone());
        for ((name, origin), plain) in new.iter().zip(origins).zip(plain) {
            self.origins[name.index()] = origin;
            self.plain[name.index()] = rename(plain);
        }
        self.renaming = new;
    }

    /// Makes it ready to name more concepts after [`rename`](Self::rename).
    pub fn resume(&mut self) {
        let new = std::mem::take(&mut self.renaming);
        if !new.is_empty() {
            let rename = |name: Name| new[name.index()];
            let pair = |(&(a, b), &both)| ((rename(a), rename(b)), rename(both));
            self.pairs = self.pairs.iter().map(pair).collect();
            self.twins.linked = self.twins.linked.iter().copied().map(rename).collect();
            self.paths.rename(rename);
        }
    }

    pub fn bytes(&self) -> usize {
        let sides = self.origins.len() * 16;
        let lists = size_of_val(&*self.origins) + size_of_val(&*self.plain) * 2;
        sides + lists + self.pairs.capacity() * 13 + self.paths.bytes() + self.meanings.bytes()
    }

    #[inline]
    pub fn declare(&mut self, class: Class) -> Name {
        self.left_name(class.0).unwrap_or_else(|| self.atomic(class.0, Origin::Class(class)))
    }

    fn atomic(&mut self, term: Term, origin: Origin) -> Name {
        let name = self.fresh(origin);
        *self.sides.get_mut(term) = Sides { left: name.0 + 1, right: name.0 + 1 };
        name
    }

    /// Splits `class` along `definition`, unless it is split. Call it before any [`gci`](Self::gci).
    pub fn split(&mut self, class: Class, definition: Term) {
        let found = self.declare(class);
        if found > Name::BOTTOM && self.right_name(class.0) == Some(found) {
            let told = self.fresh(Origin::Defined(definition));
            self.sides.get_mut(class.0).right = told.0 + 1;
            self.tie(class.0);
        }
    }

    /// Links the two names of a concept, once it has both.
    fn tie(&mut self, term: Term) {
        if let (Some(left), Some(right)) = (self.left_name(term), self.right_name(term)) {
            // Every node has the left name of rdfs:Literal, but not every node is a value.
            if !matches!(self.origins[right.index()], Origin::Range(_)) {
                self.plain[right.index()] = left;
            }
            self.sub(right, left);
        }
    }

    /// The told name of `class`, if `definition` is what it was split along.
    #[inline]
    fn told_by(&self, class: Term, definition: Term) -> Option<Name> {
        if class.as_class().is_none() || definition.as_class().is_some() {
            return None;
        }
        self.right_name(class)
            .filter(|told| self.origins[told.index()] == Origin::Defined(definition))
    }

    /// Appends the rules that stand for `gci`. The same GCI always gives the same rules.
    pub fn gci(&mut self, ontology: &Ontology, gci: Gci, rules: &mut Rules) {
        debug_assert!(self.renaming.is_empty(), "it has not been resumed");
        let Gci { sub: [first, second], sup } = gci;
        let single = second == Class::THING.0;
        if let Some(told) = self.told_by(first, sup).filter(|_| single) {
            self.spread(ontology, told, sup, rules);
        } else {
            let is_horn = |&term: &Term| ontology.entry(term).shape.has(Shape::HORN);
            let [one, other] = match self.is_owl && !gci.sub.iter().all(is_horn) {
                true => [self.decided(ontology, gci.left(ontology).0), Name::TOP],
                false => self.premises(ontology, gci.conjuncts(ontology)),
            };
            if let Some(class) = sup.as_class() {
                let conclusion = match self.told_by(sup, first) {
                    Some(_) if single => self.declare(class),
                    _ => self.right(ontology, sup),
                };
                if other == Name::TOP {
                    self.link(one);
                    rules.subs.push((one, conclusion));
                } else {
                    rules.ands.push((one, other, conclusion));
                    rules.subs.extend(self.twins_of(one, other).map(|twin| (twin, conclusion)));
                }
            } else {
                let premise = self.pair(one, other);
                self.link(premise);
                self.spread(ontology, premise, sup, rules);
            }
        }
        self.catch_up(ontology);
    }

    /// Makes the rules for the names that were put off, so that nesting needs no recursion.
    #[inline]
    fn catch_up(&mut self, ontology: &Ontology) {
        if self.pending.undefined.is_empty() && self.pending.undecided.is_empty() {
            return;
        }
        let mut rules = Rules::default();
        loop {
            if let Some((name, term)) = self.pending.undefined.pop() {
                match ontology.kind(term) {
                    Kind::ObjectIntersectionOf | Kind::ObjectAllValuesFrom => {
                        self.spread(ontology, name, term, &mut rules);
                    }
                    _ => self.define(ontology, name, term),
                }
            } else if let Some(term) = self.pending.undecided.pop() {
                self.decide(ontology, term);
            } else {
                return self.defining.append(rules);
            }
        }
    }

    /// Gives a question's concept its name for one side. The rules go to `defining`.
    pub fn side(&mut self, ontology: &Ontology, term: Term, is_left: bool) -> Name {
        self.axiom = None;
        let term = self.without_top_data(ontology, term);
        let name = if is_left { self.decided(ontology, term) } else { self.right(ontology, term) };
        self.catch_up(ontology);
        name
    }

    /// The names that a node has, or has substitutes for, if
    /// the rules of `gci`, which must have been made, apply there.
    pub fn triggers(&self, ontology: &Ontology, gci: Gci) -> Vec<Name> {
        match self.told_by(gci.sub[0], gci.sup).filter(|_| gci.sub[1] == Class::THING.0) {
            Some(told) => vec![told],
            None => {
                gci.conjuncts(ontology).iter().filter_map(|&term| self.left_name(term)).collect()
            }
        }
    }

    /// Two names whose conjunction is that of `conjuncts`. The second is ⊤ if one is enough.
    fn premises(&mut self, ontology: &Ontology, conjuncts: &[Term]) -> [Name; 2] {
        let mut both = [Name::TOP; 2];
        for &conjunct in conjuncts {
            let name = self.left(ontology, conjunct);
            if name != Name::TOP {
                both = match self.pair(both[0], both[1]) {
                    Name::TOP => [name, Name::TOP],
                    before => [before, name],
                };
            }
        }
        both
    }

    /// The name of `one ⊓ other`, where `one` is ⊤ only if `other` is.
    fn pair(&mut self, one: Name, other: Name) -> Name {
        if other == Name::TOP {
            return one;
        }
        if let Some(&name) = self.pairs.get(&(one, other)) {
            return name;
        }
        let name = self.fresh(Origin::Joined);
        self.pairs.insert((one, other), name);
        self.defining.ands.push((one, other, name));
        let twins = self.twins_of(one, other);
        self.defining.subs.extend(twins.map(|twin| (twin, name)));
        name
    }

    /// For the name of a `∀r.B`, that of `∀r.⊥`, if a node can have the one in place of the other.
    #[inline]
    pub fn substitute(&self, name: Name) -> Option<Name> {
        match self.origins[name.index()] {
            Origin::Lifted(letter) if self.twins.is_on => {
                self.childless[letter.index()].filter(|&other| other != name)
            }
            _ => None,
        }
    }

    /// The names of `one ⊓ other` with a substitute for either side.
    fn twins_of(&mut self, one: Name, other: Name) -> impl Iterator<Item = Name> + use<> {
        let first = self.substitute(one).map(|one| self.pair(one, other));
        first.into_iter().chain(self.substitute(other).map(|other| self.pair(one, other)))
    }

    /// Makes `name` fit to be a premise by itself.
    #[inline]
    fn link(&mut self, name: Name) {
        if let Some(substitute) = self.substitute(name).filter(|_| self.twins.linked.insert(name)) {
            self.defining.subs.push((substitute, name));
        }
    }

    #[inline]
    fn left(&mut self, ontology: &Ontology, term: Term) -> Name {
        match (self.left_name(term), term.as_class()) {
            (Some(name), _) => name,
            (None, Some(class)) => self.declare(class),
            (None, None) => self.compose(ontology, term),
        }
    }

    /// Names `root` and the compound concepts inside it for the left, innermost first.
    fn compose(&mut self, ontology: &Ontology, root: Term) -> Name {
        let mut stack = std::mem::take(&mut self.pending.stack);
        stack.push(root);
        while let Some(&term) = stack.last() {
            let entry = ontology.entry(term);
            let is_lifted = entry.kind == Kind::ObjectAllValuesFrom
                && ontology.entry(entry.operands()[0]).shape.has(Shape::FL);
            let parts = match entry.kind {
                Kind::ObjectIntersectionOf => entry.operands(),
                _ if is_lifted => &entry.operands()[1..],
                _ => match ontology.form(term) {
                    Form::Or(parts) => parts,
                    Form::AtLeast(1, ..) => &entry.operands()[entry.operands().len() - 1..],
                    _ => &[],
                },
            };
            let unnamed =
                |part: &&Term| part.as_class().is_none() && self.left_name(**part).is_none();
            let height = stack.len();
            stack.extend(parts.iter().filter(unnamed));
            if stack.len() > height {
                continue;
            }
            stack.pop();
            if self.left_name(term).is_some() {
                continue;
            }
            if entry.kind == Kind::StandIn {
                self.atomic(term, Origin::Other);
                continue;
            }
            let name = if is_lifted || entry.kind == Kind::ObjectIntersectionOf {
                let [one, other] = self.premises(ontology, parts);
                match self.pair(one, other) {
                    filler if is_lifted && filler != Name::TOP => {
                        let letter = self.intern_letter(entry.operands()[0]);
                        self.lifted(letter, filler)
                    }
                    name => name,
                }
            } else {
                self.recognize(ontology, term)
            };
            self.sides.get_mut(term).left = name.0 + 1;
            self.tie(term);
        }
        self.pending.stack = stack;
        Name(self.sides.get(root).left - 1)
    }

    /// A name for `∀letter.filler` on the left. A ⊥ child matches it too.
    fn lifted(&mut self, letter: Letter, filler: Name) -> Name {
        let childless = self.childless[letter.index()].unwrap_or_else(|| {
            let name = self.fresh(Origin::Lifted(letter));
            self.defining.lifts.push((letter, Name::BOTTOM, name));
            self.childless[letter.index()] = Some(name);
            name
        });
        if filler == Name::BOTTOM {
            return childless;
        }
        let name = self.fresh(Origin::Lifted(letter));
        self.defining.lifts.push((letter, filler, name));
        self.link(filler);
        if !self.twins.is_on {
            self.defining.subs.push((childless, name));
        }
        name
    }

    fn intern_letter(&mut self, role: Term) -> Letter {
        self.letter(role).unwrap_or_else(|| {
            self.roles.push(Role(role));
            self.childless.push(None);
            let letter = Letter(self.roles.len() as u32 - 1);
            if self.is_owl {
                let name = self.fresh(Origin::Loop(letter));
                self.meanings.loops.push(name);
            }
            *self.letters.entry(role).or_insert(letter)
        })
    }

    #[inline]
    fn right(&mut self, ontology: &Ontology, term: Term) -> Name {
        match (self.right_name(term), term.as_class()) {
            (Some(name), _) => name,
            (None, Some(class)) => self.declare(class),
            (None, None) => self.right_atom(ontology, term).unwrap_or_else(|| {
                let name = self.fresh(Origin::Other);
                self.sides.get_mut(term).right = name.0 + 1;
                self.tie(term);
                self.pending.undefined.push((name, term));
                name
            }),
        }
    }

    /// Appends the rules for `premise ⊑ term`.
    fn spread(&mut self, ontology: &Ontology, premise: Name, term: Term, rules: &mut Rules) {
        for (role, part) in ontology.conjuncts(term) {
            let name = self.right(ontology, part);
            match role {
                _ if name == Name::TOP => {}
                Some(role) if self.is_owl => {
                    let arrow = self.arrow(ontology, role);
                    self.along(premise, arrow, name);
                }
                Some(role) => rules.pushes.push((premise, self.intern_letter(role), name)),
                None => rules.subs.push((premise, name)),
            }
        }
    }
}

impl Ontology {
    /// The top level of an FL⊥ concept: each conjunct, split into role and filler if it is a value
    /// restriction. Anything else, a nested conjunction too, comes whole and with no role.
    pub(crate) fn conjuncts(&self, term: Term) -> impl Iterator<Item = (Option<Term>, Term)> {
        let parts = term.as_class().is_none().then(|| self.entry(term));
        let parts = parts.filter(|entry| entry.kind == Kind::ObjectIntersectionOf);
        let (alone, parts) = parts.map_or((Some(term), &[][..]), |entry| (None, entry.operands()));
        alone.into_iter().chain(parts.iter().copied()).map(|part| {
            match part.as_class().is_none().then(|| self.entry(part)) {
                Some(entry) if entry.kind == Kind::ObjectAllValuesFrom => {
                    (Some(entry.operands()[0]), entry.operands()[1])
                }
                _ => (None, part),
            }
        })
    }
}
