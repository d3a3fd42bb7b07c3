//! Matrices and their costs, as up to three files with `@` between them.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = ["wait.csv", "costs.csv", "cut.csv"];
    let files: Vec<_> = names.into_iter().zip(bytes.split(|&byte| byte == b'@')).collect();
    obscost_fuzz::check(&files);
});
