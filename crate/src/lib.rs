//! Markov decision processes in which looking at the state costs money, after Reisinger and Tam,
//! *Markov decision processes with observation costs* (arXiv 2201.07908).
//!
//! A *look* costs `c`, shows the state, and is the only moment at which the action may change.
//! A solution says what to do on seeing each state, and how long to wait before looking again.
//!
//! ```
//! use obscost::{Model, Problem};
//!
//! let model = Model::walk(0.75, 50)?;
//! let solution = Problem::new(model, 0.99, 0.25, 500).solve()?;
//!
//! let origin = 50;
//! assert!((solution.value[0][origin] - 51.1505358510).abs() < 1e-9);
//! // Ten steps to the right of the origin, push left.
//! assert_eq!(solution.action[0][origin + 10], 1);
//! # Ok::<(), obscost::Error>(())
//! ```

// Without the bindings, what only the page uses has no caller.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod error;
mod input;
mod learn;
pub mod limits;
mod linalg;
mod model;
mod plot;
pub mod qvi;
mod read;
mod solve;
mod teach;
#[cfg(feature = "web")]
mod web;

pub use error::{Error, Result};
pub use learn::{
    BayesWalkProblem, BayesWalkSolution, BeliefGrid, BeliefNode, BeliefSpace, Branch, Horizon,
    UncertainProblem, UncertainSolution, WalkReward,
};
pub use model::{Hiv, Labels, Model, ModelSpec};
pub use read::{Reading, read_model};
pub use solve::{
    FiniteProblem, FiniteSolution, Method, Newton, NewtonStep, Problem, RewardTiming, Solution, SwitchingCost,
};
