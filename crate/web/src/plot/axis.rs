//! An axis's range and ticks. A log axis works in log₁₀ throughout.

use super::figure::Axis;
use super::scene::Area;
use obscost::typescript::Declared;
use serde::Serialize;

/// The map between pixels and data.
#[derive(Clone, Copy, Debug, Serialize, Declared)]
pub struct Frame {
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    pub fn area(&self) -> Area {
        Area::between((self.x.from, self.y.from), (self.x.to, self.y.to))
    }
}

/// The range of an axis, and where its ends fall in pixels. A log axis has its range in log₁₀.
#[derive(Clone, Copy, Debug, Serialize, Declared)]
pub struct Scale {
    pub min: f64,
    pub max: f64,
    pub log: bool,
    /// The pixel of `min`.
    pub from: f64,
    /// The pixel of `max`.
    pub to: f64,
}

impl Scale {
    /// The range that shows `data`, with `margin` of it to spare at each free end. It is never empty or infinite.
    pub fn covering(axis: &Axis, data: &[f64], margin: f64) -> Self {
        let place = |value: f64| {
            Some(if axis.log { value.log10() } else { value }).filter(|place| place.abs() < 1e300)
        };
        let places = || data.iter().copied().filter_map(place);
        let fixed_min = axis.min.and_then(place);
        let fixed_max = axis.max.and_then(place);
        let mut min = fixed_min.or(places().reduce(f64::min)).or(fixed_max).unwrap_or(0.0);
        let mut max = fixed_max.or(places().reduce(f64::max)).unwrap_or(min).max(min);
        let size = min.abs().max(max.abs());
        let spare = if max - min > 1e-10 * size && size > 1e-300 {
            margin * (max - min)
        } else {
            let spare = if axis.log || axis.integer || size <= 1e-300 { 1.0 } else { 0.05 * size };
            max += fixed_max.map_or(0.0, |_| spare);
            spare
        };
        min -= fixed_min.map_or(spare, |_| 0.0);
        max += fixed_max.map_or(spare, |_| 0.0);
        Self { min, max, log: axis.log, from: 0.0, to: 1.0 }
    }

    pub fn between(self, start: f64, end: f64, reverse: bool) -> Self {
        if reverse { Self { from: end, to: start, ..self } } else { Self { from: start, to: end, ..self } }
    }

    /// The pixel of a value, which may lie off the axis or not be finite.
    pub fn pixel(&self, value: f64) -> f64 {
        self.pixel_of_place(if self.log { value.log10() } else { value })
    }

    pub fn pixel_of_place(&self, place: f64) -> f64 {
        self.from + (place - self.min) / (self.max - self.min) * (self.to - self.from)
    }

    /// The pixels of the two ends, in increasing order.
    pub fn ends(&self) -> (f64, f64) {
        (self.from.min(self.to), self.from.max(self.to))
    }

    /// The nearest pixel on the axis.
    pub fn clamped(&self, value: f64) -> f64 {
        let (low, high) = self.ends();
        self.pixel(value).max(low).min(high)
    }

    /// At most about `most` round places, with their labels.
    pub fn ticks(&self, axis: &Axis, most: f64) -> Vec<(f64, String)> {
        let span = self.max - self.min;
        let within = |place: &f64| (self.min - 1e-9 * span..=self.max + 1e-9 * span).contains(place);
        if self.log && span < 2.0 {
            let decades = self.min.floor() as i32..=self.max.ceil() as i32;
            let values = decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|digit| (digit, decade)));
            let ticks =
                values.map(|(digit, decade)| (f64::log10(digit) + f64::from(decade), power(digit, decade)));
            return ticks.filter(|tick| within(&tick.0)).collect();
        }
        let whole = axis.integer || self.log || !axis.names.is_empty();
        let least = (span / most.max(2.0)).max(if whole { 1.0 } else { 0.0 });
        let decade = 10f64.powf(least.log10().floor());
        let step = decade * [1.0, 2.0, 5.0].into_iter().find(|digit| digit * decade >= least).unwrap_or(10.0);
        let first = (self.min / step).floor();
        let places =
            (0..=(span / step) as usize + 2).map(|index| (first + index as f64) * step).filter(within);
        let label = |place: f64| match (self.log, axis.names.is_empty()) {
            (true, _) => Some(power(1.0, place.round() as i32)),
            (false, true) => Some(decimal(place, step, self.min.abs().max(self.max.abs()))),
            (false, false) => axis.names.get(place as usize).filter(|_| place >= 0.0).cloned(),
        };
        places.filter_map(|place| Some((place, label(place)?))).collect()
    }
}

/// `digit × 10^exponent`.
fn power(digit: f64, exponent: i32) -> String {
    if (-2..=3).contains(&exponent) {
        return format!("{:.*}", (-exponent).max(0) as usize, digit * 10f64.powi(exponent));
    }
    let raise = |c: char| c.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize)).unwrap_or('⁻');
    let raised: String = exponent.to_string().chars().map(raise).collect();
    if digit == 1.0 { format!("10{raised}") } else { format!("{digit}×10{raised}") }
}

/// A tick on an axis that reaches `size`, with as many digits as tell it from its neighbours `step` away.
fn decimal(value: f64, step: f64, size: f64) -> String {
    let last = (step.log10() + 1e-9).floor();
    let text = if value.abs() < step / 2.0 {
        "0".into()
    } else if (1e-3..1e7).contains(&size) {
        let mut digits = format!("{value:.*}", (-last).max(0.0) as usize);
        // Thousands are set apart, as in the sentences, but not on an axis that may be of years.
        let mut comma = digits.find('.').unwrap_or(digits.len());
        while size >= 1e4 && comma > 3 + usize::from(value < 0.0) {
            comma -= 3;
            digits.insert(comma, ',');
        }
        digits
    } else {
        format!("{value:.*e}", ((value.abs().log10() + 1e-9).floor() - last).max(0.0) as usize)
    };
    text.replace('-', "−")
}
