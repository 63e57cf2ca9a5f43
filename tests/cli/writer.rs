//! Functional syntax out, and back in.

use std::collections::BTreeSet;

use fl0::owl::{Loader, to_functional, write_ontology};
use fl0::{Concept, Control, Kind, Ontology, Term};

const THING: &str = "<http://www.w3.org/2002/07/owl#Thing>";
const NOTHING: &str = "<http://www.w3.org/2002/07/owl#Nothing>";

fn read(text: &str) -> Ontology {
    Loader::new().load_bytes(text.as_bytes(), &Control::new()).unwrap().ontology
}

fn written(ontology: &Ontology) -> String {
    let mut text = Vec::new();
    write_ontology(ontology, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// The axioms in a form that owes nothing to the writer: each as its terms in prefix order.
fn structure(ontology: &Ontology) -> BTreeSet<Vec<(Kind, usize, &str)>> {
    let flatten = |axiom: fl0::Axiom| {
        let (mut parts, mut stack) = (Vec::new(), vec![Term::from(axiom)]);
        while let Some(term) = stack.pop() {
            let (kind, operands) = (ontology.kind(term), ontology.operands(term));
            let name = if kind == Kind::AnonymousIndividual { "" } else { ontology.name(term) };
            parts.push((kind, operands.len(), name));
            stack.extend(operands);
        }
        parts
    };
    ontology.axioms().map(flatten).collect()
}

#[test]
fn every_kind_of_term_reads_back() {
    let ontology = read(include_str!("data/every-kind.ofn"));
    let text = written(&ontology);
    // tests/peers gives this file to the OWL API and to Konclude.
    assert_eq!(text, include_str!("data/every-kind.written.ofn"));
    let again = read(&text);
    assert_eq!(structure(&again), structure(&ontology));
    assert_eq!(again.label(again.class("urn:t:A")), Some(r#"a "quoted" \ label"#));

    let used: BTreeSet<_> = structure(&ontology).iter().flatten().map(|part| part.0).collect();
    let unused = (0..256).filter_map(Kind::from_code).filter(|kind| !used.contains(kind));
    assert_eq!(Vec::from_iter(unused), [Kind::StandIn, Kind::Unparsed, Kind::MissingImport]);
}

#[test]
fn illegal_forms_become_legal_ones_with_the_same_meaning() {
    let ontology = Ontology::new();
    let [a, b] = ["urn:A", "urn:B"].map(|name| Term::from(ontology.class(name)));
    let cases: [(Kind, &[Term], String); 9] = [
        (Kind::ObjectIntersectionOf, &[], THING.into()),
        (Kind::ObjectIntersectionOf, &[a], "<urn:A>".into()),
        (Kind::ObjectUnionOf, &[], NOTHING.into()),
        (Kind::EquivalentClasses, &[a], format!("SubClassOf(<urn:A> {THING})")),
        (Kind::DisjointClasses, &[a], format!("SubClassOf(<urn:A> {THING})")),
        (Kind::DisjointClasses, &[a, a], format!("SubClassOf(<urn:A> {NOTHING})")),
        (
            Kind::DisjointClasses,
            &[a, b, a, a],
            format!("DisjointClasses(<urn:A> <urn:B>)\nSubClassOf(<urn:A> {NOTHING})"),
        ),
        (Kind::DisjointUnion, &[a, b], "EquivalentClasses(<urn:A> <urn:B>)".into()),
        (Kind::SameIndividual, &[], "# Says nothing: SameIndividual()".into()),
    ];
    for (kind, operands, expected) in cases {
        let term = ontology.term(kind, operands).unwrap();
        assert_eq!(to_functional(&ontology, term).unwrap(), expected);
    }
}

#[test]
fn no_text_breaks_out_of_its_place() {
    let mut ontology = Ontology::new();
    let class = ontology.class("urn:a>))\nSubClassOf(<urn:b");
    ontology.set_label(class, "\")\nSubClassOf(<urn:a> <urn:b>) \\");
    ontology.add(ontology.declaration(class)).unwrap();
    let unparsed = ontology.leaf(Kind::Unparsed, "odd\nSubClassOf(<urn:a> <urn:b>)").unwrap();
    ontology.add(ontology.to_axiom(unparsed).unwrap()).unwrap();

    let text = written(&ontology);
    assert_eq!(text.lines().count(), 5);
    let again = read(&text);
    let kinds: Vec<_> = again.axioms().map(|axiom| again.kind(axiom)).collect();
    assert_eq!(kinds, [Kind::Unparsed, Kind::Declaration]);
}

#[test]
fn a_missing_import_is_written_before_the_axioms() {
    let mut ontology = read("Ontology(Declaration(Class(<urn:A>)))");
    let import = ontology.leaf(Kind::MissingImport, "urn:other").unwrap();
    ontology.add(ontology.to_axiom(import).unwrap()).unwrap();
    let expected = "Ontology(\nImport(<urn:other>)\nDeclaration(Class(<urn:A>))\n)\n";
    assert_eq!(written(&ontology), expected);
}

#[test]
fn deep_terms_are_written_and_exponential_ones_refused() {
    let ontology = Ontology::new();
    let (r, s) = (ontology.role("r"), ontology.role("s"));
    let deep = (0..400_000).fold(Concept::THING, |filler, _| ontology.all(r, filler));
    let text = to_functional(&ontology, deep).unwrap();
    assert_eq!(text.len(), 400_000 * "ObjectAllValuesFrom(<r> )".len() + THING.len());

    let double = |part, _| ontology.and([ontology.all(r, part), ontology.all(s, part)]);
    let error = to_functional(&ontology, (0..200).fold(Concept::THING, double)).unwrap_err();
    assert!(error.to_string().contains("normal form"), "{error}");
}
