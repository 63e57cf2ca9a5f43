//! A model with witnesses.

use std::ptr::null_mut;

use super::boundary::guard;
use super::codes::*;
use super::containers::{fl0_list, fl0_table};
use super::control::fl0_control;
use super::pointers::{Out, export, give, handle, release};
use super::query::query_about;
use super::reasoner::fl0_reasoner;
use crate::{Element, Example};

/// A model of the axioms, as a finite graph. Its elements count up from 0, and each has a row in
/// every table.
pub struct fl0_example {
    labels: [fl0_table; 2],
    ranges: [fl0_table; 2],
    neighbours: [fl0_table; 2],
    flags: fl0_list,
    is_truncated: bool,
}

impl fl0_example {
    fn new(example: &Example) -> Self {
        let all = || example.elements().iter();
        let ranges = |inside: bool| {
            fl0_table::of(all().map(|one| {
                one.ranges().iter().filter(move |range| range.1 == inside).map(|range| range.0)
            }))
        };
        let flags = |one: &Element| {
            u32::from(one.is_value()) * FL0_ELEMENT_VALUE
                + u32::from(one.is_cut()) * FL0_ELEMENT_CUT
        };
        Self {
            labels: [
                fl0_table::of(all().map(Element::classes)),
                fl0_table::of(all().map(Element::individuals)),
            ],
            ranges: [ranges(true), ranges(false)],
            neighbours: [
                fl0_table::of(all().map(|one| one.neighbours().iter().map(|edge| edge.1))),
                fl0_table::of(all().map(|one| one.neighbours().iter().map(|edge| edge.0))),
            ],
            flags: fl0_list::of(all().map(flags)),
            is_truncated: example.is_truncated(),
        }
    }
}

unsafe fn lend(
    example: *const fl0_example,
    [first, second]: [(*mut *const fl0_table, &str); 2],
    get: fn(&fl0_example) -> &[fl0_table; 2],
) -> fl0_status {
    guard(|| unsafe {
        let tables = get(handle(example, "example")?);
        let (first, second) = (Out::new(first.0, first.1)?, Out::new(second.0, second.1)?);
        first.set(&tables[0]);
        second.set(&tables[1]);
        Ok(())
    })
}

/// Gives a model whose element 0 is in the concept `term`, cut off at `max_elements`, or NULL if
/// none is found. To see why `sub` is not subsumed by `sup`, ask for `sub` and not `sup`.
///
/// Query. Free the example with `fl0_example_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_example(
    reasoner: *const fl0_reasoner,
    term: fl0_id,
    max_elements: usize,
    control: *const fl0_control,
    out: *mut *mut fl0_example,
) -> fl0_status {
    unsafe {
        give(out, || {
            let found =
                query_about(reasoner, [term], control, |r, [t], c| r.example(t, max_elements, c))?;
            Ok(found.map_or(null_mut(), |example| export(fl0_example::new(&example))))
        })
    }
}

/// Frees an example and all that was borrowed from it. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_free(example: *mut fl0_example) {
    unsafe { release(example) }
}

/// Gives, for each element, its classes and the individuals that name it.
///
/// Any thread. The tables belong to the example.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_labels(
    example: *const fl0_example,
    classes: *mut *const fl0_table,
    individuals: *mut *const fl0_table,
) -> fl0_status {
    unsafe {
        lend(example, [(classes, "classes"), (individuals, "individuals")], |own| &own.labels)
    }
}

/// Gives, for each data value, the data ranges that it lies inside and outside of.
///
/// Any thread. The tables belong to the example.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_ranges(
    example: *const fl0_example,
    inside: *mut *const fl0_table,
    outside: *mut *const fl0_table,
) -> fl0_status {
    unsafe { lend(example, [(inside, "inside"), (outside, "outside")], |own| &own.ranges) }
}

/// Gives two tables of the same shape: the neighbours of each element, and the properties or inverses
/// of properties that lead to them.
///
/// Any thread. The tables belong to the example.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_neighbours(
    example: *const fl0_example,
    elements: *mut *const fl0_table,
    properties: *mut *const fl0_table,
) -> fl0_status {
    unsafe {
        lend(example, [(elements, "elements"), (properties, "properties")], |own| &own.neighbours)
    }
}

/// Gives, for each element, a set of the bits `FL0_ELEMENT_VALUE` and `FL0_ELEMENT_CUT`.
///
/// Any thread. The list belongs to the example.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_flags(
    example: *const fl0_example,
    out: *mut *const fl0_list,
) -> fl0_status {
    unsafe { give(out, || Ok(&raw const handle(example, "example")?.flags)) }
}

/// Tells whether elements were left out to keep to `max_elements`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_example_is_truncated(
    example: *const fl0_example,
    out: *mut bool,
) -> fl0_status {
    unsafe { give(out, || Ok(handle(example, "example")?.is_truncated)) }
}
