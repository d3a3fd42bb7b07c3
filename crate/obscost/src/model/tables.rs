//! Checks the tables of a caller's model, and says which row is wrong by its labels.

use super::labels::{Labels, numbered};
use crate::error::{Error, Result, require, shown};
use crate::limits;
use crate::linalg::{Row, norm};
use crate::remark::Kind;
use std::collections::HashSet;

/// How far a row may be from its proper sum and still be repaired in silence, with room for rounding.
pub(crate) const TOLERANCE: f64 = 1e-5 + 1e-12;

/// The labels of a model whose matrices are known to be square, alike and within the limits.
#[derive(Clone)]
pub struct Shape {
    pub states: Vec<String>,
    pub actions: Vec<String>,
}

fn check_labels(field: &str, given: Option<&Vec<String>>, count: usize) -> Result<Vec<String>> {
    let Some(given) = given else { return Ok(numbered(count)) };
    require!(given.len() == count, field, "{field} has {} labels, but needs {count}.", given.len());
    let mut seen = HashSet::new();
    for label in given {
        require!(seen.insert(label), field, "{field} has the label “{label}” twice.");
    }
    Ok(given.clone())
}

impl Shape {
    pub fn of(field: &str, matrices: &[Vec<impl AsRef<[f64]>>], given: &Labels) -> Result<Self> {
        let size = matrices.first().map_or(0, Vec::len);
        limits::check_shape(field, size, matrices.len())?;
        let shape = Self {
            states: check_labels("model.states", given.states.as_ref(), size)?,
            actions: check_labels("model.actions", given.actions.as_ref(), matrices.len())?,
        };
        for (a, matrix) in matrices.iter().enumerate() {
            let action = &shape.actions[a];
            let rows = matrix.len();
            require!(
                rows == size,
                field,
                "Action “{action}” has {rows} rows, but the first action has {size}."
            );
            for (x, row) in matrix.iter().enumerate() {
                let length = row.as_ref().len();
                require!(
                    length == size,
                    field,
                    "{} has {length} entries, but there are {size} states.",
                    shape.row(a, x)
                );
            }
        }
        Ok(shape)
    }

    /// Checks that `table` has a row for each state and a column for each action.
    pub fn check_rewards(&self, field: &str, table: &[impl AsRef<[f64]>]) -> Result<()> {
        let states = self.states.len();
        let actions = self.actions.len();
        require!(
            table.len() == states,
            field,
            "{field} needs a row for each of the {states} states, but has {}.",
            table.len()
        );
        for (row, state) in table.iter().zip(&self.states) {
            let length = row.as_ref().len();
            require!(
                length == actions,
                field,
                "State “{state}” has {length} rewards, but there are {actions} actions."
            );
        }
        Ok(())
    }

    /// How a sentence about a row begins.
    pub fn row(&self, a: usize, x: usize) -> String {
        format!("For action “{}”, row “{}”", self.actions[a], self.states[x])
    }
}

/// Converts every row of every matrix with `convert(action, state, row)`.
fn convert_rows(
    matrices: &[Vec<Vec<f64>>],
    convert: impl Fn(usize, usize, &[f64]) -> Result<Row>,
) -> Result<Vec<Vec<Row>>> {
    let matrix = |(a, rows): (usize, &Vec<Vec<f64>>)| {
        rows.iter().enumerate().map(|(x, row)| convert(a, x, row)).collect()
    };
    matrices.iter().enumerate().map(matrix).collect()
}

/// What the rows of a matrix must be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rule {
    Probabilities,
    Rates,
}

impl Rule {
    /// How far a row is from its proper sum: for rates, relative to its largest entry.
    pub fn gap(self, row: &[f64]) -> f64 {
        let sum: f64 = row.iter().sum();
        match self {
            _ if !sum.is_finite() => f64::INFINITY,
            Self::Probabilities => (sum - 1.0).abs(),
            Self::Rates if sum == 0.0 => 0.0,
            Self::Rates => sum.abs() / norm(row),
        }
    }

    /// What each row should sum to.
    pub fn total(self) -> f64 {
        f64::from(self == Self::Probabilities)
    }

    /// What is wrong with an entry of row `x`. Like the next two, it ends a sentence that names the row.
    pub fn wrong_entry(self, row: &[f64], x: usize) -> Option<String> {
        let allowed = |y: usize| (0.0..=limits::MAGNITUDE).contains(&row[y]) || self == Self::Rates && y == x;
        let entry = if self == Self::Rates { "a rate of moving to another state" } else { "a probability" };
        (0..row.len())
            .find(|&y| !allowed(y))
            .map(|y| format!("holds {}, which is not {entry}.", shown(row[y])))
    }

    pub fn transposed(self, row: &[f64]) -> String {
        let sum = shown(row.iter().sum());
        let total = self.total();
        format!("sums to {sum}, but the columns sum to {total}. Transpose it: a row is the state moved from.")
    }

    pub fn wrong_sum(self, row: &[f64]) -> String {
        let advice =
            if self == Self::Rates { " The diagonal is minus the sum of the other rates." } else { "" };
        format!("sums to {}, not {}.{advice}", shown(row.iter().sum()), self.total())
    }

    fn check(self, field: &str, shape: &Shape, matrices: &[Vec<Vec<f64>>], a: usize, x: usize) -> Result<()> {
        let matrix = &matrices[a];
        let row = &matrix[x];
        let fits = |y: usize| self.gap(&matrix.iter().map(|row| row[y]).collect::<Vec<_>>()) <= TOLERANCE;
        let (kind, cause) = match self.wrong_entry(row, x) {
            Some(cause) => (Kind::Number, cause),
            None if self.gap(row) <= TOLERANCE => return Ok(()),
            None if (0..row.len()).all(fits) => (Kind::Transposed, self.transposed(row)),
            None if row.iter().all(|&p| p == 0.0) => (
                Kind::MissingRow,
                "is empty. For an absorbing state, put 1 on the diagonal. For an action that is not available \
                 there, copy another's row and give it a large cost."
                    .into(),
            ),
            None => (Kind::RowSum, self.wrong_sum(row)),
        };
        Err(Error::new(field, format!("{} {cause}", shape.row(a, x))).of_kind(kind))
    }
}

/// The rows of the transition matrices, each rescaled to sum to 1.
pub(super) fn convert_probabilities(shape: &Shape, matrices: &[Vec<Vec<f64>>]) -> Result<Vec<Vec<Row>>> {
    convert_rows(matrices, |a, x, dense| {
        Rule::Probabilities.check("model.transitions", shape, matrices, a, x)?;
        let mut row = Row::from_dense(dense);
        row.normalise();
        Ok(row)
    })
}

/// The rows of the generators, without their diagonals.
pub(super) fn convert_rates(shape: &Shape, matrices: &[Vec<Vec<f64>>]) -> Result<Vec<Vec<Row>>> {
    convert_rows(matrices, |a, x, dense| {
        Rule::Rates.check("model.generators", shape, matrices, a, x)?;
        let mut exits = dense.to_vec();
        exits[x] = 0.0;
        Ok(Row::from_dense(&exits))
    })
}

/// Why a reward cannot be −∞.
pub(crate) const FORBIDDEN: &str = "An action cannot be forbidden, because a held action can drift unseen into that \
                                    state: use a large finite cost.";

/// What is wrong with the reward for action `a` in state `x`, as a sentence.
pub(crate) fn reward_fault(shape: &Shape, a: usize, x: usize, reward: f64) -> Option<String> {
    let cause = if reward.abs() <= limits::MAGNITUDE {
        return None;
    } else if reward == f64::NEG_INFINITY {
        format!("−∞. {FORBIDDEN}")
    } else {
        format!("{}, but must be a number of size at most {}.", shown(reward), shown(limits::MAGNITUDE))
    };
    Some(format!("The reward for “{}” in state “{}” is {cause}", shape.actions[a], shape.states[x]))
}

/// Turns `table[x][a]` into `rewards[a][x]`.
pub(super) fn convert_rewards(field: &str, shape: &Shape, table: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> {
    shape.check_rewards(field, table)?;
    for (x, row) in table.iter().enumerate() {
        if let Some(fault) = row.iter().enumerate().find_map(|(a, &reward)| reward_fault(shape, a, x, reward))
        {
            return Err(Error::new(field, fault));
        }
    }
    Ok((0..shape.actions.len()).map(|a| table.iter().map(|row| row[a]).collect()).collect())
}
