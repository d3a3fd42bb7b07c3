//! The regular grid on the simplex of beliefs, with barycentric interpolation in Freudenthal's triangulation.
//!
//! A belief `b` over `K` candidates has coordinates `z_i = m · (b_{i+1} + … + b_{K−1})` for `i < K − 1`,
//! which fall from at most `m` to at least 0. The grid is where they are whole numbers. From the corner
//! `⌊z⌋`, raising one coordinate at a time, largest fraction first, visits the vertices of the cell around `z`.

/// The most candidates in one problem.
pub const CANDIDATES: usize = 16;

pub struct Simplex {
    intervals: usize,
    /// A point's index is the sum of `ranks[i][z_i]`: its rank in the combinatorial number system.
    ranks: Vec<Vec<usize>>,
}

impl Simplex {
    /// The number of points on the grid.
    pub fn points(candidates: usize, intervals: usize) -> f64 {
        (1..candidates).fold(1.0, |count, i| count * (intervals as f64 + i as f64) / i as f64)
    }

    pub fn new(candidates: usize, intervals: usize) -> Self {
        // With z_i below some value, the coordinates from i on are a coarser grid of fewer candidates.
        let rank = |i, z: usize| z.checked_sub(1).map_or(0, |m| Self::points(candidates - i, m) as usize);
        let ranks = (0..candidates - 1).map(|i| (0..=intervals).map(|z| rank(i, z)).collect()).collect();
        Self { intervals, ranks }
    }

    /// Every point, by index. The first is sure of the first candidate.
    pub fn beliefs(&self) -> Vec<Vec<f64>> {
        // The coordinates, between a fixed m and a fixed 0.
        let mut z = vec![0; self.ranks.len() + 2];
        z[0] = self.intervals;
        let mut beliefs = Vec::new();
        loop {
            beliefs.push(z.windows(2).map(|z| (z[0] - z[1]) as f64 / self.intervals as f64).collect());
            let Some(raised) = (1..z.len() - 1).rfind(|&i| z[i] < z[i - 1]) else { return beliefs };
            z[raised] += 1;
            z[raised + 1..].fill(0);
        }
    }

    /// Calls `visit(point, weight)` for the vertices around the posterior of `belief`. The weights sum to
    /// the probability of the evidence, which has this `likelihood` under each candidate.
    #[inline]
    pub fn update(&self, belief: &[f64], likelihood: &[f64], mut visit: impl FnMut(usize, f64)) {
        let total = belief.iter().zip(likelihood).rev().fold(0.0, |sum, (b, l)| sum + b * l);
        if total <= 0.0 {
            return;
        }
        // Each coordinate's fraction, and what raising it adds to the index, by falling fraction.
        let mut moves = [(0.0, 0); CANDIDATES];
        let mut point = 0;
        let mut tail = 0.0;
        for (done, (i, ranks)) in self.ranks.iter().enumerate().rev().enumerate() {
            tail += belief[i + 1] * likelihood[i + 1];
            let z = tail / total * self.intervals as f64;
            let corner = (z as usize).min(self.intervals - 1);
            point += ranks[corner];
            let fraction = z - corner as f64;
            let mut at = done;
            // Of equal fractions the earlier coordinate goes first, which keeps the coordinates falling.
            while at > 0 && moves[at - 1].0 <= fraction {
                moves[at] = moves[at - 1];
                at -= 1;
            }
            moves[at] = (fraction, ranks[corner + 1] - ranks[corner]);
        }
        let mut above = 1.0;
        for &(fraction, step) in &moves[..=self.ranks.len()] {
            if above > fraction {
                visit(point, total * (above - fraction));
            }
            point += step;
            above = fraction;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vertices_average_to_the_posterior() {
        let likelihoods = [[0.3, 0.9, 0.05, 0.6, 0.2], [0.0, 1.0, 0.0, 0.5, 0.5], [1.0; 5], [0.0; 5]];
        for (candidates, intervals) in [(1, 3), (2, 1), (2, 7), (3, 4), (4, 3), (5, 6)] {
            let simplex = Simplex::new(candidates, intervals);
            let points = simplex.beliefs();
            assert_eq!(points.len() as f64, Simplex::points(candidates, intervals));
            for (belief, likelihood) in points.iter().flat_map(|b| likelihoods.iter().map(move |l| (b, l))) {
                let mut rest: Vec<f64> = belief.iter().zip(likelihood).map(|(b, l)| b * l).collect();
                simplex.update(belief, &likelihood[..candidates], |point, weight| {
                    assert!(weight > 0.0);
                    crate::linalg::add_scaled(&mut rest, -weight, &points[point]);
                });
                assert!(crate::linalg::norm(&rest) < 1e-14, "{belief:?} with {likelihood:?}");
            }
        }
    }
}
