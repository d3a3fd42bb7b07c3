//! A checked problem, and the account of the work spent on it.

use crate::linalg::{Matrix, larger, norm};
use std::sync::Arc;

/// The most nodes under one root, and the most steps in all the plans together.
pub const MOST_STEPS: usize = 2_000_000;

/// Everything in the equations. A *root* is a look that shows `x` while `h` is held, at index `h·S + x`.
#[derive(Clone, Debug)]
pub struct Terms {
    pub transitions: Vec<Arc<Matrix>>,
    /// `r[a][x]`.
    pub rewards: Vec<Vec<f64>>,
    /// `g[a][b]` at `a·A + b`.
    pub switching: Vec<f64>,
    pub discount: f64,
    /// The price of a look, which is infinite if none is on offer.
    pub cost: f64,
    /// The length of every plan, if that is fixed.
    pub interval: Option<usize>,
    /// `reveals[a]` lists in order the states that may show themselves after `a`, each with the chance that it does.
    pub reveals: Vec<Vec<(usize, f64)>>,
    /// How many held actions must be told apart: all with switching costs, and otherwise one.
    pub held_actions: usize,
}

impl Terms {
    pub fn states(&self) -> usize {
        self.rewards[0].len()
    }

    pub fn actions(&self) -> usize {
        self.rewards.len()
    }

    /// The longest that a plan may be, for all of them to fit in memory.
    pub fn longest_plan(&self) -> usize {
        MOST_STEPS / (self.actions() * self.states())
    }

    /// What is held after taking `action`.
    pub fn held(&self, action: usize) -> usize {
        action.min(self.held_actions - 1)
    }

    /// `w[a]`, from a vector over the roots.
    pub fn after<'a, T>(&self, action: usize, w: &'a [T]) -> &'a [T] {
        &w[self.held(action) * self.states()..][..self.states()]
    }

    /// `g[from][to]`.
    pub fn switch(&self, from: usize, to: usize) -> f64 {
        self.switching[from * self.actions() + to]
    }

    /// Whether any state can show itself.
    pub fn reveals_any(&self) -> bool {
        self.reveals.iter().any(|states| !states.is_empty())
    }

    /// The chance that state `y` stays hidden when `action` has led to it.
    pub fn hiding_chance(&self, action: usize, y: usize) -> f64 {
        let reveals = &self.reveals[action];
        reveals.binary_search_by_key(&y, |entry| entry.0).map_or(1.0, |index| 1.0 - reveals[index].1)
    }

    /// The expected price of a look that is reached with this chance. One that is never reached is free at any price.
    pub fn price_look(&self, chance: f64) -> f64 {
        if chance > 0.0 { chance * self.cost } else { 0.0 }
    }

    /// `1 − γⁿ`, with all its digits.
    pub fn leak(&self, steps: usize) -> f64 {
        -(steps as f64 * self.discount.ln()).exp_m1()
    }

    /// `r_a + γ P_a later`, but a state that shows itself is then worth `w[a]`.
    pub fn back(&self, action: usize, mut later: Vec<f64>, w: &[f64]) -> Vec<f64> {
        for &(y, chance) in &self.reveals[action] {
            later[y] = chance * self.after(action, w)[y] + (1.0 - chance) * later[y];
        }
        let mut now = vec![0.0; later.len()];
        self.transitions[action].apply(&later, &mut now);
        now.iter_mut()
            .zip(&self.rewards[action])
            .for_each(|(now, reward)| *now = reward + self.discount * *now);
        now
    }

    /// The work of [`back`](Self::back), at most.
    pub fn back_work(&self) -> f64 {
        self.transitions.iter().map(|matrix| matrix.stored() as f64).fold(0.0, larger) + 300.0
    }

    /// The work of taking a belief over some states through a run of one action: step by step, or by the squares
    /// of its matrix.
    pub fn run_work(&self, steps: usize, spread: usize) -> f64 {
        let step = self.back_work() / self.states() as f64;
        let spread = (spread + 4) as f64;
        let squaring = 2.0 * f64::from(steps.ilog2()) * spread + step;
        spread * squaring.min(steps as f64 * step) + 500.0
    }

    /// The most work that following `actions` from one state can be.
    pub fn most_work(&self, actions: &[usize]) -> f64 {
        actions.chunk_by(|a, b| a == b).map(|run| self.run_work(run.len(), self.states())).sum()
    }

    /// How far apart the values of two plans can be in one state, if each is the best for some belief.
    /// A look that costs more than the rest of that span is in no such plan.
    pub fn span(&self) -> f64 {
        let largest = self.rewards.iter().map(|rewards| norm(rewards)).fold(0.0, larger);
        let blind = (2.0 * largest + norm(&self.switching)) / (1.0 - self.discount);
        blind + self.cost.min(blind) / (1.0 - self.discount)
    }

    /// The share of its largest term by which a sum over the states can be off.
    pub fn rounding(&self) -> f64 {
        4.0 * f64::EPSILON * (self.states() + 8) as f64
    }
}

/// Work is counted in multiplications, or what takes as long, so that a result never depends on the clock.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    pub spent: f64,
    pub limit: f64,
}

impl Work {
    pub fn left(&self) -> bool {
        self.spent < self.limit
    }

    pub fn affords(&self, amount: f64) -> bool {
        self.spent + amount <= self.limit
    }

    /// Takes `amount`, unless that would pass the limit.
    pub fn spend(&mut self, amount: f64) -> bool {
        let affordable = self.affords(amount);
        self.spent += if affordable { amount } else { 0.0 };
        affordable
    }
}
