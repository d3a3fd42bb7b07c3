//! Runs of one action, taken in as many products as their lengths have binary digits.

use super::columns::Columns;
use crate::linalg::{Elimination, dot};
use crate::plan::rule::Plan;
use crate::plan::terms::{Terms, Work};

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

/// The squares of each `γP`, less the part of each column that shows itself.
pub struct Powers {
    states: usize,
    /// `[action][level]`.
    matrices: Vec<Vec<Square>>,
    /// What is earned, with the value of the states that show themselves.
    gains: Totals,
    /// What the rows fall short of summing to 1, with all its digits.
    leaks: Totals,
    /// The longest run that is followed from one point.
    pub reach: usize,
    /// The work of one product with a vector.
    pub product_work: f64,
}

/// A square matrix, laid out for a product on either side.
struct Square {
    rows: Vec<f64>,
    columns: Columns,
}

impl Square {
    fn new(rows: Vec<f64>, size: usize) -> Self {
        Self { columns: (0..size).map(|y| rows[y..].iter().step_by(size).copied()).collect(), rows }
    }

    fn square(&self) -> Self {
        let size = self.columns.len();
        let mut rows = vec![0.0; size * size];
        for (row, product) in self.rows.chunks(size).zip(rows.chunks_mut(size)) {
            self.columns.multiply(row, product);
        }
        Self::new(rows, size)
    }
}

impl Powers {
    pub fn new(terms: &Terms, work: &mut Work) -> Self {
        let states = terms.states();
        let horizon = ((2.0 / terms.leak(1)) as usize).min(terms.longest_plan());
        let reach = terms.interval.unwrap_or(horizon);
        let product_work = (states * (states + 4) / 2 + 30) as f64;
        let mut matrices = Vec::new();
        let mut leaks = Vec::new();
        for (transitions, reveals) in terms.transitions.iter().zip(&terms.reveals) {
            let mut matrix = Vec::new();
            let mut leak = Vec::new();
            for x in 0..states {
                let mut row = transitions.row(x).to_dense(states);
                let shown: f64 = reveals.iter().map(|&(y, chance)| chance * row[y]).sum();
                reveals.iter().for_each(|&(y, chance)| row[y] *= 1.0 - chance);
                leak.push(1.0 - terms.discount + terms.discount * shown);
                matrix.extend(row.iter().map(|chance| terms.discount * chance));
            }
            let levels = reach.ilog2() as usize + 1;
            let squares =
                std::iter::successors(Some(Square::new(matrix, states)), |last| Some(last.square()));
            matrices.push(squares.take(levels).collect());
            work.spent += (levels * states) as f64 * product_work;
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
        let doubled = |(amount, matrices): (Vec<f64>, &Vec<Square>)| {
            let mut totals = vec![amount];
            for (level, matrix) in matrices[..matrices.len() - 1].iter().enumerate() {
                let half = &totals[level];
                totals.push(
                    matrix
                        .rows
                        .chunks(self.states)
                        .zip(half)
                        .map(|(row, own)| own + dot(row, half))
                        .collect(),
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
        self.matrices[action][0].columns.multiply(belief, next);
    }

    /// What one step earns from a discounted belief.
    pub fn gain(&self, belief: &[f64], action: usize) -> f64 {
        dot(belief, &self.gains[action][0])
    }

    /// Takes a discounted belief through a run, and returns what that earns.
    pub fn forward(&self, belief: &mut Vec<f64>, run: Run, spare: &mut Vec<f64>, work: &mut Work) -> f64 {
        let mut earned = 0.0;
        for level in self.levels(run.steps) {
            work.spent += self.product_work;
            earned += dot(belief, &self.gains[run.action][level]);
            self.matrices[run.action][level].columns.multiply(belief, spare);
            std::mem::swap(belief, spare);
        }
        earned
    }

    /// Carries `values` back from the end of a run to its start, adding any `totals` on the way.
    fn carry(&self, values: &mut Vec<f64>, run: Run, totals: Option<&Totals>, work: &mut Work) {
        let mut earlier = vec![0.0; self.states];
        for level in self.levels(run.steps) {
            work.spent += 2.0 * self.product_work;
            for (x, row) in self.matrices[run.action][level].rows.chunks(self.states).enumerate() {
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
