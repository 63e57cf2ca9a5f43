//! The cases, the conformance tests and the corpus of the shared folder.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use fl0::owl::Loader;
use fl0::{Class, Control, Kind, Ontology, Term};
use sha2::{Digest, Sha256};

use crate::support::{NOTHING, Outcome, THING, check_cases, files, fl0, read, start, text};

pub fn shared(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("FL0_SHARED").unwrap_or("../shared".into())).join(path)
}

/// The rows of a table, each by the names of the columns.
pub fn rows(path: &str) -> Vec<HashMap<String, String>> {
    let table = read(shared(path));
    let mut lines = table.lines().map(|line| line.split('\t').map(String::from));
    let header = lines.next().unwrap();
    lines.map(|cells| header.clone().zip(cells).collect()).collect()
}

fn load(path: &Path) -> Ontology {
    Loader::new().strict(true).load_path(path, &Control::new()).unwrap().ontology
}

/// The inclusions that an ontology of subclass, equivalence and range axioms states.
fn inclusions(ontology: &Ontology) -> Vec<(Term, Term)> {
    let mut found = Vec::new();
    for axiom in ontology.axioms() {
        match (ontology.kind(axiom), ontology.operands(axiom)) {
            (Kind::Declaration, _) => {}
            (Kind::SubClassOf, &[sub, sup]) => found.push((sub, sup)),
            (Kind::EquivalentClasses, all) => {
                found.extend(all.iter().copied().zip(all.iter().copied().cycle().skip(1)));
            }
            (Kind::ObjectPropertyRange, range) => {
                let all = ontology.term(Kind::ObjectAllValuesFrom, range).unwrap();
                found.push((Class::THING.into(), all));
            }
            (kind, _) => panic!("{kind} is not expected here"),
        }
    }
    found
}

/// The pairs of an expected taxonomy, found by transitive closure and not by the reasoner.
fn closure(taxonomy: &Ontology) -> String {
    let edges = inclusions(taxonomy);
    let name = |term| taxonomy.name(term);
    let mut above = BTreeMap::new();
    for sub in taxonomy.classes().chain([Class::THING]).map(Term::from) {
        let mut found = BTreeSet::from([name(sub), THING]);
        while let Some(edge) =
            edges.iter().find(|e| found.contains(name(e.0)) && !found.contains(name(e.1)))
        {
            found.insert(name(edge.1));
        }
        above.insert(name(sub), if found.contains(NOTHING) { [NOTHING].into() } else { found });
    }
    if above[THING].contains(NOTHING) {
        above.retain(|&sub, _| sub == THING);
    }
    let pairs = above.iter().flat_map(|(&sub, supers)| supers.iter().map(move |&sup| (sub, sup)));
    let pairs = pairs.filter(|&(sub, sup)| sub != sup && sup != THING);
    pairs.map(|(sub, sup)| format!("{sub}\t{sup}\n")).collect()
}

fn manchester(ontology: &Ontology, term: Term) -> String {
    match (ontology.kind(term), ontology.operands(term)) {
        (Kind::ObjectAllValuesFrom, &[role, filler]) => {
            format!("{} only {}", manchester(ontology, role), manchester(ontology, filler))
        }
        (_, []) => format!("<{}>", ontology.name(term)),
        (kind, _) => panic!("{kind} is not expected here"),
    }
}

fn check_w3c(folder: &Path, expected: &str) {
    let all = files(folder, "");
    let named = |stem| {
        all.iter().filter(move |path| text(path.file_name().unwrap().as_ref()).starts_with(stem))
    };
    assert!(named("premise").count() >= 2, "{folder:?}");
    assert_eq!(named("conclusion").count() >= 2, expected.contains("entails"), "{folder:?}");
    for premise in named("premise") {
        let consistent = if expected.starts_with("consistent") { "yes" } else { "no" };
        let report = fl0(&["check", text(premise), "--strict"]);
        let line = format!("\nconsistent: {consistent}\n");
        assert!(report.stdout.contains(&line), "{premise:?}: {report:?}");

        for conclusion in named("conclusion").map(|path| load(path)) {
            let side = |term| manchester(&conclusion, term);
            let queries = inclusions(&conclusion);
            let lines: String = queries
                .iter()
                .map(|&(sub, sup)| format!("{}\t{}\n", side(sub), side(sup)))
                .collect();
            let run = start(&["subsumes", text(premise), "--queries", "-"], lines.as_bytes());
            assert_eq!(Outcome::of(run).ok(), "yes\n".repeat(queries.len()), "{premise:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn cases_give_their_pairs_in_every_mode() {
    check_cases(shared("cases"));
}

#[test]
#[ignore = "needs ../shared"]
fn conformance_tests_pass_in_each_of_their_forms() {
    let tests = rows("conformance/INDEX.tsv");
    assert!(!tests.is_empty());
    for test in tests {
        let path = shared("conformance").join(&test["test"]);
        if test["expected"].starts_with("taxonomy") {
            let expected = closure(&load(&path.with_extension("taxonomy")));
            for form in ["owl", "fl.ofn"].map(|extension| path.with_extension(extension)) {
                let got = fl0(&["classify", text(&form), "--strict", "--format", "pairs"]).ok();
                assert_eq!(got, expected, "{form:?}");
            }
        } else {
            check_w3c(&path, &test["expected"]);
        }
    }
}

fn check_corpus(threads: &str) {
    let rows = rows("corpus/expected.tsv");
    assert_eq!(rows.len(), files(shared("corpus/fl"), ".ofn.gz").len());
    for row in rows {
        let file = shared(&format!("corpus/fl/{}.ofn.gz", row["name"]));
        let limits = ["--timeout=300", "--max-memory=4G"];
        let args = ["classify", text(&file), "--format=pairs", "--strict", "--threads", threads];
        let pairs = fl0(&[&args[..], &limits].concat()).ok();
        let digest: String =
            Sha256::digest(&pairs).iter().map(|byte| format!("{byte:02x}")).collect();
        let count = pairs.lines().count().to_string();
        assert_eq!((&count, &digest), (&row["pairs"], &row["sha256"]), "{}", row["name"]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_gives_its_digests_on_one_thread() {
    check_corpus("1");
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_gives_its_digests_on_two_threads() {
    check_corpus("2");
}
