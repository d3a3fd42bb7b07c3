//! The numerical methods behind `obscost`, on problems that it has checked.
//!
//! They are a crate of their own so that the wasm can have them compiled for speed, and all else for size.
//! A generic function is compiled with its caller, so what `obscost` calls here should not be one.

pub mod learn;
pub mod linalg;
pub mod plan;
pub mod solve;

/// The most entries in any one table.
pub const ENTRIES: usize = 25_000_000;
