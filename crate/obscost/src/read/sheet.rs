//! A file, a workbook's sheet or a printed array, as rows of typed cells.

use super::file::{File, refuse};
use super::number::{Mark, Number, parse};
use crate::error::Result;
use crate::limits;
use std::ops::Range;

/// Columns in a sheet, with room for labels and margins.
pub const MOST_COLUMNS: usize = limits::STATES + 64;

/// What a cell that is not empty holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Number(Mark),
    /// Text that can stand for a number, though it may yet be a label.
    Formula,
    Text,
}

/// A cell as it is kept. Its text ends at `end`, and begins where that of the one before ends.
struct Stored {
    value: f64,
    end: u32,
    column: u16,
    content: Content,
}

#[derive(Default)]
struct Line {
    number: u32,
    /// The index after its last cell.
    end: u32,
    written: u32,
    gap: u32,
}

/// Only the cells that are not empty are kept, in a few lists, so that memory grows in step with the file.
#[derive(Default)]
pub struct Sheet {
    pub file: File,
    /// What split the text. A space stands for any run of spaces and tabs. A workbook has none.
    pub delimiter: Option<u8>,
    /// Whether the files that it came with have decimal commas.
    pub among_commas: bool,
    text: String,
    cells: Vec<Stored>,
    lines: Vec<Line>,
    /// The empty rows since the last that was not.
    pub gap: u32,
}

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub column: usize,
    pub text: &'a str,
    pub content: Content,
    /// Of a number or a formula.
    pub value: f64,
}

impl Cell<'_> {
    pub fn is_number(&self) -> bool {
        matches!(self.content, Content::Number(_))
    }

    pub fn is_text(&self) -> bool {
        self.content == Content::Text
    }
}

/// A row of a sheet, or some of its columns.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    first: u32,
    end: u32,
    pub line: usize,
    /// The number of cells as written, empty ones included.
    pub written: usize,
    /// The number of empty rows just above.
    pub gap: u32,
}

impl std::ops::Deref for Sheet {
    type Target = File;

    fn deref(&self) -> &File {
        &self.file
    }
}

impl Sheet {
    pub fn new(file: &File, delimiter: Option<u8>) -> Self {
        Self { file: file.clone(), delimiter, ..Self::default() }
    }

    pub fn is_spaced(&self) -> bool {
        self.delimiter == Some(b' ')
    }

    /// Adds a cell to the row at `line`, after all its others. Without a `value`, its text says what it holds.
    pub fn push(&mut self, line: usize, column: usize, text: &str, value: Option<f64>) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            refuse!(
                self,
                line,
                Limit,
                "This row has too many cells; the limit is {} states.",
                limits::STATES
            );
        }
        let number = value.map(|value| Number { value, mark: Mark::Unseen }).or_else(|| parse(text));
        self.text.push_str(text);
        self.cells.push(Stored {
            value: number.map_or(f64::NAN, |number| number.value),
            end: self.text.len() as u32,
            column: column as u16,
            content: number.map_or(Content::Text, |number| Content::Number(number.mark)),
        });
        Ok(())
    }

    /// Ends the row at `line`, in which so many cells were `written`.
    pub fn end_row(&mut self, line: usize, written: usize) {
        let end = self.cells.len() as u32;
        if end == self.lines.last().map_or(0, |last| last.end) {
            self.gap += 1;
        } else {
            let gap = std::mem::take(&mut self.gap);
            self.lines.push(Line { number: line as u32, end, written: written as u32, gap });
        }
    }

    /// The rows that are not empty.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.lines.iter().enumerate().map(|(index, line)| Row {
            sheet: self,
            first: index.checked_sub(1).map_or(0, |before| self.lines[before].end),
            end: line.end,
            line: line.number as usize,
            written: line.written as usize,
            gap: line.gap,
        })
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        let Stored { value, end, column, content } = self.cells[index];
        let start = index.checked_sub(1).map_or(0, |before| self.cells[before].end);
        Cell { column: column.into(), text: &self.text[start as usize..end as usize], content, value }
    }

    /// Makes a formula of each text to which `value` gives one.
    pub fn mark_formulas(&mut self, value: impl Fn(&str) -> Option<f64>) {
        for index in 0..self.cells.len() {
            let text = Some(self.cell(index)).filter(Cell::is_text);
            if let Some(value) = text.and_then(|cell| value(cell.text)) {
                self.cells[index].content = Content::Formula;
                self.cells[index].value = value;
            }
        }
    }
}

impl<'a> Row<'a> {
    fn stored(&self) -> &'a [Stored] {
        &self.sheet.cells[self.first as usize..self.end as usize]
    }

    /// The cells that are not empty.
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone + use<'a> {
        let sheet = self.sheet;
        (self.first as usize..self.end as usize).map(move |index| sheet.cell(index))
    }

    pub fn cell(&self, column: usize) -> Option<Cell<'a>> {
        let index = self.stored().binary_search_by_key(&column, |cell| cell.column.into()).ok()?;
        Some(self.sheet.cell(self.first as usize + index))
    }

    pub fn text(&self, column: usize) -> &'a str {
        self.cell(column).map_or("", |cell| cell.text)
    }

    pub fn has_number(&self, column: usize) -> bool {
        self.cell(column).is_some_and(|cell| cell.is_number())
    }

    /// The first cell that is not empty.
    pub fn head(&self) -> Cell<'a> {
        self.sheet.cell(self.first as usize)
    }

    /// The number of cells that are not empty.
    pub fn len(&self) -> usize {
        self.stored().len()
    }

    /// The number of empty cells at the start.
    pub fn margin(&self) -> usize {
        self.head().column
    }

    /// The number of columns up to the last cell.
    pub fn width(&self) -> usize {
        self.sheet.cell(self.end as usize - 1).column + 1
    }

    pub fn is_comment(&self) -> bool {
        self.len() == 1 && ["# ", "##"].iter().any(|mark| self.head().text.starts_with(mark))
    }

    /// The part of the row in `columns`, unless it is empty.
    pub fn within(&self, columns: Range<usize>) -> Option<Self> {
        let index = |column| self.stored().partition_point(|cell| usize::from(cell.column) < column) as u32;
        let first = self.first + index(columns.start);
        let end = self.first + index(columns.end);
        (first < end).then_some(Self { first, end, written: columns.end, ..*self })
    }

    pub fn joined(&self) -> String {
        self.cells().map(|cell| cell.text).collect::<Vec<_>>().join(" ")
    }
}
