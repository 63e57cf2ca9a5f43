//! Runs the command, and makes files for it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub const MENU: &str = "examples/menu.ofn";
pub const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Self { status: output.status.code(), stdout, stderr }
    }

    /// The output of a run that must have answered.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// Checks that the run gave no answer, and why.
    #[track_caller]
    pub fn fails(&self, status: i32, reason: &str) {
        assert_eq!((self.status, &*self.stdout), (Some(status), ""), "{}", self.stderr);
        assert!(self.stderr.contains(reason), "{reason:?} is not in {:?}", self.stderr);
    }

    #[track_caller]
    pub fn stats(&self) -> Value {
        serde_json::from_str(self.stderr.lines().last().unwrap()).unwrap()
    }
}

/// The command with pipes for all three streams. `FL0_COMMAND` names another build of it.
pub fn command(args: &[&str]) -> Command {
    let program = std::env::var_os("FL0_COMMAND").unwrap_or(env!("CARGO_BIN_EXE_fl0").into());
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn start(args: &[&str], input: &[u8]) -> Child {
    let mut child = command(args).spawn().unwrap();
    // A run that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    child
}

pub fn fl0(args: &[&str]) -> Outcome {
    Outcome::of(start(args, b""))
}

/// Runs with a document of these axioms on standard input.
pub fn fl0_on(axioms: &str, args: &[&str]) -> Outcome {
    Outcome::of(start(args, document(axioms).as_bytes()))
}

pub fn document(axioms: &str) -> String {
    let prefixes = "Prefix(:=<urn:t/>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>) \
                    Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)";
    format!("{prefixes}\nOntology(\n{axioms}\n)\n")
}

pub fn chain(length: usize) -> String {
    (0..length).map(|index| format!("SubClassOf(:C{} :C{index})\n", index + 1)).collect()
}

pub fn pairs_of(document: &str) -> String {
    Outcome::of(start(&["classify", "-", "--format", "pairs"], document.as_bytes())).ok()
}

pub fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{:?}: {error}", path.as_ref()))
}

/// The files of a folder whose names end in `suffix`. There must be some.
pub fn files(folder: impl AsRef<Path>, suffix: &str) -> Vec<PathBuf> {
    let folder = folder.as_ref();
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| text(path).ends_with(suffix));
    paths.sort();
    assert!(!paths.is_empty(), "{folder:?} has no {suffix} file");
    paths
}

/// Checks each `.ofn` file against its `.pairs` file, under every combination of optimisations.
pub fn check_cases(folder: impl AsRef<Path>) {
    let switches =
        ["--threads=1", "--no-global-caching", "--no-role-filtering", "--no-ancestor-blocking"];
    for case in files(folder, ".ofn") {
        let expected = read(case.with_extension("pairs"));
        for mode in 0..1 << switches.len() {
            let mut args = vec!["classify", text(&case), "--format", "pairs", "--timeout", "60"];
            args.extend(
                (0..switches.len()).filter(|bit| mode >> bit & 1 == 1).map(|bit| switches[bit]),
            );
            assert_eq!(fl0(&args).ok(), expected, "{args:?}");
        }
    }
}
