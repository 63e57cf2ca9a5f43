//! What output and messages say of axioms that were not used.

use crate::support::{Outcome, fl0, fl0_on, read, start, text};

/// Something in it is not understood, so nothing can be ruled out.
const UNCLEAR: &str = "<urn:A> rdfs:subClassOf <urn:B> . <urn:B> owl:subClassOf <urn:A> .";

fn run(args: &[&str], input: &str) -> Outcome {
    Outcome::of(start(args, input.as_bytes()))
}

fn converse(document: &str) -> String {
    run(&["subsumes", "-", "<urn:B>", "<urn:A>"], document).ok()
}

#[test]
fn an_unknown_stays_unknown_when_the_output_is_read_again() {
    for input in [UNCLEAR, "Ontology(Import(<urn:gone>) SubClassOf(<urn:A> <urn:B>))"] {
        assert_eq!(converse(input), "unknown\n");
        let folder = tempfile::tempdir().unwrap();
        let [answered, rest] = ["a.pairs", "rest.ofn"].map(|name| folder.path().join(name));
        run(&["split", "-", "--answered", text(&answered), "--rest", text(&rest)], input).ok();
        let mut outputs = vec![read(rest), run(&["extract", "-"], input).ok()];
        outputs.push(run(&["extract", "-", "--normalize"], input).ok());
        outputs.extend(["ofn", "owx", "ttl"].map(|f| run(&["classify", "-", "-f", f], input).ok()));
        for output in outputs {
            assert_eq!(converse(&output), "unknown\n", "{output}");
            assert_eq!(converse(&run(&["classify", "-"], &output).ok()), "unknown\n", "{output}");
        }
    }
}

#[test]
fn only_an_incomplete_hierarchy_says_that_it_is() {
    for format in ["ofn", "owx", "ttl", "tree", "dot"] {
        let says_so =
            |input| run(&["classify", "-", "-f", format], input).ok().contains("incomplete");
        assert!(says_so(UNCLEAR), "{format}");
        assert!(!says_so("<urn:A> rdfs:subClassOf <urn:B> ."), "{format}");
    }
}

#[test]
fn a_skipped_axiom_comes_with_the_construct_to_blame() {
    for (axiom, construct) in [
        ("SubClassOf(ObjectUnionOf(:A :B) ObjectSomeValuesFrom(:r :C))", "ObjectSomeValuesFrom"),
        ("EquivalentClasses(:A ObjectUnionOf(:B :C))", "ObjectUnionOf"),
        ("SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) :B))", "ObjectInverseOf"),
        ("SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))", "topObjectProperty"),
        ("SubClassOf(:A ObjectComplementOf(ObjectHasSelf(:r)))", "ObjectHasSelf"),
        (
            "SubClassOf(:A ObjectIntersectionOf(ObjectMaxCardinality(0 :r) ObjectOneOf(:a)))",
            "ObjectOneOf",
        ),
        ("TransitiveObjectProperty(:r)", "TransitiveObjectProperty"),
    ] {
        let report = fl0_on(axiom, &["check", "-", "--list-skipped", "-f", "json"]).json();
        assert_eq!(report["skipped_constructs"], serde_json::json!([construct]), "{axiom}");
        if !axiom.starts_with(construct) {
            let listed = fl0_on(axiom, &["check", "-", "--list-skipped"]).ok();
            assert!(listed.contains(&format!(")  # {construct}\n")), "{listed}");
            fl0_on(axiom, &["classify", "-", "--strict"]).fails(1, &format!("for its {construct}"));
        }
    }
}

#[test]
fn the_second_recipe_drops_whole_axioms_and_flips_none() {
    let axioms = "SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :B))) \
                  SubClassOf(:B ObjectAllValuesFrom(:r :B))";
    let ask = |sub, sup| fl0_on(axioms, &["subsumes", "-", sub, sup, "--drop-outside"]).ok();
    assert_eq!(
        [ask("A", "B"), ask("A", "r only B"), ask("B", "r only B")],
        ["no\n", "no\n", "yes\n"]
    );
    fl0(&["classify", "-", "--drop-outside", "--flip"]).fails(2, "--flip");
}

#[test]
fn only_a_misleading_extension_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (name, format, warns) in [
        ("a.owl", "ofn", false),
        ("a.xml", "owx", false),
        ("a.txt", "pairs", false),
        ("a.ttl", "ofn", true),
        ("a.RDF", "owx", true),
        ("a.ofn.gz", "ofn", true),
    ] {
        let path = folder.path().join(name);
        let outcome =
            fl0_on("SubClassOf(:A :B)", &["classify", "-", "-f", format, "-o", text(&path)]);
        assert_eq!(outcome.stderr.contains("although its name says"), warns, "{name}");
    }
}
