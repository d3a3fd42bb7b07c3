//! Solves `u = gain + B u`, where `B ≥ 0` and each row of `B` falls short of summing to 1 by its `leak`.
//!
//! This is Gaussian elimination, row by row. `I − B` is diagonally dominant, so it needs no pivoting, and
//! the band survives. Each pivot is formed as a sum of positive terms (Grassmann, Taksar and Heyman, 1985)
//! instead of as `1 − B[i][i]`, which keeps its digits when the discount is close to 1.

use super::row::{NEGLIGIBLE, Quad, Row, Tile, add_rows, exceeds, scaled};
use super::tiles::{EMPTY, Tiles, gather};
use wide::f64x4;

/// Four neighbouring equations with the earlier unknowns gone: `u[i] = gain + Σ B[i][j] u[j]` over `j > i`.
/// Substituting them together takes one pass over the equation in hand, instead of four.
#[derive(Default)]
struct Group {
    /// The coefficients of their own four unknowns.
    own: Tile,
    /// Those of later unknowns, by quad, where any is not negligible.
    later: Tiles,
    leak: Quad,
    gain: Quad,
}

/// A system that is reduced as its equations arrive, so that only its upper triangle is ever stored.
pub struct Elimination {
    groups: Vec<Group>,
    /// The number of equations so far.
    count: usize,
    /// The equation in hand.
    work: Vec<Quad>,
    /// The later coefficients of the group in hand, and where they end. They are gathered once it is whole.
    open: Vec<Tile>,
    open_end: usize,
}

impl Elimination {
    /// A system in `size` unknowns.
    pub fn new(size: usize) -> Self {
        Self {
            groups: Vec::with_capacity(size.div_ceil(4)),
            count: 0,
            work: vec![[0.0; 4]; size.div_ceil(4)],
            open: vec![EMPTY; size.div_ceil(4)],
            open_end: 0,
        }
    }

    /// Adds the equation for the next unknown. `entries` is its row of `B`, and `leak` is positive.
    pub fn push(&mut self, entries: impl Iterator<Item = (usize, f64)>, leak: f64, gain: f64) {
        let mut start = usize::MAX;
        let mut end = 0;
        entries.for_each(|(column, value)| {
            self.work[column / 4][column % 4] += value;
            start = start.min(column / 4);
            end = end.max(column / 4 + 1);
        });
        self.reduce(start, end, leak, gain);
    }

    /// The same, faster, for a row whose indices are already those of the unknowns.
    pub fn push_row(&mut self, row: &Row, leak: f64, gain: f64) {
        self.work[row.first..row.end()].copy_from_slice(&row.quads);
        self.reduce(row.first, row.end(), leak, gain);
    }

    /// Removes the earlier unknowns from the equation that lies in `work[start..end]`, and stores it.
    fn reduce(&mut self, start: usize, end: usize, mut leak: f64, mut gain: f64) {
        let home = self.count / 4;
        let place = self.count % 4;
        let work = &mut self.work[..];
        if place == 0 {
            self.groups.push(Group::default());
            self.open_end = home + 1;
        }
        let mut end = end.max(home + 1);
        for (index, group) in self.groups.iter().enumerate().skip(start) {
            let mut quad = std::mem::take(&mut work[index]);
            let mut shares = [0.0; 4];
            let floor = NEGLIGIBLE * leak;
            if !exceeds(&quad, floor) {
                continue;
            }
            for k in 0..4 {
                if quad[k] > floor && (index < home || k < place) {
                    shares[k] = quad[k];
                    (k + 1..4).for_each(|j| quad[j] += shares[k] * group.own[k][j]);
                }
            }
            let total =
                |of: &Quad| (shares[0] * of[0] + shares[1] * of[1]) + (shares[2] * of[2] + shares[3] * of[3]);
            leak += total(&group.leak);
            gain += total(&group.gain);
            if index == home {
                let later = home + 1..self.open_end;
                let tiles = &self.open[later.clone()];
                work[later].iter_mut().zip(tiles).for_each(|(sum, tile)| add_rows(sum, &shares, tile));
                end = end.max(self.open_end);
                work[home] = quad;
            } else {
                group.later.iter().for_each(|(column, tile)| add_rows(&mut work[*column], &shares, tile));
                end = end.max(group.later.last().map_or(0, |last| last.0 + 1));
            }
        }

        work[home] = std::array::from_fn(|k| if k > place { work[home][k] } else { 0.0 });
        let sums = work[home..end].iter().fold(f64x4::ZERO, |sums, &quad| sums + f64x4::from_array(quad));
        let scale = 1.0 / (leak + sums.to_array().iter().sum::<f64>());
        let group = &mut self.groups[home];
        group.leak[place] = leak * scale;
        group.gain[place] = gain * scale;
        group.own[place] = scaled(std::mem::take(&mut work[home]), scale);
        for (column, quad) in (home + 1..).zip(&mut work[home + 1..end]) {
            let quad = std::mem::take(quad);
            if exceeds(&quad, NEGLIGIBLE * leak) {
                self.open[column][place] = scaled(quad, scale);
                self.open_end = self.open_end.max(column + 1);
            }
        }
        if place == 3 {
            gather(&mut group.later, &mut self.open, home + 1..self.open_end, 0.0);
        }
        self.count += 1;
    }

    /// The solution, once every equation is in.
    pub fn solve(self) -> Vec<f64> {
        let dot = |a: &Quad, b: &Quad| (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]);
        let mut u = self.work;
        for (index, group) in self.groups.iter().enumerate().rev() {
            let mut onward = [0.0; 4];
            for (column, tile) in &group.later {
                (0..4).for_each(|k| onward[k] += dot(&tile[k], &u[*column]));
            }
            for k in (0..4).rev() {
                u[index][k] = group.gain[k] + (onward[k] + dot(&group.own[k], &u[index]));
            }
        }
        let mut u = u.into_flattened();
        u.truncate(self.count);
        u
    }
}
