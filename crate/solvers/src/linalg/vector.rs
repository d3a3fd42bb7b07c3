//! Loops over plain vectors, in `f64x2` instructions.
//!
//! The wasm is linked for size, which vectorises nothing. So a hot loop must name its lanes, and move them as pairs.

use wide::f64x2;

/// The larger of two numbers. Unlike `f64::max` it is one instruction, as it need not care about NaN.
pub fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

/// Eight neighbouring entries. A loop over blocks spends a quarter as much on addresses as one over pairs.
pub type Block = [f64; 8];

/// Entries `i` and `i + 1`, for an even `i`.
pub fn lanes(block: &Block, i: usize) -> f64x2 {
    f64x2::from_array(block.as_chunks().0[i / 2])
}

pub fn set_lanes(block: &mut Block, i: usize, values: f64x2) {
    block.as_chunks_mut().0[i / 2] = values.to_array();
}

/// `y += factor · x`.
pub fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    let length = x.len().min(y.len());
    for (y, &x) in y.as_chunks_mut().0.iter_mut().zip(x.as_chunks().0) {
        *y = (f64x2::from_array(*y) + factor * f64x2::from_array(x)).to_array();
    }
    if length % 2 == 1 {
        y[length - 1] += factor * x[length - 1];
    }
}

/// `x · y`, for short vectors.
pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// `‖x‖∞`.
pub fn norm(x: &[f64]) -> f64 {
    largest(x, x, |x, _| x)
}

/// `‖x − y‖∞`.
pub fn distance(x: &[f64], y: &[f64]) -> f64 {
    largest(x, y, |x, y| x - y)
}

/// The largest `|f(x, y)|`, with four running maxima so that they do not wait for each other.
#[inline(always)]
fn largest(x: &[f64], y: &[f64], f: impl Fn(f64x2, f64x2) -> f64x2) -> f64 {
    let length = x.len().min(y.len());
    let (xs, x_rest) = x[..length].as_chunks::<8>();
    let (ys, y_rest) = y[..length].as_chunks::<8>();
    let mut most = [f64x2::ZERO; 4];
    for (x, y) in xs.iter().zip(ys) {
        for (i, most) in most.iter_mut().enumerate() {
            *most = most.fast_max(f(lanes(x, 2 * i), lanes(y, 2 * i)).abs());
        }
    }
    let rest = x_rest.iter().zip(y_rest).map(|(&x, &y)| f(f64x2::splat(x), f64x2::splat(y)).abs());
    most.into_iter().chain(rest).flat_map(f64x2::to_array).fold(0.0, larger)
}

/// Zeroes the entries smaller than `floor`, before they become subnormal.
pub fn flush(x: &mut [f64], floor: f64) {
    for x in x {
        *x = if x.abs() < floor { 0.0 } else { *x };
    }
}
