//! The discounted equations (2.11) of one problem, and the pieces of a sweep that both methods share.

use super::kernel::Kernel;
use super::switching;
use crate::linalg::{distance, lanes, larger, set_lanes};
use wide::f64x2;

/// Everything in the equations but the dynamics, already checked.
#[derive(Clone, Debug)]
pub struct Terms {
    pub discount: f64,
    pub cost: f64,
    pub max_wait: usize,
    /// `g[a][b]` at `a·A + b`.
    pub switching: Vec<f64>,
    pub terminal: Vec<usize>,
}

/// The equations of the parent module, for any kernel.
///
/// A table has a level for each `n = 1, 2, …`. Its last is a forced look, so a short one stands for a smaller `N`.
pub struct System {
    pub(super) kernel: Box<dyn Kernel>,
    pub(super) terms: Terms,
    pub(super) states: usize,
    /// `A·S`, the size of one level of a table.
    pub(super) width: usize,
    /// Level `n` is `Qⁿ r`, the expected reward `n` steps after a look, as far as has been prepared.
    pub(super) rewards: Vec<f64>,
}

impl System {
    pub fn new(kernel: Box<dyn Kernel>, terms: Terms) -> Self {
        let states = kernel.states();
        let mut system =
            Self { width: states * kernel.choices(), kernel, terms, states, rewards: Vec::new() };
        system.prepare(1);
        system
    }

    /// Gives `table` this many levels, of any content.
    pub(super) fn resize(&self, table: &mut Vec<f64>, levels: usize) {
        if levels * self.width > table.capacity() {
            // Freed first, and not copied.
            *table = Vec::new();
            *table = vec![0.0; levels * self.width];
        }
        table.resize(levels * self.width, 0.0);
    }

    /// Makes the rewards ready for a table of this many levels.
    pub(super) fn prepare(&mut self, levels: usize) {
        if self.rewards.len() < levels * self.width {
            let mut rewards = std::mem::take(&mut self.rewards);
            self.resize(&mut rewards, levels);
            self.kernel.rewards(&mut rewards);
            self.rewards = rewards;
        }
    }

    /// The value of a terminal state.
    pub(super) fn resting_value(&self, state: usize) -> f64 {
        self.rewards[state] / (1.0 - self.terms.discount)
    }

    /// Sets each terminal state's entries of `table` to `value(state)`.
    pub(super) fn set_terminal<T: Copy>(&self, table: &mut [T], value: impl Fn(usize) -> T) {
        for &state in &self.terms.terminal {
            let value = value(state);
            table[state..].iter_mut().step_by(self.states).for_each(|entry| *entry = value);
        }
    }

    /// `r + γ v[1]`: the value of each choice at a look, before any switching cost.
    pub(super) fn offers(&self, values: &[f64]) -> Vec<f64> {
        self.rewards[..self.width].iter().zip(values).map(|(r, v)| r + self.terms.discount * v).collect()
    }

    /// `w` for these values, and the first choice within `tolerance` of attaining it.
    pub(super) fn choose(&self, values: &[f64], tolerance: f64) -> (Vec<f64>, Vec<usize>) {
        switching::choose(&self.offers(values), &self.terms.switching, self.states, tolerance)
    }

    /// Calls `visit(n, v[n], Qⁿ r, v[n+1])` from the last level but one down to 1.
    #[inline(always)]
    pub(super) fn backward(
        &self,
        values: &mut [f64],
        mut visit: impl FnMut(usize, &mut [f64], &[f64], &[f64]),
    ) {
        let width = self.width;
        for n in (1..values.len() / width).rev() {
            let (now, next) = values[(n - 1) * width..].split_at_mut(width);
            visit(n, now, &self.rewards[n * width..][..width], &next[..width]);
        }
    }

    /// Sets `v = max(stay, look)` backward from the last level of `values`, which is given. Returns the first
    /// `n` at which looking wins, or 0 in a terminal state.
    pub(super) fn sweep(&self, look: &[f64], values: &mut [f64]) -> Vec<usize> {
        let width = self.width;
        let discount = self.terms.discount;
        // Held as floats, to share the lanes of the values.
        let mut waits = vec![(values.len() / width) as f64; width];
        self.backward(values, |n, now, rewards, next| {
            let look = &look[(n - 1) * width..][..width];
            let n = n as f64;
            for i in width / 8 * 8..width {
                let stay = rewards[i] + discount * next[i];
                (now[i], waits[i]) = if look[i] > stay { (look[i], n) } else { (stay, waits[i]) };
            }
            // The same for the whole blocks.
            let given = look.as_chunks().0.iter().zip(rewards.as_chunks().0).zip(next.as_chunks().0);
            let found = now.as_chunks_mut().0.iter_mut().zip(waits.as_chunks_mut().0);
            for ((v, wait), ((look, reward), next)) in found.zip(given).rev() {
                for i in [0, 2, 4, 6] {
                    let stay = lanes(reward, i) + discount * lanes(next, i);
                    let look = lanes(look, i);
                    set_lanes(v, i, stay.fast_max(look));
                    set_lanes(wait, i, stay.simd_lt(look).select(f64x2::splat(n), lanes(wait, i)));
                }
            }
        });
        self.set_terminal(&mut waits, |_| 0.0);
        waits.into_iter().map(|wait| wait as usize).collect()
    }

    /// `‖Tv − v‖∞`, where the sweep `T` starts from the forced look.
    pub(super) fn residual(&self, look: &[f64], values: &[f64]) -> f64 {
        let width = self.width;
        let discount = self.terms.discount;
        let top = values.len() - self.width;
        let mut swept = look[top..].to_vec();
        let mut residual = distance(&swept, &values[top..]);
        for level in (0..top).step_by(width).rev() {
            for ((v, look), reward) in
                swept.iter_mut().zip(&look[level..]).zip(&self.rewards[level + width..])
            {
                *v = larger(reward + discount * *v, *look);
            }
            residual = larger(residual, distance(&swept, &values[level..]));
        }
        residual
    }

    /// Runs `solve` on the ordinary MDP: this system with a free look at every step.
    pub(super) fn fully_observed<T>(&mut self, solve: impl FnOnce(&mut Self) -> T) -> T {
        let saved = (self.terms.cost, self.terms.max_wait);
        self.terms.cost = 0.0;
        self.terms.max_wait = 1;
        let result = solve(self);
        (self.terms.cost, self.terms.max_wait) = saved;
        result
    }
}
