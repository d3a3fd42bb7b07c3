//! Collects a workbook's cells into sheets, within the limits.

use super::archive::report_damage;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::location::Location;
use crate::read::message::Quote;
use crate::read::number::{Mark, Number, parse};
use crate::read::sheet::Sheet;
use std::collections::{BTreeMap, HashMap};
use std::mem::take;

/// What a cell counts for beside its text: less than its XML takes, unless it is repeated.
const CELL_BYTES: usize = 8;

/// What a cell holds.
#[derive(Clone)]
pub struct Datum {
    pub text: String,
    number: Option<Number>,
}

impl Datum {
    pub fn text(text: &str) -> Self {
        Self { text: text.trim().replace(char::is_control, " "), number: None }
    }

    /// With `percent`, the spreadsheet shows it as a percentage.
    pub fn number(text: &str, percent: bool) -> Self {
        let mark = if percent { Mark::Percent } else { Mark::Unseen };
        let value = text.parse().ok().filter(|value: &f64| !value.is_nan());
        Self { text: text.into(), number: value.map(|value| Number { value, mark }) }
    }

    /// The date so many `days` after 30 December 1899, as text. It may name a state, but it is no number, as it is most
    /// often a fraction such as 1/3 that the spreadsheet took for a date.
    pub fn date(days: f64) -> Self {
        // Years are counted from March, so that a leap day comes last. There are 146,097 days in 400 years.
        let days = days.clamp(0.0, 3e6) as i64 + 693_899;
        let day = days % 146_097;
        let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
        let day = day - (365 * year + year / 4 - year / 100);
        let month = (5 * day + 2) / 153;
        let year = days / 146_097 * 400 + year + month / 10;
        Self::text(&format!("{year}-{:02}-{:02}", (month + 2) % 12 + 1, day - (153 * month + 2) / 5 + 1))
    }
}

/// A row and a column, from 0.
type Position = [usize; 2];

#[derive(Default)]
pub struct Sheets {
    pub file: Location,
    pub done: Vec<Sheet>,

    /// The size of all the cells so far.
    pub bytes: usize,
    begun: usize,
    sheet: Sheet,
    /// The last cell written.
    at: Option<Position>,
    /// The last cell of each merged range, by its first.
    merges: HashMap<Position, Position>,
    /// The cells that merged ones cover, and that are still to be written.
    covered: BTreeMap<Position, Datum>,
}

impl Sheets {
    pub fn new(file: &Location, bytes: usize) -> Self {
        Self { file: file.clone(), bytes, ..Self::default() }
    }

    /// Begins a sheet, and says whether it is to be read.
    pub fn begin(&mut self, name: String, hidden: bool) -> Result<bool> {
        self.begun += 1;
        self.file.check_count(self.begun, limits::TABLES, "sheets")?;
        if hidden {
            note!(self.file, Skipped, "The hidden sheet {} was skipped.", name);
        }
        let stem = self.file.report.compose(name.trim().into());
        self.sheet.location = Location { stem, sheet: Some(name), ..self.file.clone() };
        Ok(!hidden)
    }

    /// Says that a cell still to come is merged with others.
    pub fn merge(&mut self, first: Position, last: Position) {
        if first != last {
            self.merges.insert(first, last);
        }
    }

    fn count(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.file.check_bytes(self.bytes)
    }

    /// Adds a cell, which comes after all the earlier ones.
    pub fn put(&mut self, row: usize, column: usize, datum: &Datum) -> Result<()> {
        if datum.text.is_empty() {
            return Ok(());
        }
        self.write_covered([row, column])?;
        let datum = &self.covered.remove(&[row, column]).unwrap_or_else(|| datum.clone());
        if let Some([last_row, last_column]) = self.merges.remove(&[row, column]) {
            // A number counts in every cell that it covers. Text that runs across is a title, and is said once.
            let number = datum.number.is_some() || parse(&datum.text).is_some();
            let last_column = if number { last_column } else { column };
            let last_row = if number || self.at.is_some() { last_row } else { row };
            let cells =
                (row..=last_row).flat_map(|row| (column..=last_column).map(move |column| [row, column]));
            for position in cells.take_while(|_| column <= last_column).skip(1) {
                self.count(8 * CELL_BYTES + datum.text.len())?;
                self.covered.insert(position, datum.clone());
            }
        }
        self.write([row, column], datum)
    }

    fn write_covered(&mut self, before: Position) -> Result<()> {
        while let Some(entry) = self.covered.first_entry().filter(|entry| *entry.key() < before) {
            let (position, datum) = entry.remove_entry();
            self.write(position, &datum)?;
        }
        Ok(())
    }

    fn write(&mut self, [row, column]: Position, datum: &Datum) -> Result<()> {
        if Some([row, column]) <= self.at || row >= u32::MAX as usize {
            return Err(report_damage(&self.file));
        } else if let Some([above, last]) = self.at.filter(|at| at[0] < row) {
            self.sheet.end_row(above + 1, last + 1);
            self.sheet.gap = row - above - 1;
        }
        self.at = Some([row, column]);
        self.count(CELL_BYTES + datum.text.len())?;
        let text = self.file.report.compose(datum.text.clone());
        self.sheet.push(row + 1, column, &text, datum.number)
    }

    pub fn uncalculated(&self, row: usize) -> Error {
        let advice = "Open the workbook in a spreadsheet, recalculate it and save it.";
        error!(self.sheet.at(row.saturating_add(1)), Number, "A formula here has no stored value. {advice}")
    }

    pub fn end(&mut self) -> Result<()> {
        self.write_covered([usize::MAX; 2])?;
        self.merges.clear();
        if let Some([row, column]) = self.at.take() {
            self.sheet.end_row(row + 1, column + 1);
            self.done.push(take(&mut self.sheet));
        }
        Ok(())
    }
}
