//! Builds a model's matrices from the columns that hold moves.

use super::axes::Axes;
use super::key::{ACTION, TO, join};
use super::layout::{Column, Table};
use super::parameters::ParameterTable;
use super::words::parse_flag;
use crate::error::Result;
use crate::read::fault::offer_forbid;
use crate::read::fit::{self, NOISE, SLACK, sum};
use crate::read::mend::reset_diagonal;
use crate::read::message::Quote;
use crate::read::names::{Names, fold_name};
use crate::read::number;
use crate::read::raw::{RawModel, Slot};
use crate::read::role::ColumnRole::{self, Ends, Ignored, Jump, MeanTime, Probability, Rate};
use crate::read::sheet::Row;
use crate::read::units::{Period, is_among};
use crate::read::value::Value;
use std::collections::{BTreeMap, HashSet};

/// The probability or the rate in a cell, and whether it is of a move made at once.
pub fn read_move(
    table: &Table,
    row: &Row,
    column: &Column,
    parameters: &ParameterTable,
) -> Result<Option<(Value, bool)>> {
    let Some(cell) = row.cell(column.index) else { return Ok(None) };
    let words = "instant instantly atonce immediate immediately";
    if column.role != Some(Probability) && cell.is_text() && is_among(&fold_name(cell.text), words) {
        return Ok(Some((1.0.into(), true)));
    }
    let (value, period) = parameters.read(table, row, column, cell)?;
    let ratio = table.convert(row, column, period.filter(|_| column.role != Some(Jump)))?;
    let value = if column.role == Some(MeanTime) { value.over(ratio) } else { value.scale(ratio) };
    Ok(match column.role {
        // In a matrix, 0 stands where there is no move.
        Some(MeanTime) if value.is(0.0) => {
            (!column.across && cell.text.contains('0')).then(|| (1.0.into(), true))
        }
        Some(MeanTime) => Some((value.inverse(), false)),
        role => Some((value, role == Some(Jump))),
    })
}

/// Writes a table's moves into the model. One that is listed twice adds up, if its row then sums to 1.
fn write_moves(table: &Table, raw: &mut RawModel, parameters: &ParameterTable) -> Result<()> {
    let long = table.is_long();
    let chances = table.column(Probability).is_some();
    let columns: Vec<&Column> = table.having(ColumnRole::is_move).collect();
    let mut seen = HashSet::new();
    let by_columns = !long && table.goes_by_columns();
    // For each action and state, the first record that repeats a move, and the weight of all that do.
    let mut repeats = BTreeMap::new();
    for record @ &(ref row, own @ [a, x, y]) in &table.records {
        if long && columns.iter().all(|column| row.cell(column.index).is_none()) && (chances || x != y) {
            refuse!(row.location(), Number, "The cell under {} is empty.", columns[0].heading);
        } else if raw.origins[a].lines[x] == 0 {
            raw.origins[a].file = table.location.clone();
            raw.origins[a].lines[x] = row.line;
            raw.origins[a].by_columns = by_columns;
            raw.origins[a].skip = (!long && table.line > 0).then(|| Ignored.fix(&table.subject));
        }
        for column in &columns {
            let Some((value, jump)) = read_move(table, row, column, parameters)? else { continue };
            let y = join(column.key, own)[TO];
            let text = row.text(column.index);
            if column.role == Some(MeanTime) && x == y && !jump {
                refuse!(
                    row.location(),
                    Number,
                    "A mean time is of a move to another state, and this is to the same one."
                );
            } else if long && !seen.insert((own, jump)) {
                repeats.entry([a, x]).or_insert((record, 0.0)).1 += value.number;
            }
            let origin = &mut raw.origins[a];
            origin.padding.resize(origin.lines.len(), 0);
            let shift = column
                .unit
                .out_of
                .filter(|_| !text.contains('%'))
                .map_or(0, |all| all.log10().min(9.0) as u8);
            let padding =
                Some(number::count_padding(text)).filter(|&own| own > 0).map_or(0, |own| own + shift);
            origin.padding[x] = origin.padding[x].max(padding);
            origin.timed |= !jump;
            raw.add(if jump { Slot::Jump(a, x, y) } else { Slot::Move(a, x, y) }, &value);
        }
    }
    for (record @ &(_, [a, x, y]), added) in repeats.into_values() {
        let total = sum(&raw.matrices[a][x]);
        let gap = |sum: f64| (sum / if total > 10.0 { 100.0 } else { 1.0 } - 1.0).abs();
        if !chances || gap(total) > SLACK || gap(total) > gap(total - added) / 10.0 + NOISE {
            let states = &raw.shape.states;
            let what =
                say!("Action {} from {} to {}", raw.shape.actions[a], states[x], states[y]).to_string();
            return Err(table.report_repeat(record, &what));
        }
    }
    Ok(())
}

/// Whether a matrix has a row that is plainly one of rates: a negative diagonal that offsets the rest of its row
/// or column.
fn has_rates(matrix: &[Vec<f64>]) -> bool {
    matrix.iter().enumerate().any(|(x, row)| {
        let offsets = |all: &[f64]| sum(all).abs() < -0.5 * row[x];
        row[x] < 0.0 && (offsets(row) || offsets(&fit::column(matrix, x)))
    })
}

/// Marks the rows of rates that are missing. A long table has no need of those that are never left, and they are
/// missing only if the caller has ruled the action out there.
fn find_absent(raw: &mut RawModel, long: bool) {
    let mut absorbing = Names::default();
    let mut fix = None;
    for (a, x) in
        Vec::from_iter(raw.rows().filter(|&(a, x)| raw.origins[a].timed && raw.origins[a].lines[x] == 0))
    {
        let actions = &raw.shape.actions;
        let like = raw.origins.iter().position(|origin| origin.lines[x] != 0);
        if !long || like.is_some() && raw.report.chose("forbid", &actions[a]) {
            raw.origins[a].absent.insert(x);
        } else {
            absorbing.add(&raw.shape.states[x]);
            fix = fix.or(like.map(|like| offer_forbid(&actions[a], &actions[like], &raw.shape.states[x])));
        }
    }
    if !absorbing.is_empty() {
        let what = "Under some action no rate leads from these states, so they are then never left";
        note!(raw.origins[0].file, MissingRow, fix.as_slice(), "{what}: {}.", absorbing);
    }
}

/// Works out each `rest`, and each diagonal that is left out of the matrices that are `hollow`.
fn complete(raw: &mut RawModel, hollow: &HashSet<usize>) {
    for (a, x) in raw.rows() {
        let formulas = Vec::from_iter(raw.written.range(Slot::Move(a, x, 0)..Slot::Move(a, x + 1, 0)));
        if let Some(&(&Slot::Move(.., y), _)) = formulas.iter().find(|(_, value)| value.is_rest()) {
            raw.matrices[a][x][y] = 0.0;
            raw.matrices[a][x][y] = raw.rule().total() - sum(&raw.matrices[a][x]);
        } else if hollow.contains(&a) && raw.get(Slot::Move(a, x, x)).is(0.0) {
            reset_diagonal(&mut raw.matrices[a][x], x);
            if !formulas.is_empty() {
                raw.written.insert(Slot::Move(a, x, x), Value::rest());
            }
        }
    }
}

/// The model without rewards.
pub fn build(tables: &[Table], axes: &Axes, parameters: &ParameterTable) -> Result<RawModel> {
    let first = &tables[0];
    let long = first.is_long();
    let mut raw = RawModel::zeros(&first.at(0), &axes.states, &axes.actions);
    tables.iter().try_for_each(|table| write_moves(table, &mut raw, parameters))?;
    first.check_bare_times()?;
    let mut timed = tables.iter().filter(|table| table.column(Probability).is_none());
    // A matrix that shows itself to be rates by its diagonal has no need of one worked out.
    let hollow =
        timed.clone().filter(|table| long || table.column(Rate).is_none() || table.chosen().is_some());
    let hollow = hollow.flat_map(|table| &table.records).map(|(_, key)| key[ACTION]).collect();
    let rates = timed.next().is_some() || !long && raw.matrices.iter().any(|matrix| has_rates(matrix));
    // A step with no unit of its own is in that of the first rates, to which the caller may have preferred another.
    let units = Some(raw.report.clock.borrow())
        .and_then(|clock| clock.source.as_ref().map(|source| source.2).zip(clock.unit));
    let measure = |(step, own): (f64, Option<Period>)| {
        step * units.map_or(1.0, |(first, unit)| own.unwrap_or(first).measure_in(unit))
    };
    raw.step = rates.then(|| parameters.step.map_or(1.0, measure));
    for (a, x) in
        raw.rows().filter(|&(a, x)| raw.jumps(a, x).next().is_some() && !raw.jumps(a, x).any(Value::is_rest))
    {
        let total: f64 = raw.jumps(a, x).map(|value| value.number).sum();
        if (total - 1.0).abs() > 1e-5 {
            let row = raw.shape.row(a, x);
            refuse!(
                raw.origins[a].row(x),
                RowSum,
                "{row} has moves made at once whose chances sum to {}, not 1.",
                total
            );
        }
    }
    if rates || !long {
        find_absent(&mut raw, long);
    }
    if rates && long {
        complete(&mut raw, &hollow);
    }
    raw.orient();
    complete(&mut raw, &hollow);
    if raw.step.is_some() && parameters.step.is_none_or(|_| !rates) {
        note!(first.at(0), Step, "The entries are rates, and the time between decisions was taken to be 1.");
    }
    let Some((ends, column)) = first.column(Ends).zip(first.having(ColumnRole::is_move).next()) else {
        return Ok(raw);
    };
    for &(ref row, [a, x, y]) in &first.records {
        let text = row.text(ends.index);
        let ends =
            parse_flag(text).ok_or_else(|| error!(row.location(), "{} is neither true nor false.", text))?;
        let [x, y] = if raw.origins[a].transposed { [y, x] } else { [x, y] };
        let value = read_move(first, row, column, parameters)?
            .filter(|(_, jump)| !jump)
            .map_or(0.0, |(value, _)| value.number);
        if ends && value > 0.0 && (raw.step.is_none() || x != y) {
            raw.endings.push(([a, x, y], value / raw.matrices[a][x][y]));
        }
    }
    Ok(raw)
}

/// After an action that only moves the state at once, time passes as it does under the first that takes time.
pub fn copy_rates_after_jumps(raw: &mut RawModel) {
    let Some(like) = raw.origins.iter().position(|origin| origin.timed) else { return };
    let states = 0..raw.size();
    for a in 0..raw.matrices.len() {
        if raw.origins[a].timed || states.clone().all(|x| raw.jumps(a, x).next().is_none()) {
            continue;
        }
        let idle = states.clone().all(|x| raw.get(Slot::Reward(a, x)).is(0.0));
        for x in states.clone() {
            states.clone().for_each(|y| raw.add(Slot::Move(a, x, y), &raw.get(Slot::Move(like, x, y))));
            raw.add(Slot::Reward(a, x), &if idle { raw.get(Slot::Reward(like, x)) } else { 0.0.into() });
        }
        let what = if idle { "rates and running amounts" } else { "rates" };
        let actions = &raw.shape.actions;
        note!(
            raw.origins[a].file,
            "{} takes no time, so the rest of its step has the {what} of {}.",
            actions[a],
            actions[like]
        );
    }
}
