//! What each command answers.

use serde_json::json;

use crate::support::*;

const CASES: &str = "tests/cli/data/cases";
/// Three of these axioms are outside the logic. They matter to A, but not to C.
const MIXED: &str = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :D) \
                     SubClassOf(ObjectSomeValuesFrom(:r :B) :E) SubClassOf(:A :C) SubClassOf(:C :F)";

fn menu_iris(names: &[&str]) -> String {
    names.iter().map(|name| format!("http://example.org/menu#{name}\n")).collect()
}

#[test]
fn classify_gives_the_pairs_of_each_case_in_every_mode() {
    check_cases(CASES);
}

#[test]
fn subsumes_answers_for_names_and_expressions() {
    for (sub, sup, answer) in [
        ("Falafel", "VeganDish", "yes\n"),
        ("vegan dish", ":VegetarianDish", "yes\n"),
        ("'fried halloumi'", "side only side only ingredient only Pulse", "yes\n"),
        ("Dairy and Pulse", "owl:Nothing", "yes\n"),
        ("FriedHalloumi", "NutFreeDish", "no\n"),
    ] {
        let run = fl0(&["subsumes", MENU, sub, sup]);
        assert_eq!((&*run.stdout, &*run.stderr, run.status), (answer, "", Some(0)), "{sub}");
    }
}

#[test]
fn open_classes_get_one_warning_and_can_fail_the_run() {
    let run = fl0_on(MIXED, &["subsumes", "-", "A", "E", "--require-complete"]);
    assert_eq!((&*run.stdout, &*run.stderr, run.status), ("yes\n", "", Some(0)));

    let axioms = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)";
    let lazy =
        |args: &[&str]| fl0_on(axioms, &[args, &["--effort=0", "--require-complete"]].concat());
    let run = lazy(&["classify", "-", "-f", "pairs", "--stats"]);
    assert_eq!((&*run.stdout, run.status), ("urn:t/B\turn:t/D\nurn:t/C\turn:t/D\n", Some(5)));
    assert!(run.stderr.starts_with("warning: 1 of 5 classes is open"), "{}", run.stderr);
    assert!(
        run.stderr.contains("A SubClassOf B or C") && run.stderr.contains("\"open_classes\":1")
    );
    let run = lazy(&["subsumes", "-", "A", "D"]);
    assert_eq!((&*run.stdout, run.status), ("unknown\n", Some(5)));
    assert!(lazy(&["explain", "-", "A", "D"]).stdout.contains("trying cases: A SubClassOf B or C"));
    let blamed = "SubClassOf(<urn:t/A> ObjectUnionOf(<urn:t/B> <urn:t/C>))";
    let listed = format!("open classes: 1\n  urn:t/A\tcases\t{blamed}\n");
    assert!(lazy(&["check", "-", "--list-open"]).stdout.contains(&listed));
    assert_eq!(fl0_on(axioms, &["subsumes", "-", "A", "D", "--require-complete"]).ok(), "yes\n");
}

#[test]
fn the_steps_to_a_contradiction_tell_what_follows_about_the_individuals() {
    let axioms =
        "ObjectPropertyAssertion(:r :a :b) ObjectPropertyDomain(:r :A) ClassAssertion(:B :a)
        DisjointClasses(:A :B) SubClassOf(:B :C)";
    let text = fl0_on(axioms, &["explain", "-", "owl:Thing", "owl:Nothing"]).ok();
    assert!(text.contains("Justification 1 (4 axioms)"), "{text}");
    assert!(text.contains(", so the individual a is in A."), "{text}");
    assert!(text.contains("So the axioms contradict each other."), "{text}");
}

#[test]
fn a_class_that_is_disjoint_by_itself_is_empty() {
    assert_eq!(fl0_on("DisjointClasses(:A)", &["subsumes", "-", "A", "owl:Nothing"]).ok(), "yes\n");
}

#[test]
fn a_question_can_name_a_built_in_property_that_the_file_does_not() {
    let args = ["subsumes", "-", "B", "owl:topObjectProperty some A"];
    assert_eq!(fl0_on("ClassAssertion(:A :a) SubClassOf(:B :C)", &args).ok(), "yes\n");
}

#[test]
fn a_no_comes_with_a_model_that_shows_the_witnesses() {
    let axioms = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B :C) SubClassOf(:A :C)
        EquivalentClasses(:D ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :A)))";
    let text = fl0_on(axioms, &["explain", "-", "A", "D"]).ok();
    assert!(text.lines().nth(1) == Some("What is lacking: :A SubClassOf :r some :A"), "{text}");
    assert!(text.contains("#0 {A}\n") && text.contains("r → #1 {B}\n"), "{text}");
    let example = &fl0_on(axioms, &["model", "-", "A", "--format=json"]).json()["example"];
    assert_eq!(example["elements"][0]["edges"], json!([{ "property": "<urn:t/r>", "to": 1 }]));
    assert_eq!(example["elements"][1]["classes"], json!(["urn:t/B", "urn:t/C"]));
}

#[test]
fn in_fl_a_skipped_axiom_gives_one_warning_and_turns_no_into_unknown() {
    let fl0_on = |axioms, args: &[&str]| fl0_on(axioms, &[args, &["--logic=fl"]].concat());
    let run = fl0_on(MIXED, &["subsumes", "-", "A", "E"]);
    let summary = "warning: skipped 3 axioms that are wholly or partly outside FL⊥: \
                   2 SubClassOf, 1 ObjectPropertyDomain\n";
    assert_eq!((&*run.stdout, &*run.stderr), ("unknown\n", summary));
    assert_eq!(fl0_on(MIXED, &["subsumes", "-", "A", "F"]).ok(), "yes\n");
    assert_eq!(fl0_on(MIXED, &["subsumes", "-", "C", "A"]).ok(), "no\n");
    assert_eq!(fl0_on(MIXED, &["subsumes", "-", "A", "E", "--flip"]).ok(), "yes\n");
    assert_eq!(fl0_on(MIXED, &["subsumes", "-", "A", "E", "--quiet"]).stderr, "");
    assert!(fl0_on(MIXED, &["subsumers", "-", "A"]).stderr.contains("may be missing; an axiom"));
    fl0_on(MIXED, &["subsumes", "-", "A", "F", "--strict"]).fails(1, "strict");
}

#[test]
fn a_file_of_queries_gives_one_line_for_each() {
    let ask = |bytes: &[u8]| Outcome::of(start(&["subsumes", MENU, "--queries", "-"], bytes));
    let table = "\u{feff}# sub\tsuper\r\nFalafel\tDish\ta note\r\n\r\ndish\tFalafel";
    assert_eq!(ask(table.as_bytes()).ok(), "yes\nno\n");
    let utf16: Vec<u8> = table.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(ask(&utf16).ok(), "yes\nno\n");

    let pairs = pairs_of(&read(MENU));
    assert_eq!(ask(pairs.as_bytes()).ok(), "yes\n".repeat(pairs.lines().count()));
    ask(b"Falafel\tDish\nFalafel Dish\n").fails(1, "standard input:2: expected SUB and SUPER");
    ask(b"\nFalafel\tDisj\n").fails(1, ":2: SUPER: there is no class `Disj`; did you mean `Dish`?");
}

#[test]
fn subsumers_are_listed_as_in_pairs() {
    let list = |args: &[&str]| fl0(&[&["subsumers", MENU], args].concat()).ok();
    let all = ["Dish", "NutFreeDish", "VeganDish", "VegetarianDish"];
    assert_eq!(list(&["Falafel"]), menu_iris(&all));
    assert_eq!(list(&["Falafel", "--direct"]), menu_iris(&["NutFreeDish", "VeganDish"]));
    assert_eq!(list(&["Pulse and Dish", "--direct"]), menu_iris(&["Dish", "Pulse"]));
    assert_eq!(list(&["Dish", "--direct"]), "");
    assert_eq!(list(&["Pulse and Dairy"]), format!("{NOTHING}\n"));
}

#[test]
fn check_reports_and_sets_the_status() {
    let clean = "classes: 2\nroles: 0\naxioms: 1\nfragment: Horn-FL0\nconsistent: yes\n\
                 unsatisfiable classes: 0\nunasserted equivalences: 0\nempty properties: 0\n\
                 missing imports: 0\nopen classes: 0\nunused axioms: 0\nskipped axioms: 0\n";
    assert_eq!(fl0_on("SubClassOf(:A :B)", &["check", "-"]).ok(), clean);

    let run = fl0_on("SubClassOf(:A :B) DisjointClasses(:A :B)", &["check", "-"]);
    assert!(run.stdout.contains("consistent: yes\nunsatisfiable classes: 1\n  urn:t/A\n"));
    assert_eq!(run.status, Some(4));
    let run = fl0_on("SubClassOf(owl:Thing owl:Nothing)", &["check", "-"]);
    assert!(run.stdout.contains("consistent: no\n") && run.status == Some(4));

    let axioms = "SubClassOf(:A :B) ClassAssertion(:A :i)";
    let report = fl0_on(axioms, &["check", "-", "--format=json", "--list-skipped"]).json();
    assert_eq!((&report["consistent"], &report["complete"]), (&json!("yes"), &json!(true)));
    assert_eq!(report["skipped"], json!({ "ClassAssertion": 1 }));
    assert_eq!(report["skipped_axioms"], json!(["ClassAssertion(<urn:t/A> <urn:t/i>)"]));
}

#[test]
fn extract_keeps_the_subsumptions() {
    for case in files(CASES, ".ofn") {
        let expected = read(case.with_extension("pairs"));
        assert_eq!(pairs_of(&fl0(&["extract", text(&case)]).ok()), expected, "{case:?}");
        let normal = pairs_of(&fl0(&["extract", text(&case), "--normalize"]).ok());
        let own: Vec<_> = normal.lines().filter(|line| !line.contains("urn:fl0:")).collect();
        assert_eq!(own, Vec::from_iter(expected.lines()), "{case:?}");

        let reduced = fl0(&["extract", text(&case), "--without-top-bottom"]).ok();
        assert!(!reduced.contains(THING) && !reduced.contains(NOTHING), "{case:?}");
        let reduced = pairs_of(&reduced);
        let plain = expected.lines().filter(|line| !line.contains("owl#"));
        plain.for_each(|line| assert!(reduced.contains(line), "{case:?}: {line}"));
    }
    let kept = fl0_on(MIXED, &["extract", "-"]).ok();
    assert_eq!(Outcome::of(start(&["check", "-", "--strict"], kept.as_bytes())).status, Some(0));
}

#[test]
fn explain_gives_just_the_axioms_that_are_needed() {
    let axioms = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:A :E) \
                  EquivalentClasses(:E :C)";
    let explain = |args: &[&str]| fl0_on(axioms, &[&["explain", "-"], args].concat());
    let text = explain(&["B", "D"]).ok();
    assert!(text.starts_with("yes: B is subsumed by D\n\nJustification 1 (2 axioms)\n"), "{text}");
    let both = "Ontology(\nSubClassOf(<urn:t/B> <urn:t/C>)\nSubClassOf(<urn:t/C> <urn:t/D>)\n)\n";
    assert_eq!(explain(&["B", "D", "--format=ofn"]).ok(), both);

    let all = explain(&["A", "C", "--limit=9", "--format=json"]).json();
    assert_eq!(all["answer"], "yes");
    assert_eq!(all["justifications"].as_array().unwrap().len(), 2);
    let document = explain(&["A", "C", "--limit=9", "--format=ofn"]).ok();
    assert!(document.contains("# Justification 2") && pairs_of(&document).contains("A\turn:t/C"));
}

#[test]
fn explain_shows_where_a_subsumption_fails() {
    let args = ["explain", MENU, "FriedHalloumi", "side only ingredient only NutFreeFood"];
    let text = fl0(&args).ok();
    assert!(text.starts_with("no: "), "{text}");
    assert!(text.contains("side → ingredient is not in 'nut-free food'"), "{text}");
    let example = &fl0(&[&args[..], &["--format=json"]].concat()).json()["counter_example"];
    let iri = |name| format!("http://example.org/menu#{name}");
    assert_eq!(example["path"], json!([iri("side"), iri("ingredient")]));
    assert_eq!(example["class"], iri("NutFreeFood"));
    assert!(fl0_on(MIXED, &["explain", "-", "A", "E", "--logic=fl"]).ok().starts_with("unknown: "));
    assert!(fl0_on(MIXED, &["explain", "-", "A", "E"]).ok().contains("Justification 1"));
}

#[test]
fn model_gives_the_label_at_a_path() {
    let at = fl0(&["model", MENU, "MezzePlatter", "--at", "side", "--at", "ingredient"]).ok();
    assert_eq!(at, menu_iris(&["NutFreeFood", "PlantFood", "Pulse", "VegetarianFood"]));
    fl0(&["model", MENU, "Dish", "--at", "sides"]).fails(1, "did you mean `side`?");
}

#[test]
fn split_writes_the_answered_pairs_and_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let [answered, rest] = ["a.pairs", "r.ofn"].map(|name| folder.path().join(name));
    let split = |rest| {
        fl0_on(MIXED, &["split", "-", "--logic=fl", "--answered", text(&answered), "--rest", rest])
    };
    assert!(split(text(&rest)).stderr.contains("answered 5 of 6 classes"));
    assert_eq!(read(&answered), "urn:t/C\turn:t/F\n");
    assert!(read(&rest).contains("\nObjectPropertyDomain(<urn:t/r> <urn:t/D>)\n"));
    assert_eq!(pairs_of(&read(&rest)), fl0_on(MIXED, &["classify", "-", "-f", "pairs"]).ok());
    let whole =
        fl0_on(MIXED, &["split", "-", "--answered", text(&answered), "--rest", text(&rest)]);
    assert!(
        whole.stderr.contains("answered 6 of 6 classes") && !read(&rest).contains("SubClassOf")
    );
    split(text(&answered)).fails(2, "the same file");
}

#[test]
fn bad_input_and_bad_usage_have_their_statuses() {
    fl0(&["classify", "missing.owl"]).fails(1, "missing.owl");
    fl0_on("SubClassOf(:A", &["classify", "-"]).fails(1, "standard input:");
    fl0(&["classify", MENU, "--syntax", "owx"]).fails(1, MENU);
    fl0(&["subsumers", MENU, "Falafle"]).fails(1, "did you mean `Falafel`?");
    fl0(&[]).fails(2, "Usage");
    fl0(&["clasify", MENU]).fails(2, "classify");
    fl0(&["subsumes", MENU, "Dish"]).fails(2, "SUPER");
    fl0(&["subsumes", "-", "--queries", "-"]).fails(2, "both be standard input");
    for flag in ["--timeout=0", "--timeout=-1", "--timeout=NaN", "--max-memory=lots", "--format=x"]
    {
        fl0(&["classify", MENU, flag]).fails(2, "invalid value");
    }
}

#[test]
fn statistics_come_last_whatever_happens() {
    let stats = fl0_on(MIXED, &["--stats", "classify", "-"]).stats();
    assert!(stats["load_ms"].as_f64() > Some(0.0) && stats["reason_ms"].as_f64() > Some(0.0));
    assert_eq!((&stats["axioms"], &stats["skipped"]), (&json!(5), &json!(3)));
    assert_eq!(fl0(&["classify", "missing.owl", "--stats"]).stats()["exit_status"], 1);
}

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let script = fl0(&["completions", "bash"]).ok();
    for name in "classify subsumes check explain model split diff relations facts".split(' ') {
        assert!(fl0(&[name, "--help"]).ok().contains(&format!("Examples:\n  fl0 {name} ")));
        assert!(script.contains(name));
    }
}
