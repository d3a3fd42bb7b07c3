//! The vectors `x[n] = Pⁿ x` for many `n`.
//!
//! Plainly, each is `P` times the one before. Where that product is dear, two things save most of them.
//!
//! Once the fast modes have died, `x[n]` is smooth in `n`, and equals the polynomial through its neighbours
//! `x[n ± 1], x[n ± 3], …` to within rounding. This need be checked only once: the error at a later `n` is a
//! power of `P` times the error here, and `P` lengthens no vector. From then on only every second vector
//! needs a product, by `P²`. The same then goes for those, with `P⁴`, and so on.
//!
//! And if `x` is mostly zero, every `x[n]` is zero in the states that cannot reach the rest of it.

use super::ladder::Ladder;
use super::matrix::Matrix;
use super::row::Row;
use super::vector::{distance, flush, norm};
use std::sync::Arc;
use wide::f64x2;

/// Entries below this share of a vector's size are zeroed, well before they could become subnormal.
const FLOOR: f64 = 1e-100;
const FLUSH_EVERY: usize = 32;

/// The neighbours on each side through which the polynomial passes.
const SIDE: usize = 8;
/// How far away the furthest of them is.
const SPAN: usize = 2 * SIDE - 1;
/// The error allowed in an interpolated vector, as a share of its size. A product rounds by about as much.
const TOLERANCE: f64 = 4.0 * f64::EPSILON;
/// What interpolating one entry costs, counted in entries of a matrix.
const INTERPOLATION_COST: usize = 32;

/// Lagrange's weight for each of `x[n ± (2k + 1)]`.
const WEIGHTS: [f64; SIDE] = {
    let mut weights = [0.5; SIDE];
    let mut pair = 0;
    while pair < SIDE * SIDE {
        let k = (2 * (pair / SIDE) + 1) as f64;
        let other = (2 * (pair % SIDE) + 1) as f64;
        if k != other {
            weights[pair / SIDE] *= other * other / (other * other - k * k);
        }
        pair += 1;
    }
    weights
};

/// A vector that matrices multiply from the left, in place.
pub struct Carried {
    pub now: Vec<f64>,
    spare: Vec<f64>,
    floor: f64,
    steps: usize,
}

impl Carried {
    pub fn new(vector: &[f64]) -> Self {
        Self { now: vector.to_vec(), spare: vec![0.0; vector.len()], floor: FLOOR * norm(vector), steps: 0 }
    }

    pub fn apply(&mut self, matrix: &Matrix) {
        matrix.apply(&self.now, &mut self.spare);
        std::mem::swap(&mut self.now, &mut self.spare);
        self.steps += 1;
        if self.steps.is_multiple_of(FLUSH_EVERY) {
            flush(&mut self.now, self.floor);
        }
    }
}

/// Whether a product with a vector costs enough to be worth avoiding.
fn is_dear(matrix: &Matrix) -> bool {
    matrix.stored() >= 2 * INTERPOLATION_COST * matrix.size()
}

/// Given `x` at the start of `table`, writes `Pⁿ x` at each `n · stride`.
pub fn powers(ladder: &mut Ladder, table: &mut [f64], stride: usize) {
    extend(ladder, 0, table, stride, 1);
}

/// Carries a sequence on from its first `known` vectors, with the ladder's rung `level` as `P`.
fn extend(ladder: &mut Ladder, level: usize, table: &mut [f64], stride: usize, known: usize) {
    let matrix = ladder.rung(level).clone();
    let size = matrix.size();
    let count = table.len().div_ceil(stride);
    let floor = FLOOR * norm(&table[..size]);
    let mut trying = is_dear(&matrix);
    for n in known..count {
        let (before, rest) = table.split_at_mut(n * stride);
        if trying
            && n > 2 * SPAN
            && n % 4 == 1
            && is_smooth(&before[(n - 1 - 2 * SPAN) * stride..], stride, size)
        {
            // The last midpoint needs its neighbours too, which lie past the end.
            let plain = count - n;
            let halved = (count - n + SPAN) / 2;
            let cost = |matrix: &Matrix| halved * (matrix.stored() + INTERPOLATION_COST * size);
            // Four rows advance at the cost of two vectors.
            if cost(&matrix) < plain * matrix.stored()
                && ladder.reach_in_time(level + 1, 2 * (plain - halved))
                && cost(ladder.rung(level + 1)) < plain * matrix.stored()
            {
                return halve(ladder, level, table, stride, n);
            }
            trying = false;
        }
        matrix.apply(&before[(n - 1) * stride..][..size], &mut rest[..size]);
        if n.is_multiple_of(FLUSH_EVERY) {
            flush(&mut rest[..size], floor);
        }
    }
}

/// The same for a smooth sequence: the even vectors come from the next rung, and the odd ones from them.
fn halve(ladder: &mut Ladder, level: usize, table: &mut [f64], stride: usize, known: usize) {
    let size = ladder.rung(level).size();
    let count = table.len().div_ceil(stride);
    // The gap keeps the neighbours from all falling into the same sets of the cache.
    let apart = size + 16;
    let mut even = vec![0.0; (count + SPAN).div_ceil(2) * apart];
    for (even, vector) in even.chunks_mut(apart).zip(table.chunks(2 * stride)).take(known.div_ceil(2)) {
        even[..size].copy_from_slice(&vector[..size]);
    }
    extend(ladder, level + 1, &mut even, apart, known.div_ceil(2));
    for (n, slot) in table.chunks_mut(stride).enumerate().skip(known) {
        match n % 2 {
            0 => slot[..size].copy_from_slice(&even[n / 2 * apart..][..size]),
            _ => interpolate(&even[(n - SPAN) / 2 * apart..], apart, &mut slot[..size]),
        }
    }
}

/// Whether the middle one of these `2·SPAN + 1` vectors is what its neighbours say.
fn is_smooth(window: &[f64], stride: usize, size: usize) -> bool {
    let middle = &window[SPAN * stride..][..size];
    let mut guess = vec![0.0; size];
    interpolate(window, 2 * stride, &mut guess);
    distance(&guess, middle) <= TOLERANCE * norm(middle)
}

/// The vector halfway along the `2·SIDE` that lie `stride` apart in `nodes`.
fn interpolate(nodes: &[f64], stride: usize, middle: &mut [f64]) {
    let sides =
        |k: usize, i: usize| (&nodes[(SIDE - 1 - k) * stride + i..], &nodes[(SIDE + k) * stride + i..]);
    let (blocks, rest) = middle.as_chunks_mut::<16>();
    for (i, entry) in (16 * blocks.len()..).zip(rest) {
        *entry = (0..SIDE).rev().map(|k| WEIGHTS[k] * (sides(k, i).0[0] + sides(k, i).1[0])).sum();
    }
    // The same, with sixteen sums in registers.
    for (i, block) in (0..).step_by(16).zip(blocks) {
        let mut sums = [f64x2::ZERO; 8];
        for k in (0..SIDE).rev() {
            let (left, right) = sides(k, i);
            let left = left[..16].as_chunks::<2>().0;
            let right = right[..16].as_chunks::<2>().0;
            for j in 0..8 {
                sums[j] +=
                    f64x2::splat(WEIGHTS[k]) * (f64x2::from_array(left[j]) + f64x2::from_array(right[j]));
            }
        }
        block.as_chunks_mut::<2>().0.iter_mut().zip(sums).for_each(|(pair, sum)| *pair = sum.to_array());
    }
}

/// Adds `Pⁿ⁺¹ x` at each `n · stride` of `table`, if few enough states can reach those where `x` is not zero
/// for that to be quick. Returns whether it did.
pub fn add_sparse_powers(matrix: &Matrix, x: &[f64], table: &mut [f64], stride: usize) -> bool {
    let Some(states) = is_dear(matrix).then(|| upstream(matrix, x)).flatten() else { return false };
    if states.is_empty() {
        return true;
    }
    let among = |&state: &usize| {
        let row = matrix.row(state);
        Row::from_dense(&states.iter().map(|&y| row.quad(y / 4)[y % 4]).collect::<Vec<_>>())
    };
    let part = Arc::new(Matrix::from_rows(&states.iter().map(among).collect::<Vec<_>>()));
    let mut found: Vec<f64> = states.iter().map(|&state| x[state]).collect();
    found.resize((table.len().div_ceil(stride) + 1) * states.len(), 0.0);
    powers(&mut Ladder::new(part, matrix.stored()), &mut found, states.len());
    for (slot, found) in table.chunks_mut(stride).zip(found.chunks(states.len()).skip(1)) {
        states.iter().zip(found).for_each(|(&state, found)| slot[state] += found);
    }
    true
}

/// The states that can reach one where `x` is not zero, if they are at most half of all, and soon found.
fn upstream(matrix: &Matrix, x: &[f64]) -> Option<Vec<usize>> {
    const MOST_STEPS: usize = 8;
    let mut states: Vec<usize> = (0..x.len()).filter(|&state| x[state] != 0.0).collect();
    let mut marked = vec![0.0; x.len()];
    let mut chances = vec![0.0; x.len()];
    for _ in 0..MOST_STEPS {
        if 2 * states.len() > x.len() {
            break;
        }
        states.iter().for_each(|&state| marked[state] = 1.0);
        matrix.apply(&marked, &mut chances);
        let count = states.len();
        states = (0..x.len()).filter(|&state| marked[state] + chances[state] > 0.0).collect();
        if states.len() == count {
            return Some(states);
        }
    }
    None
}
