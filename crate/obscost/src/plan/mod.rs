//! The problem in which the action may change between looks, as a caller states it, and its solution.

pub mod problem;
mod reveals;
pub mod rule;
pub mod solution;
