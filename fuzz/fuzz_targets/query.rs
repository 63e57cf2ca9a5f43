#![no_main]

use fl0::Control;
use fl0::owl::{Loader, QueryParser};

const ONTOLOGY: &[u8] = include_bytes!("../../tests/reading/data/everything.ofn");

libfuzzer_sys::fuzz_target!(|text: &str| {
    let document = Loader::new().max_depth(60).load_bytes(ONTOLOGY, &Control::new()).unwrap();
    match QueryParser::new(&document.ontology).prefixes(&document.prefixes).concept(text) {
        Ok(concept) => assert_eq!(document.ontology.to_concept(concept.into()), Ok(concept)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
