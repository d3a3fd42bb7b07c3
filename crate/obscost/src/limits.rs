//! The largest problems accepted. Each is checked before the memory it guards is allocated.

use crate::error::{Result, require, shown};

/// States in a model.
pub const STATES: usize = 2048;
/// Actions in a model, or schedules in a problem.
pub const ACTIONS: usize = 64;
/// Entries in any one table: the values, the transitions, the dense system, the schedules.
pub const ENTRIES: usize = obscost_solvers::ENTRIES;
/// Candidate models in one problem.
pub const CANDIDATES: usize = obscost_solvers::learn::CANDIDATES;
/// The horizon of the walk with a Beta prior.
pub const BAYES_HORIZON: usize = 200;
/// Files, sheets or tables of one model: for each action a matrix, its rewards and its costs.
pub const TABLES: usize = 3 * ACTIONS;
/// Bytes in all the files of one model together, with workbooks unpacked.
pub const FILE_BYTES: usize = 32 << 20;
/// Parameters in a model.
pub const PARAMETERS: usize = 256;
/// Characters in a parameter's name.
pub const PARAMETER_NAME: usize = 64;
/// Characters in a formula.
pub const FORMULA_LENGTH: usize = 1000;
/// Brackets, signs and powers inside one another in a formula.
pub const FORMULA_DEPTH: usize = 32;
/// Bytes in all the formulas of one model together.
pub const FORMULA_BYTES: usize = 1 << 20;
/// Size of a reward, cost or rate. Below it, no sum or product in a solver can overflow.
pub const MAGNITUDE: f64 = 1e100;

/// Checks the size of a model, before its tables are made. An error names `field`.
pub fn check_shape(field: &str, states: usize, actions: usize) -> Result<()> {
    require!(actions >= 1, field, "A model needs at least one action.");
    require!(states >= 1, field, "A model needs at least one state.");
    require!(Limit: states <= STATES, field, "The model has {states} states; the limit is {STATES}.");
    require!(Limit: actions <= ACTIONS, field, "The model has {actions} actions; the limit is {ACTIONS}.");
    check_entries(field, "actions × states²", &[actions, states, states])
}

/// Checks that the product of `factors`, which the message calls `what`, is within [`ENTRIES`].
pub(crate) fn check_entries(field: &str, what: &str, factors: &[usize]) -> Result<()> {
    check_size(field, what, factors.iter().map(|&factor| factor as f64).product(), ENTRIES as f64)
}

pub(crate) fn check_size(field: &str, what: &str, size: f64, limit: f64) -> Result<()> {
    require!(
        Limit: size <= limit,
        field,
        "The problem is too large: {what} is {}, and the limit is {}. Reduce {field}.",
        shown(size),
        shown(limit)
    );
    Ok(())
}
