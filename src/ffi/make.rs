//! Building terms.

use smallvec::SmallVec;

use libc::c_char;

use super::boundary::{Failure, Outcome, each, room};
use super::codes::*;
use super::ids;
use super::kinds::*;
use super::pointers::{PackedTexts, array, c_string, give, give_array, utf8};
use super::reasoner::{fl0_reasoner, with_terms};
use crate::{Kind, Ontology, Term};

unsafe fn make_named(
    reasoner: *const fl0_reasoner,
    kind: Kind,
    name: *const c_char,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe {
        give(out, || {
            let name = utf8(c_string(name, "name")?).map_err(|failure| failure.at("name"))?;
            with_terms(reasoner, |ontology| Ok(ontology.leaf(kind, name)?.id()))
        })
    }
}

/// Gives the class with this name, which is usually an IRI but can be any text. Like every
/// `fl0_reasoner_make_*`, it makes the term if it is new, copies its inputs and asserts nothing.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_class(
    reasoner: *const fl0_reasoner,
    name: *const c_char,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_named(reasoner, Kind::Class, name, out) }
}

/// Gives the role, or object property, with this name.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_role(
    reasoner: *const fl0_reasoner,
    name: *const c_char,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_named(reasoner, Kind::ObjectProperty, name, out) }
}

/// A bare count costs the host nothing, so a wrong one is refused before the arena grows into it.
fn check_room_for_names(ontology: &Ontology, count: usize) -> Outcome<()> {
    const BYTES_PER_NAME: usize = 128;
    let [classes, others] = ontology.term_counts();
    if count >= (i32::MAX as usize).saturating_sub(classes.max(others)) {
        let message = format!("there are no ids left for {count} more names");
        return Err(Failure::new(FL0_MEMORY_LIMIT, message));
    }
    std::hint::black_box(room::<[u8; BYTES_PER_NAME]>(count)?);
    Ok(())
}

/// Makes `count` new classes, with the ids `*first` to `*first + count - 1` and generated names,
/// for a host that keeps its own names. If `count` is 0, `*first` is `FL0_NONE`.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_fresh_classes(
    reasoner: *const fl0_reasoner,
    count: usize,
    first: *mut fl0_id,
) -> fl0_status {
    let make = |ontology: &Ontology| {
        check_room_for_names(ontology, count)?;
        Ok(ontology.fresh_classes(count).first().map_or(FL0_NONE, |class| class.id()))
    };
    unsafe { give(first, || with_terms(reasoner, make)) }
}

/// As `fl0_reasoner_make_fresh_classes`, for roles.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_fresh_roles(
    reasoner: *const fl0_reasoner,
    count: usize,
    first: *mut fl0_id,
) -> fl0_status {
    let make = |ontology: &Ontology| {
        check_room_for_names(ontology, count)?;
        Ok(ontology.fresh_roles(count).first().map_or(FL0_NONE, |role| role.id()))
    };
    unsafe { give(first, || with_terms(reasoner, make)) }
}

/// Gives the conjunction of `count` concepts. A concept is a class or a class expression.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_and(
    reasoner: *const fl0_reasoner,
    concepts: *const fl0_id,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make(reasoner, FL0_KIND_OBJECT_INTERSECTION_OF, (concepts, count, "concepts"), out) }
}

/// Gives the value restriction "all `role` successors are in `filler`".
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_all(
    reasoner: *const fl0_reasoner,
    role: fl0_id,
    filler: fl0_id,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_of(reasoner, FL0_KIND_OBJECT_ALL_VALUES_FROM, &[role, filler], out) }
}

/// Gives the axiom that the concept `sub` is subsumed by the concept `sup`. An axiom counts once it
/// is passed to `fl0_reasoner_add`.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_subclass_of(
    reasoner: *const fl0_reasoner,
    sub: fl0_id,
    sup: fl0_id,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_of(reasoner, FL0_KIND_SUB_CLASS_OF, &[sub, sup], out) }
}

/// Gives the axiom that `count` concepts are equivalent.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_equivalent(
    reasoner: *const fl0_reasoner,
    concepts: *const fl0_id,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make(reasoner, FL0_KIND_EQUIVALENT_CLASSES, (concepts, count, "concepts"), out) }
}

/// Gives the axiom that no two of `count` concepts overlap. One that stands twice is empty.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_disjoint(
    reasoner: *const fl0_reasoner,
    concepts: *const fl0_id,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make(reasoner, FL0_KIND_DISJOINT_CLASSES, (concepts, count, "concepts"), out) }
}

/// Gives the axiom that every `role` successor of anything is in the concept `range`.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_range(
    reasoner: *const fl0_reasoner,
    role: fl0_id,
    range: fl0_id,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_of(reasoner, FL0_KIND_OBJECT_PROPERTY_RANGE, &[role, range], out) }
}

/// Gives an axiom that says nothing, but mentions a class, property, individual or datatype. A
/// class is in the taxonomy only while an added axiom mentions it.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_declaration(
    reasoner: *const fl0_reasoner,
    entity: fl0_id,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make_of(reasoner, FL0_KIND_DECLARATION, &[entity], out) }
}

/// Gives the term of any kind that is not a leaf, with `count` operands.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_term(
    reasoner: *const fl0_reasoner,
    kind: fl0_kind,
    operands: *const fl0_id,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make(reasoner, kind, (operands, count, "operands"), out) }
}

unsafe fn make_of(
    reasoner: *const fl0_reasoner,
    kind: fl0_kind,
    operands: &[fl0_id],
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { make(reasoner, kind, (operands.as_ptr(), operands.len(), "operands"), out) }
}

unsafe fn make(
    reasoner: *const fl0_reasoner,
    kind: fl0_kind,
    (operands, count, name): (*const fl0_id, usize, &str),
    out: *mut fl0_id,
) -> fl0_status {
    let build = |ontology: &Ontology| {
        let operands = unsafe { array(operands, count, name)? };
        let operands = operands.iter().map(|&id| Ok(Term::from_id(id)));
        compound(ontology, kind, operands).map(Term::id)
    };
    unsafe { give(out, || with_terms(reasoner, build)) }
}

/// The operands may be any numbers: [`Ontology::term`] checks them.
fn compound(
    ontology: &Ontology,
    kind: fl0_kind,
    operands: impl Iterator<Item = Outcome<Term>>,
) -> Outcome<Term> {
    let mut terms = SmallVec::<[Term; 8]>::new();
    for operand in operands {
        terms.push(operand?);
    }
    Ok(ontology.term(ids::kind(kind)?, &terms)?)
}

unsafe fn for_leaves(
    reasoner: *const fl0_reasoner,
    (kinds, text, offsets, count): (*const fl0_kind, *const c_char, *const u64, usize),
    step: impl Fn(&Ontology, Kind, &str) -> Outcome<fl0_id>,
) -> Outcome<Vec<fl0_id>> {
    unsafe {
        let (kinds, texts) =
            (array(kinds, count, "kinds")?, PackedTexts::new(text, offsets, count)?);
        with_terms(reasoner, |ontology| {
            each("leaves", count, |i| step(ontology, ids::kind(kinds[i])?, texts.get(i)?))
        })
    }
}

/// Gives `count` leaves at once. `out[i]` is the leaf of `kinds[i]` whose text is the bytes of
/// `text` from `offsets[i]` up to `offsets[i + 1]`. So `offsets` has `count + 1` items, and the
/// texts have no terminators and may contain NUL.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_leaves(
    reasoner: *const fl0_reasoner,
    kinds: *const fl0_kind,
    text: *const c_char,
    offsets: *const u64,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    let make = |ontology: &Ontology, kind, text: &str| Ok(ontology.leaf(kind, text)?.id());
    unsafe { give_array(out, count, || for_leaves(reasoner, (kinds, text, offsets, count), make)) }
}

/// As `fl0_reasoner_make_leaves`, but gives `FL0_NONE` for a leaf that has not been made. Use it on
/// names that a user typed, where a misspelling should not become a new class.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_find_leaves(
    reasoner: *const fl0_reasoner,
    kinds: *const fl0_kind,
    text: *const c_char,
    offsets: *const u64,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    let find = |ontology: &Ontology, kind: Kind, text: &str| match kind.signature() {
        None => Ok(ontology.find(kind, text).map_or(FL0_NONE, Term::id)),
        Some(_) => Err(Failure::invalid(format!("{kind} is not a leaf"))),
    };
    unsafe { give_array(out, count, || for_leaves(reasoner, (kinds, text, offsets, count), find)) }
}

/// Gives `count` terms at once, of any kinds that are not leaves. The `length` words of `code` are
/// exactly `count` records: a kind, a number n, and n operands. An operand is an id, or
/// `FL0_RESULT + i` for the term of the earlier record i. `out[i]` is the term of record i.
///
/// This makes `all r.B`, and the axiom that A is subsumed by it:
///
/// ```c
/// const uint64_t code[] = {FL0_KIND_OBJECT_ALL_VALUES_FROM, 2, r, b,
///                          FL0_KIND_SUB_CLASS_OF,           2, a, FL0_RESULT + 0};
/// ```
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_make_terms(
    reasoner: *const fl0_reasoner,
    code: *const u64,
    length: usize,
    count: usize,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe {
        give_array(out, count, || {
            let code = array(code, length, "code")?;
            with_terms(reasoner, |ontology| run_code(ontology, code, count))
        })
    }
}

fn run_code(ontology: &Ontology, code: &[u64], count: usize) -> Outcome<Vec<fl0_id>> {
    let mut made = room(count.min(code.len() / 2))?;
    let mut rest = code;
    while !rest.is_empty() {
        let (term, after) = run_record(ontology, rest, &made).map_err(|failure| {
            failure.at(format_args!("record {} at code[{}]", made.len(), code.len() - rest.len()))
        })?;
        made.push(term);
        rest = after;
    }
    if made.len() != count {
        return Err(Failure::invalid(format!("code has {} records, not {count}", made.len())));
    }
    Ok(made.into_iter().map(Term::id).collect())
}

/// The term of the first record, and the code after it.
fn run_record<'a>(
    ontology: &Ontology,
    code: &'a [u64],
    made: &[Term],
) -> Outcome<(Term, &'a [u64])> {
    let record = code.split_first_chunk().and_then(|(&[kind, arity], rest)| {
        Some((kind, rest.split_at_checked(usize::try_from(arity).ok()?)?))
    });
    let (kind, (operands, rest)) =
        record.ok_or_else(|| Failure::invalid("it runs past the end of code"))?;
    let kind =
        u32::try_from(kind).map_err(|_| Failure::invalid(format!("there is no kind {kind}")))?;
    let operands = operands.iter().map(|&word| match word.checked_sub(FL0_RESULT) {
        None => Ok(Term::from_id(word as fl0_id)),
        Some(index) => {
            usize::try_from(index).ok().and_then(|i| made.get(i).copied()).ok_or_else(|| {
                Failure::invalid(format!("FL0_RESULT + {index} is not an earlier record"))
            })
        }
    });
    Ok((compound(ontology, kind, operands)?, rest))
}
