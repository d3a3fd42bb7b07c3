//! Tests that can miss, and maps, in each kind of file.

use crate::support::{Files, assert_asks, files, read};
use obscost::{Kind, ModelSpec, ReadOptions, edit};
use serde_json::{Value, json};

const MOVES: &str =
    "action,from,to,p\nrun,good,worn,1\nrun,worn,worn,1\nlisten,good,worn,1\nlisten,worn,worn,1";

fn tables(files: &Files) -> Value {
    let reading = read(files, &[]).unwrap();
    json!([reading.reveals, reading.reveal_cost])
}

/// The page's further settings that one file gives.
fn settings(name: &str, text: &str) -> Value {
    json!(edit::open(&[(name, text.as_bytes())], &ReadOptions::default()).unwrap().settings.settings)
}

#[test]
fn a_table_gives_the_tests_in_a_file_of_its_own_or_below_another() {
    let tests = "action,state,detects,confirming cost\nlisten,worn,70%,200\nlisten,good,0.05,";
    let expected = json!([[[0.0, 0.0], [0.05, 0.7]], [0.0, 200.0]]);
    assert_eq!(tables(&files(&[("m.csv", MOVES), ("tests.csv", tests)])), expected);
    assert_eq!(tables(&files(&[("m.csv", &format!("{MOVES}\n\n{tests}"))])), expected);
    assert_eq!(tables(&files(&[("m.csv", MOVES)])), json!([null, null]));
}

#[test]
fn a_chance_of_detection_may_be_a_formula() {
    let text = format!("{MOVES}\n\nstate,action,detects\nworn,listen,s\n\nparameter,value\ns,0.7");
    let reading = read(&files(&[("m.csv", &text)]), &[]).unwrap();
    assert_eq!(
        json!([json!(reading.model)["parameters"], json!(reading.reveals)[1]]),
        json!([{ "s": 0.7 }, [0.0, "s"]])
    );
    assert_eq!(
        settings("m.csv", &text),
        json!({ "betweenLooks": "plan", "reveals": r#"{"listen":{"detects":{"worn":"s"}}}"# })
    );
}

#[test]
fn a_wrong_test_is_refused_at_its_cell() {
    let cases = [
        ("listen,worn,70,", Kind::Number, "line 2: “70” under “detects”"),
        ("listen,worn,0.7,-5", Kind::Number, "“-5” under “confirming cost”"),
        ("listen,wron,0.7,", Kind::Name, "“wron”"),
        ("listen,worn,0.7,1\nlisten,good,0.1,2", Kind::Repeated, "line 3"),
    ];
    for (rows, kind, words) in cases {
        let tests = format!("action,state,detects,confirming cost\n{rows}");
        assert_asks(&files(&[("m.csv", MOVES), ("tests.csv", &tests)]), kind, words);
    }
}

#[test]
fn a_problem_gives_its_tests_by_position_or_by_name() {
    let model = json!({ "transitions": [[[0.5, 0.5], [0, 1]]], "rewards": [[1], [0]] });
    let plain =
        json!({ "model": model, "observationCost": "none", "reveals": [[0, 0.7]], "revealCost": [3] });
    let given = settings("m.json", &plain.to_string());
    assert_eq!(given["observationCost"], "none");
    let saved = json!({ "format": "obscost-problem", "version": 4, "model": model, "settings": given });
    for problem in [plain, saved] {
        assert_eq!(tables(&files(&[("m.json", &problem.to_string())])), json!([[[0.0, 0.7]], [3.0]]));
    }
    let short = json!({ "model": model, "reveals": [[0.7]] });
    assert_asks(&files(&[("m.json", &short.to_string())]), Kind::Invalid, "reveals[0]");
}

fn pomdp(start: &str, survey: &str) -> String {
    format!(
        "discount: 0.95\nvalues: reward\nstates: extant extinct\nactions: manage survey\nobservations: present absent\n\
         {start}\nT: * 0.9 0.1 0 1\nO: manage 0.001 0.999 0 1\nO: survey {survey}\nR: * : extant : * : * 175"
    )
}

#[test]
fn a_pomdp_whose_readings_each_name_a_state_is_a_problem_of_tests() {
    let text = pomdp("start: extant", "0.78 0.22 0 1");
    assert_eq!(tables(&files(&[("m.pomdp", &text)])), json!([[[0.001, 0.0], [0.78, 0.0]], null]));
    let given = settings("m.pomdp", &text);
    assert_eq!(
        json!([given["observationCost"], given["start"], given["caveats"]]),
        json!(["none", "1", null])
    );
    for start in ["", "start: 0.5 0.5"] {
        assert_eq!(settings("m.pomdp", &pomdp(start, "0.78 0.22 0 1"))["caveats"], "spread-start");
    }
}

#[test]
fn any_other_pomdp_says_that_its_readings_were_replaced() {
    for survey in ["0.85 0.15 0.15 0.85", "0.5 0 0 1"] {
        let given = settings("m.pomdp", &pomdp("start: extinct", survey));
        assert_eq!(given, json!({ "caveats": "readings-replaced", "start": "2" }));
    }
}

#[test]
fn a_grid_stays_a_grid_and_places_stay_on_their_model() {
    let grid = json!({ "kind": "grid", "map": ["S.", "#G"], "slip": "ice", "parameters": { "ice": 0.2 } });
    let placed = json!({ "transitions": [[[0.333, 0.666], [0, 1]]], "rewards": [[1], [0]], "places": [[0, 0], [3, 1]] });
    for (model, key) in [(grid, "map"), (placed, "places")] {
        let text = json!({ "format": "obscost-problem", "version": 4, "model": model }).to_string();
        let opened = edit::open(&[("m.json", text.as_bytes())], &ReadOptions::default()).unwrap().model;
        let checked = edit::check(opened.clone()).unwrap();
        assert_eq!(checked.fault, None);
        let all: [ModelSpec; 3] = [
            read(&files(&[("m.json", &text)]), &[]).unwrap().model,
            checked.repaired.unwrap_or(opened.clone()),
            opened,
        ];
        all.iter().for_each(|own| assert_eq!(json!(own)[key], model[key]));
    }
}
