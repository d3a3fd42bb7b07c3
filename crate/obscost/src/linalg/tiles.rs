//! The tiles of four rows that are not zero.

use super::row::{Tile, exceeds};
use std::ops::Range;

pub const EMPTY: Tile = [[0.0; 4]; 4];

/// Whether anything in `tile` exceeds `floor`.
#[inline]
pub fn is_filled(tile: &Tile, floor: f64) -> bool {
    tile.iter().any(|quad| exceeds(quad, floor))
}

#[derive(Clone, Debug, Default)]
pub struct Tiles {
    /// The quad that each tile occupies in its rows.
    pub columns: Vec<usize>,
    pub tiles: Vec<Tile>,
}

impl Tiles {
    pub fn with_capacity(count: usize) -> Self {
        Self { columns: Vec::with_capacity(count), tiles: Vec::with_capacity(count) }
    }

    /// Appends the tiles of `dense[range]` that exceed `floor`, and clears that range. Neighbours move together,
    /// as each copy of a whole tile is a call out of the wasm.
    pub fn gather(&mut self, dense: &mut [Tile], range: Range<usize>, floor: f64) {
        let start = self.columns.len();
        self.columns.reserve(range.len());
        self.columns.extend(range.clone().filter(|&column| is_filled(&dense[column], floor)));
        for run in self.columns[start..].chunk_by(|a, b| a + 1 == *b) {
            self.tiles.extend_from_slice(&dense[run[0]..][..run.len()]);
        }
        dense[range].fill(EMPTY);
    }
}
