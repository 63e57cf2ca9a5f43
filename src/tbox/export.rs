//! Copies of an ontology in simpler forms: FL⊥ alone, the paper's normal form, and FL0 by T1–T3.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fragment::{Gist, Gists};
use super::{Axiom, Class, Concept, Gci, Kind, Ontology, Shape, Term, Translator};

const THING: Term = Class::THING.0;
const NOTHING: Term = Class::NOTHING.0;

impl Ontology {
    /// The part that lies in FL⊥, as FL⊥ axioms, with all classes declared.
    ///
    /// Axioms in FL⊥ stay as they are. A rewrite deep inside a concept can need a fresh class,
    /// which is named `urn:fl0:fresh:` and a number.
    pub fn extract(&self) -> Ontology {
        let mut copy = Export::new(self);
        let mut translator = Translator::new(self);
        for axiom in self.axioms() {
            if self.entry(axiom.0).shape.has(Shape::FL) {
                let axiom = copy.term(axiom.0);
                copy.target.insert(Axiom(axiom));
            } else {
                translator.translate(axiom);
            }
            for gci in translator.gcis.drain(..) {
                let sides = [gci.left(self).0, gci.sup].map(|side| copy.term(side));
                copy.include(sides);
            }
        }
        copy.finish()
    }

    /// The part that lies in FL⊥, in the paper's normal form.
    ///
    /// Each side of each inclusion is ⊤, ⊥ or a conjunction of `A`, `∀r.A` and `∀r.⊥`. Subsumption
    /// between concepts over the old names is unchanged.
    pub fn normalized(&self) -> Ontology {
        Flattener::run(self, Export::new(self)).finish()
    }

    /// The [normal form](Self::normalized) reduced to FL0 by the paper's rules T1–T3.
    ///
    /// The fresh classes `urn:fl0:Top` and `urn:fl0:Bottom` take the places of ⊤ and ⊥; a number is
    /// appended if such a name is taken. Subsumption between the old class names is unchanged.
    pub fn without_top_bottom(&self) -> Ontology {
        let mut copy = Export::new(self);
        let [top, bottom] = ["urn:fl0:Top", "urn:fl0:Bottom"].map(|name| copy.fresh(name, None));
        copy.terms.extend([(THING, top), (NOTHING, bottom)]); // T1
        let mut copy = Flattener::run(self, copy);
        copy.include([bottom, top]);
        let classes: Vec<Term> = copy.target.classes().map(Term::from).collect();
        for class in classes.into_iter().filter(|&class| class != top && class != bottom) {
            copy.include([bottom, class]); // T2
            copy.include([class, top]); // T3
        }
        for role in copy.target.roles().collect::<Vec<_>>() {
            copy.include([top, copy.target.all(role, Concept(top)).0]); // T3
        }
        copy.finish()
    }
}

/// A new ontology that is being filled from an old one.
struct Export<'a> {
    source: &'a Ontology,
    target: Ontology,
    terms: FxHashMap<Term, Term>,
    fresh_names: usize,
}

impl<'a> Export<'a> {
    fn new(source: &'a Ontology) -> Self {
        let mut copy =
            Self { source, target: Ontology::new(), terms: FxHashMap::default(), fresh_names: 0 };
        copy.target.set_max_depth(source.max_depth());
        let roles = source.roles().filter(|role| source.entry(role.0).shape.has(Shape::FL));
        for name in source.classes().map(Term::from).chain(roles.map(Term::from)) {
            let new = copy.term(name);
            copy.declare(new);
            copy.target.labels.set(new, source.labels.of(name));
        }
        copy
    }

    fn declare(&mut self, name: Term) {
        self.target.insert(Axiom(self.target.compound(Kind::Declaration, &[name])));
    }

    /// A class whose name starts with `stem` and is not yet taken.
    fn fresh(&mut self, stem: &str, mut number: Option<usize>) -> Term {
        loop {
            let name = number.map_or_else(|| stem.to_owned(), |number| format!("{stem}{number}"));
            if self.target.find(Kind::Class, &name).is_none() {
                return self.target.class(&name).0;
            }
            self.fresh_names += 1;
            number = Some(self.fresh_names);
        }
    }

    fn numbered(&mut self) -> Term {
        self.fresh_names += 1;
        self.fresh("urn:fl0:fresh:", Some(self.fresh_names))
    }

    /// The copy of an FL⊥ term.
    fn term(&mut self, root: Term) -> Term {
        let source = self.source;
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let (kind, operands) = (source.kind(term), source.operands(term));
            let new = match kind {
                _ if self.terms.contains_key(&term) => self.terms[&term],
                Kind::StandIn => self.numbered(),
                Kind::Class => self.target.class(source.name(term)).0,
                Kind::ObjectProperty => self.target.role(source.name(term)).0,
                _ => {
                    let known = |operand| self.terms.get(operand).copied();
                    let Some(new) = operands.iter().map(known).collect::<Option<Vec<_>>>() else {
                        stack.extend(operands.iter().rev());
                        continue;
                    };
                    self.target.compound(kind, &new)
                }
            };
            self.terms.insert(term, new);
            stack.pop();
        }
        self.terms[&root]
    }

    fn include(&mut self, sides: [Term; 2]) {
        self.target.insert(Axiom(self.target.compound(Kind::SubClassOf, &sides)));
    }

    fn finish(mut self) -> Ontology {
        for class in self.target.classes().collect::<Vec<_>>() {
            self.declare(class.0);
        }
        self.target
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

/// Replaces each compound filler with a fresh name, as in section 2.2 of the paper.
struct Flattener<'a> {
    copy: Export<'a>,
    gists: Gists,
    names: FxHashMap<(Term, Side), Term>,
    undefined: Vec<(Term, Side, Term)>,
}

impl<'a> Flattener<'a> {
    fn run(source: &'a Ontology, copy: Export<'a>) -> Export<'a> {
        let gcis = source.gcis();
        let gists = Gists::new(source);
        let mut this = Self { copy, gists, names: FxHashMap::default(), undefined: Vec::new() };
        for Gci { sub, sup } in gcis {
            if this.gists.all_of(&sub) == Gist::Bottom || this.gists.of(sup) == Gist::Top {
                continue;
            }
            let sides = [this.flatten(&sub, Side::Left), this.flatten(&[sup], Side::Right)];
            this.copy.include(sides);
            while let Some((filler, side, name)) = this.undefined.pop() {
                let flat = this.flatten(&[filler], side);
                this.copy.include(if side == Side::Left { [flat, name] } else { [name, flat] });
            }
        }
        this.copy
    }

    fn flatten(&mut self, conjuncts: &[Term], side: Side) -> Term {
        match self.gists.all_of(conjuncts) {
            Gist::Top => return self.copy.term(THING),
            Gist::Bottom => return self.copy.term(NOTHING),
            Gist::Other { .. } => {}
        }
        let source = self.copy.source;
        let (mut flat, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack: Vec<Term> = conjuncts.iter().rev().copied().collect();
        while let Some(term) = stack.pop() {
            match (source.kind(term), source.operands(term)) {
                _ if self.gists.of(term) == Gist::Top || !seen.insert(term) => {}
                (Kind::ObjectIntersectionOf, parts) => stack.extend(parts.iter().rev()),
                (Kind::ObjectAllValuesFrom, &[role, filler]) => {
                    let operands = [self.copy.term(role), self.name(filler, side)];
                    flat.push(self.copy.target.compound(Kind::ObjectAllValuesFrom, &operands));
                }
                _ => flat.push(self.copy.term(term)),
            }
        }
        match *flat {
            [only] => only,
            _ => self.copy.target.compound(Kind::ObjectIntersectionOf, &flat),
        }
    }

    fn name(&mut self, filler: Term, side: Side) -> Term {
        if self.gists.of(filler) == Gist::Bottom {
            return self.copy.term(NOTHING);
        }
        if matches!(self.copy.source.kind(filler), Kind::Class | Kind::StandIn) {
            return self.copy.term(filler);
        }
        *self.names.entry((filler, side)).or_insert_with(|| {
            let name = self.copy.numbered();
            self.undefined.push((filler, side, name));
            name
        })
    }
}
