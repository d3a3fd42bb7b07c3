//! The discounted problem (§2.2) as a caller states it.

use super::newton::Newton;
use super::schedule;
use super::solution::Solution;
use super::switching::SwitchingCost;
use crate::check::{check_amount, check_discount, check_positive};
use crate::error::{Error, Result, require};
use crate::input::{Field, Input, Node};
use crate::limits;
use crate::model::Model;
use obscost_solvers::solve::{Chain, Schedule, System, Terms, exact};
use serde::Serialize;

/// How a discounted problem is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Method {
    /// Policy iteration over (action, wait).
    #[default]
    Exact,
    /// The paper's penalty scheme with semismooth Newton. Its error falls like `1/ρ`.
    Penalty,
}

/// When in a step its reward arrives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum RewardTiming {
    /// At once, as in the paper's equations.
    #[default]
    Start,
    /// A step later, as in its Table 4.1: rewards and switching costs are multiplied by the discount.
    End,
    /// Throughout the step. Only for rate models.
    Continuous,
}

/// A discounted problem.
///
/// ```
/// use obscost::{Method, Model, Problem, RewardTiming};
///
/// let problem = Problem::new(Model::walk(0.75, 50)?, 0.99, 0.25, 500)
///     .with_method(Method::Penalty)
///     .with_reward_timing(RewardTiming::End);
/// assert_eq!(problem.solve()?.iterations, 6); // as in the paper's Table 4.1
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Problem {
    /// The dynamics and rewards.
    pub model: Model,
    /// γ for one step, strictly between 0 and 1.
    pub discount: f64,
    /// The price `c` of a look.
    pub observation_cost: f64,
    /// The wait `N` after which a look is forced.
    pub max_wait: usize,
    /// The price of changing the action, or the schedule. Default 0.
    #[js(default)]
    pub switching_cost: SwitchingCost,
    /// By default, the exact one.
    #[js(default)]
    pub method: Method,
    /// ρ, for the penalty method. Default 1000.
    #[js(default = Self::DEFAULT_PENALTY)]
    pub penalty: f64,
    /// When rewards arrive: by default, at the start of their step.
    #[js(default)]
    pub reward_timing: RewardTiming,
    /// Indices of states in which nobody looks again. Each must be absorbing, with one reward for all actions.
    #[js(default, most = limits::STATES)]
    pub terminal: Vec<usize>,
    /// Lists of action indices to choose among in place of constant actions. The last entry of each repeats.
    #[js(with = read_schedules)]
    pub schedules: Option<Vec<Vec<usize>>>,
    /// Whether the solution is to have `values` and `looks`. The rest comes sooner without them. Default true.
    #[js(default = true)]
    pub tables: bool,
}

/// Their total length is checked before any is copied.
fn read_schedules<N: Node>(field: &Field<N>) -> Result<Vec<Vec<usize>>> {
    let total = field.list(limits::ACTIONS, Field::length)?.into_iter().fold(0, usize::saturating_add);
    limits::check_entries("schedules", "the schedules' total length", &[total])?;
    Input::read(field)
}

impl Problem {
    pub(crate) const DEFAULT_PENALTY: f64 = 1000.0;

    /// A problem with constant actions, no switching cost and no terminal state, for the exact method.
    pub fn new(model: Model, discount: f64, observation_cost: f64, max_wait: usize) -> Self {
        Self {
            model,
            discount,
            observation_cost,
            max_wait,
            switching_cost: SwitchingCost::default(),
            method: Method::default(),
            penalty: Self::DEFAULT_PENALTY,
            reward_timing: RewardTiming::default(),
            terminal: Vec::new(),
            schedules: None,
            tables: true,
        }
    }

    /// Sets [`switching_cost`](Self::switching_cost).
    #[must_use]
    pub fn with_switching_cost(self, switching_cost: SwitchingCost) -> Self {
        Self { switching_cost, ..self }
    }

    /// Sets [`method`](Self::method).
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets [`penalty`](Self::penalty).
    #[must_use]
    pub fn with_penalty(self, penalty: f64) -> Self {
        Self { penalty, ..self }
    }

    /// Sets [`reward_timing`](Self::reward_timing).
    #[must_use]
    pub fn with_reward_timing(self, reward_timing: RewardTiming) -> Self {
        Self { reward_timing, ..self }
    }

    /// Sets [`terminal`](Self::terminal).
    #[must_use]
    pub fn with_terminal(self, terminal: Vec<usize>) -> Self {
        Self { terminal, ..self }
    }

    /// Sets [`schedules`](Self::schedules).
    #[must_use]
    pub fn with_schedules(self, schedules: Vec<Vec<usize>>) -> Self {
        Self { schedules: Some(schedules), ..self }
    }

    /// Sets [`tables`](Self::tables).
    #[must_use]
    pub fn with_tables(self, tables: bool) -> Self {
        Self { tables, ..self }
    }

    /// Checks the problem and solves it.
    pub fn solve(&self) -> Result<Solution> {
        match self.method {
            Method::Penalty => Ok(self.newton()?.finish()),
            Method::Exact => {
                let optimum = exact::solve(self.build_system()?, self.tables);
                Ok(Solution::new(optimum, self.model.states().to_vec(), self.label_choices()))
            }
        }
    }

    /// Checks the problem and starts the penalty method, for a caller who wants to watch its steps.
    pub fn newton(&self) -> Result<Newton> {
        let method = obscost_solvers::solve::Newton::new(self.build_system()?, self.penalty, self.tables);
        Ok(Newton::new(method, self.model.states().to_vec(), self.label_choices()))
    }

    pub(super) fn label_choices(&self) -> Vec<String> {
        let actions = self.model.actions();
        let labels =
            |lists: &Vec<Vec<usize>>| lists.iter().map(|list| schedule::describe(list, actions)).collect();
        self.schedules.as_ref().map_or_else(|| actions.to_vec(), labels)
    }

    pub(super) fn build_system(&self) -> Result<System> {
        let terms = self.check_terms()?;
        let transitions = self.model.transitions.clone();
        let rewards = self.time_rewards()?;
        let chain = match &self.schedules {
            None => Chain::constant(transitions, rewards),
            Some(lists) => Chain::new(
                transitions,
                rewards,
                lists.iter().map(|list| Schedule::new(list, self.max_wait)).collect(),
            ),
        };
        Ok(System::new(Box::new(chain), terms))
    }

    /// Checks everything but the timing.
    pub(crate) fn check_terms(&self) -> Result<Terms> {
        check_discount(self.discount)?;
        check_amount("observationCost", self.observation_cost)?;
        check_positive("penalty", self.penalty)?;
        require!(self.max_wait >= 1, "maxWait", "maxWait must be at least 1.");
        let states = self.model.states().len();
        let mut choices = self.model.actions().len();
        if let Some(schedules) = &self.schedules {
            schedule::check(schedules, choices)?;
            choices = schedules.len();
        }
        limits::check_entries("maxWait", "maxWait × actions × states", &[self.max_wait, choices, states])?;
        let mut switching = self.switching_cost.check_table(choices)?;
        if switching.iter().any(|&cost| cost > 0.0) {
            let what = "(actions × states)², the size of the system with switching costs,";
            limits::check_entries("switchingCost", what, &[choices, states, choices, states])?;
        }
        if self.reward_timing == RewardTiming::End {
            switching.iter_mut().for_each(|cost| *cost *= self.discount);
        }
        self.terminal.iter().try_for_each(|&state| self.check_terminal(state))?;
        Ok(Terms {
            discount: self.discount,
            cost: self.observation_cost,
            max_wait: self.max_wait,
            switching,
            terminal: self.terminal.clone(),
        })
    }

    fn check_terminal(&self, state: usize) -> Result<()> {
        let model = &self.model;
        let count = model.states().len();
        require!(
            state < count,
            "terminal",
            "There is no state {state}: they are numbered 0 to {}.",
            count - 1
        );
        let label = &model.states()[state];
        for (a, action) in model.actions().iter().enumerate() {
            require!(
                model.transitions[a].row(state).entries().all(|(y, _)| y == state),
                "terminal",
                "State “{label}” cannot be terminal: it is not absorbing under action “{action}”."
            );
            require!(
                model.reward(a, state) == model.reward(0, state),
                "terminal",
                "State “{label}” cannot be terminal: its reward depends on the action."
            );
        }
        Ok(())
    }

    /// `r[a][x]` as it enters the equations.
    pub(crate) fn time_rewards(&self) -> Result<Vec<Vec<f64>>> {
        self.reward_timing.rewards(&self.model, self.discount)
    }
}

impl RewardTiming {
    /// `r[a][x]`, a step's reward as it counts at the step's start.
    #[doc(hidden)]
    pub fn rewards(self, model: &Model, discount: f64) -> Result<Vec<Vec<f64>>> {
        let message = "Continuous reward timing needs a model in continuous time, of kind “rates” or “hiv”.";
        match self {
            Self::Start => Ok(model.rewards.clone()),
            Self::End => Ok(model.end_rewards(discount)),
            Self::Continuous => model.continuous_rewards(discount).ok_or(Error::new("rewardTiming", message)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Model, Problem};
    use obscost_solvers::solve::cost_of_looks;

    #[test]
    fn truncation_costs_no_more_than_its_bound() {
        let value =
            |n| Problem::new(Model::walk(0.75, 10).unwrap(), 0.9, 2.0, n).solve().unwrap().value.concat();
        let untruncated = value(600);
        for n in [1, 2, 5, 20] {
            for (truncated, free) in value(n).iter().zip(&untruncated) {
                assert!((-1e-12..=cost_of_looks(2.0, 0.9, n) + 1e-12).contains(&(free - truncated)));
            }
        }
    }
}
