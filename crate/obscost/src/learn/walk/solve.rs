//! Finds the walk's best policy, and how it fares.

use super::problem::BayesWalkProblem;
use crate::error::Result;
use crate::learn::beta::Beta;
use crate::typescript::Declared;
use obscost_solvers::learn::{Expected, Policy, Walk};
use serde::{Deserialize, Serialize};

/// A last look this unlikely cannot show in the expected width, so its region is not searched for.
const UNLIKELY: f64 = 1e-16;

/// The best policy under the prior, and how it fares under the true θ.
///
/// The policy is indexed `[t][rights][successes]`: a look at time `t < N` has found that `rights` of the
/// steps so far went right, so that the position is `2·rights − t`, and that `successes` followed the action.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BayesWalkSolution {
    /// The expected profit under the prior.
    pub value: f64,
    /// The expected number of looks.
    pub expected_looks: f64,
    /// The expected rewards at `0..=N`, less the cost of the looks.
    pub expected_profit: f64,
    /// The expected length of the posterior's 95% highest-density region after the last look.
    pub expected_interval_width: f64,
    /// The expected profit up to and including each time `0..=N`.
    pub cumulative_profit: Vec<f64>,
    /// The action to take: 0 pushes right (+1), and 1 pushes left (−1).
    #[js(ts = "Uint8Array[][]")]
    pub action: Vec<Vec<Vec<u8>>>,
    /// The steps to the next look after taking it; 0 for never.
    #[js(ts = "Uint8Array[][]")]
    pub wait: Vec<Vec<Vec<u8>>>,
}

/// The expected length of the highest-density region after the last look.
fn average_interval_width(expected: &Expected, prior: Beta) -> f64 {
    let mut width = 0.0;
    for (time, chances) in expected.last_look.iter().enumerate() {
        for (successes, &chance) in chances.iter().enumerate().filter(|(_, chance)| **chance > UNLIKELY) {
            width += chance * prior.after(time, successes).region().width();
        }
    }
    width
}

impl BayesWalkProblem {
    fn build_walk(&self) -> Result<Walk> {
        self.check()?;
        let rewards = (0..=self.horizon as isize).map(|position| self.reward.at(position)).collect();
        Ok(Walk { horizon: self.horizon, cost: self.observation_cost, rewards })
    }

    /// Checks the problem and solves it exactly.
    pub fn solve(&self) -> Result<BayesWalkSolution> {
        self.solve_with_progress(&mut |_| {})
    }

    /// As [`solve`](Self::solve), calling `progress` now and then with the share of the work that is done.
    pub fn solve_with_progress(&self, progress: &mut dyn FnMut(f64)) -> Result<BayesWalkSolution> {
        let walk = self.build_walk()?;
        let prior = self.belief();
        let policy = Policy::best(&walk, &|time, successes| prior.after(time, successes).mean(), progress);
        let expected = walk.expect(&policy, self.true_theta);
        let solution = BayesWalkSolution {
            value: policy.value,
            expected_looks: expected.looks,
            expected_profit: expected.cumulative_profit[self.horizon],
            expected_interval_width: average_interval_width(&expected, prior),
            cumulative_profit: expected.cumulative_profit,
            action: policy.action,
            wait: policy.wait,
        };
        progress(1.0);
        Ok(solution)
    }

    /// The expected profit up to each time for one who is told θ. A learner's regret is its shortfall from this.
    pub fn profit_knowing_theta(&self) -> Result<Vec<f64>> {
        let walk = self.build_walk()?;
        let policy = Policy::best(&walk, &|_, _| self.true_theta, &mut |_| {});
        Ok(walk.expect(&policy, self.true_theta).cumulative_profit)
    }
}
