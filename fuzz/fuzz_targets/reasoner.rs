//! Reasons over small ontologies of OWL 2, within its restrictions or not. No two ways of asking may
//! contradict each other.

#![no_main]

use std::time::Duration;

use fl0::owl::Loader;
use fl0::{Answer, Class, Control, Error, Options, Reasoner, Relation, Result};

/// In these lists `@X` stands for a choice from the list of X.
const AXIOMS: &str = "SubClassOf(@C @C)|SubClassOf(@N @C)|EquivalentClasses(@N @C)|\
    DisjointClasses(@C @C)|DisjointUnion(@N @C @C)|SubObjectPropertyOf(@R @R)|\
    SubObjectPropertyOf(ObjectPropertyChain(@R @R) @R)|InverseObjectProperties(@R @R)|\
    DisjointObjectProperties(@R @R)|ObjectPropertyDomain(@R @C)|ObjectPropertyRange(@R @C)|\
    FunctionalObjectProperty(@R)|TransitiveObjectProperty(@R)|ReflexiveObjectProperty(@R)|\
    IrreflexiveObjectProperty(@R)|AsymmetricObjectProperty(@R)|SubDataPropertyOf(@D @D)|\
    DataPropertyDomain(@D @C)|DataPropertyRange(@D @V)|FunctionalDataProperty(@D)|\
    HasKey(@C (@R) (@D))|SameIndividual(@I @I)|DifferentIndividuals(@I @I)|ClassAssertion(@C @I)|\
    ObjectPropertyAssertion(@R @I @I)|NegativeObjectPropertyAssertion(@R @I @I)|\
    DataPropertyAssertion(@D @I @L)";
const CONCEPTS: &str = "@N|@N|@N|@N|@N|@N|owl:Thing|owl:Nothing|ObjectIntersectionOf(@C @C)|\
    ObjectUnionOf(@C @C)|ObjectComplementOf(@C)|ObjectOneOf(@I)|ObjectHasSelf(@R)|\
    ObjectSomeValuesFrom(@R @C)|ObjectAllValuesFrom(@R @C)|ObjectMinCardinality(@K @R @C)|\
    ObjectMaxCardinality(@K @R @C)|DataSomeValuesFrom(@D @V)|DataAllValuesFrom(@D @V)|\
    DataMinCardinality(@K @D @V)|DataMaxCardinality(@K @D @V)";
const RANGES: &str = "xsd:integer|xsd:boolean|xsd:string|rdfs:Literal|DataOneOf(@L @L)|\
    DataComplementOf(@V)|DatatypeRestriction(xsd:integer xsd:minInclusive \"@K\"^^xsd:integer)";
const MOST_BYTES: usize = 96;

/// Each byte makes one choice. Once they are used up, the first choices end the axiom.
fn document(data: &[u8]) -> String {
    let (mut bytes, mut text) = (data.iter().take(MOST_BYTES).peekable(), String::new());
    while bytes.peek().is_some() {
        text += "@A\n";
        while let Some(place) = text.find('@') {
            let list = match &text[place + 1..place + 2] {
                "A" => AXIOMS,
                "C" => CONCEPTS,
                "V" => RANGES,
                "N" => ":A|:B|:C|:D",
                "R" => {
                    ":r|:s|:t|:r|:s|ObjectInverseOf(:r)|ObjectInverseOf(:s)|owl:topObjectProperty"
                }
                "D" => ":d|:e",
                "I" => ":a|:b|:c|_:x",
                "K" => "1|2|0|3|20",
                _ => "\"@K\"^^xsd:integer|\"true\"^^xsd:boolean|\"x\"|\"x\"^^xsd:integer",
            };
            let choices: Vec<&str> = list.split('|').collect();
            let choice = bytes.next().map_or(0, |&byte| usize::from(byte) % choices.len());
            text.replace_range(place..place + 2, choices[choice]);
        }
    }
    format!("Prefix(:=<urn:x:>) Ontology({text})")
}

fn ask(text: &str, control: &Control) -> Result<()> {
    let ontology = Loader::new().load_bytes(text.as_bytes(), &Control::new()).unwrap().ontology;
    let classes: Vec<Class> = ontology.classes().chain([Class::NOTHING]).collect();
    let pairs =
        classes.iter().flat_map(|&sub| classes.iter().map(move |&sup| (sub.into(), sup.into())));
    let pairs: Vec<_> = pairs.collect();

    let tiny = Options::new().tiny_limits(true).scarce_budgets(true).threads(1);
    let reasoner = Reasoner::with_options(ontology, tiny);
    let before = reasoner.subsumes_each(&pairs, control)?;
    let reasoner = Reasoner::new(reasoner.into_ontology());
    let is_complete = reasoner.classify(control)?.is_complete();
    for (one, other) in before.into_iter().zip(reasoner.subsumes_each(&pairs, control)?) {
        assert!(one == other || [one, other].contains(&Answer::Unknown), "{text}");
        assert!(other != Answer::Unknown || !is_complete, "{text}");
    }
    reasoner.related(Relation::Instances, classes[0], control)?;
    reasoner.example(classes[0], 20, control).map(drop)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = document(data);
    match ask(&text, &Control::new().timeout(Duration::from_millis(10))) {
        Ok(()) | Err(Error::TimedOut(_)) => {}
        Err(error) => panic!("{error}: {text}"),
    }
});
