//! Finds a table of numbers among a sheet's titles and remarks.

use super::sheet::{Numbers, Sheet, Skipped, Table};
use super::split::{MOST_CELLS, Row};
use super::tidy::tidy;
use super::words::is_total;
use crate::error::Result;
use crate::limits;
use crate::read::file::{note, refuse};
use crate::read::number::{is_dash, is_text, parse};
use crate::read::report::Report;

/// The rows of a table. A header of numbers is still in the body, as only the table's shape can tell it.
#[derive(Clone)]
pub struct Frame<'a> {
    pub sheet: Sheet<'a>,
    /// The row of words just above the body: a header, or a title.
    pub above: Option<Row>,
    /// At least one row.
    pub body: Vec<Row>,
    pub skipped: Skipped,
}

/// The numbers of cells with a number and with text. Beside text, a dash may be either, and counts as neither.
fn census(cells: &[&str]) -> (usize, usize) {
    let texts = cells.iter().filter(|cell| is_text(cell)).count();
    let counts = |cell: &&&str| !cell.is_empty() && (texts == 0 || !is_dash(cell));
    (cells.iter().filter(counts).count() - texts, texts)
}

/// Whether a row is numbers, perhaps after a label. A row of decimals with a slip in it is too, so that the
/// slip is reported rather than taken for a header.
pub fn is_data(row: &Row) -> bool {
    let mut cells = row.cells(row.margin());
    cells.retain(|cell| !cell.is_empty());
    cells.truncate(32);
    if cells.len() > 1 && cells[1..].iter().all(|cell| is_dash(cell)) || cells.is_empty() {
        return !cells.is_empty();
    }
    let (numbers, texts) = census(&cells);
    let slips = texts - usize::from(is_text(cells[0]));
    let decimal = |cell: &&str| parse(cell).is_some_and(|number| number.value.fract() != 0.0);
    numbers > 0 && (slips == 0 || slips <= numbers && cells[1..].iter().any(decimal) || decimal(&cells[0]))
}

/// The index of the first row of data. A title with a number in it, such as `Year,2024`, shows by the header
/// that follows it.
fn start(rows: &[Row]) -> Option<usize> {
    let first = rows.iter().position(is_data)?;
    for index in first..rows.len().min(first + 4) {
        let cells = rows[index].cells(rows[index].margin());
        let (numbers, texts) = census(&cells);
        if numbers > 1 || !is_text(cells[0]) {
            break;
        }
        let label = rows[first].cell(rows[first].margin());
        let headed = first > 0 && rows[first - 1].width() >= cells.len();
        if numbers == 0
            && texts > 1
            && !headed
            && !cells.contains(&label)
            && rows.get(index + 1).is_some_and(is_data)
        {
            return Some(index + 1);
        }
    }
    Some(first)
}

impl<'a> Frame<'a> {
    /// `is_label` says whether a text names a state, given the rows before the body. A state's row is part of
    /// the body even if its other cells are empty.
    pub fn new(
        table: &Table<'a>,
        is_label: &dyn Fn(&str, &[Row]) -> bool,
        report: &mut Report,
    ) -> Result<Self> {
        let (sheet, mut rows, mut skipped) = (table.sheet, Vec::new(), Skipped::default());
        for row in table.rows.iter().filter(|row| row.width() > 0) {
            sheet.check(row)?;
            if row.comment {
                skipped.add(row);
            } else if rows.len() == MOST_CELLS {
                refuse!(
                    sheet.source,
                    row.line,
                    Limit,
                    "The table has too many rows; the limit is {} states.",
                    limits::STATES
                );
            } else {
                rows.push(row.clone());
            }
        }
        tidy(sheet.source, &mut rows, report);
        let Some(mut first) = start(&rows) else {
            refuse!(
                sheet.source,
                rows.last().map_or(0, |row| row.line),
                "No row of numbers was found. A matrix has a row of them for each state, and a long table has \
                 the columns action, from, to and probability."
            );
        };
        let labelled = |row: &Row, before: &[Row]| {
            row.width() == row.margin() + 1
                && is_label(row.cell(row.margin()), &before[..before.len().min(64)])
        };
        while first > 1 && labelled(&rows[first - 1], &rows[..first - 1]) {
            first -= 1;
        }
        let mut end = rows.len();
        while end > first + 1 {
            let (last, cells) = (&rows[end - 1], rows[end - 1].cells(0));
            let (numbers, texts) = census(&cells);
            let totals = first > 0 && is_total(last.cell(last.margin()));
            if (numbers > 0 && texts <= numbers + 1 && !totals)
                || is_label(last.cell(last.margin()), &rows[..first.min(64)])
            {
                break;
            }
            end -= 1;
        }
        rows.drain(end..).for_each(|row| skipped.add(&row));
        let body = rows.split_off(first);
        let above = rows.pop();
        rows.iter().for_each(|row| skipped.add(row));
        Ok(Self { sheet, above, body, skipped })
    }

    /// The number of empty columns to the left of the body.
    pub fn margin(&self) -> usize {
        self.body.iter().fold(usize::MAX, |margin, row| margin.min(row.margin()))
    }

    /// The number of columns up to the body's last cell that is not empty.
    pub fn width(&self) -> usize {
        self.body.iter().fold(0, |width, row| width.max(row.width()))
    }

    pub fn column(&self, column: usize) -> Vec<&str> {
        self.body.iter().map(|row| row.cell(column)).collect()
    }

    /// Reads `count` columns of the body from `first` on, with 0 for an empty cell.
    pub fn numbers(&self, first: usize, count: usize, report: &mut Report) -> Result<Vec<Vec<f64>>> {
        let (source, end) = (self.sheet.source, first + count);
        let mut numbers = Numbers::new(self.sheet);
        for row in &self.body {
            (first..row.width()).for_each(|column| numbers.survey(row.cell(column)));
        }
        let (mut table, mut short) = (Vec::new(), None);
        for row in &self.body {
            // Between spaces, nothing shows which cell is the empty one.
            if row.width() > end || (row.written < end && self.sheet.delimiter == b' ') {
                refuse!(
                    source,
                    row.line,
                    "This row has {} cells, but the table has {end} columns.",
                    row.width()
                );
            }
            short = short.or((row.written < end).then_some(row.line));
            let mut values = Vec::with_capacity(count);
            for column in first..end {
                values.push(numbers.read(row, column, report)?.unwrap_or(0.0));
            }
            table.push(values);
        }
        if let Some(line) = short.filter(|_| source.sheet.is_none()) {
            note!(
                report,
                source,
                line,
                "This row ends early. Cells missing at the end of a row were read as 0."
            );
        }
        self.skipped.report(source, report);
        Ok(table)
    }
}
