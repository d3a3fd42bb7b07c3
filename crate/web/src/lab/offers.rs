//! What looking now and going on are each worth, at each step along the advice.

use super::policy::{Policy, action_at};
use super::run::STEPS;
use super::stretch::Stretch;
use super::world::World;
use obscost::typescript::Declared;
use serde::Serialize;

/// With no longest wait, the best later look is sought this many times as far as the offers are shown.
const REACH: usize = 4;
/// An offer is a difference divided by the stretch's weight, and below this weight it would be mostly rounding.
const LEAST_WEIGHT: f64 = 1e-7;

/// From step 0, the moment after a look. Past its own look, the advice keeps its last action.
#[derive(Debug, Serialize, Declared)]
pub struct Offers {
    pub look: Vec<f64>,
    /// At least one more step, and then the look when it is best. It is NaN where a look is forced.
    pub onward: Vec<f64>,
}

pub fn offers(world: &World, policy: &Policy, steps: usize) -> Offers {
    let start = world.setup.start;
    let plan = &policy.at(0).plan[0][start];
    let last = world.setup.horizon.or(world.setup.max_wait).unwrap_or(STEPS.min(REACH * steps));
    let mut stretch = Stretch::new(world, policy, 0, 0, start);
    let mut course = vec![(stretch.look(), stretch.earned, stretch.weight)];
    for step in 0..last {
        stretch.step(action_at(plan, step).unwrap_or(stretch.held));
        course.push((stretch.look(), stretch.earned, stretch.weight));
    }

    let mut best = plan.repeat_from.map_or(f64::NAN, |_| policy.at(0).value[0][start]);
    let mut found = Vec::new();
    for (step, &(look, earned, weight)) in course.iter().enumerate().rev() {
        if step <= steps && weight > LEAST_WEIGHT {
            found.push((look, (best - earned) / weight));
        }
        best = best.max(earned + weight * look);
    }
    let (look, onward) = found.into_iter().rev().unzip();
    Offers { look, onward }
}
