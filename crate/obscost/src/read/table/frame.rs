//! A table's header, labels and numbers, and how a row of numbers is told from one of words.

use super::words::{is_unit, role_of};
use crate::error::Error;
use crate::limits;
use crate::read::location::Location;
use crate::read::message::Quote;
use crate::read::number::is_dash;
use crate::read::role::ColumnRole;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};

/// Which of a table's rows and columns are which.
#[derive(Clone, Default)]
pub struct Frame<'a> {
    pub header: Option<Row<'a>>,
    /// 1 if the header has no cell above the labels, as R writes it.
    pub shift: usize,
    /// A row of units under the header.
    pub units: Option<Row<'a>>,
    /// Which of the last row and the last column were left out as totals, in words.
    pub totals: &'static str,
    pub body: Vec<Row<'a>>,
    pub skipped: Vec<Row<'a>>,
    /// The column of labels.
    pub side: Option<usize>,
    pub values: Vec<usize>,
    /// The other columns.
    pub remarks: Vec<usize>,
    /// Whether the header, and whether the labels, are numbers that could have been entries.
    pub numeric_header: bool,
    pub numeric_side: bool,
}

/// The numbers of cells with a number or a formula, and with text. Beside text, a dash counts as neither.
pub fn count_cells(row: &Row) -> (usize, usize) {
    let rest = row.cells().take(32).skip(is_label(row.head()).into());
    let texts = usize::from(is_label(row.head())) + rest.clone().filter(Cell::is_text).count();
    (rest.filter(|cell| !cell.value.is_nan() && (texts == 0 || !is_dash(cell.text))).count(), texts)
}

/// Whether a cell is words, though those may also name a parameter.
pub fn is_label(cell: Cell) -> bool {
    cell.is_text() || !cell.is_number() && !cell.text.contains(['+', '-', '*', '/', '^', '('])
}

pub fn is_decimal(cell: Cell) -> bool {
    cell.is_number() && cell.value.fract() != 0.0
}

/// Whether a row is numbers, perhaps after a label. A row of decimals with a slip in it is too, so that the
/// slip is reported rather than taken for a header.
pub fn is_plain_data(row: &Row) -> bool {
    let (numbers, texts) = count_cells(row);
    let slips = texts - usize::from(is_label(row.head()));
    let headings = || row.cells().all(is_label) && role_of(row.head().text).is_some_and(ColumnRole::is_key);
    let dashes = row.len() > 1 && row.texts().skip(1).take(32).all(is_dash);
    let slipped = slips <= numbers && row.cells().take(32).any(is_decimal) || is_decimal(row.head());
    dashes || numbers > 0 && (slips == 0 || slipped) && !headings()
}

/// Whether row `index` is data. One with more words than a label is, if its numbers line up with a neighbour's and
/// none of its words heads a column of them.
pub fn is_data(rows: &[Row], index: usize) -> bool {
    let row = &rows[index];
    let next = rows.get(index + 1);
    let has_value = |row: &Row, column| row.cell(column).is_some_and(|cell| !cell.value.is_nan());
    let heads = |next: &Row| row.cells().skip(1).any(|cell| cell.is_text() && has_value(next, cell.column));
    let shares = |other: &Row| row.cells().any(|cell| !cell.value.is_nan() && has_value(other, cell.column));
    let is_like =
        |other: &Row| other.width() == row.width() && count_cells(other).0.min(count_cells(row).0) > 0;
    let mut beside = rows[..index].last().filter(|_| row.gap == 0).into_iter().chain(next);
    let only =
        || rows.len() == 2 && rows[0].len() > 3 && rows[0].cells().all(is_label) && count_cells(row).0 > 1;
    let mut lined_up = || beside.any(|other| !row.sheet.is_spaced() && shares(other) || is_like(other));
    // A number on its own may be the title of the wider rows under it.
    let whole = row.len() == 1 && row.head().text.parse::<u32>().is_ok() && !row.sheet.printed;
    let titles = |next: &Row| whole && next.len() > 1 && (row.sheet.is_spaced() || !is_plain_data(next));
    !next.is_some_and(titles) && (is_plain_data(row) || (lined_up() || only()) && !next.is_some_and(heads))
}

/// Whether a row only gives the units of the columns, as `-, -, %, EUR` does, or their types, as R prints them.
pub fn is_units(row: &Row) -> bool {
    let mut texts = row.texts().take(64).filter(|text| !is_dash(text)).peekable();
    texts.peek().is_some() && texts.all(is_unit)
}

pub fn refuse_rows(at: &Location) -> Error {
    error!(at, Limit, "The table has too many rows; the limit is {} states.", limits::STATES)
}

impl<'a> Frame<'a> {
    pub fn heading(&self, column: usize) -> &'a str {
        self.header.zip(column.checked_sub(self.shift)).map_or("", |(header, column)| header.text(column))
    }

    /// What stands above the labels.
    pub fn corner(&self) -> &'a str {
        self.side.filter(|_| self.shift == 0).map_or("", |side| self.heading(side))
    }

    pub fn labels(&self) -> Option<Vec<&'a str>> {
        self.side.map(|side| self.body.iter().map(|row| row.text(side)).collect())
    }

    pub fn headings(&self) -> Option<Vec<&'a str>> {
        self.header.map(|_| self.values.iter().map(|&column| self.heading(column)).collect())
    }

    /// For each column of the body, the number of its cells with a number or a formula, and with text.
    pub fn count_by_column(&self) -> [Vec<usize>; 2] {
        let mut counts = [0, 1].map(|_| vec![0; MOST_COLUMNS + 1]);
        for cell in self.body.iter().flat_map(Row::cells) {
            counts[usize::from(cell.is_text())][cell.column] += 1;
        }
        counts
    }

    /// Makes remarks of the columns of values that pass a test.
    pub fn set_aside(&mut self, test: impl Fn(&Self, usize) -> bool) {
        let (aside, values): (Vec<_>, _) = self.values.iter().partition(|&&column| test(self, column));
        self.values = values;
        self.remarks.extend(aside);
    }

    /// The short texts around the numbers, which may say what those are.
    pub fn captions(&self) -> impl Iterator<Item = &'a str> {
        let above = self.skipped.iter().filter(|row| row.line < self.body[0].line).rev().take(3);
        let texts = above.flat_map(Row::texts).chain([self.corner()]);
        texts.filter(|text| text.split(' ').count() <= 6).take(16)
    }
}
