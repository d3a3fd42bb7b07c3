//! Runs of one action, taken in as many products as their lengths have binary digits.

use crate::linalg::{Elimination, add_scaled, dot, flush};
use crate::plan::rule::Plan;
use crate::plan::terms::{Terms, Work};

/// Smaller chances are dropped, before they become subnormal and slow.
const FLOOR: f64 = 1e-150;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub action: usize,
    pub steps: usize,
}

/// A plan, by its runs. It looks after `once` if the cycle is empty.
#[derive(Clone, Default)]
pub struct Course {
    pub once: Vec<Run>,
    pub cycle: Vec<Run>,
}

impl Course {
    pub fn runs(&self) -> impl Iterator<Item = Run> {
        self.once.iter().chain(&self.cycle).copied()
    }

    pub fn steps(&self) -> usize {
        self.runs().map(|run| run.steps).sum()
    }

    /// Takes `run` first.
    pub fn prepend(&mut self, run: Run) {
        match self.once.first_mut() {
            Some(first) if first.action == run.action => first.steps += run.steps,
            _ => self.once.insert(0, run),
        }
    }

    pub fn to_plan(&self) -> Plan {
        let actions = |runs: &[Run]| -> Vec<usize> {
            runs.iter().flat_map(|run| std::iter::repeat_n(run.action, run.steps)).collect()
        };
        Plan::ending(&actions(&self.once), &actions(&self.cycle))
    }
}

/// Scales `belief` to sum to 1, unless it is 0, and returns what it summed to.
pub fn normalise(belief: &mut [f64]) -> f64 {
    let mass: f64 = belief.iter().sum();
    if mass > 0.0 {
        belief.iter_mut().for_each(|chance| *chance /= mass);
    }
    mass
}

/// What `2^level` steps of an action add up to from each state, `[action][level][x]`.
type Totals = Vec<Vec<Vec<f64>>>;

/// The squares of each `γP`, less its columns of states that show themselves.
pub struct Powers {
    states: usize,
    /// `[action][level]`, by rows.
    matrices: Vec<Vec<Vec<f64>>>,
    /// What is earned, with the value of the states that show themselves.
    gains: Totals,
    /// What the rows fall short of summing to 1, with all its digits.
    leaks: Totals,
    /// The longest run that is followed from one point.
    pub reach: usize,
    /// The work of one product with a vector.
    pub product_work: f64,
}

/// `product = row · matrix`.
fn multiply(row: &[f64], matrix: &[f64], product: &mut [f64]) {
    product.fill(0.0);
    for (x, &chance) in row.iter().enumerate() {
        if chance > FLOOR {
            add_scaled(product, chance, &matrix[x * row.len()..]);
        }
    }
}

impl Powers {
    pub fn new(terms: &Terms, work: &mut Work) -> Self {
        let states = terms.states();
        let horizon = ((2.0 / terms.leak(1)) as usize).min(terms.longest_plan());
        let reach = terms.interval.unwrap_or(horizon);
        let product_work = (states * (states + 4) + 20) as f64;
        let mut matrices = Vec::new();
        let mut leaks = Vec::new();
        for transitions in &terms.transitions {
            let mut matrix = Vec::new();
            let mut leak = Vec::new();
            for x in 0..states {
                let mut row = transitions.row(x).to_dense(states);
                let shown: f64 = terms.visible.iter().map(|&y| std::mem::take(&mut row[y])).sum();
                leak.push(1.0 - terms.discount + terms.discount * shown);
                matrix.extend(row.iter().map(|chance| terms.discount * chance));
            }
            let squares = std::iter::successors(Some(matrix), |matrix| {
                let mut square = vec![0.0; matrix.len()];
                for (row, product) in matrix.chunks(states).zip(square.chunks_mut(states)) {
                    multiply(row, matrix, product);
                }
                flush(&mut square, FLOOR);
                work.spent += states as f64 * product_work;
                Some(square)
            });
            matrices.push(squares.take(reach.ilog2() as usize + 1).collect());
            leaks.push(leak);
        }
        let mut powers = Self { states, matrices, gains: Vec::new(), leaks: Vec::new(), reach, product_work };
        powers.leaks = powers.totals(leaks);
        powers
    }

    /// Makes a state that shows itself worth `w`.
    pub fn revalue(&mut self, terms: &Terms, w: &[f64]) {
        self.gains =
            self.totals((0..terms.actions()).map(|a| terms.back(a, vec![0.0; self.states], w)).collect());
    }

    /// The totals of `amounts[action][x]` at each step.
    fn totals(&self, amounts: Vec<Vec<f64>>) -> Totals {
        let doubled = |(amount, matrices): (Vec<f64>, &Vec<Vec<f64>>)| {
            let mut totals = vec![amount];
            for (level, matrix) in matrices[..matrices.len() - 1].iter().enumerate() {
                let half = &totals[level];
                totals.push(
                    matrix.chunks(self.states).zip(half).map(|(row, own)| own + dot(row, half)).collect(),
                );
            }
            totals
        };
        amounts.into_iter().zip(&self.matrices).map(doubled).collect()
    }

    /// The levels whose steps add up to `steps`.
    fn levels(&self, mut steps: usize) -> impl Iterator<Item = usize> {
        let top = self.reach.ilog2();
        std::iter::from_fn(move || {
            let level = steps.checked_ilog2()?.min(top);
            steps -= 1 << level;
            Some(level as usize)
        })
    }

    /// Takes a discounted belief through one step.
    pub fn step(&self, belief: &[f64], action: usize, next: &mut [f64]) {
        multiply(belief, &self.matrices[action][0], next);
    }

    /// Takes a discounted belief through a run, and returns what that earns.
    pub fn forward(&self, belief: &mut Vec<f64>, run: Run, spare: &mut Vec<f64>, work: &mut Work) -> f64 {
        let mut earned = 0.0;
        for level in self.levels(run.steps) {
            work.spent += self.product_work;
            earned += dot(belief, &self.gains[run.action][level]);
            multiply(belief, &self.matrices[run.action][level], spare);
            std::mem::swap(belief, spare);
        }
        earned
    }

    /// Carries `values` back from the end of a run to its start, adding any `totals` on the way.
    fn carry(&self, values: &mut Vec<f64>, run: Run, totals: Option<&Totals>, work: &mut Work) {
        let mut earlier = vec![0.0; self.states];
        for level in self.levels(run.steps) {
            work.spent += self.product_work + 30.0;
            for (x, row) in self.matrices[run.action][level].chunks(self.states).enumerate() {
                earlier[x] = dot(row, values) + totals.map_or(0.0, |totals| totals[run.action][level][x]);
            }
            std::mem::swap(values, &mut earlier);
        }
    }

    /// The value of some runs, but for the switch to the first, if `values` follow with the action `next`.
    pub fn back(
        &self,
        terms: &Terms,
        runs: &[Run],
        mut next: usize,
        mut values: Vec<f64>,
        work: &mut Work,
    ) -> Vec<f64> {
        for &run in runs.iter().rev() {
            values.iter_mut().for_each(|value| *value -= terms.switch(run.action, next));
            self.carry(&mut values, run, Some(&self.gains), work);
            next = run.action;
        }
        values
    }

    /// The value of repeating some runs for ever, but for the switch to the first.
    pub fn repeat(&self, terms: &Terms, cycle: &[Run], work: &mut Work) -> Vec<f64> {
        let gains = self.back(terms, cycle, cycle[0].action, vec![0.0; self.states], work);
        let mut carried = |mut values: Vec<f64>, totals: Option<&Totals>| {
            cycle.iter().rev().for_each(|&run| self.carry(&mut values, run, totals, work));
            values
        };
        let leaks = carried(vec![0.0; self.states], Some(&self.leaks));
        let column = |y: usize| carried((0..self.states).map(|x| f64::from(x == y)).collect(), None);
        let columns: Vec<_> = (0..self.states).map(column).collect();
        let mut system = Elimination::new(self.states);
        for x in 0..self.states {
            system.push(columns.iter().map(|column| column[x]).enumerate(), leaks[x], gains[x]);
        }
        system.solve()
    }
}
