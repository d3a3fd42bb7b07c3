//! The best plan between looks: the case that the paper's introduction sets aside.
//!
//! On seeing `x` while holding `h`, choose actions `a₀ … aₙ₋₁` and then look. With `u₀ = eₓ` and `a₋₁ = h`,
//! split `γ uₖ P_aₖ` into the part `sₖ₊₁` that shows itself, in the proportions `reveals[aₖ]`, and the rest `uₖ₊₁`. Then
//!
//! ```text
//! earned  = Σₖ ( uₖ · r_aₖ − |uₖ| g[aₖ₋₁][aₖ] + sₖ₊₁ · w[aₖ] )
//! w[h][x] = sup over n ≥ 1 and a₀ … aₙ₋₁ of   earned + uₙ · w[aₙ₋₁] − |uₙ| c
//! ```
//!
//! The method is policy iteration: `evaluate` values the plans, and `points` or `tree` either finds better ones
//! or proves a bound. `search` takes them in turn. `docs/plans.md` has the proof.

mod belief;
mod claims;
mod cycles;
mod evaluate;
mod held;
mod legs;
mod points;
mod regrets;
mod rule;
mod search;
mod simplify;
mod terms;
mod tree;

pub use evaluate::evaluate_plans;
pub use rule::Plan;
pub use search::Search;
pub use terms::{MOST_STEPS, Terms};

#[cfg(test)]
mod tests;
