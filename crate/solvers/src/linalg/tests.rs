//! Checks each operation against nalgebra, at sizes on both sides of a tile's edge.

use super::eliminate::Elimination;
use super::exponential::Generator;
use super::ladder::Ladder;
use super::matrix::Matrix;
use super::powers::{add_sparse_powers, powers};
use super::row::Row;
use super::vector::distance;
use nalgebra::{DMatrix, DVector};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;
use std::sync::Arc;

const SHAPES: [(usize, usize); 9] =
    [(1, 0), (2, 1), (3, 3), (4, 1), (5, 5), (31, 1), (33, 6), (64, 64), (257, 2)];

fn uniform(random: &mut Pcg32) -> f64 {
    f64::from(random.next_u32()) / 2f64.powi(32)
}

/// A random transition matrix that is zero further than `band` from the diagonal.
fn banded(size: usize, band: usize, random: &mut Pcg32) -> DMatrix<f64> {
    let mut dense =
        DMatrix::from_fn(size, size, |x, y| if x.abs_diff(y) <= band { 0.01 + uniform(random) } else { 0.0 });
    dense.row_iter_mut().for_each(|mut row| row /= row.sum());
    dense
}

fn rows_of(dense: &DMatrix<f64>) -> Vec<Row> {
    dense.row_iter().map(|row| Row::from_dense(row.transpose().as_slice())).collect()
}

fn dense_of(rows: &[Row]) -> DMatrix<f64> {
    let mut dense = DMatrix::zeros(rows.len(), rows.len());
    for (x, row) in rows.iter().enumerate() {
        row.entries().for_each(|(y, value)| dense[(x, y)] = value);
    }
    dense
}

fn each_shape(mut check: impl FnMut(DMatrix<f64>, DVector<f64>)) {
    let mut random = Pcg32::new(7, 1);
    for (size, band) in SHAPES {
        check(banded(size, band, &mut random), DVector::from_fn(size, |_, _| uniform(&mut random) - 0.5));
    }
}

#[test]
fn products_match() {
    each_shape(|dense, x| {
        let matrix = Matrix::from_rows(&rows_of(&dense));
        let mut y = x.clone();
        matrix.apply(x.as_slice(), y.as_mut_slice());
        assert!((y - &dense * &x).amax() < 1e-15);
        assert!((dense_of(&matrix.times(&matrix, 0.0).rows()) - &dense * &dense).amax() < 1e-15);
    });
}

#[test]
fn a_band_stores_nothing_outside_it() {
    let matrix = Matrix::from_rows(&rows_of(&banded(400, 1, &mut Pcg32::new(1, 1))));
    assert!(matrix.stored() <= 12 * 400);
}

#[test]
fn a_ladder_gives_rows_of_powers_with_or_without_room_for_squares() {
    each_shape(|dense, _| {
        let powers = [0, 1, 2, 7, 37].map(|n| (n as usize, dense.pow(n)));
        for room in [0, usize::MAX] {
            let mut rows: Vec<Row> = (0..dense.nrows()).map(Row::unit).collect();
            let mut wanted: Vec<_> =
                rows.iter_mut().enumerate().map(|(x, row)| (row, powers[x % 5].0)).collect();
            Ladder::new(Arc::new(Matrix::from_rows(&rows_of(&dense))), room).advance(&mut wanted);
            for (x, row) in dense_of(&rows).row_iter().enumerate() {
                assert!((row - powers[x % 5].1.row(x)).amax() < 1e-14);
            }
        }
    });
}

/// `Pⁿ x` for `n < count`, one product after another.
fn plain_powers(dense: &DMatrix<f64>, x: &DVector<f64>, count: usize) -> Vec<DVector<f64>> {
    std::iter::successors(Some(x.clone()), |x| Some(dense * x)).take(count).collect()
}

#[test]
fn powers_match_plain_products_whether_or_not_they_turn_smooth() {
    let size = 70;
    let stride = 73;
    let mut random = Pcg32::new(3, 1);
    let mixing = banded(size, size, &mut random);
    let x = DVector::from_fn(size, |_, _| uniform(&mut random) - 0.5);
    let shifted = |by: usize| DMatrix::from_fn(size, size, |x, y| f64::from(y == (x + by) % size));
    // A lazy chain, one that all but alternates, and one that all but goes round in 70 steps.
    for (by, smooth) in [(0, true), (35, false), (1, false)] {
        let dense = shifted(by) * 0.99 + &mixing * 0.01;
        for count in [1, 2, 33, 50, 51, 400, 401] {
            let mut ladder = Ladder::new(Arc::new(Matrix::from_rows(&rows_of(&dense))), usize::MAX);
            let mut table = vec![7.0; count * stride - 1];
            table[..size].copy_from_slice(x.as_slice());
            powers(&mut ladder, &mut table, stride);
            for (found, expected) in table.chunks(stride).zip(plain_powers(&dense, &x, count)) {
                assert!(distance(&found[..size], expected.as_slice()) < 4e-15, "{by}, {count}");
                assert_eq!(found[size], 7.0);
            }
            assert!(count < 400 || ladder.reach(1, 0) == smooth);
        }
    }
}

#[test]
fn sparse_powers_are_added_only_when_few_states_are_upstream() {
    let size = 160;
    let count = 90;
    let mut dense = banded(size, size, &mut Pcg32::new(5, 1)).upper_triangle();
    dense.row_iter_mut().for_each(|mut row| row /= row.sum());
    let matrix = Matrix::from_rows(&rows_of(&dense));
    for (state, quick) in [(0, true), (9, true), (79, true), (80, false)] {
        let x = DVector::from_fn(size, |y, _| f64::from(y == state));
        let mut table = vec![1.0; count * size];
        assert_eq!(add_sparse_powers(&matrix, x.as_slice(), &mut table, size), quick);
        for (found, added) in table.chunks(size).zip(&plain_powers(&dense, &x, count + 1)[1..]) {
            assert!(distance(found, (added * f64::from(quick)).add_scalar(1.0).as_slice()) < 1e-15);
        }
    }
}

#[test]
fn elimination_matches_lu() {
    each_shape(|dense, gain| {
        let size = dense.nrows();
        let mut elimination = Elimination::new(size);
        for (row, &gain) in rows_of(&(&dense * 0.9)).iter().zip(&gain) {
            elimination.push(row.entries(), 0.1, gain);
        }
        let expected = (DMatrix::identity(size, size) - dense * 0.9).lu().solve(&gain).unwrap();
        assert!(distance(&elimination.solve(), expected.as_slice()) < 1e-13);
    });
}

#[test]
fn the_exponential_and_its_integral_match_pade() {
    each_shape(|dense, x| {
        let size = dense.nrows();
        let mut rates = dense.clone();
        rates.fill_diagonal(0.0);
        for step in [1e-3, 1.0, 700.0].into_iter().filter(|_| size < 100) {
            let generator = Generator::new(&rows_of(&rates), step);
            let q = (&dense - DMatrix::identity(size, size)) * step;
            assert!((dense_of(&generator.exponential().rows()) - q.exp()).amax() < 1e-12);
            let shifted = q - DMatrix::identity(size, size) * 0.3;
            let expected = shifted.clone().lu().solve(&(shifted.exp() * &x - &x)).unwrap();
            assert!(distance(&generator.integral(0.3, x.as_slice()), expected.as_slice()) < 1e-12);
        }
    });
}

#[test]
fn a_stiff_generator_keeps_its_slow_rate() {
    let rates = [Row::from_entries(&[(1, 1e12)]), Row::from_entries(&[(2, 0.5)]), Row::default()];
    let p = dense_of(&Generator::new(&rates, 1.0).exponential().rows());
    assert!((p[(1, 1)] - (-0.5f64).exp()).abs() < 1e-13, "{p}");
}
