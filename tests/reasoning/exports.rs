//! The ontologies that `extract` writes have the promised form and the same consequences.

use fl0::Ontology;

use crate::bridge::{ontology, read_tbox};
use crate::oracle::{Axiom, Concept, Names, Oracle, Signature, Verdict, for_each_case, same};

fn read(ontology: &Ontology) -> Vec<Axiom> {
    read_tbox(ontology, ontology.axioms())
}

/// Compares the subsumers of each name, where an unsatisfiable name is below all names.
fn same_subsumptions(tbox: &[Axiom], exported: &[Axiom]) -> Verdict {
    let names = Signature::of(tbox).names;
    let given = |label: Names| label.map_or(names.clone(), |label| &label & &names);
    for &name in &names {
        // Fresh names can make the oracle's model much larger than it was.
        if let Some(model) = Oracle(exported).small_model(&name.into(), &[]) {
            let expected = Oracle(tbox).subsumers(&name.into());
            same(given(model.label_at(&[])), given(expected), (name, exported))?;
        }
    }
    Ok(())
}

/// Whether `concept` is ⊤, ⊥ or a conjunction of `A`, `∀r.A` and `∀r.⊥`; or, without `constants`,
/// just a conjunction of `A` and `∀r.A`.
fn is_normal(concept: &Concept, constants: bool) -> bool {
    let is_conjunct = |conjunct: &Concept| match conjunct {
        Concept::All(_, filler) if **filler == Concept::Bottom => constants,
        Concept::All(_, filler) => matches!(**filler, Concept::Name(_)),
        _ => matches!(conjunct, Concept::Name(_)),
    };
    match concept {
        Concept::Top | Concept::Bottom => constants,
        Concept::And(all) => !all.is_empty() && all.iter().all(is_conjunct),
        _ => is_conjunct(concept),
    }
}

fn in_normal_form(tbox: &[Axiom], constants: bool) -> Verdict {
    let fits = |axiom: &&Axiom| match axiom {
        Axiom::Sub(Concept::Bottom, _) | Axiom::Sub(_, Concept::Top) => false,
        Axiom::Sub(sub, sup) => is_normal(sub, constants) && is_normal(sup, constants),
        _ => matches!(axiom, Axiom::Declare(_)),
    };
    same(tbox.iter().find(|axiom| !fits(axiom)), None, "an axiom outside the normal form")
}

#[test]
fn extract_is_equivalent() {
    for_each_case(300, |case| {
        let extracted = read(&ontology(&case.tbox).extract());
        same(Signature::of(&extracted).names, Signature::of(&case.tbox).names, "the signature")?;
        for (from, to) in [(&case.tbox, &extracted), (&extracted, &case.tbox)] {
            same(to.iter().find(|axiom| !Oracle(from).entails(axiom)), None, ("follows", from))?;
        }
        Ok(())
    });
}

#[test]
fn the_normal_form_keeps_all_answers() {
    for_each_case(300, |case| {
        let normal = read(&ontology(&case.tbox).normalized());
        in_normal_form(&normal, true)?;
        same_subsumptions(&case.tbox, &normal)?;
        for (sub, sup) in &case.queries {
            if Oracle(&normal).small_model(sub, &[]).is_some() {
                let [got, expected] = [&normal, &case.tbox].map(|t| Oracle(t).subsumes(sub, sup));
                same(got, expected, (sub, sup, &normal))?;
            }
        }
        Ok(())
    });
}

#[test]
fn removing_top_and_bottom_keeps_subsumptions_between_names() {
    for_each_case(300, |case| {
        let reduced = read(&ontology(&case.tbox).without_top_bottom());
        in_normal_form(&reduced, false)?;
        same_subsumptions(&case.tbox, &reduced)
    });
}
