//! The unbounded walk from 0, with a Beta prior on the chance θ that a step follows the action (§5.1).
//!
//! The action is held between looks, so a look tells how many steps followed it. All that is known at a
//! look is therefore the time, the position, and the successes so far.

mod problem;
mod solve;
#[cfg(test)]
mod tests;

pub use problem::{BayesWalkProblem, WalkReward};
pub use solve::BayesWalkSolution;
