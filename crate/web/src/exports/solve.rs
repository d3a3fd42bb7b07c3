//! Exports for known dynamics.

use super::value::{Made, Thrown};
use js_sys::{Float64Array, Uint8Array};
use obscost::{FiniteProblem, FiniteSolution, Hiv, Labels, Method, ModelSpec, NewtonStep, Problem};
use obscost::{RewardTiming, Solution, SwitchingCost};
use obscost_derive::export;
use std::mem::take;

declare!(ModelSpec, Hiv, Labels, SwitchingCost, Method, RewardTiming);
declare!(Problem, Solution, NewtonStep, FiniteProblem, FiniteSolution);

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const WITHOUT_TABLES: &str = r#"/** Solves a discounted problem, and leaves out the tables. */
export function solve(problem: WithFormulas<Problem> & { tables: false }): Omit<Solution, "values" | "looks">;"#;

/// Solves a discounted problem.
#[export]
fn solve(problem: Problem) -> Result<Made<Solution>, Thrown> {
    let mut solution = problem.solve()?;
    if !problem.tables {
        return Made::with(&solution, &[]);
    }
    let values = Float64Array::from(&take(&mut solution.values)[..]);
    let looks = Uint8Array::from(&take(&mut solution.looks)[..]);
    Made::with(&solution, &[("values", values.into()), ("looks", looks.into())])
}

/// Solves a problem that ends at a known time.
#[export]
fn solve_finite(problem: FiniteProblem) -> obscost::Result<FiniteSolution> {
    problem.solve()
}
