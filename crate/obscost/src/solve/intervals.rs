//! Looking at a fixed interval, or never, with the best action after each look.
//!
//! Looking every `m` steps is an ordinary MDP with transitions `Pᵐ`, discount `γᵐ` and the rewards of `m`
//! steps, so the exact method solves it with a longest wait of 1. The looks cost `c γᵐ/(1 − γᵐ)` whatever
//! the policy, so one solve serves every `c`.

use super::problem::Problem;
use crate::error::{Result, require};
use crate::linalg::{Ladder, Matrix, NEGLIGIBLE, Row, add_scaled};
use crate::typescript::Declared;
use obscost_solvers::solve::{Chain, Evaluator, System, Terms, exact, switching};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// For each of some intervals, the parts of its value `free − c · looks`.
#[derive(Clone, Debug, Default, serde::Serialize, Declared)]
#[non_exhaustive]
pub struct FixedIntervals {
    /// The value if the looks cost nothing.
    pub free: Vec<f64>,
    /// The discounted number of looks.
    pub looks: Vec<f64>,
}

fn raise_to_power(matrix: &Arc<Matrix>, n: usize) -> Arc<Matrix> {
    let mut rows: Vec<Row> = (0..matrix.size()).map(Row::unit).collect();
    let mut wanted: Vec<_> = rows.iter_mut().map(|row| (row, n)).collect();
    Ladder::new(matrix.clone(), crate::limits::ENTRIES).advance(&mut wanted);
    Arc::new(Matrix::from_rows(&rows))
}

impl Problem {
    /// The terms of an ordinary MDP with this problem's discount and switching costs.
    fn check_free_terms(&self, state: usize) -> Result<Terms> {
        require!(
            self.schedules.is_none(),
            "schedules",
            "Fixed intervals are compared for constant actions only."
        );
        require!(
            self.terminal.is_empty(),
            "terminal",
            "Fixed intervals are compared without terminal states."
        );
        require!(state < self.model.states().len(), "state", "There is no state {state}.");
        Ok(Terms { cost: 0.0, max_wait: 1, ..self.check_terms()? })
    }

    /// The value of seeing `state` while holding the first action, and never looking again.
    ///
    /// # Errors
    /// If the problem is wrong, or has schedules or terminal states.
    pub fn never_looking(&self, state: usize) -> Result<f64> {
        let terms = self.check_free_terms(state)?;
        let chain = Chain::constant(self.model.transitions.clone(), self.time_rewards()?);
        let holding = Evaluator::default().holding(&mut System::new(Box::new(chain), terms.clone()));
        Ok(switching::choose(&holding, &terms.switching, self.model.states().len(), 0.0).0[state])
    }

    /// The same value when looking at each of `intervals`, with the best action after each look. An interval of
    /// 0 is left out.
    pub fn fixed_intervals(&self, state: usize, intervals: RangeInclusive<usize>) -> Result<FixedIntervals> {
        let terms = self.check_free_terms(state)?;
        let rewards = self.time_rewards()?;
        let steps = &self.model.transitions;
        let states = self.model.states().len();
        let mut found = FixedIntervals::default();
        let mut earned = vec![vec![0.0; states]; steps.len()];
        let mut powers: Vec<_> =
            steps.iter().map(|step| raise_to_power(step, intervals.start().saturating_sub(1))).collect();
        let mut w = vec![0.0; states * steps.len()];
        for m in 1..=*intervals.end() {
            for ((earned, step), rewards) in earned.iter_mut().zip(steps).zip(&rewards) {
                let mut later = vec![0.0; states];
                step.apply(earned, &mut later);
                earned.clone_from(rewards);
                add_scaled(earned, self.discount, &later);
            }
            if m < *intervals.start() {
                continue;
            }
            powers
                .iter_mut()
                .zip(steps)
                .for_each(|(power, step)| *power = Arc::new(power.times(step, NEGLIGIBLE)));
            let discount = self.discount.powf(m as f64);
            let chain = Chain::constant(powers.clone(), earned.clone());
            w = exact::optimal_w(&mut System::new(Box::new(chain), Terms { discount, ..terms.clone() }), w);
            found.free.push(w[state]);
            found.looks.push(discount / (1.0 - discount));
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::Problem;
    use crate::SwitchingCost;
    use crate::model::Model;

    #[test]
    fn the_toy_is_solved_by_a_fixed_interval_and_never_looking_has_its_closed_form() {
        let problem = Problem::new(Model::toy(0.9).unwrap(), 0.95, 0.5, 200);
        let solution = problem.solve().unwrap();
        let fixed = problem.fixed_intervals(0, 1..=200).unwrap();
        let values: Vec<f64> =
            fixed.free.iter().zip(&fixed.looks).map(|(free, looks)| free - 0.5 * looks).collect();
        assert!((values[solution.wait[0][0] - 1] - solution.value[0][0]).abs() < 1e-12);
        assert!(values.iter().all(|value| *value < solution.value[0][0] + 1e-12));
        assert!((problem.never_looking(0).unwrap() - 1.0 / (1.0 - 0.95 * 0.9)).abs() < 1e-12);
    }

    #[test]
    fn an_interval_is_the_optimum_when_only_the_forced_look_is_affordable() {
        let cost = 1e4;
        let mut problem = Problem::new(Model::walk(0.75, 6).unwrap(), 0.9, cost, 7);
        problem.switching_cost = SwitchingCost::Flat(0.3);
        let fixed = problem.fixed_intervals(9, 7..=7).unwrap();
        let fixed = fixed.free[0] - cost * fixed.looks[0];
        assert!((fixed - problem.solve().unwrap().value[0][9]).abs() < 1e-10);
    }
}
