//! Hands the problem on a grid of beliefs to the solvers for known dynamics, and reads their answer.
//!
//! The value is convex in the belief, so interpolating it can only raise it: the grid gives an upper bound.

use super::candidates::Candidates;
use super::problem::{Horizon, UncertainProblem};
use super::solution::{BeliefGrid, BeliefSpace, UncertainSolution};
use crate::solve::Method;
use obscost_solvers::learn::{GridKernel, Simplex};
use obscost_solvers::solve::finite::recurse;
use obscost_solvers::solve::{Newton, System, Terms, exact, nested};

impl UncertainProblem {
    pub(super) fn solve_on_grid(&self, candidates: &Candidates, intervals: usize) -> UncertainSolution {
        let states = candidates.states;
        let cost = self.observation_cost;
        let simplex = Simplex::new(candidates.models.len(), intervals);
        let mut beliefs = simplex.beliefs();
        let mut grid = BeliefGrid {
            intervals,
            beliefs: beliefs.iter().map(|belief| candidates.widen(belief)).collect(),
            value: Vec::new(),
            action: Vec::new(),
            wait: Vec::new(),
        };
        // A first belief off the grid gets states of its own, so that its first decision needs no interpolation.
        let find_start = |(x, first): (usize, &Vec<f64>)| {
            let belief = beliefs.iter().position(|belief| belief == first).unwrap_or_else(|| {
                beliefs.push(first.clone());
                beliefs.len() - 1
            });
            belief * states + x
        };
        let starts: Vec<usize> = candidates.first_beliefs.iter().enumerate().map(find_start).collect();
        let mut kernel = GridKernel { candidates: candidates.models.clone(), states, simplex, beliefs };
        let switching = vec![0.0; candidates.actions.pow(2)];
        let mut solution = candidates.start_solution(BeliefSpace::Grid);

        let (values, actions, waits) = match self.horizon {
            Horizon::Finite(horizon) => {
                let known = recurse(&mut kernel, horizon, cost, &switching, candidates.tolerance(horizon));
                (known.value_at, known.action, known.wait)
            }
            Horizon::Discounted { discount, max_wait } => {
                let terms = Terms { discount, cost, max_wait, switching, terminal: Vec::new() };
                let system = System::new(Box::new(kernel), terms);
                let known = match self.method {
                    Method::Exact => exact::solve(system, false),
                    Method::Penalty => Newton::new(system, self.penalty, false).finish(),
                };
                solution.iterations = known.iterations;
                solution.converged = known.converged;
                (vec![known.value], vec![known.action], vec![known.wait])
            }
        };
        // With no switching cost, the action held before a look makes no difference.
        let on_grid = ..grid.beliefs.len() * states;
        for (time, ((value, action), wait)) in values.iter().zip(&actions).zip(&waits).enumerate() {
            let value = &value[0];
            let action = &action[0];
            let wait: Vec<usize> = action.iter().enumerate().map(|(i, &action)| wait[action][i]).collect();
            if time == 0 {
                solution.value = starts.iter().map(|&start| value[start]).collect();
                solution.action = starts.iter().map(|&start| action[start]).collect();
                solution.wait = starts.iter().map(|&start| wait[start]).collect();
            }
            grid.value.push(nested(&value[on_grid], states));
            grid.action.push(nested(&action[on_grid], states));
            grid.wait.push(nested(&wait[on_grid], states));
        }
        UncertainSolution { grid: Some(grid), ..solution }
    }
}
