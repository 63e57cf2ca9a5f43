//! Every public call keeps to small limits, on every shape that tempts it to do much work.
//!
//! `FL0_LIMIT_MS` lets the calls get further, and `FL0_ONLY` picks the shapes with that in their name.

#![cfg(all(feature = "owl", unix))]

mod calls;
mod meter;

use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::time::Duration;

use fl0::owl::Loader;
use fl0::{Control, Error, Options, Reasoner, Result};

use self::meter::measure;

const MEMORY: usize = 32 << 20;
const COMMON: [&str; 3] = ["classify()", "related Types", "related SuperProperties"];

fn shapes() -> String {
    let shared = std::env::var_os("FL0_SHARED").unwrap_or("../shared".into());
    let growth = Path::new(&shared).join("acceptance/growth/shapes.py");
    let printed =
        Command::new("python3").args(["-B", "tests/limits/shapes.py"]).arg(growth).output();
    let printed = printed.unwrap();
    assert!(printed.status.success(), "{}", String::from_utf8_lossy(&printed.stderr));
    String::from_utf8(printed.stdout).unwrap()
}

/// Prints the calls that go past their limits, and counts them.
fn offenders(shape: &str, axioms: &str, time: Duration) -> usize {
    let text = format!("Prefix(:=<urn:shape:>) Ontology({axioms})");
    let (document, reading) =
        measure(|| Loader::new().load_bytes(text.as_bytes(), &Control::new()));
    let options = Options::new().threads(1).effort(u32::MAX);
    let reasoner = Reasoner::with_options(document.unwrap().ontology, options);
    let mut count = 0;
    let mut run = |name: &str, time: Duration, call: &dyn Fn(&Reasoner, &Control) -> Result<()>| {
        let control = Control::new().timeout(time).max_memory(MEMORY);
        let (outcome, used) = measure(|| call(&reasoner, &control));
        // A step that is linear in the input may run to its end, and the estimate of memory is rough.
        let is_late = used.time > time + Duration::from_secs(1) + 10 * reading.time;
        let is_large = used.bytes > 3 * MEMORY + 4 * reading.bytes;
        let has_failed =
            !matches!(outcome, Ok(()) | Err(Error::TimedOut(_) | Error::MemoryLimit(_)));
        if is_late || is_large || has_failed {
            let megabytes = used.bytes >> 20;
            eprintln!("{shape}: {name} took {:.1?} and {megabytes} MB: {outcome:?}", used.time);
            count += 1;
        }
        outcome.is_ok()
    };
    let calls = calls::all(&reasoner);
    let is_prepared = run("prepare", 20 * time, &Reasoner::prepare);
    for (name, call) in calls.iter().filter(|_| is_prepared) {
        run(name, time, call);
    }
    // These get more time, or all other calls would be stopped in the work that they have in common.
    let common = calls.iter().filter(|(name, _)| is_prepared && COMMON.contains(&&**name));
    if common.filter(|(name, call)| run(name, 20 * time, call)).count() > 0 {
        for (name, call) in &calls {
            run(&format!("later, {name}"), time, call);
        }
    }
    count
}

#[test]
#[ignore = "needs ../shared"]
fn every_call_keeps_to_its_limits_on_every_shape() {
    let time = std::env::var("FL0_LIMIT_MS").map_or(10, |text| text.parse().unwrap());
    let only = std::env::var("FL0_ONLY").unwrap_or_default();
    let shapes = shapes();
    let shapes = shapes.lines().filter_map(|line| line.split_once('\t'));
    let shapes = Mutex::new(shapes.filter(|shape| shape.0.contains(&only)));
    let work = || {
        let each = std::iter::from_fn(|| shapes.lock().unwrap().next());
        each.map(|(name, axioms)| offenders(name, axioms, Duration::from_millis(time)))
            .sum::<usize>()
    };
    let count = std::thread::scope(|scope| {
        let other = scope.spawn(work);
        work() + other.join().unwrap()
    });
    assert_eq!(count, 0, "the calls above went past their limits");
}
