//! How near a row is to its proper sum, and whether the gap could hide a missing entry.
//!
//! A gap is small or large beside the row's exits, not beside 1: without its one exit of 0.005, a machine never
//! wears.

use crate::model::tables::{Rule, TOLERANCE};
use crate::typescript::Declared;
use serde::Serialize;

/// The furthest that a row may be from its proper sum and be repaired, with room for rounding.
pub const SLACK: f64 = 0.01 + 1e-9;

/// The gap that floating point alone can leave.
pub const NOISE: f64 = 1e-12;

/// How far below zero rounding may leave an entry, beside the largest of its row.
pub const BELOW_ZERO: f64 = 1e-9;

/// What is to be done with a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[serde(rename_all = "kebab-case")]
pub enum Fit {
    /// It is accepted.
    Right,
    /// It is repaired, with a note.
    Near,
    /// It is refused.
    Wrong,
}

pub fn sum(row: &[f64]) -> f64 {
    row.iter().sum()
}

/// The sum of row `x` off the diagonal.
pub fn sum_exits(row: &[f64], x: usize) -> f64 {
    sum(&row[..x]) + sum(&row[x + 1..])
}

pub fn column(matrix: &[Vec<f64>], y: usize) -> Vec<f64> {
    matrix.iter().map(|row| row[y]).collect()
}

/// Whether `sum` is within the [`SLACK`] of `total`.
pub fn is_about(sum: f64, total: f64) -> bool {
    (sum / total - 1.0).abs() <= SLACK
}

/// Whether most of the rows that are not empty sum to 100.
pub fn is_in_percent(rows: &[Vec<f64>]) -> bool {
    let count = |test: fn(f64) -> bool| rows.iter().filter(|row| test(sum(row))).count();
    2 * count(|sum| is_about(sum, 100.0)) > count(|sum| sum != 0.0)
}

/// Half a unit in the last decimal of `value`, which is written with at least `padding` of them.
fn half_unit(value: f64, padding: u8) -> f64 {
    let whole = |scaled: f64| (scaled - scaled.round()).abs() <= 1e-14 * scaled.abs();
    let decimals = (i32::from(padding)..20).find(|&decimals| whole(value * 10f64.powi(decimals)));
    0.5 / 10f64.powi(decimals.unwrap_or(20))
}

/// Whether rounding to the digits shown explains why `row` sums to `excess` too much.
fn is_rounding_error(row: &[f64], excess: f64, padding: u8) -> bool {
    let halves: Vec<f64> = row.iter().filter(|&&p| p != 0.0).map(|&p| half_unit(p, padding)).collect();
    if excess > 0.0 {
        return excess <= sum(&halves) + NOISE;
    }
    // A shortfall could be a missing entry, so 0.99 beside 0.005 counts as 0.990. Halves are never all rounded down.
    -excess < halves.len() as f64 * halves.iter().fold(1.0, |least, &half| half.min(least)) - NOISE
}

pub fn fit(rule: Rule, row: &[f64], x: usize, padding: u8) -> Fit {
    let gap = rule.gap(row);
    let excess = sum(row) - rule.total();
    let harmless = || excess.abs() < sum_exits(row, x) / 10.0 || excess > 0.0 && gap <= TOLERANCE;
    if gap > SLACK || gap > NOISE && !harmless() && !is_rounding_error(row, excess, padding) {
        Fit::Wrong
    } else if gap > TOLERANCE {
        Fit::Near
    } else {
        Fit::Right
    }
}

/// Whether every column would do as a row.
pub fn columns_fit(rule: Rule, matrix: &[Vec<f64>]) -> bool {
    (0..matrix.len()).all(|y| fit(rule, &column(matrix, y), y, 0) != Fit::Wrong)
}

/// Whether the columns would do as rows, and the rows fit worse.
pub fn is_transposed(rule: Rule, matrix: &[Vec<f64>]) -> bool {
    let rows = matrix.iter().fold(0.0, |worst, row| rule.gap(row).max(worst));
    if rows <= NOISE || !columns_fit(rule, matrix) {
        return false;
    }
    let columns = (0..matrix.len()).fold(0.0, |worst, y| rule.gap(&column(matrix, y)).max(worst));
    let wrong = || matrix.iter().enumerate().any(|(x, row)| fit(rule, row, x, 0) == Fit::Wrong);
    // Where both are rounded, either may come out a little better.
    rows > 2.0 * columns + NOISE || rows > columns && wrong()
}
