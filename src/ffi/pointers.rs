//! Every use of a pointer that came from the host.
//!
//! Each `unsafe fn` here needs its pointer to be NULL or valid as the header describes. `name` is
//! the parameter's name in the header, for messages.

use std::ffi::CStr;
use std::ptr::NonNull;
use std::sync::Arc;

use libc::c_char;

use super::boundary::{Failure, Outcome, guard};
use super::codes::fl0_status;

fn checked<T>(pointer: *const T, name: &str) -> Outcome<NonNull<T>> {
    match NonNull::new(pointer.cast_mut()) {
        None => Err(Failure::invalid(format!("{name} is NULL"))),
        Some(pointer) if pointer.is_aligned() => Ok(pointer),
        Some(_) => Err(Failure::invalid(format!("{name} is not aligned"))),
    }
}

fn checked_array<T>(pointer: *const T, count: usize, name: &str) -> Outcome<NonNull<T>> {
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::invalid(format!("{name} cannot have {count} items")));
    }
    if count == 0 { Ok(NonNull::dangling()) } else { checked(pointer, name) }
}

pub(super) unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Outcome<&'a T> {
    Ok(unsafe { checked(pointer, name)?.as_ref() })
}

pub(super) unsafe fn optional<'a, T>(pointer: *const T) -> Option<&'a T> {
    unsafe { pointer.as_ref() }
}

/// A share in a handle, which keeps it alive even if a callback frees it.
pub(super) unsafe fn retain<T>(pointer: *const T, name: &str) -> Outcome<Arc<T>> {
    checked(pointer, name)?;
    unsafe {
        Arc::increment_strong_count(pointer);
        Ok(Arc::from_raw(pointer))
    }
}

/// Hands a value to the host, which gives it back to [`release`].
pub(super) fn export<T>(value: T) -> *mut T {
    Arc::into_raw(Arc::new(value)).cast_mut()
}

pub(super) unsafe fn release<T>(pointer: *mut T) {
    if !pointer.is_null() {
        guard(|| {
            drop(unsafe { Arc::from_raw(pointer) });
            Ok(())
        });
    }
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, count: usize, name: &str) -> Outcome<&'a [T]> {
    Ok(unsafe { std::slice::from_raw_parts(checked_array(pointer, count, name)?.as_ptr(), count) })
}

pub(super) unsafe fn c_string<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a [u8]> {
    Ok(unsafe { CStr::from_ptr(checked(pointer, name)?.as_ptr()) }.to_bytes())
}

pub(super) fn utf8(bytes: &[u8]) -> Outcome<&str> {
    str::from_utf8(bytes).map_err(|error| {
        Failure::invalid(format!("the text is not valid UTF-8 at byte {}", error.valid_up_to()))
    })
}

/// Many texts in one buffer.
pub(super) struct PackedTexts<'a> {
    bytes: &'a [u8],
    offsets: &'a [u64],
}

impl<'a> PackedTexts<'a> {
    pub unsafe fn new(text: *const c_char, offsets: *const u64, count: usize) -> Outcome<Self> {
        let offset_count = if count == 0 { 0 } else { count.saturating_add(1) };
        let offsets = unsafe { array(offsets, offset_count, "offsets")? };
        if let Some(index) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
            return Err(Failure::invalid(format!("offsets[{index}] is greater than the next")));
        }
        let length = offsets.last().map_or(0, |&end| usize::try_from(end).unwrap_or(usize::MAX));
        Ok(Self { bytes: unsafe { array(text.cast(), length, "text")? }, offsets })
    }

    pub fn get(&self, index: usize) -> Outcome<&'a str> {
        utf8(&self.bytes[self.offsets[index] as usize..self.offsets[index + 1] as usize])
    }
}

/// An output. It is checked before the work begins and set after all of it has succeeded.
pub(super) struct Out<T>(Option<NonNull<T>>);

impl<T> Out<T> {
    pub unsafe fn new(pointer: *mut T, name: &str) -> Outcome<Self> {
        Ok(Self(Some(checked(pointer, name)?)))
    }

    pub unsafe fn optional(pointer: *mut T, name: &str) -> Outcome<Self> {
        if pointer.is_null() { Ok(Self(None)) } else { unsafe { Self::new(pointer, name) } }
    }

    pub fn set(self, value: T) {
        if let Some(pointer) = self.0 {
            unsafe { pointer.write(value) };
        }
    }
}

impl<T> Out<*mut T> {
    /// Makes a handle for `value`, unless the host does not want this output.
    pub fn set_new(self, value: T) {
        if self.0.is_some() {
            self.set(export(value));
        }
    }
}

/// The body of a function whose one output is a plain value or a borrowed pointer.
pub(super) unsafe fn give<T>(out: *mut T, body: impl FnOnce() -> Outcome<T>) -> fl0_status {
    guard(|| {
        let out = unsafe { Out::new(out, "out")? };
        body().map(|value| out.set(value))
    })
}

/// The body of a function whose one output is a new handle.
pub(super) unsafe fn give_new<T>(
    out: *mut *mut T,
    body: impl FnOnce() -> Outcome<T>,
) -> fl0_status {
    unsafe { give(out, || body().map(export)) }
}

/// The body of a function that fills the host's array, which may be one of its inputs.
pub(super) unsafe fn give_array<T: Copy>(
    out: *mut T,
    count: usize,
    body: impl FnOnce() -> Outcome<Vec<T>>,
) -> fl0_status {
    guard(|| {
        let out = checked_array(out, count, "out")?;
        let values = body()?;
        assert_eq!(values.len(), count);
        unsafe { out.as_ptr().copy_from_nonoverlapping(values.as_ptr(), count) };
        Ok(())
    })
}
