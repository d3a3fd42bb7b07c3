//! How the policy and the error bound are read off a table of values.

use super::system::System;
use crate::linalg::{lanes, norm};
use wide::f64x2;

/// Differences up to this share of `‖v‖∞` are ties. They go to staying, and to the first action.
pub const TIE: f64 = 1e-12;

/// The values and the policy of a discounted problem. `obscost::Solution` describes the fields.
#[derive(Default)]
pub struct Optimum {
    pub values: Vec<f64>,
    pub looks: Vec<u8>,
    pub value: Vec<Vec<f64>>,
    pub action: Vec<Vec<usize>>,
    pub wait: Vec<Vec<usize>>,
    pub iterations: usize,
    pub converged: bool,
    pub error_bound: f64,
}

pub fn nested<T: Clone>(flat: &[T], length: usize) -> Vec<Vec<T>> {
    flat.chunks(length).map(<[T]>::to_vec).collect()
}

/// Two bits as two bytes.
const FLAGS: [[u8; 2]; 4] = [[0, 0], [1, 0], [0, 1], [1, 1]];

/// The solution with these `values`, whose obstacle is `look`, and which a sweep would move by at most
/// `residual`. It keeps them, and has `looks`, only if `tables` are wanted.
pub fn read_off(system: &System, values: Vec<f64>, look: &[f64], residual: f64, tables: bool) -> Optimum {
    let states = system.states;
    let width = system.width;
    let discount = system.terms.discount;
    let scale = norm(&values);
    let tolerance = TIE * scale;
    let (w, chosen) = system.choose(&values, tolerance);
    let wins = |look: f64, reward: f64, next: f64| look - (reward + discount * next) > tolerance;
    let rewards = &system.rewards[width..];
    let next = &values[width..];

    let mut wait = vec![values.len() / width; width];
    let mut waiting = Vec::from_iter(0..width);
    for (n, level) in (1..).zip((0..next.len()).step_by(width)) {
        waiting.retain(|&pair| {
            let looks = wins(look[level + pair], rewards[level + pair], next[level + pair]);
            if looks {
                wait[pair] = n;
            }
            !looks
        });
    }
    system.set_terminal(&mut wait, |_| 0);

    let mut looks = Vec::new();
    if tables {
        looks = vec![1; values.len()];
        let (blocks, rest) = looks[..next.len()].as_chunks_mut::<8>();
        (8 * blocks.len()..)
            .zip(rest)
            .for_each(|(i, flag)| *flag = u8::from(wins(look[i], rewards[i], next[i])));
        // The same for the whole blocks.
        let given = look.as_chunks().0.iter().zip(rewards.as_chunks().0).zip(next.as_chunks().0);
        for (flags, ((look, reward), next)) in blocks.iter_mut().zip(given) {
            for i in [0, 2, 4, 6] {
                let gap = lanes(look, i) - (lanes(reward, i) + discount * lanes(next, i));
                let bits = f64x2::splat(tolerance).simd_lt(gap).to_bitmask() as usize;
                flags[i..i + 2].copy_from_slice(&FLAGS[bits % 4]);
            }
        }
        system.set_terminal(&mut looks, |_| 0);
    }

    // One sweep is a γ-contraction. Each product with a matrix rounds by a few ε, more for long rows;
    // that adds up over the discounted future, and once over the N products behind the last level.
    let rounding = f64::EPSILON * (4.0 + (states as f64).sqrt()) * (scale + norm(&w));
    Optimum {
        error_bound: (residual + rounding) / (1.0 - discount)
            + rounding * (system.terms.max_wait as f64).sqrt(),
        value: nested(&w, states),
        action: nested(&chosen, states),
        wait: nested(&wait, states),
        values: if tables { values } else { Vec::new() },
        looks,
        ..Optimum::default()
    }
}
