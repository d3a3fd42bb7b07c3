//! Exports for unknown dynamics.

use super::{Reply, read, set, to_js};
use crate::input;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

/// Arrays of arrays of typed arrays. Each time's rows share a buffer, as a buffer is slow to make.
fn policy_to_js(table: &[Vec<Vec<u8>>]) -> Array {
    let level = |rows: &Vec<Vec<u8>>| -> Array {
        let (all, side) = (Uint8Array::from(&rows.concat()[..]), rows.len() as u32);
        (0..side).map(|row| all.subarray(row * side, (row + 1) * side)).collect()
    };
    table.iter().map(level).collect()
}

#[wasm_bindgen(js_name = solveBayesWalk)]
pub fn solve_bayes_walk(problem: JsValue) -> Reply {
    let solution = read(problem, |input, _| input::bayes_walk(input))?.solve()?;
    let reply = to_js(&solution)?;
    set(&reply, "action", &policy_to_js(&solution.action));
    set(&reply, "wait", &policy_to_js(&solution.wait));
    Ok(reply)
}

#[wasm_bindgen(js_name = solveUncertain)]
pub fn solve_uncertain(problem: JsValue) -> Reply {
    to_js(&read(problem, input::uncertain)?.solve()?)
}
