//! Exports for unknown dynamics.

use super::value::{Made, Thrown};
use crate::teach::learner::{self, BayesRun, BayesSample};
use js_sys::{Array, Function, Uint8Array};
use obscost::typescript::Declared;
use obscost::{
    BayesWalkProblem, BayesWalkSolution, BeliefGrid, BeliefNode, BeliefSpace, Beta, Branch, Horizon,
};
use obscost::{Result, UncertainProblem, UncertainSolution, WalkReward};
use obscost_derive::export;
use serde::Serialize;
use std::mem::take;
use wasm_bindgen::JsValue;

declare!(BayesWalkProblem, WalkReward, BayesWalkSolution, BayesRun, BayesSample, BetaCurve);
declare!(UncertainProblem, Horizon, UncertainSolution, BeliefSpace, BeliefNode, Branch, BeliefGrid);

fn report_to(progress: &Function) -> impl FnMut(f64) {
    // Progress is a courtesy, so a failure to report it does not stop the work.
    move |share| drop(progress.call1(&JsValue::UNDEFINED, &share.into()))
}

/// Arrays of arrays of typed arrays. Each time's rows share a buffer, as a buffer is slow to make.
fn policy_to_js(table: &[Vec<Vec<u8>>]) -> JsValue {
    let level = |rows: &Vec<Vec<u8>>| -> Array {
        let all = Uint8Array::from(&rows.concat()[..]);
        let side = rows.len() as u32;
        (0..side).map(|row| all.subarray(row * side, (row + 1) * side)).collect()
    };
    table.iter().map(level).collect::<Array>().into()
}

/// Solves the walk whose drift is unknown, with a Beta prior.
#[export]
fn solve_bayes_walk(problem: BayesWalkProblem) -> std::result::Result<Made<BayesWalkSolution>, Thrown> {
    let mut solution = problem.solve()?;
    let [action, wait] = [&mut solution.action, &mut solution.wait].map(|table| policy_to_js(&take(table)));
    Made::with(&solution, &[("action", action), ("wait", wait)])
}

/// Solves a problem whose dynamics are one of several candidates.
#[export]
fn solve_uncertain(
    #[js(ts = "WithFormulas<UncertainProblem>")] problem: UncertainProblem,
) -> Result<UncertainSolution> {
    problem.solve()
}

/// `solveBayesWalk` with an empty policy, calling `progress` with the share that is done.
#[export]
fn bayes_expectations(
    problem: BayesWalkProblem,
    #[js(ts = "(share: number) => void")] progress: &Function,
) -> Result<BayesWalkSolution> {
    let mut solution = problem.solve_with_progress(&mut report_to(progress))?;
    (solution.action, solution.wait) = Default::default();
    Ok(solution)
}

/// The expected profit up to each time for one who is told θ.
#[export]
fn profit_knowing_theta(problem: BayesWalkProblem) -> Result<Vec<f64>> {
    problem.profit_knowing_theta()
}

/// The regret at each time, against one who is told θ and pays `known_cost` for a look.
#[export]
fn bayes_regret(problem: BayesWalkProblem, known_cost: f64) -> Result<Vec<f64>> {
    learner::regret(problem, known_cost)
}

#[export]
fn bayes_run(
    problem: BayesWalkProblem,
    seed: u32,
    #[js(ts = "(share: number) => void")] progress: &Function,
) -> Result<BayesRun> {
    Ok(learner::run(&problem, &problem.solve_with_progress(&mut report_to(progress))?, seed, 0))
}

#[export]
fn bayes_sample(problem: BayesWalkProblem, seed: u32, runs: u32) -> Result<BayesSample> {
    Ok(learner::sample(&problem, &problem.solve()?, seed, runs))
}

#[derive(Serialize, Declared)]
struct BetaCurve {
    /// At each of the points.
    density: Vec<f64>,
    /// Of the 95% region, in pairs.
    ends: Vec<f64>,
    width: f64,
}

#[export]
fn beta_curve(alpha: f64, beta: f64, points: Vec<f64>) -> BetaCurve {
    let belief = Beta { alpha, beta };
    let region = belief.region();
    let ends =
        if region.split { vec![0.0, region.low, region.high, 1.0] } else { vec![region.low, region.high] };
    BetaCurve { density: points.iter().map(|&x| belief.density(x)).collect(), ends, width: region.width() }
}

/// The chance under the belief Beta(α, β) that 0, 1, … of some unseen pushes worked.
#[export]
fn unseen_successes(alpha: f64, beta: f64, pushes: usize) -> Vec<f64> {
    learner::unseen_successes(Beta { alpha, beta }, pushes)
}
