//! Small formulas that the lessons set beside computed values.

use obscost::typescript::Declared;

/// A fit of `error ≈ C ρ^(−order)`.
#[derive(Debug, serde::Serialize, Declared)]
pub struct PowerLaw {
    pub order: f64,
    /// The fitted error at each penalty.
    pub values: Vec<f64>,
}

/// Fits by least squares on the logarithms. Zero errors are left out.
pub fn power_law(penalties: &[f64], errors: &[f64]) -> Option<PowerLaw> {
    let points: Vec<(f64, f64)> =
        penalties.iter().zip(errors).filter(|point| *point.1 > 0.0).map(|(x, y)| (x.ln(), y.ln())).collect();
    let count = points.len() as f64;
    let mean = points.iter().fold((0.0, 0.0), |mean, (x, y)| (mean.0 + x / count, mean.1 + y / count));
    let spread: f64 = points.iter().map(|(x, _)| (x - mean.0) * (x - mean.0)).sum();
    let order = -points.iter().map(|(x, y)| (x - mean.0) * (y - mean.1)).sum::<f64>() / spread;
    let values = penalties.iter().map(|x| (mean.1 - order * (x.ln() - mean.0)).exp()).collect();
    (points.len() > 1).then_some(PowerLaw { order, values })
}

/// `(v[n+1] − v[n−1]) / 2`, for all but the first and last entries.
pub fn central_difference(values: &[f64]) -> Vec<f64> {
    values.windows(3).map(|three| (three[2] - three[0]) / 2.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_law_gives_its_order() {
        let fit = power_law(&[1.0, 2.0, 4.0, 8.0], &[3.0, 0.75, 0.1875, 0.0]).unwrap();
        assert!((fit.order - 2.0).abs() < 1e-12 && (fit.values[3] - 3.0 / 64.0).abs() < 1e-12);
        assert!(power_law(&[1.0, 2.0], &[0.0, 0.0]).is_none());
    }
}
