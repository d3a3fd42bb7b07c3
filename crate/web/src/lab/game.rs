//! The game. A round is a pure function of its seed and its moves, so a link holds all of it.
//!
//! | move | meaning |
//! |---|---|
//! | a digit, or `a(12)` | take that action for a step |
//! | `w` | keep the action for a step |
//! | `w(30)`, or `a(12,30)` | the same for that many steps, or until another state shows itself |
//! | `l` | look |
//!
//! A move that the problem's rules forbid is skipped.

use super::run::{Player, Run};
use super::world::{World, mean};
use obscost::typescript::Declared;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Declared)]
#[serde(rename_all = "lowercase")]
pub enum Turn {
    /// The state has just been seen: choose an action.
    Choose,
    /// Go on, or look.
    Decide,
    /// The longest wait has passed: look.
    Look,
    Over,
}

#[derive(Debug, Serialize, Declared)]
pub struct Round {
    pub turn: Turn,
    /// The player's belief at each time so far.
    pub beliefs: Vec<Vec<f64>>,
    /// The belief after the last step, before the news that no state had shown itself.
    pub prior: Vec<f64>,
    pub player: Run,
    /// The player's score so far, with each reward replaced by its mean under the belief.
    pub believed: f64,
}

/// Each move's symbol, and the numbers in brackets after it.
fn parse_moves(moves: &str) -> impl Iterator<Item = (char, Vec<usize>)> {
    moves.split_inclusive(')').flat_map(|part| {
        let (symbols, list) = part.split_once('(').unwrap_or((part, ""));
        let numbers = move || list.split([',', ')']).filter_map(|number| number.parse().ok()).collect();
        symbols
            .char_indices()
            .map(move |(at, symbol)| (symbol, if at + 1 == symbols.len() { numbers() } else { Vec::new() }))
    })
}

/// Plays `moves` in a game that ends at time `end`, or sooner in a state where play is over.
pub fn play(world: &World, seed: u32, end: usize, moves: &str) -> Round {
    let turn = |player: &Player| match player.waited() {
        _ if player.has_finished(end) => Turn::Over,
        0 => Turn::Choose,
        waited if Some(waited) == world.setup.max_wait => Turn::Look,
        _ => Turn::Decide,
    };
    let mut player = Player::new(world, seed, 0);
    let mut beliefs = vec![world.point_mass(player.state())];
    let mut prior = beliefs[0].clone();
    let mut surprise = 0.0;
    for (symbol, numbers) in parse_moves(moves) {
        let steps = numbers.get(usize::from(symbol == 'a')).copied().unwrap_or(1);
        let chosen = if symbol == 'a' {
            numbers.first().copied()
        } else {
            symbol.to_digit(10).map(|digit| digit as usize)
        };
        let action = match (turn(&player), symbol, chosen) {
            (Turn::Decide | Turn::Look, 'l', _) if world.setup.problem.observation_cost.is_finite() => {
                player.look();
                beliefs[player.time()] = world.point_mass(player.state());
                continue;
            }
            (Turn::Decide, 'w', _) => player.run.held_at(player.time()),
            (Turn::Choose, _, Some(action)) => action,
            (Turn::Decide, _, Some(action)) if !world.holds_action() => action,
            _ => continue,
        };
        let Some(rewards) = world.sure_rewards.get(action) else { continue };
        for _ in 0..steps {
            let belief = &beliefs[player.time()];
            let known = (player.waited() == 0).then(|| player.state());
            let weight = player.weight;
            surprise += weight * (rewards[player.state()] - mean(belief, rewards));
            let mut belief = world.propagate(belief, action);
            player.act(action);
            prior.clone_from(&belief);
            world.condition_on_nothing(&mut belief, action);
            beliefs.push(if player.waited() == 0 { world.point_mass(player.state()) } else { belief });
            surprise +=
                weight * (world.prizes[player.state()] - mean(&beliefs[player.time()], &world.prizes));
            match turn(&player) {
                Turn::Decide => {}
                Turn::Choose if known == Some(player.state()) => {}
                _ => break,
            }
        }
    }
    Round { turn: turn(&player), beliefs, prior, believed: player.run.score - surprise, player: player.run }
}
