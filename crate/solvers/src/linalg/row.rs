//! One row of a matrix, stored only over the stretch where it is not zero.

use super::vector::add_scaled;
use wide::{f64x2, f64x4};

/// Probabilities below this (2⁻⁷⁰) are dropped from products. A whole row of them is a hundred times
/// smaller than one rounding error, while keeping them widens every band and ends in subnormal numbers,
/// which are slow and which wasm cannot flush.
pub const NEGLIGIBLE: f64 = 8.470329472543003e-22;

/// Four neighbouring entries, starting at a multiple of four.
pub(super) type Quad = [f64; 4];
/// The same quad of four neighbouring rows.
pub(super) type Tile = [Quad; 4];

/// A non-negative row vector that is zero outside one stretch of quads.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub(super) first: usize,
    pub(super) quads: Vec<Quad>,
}

impl Row {
    /// The row with a 1 at `index`.
    pub fn unit(index: usize) -> Self {
        // It is made to be advanced, so it has room to widen.
        let mut quads = Vec::with_capacity(4);
        quads.push(std::array::from_fn(|k| f64::from(k == index % 4)));
        Self { first: index / 4, quads }
    }

    /// The row with these `(index, value)` entries. Values at the same index add up.
    pub fn from_entries(entries: &[(usize, f64)]) -> Self {
        let quads = || entries.iter().map(|entry| entry.0 / 4);
        let (Some(first), Some(last)) = (quads().min(), quads().max()) else {
            return Self::default();
        };
        let mut row = Self { first, quads: vec![[0.0; 4]; last + 1 - first] };
        for &(index, value) in entries {
            row.quads[index / 4 - first][index % 4] += value;
        }
        row
    }

    /// The non-zero stretch of a full row.
    pub fn from_dense(dense: &[f64]) -> Self {
        let first = dense.iter().position(|&x| x != 0.0).unwrap_or(0) / 4;
        let end = dense.iter().rposition(|&x| x != 0.0).map_or(0, |last| last + 1);
        let mut quads = vec![[0.0; 4]; end.div_ceil(4) - first];
        quads.as_flattened_mut()[..end - 4 * first].copy_from_slice(&dense[4 * first..end]);
        Self { first, quads }
    }

    /// The first `length` entries, zeros and all.
    pub fn to_dense(&self, length: usize) -> Vec<f64> {
        (0..length).map(|index| self.quad(index / 4)[index % 4]).collect()
    }

    /// The non-zero entries, as `(index, value)` in order.
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        (4 * self.first..).zip(self.quads.as_flattened().iter().copied()).filter(|entry| entry.1 != 0.0)
    }

    /// `self += factor · other`.
    pub fn add_scaled(&mut self, factor: f64, other: &Row) {
        if other.quads.is_empty() {
            return;
        }
        if self.quads.is_empty() {
            self.first = other.first;
        }
        if other.first < self.first {
            self.quads.splice(0..0, std::iter::repeat_n([0.0; 4], self.first - other.first));
            self.first = other.first;
        }
        self.quads.resize(self.end().max(other.end()) - self.first, [0.0; 4]);
        let overlap = &mut self.quads[other.first - self.first..];
        add_scaled(overlap.as_flattened_mut(), factor, other.quads.as_flattened());
    }

    /// Multiplies every entry by `factor`.
    pub fn scale(&mut self, factor: f64) {
        self.quads.iter_mut().for_each(|quad| *quad = scaled(*quad, factor));
    }

    /// Divides the row by its sum.
    pub fn normalise(&mut self) {
        let values = self.quads.as_flattened_mut();
        let sum: f64 = values.iter().sum();
        values.iter_mut().for_each(|x| *x /= sum);
    }

    /// Becomes `quads`, which start at `first`, less their ends where they do not exceed `floor`. It clears them.
    pub(super) fn take_from(&mut self, first: usize, quads: &mut [Quad], floor: f64) {
        let end = quads.iter().rposition(|quad| exceeds(quad, floor)).map_or(0, |last| last + 1);
        let start = quads[..end].iter().position(|quad| exceeds(quad, floor)).unwrap_or(0);
        self.first = first + start;
        self.quads.clear();
        if self.quads.capacity() < end - start {
            // Rows keep widening, and a fresh vector saves copying the old entries.
            self.quads = Vec::with_capacity(end - start + 8);
        }
        self.quads.extend_from_slice(&quads[start..end]);
        quads.fill([0.0; 4]);
    }

    pub(super) fn end(&self) -> usize {
        self.first + self.quads.len()
    }

    pub(super) fn quad(&self, index: usize) -> Quad {
        self.quads.get(index.wrapping_sub(self.first)).copied().unwrap_or([0.0; 4])
    }
}

pub(super) fn exceeds(quad: &Quad, floor: f64) -> bool {
    let (low, high) = halves(quad);
    low.fast_max(high).simd_gt(f64x2::splat(floor)).any()
}

pub(super) fn scaled(quad: Quad, factor: f64) -> Quad {
    (f64x4::from_array(quad) * factor).to_array()
}

pub(super) fn halves(quad: &Quad) -> (f64x2, f64x2) {
    let pairs = quad.as_chunks().0;
    (f64x2::from_array(pairs[0]), f64x2::from_array(pairs[1]))
}

/// `sum += Σ factors[k] · tile[k]`.
#[inline(always)]
pub(super) fn add_rows(sum: &mut Quad, factors: &Quad, tile: &Tile) {
    let a = |k: usize| f64x2::splat(factors[k]);
    let s = halves(sum);
    let b = [halves(&tile[0]), halves(&tile[1]), halves(&tile[2]), halves(&tile[3])];
    let sum = sum.as_chunks_mut().0;
    sum[0] = (s.0 + (a(0) * b[0].0 + a(1) * b[1].0) + (a(2) * b[2].0 + a(3) * b[3].0)).to_array();
    sum[1] = (s.1 + (a(0) * b[0].1 + a(1) * b[1].1) + (a(2) * b[2].1 + a(3) * b[3].1)).to_array();
}
