//! The output formats. Each depends on names alone for its order, so it is the same from run to run.

pub mod escape;
pub mod facts;
pub mod hierarchy;
pub mod model;
pub mod model_json;
pub mod names;
pub mod ontology;
mod outline;
pub mod page;
pub mod pairs;
pub mod picture;
pub mod realization;
pub mod spelling;
pub mod svg;
pub mod taxonomy;

use std::io::{self, Write};

use crate::cli::args::TaxonomyFormat;
use crate::cli::output::Out;

/// What a result that is not proven complete says of itself. No format needs it escaped.
pub const INCOMPLETE_NOTE: &str = "This result is incomplete: some consequences may be missing.";

pub fn writer(format: TaxonomyFormat) -> fn(&hierarchy::Hierarchy<'_>, &mut Out) -> io::Result<()> {
    match format {
        TaxonomyFormat::Ofn => ontology::functional,
        TaxonomyFormat::Owx => ontology::owl_xml,
        TaxonomyFormat::Ttl => ontology::turtle,
        TaxonomyFormat::Json => taxonomy::json,
        TaxonomyFormat::Tree => taxonomy::tree,
        TaxonomyFormat::Dot => taxonomy::dot,
        TaxonomyFormat::Pairs => pairs::all,
    }
}

pub fn json(value: &serde_json::Value, out: &mut Out) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// Starts a JSON document with what is certain of it, up to the first item of its list.
fn open_json(is_consistent: bool, complete: bool, list: &str, out: &mut Out) -> io::Result<()> {
    let consistent = match (is_consistent, complete) {
        (false, _) => "no",
        (true, true) => "yes",
        (true, false) => "unknown",
    };
    write!(out, "{{\n\"consistent\": \"{consistent}\",\n\"complete\": {complete},\n\"{list}\": [")
}

/// Writes the parts one after another, which is several times faster than `write!`.
#[inline]
pub fn put<const N: usize>(out: &mut Out, parts: [&str; N]) -> io::Result<()> {
    parts.iter().try_for_each(|part| out.write_all(part.as_bytes()))
}
