//! Queries from text, and axioms as text. Without the feature `owl` these calls only refuse.

use libc::c_char;

use super::boundary::Outcome;
use super::codes::*;
use super::containers::{fl0_list, fl0_texts};
use super::ids;
use super::loader::fl0_document;
use super::pointers::{c_string, give, give_new, optional, utf8};
use super::reasoner::{fl0_reasoner, with_terms};
use crate::{Axiom, Ontology};

type Prefixes = [(String, String)];

#[cfg(feature = "owl")]
mod owl {
    use super::*;
    use crate::ffi::boundary::Failure;
    use crate::owl::{QueryParser, write_axioms};

    pub fn concept(ontology: &Ontology, prefixes: &Prefixes, text: &str) -> Outcome<fl0_id> {
        Ok(QueryParser::new(ontology).prefixes(prefixes).concept(text)?.id())
    }

    pub fn role(ontology: &Ontology, prefixes: &Prefixes, text: &str) -> Outcome<fl0_id> {
        Ok(QueryParser::new(ontology).prefixes(prefixes).role(text)?.id())
    }

    pub fn axioms(ontology: &Ontology, prefixes: &Prefixes, text: &str) -> Outcome<Vec<Axiom>> {
        Ok(QueryParser::new(ontology).prefixes(prefixes).axioms(text)?)
    }

    /// A buffer that fails to grow where a plain one would abort.
    struct Buffer(Vec<u8>);

    impl std::io::Write for Buffer {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.try_reserve(bytes.len())?;
            self.0.write(bytes)
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    pub fn document(ontology: &Ontology, axioms: &[Axiom]) -> Outcome<fl0_texts> {
        let mut buffer = Buffer(Vec::new());
        write_axioms(ontology, axioms, &mut buffer).map_err(|error| match error.kind() {
            std::io::ErrorKind::OutOfMemory => Failure::new(FL0_MEMORY_LIMIT, error.to_string()),
            _ => Failure::invalid(error.to_string()),
        })?;
        fl0_texts::of([utf8(&buffer.0)?])
    }
}

#[cfg(not(feature = "owl"))]
mod owl {
    pub use {concept as axioms, concept as role};

    use super::*;
    use crate::ffi::boundary::Failure;

    pub fn concept<T>(_: &Ontology, _: &Prefixes, _: &str) -> Outcome<T> {
        Err(Failure::without_owl())
    }

    pub fn document(_: &Ontology, _: &[Axiom]) -> Outcome<fl0_texts> {
        Err(Failure::without_owl())
    }
}

unsafe fn parse<T>(
    reasoner: *const fl0_reasoner,
    text: *const c_char,
    document: *const fl0_document,
    read: fn(&Ontology, &Prefixes, &str) -> Outcome<T>,
) -> Outcome<T> {
    unsafe {
        let text = utf8(c_string(text, "text")?)?;
        let prefixes = optional(document).map_or(&[][..], |document| &document.prefixes);
        with_terms(reasoner, |ontology| read(ontology, prefixes, text))
    }
}

/// Gives the concept that `text` describes in Manchester syntax, such as "Animal and eats only
/// Plant". A name is an IRI in angle brackets, a prefixed name, a unique local name or a quoted
/// label. `document` supplies prefixes, and may be NULL. A fault in the text is
/// `FL0_INVALID_ARGUMENT`, and a build without OWL returns `FL0_UNSUPPORTED`.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_parse_concept(
    reasoner: *const fl0_reasoner,
    text: *const c_char,
    document: *const fl0_document,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { give(out, || parse(reasoner, text, document, owl::concept)) }
}

/// As `fl0_reasoner_parse_concept`, for the name of a role.
///
/// Term call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_parse_role(
    reasoner: *const fl0_reasoner,
    text: *const c_char,
    document: *const fl0_document,
    out: *mut fl0_id,
) -> fl0_status {
    unsafe { give(out, || parse(reasoner, text, document, owl::role)) }
}

/// Lists the axioms that `text` describes in Manchester syntax, one statement to a line, such as
/// "Cow SubClassOf eats only Plant" or "daisy Type Cow". This asserts nothing. Names and `document`
/// are as in `fl0_reasoner_parse_concept`, and an IRI or prefixed name outside an expression may be
/// new. A fault in the text is `FL0_SYNTAX_ERROR`.
///
/// Term call. Free the list with `fl0_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_parse_axioms(
    reasoner: *const fl0_reasoner,
    text: *const c_char,
    document: *const fl0_document,
    out: *mut *mut fl0_list,
) -> fl0_status {
    unsafe {
        give_new(out, || {
            parse::<Vec<Axiom>>(reasoner, text, document, owl::axioms).map(fl0_list::of)
        })
    }
}

/// Gives one string: a document in OWL functional syntax with these `count` axioms, one to a line.
/// A build without OWL returns `FL0_UNSUPPORTED`.
///
/// Term call. Free the result with `fl0_texts_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_reasoner_write(
    reasoner: *const fl0_reasoner,
    axioms: *const fl0_id,
    count: usize,
    out: *mut *mut fl0_texts,
) -> fl0_status {
    let write = |ontology: &Ontology| {
        let axioms = unsafe { ids::all(ontology, (axioms, count, "axioms"), ids::any_axiom)? };
        owl::document(ontology, &axioms)
    };
    unsafe { give_new(out, || with_terms(reasoner, write)) }
}
