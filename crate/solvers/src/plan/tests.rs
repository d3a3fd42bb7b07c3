//! Checks the search against brute force, on small random problems with and without tests that can miss.

use super::{Plan, Search, Terms};
use crate::linalg::{Matrix, Row, distance};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;
use std::sync::Arc;

/// The most actions between two looks that brute force tries.
const LONGEST: usize = 5;

fn draw_terms(seed: u64) -> Terms {
    let mut random = Pcg32::new(seed, 0);
    let mut draw = || f64::from(random.next_u32()) / 2f64.powi(32);
    let states = 2 + seed as usize % 3;
    let mut terms = Terms {
        transitions: Vec::new(),
        rewards: Vec::new(),
        reveals: Vec::new(),
        switching: vec![0.0, 0.1 * draw(), 0.1 * draw(), 0.0],
        // The search takes fine steps by points, and coarse ones by trees.
        discount: if seed.is_multiple_of(4) { 0.99 } else { 0.5 + 0.4 * draw() },
        cost: 0.3 * draw(),
        interval: seed.is_multiple_of(5).then_some(LONGEST),
        held_actions: 2,
    };
    for _ in 0..2 {
        let draw_row = |_| Row::from_dense(&Vec::from_iter((0..states).map(|_| draw().powi(4))));
        let mut rows: Vec<Row> = (0..states).map(draw_row).collect();
        rows.iter_mut().for_each(Row::normalise);
        terms.transitions.push(Arc::new(Matrix::from_rows(&rows)));
        terms.rewards.push((0..states).map(|_| draw()).collect());
        let chances = (0..states).map(|y| (y, (3.0 * draw() - 1.5).min(1.0)));
        terms.reveals.push(chances.filter(|entry| entry.1 > 0.0).collect());
    }
    terms
}

/// The best value among all sequences of up to [`LONGEST`] actions, by value iteration. The look after the longest
/// costs `last_price`.
fn solve_by_brute_force(terms: &Terms, last_price: f64) -> Vec<f64> {
    let states = terms.states();
    let mut w = vec![0.0; 2 * states];
    loop {
        let mut next = vec![f64::NEG_INFINITY; w.len()];
        for length in terms.interval.unwrap_or(1)..=LONGEST {
            let price = if length == LONGEST { last_price } else { terms.cost };
            for bits in 0..1 << length {
                let mut later = bits & 1;
                let mut values: Vec<f64> = terms.after(later, &w).iter().map(|w| w - price).collect();
                for action in (0..length).map(|n| bits >> n & 1) {
                    values.iter_mut().for_each(|value| *value -= terms.switch(action, later));
                    values = terms.back(action, values, &w);
                    later = action;
                }
                for (root, best) in next.iter_mut().enumerate() {
                    *best = best.max(values[root % states] - terms.switch(root / states, later));
                }
            }
        }
        if distance(&next, &w) < 1e-10 * (1.0 - terms.discount) {
            return next;
        }
        w = next;
    }
}

#[test]
fn the_value_and_the_bound_hold_after_every_round() {
    for seed in 1..=24 {
        let terms = draw_terms(seed);
        let attained = solve_by_brute_force(&terms, terms.cost);
        // A free look can imitate any longer sequence.
        let ceiling =
            if terms.interval.is_some() { attained.clone() } else { solve_by_brute_force(&terms, 0.0) };
        let mut search = Search::new(terms, 1e-6, 1e8);
        while search.step() {
            for (root, value) in search.w.iter().enumerate() {
                assert!(*value <= ceiling[root] + 1e-9, "seed {seed}: the value is too high");
                assert!(
                    attained[root] <= value + search.error_bound() + 1e-9,
                    "seed {seed}: the bound is false"
                );
            }
        }
        assert!(search.converged(), "seed {seed} is not proved");
    }
}

#[test]
fn every_rotation_of_a_cycle_is_aligned_to_the_least() {
    for digits in 0..3usize.pow(6) {
        let cycle: Vec<usize> = (0..6).map(|n| digits / 3usize.pow(n) % 3).collect();
        let least = (0..6).map(|shift| [&cycle[shift..], &cycle[..shift]].concat()).min().unwrap();
        let aligned = Plan { actions: cycle.clone(), repeat_from: Some(0) }.align_cycle();
        let (once, repeated) = aligned.parts();
        assert_eq!(repeated, least);
        assert!(once.iter().chain(repeated.iter().cycle()).take(18).eq(cycle.iter().cycle().take(18)));
    }
}
