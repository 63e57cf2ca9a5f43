//! Reading documents, through the public API.

#![cfg(feature = "owl")]

mod annotations;
mod canonical;
mod corpus;
mod damage;
mod errors;
mod formats;
mod horned;
mod imports;
mod json;
mod labels;
mod limits;
mod mistakes;
mod obo;
mod owlapi;
mod places;
mod questions;
mod rdf;
mod rules;
mod syntaxes;
mod untidy;

use std::collections::BTreeSet;

use fl0::owl::{Document, Loader};
use fl0::{Control, Kind};

use self::canonical::canonical;

/// One ontology with every construct. The OWL API wrote all but the first, from the first.
const SAMPLES: [(&str, &str); 5] = [
    ("ofn", include_str!("data/everything.ofn")),
    ("rdf", include_str!("data/everything.rdf")),
    ("ttl", include_str!("data/everything.ttl")),
    ("owx", include_str!("data/everything.owx")),
    ("omn", include_str!("data/everything.omn")),
];
const OBO_SAMPLE: &str = include_str!("data/everything.obo");

fn try_load(bytes: impl AsRef<[u8]>) -> fl0::Result<Document> {
    Loader::new().load_bytes(bytes.as_ref(), &Control::new())
}

#[track_caller]
fn load(bytes: impl AsRef<[u8]>) -> Document {
    try_load(bytes).unwrap()
}

#[track_caller]
fn axioms(bytes: impl AsRef<[u8]>) -> BTreeSet<String> {
    canonical(&load(bytes).ontology)
}

fn count(document: &Document, kind: Kind) -> usize {
    document.ontology.axioms().filter(|&axiom| document.ontology.kind(axiom) == kind).count()
}

#[track_caller]
fn assert_same(got: &BTreeSet<String>, expected: &BTreeSet<String>, what: &str) {
    let extra: Vec<_> = got.difference(expected).take(5).collect();
    let missing: Vec<_> = expected.difference(got).take(5).collect();
    assert!(
        extra.is_empty() && missing.is_empty(),
        "{what}\nextra: {extra:#?}\nmissing: {missing:#?}"
    );
}

/// Checks that a document says just what these axioms in functional syntax say.
#[track_caller]
fn assert_reads(document: &str, expected: &str) {
    assert_same(&axioms(document), &axioms(ofn(expected)), document);
}

// Each of these wraps a body in a document whose default namespace is `urn:x#`.

fn ofn(body: &str) -> String {
    format!("Prefix(:=<urn:x#>)\nOntology(\n{body}\n)\n")
}

fn ttl(body: &str) -> String {
    format!("@prefix : <urn:x#> .\n{body}\n")
}

fn omn(body: &str) -> String {
    format!("Prefix: : <urn:x#>\nOntology:\n{body}\n")
}

fn owx(body: &str) -> String {
    format!(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='urn:x'>\n{body}\n</Ontology>\n"
    )
}

fn rdfxml(body: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xml:base='urn:x' \
         xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#' xmlns='urn:x#' \
         xmlns:owl='http://www.w3.org/2002/07/owl#'>\n{body}\n</rdf:RDF>\n"
    )
}
