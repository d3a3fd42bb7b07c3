//! The expected worth of play from one sight of the state to the next, as in `docs/plans.md`.

use super::policy::Policy;
use super::world::{World, mean};

#[derive(Clone)]
pub struct Stretch<'a> {
    world: &'a World,
    /// Gives the value of each state once it is seen.
    policy: &'a Policy,
    pub time: usize,
    pub held: usize,
    /// Given that nothing has shown itself.
    pub belief: Vec<f64>,
    /// The discount so far, times the chance that the stretch goes on.
    pub weight: f64,
    /// Rewards less switching costs so far, with the value of whatever has ended the stretch.
    pub earned: f64,
}

impl<'a> Stretch<'a> {
    pub fn new(world: &'a World, policy: &'a Policy, time: usize, held: usize, state: usize) -> Self {
        Self { world, policy, time, held, belief: world.point_mass(state), weight: 1.0, earned: 0.0 }
    }

    pub fn step(&mut self, action: usize) {
        let World { setup, rewards, reveals, fees, .. } = self.world;
        let switching = setup.problem.switching_cost.between(self.held, action);
        self.earned += self.weight * (mean(&self.belief, &rewards[action]) - switching);
        self.belief = self.world.propagate(&self.belief, action);
        self.weight *= setup.problem.discount;
        self.time += 1;
        self.held = action;
        if setup.horizon == Some(self.time) {
            self.earned += self.weight * mean(&self.belief, &rewards[action]);
            self.weight = 0.0;
        }
        let values = &self.policy.at(self.time).value[action];
        let shown: f64 = (0..values.len())
            .map(|y| self.belief[y] * reveals[action][y] * (values[y] - fees[action][y]))
            .sum();
        self.earned += self.weight * shown;
        self.weight *= self.world.condition_on_nothing(&mut self.belief, action);
    }

    /// What a look now is worth, in today's money. It is −∞ if none is on offer.
    pub fn look(&self) -> f64 {
        mean(&self.belief, &self.policy.at(self.time).value[self.held])
            - self.world.setup.problem.observation_cost
    }

    /// What the whole stretch is worth, if what remains of it is worth `rest`.
    pub fn worth(&self, rest: f64) -> f64 {
        if self.weight > 0.0 { self.earned + self.weight * rest } else { self.earned }
    }
}
