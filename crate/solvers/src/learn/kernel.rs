//! The dynamics of (belief, state) on a grid, as the solvers for known dynamics need them.
//!
//! The pair of belief `g` and state `x` is their state `g·S + x`. One Bayes update covers a whole wait, so
//! the `n`-step kernels are not powers of one matrix.

use super::simplex::Simplex;
use super::spread::{Candidate, Spread};
use crate::linalg::{Carried, Row, add_scaled};
use crate::solve::{Kernel, Mixture};

pub struct GridKernel {
    pub candidates: Vec<Candidate>,
    /// `S`.
    pub states: usize,
    pub simplex: Simplex,
    /// The points of the grid, then any other belief to start from. A look always leads to the grid.
    pub beliefs: Vec<Vec<f64>>,
}

impl Kernel for GridKernel {
    fn states(&self) -> usize {
        self.beliefs.len() * self.states
    }

    fn choices(&self) -> usize {
        self.candidates[0].rewards.len()
    }

    fn rewards(&mut self, table: &mut [f64]) {
        table.fill(0.0);
        for (k, model) in self.candidates.iter().enumerate() {
            for (action, (matrix, rewards)) in model.transitions.iter().zip(&model.rewards).enumerate() {
                let mut carried = Carried::new(rewards);
                for level in table.chunks_mut(self.states()).skip(action).step_by(self.choices()) {
                    for (sums, belief) in level.chunks_mut(self.states).zip(&self.beliefs) {
                        add_scaled(sums, belief[k], &carried.now);
                    }
                    carried.apply(matrix);
                }
            }
        }
    }

    fn expect(&mut self, w: &[f64], table: &mut [f64]) {
        table.fill(0.0);
        let states = self.states;
        let starts: Vec<usize> = (0..states).collect();
        for (action, w) in w.chunks(self.states()).enumerate() {
            let mut spread = Spread::new(&self.candidates, action, &starts);
            for level in table.chunks_mut(self.states()).skip(action).step_by(self.choices()) {
                spread.step();
                for x in 0..states {
                    spread.outcomes(x, &mut |y, likelihood| {
                        for (sum, belief) in level[x..].iter_mut().step_by(states).zip(&self.beliefs) {
                            self.simplex
                                .update(belief, likelihood, |g, weight| *sum += weight * w[g * states + y]);
                        }
                    });
                }
            }
        }
    }

    fn mix(&mut self, choice: usize, mixtures: &[Mixture]) -> Vec<Row> {
        let states = self.states;
        let mut rows = vec![Row::default(); mixtures.len()];
        // The beliefs that share a state share its rows of Pⁿ.
        for x in 0..states {
            let mut wanted: Vec<_> = (mixtures.iter().zip(&mut rows))
                .filter(|(mixture, _)| mixture.state % states == x)
                .map(|(mixture, row)| (&self.beliefs[mixture.state / states], mixture.terms, row))
                .collect();
            let mut sums = vec![vec![0.0; self.states()]; wanted.len()];
            let mut spread = Spread::new(&self.candidates, choice, &[x]);
            let longest = wanted.iter().filter_map(|(_, terms, _)| terms.last()).map(|term| term.0).max();
            for n in 1..=longest.unwrap_or(0) {
                spread.step();
                for ((belief, terms, _), sums) in wanted.iter_mut().zip(&mut sums) {
                    let Some(&(_, share)) = terms.first().filter(|term| term.0 == n) else { continue };
                    *terms = &terms[1..];
                    spread.outcomes(0, &mut |y, likelihood| {
                        self.simplex
                            .update(belief, likelihood, |g, weight| sums[g * states + y] += share * weight);
                    });
                }
            }
            for ((_, _, row), sums) in wanted.into_iter().zip(sums) {
                *row = Row::from_dense(&sums);
            }
        }
        rows
    }
}
