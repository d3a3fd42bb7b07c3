//! The table of tests, with the columns `action`, `state`, `detects` and, if wanted, `confirming cost`.

use super::axes::Axes;
use super::frame::Frame;
use super::key::{ACTION, FROM};
use super::layout::{Form, Table};
use super::parameters::ParameterTable;
use super::words::{has_money, role_of, says};
use crate::error::Result;
use crate::read::entry::Entry;
use crate::read::message::Quote;
use crate::read::reveals::Tests;
use crate::read::role::ColumnRole::{Action, Cost, From, Ignored, Probability, To};
use crate::read::sheet::{Row, Sheet};
use crate::read::value::Value;
use std::ops::Range;

/// The columns of the action, the state and the chance, and of the cost, if a row is the header of a table of tests.
pub fn find_header(row: &Row) -> Option<([usize; 3], Option<usize>)> {
    let cells =
        row.cells().take(16).filter(|cell| cell.text.len() < 40 && row.len() > 2 && row.head().is_text());
    let find = |test: fn(&str) -> bool| Some(cells.clone().find(|cell| test(cell.text))?.column);
    let chance =
        find(|text| text.to_lowercase().starts_with("detects") || text.eq_ignore_ascii_case("reveals"))?;
    let action = find(|text| role_of(text) == Some(Action) || text.eq_ignore_ascii_case("test"))?;
    let state = find(|text| role_of(text) == Some(From))?;
    let cost = find(|text| has_money(text) && says(text, "confirming confirmation confirm reveal"));
    find(|text| role_of(text) == Some(To)).is_none().then_some(([action, state, chance], cost))
}

/// The lines of a sheet's table of tests, which an empty row ends.
pub fn find_lines(sheet: &Sheet) -> Option<Range<usize>> {
    let mut rows = sheet.rows();
    // A table that does not begin its sheet stands apart from what is above it.
    let (_, header) = rows.by_ref().enumerate().find(|(at, row)| {
        (*at < 8 || row.cells().all(|cell| !cell.is_number())) && find_header(row).is_some()
    })?;
    let spaced = rows.clone().next().is_some_and(|row| row.gap > 0);
    let last = rows.take_while(|row| row.gap == 0 || spaced).last().unwrap_or(header);
    Some(header.line..last.line + 1)
}

fn to_entry(value: Value) -> Entry {
    value.formula.map_or(Entry::Number(value.number), Entry::Formula)
}

/// The tests that the tables give, unless there is no such table.
pub fn read(tables: &[Table], axes: &Axes, parameters: &ParameterTable) -> Result<Option<Tests>> {
    let mut all = None::<Tests>;
    for table in tables.iter().filter(|table| table.form == Form::Tests) {
        let Some(([action, state, chance], cost)) = find_header(&table.rows[0]) else { continue };
        let mut table = table.clone();
        let values = [chance].into_iter().chain(cost).collect();
        let body = Vec::from_iter(table.rows[1..].iter().copied().filter(|row| row.len() > 1));
        table.set_frame(None, Frame { header: Some(table.rows[0]), body, values, ..Frame::default() });
        table
            .columns
            .iter_mut()
            .for_each(|column| column.role = Some(if column.index == chance { Probability } else { Cost }));
        table.settle_units(&[]);
        table.settle_marks()?;
        let tests = &mut all.get_or_insert_default().0;
        for row in &table.frame.body {
            let [name, state] = [(ACTION, action), (FROM, state)].map(|(part, column)| {
                axes.find(part, row.text(column), row).map(|index| axes.of(part)[index].clone())
            });
            let (name, state) = (name?, state?);
            let test = tests.entry(name.clone()).or_default();
            for column in table.having(|role| role != Ignored) {
                let Some(cell) = row.cell(column.index) else { continue };
                let (value, _) = parameters.read(&table, row, column, cell)?;
                let (most, what) = match column.index == chance {
                    true => (1.0, "a chance from 0 to 1"),
                    false => (f64::MAX, "a cost of 0 or more"),
                };
                if value.is_rest() || !(0.0..=most).contains(&value.number) {
                    refuse!(row.location(), Number, "{} under {} is not {what}.", cell.text, column.heading);
                }
                let entry = to_entry(value);
                let earlier = match column.index == chance {
                    true => test.detects.insert(state.clone(), entry.clone()),
                    false => test.confirming_cost.replace(entry.clone()),
                };
                if earlier.is_some_and(|earlier| earlier != entry) {
                    let advice = "A test has one chance for each state, and one cost of confirming.";
                    refuse!(
                        row.location(),
                        Repeated,
                        "{} has another number under {} above. {advice}",
                        name,
                        column.heading
                    );
                }
            }
        }
    }
    Ok(all)
}
