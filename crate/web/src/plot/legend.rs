//! The lines above the axes: the title of the y axis, and after it the legend.
//!
//! The legend has the classes of cells, and the names that have no room beside their marks. There it hides no data,
//! and travels with an exported figure.

use super::figure::{Axis, Figure, Mark, Series};
use super::marks;
use super::palette::Colour;
use super::scene::{Anchor, Ink, Scene, Shape};

/// Entries past this many lines are left to the hover read-out.
const MOST_LINES: usize = 5;

// Lengths are in ems.
const LINE_HEIGHT: f64 = 1.4;
/// The width of the sample of a line, and of any other.
const STROKE: f64 = 1.5;
const PATCH: f64 = 0.9;
/// From a sample to its name, and from one entry to the next.
const GAP: f64 = 0.4;
const SPACE: f64 = 1.1;

/// The sample that stands before a name.
enum Entry<'a> {
    Patch(Ink),
    Stroke(&'a Series),
    Marker(&'a Series),
}

impl<'a> Entry<'a> {
    fn of(series: &'a Series) -> Self {
        match series.mark {
            Mark::Line | Mark::Step | Mark::Rule | Mark::Area => Self::Stroke(series),
            Mark::Dots | Mark::Rings | Mark::Coins => Self::Marker(series),
            _ => Self::Patch(marks::ink(series)),
        }
    }

    fn width(&self) -> f64 {
        if let Self::Stroke(_) = self { STROKE } else { PATCH }
    }
}

/// The arrow says which axis it belongs to, and which way that runs.
fn title(axis: &Axis) -> Option<String> {
    let arrow = if axis.reverse { '↓' } else { '↑' };
    (!axis.hidden && !axis.label.is_empty()).then(|| format!("{arrow} {}", axis.label))
}

/// Draws the title and the legend, with the names that are `listed`, and returns their height.
pub fn draw(scene: &mut Scene, figure: &Figure, listed: &[&str]) -> f64 {
    let font = scene.style.font;
    let width = scene.style.width;
    let middle = |line: usize| (line as f64 + 0.5) * LINE_HEIGHT * font;
    let mut x = 0.0;
    let mut line = 0;
    if let Some(title) = title(&figure.y).map(|title| scene.fit(&title, width)) {
        scene.text(&title, (0.0, middle(0)), Anchor::Start, Colour::Reference);
        x = scene.measure(&title) + 1.5 * SPACE * font;
    }
    let classes = figure
        .cells
        .iter()
        .flat_map(|cells| &cells.classes)
        .map(|class| (&class.name, Entry::Patch((class.colour, class.opacity))));
    let shown = |series: &&Series| series.is_named() && listed.contains(&series.name.as_str());
    let series = figure.series.iter().filter(shown).map(|series| (&series.name, Entry::of(series)));
    let mut entries: Vec<(&String, Entry)> = Vec::new();
    for (name, entry) in classes.chain(series) {
        if !name.is_empty() && entries.iter().all(|earlier| earlier.0 != name) {
            entries.push((name, entry));
        }
    }
    // The legend shares the title's line only if it fits there whole.
    let whole: f64 =
        entries.iter().map(|(name, entry)| scene.measure(name) + (entry.width() + GAP) * font).sum();
    if !entries.is_empty() && x > 0.0 && x + whole + (entries.len() - 1) as f64 * SPACE * font > width {
        (x, line) = (0.0, 1);
    }
    for (name, entry) in entries {
        let sample = entry.width() * font;
        let label = scene.fit(name, width - sample - GAP * font);
        let length = sample + GAP * font + scene.measure(&label);
        if x > 0.0 && x + length > width {
            if line + 1 == MOST_LINES {
                break;
            }
            (x, line) = (0.0, line + 1);
        }
        let y = middle(line);
        let patch = Shape::Rectangle((x, y - sample / 2.0), (x + sample, y + sample / 2.0));
        match entry {
            Entry::Patch(ink) => scene.add(patch, ink),
            Entry::Stroke(series) => marks::draw_line(scene, series, vec![(x, y), (x + sample, y)]),
            Entry::Marker(series) => marks::draw_marker(scene, series, (x + sample / 2.0, y), false),
        }
        scene.text(&label, (x + sample + GAP * font, y), Anchor::Start, Colour::Muted);
        x += length + SPACE * font;
    }
    if x > 0.0 { (line + 1) as f64 * LINE_HEIGHT * font } else { 0.0 }
}
