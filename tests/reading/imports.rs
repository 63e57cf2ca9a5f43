//! Imports are found in the files around a document.

use std::fs;

use fl0::owl::{Document, Loader};
use fl0::{Control, Error, Kind};

use crate::canonical::canonical;
use crate::untidy::gzip;
use crate::{assert_same, axioms, count, load, ofn, omn, ttl};

/// Writes the files to a new folder, and reads the first.
fn try_files(loader: Loader, files: &[(&str, &str)]) -> fl0::Result<Document> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(
            path,
            if name.ends_with(".gz") { gzip(text.as_bytes()) } else { text.as_bytes().into() },
        )
        .unwrap();
    }
    loader.load_path(folder.path().join(files[0].0), &Control::new())
}

pub fn files(files: &[(&str, &str)]) -> Document {
    try_files(Loader::new(), files).unwrap()
}

#[track_caller]
fn assert_whole(document: &Document, expected: &str) {
    assert_eq!(document.warnings, [""; 0]);
    assert_same(&canonical(&document.ontology), &axioms(ofn(expected)), expected);
}

#[test]
fn a_catalog_leads_through_syntaxes_and_cycles() {
    let catalog = "<catalog><group xml:base=''><uri name='urn:b' uri='my%20parts/b.ttl'/></group>\
                   <uri name='urn:c' uri='c.omn'/><uri name='urn:a' uri='a.ofn'/></catalog>";
    let document = files(&[
        ("a.ofn", &ofn("<urn:main> Import(<urn:b>) SubClassOf(:A :B)")),
        (
            "my parts/b.ttl",
            &ttl("<urn:other> owl:imports <urn:c>, <urn:main> . :B rdfs:subClassOf :C ."),
        ),
        ("c.omn", &omn("Import: <urn:a>\nImport: <urn:b>\nClass: C SubClassOf: D")),
        ("catalog-v001.xml", catalog),
    ]);
    assert_whole(&document, "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D)");
    assert_eq!(document.iri.as_deref(), Some("urn:main"));
}

#[test]
fn a_nearby_file_is_found_by_its_name_or_its_iri() {
    let part = ofn("<http://example.org/o/part> <http://example.org/v2> SubClassOf(:A :B)");
    for (import, name) in [
        ("http://example.org/o/part", "part.owl"),
        ("https://example.org/o/part.owl", "o/part.owl.gz"),
        ("http://example.org/o/part#", "imports/part.ofn"),
        ("http://example.org/o/part", "unrelated-name.owl"),
        ("http://example.org/v2", "unrelated-name.owl"),
        ("sub/any.txt", "sub/any.txt"),
        ("file:/their/machine/copy.owl", "copy.owl"),
    ] {
        assert_whole(
            &files(&[("main.ofn", &ofn(&format!("Import(<{import}>)"))), (name, &part)]),
            "SubClassOf(:A :B)",
        );
    }
}

#[test]
fn another_ontology_of_the_same_name_is_not_taken() {
    let main = ofn("Import(<http://example.org/core.owl>)");
    let document =
        files(&[("main.ofn", &main), ("core.owl", &ofn("<urn:other> SubClassOf(:A :B)"))]);
    assert_eq!((count(&document, Kind::MissingImport), count(&document, Kind::SubClassOf)), (1, 0));
    assert!(document.warnings[0].contains("<urn:other>"));
    assert_eq!(count(&files(&[("core.owl", &main)]), Kind::MissingImport), 1);
}

#[test]
fn a_missing_import_is_a_skipped_axiom_unless_imports_are_ignored() {
    let main = ofn("Import(<urn:gone>) Import(<urn:gone>) Import(<http://www.w3.org/2002/07/owl>)");
    for document in [files(&[("main.ofn", &main)]), load(&main)] {
        assert_eq!((document.ontology.skipped().len(), document.warnings.len()), (1, 1));
        assert!(document.warnings[0].contains("<urn:gone>"));
    }
    let loader = Loader::new().ignore_imports(true).strict(true);
    assert_whole(&try_files(loader, &[("main.ofn", &main), ("gone.ofn", "broken")]).unwrap(), "");
}

#[test]
fn a_fault_in_an_import_names_that_file() {
    let error =
        try_files(Loader::new(), &[("a.obo", "import: b.ofn\n"), ("b.ofn", &ofn("Oops(:A)"))]);
    assert!(
        matches!(error, Err(Error::Syntax { file, line: Some(3), .. }) if file.ends_with("b.ofn"))
    );
}

#[test]
fn declarations_of_an_import_type_the_triples() {
    let document = files(&[
        (
            "a.ttl",
            &ttl(
                "<> owl:imports <b.ofn> . :note rdfs:range :A . :a :r :b . :d rdfs:range :small .",
            ),
        ),
        (
            "b.ofn",
            &ofn(
                "Declaration(AnnotationProperty(:note)) Declaration(ObjectProperty(:r)) Declaration(DataProperty(:d))",
            ),
        ),
    ]);
    assert_whole(&document, "ObjectPropertyAssertion(:r :a :b) DataPropertyRange(:d :small)");
}

#[test]
fn anonymous_individuals_belong_to_their_file() {
    let (functional, turtle) =
        ("ClassAssertion(:A _:x) ClassAssertion(:B _:x)", ttl("_:x a :A, :B ."));
    let main = ofn(&format!("Import(<b.ofn>) Import(<c.ttl>) Import(<d.ttl>) {functional}"));
    let ontology = files(&[
        ("a.ofn", &main),
        ("b.ofn", &ofn(functional)),
        ("c.ttl", &turtle),
        ("d.ttl", &turtle),
    ])
    .ontology;
    let individuals: std::collections::BTreeSet<_> =
        ontology.axioms().map(|axiom| ontology.operands(axiom)[1]).collect();
    assert_eq!((ontology.axiom_count(), individuals.len()), (8, 4));
}

#[test]
fn the_file_that_declares_the_iri_wins_over_any_of_a_like_name() {
    let main = ofn("Import(<http://example.org/zoo>) Import(<sub/b.ofn>)");
    let right = ofn("<http://example.org/zoo> SubClassOf(:A :B)");
    let late = ttl(&format!(
        ":A rdfs:subClassOf :B .\n{}<http://example.org/zoo> a owl:Ontology .",
        "# padding\n".repeat(30_000)
    ));
    for wrong in [ofn("SubClassOf(:B :A)"), ofn("<https://example.org/zoo.owl> SubClassOf(:B :A)")]
    {
        for (name, text, b) in [
            ("other.owl", &right, ""),
            ("other.ttl", &late, ""),
            ("sub/c.ofn", &right, "Import(<c.ofn>)"),
        ] {
            let all =
                [("a.ofn", &*main), ("zoo.owl", &wrong), (name, text), ("sub/b.ofn", &ofn(b))];
            assert_whole(&files(&all), "SubClassOf(:A :B)");
        }
    }
    let alone = files(&[("a.ofn", &main), ("zoo.ofn", &ofn("")), ("sub/b.ofn", &ofn(""))]);
    assert!(matches!(&alone.warnings[..], [one] if one.contains("by its name alone")));
}

#[test]
fn a_catalog_is_resolved_as_the_standard_says() {
    let (right, wrong) = (ofn("SubClassOf(:A :B)"), ofn("SubClassOf(:B :A)"));
    let next = "<catalog><nextCatalog catalog='../catalog-v001.xml'/><uri name='urn:é a' uri='a'/></catalog>";
    for entries in [
        "<rewriteURI uriStartString='urn:' rewritePrefix='w'/><uri name='urn:%C3%A9%20a' uri='l/a'/>",
        "<rewriteURI uriStartString='urn:é' rewritePrefix='w'/><rewriteURI uriStartString='urn:é%20' rewritePrefix='l/'/>",
        "<uriSuffix uriSuffix='a' uri='w a'/><uriSuffix uriSuffix='é a' uri='l\\a'/>",
        "<nextCatalog catalog='absent.xml'/><nextCatalog catalog='l/next.xml'/>",
        "<x:old xmlns:x='urn:x'><uri name='urn:é a' uri='w a'/></x:old><system systemId='urn:é a' uri='l/a'/>",
        "<group xml:base='l/'><uri xml:base='m/' name='urn:é a' uri='../a'/></group>",
    ] {
        let catalog = format!("<catalog>{entries}</catalog>");
        let main = ofn("Import(<urn:é a>)");
        let all = [("m.ofn", &*main), ("catalog-v001.xml", &catalog), ("l/next.xml", next)];
        let document = files(&[&all[..], &[("l/a", &right), ("w a", &wrong)]].concat());
        assert_whole(&document, "SubClassOf(:A :B)");
    }
}

#[test]
fn a_named_catalog_serves_a_buffer_in_any_encoding_and_despite_a_faulty_entry() {
    let folder = tempfile::tempdir().unwrap();
    let catalog =
        "\u{feff}<catalog>\n<uri name='&gone;' uri='x'/><uri name='urn:b' uri='b'/></catalog>";
    let bytes: Vec<_> = catalog.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("c.xml"), bytes).unwrap();
    fs::write(folder.path().join("b"), ofn("SubClassOf(:A :B)")).unwrap();
    let with = |name: &str| {
        let loader = Loader::new().catalog(folder.path().join(name));
        loader.load_bytes(ofn("Import(<urn:b>)").as_bytes(), &Control::new())
    };
    let document = with("c.xml").unwrap();
    assert_eq!(count(&document, Kind::SubClassOf), 1);
    assert!(matches!(&document.warnings[..], [one] if one.contains("c.xml:2: this <uri>")));
    assert!(matches!(with("absent.xml"), Err(Error::Io { .. })));
}

#[test]
fn missing_imports_share_one_warning() {
    let document = files(&[("a.ofn", &ofn("Import(<urn:one>) Import(<urn:two>)"))]);
    assert_eq!(count(&document, Kind::MissingImport), 2);
    assert!(matches!(&document.warnings[..], [one] if one.contains("<urn:one>, <urn:two>")));
}

#[test]
fn a_relation_is_the_same_in_an_obo_file_and_its_imports() {
    let main = "idspace: X urn:x#\nimport: b.obo\nimport: c.ofn\n[Term]\nid: X:A\nrelationship: r X:B\n\
                relationship: s X:B\nrelationship: t X:B\nrelationship: note X:A\n[Typedef]\nid: r\n";
    let typedefs = "ontology: b\nidspace: X urn:x#\n[Typedef]\nid: r\nxref: X:r\n[Typedef]\nid: s\n\
                    [Typedef]\nid: note\nis_metadata_tag: true\n";
    let translated = ofn(
        "AnnotationAssertion(<http://www.geneontology.org/formats/oboInOwl#shorthand> :t \"t\")",
    );
    assert_whole(
        &files(&[("a.obo", main), ("b.obo", typedefs), ("c.ofn", &translated)]),
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectSomeValuesFrom(:t :B)) \
         SubClassOf(:A ObjectSomeValuesFrom(<http://purl.obolibrary.org/obo/b#s> :B))",
    );
}

#[test]
fn a_doubtful_choice_of_file_is_named() {
    let main = ofn("Import(<http://example.org/zoo.owl>)");
    let nameless = files(&[("main.ofn", &main), ("zoo.owl", &ofn(""))]);
    assert!(matches!(&nameless.warnings[..], [one] if one.contains("zoo.owl declares no IRI")));
    let old = ofn("<http://example.org/zoo.owl> <urn:v1>");
    let current = ofn("<http://example.org/zoo.owl> SubClassOf(:A :B)");
    for name in ["a.ofn", "zoo.ofn"] {
        let document = files(&[("main.ofn", &main), (name, &old), ("b.ofn", &current)]);
        assert_eq!(count(&document, Kind::SubClassOf), 1);
        assert!(
            matches!(&document.warnings[..], [one] if one.contains("b.ofn is taken") && one.contains(name))
        );
    }
}

#[test]
fn large_json_ld_is_opened_only_for_its_name() {
    let main = ofn("Import(<urn:zoo>)");
    for (name, padding, missing) in
        [("a.jsonld", 0, 0), ("a.jsonld", 200_000, 1), ("zoo.jsonld", 200_000, 0)]
    {
        let text =
            format!(r#"{{"@id": "urn:zoo", "@type": "owl:Ontology"{}}}"#, " ".repeat(padding));
        let document = files(&[("main.ofn", &main), (name, &text)]);
        assert_eq!(
            (count(&document, Kind::MissingImport), document.warnings.len()),
            (missing, missing)
        );
    }
}

#[test]
fn data_beside_an_ontology_takes_its_kinds_from_it() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data.ttl");
    let triples = "@prefix d: <urn:x#> . @prefix : <urn:y#> . d:a a d:A ; d:r d:b ; d:age 3 .";
    fs::write(&data, triples).unwrap();
    let loader = Loader::new().with_file(&data).with_file(&data);
    let (main, imported) =
        (ofn("Import(<urn:b>) TransitiveObjectProperty(:r)"), ":age rdfs:range xsd:integer .");
    let imported = ttl(&format!("<urn:b> a owl:Ontology . {imported}"));
    let document = try_files(loader, &[("a.ofn", &main), ("b.ttl", &imported)]).unwrap();
    assert_whole(
        &document,
        "TransitiveObjectProperty(:r) DataPropertyRange(:age xsd:integer) ClassAssertion(:A :a) \
         ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:age :a \"3\"^^xsd:integer)",
    );
    let meanings = |name: &str| {
        let bound = document.prefixes.iter().filter(|prefix| prefix.0 == name);
        bound.map(|prefix| prefix.1.as_str()).collect::<Vec<_>>()
    };
    assert_eq!([meanings(""), meanings("d")], [["urn:x#"]; 2]);

    let missing = Loader::new().ignore_imports(true).with_file(folder.path().join("none.ttl"));
    assert!(matches!(try_files(missing, &[("a.ofn", &main)]), Err(Error::Io { .. })));
}
