#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if data.starts_with(b"PK") || data.starts_with(b"\xfd7zXZ") {
        fl0_fuzz::read(data, None);
    }
});
