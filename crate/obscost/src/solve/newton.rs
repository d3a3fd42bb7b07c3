//! The paper's method, for a caller who wants to watch it.

use super::solution::{NewtonStep, Solution};
use obscost_solvers::solve;
use std::cell::OnceCell;
use std::fmt;

/// Semismooth Newton, one step at a time. It is an iterator over its steps, which ends when
/// `‖new − old‖∞ ≤ 1e-8 ‖new‖∞`, or after 1000.
///
/// ```
/// use obscost::{Model, Problem};
///
/// let mut newton = Problem::new(Model::toy(0.9)?, 0.95, 0.5, 200).newton()?;
/// while let Some(step) = newton.next() {
///     println!("moved {:e} to v = {}", step.step_size, newton.values()[0]);
/// }
/// assert!(newton.finish().converged);
/// # Ok::<(), obscost::Error>(())
/// ```
pub struct Newton {
    method: solve::Newton,
    /// The active set, if it has been asked for.
    active: OnceCell<Vec<u8>>,
    history: Vec<NewtonStep>,
    states: Vec<String>,
    actions: Vec<String>,
}

impl Newton {
    pub(super) fn new(method: solve::Newton, states: Vec<String>, actions: Vec<String>) -> Self {
        Self { method, active: OnceCell::new(), history: Vec::new(), states, actions }
    }

    /// The current iterate, laid out as [`Solution::values`].
    pub fn values(&self) -> &[f64] {
        self.method.values()
    }

    /// The obstacle `look` at the current iterate, in the same layout.
    pub fn obstacle(&self) -> &[f64] {
        self.method.obstacle()
    }

    /// 1 where the penalty applies at the current iterate, in the same layout. It never does at `n = N`.
    pub fn active(&self) -> &[u8] {
        self.active.get_or_init(|| self.method.active())
    }

    /// The residual at the current iterate, as in [`NewtonStep::residual`].
    pub fn residual(&self) -> f64 {
        self.method.residual
    }

    /// Takes the remaining steps, and reads off the policy.
    pub fn finish(mut self) -> Solution {
        self.by_ref().for_each(drop);
        Solution { history: self.history, ..Solution::new(self.method.finish(), self.states, self.actions) }
    }
}

impl Iterator for Newton {
    type Item = NewtonStep;

    fn next(&mut self) -> Option<NewtonStep> {
        self.method.step().then(|| {
            let solve::Newton { step_size, residual, active_changes, .. } = self.method;
            let step = NewtonStep { step_size, residual, active_changes };
            self.active.take();
            self.history.push(step);
            step
        })
    }
}

impl fmt::Debug for Newton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Newton")
            .field("history", &self.history)
            .field("residual", &self.method.residual)
            .field("converged", &self.method.converged)
            .finish_non_exhaustive()
    }
}
