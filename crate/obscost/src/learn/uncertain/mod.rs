//! Finitely many candidate models (§5).
//!
//! Seeing `y` a wait of `n` after choosing `a` in `x` turns the belief `b` into
//!
//! ```text
//! b′(k) ∝ b(k) · Pⁿ_{k,a}(x, y)
//! ```
//!
//! With the belief added to the state, the problem is one of known dynamics. [`tree`] follows every belief
//! that can arise; [`grid`] keeps a fixed set of them and interpolates.

mod candidates;
mod grid;
mod problem;
mod size;
mod solution;
mod solve;
mod tree;

pub use problem::{Horizon, UncertainProblem};
pub use solution::{BeliefGrid, BeliefNode, BeliefSpace, Branch, UncertainSolution};
