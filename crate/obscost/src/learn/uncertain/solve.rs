//! Checks a problem with candidate models, and hands it to the tree or the grid.

use super::candidates::{Candidates, check_candidate};
use super::problem::{Horizon, UncertainProblem};
use super::solution::UncertainSolution;
use super::tree;
use crate::check::{check_amount, check_discount, check_positive};
use crate::error::{Result, require, shown};
use crate::model::Model;
use crate::solve::Method;
use obscost_solvers::learn::Candidate;

impl UncertainProblem {
    /// Checks the problem and solves it.
    pub fn solve(&self) -> Result<UncertainSolution> {
        self.check_terms()?;
        let candidates = self.select_candidates()?;
        let intervals = self.choose_intervals(&candidates)?;
        let exact = match (self.horizon, self.grid_intervals) {
            (Horizon::Finite(horizon), None) => tree::solve(&candidates, horizon, self.observation_cost),
            _ => None,
        };
        Ok(exact.unwrap_or_else(|| self.solve_on_grid(&candidates, intervals)))
    }

    fn check_terms(&self) -> Result<()> {
        check_amount("observationCost", self.observation_cost)?;
        check_positive("penalty", self.penalty)?;
        match self.horizon {
            Horizon::Finite(horizon) => {
                require!(horizon >= 1, "horizon", "horizon must be at least 1.");
                require!(
                    self.method == Method::Exact,
                    "method",
                    "The penalty method is for discounted problems. Give discount and maxWait in place of horizon."
                );
            }
            Horizon::Discounted { discount, max_wait } => {
                check_discount(discount)?;
                require!(max_wait >= 1, "maxWait", "maxWait must be at least 1.");
            }
        }
        Ok(())
    }

    fn check_starts(&self) -> Result<()> {
        let Some(starts) = &self.starts else { return Ok(()) };
        let (count, rows) = (self.models.len(), starts.len());
        require!(
            rows == count,
            "starts",
            "starts needs a row for each of the {count} models, but has {rows}."
        );
        for (k, row) in starts.iter().enumerate() {
            let (states, length) = (self.models[0].states().len(), row.len());
            require!(
                length == states,
                "starts",
                "starts[{k}] needs a chance for each of the {states} states, but has {length}."
            );
            for (x, &chance) in row.iter().enumerate() {
                require!(
                    (0.0..=1.0).contains(&chance),
                    "starts",
                    "starts[{k}][{x}] is a probability, from 0 to 1, but is {}.",
                    shown(chance)
                );
            }
            let sum: f64 = row.iter().sum();
            require!(
                (sum - 1.0).abs() <= 1e-5,
                "starts",
                "starts[{k}] must sum to 1, but sums to {}.",
                shown(sum)
            );
        }
        Ok(())
    }

    /// The belief on starting in `x`, over the candidates that the prior leaves possible.
    fn find_first_belief(&self, x: usize) -> Vec<f64> {
        let possible = || (0..self.prior.len()).filter(|&k| self.prior[k] > 0.0);
        let updated =
            |starts: &Vec<Vec<f64>>| possible().map(|k| self.prior[k] * starts[k][x]).collect::<Vec<_>>();
        let weights = (self.starts.as_ref().map(updated))
            .filter(|weights| weights.iter().any(|&weight| weight > 0.0))
            .unwrap_or_else(|| possible().map(|k| self.prior[k]).collect());
        let sum: f64 = weights.iter().sum();
        weights.iter().map(|weight| weight / sum).collect()
    }

    fn select_candidates(&self) -> Result<Candidates> {
        let count = self.models.len();
        require!(count >= 1, "models", "There must be at least one candidate model.");
        (0..count).try_for_each(|index| check_candidate(&self.models[..=index], count))?;
        require!(
            self.prior.len() == count,
            "prior",
            "prior needs one probability for each of the {count} models, but has {}.",
            self.prior.len()
        );
        self.prior.iter().try_for_each(|&weight| check_amount("prior", weight))?;
        let sum: f64 = self.prior.iter().sum();
        require!((sum - 1.0).abs() <= 1e-5, "prior", "prior must sum to 1, but sums to {}.", shown(sum));
        self.check_starts()?;

        let possible = || self.models.iter().zip(&self.prior).filter(|(_, weight)| **weight > 0.0);
        let candidate = |model: &Model| Candidate {
            transitions: model.transitions.clone(),
            rewards: model.rewards.clone(),
        };
        Ok(Candidates {
            models: possible().map(|(model, _)| candidate(model)).collect(),
            first: possible().next().map_or(&self.models[0], |(model, _)| model).clone(),
            first_beliefs: (0..self.models[0].states().len()).map(|x| self.find_first_belief(x)).collect(),
            kept: self.prior.iter().map(|&weight| weight > 0.0).collect(),
            states: self.models[0].states().len(),
            actions: self.models[0].actions().len(),
        })
    }
}
