#![no_main]

use fl0::owl::Loader;
use fl0::{Control, Error};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let folder = std::env::temp_dir().join(format!("fl0-fuzz-{}", std::process::id()));
    let path = folder.join("catalog.xml");
    std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(&path, data)).unwrap();
    let loader = Loader::new().max_entity_expansion(1 << 16).max_size(1 << 20).catalog(path);
    let result = loader.load_bytes(b"Ontology(Import(<http://example.org/zoo>))", &Control::new());
    assert!(matches!(result, Ok(_) | Err(Error::Syntax { .. } | Error::InputLimit { .. })));
    std::fs::remove_dir_all(folder).unwrap();
});
