//! Loops over plain vectors, written so that they compile to `f64x2` instructions.

use wide::f64x2;

/// The larger of two numbers. Unlike `f64::max` it is one instruction, as it need not care about NaN.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

/// `y += factor · x`.
#[inline]
pub fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += factor * x;
    }
}

/// `‖x‖∞`.
pub fn norm(x: &[f64]) -> f64 {
    let (groups, rest) = x.as_chunks::<8>();
    let mut most = [f64x2::ZERO; 4];
    for group in groups {
        for (most, pair) in most.iter_mut().zip(group.as_chunks::<2>().0) {
            *most = most.fast_max(f64x2::from_array(*pair).abs());
        }
    }
    most.iter().flat_map(|pair| pair.to_array()).chain(rest.iter().map(|x| x.abs())).fold(0.0, larger)
}

/// `‖x − y‖∞`.
pub fn distance(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| (x - y).abs()).fold(0.0, larger)
}

/// Zeroes the entries smaller than `floor`, before they become subnormal.
pub fn flush(x: &mut [f64], floor: f64) {
    for x in x {
        *x = if x.abs() < floor { 0.0 } else { *x };
    }
}
