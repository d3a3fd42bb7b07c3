//! Rows of high powers of a matrix, through the squares `P², P⁴, P⁸, …` instead of a table of all powers.

use super::matrix::Matrix;
use super::row::{NEGLIGIBLE, Row};
use super::vector::add_scaled;
use std::sync::Arc;

/// A matrix and those of its repeated squares that have paid for themselves so far.
pub struct Ladder {
    rungs: Vec<Arc<Matrix>>,
    /// How many more entries the squares may take.
    room: usize,
    /// How many products with a row the next square would have saved by now.
    missed: usize,
}

impl Ladder {
    /// A ladder whose squares stop once they hold about `room` entries.
    pub fn new(matrix: Arc<Matrix>, room: usize) -> Self {
        Self { rungs: vec![matrix], room, missed: 0 }
    }

    /// `P` squared `level` times, which must have been reached.
    pub fn rung(&self, level: usize) -> &Arc<Matrix> {
        &self.rungs[level]
    }

    /// Replaces each `(row, n)` by `(row · Pⁿ, 0)`.
    pub fn advance(&mut self, rows: &mut [(&mut Row, usize)]) {
        // Low bits go first, while the rows are still narrow.
        for level in 0.. {
            let doubles: usize = rows.iter().map(|(_, steps)| steps / 2).sum();
            let climb = doubles > 0 && self.reach(level + 1, doubles);
            let due = |steps: usize| if climb { steps % 2 == 1 } else { steps > 0 };
            while rows.iter().any(|(_, steps)| due(*steps)) {
                let mut moving = rows.iter_mut().filter(|(_, steps)| due(*steps)).map(|(row, steps)| {
                    *steps -= 1;
                    &mut **row
                });
                self.rungs[level].advance(&mut moving, NEGLIGIBLE);
            }
            if !climb {
                return;
            }
            rows.iter_mut().for_each(|(_, steps)| *steps /= 2);
        }
    }

    /// Replaces `x` by `Σ (factor · P)ᵏ amounts`, over `k < steps`, plus `(factor · P)ˢᵗᵉᵖˢ x`, through the squares
    /// that exist. Returns the number of products that it took.
    pub fn accumulate(&self, x: &mut [f64], amounts: &[f64], factor: f64, mut steps: usize) -> usize {
        let mut totals = amounts.to_vec();
        let mut product = vec![0.0; x.len()];
        let mut products = 0;
        for (level, rung) in self.rungs.iter().enumerate() {
            let factor = factor.powf((1 << level) as f64);
            let climb = steps > 3 && level + 1 < self.rungs.len();
            for _ in 0..if climb { steps % 2 } else { steps } {
                rung.apply(x, &mut product);
                x.copy_from_slice(&totals);
                add_scaled(x, factor, &product);
                products += 1;
            }
            if !climb {
                break;
            }
            rung.apply(&totals, &mut product);
            add_scaled(&mut totals, factor, &product);
            products += 1;
            steps /= 2;
        }
        products
    }

    /// Whether rung `level` exists, or has been built now because `uses` rows want it.
    /// Squaring costs about as much as advancing every row once.
    pub(super) fn reach(&mut self, level: usize, uses: usize) -> bool {
        let below = &self.rungs[level - 1];
        if level == self.rungs.len() && 2 * uses >= below.size() && below.stored() <= self.room {
            let square = below.times(below, NEGLIGIBLE);
            self.room = self.room.saturating_sub(square.stored());
            self.rungs.push(Arc::new(square));
            self.missed = 0;
        }
        level < self.rungs.len()
    }

    /// The same for work that recurs, where the uses that have gone without the rung count too.
    pub(super) fn reach_in_time(&mut self, level: usize, uses: usize) -> bool {
        self.missed += if level == self.rungs.len() { uses } else { 0 };
        self.reach(level, self.missed)
    }
}
