//! Exports that run the hidden chain under a lesson's own rule, and forecast it.

use crate::teach::hidden::{self, Choice, HiddenRun};
use crate::teach::learner;
use js_sys::{Array, Function};
use obscost::{Beta, Model, Result};
use obscost_derive::export;
use wasm_bindgen::{JsCast, JsValue};

declare!(HiddenRun);

/// One seeded run. At the start and at each look, `choose` gives the action and the wait, which is 0 for never.
#[export]
fn hidden_run(
    model: Model,
    start: usize,
    seed: u32,
    steps: usize,
    #[js(ts = "(time: number, state: number) => [action: number, wait: number]")] choose: &Function,
) -> Result<HiddenRun> {
    hidden::run(&model, start, seed, steps, |time, state| {
        let pair = choose.call2(&JsValue::UNDEFINED, &time.into(), &state.into());
        let pair = pair.map_or_else(|_| Array::new(), Array::unchecked_from_js);
        // A rule that throws gives an action that no model has, which is refused.
        let whole = |index| pair.get(index).as_f64().map_or(usize::MAX, |number| number as usize);
        Choice { action: whole(0), wait: whole(1) }
    })
}

/// For each function of the state, its mean `0..=steps` steps after seeing `state` and choosing `action`.
#[export]
fn forecast(
    model: Model,
    action: usize,
    state: usize,
    steps: usize,
    #[js(ts = "number[][]")] functions: Vec<Vec<f64>>,
) -> Result<Vec<Vec<f64>>> {
    hidden::forecast(&model, action, state, steps, &functions)
}

/// The chance under the belief Beta(α, β) that 0, 1, … of some unseen pushes worked.
#[export]
fn unseen_successes(alpha: f64, beta: f64, pushes: usize) -> Vec<f64> {
    learner::unseen_successes(Beta { alpha, beta }, pushes)
}
