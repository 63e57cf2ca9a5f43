//! Reading terms and the set of axioms back.

use super::boundary::{Outcome, room};
use super::codes::*;
use super::containers::{fl0_list, fl0_table, fl0_texts};
use super::ids;
use super::kinds::fl0_kind;
use super::pointers::{Out, give, give_array, give_new};
use super::reasoner::{fl0_reasoner, with_terms};
use crate::{Fragment, Ontology, Term};

/// Runs a term call on the host's array `terms`.
unsafe fn about<T>(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    body: impl FnOnce(&Ontology, std::vec::IntoIter<Term>) -> Outcome<T>,
) -> Outcome<T> {
    unsafe {
        with_terms(reasoner, |o| {
            body(o, ids::all(o, (terms, count, "terms"), ids::term)?.into_iter())
        })
    }
}

/// The body of a term call that makes a handle from the whole ontology.
unsafe fn derive<T>(
    reasoner: *const fl0_reasoner,
    out: *mut *mut T,
    make: impl FnOnce(&Ontology) -> T,
) -> fl0_status {
    unsafe { give_new(out, || with_terms(reasoner, |ontology| Ok(make(ontology)))) }
}

/// Sets `out[i]`, for each i below `count`, to the kind of `terms[i]`.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_kinds(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut fl0_kind,
) -> fl0_status {
    unsafe {
        give_array(out, count, || {
            about(reasoner, terms, count, |o, terms| {
                Ok(terms.map(|term| o.kind(term).code()).collect())
            })
        })
    }
}

/// Gives a table whose row i has the operands of `terms[i]`. A leaf has none.
///
/// Term call. Free the table with `fl0_table_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_operands(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut *mut fl0_table,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            about(reasoner, terms, count, |ontology, terms| {
                let rows = terms.map(|term| ontology.operands(term));
                let total = rows.clone().map(<[Term]>::len).fold(0, usize::saturating_add);
                Ok(fl0_table::in_room(room(total)?, rows))
            })
        })
    }
}

/// Gives the text of each of `count` leaves, such as the name of a class, and "" for other terms.
///
/// Term call. Free the result with `fl0_texts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_names(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut *mut fl0_texts,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            about(reasoner, terms, count, |o, terms| fl0_texts::of(terms.map(|term| o.name(term))))
        })
    }
}

/// Gives the label of each of `count` terms, or "" if it has none.
///
/// Term call. Free the result with `fl0_texts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_labels(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut *mut fl0_texts,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            about(reasoner, terms, count, |o, terms| {
                fl0_texts::of(terms.map(|term| o.label(term).unwrap_or_default()))
            })
        })
    }
}

/// Gives each of `count` terms as text for people, in the manner of Manchester syntax and with
/// labels or short names.
///
/// Term call. Free the result with `fl0_texts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_display(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut *mut fl0_texts,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            about(reasoner, terms, count, |o, terms| {
                fl0_texts::of(terms.map(|term| o.display(term)))
            })
        })
    }
}

/// Sets `out[i]`, for each i below `count`, to whether `terms[i]` is an added axiom or part of one.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_mentions(
    reasoner: *const fl0_reasoner,
    terms: *const fl0_id,
    count: usize,
    out: *mut bool,
) -> fl0_status {
    unsafe {
        give_array(out, count, || {
            about(reasoner, terms, count, |o, terms| {
                Ok(terms.map(|term| o.mentions(term)).collect())
            })
        })
    }
}

/// Sets `out[i]`, for each i below `count`, to whether FL-bottom can say all of `axioms[i]`.
/// The axioms need not be added.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_is_supported(
    reasoner: *const fl0_reasoner,
    axioms: *const fl0_id,
    count: usize,
    out: *mut bool,
) -> fl0_status {
    let supported = |o: &Ontology, id| Ok(o.is_supported(ids::any_axiom(o, id)?));
    unsafe {
        give_array(out, count, || {
            with_terms(reasoner, |o| ids::all(o, (axioms, count, "axioms"), supported))
        })
    }
}

/// Gives the number of added axioms, with declarations.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_axiom_count(
    reasoner: *const fl0_reasoner,
    out: *mut usize,
) -> fl0_status {
    unsafe { give(out, || with_terms(reasoner, |ontology| Ok(ontology.axiom_count()))) }
}

/// Lists the added axioms, by id.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_axioms(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.axioms())) }
}

/// Lists the classes that added axioms mention, by id, without `FL0_THING` and `FL0_NOTHING`.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_classes(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.classes())) }
}

/// Lists the roles that added axioms mention, by id.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_roles(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.roles())) }
}

/// Lists the named individuals that the added axioms mention.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_individuals(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.individuals())) }
}

/// Lists the added axioms that FL-bottom can say only in part or not at all. Under `FL0_LOGIC_FL`
/// they are what makes an answer `FL0_UNKNOWN`.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_skipped(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.skipped())) }
}

/// Gives the smallest fragment that the kept axioms lie in.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_fragment(
    reasoner: *const fl0_reasoner,
    out: *mut fl0_fragment,
) -> fl0_status {
    let code = |ontology: &Ontology| match ontology.fragment() {
        Fragment::HornFl0 => FL0_FRAGMENT_HORN_FL0,
        Fragment::Fl0 => FL0_FRAGMENT_FL0,
        Fragment::HornFlBottom => FL0_FRAGMENT_HORN_FL_BOTTOM,
        Fragment::HornFlBottomPlus => FL0_FRAGMENT_HORN_FL_BOTTOM_PLUS,
        Fragment::FlBottom => FL0_FRAGMENT_FL_BOTTOM,
    };
    unsafe { give(out, || with_terms(reasoner, |ontology| Ok(code(ontology)))) }
}

/// Makes a reasoner for the part of the axioms that fl0 keeps, written within its logic. The new
/// reasoner has ids of its own and the default options.
///
/// Term call. Free the result with `fl0_reasoner_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_extract(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_reasoner,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_reasoner::new(ontology.extract())) }
}

/// As `fl0_reasoner_extract`, but in normal form, with fresh classes.
///
/// Term call. Free the result with `fl0_reasoner_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_normalized(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_reasoner,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_reasoner::new(ontology.normalized())) }
}

/// As `fl0_reasoner_normalized`, but in FL0, with top and bottom encoded as ordinary classes.
///
/// Term call. Free the result with `fl0_reasoner_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_without_top_bottom(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_reasoner,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_reasoner::new(ontology.without_top_bottom())) }
}

/// Tells where each of `count` axioms was read. String i of `*files` is the file of `axioms[i]`, or
/// "" if it was not loaded. `lines[i]` is its line, counted from 1, or 0 if it has none.
///
/// Term call. Free the strings with `fl0_texts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_places(
    reasoner: *const fl0_reasoner,
    axioms: *const fl0_id,
    count: usize,
    files: *mut *mut fl0_texts,
    lines: *mut u64,
) -> fl0_status {
    let read = |ontology: &Ontology| unsafe {
        let files = Out::new(files, "files")?;
        let axioms = ids::all(ontology, (axioms, count, "axioms"), ids::any_axiom)?;
        let places: Vec<_> = axioms.into_iter().map(|axiom| ontology.place(axiom)).collect();
        files.set_new(fl0_texts::of(
            places.iter().map(|it| it.as_ref().map_or("", |it| it.file())),
        )?);
        Ok(places.iter().map(|it| it.as_ref().and_then(|it| it.line()).unwrap_or(0)).collect())
    };
    unsafe { give_array(lines, count, || with_terms(reasoner, read)) }
}

/// Lists the added axioms that have no meaning in OWL 2, and that reasoning therefore ignores: those
/// with an ill-typed literal, and new definitions of built-in datatypes.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_meaningless(
    reasoner: *const fl0_reasoner,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe { derive(reasoner, out, |ontology| fl0_list::of(ontology.set_aside())) }
}
