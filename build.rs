//! Gives the shared library its versioned name.

use std::env;

/// Goes up only when a release breaks programs that were linked against the one before. The
/// Makefile reads it from this line.
const ABI_VERSION: u32 = 0;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let system = env::var("CARGO_CFG_TARGET_OS").unwrap_or_default();
    if matches!(&*system, "linux" | "freebsd") {
        // Not `rustc-cdylib-link-arg`: cargo passes that on, and the shared library of a crate that
        // depends on this one would take our name.
        println!("cargo::rustc-link-arg=-Wl,-soname,libfl0.so.{ABI_VERSION}");
        // The destructors of thread-local data can outlive a `dlclose`.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
    }
}
