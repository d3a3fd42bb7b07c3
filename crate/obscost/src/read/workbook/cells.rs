//! Writes a workbook's cells into a text for each sheet.

use super::archive::damaged;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::file::{File, error, note, refuse};
use crate::read::names::quoted;
use crate::read::report::Report;
use crate::read::source::Source;

/// Stands for a date, which is most often a fraction such as 1/3 that the spreadsheet took for one.
pub const DATE: &str = "(a date)";

pub struct Sheets<'a, 'b> {
    pub file: &'a File,
    sources: &'a mut Vec<Source>,
    report: &'a mut Report<'b>,
    /// The sheet being written, and the row and the column that its text has reached.
    sheet: Source,
    at: (usize, usize),
    /// The bytes of text before this sheet's, and the sheets begun.
    earlier: usize,
    count: usize,
}

impl<'a, 'b> Sheets<'a, 'b> {
    pub fn new(file: &'a File, sources: &'a mut Vec<Source>, report: &'a mut Report<'b>) -> Self {
        let earlier = sources.iter().map(|source| source.text.len()).sum();
        let sheet = Source { file: file.clone(), text: String::new() };
        Self { file, sources, report, sheet, at: (0, 0), earlier, count: 0 }
    }

    /// Begins a sheet, and says whether it is to be read.
    pub fn begin(&mut self, name: String, hidden: bool) -> Result<bool> {
        self.count += 1;
        if self.count > limits::TABLES {
            refuse!(
                self.file,
                0,
                Limit,
                "The workbook has more than {} sheets, which is the limit.",
                limits::TABLES
            );
        }
        if hidden {
            note!(self.report, self.file, 0, Skipped, "The hidden sheet {} was skipped.", quoted(&name));
        }
        (self.sheet.file.stem, self.sheet.file.sheet) = (name.trim().into(), Some(name));
        Ok(!hidden)
    }

    /// Writes a cell, which comes after all the earlier ones.
    pub fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<()> {
        if cell.is_empty() {
            return Ok(());
        } else if (row, column) <= self.at && !self.sheet.text.is_empty() {
            return Err(damaged(self.file));
        }
        let (rows, columns) = (row - self.at.0, if row > self.at.0 { column } else { column - self.at.1 });
        let sizes = [self.sheet.text.len(), rows, columns, cell.len() + 2];
        self.file.check_bytes(sizes.into_iter().fold(self.earlier, usize::saturating_add))?;
        let text = &mut self.sheet.text;
        text.extend(std::iter::repeat_n('\n', rows).chain(std::iter::repeat_n('\t', columns)));
        let quote = if cell.contains('"') { "\"" } else { "" };
        text.push_str(quote);
        for c in cell.chars() {
            text.push(if c.is_control() { ' ' } else { c });
            text.extend((c == '"').then_some(c));
        }
        text.push_str(quote);
        self.at = (row, column);
        Ok(())
    }

    pub fn uncalculated(&self, row: usize) -> Error {
        error!(
            self.sheet,
            row.saturating_add(1),
            Number,
            "A formula here has no stored value. Open the workbook in a spreadsheet, recalculate it and save it."
        )
    }

    pub fn end(&mut self) {
        let text = std::mem::take(&mut self.sheet.text) + "\n";
        self.earlier += text.len();
        self.at = (0, 0);
        if !text.trim().is_empty() {
            self.sources.push(Source { file: self.sheet.file.clone(), text });
        }
    }
}
