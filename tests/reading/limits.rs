//! The limits on input, and those of a call.

use std::io::Read;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use fl0::owl::Loader;
use fl0::{Cancel, Control, Error, InputLimit, Kind, Ontology, Stage};

use crate::untidy::gzip;
use crate::{count, load, ofn, omn, owx, rdfxml, try_load, ttl};

/// `A ⊑ ∀r.….∀r.B` in each syntax.
fn nested(depth: usize) -> [String; 8] {
    let wrap = |open: &str, inner: &str, close: &str| {
        [&open.repeat(depth), inner, &close.repeat(depth)].concat()
    };
    let functional = format!("SubClassOf(:A {})", wrap("ObjectAllValuesFrom(:r ", ":B", ")"));
    let flat: String = (0..depth)
        .map(|n| format!("_:n{n} owl:onProperty :r; owl:allValuesFrom _:n{} .\n", n + 1))
        .collect();
    [
        ofn(&functional),
        format!("format-version: 1.2\nowl-axioms: {}\n", ofn(&functional).replace('\n', "\\n")),
        ttl(&format!(
            ":A rdfs:subClassOf {} .",
            wrap("[owl:onProperty :r; owl:allValuesFrom ", ":B", "]")
        )),
        ttl(&format!(
            ":A rdfs:subClassOf _:n0 .\n{}",
            flat.replace(&format!("_:n{depth} ."), ":B .")
        )),
        omn(&format!("Class: A SubClassOf: {}", wrap("r only (", "B", ")"))),
        omn(&format!("Class: A SubClassOf: {}", wrap("r only ", "B", ""))),
        owx(&format!(
            "<SubClassOf><Class IRI='#A'/>{}</SubClassOf>",
            wrap(
                "<ObjectAllValuesFrom><ObjectProperty IRI='#r'/>",
                "<Class IRI='#B'/>",
                "</ObjectAllValuesFrom>"
            )
        )),
        rdfxml(&format!(
            "<owl:Class rdf:about='#A'><rdfs:subClassOf>{}</rdfs:subClassOf></owl:Class>",
            wrap(
                "<owl:Restriction><owl:onProperty rdf:resource='#r'/><owl:allValuesFrom>",
                "<owl:Class rdf:about='#B'/>",
                "</owl:allValuesFrom></owl:Restriction>"
            )
        )),
    ]
}

fn limit_of<T>(result: fl0::Result<T>) -> Option<(InputLimit, u64)> {
    match result {
        Err(Error::InputLimit { limit, max, .. }) => Some((limit, max)),
        _ => None,
    }
}

#[test]
fn the_deepest_expression_is_read_on_a_small_stack() {
    let depth = Ontology::DEFAULT_MAX_DEPTH as usize;
    let work = move || {
        for text in nested(depth) {
            let ontology = load(&text).ontology;
            let role = ontology.role("urn:x#r");
            let deep = (0..depth)
                .fold(ontology.class("urn:x#B").into(), |inner: fl0::Concept, _| {
                    ontology.all(role, inner)
                });
            assert!(
                ontology.contains(ontology.subclass_of(ontology.class("urn:x#A"), deep)),
                "{text:.200}"
            );
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn one_level_too_many_is_refused_in_each_syntax() {
    let loader = Loader::new().max_depth(100);
    for (depth, expected) in
        [(100, None), (101, Some((InputLimit::Depth, 100))), (5000, Some((InputLimit::Depth, 100)))]
    {
        for text in nested(depth) {
            let result = loader.load_bytes(text.as_bytes(), &Control::new());
            assert_eq!(result.is_ok(), expected.is_none(), "{text:.200}");
            assert_eq!(limit_of(result), expected, "{text:.200}");
        }
    }
}

#[test]
fn the_nesting_limit_stays_with_the_ontology() {
    let document = Loader::new().max_depth(7).load_bytes(ofn("").as_bytes(), &Control::new());
    assert_eq!(document.unwrap().ontology.max_depth(), 7);
}

#[test]
fn entities_cannot_blow_up() {
    for first in ["ha", ""] {
        let levels: String = (0..40)
            .map(|n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)))
            .collect();
        for body in [
            rdfxml("<A rdfs:comment='&e40;'/>"),
            rdfxml("<A><rdfs:comment>&e40;</rdfs:comment></A>"),
            owx("<Annotation>&e40;</Annotation>"),
        ] {
            let refusal =
                limit_of(try_load(format!("<!DOCTYPE x [<!ENTITY e0 '{first}'>{levels}]>{body}")));
            assert_eq!(
                refusal,
                Some((InputLimit::EntityExpansion, Loader::DEFAULT_MAX_ENTITY_EXPANSION))
            );
        }
    }
    for (uses, first) in [("%e", "ha"), ("&#37;e", "")] {
        let level = |n| format!("<!ENTITY % e{} '{}'>", n + 1, format!("{uses}{n};").repeat(10));
        let levels: String = (0..40).map(level).collect();
        let text = format!("<!DOCTYPE x [<!ENTITY % e0 '{first}'>{levels} %e40;]>{}", owx(""));
        let loader = Loader::new().max_entity_expansion(1 << 20);
        let refusal = limit_of(loader.load_bytes(text.as_bytes(), &Control::new()));
        assert_eq!(refusal, Some((InputLimit::EntityExpansion, 1 << 20)));
    }
    let circular = format!(
        "<!DOCTYPE x [<!ENTITY a '&b;'><!ENTITY b '&a;'>]>{}",
        rdfxml("<A rdf:about='&a;'/>")
    );
    assert!(try_load(circular).unwrap_err().to_string().contains("contains itself"));

    let often = format!(
        "<!DOCTYPE x [<!ENTITY a 'urn:x#abcd'>]>{}",
        rdfxml(&"<A rdf:about='&a;'/>".repeat(10))
    );
    let with = |bytes| {
        Loader::new().max_entity_expansion(bytes).load_bytes(often.as_bytes(), &Control::new())
    };
    assert!(with(100).is_ok());
    assert_eq!(limit_of(with(99)), Some((InputLimit::EntityExpansion, 99)));
}

#[test]
fn an_external_entity_is_not_opened_and_counts_as_skipped() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("part.xml"), "<owl:Class rdf:about='#Secret'/>").unwrap();
    let path = folder.path().join("main.owl");
    std::fs::write(
        &path,
        format!("<!DOCTYPE x [<!ENTITY part SYSTEM 'part.xml'>]>{}", rdfxml("&part;")),
    )
    .unwrap();
    let document = Loader::new().load_path(path, &Control::new()).unwrap();
    assert_eq!((document.ontology.classes().count(), count(&document, Kind::Unparsed)), (0, 1));
    assert!(document.warnings[0].contains("&part;"));
}

#[test]
fn the_size_is_counted_after_decompression() {
    let text = ofn(&" ".repeat(1 << 20));
    let with =
        |bytes| Loader::new().max_size(bytes).load_bytes(&gzip(text.as_bytes()), &Control::new());
    assert!(with(text.len() as u64).is_ok());
    assert_eq!(limit_of(with(1 << 20)), Some((InputLimit::Size, 1 << 20)));
}

#[test]
fn an_endless_line_or_text_is_refused() {
    let loader = Loader::new().max_size(64 << 20);
    for (start, filler) in [
        ("[Term]", b'a'),
        ("", b'\n'),
        ("Ontology(\"", b'\n'),
        ("<Ontology><!--", b'\n'),
        ("<urn:a> <urn:b> \"\"\"", b'\n'),
    ] {
        let endless = start.as_bytes().chain(std::io::repeat(filler));
        let refusal = limit_of(loader.load_reader(endless, "pipe", &Control::new()));
        assert_eq!(refusal, Some((InputLimit::Length, 16 << 20)), "{start}");
    }
}

#[test]
fn loading_obeys_its_control() {
    for text in nested(5000) {
        let stopped =
            |control: Control| Loader::new().load_bytes(text.as_bytes(), &control).unwrap_err();
        assert!(matches!(stopped(Control::new().timeout(Duration::ZERO)), Error::TimedOut(_)));
        assert_eq!(stopped(Control::new().max_memory(100_000)), Error::MemoryLimit(100_000));

        let (cancel, total) = (Cancel::new(), Arc::new(AtomicU64::new(0)));
        let (flag, seen) = (cancel.clone(), total.clone());
        let control = Control::new().cancel(&cancel).progress(move |progress| {
            assert_eq!(progress.stage, Stage::Loading);
            seen.store(progress.total, Ordering::Relaxed);
            flag.cancel();
        });
        assert_eq!(stopped(control), Error::Cancelled);
        assert_eq!(total.load(Ordering::Relaxed), text.len() as u64);
    }
}
