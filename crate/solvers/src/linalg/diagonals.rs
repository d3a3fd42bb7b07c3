//! A very sparse matrix by its diagonals, for fast products with a vector.
//!
//! A tridiagonal matrix fills only a quarter of its tiles; along a diagonal nothing is wasted.

use super::row::Row;
use super::vector::{lanes, set_lanes};

/// What starting along a diagonal costs, counted in entries of a tile.
const START_COST: usize = 12;

#[derive(Clone, Debug, Default)]
struct Diagonal {
    /// The column of its first entry.
    column: usize,
    values: Vec<f64>,
}

/// Neighbouring rows whose entries lie on the same diagonals.
#[derive(Clone, Debug)]
struct Stretch {
    row: usize,
    rows: usize,
    diagonals: Vec<Diagonal>,
}

#[derive(Clone, Debug)]
pub(super) struct Diagonals {
    /// Those with at least a block of rows, and two diagonals.
    stretches: Vec<Stretch>,
    /// The other rows, as `(row, column, value)` in order. An empty row has one zero.
    entries: Vec<(usize, usize, f64)>,
}

impl Diagonals {
    /// The diagonals of the matrix with these rows, unless its `stored` entries of tiles are the faster form.
    pub fn if_faster(rows: impl Iterator<Item = Row>, stored: usize) -> Option<Self> {
        let mut stretches: Vec<Stretch> = Vec::new();
        let mut cost = 0;
        for (x, row) in rows.enumerate() {
            let columns = || row.entries().map(|entry| entry.0);
            let continues =
                |last: &Stretch| columns().eq(last.diagonals.iter().map(|d| d.column + last.rows));
            if !stretches.last().is_some_and(continues) {
                let diagonals: Vec<_> =
                    columns().map(|column| Diagonal { column, values: Vec::new() }).collect();
                cost += START_COST * diagonals.len();
                stretches.push(Stretch { row: x, rows: 0, diagonals });
            }
            let stretch = stretches.last_mut()?;
            stretch.rows += 1;
            stretch
                .diagonals
                .iter_mut()
                .zip(row.entries())
                .for_each(|(diagonal, entry)| diagonal.values.push(entry.1));
            cost += 2 * stretch.diagonals.len();
            if cost > stored {
                return None;
            }
        }
        let (stretches, short): (Vec<_>, Vec<_>) =
            stretches.into_iter().partition(|stretch| stretch.rows >= 8 && stretch.diagonals.len() >= 2);
        let mut entries = Vec::new();
        for Stretch { row, rows, diagonals } in short {
            for i in 0..rows {
                entries.extend(diagonals.iter().map(|d| (row + i, d.column + i, d.values[i])));
                entries.extend(diagonals.is_empty().then_some((row + i, 0, 0.0)));
            }
        }
        Some(Self { stretches, entries })
    }

    /// `y = self · x`.
    pub fn apply(&self, x: &[f64], y: &mut [f64]) {
        let mut last = usize::MAX;
        let mut sum = 0.0;
        for &(row, column, value) in &self.entries {
            sum = value * x[column] + if row == last { sum } else { 0.0 };
            y[row] = sum;
            last = row;
        }
        for &Stretch { row, rows, ref diagonals } in &self.stretches {
            let [a, b, rest @ ..] = &diagonals[..] else { continue };
            let y = &mut y[row..row + rows];
            // The first two go together, which saves clearing y and one pass over it.
            let given =
                [&a.values[..rows], &x[a.column..][..rows], &b.values[..rows], &x[b.column..][..rows]];
            two_products(y, given);
            for diagonal in rest {
                let terms = diagonal.values.iter().zip(&x[diagonal.column..]);
                y.iter_mut().zip(terms).for_each(|(y, (value, x))| *y += value * x);
            }
        }
    }
}

/// `y[i] = a[i]·b[i] + c[i]·d[i]`.
#[inline(always)]
fn two_products(y: &mut [f64], [a, b, c, d]: [&[f64]; 4]) {
    let given = a.as_chunks().0.iter().zip(b.as_chunks().0).zip(c.as_chunks().0.iter().zip(d.as_chunks().0));
    for (y, ((a, b), (c, d))) in y.as_chunks_mut().0.iter_mut().zip(given) {
        for i in [0, 2, 4, 6] {
            set_lanes(y, i, lanes(a, i) * lanes(b, i) + lanes(c, i) * lanes(d, i));
        }
    }
    (y.len() / 8 * 8..y.len()).for_each(|i| y[i] = a[i] * b[i] + c[i] * d[i]);
}
