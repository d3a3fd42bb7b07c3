//! Exports that serve the lessons on known dynamics.

use crate::teach::closed_form::Toy;
use crate::teach::convergence::{self, PowerLaw};
use obscost::typescript::Declared;
use obscost::{FixedIntervals, Model, Problem, Result};
use obscost_derive::export;
use serde::Serialize;

declare!(ToyClosedForm, FixedIntervals, PowerLaw);

#[derive(Serialize, Declared)]
struct ToyClosedForm {
    /// The best interval, unless it is best never to look.
    interval: Option<f64>,
    /// The cost from which never looking is best.
    threshold: f64,
    /// The value at each of the first steps after a look.
    values: Vec<f64>,
}

#[export]
fn toy_closed_form(p: f64, discount: f64, cost: f64, steps: usize) -> ToyClosedForm {
    let toy = Toy { p, discount, cost };
    ToyClosedForm { interval: toy.interval(), threshold: toy.threshold(), values: toy.values(steps) }
}

#[export]
fn never_looking(problem: Problem, state: usize) -> Result<f64> {
    problem.never_looking(state)
}

/// The intervals from `first` to `last`.
#[export]
fn fixed_intervals(problem: Problem, state: usize, first: usize, last: usize) -> Result<FixedIntervals> {
    problem.fixed_intervals(state, first..=last)
}

/// One action's transition matrix, row by row.
#[export]
fn transition_matrix(model: Model, action: usize) -> Vec<f64> {
    let rows = if action < model.actions().len() { model.states().len() } else { 0 };
    (0..rows).flat_map(|x| model.transition(action, x)).collect()
}

/// The largest difference between two lists, as far as the shorter goes.
#[export]
fn distance(a: Vec<f64>, b: Vec<f64>) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, |most, gap| if gap > most { gap } else { most })
}

#[export]
fn power_law(penalties: Vec<f64>, errors: Vec<f64>) -> Option<PowerLaw> {
    convergence::power_law(&penalties, &errors)
}

#[export]
fn truncation_bound(cost: f64, discount: f64, max_wait: usize) -> f64 {
    obscost_solvers::solve::cost_of_looks(cost, discount, max_wait)
}

#[export]
fn central_difference(values: Vec<f64>) -> Vec<f64> {
    convergence::central_difference(&values)
}
