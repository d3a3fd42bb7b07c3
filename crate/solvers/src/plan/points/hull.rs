//! The least loss at a belief that follows from the claims at other beliefs.
//!
//! The loss from not knowing the state is concave and never negative. So if `Σ λᵢ pᵢ ≤ b` in every state, the loss
//! at `b` is at least `Σ λᵢ ℓᵢ`. The best shares `λ ≥ 0` solve a small linear programme. The simplex method only
//! suggests them: they are then scaled until they fit under `b`, so its rounding errors cannot spoil a proof.

use super::columns::Columns;
use crate::linalg::{add_scaled, larger};
use crate::plan::terms::Work;

/// A pivot or a gain that is a smaller share of its terms is taken for rounding.
const NOISE: f64 = 1e-12;

/// The claims that last covered a belief. The beliefs along a run are close, so they usually cover the next.
#[derive(Clone, Default)]
struct Basis {
    /// From a belief to the share of each claim.
    to_shares: Columns,
    /// From those shares to the chance that they take in each state, and then their loss.
    to_taken: Columns,
    shares: Vec<f64>,
    taken: Vec<f64>,
}

impl Basis {
    /// The loss that these claims prove at `belief`.
    fn loss(&mut self, belief: &[f64], work: &mut Work) -> f64 {
        if self.shares.is_empty() {
            return 0.0;
        }
        work.spent += ((self.shares.len() + 2) * (belief.len() + 4) + 20) as f64;
        self.to_shares.multiply(belief, &mut self.shares);
        self.to_taken.multiply(&self.shares, &mut self.taken);
        let over = self.taken.iter().zip(belief).filter(|(taken, chance)| taken > chance);
        self.taken[belief.len()] / over.map(|(taken, chance)| taken / chance).fold(1.0, larger)
    }
}

/// The claims of one place.
#[derive(Clone, Default)]
pub struct Hull {
    /// Each belief, followed by its loss.
    claims: Columns,
    largest_loss: f64,
    /// One for each action that leads here.
    bases: Vec<Basis>,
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
        self.claims.push(belief.iter().copied().chain([loss]));
        self.largest_loss = larger(self.largest_loss, loss);
    }

    /// Whether the loss at a discounted `belief`, which `action` has led to, is at least `need`.
    pub fn covers(&mut self, action: usize, belief: &[f64], need: f64, work: &mut Work) -> bool {
        if self.bases.get_mut(action).is_some_and(|basis| basis.loss(belief, work) >= need) {
            return true;
        }
        if self.largest_loss * belief.iter().sum::<f64>() < need {
            return false;
        }
        self.bases.resize(self.bases.len().max(action + 1), Basis::default());
        self.bases[action] = self.solve(belief, work);
        self.bases[action].loss(belief, work) >= need
    }

    /// The best basis for `belief`, by the revised simplex method.
    fn solve(&self, belief: &[f64], work: &mut Work) -> Basis {
        let states = belief.len();
        let mass: f64 = belief.iter().sum();
        let mut basic: Vec<_> = (0..states).map(Variable::Slack).collect();
        let mut amounts: Vec<_> = belief.iter().map(|chance| chance / mass).collect();
        let mut inverse = vec![0.0; states * states];
        inverse.iter_mut().step_by(states + 1).for_each(|entry| *entry = 1.0);
        // Times a claim, these give its gain: its loss, less the price of its states. A state that is ruled out is too dear.
        let price = |&chance: &f64| if chance > 0.0 { 0.0 } else { f64::MIN };
        let mut gains: Vec<_> = belief.iter().map(price).chain([1.0]).collect();
        let mut column = vec![0.0; states];
        let mut pivot_row = vec![0.0; states];
        work.spent += 1000.0;
        for _ in 0..4 * states + 8 {
            work.spent += ((self.claims.len() / 2 + 3 * states + 20) * (states + 2)) as f64;
            let Some((entering, gain)) = self.choose_entering(&gains) else { break };
            for (entry, row) in column.iter_mut().zip(inverse.chunks(states)) {
                *entry = match entering {
                    Variable::Share(claim) => {
                        self.claims.get(claim).zip(row).map(|(p, entry)| p * entry).sum()
                    }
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
            add_scaled(&mut gains, -gain, &pivot_row);
        }
        let mut to_shares = Columns::default();
        let mut claims = Vec::new();
        for (variable, row) in basic.iter().zip(inverse.chunks(states)) {
            if let &Variable::Share(claim) = variable {
                to_shares.push(row.iter().copied());
                claims.extend(self.claims.get(claim));
            }
        }
        let to_taken = (0..=states).map(|x| claims.iter().skip(x).step_by(states + 1).copied()).collect();
        Basis { shares: vec![0.0; to_shares.len()], taken: vec![0.0; states + 1], to_shares, to_taken }
    }

    /// The variable that gains the most, and its gain.
    fn choose_entering(&self, gains: &[f64]) -> Option<(Variable, f64)> {
        let (mut most, claim) = self.claims.best(gains);
        let mut best = Variable::Share(claim);
        for (x, &gain) in gains[..gains.len() - 1].iter().enumerate() {
            if gain > most {
                most = gain;
                best = Variable::Slack(x);
            }
        }
        (most > NOISE * self.largest_loss).then_some((best, most))
    }
}
