//! A discounted solution.

use crate::typescript::Declared;
use obscost_solvers::solve::Optimum;
use serde::{Deserialize, Serialize};

/// The values and the policy of a discounted problem. With schedules, they take the place of the actions.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solution {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// The value `n` steps after seeing `x` and choosing `a`, at `((n − 1)·A + a)·S + x`. It is left out
    /// when `tables` is false, as is `looks`.
    #[js(ts = "Float64Array")]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<f64>,
    /// 1 where it is best to look, in the same layout.
    #[js(ts = "Uint8Array")]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub looks: Vec<u8>,
    /// `value[held][x]`, on seeing `x` while holding `held`.
    pub value: Vec<Vec<f64>>,
    /// `action[held][x]`, the action to take then.
    pub action: Vec<Vec<usize>>,
    /// `wait[a][x]`, the first `n` at which to look after choosing `a` in `x`; 0 in a terminal state, and
    /// `max_wait` if the look is forced.
    pub wait: Vec<Vec<usize>>,
    /// Newton steps, or rounds of policy iteration.
    pub iterations: usize,
    /// Whether the method's stopping test was met.
    pub converged: bool,
    /// A bound on the distance of `values` and `value` from the exact solution with the same longest wait.
    pub error_bound: f64,
    /// Each Newton step; empty for the exact method.
    pub history: Vec<NewtonStep>,
}

impl Solution {
    pub(super) fn new(optimum: Optimum, states: Vec<String>, actions: Vec<String>) -> Self {
        let Optimum { values, looks, value, action, wait, iterations, converged, error_bound } = optimum;
        let history = Vec::new();
        Self {
            states,
            actions,
            values,
            looks,
            value,
            action,
            wait,
            iterations,
            converged,
            error_bound,
            history,
        }
    }

    /// The value `n ≥ 1` steps after seeing `x` and choosing `a`, or `None` outside the table.
    ///
    /// ```
    /// use obscost::{Model, Problem};
    ///
    /// let solution = Problem::new(Model::toy(0.9)?, 0.95, 0.5, 200).solve()?;
    /// let wait = solution.wait[1][1];
    /// assert_eq!((solution.looks_at(wait - 1, 1, 1), solution.looks_at(wait, 1, 1)), (Some(false), Some(true)));
    /// assert_eq!(solution.value_at(2, 1, 0), Some(solution.values[6]));
    /// assert_eq!([solution.value_at(0, 0, 0), solution.value_at(201, 0, 0), solution.value_at(1, 0, 2)], [None; 3]);
    /// # Ok::<(), obscost::Error>(())
    /// ```
    pub fn value_at(&self, n: usize, a: usize, x: usize) -> Option<f64> {
        self.values.get(self.index(n, a, x)?).copied()
    }

    /// Whether it is best to look then.
    pub fn looks_at(&self, n: usize, a: usize, x: usize) -> Option<bool> {
        self.looks.get(self.index(n, a, x)?).map(|&look| look == 1)
    }

    fn index(&self, n: usize, a: usize, x: usize) -> Option<usize> {
        let actions = self.actions.len();
        let states = self.states.len();
        let pair = (a < actions && x < states).then(|| a * states + x)?;
        n.checked_sub(1)?.checked_mul(actions * states)?.checked_add(pair)
    }
}

/// What one Newton step did.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewtonStep {
    /// `‖new − old‖∞`.
    pub step_size: f64,
    /// The largest `|v − stay − ρ/(1 + ρ)·(look − stay)⁺|` at the new iterate.
    pub residual: f64,
    /// How many entries joined or left the active set as a result of the step.
    pub active_changes: usize,
}
