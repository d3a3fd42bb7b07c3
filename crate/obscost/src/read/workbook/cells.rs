//! Collects a workbook's cells into sheets, within the limits.

use super::archive::damaged;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::file::{File, error, note, refuse};
use crate::read::names::quoted;
use crate::read::number::parse;
use crate::read::report::Report;
use crate::read::sheet::Sheet;
use std::collections::{BTreeMap, HashMap};

/// What a cell counts for beside its text: less than its XML takes, unless it is repeated.
const CELL_BYTES: usize = 8;

/// What a cell holds.
#[derive(Clone)]
pub struct Datum {
    pub text: String,
    number: Option<f64>,
}

impl Datum {
    pub fn text(text: &str) -> Self {
        Self { text: text.trim().replace(char::is_control, " "), number: None }
    }

    pub fn number(text: &str) -> Self {
        Self { text: text.into(), number: text.parse().ok().filter(|number: &f64| !number.is_nan()) }
    }

    /// A date is most often a fraction such as 1/3 that the spreadsheet took for one.
    pub fn date() -> Self {
        Self::text("(a date)")
    }
}

/// A row and a column, from 0.
type Position = [usize; 2];

pub struct Sheets<'a, 'b> {
    pub file: &'a File,
    pub done: Vec<Sheet>,
    report: &'a mut Report<'b>,
    /// The size of all the cells so far.
    bytes: &'a mut usize,
    begun: usize,
    sheet: Sheet,
    /// The last cell written.
    at: Option<Position>,
    /// The last cell of each merged range, by its first.
    merges: HashMap<Position, Position>,
    /// The cells that merged ones cover, and that are still to be written.
    covered: BTreeMap<Position, Datum>,
}

impl<'a, 'b> Sheets<'a, 'b> {
    pub fn new(file: &'a File, bytes: &'a mut usize, report: &'a mut Report<'b>) -> Self {
        Self {
            file,
            done: Vec::new(),
            report,
            bytes,
            begun: 0,
            sheet: Sheet::default(),
            at: None,
            merges: HashMap::new(),
            covered: BTreeMap::new(),
        }
    }

    /// Begins a sheet, and says whether it is to be read.
    pub fn begin(&mut self, name: String, hidden: bool) -> Result<bool> {
        self.begun += 1;
        if self.begun > limits::TABLES {
            refuse!(
                self.file,
                0,
                Limit,
                "The workbook has more sheets than the limit of {}.",
                limits::TABLES
            );
        } else if hidden {
            note!(self.report, self.file, 0, Skipped, "The hidden sheet {} was skipped.", quoted(&name));
        }
        self.sheet.file = File { stem: name.trim().into(), sheet: Some(name), ..self.file.clone() };
        Ok(!hidden)
    }

    /// Says that a cell still to come is merged with others.
    pub fn merge(&mut self, first: Position, last: Position) {
        if first != last {
            self.merges.insert(first, last);
        }
    }

    fn count(&mut self, bytes: usize) -> Result<()> {
        *self.bytes = self.bytes.saturating_add(bytes);
        self.file.check_bytes(*self.bytes)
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
            return Err(damaged(self.file));
        } else if let Some([above, last]) = self.at.filter(|at| at[0] < row) {
            self.sheet.end_row(above + 1, last + 1);
            self.sheet.gap = (row - above - 1) as u32;
        }
        self.at = Some([row, column]);
        self.count(CELL_BYTES + datum.text.len())?;
        let text = self.report.options.compose(datum.text.clone());
        self.sheet.push(row + 1, column, &text, datum.number)
    }

    pub fn uncalculated(&self, row: usize) -> Error {
        let advice = "Open the workbook in a spreadsheet, recalculate it and save it.";
        error!(self.sheet, row.saturating_add(1), Number, "A formula here has no stored value. {advice}")
    }

    pub fn end(&mut self) -> Result<()> {
        self.write_covered([usize::MAX; 2])?;
        self.merges.clear();
        if let Some([row, column]) = self.at.take() {
            self.sheet.end_row(row + 1, column + 1);
            self.done.push(std::mem::take(&mut self.sheet));
        }
        Ok(())
    }
}
