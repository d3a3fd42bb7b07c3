//! Passes through the hidden chain. Each step uses the same random numbers whatever is done, so two players can be given the same luck.

use super::policy::{Policy, action_at};
use super::stretch::Stretch;
use super::world::World;
use obscost::typescript::Declared;
use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;
use serde::Serialize;
use std::collections::HashMap;

/// The most steps of a game or a run.
pub const STEPS: usize = 20_000;
/// A run has been followed far enough once a step counts for less than this.
const NEGLIGIBLE: f64 = 1e-4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Declared)]
pub struct Run {
    /// The state at each time so far.
    pub path: Vec<usize>,
    /// The action of each step.
    pub actions: Vec<usize>,
    /// The times of the paid looks.
    pub looks: Vec<usize>,
    /// The times at which the state was seen: at the start, by a look, or as it showed itself.
    pub sights: Vec<usize>,
    /// Rewards less costs, discounted.
    pub score: f64,
    /// The score after each step.
    pub tally: Vec<f64>,
}

fn draw_uniform(luck: &mut Pcg32) -> f64 {
    f64::from(luck.next_u32()) / 2f64.powi(32)
}

pub struct Player<'a> {
    world: &'a World,
    luck: Pcg32,
    /// Decides whether a test finds the state. It is apart from `luck`, so adding a test leaves a path as it was.
    test_luck: Pcg32,
    pub run: Run,
    /// The discount so far.
    pub weight: f64,
}

impl<'a> Player<'a> {
    pub fn new(world: &'a World, seed: u32, stream: u32) -> Self {
        let run = Run { path: vec![world.setup.start], sights: vec![0], ..Run::default() };
        let [luck, test_luck] = [0, 1 << 32].map(|shift| Pcg32::new(u64::from(seed) + shift, stream.into()));
        Self { world, luck, test_luck, run, weight: 1.0 }
    }

    pub fn time(&self) -> usize {
        self.run.actions.len()
    }

    pub fn state(&self) -> usize {
        self.run.path[self.time()]
    }

    /// The steps since the state was last seen.
    pub fn waited(&self) -> usize {
        self.time() - self.run.sights[self.run.sights.len() - 1]
    }

    /// Whether time is up, or a step has led to a state in which play is over.
    pub fn has_finished(&self, end: usize) -> bool {
        self.time() >= end || (self.time() > 0 && self.world.ends[self.state()])
    }

    pub fn look(&mut self) {
        self.run.score -= self.weight * self.world.setup.problem.observation_cost;
        self.run.looks.push(self.time());
        self.run.sights.push(self.time());
    }

    pub fn act(&mut self, action: usize) {
        let World { setup, successors, rewards, sure_rewards, prizes, reveals, fees, .. } = self.world;
        let mut state = self.state();
        let switching = setup.problem.switching_cost.between(self.run.held_at(self.time()), action);
        self.run.score += self.weight * (sure_rewards[action][state] - switching);
        let mut luck = draw_uniform(&mut self.luck);
        for &(next, chance) in &successors[action][state] {
            state = next;
            luck -= chance;
            if luck < 0.0 {
                break;
            }
        }
        self.run.score += self.weight * prizes[state];
        self.run.path.push(state);
        self.run.actions.push(action);
        self.weight *= setup.problem.discount;
        if setup.horizon == Some(self.time()) {
            self.run.score += rewards[action][state];
        } else if draw_uniform(&mut self.test_luck) < reveals[action][state] {
            self.run.score -= self.weight * fees[action][state];
            self.run.sights.push(self.time());
        }
        self.run.tally.push(self.run.score);
    }

    /// Plays by the policy until it has finished.
    pub fn follow(mut self, policy: &Policy, end: usize) -> Self {
        while !self.has_finished(end) {
            let seen = self.time() - self.waited();
            match action_at(&policy.at(seen).plan[self.run.held_at(seen)][self.run.path[seen]], self.waited())
            {
                Some(action) => self.act(action),
                None => self.look(),
            }
        }
        self
    }
}

impl Run {
    /// The action held on arriving at this time.
    pub fn held_at(&self, time: usize) -> usize {
        time.checked_sub(1).map_or(0, |step| self.actions[step])
    }
}

/// The whole scores of some runs. Each is followed until the discount leaves little, or for [`STEPS`], and is then paid
/// what the rest is worth on average, so their mean is unbiased.
pub fn scores(world: &World, policy: &Policy, seed: u32, runs: u32) -> Vec<f64> {
    let fading = NEGLIGIBLE.ln() / world.setup.problem.discount.ln();
    let end = world.setup.horizon.unwrap_or((fading.ceil() as usize).min(STEPS));
    let mut rests = HashMap::new();
    let score = |stream| {
        let Player { run, weight, .. } = Player::new(world, seed, stream).follow(policy, end);
        if world.setup.horizon.is_some() {
            return run.score;
        }
        let seen = run.sights[run.sights.len() - 1];
        let held = run.held_at(seen);
        let state = run.path[seen];
        let rest = rests.entry((seen, held, state)).or_insert_with(|| {
            let mut stretch = Stretch::new(world, policy, seen, held, state);
            run.actions[seen..].iter().for_each(|&action| stretch.step(action));
            (policy.at(seen).value[held][state] - stretch.earned) / stretch.weight
        });
        run.score + weight * *rest
    };
    (0..runs).map(score).collect()
}
