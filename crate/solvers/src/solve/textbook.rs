//! Value iteration and policy iteration as a textbook writes them, keeping every table on the way.
//!
//! They are for reading and for teaching. [`exact`](super::exact) reaches the same solution much sooner.

use super::evaluate::Evaluator;
use super::newton::{Newton, TOLERANCE};
use super::read_off::TIE;
use super::system::System;
use crate::linalg::{distance, larger, norm};

/// The tables of a method, from its starting guess on, and whether it ended by its stopping test.
pub struct History {
    pub tables: Vec<Vec<f64>>,
    pub converged: bool,
}

/// What to do in every cell.
#[derive(PartialEq)]
struct Policy {
    /// The action to take on seeing `y` while holding `a`, at `a·S + y`.
    actions: Vec<usize>,
    /// Whether to look, laid out as a table.
    looks: Vec<bool>,
}

impl System {
    /// The number of cells in a table.
    fn cells(&self) -> usize {
        self.terms.max_wait * self.width
    }

    /// `look = Qⁿ w − c` in every cell. A terminal state has its own value instead, as nobody looks there.
    fn compute_look(&mut self, w: &[f64]) -> Vec<f64> {
        let mut look = vec![0.0; self.cells()];
        self.kernel.expect(w, &mut look);
        look.iter_mut().for_each(|look| *look -= self.terms.cost);
        self.set_terminal(&mut look, |state| self.resting_value(state));
        look
    }

    /// `stay = Qⁿ r + γ v[n+1]` in one cell. It is not on offer at `N`, where the look is forced.
    fn compute_stay(&self, v: &[f64], cell: usize) -> f64 {
        let next = cell + self.width;
        if next < v.len() { self.rewards[next] + self.terms.discount * v[next] } else { f64::NEG_INFINITY }
    }

    /// The Bellman operator: in every cell, the larger of the two offers that the table `v` makes.
    fn apply_bellman_operator(&mut self, v: &[f64]) -> Vec<f64> {
        let (w, _) = self.choose(v, 0.0);
        let look = self.compute_look(&w);
        let mut new: Vec<f64> =
            (0..v.len()).map(|cell| larger(self.compute_stay(v, cell), look[cell])).collect();
        self.set_terminal(&mut new, |state| self.resting_value(state));
        new
    }

    /// The policy that takes the better offer of `v` in every cell. Ties go to staying, and to the first action.
    fn compute_greedy(&mut self, v: &[f64]) -> Policy {
        let tie = TIE * norm(v);
        let (w, actions) = self.choose(v, tie);
        let look = self.compute_look(&w);
        let looks = (0..v.len()).map(|cell| look[cell] > self.compute_stay(v, cell) + tie).collect();
        Policy { actions, looks }
    }

    /// The value of `policy` just after a look, `w`, from the linear system that is left once `n` is unrolled.
    fn evaluate_policy(&mut self, policy: &Policy) -> Vec<f64> {
        let width = self.width;
        let staying = |n: usize, pair: usize| if policy.looks[(n - 1) * width + pair] { 0.0 } else { 1.0 };
        Evaluator::default().evaluate(self, &policy.actions, staying, |_| false)
    }

    /// The whole table of a policy whose value just after a look is `w`, filled backward from `N`.
    fn fill_table(&mut self, policy: &Policy, w: &[f64]) -> Vec<f64> {
        let mut v = self.compute_look(w);
        for cell in (0..v.len()).rev().filter(|&cell| !policy.looks[cell]) {
            v[cell] = self.compute_stay(&v, cell);
        }
        v
    }
}

/// Value iteration from 0, for at most `steps` steps. It stops by the same test as Newton's method.
pub fn iterate_values(mut system: System, steps: usize) -> History {
    system.prepare(system.terms.max_wait);
    let mut tables = vec![vec![0.0; system.cells()]];
    for step in 0..steps {
        let new = system.apply_bellman_operator(&tables[step]);
        let converged = distance(&new, &tables[step]) <= TOLERANCE * norm(&new);
        tables.push(new);
        if converged {
            return History { tables, converged };
        }
    }
    History { tables, converged: false }
}

/// Policy iteration, for at most `steps` steps. It stops when the policy repeats. Like Newton's method, it starts
/// from never looking before `N` and never changing the action.
pub fn iterate_policies(mut system: System, steps: usize) -> History {
    let first = Policy {
        actions: (0..system.width).map(|pair| pair / system.states).collect(),
        looks: (0..system.cells()).map(|cell| cell + system.width >= system.cells()).collect(),
    };
    let w = Evaluator::default().holding(&mut system);
    let mut tables = vec![system.fill_table(&first, &w)];
    // Only rounding can bring back a policy from before the last, but that must end the method too.
    let mut tried = vec![first];
    loop {
        let policy = system.compute_greedy(&tables[tables.len() - 1]);
        let converged = tried.contains(&policy);
        if converged || tables.len() > steps {
            return History { tables, converged };
        }
        let w = system.evaluate_policy(&policy);
        tables.push(system.fill_table(&policy, &w));
        tried.push(policy);
    }
}

/// The paper's method, for at most `steps` Newton steps.
pub fn iterate_newton(system: System, penalty: f64, steps: usize) -> History {
    let mut newton = Newton::new(system, penalty, true);
    let mut tables = vec![newton.values().to_vec()];
    while tables.len() <= steps && newton.step() {
        tables.push(newton.values().to_vec());
    }
    History { tables, converged: newton.converged }
}
