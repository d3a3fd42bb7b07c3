//! A very sparse matrix as runs along its diagonals, for fast products with a vector.
//!
//! A tridiagonal matrix fills only a sixth of its tiles; along a diagonal nothing is wasted.

use super::Matrix;

/// What starting a run costs, counted in entries.
const RUN_COST: usize = 8;

#[derive(Clone, Debug)]
struct Run {
    row: usize,
    column: usize,
    values: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Diagonals {
    runs: Vec<Run>,
}

impl Diagonals {
    /// The runs of `matrix`, unless its tiles are the faster form.
    pub fn if_faster(matrix: &Matrix) -> Option<Self> {
        let size = matrix.size();
        let mut runs: Vec<Run> = Vec::new();
        // The latest run on each diagonal.
        let mut open = vec![usize::MAX; 2 * size];
        let mut cost = 0;
        for row in 0..size {
            for (column, value) in matrix.row(row).entries() {
                let latest = &mut open[size + column - row];
                match runs.get_mut(*latest).filter(|run| run.row + run.values.len() == row) {
                    Some(run) => run.values.push(value),
                    None => {
                        *latest = runs.len();
                        runs.push(Run { row, column, values: vec![value] });
                        cost += RUN_COST;
                    }
                }
                cost += 2;
            }
            if cost > matrix.stored() {
                return None;
            }
        }
        Some(Self { runs })
    }

    /// `y = self · x`.
    pub fn apply(&self, x: &[f64], y: &mut [f64]) {
        y.fill(0.0);
        for run in &self.runs {
            for ((y, x), value) in y[run.row..].iter_mut().zip(&x[run.column..]).zip(&run.values) {
                *y += value * x;
            }
        }
    }
}
