//! The choice of action at a look, where changing from `a` to `b` costs `g[a][b]` (Remark 2.6).

/// The value `w[a][y] = max_b (u[b][y] − g[a][b])` of choosing at a look, and the first `b` within
/// `tolerance` of it. `u`, and both results, hold `(a, y)` at `a·states + y`.
pub fn choose(u: &[f64], switching: &[f64], states: usize, tolerance: f64) -> (Vec<f64>, Vec<usize>) {
    let choices = u.len() / states;
    let mut w = Vec::with_capacity(u.len());
    let mut chosen = Vec::with_capacity(u.len());
    for costs in switching.chunks(choices) {
        if !w.is_empty() && costs == &switching[..choices] {
            w.extend_from_within(..states);
            chosen.extend_from_within(..states);
            continue;
        }
        for y in 0..states {
            let offers = || costs.iter().enumerate().map(|(b, cost)| u[b * states + y] - cost);
            let best = offers().fold(f64::NEG_INFINITY, crate::linalg::larger);
            w.push(best);
            chosen.push(offers().position(|offer| offer >= best - tolerance).unwrap_or(0));
        }
    }
    (w, chosen)
}
