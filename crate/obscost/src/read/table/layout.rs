//! A table with a role for each column, and the action and states that each of its cells is about.

use super::frame::Frame;
use super::parameters::ParameterTable;
use crate::error::{Error, Result, shown};
use crate::model::formula::REST;
use crate::read::file::{File, error, note, refuse};
use crate::read::names::{Names, quoted};
use crate::read::number::{Mark, Number, has_dollars};
use crate::read::report::{Report, fix};
use crate::read::role::{ColumnReading, ColumnRole, Preview, Role, TableLayout, TableReading};
use crate::read::sheet::{Cell, Content, MOST_COLUMNS, Row, Sheet};
use crate::read::value::Value;

/// The rows and the columns in a [`Preview`].
const PREVIEWED: [usize; 2] = [6, 24];

/// Rows that belong together.
pub struct Table<'a> {
    pub sheet: &'a Sheet,
    pub name: String,
    /// What a fix calls it: its name, numbered if another has that too.
    pub subject: String,
    /// The line on which it begins, or 0 if it has the sheet to itself.
    pub line: usize,
    pub rows: Vec<Row<'a>>,
    /// The column that gave it its name, if it is one of a stack.
    pub stack: Option<usize>,
}

impl std::ops::Deref for Table<'_> {
    type Target = File;

    fn deref(&self) -> &File {
        self.sheet
    }
}

impl Table<'_> {
    /// The role that the caller gave to all its numbers, and their scale.
    pub fn chosen(&self, report: &mut Report) -> Option<(ColumnRole, Option<String>)> {
        report.role(&[&self.subject, ""], |role| {
            role.is_move() || role.is_amount() || role == ColumnRole::Ignored
        })
    }
}

/// The action, and the states moved from and to. A cell is about what its row and its column say, and about every
/// action or state where neither does.
pub type Key = [Option<u16>; 3];
pub const ACTION: usize = 0;
pub const FROM: usize = 1;
pub const TO: usize = 2;

pub fn key(part: usize, index: Option<usize>) -> Key {
    [0, 1, 2].map(|own| index.filter(|_| own == part).map(|index| index as u16))
}

pub fn joined(one: Key, other: Key) -> Key {
    [0, 1, 2].map(|part| one[part].or(other[part]))
}

pub struct Column<'a> {
    pub index: usize,
    pub heading: &'a str,
    pub subject: String,
    /// Nothing, until it is settled.
    pub role: Option<ColumnRole>,
    pub scale: Option<String>,
    /// Whether the caller gave the role.
    pub chosen: bool,
    pub key: Key,
    /// Whether it is one of a run of columns, with one for each action or state.
    pub across: bool,
}

impl Column<'_> {
    pub fn is(&self, test: impl Fn(ColumnRole) -> bool) -> bool {
        self.role.is_some_and(test)
    }

    /// What a fix that is offered calls it.
    pub fn name(&self) -> &str {
        if self.subject.ends_with(self.heading) && !self.heading.is_empty() {
            self.heading
        } else {
            &self.subject
        }
    }
}

pub struct Layout<'a> {
    pub table: &'a Table<'a>,
    pub kind: TableLayout,
    pub frame: Frame<'a>,
    pub columns: Vec<Column<'a>>,
    /// Rows of the body by index, each with its key. One with a wildcard comes once for each thing that it covers.
    pub records: Vec<(usize, Key)>,
    /// What was assumed, to be told if the table is used.
    pub notes: Vec<Error>,
    /// What must be answered before it is.
    pub question: Option<Error>,
}

impl<'a> Layout<'a> {
    /// Gives the frame's columns the roles that the caller chose, of those `allowed`.
    pub fn new(
        table: &'a Table<'a>,
        kind: TableLayout,
        frame: Frame<'a>,
        allowed: fn(ColumnRole) -> bool,
        report: &mut Report,
    ) -> Self {
        let mut present = vec![false; MOST_COLUMNS + 1];
        frame.values.iter().chain(&frame.remarks).chain(&frame.side).for_each(|&index| present[index] = true);
        let mut seen = Names::default();
        let column = |index| {
            let heading = frame.heading(index);
            let subject = match !heading.is_empty() && seen.len() == seen.add(heading) {
                true => format!("{}:{heading}", table.subject),
                false => format!("{}:#{}", table.subject, index + 1),
            };
            let names = [subject.as_str(), if heading.is_empty() { &subject } else { heading }];
            let allowed = |role| frame.side != Some(index) && (allowed(role) || role == ColumnRole::Ignored);
            let (role, scale) = report.role(&names, allowed).unzip();
            let chosen = role.is_some();
            Column {
                index,
                heading,
                subject,
                role,
                scale: scale.flatten(),
                chosen,
                key: Key::default(),
                across: false,
            }
        };
        let columns = (0..present.len()).filter(|&index| present[index]).map(column).collect();
        Self { table, kind, frame, columns, records: Vec::new(), notes: Vec::new(), question: None }
    }

    /// A table that has not been laid out, with `role` in every column.
    pub fn raw(table: &'a Table<'a>, role: Option<ColumnRole>, report: &mut Report) -> Self {
        let mut layout = Self::new(table, TableLayout::Long, Frame::whole(table), |_| true, report);
        layout.columns.iter_mut().for_each(|column| column.role = role.or(column.role));
        layout
    }

    pub fn line(&self) -> usize {
        self.frame.header.map_or(self.table.line, |header| header.line)
    }

    pub fn column(&self, role: ColumnRole) -> Option<&Column<'a>> {
        self.columns.iter().find(|column| column.role == Some(role))
    }

    pub fn having(&self, test: fn(ColumnRole) -> bool) -> impl Iterator<Item = &Column<'a>> + Clone {
        self.columns.iter().filter(move |column| column.is(test))
    }

    pub fn cells(&self, column: &Column) -> impl Iterator<Item = Cell<'a>> + Clone {
        let index = column.index;
        self.frame.body.iter().filter_map(move |row| row.cell(index))
    }

    /// Whether a column has numbers, and no more text than those.
    pub fn is_numeric(&self, column: &Column) -> bool {
        let cells = self.cells(column).take(64);
        let texts = cells.clone().filter(Cell::is_text).count();
        cells.count() >= (2 * texts).max(1)
    }

    fn readings(&self) -> impl Iterator<Item = ColumnReading> {
        self.columns.iter().map(|column| ColumnReading {
            heading: column.heading.into(),
            subject: column.subject.clone(),
            role: column.role,
            scale: column.scale.clone(),
        })
    }

    pub fn preview(&self, settled: bool) -> Preview {
        let shown = &self.columns[..self.columns.len().min(PREVIEWED[1])];
        let cells = |row: &Row| {
            shown.iter().map(|column| row.text(column.index).chars().take(80).collect()).collect()
        };
        Preview {
            place: self.table.place(self.table.line),
            subject: self.table.subject.clone(),
            layout: settled.then_some(self.kind),
            columns: self.readings().take(shown.len()).collect(),
            rows: self.frame.body.iter().take(PREVIEWED[0]).map(cells).collect(),
            size: vec![self.frame.body.len(), self.columns.len()],
        }
    }

    /// Says what the table became, and what was assumed of it or left out.
    pub fn tell(&self, role: Role, actions: &[String], what: &str, report: &mut Report) {
        report.tables.push(TableReading {
            subject: self.table.subject.clone(),
            layout: Some(self.kind),
            columns: self.readings().collect(),
            ..self.table.reading(self.table.line, role, actions, what)
        });
        let skipped = &self.frame.skipped;
        if let Some(first) = skipped.iter().min_by_key(|row| row.line) {
            note_skipped(self.table, first.line, &first.joined(), skipped.len(), report);
        }
        self.notes.iter().for_each(|note| report.note(note.clone()));
    }
}

pub fn note_skipped(file: &File, line: usize, first: &str, count: usize, report: &mut Report) {
    let what = match count {
        1 => format!("{} was taken for a title or a remark", quoted(first)),
        _ => format!("{count} lines, from {}, were taken for titles or remarks", quoted(first)),
    };
    note!(report, file, line, Skipped, "{what}, and skipped.");
}

/// Reads a table's numbers and formulas. Whether `1,234` is above a thousand depends on its other cells.
pub struct Reader<'a> {
    sheet: &'a Sheet,
    parameters: &'a ParameterTable,
    /// The decimal marks that the cells show.
    marks: Vec<u8>,
    noted: bool,
}

impl<'a> Reader<'a> {
    pub fn new(layout: &Layout<'a>, parameters: &'a ParameterTable) -> Self {
        let columns = layout.having(|role| role.is_move() || role.is_amount());
        let cells = columns.flat_map(|column| layout.cells(column));
        let shows =
            |&mark: &u8| cells.clone().any(|cell| cell.content == Content::Number(Mark::Decimal(mark)));
        Self {
            sheet: layout.table.sheet,
            parameters,
            marks: b".,".iter().copied().filter(shows).collect(),
            noted: false,
        }
    }

    /// What a cell holds, or nothing if it is empty.
    pub fn read(&mut self, row: &Row, column: &Column, report: &mut Report) -> Result<Option<Value>> {
        let Some(cell) = row.cell(column.index) else { return Ok(None) };
        let balances = column.is(|role| role.is_move() && role != ColumnRole::MeanTime);
        Ok(Some(match cell.content {
            Content::Number(Mark::Either(mark)) => self.either(row.line, cell, mark, report)?.into(),
            Content::Number(_) => cell.value.into(),
            Content::Formula if !cell.value.is_nan() => {
                Value { number: cell.value, formula: Some(cell.text.trim_start_matches(['=', '\'']).into()) }
            }
            Content::Formula if balances => Value { number: 0.0, formula: Some(REST.into()) },
            _ => {
                let cause = self.parameters.cause(cell.text)?;
                let text = quoted(cell.text);
                refuse!(self.sheet, row.line, Number, "{text} in column {} {cause}.", column.index + 1)
            }
        }))
    }

    fn either(&mut self, line: usize, cell: Cell, mark: u8, report: &mut Report) -> Result<f64> {
        let sheet = self.sheet;
        let thousands = Number { value: cell.value, mark: Mark::Either(mark) }.thousands();
        let continental = sheet.delimiter == Some(b';') || sheet.among_commas || cell.text.contains('€');
        let text = || quoted(cell.text);
        match self.marks[..] {
            [only] if only == mark => Ok(cell.value),
            _ if mark == b'.' && sheet.delimiter.is_none() => Ok(cell.value),
            [] if mark == b'.' && !continental => Ok(cell.value),
            [_] => {
                if !std::mem::replace(&mut self.noted, true) {
                    let read = format!("{} was read as {}", text(), shown(thousands));
                    note!(report, sheet, line, "{read}, going by the other cells' decimal mark.");
                }
                Ok(thousands)
            }
            _ if report.chose("decimals", "") => Ok(cell.value),
            [] if mark == b',' && has_dollars(cell.text) => Ok(thousands),
            _ if report.chose("thousands", "") => Ok(thousands),
            _ => {
                let [large, small] = [thousands, cell.value].map(shown);
                let fixes = [("thousands", &large), ("decimals", &small)];
                let fixes = fixes.map(|(verb, number)| fix!(verb, "", "Read {} as {number}", text())).into();
                let doubt = format!("{} could be {large} or {small}", text());
                Err(error!(sheet, line, Separator, fixes, "{doubt}, and the other cells do not say which."))
            }
        }
    }
}
