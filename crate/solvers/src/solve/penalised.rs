//! The penalised equation (3.8), and one backward pass over it: the inner loop of a Newton step.
//!
//! For `n < N` the equation is `v − stay − ρ (look − v)⁺ = 0`. Solved for `v`, it is
//!
//! ```text
//! v = stay + ρ/(1 + ρ) · (look − stay)⁺
//! ```
//!
//! which has the same solution and does not drown in rounding at large ρ. It is linear once the active set
//! `look > stay` is fixed. [`Pass::entry`] says all this for one entry, and [`Pass::block`] does eight at once.

use super::system::System;
use crate::linalg::{Block, distance, lanes, larger, norm, set_lanes};
use wide::f64x2;

/// A set of a table's entries, as a bit for each. Every level starts on a new byte.
#[derive(Clone)]
pub struct Set {
    bytes: Vec<u8>,
    /// The bytes of one level.
    stride: usize,
}

impl Set {
    pub fn empty(levels: usize, width: usize) -> Self {
        Self { bytes: vec![0; levels * width.div_ceil(8)], stride: width.div_ceil(8) }
    }

    pub fn contains(&self, n: usize, pair: usize) -> bool {
        self.bytes[(n - 1) * self.stride + pair / 8] >> (pair % 8) & 1 == 1
    }

    /// The pairs for which the two sets differ at any level, as a set of one level.
    pub fn differences(&self, other: &Self) -> Self {
        let mut bytes = vec![0; self.stride];
        for (ours, theirs) in self.bytes.chunks(self.stride).zip(other.bytes.chunks(self.stride)) {
            bytes.iter_mut().zip(ours.iter().zip(theirs)).for_each(|(byte, (a, b))| *byte |= a ^ b);
        }
        Self { bytes, stride: self.stride }
    }
}

/// The tables of a Newton iterate.
#[derive(Clone)]
pub struct Iterate {
    pub values: Vec<f64>,
    /// The active set that the latest step used.
    pub used: Set,
    /// The active set at `values`.
    pub active: Set,
    /// `ρ/(1 + ρ)`.
    pub share: f64,
}

/// What a pass found.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pass {
    /// `‖new − old‖∞`, if it moved.
    pub moved: f64,
    /// `‖new‖∞`, if it moved.
    pub scale: f64,
    /// The largest gap between the two sides of the equation.
    pub residual: f64,
    /// The entries in which `active` differs from `used`.
    pub changes: usize,
}

/// A pass's norms, in two lanes.
#[derive(Clone, Copy, Default)]
struct Norms {
    moved: f64x2,
    scale: f64x2,
    residual: f64x2,
}

/// The constants of the equation, in two lanes.
struct Factors {
    discount: f64x2,
    share: f64x2,
    /// `share` in those lanes whose bits are set in the index.
    shares: [f64x2; 4],
}

impl Pass {
    /// Takes in one entry, and returns whether it is active. With `MOVE`, first solves its equation as it is
    /// with the `used` active set.
    #[inline(always)]
    fn entry<const MOVE: bool>(&mut self, v: &mut f64, stay: f64, look: f64, used: bool, share: f64) -> bool {
        if MOVE {
            let new = if used { stay + share * (look - stay) } else { stay };
            self.moved = larger(self.moved, (new - *v).abs());
            self.scale = larger(self.scale, new.abs());
            *v = new;
        }
        self.residual = larger(self.residual, (*v - (stay + share * larger(look - stay, 0.0))).abs());
        look > stay
    }

    /// The same for eight entries, with a bit for each, except that a move takes no residual.
    #[inline(always)]
    fn block<const MOVE: bool>(
        found: &mut Norms,
        v: &mut Block,
        [reward, next, look]: [&Block; 3],
        used: u8,
        factors: &Factors,
    ) -> u8 {
        let mut active = 0;
        for i in [0, 2, 4, 6] {
            let stay = lanes(reward, i) + factors.discount * lanes(next, i);
            let gap = lanes(look, i) - stay;
            active |= (f64x2::ZERO.simd_lt(gap).to_bitmask() as u8) << i;
            if MOVE {
                let new = stay + factors.shares[usize::from(used >> i & 3)] * gap;
                found.moved = found.moved.fast_max((new - lanes(v, i)).abs());
                found.scale = found.scale.fast_max(new.abs());
                set_lanes(v, i, new);
            } else {
                let right = stay + factors.share * gap.fast_max(f64x2::ZERO);
                found.residual = found.residual.fast_max((lanes(v, i) - right).abs());
            }
        }
        active
    }
}

impl Iterate {
    /// Finds the active set and the residual for the obstacle `look`. With `MOVE`, first sets
    /// `v = k·stay + (1 − k)·look`, where `k` is `1/(1 + ρ)` on the `used` set and 1 off it.
    /// The tables are larger than the cache, so it does all this in one go.
    pub fn pass<const MOVE: bool>(&mut self, system: &System, look: &[f64]) -> Pass {
        let width = system.width;
        let stride = self.used.stride;
        let discount = system.terms.discount;
        let share = self.share;
        let top = self.values.len() - width..;
        let last = &mut self.values[top.clone()];
        let forced = &look[top];
        let mut pass = Pass::default();
        if MOVE {
            pass.moved = distance(last, forced);
            pass.scale = norm(forced);
            last.copy_from_slice(forced);
        }
        pass.residual = distance(last, forced);

        let shares = [[0.0, 0.0], [share, 0.0], [0.0, share], [share, share]].map(f64x2::from_array);
        let factors = Factors { discount: f64x2::splat(discount), share: shares[3], shares };
        let mut norms = Norms::default();
        system.backward(&mut self.values, |n, now, rewards, next| {
            let look = &look[(n - 1) * width..][..width];
            let used = &self.used.bytes[(n - 1) * stride..][..stride];
            let active = &mut self.active.bytes[(n - 1) * stride..][..stride];
            let a = rewards.as_chunks().0;
            let b = next.as_chunks().0;
            let c = look.as_chunks().0;
            let blocks = now.as_chunks_mut().0.iter_mut().zip(a.iter().zip(b).zip(c));
            // A copy stays in registers. Going backward here too lets the processor fetch ahead.
            let mut found = norms;
            for ((v, ((reward, next), look)), (&used, active)) in
                blocks.zip(used.iter().zip(&mut *active)).rev()
            {
                *active = Pass::block::<MOVE>(&mut found, v, [reward, next, look], used, &factors);
            }
            norms = found;
            // A move has solved the equation wherever the active set stands still, which is nearly everywhere.
            for i in (0..width / 8).filter(|&i| MOVE && active[i] != used[i]) {
                Pass::block::<false>(
                    &mut norms,
                    &mut now.as_chunks_mut().0[i],
                    [&a[i], &b[i], &c[i]],
                    0,
                    &factors,
                );
            }
            if !width.is_multiple_of(8) {
                active[width / 8] = (width / 8 * 8..width).fold(0, |bits, i| {
                    let stay = rewards[i] + discount * next[i];
                    let used = used[i / 8] >> (i % 8) & 1 == 1;
                    bits | u8::from(pass.entry::<MOVE>(&mut now[i], stay, look[i], used, share)) << (i % 8)
                });
            }
        });

        let largest = |both: f64x2, rest| both.to_array().into_iter().fold(rest, larger);
        let changes = self.used.bytes.iter().zip(&self.active.bytes).map(|(a, b)| (a ^ b).count_ones());
        Pass {
            moved: largest(norms.moved, pass.moved),
            scale: largest(norms.scale, pass.scale),
            residual: largest(norms.residual, pass.residual),
            changes: changes.sum::<u32>() as usize,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::{Matrix, Row};
    use crate::solve::{Chain, Terms};
    use rand_pcg::Pcg32;
    use rand_pcg::rand_core::Rng;
    use std::sync::Arc;

    const PENALTY: f64 = 3.0;
    const LEVELS: usize = 6;

    /// A system of each width, with any values, obstacle and set.
    fn each_iterate(check: impl Fn(&System, &[f64], Iterate)) {
        let mut random = Pcg32::new(2, 1);
        for states in [1, 3, 5, 7, 21] {
            let cycle: Vec<_> = (0..states).map(|x| Row::unit((x + 1) % states)).collect();
            let rewards = (0..states).map(|x| 1.0 / (x + 1) as f64).collect();
            let step = Arc::new(Matrix::from_rows(&cycle));
            let chain = Chain::constant(vec![step; 2], vec![rewards; 2]);
            let terms = Terms {
                discount: 0.9,
                cost: 0.1,
                max_wait: LEVELS,
                switching: vec![0.0; 4],
                terminal: vec![],
            };
            let mut system = System::new(Box::new(chain), terms);
            system.prepare(LEVELS);
            let active = Set::empty(LEVELS, system.width);
            let width = system.width;
            let mut used = active.clone();
            for i in 0..(LEVELS - 1) * width {
                used.bytes[i / width * used.stride + i % width / 8] |=
                    (random.next_u32() as u8 & 1) << (i % width % 8);
            }
            let mut table = || {
                (0..LEVELS * width).map(|_| f64::from(random.next_u32()) / 1e9 - 1.0).collect::<Vec<f64>>()
            };
            check(
                &system,
                &table(),
                Iterate { values: table(), used, active, share: PENALTY / (1.0 + PENALTY) },
            );
        }
    }

    fn agrees_with_the_plain_pass<const MOVE: bool>(system: &System, look: &[f64], mut tuned: Iterate) {
        let Iterate { mut values, used, share, .. } = tuned.clone();
        let width = system.width;
        let found = tuned.pass::<MOVE>(system, look);
        let mut plain = Pass::default();
        for i in (0..values.len()).rev() {
            let n = i / width + 1;
            let pair = i % width;
            // At N there is no staying, which is as if it were worth the same as looking.
            let stay = values.get(i + width).map_or(look[i], |next| system.rewards[i + width] + 0.9 * next);
            let active = plain.entry::<MOVE>(&mut values[i], stay, look[i], used.contains(n, pair), share);
            plain.changes += usize::from(active != used.contains(n, pair));
            assert_eq!(tuned.active.contains(n, pair), active);
        }
        assert_eq!(tuned.values, values);
        assert_eq!(format!("{found:?}"), format!("{plain:?}"));
    }

    #[test]
    fn the_tuned_pass_is_the_plain_one() {
        each_iterate(agrees_with_the_plain_pass::<true>);
        each_iterate(agrees_with_the_plain_pass::<false>);
    }

    #[test]
    fn once_the_active_set_stands_still_the_papers_equation_holds() {
        each_iterate(|system, look, mut iterate| {
            while iterate.pass::<true>(system, look).changes > 0 {
                iterate.used = iterate.active.clone();
            }
            let v = &iterate.values;
            let width = system.width;
            for i in 0..v.len() - width {
                let stay = system.rewards[i + width] + 0.9 * v[i + width];
                assert!((v[i] - stay - PENALTY * (look[i] - v[i]).max(0.0)).abs() < 1e-14);
            }
        });
    }
}
