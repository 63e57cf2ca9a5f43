//! The hybrid of fl0 and Konclude against Konclude alone: same answers, shares and times.
//!
//! ```text
//! cargo bench --bench hybrid -- SECONDS FILE...
//! ```
//!
//! Each run of Konclude gets SECONDS. Imports are ignored. It prints two Markdown tables, and fails
//! if an answer differs. It needs the commands `Konclude` and `timeout`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::BufWriter;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use fl0::owl::{Loader, write_axioms};
use fl0::{Axiom, Class, Control, Kind, Ontology, Reasoner, Split, Term};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A run that takes less than this many milliseconds is repeated, and the best time counts.
const SHORT_MS: f64 = 1000.0;
const REPEATS: usize = 3;

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    let (seconds, files) = match &args[..] {
        [] => (60, &["examples/hybrid/kitchen.ofn".to_owned()][..]),
        [seconds, files @ ..] => (seconds.parse().map_err(|_| "expected SECONDS FILE...")?, files),
    };
    println!("| Ontology | Classes | Answered | Axioms left | fl0 | Hybrid | Konclude | Pairs |");
    println!("|---|--:|--:|--:|--:|--:|--:|---|");
    let (mut costs, mut agrees) = (BTreeMap::new(), true);
    for file in files.iter().map(Path::new) {
        let loaded = Loader::new().ignore_imports(true).load_path(file, &Control::new())?;
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let (ontology, same) = compare(name.trim_end_matches(".gz"), loaded.ontology, seconds)?;
        agrees &= same;
        add_costs(ontology, &mut costs)?;
    }

    println!("\n| Kind of skipped axiom | Ontologies | Classes lost | Mean share lost |");
    println!("|---|--:|--:|--:|");
    let mut costs = Vec::from_iter(costs);
    costs.sort_by(|(_, one): &(_, Cost), (_, other)| other.shares.total_cmp(&one.shares));
    for (kind, Cost { ontologies, classes, shares }) in costs {
        println!(
            "| {kind} | {ontologies} | {classes} | {:.1}% |",
            100.0 * shares / files.len() as f64
        );
    }
    if agrees { Ok(()) } else { Err("the hybrid and Konclude disagree".into()) }
}

fn best_of<T>(mut run: impl FnMut() -> Result<(T, f64)>) -> Result<(T, f64)> {
    let (result, mut ms) = run()?;
    for _ in 1..if ms < SHORT_MS { REPEATS } else { 1 } {
        ms = ms.min(run()?.1);
    }
    Ok((result, ms))
}

/// Prints one row, and tells whether no difference was found.
fn compare(name: &str, ontology: Ontology, seconds: u32) -> Result<(Ontology, bool)> {
    let (mut ours, control) = (Reasoner::new(ontology), Control::new());
    let (split, our_ms) = best_of(|| {
        let spent = std::mem::replace(&mut ours, Reasoner::new(Ontology::new()));
        ours = Reasoner::new(spent.into_ontology());
        let start = Instant::now();
        let split = ours.split(&control)?;
        if !split.answered().is_empty() {
            ours.classify(&control)?;
        }
        Ok((split, start.elapsed().as_secs_f64() * 1e3))
    })?;
    let ontology = ours.ontology();
    let all: Vec<Axiom> = ontology.axioms().collect();
    let (whole, whole_ms) = best_of(|| konclude(ontology, &all, seconds))?;
    let (rest, rest_ms) = best_of(|| konclude(ontology, split.rest(), seconds))?;

    let verdict = match (&whole, &rest) {
        (Ok(whole), Ok(rest)) => Some(difference(&ours, &split, rest, whole)?),
        _ => None,
    };
    let logical = |axioms: &[Axiom]| {
        axioms.iter().filter(|&&axiom| ontology.kind(axiom) != Kind::Declaration).count()
    };
    let share =
        |part: usize, total: usize| format!("{:.1}%", 100.0 * part as f64 / total.max(1) as f64);
    let time = |outcome: &Outcome, ms: f64| {
        outcome.as_ref().map_or_else(String::clone, |_| format!("{ms:.0} ms"))
    };
    let classes = ontology.classes().count();
    println!(
        "| {name} | {classes} | {} | {} | {our_ms:.0} ms | {} | {} | {} |",
        share(split.answered().len().saturating_sub(1), classes),
        share(logical(split.rest()), logical(&all)),
        time(&rest, our_ms + rest_ms),
        time(&whole, whole_ms),
        verdict.as_ref().map_or("", |difference| difference.as_deref().unwrap_or("equal")),
    );
    Ok((ours.into_ontology(), verdict.flatten().is_none()))
}

/// A reasoner that is told Konclude's hierarchy, or why there is none.
type Outcome = std::result::Result<Reasoner, String>;

/// Classifies `axioms`. The time is Konclude's own for reasoning, without parsing and writing.
fn konclude(ontology: &Ontology, axioms: &[Axiom], seconds: u32) -> Result<(Outcome, f64)> {
    let mut hierarchy = Ontology::new();
    if axioms.is_empty() {
        return Ok((Ok(Reasoner::new(hierarchy)), 0.0));
    }
    let folder = tempfile::tempdir()?;
    let (input, output) = (folder.path().join("in.ofn"), folder.path().join("out.owl.xml"));
    write_axioms(ontology, axioms, BufWriter::new(File::create(&input)?))?;
    // With one worker it hangs.
    let mut command = Command::new("timeout");
    command.args([&seconds.to_string(), "Konclude", "classification", "-w", "2", "-v"]);
    let run = command.arg("-i").arg(&input).arg("-o").arg(&output).output()?;
    let log = String::from_utf8_lossy(&run.stdout);
    let phase = |line: &str| {
        let (_, time) = line.split_once(">> Finished ")?.1.split_once(" in ")?;
        time.split_once(" ms")?.0.parse::<f64>().ok()
    };
    // It exits with 0 after an error, and takes an inconsistency for one.
    if run.status.code() == Some(127) {
        return Err("Konclude is missing; on Debian, run `apt-get install konclude`".into());
    } else if run.status.code() == Some(124) {
        return Ok((Err(format!("over {seconds} s")), f64::INFINITY));
    } else if log.contains("is inconsistent") && !log.contains("parsers failed") {
        hierarchy.add(hierarchy.subclass_of(Class::THING, Class::NOTHING))?;
    } else if !run.status.success() || log.contains("{error}") {
        return Ok((Err("failed".into()), f64::INFINITY));
    } else {
        hierarchy = Loader::new().load_path(&output, &Control::new())?.ontology;
    }
    Ok((Ok(Reasoner::new(hierarchy)), log.lines().filter_map(phase).sum()))
}

/// The superclasses that the format `pairs` lists for the class with this name.
fn pairs<'r>(reasoner: &'r Reasoner, name: &str) -> Result<BTreeSet<&'r str>> {
    let (ontology, taxonomy) = (reasoner.ontology(), reasoner.classify(&Control::new())?);
    let class = ontology.class(name);
    let supers = match taxonomy.node_of(class) {
        _ if !taxonomy.is_consistent() => {
            Vec::from_iter((class == Class::THING).then_some(Class::NOTHING))
        }
        None => Vec::new(),
        Some(node) if node == taxonomy.bottom() => vec![Class::NOTHING],
        Some(node) => {
            let nodes = taxonomy.ancestors(node).into_iter().chain([node]);
            nodes.flat_map(|node| taxonomy.classes(node)).copied().collect()
        }
    };
    let listed = supers.into_iter().filter(|&sup| sup != class && sup != Class::THING);
    Ok(listed.map(|sup| ontology.name(sup)).collect())
}

/// A class for which our pairs and those of `rest` do not add up to those of `whole`.
fn difference(
    ours: &Reasoner,
    split: &Split,
    rest: &Reasoner,
    whole: &Reasoner,
) -> Result<Option<String>> {
    for class in std::iter::once(Class::THING).chain(ours.ontology().classes()) {
        let name = ours.ontology().name(class);
        let mut found = pairs(rest, name)?;
        if split.answered().binary_search(&class).is_ok() {
            found.extend(pairs(ours, name)?);
        }
        if found != pairs(whole, name)? {
            return Ok(Some(format!("DIFFERENT for {name}")));
        }
    }
    Ok(None)
}

/// What one kind of axiom costs when all other skipped axioms are taken out.
#[derive(Default)]
struct Cost {
    ontologies: usize,
    classes: usize,
    shares: f64,
}

fn add_costs(mut ontology: Ontology, costs: &mut BTreeMap<String, Cost>) -> Result<()> {
    let total = ontology.classes().count().max(1);
    let mut kinds: BTreeMap<String, Vec<Axiom>> = BTreeMap::new();
    for axiom in ontology.skipped() {
        kinds.entry(kind_of(&ontology, axiom)).or_default().push(axiom);
    }
    for class in Vec::from_iter(ontology.classes()) {
        ontology.add(ontology.declaration(class))?;
    }
    kinds.values().flatten().for_each(|&axiom| _ = ontology.remove(axiom));
    for (kind, axioms) in kinds {
        axioms.iter().try_for_each(|&axiom| ontology.add(axiom).map(drop))?;
        let reasoner = Reasoner::new(ontology);
        let answered = reasoner.split(&Control::new())?.answered().len().saturating_sub(1);
        ontology = reasoner.into_ontology();
        axioms.iter().for_each(|&axiom| _ = ontology.remove(axiom));

        let (lost, cost) = (ontology.classes().count() - answered, costs.entry(kind).or_default());
        cost.ontologies += 1;
        cost.classes += lost;
        cost.shares += lost as f64 / total as f64;
    }
    Ok(())
}

/// The kind of an axiom. For one about classes, its outermost constructor that FL⊥ lacks.
fn kind_of(ontology: &Ontology, axiom: Axiom) -> String {
    use Kind::*;
    let kind = ontology.kind(axiom);
    if !matches!(kind, SubClassOf | EquivalentClasses | DisjointClasses | ObjectPropertyRange) {
        return kind.to_string();
    }
    let mut level: BTreeSet<Term> = ontology.operands(axiom).iter().copied().collect();
    while !level.is_empty() {
        let is_outside = |kind: &Kind| {
            !matches!(kind, Class | ObjectProperty | ObjectIntersectionOf | ObjectAllValuesFrom)
        };
        if let Some(inner) = level.iter().map(|&term| ontology.kind(term)).find(is_outside) {
            return format!("{inner} in {kind}");
        }
        level = level.iter().flat_map(|&term| ontology.operands(term)).copied().collect();
    }
    kind.to_string()
}
