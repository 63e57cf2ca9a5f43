//! Why a subsumption holds, and why it does not.

use std::ptr::null_mut;

use super::boundary::{Failure, Outcome, guard};
use super::codes::*;
use super::containers::{fl0_list, fl0_table, fl0_texts};
use super::control::fl0_control;
use super::ids;
use super::model::fl0_model;
use super::pointers::{Out, give, give_new, handle, release};
use super::query::query_about;
use super::reasoner::{fl0_reasoner, query};
use crate::{Control, Justification, Reasoner, Step};

/// The justifications of a subsumption, each with the steps from its axioms to the conclusion.
pub struct fl0_explanation {
    justifications: fl0_table,
    steps: Vec<Steps>,
}

struct Steps {
    texts: fl0_texts,
    axioms: fl0_list,
    paths: fl0_table,
}

impl fl0_explanation {
    fn new(justifications: &[Justification]) -> Outcome<Self> {
        let steps = justifications.iter().map(|justification| {
            let steps = || justification.steps().iter();
            Ok(Steps {
                texts: fl0_texts::of(steps().map(Step::text))?,
                axioms: fl0_list::of(steps().map(Step::axiom)),
                paths: fl0_table::of(steps().map(Step::path)),
            })
        });
        Ok(Self {
            justifications: fl0_table::of(justifications.iter().map(Justification::axioms)),
            steps: steps.collect::<Outcome<_>>()?,
        })
    }
}

/// Finds up to `limit` justifications of why `sub` is subsumed by `sup`. Each is a minimal set of
/// added axioms. There is none if the subsumption is not derived. To learn why a concept is
/// unsatisfiable, pass `FL0_NOTHING` as `sup`.
///
/// Query. Free the result with `fl0_explanation_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_explain(
    reasoner: *const fl0_reasoner,
    sub: fl0_id,
    sup: fl0_id,
    limit: usize,
    control: *const fl0_control,
    out: *mut *mut fl0_explanation,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            let found = query_about(reasoner, [sub, sup], control, |r, [sub, sup], c| {
                r.explain(sub, sup, limit, c)
            })?;
            fl0_explanation::new(&found)
        })
    }
}

/// As `fl0_reasoner_explain`, for any axiom. To learn why the axioms have no model, pass the one that
/// puts `FL0_THING` below `FL0_NOTHING`.
///
/// Query. Free the result with `fl0_explanation_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_justify(
    reasoner: *const fl0_reasoner,
    axiom: fl0_id,
    limit: usize,
    control: *const fl0_control,
    out: *mut *mut fl0_explanation,
) -> fl0_status {
    let ask = |r: &Reasoner, c: &Control| {
        fl0_explanation::new(&r.justify(ids::axiom(r.ontology(), axiom)?, limit, c)?)
    };
    unsafe { give_new(out, || query(reasoner, control, ask)) }
}

/// Frees an explanation and all that was borrowed from it. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_explanation_free(explanation: *mut fl0_explanation) {
    unsafe { release(explanation) }
}

/// Gives a table with one row of axioms for each justification.
///
/// Any thread. The table belongs to the explanation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_explanation_justifications(
    explanation: *const fl0_explanation,
    out: *mut *const fl0_table,
) -> fl0_status {
    unsafe { give(out, || Ok(&raw const handle(explanation, "explanation")?.justifications)) }
}

/// Gives, for each step of the justification `index`: a sentence for people, the axiom that it
/// applies or `FL0_NONE`, and the roles that lead to the node where it applies.
///
/// Any thread. The results belong to the explanation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_explanation_steps(
    explanation: *const fl0_explanation,
    index: usize,
    texts: *mut *const fl0_texts,
    axioms: *mut *const fl0_list,
    paths: *mut *const fl0_table,
) -> fl0_status {
    guard(|| unsafe {
        let missing = || Failure::invalid(format!("there is no justification {index}"));
        let steps = handle(explanation, "explanation")?.steps.get(index).ok_or_else(missing)?;
        let texts = Out::new(texts, "texts")?;
        let (axioms, paths) = (Out::new(axioms, "axioms")?, Out::new(paths, "paths")?);
        texts.set(&steps.texts);
        axioms.set(&steps.axioms);
        paths.set(&steps.paths);
        Ok(())
    })
}

/// Shows why `sub` is not subsumed by `sup`. The root of `*model`, which is cut off at `max_nodes`
/// nodes, is in `sub`. `sup` asks for the class `*missing` at the end of the roles `*path`, and it
/// is not there. If the subsumption holds, the outputs are NULL, NULL and `FL0_NONE`.
///
/// It is a model of the FL-bottom part, so it settles the matter only where `fl0_reasoner_subsumes`
/// answers `FL0_NO`. If the subsumption is not derived and `sup` lies outside FL-bottom, there is no
/// such path, and the status is `FL0_INVALID_ARGUMENT`.
///
/// Query. Free the results with `fl0_model_free` and `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_counter_example(
    reasoner: *const fl0_reasoner,
    sub: fl0_id,
    sup: fl0_id,
    max_nodes: usize,
    control: *const fl0_control,
    model: *mut *mut fl0_model,
    path: *mut *mut fl0_list,
    missing: *mut fl0_id,
) -> fl0_status {
    guard(|| unsafe {
        let (model, path) = (Out::new(model, "model")?, Out::new(path, "path")?);
        let missing = Out::new(missing, "missing")?;
        let found = query_about(reasoner, [sub, sup], control, |r, [sub, sup], c| {
            r.counter_example(sub, sup, max_nodes, c)
        })?;
        if let Some(found) = found {
            model.set_new(fl0_model::new(found.model().clone()));
            path.set_new(fl0_list::of(found.path()));
            missing.set(found.class().id());
        } else {
            model.set(null_mut());
            path.set(null_mut());
            missing.set(FL0_NONE);
        }
        Ok(())
    })
}
