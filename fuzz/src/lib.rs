//! What every fuzz target demands of the library.

use fl0::owl::{Format, Loader, write_ontology};
use fl0::{Control, Error};

/// Reads `data`. It must be refused as bad input, or give an ontology that reads back once written.
pub fn read(data: &[u8], format: Option<Format>) {
    // Low limits, so that small inputs reach them.
    let loader = Loader::new().max_depth(60).max_entity_expansion(1 << 16).max_size(1 << 20);
    let loader = format.into_iter().fold(loader, Loader::format);
    let mut ontology = match loader.load_bytes(data, &Control::new()) {
        Ok(document) => document.ontology,
        Err(Error::Syntax { message, .. }) => return assert!(!message.is_empty()),
        Err(Error::InputLimit { .. }) => return,
        Err(error) => panic!("an error without a file: {error}"),
    };
    // Shared subterms can make the text exponentially long, and then this buffer refuses it.
    let mut text = std::io::Cursor::new([0; 1 << 16]);
    if write_ontology(&ontology, &mut text).is_ok() {
        let written = &text.get_ref()[..text.position() as usize];
        Loader::new().load_bytes(written, &Control::new()).expect("what was written is readable");
    }
    let classes = ontology.classes().count();
    ontology.flip();
    assert_eq!(ontology.classes().count(), classes);
    assert!(ontology.skipped().is_empty());
}
