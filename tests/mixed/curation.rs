//! Diffs, root causes and relation graphs against plain classifications of random ontologies.

use std::collections::BTreeSet;

use fastrand::Rng;
use fl0::{
    Answer, Axiom, ChangeKind, Class, Control, Flaw, Kind, Ontology, Options, Reasoner, Role,
};

use crate::case::{load, seeds};
use crate::generate;

type Pair = (String, String);
type Row = (Class, Role, Class);

/// Axioms as an OBO ontology has them: a hierarchy, parts, definitions and a few disjointnesses.
fn obo(random: &mut Rng) -> Vec<String> {
    let mut axioms = Vec::from_iter((0..random.usize(12..30)).map(|_| obo_axiom(random)));
    let about_properties = [
        "TransitiveObjectProperty(:p0)",
        "SubObjectPropertyOf(:p1 :p0)",
        "InverseObjectProperties(:p0 :p2)",
        "SubObjectPropertyOf(ObjectPropertyChain(:p3 :p0) :p3)",
        "ObjectPropertyRange(:p3 :C1)",
        "ObjectPropertyDomain(:p1 :C2)",
        "DisjointClasses(:C1 :C3)",
        "DisjointClasses(:C0 :C4)",
    ];
    axioms.extend(about_properties.into_iter().filter(|_| random.bool()).map(String::from));
    axioms
}

fn obo_axiom(random: &mut Rng) -> String {
    let (sub, property, filler) = (random.usize(1..14), random.usize(..4), random.usize(..14));
    let (sup, some) =
        (random.usize(..sub), format!("ObjectSomeValuesFrom(:p{property} :C{filler})"));
    match random.usize(..20) {
        0 => format!("SubClassOf(:C{sup} :C{sub})"),
        1..=3 => format!("EquivalentClasses(:C{sub} ObjectIntersectionOf(:C{sup} {some}))"),
        4..=9 => format!("SubClassOf(:C{sub} {some})"),
        _ => format!("SubClassOf(:C{sub} :C{sup})"),
    }
}

/// Two versions that differ in a few axioms. Every third pair has any construct of OWL 2.
fn versions(seed: u64) -> [Ontology; 2] {
    let mut random = Rng::with_seed(seed);
    let all = match seed % 3 {
        0 => generate::case(seed).load().0,
        _ => load(&obo(&mut random).join("\n")),
    };
    [(); 2].map(|()| part(&all, |axiom| is_fixed(&all, axiom) || random.usize(..8) > 0))
}

fn is_fixed(ontology: &Ontology, axiom: Axiom) -> bool {
    ontology.kind(axiom) == Kind::DatatypeDefinition
}

fn part(source: &Ontology, mut keeps: impl FnMut(Axiom) -> bool) -> Ontology {
    let mut ontology = Ontology::new();
    for (copy, axiom) in ontology.copy_axioms(source).into_iter().zip(source.axioms()) {
        if keeps(axiom) {
            ontology.add(copy).unwrap();
        }
    }
    ontology
}

fn named(ontology: &Ontology, (sub, sup): (Class, Class)) -> Pair {
    (ontology.name(sub).into(), ontology.name(sup).into())
}

/// The lines of `classify --format pairs`, each asked on its own.
fn pairs(reasoner: &Reasoner) -> BTreeSet<Pair> {
    let (ontology, control) = (reasoner.ontology(), Control::new());
    reasoner.classify(&control).unwrap();
    let holds = |sub, sup| reasoner.subsumes(sub, sup, &control).unwrap() == Answer::Yes;
    let mut all = Vec::new();
    for sub in [Class::THING].into_iter().chain(ontology.classes()) {
        if !holds(sub, Class::NOTHING) {
            all.extend(
                ontology
                    .classes()
                    .filter(|&sup| sup != sub && holds(sub, sup))
                    .map(|sup| (sub, sup)),
            );
        } else if sub == Class::THING || !holds(Class::THING, Class::NOTHING) {
            all.push((sub, Class::NOTHING));
        }
    }
    all.into_iter().map(|pair| named(ontology, pair)).collect()
}

#[test]
fn a_diff_is_the_difference_of_two_classifications() {
    let (control, mut kinds) = (Control::new(), BTreeSet::new());
    for seed in seeds(600) {
        let [old, new] = versions(seed).map(Reasoner::new);
        let (before, now) = (pairs(&old), pairs(&new));
        let diff = new.diff(&old, &control).unwrap();
        let [gained, lost] = [diff.gained(), diff.lost()]
            .map(|all| BTreeSet::from_iter(all.iter().map(|&pair| named(new.ontology(), pair))));
        assert_eq!(gained, &now - &before, "FL0_SEED={seed}");
        if !diff.is_complete() {
            continue;
        }
        assert_eq!(lost, &before - &now, "FL0_SEED={seed}");
        assert_eq!(diff.is_empty(), diff.changes().is_empty(), "FL0_SEED={seed}: {diff:?}");
        for change in diff.changes() {
            let (class, other) = (change.class(), change.other().unwrap_or(Class::NOTHING));
            let [pair, back] = [(class, other), (other, class)].map(|it| named(new.ontology(), it));
            let is_right = match change.kind() {
                ChangeKind::Added => new.ontology().mentions(class),
                ChangeKind::Removed => !new.ontology().mentions(class),
                ChangeKind::Unsatisfiable | ChangeKind::GainedSuperclass => gained.contains(&pair),
                ChangeKind::Repaired | ChangeKind::LostSuperclass => {
                    lost.contains(&pair)
                        && new.is_satisfiable(class, &control).unwrap() == Answer::Yes
                }
                ChangeKind::GainedEquivalence => gained.contains(&pair) || gained.contains(&back),
                ChangeKind::LostEquivalence => lost.contains(&pair) || lost.contains(&back),
                _ => false,
            };
            assert!(is_right, "FL0_SEED={seed}: {change:?}");
            kinds.insert(change.kind());
        }
    }
    assert_eq!(kinds.len(), 8, "{kinds:?}");
}

#[test]
fn a_diff_calls_lost_only_what_is_refuted() {
    let (control, mut unknown) = (Control::new(), 0);
    for seed in seeds(300).map(|seed| seed * 3) {
        let ([old, new], [_, whole]) = (versions(seed), versions(seed));
        let new = Reasoner::with_options(new, Options::new().logic(fl0::Logic::Fl));
        let diff = new.diff(&Reasoner::new(old), &control).unwrap();
        let holding = pairs(&Reasoner::new(whole));
        for &pair in diff.lost() {
            assert!(!holding.contains(&named(new.ontology(), pair)), "FL0_SEED={seed}");
        }
        unknown += diff.changes().iter().filter(|it| it.kind() == ChangeKind::Unknown).count();
    }
    assert!(unknown > 0);
}

#[test]
fn a_repair_repairs_and_each_class_has_a_root() {
    let (control, mut broken) = (Control::new(), 0);
    for seed in seeds(500) {
        let [old, new] = versions(seed);
        let reasoner = Reasoner::with_options(new, Options::new().tiny_limits(seed % 2 == 0));
        let ontology = reasoner.ontology();
        let diagnosis = reasoner.diagnose(Some(&old), &control).unwrap();
        let found = reasoner.flaws(Flaw::Unsatisfiable, &control).unwrap();
        let mut grouped = Vec::from_iter(
            diagnosis.roots().iter().flat_map(|it| it.classes()).map(|&it| fl0::Term::from(it)),
        );
        grouped.sort_unstable();
        match found.terms().first() == Some(&Class::THING.into()) {
            true => assert_eq!(grouped[0], found.terms()[0], "FL0_SEED={seed}"),
            false => assert_eq!(grouped, found.terms(), "FL0_SEED={seed}"),
        }
        let is_empty = |class: Class, keeps: &dyn Fn(Axiom) -> bool| {
            let reasoner = Reasoner::new(part(ontology, keeps));
            let class = reasoner.ontology().class(ontology.name(class));
            reasoner.is_satisfiable(class, &control).unwrap() == Answer::No
        };
        for root in diagnosis.roots() {
            let why = root.justification().unwrap();
            assert!(is_empty(root.class(), &|it| why.axioms().contains(&it)), "FL0_SEED={seed}");
            for &(_, needed) in why.outline() {
                let is_other = |it| it != needed && why.axioms().contains(&it);
                assert!(!is_empty(root.class(), &is_other), "FL0_SEED={seed}");
            }
            assert_eq!(why.outline().len(), why.axioms().len());
        }
        let repaired = Reasoner::new(part(ontology, |it| !diagnosis.repair().contains(&it)));
        let left = repaired.flaws(Flaw::Unsatisfiable, &control).unwrap();
        assert_eq!(left.terms(), [], "FL0_SEED={seed}");
        assert!(diagnosis.is_repair_proved() || !left.is_complete(), "FL0_SEED={seed}");
        let ranks = diagnosis.suspects().iter().map(|it| (it.is_new(), it.classes()));
        assert!(ranks.rev().is_sorted(), "FL0_SEED={seed}");
        assert!(
            diagnosis.suspects().iter().all(|it| it.classes() <= found.terms().len()),
            "FL0_SEED={seed}"
        );
        broken += usize::from(!grouped.is_empty());
    }
    assert!(broken > 100, "{broken}");
}

#[test]
fn the_one_axiom_that_breaks_an_ontology_comes_first_and_is_the_repair() {
    let (control, mut broken) = (Control::new(), 0);
    for seed in seeds(1000) {
        let mut random = Rng::with_seed(seed);
        let (axioms, wrong) = (obo(&mut random).join("\n"), obo_axiom(&mut random));
        let old = Reasoner::new(load(&axioms));
        if !old.flaws(Flaw::Unsatisfiable, &control).unwrap().terms().is_empty() {
            continue;
        }
        let new = Reasoner::new(load(&(axioms + &wrong)));
        let diagnosis = new.diagnose(Some(old.ontology()), &control).unwrap();
        let Some(first) = diagnosis.suspects().first() else { continue };
        let culprit = new.ontology().copy_axioms(&load(&wrong));
        let all: usize = diagnosis.roots().iter().map(|root| root.classes().len()).sum();
        assert_eq!((&[first.axiom()][..], first.classes()), (&culprit[..], all), "FL0_SEED={seed}");
        assert_eq!(diagnosis.repair(), culprit, "FL0_SEED={seed}");
        broken += 1;
    }
    assert!(broken > 20, "{broken}");
}

/// The rows that a class for each restriction gives, and whether they are complete.
fn defined_rows(ontology: &Ontology) -> (BTreeSet<Row>, bool) {
    let mut defining = part(ontology, |_| true);
    let mut definitions = Vec::new();
    for role in ontology.roles().filter(|&role| !ontology.name(role).ends_with("topObjectProperty"))
    {
        for object in ontology.classes() {
            let operands = [
                defining.role(ontology.name(role)).into(),
                defining.class(ontology.name(object)).into(),
            ];
            let some = defining.term(Kind::ObjectSomeValuesFrom, &operands).unwrap();
            let class = defining.fresh_classes(1)[0];
            defining
                .add(defining.equivalent([class.into(), defining.to_concept(some).unwrap()]))
                .unwrap();
            definitions.push((role, object, class));
        }
    }
    let reasoner = Reasoner::new(defining);
    let (taxonomy, mut rows) = (reasoner.classify(&Control::new()).unwrap(), BTreeSet::new());
    for subject in ontology.classes() {
        let own = reasoner.ontology().class(ontology.name(subject));
        let holds = |sup| reasoner.subsumes(own, sup, &Control::new()).unwrap() == Answer::Yes;
        let above = definitions.iter().filter(|it| holds(it.2) && !holds(Class::NOTHING));
        rows.extend(above.map(|&(role, object, _)| (subject, role, object)));
    }
    (rows, taxonomy.is_complete())
}

/// All that follows from `rows` by the two hierarchies and by transitivity.
fn closure(reasoner: &Reasoner, rows: &[Row], all: &BTreeSet<Row>) -> BTreeSet<Row> {
    let (ontology, control) = (reasoner.ontology(), Control::new());
    let is_below = |sub, sup| reasoner.subsumes(sub, sup, &control).unwrap() == Answer::Yes;
    let follows = |kind, roles: &[Role]| {
        let roles = Vec::from_iter(roles.iter().map(|&role| role.into()));
        let axiom = ontology.to_axiom(ontology.term(kind, &roles).unwrap()).unwrap();
        reasoner.entails(axiom, &control).unwrap() == Answer::Yes
    };
    let roles = BTreeSet::from_iter(all.iter().map(|row| row.1));
    let order = roles.iter().flat_map(|&sub| roles.iter().map(move |&sup| [sub, sup]));
    let order = BTreeSet::from_iter(order.filter(|both| follows(Kind::SubObjectPropertyOf, both)));
    let transitive =
        Vec::from_iter(roles.iter().filter(|&&it| follows(Kind::TransitiveObjectProperty, &[it])));
    let mut known = BTreeSet::from_iter(rows.iter().copied());
    loop {
        let is_next = |&&(subject, role, object): &&Row| {
            known.iter().any(|&(from, by, to)| {
                order.contains(&[by, role])
                    && is_below(subject, from)
                    && (is_below(to, object)
                        || transitive.contains(&&role) && known.contains(&(to, role, object)))
            })
        };
        let next = Vec::from_iter(all.difference(&known).filter(is_next).copied());
        if next.is_empty() {
            return known;
        }
        known.extend(next);
    }
}

#[test]
fn a_relation_graph_is_what_defined_classes_give() {
    let (control, mut compared, mut dropped) = (Control::new(), 0, 0);
    for seed in seeds(150) {
        let [ontology, _] = versions(seed);
        let (expected, is_complete) = defined_rows(&ontology);
        let reasoner = Reasoner::new(ontology);
        let graph = reasoner.relation_graph(&[], false, &control).unwrap();
        if !(is_complete && graph.is_complete()) {
            continue;
        }
        assert_eq!(graph.rows(), Vec::from_iter(expected.iter().copied()), "FL0_SEED={seed}");
        let direct = reasoner.relation_graph(&[], true, &control).unwrap();
        assert_eq!(closure(&reasoner, direct.rows(), &expected), expected, "FL0_SEED={seed}");
        compared += 1;
        dropped += expected.len() - direct.rows().len();
    }
    assert!(compared > 120 && dropped > 1000, "{compared} {dropped}");
}

#[test]
fn a_contradiction_among_many_assertions_is_justified_wherever_it_lies() {
    let links = (0..2000).map(|n| {
        format!("ObjectPropertyAssertion(:next :i{n} :i{}) DataPropertyAssertion(:size :i{n} \"{}\"^^xsd:integer)", n + 1, n % 50)
    });
    let data = Vec::from_iter(links).join("\n");
    let clashes = [
        ("DisjointClasses(:A :B) ObjectPropertyRange(:next :A) ClassAssertion(:B :i1234)", 4),
        (
            "SubClassOf(:A ObjectAllValuesFrom(:next :A)) ClassAssertion(:A :i700) \
          ClassAssertion(ObjectComplementOf(:A) :i712)",
            15,
        ),
        (
            "SubClassOf(ObjectSomeValuesFrom(:next DataHasValue(:size \"49\"^^xsd:integer)) owl:Nothing)",
            3,
        ),
    ];
    for (clash, size) in clashes {
        let reasoner = Reasoner::new(load(&format!("{data}\n{clash}")));
        let why = reasoner.explain(Class::THING, Class::NOTHING, 1, &Control::new()).unwrap();
        assert_eq!(why[0].axioms().len(), size, "{clash}");
    }
}

#[test]
fn a_justification_tells_the_individuals_that_its_rules_are_applied_to() {
    let [x, y, z] = ["x", "y", "z"].map(|name| format!("Variable(:{name})"));
    let ontology = load(&format!(
        "DLSafeRule(Body(ObjectPropertyAtom(:parent {x} {y}) ClassAtom(:Noble {y})) Head(ClassAtom(:Noble {x})))
         DLSafeRule(Body(DataPropertyAtom(:lands {x} {z})
           BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> {z} \"9\"^^xsd:integer)) Head(ClassAtom(:Noble {x})))
         ObjectPropertyAssertion(:parent :ann :bob) ObjectPropertyAssertion(:parent :bob :cy)
         ObjectPropertyAssertion(:parent :di :cy) DataPropertyAssertion(:lands :cy \"12\"^^xsd:integer)"
    ));
    let claim = ontology.copy_axioms(&load("ClassAssertion(:Noble :ann)"))[0];
    let reasoner = Reasoner::new(ontology);
    let why = &reasoner.justify(claim, 1, &Control::new()).unwrap()[0];
    assert_eq!(why.axioms().len(), 5);
    let uses = why.steps().iter().filter(|step| !step.bindings().is_empty());
    let uses = uses.map(|step| {
        step.text().rsplit(" applies to ").next().unwrap().split(", so").next().unwrap()
    });
    let uses = Vec::from_iter(uses.map(|text| text.trim_end_matches('.')));
    assert_eq!(uses, ["?x = cy", "?x = bob, ?y = cy", "?x = ann, ?y = bob"]);
}
