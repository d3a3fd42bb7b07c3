//! The solvers for known dynamics. Numbers in brackets are the paper's equations.
//!
//! `v[n][a][x]` is the value when `x` was seen `n` steps ago and `a` has been held since. It solves the QVI
//! (2.11) of Proposition 2.7, with the switching costs of Remark 2.6 and the forced look of §2.3:
//!
//! ```text
//! w[a][y]    = max_b ( r_b(y) + γ v[1][b][y] − g[a][b] )
//! look[n][a] = Qⁿ_a w[a] − c
//! stay[n][a] = Qⁿ_a r + γ v[n+1][a]
//! v[n][a]    = max(stay, look) for n < N,    v[N][a] = look[N][a]
//! ```
//!
//! A checked problem is a [`System`] of these equations, whose `Qⁿ` sit behind a [`Kernel`].
//! [`exact`] and [`Newton`] solve it. Both `evaluate` one policy after another, and `read_off` the last.
//! [`textbook`] has plain value iteration and policy iteration, which are the easiest way into the rest.

mod chain;
mod evaluate;
pub mod exact;
pub mod finite;
mod kernel;
mod newton;
mod obstacle;
mod penalised;
mod read_off;
mod schedule;
pub mod switching;
mod system;
pub mod textbook;

pub use chain::Chain;
pub use evaluate::{Evaluator, cost_of_looks};
pub use kernel::{Kernel, Mixture};
pub use newton::Newton;
pub use read_off::{Optimum, TIE, nested};
pub use schedule::Schedule;
pub use system::{System, Terms};
