//! Between the oracle's terms and the library's.

use std::time::Duration;

use fl0::{Class, Control, Kind, Logic, Ontology, Options, Reasoner, Term};

use crate::oracle::{Axiom, Concept, Name, Role};

/// Something of the oracle's that the library has too.
pub trait Build {
    type Built;
    fn build(&self, ontology: &Ontology) -> Self::Built;
}

impl Build for Role {
    type Built = fl0::Role;
    fn build(&self, ontology: &Ontology) -> fl0::Role {
        ontology.role(&format!("{self:?}"))
    }
}

impl Build for Name {
    type Built = Class;
    fn build(&self, ontology: &Ontology) -> Class {
        ontology.class(&format!("{self:?}"))
    }
}

impl Build for Concept {
    type Built = fl0::Concept;
    fn build(&self, ontology: &Ontology) -> fl0::Concept {
        match self {
            Self::Top => fl0::Concept::THING,
            Self::Bottom => fl0::Concept::NOTHING,
            Self::Name(name) => name.build(ontology).into(),
            Self::And(conjuncts) => ontology.and(conjuncts.build(ontology)),
            Self::All(role, filler) => ontology.all(role.build(ontology), filler.build(ontology)),
        }
    }
}

impl Build for Axiom {
    type Built = fl0::Axiom;
    fn build(&self, o: &Ontology) -> fl0::Axiom {
        match self {
            Self::Sub(sub, sup) => o.subclass_of(sub.build(o), sup.build(o)),
            Self::Equivalent(all) => o.equivalent(all.build(o)),
            Self::Disjoint(all) => o.disjoint(all.build(o)),
            Self::Range(role, range) => o.range(role.build(o), range.build(o)),
            Self::Declare(name) => o.declaration(name.build(o)),
        }
    }
}

impl<T: Build> Build for [T] {
    type Built = Vec<T::Built>;
    fn build(&self, ontology: &Ontology) -> Self::Built {
        self.iter().map(|item| item.build(ontology)).collect()
    }
}

pub fn ontology(tbox: &[Axiom]) -> Ontology {
    let mut ontology = Ontology::new();
    for axiom in tbox.build(&ontology) {
        ontology.add(axiom).expect("the axiom is well formed");
    }
    ontology
}

pub fn reasoner(tbox: &[Axiom], options: Options) -> Reasoner {
    Reasoner::with_options(ontology(tbox), options)
}

/// A reasoner that uses only the part of an ontology that is in FL⊥.
pub fn in_fl(ontology: Ontology) -> Reasoner {
    Reasoner::with_options(ontology, Options::new().logic(Logic::Fl))
}

/// A term of FL⊥ as the oracle's. A name that the library made up gets a number from 1000 on.
pub fn read_concept(ontology: &Ontology, term: impl Into<Term>) -> Concept {
    let term = term.into();
    let operands = ontology.operands(term);
    match (term.as_class(), ontology.kind(term)) {
        (Some(Class::THING), _) => Concept::Top,
        (Some(Class::NOTHING), _) => Concept::Bottom,
        (Some(_), _) => Name::parse(ontology.name(term)).unwrap_or(Name(1000 + term.id())).into(),
        (_, Kind::ObjectIntersectionOf) => Concept::And(read_concepts(ontology, operands)),
        (_, Kind::ObjectAllValuesFrom) => {
            Concept::all(&[read_role(ontology, operands[0])], read_concept(ontology, operands[1]))
        }
        (_, kind) => panic!("{kind} is outside FL⊥"),
    }
}

fn read_concepts(ontology: &Ontology, terms: &[Term]) -> Vec<Concept> {
    terms.iter().map(|&term| read_concept(ontology, term)).collect()
}

pub fn read_role(ontology: &Ontology, role: impl Into<Term>) -> Role {
    Role::parse(ontology.name(role)).expect("the library makes up no roles")
}

/// Axioms of FL⊥ as the oracle's, without the declarations of roles.
pub fn read_tbox(o: &Ontology, axioms: impl IntoIterator<Item = fl0::Axiom>) -> Vec<Axiom> {
    let read = |axiom| match (o.kind(axiom), o.operands(axiom)) {
        (Kind::SubClassOf, &[c, d]) => Some(Axiom::Sub(read_concept(o, c), read_concept(o, d))),
        (Kind::EquivalentClasses, all) => Some(Axiom::Equivalent(read_concepts(o, all))),
        (Kind::DisjointClasses, all) => Some(Axiom::Disjoint(read_concepts(o, all))),
        (Kind::ObjectPropertyRange, &[r, c]) => {
            Some(Axiom::Range(read_role(o, r), read_concept(o, c)))
        }
        (Kind::Declaration, &[entity]) => match read_concept(o, entity.as_class()?) {
            Concept::Name(name) => Some(Axiom::Declare(name)),
            _ => None,
        },
        (kind, _) => panic!("{kind} is outside FL⊥"),
    };
    axioms.into_iter().filter_map(read).collect()
}

/// Turns a hang into a failure that can be shrunk. No test comes near this time.
pub fn patient() -> Control {
    Control::new().timeout(Duration::from_secs(30))
}

/// The number of combinations of options.
pub const MODES: u64 = 64;

/// One combination of options for each `number` modulo [`MODES`]. Mode 0 is the default.
pub fn mode(number: u64) -> Options {
    let switch = |bit: u64| number >> bit & 1 == 1;
    Options::new()
        .verify(true)
        .global_caching(!switch(0))
        .role_filtering(!switch(1))
        .ancestor_blocking(!switch(2))
        .eager_bounds(switch(3))
        .tiny_limits(switch(4))
        .threads(1 + usize::from(switch(5)))
}
