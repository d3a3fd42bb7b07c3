//! Turns files into sheets of cells, and those into named tables.

use super::cut::{self, part_name};
use super::layout::{Layout, Table, note_skipped};
use super::long::{self, Header, SAMPLE};
use super::parameters::{self, ParameterTable};
use super::printed::{self, Array};
use super::split::{DELIMITERS, delimiter, sample, split};
use super::words::{has_money, unshared};
use crate::error::Result;
use crate::limits;
use crate::read::file::{note, refuse};
use crate::read::number::{Mark, parse};
use crate::read::report::Report;
use crate::read::role::ColumnRole::Ignored;
use crate::read::sheet::{Content, MOST_COLUMNS, Row, Sheet};
use crate::read::source::Source;
use std::ops::RangeInclusive;

/// In bytes. Only nested lists, which may hold a whole model, have any need of a longer line.
const LONGEST_ROW: usize = 4 << 20;

/// A file's text, or a sheet of a workbook.
pub enum Contents {
    Text(Source),
    Cells(Sheet),
}

pub struct Named {
    pub sheet: Sheet,
    name: String,
    /// If it is a printed array, and so one table: its line, or 0 if it has the file to itself.
    array: Option<usize>,
    /// The lines of its table of parameters.
    parameters: Option<RangeInclusive<usize>>,
}

fn named(sheet: Sheet, name: &str, array: Option<usize>) -> Named {
    Named { sheet, name: name.into(), array, parameters: None }
}

fn of_arrays(source: &Source, name: &str, arrays: Vec<Array>) -> Result<Vec<Named>> {
    let lone = arrays.len() == 1;
    let stacks = arrays.iter().filter(|array| array.slice == arrays[0].slice).count();
    let mut sheets = Vec::new();
    for (index, Array { variable, slice, rows }) in arrays.into_iter().enumerate() {
        let mut sheet = Sheet::new(source, Some(b' '));
        for (line, cells) in &rows {
            cells.iter().enumerate().try_for_each(|(column, cell)| sheet.push(*line, column, cell, None))?;
            sheet.end_row(*line, cells.len());
        }
        let amounts = has_money(&variable);
        // The slices of the usual variable for transitions are named by their numbers alone.
        let usual = !amounts && (stacks == 1 || matches!(variable.as_str(), "" | "P" | "T" | "ans"));
        let title =
            if usual && !slice.is_empty() { slice } else { format!("{variable} {slice}").trim().into() };
        sheets.push(match lone && !amounts {
            true => named(sheet, name, Some(0)),
            false => named(sheet, &part_name(name, &title, index), Some(rows[0].0)),
        });
    }
    Ok(sheets)
}

/// The delimiter that gives a text the header of a long table, or of one of parameters.
fn headed(text: &str, name: &str, report: &mut Report) -> Option<u8> {
    DELIMITERS.into_iter().find(|&delimiter| {
        let sheet = sample(text, delimiter, 2 * SAMPLE);
        let rows: Vec<Row> = sheet.rows().collect();
        long::header(&rows, name, delimiter == b' ', report).is_some()
            || rows.iter().any(|row| parameters::header(row).is_some())
    })
}

fn of_text(source: &Source, name: &str, report: &mut Report) -> Result<Vec<Named>> {
    let headed = headed(&source.text, name, report);
    if headed.is_none() {
        if let Some((arrays, others)) = printed::literals(&source.text) {
            others
                .first()
                .into_iter()
                .for_each(|(line, text)| note_skipped(source, *line, text, others.len(), report));
            return of_arrays(source, name, arrays);
        } else if let Some(arrays) = printed::console(&source.text) {
            return of_arrays(source, name, arrays);
        }
    }
    let sheet = split(source, &source.text, headed.unwrap_or_else(|| delimiter(&source.text)))?;
    Ok(vec![named(sheet, name, None)])
}

/// Whether a sheet of moves comes from a place where the comma is the decimal mark.
fn suggests_commas(found: &Named, report: &mut Report) -> bool {
    let rows: Vec<Row> = found.sheet.rows().take(2 * SAMPLE).collect();
    let commas =
        rows.iter().flat_map(Row::cells).any(|cell| cell.content == Content::Number(Mark::Decimal(b',')));
    let moves = long::header(&rows, &found.name, false, report)
        .map_or(!has_money(&found.name), |header| header.moves);
    moves && (commas || found.sheet.delimiter == Some(b';'))
}

/// The sheets, with their formulas marked. Each of amounts is named without the words that all the names share.
pub fn sheets(
    contents: Vec<Contents>,
    parameters: &mut ParameterTable,
    report: &mut Report,
) -> Result<Vec<Named>> {
    let stem = |contents: &Contents| match contents {
        Contents::Text(source) => report.options.compose(source.stem.clone()),
        Contents::Cells(sheet) => report.options.compose(sheet.stem.clone()),
    };
    let stems: Vec<String> = contents.iter().map(stem).collect();
    let short = unshared(&Vec::from_iter(stems.iter().map(String::as_str)), true);
    // Files called `run cost` and `fix cost` need the word that they share.
    let told = short.iter().any(|name| has_money(name));
    let mut sheets = Vec::new();
    let mut columns = Vec::new();
    for ((contents, stem), short) in contents.into_iter().zip(&stems).zip(short) {
        let name = if told && (has_money(short) || has_money(stem)) { short } else { stem };
        let first = sheets.len();
        match contents {
            Contents::Cells(sheet) => sheets.push(named(sheet, name, None)),
            Contents::Text(mut source) => {
                let is_long = |line: &str| line.len() > LONGEST_ROW && !line.contains('[');
                if let Some(index) = source.text.lines().position(is_long) {
                    refuse!(
                        source,
                        index + 1,
                        Limit,
                        "This row is too long; the limit is {} states.",
                        limits::STATES
                    );
                }
                source.text =
                    report.options.compose(printed::without_markdown(&source.text).unwrap_or(source.text));
                sheets.extend(of_text(&source, name, report)?);
                let whole = |line: &str| !line.contains(',') || parse(line.trim()).is_some();
                if has_money(name)
                    && sheets[first].sheet.delimiter == Some(b',')
                    && source.text.lines().all(whole)
                {
                    columns.push((first, source));
                }
            }
        }
        sheets[first..].iter_mut().for_each(|found| found.sheet.file.stem.clone_from(stem));
    }
    if sheets.iter().any(|found| suggests_commas(found, report)) {
        for (index, source) in columns {
            note!(
                report,
                source,
                0,
                "This was read as one column with decimal commas, going by the other files."
            );
            sheets[index].sheet = split(&sheets[index].sheet, &source.text, b'\t')?;
        }
        sheets.iter_mut().for_each(|found| found.sheet.among_commas = has_money(&found.name));
    }
    sheets.iter_mut().for_each(|found| found.parameters = parameters.take(&found.sheet));
    sheets.iter_mut().for_each(|found| found.sheet.mark_formulas(|text| parameters.value(text)));
    Ok(sheets)
}

/// A table, and its header if it is a long one.
pub type Found<'a> = (Table<'a>, Option<Header>);

/// The tables of the model, and those of parameters.
pub fn tables<'a>(sheets: &'a [Named], report: &mut Report) -> Result<(Vec<Found<'a>>, Vec<Table<'a>>)> {
    let mut tables = Vec::<Found>::new();
    let mut parameters = Vec::new();
    for Named { sheet, name, array, parameters: lines } in sheets {
        let table =
            |rows, line| Table { sheet, name: name.clone(), subject: name.clone(), line, rows, stack: None };
        let (own, rows): (Vec<Row>, Vec<Row>) =
            sheet.rows().partition(|row| lines.as_ref().is_some_and(|lines| lines.contains(&row.line)));
        let only = !own.is_empty() && rows.iter().all(|row| row.len() == 1);
        if let Some(line) = own.first().map(|row| row.line) {
            parameters.push(table(own, if only { 0 } else { line }));
        }
        let header = long::header(&rows, name, sheet.is_spaced(), report).filter(|_| array.is_none());
        if only || rows.is_empty() {
            continue;
        } else if header.is_some() || array.is_some() {
            tables.push((table(rows, array.unwrap_or(0)), header));
        } else if rows.len() >= limits::ACTIONS * MOST_COLUMNS {
            refuse!(sheet, 0, Limit, "The table has too many rows; the limit is {} states.", limits::STATES);
        } else {
            tables.extend(cut::tables(table(rows, 0), report).into_iter().map(|table| (table, None)));
        }
        if tables.len() > limits::TABLES {
            refuse!(sheet, 0, Limit, "There are more than {} tables, which is the limit.", limits::TABLES);
        }
    }
    for index in 0..tables.len() {
        let twins = tables[..index].iter().filter(|(other, _)| other.name == tables[index].0.name).count();
        let table = &mut tables[index].0;
        table.subject += &if twins > 0 { format!(" #{}", twins + 1) } else { String::new() };
        let ignored = table.chosen(report).map(|(role, _)| role).filter(|&role| role == Ignored);
        let preview = Layout::raw(table, ignored, report).preview(false);
        report.previews.push(preview);
    }
    Ok((tables, parameters))
}
