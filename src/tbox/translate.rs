//! From OWL axioms to FL⊥ GCIs.
//!
//! Every GCI made here follows from its axiom, once each stand-in is read as the concept that it
//! stands for. The translation is *exact* if the axiom also follows from the GCIs.

use rustc_hash::FxHashSet;

use super::{Axiom, Class, Concept, Kind, Ontology, Shape, Term};

const THING: Term = Class::THING.0;
const NOTHING: Term = Class::NOTHING.0;

/// `sub[0] ⊓ sub[1] ⊑ sup`, all in FL⊥. A plain inclusion has ⊤ in `sub[1]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Gci {
    pub sub: [Term; 2],
    pub sup: Term,
}

impl Gci {
    pub fn new(sub: Term, sup: Term) -> Self {
        Self { sub: [sub, THING], sup }
    }

    fn disjoint(one: Term, other: Term) -> Self {
        let sub = if one == THING { [other, THING] } else { [one, other] };
        Self { sub, sup: NOTHING }
    }

    /// The top-level conjuncts of the left-hand side.
    #[inline]
    pub fn conjuncts<'a>(&'a self, ontology: &'a Ontology) -> &'a [Term] {
        let is_conjunction = |term: Term| {
            term.as_class().is_none() && ontology.kind(term) == Kind::ObjectIntersectionOf
        };
        match self.sub {
            [only, THING] if is_conjunction(only) => ontology.operands(only),
            [_, THING] => &self.sub[..1],
            _ => &self.sub,
        }
    }

    /// The left-hand side as one concept.
    pub fn left(self, ontology: &Ontology) -> Concept {
        Concept(match self.sub {
            [only, THING] => only,
            both => ontology.compound(Kind::ObjectIntersectionOf, &both),
        })
    }
}

/// Collects the GCIs of axioms.
pub(crate) struct Translator<'a> {
    pub ontology: &'a Ontology,
    /// Whether the GCIs keep all of their concepts, in FL⊥ or not.
    is_whole: bool,
    pub gcis: Vec<Gci>,
    /// Each `A ≡ C` that was met, for a name A and a compound C.
    pub definitions: Vec<(Class, Term)>,
    /// Whether any GCI has a stand-in.
    pub has_stand_ins: bool,
    exact: bool,
    /// Inclusions that are not yet in FL⊥.
    open: Vec<Gci>,
    seen: FxHashSet<Gci>,
}

impl<'a> Translator<'a> {
    /// Up to this many disjoint classes are paired off directly.
    const MOST_PAIRED: usize = 8;

    pub fn new(ontology: &'a Ontology) -> Self {
        Self {
            ontology,
            is_whole: false,
            gcis: Vec::new(),
            definitions: Vec::new(),
            has_stand_ins: false,
            exact: true,
            open: Vec::new(),
            seen: FxHashSet::default(),
        }
    }

    /// One that rewrites nothing: it only takes the axioms about classes apart into inclusions.
    pub fn whole(ontology: &'a Ontology) -> Self {
        Self { is_whole: true, ..Self::new(ontology) }
    }

    /// Appends the GCIs of `axiom`, and tells whether they say all of it.
    pub fn translate(&mut self, axiom: Axiom) -> bool {
        let entry = self.ontology.entry(axiom.0);
        self.exact = true;
        match (entry.kind, entry.operands()) {
            (Kind::Declaration, _) => return true,
            (Kind::SubClassOf, &[sub, sup]) if entry.shape.has(Shape::FL) => {
                self.emit(Gci::new(sub, sup));
                return true;
            }
            (Kind::SubClassOf, &[sub, sup]) => self.queue(Gci::new(sub, sup)),
            (Kind::EquivalentClasses, concepts) => self.equivalent(concepts),
            (Kind::DisjointClasses, concepts) => self.disjoint(concepts),
            (Kind::DisjointUnion, [whole, parts @ ..]) => {
                let union = self.ontology.compound(Kind::ObjectUnionOf, parts);
                self.equivalent(&[*whole, union]);
                self.disjoint(parts);
            }
            (Kind::ObjectPropertyRange, &[role, range]) => {
                self.queue(Gci::new(THING, self.all(role, range)));
            }
            _ => return false,
        }
        self.finish()
    }

    /// As [`translate`](Self::translate), for `sub ⊑ sup`.
    pub fn inclusion(&mut self, sub: Concept, sup: Concept) -> bool {
        self.exact = true;
        self.queue(Gci::new(sub.0, sup.0));
        self.finish()
    }

    fn finish(&mut self) -> bool {
        while let Some(gci) = self.open.pop() {
            self.rewrite(gci);
        }
        if !self.seen.is_empty() {
            self.seen = FxHashSet::default();
        }
        self.exact
    }

    fn has(&self, term: Term, shape: Shape) -> bool {
        term.as_class().is_some() || self.ontology.entry(term).shape.has(shape)
    }

    fn all(&self, role: Term, filler: Term) -> Term {
        self.ontology.compound(Kind::ObjectAllValuesFrom, &[role, filler])
    }

    fn emit(&mut self, gci: Gci) {
        if gci.sup != THING && !gci.sub.contains(&NOTHING) {
            self.gcis.push(gci);
        }
    }

    fn queue(&mut self, gci: Gci) {
        let sides = [gci.sub[0], gci.sub[1], gci.sup];
        if self.is_whole || sides.iter().all(|&term| self.has(term, Shape::FL)) {
            self.emit(gci);
        } else if gci.sup != THING && !gci.sub.contains(&NOTHING) && self.seen.insert(gci) {
            self.open.push(gci);
        }
    }

    /// The one of some equivalent concepts to which the others are linked. If it is in FL⊥, none
    /// loses anything to another that is outside.
    pub fn hub(ontology: &Ontology, concepts: &[Term]) -> Option<Term> {
        let cost =
            |&term: &Term| (term.as_class().is_none(), !ontology.entry(term).shape.has(Shape::FL));
        concepts.iter().copied().min_by_key(cost)
    }

    fn equivalent(&mut self, concepts: &[Term]) {
        let Some(hub) = Self::hub(self.ontology, concepts) else { return };
        for &other in concepts.iter().filter(|&&other| other != hub) {
            if let (Some(class), None) = (hub.as_class(), other.as_class())
                && self.has(other, Shape::FL)
            {
                self.definitions.push((class, other));
            }
            self.queue(Gci::new(hub, other));
            self.queue(Gci::new(other, hub));
        }
    }

    /// Keeps neighbours apart and then unites them, level by level, which is linear in the list.
    pub fn disjoint(&mut self, concepts: &[Term]) {
        let mut level = concepts.to_vec();
        while level.len() > Self::MOST_PAIRED {
            let unite = |pair: &[Term]| match *pair {
                [one, other] => {
                    self.queue(Gci::disjoint(one, other));
                    self.ontology.compound(Kind::ObjectUnionOf, pair)
                }
                _ => pair[0],
            };
            level = level.chunks(2).map(unite).collect();
        }
        for (place, &one) in level.iter().enumerate() {
            for &other in &level[..place] {
                self.queue(Gci::disjoint(other, one));
            }
        }
    }

    fn rewrite(&mut self, Gci { sub, sup }: Gci) {
        if !self.has(sup, Shape::RIGHT) {
            self.exact = false;
        } else if sub[1] == THING && self.ontology.kind(sub[0]) == Kind::ObjectUnionOf {
            for &case in self.ontology.operands(sub[0]) {
                self.queue(Gci::new(case, sup));
            }
        } else {
            let sub = sub.map(|term| self.left(term));
            if !sub.contains(&NOTHING) {
                self.right(Gci { sub, sup });
            }
        }
    }

    /// An FL⊥ concept that implies `term`.
    fn left(&mut self, term: Term) -> Term {
        let ontology = self.ontology;
        match (ontology.kind(term), ontology.operands(term)) {
            _ if self.has(term, Shape::FL) || !self.has(term, Shape::LEFT) => self.left_part(term),
            (Kind::ObjectIntersectionOf, parts) => {
                let parts: Vec<Term> = parts.iter().map(|&part| self.left_part(part)).collect();
                if parts.contains(&NOTHING) {
                    return NOTHING;
                }
                ontology.compound(Kind::ObjectIntersectionOf, &parts)
            }
            (Kind::ObjectAllValuesFrom, &[role, filler]) if self.has(role, Shape::FL) => {
                let filler = self.left_part(filler);
                self.all(role, filler)
            }
            _ => self.left_part(term),
        }
    }

    /// As [`left`](Self::left), but it leaves the inside of `term` to a later step.
    fn left_part(&mut self, term: Term) -> Term {
        if self.has(term, Shape::FL) {
            return term;
        }
        let operands = self.ontology.operands(term);
        let nested = match self.ontology.kind(term) {
            Kind::ObjectIntersectionOf | Kind::ObjectUnionOf => self.has(term, Shape::LEFT),
            Kind::ObjectAllValuesFrom => self.has(operands[0], Shape::FL),
            Kind::ObjectComplementOf => match (operands[0], self.counting(operands[0])) {
                (THING, _) => return NOTHING,
                (NOTHING, _) => return THING,
                (_, Some(Counting::AtLeastOne(role, THING))) => return self.all(role, NOTHING),
                _ => false,
            },
            _ => match self.counting(term) {
                Some(Counting::Any) => return THING,
                Some(Counting::None(role, THING)) => return self.all(role, NOTHING),
                _ => false,
            },
        };
        if !nested {
            self.exact = false;
            return NOTHING;
        }
        let name = self.stand_in(term);
        self.queue(Gci::new(term, name));
        name
    }

    fn stand_in(&mut self, term: Term) -> Term {
        self.has_stand_ins = true;
        self.ontology.compound(Kind::StandIn, &[term])
    }

    /// Takes apart the right-hand side of a GCI whose left is in FL⊥.
    fn right(&mut self, gci: Gci) {
        let ontology = self.ontology;
        let with = |sup| Gci { sub: gci.sub, sup };
        let excludes = |other| Gci::disjoint(gci.left(ontology).0, other);
        match (ontology.kind(gci.sup), ontology.operands(gci.sup)) {
            _ if self.has(gci.sup, Shape::FL) => self.emit(gci),
            (Kind::ObjectIntersectionOf, parts) | (Kind::ObjectUnionOf, parts @ [_]) => {
                parts.iter().for_each(|&part| self.queue(with(part)));
            }
            (Kind::ObjectComplementOf, &[other]) => self.queue(excludes(other)),
            (Kind::ObjectAllValuesFrom, &[role, filler]) if self.has(role, Shape::FL) => {
                if self.says_nothing(filler) {
                    self.exact = false;
                    return;
                }
                let name = self.stand_in(filler);
                self.queue(Gci::new(name, filler));
                self.emit(with(self.all(role, name)));
            }
            _ => match self.counting(gci.sup) {
                Some(Counting::Any) => {}
                Some(Counting::None(role, THING)) => self.emit(with(self.all(role, NOTHING))),
                Some(Counting::None(role, filler)) => {
                    let outside = ontology.compound(Kind::ObjectComplementOf, &[filler]);
                    self.queue(with(self.all(role, outside)));
                }
                Some(Counting::AtLeastOne(role, THING)) => {
                    self.emit(excludes(self.all(role, NOTHING)));
                }
                Some(Counting::ExactlyOne(role)) => {
                    self.emit(excludes(self.all(role, NOTHING)));
                    self.exact = false;
                }
                _ => self.exact = false,
            },
        }
    }

    /// Whether it is plain that nothing of `term` can be kept on the right.
    fn says_nothing(&self, term: Term) -> bool {
        match self.ontology.kind(term) {
            Kind::ObjectUnionOf if self.ontology.operands(term).len() > 1 => true,
            Kind::ObjectSomeValuesFrom => self.ontology.operands(term)[1] != THING,
            _ => !self.has(term, Shape::RIGHT),
        }
    }

    fn counting(&self, term: Term) -> Option<Counting> {
        let kind = self.ontology.kind(term);
        let (number, role, filler) = match (kind, self.ontology.operands(term)) {
            (Kind::ObjectSomeValuesFrom, &[role, filler]) => ("1", role, filler),
            (
                Kind::ObjectMinCardinality
                | Kind::ObjectMaxCardinality
                | Kind::ObjectExactCardinality,
                &[number, role, filler],
            ) => (self.ontology.name(number), role, filler),
            _ => return None,
        };
        match (kind, number) {
            (Kind::ObjectMinCardinality, "0") => Some(Counting::Any),
            _ if !self.has(role, Shape::FL) => None,
            (_, "0") => Some(Counting::None(role, filler)),
            (Kind::ObjectSomeValuesFrom | Kind::ObjectMinCardinality, "1") => {
                Some(Counting::AtLeastOne(role, filler))
            }
            (Kind::ObjectExactCardinality, "1") if filler == THING => {
                Some(Counting::ExactlyOne(role))
            }
            _ => None,
        }
    }
}

/// The existential and number restrictions that FL⊥ has a word on, with their role and filler.
enum Counting {
    Any,
    None(Term, Term),
    AtLeastOne(Term, Term),
    ExactlyOne(Term),
}

impl Ontology {
    /// Whether FL⊥ can say all that this axiom says.
    pub fn is_supported(&self, axiom: Axiom) -> bool {
        self.entry(axiom.0).is_plain_axiom() || Translator::new(self).translate(axiom)
    }

    /// The added axioms that lie outside FL⊥, wholly or in part. Under [`Logic::Fl`](crate::Logic::Fl)
    /// only their parts inside are used.
    pub fn skipped(&self) -> Vec<Axiom> {
        if self.is_plain() {
            return Vec::new();
        }
        self.axioms().filter(|&axiom| !self.is_supported(axiom)).collect()
    }

    /// Whether no axiom is [skipped](Self::skipped).
    pub(crate) fn is_in_fl(&self) -> bool {
        self.is_plain() || self.axioms().all(|axiom| self.is_supported(axiom))
    }

    /// The GCIs of all added axioms.
    pub(crate) fn gcis(&self) -> Vec<Gci> {
        let mut translator = Translator::new(self);
        for axiom in self.axioms() {
            translator.translate(axiom);
        }
        translator.gcis
    }
}
