//! Opens one document, and gives it to the reader of its syntax.

use std::fs::File;
use std::path::Path;

use super::origin::Origin;
use super::sink::{Header, Sink};
use super::text::Text;
use super::{detect, functional, iri, manchester, obo, owlxml, rdf};
use crate::control::Monitor;
use crate::owl::{Format, Syntax};
use crate::{Error, Result};

/// The most JSON-LD that is parsed for a first look at a file.
const GLANCE: usize = 128 << 10;

/// The limits on what a document may hold.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub max_depth: u32,
    pub max_entity_expansion: u64,
    pub max_size: u64,
}

impl Bounds {
    pub fn sink(&self) -> Sink {
        Sink::new(self.max_depth, self.max_entity_expansion)
    }

    pub fn open<'a>(&self, path: &Path, monitor: &'a Monitor<'a>) -> Result<Text<'a>> {
        let origin = Origin(path.display().to_string());
        let file = File::open(path).map_err(|error| origin.io(&error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let mut text = Text::open(file, origin, (size, self.max_size), monitor)?;
        text.base = iri::of_file(path);
        Ok(text)
    }

    /// What a file says about itself, in its first block or in all of it.
    pub fn header_of(&self, path: &Path, whole: bool, monitor: &Monitor<'_>) -> Result<Header> {
        let (mut sink, quiet) = (self.sink(), monitor.quiet());
        let result = self.open(path, &quiet).and_then(|mut text| {
            let is_partial = !whole && !text.is_last();
            let format = detect::detect(&mut text, None)?;
            let is_rdf =
                matches!(format.syntax(), Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
            sink.header.may_go_on = is_partial && (is_rdf || format == Format::OboGraphs);
            if !whole && format == Format::JsonLd {
                (sink.header.may_go_on, sink.header.is_costly) = (true, true);
                sink.max_entity_expansion = sink.max_entity_expansion.min(GLANCE as u64);
                if is_partial || text.block().len() > GLANCE {
                    return Ok(format);
                }
            }
            if !whole {
                text.cut_off();
            }
            read(text, None, &mut sink, &mut Pending::default())
        });
        // Whatever else is wrong with the file is reported if it is ever imported.
        match result {
            Err(stop @ (Error::Cancelled | Error::TimedOut(_))) => Err(stop),
            _ => Ok(sink.header),
        }
    }
}

/// The documents whose axioms depend on what the others declare.
#[derive(Default)]
pub struct Pending {
    obo: Vec<obo::Pending>,
    rdf: Vec<rdf::Pending>,
}

impl Pending {
    /// `beside` has the data, which comes last: by then the others have shown what each property is.
    pub fn translate(mut self, beside: Self, sink: &mut Sink, monitor: &Monitor<'_>) -> Result<()> {
        self.obo.extend(beside.obo);
        obo::translate(self.obo, sink, monitor)?;
        self.rdf.into_iter().try_for_each(|document| document.translate(sink, monitor, false))?;
        beside.rdf.into_iter().try_for_each(|document| document.translate(sink, monitor, true))
    }
}

pub fn read(
    mut text: Text<'_>,
    chosen: Option<Format>,
    sink: &mut Sink,
    pending: &mut Pending,
) -> Result<Format> {
    sink.begin(&text.origin);
    let result = detect::settle(&mut text, chosen)
        .and_then(|format| parse(&mut text, format, sink, pending));
    sink.warnings.extend(text.warning());
    text.unless_conflict(result)
}

fn parse(
    text: &mut Text<'_>,
    mut format: Format,
    sink: &mut Sink,
    pending: &mut Pending,
) -> Result<Format> {
    match format {
        Format::Syntax(Syntax::Functional) => functional::read(text, sink, false)?,
        Format::Syntax(Syntax::OwlXml) => owlxml::read(text, sink)?,
        Format::Syntax(Syntax::Manchester) => manchester::read(text, sink)?,
        Format::Syntax(Syntax::Obo) => pending.obo.push(obo::read(text, sink)?),
        Format::OboGraphs => obo::graphs::read(text, sink)?,
        _ => pending.rdf.push(rdf::read(text, sink, &mut format)?),
    }
    Ok(format)
}
