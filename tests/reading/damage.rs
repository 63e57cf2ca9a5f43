//! Damaged copies of the samples are read or refused, and never crash a reader.

use std::fs;

use fl0::owl::{Loader, write_ontology};
use fl0::{Control, Error};

const PIECES: [&str; 30] = [
    "<", ">", "</", "/>", "\"", "'", "\\", "\n", "(", ")", "[", "]", "{", "}", "{|", "<<", "#",
    "!", ".", ";", ",", ":", "@", "^^", "&", "%", "é", "\\u", "<![", "=",
];

fn samples() -> Vec<Vec<u8>> {
    let entries = |folder| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries("tests/cli/data/field".into()).flat_map(entries).collect();
    paths.extend(entries(std::path::PathBuf::from("tests/reading/data")));
    let is_sample =
        |name: &str| !["case.json", "spaces", ".tsv"].iter().any(|part| name.contains(part));
    paths.retain(|path| path.is_file() && is_sample(&path.to_string_lossy()));
    paths.sort();
    paths.into_iter().map(|path| fs::read(path).unwrap()).collect()
}

/// `FL0_DAMAGED` asks for more copies than the default.
#[test]
fn a_damaged_file_is_read_or_refused() {
    let count = std::env::var("FL0_DAMAGED").map_or(2000, |count| count.parse().unwrap());
    let (samples, loader) = (samples(), Loader::new().max_depth(60).max_size(1 << 20));
    for seed in 0..count {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = random.choice(&samples).unwrap().clone();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=bytes.len());
            let end = (start + random.choice([0, 0, 1, 2, 9, 1 << 20]).unwrap()).min(bytes.len());
            let piece = if random.u8(..4) == 0 { "" } else { random.choice(PIECES).unwrap() };
            bytes.splice(start..end, piece.bytes());
        }
        match loader.load_bytes(&bytes, &Control::new()) {
            Ok(document) => {
                let mut written = Vec::new();
                write_ontology(&document.ontology, &mut written).unwrap();
                let again = loader.load_bytes(&written, &Control::new());
                assert!(again.is_ok(), "seed {seed}: {again:?}");
            }
            Err(Error::Syntax { message, .. }) => {
                assert!(!message.contains("the parser failed"), "seed {seed}");
            }
            Err(error) => {
                assert!(matches!(error, Error::InputLimit { .. }), "seed {seed}: {error}")
            }
        }
    }
}
