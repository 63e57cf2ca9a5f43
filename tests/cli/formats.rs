//! The formats of taxonomies and models.

use serde_json::json;

use crate::support::*;

const SMALL: &str = r#"SubClassOf(:D :B) SubClassOf(:D :C) SubClassOf(:E :D) SubClassOf(:B :A)
    EquivalentClasses(:C :C2) SubClassOf(:U owl:Nothing) AnnotationAssertion(rdfs:label :A "an A")"#;
const LOOP: &str = "SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(:B ObjectAllValuesFrom(:r :A)) \
                    SubClassOf(:B ObjectAllValuesFrom(:s owl:Nothing))";
const FORMATS: [&str; 7] = ["ofn", "owx", "ttl", "json", "tree", "dot", "pairs"];

fn classify(axioms: &str, format: &str) -> String {
    fl0_on(axioms, &["classify", "-", "--format", format]).ok()
}

#[test]
fn written_taxonomies_read_back() {
    for case in files("tests/cli/data/cases", ".ofn") {
        let functional = fl0(&["classify", text(&case)]).ok();
        assert_eq!(pairs_of(&functional), read(case.with_extension("pairs")), "{case:?}");
        for format in ["owx", "ttl"] {
            let written = fl0(&["classify", text(&case), "--format", format]).ok();
            let again = Outcome::of(start(&["classify", "-", "--strict"], written.as_bytes()));
            assert_eq!(again.ok(), functional, "{case:?} as {format}");
        }
    }
}

#[test]
fn functional_syntax_has_only_direct_edges() {
    let expected = format!(
        "EquivalentClasses(<C2> <C>)\nSubClassOf(<D> <B>)\nSubClassOf(<D> <C>)\n\
         SubClassOf(<E> <D>)\nEquivalentClasses(<U> <{NOTHING}>)\n)\n"
    );
    let written = classify(SMALL, "ofn").replace("urn:t/", "");
    assert_eq!(written.split_once("(<U>))\nSubClassOf(<B> <A>)\n").unwrap().1, expected);
}

#[test]
fn json_has_every_node() {
    let all = fl0_on(SMALL, &["classify", "-", "--format=json"]).json();
    let nodes = all["nodes"].as_array().unwrap();
    assert_eq!(nodes.len(), 7);
    let c =
        json!({ "classes": ["urn:t/C", "urn:t/C2"], "parents": [THING], "children": ["urn:t/D"] });
    let bottom = json!({ "classes": [NOTHING, "urn:t/U"], "parents": ["urn:t/E"], "children": [] });
    assert!(nodes.contains(&c) && nodes.contains(&bottom), "{all}");
    assert_eq!(
        (&all["consistent"], &all["labels"]),
        (&json!("yes"), &json!({ "urn:t/A": "an A" }))
    );
}

#[test]
fn a_tree_lists_the_children_of_a_class_once() {
    let expected = "\
Thing
├─ an A
│  └─ B
│     └─ D
│        └─ E
└─ C ≡ C2
   └─ D (repeated)

Unsatisfiable:
  U
";
    assert_eq!(classify(SMALL, "tree"), expected);
}

#[test]
fn a_tree_stays_linear_on_ladders_and_chains() {
    let rung = |level| {
        let up = |name| {
            format!("SubClassOf(:{name}{} ObjectIntersectionOf(:L{level} :R{level}))", level + 1)
        };
        up("L") + &up("R")
    };
    assert!(classify(&(0..100).map(rung).collect::<String>(), "tree").lines().count() < 500);
    let tree = classify(&chain(3000), "tree");
    assert!(tree.contains("C3000\n") && tree.lines().all(|line| line.len() < 200));
}

#[test]
fn output_does_not_depend_on_the_order_of_axioms() {
    let axioms: Vec<_> = SMALL.split_inclusive(')').rev().collect();
    for format in FORMATS {
        assert_eq!(classify(&axioms.concat(), format), classify(SMALL, format), "{format}");
    }
}

#[test]
fn a_model_points_from_blocked_nodes_to_their_blockers() {
    let model = |format| fl0_on(LOOP, &["model", "-", "A", "--format", format]);
    let expected = "\
#0 {A}
└─ r → #1 {B}
   ├─ r → #2 blocked by #0
   └─ s → #3 ⊥ nothing can be here
";
    assert_eq!(model("text").ok(), expected);
    assert!(model("dot").ok().contains("n2 -> n0 [style=dashed"));
    assert!(model("svg").ok().contains(">blocked by #0</text>"));
    let all = model("json").json();
    assert_eq!(all["nodes"][1]["children"], json!({ "urn:t/r": 2, "urn:t/s": 3 }));
    assert_eq!((&all["nodes"][2]["blocker"], &all["defaults"]["urn:t/s"]), (&json!(0), &json!(4)));

    let cut = fl0_on(LOOP, &["model", "-", "A", "--max-nodes", "2"]);
    assert!(cut.stdout.ends_with("#1 {B} … successors left out\n"), "{cut:?}");
    assert!(cut.stderr.contains("--max-nodes"));
}

#[test]
fn labels_and_names_stay_text() {
    let axioms = "SubClassOf(<urn:t/a&b'> :B) SubClassOf(:B :Twin) \
                  AnnotationAssertion(rdfs:label :B \"<b>\\\"&amp;\\\\N\u{1b}[0m\") \
                  AnnotationAssertion(rdfs:label <urn:t/a&b'> \"Twin\")";
    let model = |format| fl0_on(axioms, &["model", "-", "B", "--format", format]).ok();
    assert!(model("svg").contains(r">&lt;b&gt;&quot;&amp;amp;\N\u{1b}[0m</text>"));
    for dot in [model("dot"), classify(axioms, "dot")] {
        assert!(dot.contains(r#"<b>\"&amp;amp;\\N\\u{1b}[0m"#), "{dot}");
    }
    let tree = classify(axioms, "tree");
    assert!(tree.contains("Twin <urn:t/Twin>") && !tree.contains('\u{1b}'), "{tree}");
    for format in ["ofn", "owx", "ttl"] {
        assert_eq!(pairs_of(&classify(axioms, format)), classify(axioms, "pairs"), "{format}");
    }
}
