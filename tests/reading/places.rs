//! Each axiom knows its file and line, and a merge conflict is refused with its own.

use fl0::owl::{Document, to_functional};
use fl0::{Error, Kind};

use crate::imports::files;
use crate::{OBO_SAMPLE, SAMPLES, load, ofn, omn, owx, rdfxml, try_load, ttl};

/// The lines of the axioms of this kind.
fn lines(document: &Document, kind: Kind) -> Vec<Option<u64>> {
    let ontology = &document.ontology;
    let axioms = ontology.axioms().filter(|&axiom| ontology.kind(axiom) == kind);
    let mut lines: Vec<_> = axioms.map(|axiom| ontology.place(axiom).unwrap().line()).collect();
    lines.sort_unstable();
    lines
}

#[test]
fn an_axiom_has_the_line_in_which_it_first_starts() {
    // The gap takes each reader past its first block.
    let gap = "\n".repeat(100_000);
    let documents = [
        ofn(&format!(
            "SubClassOf(:A\nObjectSomeValuesFrom(:r\n:B))\n{gap}SubClassOf(:A :C)\nSubClassOf(:A :C)"
        )),
        ttl(&format!(
            ":A rdfs:subClassOf\n[ owl:onProperty :r ;\nowl:someValuesFrom :B\n],\n{gap}:C,\n:C ."
        )),
        omn(&format!("Class: A SubClassOf: r\nsome\nB,\n{gap}C,\nC")),
        owx(&format!(
            "\n<SubClassOf><Class IRI='#A'/>\n<Class IRI='#B'/>\n</SubClassOf>\n{gap}\
             <SubClassOf><Class IRI='#A'/>\n<Class IRI='#C'/></SubClassOf>"
        )),
        rdfxml(&format!(
            "<owl:Class rdf:about='#A'>\n<rdfs:subClassOf>\n<owl:Class rdf:about='#B'/>\n\
             </rdfs:subClassOf>\n{gap}<rdfs:subClassOf rdf:resource='#C'/>\n</owl:Class>"
        )),
        format!("[Term]\nid: X:1\nrelationship: r X:2\n\n\n{gap}is_a: X:3\nis_a: X:3\n"),
    ];
    for text in documents {
        let found = lines(&load(&text), Kind::SubClassOf);
        assert_eq!(found, [Some(3), Some(100_006)], "{text:.200}");
    }
    let definition = load("[Term]\nid: X:1\nintersection_of: X:2\nintersection_of: r X:3\n");
    assert_eq!(lines(&definition, Kind::EquivalentClasses), [Some(3)]);
    assert_eq!(lines(&definition, Kind::Declaration), [Some(2)]);
}

#[test]
fn every_axiom_of_the_samples_has_a_line() {
    for (name, text) in SAMPLES.into_iter().chain([("obo", OBO_SAMPLE)]) {
        let ontology = load(text).ontology;
        for axiom in ontology.axioms() {
            let line = ontology.place(axiom).and_then(|place| place.line());
            assert!(line.is_some(), "{name}: {:?}", to_functional(&ontology, axiom));
        }
    }
    let json = load(include_str!("data/everything.json"));
    assert!(lines(&json, Kind::SubClassOf).iter().all(Option::is_none));
}

#[test]
fn the_main_file_comes_before_an_import() {
    let document = files(&[
        ("a.ttl", &ttl("<urn:a> owl:imports <urn:b>, <urn:gone> .\n:A rdfs:subClassOf :B .")),
        ("b.ofn", &ofn("<urn:b> SubClassOf(:A :B)\nSubClassOf(:B :C)")),
    ]);
    let ontology = &document.ontology;
    let shown = ontology.axioms().map(|axiom| {
        let place = ontology.place(axiom).unwrap();
        (place.to_string().rsplit(['/', '\\']).next().unwrap().to_owned(), place.is_imported())
    });
    let expected = [("a.ttl:3", false), ("b.ofn:4", true), ("a.ttl", false)];
    assert_eq!(shown.collect::<Vec<_>>(), expected.map(|(place, is)| (place.to_owned(), is)));
    let built = ontology.subclass_of(ontology.class("urn:x#C"), ontology.class("urn:x#A"));
    assert_eq!(ontology.place(built), None);
}

#[track_caller]
fn assert_conflict(text: &str, expected: u64) {
    match try_load(text) {
        Err(Error::Syntax { line, message, .. }) if message.contains("merge conflict") => {
            assert_eq!(line, Some(expected))
        }
        other => panic!("{other:?} for {text:.200}"),
    }
}

#[test]
fn a_merge_conflict_is_refused_wherever_it_stands() {
    let json = ("json", include_str!("data/everything.json"));
    for (_, text) in SAMPLES.into_iter().chain([("obo", OBO_SAMPLE), json]) {
        let lines: Vec<_> = text.lines().collect();
        for at in (0..lines.len()).step_by(lines.len() / 12) {
            let conflict = ["<<<<<<< HEAD", lines[at], "=======", lines[at], ">>>>>>> theirs"];
            let text = [&lines[..at], &conflict, &lines[at + 1..]].concat().join("\r\n");
            assert_conflict(&text, at as u64 + 1);
        }
    }
    assert_conflict(&ofn(&format!("{}<<<<<<<", "\n".repeat(65_500))), 65_503);
    // What is left when only some of the markers were taken out.
    assert_conflict("[Term]\nid: X:1\nis_a: X:2\n=======\nis_a: X:3\n", 4);
    assert_conflict("[Term]\nid: X:1\nis_a: X:2\n>>>>>>> theirs\n", 4);
    assert_conflict(&rdfxml("<owl:Class rdf:about='#A'/>\n=======\n"), 3);
    assert_conflict(&owx(">>>>>>> theirs\n"), 2);
    load(ttl(":A rdfs:comment '''Example\n=======\n <<<<<<< ''' ."));
}
