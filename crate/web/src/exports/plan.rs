//! Exports for plans between looks.

use super::value::{Reply, Thrown, read, to_js};
use obscost::input::{Field, Input, Node};
use obscost::typescript::Declared;
use obscost::{Plan, PlanProblem, PlanRound, PlanSearch, PlanSolution, PlanValue, Result, limits};
use obscost_derive::export;
use serde::Serialize;
use wasm_bindgen::prelude::*;

declare!(Plan, PlanProblem, PlanSolution, PlanRound, GivenPlans, PlanValue, Reveals);

/// A problem, and the plans to value in it.
#[derive(Input)]
struct GivenPlans {
    #[js(flatten)]
    problem: PlanProblem,
    /// `plan[held][x]`, what to do on seeing `x` while holding `held`.
    #[js(with = read_plans)]
    plan: Vec<Vec<Plan>>,
}

/// Their total length is checked before each is copied. However deep a fault lies, its field is `plan`.
fn read_plans<N: Node>(field: &Field<N>) -> Result<Vec<Vec<Plan>>> {
    let mut room = limits::ENTRIES;
    let mut plan = |item: &Field<N>| {
        room = room.checked_sub(item.get("actions").length().unwrap_or(0)).ok_or_else(|| {
            field.expected(&format!("plans with at most {} actions together", limits::ENTRIES))
        })?;
        Plan::read(item)
    };
    field.list(limits::ACTIONS, |row| row.list(limits::STATES, &mut plan)).map_err(|mut error| {
        error.field = field.name().into();
        error
    })
}

/// Finds the best plans between looks, and proves how good they are.
#[export]
fn solve_plans(#[js(ts = "WithFormulas<PlanProblem>")] problem: PlanProblem) -> Result<PlanSolution> {
    problem.solve()
}

/// The exact value of given plans.
#[export]
fn evaluate_plans(#[js(ts = "WithFormulas<GivenPlans>")] problem: GivenPlans) -> Result<PlanValue> {
    problem.problem.evaluate(&problem.plan)
}

/// A problem's tests, in numbers.
#[derive(Serialize, Declared)]
#[serde(rename_all = "camelCase")]
struct Reveals {
    #[serde(skip_serializing_if = "Option::is_none")]
    reveals: Option<Vec<Vec<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reveal_cost: Option<Vec<f64>>,
}

/// Checks a problem's `reveals` and `revealCost`, and evaluates their formulas in the parameters of its model.
#[export]
fn evaluate_reveals(#[js(ts = "WithFormulas<PlanProblem>")] problem: PlanProblem) -> Reveals {
    Reveals { reveals: problem.reveals, reveal_cost: problem.reveal_cost }
}

/// `solvePlans` a round at a time, so that the page can show its progress and stop it.
#[wasm_bindgen]
pub struct PlanRun(PlanSearch);

#[wasm_bindgen]
impl PlanRun {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "WithFormulas<PlanProblem>")] problem: JsValue,
    ) -> std::result::Result<Self, Thrown> {
        Ok(Self(read(problem, "problem", PlanProblem::read)?.search()?))
    }

    /// Takes a round, or returns `undefined` once the search has ended.
    #[wasm_bindgen(unchecked_return_type = "PlanRound | undefined")]
    pub fn step(&mut self) -> Reply {
        to_js(&self.0.next())
    }

    /// The plans as they stand.
    #[wasm_bindgen(unchecked_return_type = "PlanSolution")]
    pub fn solution(&self) -> Reply {
        to_js(&self.0.solution())
    }
}
