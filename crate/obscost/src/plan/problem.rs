//! The problem with plans, as a caller states it.

use super::reveals::{read_chances, read_costs};
use super::rule::{self, Plan};
use super::solution::{PlanSearch, PlanSolution, PlanValue};
use crate::error::{Error, Result, require, shown};
use crate::input::{Content, Field, Input, Node};
use crate::limits;
use crate::model::Model;
use crate::remark::Kind;
use crate::solve::{Problem, RewardTiming, SwitchingCost};
use obscost_solvers::plan::{self, MOST_STEPS, Search, Terms};
use serde::{Serialize, Serializer};

/// The most work that can be asked for. It takes minutes.
const MOST_WORK: f64 = 1e11;

/// A discounted problem in which the action may change between looks.
///
/// ```
/// use obscost::{Model, Plan, PlanProblem};
///
/// let problem = PlanProblem::new(Model::walk(0.75, 10)?, 0.95, 0.25);
/// let best = problem.solve()?;
/// assert!(best.converged && best.plan[0][10].actions.contains(&1)); // at the origin, push to and fro
///
/// let never = vec![vec![Plan::repeating(&[], &[0, 1]); 21]; 2];
/// assert!(problem.evaluate(&never)?.value[0][10] < best.value[0][10]);
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanProblem {
    /// The dynamics and rewards.
    pub model: Model,
    /// γ for one step, strictly between 0 and 1.
    pub discount: f64,
    /// The price `c` of a look. If no look is on offer it is infinite, which JSON and JavaScript write as "none".
    #[js(with = read_price)]
    #[serde(serialize_with = "serialize_price")]
    pub observation_cost: f64,
    /// The price of changing the action, at a look or between two. Default 0.
    #[js(default)]
    pub switching_cost: SwitchingCost,
    /// When rewards arrive: by default, at the start of their step.
    #[js(default)]
    pub reward_timing: RewardTiming,
    /// The wanted error bound, as a share of the largest absolute value. Default 1e-6.
    #[js(default = Self::TOLERANCE)]
    pub tolerance: f64,
    /// About how many multiplications the search may take, up to 1e11. The default, 4e9, is a few seconds.
    #[js(default = Self::WORK_LIMIT)]
    pub work_limit: f64,
    /// If given, only plans that look after exactly this many steps are allowed.
    pub interval: Option<usize>,
    /// The indices of the states that show themselves: after each step such a state is seen at no charge, and
    /// its own plan begins. By default there are none.
    #[js(default, most = limits::STATES)]
    pub visible: Vec<usize>,
    /// `reveals[a][y]`, the chance that state `y` shows itself when a step under action `a` has ended there. It is
    /// always 1 for a visible state, and by default 0 for the others.
    #[js(with = |table| read_chances(table, record, &model))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reveals: Option<Vec<Vec<f64>>>,
    /// For each action, the price of confirming. It is paid whenever the action reveals a state that is not visible,
    /// at the moment when a look would be paid. Default 0.
    #[js(with = |row| read_costs(row, record, &model))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reveal_cost: Option<Vec<f64>>,
}

/// The price of a look that is not on offer.
const NO_LOOK: &str = "none";

fn read_price<N: Node>(field: &Field<N>) -> Result<f64> {
    match field.node.content() {
        Content::Text(text) if text == NO_LOOK => Ok(f64::INFINITY),
        _ => field.number().map_err(|_| field.expected("a number or “none”")),
    }
}

fn serialize_price<S: Serializer>(price: &f64, target: S) -> std::result::Result<S::Ok, S::Error> {
    if *price == f64::INFINITY { target.serialize_str(NO_LOOK) } else { target.serialize_f64(*price) }
}

impl PlanProblem {
    const TOLERANCE: f64 = 1e-6;
    const WORK_LIMIT: f64 = 4e9;

    /// A problem with no switching cost.
    pub fn new(model: Model, discount: f64, observation_cost: f64) -> Self {
        Self {
            model,
            discount,
            observation_cost,
            switching_cost: SwitchingCost::default(),
            reward_timing: RewardTiming::default(),
            tolerance: Self::TOLERANCE,
            work_limit: Self::WORK_LIMIT,
            interval: None,
            visible: Vec::new(),
            reveals: None,
            reveal_cost: None,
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

    /// Sets [`tolerance`](Self::tolerance).
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets [`work_limit`](Self::work_limit).
    #[must_use]
    pub fn with_work_limit(self, work_limit: f64) -> Self {
        Self { work_limit, ..self }
    }

    /// Sets [`interval`](Self::interval).
    #[must_use]
    pub fn with_interval(self, interval: usize) -> Self {
        Self { interval: Some(interval), ..self }
    }

    /// Sets [`visible`](Self::visible).
    #[must_use]
    pub fn with_visible(self, visible: Vec<usize>) -> Self {
        Self { visible, ..self }
    }

    /// Sets [`reveals`](Self::reveals).
    #[must_use]
    pub fn with_reveals(self, reveals: Vec<Vec<f64>>) -> Self {
        Self { reveals: Some(reveals), ..self }
    }

    /// Sets [`reveal_cost`](Self::reveal_cost).
    #[must_use]
    pub fn with_reveal_cost(self, reveal_cost: Vec<f64>) -> Self {
        Self { reveal_cost: Some(reveal_cost), ..self }
    }

    /// Checks the problem, and finds the best plans that its work limit allows.
    pub fn solve(&self) -> Result<PlanSolution> {
        Ok(self.search()?.finish())
    }

    /// Checks the problem and starts the search, for a caller who wants to watch or stop it.
    pub fn search(&self) -> Result<PlanSearch> {
        let terms = self.check_terms()?;
        if let Some(interval) = self.interval {
            require!(interval >= 1, "interval", "interval must be at least 1.");
            let what = "interval × actions × states";
            let size = interval as f64 * (terms.actions() * terms.states()) as f64;
            limits::check_size(
                "interval",
                what,
                size,
                (MOST_STEPS / terms.held_actions.div_ceil(10)) as f64,
            )?;
            let work = terms.states() as f64 * terms.run_work(interval, terms.states());
            limits::check_size("interval", "the work of valuing one plan", work, MOST_WORK / 4.0)?;
        }
        Ok(PlanSearch::new(Search::new(terms, self.tolerance, self.work_limit), self.model.clone()))
    }

    /// The exact value of following `plan[held][x]` on seeing `x` while holding `held`.
    pub fn evaluate(&self, plan: &[Vec<Plan>]) -> Result<PlanValue> {
        let mut terms = self.check_terms()?;
        rule::check(plan, terms.actions(), terms.states(), terms.cost.is_finite())?;
        if plan.iter().any(|row| *row != plan[0]) {
            terms.held_actions = terms.actions();
            let what =
                "(actions × states)², the size of the system for plans that depend on the held action,";
            limits::check_entries("plan", what, &[plan.len(), plan[0].len(), plan.len(), plan[0].len()])?;
        }
        let plans = plan[..terms.held_actions].concat().into_iter();
        let plans: Vec<_> =
            plans.map(|Plan { actions, repeat_from }| plan::Plan { actions, repeat_from }).collect();
        let w = plan::evaluate_plans(terms, &plans, 2.0 * MOST_WORK).ok_or_else(|| {
            let message =
                "The plans are too long, or have too many cycles, to value on a model of this size.";
            Error::new("plan", message).of_kind(Kind::Limit)
        })?;
        Ok(PlanValue::new(&self.model, &w))
    }

    fn check_terms(&self) -> Result<Terms> {
        let may_look = self.observation_cost != f64::INFINITY;
        require!(
            may_look || self.interval.is_none(),
            "interval",
            "interval asks for a look at fixed times, but observationCost is “none”, so no look is on offer."
        );
        let price = if may_look { self.observation_cost } else { 0.0 };
        let held = Problem::new(self.model.clone(), self.discount, price, 1)
            .with_switching_cost(self.switching_cost.clone())
            .with_reward_timing(self.reward_timing);
        let switching = held.check_terms()?.switching;
        require!(
            self.tolerance > 0.0 && self.tolerance <= 1.0,
            "tolerance",
            "tolerance is a share of the largest value, above 0 and at most 1, but is {}.",
            shown(self.tolerance)
        );
        require!(
            (0.0..=MOST_WORK).contains(&self.work_limit),
            "workLimit",
            "workLimit must be from 0 to {MOST_WORK:e}, but is {}.",
            shown(self.work_limit)
        );
        let reveals = self.list_reveals()?;
        let mut rewards = held.time_rewards()?;
        self.charge_confirmations(&mut rewards);
        Ok(Terms {
            reveals,
            transitions: self.model.transitions.clone(),
            rewards,
            held_actions: if switching.iter().any(|&cost| cost > 0.0) {
                self.model.actions().len()
            } else {
                1
            },
            switching,
            discount: self.discount,
            cost: self.observation_cost,
            interval: self.interval,
        })
    }
}
