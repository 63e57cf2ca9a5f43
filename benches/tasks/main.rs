//! Times the calls that are too short to measure from outside the process, and prints JSON.
//!
//! ```text
//! cargo bench --bench tasks -- subsumes FILE QUERIES.tsv
//! cargo bench --bench tasks -- explain FILE QUERIES.tsv
//! cargo bench --bench tasks -- edit FILE
//! cargo bench --bench tasks -- services FILE
//! cargo bench --bench tasks -- realize ASSERTIONS
//! cargo bench --bench tasks -- stopping
//! cargo bench --bench tasks -- memory FILE
//! cargo bench --bench tasks -- write FILE OUT.ofn
//! ```
//!
//! A query is `SUB<TAB>SUPER<TAB>yes` or `no`, in full IRIs. A wrong answer ends the run.

#[path = "../../tests/mixed/hard.rs"]
mod hard;
mod limits;

use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;

use fl0::owl::{Loader, QueryParser};
use fl0::{Answer, Axiom, Class, Concept, Control, Kind, Ontology, Reasoner, Relation, Term};
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const EDITED_LEAVES: usize = 20;
const LOOKUP_PASSES: usize = 2000;

struct Query {
    sub: Concept,
    sup: Concept,
    expected: Answer,
}

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    let loader = Loader::new().ignore_imports(true);
    let load = |file| loader.load_path(file, &Control::new()).map(|found| found.ontology);
    let figures = match Vec::from_iter(args.iter().map(String::as_str))[..] {
        [task @ ("subsumes" | "explain"), file, queries] => {
            let ontology = load(file)?;
            let queries = read_queries(&ontology, queries)?;
            if task == "subsumes" {
                subsumes(ontology, &queries)
            } else {
                explain(ontology, &queries)
            }
        }
        ["edit", file] => edit(load(file)?),
        ["services", file] => services(load(file)?),
        ["realize", count] => realize(count.parse()?),
        ["stopping"] => limits::stopping(),
        ["memory", file] => limits::memory(load(file)?),
        ["write", file, out] => write(&load(file)?, out),
        [] => edit(load("examples/menu.ofn")?),
        _ => Err("expected one of the tasks at the top of benches/tasks/main.rs".into()),
    }?;
    println!("{figures}");
    Ok(())
}

fn read_queries(ontology: &Ontology, path: &str) -> Result<Vec<Query>> {
    let parser = QueryParser::new(ontology);
    let query = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [sub, sup, answer] => Ok(Query {
            sub: parser.concept(sub)?,
            sup: parser.concept(sup)?,
            expected: if answer == "yes" { Answer::Yes } else { Answer::No },
        }),
        _ => Err(format!("{path}: expected three columns in {line:?}").into()),
    };
    std::fs::read_to_string(path)?.lines().map(query).collect()
}

/// The result of `call`, and the milliseconds that it took.
fn timed<T>(call: impl FnOnce() -> fl0::Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    let result = call()?;
    Ok((result, start.elapsed().as_secs_f64() * 1e3))
}

fn test(reasoner: &Reasoner, query: &Query) -> Result<f64> {
    let (answer, ms) = timed(|| reasoner.subsumes(query.sub, query.sup, &Control::new()))?;
    assert_eq!(answer, query.expected, "a wrong answer");
    Ok(ms)
}

fn subsumes(ontology: Ontology, queries: &[Query]) -> Result<Value> {
    let control = Control::new();
    let mut reasoner = Reasoner::new(ontology);
    let (mut setup, mut first) = (Vec::new(), Vec::new());
    for query in queries {
        setup.push(timed(|| reasoner.prepare(&control))?.1);
        first.push(test(&reasoner, query)?);
        reasoner = Reasoner::new(reasoner.into_ontology());
    }
    reasoner.prepare(&control)?;
    let in_turn = queries.iter().map(|query| test(&reasoner, query)).collect::<Result<Vec<_>>>()?;
    assert!(!reasoner.is_classified());

    reasoner.classify(&control)?;
    let mut calls = queries.iter().cycle().take(queries.len() * LOOKUP_PASSES);
    let lookups = timed(|| {
        calls.try_for_each(|query| {
            let answer = reasoner.subsumes(black_box(query.sub), query.sup, &control)?;
            assert_eq!(answer, query.expected, "a wrong answer");
            Ok(())
        })
    })?;
    let lookup = lookups.1 / (queries.len() * LOOKUP_PASSES) as f64;
    Ok(json!({ "setup": setup, "first": first, "tests": in_turn, "classified": [lookup] }))
}

fn explain(ontology: Ontology, queries: &[Query]) -> Result<Value> {
    let control = Control::new();
    let mut reasoner = Reasoner::new(ontology);
    let mut times = Vec::new();
    for query in queries.iter().filter(|query| query.expected == Answer::Yes) {
        let (found, ms) = timed(|| reasoner.explain(query.sub, query.sup, 1, &control))?;
        assert_eq!(found.len(), 1, "no justification");
        times.push(ms);
        reasoner = Reasoner::new(reasoner.into_ontology());
    }
    Ok(json!({ "explain": times }))
}

/// For random leaves, gives each a new superclass and takes it away, then does the reverse with
/// one of its own axioms. Each time covers the edit and the new taxonomy.
fn edit(ontology: Ontology) -> Result<Value> {
    let control = Control::new();
    let mut reasoner = Reasoner::new(ontology);
    let mut full = Vec::new();
    for _ in 0..3 {
        reasoner = Reasoner::new(reasoner.into_ontology());
        full.push(timed(|| reasoner.classify(&control))?.1);
    }
    let mut times = [const { Vec::new() }; 4];
    for (leaf, own, sup) in choose_edits(&reasoner)? {
        let new = reasoner.ontology().subclass_of(leaf, sup);
        let before = reasoner.subsumers(leaf, &control)?;
        let edits = [(new, true), (new, false), (own, false), (own, true)];
        for ((axiom, add), times) in edits.into_iter().zip(&mut times) {
            let (_, ms) = timed(|| {
                assert!(if add { reasoner.add(axiom)? } else { reasoner.remove(axiom) });
                reasoner.classify(&control)
            })?;
            times.push(ms);
            if axiom == new {
                assert_eq!(reasoner.subsumes(leaf, sup, &control)? == Answer::Yes, add);
            }
        }
        assert_eq!(reasoner.subsumers(leaf, &control)?, before, "the edits were not undone");
    }
    Ok(json!({
        "full": full,
        "add a new axiom": times[0],
        "remove the new axiom": times[1],
        "remove an old axiom": times[2],
        "restore the old axiom": times[3],
    }))
}

/// Leaves, each with an axiom that has it as subclass, and a class that does not subsume it.
fn choose_edits(reasoner: &Reasoner) -> Result<Vec<(Class, Axiom, Class)>> {
    let (ontology, control) = (reasoner.ontology(), Control::new());
    let taxonomy = reasoner.classify(&control)?;
    let inclusions = ontology.axioms().filter(|&axiom| ontology.kind(axiom) == Kind::SubClassOf);
    let mut own = HashMap::new();
    for axiom in inclusions {
        own.entry(ontology.operands(axiom)[0]).or_insert(axiom);
    }
    let mut random = fastrand::Rng::with_seed(0);
    let mut classes: Vec<_> = ontology.classes().collect();
    random.shuffle(&mut classes);

    let mut edits = Vec::new();
    for &leaf in &classes {
        let children = taxonomy.node_of(leaf).map(|node| taxonomy.children(node));
        let sup = classes[random.usize(..classes.len())];
        if let Some(&axiom) = own.get(&leaf.into())
            && children == Some(&[taxonomy.bottom()])
            && edits.len() < EDITED_LEAVES
            && reasoner.subsumes(leaf, sup, &control)? != Answer::Yes
        {
            edits.push((leaf, axiom, sup));
        }
    }
    Ok(edits)
}

/// The axioms in functional syntax, without the SWRL rules, which Konclude cannot read.
fn write(ontology: &Ontology, path: &str) -> Result<Value> {
    let axioms: Vec<Axiom> =
        ontology.axioms().filter(|&axiom| ontology.kind(axiom) != Kind::DLSafeRule).collect();
    fl0::owl::write_axioms(
        ontology,
        &axioms,
        &mut std::io::BufWriter::new(std::fs::File::create(path)?),
    )?;
    Ok(json!({ "axioms": axioms.len() }))
}

/// The times of classifications and, after one, of queries, justifications and edits.
fn services(ontology: Ontology) -> Result<Value> {
    let (control, reasoner) = (Control::new(), Reasoner::new(ontology));
    let (ontology, taxonomy) = (reasoner.ontology(), reasoner.classify(&control)?);
    let mut random = fastrand::Rng::with_seed(1);
    let is_existential = |&term: &Term| ontology.kind(term) == Kind::ObjectSomeValuesFrom;
    let terms = ontology.axioms().flat_map(|axiom| ontology.operands(axiom)).copied();
    let mut queries = Vec::new();
    for concept in random.choose_multiple(terms.filter(is_existential), EDITED_LEAVES) {
        queries.push(timed(|| reasoner.related(Relation::Subclasses, concept, &control))?.1);
    }
    let mut justifications = Vec::new();
    for class in random.choose_multiple(ontology.classes(), EDITED_LEAVES) {
        let above = taxonomy.ancestors(taxonomy.node_of(class).ok_or("a class has no node")?);
        let sup = taxonomy.classes(random.choice(above).unwrap_or(taxonomy.top()))[0];
        justifications.push(timed(|| reasoner.explain(class, sup, 1, &control))?.1);
    }
    let mut figures = edit(reasoner.into_ontology())?;
    (figures["query"], figures["justification"]) = (queries.into(), justifications.into());
    Ok(figures)
}

/// The time to find the types of all individuals in a made-up ontology with this many assertions.
fn realize(assertions: usize) -> Result<Value> {
    let mut text = String::from(
        "Prefix(:=<urn:x:>) Ontology(TransitiveObjectProperty(:in) FunctionalDataProperty(:age)
         InverseObjectProperties(:has :of) FunctionalObjectProperty(:of)
         ObjectPropertyDomain(:knows :Person) SubClassOf(:Person ObjectAllValuesFrom(:knows :Person))
         EquivalentClasses(:Fan ObjectSomeValuesFrom(:knows :C1))
         EquivalentClasses(:Local ObjectSomeValuesFrom(:in :C2))\n",
    );
    text.extend((1..100).map(|class| format!("SubClassOf(:C{class} :C{})\n", class / 3)));
    let (mut random, count) = (fastrand::Rng::with_seed(1), assertions / 5);
    text.extend((0..count).map(|i| {
        let [class, friend, owner, age] = [100, count, count, 90].map(|end| random.usize(..end));
        format!(
            "ClassAssertion(:C{class} :i{i}) ObjectPropertyAssertion(:knows :i{i} :i{friend})
             ObjectPropertyAssertion(:in :i{i} :i{}) ObjectPropertyAssertion(:of :i{i} :i{owner})
             DataPropertyAssertion(:age :i{i} \"{age}\"^^xsd:integer)\n",
            i / 10
        )
    }));
    let control = Control::new();
    let reasoner =
        Reasoner::new(Loader::new().load_bytes((text + ")").as_bytes(), &control)?.ontology);
    let types =
        |individual| Ok(reasoner.related(Relation::Types, individual, &control)?.terms().len());
    let (types, ms) =
        timed(|| reasoner.ontology().individuals().map(types).sum::<fl0::Result<usize>>())?;
    assert!(types >= count, "an individual has no type");
    Ok(json!({ "realize": [ms] }))
}
