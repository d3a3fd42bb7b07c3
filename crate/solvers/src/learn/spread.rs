//! Where each candidate says that the state has gone since a look, one step at a time.

use crate::linalg::{Matrix, NEGLIGIBLE, Row};
use std::sync::Arc;

/// A candidate model, by action.
#[derive(Clone)]
pub struct Candidate {
    pub transitions: Vec<Arc<Matrix>>,
    pub rewards: Vec<Vec<f64>>,
}

/// Rows of `Pⁿ_{k,a}` for one action, every candidate `k`, and some starting states.
pub struct Spread<'a> {
    candidates: &'a [Candidate],
    action: usize,
    /// `rows[k][start]`.
    rows: Vec<Vec<Row>>,
    /// Scratch, all zero between calls: the likelihood of `y` under `k`, at `y·K + k`.
    likelihoods: Vec<f64>,
}

impl<'a> Spread<'a> {
    /// The rows for `n = 0`.
    pub fn new(candidates: &'a [Candidate], action: usize, starts: &[usize]) -> Self {
        let count = candidates.len();
        let rows = vec![starts.iter().map(|&state| Row::unit(state)).collect(); count];
        Self { candidates, action, rows, likelihoods: vec![0.0; candidates[0].rewards[0].len() * count] }
    }

    /// Moves on from `n` to `n + 1`.
    pub fn step(&mut self) {
        for (model, rows) in self.candidates.iter().zip(&mut self.rows) {
            model.transitions[self.action].advance(&mut rows.iter_mut(), NEGLIGIBLE);
        }
    }

    /// Calls `visit(y, likelihood under each candidate)` for each state that a look can now show,
    /// having started from `starts[start]`.
    pub fn outcomes(&mut self, start: usize, visit: &mut dyn FnMut(usize, &[f64])) {
        let count = self.rows.len();
        let mut first = usize::MAX;
        let mut end = 0;
        for (k, rows) in self.rows.iter().enumerate() {
            for (y, probability) in rows[start].entries() {
                self.likelihoods[y * count + k] = probability;
                first = first.min(y);
                end = end.max(y + 1);
            }
        }
        for y in first..end {
            let likelihood = &mut self.likelihoods[y * count..][..count];
            if likelihood.iter().any(|&probability| probability > NEGLIGIBLE) {
                visit(y, likelihood);
            }
            likelihood.fill(0.0);
        }
    }
}
