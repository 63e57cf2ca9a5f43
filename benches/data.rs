//! Times small questions and edits after a realisation, and prints JSON in milliseconds.
//!
//! ```text
//! cargo bench --bench data -- FILE
//! ```
//!
//! The first class assertion of FILE gives the individual and the class that are asked about.

use std::time::Instant;

use fl0::owl::Loader;
use fl0::{Answer, Control, Fact, Kind, Reasoner, Relation};
use serde_json::{Map, json};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().skip(1).find(|arg| arg != "--bench");
    let (Some(file), control) = (file, Control::new()) else { return Ok(()) };
    let ontology = Loader::new().ignore_imports(true).load_path(file, &control)?.ontology;
    let is_told = |&axiom: &_| {
        ontology.kind(axiom) == Kind::ClassAssertion
            && ontology.operands(axiom)[0].as_class().is_some()
    };
    let told = ontology.axioms().find(is_told).ok_or("the file asserts no class")?;
    let [class, old] = [0, 1].map(|place| ontology.operands(told)[place]);
    let (class, new) =
        (class.as_class().ok_or("no class")?, ontology.leaf(Kind::NamedIndividual, "urn:new")?);
    let added = Fact::Type(new, class).to_axiom(&ontology);
    let asked: Vec<_> =
        ontology.classes().map(|it| Fact::Type(old, it).to_axiom(&ontology)).collect();

    let (mut reasoner, mut figures) = (Reasoner::new(ontology), Map::new());
    let mut time = |name: &str, task: &mut dyn FnMut(&mut Reasoner) -> fl0::Result<bool>| {
        let start = Instant::now();
        let is_proved = task(&mut reasoner)?;
        let ms = start.elapsed().as_secs_f64() * 1e3;
        figures.insert(name.into(), json!({"ms": ms, "proved": is_proved}));
        Ok::<(), fl0::Error>(())
    };
    let types = |reasoner: &Reasoner, one| {
        Ok(reasoner.related(Relation::Types, one, &control)?.is_complete())
    };
    time("realize", &mut |it| types(it, old))?;
    time("entails", &mut |it| Ok(it.entails(asked[0], &control)? != Answer::Unknown))?;
    time("add_new_then_types", &mut |it| it.add(added).and_then(|_| types(it, new)))?;
    time("remove_then_types", &mut |it| Ok(it.remove(told) && types(it, old)?))?;
    time("add_then_types", &mut |it| it.add(told).and_then(|_| types(it, old)))?;
    println!("{}", serde_json::Value::from(figures));
    Ok(())
}
