//! Exports for the lab.

use crate::lab::forecast::{self, Forecast};
use crate::lab::game::{self, Round, Turn};
use crate::lab::offers::{self, Offers};
use crate::lab::policy::Policy;
use crate::lab::replay::{self, Replay, StretchLoss};
use crate::lab::run::{self, Player, Run, STEPS};
use crate::lab::world::{Rule, Setup, World};
use obscost::{Error, Model, PlanProblem, Result};
use obscost_derive::export;

declare!(Setup, Rule, Run, Round, Turn, Replay, StretchLoss, Offers, Forecast);

/// The belief `n` steps after seeing `state` and choosing `action`, at `n·S + x` for `n` from 0 to `steps`.
#[export]
fn beliefs(model: Model, action: usize, state: usize, steps: usize) -> Result<Vec<f64>> {
    if action >= model.actions().len() {
        return Err(Error::new("action", format!("There is no action {action}.")));
    }
    let problem = PlanProblem::new(model, 1.0, 0.0);
    let world =
        World::new(Setup { problem, start: state, max_wait: None, horizon: None, prizes: None, rule: None })?;
    let beliefs =
        std::iter::successors(Some(world.point_mass(state)), |belief| Some(world.propagate(belief, action)));
    Ok(beliefs.take(steps + 1).flatten().collect())
}

/// Where these actions may take the state from the setup's start.
#[export]
fn forecast(setup: Setup, actions: Vec<usize>) -> Result<Forecast> {
    let world = World::new(setup)?;
    match actions.iter().find(|&&action| action >= world.rewards.len()) {
        Some(action) => Err(Error::new("actions", format!("There is no action {action}."))),
        None => Ok(forecast::forecast(&world, &actions)),
    }
}

/// A game that ends at time `end`, as far as these moves take it.
#[export]
fn play(setup: Setup, seed: u32, end: usize, moves: &str) -> Result<Round> {
    Ok(game::play(&World::new(setup)?, seed, end.min(STEPS), moves))
}

/// The same game marked against the best rule, and that rule's own run.
#[export]
fn replay(setup: Setup, seed: u32, end: usize, moves: &str) -> Result<Replay> {
    let world = World::new(setup)?;
    let end = end.min(STEPS);
    let round = game::play(&world, seed, end, moves);
    replay::replay(&world, &Policy::new(&world)?, &round.player, seed, end)
}

/// A rule's run until time `end`, on the luck of the game with this seed.
#[export]
fn follow(setup: Setup, seed: u32, end: usize) -> Result<Run> {
    let world = World::new(setup)?;
    Ok(Player::new(&world, seed, 0).follow(&Policy::new(&world)?, end.min(STEPS)).run)
}

/// The whole scores of that run and of those after it.
#[export]
fn scores(setup: Setup, seed: u32, runs: u32) -> Result<Vec<f64>> {
    let world = World::new(setup)?;
    Ok(run::scores(&world, &Policy::new(&world)?, seed, runs))
}

#[export]
fn offers(setup: Setup, steps: usize) -> Result<Offers> {
    let world = World::new(setup)?;
    Ok(offers::offers(&world, &Policy::new(&world)?, steps))
}
