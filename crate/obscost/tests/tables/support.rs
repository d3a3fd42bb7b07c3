//! Reading files as a user would, who tries the fixes on offer, and comparing models.

use obscost::{Error, Kind, ReadOptions, Reading, Result, read_model_with};
use serde_json::Value;

pub type Files = Vec<(String, Vec<u8>)>;

/// The most questions that a user is expected to answer.
const PATIENCE: usize = 3;

pub fn read(files: &Files, fixes: &[&str]) -> Result<Reading> {
    let files = Vec::from_iter(files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])));
    read_model_with(&files, &fixes.iter().copied().fold(ReadOptions::default(), ReadOptions::fix))
}

/// The readings that the fixes on offer lead to. If the files load as they are, there is just that one.
pub fn reach(files: &Files, fixes: &[&str]) -> Vec<Reading> {
    match read(files, fixes) {
        Ok(reading) => vec![reading],
        Err(_) if fixes.len() == PATIENCE => vec![],
        Err(Error { fixes: offered, .. }) => {
            offered.iter().flat_map(|fix| reach(files, &[fixes, &[&fix.id]].concat())).collect()
        }
    }
}

/// Whether a reading has the `expected` model. States and actions are matched by name where that has their names.
pub fn is_like(reading: &Reading, expected: &Value) -> bool {
    let found = serde_json::to_value(reading.model.clone().evaluate().unwrap()).unwrap();
    let order = |key: &str| -> Option<Vec<usize>> {
        let own = found[key].as_array()?;
        let Some(names) = expected[key].as_array() else { return Some((0..own.len()).collect()) };
        let order = names.iter().map(|name| own.iter().position(|other| other == name));
        order.collect::<Option<_>>().filter(|_| own.len() == names.len())
    };
    let (Some(states), Some(actions)) = (order("states"), order("actions")) else { return false };
    let moves = [&actions[..], &states, &states];
    let rewards = [&states[..], &actions];
    [("transitions", &moves[..]), ("generators", &moves), ("rewards", &rewards), ("rewardRates", &rewards)]
        .iter()
        .all(|(key, orders)| expected[key].is_null() || is_close(&found[key], &expected[key], orders))
}

fn is_close(found: &Value, expected: &Value, orders: &[&[usize]]) -> bool {
    match (orders.split_first(), expected.as_array()) {
        (Some((order, inner)), Some(items)) => {
            order.len() == items.len()
                && order.iter().zip(items).all(|(&at, item)| is_close(&found[at], item, inner))
        }
        _ => (found.as_f64().zip(expected.as_f64()))
            .is_some_and(|(found, expected)| (found - expected).abs() <= 1e-9 * expected.abs().max(1.0)),
    }
}

/// What became of the files, for the message of a test that fails.
pub fn describe(files: &Files) -> String {
    match read(files, &[]) {
        Ok(Reading { model, notes, .. }) => format!("{} {notes:?}", serde_json::to_string(&model).unwrap()),
        Err(Error { kind, message, fixes, .. }) => {
            format!("{kind:?}: {message} {:?}", Vec::from_iter(fixes.iter().map(|fix| &fix.id)))
        }
    }
}

/// Files from their names and texts.
pub fn files(all: &[(&str, &str)]) -> Files {
    all.iter().map(|&(name, text)| (name.into(), text.into())).collect()
}

/// Asserts that the files give the `expected` model with these fixes, and returns the reading.
#[track_caller]
pub fn assert_loads(files: &Files, fixes: &[&str], expected: &Value) -> Reading {
    let reading = read(files, fixes).ok().filter(|reading| is_like(reading, expected));
    reading.unwrap_or_else(|| panic!("{}\ngives {}", String::from_utf8_lossy(&files[0].1), describe(files)))
}

/// Asserts that the files are met with a question of this kind, and returns the ids of its fixes.
#[track_caller]
pub fn assert_asks(files: &Files, kind: Kind, words: &str) -> Vec<String> {
    let error = read(files, &[]).err().filter(|error| error.kind == kind && error.message.contains(words));
    let error = error.unwrap_or_else(|| panic!("expected “{words}”, but got {}", describe(files)));
    error.fixes.into_iter().map(|fix| fix.id).collect()
}
