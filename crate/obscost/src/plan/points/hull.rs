//! The least loss at a belief that follows from the claims at other beliefs.
//!
//! The loss from not knowing the state is concave and never negative. So if `Σ λᵢ pᵢ ≤ b` in every state, the loss
//! at `b` is at least `Σ λᵢ ℓᵢ`. The best shares `λ ≥ 0` solve a small linear programme. The simplex method only
//! suggests them: they are then scaled until they fit under `b`, so its rounding errors cannot spoil a proof.

use crate::linalg::{add_scaled, dot, larger};
use crate::plan::terms::Work;

/// A pivot or a gain that is a smaller share of its terms is taken for rounding.
const NOISE: f64 = 1e-12;

/// The claims that last covered a belief. The beliefs along a run are close, so they usually cover the next.
#[derive(Clone, Default)]
struct Basis {
    claims: Vec<usize>,
    /// The states in which they use all of the belief.
    tight: Vec<usize>,
    /// Their shares are this matrix times the belief in those states.
    inverse: Vec<f64>,
}

/// The claims of one place.
#[derive(Clone, Default)]
pub struct Hull {
    beliefs: Vec<f64>,
    losses: Vec<f64>,
    /// One for each action that leads here.
    bases: Vec<Basis>,
    covered: Vec<f64>,
}

/// A variable of the simplex method.
#[derive(Clone, Copy)]
enum Variable {
    /// The share of a claim.
    Share(usize),
    /// The chance of a state that no claim takes.
    Slack(usize),
}

impl Hull {
    pub fn add(&mut self, belief: &[f64], loss: f64) {
        self.beliefs.extend(belief);
        self.losses.push(loss);
    }

    /// Whether the loss at a discounted `belief`, which `action` has led to, is at least `need`.
    pub fn covers(&mut self, action: usize, belief: &[f64], need: f64, work: &mut Work) -> bool {
        if self.losses.is_empty() {
            return false;
        }
        if self.bases.len() <= action {
            self.bases.resize(action + 1, Basis::default());
        }
        self.loss(action, belief, work) >= need || {
            self.bases[action] = self.solve(belief, work);
            self.loss(action, belief, work) >= need
        }
    }

    /// The loss that the basis of `action` proves.
    fn loss(&mut self, action: usize, belief: &[f64], work: &mut Work) -> f64 {
        let Basis { claims, tight, inverse } = &self.bases[action];
        work.spent += (2 * (claims.len() + 1) * (belief.len() + 4)) as f64;
        self.covered.clear();
        self.covered.resize(belief.len(), 0.0);
        let mut loss = 0.0;
        for (index, &claim) in claims.iter().enumerate() {
            let share: f64 =
                tight.iter().zip(&inverse[index * tight.len()..]).map(|(&x, entry)| entry * belief[x]).sum();
            if share > 0.0 {
                add_scaled(&mut self.covered, share, &self.beliefs[claim * belief.len()..]);
                loss += share * self.losses[claim];
            }
        }
        let over = self.covered.iter().zip(belief).filter(|(covered, chance)| covered > chance);
        loss / over.map(|(covered, chance)| covered / chance).fold(1.0, larger)
    }

    /// The best basis for `belief`, by the revised simplex method.
    fn solve(&self, belief: &[f64], work: &mut Work) -> Basis {
        let states = belief.len();
        let mass: f64 = belief.iter().sum();
        let mut basic: Vec<_> = (0..states).map(Variable::Slack).collect();
        let mut amounts: Vec<_> = belief.iter().map(|chance| chance / mass).collect();
        let mut inverse = vec![0.0; states * states];
        inverse.iter_mut().step_by(states + 1).for_each(|entry| *entry = 1.0);
        // A claim on a state that the belief rules out is priced out.
        let mut prices: Vec<_> =
            belief.iter().map(|&chance| if chance > 0.0 { 0.0 } else { f64::MAX }).collect();
        let mut column = vec![0.0; states];
        let mut pivot_row = vec![0.0; states];
        work.spent += 400.0;
        for _ in 0..4 * states + 8 {
            work.spent += ((self.losses.len() + 2 * states) * (states + 3)) as f64;
            let Some((entering, gain)) = self.entering(&prices) else { break };
            for (entry, row) in column.iter_mut().zip(inverse.chunks(states)) {
                *entry = match entering {
                    Variable::Share(claim) => dot(row, &self.beliefs[claim * states..]),
                    Variable::Slack(x) => row[x],
                };
            }
            let scale = |row: usize| if let Variable::Slack(x) = basic[row] { belief[x] / mass } else { 1.0 };
            let limits = (0..states).filter(|&row| column[row] > NOISE * scale(row));
            let ratio = |row: usize| amounts[row] / column[row];
            let Some(leaving) = limits.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else { break };
            let amount = ratio(leaving);
            for (entry, old) in pivot_row.iter_mut().zip(&inverse[leaving * states..]) {
                *entry = old / column[leaving];
            }
            for (row, entries) in inverse.chunks_mut(states).enumerate() {
                add_scaled(entries, -column[row], &pivot_row);
                amounts[row] = larger(amounts[row] - amount * column[row], 0.0);
            }
            inverse[leaving * states..][..states].copy_from_slice(&pivot_row);
            amounts[leaving] = amount;
            basic[leaving] = entering;
            add_scaled(&mut prices, gain, &pivot_row);
            if let Variable::Slack(x) = entering {
                prices[x] = 0.0;
            }
        }
        let slack = |x: usize| basic.iter().any(|&variable| matches!(variable, Variable::Slack(y) if y == x));
        let mut basis = Basis { tight: (0..states).filter(|&x| !slack(x)).collect(), ..Basis::default() };
        for (variable, row) in basic.iter().zip(inverse.chunks(states)) {
            if let &Variable::Share(claim) = variable {
                basis.claims.push(claim);
                basis.inverse.extend(basis.tight.iter().map(|&x| row[x]));
            }
        }
        basis
    }

    /// The variable that gains the most at these prices of the states, and its gain.
    fn entering(&self, prices: &[f64]) -> Option<(Variable, f64)> {
        let mut best = None;
        let mut most = 0.0;
        for (claim, (belief, loss)) in self.beliefs.chunks(prices.len()).zip(&self.losses).enumerate() {
            let gain = loss - dot(belief, prices);
            if gain > most && gain > NOISE * loss {
                most = gain;
                best = Some(Variable::Share(claim));
            }
        }
        for (x, price) in prices.iter().enumerate() {
            if -price > most && -price > NOISE * self.losses[0] {
                most = -price;
                best = Some(Variable::Slack(x));
            }
        }
        best.map(|variable| (variable, most))
    }
}
