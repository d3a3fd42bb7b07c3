//! What a search has found, at its end or on the way.

use super::rule::Plan;
use crate::model::Model;
use crate::typescript::Declared;
use obscost_solvers::plan::Search;
use serde::{Deserialize, Serialize};

/// The best plans found, and how good they are proved to be.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanSolution {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// `plan[held][x]`, what to do on seeing `x` while holding `held`.
    pub plan: Vec<Vec<Plan>>,
    /// `value[held][x]`, the exact value of those plans.
    pub value: Vec<Vec<f64>>,
    /// In every state, the optimum is proved to lie between the value and the value plus this.
    pub error_bound: f64,
    /// Whether the bound is within the tolerance. If not, the plans and the bound still hold.
    pub converged: bool,
}

/// What some given plans are worth.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[non_exhaustive]
pub struct PlanValue {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// `value[held][x]`, on seeing `x` while holding `held`.
    pub value: Vec<Vec<f64>>,
}

/// How far a search has got.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanRound {
    /// The share of the work limit that is spent. Most searches end long before it is 1.
    pub progress: f64,
    /// The sequences of actions examined so far.
    pub nodes: usize,
    /// The bound that is proved so far.
    pub error_bound: f64,
}

/// The search for plans, as an iterator over its rounds. It has real plans and a true bound after each.
///
/// ```
/// use obscost::{Model, PlanProblem};
///
/// let mut search = PlanProblem::new(Model::walk(0.75, 10)?, 0.95, 0.25).search()?;
/// search.find(|round| round.error_bound < 1.0);
/// assert!(search.solution().error_bound < 1.0);
/// # Ok::<(), obscost::Error>(())
/// ```
pub struct PlanSearch {
    search: Search,
    model: Model,
}

/// A row for each held action. Without switching costs there is one row of roots, which serves them all.
fn split_by_held_action<T: Clone>(model: &Model, roots: &[T]) -> Vec<Vec<T>> {
    roots.chunks(model.states().len()).cycle().take(model.actions().len()).map(<[T]>::to_vec).collect()
}

impl PlanValue {
    pub(super) fn new(model: &Model, w: &[f64]) -> Self {
        Self {
            states: model.states().to_vec(),
            actions: model.actions().to_vec(),
            value: split_by_held_action(model, w),
        }
    }
}

impl PlanSearch {
    pub(super) fn new(search: Search, model: Model) -> Self {
        Self { search, model }
    }

    /// The plans as they stand.
    pub fn solution(&self) -> PlanSolution {
        let PlanValue { states, actions, value } = PlanValue::new(&self.model, &self.search.w);
        PlanSolution {
            states,
            actions,
            plan: split_by_held_action(
                &self.model,
                &Vec::from_iter(self.search.plans.iter().cloned().map(Plan::from_solver)),
            ),
            value,
            error_bound: self.search.error_bound(),
            converged: self.search.converged(),
        }
    }

    /// Takes the remaining rounds.
    pub fn finish(mut self) -> PlanSolution {
        self.by_ref().for_each(drop);
        self.solution()
    }
}

impl Iterator for PlanSearch {
    type Item = PlanRound;

    fn next(&mut self) -> Option<PlanRound> {
        let search = &mut self.search;
        search.step().then(|| PlanRound {
            progress: search.progress(),
            nodes: search.nodes,
            error_bound: search.error_bound(),
        })
    }
}

impl std::fmt::Debug for PlanSearch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PlanSearch").field("solution", &self.solution()).finish_non_exhaustive()
    }
}
