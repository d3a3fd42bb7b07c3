//! How a policy fares under the true θ, by carrying the distribution of its looks forward in time.

use super::policy::{Node, Policy, Walk};

/// Exact expectations under the true θ.
pub struct Expected {
    pub looks: f64,
    pub cumulative_profit: Vec<f64>,
    /// The chance that the last look is at `[time][successes]`. The free look at time 0 counts.
    pub last_look: Vec<Vec<f64>>,
}

/// Moves a distribution over counts on by one trial, which succeeds with this chance.
fn add_trial(counts: &mut Vec<f64>, chance: f64) {
    let mut carried = 0.0;
    for count in counts.iter_mut() {
        (*count, carried) = (carried + *count * (1.0 - chance), *count * chance);
    }
    counts.push(carried);
}

impl Walk {
    pub fn expect(&self, policy: &Policy, theta: f64) -> Expected {
        let horizon = self.horizon;
        let mut binomials = vec![vec![1.0]];
        for steps in 1..horizon {
            binomials.push(binomials[steps - 1].clone());
            add_trial(&mut binomials[steps], theta);
        }
        // The chance of a look at each node.
        let mut arriving: Vec<Vec<f64>> = (1..=horizon).map(|side| vec![0.0; side * side]).collect();
        arriving[0][0] = 1.0;
        // The chance of each position now, as `[time of the next look][action][rights]`; `N` is never.
        let mut unseen = vec![[vec![0.0], vec![0.0]]; horizon + 1];
        let mut expected = Expected { looks: 0.0, cumulative_profit: Vec::new(), last_look: Vec::new() };
        let mut profit = 0.0;

        for time in 0..=horizon {
            let mut last_look = vec![0.0; time + 1];
            let arrived = arriving.get_mut(time).map(std::mem::take).unwrap_or_default();
            for (index, &chance) in arrived.iter().enumerate().filter(|(_, chance)| **chance > 0.0) {
                let node = Node { time, rights: index / (time + 1), successes: index % (time + 1) };
                let action = policy.action[time][node.rights][node.successes];
                let wait = usize::from(policy.wait[time][node.rights][node.successes]);
                unseen[if wait == 0 { horizon } else { time + wait }][usize::from(action)][node.rights] +=
                    chance;
                if wait == 0 {
                    last_look[node.successes] += chance;
                    continue;
                }
                for (followed, share) in binomials[wait].iter().enumerate() {
                    let next = node.after(action, wait, followed);
                    arriving[next.time][next.rights * (next.time + 1) + next.successes] += chance * share;
                }
            }
            let looks: f64 = if time == 0 { 0.0 } else { arrived.iter().sum() };
            profit -= looks * self.cost;
            for by_action in &mut unseen[(time + 1).min(horizon)..] {
                for (positions, goes_right) in by_action.iter_mut().zip([theta, 1.0 - theta]) {
                    for (rights, chance) in positions.iter().enumerate() {
                        profit += chance * self.reward(time, rights);
                    }
                    add_trial(positions, goes_right);
                }
            }
            expected.looks += looks;
            expected.cumulative_profit.push(profit);
            expected.last_look.push(last_look);
        }
        expected
    }
}
