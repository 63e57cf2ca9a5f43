//! Encodings, line ends, compression and entities.

use std::io::{Read, Write};

use fl0::Control;
use fl0::owl::Loader;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::canonical::canonical;
use crate::{
    OBO_SAMPLE, SAMPLES, assert_reads, assert_same, axioms, load, ofn, omn, owx, rdfxml, ttl,
};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The ways of saving a text that do not change it.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let (first, second) = text.as_bytes().split_at(text.len() / 2);
    vec![
        ("byte-order mark", marked.clone().into()),
        ("CR LF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines first", format!("\n \n{text}").into()),
        ("end-of-file mark", format!("{text}\x1a").into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16LE, unmarked", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE, unmarked", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip twice", gzip(&gzip(text.as_bytes()))),
        ("gzip in two members", [gzip(first), gzip(second)].concat()),
    ]
}

#[test]
fn the_way_of_saving_changes_nothing() {
    for (name, text) in SAMPLES.into_iter().chain([("obo", OBO_SAMPLE)]) {
        for (variant, bytes) in variants(text) {
            assert_same(&axioms(bytes), &axioms(text), &format!("{name}, {variant}"));
        }
    }
}

#[test]
fn a_nul_after_a_name_is_no_part_of_it() {
    for text in [
        ofn("SubClassOf(:A\0 :B)"),
        ttl(":A\0 rdfs:subClassOf :B ."),
        omn("Class: A\0 SubClassOf: B"),
    ] {
        assert_reads(&text, "SubClassOf(:A :B)");
    }
}

#[test]
fn the_end_of_a_block_may_fall_anywhere() {
    let body = "SubClassOf\r\n(:é DataHasValue(:d \"a\r\n\\\"b\"\r\n^^xsd:token))";
    let expected = axioms(ofn(&body.replace('\r', "")));
    // Blocks have 64 KiB, and the first two are read at once.
    for padding in (1..=3).flat_map(|blocks| (blocks << 16) - 90..blocks << 16) {
        let comments = format!(
            "{}#{}\n",
            format!("#{:62}\n", "").repeat(padding / 64),
            " ".repeat(padding % 64)
        );
        assert_same(&axioms(ofn(&(comments + body))), &expected, &padding.to_string());
    }
}

#[test]
fn a_stream_may_come_in_drops() {
    struct Drops<'a>(&'a [u8]);
    impl Read for Drops<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.by_ref().take(1).read(buffer)
        }
    }
    let packed = gzip(SAMPLES[1].1.as_bytes());
    let document = Loader::new().load_reader(Drops(&packed), "pipe", &Control::new()).unwrap();
    assert_same(&canonical(&document.ontology), &axioms(SAMPLES[0].1), "drops");
}

#[test]
fn a_declared_encoding_is_used_and_a_guessed_one_is_reported() {
    let declared = format!(
        "<?xml version='1.0' encoding='windows-1251'?>{}",
        rdfxml("<owl:Class rdf:about='#кот'/>")
    );
    let document = load(encoding_rs::WINDOWS_1251.encode(&declared).0);
    assert_eq!(
        (canonical(&document.ontology), document.warnings),
        (axioms(ofn("Declaration(Class(:кот))")), vec![])
    );

    let text = ofn("Declaration(Class(:crème))");
    let document = load(encoding_rs::WINDOWS_1252.encode(&text).0);
    assert_eq!(canonical(&document.ontology), axioms(text));
    assert!(document.warnings[0].starts_with("<buffer>:3: bytes that are not UTF-8"));
}

#[test]
fn entities_are_expanded_however_they_are_declared() {
    let prolog = "<!-- <html> --><!DOCTYPE x SYSTEM 'never.dtd' [ <!-- it's > here ] --> <!ENTITY full '&scheme;x&#35;'>\n\
                  <!ENTITY % ignored \"<a>\"> <!ENTITY scheme \"urn:\"> <!ENTITY scheme 'second'> ]>";
    for body in [
        rdfxml("<owl:Class rdf:about='&full;A'/>"),
        owx("<Declaration><Class IRI='&full;A'/></Declaration>"),
    ] {
        assert_reads(&format!("{prolog}{body}"), "Declaration(Class(:A))");
    }
}

#[test]
fn entities_may_hold_declarations_and_elements() {
    let prolog = "<!DOCTYPE x [<!ENTITY % inner \"<!ENTITY x 'urn:x#'>\"> <!ENTITY % outer '%inner;'> %outer;\n\
                  <!ENTITY b \"&#60;Class IRI='&x;B&#38;#38;'/>\"> <!ENTITY both \"<Class IRI='#A'/> &b;\">]>";
    let body = owx("<SubClassOf>&both;</SubClassOf><SubClassOf>&b;<Class IRI='#C'/></SubClassOf>");
    assert_reads(&format!("{prolog}{body}"), "SubClassOf(:A :B&) SubClassOf(:B& :C)");
}

#[test]
fn a_node_after_stray_text_in_an_annotation_is_read() {
    for name in ["owl:Class", "rdf:Description"] {
        let node = format!("<{name} rdf:about='#C'><rdfs:subClassOf rdf:resource='#B'/></{name}>");
        let body = format!(
            "<rdf:Description rdf:about='#A'><rdfs:seeAlso>see {node}</rdfs:seeAlso></rdf:Description>"
        );
        assert_reads(&rdfxml(&body), "SubClassOf(:C :B)");
    }
}
