#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| fl0_fuzz::read(data, Some(fl0::owl::Format::TriG)));
