//! The paper's method (§3): penalise the obstacle, and solve by semismooth Newton.
//!
//! For `n < N` the penalised equation is `v − stay − ρ (look − v)⁺ = 0`. Solved for `v`, it is
//!
//! ```text
//! v = stay + ρ/(1 + ρ) · (look − stay)⁺
//! ```
//!
//! which has the same solution and does not drown in rounding at large ρ. A step fixes the active set
//! `look > stay` and the maximising action at the current iterate, and solves what is then linear.

use super::{Solution, System};
use crate::linalg::{larger, norm};
use serde::Serialize;

const TOLERANCE: f64 = 1e-8;
const MOST_STEPS: usize = 1000;
/// Below this `γ^N`, ten sweeps give the starting point to the last digit, with no high powers of `P`.
const FAINT: f64 = 0.025;

/// What one Newton step did.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct NewtonStep {
    /// `‖new − old‖∞`.
    pub step_size: f64,
    /// The largest `|v − stay − ρ/(1 + ρ)·(look − stay)⁺|` at the new iterate.
    pub residual: f64,
    /// How many entries joined or left the active set as a result of the step.
    pub active_changes: usize,
}

/// Semismooth Newton, one step at a time. It is an iterator over its steps, which ends when
/// `‖new − old‖∞ ≤ 1e-8 ‖new‖∞`, or after 1000.
///
/// ```
/// use obscost::{Model, Problem};
///
/// let mut newton = Problem::new(Model::toy(0.9)?, 0.95, 0.5, 200).newton()?;
/// while let Some(step) = newton.next() {
///     println!("moved {:e} to v = {}", step.step_size, newton.values()[0]);
/// }
/// assert!(newton.finish().converged);
/// # Ok::<(), obscost::Error>(())
/// ```
pub struct Newton {
    system: System,
    /// `1/(1 + ρ)`.
    staying: f64,
    values: Vec<f64>,
    look: Vec<f64>,
    active: Vec<u8>,
    chosen: Vec<usize>,
    residual: f64,
    history: Vec<NewtonStep>,
    converged: bool,
    labels: (Vec<String>, Vec<String>),
}

impl System {
    /// Newton at its starting point: `ρ = 0`, with the forced look at `N` keeping the action.
    pub fn newton(self, penalty: f64) -> Newton {
        let mut newton = Newton {
            staying: 1.0 / (1.0 + penalty),
            values: self.table(),
            look: self.table(),
            active: vec![0; self.terms.max_wait * self.width],
            chosen: Vec::new(),
            residual: 0.0,
            history: Vec::new(),
            converged: false,
            labels: Default::default(),
            system: self,
        };
        newton.start();
        newton.linearise();
        newton
    }
}

impl Newton {
    /// The current iterate, laid out as [`Solution::values`].
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The obstacle `look` at the current iterate, in the same layout.
    pub fn obstacle(&self) -> &[f64] {
        &self.look
    }

    /// 1 where the penalty applies at the current iterate, in the same layout. It never does at `n = N`.
    pub fn active(&self) -> &[u8] {
        &self.active
    }

    /// The residual at the current iterate, as in [`NewtonStep::residual`].
    pub fn residual(&self) -> f64 {
        self.residual
    }

    /// Takes the remaining steps, and reads off the policy.
    pub fn finish(mut self) -> Solution {
        self.by_ref().for_each(drop);
        let mut solution = self.system.read_off(self.values, Some(&mut self.look), 0.0);
        (solution.states, solution.actions) = self.labels;
        Solution {
            iterations: self.history.len(),
            converged: self.converged,
            history: self.history,
            ..solution
        }
    }

    pub(super) fn labelled(self, states: Vec<String>, actions: Vec<String>) -> Self {
        Self { labels: (states, actions), ..self }
    }

    fn start(&mut self) {
        let system = &mut self.system;
        let (width, last) = (system.width, system.terms.max_wait);
        let contraction = system.terms.discount.powf(last as f64);
        let w = if contraction < FAINT {
            // w = (rewards before the look) + γ^N look[N], as a fixed point.
            let mut earned = vec![0.0; width];
            for n in (0..last).rev() {
                earned
                    .iter_mut()
                    .zip(system.rewards_at(n))
                    .for_each(|(sum, r)| *sum = r + system.terms.discount * *sum);
            }
            let mut w = earned.clone();
            for _ in 0..(f64::EPSILON.ln() / contraction.ln()).ceil() as usize {
                system.look(&w, &mut self.look);
                w = earned
                    .iter()
                    .zip(&self.look[(last - 1) * width..])
                    .map(|(r, look)| r + contraction * look)
                    .collect();
            }
            w
        } else {
            system.evaluate_holding()
        };
        system.look(&w, &mut self.look);
        self.update();
    }

    /// Sets `v = k·stay + (1 − k)·look` from the top down, and returns `‖new − old‖∞`.
    fn update(&mut self) -> f64 {
        let (width, discount, looking) = (self.system.width, self.system.terms.discount, 1.0 - self.staying);
        let top = self.values.len() - width;
        let mut moved: Vec<f64> =
            self.values[top..].iter().zip(&self.look[top..]).map(|(v, l)| (v - l).abs()).collect();
        self.values[top..].copy_from_slice(&self.look[top..]);
        self.system.backward(&mut self.values, |n, now, rewards, next| {
            let (look, active) =
                (&self.look[(n - 1) * width..][..width], &self.active[(n - 1) * width..][..width]);
            let (now, rewards, next, moved) =
                (&mut now[..width], &rewards[..width], &next[..width], &mut moved[..width]);
            for i in 0..width {
                let stay = rewards[i] + discount * next[i];
                let new = stay + f64::from(active[i]) * looking * (look[i] - stay);
                moved[i] = larger(moved[i], (new - now[i]).abs());
                now[i] = new;
            }
        });
        norm(&moved)
    }

    /// Finds the maximising actions, the obstacle, the active set and the residual at the current iterate.
    /// Returns how many entries of the active set changed.
    fn linearise(&mut self) -> usize {
        let (w, chosen) = self.system.choose(&self.values, 0.0);
        // With the same actions, the obstacle is the one that the step has just used.
        if chosen != self.chosen {
            self.system.look(&w, &mut self.look);
            self.chosen = chosen;
        }
        let (width, discount, looking) = (self.system.width, self.system.terms.discount, 1.0 - self.staying);
        let top = self.values.len() - width;
        let mut residuals: Vec<f64> =
            self.values[top..].iter().zip(&self.look[top..]).map(|(v, l)| (v - l).abs()).collect();
        let mut gaps = vec![0.0; width];
        let mut changes = 0;
        self.system.backward(&mut self.values, |n, now, rewards, next| {
            let (look, active) =
                (&self.look[(n - 1) * width..][..width], &mut self.active[(n - 1) * width..][..width]);
            let (now, rewards, next) = (&now[..width], &rewards[..width], &next[..width]);
            let (residuals, gaps) = (&mut residuals[..width], &mut gaps[..width]);
            for i in 0..width {
                let stay = rewards[i] + discount * next[i];
                gaps[i] = larger(0.0, look[i] - stay);
                residuals[i] = larger(residuals[i], (now[i] - stay - looking * gaps[i]).abs());
            }
            for (active, gap) in active.iter_mut().zip(gaps) {
                let now = u8::from(*gap > 0.0);
                changes += usize::from(now ^ *active);
                *active = now;
            }
        });
        self.residual = norm(&residuals);
        changes
    }
}

impl Iterator for Newton {
    type Item = NewtonStep;

    fn next(&mut self) -> Option<NewtonStep> {
        if self.converged || self.history.len() == MOST_STEPS {
            return None;
        }
        let width = self.system.width;
        let staying =
            |n: usize, pair: usize| if self.active[(n - 1) * width + pair] == 1 { self.staying } else { 1.0 };
        let w = self.system.evaluate(&self.chosen, staying);
        self.system.look(&w, &mut self.look);
        let step_size = self.update();
        self.converged = step_size <= TOLERANCE * norm(&self.values);
        let active_changes = self.linearise();
        let step = NewtonStep { step_size, residual: self.residual, active_changes };
        self.history.push(step);
        Some(step)
    }
}
