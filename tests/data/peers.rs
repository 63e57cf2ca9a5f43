//! The facts of random ontologies with rules, against HermiT and, with built-ins, Openllet.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use fl0::{FactFilter, Reasoner};

use crate::generate::{INDIVIDUALS, case, seeds, shrink};
use crate::support::{document, listed, load};

/// Of the first 10,000 seeds. `loops_in_a_body_are_matched_exactly` has their three kinds.
const OPENLLET_IS_WRONG: [u64; 11] =
    [416, 1324, 1341, 2352, 2930, 2937, 3336, 4516, 6247, 7660, 9951];

struct Peer {
    name: &'static str,
    server: Option<(Child, BufReader<ChildStdout>)>,
}

impl Peer {
    /// `None` if it fails or takes too long.
    fn facts(&mut self, text: &str) -> Option<BTreeSet<String>> {
        let (child, replies) = self.server.get_or_insert_with(|| start(self.name));
        // HermiT matches a body only with direct edges. These rules say nothing new, and add the rest.
        let edge = |to| {
            format!(
                "DLSafeRule(Body(ClassAtom(ObjectHasValue(:t :{to}) Variable(:x))) Head(ObjectPropertyAtom(:t Variable(:x) :{to})))"
            )
        };
        let (mut text, whole) = (text.to_owned(), document(text));
        if self.name == "hermit" && (text.contains("Chain") || text.contains("Transitive")) {
            let is_used =
                |it: &&str| [' ', ')'].iter().any(|end| whole.contains(&format!(":{it}{end}")));
            text.extend(
                INDIVIDUALS.into_iter().filter(is_used).map(|it| format!("\n{}", edge(it))),
            );
        }
        writeln!(child.stdin.as_ref().unwrap(), "{}", document(&text).replace('\n', " ")).unwrap();
        let mut reply = String::new();
        replies.read_line(&mut reply).unwrap();
        assert!(reply.ends_with('\n'), "the JVM has ended");
        if reply.trim() == "!halted" {
            child.wait().unwrap();
            self.server = None;
        }
        (!reply.starts_with('!'))
            .then(|| reply.split_whitespace().skip(1).map(String::from).collect())
    }

    /// Whether it finds no model in which a fact fails. Both peers list fewer facts than they can prove.
    fn proves(&mut self, text: &str, fact: &str) -> Option<bool> {
        let denial = match fact.strip_prefix("same") {
            _ if fact == "inconsistent" => String::new(),
            Some(pair) => format!("different{pair}"),
            None => {
                let assertion = document(fact).lines().nth(1)?.to_owned();
                match assertion.strip_prefix("ClassAssertion(") {
                    Some(rest) => {
                        format!("ClassAssertion(ObjectComplementOf({}", rest.replacen(' ', ") ", 1))
                    }
                    None => format!("Negative{assertion}"),
                }
            }
        };
        Some(self.facts(&format!("{text}\n{denial}"))?.contains("inconsistent"))
    }
}

fn start(name: &str) -> (Child, BufReader<ChildStdout>) {
    let script = "import os, sys; from harness import peers; os.execvp('java', ['java', \
        '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', peers.class_path('peers'), \
        'tests/data/Peer.java', sys.argv[1], '20'])";
    let mut python = Command::new("python3");
    python.args(["-B", "-c", script, name]).env("PYTHONPATH", "benches").stderr(Stdio::null());
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("python3");
    let replies = BufReader::new(child.stdout.take().unwrap());
    (child, replies)
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Agreed,
    Open,
    NoReference,
    Differs(String),
}

fn compare(peer: &mut Peer, lines: &[String]) -> Outcome {
    let text = lines.join("\n");
    let mut ours = listed(&Reasoner::new(load(&text)), &FactFilter::new());
    let is_open = ours.remove("open");
    let Some(theirs) = peer.facts(&text) else { return Outcome::NoReference };
    if ours.contains("inconsistent") != theirs.contains("inconsistent") {
        return if is_open { Outcome::Open } else { Outcome::Differs("inconsistent".into()) };
    }
    for fact in ours.symmetric_difference(&theirs).filter(|&fact| !is_open || ours.contains(fact)) {
        match peer.proves(&text, fact) {
            None => return Outcome::NoReference,
            Some(holds) if holds != ours.contains(fact) => return Outcome::Differs(fact.clone()),
            Some(_) => {}
        }
    }
    if is_open { Outcome::Open } else { Outcome::Agreed }
}

fn agree_with(name: &'static str, with_built_ins: bool) {
    let (mut peer, mut counts, mut failures) = (Peer { name, server: None }, [0; 3], Vec::new());
    for seed in seeds(150) {
        let lines = case(seed, with_built_ins);
        match compare(&mut peer, &lines) {
            Outcome::Differs(_) if with_built_ins && OPENLLET_IS_WRONG.contains(&seed) => {
                counts[2] += 1
            }
            Outcome::Agreed => counts[0] += 1,
            Outcome::Open => counts[1] += 1,
            Outcome::NoReference => counts[2] += 1,
            Outcome::Differs(fact) => {
                let small =
                    shrink(lines, |it| compare(&mut peer, it) == Outcome::Differs(fact.clone()));
                let ours = listed(&Reasoner::new(load(&small)), &FactFilter::new()).contains(&fact);
                failures.push(format!(
                    "seed {seed}: only {} finds {fact} in\n{small}",
                    if ours { "fl0" } else { name }
                ));
            }
        }
    }
    let [agreed, open, unchecked] = counts;
    println!("{name}: {agreed} agree, {open} are open, {unchecked} have no reference");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    assert!(open * 50 <= agreed && unchecked * 10 <= agreed);
}

#[test]
#[ignore = "needs Java and Maven"]
fn hermit_finds_the_same_facts() {
    agree_with("hermit", false);
}

#[test]
#[ignore = "needs Java and Maven"]
fn openllet_finds_the_same_facts_with_built_ins() {
    agree_with("openllet", true);
}
