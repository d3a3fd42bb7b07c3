//! Models: how they are described, checked and built.

pub(crate) mod cells;
mod chain;
pub(crate) mod evaluate;
pub(crate) mod formula;
mod grid;
mod hiv;
mod labels;
pub(crate) mod parameters;
mod quantity;
mod rates;
mod spec;
pub(crate) mod tables;
pub(crate) mod written;

pub use cells::Cells;
pub use chain::Model;
pub use grid::Grid;
pub use hiv::Hiv;
pub use labels::Labels;
pub use parameters::{Parameter, Parameters};
pub use quantity::Quantity;
pub use spec::ModelSpec;
pub use written::WrittenModel;
