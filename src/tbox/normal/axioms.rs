//! From each axiom of OWL 2 to rules and [`Meanings`](super::Meanings).

use super::meanings::Limit;
use super::{Name, Normalizer, Origin, Rules};
use crate::Result;
use crate::control::Limits;
use crate::tbox::roles::Inclusion;
use crate::tbox::{
    Arrow, Axiom, Cause, Class, Datatypes, Doubt, Gci, Kind, Ontology, Roles, Shape, Term,
    Translator,
};

const THING: Term = Class::THING.0;
const NOTHING: Term = Class::NOTHING.0;

impl Ontology {
    /// Whether `role` is this built-in property of OWL or its inverse.
    pub(super) fn is_built_in(&self, role: Term, local_names: &[&str]) -> bool {
        let named = self.operands(role).first().map_or(role, |&named| named);
        let local = self.name(named).strip_prefix("http://www.w3.org/2002/07/owl#");
        local.is_some_and(|local| local_names.contains(&local))
    }

    /// Whether an axiom only says of a top property what it has anyway.
    fn is_trivial(&self, kind: Kind, operands: &[Term]) -> bool {
        use Kind::*;
        let is_top =
            |&role: &Term| self.is_built_in(role, &["topObjectProperty", "topDataProperty"]);
        match kind {
            SubObjectPropertyOf | SubDataPropertyOf => is_top(&operands[1]),
            ObjectPropertyAssertion | DataPropertyAssertion => is_top(&operands[0]),
            TransitiveObjectProperty
            | SymmetricObjectProperty
            | ReflexiveObjectProperty
            | InverseObjectProperties => operands.iter().all(is_top),
            _ => false,
        }
    }

    /// Whether an axiom bears on how all others are compiled, so that it cannot be added later.
    pub(crate) fn is_fundamental(&self, axiom: Axiom) -> bool {
        use Kind::*;
        matches!(
            self.kind(axiom),
            SubObjectPropertyOf
                | SubDataPropertyOf
                | EquivalentObjectProperties
                | EquivalentDataProperties
                | InverseObjectProperties
                | SymmetricObjectProperty
                | TransitiveObjectProperty
                | DatatypeDefinition
        )
    }
}

impl Normalizer {
    /// A normalizer for all of OWL 2 that has read those of `axioms` on which the others depend.
    pub fn for_owl(
        ontology: &Ontology,
        axioms: impl Iterator<Item = Axiom>,
        limits: Limits<'_>,
    ) -> Result<Self> {
        let mut this = Self::new(ontology, false);
        this.is_owl = true;
        this.defining.alls.push((Name::BOTTOM, Arrow::ANY, Name::BOTTOM));
        let (mut inclusions, mut datatypes) = (Vec::new(), Vec::new());
        this.set_aside = ontology.set_aside();
        this.built_in.top_data = ontology.top_data().filter(|&top| ontology.mentions(top));
        for axiom in axioms {
            match (ontology.kind(axiom), ontology.operands(axiom)) {
                _ if this.is_set_aside(ontology, axiom) => {}
                (Kind::DatatypeDefinition, _) => datatypes.push(axiom),
                (Kind::EquivalentClasses, concepts) => this.split_along(ontology, concepts),
                (Kind::DisjointUnion, [whole, parts @ ..]) => {
                    let union = ontology.compound(Kind::ObjectUnionOf, parts);
                    this.split_along(ontology, &[*whole, union]);
                }
                _ if ontology.is_fundamental(axiom) => {
                    this.inclusions(ontology, axiom, &mut inclusions)
                }
                _ => {}
            }
        }
        let known = Datatypes::new(ontology, datatypes.iter().copied());
        this.distrust(ontology, &datatypes, known.faulty());
        this.meanings.datatypes = Some(known.with_guests(ontology));

        let top = ontology.role("http://www.w3.org/2002/07/owl#topObjectProperty").0;
        this.built_in.is_top_used = this.letter(top).is_some();
        for kind in [Kind::SymmetricObjectProperty, Kind::TransitiveObjectProperty] {
            let (arrow, axiom) =
                (Arrow::of(this.intern_letter(top)), Axiom(ontology.compound(kind, &[top])));
            let path = if kind == Kind::SymmetricObjectProperty {
                vec![arrow.inverse()]
            } else {
                vec![arrow; 2]
            };
            inclusions.push(Inclusion { path, target: arrow, axiom });
        }
        this.built_in.top = Some(top);
        this.meanings.roles = Roles::new(this.roles.len(), inclusions, limits)?;
        for arrow in Arrow::all(this.roles.len()).filter(|arrow| !arrow.is_inverse()) {
            let loop_on = |arrow: Arrow| this.meanings.loops[arrow.letter().index()];
            let above = this.meanings.roles.told(arrow).iter();
            this.defining.subs.extend(above.map(|&other| (loop_on(arrow), loop_on(other))));
        }
        Ok(this)
    }

    /// The list spares looking into each axiom, but knows nothing of edits.
    fn is_set_aside(&self, ontology: &Ontology, axiom: Axiom) -> bool {
        match self.built_in.finished_letters {
            0 => self.set_aside.binary_search(&axiom).is_ok(),
            _ => ontology.meaningless_part(axiom).is_some(),
        }
    }

    /// A class is split only along a definition that grows with the classes in it. Only then is
    /// there a meaning for the class between its told and its found nodes.
    fn split_along(&mut self, ontology: &Ontology, concepts: &[Term]) {
        let Some(class) = Translator::hub(ontology, concepts).and_then(Term::as_class) else {
            return;
        };
        let fits = |&&term: &&Term| {
            // A definition with the top data property is about to be rewritten.
            term.as_class().is_none()
                && ontology.entry(term).shape.has(Shape::MONOTONE)
                && self.built_in.top_data.is_none_or(|top| !ontology.names_in(term).contains(&top))
        };
        concepts.iter().find(fits).inspect(|&&definition| self.split(class, definition));
    }

    fn inclusions(&mut self, ontology: &Ontology, axiom: Axiom, all: &mut Vec<Inclusion>) {
        let (kind, operands) = (ontology.kind(axiom), ontology.operands(axiom));
        if ontology.is_trivial(kind, operands) {
            return;
        }
        let steps = |&role: &Term| match ontology.kind(role) {
            Kind::ObjectPropertyChain => ontology.operands(role).to_vec(),
            _ => vec![role],
        };
        let arrows: Vec<Arrow> =
            operands.iter().flat_map(steps).map(|role| self.arrow(ontology, role)).collect();
        let mut include =
            |path: &[Arrow], target| all.push(Inclusion { path: path.to_vec(), target, axiom });
        match (kind, &arrows[..]) {
            (Kind::SubObjectPropertyOf | Kind::SubDataPropertyOf, [path @ .., target]) => {
                include(path, *target)
            }
            (Kind::InverseObjectProperties, &[one, other]) => {
                include(&[one], other.inverse());
                include(&[other], one.inverse());
            }
            (Kind::SymmetricObjectProperty, &[arrow]) => include(&[arrow], arrow.inverse()),
            (Kind::TransitiveObjectProperty, &[arrow]) => include(&[arrow, arrow], arrow),
            _ => cycle(&arrows).for_each(|(one, next)| include(&[one], next)),
        }
    }

    /// Appends the rules of an axiom, of which some go to [`defining`](Self::defining). Doubts blame `source`.
    pub fn axiom(
        &mut self,
        translator: &mut Translator<'_>,
        axiom: Axiom,
        source: Option<Axiom>,
        rules: &mut Rules,
    ) {
        let ontology = translator.ontology;
        (self.axiom, self.axiom_count) = (source, self.axiom_count + 1);
        if self.is_set_aside(ontology, axiom) {
            return;
        }
        let axiom = Axiom(self.without_top_data(ontology, axiom.0));
        if ontology.kind(axiom) == Kind::Declaration || !translator.translate(axiom) {
            self.special(translator, axiom, rules);
        }
        for gci in translator.gcis.drain(..) {
            self.gci(ontology, gci, rules);
        }
        self.catch_up(ontology);
    }

    /// The axioms that are not about classes. Where one amounts to a GCI, that joins the others.
    fn special(&mut self, translator: &mut Translator<'_>, axiom: Axiom, rules: &mut Rules) {
        use Kind::*;
        let ontology = translator.ontology;
        let make = |kind, operands: &[Term]| ontology.compound(kind, operands);
        let gcis = &mut translator.gcis;
        match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Declaration, &[entity]) if ontology.kind(entity) == NamedIndividual => {
                self.individual(ontology, entity);
            }
            (Declaration, _) => {}
            (kind, operands) if ontology.is_trivial(kind, operands) => {}
            (
                kind @ (ObjectPropertyDomain | DataPropertyDomain | DataPropertyRange),
                &[role, filler],
            ) => {
                let (arrow, filler) = (self.arrow(ontology, role), self.right(ontology, filler));
                self.along(
                    Name::TOP,
                    if kind == DataPropertyRange { arrow } else { arrow.inverse() },
                    filler,
                );
            }
            (
                kind @ (FunctionalObjectProperty
                | FunctionalDataProperty
                | InverseFunctionalObjectProperty),
                &[role],
            ) => {
                let (name, arrow) = (self.fresh(Origin::Other), self.arrow(ontology, role));
                let arrow =
                    if kind == InverseFunctionalObjectProperty { arrow.inverse() } else { arrow };
                self.limit(
                    name,
                    Name::TOP,
                    Limit { arrow, most: 1, filler: Name::TOP, axiom: self.axiom },
                );
            }
            (ReflexiveObjectProperty, role) => {
                let arrow = self.arrow(ontology, role[0]);
                self.paths.reflexive.push(arrow);
                gcis.push(Gci::new(THING, make(ObjectHasSelf, role)));
            }
            (IrreflexiveObjectProperty, role) => {
                let arrow = self.arrow(ontology, role[0]);
                if !self.forbid_cycles(arrow) {
                    gcis.push(Gci::new(make(ObjectHasSelf, role), NOTHING));
                }
            }
            (AsymmetricObjectProperty, &[role]) => {
                let arrow = self.arrow(ontology, role);
                if !self.forbid_cycles(arrow) {
                    self.keep_apart(&[arrow, arrow.inverse()]);
                }
            }
            (DisjointObjectProperties | DisjointDataProperties, roles) => {
                let arrows: Vec<Arrow> =
                    roles.iter().map(|&role| self.arrow(ontology, role)).collect();
                self.keep_apart(&arrows);
            }
            (SameIndividual, all) => gcis.extend(cycle(all).map(|(one, next)| Gci::new(one, next))),
            (DifferentIndividuals, all) => {
                self.different.push(axiom);
                translator.disjoint(all);
            }
            (ClassAssertion, &[concept, individual]) => gcis.push(Gci::new(individual, concept)),
            (kind @ (ObjectPropertyAssertion | DataPropertyAssertion), &[role, source, target]) => {
                let (arrow, is_mutual) =
                    (self.arrow(ontology, role), kind == ObjectPropertyAssertion);
                let [source, target] = [source, target].map(|end| self.right(ontology, end));
                let forth = self.edge(arrow, target, is_mutual);
                rules.subs.push((source, forth));
                if is_mutual {
                    let back = self.edge(arrow.inverse(), source, true);
                    rules.subs.push((target, back));
                }
            }
            (
                kind @ (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion),
                &[role, source, target],
            ) => {
                let has = if kind == NegativeObjectPropertyAssertion {
                    ObjectHasValue
                } else {
                    DataHasValue
                };
                gcis.push(Gci { sub: [source, make(has, &[role, target])], sup: NOTHING });
            }
            (HasKey, [class, properties @ ..]) => self.key(ontology, *class, properties),
            (DLSafeRule, &[body, head]) => {
                self.rule(ontology, ontology.operands(body), ontology.operands(head));
            }
            (Unparsed | MissingImport, _) => {
                self.meanings.unused = Some(Doubt::new(Cause::Unread, self.axiom))
            }
            (kind, _) => debug_assert!(ontology.is_fundamental(axiom), "{kind} was left out"),
        }
    }

    fn keep_apart(&mut self, arrows: &[Arrow]) {
        arrows.iter().for_each(|&arrow| self.count_along(arrow, Name::TOP, Name::TOP));
        self.meanings.disjoint.push(arrows.to_vec());
    }

    /// Adds what the axioms so far need: the built-in properties, and the irregular chains.
    pub fn finish(&mut self, ontology: &Ontology, limits: Limits<'_>) -> Result<()> {
        self.axiom = None;
        for letter in self.built_in.finished_letters..self.roles.len() {
            let role = self.roles[letter].0;
            if ontology.is_built_in(role, &["bottomObjectProperty", "bottomDataProperty"]) {
                let arrow = self.arrow(ontology, role);
                self.along(Name::TOP, arrow, Name::BOTTOM);
            } else if ontology.is_built_in(role, &["topDataProperty"]) {
                let uses = |axiom: &Axiom| ontology.operands(*axiom).contains(&role);
                let doubt = Doubt::new(Cause::Restriction, ontology.axioms().find(uses));
                self.meanings.unused.get_or_insert(doubt);
            }
        }
        // The top property is symmetric and transitive, so one hub joins all nodes by it.
        if let Some(top) = self.built_in.top.take_if(|_| self.built_in.is_top_used) {
            let (arrow, hub) = (self.arrow(ontology, top), self.fresh(Origin::Individual(top)));
            self.meanings.individuals.push((hub, false));
            let spoke = self.edge(arrow, hub, false);
            self.sub(Name::TOP, spoke);
        }
        self.meanings.has_nominals |= self.built_in.is_top_used;
        self.index_tested();
        self.finish_rules(ontology);
        self.built_in.finished_letters = self.roles.len();
        self.finish_outside();
        self.compose_chains(limits)?;
        self.meanings.roles.outcome()
    }
}

/// Each item with the next, and the last with the first.
fn cycle<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().copied().zip(items.iter().copied().cycle().skip(1))
}
