//! The three flat containers in which results of any size reach the host.

use std::fmt::{self, Display, Write};
use std::ptr::null;

use libc::c_char;

use super::boundary::{Failure, Outcome};
use super::codes::*;
use super::pointers::{optional, release};
use crate::{Axiom, Class, Node, Role, Term};

/// Something that the host knows as a 32-bit number.
pub(super) trait Number: Copy {
    fn number(self) -> u32;
}

macro_rules! numbers {
    ($($type:ty => $convert:expr,)*) => {$(
        impl Number for $type {
            fn number(self) -> u32 {
                $convert(self)
            }
        }
    )*};
}

numbers! {
    u32 => u32::from,
    Term => Term::id,
    Class => Class::id,
    Role => Role::id,
    Axiom => Axiom::id,
    Node => |node: Node| node.index() as u32,
    usize => |node: usize| node as u32,
}

impl<T: Number> Number for &T {
    fn number(self) -> u32 {
        (*self).number()
    }
}

impl<T: Number> Number for Option<T> {
    fn number(self) -> u32 {
        self.map_or(FL0_NONE, T::number)
    }
}

/// An array of ids or nodes.
pub struct fl0_list(Vec<u32>);

impl fl0_list {
    pub(super) fn of(items: impl IntoIterator<Item: Number>) -> Self {
        Self(items.into_iter().map(Number::number).collect())
    }
}

/// Rows of ids or nodes, stored end to end.
pub struct fl0_table {
    offsets: Vec<u64>,
    data: Vec<u32>,
}

impl fl0_table {
    pub(super) fn of(rows: impl Iterator<Item: IntoIterator<Item: Number>>) -> Self {
        Self::in_room(Vec::new(), rows)
    }

    /// As [`of`](Self::of), with the items in a vector that was allocated beforehand.
    pub(super) fn in_room(
        mut data: Vec<u32>,
        rows: impl Iterator<Item: IntoIterator<Item: Number>>,
    ) -> Self {
        let ends = rows.map(|row| {
            data.extend(row.into_iter().map(Number::number));
            data.len() as u64
        });
        Self { offsets: std::iter::once(0).chain(ends).collect(), data }
    }
}

/// UTF-8 strings, stored end to end.
pub struct fl0_texts {
    offsets: Vec<u64>,
    data: String,
}

impl fl0_texts {
    pub(super) fn of(texts: impl IntoIterator<Item: Display>) -> Outcome<Self> {
        let mut all = Self { offsets: vec![0], data: String::new() };
        for text in texts {
            write!(Fallible(&mut all.data), "{text}\0").map_err(|_| {
                Failure::new(FL0_MEMORY_LIMIT, "there is not enough memory for that much text")
            })?;
            all.offsets.push(all.data.len() as u64);
        }
        Ok(all)
    }
}

/// A string that fails to grow where a plain one would abort.
struct Fallible<'a>(&'a mut String);

impl Write for Fallible<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.0.push_str(text);
        Ok(())
    }
}

/// The offsets of a container with no rows.
static NO_ROWS: [u64; 1] = [0];

/// Gives the number of items, or 0 for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_list_count(list: *const fl0_list) -> usize {
    unsafe { optional(list) }.map_or(0, |list| list.0.len())
}

/// Gives the items, which belong to the list, or NULL for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_list_data(list: *const fl0_list) -> *const u32 {
    unsafe { optional(list) }.map_or(null(), |list| list.0.as_ptr())
}

/// Frees a list that is not borrowed. No other thread may be using it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_list_free(list: *mut fl0_list) {
    unsafe { release(list) }
}

/// Gives the number of rows, or 0 for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_table_count(table: *const fl0_table) -> usize {
    unsafe { optional(table) }.map_or(0, |table| table.offsets.len() - 1)
}

/// Gives one more offset than there are rows. Row i is the data from `offsets[i]` up to
/// `offsets[i + 1]`. The array belongs to the table. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_table_offsets(table: *const fl0_table) -> *const u64 {
    unsafe { optional(table) }.map_or(NO_ROWS.as_ptr(), |table| table.offsets.as_ptr())
}

/// Gives the items of all rows, which belong to the table, or NULL for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_table_data(table: *const fl0_table) -> *const u32 {
    unsafe { optional(table) }.map_or(null(), |table| table.data.as_ptr())
}

/// Frees a table that is not borrowed. No other thread may be using it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_table_free(table: *mut fl0_table) {
    unsafe { release(table) }
}

/// Gives the number of strings, or 0 for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_texts_count(texts: *const fl0_texts) -> usize {
    unsafe { optional(texts) }.map_or(0, |texts| texts.offsets.len() - 1)
}

/// Gives one string, terminated by NUL, or NULL if there is none with this index. It belongs to
/// `texts`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_texts_get(texts: *const fl0_texts, index: usize) -> *const c_char {
    match unsafe { optional(texts) } {
        Some(texts) if index < texts.offsets.len() - 1 => {
            texts.data[texts.offsets[index] as usize..].as_ptr().cast()
        }
        _ => null(),
    }
}

/// Gives one more offset than there are strings. String i and its terminator are the data from
/// `offsets[i]` up to `offsets[i + 1]`, which gives the length even of one that contains NUL. The
/// array belongs to `texts`. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_texts_offsets(texts: *const fl0_texts) -> *const u64 {
    unsafe { optional(texts) }.map_or(NO_ROWS.as_ptr(), |texts| texts.offsets.as_ptr())
}

/// Gives the bytes of all strings, which belong to `texts`, or NULL for NULL. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_texts_data(texts: *const fl0_texts) -> *const c_char {
    unsafe { optional(texts) }.map_or(null(), |texts| texts.data.as_ptr().cast())
}

/// Frees strings that are not borrowed. No other thread may be using them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_texts_free(texts: *mut fl0_texts) {
    unsafe { release(texts) }
}
