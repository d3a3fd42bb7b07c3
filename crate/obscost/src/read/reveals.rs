//! Tests that can miss: the chance that an action makes a state show itself, and the price of confirming it.
//!
//! Files and the page's setting `reveals` go by names, as JSON text such as
//! `{"listen": {"detects": {"worn": "sensitivity"}, "confirmingCost": 200}}`. A solver's tables go by position.

use super::entry::Entry;
use super::message::Quote;
use super::names::Names;
use crate::error::{Error, Result};
use crate::model::Cells;
use crate::model::tables::Shape;
use crate::remark::Kind;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What one action finds.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Test {
    /// By the name of the state.
    pub detects: BTreeMap<String, Entry>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confirming_cost: Option<Entry>,
}

/// The tests by the names of their actions.
#[derive(Default, Serialize, Deserialize)]
pub struct Tests(pub BTreeMap<String, Test>);

/// The cells of a row that are not 0, each with its column.
fn list_entries(Cells { mut numbers, formulas }: Cells) -> impl Iterator<Item = (usize, Entry)> {
    formulas.iter().for_each(|(column, _)| numbers[*column] = 0.0);
    let numbers = numbers.into_iter().enumerate().filter(|&(_, number)| number != 0.0);
    let formulas = formulas.into_iter().map(|(column, formula)| (column, Entry::Formula(formula)));
    numbers.map(|(column, number)| (column, Entry::Number(number))).chain(formulas)
}

fn set_entry(row: &mut Cells, column: usize, entry: Entry) {
    match entry {
        Entry::Number(number) => row.numbers[column] = number,
        Entry::Formula(formula) => row.formulas.push((column, formula)),
    }
}

impl Tests {
    /// From `reveals[a][y]` and `reveal_cost[a]`, which have the model's shape.
    pub fn of(shape: &Shape, reveals: Vec<Cells>, reveal_cost: Cells) -> Self {
        let mut tests = BTreeMap::<_, Test>::new();
        for (action, row) in shape.actions.iter().zip(reveals) {
            for (y, entry) in list_entries(row) {
                tests.entry(action.clone()).or_default().detects.insert(shape.states[y].clone(), entry);
            }
        }
        for (a, entry) in list_entries(reveal_cost) {
            tests.entry(shape.actions[a].clone()).or_default().confirming_cost = Some(entry);
        }
        Self(tests)
    }

    pub fn to_text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The tables `reveals[a][y]` and `reveal_cost[a]` that the text of the setting stands for.
    pub fn tabulate(text: &str, shape: &Shape) -> Result<(Vec<Cells>, Cells)> {
        let refuse = |kind, cause: String| {
            Error::new("reveals", format!("The setting reveals {cause}.")).of_kind(kind)
        };
        let Self(tests) = serde_json::from_str(text)
            .map_err(|error| refuse(Kind::Format, format!("is no list of tests: {error}")))?;
        let [actions, states] = [&shape.actions, &shape.states].map(Names::of);
        let find = |names: &Names, name: &str| {
            let unknown =
                || refuse(Kind::Name, say!("names {}, which the model does not have", name).to_string());
            names.find_alike(name).ok_or_else(unknown)
        };
        let mut reveals = vec![Cells::from(vec![0.0; shape.states.len()]); shape.actions.len()];
        let mut costs = Cells::from(vec![0.0; shape.actions.len()]);
        for (action, Test { detects, confirming_cost }) in tests {
            let a = find(&actions, &action)?;
            for (state, entry) in detects {
                set_entry(&mut reveals[a], find(&states, &state)?, entry);
            }
            set_entry(&mut costs, a, confirming_cost.unwrap_or(Entry::Number(0.0)));
        }
        Ok((reveals, costs))
    }
}
