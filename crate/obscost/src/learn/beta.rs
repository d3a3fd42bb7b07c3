//! The Beta distribution, and its 95% highest-density region.
//!
//! Any two points `l < u` of equal density satisfy, for some `z > 0`,
//!
//! ```text
//! l / u = exp(−z |β − 1|),    (1 − u) / (1 − l) = exp(−z |α − 1|)
//! ```
//!
//! which gives both in closed form. So the region takes one search, for the `z` that leaves the right mass.

use statrs::function::beta::{beta_reg, ln_beta};

/// The mass outside the region.
const OUTSIDE: f64 = 0.05;
/// The normal distribution's 97.5% quantile.
const NORMAL_QUANTILE: f64 = 1.959963984540054;
/// With both parameters above this, the normal approximation gives the width to 1e-9.
const NEARLY_NORMAL: f64 = 1e6;
/// Above this a parameter only sets the scale, and the incomplete Beta function loses its digits.
const NEARLY_GAMMA: f64 = 1e9;
/// Below this a parameter no longer moves the region.
const NEARLY_ZERO: f64 = 1e-9;

/// A belief about a probability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beta {
    /// α, above 0. Each success adds 1.
    pub alpha: f64,
    /// β, above 0. Each failure adds 1.
    pub beta: f64,
}

/// The shortest set that holds 95% of a belief.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// Whether it is the two intervals outside `low..high`, as for a U-shaped density.
    pub split: bool,
}

impl Region {
    /// The total length.
    pub fn width(self) -> f64 {
        if self.split { 1.0 - (self.high - self.low) } else { self.high - self.low }
    }
}

impl Beta {
    /// The posterior after `successes` in `trials`.
    pub fn after(self, trials: usize, successes: usize) -> Self {
        Self { alpha: self.alpha + successes as f64, beta: self.beta + (trials - successes) as f64 }
    }

    /// The chance that the next trial succeeds.
    pub fn mean(self) -> f64 {
        self.alpha / (self.alpha + self.beta)
    }

    /// The density at `0 < x < 1`.
    pub fn density(self, x: f64) -> f64 {
        let Self { alpha, beta } = self;
        ((alpha - 1.0) * x.ln() + (beta - 1.0) * (1.0 - x).ln() - ln_beta(alpha, beta)).exp()
    }

    /// The 95% highest-density region.
    pub fn region(self) -> Region {
        let a = self.alpha.max(NEARLY_ZERO);
        let b = self.beta.max(NEARLY_ZERO);
        let interval = |low, high| Region { low, high, split: false };
        if a > b {
            let mirrored = Self { alpha: b, beta: a }.region();
            return Region { low: 1.0 - mirrored.high, high: 1.0 - mirrored.low, ..mirrored };
        }
        let mean = a / (a + b);
        let reach = NORMAL_QUANTILE * (mean * (1.0 - mean) / (a + b + 1.0)).sqrt();
        if a > NEARLY_NORMAL {
            return interval(mean - reach, mean + reach);
        }
        if b > NEARLY_GAMMA {
            let Region { low, high, .. } = Self { alpha: a, beta: NEARLY_GAMMA }.region();
            let scale = (a + NEARLY_GAMMA) / (a + b);
            return interval(low * scale, high * scale);
        }
        if a == 1.0 && b == 1.0 {
            return interval(OUTSIDE / 2.0, 1.0 - OUTSIDE / 2.0);
        }

        // A density that only falls has its region start at 0.
        let falling = a <= 1.0 && b >= 1.0;
        let (left, right) = if falling { (f64::INFINITY, 1.0) } else { ((b - 1.0).abs(), (a - 1.0).abs()) };
        // l, u and 1 − u, each without cancellation.
        let ends = |z: f64| {
            let whole = (-z * (left + right)).exp_m1();
            let high = ((-z * right).exp_m1() / whole).min(1.0);
            (high * (-z * left).exp(), high, (-z * right).exp() * (-z * left).exp_m1() / whole)
        };
        let tails = |z: f64| {
            let (low, high, rest) = ends(z);
            beta_reg(a, b, low) + if high < 0.5 { 1.0 - beta_reg(a, b, high) } else { beta_reg(b, a, rest) }
        };
        let split = b < 1.0;
        let guess = if a > 1.0 { 2.0 * reach * (a + b) / (a * b) } else { 1.0 / b };
        let (low, high, _) = ends(find_root(&tails, if split { 1.0 - OUTSIDE } else { OUTSIDE }, guess));
        Region { low, high, split }
    }
}

/// The `z` at which `tails`, which falls from 1 to 0, equals `wanted`.
///
/// `ln(−ln tails)` is nearly linear in `ln z`, so the secant method takes about five steps there.
/// A step that would leave the bracket is replaced by bisection.
fn find_root(tails: &dyn Fn(f64) -> f64, wanted: f64, guess: f64) -> f64 {
    let straighten = |mass: f64| (-mass.clamp(0.0, 1.0).ln()).ln();
    let mut below = -100.0;
    let mut above = 100.0;
    let mut at = guess.ln();
    let mut previous = None;
    for _ in 0..100 {
        let miss = straighten(tails(at.exp())) - straighten(wanted);
        *(if miss < 0.0 { &mut below } else { &mut above }) = at;
        let slope = previous.map_or(1.6, |(before, missed)| (miss - missed) / (at - before));
        previous = Some((at, miss));
        let secant = at - miss / slope;
        if miss.abs() < 1e-9 || above - below < 1e-12 {
            return if (below..=above).contains(&secant) { secant } else { at }.exp();
        }
        at = if below < secant && secant < above { secant } else { (below + above) / 2.0 };
    }
    at.exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn width(alpha: f64, beta: f64) -> f64 {
        Beta { alpha, beta }.region().width()
    }

    #[test]
    fn regions_match_closed_forms() {
        assert!((width(1.0, 1.0) - 0.95).abs() < 1e-15);
        for b in [1.0 + 1e-12, 1.5, 7.0, 400.0, 1e8, 1e30] {
            assert!((width(1.0, b) + (0.05f64.ln() / b).exp_m1()).abs() < 1e-11, "Beta(1, {b})");
        }
        for a in [1e-300, 1e-3, 0.2, 0.999] {
            assert!((width(a, 1.0) - 0.95f64.powf(1.0 / a)).abs() < 1e-11, "Beta({a}, 1)");
        }
        // The arcsine law: its middle 5% is left out.
        assert!((width(0.5, 0.5) - (1.0 - (0.025 * std::f64::consts::PI).sin())).abs() < 1e-11);
    }

    #[test]
    fn a_region_holds_its_mass_between_equal_densities() {
        let shapes = [0.3, 0.6, 0.99, 1.01, 1.5, 2.0, 9.0, 150.0, 4000.0];
        for (alpha, beta) in shapes.iter().flat_map(|&a| shapes.map(|b| (a, b))).filter(|(a, b)| a <= b) {
            let belief = Beta { alpha, beta };
            let Region { low, high, split } = belief.region();
            let inside = beta_reg(alpha, beta, high) - beta_reg(alpha, beta, low);
            assert!((inside - if split { 0.05 } else { 0.95 }).abs() < 1e-9, "{belief:?} holds {inside}");
            if low > 0.0 {
                assert!((belief.density(low) / belief.density(high) - 1.0).abs() < 1e-8, "{belief:?}");
            }
        }
    }

    #[test]
    fn the_approximations_join_the_exact_width() {
        let nudge = 1.0 + 1e-12;
        for other in [NEARLY_NORMAL * 2.0, 1e8, 1e12] {
            assert!((width(NEARLY_NORMAL, other) - width(NEARLY_NORMAL * nudge, other)).abs() < 1e-8);
        }
        for other in [0.5, 3.0, 1e5] {
            assert!((width(other, NEARLY_GAMMA) - width(other, NEARLY_GAMMA * nudge)).abs() < 1e-9);
        }
    }

    #[test]
    fn every_size_of_parameter_gives_a_width() {
        let sizes = [5e-324f64, 1e-9, 1e-3, 1.0 - 1e-16, 1.0, 1.0 + 3e-16, 2.0, 1e6, 1e9, 1e15, 1e100];
        for (alpha, beta) in sizes.iter().flat_map(|&a| sizes.map(|b| (a, b))) {
            let spread = (alpha / (alpha + beta) * beta / (alpha + beta) / (alpha + beta + 1.0)).sqrt();
            // Chebyshev's inequality bounds the width.
            let most = (9.0 * spread).min(0.95) + 1e-9;
            assert!((0.0..=most).contains(&width(alpha, beta)), "Beta({alpha:e}, {beta:e})");
        }
    }
}
