//! Lays out a square table of one action's moves, with or without labels.

use super::axis::{Axes, Axis};
use super::columns::as_amounts;
use super::frame::{Frame, frames};
use super::layout::{ACTION, FROM, Layout, TO, Table, joined, key};
use super::long::changes_with_time;
use super::words::{AGES, ASIDES, has_money, is_mean_time, is_total, role_of, says};
use crate::error::Result;
use crate::read::file::{error, refuse};
use crate::read::fit::{BELOW_ZERO, SLACK, about};
use crate::read::names::{Names, after_word, counting, quoted};
use crate::read::report::Report;
use crate::read::role::ColumnRole::{self, *};
use crate::read::role::TableLayout;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};

/// A table as a matrix. Its keys are indices into its own states until it is [placed](Self::place).
pub struct Square<'a> {
    pub layout: Layout<'a>,
    pub names: Option<Names>,
    pub size: usize,
    /// Whether its columns have names, and not mere numbers.
    pub headed: bool,
}

/// How far cells are from the nearest sum that a row of a matrix may have, which `rest` always reaches.
fn gap<'a>(cells: impl Iterator<Item = Cell<'a>>) -> f64 {
    let values = cells.filter(|cell| !cell.is_text()).map(|cell| cell.value);
    let (sum, size) =
        values.fold((0.0, f64::MIN_POSITIVE), |(sum, size), value| (sum + value, value.abs().max(size)));
    if sum.is_nan() { 0.0 } else { (sum - 1.0).abs().min((sum / 100.0 - 1.0).abs()).min(sum.abs() / size) }
}

fn gaps(body: &[Row], columns: &[usize]) -> Vec<f64> {
    body.iter()
        .map(|row| gap(row.cells().filter(|cell| columns.binary_search(&cell.column).is_ok())))
        .collect()
}

fn is_balanced(body: &[Row], columns: &[usize]) -> bool {
    gaps(body, columns).iter().all(|&gap| gap <= SLACK)
}

/// Whether every one of the `side` labels is among the `top` ones.
fn among(side: &[&str], top: &[&str]) -> bool {
    let bare = |label| after_word(label, "to").unwrap_or(label);
    Names::of(top).order(side).is_ok()
        || Names::of(&Vec::from_iter(top.iter().copied().map(bare))).order(side).is_ok()
}

/// Moves the columns that have no row, and are plainly no states, out of the matrix.
fn set_aside(frame: &mut Frame) {
    let Some((side, top)) = frame.labels().zip(frame.headings()) else { return };
    let bare: Vec<&str> = side.iter().map(|label| after_word(label, "from").unwrap_or(label)).collect();
    let labels = Names::of(&[&side[..], &bare].concat());
    let (inside, extra): (Vec<usize>, Vec<usize>) =
        frame.values.iter().partition(|&&column| labels.has(frame.heading(column)));
    if extra.is_empty() || inside.is_empty() || counting(&top) && inside.len() < side.len() {
        return;
    }
    let without = gaps(&frame.body, &inside);
    let balanced = is_balanced(&frame.body, &inside);
    for (index, column) in extra.into_iter().enumerate() {
        let heading = frame.heading(column);
        let spoils = || {
            let mut wider = inside.clone();
            wider.insert(wider.partition_point(|&other| other < column), column);
            gaps(&frame.body, &wider).iter().zip(&without).any(|(with, without)| *with > without + SLACK)
        };
        let flags = role_of(heading) == Some(Visible);
        if has_money(heading)
            || is_total(heading)
            || flags
            || balanced && index < 16 && (says(heading, ASIDES) || spoils())
        {
            frame.values.retain(|&other| other != column);
            frame.remarks.push(column);
        }
    }
}

/// Whether it is right to take for labels the numbers that `frame` does. `whole` says that the table would do as a
/// matrix with none taken.
fn is_right(frame: &Frame, whole: bool) -> bool {
    let rows = frame.body.len();
    let square = rows == frame.values.len();
    let corner = frame.corner();
    let blank = corner.is_empty();
    let keyed = corner.len() > 1 && role_of(corner).is_some();
    match (frame.labels(), frame.headings()) {
        (_, Some(top)) if top.contains(&"") => false,
        (Some(side), Some(top)) if frame.numeric_header => {
            let named = corner.contains(char::is_alphabetic) || !frame.numeric_side;
            let repeats = among(&side, &top)
                && (named || !whole && (blank && frame.shift == 0 || rows > 1) || blank && !square);
            repeats || !frame.numeric_side && square && counting(&top) && (blank || keyed)
        }
        (Some(side), Some(top)) => {
            (square || among(&side, &top)) && (blank || keyed || !whole || square && rows > 1)
        }
        (None, Some(top)) => {
            let header = frame.header.as_slice();
            square
                && header[0].head().is_number()
                && (counting(&top) && rows > 1 || !is_balanced(header, &frame.values))
        }
        _ => square && !whole,
    }
}

/// Without a header, nothing shows an empty column at either end but the cells that were written.
fn pad(frame: &mut Frame) {
    let size = frame.body.len();
    let Some(&last) = frame.values.last().filter(|_| frame.header.is_none()) else { return };
    let first = if frame.side.is_none() && last < size { 0 } else { frame.values[0] };
    let written = frame.body.iter().map(|row| row.written).max().unwrap_or(0);
    frame.values = (first..written.min(first + size).min(MOST_COLUMNS).max(last + 1)).collect();
}

fn distinct(table: &Table, labels: &[&str], line: &dyn Fn(usize) -> usize) -> Result<Names> {
    if let Some(blank) = labels.iter().position(|label| label.is_empty()) {
        refuse!(
            table,
            line(blank),
            Name,
            "State {} of {} has no label, while others do.",
            blank + 1,
            labels.len()
        );
    }
    Names::distinct(labels)
        .map_err(|twice| error!(table, line(twice), Name, "The label {} comes twice.", quoted(labels[twice])))
}

/// The labels without `word`, if they all begin with it.
fn all_after<'a>(labels: Vec<&'a str>, word: &str) -> Vec<&'a str> {
    labels.iter().map(|label| after_word(label, word)).collect::<Option<_>>().unwrap_or(labels)
}

fn framed<'a>(table: &Table<'a>, report: &mut Report) -> Result<Frame<'a>> {
    let mut frames = frames(table, &Axes::default())?;
    for frame in &mut frames {
        let (dropped, kept) = frame.values.iter().partition::<Vec<usize>, _>(|&&column| {
            let subject = format!("{}:{}", table.subject, frame.heading(column));
            report.role(&[&subject], |_| true).is_some_and(|(role, _)| !role.is_move())
        });
        frame.values = kept;
        frame.remarks.extend(dropped);
        set_aside(frame);
        pad(frame);
    }
    let whole = is_balanced(&frames[0].body, &frames[0].values);
    let index = (1..frames.len()).rfind(|&index| is_right(&frames[index], whole));
    Ok(frames.swap_remove(index.unwrap_or(0)))
}

pub fn square<'a>(table: &'a Table<'a>, report: &mut Report) -> Result<Square<'a>> {
    let frame = framed(table, report)?;
    let rows = frame.body.len();
    let size = frame.values.len();
    let line = frame.header.unwrap_or(frame.body[0]).line;
    table.check_shape(frame.body[0].line, rows.max(size), 1)?;
    let mut side = frame.labels();
    let mut top = frame.headings();
    if side.as_ref().zip(top.as_ref()).is_some_and(|(side, top)| !top.contains(&side[0])) {
        side = side.map(|labels| all_after(labels, "from"));
        top = top.map(|labels| all_after(labels, "to"));
    }
    let aged =
        frame.header.into_iter().flat_map(|row| row.cells().take(3)).find(|cell| says(cell.text, AGES));
    if let Some(cell) = aged.filter(|_| side.as_ref().is_some_and(|side| 2 * Names::of(side).len() <= rows)) {
        return Err(changes_with_time(table, line, cell.text));
    } else if rows != size && !side.as_ref().zip(top.as_ref()).is_some_and(|(side, top)| among(side, top)) {
        let lines = format!("from line {} to line {}", frame.body[0].line, frame.body[rows - 1].line);
        let labels = if side.is_some() { ", not counting the labels" } else { "" };
        refuse!(
            table,
            line,
            "A matrix has a row and a column for each state, but the numbers {lines} are {rows} by {size}{labels}. \
             A long table needs the columns action, from, to and probability."
        );
    }
    let down = side.as_ref().map(|side| distinct(table, side, &|x| frame.body[x].line)).transpose()?;
    let across = top.as_ref().map(|top| distinct(table, top, &|_| line)).transpose()?;
    let mut notes = Vec::new();
    let mut assume = |line, text| notes.push(error!(table, line, Assumed, "{text}"));
    if side.is_none() && top.is_some() && (frame.numeric_header || table.sheet.is_spaced()) {
        assume(line, "This row was read as the states' names.");
    } else if frame.numeric_side && top.is_none() {
        assume(0, "The first column was read as the states' names.");
    }
    let mut row_order = Vec::from_iter(0..rows);
    let mut column_order = Vec::from_iter(0..size);
    let side = side.unwrap_or_default();
    let top = top.unwrap_or_default();
    let names = match (down, across) {
        (Some(down), Some(across)) => Some(match (down.order(&top), across.order(&side)) {
            (Ok(order), _) => {
                column_order = order;
                down
            }
            // Some state has no row.
            (_, Ok(order)) => {
                row_order = order;
                across
            }
            (Err(column), _) => {
                let disjoint = top.iter().all(|label| down.find(label).is_none());
                if !(counting(&top) && counting(&side) || disjoint && (counting(&top) || counting(&side))) {
                    let label = quoted(top[column]);
                    refuse!(
                        table,
                        line,
                        Name,
                        "The column {label} has no row of its own. The rows are {}.",
                        down.sample()
                    );
                }
                assume(
                    line,
                    "The rows and the columns have different labels, so they were matched by position.",
                );
                if counting(&top) { down } else { across }
            }
        }),
        (down, across) => down.or(across),
    };
    let mut layout =
        Layout::new(table, TableLayout::Matrix, frame, |role| role.is_amount() || role == Visible, report);
    layout.notes = notes;
    layout.records = row_order.into_iter().map(|x| key(FROM, Some(x))).enumerate().collect();
    for column in &mut layout.columns {
        if let Ok(at) = layout.frame.values.binary_search(&column.index) {
            column.role = Some(Probability);
            column.key = key(TO, Some(column_order[at]));
            column.across = true;
        } else if layout.frame.side == Some(column.index) {
            column.role = Some(From);
        }
    }
    Ok(Square { layout, names, size, headed: !counting(&top) })
}

impl<'a> Square<'a> {
    /// Whether every state has a row, and every cell a number.
    pub fn is_whole(&self) -> bool {
        self.layout.records.len() == self.size && self.entries().all(|(.., cell)| !cell.is_text())
    }

    /// The cells that are not empty, each with its states.
    fn entries(&self) -> impl Iterator<Item = (usize, usize, Cell<'a>)> {
        let Layout { frame, columns, records, .. } = &self.layout;
        records.iter().flat_map(move |&(row, own)| {
            frame.body[row].cells().filter_map(move |cell| {
                let column =
                    &columns[columns.binary_search_by_key(&cell.column, |column| column.index).ok()?];
                Some((own[FROM]?.into(), column.key[TO]?.into(), cell))
            })
        })
    }

    /// The number of rows, or of columns, that would do as probabilities, perhaps in `percent`, or as rates.
    pub fn balanced(&self, columns: bool, percent: bool) -> usize {
        let mut sums = vec![0.0; self.size];
        let mut diagonal = sums.clone();
        let mut negative = vec![false; self.size];
        for (x, y, cell) in self.entries().filter(|(.., cell)| !cell.is_text()) {
            let line = if columns { y } else { x };
            sums[line] += cell.value;
            diagonal[line] += if x == y { cell.value } else { 0.0 };
            negative[line] |= x != y && cell.value < -BELOW_ZERO;
        }
        let is_rates = |x: usize| diagonal[x] < 0.0 && sums[x].abs() <= -SLACK * diagonal[x];
        let rates = !columns && (0..self.size).any(is_rates);
        let is_chances = |x: usize| {
            about(sums[x], 1.0) || percent && about(sums[x], 100.0) || sums[x].is_nan() && !columns
        };
        let fits = |x: usize| {
            is_rates(x) || is_chances(x) && diagonal[x].min(0.0) >= -BELOW_ZERO || rates && sums[x] == 0.0
        };
        (0..self.size).filter(|&x| !negative[x] && fits(x)).count()
    }

    /// Whether it is meant as transitions, right or wrong: half of its rows would do, or all of its columns.
    pub fn is_plausible(&self, percent: bool) -> bool {
        2 * self.balanced(false, percent) >= self.size || self.balanced(true, percent) == self.size
    }

    /// What its name, its corner and its diagonal say that its entries are.
    pub fn proposal(&self) -> ColumnRole {
        let texts = || self.layout.frame.captions().chain([self.layout.table.name.as_str()]);
        let diagonal = || self.entries().filter(|(x, y, _)| x == y).map(|(.., cell)| cell.value);
        let offsets = diagonal().any(|value| value < -BELOW_ZERO)
            && self.balanced(false, false).max(self.balanced(true, false)) == self.size;
        if texts().any(is_mean_time) && diagonal().all(|value| value == 0.0) && !self.is_plausible(true) {
            MeanTime
        } else if offsets || texts().any(|text| says(text, "rate rates")) && diagonal().any(f64::is_nan) {
            Rate
        } else {
            Probability
        }
    }

    /// Makes it the matrix of action `a`, among the model's `states`, which the table called `lead` gave.
    pub fn place(self, a: usize, states: &Axis, lead: &str, report: &mut Report) -> Result<Layout<'a>> {
        let Self { mut layout, names, size, .. } = self;
        let table = layout.table;
        if size != states.len() {
            refuse!(
                table,
                table.line,
                "This matrix has {size} states, but {} has {}.",
                quoted(lead),
                states.len()
            );
        }
        let order = match names {
            None => states.positions(&mut layout, "rows", report),
            Some(names) => {
                states.names.order(&Vec::from_iter(names.list.iter().map(String::as_str))).map_err(|x| {
                    let row = layout.records.iter().find(|(_, own)| *own == key(FROM, Some(x)));
                    let line = row.map_or(0, |&(row, _)| layout.frame.body[row].line);
                    let [label, lead] = [&names.list[x], lead].map(quoted);
                    error!(
                        table,
                        line,
                        Name,
                        "{label} is not among the states of {lead}: {}.",
                        states.names.sample()
                    )
                })?
            }
        };
        let moved = |part: usize, own: Option<u16>| key(part, own.map(|x| order[usize::from(x)]));
        layout
            .records
            .iter_mut()
            .for_each(|(_, own)| *own = joined(moved(FROM, own[FROM]), key(ACTION, Some(a))));
        layout.columns.iter_mut().for_each(|column| column.key = moved(TO, column.key[TO]));
        layout.settle(&[], report);
        // Numbers beside a matrix that no heading explains, and that are not just its sums.
        let sums_to =
            |column, total: f64| layout.cells(column).all(|cell| (cell.value - total).abs() <= SLACK * total);
        let stray =
            layout.spare().find(|column| ![0.0, 1.0, 100.0].iter().any(|&total| sums_to(column, total)));
        if let Some((subject, heading)) = stray.map(|column| (column.name().to_owned(), column.heading)) {
            layout.ask(
                as_amounts(&subject),
                &format!("The column {} is no state. What does it hold?", quoted(heading)),
            );
        }
        Ok(layout)
    }
}
