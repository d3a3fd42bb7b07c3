//! The exact method: policy iteration over (action, wait), for the truncated QVI (3.7). It is not in the paper.
//!
//! A backward sweep with the current `w` gives each state's best action and first look, and one dense
//! solve gives that policy's `w`. Every cycle contains a factor γ, so the system is never singular.
//! Three things are left to settle: where to [`start`], when to stop, and how far a sweep must [`Reach`].

use super::evaluate::{Evaluator, cost_of_looks, pairs};
use super::obstacle::Obstacle;
use super::read_off::{Optimum, read_off};
use super::switching;
use super::system::System;
use crate::linalg::{distance, norm};

const MOST_ROUNDS: usize = 1000;
/// The start need not be optimal for its own problem, so it gets fewer rounds.
const MOST_STARTING_ROUNDS: usize = 50;

/// Solves the system. Without `tables` the result has no `values` or `looks`, and may need no full sweep.
pub fn solve(mut system: System, tables: bool) -> Optimum {
    let whole = tables || !system.kernel.holds();
    if whole {
        system.prepare(system.terms.max_wait);
    }
    let mut evaluator = Evaluator::default();
    let mut iteration = Iteration::new(start(&mut system, &mut evaluator), &system);
    loop {
        let round = iteration.run(&mut system, &mut evaluator, MOST_ROUNDS);
        let reach = iteration.reach;
        if (whole || round.cut_short) && !reach.is_whole() {
            iteration.reach = if whole { reach.to(reach.last) } else { reach.further() };
            continue;
        }
        let values = std::mem::take(&mut iteration.values);
        let look = &iteration.look;
        let solution = read_off(&system, values, &look.table, round.residual + look.error, tables);
        // This asks more than a round does: every action has a wait, chosen or not, and ties go to staying.
        if solution.wait.iter().all(|waits| reach.covers(waits)) {
            return Optimum { iterations: iteration.count, converged: iteration.is_done(&round), ..solution };
        }
        iteration.reach = reach.further();
    }
}

/// The solution's `w` for a system with a longest wait of 1, from any guess at it.
pub fn optimal_w(system: &mut System, w: Vec<f64>) -> Vec<f64> {
    Iteration::new(w, system).run(system, &mut Evaluator::default(), MOST_ROUNDS).w
}

/// Halfway between two cheap bounds on `w`: above, looking at every step for free; below, the better of
/// paying for those looks and holding one action. From either end, the first round is wasted on the other.
fn start(system: &mut System, evaluator: &mut Evaluator) -> Vec<f64> {
    let holding = evaluator.holding_guess(system);
    let (holding, _) = switching::choose(&holding, &system.terms.switching, system.states, 0.0);
    let free = system.fully_observed(|system| {
        Iteration::new(holding.clone(), system).run(system, evaluator, MOST_STARTING_ROUNDS)
    });
    let looks = cost_of_looks(system.terms.cost, system.terms.discount, 1);
    free.w.iter().zip(holding).map(|(free, holding)| (free + holding.max(free - looks)) / 2.0).collect()
}

/// How many levels a sweep takes. Most waits are far below `N`, so it stops short, at a look that is free.
///
/// While one action is held, a free look is worth at least as much as any longer wait, which it could imitate.
/// So if a pair pays for an earlier look even with that one on offer, the levels beyond cannot matter to it.
/// For other kernels this is a guess, and the last sweep must be whole.
///
/// Only the last round needs such a proof. The others may force a paid look there instead, as long waits are
/// dear to value, and seldom survive.
#[derive(Clone, Copy)]
struct Reach {
    levels: usize,
    /// `N`.
    last: usize,
}

impl Reach {
    const FIRST: usize = 32;

    /// Past half of `N`, stopping short saves less than a failed try costs.
    fn to(self, levels: usize) -> Self {
        Self { levels: if 2 * levels < self.last { levels } else { self.last }, ..self }
    }

    fn further(self) -> Self {
        self.to(3 * self.levels)
    }

    /// The reach for the next round. It takes in the policy's own waits, so the round cannot lose value.
    fn after(self, longest: usize) -> Self {
        if longest < self.levels { self.to(self.levels.min(3 * longest / 2 + 16)) } else { self.further() }
    }

    fn is_whole(self) -> bool {
        self.levels == self.last
    }

    fn covers(self, waits: &[usize]) -> bool {
        self.is_whole() || waits.iter().all(|&wait| wait < self.levels)
    }

    /// Whether so few of these waits are within reach that cutting the rest short would waste the round.
    fn is_far_too_short(self, waits: &[usize]) -> bool {
        let count = |most: usize| waits.iter().filter(|wait| (1..=most).contains(wait)).count();
        4 * count(self.levels - 1) < count(self.levels)
    }
}

#[derive(Default, PartialEq)]
struct Policy {
    /// The choice `b` for each `(held, y)`.
    chosen: Vec<usize>,
    /// The wait for each pair `(b, y)` that is chosen, and 0 for the rest.
    waits: Vec<usize>,
}

/// What a sweep found.
struct Round {
    /// The best for the `w` that it began with.
    policy: Policy,
    /// `w` for the sweep's values.
    w: Vec<f64>,
    /// How far apart the two are. `‖Tv − v‖∞` is at most this.
    residual: f64,
    /// Whether longer waits were ruled out without proof.
    cut_short: bool,
}

struct Iteration {
    /// The latest policy, and its value.
    policy: Policy,
    w: Vec<f64>,
    /// The number of policies valued, and whether the latest gained on the one before.
    count: usize,
    rising: bool,
    reach: Reach,
    /// The tables of the latest sweep.
    look: Obstacle,
    values: Vec<f64>,
}

impl Iteration {
    fn new(w: Vec<f64>, system: &System) -> Self {
        let reach = Reach { levels: 0, last: system.terms.max_wait }.to(Reach::FIRST);
        Self {
            policy: Policy::default(),
            w,
            count: 0,
            rising: true,
            reach,
            look: Obstacle::default(),
            values: Vec::new(),
        }
    }

    /// Sweeps and values in turn, until that gains nothing or `most` policies have been valued.
    fn run(&mut self, system: &mut System, evaluator: &mut Evaluator, most: usize) -> Round {
        loop {
            let round = self.improve(system);
            if self.is_done(&round) || self.count == most {
                return round;
            }
            let Policy { chosen, waits } = &round.policy;
            let staying = |n, pair: usize| if n < waits[pair] { 1.0 } else { 0.0 };
            let same = |pair: usize| self.policy.waits.get(pair) == Some(&waits[pair]);
            let w = evaluator.evaluate(system, chosen, staying, same);
            self.rising =
                self.count == 0 || w.iter().zip(&self.w).map(|(new, old)| new - old).sum::<f64>() > 0.0;
            self.reach = self.reach.after(waits.iter().copied().max().unwrap_or(0));
            self.policy = round.policy;
            self.w = w;
            self.count += 1;
        }
    }

    /// A better policy, from as short a sweep as will do.
    fn improve(&mut self, system: &mut System) -> Round {
        loop {
            self.look.set(system, &self.w, self.reach.levels);
            let round = self.sweep(system, if self.reach.is_whole() { 0.0 } else { system.terms.cost });
            if self.reach.covers(&round.policy.waits) {
                return round;
            }
            if !self.reach.is_far_too_short(&round.policy.waits) {
                return Round { cut_short: true, ..self.sweep(system, 0.0) };
            }
            self.reach = self.reach.further();
        }
    }

    /// The best policy for the obstacle, when `refund` comes off the price of the look at its last level.
    fn sweep(&mut self, system: &System, refund: f64) -> Round {
        system.resize(&mut self.values, self.reach.levels);
        let look = &self.look.table;
        let top = self.values.len() - system.width;
        self.values[top..].iter_mut().zip(&look[top..]).for_each(|(v, look)| *v = look + refund);
        system.set_terminal(&mut self.values[top..], |state| system.resting_value(state));
        let all = system.sweep(look, &mut self.values);

        let (w, chosen) = system.choose(&self.values, 0.0);
        let mut waits = vec![0; system.width];
        pairs(&chosen, system.states).into_iter().for_each(|pair| waits[pair] = all[pair]);
        Round { policy: Policy { chosen, waits }, residual: distance(&w, &self.w), w, cut_short: false }
    }

    /// Whether to stop: the policy repeats, or only rounding is left to gain. Policies that tie can take turns
    /// for ever, and only rounding can keep the value from rising.
    fn is_done(&self, round: &Round) -> bool {
        let rounding = if self.rising { 8.0 * f64::EPSILON } else { 1e-12 };
        self.count > 0 && (round.policy == self.policy || round.residual <= rounding * norm(&self.w))
    }
}
