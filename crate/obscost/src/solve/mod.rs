//! The problems with known dynamics, as a caller states them, and their solutions.

mod finite;
mod intervals;
mod iterates;
mod newton;
mod problem;
mod schedule;
mod solution;
mod switching;

pub use finite::{FiniteProblem, FiniteSolution};
pub use intervals::FixedIntervals;
pub use iterates::{Iterates, IteratesProblem, IterationMethod};
pub use newton::Newton;
pub use obscost_solvers::solve::TIE;
pub use problem::{Method, Problem, RewardTiming};
pub use solution::{NewtonStep, Solution};
pub use switching::SwitchingCost;
