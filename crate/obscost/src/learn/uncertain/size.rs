//! How large a problem may be, and the grid that suits it.

use super::candidates::Candidates;
use super::problem::{Horizon, UncertainProblem};
use crate::error::{Result, require};
use crate::limits;
use crate::solve::Method;
use obscost_solvers::learn::Simplex;

/// The limit on `horizon × actions × beliefs × states`, the size of a finite-horizon policy.
const POLICY_ENTRIES: f64 = 2.5e6;
/// The limit on [`UncertainProblem::work`].
const WORK: f64 = 5e9;
/// Left to itself, the solver takes the finest grid that fits either of these `(intervals, work)`:
/// it works harder to avoid a very coarse one.
const DEFAULTS: [(usize, f64); 2] = [(100, 3e8), (10, 2e9)];
/// The finest grid that a caller may ask for.
const INTERVALS: f64 = 1e5;

impl UncertainProblem {
    /// The grid to use: the caller's, or else the finest that is quick. Refuses a problem past the limits.
    pub(super) fn choose_intervals(&self, candidates: &Candidates) -> Result<usize> {
        // The first beliefs are solved for beside the grid, unless there is only one belief.
        let count = candidates.models.len();
        let beside = if count > 1 { candidates.list_first_beliefs().len() } else { 0 };
        let beliefs = |intervals| Simplex::points(count, intervals) + beside as f64;
        let (length, field) = match self.horizon {
            Horizon::Finite(horizon) => (horizon, "horizon"),
            Horizon::Discounted { max_wait, .. } => (max_wait, "maxWait"),
        };
        let check = |intervals: usize, blamed: &str, work: f64| {
            let entries =
                beliefs(intervals) * length as f64 * (candidates.actions * candidates.states) as f64;
            let most = if field == "horizon" { POLICY_ENTRIES } else { limits::ENTRIES as f64 };
            limits::check_size(blamed, &format!("{field} × actions × beliefs × states"), entries, most)?;
            let what = "the work, which grows with the beliefs, the states and the waits,";
            limits::check_size(blamed, what, self.estimate_work(candidates, beliefs(intervals)).round(), work)
        };
        check(1, field, WORK)?;
        let Some(intervals) = self.grid_intervals else {
            let finest = DEFAULTS.map(|(most, work)| (2..=most).rfind(|&m| check(m, field, work).is_ok()));
            return Ok(finest[0].max(finest[1]).unwrap_or(1));
        };
        require!(intervals >= 1, "gridIntervals", "gridIntervals must be at least 1.");
        limits::check_size("gridIntervals", "gridIntervals", intervals as f64, INTERVALS)?;
        check(intervals, "gridIntervals", WORK).map(|()| intervals)
    }

    /// An estimate of the time on a grid of this many beliefs, if every state could lead to every other.
    /// The unit is one candidate's share in one Bayes update.
    fn estimate_work(&self, candidates: &Candidates, beliefs: f64) -> f64 {
        let states = candidates.states as f64;
        let rows = (candidates.models.len() * candidates.actions) as f64 * states;
        let step = rows * (states * (beliefs + states / 50.0) + 10.0);
        match self.horizon {
            Horizon::Finite(horizon) => (horizon as f64).powi(2) / 2.0 * step,
            Horizon::Discounted { max_wait, .. } => {
                let rounds = if self.method == Method::Exact { 10.0 } else { 30.0 };
                rounds * (max_wait as f64 * step + (beliefs * states).powi(3) / 100.0)
            }
        }
    }
}
