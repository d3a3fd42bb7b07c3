//! Tables from spreadsheets and programs, read in three steps.
//!
//! 1. **Cells.** [`split`], [`printed`] and [`latex`] make [`sheets`] of typed cells, and [`cut`] finds the tables on them.
//! 2. **Roles.** [`classify`] has [`claims`], [`matrix`] or [`amounts`] lay out each table, and [`columns`] gives each
//!    column a role. [`totals`] are set aside, and [`typos`] and whatever else is in doubt are asked about. A table
//!    that fits no layout is refused as [`unknown`].
//! 3. **The model.** [`measure`] gives each column its unit. [`moves`] and [`rewards`] then build the model from the
//!    roles and the units alone, and [`detections`] reads its tests.

mod actions;
mod amounts;
pub mod axes;
mod claims;
mod classify;
mod columns;
mod cut;
mod detections;
mod frame;
mod framing;
mod key;
mod latex;
mod layout;
mod long;
mod matrix;
mod measure;
mod moves;
mod parameters;
mod printed;
mod records;
mod rewards;
pub mod sheets;
pub mod split;
mod sums;
mod totals;
mod typos;
mod unknown;
mod words;

use crate::error::Result;
use crate::read::entry::Entry;
use crate::read::message::Quote;
use crate::read::raw::RawModel;
use crate::read::role::ColumnRole::{Ignored, Visible};
use crate::read::settings::Settings;
use crate::read::sheet::{Cell, Row};
use axes::Base;
use key::{FROM, TO};
use layout::{Form, Table};
use parameters::ParameterTable;
use sheets::Contents;
use words::{has_money, parse_flag};

/// The states that a column flags as showing themselves. In a row about a move, that is the state moved to, unless
/// only the state moved from has one flag throughout.
fn find_visible(table: &Table, states: &[String]) -> Option<Vec<String>> {
    let column = table.column(Visible)?;
    [TO, FROM].into_iter().find_map(|part| {
        let mut flags = vec![None; states.len()];
        for (row, key) in &table.records {
            let own = parse_flag(row.text(column.index))?;
            (*flags.get_mut(key[part])?.get_or_insert(own) == own).then_some(())?;
        }
        Some((0..states.len()).filter(|&x| flags[x] == Some(true)).map(|x| states[x].clone()).collect())
    })
}

/// Numbers are never dropped when the model would then have no rewards.
fn check_dropped(table: &Table) -> Result<()> {
    let none = "There are no rewards or costs, unless";
    let mut cells = table.rows.iter().flat_map(Row::cells).take(4096);
    let numbers = cells.clone().filter(Cell::is_number).count();
    if table.layout.is_none() && table.chosen().is_none() {
        if numbers + usize::from(cells.any(|cell| has_money(cell.text))) > 1 {
            let advice = "Amounts need a row for each state and a column for each action, or formulas that use \
                          a table of parameters.";
            refuse!(
                table,
                Meaning,
                [Ignored.fix(&table.subject)],
                "{none} {} holds them. {advice}",
                table.name
            );
        }
    } else if let Some(column) = table.unexplained_columns().next().filter(|_| table.is_long()) {
        let fixes = Vec::from_iter(
            table.unexplained_columns().take(4).flat_map(|column| columns::offer_amounts(column.name())),
        );
        refuse!(table.top(), Meaning, fixes, "{none} {} holds them.", column.heading);
    }
    Ok(())
}

/// Reads the tables as a model, with what they say of the problem. If they are only rewards and costs, those
/// become the rewards of `base`.
pub fn read(contents: Vec<Contents>, base: Option<Base>) -> Result<(RawModel, Settings)> {
    let mut parameters = ParameterTable::default();
    parameters.parameters.0.extend(base.iter().flat_map(|base| base.raw.parameters.0.clone()));
    let sheets = sheets::read_sheets(contents, &mut parameters)?;
    let mut tables = sheets::find_tables(&sheets)?;
    let axes = classify::lay_out(&mut tables, base.as_ref());
    tables
        .iter()
        .filter(|table| !matches!(table.form, Form::Parameters | Form::Tests))
        .for_each(Table::preview);
    let axes = axes?;
    tables.sort_by_key(|table| table.form);
    tables.iter_mut().for_each(|table| table.settle_units(&axes.actions));
    let used = &tables[..tables.partition_point(|table| table.layout.is_some())];
    let moving = &used[..used.partition_point(Table::has_moves)];
    let mut raw = match base {
        _ if !moving.is_empty() => moves::build(moving, &axes, &parameters)?,
        Some(base) if !used.is_empty() => base.raw.without_rewards(used.iter().any(Table::has_lumps)),
        _ => return Err(sheets[0].refuse_layout("No table of transitions was found.")),
    };
    let bare = rewards::add(used, &mut raw, &mut parameters)?;
    moves::copy_rates_after_jumps(&mut raw);
    let tests = detections::read(&tables, &axes, &parameters)?;
    let entries = tests.iter().flat_map(|tests| tests.0.values());
    let entries = entries.flat_map(|test| test.detects.values().chain(&test.confirming_cost));
    let texts = entries.filter_map(|entry| if let Entry::Formula(text) = entry { Some(text) } else { None });
    let written = raw.written.values().filter(|value| !value.is_rest()).flat_map(|value| &value.formula);
    let all = Vec::from_iter(written.chain(texts));
    let formulas = !all.is_empty();
    if formulas {
        parameters.fault.take().map_or(Ok(()), Err)?;
        parameters.note_uses(&all, &raw.report);
        raw.parameters = parameters.parameters;
    }
    for table in &tables {
        if table.layout.is_some()
            || table.form == Form::Tests
            || table.form == Form::Parameters && (formulas || parameters.step.is_some())
        {
            table.report_reading(&raw);
        } else {
            note!(table, Skipped, "This was taken for no part of the model, and skipped.");
        }
    }
    if bare.len() == axes.actions.len() {
        tables
            .iter()
            .filter(|table| {
                table.form != Form::Tests
                    && (table.form != Form::Parameters || parameters.step.is_none() && !formulas)
            })
            .try_for_each(check_dropped)?;
        let advice = "They would be in a column or a table with “reward” or “cost” in its name.";
        note!(raw.report, NoRewards, "There are no rewards, so they are all 0. {advice}");
    } else if !bare.is_empty() && !moving.is_empty() {
        note!(raw.report, NoRewards, "No table has rewards or costs for {}, so those are 0.", bare);
    }
    let visible = used.iter().rev().find_map(|table| find_visible(table, &axes.states));
    let time_unit = raw.report.clock.borrow().unit.map(|unit| unit.to_string());
    let mut settings = Settings { visible, time_unit, ..Settings::default() };
    tests.inspect(|tests| settings.put_tests(tests));
    Ok((raw, settings))
}
