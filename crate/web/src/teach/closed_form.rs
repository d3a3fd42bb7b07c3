//! The toy model solved by hand (§2.5), with no longest wait.
//!
//! Looking every `m` steps gives `v(1) = (p Σ_{k<m−1} (γp)ᵏ + γ^{m−1}(1 − c)) / (1 − γᵐ)`, and never
//! looking gives its limit `p / (1 − γp)`.

use obscost::TIE;

pub struct Toy {
    pub p: f64,
    pub discount: f64,
    pub cost: f64,
}

/// `1 − xⁿ`, without cancellation when `x` is close to 1.
fn complement_power(x: f64, n: f64) -> f64 {
    if n == 0.0 { 0.0 } else { -(n * x.ln()).exp_m1() }
}

impl Toy {
    /// The cost from which never looking is best: all that one matched spell earns.
    pub fn threshold(&self) -> f64 {
        if self.p == 1.0 { 0.0 } else { 1.0 / (1.0 - self.discount * self.p) }
    }

    /// The rewards of the `steps` steps that start with a certain match.
    fn sum_rewards(&self, steps: f64) -> f64 {
        complement_power(self.discount * self.p, steps) / (1.0 - self.discount * self.p)
    }

    /// The value at the moment of a look, its cost included, when looks are `m` steps apart.
    fn evaluate_interval(&self, m: f64) -> f64 {
        let first = (self.p * self.sum_rewards(m - 1.0) + self.discount.powf(m - 1.0) * (1.0 - self.cost))
            / complement_power(self.discount, m);
        1.0 - self.cost + self.discount * first
    }

    /// The best interval, unless it is best never to look.
    pub fn interval(&self) -> Option<f64> {
        if self.cost >= self.threshold() {
            return None;
        }
        // Waiting one more step earns pᵐ and delays the look. Once that stops paying it never pays again.
        let due = |m: f64| (1.0 - self.discount - TIE) * self.evaluate_interval(m) > self.p.powf(m);
        let mut high = (0..50).map(|doublings| 2f64.powi(doublings)).find(|&m| due(m))?;
        let mut low = (high / 2.0).floor();
        while high - low > 1.0 {
            let middle = ((low + high) / 2.0).floor();
            *(if due(middle) { &mut high } else { &mut low }) = middle;
        }
        Some(high)
    }

    /// `v(1), …, v(steps)` while holding the action that matched.
    pub fn values(&self, steps: usize) -> Vec<f64> {
        let interval = self.interval();
        let value = |n: f64| match interval {
            None => self.p.powf(n) / (1.0 - self.discount * self.p),
            Some(m) if n >= m => self.evaluate_interval(m),
            Some(m) => {
                self.p.powf(n) * self.sum_rewards(m - n)
                    + self.discount.powf(m - n) * self.evaluate_interval(m)
            }
        };
        (1..=steps).map(|n| value(n as f64)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use obscost::{Model, Problem};

    #[test]
    fn the_solver_agrees_with_the_closed_form() {
        for p in [0.0, 0.3, 0.9, 0.99, 1.0] {
            for cost in [0.0, 0.05, 0.5, 2.0, 6.0, 30.0] {
                let toy = Toy { p, discount: 0.95, cost };
                let solution = Problem::new(Model::toy(p).unwrap(), 0.95, cost, 1000).solve().unwrap();
                for (n, expected) in toy.values(40).into_iter().enumerate() {
                    assert!((solution.values[4 * n] - expected).abs() < 1e-11, "p {p}, cost {cost}, n {n}");
                }
                assert_eq!(
                    solution.wait[0][0] as f64,
                    toy.interval().unwrap_or(1000.0),
                    "p {p}, cost {cost}"
                );
            }
        }
    }
}
