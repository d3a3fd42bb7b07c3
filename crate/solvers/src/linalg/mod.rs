//! Dense linear algebra for non-negative matrices, which skips the zeros outside their bands.

mod diagonals;
mod eliminate;
mod exponential;
mod ladder;
mod matrix;
mod powers;
mod row;
mod tiles;
mod vector;

pub use eliminate::Elimination;
pub use exponential::Generator;
pub use ladder::Ladder;
pub use matrix::Matrix;
pub use powers::{Carried, add_sparse_powers, powers};
pub use row::{NEGLIGIBLE, Row};
pub use vector::{Block, add_scaled, distance, dot, flush, lanes, larger, norm, set_lanes};

#[cfg(test)]
mod tests;
