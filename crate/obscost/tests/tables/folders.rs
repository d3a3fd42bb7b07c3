//! Each folder of `tests/inputs` is one call of `read_model`. The README there says what is expected of it.

use crate::support::{Files, describe, is_like, reach, read};
use obscost::{Error, Kind};
use regex_lite::Regex;
use serde_json::{Map, Value, json};
use std::fs;
use std::path::Path;

fn load(folder: &Path) -> Files {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files = Vec::from_iter(
        paths.map(|path| (path.file_name().unwrap().to_str().unwrap().into(), fs::read(path).unwrap())),
    );
    files.sort();
    files
}

fn is_as_expected(files: &Files, case: &Value) -> bool {
    let mut model = case["model"].clone();
    if model["byPosition"] == true {
        model["states"].take();
    }
    if model["byPosition"] == true || model["anyActions"] == true {
        model["actions"].take();
    }
    let names = |text: &String| Regex::new(case["cause"].as_str().unwrap()).unwrap().is_match(text);
    let is_asked = |error: Error| {
        json!(error.kind) == case["kind"]
            && json!(Vec::from_iter(error.fixes.iter().map(|fix| &fix.id))) == case["fixes"]
    };
    match (case["must"].as_str().unwrap(), read(files, &[])) {
        (_, reading) if !case["kind"].is_null() && !reading.clone().is_err_and(is_asked) => false,
        (_, Err(error)) if case["orUnknown"] == true && error.kind == Kind::Format => {
            error.message.contains("template")
        }
        ("loads", reading) => reading.is_ok_and(|reading| is_like(&reading, &model)),
        ("reaches", _) => reach(files, &[]).iter().any(|reading| is_like(reading, &model)),
        ("names", Err(error)) => names(&error.message),
        ("names", Ok(reading)) => {
            reading.notes.iter().any(names) && !model.is_null() && is_like(&reading, &model)
        }
        (other, _) => panic!("{other} is no expectation"),
    }
}

fn check_folders(path: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path);
    let cases: Map<String, Value> =
        serde_json::from_slice(&fs::read(root.join("expected.json")).unwrap()).unwrap();
    let failures = Vec::from_iter(cases.iter().filter_map(|(name, case)| {
        let files = load(&root.join(name));
        (!is_as_expected(&files, case)).then(|| format!("{name}: {}", describe(&files)))
    }));
    assert!(!cases.is_empty() && failures.is_empty(), "{} fail:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn exports_of_other_programs_are_read_rightly_or_ask() {
    check_folders("tests/inputs");
}

#[test]
fn tables_that_invite_a_wrong_model_are_read_rightly_or_ask() {
    check_folders("tests/api/ordinary");
}

#[test]
fn tables_with_one_meaning_are_read_and_those_with_two_ask() {
    check_folders("tests/api/inputs");
}
