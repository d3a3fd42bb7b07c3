//! Rows and columns of totals, which are known by their arithmetic, whatever they are called.

use super::frame::Frame;
use super::layout::Table;
use super::unknown::are_chances;
use crate::read::fit::SLACK;
use crate::read::role::ColumnRole::{Action, From, Probability, To};
use crate::read::sheet::{Cell, Row};
use std::collections::HashMap;

fn value(row: &Row, column: usize) -> f64 {
    row.cell(column).filter(Cell::is_number).map_or(0.0, |cell| cell.value)
}

/// Whether each total is its sum, but for rounding, and not all of them are 0.
fn add_up(mut pairs: impl Iterator<Item = (f64, f64)> + Clone) -> bool {
    pairs.clone().all(|(total, sum)| (total - sum).abs() <= SLACK * total.abs() + 1e-9)
        && pairs.any(|(total, _)| total.abs() > 1e-9)
}

/// Whether the last of at least three `rows` is the sum of the others, in each of the `columns`.
pub fn ends_with_sums(rows: &[Row], columns: &[usize]) -> bool {
    let [above @ .., last] = rows else { return false };
    let pair = |&column: &usize| (value(last, column), above.iter().map(|row| value(row, column)).sum());
    above.len() > 1 && add_up(columns.iter().map(pair))
}

/// The same, in the columns in which the last row has a number.
pub fn is_sum_row(rows: &[Row]) -> bool {
    let numbers = rows.last().into_iter().flat_map(Row::cells).filter(Cell::is_number);
    ends_with_sums(rows, &Vec::from_iter(numbers.map(|cell| cell.column)))
}

impl Frame<'_> {
    pub fn has_total_row(&self) -> bool {
        ends_with_sums(&self.body, &self.values) && !self.body[0].sheet.report.chose("keep-totals", "")
    }

    pub fn has_total_column(&self) -> bool {
        let [before @ .., last] = &self.values[..] else { return false };
        let pair = |row: &Row| (value(row, *last), before.iter().map(|&column| value(row, column)).sum());
        before.len() > 1
            && add_up(self.body.iter().map(pair))
            && !self.body[0].sheet.report.chose("keep-totals", "")
    }

    /// Leaves out the last row, the last column, or both.
    pub fn drop_totals(&mut self, row: bool, column: bool) {
        self.body.truncate(self.body.len() - usize::from(row));
        self.values.truncate(self.values.len() - usize::from(column));
        self.totals = match (row, column) {
            (true, true) => "row and the last column are",
            (true, false) => "row is",
            (false, true) => "column is",
            (false, false) => "",
        };
    }
}

impl Table<'_> {
    /// Leaves out a long table's rows for its last state, if the moves to that are the sums of the others. They are the
    /// margins of a matrix that was turned into a long table.
    pub fn drop_total_state(&mut self) {
        let [action, from, to, chance] =
            [Action, From, To, Probability].map(|role| Some(self.column(role)?.index));
        let body = &mut self.frame.body;
        let (Some(from), Some(to), Some(chance), Some(last)) = (from, to, chance, body.last()) else {
            return;
        };
        let (label, mut sums) = (last.text(to), HashMap::<_, (f64, f64)>::new());
        // The last state's own rows rule out nearly every table, before all the others are summed.
        let is_own =
            |row: &&Row| [action, Some(from)].iter().flatten().all(|&at| row.text(at) == last.text(at));
        let own: f64 = body.iter().filter(is_own).map(|row| value(row, chance)).sum();
        if (own - 2.0 * value(last, chance)).abs() > 2.0 * SLACK * own {
            return;
        }
        for row in body.iter() {
            let (total, sum) =
                sums.entry([action, Some(from)].map(|at| at.map(|at| row.text(at)))).or_default();
            *(if row.text(to) == label { total } else { sum }) += value(row, chance);
        }
        if sums.len() > 1
            && body.iter().any(|row| row.text(from) != label && row.text(to) != label)
            && add_up(sums.values().copied())
            && !are_chances(body, chance, [action, Some(from)])
            && !self.location.report.chose("keep-totals", "")
        {
            body.retain(|row| row.text(from) != label && row.text(to) != label);
            self.frame.totals = "state is";
        }
    }
}
