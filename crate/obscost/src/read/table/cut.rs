//! Finds the tables on a sheet: one, or several apart, or several stacked under a column of actions.

use super::frame::is_data;
use super::matrix::square;
use super::printed::{self, Array};
use super::sheet::{Sheet, Skipped, Table};
use super::split::{MOST_ROWS, Row};
use super::words::{ACTION, FROM, Sense, heading, is_total, kind};
use crate::error::Result;
use crate::limits;
use crate::read::file::refuse;
use crate::read::names::{Names, alike};
use crate::read::number::is_text;
use crate::read::report::Report;

/// Some of a sheet's rows, and the title that they were found under.
type Part = (String, Vec<Row>);

fn has_numbers(row: &Row) -> bool {
    !row.comment && is_data(row)
}

/// The runs of numbers, each with the words above it.
fn one_below_another(rows: &[Row]) -> Vec<&[Row]> {
    let data: Vec<usize> = (0..rows.len()).filter(|&index| has_numbers(&rows[index])).collect();
    let (mut parts, mut start, mut count) = (Vec::new(), 0, 0);
    for pair in data.windows(2) {
        let (last, next, between) = (&rows[pair[0]], &rows[pair[1]], &rows[pair[0] + 1..pair[1]]);
        let labelled = |row: &Row| is_text(row.cell(row.margin()));
        count += 1;
        let parted = match between {
            // An empty line, unless there is one after every row.
            [] => next.spaced && !last.spaced && count > 1,
            // A label with no numbers is a row among others.
            [one] if one.width() == one.margin() + 1 => {
                one.spaced && !last.spaced || !one.comment && !labelled(next)
            }
            _ => true,
        };
        // A line such as `Year,2024` is part of a title.
        if parted && (count > 1 || !labelled(last) || last.width() > last.margin() + 2) {
            parts.push(&rows[start..=pair[0]]);
            (start, count) = (pair[0] + 1, 0);
        }
    }
    parts.push(&rows[start..]);
    parts
}

/// The tables that empty columns keep apart, if each has words above its numbers.
fn side_by_side(rows: &[Row]) -> Vec<Vec<Row>> {
    let width = rows.iter().fold(0, |width, row| row.width().max(width));
    let mut used = vec![false; width];
    for row in rows {
        (0..row.width()).for_each(|column| used[column] |= !row.cell(column).is_empty());
    }
    let (mut parts, mut start) = (Vec::new(), 0);
    for run in used.chunk_by(|one, other| one == other) {
        let columns: Vec<usize> = (start..start + run.len()).collect();
        start += run.len();
        if run[0] && (start < width || !parts.is_empty()) {
            let part: Vec<Row> =
                rows.iter().map(|row| row.select(&columns)).filter(|row| row.width() > 0).collect();
            if has_numbers(&part[0]) || !part.iter().any(has_numbers) || parts.len() > limits::TABLES {
                return vec![rows.into()];
            }
            parts.push(part);
        }
    }
    if parts.len() > 1 { parts } else { vec![rows.into()] }
}

/// The last line above the numbers with only one cell, or else what the header has in its corner.
fn title(rows: &[Row]) -> String {
    let above = &rows[..rows.iter().position(has_numbers).unwrap_or(0)];
    let lone = above
        .iter()
        .rfind(|row| row.width() == row.margin() + 1 && kind(row.cell(row.margin())) != Some(FROM));
    let corner = || {
        let (header, first) = (above.last()?, rows.get(above.len())?);
        let corner = header.cell(first.margin());
        let labelled = is_text(first.cell(first.margin())) && header.width() >= first.width();
        (labelled && kind(corner).is_none_or(|kind| kind > FROM) && !corner.contains(['\\', '/']))
            .then_some(corner)
    };
    let title = lone.map(|row| row.cell(row.margin())).or_else(corner).unwrap_or_default();
    let title = title
        .split_once([':', '='])
        .filter(|(word, _)| kind(word) == Some(ACTION))
        .map_or(title, |split| split.1);
    title.trim_matches(['#', '*', ':', '=', ' ']).into()
}

/// The rows of each action, under the header. An empty cell in the column of actions repeats the one above.
fn stacked(rows: &[Row]) -> Option<Vec<Part>> {
    let column = |row: &Row| {
        (0..row.width())
            .take(row.margin() + 2)
            .find(|&at| row.cell(at).len() > 1 && kind(row.cell(at)) == Some(ACTION))
    };
    let (top, at) = rows.iter().take(8).enumerate().find_map(|(top, row)| Some((top, column(row)?)))?;
    // A state or an action may be called `treatment` too, but then numbers stand under it.
    if !is_text(rows.get(top + 1)?.cell(at))
        && (at > rows[top].margin() || heading(rows[top].cell(at)) != Some((ACTION, true)))
    {
        return None;
    }
    let (mut actions, mut parts, mut a) = (Names::default(), Vec::<Part>::new(), None);
    let less = |row: &Row| {
        row.select(
            &(0..row.written.min(row.width().max(rows[top].width())))
                .filter(|&column| column != at)
                .collect::<Vec<_>>(),
        )
    };
    for row in &rows[top + 1..] {
        if is_total(row.cell(at)) && row.cell(at + 1).is_empty() {
            continue;
        } else if !row.cell(at).is_empty() && row.width() > row.margin() + 1 {
            a = actions
                .find_alike(row.cell(at))
                .or_else(|| Some(actions.add(row.cell(at))))
                .filter(|&a| a <= limits::TABLES);
            if a? == parts.len() {
                parts.push((row.cell(at).into(), vec![less(&rows[top])]));
            }
        }
        parts[a?].1.push(if row.width() > row.margin() + 1 { less(row) } else { row.clone() });
    }
    // With one row for each action, it is a table by action.
    parts.iter().any(|(_, rows)| rows.iter().filter(|row| row.width() > 1).count() > 2).then_some(parts)
}

/// A labelled matrix, and the columns of rewards or costs that stand beside it.
fn with_amounts(rows: &[Row]) -> Option<[Vec<Row>; 2]> {
    let has_amounts = |row: &Row| row.width() > 2 && Sense::of(row.cell(row.width() - 1)).is_some();
    let top = rows.iter().take(8).position(has_amounts)?;
    let (header, first) = (&rows[top], rows.get(top + 1)?);
    let (side, label) = (first.margin(), first.cell(first.margin()));
    let end = (side + 1..header.width()).rfind(|&column| !Sense::of(header.cell(column)).is_some())? + 1;
    let part = |columns: Vec<usize>| {
        rows[top..].iter().map(|row| row.select(&columns)).filter(|row| row.width() > 0).collect()
    };
    (side + 1..end)
        .any(|column| alike(header.cell(column), label))
        .then(|| [part((0..end).collect()), part([side].into_iter().chain(end..header.width()).collect())])
}

fn parts(rows: &[Row], amounts: bool) -> Vec<Part> {
    if let Some(parts) = stacked(rows) {
        return parts;
    }
    let bands = one_below_another(rows).into_iter().take(limits::TABLES + 1);
    let parts: Vec<Part> =
        bands.flat_map(side_by_side).take(limits::TABLES + 1).map(|rows| (title(&rows), rows)).collect();
    // Rewards can be told from a gap in their rows only by a title, which a comment is not.
    if parts.len() == 1
        || amounts && parts.iter().any(|(title, rows)| title.is_empty() || rows[0].cell(0).starts_with("# "))
    {
        Vec::new()
    } else {
        parts
    }
}

fn of_arrays<'a>(sheet: Sheet<'a>, name: &str, arrays: Vec<Array>) -> Vec<Table<'a>> {
    let lone = arrays.len() == 1;
    let stacks = arrays.iter().filter(|array| array.slice == arrays[0].slice).count();
    let table = |(index, Array { variable, slice, rows }): (usize, Array)| {
        let amounts = Sense::of(&variable).is_some();
        let title = match slice.is_empty() {
            false if !amounts && (stacks == 1 || is_usual(&variable)) => slice,
            _ => format!("{variable} {slice}").trim().into(),
        };
        match lone && !amounts {
            true => Table { sheet, name: name.into(), line: 0, rows },
            false => Table::part(sheet, name, &title, index, rows),
        }
    };
    arrays.into_iter().enumerate().map(table).collect()
}

/// Whether a variable is the usual one for transitions, whose slices are named by their numbers alone.
fn is_usual(variable: &str) -> bool {
    matches!(variable, "" | "P" | "T" | "ans")
}

/// The tables in `sheet`, which is called `name`.
pub fn tables<'a>(sheet: Sheet<'a>, name: &str, report: &mut Report) -> Result<Vec<Table<'a>>> {
    let (source, spaced) = (sheet.source, Sheet::new(sheet.source, b' '));
    if source.sheet.is_none() {
        if let Some((arrays, others)) = printed::literals(&source.text) {
            let mut skipped = Skipped::default();
            others.iter().for_each(|row| skipped.add(row));
            skipped.report(source, report);
            return Ok(of_arrays(spaced, name, arrays));
        } else if let Some(arrays) = printed::console(&source.text) {
            return Ok(of_arrays(spaced, name, arrays));
        }
    }
    let mut whole = Table { sheet, name: name.into(), line: 0, rows: Vec::new() };
    for row in sheet.rows().take(MOST_ROWS) {
        sheet.check(&row)?;
        whole.rows.push(row);
    }
    if whole.rows.len() == MOST_ROWS {
        refuse!(source, 0, Limit, "The table has too many rows; the limit is {} states.", limits::STATES);
    }
    let amounts = Sense::of(name).is_some();
    let parts = parts(&whole.rows, amounts);
    // What reads as one matrix is one, whatever is between its rows or in its labels.
    if (!parts.is_empty() || with_amounts(&whole.rows).is_some())
        && report.trying(|report| square(&whole, report)).is_ok_and(|(square, _)| square.is_whole())
    {
        return Ok(vec![whole]);
    }
    let found = match parts.is_empty() {
        true => vec![whole],
        false => parts
            .into_iter()
            .enumerate()
            .map(|(index, (title, rows))| Table::part(sheet, name, &title, index, rows))
            .collect(),
    };
    let mut tables = Vec::new();
    for table in found {
        match with_amounts(&table.rows).filter(|_| !Sense::of(&table.name).is_some()) {
            Some([rows, beside]) => {
                let name = format!("{} rewards and costs", table.name);
                tables.extend([
                    Table { name, line: beside[0].line, rows: beside, sheet },
                    Table { rows, ..table },
                ]);
            }
            None => tables.push(table),
        }
    }
    Ok(tables)
}
