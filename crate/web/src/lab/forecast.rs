//! Where the state may go under a list of actions, with no look.

use super::world::World;
use obscost::typescript::Declared;
use serde::Serialize;

#[derive(Debug, Serialize, Declared)]
pub struct Forecast {
    /// `unseen[n][x]`: the chance of being in state `x` after `n` steps, with nothing having shown itself.
    pub unseen: Vec<Vec<f64>>,
    /// The chance that each state is the first to show itself, at some step.
    pub shown: Vec<f64>,
}

pub fn forecast(world: &World, actions: &[usize]) -> Forecast {
    let mut unseen = vec![world.point_mass(world.setup.start)];
    let mut shown = vec![0.0; world.ends.len()];
    for (step, &action) in actions.iter().enumerate() {
        let mut next = world.propagate(&unseen[step], action);
        for (y, reveals) in world.reveals[action].iter().enumerate() {
            shown[y] += next[y] * reveals;
            next[y] *= 1.0 - reveals;
        }
        unseen.push(next);
    }
    Forecast { unseen, shown }
}
