//! The problem with a finite horizon, as a caller states it, and its solution.

use super::problem::RewardTiming;
use super::switching::SwitchingCost;
use crate::check::check_amount;
use crate::error::{Result, require};
use crate::input::Input;
use crate::limits;
use crate::linalg::{larger, norm};
use crate::model::Model;
use crate::typescript::Declared;
use obscost_solvers::solve::finite::{Stages, recurse};
use obscost_solvers::solve::{Chain, TIE};
use serde::{Deserialize, Serialize};

/// The limit on `horizon × actions × states`, the size of the policy.
const POLICY_ENTRIES: f64 = 2.5e6;
/// The limit on `horizon² × stored transition entries`, which the time grows with.
const WORK: f64 = 5e10;
/// A product with a matrix costs at least as much as this many entries.
const LEAST_PRODUCT: usize = 128;

/// A problem that ends at a known time. The state at time 0 is seen for free.
///
/// ```
/// use obscost::{FiniteProblem, Model};
///
/// let solution = FiniteProblem::new(Model::toy(0.9)?, 30, 0.4).solve()?;
/// assert!(solution.wait[0][0][0] > 0); // at the start, another look pays
/// assert_eq!(solution.wait[28][0][0], 0); // near the end, none does
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FiniteProblem {
    /// The dynamics and rewards.
    pub model: Model,
    /// The last time `N` at which a reward is paid.
    pub horizon: usize,
    /// The price `c` of a look.
    pub observation_cost: f64,
    /// The price of changing the action. Default 0.
    #[js(default)]
    pub switching_cost: SwitchingCost,
    /// When rewards arrive. With no discount, only `continuous` differs from the default.
    #[js(default)]
    pub reward_timing: RewardTiming,
}

/// The values and the policy for a look at each time `t = 0..horizon`.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FiniteSolution {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// `value[held][x]` at time 0.
    pub value: Vec<Vec<f64>>,
    /// `value_at[t][held][x]`, on seeing `x` at time `t` while holding `held`.
    pub value_at: Vec<Vec<Vec<f64>>>,
    /// `action[t][held][x]`, the action to take then.
    pub action: Vec<Vec<Vec<usize>>>,
    /// `wait[t][a][x]`, the steps to the next look after choosing `a`; 0 for never.
    pub wait: Vec<Vec<Vec<usize>>>,
}

impl FiniteProblem {
    /// A problem with no switching cost.
    pub fn new(model: Model, horizon: usize, observation_cost: f64) -> Self {
        Self {
            model,
            horizon,
            observation_cost,
            switching_cost: SwitchingCost::default(),
            reward_timing: RewardTiming::default(),
        }
    }

    /// Sets [`switching_cost`](Self::switching_cost).
    #[must_use]
    pub fn with_switching_cost(self, switching_cost: SwitchingCost) -> Self {
        Self { switching_cost, ..self }
    }

    /// Sets [`reward_timing`](Self::reward_timing).
    #[must_use]
    pub fn with_reward_timing(self, reward_timing: RewardTiming) -> Self {
        Self { reward_timing, ..self }
    }

    /// Checks the problem and solves it by backward recursion.
    pub fn solve(&self) -> Result<FiniteSolution> {
        let model = &self.model;
        let horizon = self.horizon as f64;
        let width = model.states().len() * model.actions().len();
        check_amount("observationCost", self.observation_cost)?;
        require!(self.horizon >= 1, "horizon", "horizon must be at least 1.");
        limits::check_size("horizon", "horizon × actions × states", horizon * width as f64, POLICY_ENTRIES)?;
        let stored: usize = model.transitions.iter().map(|matrix| matrix.stored().max(LEAST_PRODUCT)).sum();
        limits::check_size(
            "horizon",
            "horizon² × stored transition entries",
            horizon * horizon * stored as f64,
            WORK,
        )?;
        let switching = self.switching_cost.check_table(model.actions().len())?;

        let mut chain = Chain::constant(model.transitions.clone(), self.reward_timing.rewards(model, 1.0)?);
        let mut pass =
            |tolerance| recurse(&mut chain, self.horizon, self.observation_cost, &switching, tolerance);
        // What counts as a tie depends on the size of the values, so a first pass finds that.
        let scale = pass(0.0).value_at.iter().flatten().map(|w| norm(w)).fold(0.0, larger);
        let Stages { value_at, action, wait } = pass(TIE * scale);
        Ok(FiniteSolution {
            states: model.states().to_vec(),
            actions: model.actions().to_vec(),
            value: value_at[0].clone(),
            value_at,
            action,
            wait,
        })
    }
}
