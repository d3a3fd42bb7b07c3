//! The hidden chain between looks: one seeded run of it, and what to expect of it.

use obscost::typescript::Declared;
use obscost::{Error, Model, Result};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;
use serde::Serialize;

#[derive(Debug, Serialize, Declared)]
pub struct HiddenRun {
    /// The state at each time `0..=steps`.
    pub path: Vec<usize>,
    /// The times of the paid looks.
    pub looks: Vec<usize>,
}

/// What is chosen at a look.
pub struct Choice {
    pub action: usize,
    /// The steps to the next look; 0 for never.
    pub wait: usize,
}

fn check(field: &str, index: usize, labels: &[String]) -> Result<()> {
    if index < labels.len() {
        Ok(())
    } else {
        Err(Error::new(field, format!("There is no {field} {index}.")))
    }
}

/// The states that can follow, with their chances.
fn successors(model: &Model, action: usize, state: usize) -> Vec<(usize, f64)> {
    model.transition(action, state).into_iter().enumerate().filter(|&(_, chance)| chance > 0.0).collect()
}

/// Runs the chain, asking `choose(time, state)` at the start and at each look. Each step takes one random number,
/// so all rules meet the same luck.
pub fn run(
    model: &Model,
    start: usize,
    seed: u32,
    steps: usize,
    mut choose: impl FnMut(usize, usize) -> Choice,
) -> Result<HiddenRun> {
    check("state", start, model.states())?;
    let mut random = Pcg32::new(seed.into(), 0);
    let mut run = HiddenRun { path: vec![start], looks: Vec::new() };
    let mut choice = choose(0, start);
    for time in 1..=steps {
        check("action", choice.action, model.actions())?;
        let mut luck = f64::from(random.next_u32()) / 2f64.powi(32);
        let mut state = run.path[time - 1];
        for (next, chance) in successors(model, choice.action, state) {
            state = next;
            luck -= chance;
            if luck < 0.0 {
                break;
            }
        }
        run.path.push(state);
        if time == run.looks.last().unwrap_or(&0) + choice.wait {
            run.looks.push(time);
            choice = choose(time, state);
        }
    }
    Ok(run)
}

/// The mean of each function of the state, `0..=steps` steps after seeing `state` and choosing `action`.
pub fn forecast(
    model: &Model,
    action: usize,
    state: usize,
    steps: usize,
    functions: &[Vec<f64>],
) -> Result<Vec<Vec<f64>>> {
    check("action", action, model.actions())?;
    check("state", state, model.states())?;
    let rows: Vec<_> = (0..model.states().len()).map(|x| successors(model, action, x)).collect();
    let mut belief = vec![0.0; rows.len()];
    belief[state] = 1.0;
    let mut means = vec![Vec::new(); functions.len()];
    for _ in 0..=steps {
        for (means, function) in means.iter_mut().zip(functions) {
            means.push(belief.iter().zip(function).map(|(chance, value)| chance * value).sum());
        }
        let mut next = vec![0.0; rows.len()];
        for (row, held) in rows.iter().zip(belief).filter(|&(_, held)| held > 0.0) {
            row.iter().for_each(|&(y, chance)| next[y] += held * chance);
        }
        belief = next;
    }
    Ok(means)
}
