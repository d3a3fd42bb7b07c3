//! The paper's method: penalise the obstacle (Problem 3.9), and solve by semismooth Newton (end of §3).
//!
//! A step fixes the active set and the maximising action at the current iterate, and solves what is then
//! linear. The solution is unique (Proposition 3.10), and rises with ρ to the exact one (Theorem 3.13).

use super::evaluate::Evaluator;
use super::obstacle::Obstacle;
use super::penalised::{Iterate, Pass, Set};
use super::read_off::{Optimum, read_off};
use super::system::System;
use crate::linalg::{distance, norm};

/// The stopping test of §4.1.
pub(super) const TOLERANCE: f64 = 1e-8;
const MOST_STEPS: usize = 1000;

/// Semismooth Newton, one step at a time.
pub struct Newton {
    system: System,
    evaluator: Evaluator,
    iterate: Iterate,
    look: Obstacle,
    /// The maximising actions at the iterate.
    chosen: Vec<usize>,
    pub residual: f64,
    /// How far the obstacle may be from that of the iterate itself.
    drift: f64,
    /// Whether the next step has the same linear system as the last, and so cannot move.
    settled: bool,
    /// The latest step's `‖new − old‖∞`, and the entries that joined or left the active set by it.
    pub step_size: f64,
    pub active_changes: usize,
    steps: usize,
    pub converged: bool,
    tables: bool,
}

impl Newton {
    /// Newton at its starting point (4.6): `ρ = 0`, with the forced look at `N` keeping the action.
    pub fn new(system: System, penalty: f64, tables: bool) -> Self {
        let levels = system.terms.max_wait;
        let width = system.width;
        let values = vec![0.0; levels * width];
        let set = Set::empty(levels, width);
        let share = 1.0 - 1.0 / (1.0 + penalty);
        let mut newton = Self {
            system,
            evaluator: Evaluator::default(),
            iterate: Iterate { values, used: set.clone(), active: set, share },
            look: Obstacle::default(),
            chosen: Vec::new(),
            residual: 0.0,
            drift: 0.0,
            settled: false,
            step_size: 0.0,
            active_changes: 0,
            steps: 0,
            converged: false,
            tables,
        };
        newton.start();
        newton
    }

    /// The current iterate.
    pub fn values(&self) -> &[f64] {
        &self.iterate.values
    }

    /// The obstacle `look` at the current iterate, in the same layout.
    pub fn obstacle(&self) -> &[f64] {
        &self.look.table
    }

    /// 1 where the penalty applies at the current iterate, in the same layout.
    pub fn active(&self) -> Vec<u8> {
        let level =
            |n| (0..self.system.width).map(move |pair| u8::from(self.iterate.active.contains(n, pair)));
        (1..=self.system.terms.max_wait).flat_map(level).collect()
    }

    /// Takes the remaining steps, and reads off the policy.
    pub fn finish(mut self) -> Optimum {
        while self.step() {}
        let values = self.iterate.values;
        let look = &self.look.table;
        let residual = self.system.residual(look, &values) + self.drift + self.look.error;
        Optimum {
            iterations: self.steps,
            converged: self.converged,
            ..read_off(&self.system, values, look, residual, self.tables)
        }
    }

    /// Two computations of one `w` agree to this share of its size. Each step of a wait rounds once more.
    fn rounding(&self) -> f64 {
        (4.0 * self.system.terms.max_wait as f64 * f64::EPSILON).clamp(1e-13, 1e-12)
    }

    fn start(&mut self) {
        // This guess needs no high power of P. It is exact for constant actions with no terminal state.
        let mut w = self.evaluator.holding_guess(&mut self.system);
        let mut pass = self.move_to(&w);
        if distance(&self.system.offers(&self.iterate.values), &w) > self.rounding() * norm(&w) {
            w = self.evaluator.holding(&mut self.system);
            pass = self.move_to(&w);
        }
        self.linearise(&w, pass);
    }

    /// Makes the iterate the one that `w` gives with the `used` active set.
    fn move_to(&mut self, w: &[f64]) -> Pass {
        self.look.set(&mut self.system, w, self.iterate.values.len() / w.len());
        self.iterate.pass::<true>(&self.system, &self.look.table)
    }

    /// Finds the maximising actions after the move to `w`, and with them the iterate's obstacle, active set and
    /// residual. Returns how many entries of the active set changed.
    fn linearise(&mut self, w: &[f64], mut pass: Pass) -> usize {
        let (best, chosen) = self.system.choose(&self.iterate.values, 0.0);
        // Unless a better action has appeared, the move has already found them all. What differs only by
        // rounding is left as it is, so that the obstacle has little to revise.
        let rounding = self.rounding() * pass.scale;
        let better = |(&best, &w): (&f64, &f64)| if (best - w).abs() > rounding { best } else { w };
        let better: Vec<f64> = best.iter().zip(w).map(better).collect();
        self.drift = distance(&best, &better);
        if better != w {
            self.look.set(&mut self.system, &better, self.iterate.values.len() / w.len());
            pass = self.iterate.pass::<false>(&self.system, &self.look.table);
        }
        self.residual = pass.residual + self.drift;
        self.settled = pass.changes == 0 && chosen == self.chosen;
        self.chosen = chosen;
        pass.changes
    }

    /// Takes a step, and returns false if the method has stopped.
    pub fn step(&mut self) -> bool {
        if self.converged || self.steps == MOST_STEPS {
            return false;
        }
        self.steps += 1;
        if self.settled {
            self.converged = true;
            self.step_size = 0.0;
            self.active_changes = 0;
            return true;
        }
        let Iterate { used, active, share, .. } = &mut self.iterate;
        let changed = used.differences(active);
        let same = |pair| self.steps > 1 && !changed.contains(1, pair);
        std::mem::swap(used, active);
        let staying = |n, pair| if used.contains(n, pair) { 1.0 - *share } else { 1.0 };
        let w = self.evaluator.evaluate(&mut self.system, &self.chosen, staying, same);
        let pass = self.move_to(&w);
        // Where rewards come only at a look, v can be smaller than the rounding error in w.
        self.converged = pass.moved <= (TOLERANCE * pass.scale).max(f64::EPSILON * norm(&w));
        self.step_size = pass.moved;
        self.active_changes = self.linearise(&w, pass);
        true
    }
}
