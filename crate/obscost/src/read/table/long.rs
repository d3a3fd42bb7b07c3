//! Lays out a long table: a row for each move or each amount, under a header that names the columns.

use super::amounts::{owner, sign};
use super::axis::Axes;
use super::frame::Frame;
use super::layout::{Column, Layout, Table};
use super::words::{AGES, TIMES, Title, has_money, heading, is_log, is_total, role_of, says};
use crate::error::{Error, Result};
use crate::read::file::{File, error, refuse};
use crate::read::names::{Names, alike, quoted};
use crate::read::report::Report;
use crate::read::role::ColumnRole::{self, *};
use crate::read::role::TableLayout;
use crate::read::sheet::{Cell, Row};
use crate::remark::Fix;

/// The header is looked for in this many rows, and a column is judged by as many.
pub const SAMPLE: usize = 64;

/// Where a long table's header is among its rows.
#[derive(Clone, Copy)]
pub struct Header {
    index: usize,
    /// Whether the table has moves, and not only amounts or flags.
    pub moves: bool,
}

pub fn log(file: &File, line: usize) -> Error {
    error!(
        file,
        line,
        Log,
        "This looks like a log of observations. What is needed is the chance of moving from each state to each \
         other in one step: count the moves between observations that are one step apart, and give those counts."
    )
}

pub fn changes_with_time(file: &File, line: usize, heading: &str) -> Error {
    error!(
        file,
        line,
        "The numbers go by {}, but chances and amounts that change with age or time are not supported. Stages can \
         stand in: make a state of each, such as “good, young” and “good, old”, with a chance of moving on.",
        quoted(heading)
    )
}

/// The roles that a row's cells name, as bits: by their usual headings or the caller's choice, and by any.
fn roles(row: &Row, subject: &str, report: &mut Report) -> [u16; 2] {
    let mut bits = [0, 0];
    for cell in row.cells().take(SAMPLE).filter(|cell| !cell.is_number()) {
        let chosen = report.role(&[cell.text, &format!("{subject}:{}", cell.text)], ColumnRole::is_key);
        let money = || has_money(cell.text).then_some((Cost, false));
        if let Some((role, usual)) =
            chosen.map(|(role, _)| (role, true)).or_else(|| heading(cell.text)).or_else(money)
        {
            bits = [bits[0] | u16::from(usual) << role as u16, bits[1] | 1 << role as u16];
        }
    }
    bits
}

const fn bit(role: ColumnRole) -> u16 {
    1 << role as u16
}

const PLACES: u16 = bit(From) | bit(To);
const KEYS: u16 = PLACES | bit(Action);
const MOVES: u16 = bit(Probability) | bit(Rate) | bit(MeanTime) | bit(Jump);
const AMOUNTS: u16 = bit(Reward) | bit(Cost);

/// The header of a long table called `name`, if `rows` begin one: the row that names the most columns.
pub fn header(rows: &[Row], name: &str, spaced: bool, report: &mut Report) -> Option<Header> {
    let mut best = (0, 0);
    for (index, row) in rows.iter().enumerate().take(SAMPLE) {
        let [usual, any] = roles(row, name, report);
        // A matrix may have states called `start` and `end`, but then its rows begin with them.
        let labels = || {
            rows.get(index + 1).is_some_and(|next| row.cells().any(|cell| alike(cell.text, next.head().text)))
        };
        // Names such as S, I and R are likelier to be states than headings, unless each has a role of its own.
        let letters: Vec<_> = row
            .cells()
            .filter(|cell| cell.text.len() == 1)
            .take(SAMPLE)
            .map(|cell| role_of(cell.text))
            .collect();
        let lettered = usual & PLACES != PLACES
            && letters.iter().enumerate().any(|(at, role)| role.is_none() || letters[..at].contains(role));
        let fits = usual & PLACES != 0 && usual.count_ones() >= 3
            || (any & KEYS).count_ones() >= 2 && row.len() > 2 && !lettered && !labels()
            || any & !KEYS == bit(Visible) && any & bit(From) != 0 && row.len() == 2;
        // Split at spaces, a sentence is not a header, nor is a header with another delimiter.
        let prose =
            || spaced && (row.len() > any.count_ones() as usize + 2 || row.joined().contains([',', ';']));
        let score = 8 * usual.count_ones() + any.count_ones();
        if fits && score > best.0 && !prose() {
            best = (score, index);
        }
    }
    let index = Some(best.1).filter(|_| best.0 > 0)?;
    let [usual, any] = roles(&rows[index], name, report);
    let shift = shift(rows, index);
    let under = |cell: Cell| {
        rows[index + 1..]
            .iter()
            .take(SAMPLE)
            .filter_map(move |row| row.cell(cell.column + shift).filter(|_| row.len() > 1))
    };
    let cells = rows[index].cells().take(SAMPLE);
    let numeric = |cell: &Cell| under(*cell).next().is_some() && !under(*cell).any(|cell| cell.is_text());
    let unknown: Vec<Cell> = cells
        .clone()
        .filter(|cell| role_of(cell.text).is_none() && !has_money(cell.text) && numeric(cell))
        .collect();
    // An action's name is no number, so `state,treatment,control` over numbers is a table by state.
    let keyed = |cell: &Cell| {
        heading(cell.text).is_some_and(|(role, usual)| {
            role.is_key()
                && (usual || under(*cell).all(|cell| !cell.is_number() || cell.value.fract() == 0.0))
        })
    };
    let keys = cells.clone().filter(keyed).count().max((usual & KEYS).count_ones() as usize);
    // In a stack of matrices, the other headings are the states.
    let states = Names::of(&Vec::from_iter(
        cells.filter(|cell| role_of(cell.text) == Some(From)).flat_map(under).map(|cell| cell.text),
    ));
    let stack = any & bit(To) == 0
        && rows[index]
            .cells()
            .take(SAMPLE)
            .any(|cell| numeric(&cell) && (states.has(cell.text) || cell.is_number()));
    let named = has_money(name) || report.role(&[name], ColumnRole::is_amount).is_some();
    let amounts = match any & AMOUNTS {
        0 => unknown.len() == 1 && (named || any & bit(To) == 0) && (usual & KEYS).count_ones() >= 2,
        _ => unknown.is_empty() || named || any & bit(To) == 0 && usual & KEYS != bit(From),
    };
    let listed = any & MOVES == 0
        && !stack
        && (keys >= 2 && amounts || any & !KEYS == bit(Visible) && unknown.is_empty());
    let moves = any & MOVES != 0 && (any & PLACES == PLACES || usual.count_ones() >= 3 && !stack)
        || usual & PLACES == PLACES;
    (listed || moves).then_some(Header { index, moves: !listed })
}

/// 1 if the rows have a number before the cell of their first heading, as R writes them.
fn shift(rows: &[Row], header: usize) -> usize {
    let counts = |(index, row): (usize, &Row)| {
        row.width() == rows[header].width() + 1 && row.text(0) == (index + 1).to_string()
    };
    (rows.len() > header + 1 && rows[header + 1..].iter().take(3).enumerate().all(counts)).into()
}

/// Parts the rows of the table from its titles, remarks, totals and repeated headers.
fn framed<'a>(table: &Table<'a>, index: usize) -> Result<Frame<'a>> {
    let header = table.rows[index];
    let shift = shift(&table.rows, index);
    let expected = header.width() + shift;
    let mut frame = Frame {
        header: Some(header),
        shift,
        values: (header.margin() + shift..expected).collect(),
        ..Frame::default()
    };
    let keys: Vec<usize> = frame
        .values
        .iter()
        .copied()
        .filter(|&column| role_of(frame.heading(column)).is_some_and(ColumnRole::is_key))
        .collect();
    let mut met = Names::default();
    for (at, row) in table.rows.iter().enumerate() {
        let head = row.head();
        if at < index
            && row.width() >= header.width()
            && row.len() > 3
            && row.cells().any(|cell| cell.is_number() && cell.value <= 1.0)
        {
            refuse!(
                table,
                row.line,
                "This looks like a row of the table, but the header is below it, on line {}.",
                header.line
            );
        } else if head.text == header.head().text && row.joined() == header.joined() {
            continue;
        }
        let remark = row.len() == 1
            && met.find(head.text).is_none()
            && (!head.is_number() || head.column == header.margin());
        let totals =
            keys.iter().filter(|&&column| row.cell(column).is_some()).count() <= 1 && is_total(head.text);
        if at < index || remark || totals {
            frame.skipped.push(*row);
            continue;
        }
        // Between spaces, nothing shows which cell is the empty one, unless it is the last amount.
        let short = table.sheet.is_spaced()
            && row.width() + usize::from(has_money(frame.heading(expected - 1))) < expected;
        if row.width() > expected || short {
            let advice = "A label or a decimal with the delimiter in it needs quotation marks.";
            refuse!(
                table,
                row.line,
                "This row has {} cells, but the header has {expected}. {advice}",
                row.width()
            );
        } else if met.len() < 4096 {
            met.add(head.text);
        }
        frame.body.push(*row);
    }
    if frame.body.is_empty() {
        refuse!(table, header.line, "There are no rows under this header.");
    }
    Ok(frame)
}

impl Layout<'_> {
    /// The fixes that would each give `role` to one of the unused columns: those of numbers, or else the others.
    pub fn offer(&self, role: ColumnRole, numbers: Option<bool>) -> Vec<Fix> {
        let unused = self
            .columns
            .iter()
            .filter(|column| column.role.is_none_or(|role| role == Ignored) && !column.heading.is_empty());
        let apt = unused.filter(|column| numbers.is_none_or(|numbers| self.is_numeric(column) == numbers));
        apt.take(4).map(|column| role.fix(column.name())).collect()
    }

    /// The role that a column has a claim to, and the strength of that claim.
    fn claim(&self, column: &Column) -> Option<(ColumnRole, u8)> {
        match (column.role, heading(column.heading)) {
            (Some(role), _) => Some((role, 3)),
            (_, Some((Ends, _))) => self.is_flags(column).then_some((Ends, 1)),
            (_, Some((role, usual)))
                if role.is_key()
                    || role.is_move()
                        && (usual && role != Jump || self.is_numeric(column) || role == MeanTime) =>
            {
                Some((role, if role == MeanTime { 0 } else { 1 + u8::from(usual) }))
            }
            _ => None,
        }
    }

    /// Gives each role that only one column can have to the one with the best claim.
    fn claim_columns(&mut self) {
        let mut claims: Vec<_> = self.columns.iter().map(|column| self.claim(column)).collect();
        let moving =
            |claim: &Option<(ColumnRole, u8)>| claim.is_some_and(|(role, _)| role.is_move() && role != Jump);
        let moves: Vec<usize> = (0..claims.len()).filter(|&at| moving(&claims[at])).collect();
        // Where no row has both, a probability beside a rate is that of a move made at once.
        let filled =
            |row: &Row| moves.iter().filter(|&&at| row.cell(self.columns[at].index).is_some()).count();
        let apart = moves.len() == 2
            && moves.iter().all(|&at| self.is_numeric(&self.columns[at]))
            && self.frame.body.iter().all(|row| filled(row) <= 1);
        if apart && claims[moves[0]].map(|claim| claim.0) != claims[moves[1]].map(|claim| claim.0) {
            claims
                .iter_mut()
                .flatten()
                .filter(|claim| claim.0 == Probability)
                .for_each(|claim| claim.0 = Jump);
        }
        for group in [&[Action][..], &[From], &[To], &[Probability, Rate, MeanTime], &[Jump], &[Ends]] {
            let strength =
                |at: usize| claims[at].filter(|claim| group.contains(&claim.0)).map(|claim| claim.1);
            let Some(best) = (0..claims.len()).filter_map(strength).max() else { continue };
            let found: Vec<_> = (0..claims.len())
                .filter(|&at| strength(at) == Some(best))
                .filter_map(|at| Some((at, claims[at]?.0)))
                .collect();
            self.columns[found[0].0].role = Some(found[0].1);
            if found.len() > 1 && group != [Ends] {
                let offer = |&(at, role): &(usize, ColumnRole)| {
                    if best == 3 { Ignored } else { role }.fix(self.columns[at].name())
                };
                let [one, other] = [0, 1].map(|at| quoted(self.columns[found[at].0].heading));
                self.ask(
                    found.iter().take(4).map(offer).collect(),
                    &format!("The columns {one} and {other} could mean the same."),
                );
            }
        }
        if self.column(Probability).is_some() {
            self.columns
                .iter_mut()
                .filter(|column| !column.chosen && column.role == Some(Jump))
                .for_each(|column| column.role = None);
        }
        if let Some(column) = self.column(Ends).filter(|column| !column.chosen) {
            let message = format!("The column {} was read as {}.", quoted(column.heading), Ends.words());
            self.notes.push(error!(
                self.table,
                self.line(),
                Meaning,
                vec![Ignored.fix(column.name())],
                "{message}"
            ));
        }
    }

    /// Asks for a column that a table of moves lacks.
    fn check_moves(&mut self) -> Result<()> {
        let numeric = || {
            self.columns
                .iter()
                .filter(|column| column.role.is_none_or(|role| role == Ignored) && self.is_numeric(column))
        };
        let aged: Vec<&str> = numeric()
            .map(|column| column.heading)
            .filter(|text| says(text, AGES) && text.contains(char::is_numeric))
            .collect();
        let fixes = match ([From, To].map(|role| self.column(role)), self.having(ColumnRole::is_move).next())
        {
            ([None, _], _) => self.offer(From, None),
            ([_, None], _) => self.offer(To, None),
            (_, Some(_)) => return Ok(()),
            _ if numeric().next().is_none() && is_log(self.columns.iter().map(|column| column.heading)) => {
                return Err(log(self.table, self.line()));
            }
            _ if aged.len() > 1 => return Err(changes_with_time(self.table, self.line(), aged[0])),
            ([Some(from), Some(to)], _) => {
                // Nothing takes a mean time to stay where it is.
                let stays = self.frame.body.iter().any(|row| row.text(from.index) == row.text(to.index));
                let timed = !stays && numeric().all(|column| says(column.heading, TIMES));
                let roles = if timed {
                    &[MeanTime][..]
                } else {
                    &[Probability, Rate, MeanTime][..3 - usize::from(stays)]
                };
                roles.iter().flat_map(|&role| self.offer(role, Some(true))).collect()
            }
        };
        self.question = None;
        self.ask(fixes, "A long table needs the columns action, from and to, and either probability or rate, or a mean time.");
        Ok(())
    }
}

/// Gives the columns their roles. A table without moves needs the `axes` of the model that it is for.
pub fn layout<'a>(
    table: &'a Table<'a>,
    header: Header,
    axes: &Axes,
    report: &mut Report,
) -> Result<Layout<'a>> {
    let mut layout = Layout::new(table, TableLayout::Long, framed(table, header.index)?, |_| true, report);
    layout.claim_columns();
    layout.settle(&[], report);
    if header.moves {
        layout.check_moves()?;
    } else if layout.question.is_none() {
        let bare = layout.having(|role| role.is_amount() || role == Visible).next().is_none();
        let open = Vec::from_iter(
            layout
                .having(|role| role == Ignored)
                .filter(|column| {
                    bare && !column.chosen && !column.heading.is_empty() && layout.is_numeric(column)
                })
                .take(1)
                .map(|column| column.index),
        );
        let title = owner(table, axes, report);
        layout.notes.retain(|_| open.is_empty());
        // Beside a heading, only a name that turns it round is a reason to ask.
        let title = Title { role: title.role.filter(|role| bare || role.is_one_off()), ..title };
        sign(&mut layout, &open, &title, axes.lone.is_some(), report);
    }
    Ok(layout)
}
