//! Each list of the services against one entailment for each candidate, and each kind of axiom
//! against what follows from it.

use std::collections::BTreeSet;

use fl0::Kind::*;
use fl0::{Answer, Class, Control, Found, Kind, Ontology, Options, Reasoner, Relation, Term};

use crate::case::{Case, seeds};
use crate::generate;

type Set = BTreeSet<Term>;
type Order = BTreeSet<(Term, Term)>;

fn select(all: &[Term], test: impl Fn(Term) -> Option<bool>) -> Option<Set> {
    let verdicts: Option<Vec<_>> = all.iter().map(|&it| Some((it, test(it)?))).collect();
    Some(verdicts?.into_iter().filter(|it| it.1).map(|it| it.0).collect())
}

fn declared(ontology: &Ontology, kind: Kind) -> Vec<Term> {
    let declarations = ontology.axioms().filter(|&it| ontology.kind(it) == Declaration);
    let entities = declarations.map(|it| ontology.operands(it)[0]);
    entities.filter(|&it| ontology.kind(it) == kind).collect()
}

/// Each method gives up at the first entailment that is unknown.
struct Comparison<'a> {
    reasoner: &'a Reasoner,
    case: &'a Case,
    /// The lists that were compared, and those of them that were complete.
    counts: &'a mut [usize; 2],
}

impl Comparison<'_> {
    fn term(&self, kind: Kind, operands: &[Term]) -> Term {
        self.reasoner.ontology().term(kind, operands).unwrap()
    }

    fn holds(&self, kind: Kind, operands: &[Term]) -> Option<bool> {
        let axiom = self.reasoner.ontology().to_axiom(self.term(kind, operands)).unwrap();
        let answer = self.reasoner.entails(axiom, &Control::new()).unwrap();
        (answer != Answer::Unknown).then_some(answer == Answer::Yes)
    }

    fn order(&self, kind: Kind, all: &[Term]) -> Option<Order> {
        let mut pairs = Order::new();
        for &sub in all {
            let above = select(all, |sup| self.holds(kind, &[sub, sup]))?;
            pairs.extend(above.into_iter().map(|sup| (sub, sup)));
        }
        Some(pairs)
    }

    /// An incomplete list must still be within `sound`.
    fn check(&mut self, what: &str, subject: Term, found: &Found, [exact, sound]: [&Set; 2]) {
        let terms = Set::from_iter(found.terms().iter().copied());
        let show = |it: &Term| self.reasoner.ontology().display(*it).to_string();
        let is_right = match found.is_complete() {
            true => terms == *exact && terms.len() == found.terms().len(),
            false => terms.is_subset(sound),
        };
        let [terms, exact] = [&terms, exact].map(|set| Vec::from_iter(set.iter().map(show)));
        let (subject, text) = (show(&subject), self.case.document());
        assert!(is_right, "{what} of {subject}: {terms:?}, not {exact:?}\n{text}");
        self.counts[0] += 1;
        self.counts[1] += usize::from(found.is_complete());
    }

    /// Checks a relation whose result is `all` without `same`, and which `is_nearer` orders.
    fn relation(
        &mut self,
        (relation, subject): (Relation, Term),
        [all, same]: [&Set; 2],
        is_nearer: impl Fn(Term, Term) -> bool,
    ) {
        let (what, exact, control) = (format!("{relation:?}"), all - same, &Control::new());
        let found = self.reasoner.related(relation, subject, control).unwrap();
        self.check(&what, subject, &found, [&exact, all]);
        for group in found.groups().filter(|_| found.is_complete()) {
            let is_same = |it: &&Term| is_nearer(**it, group[0]) && is_nearer(group[0], **it);
            assert!(exact.iter().filter(is_same).eq(&Set::from_iter(group.to_vec())), "{what}");
        }
        if relation != Relation::Instances {
            let is_hidden = |it| exact.iter().any(|&o| is_nearer(o, it) && !is_nearer(it, o));
            let direct = exact.iter().copied().filter(|&it| !is_hidden(it)).collect();
            let found = self.reasoner.directly_related(relation, subject, control).unwrap();
            self.check(&format!("direct {what}"), subject, &found, [&direct, all]);
        }
    }

    /// Checks the four relations of a hierarchy, and returns what is strictly below the subject.
    fn hierarchy(
        &mut self,
        [up, down, equal, apart]: [Relation; 4],
        [inclusion, disjointness]: [Kind; 2],
        (all, order): (&[Term], &Order),
        subject: Term,
    ) -> Option<Set> {
        let (lower, higher) = (|a, b| order.contains(&(a, b)), |a, b| order.contains(&(b, a)));
        let above = select(all, |it| self.holds(inclusion, &[subject, it]))?;
        let below = select(all, |it| self.holds(inclusion, &[it, subject]))?;
        let beside = select(all, |it| self.holds(disjointness, &[it, subject]))?;
        let (same, none) = (&(&above & &below), &Set::new());
        self.relation((up, subject), [&above, same], lower);
        self.relation((down, subject), [&below, same], higher);
        self.relation((equal, subject), [same, none], lower);
        self.relation((apart, subject), [&beside, none], higher);
        Some(&below - same)
    }

    fn all(&mut self, concepts: &[Term]) -> Option<()> {
        use Relation as R;
        let (ontology, none, control) = (self.reasoner.ontology(), &Set::new(), &Control::new());
        let classes = ontology.classes().chain([Class::THING, Class::NOTHING]).map(Term::from);
        let (classes, people) = (Vec::from_iter(classes), Vec::from_iter(ontology.individuals()));
        let (order, same) =
            (self.order(SubClassOf, &classes)?, self.order(SameIndividual, &people)?);
        let (lower, is_same) = (|a, b| order.contains(&(a, b)), |a, b| same.contains(&(a, b)));

        for &concept in concepts.iter().chain(&classes[..1]) {
            let relations =
                [R::Superclasses, R::Subclasses, R::EquivalentClasses, R::DisjointClasses];
            let kinds = [SubClassOf, DisjointClasses];
            let below = self.hierarchy(relations, kinds, (&classes, &order), concept)?;
            let within = |class| select(&people, |it| self.holds(ClassAssertion, &[class, it]));
            let all = within(concept)?;
            let direct =
                below.iter().try_fold(all.clone(), |all, &it| Some(&all - &within(it)?))?;
            self.relation((R::Instances, concept), [&all, none], is_same);
            let found = self.reasoner.directly_related(R::Instances, concept, control).unwrap();
            self.check("direct instances", concept, &found, [&direct, &all]);
        }
        for &one in &people {
            let types = select(&classes, |it| self.holds(ClassAssertion, &[it, one]))?;
            let others = select(&people, |it| self.holds(DifferentIndividuals, &[it, one]))?;
            let twins = select(&people, |it| Some(is_same(it, one)))?;
            self.relation((R::Types, one), [&types, none], lower);
            self.relation((R::DifferentIndividuals, one), [&others, none], is_same);
            self.relation((R::SameIndividuals, one), [&twins, none], is_same);
        }
        for role in
            self.properties(ObjectProperty, [SubObjectPropertyOf, DisjointObjectProperties])?
        {
            for (relation, kind) in
                [(R::Domains, ObjectPropertyDomain), (R::Ranges, ObjectPropertyRange)]
            {
                let all = select(&classes, |it| self.holds(kind, &[role, it]))?;
                self.relation((relation, role), [&all, none], lower);
            }
            for &one in &people {
                let all =
                    select(&people, |it| self.holds(ObjectPropertyAssertion, &[role, one, it]))?;
                let found = self.reasoner.values(one, role, control).unwrap();
                self.check("values", role, &found, [&all, &all]);
            }
        }
        for property in
            self.properties(DataProperty, [SubDataPropertyOf, DisjointDataProperties])?
        {
            let all = select(&classes, |it| self.holds(DataPropertyDomain, &[property, it]))?;
            self.relation((R::Domains, property), [&all, none], lower);
            for &one in &people {
                for &value in self.reasoner.values(one, property, control).unwrap().terms() {
                    assert!(self.holds(DataPropertyAssertion, &[property, one, value])?);
                }
            }
        }
        Some(())
    }

    /// Checks the hierarchy of the properties of one kind, and returns them.
    fn properties(&mut self, kind: Kind, kinds: [Kind; 2]) -> Option<Vec<Term>> {
        use Relation::*;
        let ontology = self.reasoner.ontology();
        let mut all = declared(ontology, kind);
        if kind == ObjectProperty {
            all.extend(all.clone().into_iter().map(|it| self.term(ObjectInverseOf, &[it])));
        }
        let iri = |end| format!("http://www.w3.org/2002/07/owl#{end}{kind}");
        all.extend(["top", "bottom"].map(|end| ontology.leaf(kind, &iri(end)).unwrap()));
        let order = self.order(kinds[0], &all)?;
        for &property in &all {
            let relations =
                [SuperProperties, SubProperties, EquivalentProperties, DisjointProperties];
            self.hierarchy(relations, kinds, (&all, &order), property)?;
            if kind == ObjectProperty {
                let inverses =
                    select(&all, |it| self.holds(InverseObjectProperties, &[it, property]))?;
                self.relation((InverseProperties, property), [&inverses, &Set::new()], |_, _| true);
            }
        }
        Some(all)
    }
}

#[test]
fn lists_agree_with_single_entailments() {
    let mut counts = [0; 2];
    for seed in seeds(12) {
        let case = generate::any(seed);
        let (ontology, questions) = case.load();
        let reasoner = &Reasoner::with_options(ontology, Options::new().verify(true));
        let concepts: Vec<Term> = questions.iter().flatten().take(3).map(|&it| it.into()).collect();
        let is_consistent = reasoner.is_consistent(&Control::new()).unwrap();
        let mut comparison = Comparison { reasoner, case: &case, counts: &mut counts };
        let is_compared = is_consistent == Answer::No || comparison.all(&concepts).is_some();
        assert!(is_compared, "FL0_SEED={seed}: an entailment is unknown");
        assert_eq!(reasoner.statistics().refused_models, 0, "FL0_SEED={seed}");
    }
    assert!(counts[0] > 0 && counts[1] * 10 >= counts[0] * 9, "{counts:?}");
}

/// An axiom is asked of the others. If it follows, adding it changes no answer. Once it is added
/// it follows, also under other names, where it cannot be looked up.
#[test]
fn entailed_axioms_add_nothing_and_told_ones_are_entailed() {
    let (control, mut decided) = (&Control::new(), 0);
    for case in seeds(24).map(generate::case) {
        let (ontology, questions) = case.load();
        let questions: Vec<_> = questions.iter().map(|&[sub, sup]| (sub, sup)).collect();
        let mut reasoner = Reasoner::new(ontology);
        let before = reasoner.subsumes_each(&questions, control).unwrap();
        for axiom in Vec::from_iter(reasoner.ontology().axioms()) {
            let ontology = reasoner.ontology();
            let place = format!("{}\n{}", ontology.display(axiom), case.document());
            let (kind, mut operands) = (ontology.kind(axiom), ontology.operands(axiom).to_vec());
            if kind == Declaration {
                continue;
            }
            let alias =
                operands.iter().position(|&it| ontology.kind(it) == ObjectProperty).map(|at| {
                    let alias = ontology.role("urn:alias").into();
                    let told = std::mem::replace(&mut operands[at], alias);
                    [(EquivalentObjectProperties, &[alias, told][..]), (kind, &operands)].map(
                        |(kind, all)| ontology.to_axiom(ontology.term(kind, all).unwrap()).unwrap(),
                    )
                });
            if let Some([definition, renamed]) = alias {
                reasoner.add(definition).unwrap();
                assert_ne!(reasoner.entails(renamed, control).unwrap(), Answer::No, "{place}");
                reasoner.remove(definition);
            }
            reasoner.remove(axiom);
            let answer = reasoner.entails(axiom, control).unwrap();
            decided += usize::from(answer != Answer::Unknown);
            if answer == Answer::Yes {
                let after = reasoner.subsumes_each(&questions, control).unwrap();
                let is_lost = |pair| pair == (&Answer::Yes, &Answer::No);
                assert!(!before.iter().zip(&after).any(is_lost), "{place}");
            }
            reasoner.add(axiom).unwrap();
        }
    }
    assert!(decided > 0);
}
