//! Our own readers against horned-owl's, and the way between its types and ours.

use std::collections::BTreeSet;

use fl0::owl::{Loader, QueryParser, Syntax, horned};
use fl0::{Control, Kind, Reasoner};
use horned_owl::io::{InputFormat, ParserConfiguration, RDFParserConfiguration, obo, ofn, rdf};
use horned_owl::model::{AnnotatedComponent, Build, RcAnnotatedComponent, RcStr};
use horned_owl::ontology::set::SetOntology;

use crate::canonical::canonical;
use crate::{SAMPLES, assert_same, count, load};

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
    let theirs = Loader::new().ignore_imports(true).load_horned(&ontology, &Control::new());
    let theirs = canonical(&theirs.unwrap().ontology);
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

#[test]
fn every_construct_goes_to_a_component_and_back() {
    let (ontology, build) = (load(SAMPLES[0].1).ontology, Build::new_arc());
    let mut components = Vec::new();
    for axiom in ontology.axioms() {
        let component = horned::to_component(&ontology, axiom, &build).unwrap();
        assert_eq!(horned::to_axiom(&ontology, &component), Ok(Some(axiom)));
        components.push(AnnotatedComponent::from(component));
    }
    let again = Loader::new().load_horned(&components, &Control::new()).unwrap();
    assert_same(&canonical(&again.ontology), &canonical(&ontology), "loaded");
}

#[test]
fn a_justification_is_made_of_the_components_that_were_given() {
    let text = crate::ofn(
        "<urn:main> Import(<urn:gone>) SubClassOf(:A ObjectSomeValuesFrom(:r :B)) \
         ObjectPropertyDomain(:r :C) SubClassOf(:B :C) \
         AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> :A \"an a\")",
    );
    let (theirs, control) =
        (by_horned_owl(text.as_bytes(), Syntax::Functional).unwrap().0, Control::new());
    let document = Loader::new().load_horned(&theirs, &control).unwrap();
    assert_eq!(document.iri.as_deref(), Some("urn:main"));
    assert_eq!(count(&document, Kind::MissingImport), 1);
    let [sub, sup] =
        ["'an a'", "C"].map(|name| QueryParser::new(&document.ontology).concept(name).unwrap());
    let (reasoner, build) = (Reasoner::new(document.ontology), Build::new_rc());
    let why = reasoner.explain(sub, sup, 1, &control).unwrap().remove(0);
    assert_eq!(why.axioms().len(), 2);
    for &axiom in why.axioms() {
        let component = horned::to_component(reasoner.ontology(), axiom, &build).unwrap();
        assert!((&theirs).into_iter().any(|given| given.component == component), "{component:?}");
    }
}

#[test]
fn what_horned_owl_cannot_hold_is_an_error() {
    let nested = |depth| {
        format!("SubClassOf(:A {}:B{})", "ObjectComplementOf(".repeat(depth), ")".repeat(depth))
    };
    let convert = |text: &str| {
        let ontology = load(crate::ofn(text)).ontology;
        horned::to_component(&ontology, ontology.axioms().next().unwrap(), &Build::new_rc())
    };
    assert!(convert(&nested(200)).is_ok());
    for text in [
        &nested(202),
        "SubClassOf(:A ObjectMinCardinality(4294967296 :r))",
        "DataPropertyRange(:d DatatypeRestriction(xsd:int :own \"1\"))",
        "DLSafeRule(Body() Head(DataPropertyAtom(:d :a \"1\")))",
    ] {
        assert!(convert(text).unwrap_err().to_string().contains("cannot hold"), "{text}");
    }
}
