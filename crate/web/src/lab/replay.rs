//! Marks a game: each stretch from one sight of the state to the next, by what it loses on average against best play.
//!
//! A stretch that the end of the game cut short, or a state that showed itself, is given the best ending that it
//! could have had. So only the moves that were made are marked.

use super::policy::{Policy, action_at};
use super::run::{Player, Run};
use super::stretch::Stretch;
use super::world::{World, mean};
use obscost::typescript::Declared;
use obscost::{Labels, ModelSpec, Plan, Result};
use serde::Serialize;

/// For the search for one stretch's best ending: a tenth of a second or so, where it cannot be proved sooner.
const WORK_LIMIT: f64 = 2e8;

#[derive(Debug, Serialize, Declared)]
pub struct StretchLoss {
    pub from: usize,
    pub to: usize,
    /// In the money of time `from`.
    pub loss: f64,
    /// How much less the loss may be, if the search for the best ending was cut short.
    pub gap: f64,
    /// What best play would have done.
    pub advice: Plan,
}

#[derive(Debug, Serialize, Declared)]
pub struct Replay {
    /// Best play, on the same luck.
    pub best: Run,
    /// Its mean score over all luck, and all time.
    pub value: f64,
    pub marks: Vec<StretchLoss>,
}

/// The worth of the stretch, if its action is kept until the best time to look.
fn finish_held(world: &World, mut stretch: Stretch, from: usize) -> f64 {
    let last = world.setup.horizon.or(world.setup.max_wait.map(|wait| from + wait)).unwrap_or(stretch.time);
    let mut best = stretch.worth(stretch.look());
    while stretch.time < last {
        stretch.step(stretch.held);
        best = best.max(stretch.worth(stretch.look()));
    }
    best
}

/// The value of going on from the stretch's belief, and its error bound. The belief is solved for as one more state.
fn finish_planned(world: &World, stretch: &Stretch) -> Result<(f64, f64)> {
    let states = stretch.belief.len();
    let beliefs: Vec<_> = (0..states).map(|x| world.point_mass(x)).chain([stretch.belief.clone()]).collect();
    let matrix = |a| beliefs.iter().map(|belief| [world.propagate(belief, a), vec![0.0]].concat()).collect();
    let spec = ModelSpec::Matrices {
        transitions: (0..world.rewards.len()).map(matrix).collect(),
        rewards: beliefs
            .iter()
            .map(|belief| world.rewards.iter().map(|r| mean(belief, r)).collect())
            .collect(),
        labels: Labels::default(),
    };
    let mut problem = world.setup.problem.clone().with_reward_timing(Default::default());
    problem.model = spec.build()?;
    problem.reveals.iter_mut().flatten().for_each(|row| row.push(0.0));
    let best = problem.with_work_limit(WORK_LIMIT).solve()?;
    Ok((best.value[stretch.held][states], if best.converged { 0.0 } else { best.error_bound }))
}

fn mark_stretch(world: &World, policy: &Policy, run: &Run, from: usize, to: usize) -> Result<StretchLoss> {
    let held = run.held_at(from);
    let state = run.path[from];
    let value = policy.at(from).value[held][state];
    let advice = policy.at(from).plan[held][state].clone();
    let actions = &run.actions[from..to];
    let mut stretch = Stretch::new(world, policy, from, held, state);
    actions.iter().for_each(|&action| stretch.step(action));

    let mut worth = stretch.worth(stretch.look());
    let mut gap = 0.0;
    if !run.looks.contains(&to) && stretch.weight > 0.0 {
        if actions.iter().enumerate().all(|(step, &action)| action_at(&advice, step) == Some(action)) {
            worth = value;
        } else if world.holds_action() {
            worth = finish_held(world, stretch, from);
        } else {
            let (rest, bound) = finish_planned(world, &stretch)?;
            worth = worth.max(stretch.worth(rest));
            gap = stretch.weight * bound;
        }
    }
    Ok(StretchLoss { from, to, loss: value - worth, gap, advice })
}

/// Marks `run`, which was played on `seed`, and plays the best policy until time `end`.
pub fn replay(world: &World, policy: &Policy, run: &Run, seed: u32, end: usize) -> Result<Replay> {
    let ends = run.sights.iter().skip(1).copied().chain([run.actions.len()]);
    let stretches = run.sights.iter().zip(ends).filter(|&(&from, to)| from < to);
    Ok(Replay {
        best: Player::new(world, seed, 0).follow(policy, end).run,
        value: policy.at(0).value[0][world.setup.start],
        marks: stretches
            .map(|(&from, to)| mark_stretch(world, policy, run, from, to))
            .collect::<Result<_>>()?,
    })
}
