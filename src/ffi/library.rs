//! The version, the last error, and the names of codes.

use std::ffi::{CStr, CString};
use std::sync::LazyLock;

use libc::c_char;

use super::boundary::last_error;
use super::codes::*;
use super::kinds::fl0_kind;
use crate::Kind;

/// The version of the library that is running: major * 1000000 + minor * 1000 + patch.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_version() -> u32 {
    FL0_VERSION_MAJOR * 1_000_000 + FL0_VERSION_MINOR * 1000 + FL0_VERSION_PATCH
}

/// The version of the library that is running, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_version_string() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Whether this build can read and write OWL. One that cannot contains no LGPL code.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_has_owl() -> bool {
    cfg!(feature = "owl")
}

/// Why the last failed call on this thread failed, or "" if none has. The string belongs to the
/// library and lasts until another call fails on this thread, or the thread ends.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_last_error() -> *const c_char {
    last_error()
}

fn name_in(names: &[&'static CStr], code: u32) -> *const c_char {
    names.get(code as usize).copied().unwrap_or(c"").as_ptr()
}

/// The name of a status, such as "FL0_TIMED_OUT", or "" if there is none. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_status_name(status: fl0_status) -> *const c_char {
    const NAMES: &[&CStr] = &[
        c"FL0_OK",
        c"FL0_INVALID_ARGUMENT",
        c"FL0_CANCELLED",
        c"FL0_TIMED_OUT",
        c"FL0_MEMORY_LIMIT",
        c"FL0_INPUT_LIMIT",
        c"FL0_BUSY",
        c"FL0_IO_ERROR",
        c"FL0_SYNTAX_ERROR",
        c"FL0_REFUSED",
        c"FL0_UNSUPPORTED",
        c"FL0_INTERNAL_ERROR",
    ];
    name_in(NAMES, status)
}

/// The name of a kind, such as "SubClassOf", or "" if there is none. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_kind_name(kind: fl0_kind) -> *const c_char {
    static NAMES: LazyLock<Vec<CString>> = LazyLock::new(|| {
        let name = |code| Kind::from_code(code).map_or("", Kind::name);
        (0..=u8::MAX).map(|code| CString::new(name(code.into())).unwrap_or_default()).collect()
    });
    NAMES.get(kind as usize).map_or(c"", CString::as_c_str).as_ptr()
}

/// The name of a fragment, such as "Horn-FL0", or "" if there is none. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn fl0_fragment_name(fragment: fl0_fragment) -> *const c_char {
    name_in(&[c"Horn-FL0", c"FL0", c"Horn-FL⊥", c"Horn-FL⊥+", c"FL⊥"], fragment)
}
