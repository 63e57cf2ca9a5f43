//! What HermiT and Konclude say of a case.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use fl0::owl::Loader;
use fl0::{Control, Kind};
use sha2::{Digest, Sha256};

use crate::case::Case;

/// A class hierarchy, as edges between local names.
#[derive(Debug)]
pub struct Hierarchy(Vec<[String; 2]>);

pub fn local_name(iri: &str) -> &str {
    iri.rsplit_once('#').map_or(iri, |(_, name)| name)
}

impl Hierarchy {
    /// Reads a subclass and a superclass in turn. A peer without a result says why, after a `!`.
    fn parse(line: &str) -> Option<Self> {
        let names: Vec<_> = line.split_whitespace().map(String::from).collect();
        (!line.starts_with('!')).then(|| Self(names.as_chunks().0.to_vec()))
    }

    pub fn subsumes(&self, sub: &str, sup: &str) -> bool {
        let (mut found, mut stack) = (BTreeSet::new(), vec![sub, "Thing"]);
        while let Some(class) = stack.pop() {
            if found.insert(class) {
                stack.extend(self.0.iter().filter(|edge| edge[0] == class).map(|edge| &*edge[1]));
            }
        }
        found.contains(sup) || found.contains("Nothing")
    }
}

/// One warm JVM behind a cache file, which has a line for each document that was ever put to it.
pub struct Hermit {
    known: HashMap<String, String>,
    cache: File,
    server: Option<(Child, BufReader<ChildStdout>)>,
}

fn key(document: &str) -> String {
    Sha256::digest(document)[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Hermit {
    pub fn new() -> Self {
        let default = || PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("hermit-cache");
        let path = std::env::var_os("FL0_HERMIT_CACHE").map_or_else(default, PathBuf::from);
        let cache = File::options().create(true).append(true).open(&path);
        let cache = cache.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        // Another run may be in the middle of the last line.
        let text = fs::read_to_string(path).unwrap();
        let lines =
            text.split_inclusive('\n').filter_map(|it| it.strip_suffix('\n')?.split_once('\t'));
        let known = lines.map(|(key, line)| (key.into(), line.into())).collect();
        Self { known, cache, server: None }
    }

    pub fn knows(&self, case: &Case) -> bool {
        self.known.contains_key(&key(&case.document()))
    }

    /// `None` if HermiT fails or takes too long.
    pub fn classify(&mut self, case: &Case) -> Option<Hierarchy> {
        let document = case.document();
        let key = key(&document);
        if !self.known.contains_key(&key) {
            let line = self.ask(&document);
            self.cache.write_all(format!("{key}\t{line}\n").as_bytes()).unwrap();
            self.known.insert(key.clone(), line);
        }
        Hierarchy::parse(&self.known[&key])
    }

    fn ask(&mut self, document: &str) -> String {
        let (child, replies) = self.server.get_or_insert_with(start);
        writeln!(child.stdin.as_ref().unwrap(), "{}", document.replace('\n', " ")).unwrap();
        let mut reply = String::new();
        replies.read_line(&mut reply).unwrap();
        assert!(reply.ends_with('\n'), "HermiT's JVM has ended");
        if reply.trim() == "!halted" {
            child.wait().unwrap();
            self.server = None;
        }
        reply.split_whitespace().map(local_name).collect::<Vec<_>>().join(" ")
    }
}

fn start() -> (Child, BufReader<ChildStdout>) {
    let script = "import os; from harness import peers; java, *options = peers.java(); \
        os.execvp(java, [java, '-XX:+UseSerialGC', *options, 'serve', 'hermit', '2'])";
    let mut python = Command::new("python3");
    python.args(["-B", "-c", script]).env("PYTHONPATH", "benches");
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("python3");
    let replies = BufReader::new(child.stdout.take().unwrap());
    (child, replies)
}

/// `None` if Konclude fails or takes too long. A case has no imports that it could download.
pub fn konclude(case: &Case) -> Option<Hierarchy> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.ofn"), case.document()).unwrap();
    // With one worker it hangs.
    let arguments = "-s KILL 20 Konclude classification -w 2 -i in.ofn -o out.owl.xml".split(' ');
    let output = Command::new("timeout").args(arguments).current_dir(&folder).output().unwrap();
    assert_ne!(output.status.code(), Some(127), "Konclude is not installed");
    let log = String::from_utf8_lossy(&output.stdout);
    // It exits with 0 after an error, and takes an inconsistency for one.
    if log.contains("is inconsistent") && !log.contains("parsers failed") {
        return Hierarchy::parse("Thing Nothing");
    } else if !output.status.success() || log.contains("{error}") {
        return None;
    }
    let written = fs::read(folder.path().join("out.owl.xml")).ok()?;
    let ontology = Loader::new().load_bytes(&written, &Control::new()).ok()?.ontology;
    let mut edges = Vec::new();
    for axiom in ontology.axioms() {
        let names = ontology.operands(axiom).iter().map(|&it| local_name(ontology.name(it)).into());
        let mut names: Vec<String> = names.collect();
        if ontology.kind(axiom) == Kind::EquivalentClasses {
            names.push(names[0].clone());
        }
        edges.extend(names.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]));
    }
    Some(Hierarchy(edges))
}

#[test]
#[ignore = "needs Konclude"]
fn konclude_is_understood() {
    use crate::case::{leaf, node};
    let classify = |axioms: &[(&str, [&str; 2])]| {
        let axioms = axioms.iter().map(|(keyword, names)| node(keyword, names.map(leaf))).collect();
        konclude(&Case { axioms, questions: Vec::new(), is_horn: true }).unwrap()
    };
    let hierarchy = classify(&[("EquivalentClasses", [":A", ":B"]), ("SubClassOf", [":B", ":C"])]);
    assert!(hierarchy.subsumes("A", "C") && hierarchy.subsumes("B", "A"));
    assert!(!hierarchy.subsumes("C", "A"));
    assert!(classify(&[("ClassAssertion", ["owl:Nothing", ":a"])]).subsumes("Thing", "Nothing"));
}
