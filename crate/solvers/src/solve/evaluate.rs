//! The value of a fixed policy, by one small dense solve.
//!
//! A policy makes a choice at each look, and at each later step lets a share `k` stay while the rest
//! looks: `v[n] = k·stay + (1 − k)·look`. The exact method has `k` 0 or 1, and a Newton step has
//! `k = 1/(1 + ρ)` on its active set. Unrolling in `n` leaves an equation for `u[b][y] = r + γ v[1][b][y]`.
//! Only the pairs `(b, y)` that are ever chosen are unknowns: `S` of them without switching costs.

use super::kernel::Mixture;
use super::system::System;
use crate::linalg::{Elimination, Row};

/// The share of its leak below which the rest of a cycle cannot change a digit.
const SPENT: f64 = 1e-17;

/// The discounted cost of a look every `interval` steps: `c γᵐ / (1 − γᵐ)`. It is also the most that forcing
/// those looks can take from the value, which puts a rate on Proposition 2.8.
pub fn cost_of_looks(cost: f64, discount: f64, interval: usize) -> f64 {
    cost / (-(interval as f64) * discount.ln()).exp_m1()
}

/// The pairs `b·S + y` that are ever chosen. They go by state, which keeps the band.
pub fn pairs(chosen: &[usize], states: usize) -> Vec<usize> {
    let mut pairs = Vec::with_capacity(states);
    let mut seen = vec![false; chosen.len()];
    for y in 0..states {
        for pair in chosen[y..].iter().step_by(states).map(|b| b * states + y) {
            if !std::mem::replace(&mut seen[pair], true) {
                pairs.push(pair);
            }
        }
    }
    pairs
}

/// The stretch from one look to the next, for one choice in one state.
#[derive(Clone, Default)]
struct Cycle {
    /// Whether the latest policy chooses it.
    is_chosen: bool,
    /// The discounted rewards, less the cost of the look.
    gain: f64,
    /// What discounting takes from the weights, so that they and this sum to 1.
    leak: f64,
    /// The discounted chance of looking at each `n`.
    terms: Vec<(usize, f64)>,
    /// The discounted chance of then seeing each state.
    row: Row,
}

/// Follows a pair to its next look. Writes its cycle's `terms`, and returns the gain and the leak.
fn follow(
    system: &System,
    pair: usize,
    staying: impl Fn(usize) -> f64,
    terms: &mut Vec<(usize, f64)>,
) -> (f64, f64) {
    let discount = system.terms.discount;
    let last = system.terms.max_wait;
    terms.clear();
    if let Some(&state) = system.terms.terminal.iter().find(|&&state| state == pair % system.states) {
        return (system.resting_value(state), 1.0);
    }
    let mut weight = 1.0;
    let mut gain = 0.0;
    let mut time = 0.0;
    for n in 1..last + 1 {
        gain += weight * system.rewards[(n - 1) * system.width + pair];
        time += weight;
        weight *= discount;
        let k = if n == last { 0.0 } else { staying(n) };
        if k < 1.0 {
            terms.push((n, weight * (1.0 - k)));
            gain -= weight * (1.0 - k) * system.terms.cost;
            weight *= k;
        }
        if weight < SPENT * time * (1.0 - discount) {
            break;
        }
    }
    (gain, time * (1.0 - discount))
}

/// Values one policy after another for a system.
#[derive(Default)]
pub struct Evaluator {
    /// The latest cycle of each pair. Late rounds change few of their rows.
    cycles: Vec<Cycle>,
}

impl Evaluator {
    /// `w` under the policy that takes `chosen[a·S + y]` on seeing `y` while holding `a`,
    /// and lets the share `staying(n, b·S + y)` stay at step `n`. The rewards must be prepared that far.
    /// `same(b·S + y)` promises that this pair's shares are those of the last call.
    pub(super) fn evaluate(
        &mut self,
        system: &mut System,
        chosen: &[usize],
        staying: impl Fn(usize, usize) -> f64,
        same: impl Fn(usize) -> bool,
    ) -> Vec<f64> {
        let pairs = pairs(chosen, system.states);
        self.cycles.resize(system.width, Cycle::default());
        let mut changed = Vec::new();
        let mut terms = Vec::new();
        for &pair in &pairs {
            let cycle = &mut self.cycles[pair];
            if !(cycle.is_chosen && same(pair)) {
                (cycle.gain, cycle.leak) = follow(system, pair, |n| staying(n, pair), &mut terms);
                if cycle.terms != terms {
                    cycle.terms.clone_from(&terms);
                    cycle.row = Row::default();
                    changed.push(pair);
                }
            }
        }
        self.refresh(system, &pairs, &changed);
        self.solve(system, chosen, &pairs)
    }

    /// Marks the `pairs` that are chosen, and asks the kernel for the rows of those that have `changed`.
    fn refresh(&mut self, system: &mut System, pairs: &[usize], changed: &[usize]) {
        let states = system.states;
        self.cycles.iter_mut().for_each(|cycle| cycle.is_chosen = false);
        pairs.iter().for_each(|&pair| self.cycles[pair].is_chosen = true);
        // A row may be chosen again. Those of held actions are kept, as they take no more room than a dense model.
        if !system.kernel.holds() {
            self.cycles
                .iter_mut()
                .filter(|cycle| !cycle.is_chosen)
                .for_each(|cycle| *cycle = Cycle::default());
        }
        for (choice, first) in (0..system.width).step_by(states).enumerate() {
            let own = || changed.iter().filter(|pair| (first..first + states).contains(pair));
            let mixture = |&pair: &usize| Mixture { state: pair - first, terms: &self.cycles[pair].terms };
            let rows = system.kernel.mix(choice, &own().map(mixture).collect::<Vec<_>>());
            own().zip(rows).for_each(|(&pair, row)| self.cycles[pair].row = row);
        }
    }

    /// `w`, from the cycles of `pairs`.
    fn solve(&self, system: &System, chosen: &[usize], pairs: &[usize]) -> Vec<f64> {
        let states = system.states;
        let choices = system.width / states;
        let mut unknown = vec![0; system.width];
        pairs.iter().enumerate().for_each(|(index, &pair)| unknown[pair] = index);
        // What follows seeing y while holding a: an unknown, and the cost of switching to it.
        let mut next = Vec::with_capacity(system.width);
        for (chosen, costs) in chosen.chunks(states).zip(system.terms.switching.chunks(choices)) {
            next.extend(chosen.iter().enumerate().map(|(y, &b)| (unknown[b * states + y], costs[b])));
        }

        let mut elimination = Elimination::new(pairs.len());
        let plain = pairs.len() == states && system.terms.switching.iter().all(|&cost| cost == 0.0);
        for &pair in pairs {
            let Cycle { gain, leak, ref row, .. } = self.cycles[pair];
            if plain {
                elimination.push_row(row, leak, gain);
            } else {
                let next = &next[pair - pair % states..][..states];
                let switches: f64 = row.entries().map(|(y, p)| p * next[y].1).sum();
                elimination.push(row.entries().map(|(y, p)| (next[y].0, p)), leak, gain - switches);
            }
        }
        let u = elimination.solve();
        next.into_iter().map(|(unknown, cost)| u[unknown] - cost).collect()
    }

    /// `w` when the action never changes, and the only look is the forced one at `N`.
    pub fn holding(&mut self, system: &mut System) -> Vec<f64> {
        let states = system.states;
        let width = system.width;
        system.prepare(system.terms.max_wait);
        let mut w = Vec::with_capacity(width);
        for choice in 0..width / states {
            let held = self.evaluate(system, &vec![choice; width], |_, _| 1.0, |_| false);
            w.extend_from_slice(&held[choice * states..][..states]);
        }
        w
    }

    /// A cheap estimate of [`holding`](Self::holding): repeat the first step for ever, and pay for the forced looks.
    pub fn holding_guess(&mut self, system: &mut System) -> Vec<f64> {
        let forced = cost_of_looks(system.terms.cost, system.terms.discount, system.terms.max_wait);
        system.fully_observed(|system| self.holding(system)).into_iter().map(|w| w - forced).collect()
    }
}
