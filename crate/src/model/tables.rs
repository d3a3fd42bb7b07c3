//! Checks the tables of a caller's model, and says which row is wrong by its labels.

use super::spec::{Labels, numbered};
use crate::error::{require, shown};
use crate::linalg::{Row, norm};
use crate::{Error, Result, limits};
use std::collections::BTreeSet;

/// How far a row may be from its proper sum and still be repaired in silence, with room for rounding.
const TOLERANCE: f64 = 1e-5 + 1e-12;

/// The labels of a model whose matrices are known to be square, alike and within the limits.
pub(super) struct Shape {
    pub states: Vec<String>,
    pub actions: Vec<String>,
}

fn labels(field: &str, given: Option<&Vec<String>>, count: usize) -> Result<Vec<String>> {
    let Some(given) = given else { return Ok(numbered(count)) };
    require!(given.len() == count, field, "{field} has {} labels, but needs {count}.", given.len());
    let mut seen = BTreeSet::new();
    for label in given {
        require!(seen.insert(label), field, "{field} has the label “{label}” twice.");
    }
    Ok(given.clone())
}

impl Shape {
    pub fn of(field: &str, matrices: &[Vec<Vec<f64>>], given: &Labels) -> Result<Self> {
        let size = matrices.first().map_or(0, Vec::len);
        limits::check_shape(field, size, matrices.len())?;
        let shape = Self {
            states: labels("model.states", given.states.as_ref(), size)?,
            actions: labels("model.actions", given.actions.as_ref(), matrices.len())?,
        };
        for (a, matrix) in matrices.iter().enumerate() {
            let (action, rows) = (&shape.actions[a], matrix.len());
            require!(
                rows == size,
                field,
                "Action “{action}” has {rows} rows, but the first action has {size}."
            );
            for (x, row) in matrix.iter().enumerate() {
                let length = row.len();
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

    fn row(&self, a: usize, x: usize) -> String {
        format!("For action “{}”, row “{}”", self.actions[a], self.states[x])
    }
}

/// Converts every row of every matrix with `convert(action, state, row)`.
fn each_row(
    matrices: &[Vec<Vec<f64>>],
    convert: impl Fn(usize, usize, &[f64]) -> Result<Row>,
) -> Result<Vec<Vec<Row>>> {
    let matrix = |(a, rows): (usize, &Vec<Vec<f64>>)| {
        rows.iter().enumerate().map(|(x, row)| convert(a, x, row)).collect()
    };
    matrices.iter().enumerate().map(matrix).collect()
}

fn columns_sum_to(total: f64, matrix: &[Vec<f64>]) -> bool {
    (0..matrix.len()).all(|y| (matrix.iter().map(|row| row[y]).sum::<f64>() - total).abs() <= TOLERANCE)
}

/// The rows of the transition matrices, each rescaled to sum to 1.
pub(super) fn probabilities(shape: &Shape, matrices: &[Vec<Vec<f64>>]) -> Result<Vec<Vec<Row>>> {
    each_row(matrices, |a, x, dense| {
        let fault =
            |cause: String| Err(Error::new("model.transitions", format!("{} {cause}", shape.row(a, x))));
        if let Some(&bad) = dense.iter().find(|p| !(0.0..=f64::MAX).contains(*p)) {
            return fault(format!("holds {}, which is not a probability.", shown(bad)));
        }
        let sum: f64 = dense.iter().sum();
        if (sum - 1.0).abs() <= TOLERANCE {
            let mut row = Row::from_dense(dense);
            row.normalise();
            Ok(row)
        } else if sum == 0.0 {
            fault("is empty. For an absorbing state, put 1 on the diagonal, from the state to itself.".into())
        } else if columns_sum_to(1.0, &matrices[a]) {
            fault(format!(
                "sums to {}, but the columns sum to 1. Transpose it: a row is the state moved from.",
                shown(sum)
            ))
        } else {
            fault(format!("sums to {}, not 1.", shown(sum)))
        }
    })
}

/// The rows of the generators, without their diagonals.
pub(super) fn rates(shape: &Shape, matrices: &[Vec<Vec<f64>>]) -> Result<Vec<Vec<Row>>> {
    each_row(matrices, |a, x, dense| {
        let fault =
            |cause: String| Err(Error::new("model.generators", format!("{} {cause}", shape.row(a, x))));
        let mut exits = dense.to_vec();
        exits[x] = 0.0;
        if let Some(&bad) = exits.iter().find(|rate| !(0.0..=limits::MAGNITUDE).contains(*rate)) {
            return fault(format!("holds {}, which is not a rate of moving to another state.", shown(bad)));
        }
        let sum: f64 = dense.iter().sum();
        if sum.is_finite() && sum.abs() <= TOLERANCE * norm(dense) {
            Ok(Row::from_dense(&exits))
        } else if columns_sum_to(0.0, &matrices[a]) {
            fault(format!(
                "sums to {}, but the columns sum to 0. Transpose it: a row is the state moved from.",
                shown(sum)
            ))
        } else {
            fault(format!("sums to {}, not 0. The diagonal is minus the sum of the other rates.", shown(sum)))
        }
    })
}

/// Turns `table[x][a]` into `rewards[a][x]`.
pub(super) fn rewards(field: &str, shape: &Shape, table: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> {
    let (states, actions) = (shape.states.len(), shape.actions.len());
    require!(
        table.len() == states,
        field,
        "{field} needs a row for each of the {states} states, but has {}.",
        table.len()
    );
    for (row, state) in table.iter().zip(&shape.states) {
        let length = row.len();
        require!(
            length == actions,
            field,
            "State “{state}” has {length} rewards, but there are {actions} actions."
        );
        for (&reward, action) in row.iter().zip(&shape.actions) {
            require!(
                reward != f64::NEG_INFINITY,
                field,
                "The reward for “{action}” in state “{state}” is −∞. An action cannot be forbidden, because a held \
                 action can drift unseen into that state: use a large finite cost."
            );
            require!(
                reward.abs() <= limits::MAGNITUDE,
                field,
                "The reward for “{action}” in state “{state}” is {}, but must be a number of size at most {}.",
                shown(reward),
                shown(limits::MAGNITUDE)
            );
        }
    }
    Ok((0..actions).map(|a| table.iter().map(|row| row[a]).collect()).collect())
}
