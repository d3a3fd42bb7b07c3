//! The search for models with few states, at any fineness of step.
//!
//! At fine steps a plan is a few long *runs* of one action, and the beliefs that matter are those just after a
//! change of action: the *points*. `improve` finds the best plan from each, and `proof` shows that nothing does
//! much better, which also chooses the next points. A replacement needs no special care: it always leads to the
//! same point.

mod columns;
mod hull;
mod improve;
mod pool;
mod proof;
mod runs;

use super::rule::Plan;
use super::terms::{Terms, Work};
use crate::linalg::distance;
use pool::Pool;

/// Models with up to this many states are searched by points.
const FEW_STATES: usize = 12;
/// So are those with up to this many, if an action replaces the thing whatever its state.
const MOST_STATES: usize = 64;
/// The most that interval × held actions × actions × states² may be.
const MOST_ROOM: f64 = 2e7;
/// The share of the value that the first proof aims at, and the factor by which that then shrinks.
const FIRST_AIM: f64 = 1e-2;
const SHRINKING: f64 = 8.0;
/// The most rounds of improvement before each attempt at a proof, and after the last.
const MOST_SWEEPS: usize = 12;
/// The most attempts that may fail in a row.
const MOST_FAILURES: usize = 40;

/// What is known besides the belief.
#[derive(Clone, Copy)]
struct Place {
    held: usize,
    /// The steps before a fixed look, or 0 if there is none.
    left: usize,
}

impl Place {
    fn after(self, terms: &Terms, action: usize, steps: usize) -> Self {
        Self { held: terms.held(action), left: self.left.saturating_sub(steps) }
    }

    /// Its index among all places.
    fn index(self, terms: &Terms) -> usize {
        self.left * terms.held_actions + self.held
    }

    /// Whether a fixed look is due, so that no action can follow.
    fn must_look(self, terms: &Terms) -> bool {
        self.left == 0 && terms.interval.is_some()
    }

    /// This place's row of a table that has a vector over the roots for each number of steps left.
    fn of<'a>(self, terms: &Terms, table: &'a [Vec<f64>]) -> &'a [f64] {
        terms.after(self.held, &table[self.left])
    }
}

#[derive(Clone)]
struct Point {
    place: Place,
    belief: Vec<f64>,
}

impl Point {
    fn root(terms: &Terms, root: usize) -> Self {
        let belief = (0..terms.states()).map(|x| f64::from(x == root % terms.states())).collect();
        Self { place: Place { held: root / terms.states(), left: terms.interval.unwrap_or(0) }, belief }
    }
}

pub struct Points {
    pool: Pool,
    points: Vec<Point>,
    /// The share of the value that the next proof aims at, if that is above the tolerance.
    pub aim: f64,
    /// The rounds of improvement since the last attempt at a proof, and the attempts since the last proof.
    sweeps: usize,
    failures: usize,
    /// How many points the last proof took.
    proved_with: usize,
}

/// Whether the model is of the kind that this search is for.
pub fn is_suitable(terms: &Terms) -> bool {
    let resets = |action: usize| {
        let mut hidden =
            (0..terms.states()).filter(|&x| (0..terms.actions()).any(|a| terms.hiding_chance(a, x) > 0.0));
        let row = |x: usize| terms.transitions[action].row(x).to_dense(terms.states());
        let first = hidden.next().map(row).unwrap_or_default();
        hidden.all(|x| distance(&row(x), &first) < 1e-12)
    };
    let room = terms.interval.unwrap_or(1) as f64
        * (terms.held_actions * terms.actions() * terms.states().pow(2)) as f64;
    room <= MOST_ROOM
        && (terms.states() <= FEW_STATES || terms.states() <= MOST_STATES && (0..terms.actions()).any(resets))
}

impl Points {
    /// Starts from where each action leads when nothing is known.
    pub fn new(terms: &Terms, w: &[f64], work: &mut Work) -> Self {
        let pool = Pool::new(terms, w, work);
        let seed = |action: usize| {
            let mut belief = vec![0.0; terms.states()];
            pool.powers.step(&vec![1.0; terms.states()], action, &mut belief);
            let place = Place { held: terms.held(action), left: 0 };
            (runs::normalise(&mut belief) > 0.0 && !place.must_look(terms)).then_some(Point { place, belief })
        };
        let points = (0..terms.actions()).filter_map(seed).collect();
        // With a fixed interval, a loose proof is as dear as a tight one.
        let aim = if terms.interval.is_some() { 0.0 } else { FIRST_AIM };
        Self { pool, points, aim, sweeps: 0, failures: 0, proved_with: 0 }
    }

    pub fn count(&self) -> usize {
        self.points.len()
    }

    pub fn may_sweep(&self) -> bool {
        self.sweeps < MOST_SWEEPS
    }

    pub fn may_prove(&self) -> bool {
        self.failures < MOST_FAILURES
    }

    /// Takes in the value of new plans.
    pub fn revalue(&mut self, terms: &Terms, w: &[f64], work: &mut Work) {
        self.pool.revalue(terms, w, work);
    }

    /// Improves the plan from each point, the farthest from a look first, and returns the better plans by root.
    /// A gain counts if, repeated for ever, it would exceed `least_gain`.
    pub fn improve(&mut self, terms: &Terms, least_gain: f64, work: &mut Work) -> Vec<(usize, Plan)> {
        self.sweeps += 1;
        self.pool.least_gain = least_gain;
        let traced = improve::trace(terms, &self.pool, work);
        for point in traced.iter().chain(&self.points).rev() {
            if work.left() {
                improve::improve_point(terms, &mut self.pool, point, work);
            }
        }
        let roots = 0..terms.held_actions * terms.states();
        let better =
            roots.filter_map(|root| Some((root, improve::improve_root(terms, &mut self.pool, root, work)?)));
        let better = better.collect();
        self.pool.drop_unused(terms);
        better
    }

    /// Tries to prove that the optimum is within about `epsilon` of the plans' value, and returns the exact margin.
    pub fn prove(&mut self, terms: &Terms, epsilon: f64, work: &mut Work) -> Option<f64> {
        self.pool.last_rise = 0.0;
        let patience = (self.points.len() * 5 / 4 + 16).max(terms.interval.unwrap_or(0));
        let (margin, points) = proof::prove(terms, &mut self.pool, epsilon, patience, work);
        self.points = points;
        self.points.sort_by_key(|point| std::cmp::Reverse(point.place.left));
        self.sweeps = 0;
        self.failures += 1;
        if margin.is_some() {
            // Where a tighter bound took hardly more points, the tightest is tried next.
            let is_settled = self.count() <= self.proved_with + self.proved_with / 8 + 2;
            self.aim = if is_settled { 0.0 } else { self.aim / SHRINKING };
            self.proved_with = self.count();
            self.failures = 0;
        }
        margin
    }
}
