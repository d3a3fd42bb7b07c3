//! The lab's simulation and marking, for any model: a game, its replay, many runs, and the offers along a plan.

pub mod forecast;
pub mod game;
pub mod offers;
pub mod policy;
pub mod replay;
pub mod run;
pub mod stretch;
pub mod world;
