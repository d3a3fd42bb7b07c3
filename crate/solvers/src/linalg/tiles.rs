//! The tiles of four rows that are not zero.

use super::row::{Tile, exceeds};
use std::mem::take;
use std::ops::Range;

pub const EMPTY: Tile = [[0.0; 4]; 4];

/// Each tile, after the quad that it occupies in its rows.
pub type Tiles = Vec<(usize, Tile)>;

/// Appends the tiles of `dense[range]` in which anything exceeds `floor`, and clears that range.
pub fn gather(tiles: &mut Tiles, dense: &mut [Tile], range: Range<usize>, floor: f64) {
    tiles.reserve(range.len());
    for (column, tile) in range.clone().zip(&mut dense[range]) {
        let tile = tile.each_mut().map(take);
        if tile.iter().any(|quad| exceeds(quad, floor)) {
            tiles.push((column, tile));
        }
    }
}
