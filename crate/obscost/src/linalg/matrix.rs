//! A square non-negative matrix as dense 4×4 tiles, of which only the non-zero ones are stored.
//!
//! A band, a triangle and a Kronecker pattern all leave whole tiles empty, so one layout serves every
//! kind of model, and a tile is as much as the `f64x2` registers hold.

use super::diagonals::Diagonals;
use super::row::{Row, Tile, add_rows, exceeds, halves};
use std::ops::Range;
use std::sync::OnceLock;
use wide::f64x2;

/// A square non-negative matrix.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// Where each group of four rows starts in `columns` and `tiles`.
    starts: Vec<usize>,
    /// The quad that each tile occupies in its rows.
    columns: Vec<usize>,
    tiles: Vec<Tile>,
    /// The same entries by diagonal, if a product with a vector is faster that way.
    diagonals: OnceLock<Option<Diagonals>>,
}

/// The non-zero tiles of up to four rows, with the quad at which each lies.
fn tiles_of<'a>(rows: [&'a Row; 4], floor: f64) -> impl Iterator<Item = (usize, Tile)> + 'a {
    let filled = || rows.iter().filter(|row| !row.quads.is_empty());
    let quads =
        filled().map(|row| row.first).min().unwrap_or(0)..filled().map(|row| row.end()).max().unwrap_or(0);
    quads
        .map(move |index| {
            (index, [rows[0].quad(index), rows[1].quad(index), rows[2].quad(index), rows[3].quad(index)])
        })
        .filter(move |(_, tile)| tile.iter().any(|quad| exceeds(quad, floor)))
}

impl Matrix {
    /// The matrix with these rows.
    pub fn from_rows(rows: &[Row]) -> Self {
        Self::from_rows_above(rows, 0.0)
    }

    /// The matrix with these rows, less the tiles in which nothing exceeds `floor`.
    pub(super) fn from_rows_above(rows: &[Row], floor: f64) -> Self {
        let mut starts = vec![0];
        let mut columns = Vec::new();
        let mut tiles = Vec::new();
        let empty = Row::default();
        for group in rows.chunks(4) {
            for (column, tile) in tiles_of(std::array::from_fn(|r| group.get(r).unwrap_or(&empty)), floor) {
                columns.push(column);
                tiles.push(tile);
            }
            starts.push(tiles.len());
        }
        tiles.shrink_to_fit();
        Self { size: rows.len(), starts, columns, tiles, diagonals: OnceLock::new() }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of entries stored, which is also the cost of a product with a vector.
    pub fn stored(&self) -> usize {
        16 * self.tiles.len()
    }

    fn group(&self, index: usize) -> (&[usize], &[Tile]) {
        let range = self.starts[index]..self.starts[index + 1];
        (&self.columns[range.clone()], &self.tiles[range])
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
        let mut last = [0.0; 4];
        last[..rest.len()].copy_from_slice(rest);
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
        let mut sums = vec![[[0.0; 4]; 4]; if rows.is_empty() { 0 } else { self.size.div_ceil(4) }];
        let empty = Row::default();
        for group in rows.chunks_mut(4) {
            let left = std::array::from_fn(|r| group.get(r).map_or(&empty, |row| &**row));
            let reached = self.accumulate(tiles_of(left, floor), &mut sums);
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
            tiles.fill([[0.0; 4]; 4]);
        }
    }

    /// Adds the product of four rows and `self` to `sums`, and returns the quads that it reached.
    fn accumulate(&self, left: impl Iterator<Item = (usize, Tile)>, sums: &mut [Tile]) -> Range<usize> {
        let mut start = usize::MAX;
        let mut end = 0;
        for (index, factors) in left {
            let (columns, tiles) = self.group(index);
            if let (Some(&first), Some(&last)) = (columns.first(), columns.last()) {
                start = start.min(first);
                end = end.max(last + 1);
            }
            for (&column, &tile) in columns.iter().zip(tiles) {
                sums[column]
                    .iter_mut()
                    .zip(&factors)
                    .for_each(|(sum, factors)| add_rows(sum, factors, &tile));
            }
        }
        start.min(end)..end
    }

    /// `self · right`, less what does not exceed `floor`.
    pub fn times(&self, right: &Matrix, floor: f64) -> Matrix {
        let mut starts = vec![0];
        let mut columns = Vec::with_capacity(self.tiles.len());
        let mut tiles = Vec::with_capacity(self.tiles.len());
        let mut sums = vec![[[0.0; 4]; 4]; self.size.div_ceil(4)];
        for group in 0..sums.len() {
            let (indices, factors) = self.group(group);
            for column in right.accumulate(indices.iter().copied().zip(factors.iter().copied()), &mut sums) {
                let tile = std::mem::take(&mut sums[column]);
                if tile.iter().any(|quad| exceeds(quad, floor)) {
                    columns.push(column);
                    tiles.push(tile);
                }
            }
            starts.push(tiles.len());
        }
        Self { size: self.size, starts, columns, tiles, diagonals: OnceLock::new() }
    }
}
