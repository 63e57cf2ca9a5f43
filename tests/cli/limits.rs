//! Time, memory and the limits on input. No test measures time: each run would never end by itself.

use std::io::Write;

use crate::support::*;

/// Start is subsumed by Done, but only by way of a node at depth 2⁴⁰.
fn endless_counter() -> String {
    let all = |digit, bits| (0..bits).map(|bit| format!(":{digit}{bit} ")).collect::<String>();
    let step = |now: String, then| {
        format!("SubClassOf(ObjectIntersectionOf({now}) ObjectAllValuesFrom(:r {then}))\n")
    };
    let mut axioms = format!(
        "SubClassOf(:Start ObjectIntersectionOf({})) SubClassOf(ObjectIntersectionOf({}) :Done) \
         SubClassOf(ObjectAllValuesFrom(:r :Done) :Done)",
        all("Zero", 40),
        all("One", 40)
    );
    for bit in 0..40 {
        let [zero, one] = ["Zero", "One"].map(|digit| format!(":{digit}{bit}"));
        for (now, flipped) in [(&zero, &one), (&one, &zero)] {
            axioms += &step(all("One", bit) + now, flipped.clone());
            axioms.extend((0..bit).map(|low| step(format!(":Zero{low} {now}"), now.clone())));
        }
    }
    axioms
}

#[test]
fn the_time_limit_holds_while_waiting_for_input() {
    let mut child = command(&["classify", "-", "--timeout", "0.1"]).spawn().unwrap();
    let _open = child.stdin.take();
    Outcome::of(child).fails(3, "time limit of 0.1 s");
}

#[test]
fn the_time_limit_holds_while_reasoning() {
    let run =
        fl0_on(&endless_counter(), &["subsumes", "-", "Start", "Done", "--timeout=1", "--stats"]);
    run.fails(3, "--timeout");
    assert_eq!(run.stats()["exit_status"], 3);
}

#[test]
fn the_time_limit_holds_while_nobody_takes_the_output() {
    let args = ["classify", "-", "--format=pairs", "--timeout=1"];
    let mut child = start(&args, document(&chain(500)).as_bytes());
    let _unread = child.stdout.take();
    Outcome::of(child).fails(3, "--timeout");
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_holds_while_loading_and_reasoning() {
    let limited = ["classify", "-", "--max-memory=32M", "--stats"];
    let mut child = command(&limited).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"Ontology(").unwrap();
    let padding = "x".repeat(4000);
    let mut lines =
        (0..500_000).map(|number| format!("Declaration(Class(<urn:{padding}{number}>))\n"));
    assert!(lines.any(|line| input.write_all(line.as_bytes()).is_err()), "2 GB were read");
    Outcome::of(child).fails(3, "memory limit of 32.00 MiB");

    fl0_on(&endless_counter(), &limited).fails(3, "--max-memory");
    assert!(fl0(&["classify", MENU, "--max-memory=200M", "--timeout=600"]).ok().contains("Dish"));
}

#[test]
fn limits_on_input_name_the_flag_that_raises_them() {
    let nested = "SubClassOf(:A ObjectAllValuesFrom(:r ObjectAllValuesFrom(:r :B)))";
    fl0_on(nested, &["check", "-", "--max-depth=1"]).fails(3, "--max-depth");
    let ask = |sup| fl0_on(nested, &["subsumes", "-", "A", sup, "--max-depth=2"]);
    assert_eq!(ask("r only r only B").ok(), "yes\n");
    ask("r only r only r only B").fails(3, "--max-depth");
    fl0(&["check", MENU, "--max-size=1K"]).fails(3, "--max-size");
}
