//! A square non-negative matrix as dense 4×4 tiles, of which only the non-zero ones are stored.
//!
//! A band, a triangle and a Kronecker pattern all leave whole tiles empty, so one layout serves every
//! kind of model, and a tile is as much as the `f64x2` registers hold.

use super::diagonals::Diagonals;
use super::row::{Row, Tile, add_rows, exceeds, halves};
use super::tiles::{EMPTY, Tiles, gather};
use std::ops::Range;
use std::sync::OnceLock;
use wide::f64x2;

/// A square non-negative matrix.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// Where each group of four rows starts in `filled`.
    starts: Vec<usize>,
    filled: Tiles,
    /// The same entries by diagonal, if a product with a vector is faster that way.
    diagonals: OnceLock<Option<Diagonals>>,
}

const NOWHERE: Range<usize> = 0..0;

fn widen(range: &mut Range<usize>, other: Range<usize>) {
    if *range == NOWHERE {
        *range = other;
    } else if other != NOWHERE {
        *range = range.start.min(other.start)..range.end.max(other.end);
    }
}

/// From the first of these tiles to the last.
fn span(tiles: &[(usize, Tile)]) -> Range<usize> {
    tiles.first().zip(tiles.last()).map_or(NOWHERE, |(first, last)| first.0..last.0 + 1)
}

impl Matrix {
    /// The matrix with these rows.
    pub fn from_rows(rows: &[Row]) -> Self {
        Self::from_rows_above(rows, 0.0)
    }

    /// The matrix with these rows, less the tiles in which nothing exceeds `floor`.
    pub(super) fn from_rows_above(rows: &[Row], floor: f64) -> Self {
        let mut starts = vec![0];
        let mut filled = Tiles::new();
        let mut dense = vec![EMPTY; rows.len().div_ceil(4)];
        for group in rows.chunks(4) {
            let mut reached = NOWHERE;
            for (r, row) in group.iter().enumerate().filter(|(_, row)| !row.quads.is_empty()) {
                dense[row.first..].iter_mut().zip(&row.quads).for_each(|(tile, quad)| tile[r] = *quad);
                widen(&mut reached, row.first..row.end());
            }
            gather(&mut filled, &mut dense, reached, floor);
            starts.push(filled.len());
        }
        filled.shrink_to_fit();
        Self { size: rows.len(), starts, filled, diagonals: OnceLock::new() }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of entries stored, which is also the cost of a product with a vector.
    pub fn stored(&self) -> usize {
        16 * self.filled.len()
    }

    fn group(&self, index: usize) -> &[(usize, Tile)] {
        &self.filled[self.starts[index]..self.starts[index + 1]]
    }

    /// Row `x`.
    pub fn row(&self, x: usize) -> Row {
        let filled = || self.group(x / 4).iter().filter(|(_, tile)| exceeds(&tile[x % 4], 0.0));
        let (Some(&(first, _)), Some((last, _))) = (filled().next(), filled().next_back()) else {
            return Row::default();
        };
        let mut quads = vec![[0.0; 4]; last + 1 - first];
        for (column, tile) in filled() {
            quads[column - first] = tile[x % 4];
        }
        Row { first, quads }
    }

    /// Every row.
    pub fn rows(&self) -> Vec<Row> {
        (0..self.size).map(|x| self.row(x)).collect()
    }

    /// `y = self · x`.
    pub fn apply(&self, x: &[f64], y: &mut [f64]) {
        let find = || Diagonals::if_faster((0..self.size).map(|x| self.row(x)), self.stored());
        if let Some(diagonals) = self.diagonals.get_or_init(find) {
            return diagonals.apply(x, y);
        }
        let (quads, rest) = x.as_chunks::<4>();
        let last = std::array::from_fn(|k| rest.get(k).copied().unwrap_or(0.0));
        for (index, y) in y.chunks_mut(4).enumerate() {
            let mut sums = [f64x2::ZERO; 4];
            for (column, tile) in self.group(index) {
                let (x0, x1) = halves(quads.get(*column).unwrap_or(&last));
                for (sum, quad) in sums.iter_mut().zip(tile) {
                    let (a0, a1) = halves(quad);
                    *sum += a0 * x0 + a1 * x1;
                }
            }
            for (y, sum) in y.iter_mut().zip(sums) {
                *y = sum.reduce_add();
            }
        }
    }

    /// Replaces each row by `row · self`, less its ends where they do not exceed `floor`.
    pub fn advance(&self, rows: &mut dyn Iterator<Item = &mut Row>, floor: f64) {
        let mut sums = vec![[0.0; 4]; self.size.div_ceil(4)];
        for row in rows {
            let mut reached = NOWHERE;
            for (index, &factors) in (row.first..).zip(&row.quads).filter(|(_, quad)| exceeds(quad, floor)) {
                let tiles = self.group(index);
                let span = span(tiles);
                widen(&mut reached, span.clone());
                // A band has no gaps, so its sums need not be looked up.
                if span.len() == tiles.len() {
                    sums[span]
                        .iter_mut()
                        .zip(tiles)
                        .for_each(|(sum, (_, tile))| add_rows(sum, &factors, tile));
                } else {
                    tiles.iter().for_each(|(column, tile)| add_rows(&mut sums[*column], &factors, tile));
                }
            }
            row.take_from(reached.start, &mut sums[reached], floor);
        }
    }

    /// `self · right`, less what does not exceed `floor`.
    pub fn times(&self, right: &Matrix, floor: f64) -> Matrix {
        let mut starts = vec![0];
        let mut sums = vec![EMPTY; self.size.div_ceil(4)];
        let likely = self.filled.len() + right.filled.len();
        let mut filled = Tiles::with_capacity(likely.min(sums.len().pow(2)));
        for group in 0..sums.len() {
            let mut reached = NOWHERE;
            for (index, factors) in self.group(group) {
                let tiles = right.group(*index);
                widen(&mut reached, span(tiles));
                for &(column, tile) in tiles {
                    sums[column]
                        .iter_mut()
                        .zip(factors)
                        .for_each(|(sum, factors)| add_rows(sum, factors, &tile));
                }
            }
            gather(&mut filled, &mut sums, reached, floor);
            starts.push(filled.len());
        }
        Self { size: self.size, starts, filled, diagonals: OnceLock::new() }
    }
}
