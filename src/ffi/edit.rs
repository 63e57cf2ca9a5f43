//! Changing the set of axioms. Each function checks all its input before it changes anything.

use libc::c_char;

use super::boundary::{Outcome, each, guard};
use super::codes::*;
use super::ids;
use super::pointers::{Out, PackedTexts};
use super::reasoner::{edit, fl0_reasoner, rebuild};
use crate::{Axiom, Ontology, Reasoner};

unsafe fn change_axioms(
    reasoner: *mut fl0_reasoner,
    changed: *mut usize,
    axioms: impl FnOnce(&Ontology) -> Outcome<Vec<Axiom>>,
    apply: impl Fn(&mut Reasoner, Axiom) -> crate::Result<bool>,
) -> fl0_status {
    guard(|| unsafe {
        let changed = Out::optional(changed, "changed")?;
        edit(reasoner, |reasoner| {
            let mut count = 0;
            for axiom in axioms(reasoner.ontology())? {
                count += usize::from(apply(reasoner, axiom)?);
            }
            changed.set(count);
            Ok(())
        })
    })
}

/// Adds `count` axioms. The axioms of a reasoner are a set, and `*changed`, unless `changed` is
/// NULL, is the number that were new. One that FL-bottom cannot hold is listed by
/// `fl0_reasoner_skipped`.
///
/// Edit; keeps the work that the axioms do not affect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_add(
    reasoner: *mut fl0_reasoner,
    axioms: *const fl0_id,
    count: usize,
    changed: *mut usize,
) -> fl0_status {
    unsafe {
        let axioms = |o: &Ontology| ids::all(o, (axioms, count, "axioms"), ids::axiom);
        change_axioms(reasoner, changed, axioms, Reasoner::add)
    }
}

/// Makes and adds, for each i below `count`, the axiom that `subs[i]` is subsumed by `sups[i]`.
/// `changed` is as in `fl0_reasoner_add`.
///
/// Edit; keeps the work that the axioms do not affect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_add_subclasses(
    reasoner: *mut fl0_reasoner,
    subs: *const fl0_id,
    sups: *const fl0_id,
    count: usize,
    changed: *mut usize,
) -> fl0_status {
    let axioms = |ontology: &Ontology| {
        let pairs = unsafe { ids::pairs(ontology, subs, sups, count)? };
        Ok(pairs.into_iter().map(|(sub, sup)| ontology.subclass_of(sub, sup)).collect())
    };
    unsafe { change_axioms(reasoner, changed, axioms, Reasoner::add) }
}

/// Removes `count` axioms. `*changed`, unless `changed` is NULL, is the number that were there. All
/// ids stay valid.
///
/// Edit; keeps the work that the axioms do not affect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_remove(
    reasoner: *mut fl0_reasoner,
    axioms: *const fl0_id,
    count: usize,
    changed: *mut usize,
) -> fl0_status {
    unsafe {
        let axioms = |o: &Ontology| ids::all(o, (axioms, count, "axioms"), ids::any_axiom);
        change_axioms(reasoner, changed, axioms, |reasoner, axiom| Ok(reasoner.remove(axiom)))
    }
}

/// Sets the texts that stand for `count` names in explanations and in `fl0_reasoner_display`.
/// `text` and `offsets` are as in `fl0_reasoner_make_leaves`, and are copied.
///
/// Edit; keeps all work.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_set_labels(
    reasoner: *mut fl0_reasoner,
    terms: *const fl0_id,
    text: *const c_char,
    offsets: *const u64,
    count: usize,
) -> fl0_status {
    guard(|| unsafe {
        edit(reasoner, |reasoner| {
            let terms = ids::all(reasoner.ontology(), (terms, count, "terms"), ids::term)?;
            let texts = PackedTexts::new(text, offsets, count)?;
            let labels = each("labels", count, |index| texts.get(index))?;
            for (term, label) in terms.into_iter().zip(labels) {
                reasoner.set_label(term, label);
            }
            Ok(())
        })
    })
}

/// Applies the benchmark recipe of `fl0 --flip`: turns each existential restriction into a value
/// restriction, then drops every axiom that is still outside FL-bottom. This changes the meaning.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_flip(reasoner: *mut fl0_reasoner) -> fl0_status {
    unsafe {
        rebuild(reasoner, |ontology, options| {
            ontology.flip();
            options
        })
    }
}

/// Frees the terms that no added axiom uses, which are otherwise kept as long as the reasoner. All
/// terms get new ids: find names again with `fl0_reasoner_find_leaves`, and do not mix earlier results
/// with later ones. No other thread may hold an id of this reasoner.
///
/// Edit; discards what was derived.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_compact(reasoner: *mut fl0_reasoner) -> fl0_status {
    unsafe {
        rebuild(reasoner, |ontology, options| {
            *ontology = std::mem::take(ontology).compacted();
            options
        })
    }
}
