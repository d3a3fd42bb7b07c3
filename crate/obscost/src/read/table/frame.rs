//! Finds a table's header, its labels and its numbers among titles, captions and remarks.

use super::axis::Axes;
use super::layout::Table;
use super::words::{ASIDES, Title, has_money, is_total, role_of, says};
use crate::error::Result;
use crate::limits;
use crate::read::file::refuse;
use crate::read::names::{Names, counting};
use crate::read::number::is_dash;
use crate::read::role::ColumnRole;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};

/// Which of a table's rows and columns are which.
#[derive(Clone, Default)]
pub struct Frame<'a> {
    pub header: Option<Row<'a>>,
    /// 1 if the header has no cell above the labels, as R writes it.
    pub shift: usize,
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
fn census(row: &Row) -> (usize, usize) {
    let cells = row.cells().take(32).enumerate();
    let is_text = |&(at, cell): &(usize, Cell)| cell.is_text() || at == 0 && is_label(cell);
    let texts = cells.clone().filter(is_text).count();
    let counts = |pair: &(usize, Cell)| {
        !is_text(pair) && !pair.1.value.is_nan() && (texts == 0 || !is_dash(pair.1.text))
    };
    (cells.filter(counts).count(), texts)
}

/// Whether a cell is words, though those may also name a parameter.
pub fn is_label(cell: Cell) -> bool {
    cell.is_text() || !cell.is_number() && !cell.text.contains(['+', '-', '*', '/', '^', '('])
}

fn is_decimal(cell: Cell) -> bool {
    cell.is_number() && cell.value.fract() != 0.0
}

/// Whether a row is numbers, perhaps after a label. A row of decimals with a slip in it is too, so that the
/// slip is reported rather than taken for a header.
pub fn is_plain_data(row: &Row) -> bool {
    let (numbers, texts) = census(row);
    let slips = texts - usize::from(is_label(row.head()));
    let headings = || row.cells().all(is_label) && role_of(row.head().text).is_some_and(ColumnRole::is_key);
    row.len() > 1 && row.cells().skip(1).take(32).all(|cell| is_dash(cell.text))
        || numbers > 0
            && (slips == 0
                || slips <= numbers && row.cells().take(32).any(is_decimal)
                || is_decimal(row.head()))
            && !headings()
}

/// Whether row `index` is data. One with more words than a label is, if its numbers line up with a neighbour's and
/// none of its words heads a column of them.
pub fn is_data(rows: &[Row], index: usize, spaced: bool) -> bool {
    let row = &rows[index];
    let next = rows.get(index + 1);
    let lined_up = || {
        let has_value = |row: &Row, column| row.cell(column).is_some_and(|cell| !cell.value.is_nan());
        let heads =
            |next: &Row| row.cells().skip(1).any(|cell| cell.is_text() && has_value(next, cell.column));
        let above = index.checked_sub(1).map(|above| &rows[above]).filter(|_| row.gap == 0);
        let beside = above
            .into_iter()
            .chain(next)
            .any(|other| row.cells().any(|cell| !cell.value.is_nan() && has_value(other, cell.column)));
        let only = next.is_none() && index == 1 && rows[0].cells().all(is_label) && rows[0].len() > 3;
        (beside || only && census(row).0 > 1) && !next.is_some_and(heads)
    };
    is_plain_data(row) || !spaced && lined_up()
}

/// The index of the first row of data. A title with a number in it, such as `Year,2024`, shows by the header
/// that follows it.
fn start(rows: &[Row], spaced: bool) -> Option<usize> {
    let first = (0..rows.len()).find(|&index| is_data(rows, index, spaced))?;
    for (index, row) in rows.iter().enumerate().skip(first).take(4) {
        let (numbers, texts) = census(row);
        if numbers > 1 || !is_label(row.head()) {
            break;
        }
        let headed = first > 0 && rows[first - 1].width() + row.margin() >= row.width();
        let repeats = row.cells().any(|cell| cell.text == rows[first].head().text);
        if numbers == 0
            && texts > 1
            && !headed
            && !repeats
            && index + 1 < rows.len()
            && is_data(rows, index + 1, spaced)
        {
            return Some(index + 1);
        }
    }
    Some(first)
}

/// Whether numbers can be labels: all whole, and no two the same.
fn can_label<'a>(cells: impl Iterator<Item = Option<Cell<'a>>>) -> bool {
    let mut seen = Names::default();
    cells.enumerate().all(|(index, cell)| {
        cell.is_some_and(|cell| cell.is_number() && !is_decimal(cell) && seen.add(cell.text) == index)
    })
}

impl<'a> Frame<'a> {
    /// All of a table, under its first row of several words if that comes early.
    pub fn whole(table: &Table<'a>) -> Self {
        let top = table.rows.iter().take(8).position(|row| row.len() > 1 && row.cells().all(is_label));
        let body = table.rows[top.map_or(0, |top| top + 1)..].to_vec();
        let margin = table.rows.iter().map(Row::margin).min().unwrap_or(0);
        let values = (margin..table.rows.iter().map(Row::width).max().unwrap_or(0)).collect();
        Self { header: top.map(|top| table.rows[top]), body, values, ..Self::default() }
    }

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

    /// The short texts around the numbers, which may say what those are.
    pub fn captions(&self) -> impl Iterator<Item = &'a str> {
        let above = self.skipped.iter().filter(|row| row.line < self.body[0].line).rev().take(3);
        let texts = above.flat_map(Row::cells).map(|cell| cell.text).chain([self.corner()]);
        texts.filter(|text| text.split(' ').count() <= 6).take(16)
    }

    /// Parts the body from the rows around it, and returns the one just above. A state's row belongs to the body even
    /// if it has no numbers.
    fn find_body(&mut self, table: &Table<'a>, axes: &Axes) -> Result<Option<Row<'a>>> {
        let mut rows: Vec<Row>;
        (self.skipped, rows) = table.rows.iter().partition(|row| row.is_comment());
        if let Some(row) = rows.get(MOST_COLUMNS) {
            refuse!(
                table,
                row.line,
                Limit,
                "The table has too many rows; the limit is {} states.",
                limits::STATES
            );
        }
        // The rows of a stack have been found already.
        let Some(mut first) = table.stack.map(|_| 1).or_else(|| start(&rows, table.sheet.is_spaced())) else {
            let matrix = "A matrix has a row of them for each state";
            let long = "a long table has the columns action, from, to and probability";
            refuse!(
                table,
                rows.last().map_or(0, |row| row.line),
                "No row of numbers was found. {matrix}, and {long}."
            );
        };
        let top = rows[..first].iter().rfind(|row| row.len() > 1);
        let headings =
            Names::of(&Vec::from_iter(top.iter().flat_map(|row| row.cells().map(|cell| cell.text))));
        let is_state = |row: &Row| {
            row.cells()
                .take(2)
                .any(|cell| !cell.is_number() && (axes.states.has(cell.text) || headings.has(cell.text)))
        };
        while first > 1 && rows[first - 1].len() == 1 && is_state(&rows[first - 1]) {
            first -= 1;
        }
        let belongs = |row: &Row| {
            let (numbers, texts) = census(row);
            let lined_up = row.cells().any(|cell| cell.is_number() && rows[first].has_number(cell.column));
            let aligned = !table.sheet.is_spaced() && lined_up && row.width() >= rows[first].width();
            numbers > 0 && (texts <= numbers + 1 || aligned) && !(first > 0 && is_total(row.head().text))
                || is_state(row)
        };
        let end = (first + 1..rows.len()).rfind(|&index| belongs(&rows[index])).unwrap_or(first) + 1;
        self.skipped.extend(rows.drain(end..));
        self.body = rows.split_off(first);
        // pandas names the labels on a line of their own.
        let is_caption = |row: &mut Row| row.len() == 1 && role_of(row.head().text) == Some(ColumnRole::From);
        let caption = if rows.len() > 1 { rows.pop_if(is_caption) } else { None };
        let above = rows.pop();
        self.skipped.splice(0..0, rows.into_iter().chain(caption));
        Ok(above)
    }

    /// Sorts the columns, and takes the row `above` for the header unless it is a title.
    fn find_columns(&mut self, table: &Table<'a>, above: Option<Row<'a>>, axes: &Axes) {
        let mut width = self.body.iter().map(Row::width).max().unwrap_or(0);
        let mut numbers = vec![0; MOST_COLUMNS + 1];
        let mut words = numbers.clone();
        for cell in self.body.iter().flat_map(Row::cells).filter(|cell| Some(cell.column) != table.stack) {
            words[cell.column] += usize::from(cell.is_text());
            numbers[cell.column] += usize::from(!is_label(cell));
        }
        let filled = |column: usize| self.body.iter().any(|row| row.cell(column).is_some());
        let mut margin =
            (0..width).find(|&column| Some(column) != table.stack && filled(column)).unwrap_or(0);
        let wordy = |column: usize| numbers[column] == 0 && words[column] > 0;
        let headings =
            Names::of(&Vec::from_iter(above.iter().flat_map(|row| row.cells().map(|cell| cell.text))));
        let texts = |column| {
            Names::of(&Vec::from_iter(self.body.iter().filter_map(|row| Some(row.cell(column)?.text))))
        };
        let leading =
            (margin..width).find(|&column| numbers[column] > 0 && words[column] == 0).unwrap_or(width);
        let rank = |column: usize| {
            let texts = texts(column);
            let hits = texts.list.iter().filter(|text| axes.has(text) || headings.has(text)).count();
            let caption = texts.len() == 1
                && self.body.len() > 1
                && hits == 0
                && wordy(column)
                && above.is_some()
                && !table.sheet.is_spaced();
            let can = if column < leading { !caption } else { hits == self.body.len() };
            can.then_some((hits, std::cmp::Reverse(column)))
        };
        let lettered = |column| {
            numbers[column] == 0
                && self.body.iter().any(|row| headings.has(row.text(column)) || axes.has(row.text(column)))
        };
        let candidates = (margin..width)
            .filter(|&column| wordy(column) || column == margin && (words[column] > 0 || lettered(column)));
        self.side = candidates.take(8).filter_map(rank).max().map(|(_, column)| column.0);

        let labels = self.side.map(texts).unwrap_or_default();
        let is_named = |text: &str| labels.has(text) || axes.has(text);
        let count =
            (margin..width).filter(|&column| Some(column) != self.side && numbers[column] > 0).count();
        let written =
            self.body[0].written - self.side.map_or(margin, |side| side + 1).min(self.body[0].written);
        let indexed = self.side.is_none() && can_label(self.body.iter().map(|row| row.cell(margin)));
        self.header = above.filter(|row| row.width() > margin).filter(|row| {
            let names = row.cells().take(6).any(|cell| is_named(cell.text));
            let prose = table.sheet.is_spaced()
                && (row.len() > count + 1
                    || self.side.is_some() && !row.cells().any(|cell| has_money(cell.text)));
            names && (row.len() > 1 || count <= 2 && self.side.is_some() || count <= 1)
                || !prose
                    && (row.len() >= count
                        && (row.len() > 1 || written <= 1 || row.written > 2 || has_money(row.head().text))
                        || indexed && row.len() + 1 == count && (count > 2 || row.margin() > margin))
        });
        self.skipped.extend(above.filter(|_| self.header.is_none()));
        if let Some(header) = self.header {
            margin = margin.min(header.margin());
            self.align(&labels);
            width = width.max(header.width() + self.shift);
        }
        for column in
            (margin..width).filter(|&column| Some(column) != self.side && Some(column) != table.stack)
        {
            let heading = self.heading(column);
            let before = self.side.map_or(column < leading, |side| column < side);
            let empty = numbers[column] == 0 && self.body.iter().all(|row| row.cell(column).is_none());
            let amounts = || Title::of(heading, &[]).role.is_some();
            let remark =
                wordy(column) && (before || self.header.is_some()) && !is_named(heading) && !amounts();
            let index = before
                && self.side.is_some()
                && (heading.is_empty() || says(heading, ASIDES))
                && !is_named(heading);
            match empty && heading.is_empty() && (self.header.is_some() || before) {
                true => {}
                false if remark || index => self.remarks.push(column),
                false => self.values.push(column),
            }
        }
    }

    /// Shifts a header that begins above the labels, but has no cell for them.
    fn align(&mut self, labels: &Names) {
        let Some(header) = self.header.filter(|header| Some(header.margin()) == self.side) else { return };
        let corner = header.head().text;
        let longer = |row: &Row| row.width() == header.width() + 1 && row.has_number(header.width());
        let shifted = match labels.has(corner) {
            true => self.body.iter().any(|row| row.written > header.written || longer(row)),
            false => {
                self.body.iter().any(longer)
                    && (corner.len() < 2 || role_of(corner).is_none_or(|role| !role.is_key()))
            }
        };
        self.shift = shifted.into();
    }

    /// The frame with its first column of numbers for labels, if they can be.
    fn with_numeric_side(&self) -> Option<Self> {
        let (&side, values) = self.values.split_first().filter(|_| self.side.is_none())?;
        let mut frame = Self { side: Some(side), values: values.into(), numeric_side: true, ..self.clone() };
        frame.align(&Names::of(&frame.labels()?));
        (!values.is_empty() && can_label(self.body.iter().map(|row| row.cell(side)))).then_some(frame)
    }

    /// The frame with its first row of numbers for a header, if they can be.
    fn with_numeric_header(&self) -> Option<Self> {
        let (&top, body) = self.body.split_first().filter(|(_, body)| !body.is_empty())?;
        let mut frame =
            Self { header: Some(top), shift: 0, body: body.into(), numeric_header: true, ..self.clone() };
        frame.skipped.extend(self.header);
        // A corner of text made a column of numbers look like one of words.
        if let Some(side) = frame.side.take_if(|&mut side| body.iter().all(|row| row.has_number(side))) {
            frame.values.insert(0, side);
        }
        frame.align(&Names::of(&frame.labels().unwrap_or_default()));
        let labels =
            top.cells().skip(usize::from(top.head().column <= frame.side.unwrap_or(*frame.values.first()?)));
        (can_label(labels.map(Some)) && !is_decimal(top.head())).then_some(frame)
    }
}

/// The ways to frame a table. The first takes no number for a label.
pub fn frames<'a>(table: &Table<'a>, axes: &Axes) -> Result<Vec<Frame<'a>>> {
    let mut plain = Frame::default();
    let above = plain.find_body(table, axes)?;
    plain.find_columns(table, above, axes);
    // Where the words above name the columns, numbers do not.
    let named = plain.headings().is_some_and(|headings| {
        counting(&headings)
            || headings
                .iter()
                .any(|text| axes.has(text) || plain.labels().is_some_and(|all| all.contains(text)))
    });
    let headed = plain.with_numeric_header().filter(|_| !named);
    let both = headed.as_ref().and_then(Frame::with_numeric_side);
    let indexed = plain.with_numeric_side();
    Ok([Some(plain), indexed, headed, both].into_iter().flatten().collect())
}
