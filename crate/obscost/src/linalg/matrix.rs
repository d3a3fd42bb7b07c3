//! A square non-negative matrix as dense 4×4 tiles, of which only the non-zero ones are stored.
//!
//! A band, a triangle and a Kronecker pattern all leave whole tiles empty, so one layout serves every
//! kind of model, and a tile is as much as the `f64x2` registers hold.

use super::diagonals::Diagonals;
use super::row::{Row, Tile, add_rows, exceeds, halves};
use super::tiles::{EMPTY, Tiles, is_filled};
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

/// Writes up to four rows into `dense`, which is clear, and returns the quads that they reach.
fn spread<'a>(rows: impl Iterator<Item = &'a Row>, dense: &mut [Tile]) -> Range<usize> {
    let mut reached = NOWHERE;
    for (r, row) in rows.enumerate().filter(|(_, row)| !row.quads.is_empty()) {
        dense[row.first..].iter_mut().zip(&row.quads).for_each(|(tile, quad)| tile[r] = *quad);
        widen(&mut reached, row.first..row.end());
    }
    reached
}

const NOWHERE: Range<usize> = 0..0;

#[inline]
fn widen(range: &mut Range<usize>, other: Range<usize>) {
    *range = if *range == NOWHERE { other } else { range.start.min(other.start)..range.end.max(other.end) };
}

impl Matrix {
    /// The matrix with these rows.
    pub fn from_rows(rows: &[Row]) -> Self {
        Self::from_rows_above(rows, 0.0)
    }

    /// The matrix with these rows, less the tiles in which nothing exceeds `floor`.
    pub(super) fn from_rows_above(rows: &[Row], floor: f64) -> Self {
        let mut starts = vec![0];
        let mut filled = Tiles::default();
        let mut dense = vec![EMPTY; rows.len().div_ceil(4)];
        for group in rows.chunks(4) {
            let reached = spread(group.iter(), &mut dense);
            filled.gather(&mut dense, reached, floor);
            starts.push(filled.tiles.len());
        }
        filled.tiles.shrink_to_fit();
        Self { size: rows.len(), starts, filled, diagonals: OnceLock::new() }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of entries stored, which is also the cost of a product with a vector.
    pub fn stored(&self) -> usize {
        16 * self.filled.tiles.len()
    }

    #[inline]
    fn group(&self, index: usize) -> (&[usize], &[Tile]) {
        let range = self.starts[index]..self.starts[index + 1];
        (&self.filled.columns[range.clone()], &self.filled.tiles[range])
    }

    /// Row `x`.
    pub fn row(&self, x: usize) -> Row {
        let (columns, tiles) = self.group(x / 4);
        let filled = || columns.iter().zip(tiles).filter(|(_, tile)| exceeds(&tile[x % 4], 0.0));
        let (Some((&first, _)), Some((&last, _))) = (filled().next(), filled().next_back()) else {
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
            let (columns, tiles) = self.group(index);
            let mut sums = [f64x2::ZERO; 4];
            for (&column, tile) in columns.iter().zip(tiles) {
                let (x0, x1) = halves(quads.get(column).unwrap_or(&last));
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
    pub fn advance<'a>(&self, rows: impl IntoIterator<Item = &'a mut Row>, floor: f64) {
        let mut rows: Vec<&mut Row> = rows.into_iter().collect();
        let quads = if rows.is_empty() { 0 } else { self.size.div_ceil(4) };
        let mut dense = vec![EMPTY; 2 * quads];
        let (left, sums) = dense.split_at_mut(quads);
        for group in rows.chunks_mut(4) {
            let from = spread(group.iter().map(|row| &**row), left);
            let mut reached = NOWHERE;
            for index in from.clone().filter(|&index| is_filled(&left[index], floor)) {
                self.accumulate(index, &left[index], sums, &mut reached);
            }
            left[from].fill(EMPTY);
            let tiles = &mut sums[reached.clone()];
            for (r, row) in group.iter_mut().enumerate() {
                let end = tiles.iter().rposition(|tile| exceeds(&tile[r], floor)).map_or(0, |last| last + 1);
                let start = tiles[..end].iter().position(|tile| exceeds(&tile[r], floor)).unwrap_or(0);
                row.first = reached.start + start;
                row.quads.clear();
                if row.quads.capacity() < end - start {
                    // Rows keep widening, and a fresh vector saves copying the old entries.
                    row.quads = Vec::with_capacity((2 * (end - start)).max(8).min(self.size.div_ceil(4)));
                }
                row.quads.extend(tiles[start..end].iter().map(|tile| tile[r]));
            }
            tiles.fill(EMPTY);
        }
    }

    /// Adds the product of `factors` and the four rows at `index` to `sums`, and widens `reached` to where it lies.
    fn accumulate(&self, index: usize, factors: &Tile, sums: &mut [Tile], reached: &mut Range<usize>) {
        let (columns, tiles) = self.group(index);
        if let [first, .., last] | [first @ last] = *columns {
            widen(reached, first..last + 1);
        }
        for (&column, &tile) in columns.iter().zip(tiles) {
            sums[column].iter_mut().zip(factors).for_each(|(sum, factors)| add_rows(sum, factors, &tile));
        }
    }

    /// `self · right`, less what does not exceed `floor`.
    pub fn times(&self, right: &Matrix, floor: f64) -> Matrix {
        let mut starts = vec![0];
        let mut sums = vec![EMPTY; self.size.div_ceil(4)];
        let likely = self.filled.tiles.len() + right.filled.tiles.len();
        let mut filled = Tiles::with_capacity(likely.min(sums.len().pow(2)));
        for group in 0..sums.len() {
            let (indices, factors) = self.group(group);
            let mut reached = NOWHERE;
            for (&index, factors) in indices.iter().zip(factors) {
                right.accumulate(index, factors, &mut sums, &mut reached);
            }
            filled.gather(&mut sums, reached, floor);
            starts.push(filled.tiles.len());
        }
        Self { size: self.size, starts, filled, diagonals: OnceLock::new() }
    }
}
