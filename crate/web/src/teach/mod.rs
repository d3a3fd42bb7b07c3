//! Mathematics that only the lessons need.

pub mod closed_form;
pub mod convergence;
pub mod learner;
