//! Beliefs, one step at a time.

use super::terms::{Terms, Work};
use crate::linalg::larger;
use std::rc::Rc;

/// Smaller probabilities are dropped. That only makes a belief harder to prove things of.
const FLOOR: f64 = 1e-40;

/// The chance of each state from `first` on; it is 0 outside them.
#[derive(Clone, Debug)]
pub struct Belief {
    pub first: usize,
    pub chances: Rc<[f64]>,
}

impl Belief {
    pub fn certain(state: usize) -> Self {
        Self { first: state, chances: Rc::new([1.0]) }
    }

    pub fn dot(&self, values: &[f64]) -> f64 {
        let (quads, rest) = self.chances.as_chunks::<4>();
        let values = &values[self.first..];
        // Four sums do not wait for each other.
        let mut sums = [0.0; 4];
        for (chances, values) in quads.iter().zip(values.as_chunks::<4>().0) {
            sums = std::array::from_fn(|i| sums[i] + chances[i] * values[i]);
        }
        sums.iter().sum::<f64>()
            + rest.iter().zip(&values[4 * quads.len()..]).map(|(p, v)| p * v).sum::<f64>()
    }

    /// The chance of `state`.
    pub fn at(&self, state: usize) -> f64 {
        self.chances.get(state.wrapping_sub(self.first)).copied().unwrap_or(0.0)
    }
}

/// The non-zero chances of moving to each state unseen, `[a][x]`: one belief moves faster through these than
/// through tiles.
pub struct Moves {
    rows: Vec<Vec<Vec<(usize, f64)>>>,
    /// The sums of the rows, if any state shows itself.
    hidden: Option<Vec<Vec<f64>>>,
    sums: Vec<f64>,
}

impl Moves {
    pub fn new(terms: &Terms) -> Self {
        let row = |action: usize, x: usize| -> Vec<_> {
            let row = terms.transitions[action].row(x);
            let unseen = row.entries().map(|(y, p)| (y, p * terms.hiding_chance(action, y)));
            unseen.filter(|entry| entry.1 > 0.0).collect()
        };
        let rows: Vec<Vec<_>> = (0..terms.actions())
            .map(|action| (0..terms.states()).map(|x| row(action, x)).collect())
            .collect();
        let total = |row: &Vec<(usize, f64)>| row.iter().map(|entry| entry.1).sum();
        let hidden =
            terms.reveals_any().then(|| rows.iter().map(|rows| rows.iter().map(total).collect()).collect());
        Self { rows, hidden, sums: vec![0.0; terms.states()] }
    }

    /// The chance that no state shows itself after `action`.
    pub fn unseen(&self, belief: &Belief, action: usize) -> f64 {
        self.hidden.as_ref().map_or(1.0, |hidden| belief.dot(&hidden[action]))
    }

    /// The belief after `action`, given that no state shows itself. It is empty if one must.
    pub fn after(&mut self, belief: &Belief, action: usize, work: &mut Work) -> Belief {
        let mut start = usize::MAX;
        let mut end = 0;
        let mut count = 0;
        for (&chance, row) in belief.chances.iter().zip(&self.rows[action][belief.first..]) {
            if chance > FLOOR && !row.is_empty() {
                row.iter().for_each(|&(y, p)| self.sums[y] += chance * p);
                start = start.min(row[0].0);
                end = end.max(row[row.len() - 1].0 + 1);
                count += row.len();
            }
        }
        start = start.min(end);
        work.spent += (3 * count + 10 * (end - start) + 300) as f64;
        let sums = &mut self.sums[start..end];
        let scale = 1.0 / larger(sums.iter().sum(), f64::MIN_POSITIVE);
        Belief { first: start, chances: sums.iter_mut().map(|sum| std::mem::take(sum) * scale).collect() }
    }
}
