//! JSON models and problems.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| obscost_fuzz::check(&[("model.json", bytes)]));
