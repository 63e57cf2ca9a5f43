//! Justifications and counter-examples against the oracle.

use std::collections::BTreeSet;

use fl0::{Control, Error, Justification, Kind, Model, Ontology, Options, Reasoner, Term};

use crate::bridge::{Build, MODES, mode, patient, read_concept, read_role, read_tbox, reasoner};
use crate::oracle::{
    Axiom, Case, Concept, Generator, Oracle, Role, Signature, Verdict, concept, for_each_case,
    same, tbox,
};

/// The queries of a case, and for some names one of their subsumers.
fn claims(case: &Case, random: &mut Generator) -> Vec<(Concept, Concept)> {
    let mut claims = case.queries.clone();
    for _ in 0..3 {
        let name = random.name();
        let others = |label: BTreeSet<_>| Vec::from_iter(label.into_iter().filter(|&n| n != name));
        let sup = match Oracle(&case.tbox).subsumers(&name.into()) {
            Some(label) => random.rng.choice(others(label)).map(Concept::Name),
            None => Some(Concept::Bottom),
        };
        claims.extend(sup.map(|sup| (name.into(), sup)));
    }
    claims
}

/// Every axiom is applied in some step, at a path where the axioms of earlier steps make it fire.
fn check_steps(o: &Ontology, why: &Justification, sub: &Concept) -> Verdict {
    let mut used = Vec::new();
    for step in why.steps() {
        same(step.text().contains("too large"), false, step)?;
        let Some(axiom) = step.axiom() else { continue };
        let path: Vec<Role> = step.path().iter().map(|&role| read_role(o, role)).collect();
        let earlier = read_tbox(o, used.iter().copied());
        let fires = |(left, _): &(Concept, Concept)| {
            Oracle(&earlier).subsumes(sub, &Concept::all(&path, left.clone()))
        };
        same(read_tbox(o, [axiom])[0].gcis().iter().any(fires), true, (step, why))?;
        if !used.contains(&axiom) {
            used.push(axiom);
        }
    }
    same(&used[..], why.axioms(), "the axioms of the steps")
}

#[test]
fn justifications_entail_and_are_minimal() {
    for_each_case(800, |case| {
        let mut random = Generator::new(case.seed);
        let reasoner = reasoner(&case.tbox, mode(random.rng.u64(..MODES)));
        let o = reasoner.ontology();
        for (sub, sup) in &claims(case, &mut random) {
            let found = reasoner.explain(sub.build(o), sup.build(o), 3, &patient())?;
            same(!found.is_empty(), Oracle(&case.tbox).subsumes(sub, sup), (sub, sup))?;
            for why in &found {
                let axioms = read_tbox(o, why.axioms().iter().copied());
                same(why.axioms().iter().all(|&axiom| o.contains(axiom)), true, &axioms)?;
                same(Oracle(&axioms).subsumes(sub, sup), true, (sub, sup, &axioms))?;
                for spare in 0..axioms.len() {
                    let others = [&axioms[..spare], &axioms[spare + 1..]].concat();
                    same(Oracle(&others).subsumes(sub, sup), false, (sub, sup, &axioms, spare))?;
                }
                check_steps(o, why, sub)?;
            }
        }
        Ok(())
    });
}

/// All minimal subsets of `tbox` that entail the claim. Shows each set that is tried to the oracle.
fn minimal_sets(tbox: &[Axiom], sub: &Concept, sup: &Concept) -> BTreeSet<BTreeSet<Axiom>> {
    let entails = |set: &BTreeSet<Axiom>| Oracle(&Vec::from_iter(set.clone())).subsumes(sub, sup);
    let (mut minimal, mut level) =
        (BTreeSet::new(), BTreeSet::from([tbox.iter().cloned().collect()]));
    level.retain(entails);
    while !level.is_empty() {
        let without = |set: &BTreeSet<Axiom>| -> Vec<_> {
            set.iter().map(|a| set - &[a.clone()].into()).collect()
        };
        let mut smaller: BTreeSet<_> = level.iter().flat_map(without).collect();
        smaller.retain(entails);
        minimal.extend(
            level.into_iter().filter(|set| !without(set).iter().any(|s| smaller.contains(s))),
        );
        level = smaller;
    }
    minimal
}

#[test]
fn without_a_limit_all_justifications_are_found_once() {
    for_each_case(120, |case| {
        let case = Case { tbox: case.tbox.iter().take(8).cloned().collect(), ..case.clone() };
        let reasoner = reasoner(&case.tbox, Options::new());
        let o = reasoner.ontology();
        for (sub, sup) in claims(&case, &mut Generator::new(case.seed)).iter().skip(2) {
            let explain = |limit| reasoner.explain(sub.build(o), sup.build(o), limit, &patient());
            let all = explain(usize::MAX)?;
            let read =
                |why: &Justification| BTreeSet::from_iter(read_tbox(o, why.axioms().to_vec()));
            let mut sets: Vec<_> = all.iter().map(read).collect();
            sets.sort();
            same(sets, Vec::from_iter(minimal_sets(&case.tbox, sub, sup)), (sub, sup))?;
            for limit in 0..3 {
                same(&explain(limit)?[..], &all[..limit.min(all.len())], (sub, sup, limit))?;
            }
        }
        Ok(())
    });
}

/// Whether `node` is in `concept`, in the interpretation whose elements are the nodes that are not ⊥.
fn is_in(o: &Ontology, model: &Model, node: usize, concept: &Concept) -> bool {
    match concept {
        Concept::Top => true,
        Concept::Bottom => false,
        Concept::Name(name) => model.nodes()[node].label().contains(&name.build(o)),
        Concept::And(all) => all.iter().all(|conjunct| is_in(o, model, node, conjunct)),
        Concept::All(role, filler) => {
            let child = model.child(node, role.build(o)).expect("the model is whole");
            model.nodes()[child].is_bottom() || is_in(o, model, child, filler)
        }
    }
}

#[test]
fn counter_examples_are_models_that_refute() {
    for_each_case(800, |case| {
        let mut random = Generator::new(case.seed);
        let reasoner = reasoner(&case.tbox, mode(random.rng.u64(..MODES)));
        let (o, gcis) =
            (reasoner.ontology(), Vec::from_iter(case.tbox.iter().flat_map(Axiom::gcis)));
        for (sub, sup) in &case.queries {
            let refute =
                |most| reasoner.counter_example(sub.build(o), sup.build(o), most, &patient());
            let found = refute(usize::MAX)?;
            same(found.is_none(), Oracle(&case.tbox).subsumes(sub, sup), (sub, sup))?;
            let Some(example) = found else { continue };
            let model = example.model();
            same((model.is_truncated(), model.nodes()[0].is_bottom()), (false, false), model)?;
            for node in (0..model.nodes().len()).filter(|&node| !model.nodes()[node].is_bottom()) {
                let is_violated =
                    |(c, d): &&(_, _)| is_in(o, model, node, c) && !is_in(o, model, node, d);
                same(gcis.iter().find(is_violated), None, (sub, node, model))?;
            }
            same([sub, sup].map(|side| is_in(o, model, 0, side)), [true, false], (sub, sup))?;

            let path: Vec<Role> = example.path().iter().map(|&role| read_role(o, role)).collect();
            let missing = Concept::all(&path, read_concept(o, example.class()));
            same(is_in(o, model, 0, &missing), false, ("lacks", sub, &missing))?;
            same(Oracle(&[]).subsumes(sup, &missing), true, ("asks for", sup, &missing))?;

            let most = random.rng.usize(..6);
            let cut = refute(most)?.ok_or("the size limit changed the answer")?;
            same((cut.path(), cut.class()), (example.path(), example.class()), most)?;
            same(cut.model().nodes().len(), model.nodes().len().min(most.max(1)), (sub, most))?;
            same(cut.model().is_truncated(), cut.model() != model, (sub, most))?;
        }
        Ok(())
    });
}

fn steps(reasoner: &Reasoner, sub: fl0::Concept, sup: fl0::Concept) -> Vec<String> {
    let found = reasoner.explain(sub, sup, 1, &Control::new()).unwrap();
    found[0].steps().iter().map(|step| step.text().to_owned()).collect()
}

fn terse_steps(axioms: &str, sub: &str, sup: &str) -> Vec<String> {
    let reasoner = reasoner(&tbox(axioms), Options::new());
    let o = reasoner.ontology();
    steps(&reasoner, concept(sub).build(o), concept(sup).build(o))
}

#[test]
fn steps_show_the_derivation() {
    assert_eq!(
        terse_steps("A < r.A; A < B; A < s.K; K < s.A; s.B < L; s.L < M", "A", "M"),
        [
            "Every A is in (s only K).",
            "Every s of every A is in K (step 1), so it is in (s only A).",
            "Every s of every s of every A is in A (step 2), so it is in B.",
            "Every s of every A is in (s only B) (step 3), so it is in L.",
            "Every A is in (s only L) (step 4), so it is in M.",
        ]
    );
    assert_eq!(
        terse_steps("A < r.B; range r C; disjoint B, C", "A", "r.D"),
        [
            "Every A is in (r only B).",
            "Every A is in (r only C), as everything is.",
            "Every r of every A is in (B and C) (steps 1, 2), which is empty, so there is none.",
            "So every A is in (r only D) (step 3).",
        ]
    );
    assert_eq!(
        terse_steps("", "A & B", "A"),
        ["With no need for an axiom, every (A and B) is in A."]
    );
}

#[test]
fn steps_pass_through_children_that_the_engine_never_made() {
    for nothing in ["bot", "(bot)", "(bot & top)"] {
        let axioms = format!("range r r.{nothing}; r.r.D & r.r.{nothing} < B");
        assert_eq!(terse_steps(&axioms, "E", "B").len(), 2, "{axioms}");
    }
}

#[test]
fn steps_use_labels() {
    let mut ontology = Ontology::new();
    let [cell, thing] =
        ["http://example.org/CL_1", "http://example.org/t#Unit"].map(|c| ontology.class(c));
    ontology.add(ontology.subclass_of(cell, thing)).unwrap();
    ontology.set_label(cell, "nerve\ncell's body");
    let expected = r"Every 'nerve\ncell\'s body' is in Unit.";
    assert_eq!(steps(&Reasoner::new(ontology), cell.into(), thing.into()), [expected]);
}

#[test]
fn rewritten_axioms_and_questions_are_explained() {
    let mut reasoner = reasoner(&tbox("A < r.B; D < E; F < E; disjoint A, G"), Options::new());
    let o = reasoner.ontology();
    let name = |text: &str| concept(text).build(o);
    let make = |kind, parts: &[fl0::Concept]| {
        let operands: Vec<Term> = parts.iter().map(|&part| part.into()).collect();
        o.to_concept(o.term(kind, &operands).unwrap()).unwrap()
    };
    let [a, d, e, g] = ["A", "D", "E", "G"].map(name);
    let either = make(Kind::ObjectUnionOf, &[name("B"), name("C")]);
    let rewritten = o.subclass_of(o.all(o.role("r"), either), d);
    let questions = [
        (a, e, 3),
        (make(Kind::ObjectUnionOf, &[d, name("F")]), e, 2),
        (a, make(Kind::ObjectUnionOf, &[d, g]), 2),
        (a, make(Kind::ObjectComplementOf, &[g]), 1),
    ];
    let outside = make(Kind::ObjectUnionOf, &[name("F"), g]);
    reasoner.add(rewritten).unwrap();
    for (sub, sup, size) in questions {
        let found = reasoner.explain(sub, sup, 5, &patient()).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|why| why.axioms().len())), [size]);
        assert!(found[0].axioms().iter().all(|&axiom| reasoner.ontology().contains(axiom)));
        assert_eq!(reasoner.counter_example(sub, sup, 9, &patient()), Ok(None));
    }
    assert_eq!(reasoner.explain(a, outside, 1, &patient()), Ok(Vec::new()));
    assert!(matches!(reasoner.counter_example(a, outside, 9, &patient()), Err(Error::Invalid(_))));
}

/// Quadratic work or recursion would not get through this.
#[test]
fn long_chains_and_deep_concepts_are_explained() {
    let mut ontology = Ontology::new();
    let (chain, r) = (ontology.fresh_classes(20_001), ontology.role("r"));
    for link in chain.windows(2) {
        ontology.add(ontology.subclass_of(link[0], link[1])).unwrap();
    }
    let nest = |class| (0..20_000).fold(fl0::Concept::from(class), |c, _| ontology.all(r, c));
    let (first, last) = (nest(chain[19_998]), nest(chain[20_000]));
    let reasoner = Reasoner::new(ontology);
    let all = reasoner.explain(chain[0], chain[20_000], 2, &Control::new()).unwrap();
    assert_eq!(Vec::from_iter(all.iter().map(|why| why.steps().len())), [20_000]);

    let deep = reasoner.explain(first, last, 1, &Control::new()).unwrap();
    assert_eq!(deep[0].axioms().len(), 2);
    assert!(deep[0].steps()[0].text().ends_with("too large to show."));
    let example = reasoner.counter_example(last, first, 3, &Control::new()).unwrap().unwrap();
    assert_eq!((example.path().len(), example.class()), (20_000, chain[19_998]));
}

#[test]
fn a_stopped_explanation_is_an_error() {
    let axioms = tbox("A < B; B < C; A < C");
    let reasoner = reasoner(&axioms, Options::new());
    let names = Vec::from_iter(Signature::of(&axioms).names).build(reasoner.ontology());
    let cancel = fl0::Cancel::new();
    let control = Control::new().cancel(&cancel).progress(move |progress| {
        if progress.stage == fl0::Stage::Explaining {
            cancel.cancel();
        }
    });
    assert_eq!(reasoner.explain(names[0], names[2], 5, &control), Err(Error::Cancelled));
    assert_eq!(reasoner.counter_example(names[2], names[0], 5, &control), Err(Error::Cancelled));
    assert_eq!(reasoner.explain(names[0], names[2], 5, &patient()).map(|all| all.len()), Ok(2));
}
