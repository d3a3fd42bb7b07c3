//! The exponential of a generator, by uniformisation and squaring.
//!
//! With `q` at least the fastest exit rate, `B = I + Λ/q` is a transition matrix and
//! `e^{Λt} = Σ Poisson(k; qt) Bᵏ`. No term is negative, so nothing cancels: the result is a transition
//! matrix even for stiff rates, and the zeros of `Λ` are skipped. A Padé approximant does neither.

use super::matrix::Matrix;
use super::row::{NEGLIGIBLE, Row};
use super::vector::add_scaled;

/// Tiny probabilities double with each squaring, so they are kept until the end.
const FLOOR_BEFORE_SQUARING: f64 = 1e-150;

/// A generator `Λ` with its time measured in steps.
#[derive(Clone, Debug)]
pub struct Generator {
    rate: f64,
    jump: Matrix,
}

/// The Poisson probabilities for `mean`, until they stop mattering. `e^{−mean}` must not underflow.
fn poisson(mean: f64) -> Vec<f64> {
    let mut weights = vec![(-mean).exp()];
    loop {
        let k = weights.len() as f64;
        let next = weights[weights.len() - 1] * mean / k;
        if k > mean && next < 1e-19 {
            return weights;
        }
        weights.push(next);
    }
}

/// How often `amount` must be halved to be at most `most`.
fn halvings(amount: f64, most: f64) -> i32 {
    (amount / most).log2().ceil().max(0.0) as i32
}

fn squared(matrix: &Matrix) -> Vec<Row> {
    let mut rows = matrix.rows();
    matrix.advance(&mut rows.iter_mut(), FLOOR_BEFORE_SQUARING);
    rows.iter_mut().for_each(Row::normalise);
    rows
}

impl Generator {
    /// `Λ · step`, from the rates between different states. The diagonal of `rates` is zero.
    pub fn new(rates: &[Row], step: f64) -> Self {
        let exits: Vec<f64> =
            rates.iter().map(|row| step * row.entries().map(|entry| entry.1).sum::<f64>()).collect();
        let rate = exits.iter().copied().fold(1.0, f64::max);
        let rows = rates.iter().zip(&exits).enumerate().map(|(x, (rates, exit))| {
            let mut row = Row::from_entries(&[(x, 1.0 - exit / rate)]);
            row.add_scaled(step / rate, rates);
            row
        });
        Self { rate, jump: Matrix::from_rows(&rows.collect::<Vec<_>>()) }
    }

    /// `e^Λ`.
    pub fn exponential(&self) -> Matrix {
        Matrix::from_rows_above(&self.exponential_over(1.0), NEGLIGIBLE)
    }

    fn exponential_over(&self, time: f64) -> Vec<Row> {
        let squarings = halvings(self.rate * time, 2.0);
        let mut rows = vec![Row::default(); self.jump.size()];
        for &weight in poisson(self.rate * time * 0.5f64.powi(squarings)).iter().rev() {
            self.jump.advance(&mut rows.iter_mut(), FLOOR_BEFORE_SQUARING);
            rows.iter_mut().enumerate().for_each(|(x, row)| row.add_scaled(weight, &Row::unit(x)));
        }
        rows.iter_mut().for_each(Row::normalise);
        (0..squarings).fold(rows, |rows, _| squared(&Matrix::from_rows(&rows)))
    }

    /// `∫₀¹ e^{−decay·s} e^{Λs} x ds`.
    pub fn integral(&self, decay: f64, x: &[f64]) -> Vec<f64> {
        // Over a time h the k-th term has weight (q/μ)ᵏ P(Poisson(μh) > k) / μ, where μ = q + decay.
        let total = self.rate + decay;
        if total < f64::EPSILON {
            return x.to_vec();
        }
        let doublings = halvings(total, 256.0);
        let mut time = 0.5f64.powi(doublings);
        let mut sum = vec![0.0; x.len()];
        let mut moved = vec![0.0; x.len()];
        let mut tail = 0.0;
        for weight in poisson(total * time)[1..].iter().rev() {
            tail += weight;
            self.jump.apply(&sum, &mut moved);
            for ((sum, moved), x) in sum.iter_mut().zip(&moved).zip(x) {
                *sum = (tail * x + self.rate * moved) / total;
            }
        }
        let mut flow: Option<Matrix> = None;
        for _ in 0..doublings {
            let next = Matrix::from_rows(&flow.as_ref().map_or_else(|| self.exponential_over(time), squared));
            next.apply(&sum, &mut moved);
            add_scaled(&mut sum, (-decay * time).exp(), &moved);
            flow = Some(next);
            time *= 2.0;
        }
        sum
    }
}
