//! A file, a workbook's sheet or a printed array, as rows of typed cells.

use super::location::Location;
use super::message::Quote;
use super::number::{Mark, Number, parse};
use crate::error::Result;
use crate::limits;
use std::mem::take;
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

/// A row that is not empty.
#[derive(Clone, Copy, Default)]
pub struct Line {
    pub line: usize,
    /// The number of cells as written, empty ones included.
    pub written: usize,
    /// The number of empty rows just above.
    pub gap: usize,
    /// The indices of its first cell, and of the one after its last.
    first: usize,
    end: usize,
}

/// Only the cells that are not empty are kept, in a few lists, so that memory grows in step with the file.
#[derive(Default)]
pub struct Sheet {
    pub location: Location,
    /// What its tables go by.
    pub name: String,
    /// Whether it is a printed array, and so one table.
    pub printed: bool,
    /// The lines of its table of parameters.
    pub parameters: Range<usize>,
    /// The lines of its table of tests.
    pub tests: Range<usize>,
    /// What split the text. A space stands for any run of spaces and tabs. A workbook has none.
    pub delimiter: Option<u8>,
    /// Whether the files that it came with have decimal commas.
    pub among_commas: bool,
    text: String,
    cells: Vec<Stored>,
    lines: Vec<Line>,
    /// The empty rows since the last that was not.
    pub gap: usize,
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

    /// Whether it is a number written or shown as a percentage, whose value is thus a fraction already.
    pub fn is_percent(&self) -> bool {
        self.content == Content::Number(Mark::Percent) || self.is_number() && self.text.contains('%')
    }

    pub fn is_text(&self) -> bool {
        self.content == Content::Text
    }
}

/// A row of a sheet, or some of its columns.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub sheet: &'a Sheet,
    extent: Line,
}

impl std::ops::Deref for Row<'_> {
    type Target = Line;

    fn deref(&self) -> &Line {
        &self.extent
    }
}

impl std::ops::Deref for Sheet {
    type Target = Location;

    fn deref(&self) -> &Location {
        &self.location
    }
}

impl Sheet {
    pub fn new(location: &Location, delimiter: Option<u8>) -> Self {
        Self { location: location.clone(), delimiter, ..Self::default() }
    }

    pub fn is_spaced(&self) -> bool {
        self.delimiter == Some(b' ')
    }

    /// Adds a cell to the row at `line`, after all its others. Without a `number`, its text says what it holds.
    pub fn push(&mut self, line: usize, column: usize, text: &str, number: Option<Number>) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            refuse!(
                self.at(line),
                Limit,
                "This row has too many cells; the limit is {} states.",
                limits::STATES
            );
        }
        let text = self.location.report.rename(text).unwrap_or(text);
        let number = number.or_else(|| parse(text));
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
        let first = self.lines.last().map_or(0, |last| last.end);
        let end = self.cells.len();
        if first == end {
            self.gap += 1;
        } else {
            self.lines.push(Line { line, written, gap: take(&mut self.gap), first, end });
        }
    }

    /// The rows that are not empty.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.lines.iter().map(|&extent| Row { sheet: self, extent })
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
        &self.sheet.cells[self.first..self.end]
    }

    pub fn location(&self) -> Location {
        self.sheet.at(self.line)
    }

    /// The cells that are not empty.
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone + use<'a> {
        let sheet = self.sheet;
        (self.first..self.end).map(move |index| sheet.cell(index))
    }

    pub fn cell(&self, column: usize) -> Option<Cell<'a>> {
        let index = self.stored().binary_search_by_key(&column, |cell| cell.column.into()).ok()?;
        Some(self.sheet.cell(self.first + index))
    }

    pub fn text(&self, column: usize) -> &'a str {
        self.cell(column).map_or("", |cell| cell.text)
    }

    pub fn has_number(&self, column: usize) -> bool {
        self.cell(column).is_some_and(|cell| cell.is_number())
    }

    /// The first cell that is not empty.
    pub fn head(&self) -> Cell<'a> {
        self.sheet.cell(self.first)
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
        self.sheet.cell(self.end - 1).column + 1
    }

    pub fn is_comment(&self) -> bool {
        self.len() == 1 && ["# ", "##"].iter().any(|mark| self.head().text.starts_with(mark))
    }

    /// The part of the row in `columns`, unless it is empty.
    pub fn within(&self, columns: Range<usize>) -> Option<Self> {
        let index = |column| self.stored().partition_point(|cell| usize::from(cell.column) < column);
        let first = self.first + index(columns.start);
        let end = self.first + index(columns.end);
        (first < end).then_some(Self { extent: Line { first, end, written: columns.end, ..**self }, ..*self })
    }

    pub fn texts(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cells().map(|cell| cell.text)
    }

    pub fn joined(&self) -> String {
        Vec::from_iter(self.texts()).join(" ")
    }
}
