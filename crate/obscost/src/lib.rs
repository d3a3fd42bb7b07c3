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

#![warn(missing_docs, missing_debug_implementations)]

// The derived code names this crate as any other would.
extern crate self as obscost;

mod check;
mod error;
pub mod input;
mod learn;
pub mod limits;
mod model;
mod plan;
pub mod qvi;
mod read;
mod remark;
mod solve;
pub mod typescript;

use obscost_solvers::linalg;

pub use error::{Error, Result};
pub use learn::{
    BayesWalkProblem, BayesWalkSolution, BeliefGrid, BeliefNode, BeliefSpace, Beta, Branch, Horizon, Region,
    UncertainProblem, UncertainSolution, WalkReward,
};
pub use model::{Cells, Grid, Hiv, Labels, Model, ModelSpec, Parameter, Parameters, Quantity, WrittenModel};
pub use plan::problem::PlanProblem;
pub use plan::rule::Plan;
pub use plan::solution::{PlanRound, PlanSearch, PlanSolution, PlanValue};
pub use read::edit;
pub use read::reading::{Reading, read_model, read_model_with};
pub use read::report::ReadOptions;
pub use read::role::{ColumnReading, ColumnRole, Role, TableLayout, TableReading};
pub use remark::{Fix, Kind, Note};
pub use solve::{
    FiniteProblem, FiniteSolution, FixedIntervals, Iterates, IteratesProblem, IterationMethod, Method,
    Newton, NewtonStep, Problem, RewardTiming, Solution, SwitchingCost, TIE,
};
