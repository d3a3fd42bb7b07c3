//! The methods for unknown dynamics (§5): [`Policy`] for the walk with a Beta prior, and [`GridKernel`] for a
//! list of candidate models.

mod expect;
mod kernel;
mod policy;
mod simplex;
mod spread;

pub use expect::Expected;
pub use kernel::GridKernel;
pub use policy::{Policy, Walk};
pub use simplex::{CANDIDATES, Simplex};
pub use spread::{Candidate, Spread};
