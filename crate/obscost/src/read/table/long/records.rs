//! The rows of a long table, as indices and numbers.

use super::columns::{Columns, Long, flag};
use crate::error::Result;
use crate::read::file::{note, refuse};
use crate::read::names::{Names, quoted};
use crate::read::number::{padding, parse};
use crate::read::report::{Report, fix};
use crate::read::table::sheet::{Numbers, Skipped};
use crate::read::table::words::{ACTION, ENDS, FROM, PROBABILITY, RATE, TO, is_total};

pub struct Record {
    pub line: usize,
    /// The action, and the states moved from and to. Where the table has no such column, 0.
    pub key: [usize; 3],
    /// The probability or the rate.
    pub weight: f64,
    pub padding: u8,
    pub ends: bool,
}

#[derive(Default)]
pub struct Records {
    pub states: Names,
    pub actions: Names,
    pub list: Vec<Record>,
    /// For each column of rewards or costs, what each record earns by it, or NaN if its cell is empty.
    pub amounts: Vec<Vec<f64>>,
}

impl Records {
    pub fn reward(&self, index: usize) -> f64 {
        self.amounts
            .iter()
            .map(|column| column[index])
            .filter(|amount| !amount.is_nan())
            .fold(0.0, |sum, amount| sum + amount)
    }

    pub fn read(long: &Long, columns: &Columns, report: &mut Report) -> Result<Self> {
        let Long { sheet, header, shift, .. } = long;
        let (source, of) = (sheet.source, &columns.of);
        let weights = of[PROBABILITY].or(of[RATE]);
        let numeric: Vec<usize> =
            weights.into_iter().chain(columns.amounts.iter().map(|amount| amount.0)).collect();
        let mut numbers = Numbers::new(*sheet);
        for row in sheet.rows().filter(|row| row.line > header.line) {
            numeric.iter().for_each(|&column| numbers.survey(row.cell(column + shift)));
        }
        let mut records = Self { amounts: vec![Vec::new(); columns.amounts.len()], ..Self::default() };
        let (mut skipped, mut blank, headings) = (Skipped::default(), None, header.cells(0));
        for row in sheet.rows() {
            sheet.check(&row)?;
            let cell = |kind: usize| of[kind].map_or("", |column| row.cell(column + shift));
            let has_number = parse(row.cell(numeric[0] + shift)).is_some();
            if row.line < header.line && has_number && row.width() >= header.width() {
                refuse!(
                    source,
                    row.line,
                    "This looks like a row of the table, but the header is below it, on line {}.",
                    header.line
                );
            }
            if row.line == header.line
                || row.cell(row.margin()) == header.cell(row.margin()) && row.cells(0) == headings
            {
                continue;
            }
            let first = row.cell(row.margin());
            let remark = row.width() == row.margin() + 1
                && records.actions.find(first).or(records.states.find(first)).is_none();
            let totals = [ACTION, FROM, TO].into_iter().filter(|&kind| !cell(kind).is_empty()).count() <= 1
                && is_total(first);
            if row.line < header.line || row.comment || totals || remark && !has_number {
                skipped.add(&row);
                continue;
            }
            let (width, expected) = (row.width(), header.width() + shift);
            let last_is_amount = || columns.amounts.iter().any(|amount| amount.0 + shift == width);
            if width > expected
                || sheet.delimiter == b' ' && width < expected && (width + 1 < expected || !last_is_amount())
            {
                refuse!(
                    source,
                    row.line,
                    "This row has {width} cells, but the header has {expected}. A label or a decimal with the delimiter in it needs quotation marks."
                );
            }
            let mut key = [0; 3];
            for kind in [ACTION, FROM, TO] {
                let above = records.list.last().filter(|_| kind != TO);
                key[kind] = match (of[kind], above) {
                    (None, _) => 0,
                    _ if kind == ACTION && !cell(kind).is_empty() => records.actions.add(cell(kind)),
                    _ if !cell(kind).is_empty() => records.states.add(cell(kind)),
                    (_, Some(above)) if report.chose("fill-down", "") => above.key[kind],
                    (Some(column), _) => {
                        let fixes =
                            above.map(|_| fix!("fill-down", "", "Read an empty cell as the one above it"));
                        refuse!(
                            source,
                            row.line,
                            Name,
                            fixes.into_iter().collect(),
                            "The cell under {} is empty.",
                            quoted(headings[column])
                        )
                    }
                };
            }
            source.check_shape(row.line, records.states.len(), records.actions.len().max(1))?;
            let weight = match weights.map(|column| (column, numbers.read(&row, column + shift, report))) {
                Some((_, Err(error))) => return Err(error),
                Some((_, Ok(Some(weight)))) => weight,
                Some((column, _)) if of[RATE].is_none() || key[FROM] != key[TO] => {
                    refuse!(source, row.line, Number, "The cell under {} is empty.", quoted(headings[column]))
                }
                _ => 0.0,
            };
            // Probabilities in percent show by their sums, but rates would not.
            if of[RATE].is_some_and(|column| headings[column].contains('%'))
                && weight != 0.0
                && !cell(RATE).contains('%')
            {
                refuse!(
                    source,
                    row.line,
                    Number,
                    "The heading says percent, so write % after each rate, or give plain rates."
                );
            }
            for (&(column, sign), amounts) in columns.amounts.iter().zip(&mut records.amounts) {
                let amount = numbers.read(&row, column + shift, report)?;
                blank = blank.or(amount.is_none().then_some(row.line));
                amounts.push(sign * amount.unwrap_or(f64::NAN));
            }
            let Some(ends) = flag(cell(ENDS)) else {
                refuse!(source, row.line, "{} is neither true nor false.", quoted(cell(ENDS)));
            };
            let padding = padding(weights.map_or("", |column| row.cell(column + shift)));
            records.list.push(Record { line: row.line, key, weight, padding, ends });
        }
        if records.list.is_empty() {
            refuse!(source, header.line, "There are no rows under this header.");
        }
        skipped.report(source, report);
        if let Some(line) = blank {
            note!(report, source, line, "Empty rewards or costs, the first of them here, were read as 0.");
        }
        Ok(records)
    }
}
