//! Draws figures with plotters, on any back end: Canvas for the page, SVG for print.
//!
//! A [`Figure`] is first laid out as plain shapes in CSS pixels, and only then painted. So both back ends
//! show the same thing, text is never measured through the DOM, and lines are clipped rather than clamped.

pub mod axis;
pub mod chart;
pub mod figure;
mod labels;
mod legend;
mod marks;
pub mod paint;
pub mod palette;
pub mod scene;

#[cfg(test)]
mod tests;
