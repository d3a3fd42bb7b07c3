//! Recognises a long table, with a row for each move or each amount under a header, and finds its rows.

use super::frame::{self, Frame, is_label, is_units};
use super::layout::{Column, Form, Table};
use super::totals::is_sum_row;
use super::unknown::share_names;
use super::words::{has_money, is_log, is_total, read_heading, role_of};
use crate::error::{Error, Result};
use crate::read::location::Location;
use crate::read::message::Quote;
use crate::read::names::{Names, fold_name};
use crate::read::role::ColumnRole::{
    self, Action, Cost, From, Jump, MeanTime, Probability, Rate, Reward, To, Visible,
};
use crate::read::sheet::{Cell, Row};
use crate::remark::Fix;
use std::collections::HashSet;

/// The header is looked for in this many rows, and a column is judged by as many.
pub const SAMPLE: usize = 64;

pub fn refuse_log(at: &Location) -> Error {
    error!(
        at,
        Log,
        "This looks like a log of observations. What is needed is the chance of moving from each state to each \
         other in one step: count the moves between observations that are one step apart, and give those counts."
    )
}

pub fn refuse_time_dependence(at: &Location, heading: &str) -> Error {
    let stages = "make a state of each, such as “good, young” and “good, old”, with a chance of moving on";
    let limit = "chances and amounts that change with age or time are not supported";
    error!(at, "The numbers go by {}, but {limit}. Stages can stand in: {stages}.", heading)
}

/// Sets of roles, as bits.
const PLACES: u16 = 1 << From as u16 | 1 << To as u16;
const KEYS: u16 = PLACES | 1 << Action as u16;
const MOVES: u16 = 1 << Probability as u16 | 1 << Rate as u16 | 1 << MeanTime as u16 | 1 << Jump as u16;
const AMOUNTS: u16 = 1 << Reward as u16 | 1 << Cost as u16;

/// The roles that a row's cells name: by their usual headings or the caller's choice, and by any.
fn find_roles(row: &Row, subject: &str) -> [u16; 2] {
    let mut bits = [0, 0];
    for Cell { text, .. } in row.cells().take(SAMPLE).filter(|cell| !cell.is_number()) {
        let chosen = row.sheet.report.role(&[text, &format!("{subject}:{text}")], ColumnRole::is_key);
        let named = || read_heading(text).or_else(|| has_money(text).then_some((Cost, false)));
        if let Some((role, usual)) = chosen.map(|(role, _)| (role, true)).or_else(named) {
            bits = [bits[0] | u16::from(usual) << role as u16, bits[1] | 1 << role as u16];
        }
    }
    bits
}

/// Whether the roles are just a state's, and whether it shows itself.
fn is_flags(any: u16) -> bool {
    any & !KEYS == 1 << Visible as u16 && any & 1 << From as u16 != 0
}

/// Whether row `index` could be a header, for which it names these roles.
fn can_head(rows: &[Row], index: usize, [usual, any]: [u16; 2]) -> bool {
    let row = &rows[index];
    // A matrix may have states called `start` and `end`, but then its rows begin with them.
    let labels = |next: &Row| row.cells().any(|cell| fold_name(cell.text) == fold_name(next.head().text));
    // Names such as S, I and R are likelier to be states than headings, unless each has a role of its own.
    let letters = Vec::from_iter(
        row.cells().filter(|cell| cell.text.len() == 1).take(SAMPLE).map(|cell| role_of(cell.text)),
    );
    let lettered = (0..letters.len()).any(|at| letters[at].is_none() || letters[..at].contains(&letters[at]));
    let keyed = (any & KEYS).count_ones() >= 2 && row.len() > 2 && (usual & PLACES == PLACES || !lettered);
    // Split at spaces, a sentence is not a header, nor is a header with another delimiter.
    let prose = || row.len() > any.count_ones() as usize + 2 || row.joined().contains([',', ';']);
    (usual & PLACES != 0 && usual.count_ones() >= 3
        || keyed && !rows.get(index + 1).is_some_and(labels)
        || is_flags(any) && row.len() == 2)
        && !(row.sheet.is_spaced() && prose())
}

/// The form of a table called `name`, if it is a long one. Its header is the row that names the most columns.
pub fn detect_form(rows: &[Row], name: &str) -> Option<Form> {
    let all = rows.iter().take(SAMPLE).map(|row| find_roles(row, name)).enumerate().rev();
    let headers = all.filter(|&(index, roles)| can_head(rows, index, roles));
    let (index, [usual, any]) = headers.max_by_key(|(_, roles)| roles.map(u16::count_ones))?;
    let shift = find_shift(rows, index);
    let body = rows[index + 1..].iter().take(SAMPLE).filter(|row| row.len() > 1 && !is_units(row));
    let under = |cell: Cell| body.clone().filter_map(move |row| row.cell(cell.column + shift));
    let cells = rows[index].cells().take(SAMPLE);
    let numeric =
        cells.clone().filter(|&cell| under(cell).next().is_some() && !under(cell).any(|cell| cell.is_text()));
    let unknown =
        numeric.clone().filter(|cell| role_of(cell.text).is_none() && !has_money(cell.text)).count();
    // An action's name is no fraction, so `state,treatment,control` over those is a table by state.
    let is_key = |cell: &Cell| {
        role_of(cell.text).is_some_and(ColumnRole::is_key) && !under(*cell).any(frame::is_decimal)
    };
    let keys = (usual & KEYS).count_ones() as usize;
    // In a stack of matrices, the other headings are the states.
    let states = Names::of(
        cells.clone().filter(|cell| role_of(cell.text) == Some(From)).flat_map(under).map(|cell| cell.text),
    );
    let open = any & 1 << To as u16 == 0;
    let stack = open && numeric.clone().any(|cell| states.has(cell.text) || cell.is_number());
    let named = has_money(name) || rows[0].sheet.report.role(&[name], ColumnRole::is_amount).is_some();
    let amounts = match any & AMOUNTS {
        0 => unknown == 1 && (named || open) && keys >= 2,
        _ => unknown == 0 || named || open && usual & KEYS != 1 << From as u16,
    };
    if any & MOVES == 0
        && !stack
        && (amounts && keys.max(cells.filter(is_key).count()) >= 2 || is_flags(any) && unknown == 0)
    {
        return Some(Form::List(index));
    }
    let moves = any & MOVES != 0 && (any & PLACES == PLACES || usual.count_ones() >= 3 && !stack);
    (moves || usual & PLACES == PLACES).then_some(Form::Moves(index))
}

/// 1 if the rows have a number before the cell of their first heading, as R writes them.
fn find_shift(rows: &[Row], header: usize) -> usize {
    let counts = |(index, row): (usize, &Row)| {
        row.width() == rows[header].width() + 1 && row.text(0) == (index + 1).to_string()
    };
    let first = header + 1 + usize::from(rows.get(header + 1).is_some_and(is_units));
    (rows.len() > first && rows[first..].iter().take(3).enumerate().all(counts)).into()
}

/// What is wrong with a table that is no matrix, if it is a log, or has the shape of a long table under headings that
/// are not known.
pub fn diagnose(table: &Table) -> Option<Error> {
    let header = table.rows.iter().take(4).find(|row| is_log(row.cells().map(|cell| cell.text)));
    if let Some(header) = header.filter(|header| table.rows.len() > header.width() + 1) {
        return Some(refuse_log(&header.location()));
    }
    let wordy = table
        .columns
        .iter()
        .filter(|column| !column.heading.is_empty() && table.cells(column).take(SAMPLE).all(is_label));
    let role = if table.columns.iter().any(|column| column.role.or(role_of(column.heading)) == Some(From)) {
        To
    } else {
        From
    };
    let long =
        wordy.count() >= 2 && table.frame.body.len() > 1 && table.columns.iter().any(|column| column.numeric);
    let words = role.words();
    let fixes = table.offer(role, Some(false));
    (long && !fixes.is_empty())
        .then(|| error!(table.top(), Meaning, fixes, "If this is a long table, which column holds {words}?"))
}

/// The question for a table that has no known headings, if its numbers show it to be a long table.
pub fn ask_inferred(table: &Table) -> Option<Error> {
    let (_, roles) = table.infer_long()?;
    let roles =
        Vec::from_iter(roles.iter().map(|(column, role)| format!("column {} {}", column + 1, role.words())));
    let roles = roles.join(", ");
    let mut fixes = vec![fix!("long", table.subject, "Read {} as that long table", table.name)];
    fixes.extend(table.offer(From, Some(false)));
    let what = "No header names the columns in known words, but the numbers add up as those of a long table";
    Some(error!(table.top(), Meaning, fixes, "{what}, with {roles}."))
}

impl<'a> Table<'a> {
    /// Parts the rows under the header from titles, remarks, totals and repeated headers.
    pub fn frame_rows(&self) -> Result<Frame<'a>> {
        let index = if let Form::Moves(index) | Form::List(index) = self.form { index } else { 0 };
        let header = self.rows[index];
        let shift = find_shift(&self.rows, index);
        let width = header.width() + shift;
        let values = Vec::from_iter(header.margin() + shift..width);
        let mut frame = Frame { header: Some(header), shift, values, ..Frame::default() };
        let keys = Vec::from_iter(
            (0..width).filter(|&column| role_of(frame.heading(column)).is_some_and(ColumnRole::is_key)),
        );
        // Between spaces, nothing shows which cell is the empty one, unless it is the last amount.
        let least =
            if self.is_spaced() { width - usize::from(has_money(frame.heading(width - 1))) } else { 0 };
        let mut met = HashSet::new();
        // Only a short row can be a footnote, so most tables need not keep all their names.
        let named =
            if self.rows[index..].iter().any(|row| row.len() <= keys.len()) { &keys[..] } else { &[] };
        for (at, &row) in self.rows.iter().enumerate() {
            let head = row.head();
            let full = row.width() >= header.width() && row.len() > 3;
            // A footnote may have the delimiter in it, but it names nothing that the rows above it do.
            let apart = frame
                .body
                .last()
                .is_some_and(|last| row.gap > 0 && last.gap == 0 || head.text.contains(": "));
            let remark = (row.len() == 1 || apart && row.len() <= keys.len())
                && !row.texts().any(|text| met.contains(text))
                && (!head.is_number() || head.column == header.margin());
            let totals = keys.iter().filter(|&&column| row.cell(column).is_some()).count() <= 1
                && (is_total(head.text)
                    || at > index
                        && at + 1 == self.rows.len()
                        && is_sum_row(&self.rows[index + 1..])
                        && !met.contains(head.text));
            if at < index && full && row.cells().any(|cell| cell.is_number() && cell.value <= 1.0) {
                refuse!(
                    row.location(),
                    "This looks like a row of the table, but the header is below it, on line {}.",
                    header.line
                );
            } else if head.text == header.head().text && row.joined() == header.joined() {
                continue;
            } else if at == index + 1 && is_units(&row) {
                frame.units = Some(row);
            } else if at < index || remark || totals {
                frame.skipped.push(row);
            } else if (least..=width).contains(&row.width()) {
                met.insert(head.text);
                met.extend(
                    named
                        .iter()
                        .filter_map(|&column| row.cell(column))
                        .filter(Cell::is_text)
                        .map(|cell| cell.text),
                );
                frame.body.push(row);
            } else {
                let advice = "A label or a decimal with the delimiter in it needs quotation marks.";
                refuse!(
                    row.location(),
                    "This row has {} cells, but the header has {width}. {advice}",
                    row.width()
                );
            }
        }
        if frame.body.is_empty() {
            refuse!(header.location(), "There are no rows under this header.");
        }
        Ok(frame)
    }

    /// The fixes that would each give `role` to one of the unused columns: those of numbers, or else the others.
    pub fn offer(&self, role: ColumnRole, numbers: Option<bool>) -> Vec<Fix> {
        let unused = self.columns.iter().filter(|column| column.is_unused() && !column.heading.is_empty());
        let apt = unused.filter(|column| numbers.is_none_or(|numbers| column.numeric == numbers));
        // The two columns of states have names in common.
        let shares = |column: &&Column| {
            let mut others = self
                .columns
                .iter()
                .take(SAMPLE)
                .filter(|other| role == From || other.role.or(role_of(other.heading)) == Some(From));
            !matches!(role, From | To)
                || others.any(|other| share_names(&self.frame.body, other.index, column.index))
        };
        apt.take(SAMPLE).filter(shares).take(4).map(|column| role.fix(column.name())).collect()
    }
}
