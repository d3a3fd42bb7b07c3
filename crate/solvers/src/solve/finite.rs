//! The finite horizon, the QVI (2.9) of Proposition 2.5: rewards at times `0..=N`, no discount, and no look at `N`.
//!
//! With `W[t]` the value just after a look at time `t`, choosing `b` then is worth the best of
//!
//! ```text
//! Σ_{k<n} P_bᵏ r_b + P_bⁿ W[t+n][b] − c      looking next at t + n < N
//! Σ_{k≤N−t} P_bᵏ r_b                         never looking again
//! ```

use super::{Kernel, nested, switching};

/// The values and the policy for a look at each time. `obscost::FiniteSolution` describes the fields.
pub struct Stages {
    pub value_at: Vec<Vec<Vec<f64>>>,
    pub action: Vec<Vec<Vec<usize>>>,
    pub wait: Vec<Vec<Vec<usize>>>,
}

/// The backward recursion for any kernel. Differences up to `tolerance` are ties.
pub fn recurse(
    kernel: &mut dyn Kernel,
    horizon: usize,
    cost: f64,
    switching: &[f64],
    tolerance: f64,
) -> Stages {
    let states = kernel.states();
    let width = kernel.states() * kernel.choices();
    // Level n becomes the expected reward over the times 0..=n after a look.
    let mut earned = vec![0.0; (horizon + 1) * width];
    kernel.rewards(&mut earned);
    (width..earned.len()).for_each(|i| earned[i] += earned[i - width]);

    // The best plan so far for each (t, b, x), from the latest next look to the earliest.
    let mut offers: Vec<f64> = earned[width..].rchunks(width).flatten().copied().collect();
    let mut waits = vec![0; horizon * width];
    let mut onward = vec![0.0; horizon * width];
    let mut value_at = Vec::new();
    let mut action = Vec::new();
    for t in (0..horizon).rev() {
        let (w, chosen) = switching::choose(&offers[t * width..][..width], switching, states, tolerance);
        kernel.expect(&w, &mut onward[..t * width]);
        for n in 1..=t {
            let level = (n - 1) * width;
            let plans = offers[(t - n) * width..][..width].iter_mut().zip(&mut waits[(t - n) * width..]);
            for ((offer, wait), (after, before)) in plans.zip(onward[level..].iter().zip(&earned[level..])) {
                let look = before + after - cost;
                if look > *offer {
                    *wait = if look - *offer > tolerance { n } else { *wait };
                    *offer = look;
                }
            }
        }
        value_at.push(nested(&w, states));
        action.push(nested(&chosen, states));
    }
    value_at.reverse();
    action.reverse();
    Stages { value_at, action, wait: waits.chunks(width).map(|level| nested(level, states)).collect() }
}
