//! `split`, and the line between "no" and "unknown", on random ontologies.
//!
//! Some axioms of an FL⊥ TBox are said in a way that the reasoner must skip. So the oracle still
//! knows the whole truth, and can play the full reasoner.

use std::collections::{BTreeMap, BTreeSet};

use fl0::{Answer, Class, Kind, Ontology, Reasoner, Term};

use crate::bridge::{Build, patient, read_concept};
use crate::oracle::{
    Axiom, Case, Concept, Generator, Name, Oracle, Signature, Verdict, for_each_case, same,
};

/// `sub ⊑ sup` as `¬sup ⊑ ¬sub ⊔ ¬sub`, which is as local as the plain form.
fn disguise(o: &Ontology, sub: &Concept, sup: &Concept) -> fl0::Result<fl0::Axiom> {
    let not = |concept: &Concept| o.term(Kind::ObjectComplementOf, &[concept.build(o).into()]);
    let either = o.term(Kind::ObjectUnionOf, &[not(sub)?, not(sub)?])?;
    o.to_axiom(o.term(Kind::SubClassOf, &[not(sup)?, either])?)
}

/// The library's axioms for a case, each with what it means.
fn axioms(
    case: &Case,
    o: &Ontology,
    random: &mut Generator,
) -> Verdict<BTreeMap<fl0::Axiom, Axiom>> {
    let mut axioms = BTreeMap::new();
    // One skipped axiom that is in every module leaves nothing to test, so keep those rare.
    let (nothing, mut hidden) = (Signature::default(), 0);
    for axiom in &case.tbox {
        let percent = if is_local(axiom, &nothing) { 40 >> hidden } else { 2 };
        let built = match axiom {
            Axiom::Sub(sub, sup) if sub != sup && random.chance(percent) => {
                hidden += 1;
                disguise(o, sub, sup)?
            }
            _ if !is_local(axiom, &nothing) && random.chance(60) => continue,
            _ => axiom.build(o),
        };
        axioms.insert(built, axiom.clone());
    }
    Ok(axioms)
}

fn is_empty(concept: &Concept, signature: &Signature) -> bool {
    match concept {
        Concept::Bottom => true,
        Concept::Name(name) => !signature.names.contains(name),
        Concept::And(all) => all.iter().any(|conjunct| is_empty(conjunct, signature)),
        Concept::Top | Concept::All(..) => false,
    }
}

fn is_everything(concept: &Concept, signature: &Signature) -> bool {
    match concept {
        Concept::Top => true,
        Concept::And(all) => all.iter().all(|conjunct| is_everything(conjunct, signature)),
        Concept::All(role, c) => !signature.roles.contains(role) || is_everything(c, signature),
        Concept::Bottom | Concept::Name(_) => false,
    }
}

fn is_local(axiom: &Axiom, signature: &Signature) -> bool {
    let holds = |(c, d): &(_, _)| c == d || is_empty(c, signature) || is_everything(d, signature);
    axiom.gcis().iter().all(holds)
}

/// The ⊥-locality module of `names`, by the textbook loop.
fn module(axioms: &BTreeMap<fl0::Axiom, Axiom>, names: BTreeSet<Name>) -> BTreeSet<fl0::Axiom> {
    let (mut signature, mut module) = (Signature { names, ..Default::default() }, BTreeSet::new());
    while let Some((&id, axiom)) =
        axioms.iter().find(|(id, axiom)| !module.contains(*id) && !is_local(axiom, &signature))
    {
        module.insert(id);
        let more = Signature::of(std::slice::from_ref(axiom));
        signature.names.extend(more.names);
        signature.roles.extend(more.roles);
    }
    module
}

fn check_split(reasoner: &Reasoner, axioms: &BTreeMap<fl0::Axiom, Axiom>) -> Verdict {
    let (o, split) = (reasoner.ontology(), reasoner.split(&patient())?);
    let whole: Vec<Axiom> = axioms.values().cloned().collect();
    let is_logical = |axiom: &fl0::Axiom| o.kind(*axiom) != Kind::Declaration;
    let rest_ids: BTreeSet<_> = split.rest().iter().copied().filter(is_logical).collect();
    let rest: Vec<Axiom> = rest_ids.iter().map(|id| axioms[id].clone()).collect();
    let (mut others, mut all_answered) = (BTreeSet::new(), true);
    for class in std::iter::once(Class::THING).chain(o.classes()) {
        let concept = read_concept(o, class);
        let mut seed = Signature::default();
        seed.add(&concept);
        let is_clean = module(axioms, seed.names.clone()).iter().all(|&id| o.is_supported(id));
        same(split.answered().contains(&class), is_clean, ("answered", &concept, &whole))?;
        same(reasoner.is_complete_for(class, &patient())? || !is_clean, true, &concept)?;

        let truth = Oracle(&whole).subsumers(&concept);
        if reasoner.is_complete_for(class, &patient())? {
            let found = reasoner.subsumers(class, &patient())?;
            let names = found.iter().filter_map(|&class| Name::parse(o.name(class))).collect();
            same((!found.contains(&Class::NOTHING)).then_some(names), truth.clone(), &concept)?;
        }
        let is_declared = split.rest().iter().any(|&id| o.operands(id) == [Term::from(class)]);
        if !is_clean || is_declared {
            same(is_declared, class != Class::THING, ("declared", &concept))?;
            same(Oracle(&rest).subsumers(&concept), truth, ("in the rest", &concept, &rest))?;
        }
        if !is_clean {
            others.extend(seed.names);
            all_answered = false;
        }
    }
    same(rest_ids, if all_answered { BTreeSet::new() } else { module(axioms, others) }, "the rest")
}

#[test]
fn the_split_is_the_textbook_one_and_loses_nothing() {
    for_each_case(800, |case| {
        let mut reasoner = crate::bridge::in_fl(Ontology::new());
        let mut random = Generator::new(case.seed);
        let mut axioms = axioms(case, reasoner.ontology(), &mut random)?;
        for &axiom in axioms.keys() {
            reasoner.add(axiom)?;
        }
        check_split(&reasoner, &axioms)?;
        if let Some(id) = random.rng.choice(axioms.keys().copied().collect::<Vec<_>>()) {
            let meaning = axioms.remove(&id);
            reasoner.remove(id);
            check_split(&reasoner, &axioms)?;
            axioms.extend(meaning.map(|meaning| (id, meaning)));
            reasoner.add(id)?;
            check_split(&reasoner, &axioms)?;
        }
        Ok(())
    });
}

#[test]
fn no_is_certain_and_is_given_when_the_module_is_supported() {
    for_each_case(800, |case| {
        let (mut ontology, mut random) = (Ontology::new(), Generator::new(case.seed));
        let axioms = axioms(case, &ontology, &mut random)?;
        for &axiom in axioms.keys() {
            ontology.add(axiom)?;
        }
        let (whole, reasoner) =
            (Vec::from_iter(axioms.values().cloned()), crate::bridge::in_fl(ontology));
        let o = reasoner.ontology();
        let names: Vec<_> = (0..8).map(|_| (random.name().into(), random.name().into())).collect();
        for (sub, sup) in case.queries.iter().chain(&names) {
            let answer = reasoner.subsumes(sub.build(o), sup.build(o), &patient())?;
            if answer != Answer::Unknown {
                same(answer == Answer::Yes, Oracle(&whole).subsumes(sub, sup), (sub, sup, &whole))?;
            } else if let (Concept::Name(name), Concept::Name(_)) = (sub, sup) {
                let is_clean = module(&axioms, [*name].into()).iter().all(|&id| o.is_supported(id));
                same(is_clean, false, ("unknown without need", sub, sup, &whole))?;
            }
        }
        Ok(())
    });
}
