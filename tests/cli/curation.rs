//! The gate, `diff`, `explain --unsatisfiable`, `relations` and `--labels`.

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{NOTHING, Outcome, command, document, fl0_on, read};

/// A folder with documents of these names and axioms, in which the command runs.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, axioms) in files {
            std::fs::write(folder.path().join(name), document(axioms)).unwrap();
        }
        Self(folder)
    }

    fn run(&self, line: &str) -> Outcome {
        let args = Vec::from_iter(line.split(' '));
        Outcome::of(command(&args).current_dir(&self.0).spawn().unwrap())
    }
}

fn diff(old: &str, new: &str, options: &str) -> Outcome {
    Folder::with(&[("old.ofn", old), ("new.ofn", new)])
        .run(&format!("diff old.ofn new.ofn {options}"))
}

#[test]
fn the_gate_names_the_offenders_of_just_the_kinds_that_are_given() {
    let cases = [
        ("unsatisfiable", "SubClassOf(:A :B) DisjointClasses(:A :B)", "  :A\n"),
        ("equivalent", "SubClassOf(:A :B) SubClassOf(:B :A)", "  :A ≡ :B"),
        ("empty-property", "DataPropertyDomain(:d owl:Nothing)", "  :d"),
        ("missing-import", "Import(<urn:absent>)", "  <urn:absent>"),
    ];
    for (kind, axioms, offender) in cases {
        let folder = Folder::with(&[("in.ofn", axioms), ("out.ofn", "")]);
        folder.run(&format!("classify in.ofn -q --fail-on {kind} -o out.ofn")).fails(4, offender);
        assert_eq!(read(folder.0.path().join("out.ofn")), document(""));
        folder.run(&format!("check in.ofn --fail-on {kind} -o report.txt")).fails(4, offender);
        assert!(read(folder.0.path().join("report.txt")).contains("s: 1\n  urn:"), "{kind}");
        let others = Vec::from_iter(cases.iter().map(|it| it.0).filter(|&it| it != kind)).join(",");
        folder.run(&format!("check in.ofn --fail-on {others}")).ok();
    }
    fl0_on("EquivalentClasses(:A :B :C)", &["check", "-", "--fail-on=equivalent"]).ok();
    let contradiction = "ClassAssertion(owl:Nothing :a)";
    for kind in ["--fail-on=unsatisfiable", "--fail-on=equivalent"] {
        fl0_on(contradiction, &["classify", "-", kind]).fails(4, "inconsistent");
    }
}

#[test]
fn a_gate_without_a_proof_says_so() {
    let axioms =
        "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D) SubClassOf(:D :A)";
    let run =
        fl0_on(axioms, &["check", "-", "--fail-on=equivalent", "--effort=0", "--require-complete"]);
    assert!(run.stderr.contains("it is not proved") && run.stderr.contains("--effort max"));
    assert_eq!(run.status, Some(5));
    let run = fl0_on(
        axioms,
        &["check", "-", "--fail-on=equivalent", "--effort=max", "--verify", "--stats"],
    );
    assert_eq!((run.status, &run.stats()["refused_models"]), (Some(4), &json!(0)));
    let run = fl0_on("Import(<urn:absent>) SubClassOf(:A :B)", &["classify", "-"]);
    assert!(run.stderr.contains("was not read") && !run.stderr.contains("--effort"));
}

#[test]
fn a_diff_lists_the_changes_and_counts_what_follows() {
    let shared = "SubClassOf(:A1 :A) SubClassOf(:B :Top) SubClassOf(:E :F) SubClassOf(:F :Top)
        SubClassOf(:U1 :U) DisjointClasses(:U :V) EquivalentClasses(:D ObjectSomeValuesFrom(:r :B))
        SubClassOf(:G ObjectSomeValuesFrom(:r :A)) Declaration(Class(:L))";
    let old = format!(
        "{shared} SubClassOf(:L :B) SubClassOf(:Gone :B) AnnotationAssertion(rdfs:label :Gone \"gone\")"
    );
    let new = format!(
        "{shared} SubClassOf(:A :B) SubClassOf(:F :E) SubClassOf(:U :V) SubClassOf(:New :B)"
    );
    let expected = "\
Added classes (1)
  :New

Removed classes (1)
  gone [:Gone]

Newly unsatisfiable (2)
  :U
  1 class that depends on the above: :U1

New equivalences (1)
  :F EquivalentTo :E  (inferred)

Gained superclasses (3)
  :A SubClassOf :B  (asserted)
  :New SubClassOf :B  (asserted)
  :G SubClassOf :D  (inferred)

Lost superclasses (1)
  :L SubClassOf :B  (asserted)

8 more subsumptions change with these; --format pairs lists them all.
";
    assert_eq!(diff(&old, &new, "-f text").ok(), expected);
    let back = diff(&new, &old, "-f json").json();
    let repaired = json!({"kind": "repaired", "class": "urn:t/U", "other": null, "asserted": false, "derived": false});
    assert_eq!((&back["changes"][2], &back["complete"]), (&repaired, &json!(true)));
    assert_eq!(diff(&old, &new, "--exit-code").status, Some(4));
    assert_eq!(diff(&old, &format!("{old} SubClassOf(:L :Top)"), "--exit-code").status, Some(0));
    let pairs =
        diff("SubClassOf(:A :B)", "SubClassOf(:A owl:Nothing) SubClassOf(:C :B)", "-f pairs");
    let expected = format!("+\turn:t/A\t{NOTHING}\n+\turn:t/C\turn:t/B\n-\turn:t/A\turn:t/B\n");
    assert_eq!(pairs.ok(), expected);
}

#[test]
fn a_subsumption_that_is_not_refuted_is_not_lost() {
    let (old, new) =
        ("SubClassOf(:A :B)", "Import(<urn:absent>) Declaration(Class(:A)) Declaration(Class(:B))");
    assert!(diff(old, new, "--exit-code").ok().contains("unknown now (1)\n  :A SubClassOf :B"));
    assert_eq!(diff(old, new, "-f pairs").ok(), "");
    assert_eq!(diff(old, new, "--require-complete").status, Some(5));
}

#[test]
fn the_diff_of_one_file_is_what_is_not_asserted() {
    let axioms = "EquivalentClasses(:D ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))
        SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :C)) SubClassOf(:B :Top)";
    assert_eq!(fl0_on(axioms, &["diff", "-", "-f", "pairs"]).ok(), "+\turn:t/A\turn:t/D\n");
}

#[test]
fn a_diff_tells_of_an_inconsistency_and_of_what_is_left_after_it() {
    let (broken, empty) = ("SubClassOf(owl:Thing owl:Nothing)", "SubClassOf(:A owl:Nothing)");
    let old = format!("{broken} Declaration(Class(:A))");
    for run in [diff(&old, &old, "-f text"), fl0_on(broken, &["diff", "-"])] {
        assert!(run.stderr.contains("the ontology is inconsistent"), "{}", run.stderr);
    }
    assert!(diff(&old, empty, "-f text").ok().starts_with("Newly unsatisfiable (1)\n  :A\n"));
    assert!(!diff(empty, &old, "-f text").ok().contains("Repaired"));
}

#[test]
fn a_superclass_that_is_lost_with_a_removed_parent_is_listed() {
    let old = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:B :E)";
    let text = diff(old, "SubClassOf(:C :D) SubClassOf(:A :E)", "-f text").ok();
    assert!(text.contains("Lost superclasses (1)\n  :A SubClassOf :C  (inferred)\n"), "{text}");
}

#[test]
fn the_diff_of_one_file_has_the_equivalences_that_the_gate_refuses() {
    let text = fl0_on("SubClassOf(:A :B) SubClassOf(:B :A)", &["diff", "-"]).ok();
    assert_eq!(text, "Inferred equivalences (1)\n  :B EquivalentTo :A  (inferred)\n");
    fl0_on("EquivalentClasses(:A :B :C)", &["diff", "-", "--exit-code"]).ok();
}

#[test]
fn operands_in_another_order_make_no_axiom_new() {
    let old = "EquivalentClasses(:A ObjectIntersectionOf(:B :C)) DisjointClasses(:B :D) SubClassOf(:D :C)";
    let new = "DisjointClasses(:D :B) SubClassOf(:C :D) EquivalentClasses(ObjectIntersectionOf(:C :B) :A)";
    let folder = Folder::with(&[("old.ofn", old), ("new.ofn", new)]);
    let report = folder.run("explain new.ofn --unsatisfiable --since old.ofn -f json").json();
    assert_eq!([0, 1, 2].map(|place| &report["causes"][place]["new"]), [true, false, false]);
    assert_eq!(report["causes"][0]["axiom"], "SubClassOf(<urn:t/C> <urn:t/D>)");
}

#[test]
fn specific_and_own_axioms_are_blamed_first() {
    let upper = "DisjointClasses(:Object :Process)\nSubClassOf(:Flow :Process)";
    let old = "Import(<upper.ofn>)\nSubClassOf(:Body :Object)\nSubClassOf(:Lake :Body)\n\
               SubClassOf(:Pond :Lake) SubClassOf(:Shore ObjectSomeValuesFrom(:of :Lake))\n";
    let new = format!("{old}SubClassOf(:Lake :Flow)");
    let folder = Folder::with(&[("upper.ofn", upper), ("old.ofn", old), ("new.ofn", &new)]);
    let ranking = |report: &Value| {
        let causes = report["causes"].as_array().unwrap().iter();
        Vec::from_iter(
            causes.map(|it| (it["classes"].as_u64().unwrap(), it["line"].as_u64().unwrap())),
        )
    };
    let report = folder.run("explain new.ofn --unsatisfiable -f json").json();
    assert_eq!(ranking(&report), [(3, 5), (3, 7), (3, 4), (3, 4), (3, 3), (1, 6), (1, 6)]);
    assert_eq!(report["roots"][0]["classes"], json!(["urn:t/Lake", "urn:t/Pond", "urn:t/Shore"]));
    let report = folder.run("explain new.ofn --unsatisfiable --since old.ofn -f json").json();
    let first = &report["causes"][0];
    assert_eq!((&first["file"], &first["line"]), (&json!("new.ofn"), &json!(7)));
    assert_eq!(first["axiom"], "SubClassOf(<urn:t/Lake> <urn:t/Flow>)");
    assert_eq!(
        (&report["repair"][0]["axiom"], &report["repair_proved"]),
        (&first["axiom"], &json!(true))
    );
    assert_eq!(folder.run("explain old.ofn --unsatisfiable").ok(), "No class is unsatisfiable.\n");
    folder.run("explain new.ofn A B --since old.ofn").fails(2, "--since");
    folder
        .run("explain new.ofn --unsatisfiable --since old.ofn -o old.ofn")
        .fails(2, "is the input");
}

#[test]
fn another_small_mistake_does_not_put_the_upper_ontology_first() {
    let below: String = (0..40).map(|n| format!("SubClassOf(:Lake{n} :Lake)")).collect();
    let axioms = format!(
        "DisjointClasses(:Object :Process) SubClassOf(:Lake ObjectIntersectionOf(:Object :Process))
         SubClassOf(:Orbit :Object) SubClassOf(:Orbit :Process) {below}"
    );
    let report = fl0_on(&axioms, &["explain", "-", "--unsatisfiable", "-f", "json"]).json();
    assert_eq!([0, 1].map(|place| &report["causes"][place]["classes"]), [41, 42]);
    assert_eq!(report["repair"].as_array().unwrap().len(), 2);
}

#[test]
fn of_two_parents_that_clash_the_less_likely_is_blamed() {
    let labels = r#"AnnotationAssertion(rdfs:label :A "crater lake") AnnotationAssertion(rdfs:label :B "Lake")"#;
    // A second way to C shows that removing the first would not help.
    let second_way = "SubClassOf(:A ObjectSomeValuesFrom(:r :E)) ObjectPropertyDomain(:r :C)";
    for (more, blamed) in [(labels, "C"), (second_way, "B")] {
        for [one, other] in [["B", "C"], ["C", "B"]] {
            let axioms = format!(
                "SubClassOf(:A :{one}) SubClassOf(:A :{other}) DisjointClasses(:B :C) {more}"
            );
            let report = fl0_on(&axioms, &["explain", "-", "--unsatisfiable", "-f", "json"]).json();
            assert_eq!(
                report["causes"][0]["axiom"],
                format!("SubClassOf(<urn:t/A> <urn:t/{blamed}>)")
            );
        }
    }
}

#[test]
fn an_inconsistency_is_traced_to_the_class_behind_it() {
    let axioms = "SubClassOf(:A :B) DisjointClasses(:A :B) ClassAssertion(:A :a)";
    let report = fl0_on(axioms, &["explain", "-", "--unsatisfiable", "-f", "json"]).json();
    assert_eq!((&report["inconsistent"], &report["repair_proved"]), (&json!(true), &json!(true)));
    assert_eq!(report["causes"][0]["axiom"], "SubClassOf(<urn:t/A> <urn:t/B>)");
}

#[test]
fn a_counter_example_tells_whether_it_is_a_model_of_all_axioms() {
    for (axiom, is_whole) in
        [("SubClassOf(:A :C)", true), ("SubClassOf(:A ObjectUnionOf(:C :D))", false)]
    {
        let axioms = format!("{axiom} SubClassOf(:B :E)");
        let report = fl0_on(&axioms, &["explain", "-", "A", "B", "-f", "json"]).json();
        assert_eq!(report["counter_example"]["satisfies_all_axioms"], is_whole);
        assert_eq!(report["lacking"], "<urn:t/B>", "to be below E would not help");
    }
}

#[test]
fn relations_are_sorted_and_can_be_direct() {
    let axioms = "SubClassOf(:C ObjectSomeValuesFrom(:in :B)) SubClassOf(:B ObjectSomeValuesFrom(:in :A))
        SubClassOf(:D :C) SubClassOf(:A :Z) TransitiveObjectProperty(:in) SubObjectPropertyOf(:in :at)
        SubClassOf(:Void :C) SubClassOf(:Void owl:Nothing)";
    let rows = |options: &[&str]| {
        let table = fl0_on(axioms, &[&["relations", "-"], options].concat()).ok();
        table.replace("urn:t/", "").replace('\t', " ").replace('\n', ", ")
    };
    let all = "B in A, B in Z, C in A, C in B, C in Z, D in A, D in B, D in Z, ";
    assert_eq!(rows(&["--property=in"]), all);
    assert!(rows(&[]).starts_with("B at A, B at Z, B in A, "));
    assert_eq!(rows(&["--direct"]), "B in A, C in B, ");
    let labelled = format!("{axioms} AnnotationAssertion(rdfs:label :at \"part of\")");
    assert!(fl0_on(&labelled, &["relations", "-", "--property=part_of"]).ok().contains("t/at\t"));
    fl0_on(axioms, &["relations", "-", "--property=im"]).fails(1, "--property");
}

#[test]
fn a_label_stays_text_in_tables_markdown_and_ontologies() {
    let label = "=1\t<b>*x*</b> | [a](http://b) @c \\\"d\\\"\n# e";
    let axioms = format!(
        "SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ClassAssertion(:A :i)
         AnnotationAssertion(rdfs:label :A \"{label}\")"
    );
    let run = |line: &str| fl0_on(&axioms, &Vec::from_iter(line.split(' '))).ok();
    let cells = ":A\t'=1\\t<b>*x*</b> | [a](http://b) @c \"d\"\\n# e";
    assert_eq!(run("classify - -f pairs --labels"), format!("{cells}\t:B\t\n"));
    assert_eq!(run("relations - --labels"), format!("{cells}\t:r\t\t:B\t\n"));
    assert_eq!(
        run("query - B --subclasses --instances --labels"),
        format!("subclass\t{cells}\ninstance\t:i\t\n")
    );
    assert!(run("realize - --labels").starts_with(&format!(":i\t\t{cells}\n")));
    let page = diff("", &axioms, "-f md").ok();
    let escaped =
        r#"- '=1\\t\<b\>\*x\*\</b\> \| \[a\](http:&#8203;//b) @&#8203;c "d"\\n\# e' \[:A\]"#;
    assert!(page.lines().any(|line| line == escaped), "{page}");
    for format in ["ofn", "owx", "ttl"] {
        let written = run(&format!("classify - --labels -f {format}"));
        let again = Outcome::of(crate::support::start(
            &["classify", "-", "-f", "json"],
            written.as_bytes(),
        ));
        assert_eq!(again.json()["labels"]["urn:t/A"], "=1 <b>*x*</b> | [a](http://b) @c \"d\" # e");
    }
}

#[test]
fn markdown_fits_a_comment() {
    let long = "x".repeat(3000);
    let new: String = (0..300).map(|n| format!("SubClassOf(:{long}{n} :B)\n")).collect();
    let page = diff("", &new, "-f md").ok();
    assert!(page.len() < 65_536 && page.contains("- and 251 more\n") && page.contains("cut off"));
}

#[test]
fn a_query_in_json_has_each_list_and_names_what_is_unsatisfiable() {
    let axioms = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:V owl:Nothing)";
    let run = fl0_on(axioms, &["query", "-", "B", "--subclasses", "--superclasses", "-f", "json"]);
    assert!(run.stderr.contains("1 listed class is unsatisfiable"), "{}", run.stderr);
    let expected = json!({
        "expression": "<urn:t/B>", "complete": true, "superclasses": ["urn:t/C"],
        "subclasses": ["urn:t/A", "urn:t/V"], "unsatisfiable": ["urn:t/V"], "labels": {},
    });
    assert_eq!(run.json(), expected);
    assert_eq!(fl0_on(axioms, &["subsumes", "-", "A", "C"]).stderr, "");
    assert!(fl0_on(axioms, &["explain", "-", "V", "C"]).stderr.contains("SUB is unsatisfiable"));
}
