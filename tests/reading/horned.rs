//! Our own readers against horned-owl's, whose result comes back to us as OWL/XML.

use std::collections::BTreeSet;

use fl0::Control;
use fl0::owl::{Loader, Syntax};
use horned_owl::io::{
    InputFormat, ParserConfiguration, RDFParserConfiguration, obo, ofn, owx, rdf,
};
use horned_owl::model::{RcAnnotatedComponent, RcStr};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use horned_owl::ontology::set::SetOntology;

use crate::canonical::canonical;
use crate::{SAMPLES, assert_same};

/// What horned-owl reads, and whether it says that it read everything. `None` if it refuses.
fn by_horned_owl(mut bytes: &[u8], syntax: Syntax) -> Option<(SetOntology<RcStr>, bool)> {
    let settings = ParserConfiguration::<RcStr>::default();
    let extension = match syntax {
        Syntax::Functional => return Some((ofn::reader::read(&mut bytes, settings).ok()?.0, true)),
        Syntax::Obo => return Some((obo::reader::read(&mut bytes, settings).ok()?.0, true)),
        Syntax::RdfXml => "owl",
        Syntax::Turtle | Syntax::NTriples => "ttl",
        _ => return None,
    };
    let Ok(InputFormat::Rdf(format)) = extension.parse() else { unreachable!() };
    let settings = RDFParserConfiguration { common: settings, format };
    let (ontology, rest) =
        rdf::reader::read::<_, RcAnnotatedComponent, _, _>(&mut bytes, settings).ok()?;
    Some((ontology.into(), rest.is_complete()))
}

/// Compares the two readings, and tells whether there were two.
pub fn compare(bytes: &[u8], name: &str) -> bool {
    let read = |bytes: &[u8]| {
        Loader::new().ignore_imports(true).load_bytes(bytes, &Control::new()).unwrap()
    };
    let mut document = read(bytes);
    // In OBO, horned-owl ignores qualifiers and chains, and renames relations by other rules.
    let disputed = ["xref:", "_chain:", "transitive_over:", "owl-axioms:", "=\""];
    let text = String::from_utf8_lossy(bytes);
    let plain: String = text
        .split_inclusive('\n')
        .filter(|line| !disputed.iter().any(|part| line.contains(part)))
        .collect();
    let bytes = if document.syntax == Syntax::Obo {
        document = read(plain.as_bytes());
        plain.as_bytes()
    } else {
        bytes
    };
    let Some((ontology, is_complete)) = by_horned_owl(bytes, document.syntax) else { return false };
    let ontology: RcComponentMappedOntology = ontology.into();
    let theirs =
        canonical(&read(&owx::writer::write(Vec::new(), &ontology, None).unwrap()).ontology);
    let mut ours: BTreeSet<_> = canonical(&document.ontology);
    if !is_complete {
        ours.retain(|axiom| theirs.contains(axiom));
    }
    assert_same(&ours, &theirs, name);
    true
}

#[test]
fn the_samples_are_read_alike() {
    for (name, text) in &SAMPLES[..3] {
        assert!(compare(text.as_bytes(), name), "{name}");
    }
}
