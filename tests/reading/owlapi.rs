//! Our logical axioms against the OWL API's, on the shared files and on what it makes of them.
//!
//! `make test-owlapi` runs this. What the OWL API writes is kept under `target`.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use fl0::owl::Loader;
use fl0::{Control, Kind, Ontology};

use crate::canonical::show;
use crate::corpus::shared;

/// Each syntax with the size of the largest shared file, as it lies, that is saved in it by default.
const SYNTAXES: [(&str, u64); 9] = [
    ("ofn", u64::MAX),
    ("rdf", 300_000),
    ("ttl", 300_000),
    ("owx", 300_000),
    ("omn", 300_000),
    ("obo", 300_000),
    ("trig", 60_000),
    ("nq", 60_000),
    ("jsonld", 60_000),
];

struct Java(Child, BufReader<ChildStdout>);

impl Java {
    fn start(class_path: &str) -> Self {
        let mut java = Command::new("java");
        java.args([
            "-Xmx6g",
            "-Xss64m",
            "-Dfile.encoding=UTF-8",
            "-cp",
            class_path,
            "tests/reading/Resave.java",
        ]);
        let mut child = java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self(child, answers)
    }

    /// Makes those of `targets` that are not there yet.
    fn save(&mut self, source: &Path, targets: &[PathBuf]) {
        let missing: Vec<_> =
            targets.iter().filter(|t| !t.exists()).map(|t| t.to_str().unwrap()).collect();
        if missing.is_empty() {
            return;
        }
        let source = source.to_str().unwrap();
        let extension = source.rsplit('.').find(|part| !["gz", "xz"].contains(part)).unwrap();
        writeln!(self.0.stdin.as_ref().unwrap(), "{extension}\t{source}\t{}", missing.join("\t"))
            .unwrap();
        assert!((&mut self.1).lines().any(|line| line.unwrap().starts_with("done ")), "{source}");
    }
}

/// The shared files by their paths in the shared folder, the smallest first.
fn sources() -> Vec<String> {
    let index = fs::read_to_string(shared("real/INDEX.tsv")).unwrap();
    let column = index.split('\t').position(|title| title == "file").unwrap();
    let real = index.lines().skip(1).map(|row| row.split('\t').nth(column).unwrap());
    let mut names: Vec<_> = real
        .map(|file| file.strip_prefix("../").map_or(format!("real/{file}"), Into::into))
        .collect();
    let mut folders = vec!["suites".to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(shared(&folder)).unwrap().map(Result::unwrap) {
            let name = format!("{folder}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(name);
            } else if [".ofn", ".rdf", ".owl"].iter().any(|extension| name.ends_with(extension)) {
                names.push(name);
            }
        }
    }
    names.sort_by_key(|name| (shared(name).metadata().unwrap().len(), name.clone()));
    names
}

/// The logical axioms, but for those that relate one thing to nothing else. The OWL API does not
/// write them in functional syntax, which is how its reading comes to us.
fn logical(ontology: &Ontology) -> BTreeSet<String> {
    use Kind::*;
    let says_something =
        |&axiom: &fl0::Axiom| match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Declaration, _)
            | (DifferentIndividuals | DisjointObjectProperties | DisjointDataProperties, [_]) => {
                false
            }
            (
                EquivalentClasses
                | EquivalentObjectProperties
                | EquivalentDataProperties
                | SameIndividual,
                all,
            ) => all.iter().any(|operand| *operand != all[0]),
            _ => true,
        };
    ontology.axioms().filter(says_something).map(|axiom| show(ontology, axiom.into())).collect()
}

/// `None` for the empty file that stands for a refusal by the OWL API.
fn read(path: &Path) -> Option<BTreeSet<String>> {
    (path.metadata().unwrap().len() > 0).then(|| {
        match Loader::new().ignore_imports(true).load_path(path, &Control::new()) {
            Ok(document) => logical(&document.ontology),
            Err(error) => [format!("refused: {error}")].into(),
        }
    })
}

#[test]
#[ignore = "needs ../shared, and the class path that `make test-owlapi` gives"]
fn the_owl_api_reads_the_same() {
    let class_path = std::env::var("FL0_OWLAPI").expect("run `make test-owlapi`");
    let only = std::env::var("FL0_ONLY").unwrap_or_default();
    let wants_all = std::env::var_os("FL0_ALL_FILES").is_some();
    let known: Vec<Vec<_>> = include_str!("data/owlapi-differences.tsv")
        .lines()
        .map(|row| row.split('\t').collect())
        .collect();
    let mut java = Java::start(&class_path);
    let [mut equal, mut unread, mut explained, mut unexplained] = [0; 4];
    for name in sources().into_iter().filter(|name| name.contains(&only)) {
        let (source, folder) =
            (shared(&name), Path::new(env!("CARGO_TARGET_TMPDIR")).join("owlapi").join(&name));
        fs::create_dir_all(&folder).unwrap();
        let size = source.metadata().unwrap().len();
        let syntaxes = SYNTAXES.iter().filter(|syntax| wants_all || size < syntax.1);
        let copies: Vec<_> =
            syntaxes.map(|syntax| folder.join(format!("saved.{}", syntax.0))).collect();
        java.save(&source, &copies);
        let original = read(&copies[0]);
        for file in [&source].into_iter().chain(&copies[1..]) {
            let Some(ours) = read(file) else { continue };
            let syntax = if *file == source {
                "original"
            } else {
                file.extension().unwrap().to_str().unwrap()
            };
            // A writer may lose or split axioms, and then the OWL API must read its own copy.
            let reread = (*file != source && Some(&ours) != original.as_ref()).then(|| {
                let again = [folder.join(format!("saved.{syntax}.ofn"))];
                java.save(file, &again);
                read(&again[0])
            });
            let Some(theirs) = reread.as_ref().unwrap_or(&original) else {
                unread += 1;
                continue;
            };
            let is_about = |row: &&Vec<&str>| {
                name.contains(row[0]) && row[1].split(' ').any(|own| own == syntax)
            };
            if ours == *theirs {
                equal += 1;
            } else if known.iter().any(|row| is_about(&row)) {
                explained += 1;
            } else {
                unexplained += 1;
                let [extra, missing] =
                    [(&ours, theirs), (theirs, &ours)].map(|(a, b)| a.difference(b));
                println!(
                    "{name} as {syntax}: +{} -{}",
                    extra.clone().count(),
                    missing.clone().count()
                );
                extra.take(3).for_each(|axiom| println!("  + {axiom:.500}"));
                missing.take(3).for_each(|axiom| println!("  - {axiom:.500}"));
            }
        }
    }
    drop(java.0.stdin.take());
    java.0.wait().unwrap();
    println!("{equal} equal, {explained} differ as listed, {unread} refused by the OWL API");
    assert!(equal > 0 && unexplained == 0, "{unexplained} differ otherwise");
}
