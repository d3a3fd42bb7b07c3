//! All that the discounted solvers know about the dynamics.

use crate::linalg::Row;

/// A request for the row `Σ weight · Qⁿ(state, ·)`.
pub struct Mixture<'a> {
    pub state: usize,
    /// `(n, weight)`, by increasing `n ≥ 1`.
    pub terms: &'a [(usize, f64)],
}

/// The `n`-step transition matrices `Qⁿ_a` that follow each choice `a`, and the rewards along the way.
/// They are the `Q_n` of the paper's (3.2), and need not be powers of one matrix, but each row sums to 1.
///
/// A table holds one level after another, as many as it has room for; a level holds `(a, x)` at `a·S + x`.
pub trait Kernel {
    /// `S`.
    fn states(&self) -> usize;
    /// `A`.
    fn choices(&self) -> usize;
    /// Whether every choice holds one action, so that `Qⁿ_a = P_aⁿ`.
    fn holds(&self) -> bool {
        false
    }
    /// Fills level `n = 0, 1, …` with the expected reward `n` steps after the look.
    fn rewards(&mut self, table: &mut [f64]);
    /// Fills level `n − 1 = 0, 1, …` with `Qⁿ_a w[a]`, where `w` is one level.
    fn expect(&mut self, w: &[f64], table: &mut [f64]);
    /// The same, where `table` holds the result for `old`, which becomes `w`. The kernel may build on that table,
    /// and pass over changes up to `noise`, which then stay out of `old`. Returns whether it built on it.
    fn revise(&mut self, old: &mut [f64], w: &[f64], _noise: f64, table: &mut [f64]) -> bool {
        self.expect(w, table);
        old.copy_from_slice(w);
        false
    }
    /// One row for each mixture.
    fn mix(&mut self, choice: usize, mixtures: &[Mixture]) -> Vec<Row>;
}
