//! Bad input is refused with its file, its line and the cause.

use fl0::owl::Loader;
use fl0::{Control, Error};

use crate::untidy::gzip;
use crate::{SAMPLES, ofn, omn, owx, rdfxml, try_load, ttl};

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, expected_line: Option<u64>, cause: &str) {
    match try_load(&bytes) {
        Err(Error::Syntax { file, line, message }) if message.contains(cause) => {
            assert_eq!((&*file, line), ("<buffer>", expected_line), "{message}");
        }
        other => panic!("{other:?} for {}", bytes.as_ref().escape_ascii()),
    }
}

#[test]
fn what_is_no_ontology_is_named() {
    assert_refused("", None, "empty");
    assert_refused(" \r\n", None, "empty");
    assert_refused(gzip(b""), None, "empty");
    assert_refused("# only this\n", None, "comments");
    assert_refused("<!DOCTYPE html>\n<title>404</title>", Some(1), "HTML");
    assert_refused("<html><body>Not Found</body></html>", Some(1), "HTML");
    assert_refused(
        "<?xml version='1.0'?><Error><Code>NoSuchKey</Code></Error>",
        Some(1),
        "\"Error\"",
    );
    assert_refused("404: Not Found", Some(1), "404: Not Found");
    assert_refused("{\"graph\": []}", Some(1), "JSON");
    assert_refused("version https://git-lfs.github.com/spec/v1\n", Some(1), "Git LFS");
    assert_refused("PK\x03\x04", None, "zip");
    assert_refused("<?xml version='1.0' encoding='klingon'?>", Some(1), "klingon");
}

#[test]
fn a_missing_file_is_named() {
    let error = Loader::new().load_path("no/such.owl", &Control::new()).unwrap_err();
    assert!(
        matches!(&error, Error::Io { file, kind: std::io::ErrorKind::NotFound, .. } if file == "no/such.owl")
    );
}

#[test]
fn a_download_that_was_cut_off_is_refused() {
    for (name, text) in [SAMPLES[0], SAMPLES[1], SAMPLES[3]] {
        for end in (200..text.trim_end().len()).step_by(97) {
            let error = try_load(&text[..end]).unwrap_err().to_string();
            assert!(error.contains("cut off"), "{name} at {end}: {error}");
        }
    }
    assert_refused(ttl(":A rdfs:subClassOf [ owl:onProperty :r").trim_end(), Some(2), "cut off");
    assert_refused(omn("Class: A SubClassOf: r only (B and"), Some(3), "cut off");
    assert_refused("[Term]\nid: X:1\nis_", Some(3), "cut off");
    let packed = gzip(SAMPLES[2].1.as_bytes());
    assert_refused(&packed[..packed.len() - 5], None, "cut off");
}

#[test]
fn a_fault_is_reported_with_its_line() {
    let far = "\n".repeat(200_000);
    for (before, line) in [("", 0), (&*far, 200_000)] {
        let at = |wrap: fn(&str) -> String, body: &str, own: u64, cause: &str| {
            assert_refused(wrap(&format!("{before}{body}")), Some(line + own), cause);
        };
        at(ofn, "SubClassOf(:A)", 3, "takes 2 operands");
        at(ofn, "SubClasOf(:A :B)", 3, "SubClasOf");
        at(ofn, "SubClassOf(:A p:B)", 3, "`p:`");
        at(ofn, "SubClassOf(:A <urn:B)", 3, "`>`");
        at(ofn, "AnnotationAssertion(:p :A \"x\"\nSubClassOf(:A :B))", 4, "`)` missing");
        at(ofn, "SubClassOf(:A :B))\nSubClassOf(:B :C)", 4, "after the end");
        at(ttl, ":A rdfs:subClassOf p:B .", 2, "p:");
        at(omn, "Class: A\nSubClassOf: B,\nr onyl C", 5, "r onyl C");
        at(omn, "Class: A\nSubclasOf: B", 4, "SubclasOf");
        at(omn, "SubClassOf: B", 3, "not a frame");
        at(owx, "<SubClassOf><Class IRI='#A'/></SubClassOf>", 2, "takes 2 operands");
        at(
            owx,
            "<SubClassOf><Class IRI='#A'/><DataProperty IRI='#d'/></SubClassOf>",
            2,
            "SubClassOf cannot have DataProperty",
        );
        at(owx, "<SubClasOf/>", 2, "SubClasOf");
        at(rdfxml, "<owl:Class rdf:about='&gone;A'/>", 2, "&gone;");
        at(rdfxml, "<owl:Class>\n</owl:Clas>", 3, "owl:Clas");
        at(rdfxml, "<p:Class/>", 2, "`p:`");
        at(
            rdfxml,
            "<owl:Class><owl:Class rdf:about='#B'/></owl:Class>",
            2,
            "where a property must",
        );
        at(|body| format!("[Term]\nid: X:1\n{body}\n"), "id: X:2", 3, "second `id`");
    }
}
