//! Exports for known dynamics.

use super::value::{Made, Thrown, labels_to_js, numbers_to_js};
use js_sys::{Array, Float64Array, Uint8Array};
use obscost::{FiniteProblem, FiniteSolution, Hiv, Labels, Method, ModelSpec, NewtonStep, Problem};
use obscost::{
    Grid, Iterates, IteratesProblem, IterationMethod, Quantity, RewardTiming, Solution, SwitchingCost,
};
use obscost_derive::export;
use std::mem::take;
use wasm_bindgen::JsValue;

declare!(ModelSpec, Grid, Quantity, Hiv, Labels, SwitchingCost, Method, RewardTiming);
declare!(Problem, Solution, NewtonStep, FiniteProblem, FiniteSolution);
declare!(IteratesProblem, IterationMethod, Iterates);

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const MODEL_EXTRAS: &str = r#"/** What a model of matrices or of rates may have besides its tables. */
export interface ModelExtras {
  /** The names that formulas may use. */
  parameters?: ModelParameters;
  /** `places[x]` is the `[column, row]` at which state `x` is drawn on a map, counted from 0 at the top left. */
  places?: readonly (readonly number[])[];
}"#;

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const WITHOUT_TABLES: &str = r#"/** Solves a discounted problem, and leaves out the tables. */
export function solve(problem: WithFormulas<Problem> & { tables: false }): Omit<Solution, "values" | "looks">;"#;

/// Solves a discounted problem.
#[export]
fn solve(#[js(ts = "WithFormulas<Problem>")] problem: Problem) -> Result<Made<Solution>, Thrown> {
    let mut solution = problem.solve()?;
    let mut tables = vec![
        ("states", labels_to_js(&take(&mut solution.states))),
        ("value", rows_to_js(take(&mut solution.value), |value| value)),
        ("action", rows_to_js(take(&mut solution.action), |action| action as f64)),
        ("wait", rows_to_js(take(&mut solution.wait), |wait| wait as f64)),
    ];
    if problem.tables {
        tables.push(("values", Float64Array::from(&take(&mut solution.values)[..]).into()));
        tables.push(("looks", Uint8Array::from(&take(&mut solution.looks)[..]).into()));
    }
    Made::with(&solution, &tables)
}

fn rows_to_js<T>(rows: Vec<Vec<T>>, number: impl Fn(T) -> f64) -> JsValue {
    let row = |row: Vec<T>| numbers_to_js(&row.into_iter().map(&number).collect::<Vec<_>>());
    rows.into_iter().map(row).collect::<Array>().into()
}

/// Solves a problem that ends at a known time.
#[export]
fn solve_finite(
    #[js(ts = "WithFormulas<FiniteProblem>")] problem: FiniteProblem,
) -> obscost::Result<FiniteSolution> {
    problem.solve()
}

/// Lists the tables that value iteration, policy iteration or Newton's method computes on a discounted problem.
#[export]
fn iterates(
    #[js(ts = "WithFormulas<IteratesProblem>")] problem: IteratesProblem,
) -> Result<Made<Iterates>, Thrown> {
    let mut iterates = problem.solve()?;
    let tables: Array =
        take(&mut iterates.values).into_iter().map(|table| Float64Array::from(&table[..])).collect();
    Made::with(&iterates, &[("values", tables.into())])
}

/// `r[a][x]` as it enters the equations, once `rewardTiming` is applied. The discount may be 1.
#[export]
fn step_rewards(problem: Problem) -> obscost::Result<Vec<Vec<f64>>> {
    problem.reward_timing.rewards(&problem.model, problem.discount)
}
