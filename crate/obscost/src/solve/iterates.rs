//! Every table that a method computes on its way to the solution.

use super::problem::Problem;
use crate::error::Result;
use crate::input::Input;
use crate::limits;
use crate::typescript::Declared;
use obscost_solvers::solve::textbook::{History, iterate_newton, iterate_policies, iterate_values};
use serde::{Deserialize, Serialize};

/// Even a tiny table takes some memory beyond its numbers, so their count has a limit of its own.
const MOST_STEPS: f64 = 1e6;

/// A method whose steps can be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IterationMethod {
    /// Value iteration from 0. A step takes the larger offer of the old table in every cell.
    Value,
    /// Policy iteration from Newton's start. A step picks the better offer in every cell, and values that policy.
    Policy,
    /// The paper's penalty scheme. A step is one step of semismooth Newton.
    Penalty,
}

/// A discounted problem, and the method whose steps are to be listed.
#[derive(Clone, Debug, Input)]
#[non_exhaustive]
pub struct IteratesProblem {
    /// The problem. Its own `method` and `tables` play no part.
    #[js(flatten, ts = "Omit<Problem, \"method\">")]
    pub problem: Problem,
    /// The method whose steps are wanted.
    pub method: IterationMethod,
    /// The greatest number of steps to take. Default 100.
    #[js(default = 100)]
    pub steps: usize,
}

/// The tables that a method has computed.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[non_exhaustive]
pub struct Iterates {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// The starting guess, and then the table after each step. Each is laid out as the `values` of a solution.
    #[js(ts = "Float64Array[]")]
    pub values: Vec<Vec<f64>>,
    /// Whether the method's stopping test was met within the steps allowed.
    pub converged: bool,
}

impl IteratesProblem {
    /// Calls [`Problem::iterates`] with these fields.
    pub fn solve(&self) -> Result<Iterates> {
        self.problem.iterates(self.method, self.steps)
    }
}

impl Problem {
    /// Checks the problem, and lists the tables that `method` computes in at most `steps` steps.
    ///
    /// ```
    /// use obscost::{IterationMethod, Model, Problem};
    ///
    /// let problem = Problem::new(Model::toy(0.9)?, 0.95, 0.5, 20);
    /// let iterates = problem.iterates(IterationMethod::Policy, 100)?;
    /// assert!(iterates.converged);
    /// assert!((iterates.values.last().unwrap()[0] - problem.solve()?.values[0]).abs() < 1e-12);
    /// # Ok::<(), obscost::Error>(())
    /// ```
    pub fn iterates(&self, method: IterationMethod, steps: usize) -> Result<Iterates> {
        let system = self.build_system()?;
        let states = self.model.states().to_vec();
        let actions = self.label_choices();
        let factors = [steps.saturating_add(1), self.max_wait, actions.len(), states.len()];
        limits::check_entries("steps", "(steps + 1) × maxWait × actions × states", &factors)?;
        limits::check_size("steps", "steps", steps as f64, MOST_STEPS)?;
        let History { tables, converged } = match method {
            IterationMethod::Value => iterate_values(system, steps),
            IterationMethod::Policy => iterate_policies(system, steps),
            IterationMethod::Penalty => iterate_newton(system, self.penalty, steps),
        };
        Ok(Iterates { states, actions, values: tables, converged })
    }
}
