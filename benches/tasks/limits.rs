//! How soon a task stops, and how close the estimate of its memory is.

use std::time::{Duration, Instant};

use fl0::{Control, Error, Ontology, Reasoner};
use serde_json::{Value, json};

use crate::Result;
use crate::hard::{self, Names, Task};

const TIME_LIMITS_MS: [u64; 2] = [20, 150];
const SIZE: usize = 200_000;

/// Inputs whose length is the trouble: a loop over any part of them takes a while.
fn long() -> [(&'static str, String); 4] {
    let each = |size, axiom: &dyn Fn(usize) -> String| (0..size).map(axiom).collect::<String>();
    let said = "ClassAssertion(:A :a) SubClassOf(:A ObjectAllValuesFrom(:r :B))";
    let class = |i| format!("SubClassOf(:C{i} ObjectSomeValuesFrom(:r :C{}))", i / 2);
    let witness = |i| format!("SubClassOf(:A ObjectSomeValuesFrom(:r :C{i}))");
    let case = |i| format!("SubClassOf(:A ObjectUnionOf(:C{i} :D{i}))");
    let role = |i| format!("SubObjectPropertyOf(ObjectPropertyChain(:r{i} :r) :r{})", i + 1);
    [
        ("many classes", each(SIZE, &class) + said),
        ("many witnesses", each(SIZE / 4, &witness) + said),
        ("many cases", each(SIZE / 4, &case) + said),
        (
            "many chains",
            each(2000, &role) + "SubClassOf(ObjectSomeValuesFrom(:r2000 :B) :A)" + said,
        ),
    ]
}

/// For each input and task, the milliseconds that it ran on after each time limit.
pub fn stopping() -> Result<Value> {
    let all = [hard::ABOUT_CLASSES, hard::ABOUT_MODELS, hard::ABOUT_INDIVIDUALS].concat();
    let long = long().map(|(input, axioms)| (input, axioms, all.clone()));
    let mut figures = json!({});
    for (input, axioms, tasks) in hard::endless().into_iter().chain(long) {
        let mut reasoner = hard::tireless(&axioms);
        for (name, task) in tasks {
            let mut delays = Vec::new();
            for limit in TIME_LIMITS_MS.map(Duration::from_millis) {
                delays.push(delay(&reasoner, task, limit)?);
                let options = reasoner.options();
                reasoner = Reasoner::with_options(reasoner.into_ontology(), options);
            }
            eprintln!("{input}: {name}: {delays:.0?} ms");
            figures[format!("{input}: {name}")] = delays.into();
        }
    }
    Ok(figures)
}

fn delay(reasoner: &Reasoner, task: Task, limit: Duration) -> Result<f64> {
    let start = Instant::now();
    match task(reasoner, &Names::of(reasoner), &Control::new().timeout(limit)) {
        Ok(()) | Err(Error::TimedOut(_)) => {
            Ok(start.elapsed().saturating_sub(limit).as_secs_f64() * 1e3)
        }
        Err(error) => Err(error.into()),
    }
}

/// The library's estimate for a classification, and how much the resident size grew by it, in MB.
pub fn memory(ontology: Ontology) -> Result<Value> {
    let reasoner = Reasoner::new(ontology);
    // This makes the kernel forget the peak of loading.
    std::fs::write("/proc/self/clear_refs", "5")?;
    let before = peak_bytes()?;
    reasoner.classify(&Control::new())?;
    let [estimate, truth] = [reasoner.statistics().peak_bytes, peak_bytes()? - before];
    Ok(json!({ "estimate": [estimate as f64 / 1e6], "truth": [truth as f64 / 1e6] }))
}

fn peak_bytes() -> Result<u64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(peak.ok_or("the system tells no peak")?.trim().parse::<u64>()? * 1024)
}
