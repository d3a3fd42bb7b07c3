//! A plan, and the check on a caller's own.

use crate::error::{Result, require};
use crate::input::Input;
use crate::limits;
use obscost_solvers::plan;
use serde::Serialize;

/// What to do from one look to the next.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Plan {
    /// The indices of the actions to take, one for each step. A look follows the last, unless they repeat.
    #[js(ts = "number[]")]
    pub actions: Vec<usize>,
    /// If present, go on from this index for ever, and never look.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeat_from: Option<usize>,
}

impl Plan {
    /// Take `actions`, then look.
    pub fn then_look(actions: Vec<usize>) -> Self {
        Self { actions, repeat_from: None }
    }

    /// Take `once`, then repeat `cycle` for ever. What can join the cycle from the end of `once` does so.
    /// With an empty `cycle`, the plan is refused when it is valued.
    pub fn repeating(once: &[usize], cycle: &[usize]) -> Self {
        Self::from_solver(plan::Plan::repeating(once, cycle))
    }

    pub(super) fn from_solver(plan::Plan { actions, repeat_from }: plan::Plan) -> Self {
        Self { actions, repeat_from }
    }
}

/// Checks that `plan` has a plan for each held action and state, which uses only those actions, and looks only if it may.
pub(super) fn check(plan: &[Vec<Plan>], actions: usize, states: usize, may_look: bool) -> Result<()> {
    require!(
        plan.len() == actions && plan.iter().all(|row| row.len() == states),
        "plan",
        "plan needs a row for each of the {actions} actions that may be held, with a plan for each of the {states} states."
    );
    limits::check_entries(
        "plan",
        "the plans' total length",
        &[plan.iter().flatten().map(|plan| plan.actions.len()).sum()],
    )?;
    for (root, Plan { actions: steps, repeat_from }) in plan.iter().flatten().enumerate() {
        let held = root / states;
        let x = root % states;
        let last = actions - 1;
        require!(!steps.is_empty(), "plan", "plan[{held}][{x}] has no actions, but needs at least one.");
        let highest = steps.iter().max().unwrap_or(&0);
        let from = repeat_from.unwrap_or(0);
        let length = steps.len();
        require!(
            *highest <= last,
            "plan",
            "plan[{held}][{x}] uses action {highest}, but the actions are numbered 0 to {last}."
        );
        require!(
            from < length,
            "plan",
            "plan[{held}][{x}] repeats from index {from}, but has only {length} actions."
        );
        require!(
            may_look || repeat_from.is_some(),
            "plan",
            "plan[{held}][{x}] ends in a look, but observationCost is “none”. Give it a repeatFrom."
        );
    }
    Ok(())
}
