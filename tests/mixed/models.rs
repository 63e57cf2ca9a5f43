//! The models on which the reasoner's proofs rest, put to the independent checker.

use fl0::{Answer, Class, Concept, Control, Example, Kind, Ontology, Options, Reasoner, Term};

use crate::case::seeds;
use crate::checker::{Edge, Element, Interpretation, Structure, Truth};
use crate::generate;

const MOST_ELEMENTS: usize = 40;

fn interpretation(ontology: &Ontology, example: &Example) -> Interpretation {
    let element = |element: &fl0::Element| Element {
        classes: element.classes().to_vec(),
        individuals: element.individuals().to_vec(),
        is_unique: element.is_unique(),
        is_value: element.is_value(),
        ranges: element.ranges().to_vec(),
        edges: Vec::new(),
        is_cut: element.is_cut(),
    };
    let mut elements: Vec<_> = example.elements().iter().map(element).collect();
    for (place, element) in example.elements().iter().enumerate() {
        for &(property, target) in element.neighbours() {
            match *ontology.operands(property) {
                [property] => elements[target].edges.push(Edge { property, target: place }),
                _ => elements[place].edges.push(Edge { property, target }),
            }
        }
    }
    Interpretation { root: 0, elements }
}

/// Checks the model of `concept`. Returns the number of confirmed instances of axioms and the
/// classes of the root, or `None` if there is no model.
pub fn check(reasoner: &Reasoner, concept: Concept) -> Result<Option<(usize, Vec<Class>)>, String> {
    let ontology = reasoner.ontology();
    let example = reasoner.example_as_proved(concept, MOST_ELEMENTS, &Control::new()).unwrap();
    let Some(shown) = example.map(|example| interpretation(ontology, &example)) else {
        return Ok(None);
    };
    let structure = Structure::new(ontology, &shown, &[concept.into()])?;
    if structure.at_root(concept) == Truth::False {
        return Err("the root is not in the concept".into());
    }
    structure.check().map(|report| Some((report.confirmed, report.root_classes)))
}

#[test]
fn each_no_and_each_complete_class_has_a_model() {
    let (mut claims, mut models, mut confirmed) = (0, 0, 0);
    for seed in seeds(300) {
        let case = generate::any(seed);
        let (ontology, questions) = case.load();
        let options = Options::new().verify(true).tiny_limits(seed / 2 % 2 == 1);
        let (reasoner, control) = (Reasoner::with_options(ontology, options), Control::new());
        let ontology = reasoner.ontology();
        let refutation = |sub: Concept, sup: Concept| {
            let outside = ontology.term(Kind::ObjectComplementOf, &[Term::from(sup)]).unwrap();
            ontology.and([sub, ontology.to_concept(outside).unwrap()])
        };
        let is_no = |sub, sup| reasoner.subsumes(sub, sup, &control).unwrap() == Answer::No;
        let mut concepts: Vec<_> = questions
            .iter()
            .filter(|it| is_no(it[0], it[1]))
            .map(|it| refutation(it[0], it[1]))
            .collect();
        reasoner.classify(&control).unwrap();
        concepts.extend(
            ontology.classes().map(Concept::from).filter(|&class| is_no(class, Concept::NOTHING)),
        );
        while let Some(concept) = concepts.pop() {
            let fail = |why| {
                panic!(
                    "FL0_SEED={seed}: {why}, for {}\n{}",
                    ontology.display(concept),
                    case.document()
                )
            };
            claims += 1;
            let Some((count, classes)) = check(&reasoner, concept).unwrap_or_else(fail) else {
                continue;
            };
            (models, confirmed) = (models + 1, confirmed + count);
            // A class that this model leaves possible is refuted by one of its own.
            let beyond = classes
                .into_iter()
                .filter(|&sup| concept.as_class().is_some() && is_no(concept, sup.into()));
            concepts.extend(beyond.map(|sup| refutation(concept, sup.into())));
        }
    }
    println!(
        "{models} of {claims} models were found, with {confirmed} confirmed instances of axioms"
    );
    assert!(100 * models >= 98 * claims && confirmed > 10 * models);
}
