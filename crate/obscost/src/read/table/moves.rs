//! Builds a model's matrices from the columns that hold moves.

use super::axis::Axes;
use super::layout::{ACTION, Column, Key, Layout, Reader, joined};
use super::parameters::ParameterTable;
use super::records::repeated;
use super::words::{among, flag};
use crate::error::{Result, shown};
use crate::model::formula::REST;
use crate::read::fault::forbid;
use crate::read::file::{note, refuse};
use crate::read::fit::{NOISE, SLACK, sum};
use crate::read::mend::reset_diagonal;
use crate::read::names::{Names, folded, quoted, sample};
use crate::read::number::padding;
use crate::read::raw::{RawModel, Slot};
use crate::read::report::Report;
use crate::read::role::ColumnRole::{self, *};
use crate::read::role::{Role, TableLayout};
use crate::read::sheet::Row;
use crate::read::value::Value;

pub fn indices(key: Key) -> [usize; 3] {
    key.map(|index| index.unwrap_or(0).into())
}

/// The probability or the rate in a cell, and whether it is of a move made at once.
pub fn weight(
    reader: &mut Reader,
    row: &Row,
    column: &Column,
    report: &mut Report,
) -> Result<Option<(Value, bool)>> {
    let Some(cell) = row.cell(column.index) else { return Ok(None) };
    let words = || among(&folded(cell.text), "instant instantly atonce immediate immediately");
    if column.role != Some(Probability) && cell.is_text() && words() {
        return Ok(Some((1.0.into(), true)));
    }
    Ok(reader.read(row, column, report)?.and_then(|value| match column.role {
        // In a matrix, 0 stands where there is no move.
        Some(MeanTime) if value.is(0.0) => {
            (!column.across && cell.text.contains('0')).then(|| (1.0.into(), true))
        }
        Some(MeanTime) => Some((value.inverse(), false)),
        role => Some((value, role == Some(Jump))),
    }))
}

/// Writes a table's moves into the model. One that is listed twice adds up, if its row then sums to 1.
fn fill(
    layout: &Layout,
    raw: &mut RawModel,
    timed: &mut [bool],
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<()> {
    let table = layout.table;
    let mut reader = Reader::new(layout, parameters);
    let long = layout.kind == TableLayout::Long;
    let chances = layout.column(Probability).is_some();
    let columns: Vec<&Column> = layout.having(ColumnRole::is_move).collect();
    let size = raw.shape.states.len();
    let mut seen = vec![false; if long { 2 * timed.len() * size * size } else { 0 }];
    // For each action and state, the first record that repeats a move, and the weight of all that do.
    let mut repeats = vec![None; timed.len() * size];
    for (record, &(row, own)) in layout.records.iter().enumerate() {
        let row = &layout.frame.body[row];
        let [a, x, y] = indices(own);
        if long && columns.iter().all(|column| row.cell(column.index).is_none()) && (chances || x != y) {
            refuse!(table, row.line, Number, "The cell under {} is empty.", quoted(columns[0].heading));
        }
        let origin = &mut raw.origins[a];
        if origin.lines[x] == 0 {
            origin.file = (*table).clone();
            origin.lines[x] = row.line;
        }
        for column in &columns {
            let Some((value, jump)) = weight(&mut reader, row, column, report)? else { continue };
            let [.., y] = indices(joined(column.key, own));
            let text = row.text(column.index);
            // Probabilities in percent show by their sums, but rates would not.
            if long
                && column.role == Some(Rate)
                && column.heading.contains('%')
                && !text.contains('%')
                && !value.is(0.0)
            {
                refuse!(
                    table,
                    row.line,
                    Number,
                    "The heading says percent, so write % after each rate, or give plain rates."
                );
            } else if column.role == Some(MeanTime) && x == y && !jump && !value.is(0.0) {
                refuse!(
                    table,
                    row.line,
                    Number,
                    "A mean time is of a move to another state, and this is to the same one."
                );
            }
            if long && std::mem::replace(&mut seen[2 * ((a * size + x) * size + y) + usize::from(jump)], true)
            {
                repeats[a * size + x].get_or_insert((record, 0.0)).1 += value.number;
            }
            raw.origins[a].padding[x] = raw.origins[a].padding[x].max(padding(text));
            timed[a] |= !jump;
            raw.add(if jump { Slot::Jump(a, x, y) } else { Slot::Move(a, x, y) }, &value);
        }
    }
    for (record, added) in repeats.into_iter().flatten() {
        let [a, x, y] = indices(layout.records[record].1);
        let total = sum(&raw.matrices[a][x]);
        let gap = |sum: f64| (sum / if total > 10.0 { 100.0 } else { 1.0 } - 1.0).abs();
        if !chances || gap(total) > SLACK || gap(total) > gap(total - added) / 10.0 + NOISE {
            let [action, from, to] =
                [&raw.shape.actions[a], &raw.shape.states[x], &raw.shape.states[y]].map(|name| quoted(name));
            return Err(repeated(layout, record, &format!("Action {action} from {from} to {to}")));
        }
    }
    Ok(())
}

/// Whether a matrix has a row that is plainly one of rates: a negative diagonal that offsets the rest of its row
/// or column.
fn has_rates(matrix: &[Vec<f64>]) -> bool {
    matrix.iter().enumerate().any(|(x, row)| {
        let offsets = |sum: f64| sum.abs() < -0.5 * row[x];
        row[x] < 0.0 && (offsets(row.iter().sum()) || offsets(matrix.iter().map(|row| row[x]).sum()))
    })
}

/// Notes the states that a long table of rates never leaves, unless the caller has ruled the action out there.
fn note_absorbing(raw: &mut RawModel, timed: &[bool], report: &mut Report) {
    let mut absorbing = Names::default();
    let mut fixes = Vec::new();
    for (a, x) in (0..timed.len()).flat_map(|a| (0..raw.rewards.len()).map(move |x| (a, x))) {
        let action = &raw.shape.actions[a];
        let like = raw.origins.iter().position(|origin| origin.lines[x] != 0);
        if raw.origins[a].lines[x] != 0 || !timed[a] {
            continue;
        } else if like.is_some() && report.chose("forbid", action) {
            raw.origins[a].absent[x] = true;
        } else {
            let state = &raw.shape.states[x];
            absorbing.add(state);
            fixes.extend(
                like.filter(|_| fixes.is_empty()).map(|like| forbid(action, &raw.shape.actions[like], state)),
            );
        }
    }
    if absorbing.len() > 0 {
        let message = "Under some action no rate leads from these states, so they are then never left";
        note!(report, raw.origins[0].file, 0, MissingRow, fixes, "{message}: {}.", absorbing.sample());
    }
}

/// Works out each `rest`, and each diagonal that is left out of a table that is `hollow`.
fn complete(raw: &mut RawModel, hollow: &[bool]) {
    let size = raw.rewards.len();
    let mut has_formula = vec![false; hollow.len() * size];
    let mut rests = Vec::new();
    for (slot, value) in &raw.written {
        if let Slot::Move(a, x, y) = *slot {
            has_formula[a * size + x] = true;
            rests.extend((value.formula.as_deref() == Some(REST)).then_some([a, x, y]));
        }
    }
    let total = raw.rule().total();
    for [a, x, y] in rests {
        raw.matrices[a][x][y] = 0.0;
        raw.matrices[a][x][y] = total - sum(&raw.matrices[a][x]);
        has_formula[a * size + x] = false;
    }
    for (a, x) in (0..hollow.len()).flat_map(|a| (0..size).map(move |x| (a, x))) {
        if hollow[a] && raw.get(Slot::Move(a, x, x)).is(0.0) {
            reset_diagonal(&mut raw.matrices[a][x], x);
            if has_formula[a * size + x] {
                raw.written.insert(Slot::Move(a, x, x), Value { number: 0.0, formula: Some(REST.into()) });
            }
        }
    }
}

fn check_jumps(raw: &RawModel) -> Result<()> {
    let size = raw.rewards.len();
    let mut sums = vec![None; raw.matrices.len() * size];
    for (slot, value) in &raw.written {
        if let Slot::Jump(a, x, _) = *slot {
            *sums[a * size + x].get_or_insert(0.0) +=
                if value.formula.as_deref() == Some(REST) { f64::NAN } else { value.number };
        }
    }
    let wrong = |(row, sum): (usize, &Option<f64>)| {
        Some((row / size, row % size, sum.filter(|sum| (sum - 1.0).abs() > 1e-5)?))
    };
    let Some((a, x, sum)) = sums.iter().enumerate().find_map(wrong) else { return Ok(()) };
    let origin = &raw.origins[a];
    refuse!(
        origin.file,
        origin.line(x),
        RowSum,
        "{} has moves made at once whose chances sum to {}, not 1.",
        raw.shape.row(a, x),
        shown(sum)
    )
}

fn note_endings(
    layout: &Layout,
    raw: &mut RawModel,
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<()> {
    let Some((ends, column)) = layout.column(Ends).zip(layout.having(ColumnRole::is_move).next()) else {
        return Ok(());
    };
    let mut reader = Reader::new(layout, parameters);
    for &(row, own) in &layout.records {
        let row = &layout.frame.body[row];
        let Some(ends) = flag(row.text(ends.index)) else {
            refuse!(layout.table, row.line, "{} is neither true nor false.", quoted(row.text(ends.index)));
        };
        let [a, x, y] = indices(own);
        let [x, y] = if raw.origins[a].transposed { [y, x] } else { [x, y] };
        if let Some((value, false)) = weight(&mut reader, row, column, report)?
            && ends
            && value.number > 0.0
            && (raw.step.is_none() || x != y)
        {
            raw.endings.push(([a, x, y], value.number / raw.matrices[a][x][y]));
        }
    }
    Ok(())
}

/// The model without rewards, and its actions that only move the state at once.
pub fn build(
    layouts: &[Layout],
    axes: &Axes,
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<(RawModel, Vec<usize>)> {
    let first = &layouts[0];
    let size = axes.states.len();
    let mut raw =
        RawModel::zeros(first.table, axes.states.names.list.clone(), axes.actions.names.list.clone());
    for origin in &mut raw.origins {
        origin.padding = vec![0; size];
        origin.absent = vec![false; size];
    }
    let mut timed = vec![false; raw.matrices.len()];
    let mut hollow = timed.clone();
    for layout in layouts {
        fill(layout, &mut raw, &mut timed, parameters, report)?;
        // A matrix that shows itself to be rates by its diagonal has no need of one worked out.
        let given = |column: &Column| column.across && column.role == Some(Rate) && !column.chosen;
        if layout.column(Probability).is_none() && !layout.columns.iter().any(given) {
            layout.records.iter().for_each(|(_, own)| hollow[indices(*own)[ACTION]] = true);
        }
    }
    let long = first.kind == TableLayout::Long;
    let rates = layouts.iter().any(|layout| layout.column(Probability).is_none())
        || !long && raw.matrices.iter().any(|matrix| has_rates(matrix));
    if rates {
        raw.step = Some(parameters.step.unwrap_or(1.0));
        check_jumps(&raw)?;
        if parameters.step.is_none() {
            note!(
                report,
                first.table,
                0,
                Step,
                "The entries are rates, and the time between decisions was taken to be 1."
            );
        }
    }
    if rates && long {
        note_absorbing(&mut raw, &timed, report);
        complete(&mut raw, &hollow);
    }
    for (origin, &timed) in raw.origins.iter_mut().zip(&timed).filter(|_| !long) {
        origin.absent = origin.lines.iter().map(|&line| line == 0 && timed).collect();
    }
    raw.orient(report);
    if !rates && raw.step.is_some() {
        note!(
            report,
            first.table,
            0,
            Step,
            "The entries are rates, and the time between decisions was taken to be 1."
        );
    }
    complete(&mut raw, &hollow);
    note_endings(first, &mut raw, parameters, report)?;
    for layout in layouts {
        let (role, what) = match layout.having(ColumnRole::is_move).next().and_then(|column| column.role) {
            Some(role @ (MeanTime | Jump)) => (Role::Rates, role.words()),
            _ if raw.step.is_some() => (Role::Rates, "rates"),
            _ => (Role::Transitions, "transitions"),
        };
        let a = indices(layout.records[0].1)[ACTION];
        let actions = if long { &raw.shape.actions[..] } else { &raw.shape.actions[a..=a] };
        let headings: Vec<String> =
            layout.having(ColumnRole::is_amount).map(|column| column.heading.into()).collect();
        let with = if headings.is_empty() {
            String::new()
        } else {
            format!(", with amounts from {}", sample(&headings))
        };
        layout.tell(role, actions, &format!("The {what} of {}{with}.", sample(actions)), report);
    }
    let instant = (0..timed.len())
        .filter(|&a| !timed[a] && timed.contains(&true) && (0..size).any(|x| raw.jumps(a, x)))
        .collect();
    Ok((raw, instant))
}

/// After an action that only moves the state at once, time passes as it does under the first that takes time.
pub fn follow(raw: &mut RawModel, instant: &[usize], report: &mut Report) {
    let Some(like) = (0..raw.matrices.len()).find(|a| !instant.contains(a)) else { return };
    let size = raw.rewards.len();
    for &a in instant {
        let idle = (0..size).all(|x| raw.get(Slot::Reward(a, x)).is(0.0));
        for x in 0..size {
            (0..size).for_each(|y| raw.add(Slot::Move(a, x, y), &raw.get(Slot::Move(like, x, y))));
            if idle {
                raw.add(Slot::Reward(a, x), &raw.get(Slot::Reward(like, x)));
            }
        }
        let [action, other] = [a, like].map(|a| quoted(&raw.shape.actions[a]));
        let what = if idle { "rates and running amounts" } else { "rates" };
        note!(
            report,
            raw.origins[a].file,
            0,
            "{action} takes no time, so the rest of its step has the {what} of {other}."
        );
    }
}
