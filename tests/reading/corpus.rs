//! The published ontologies and the untidy inputs of the shared folder.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use fl0::owl::Loader;
use fl0::{Control, Ontology, Reasoner};
use flate2::read::GzDecoder;

use crate::canonical::canonical;
use crate::{assert_same, horned};

pub fn shared(path: &str) -> PathBuf {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    std::env::var_os("FL0_SHARED").map_or_else(default, PathBuf::from).join(path)
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(shared(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| {
        path.is_file() && path.extension().is_some_and(|extension| extension != "pairs")
    })
}

/// The subsumptions between distinct classes of a coherent ontology, one to a line.
fn pairs(ontology: Ontology) -> String {
    let reasoner = Reasoner::new(ontology);
    let ontology = reasoner.ontology();
    let mut lines = Vec::new();
    for sub in ontology.classes() {
        let all = reasoner.subsumers(sub, &Control::new()).unwrap();
        let proper = all.into_iter().filter(|&sup| sup != sub && sup != fl0::Class::THING);
        lines.extend(proper.map(|sup| format!("{}\t{}\n", ontology.name(sub), ontology.name(sup))));
    }
    lines.sort();
    lines.concat()
}

#[test]
#[ignore = "needs ../shared"]
fn each_input_gives_its_pairs() {
    let paths: Vec<_> = files_in("inputs").chain([shared("inputs/imports/main.ofn")]).collect();
    assert!(paths.len() > 30);
    for path in paths {
        let is_obo = path.extension().is_some_and(|extension| extension == "obo");
        let expected =
            if is_obo { "inputs/expected-obo-flipped.pairs" } else { "inputs/expected.pairs" };
        let document = Loader::new().flip(is_obo).load_path(&path, &Control::new()).unwrap();
        assert_eq!(
            pairs(document.ontology),
            fs::read_to_string(shared(expected)).unwrap(),
            "{path:?}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_recipe_gives_what_the_owl_api_made_of_the_original() {
    // The OWL API takes these misspelt or undeclared names for no class, or for one too many.
    const DISPUTED: [&str; 3] = ["owl#Datatype)", "#INTEGER_EmptyList)", "#REAL_EmptyList)"];
    let table = fs::read_to_string(shared("corpus/expected.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split('\t').collect()).collect();
    let column = rows[0].iter().position(|&title| title == "original").unwrap();
    assert!(rows.len() > 20);
    for row in &rows[1..] {
        let read = |loader: Loader, path: &str| {
            let document = loader.load_path(shared("corpus").join(path), &Control::new()).unwrap();
            assert_eq!(document.warnings, [""; 0], "{path}");
            let mut axioms = canonical(&document.ontology);
            axioms.retain(|axiom| {
                !axiom.starts_with("Declaration")
                    || !DISPUTED.iter().any(|name| axiom.ends_with(name))
            });
            axioms
        };
        let recipe = Loader::new().flip(row[0].ends_with(".flipped")).drop_outside(true);
        let ours = read(recipe.ignore_imports(true), row[column]);
        assert_same(&ours, &read(Loader::new(), &format!("fl/{}.ofn.gz", row[0])), row[0]);
    }
}

/// horned-owl is slow, so the few large files are compared only if `FL0_ALL_FILES` is set.
#[test]
#[ignore = "needs ../shared"]
fn horned_owl_reads_the_same() {
    let max_size = if std::env::var_os("FL0_ALL_FILES").is_some() { usize::MAX } else { 4 << 20 };
    let mut compared = 0;
    for path in files_in("corpus/original").chain(files_in("inputs")).chain(files_in("corpus/fl")) {
        let mut bytes = Vec::new();
        if GzDecoder::new(File::open(&path).unwrap()).read_to_end(&mut bytes).is_err() {
            bytes = fs::read(&path).unwrap();
        }
        let limit = if path.to_string_lossy().contains("/fl/") { max_size / 16 } else { max_size };
        compared +=
            usize::from(bytes.len() <= limit && horned::compare(&bytes, &path.to_string_lossy()));
    }
    assert!(compared > 30, "{compared}");
}
