//! Writes each series' name beside it, where it touches nothing and cannot be taken for a neighbour's.
//!
//! What has been drawn is noted on a coarse grid. A name then tries places along its own marks, from the end
//! backward, and takes the first that is clear. One that finds none is left to the legend.
//! The curves of a family lie too close for that, so their names stand at their ends, in a margin.

use super::axis::Frame;
use super::figure::{Figure, Mark, Series};
use super::palette::Colour;
use super::scene::{Anchor, Area, Ink, Point, Scene, Shape};
use std::ops::Range;

// Lengths are in ems.
const CELL: f64 = 0.25;
/// From a mark to its name.
const GAP: f64 = 0.4;
/// From a name to any other series. The second will do for a series whose colour is its own.
const CLEARANCES: [f64; 2] = [0.9, 0.5];
/// Between the places that are tried along a line.
const STRIDE: f64 = 1.2;

/// The share of the figure's width that a family's names may take.
const WIDEST_MARGIN: f64 = 0.22;
/// More names than this read better as a list.
const MOST_NAMES: usize = 8;
/// So few dots or bars are landmarks, whose name may stand close to the curve that they lie on.
const FEW: usize = 3;
/// A fill this pale can be written over.
const PALE: f64 = 0.25;
/// The sides of a mark on which its name may stand, best first. Pixels run downward.
const SIDES: [Point; 8] =
    [(0., -1.), (0., 1.), (1., -1.), (-1., -1.), (1., 1.), (-1., 1.), (1., 0.), (-1., 0.)];
/// The bit of whatever a name must not cover, but could not be taken to name.
const OTHER: u16 = 1 << MOST_NAMES;

/// A series, and which of the scene's shapes it made.
pub type Drawn<'a> = (&'a Series, Range<usize>);

/// For each cell, a bit for each name whose marks touch it.
struct Grid {
    cell: f64,
    columns: usize,
    bits: Vec<u16>,
}

impl Grid {
    fn new(scene: &Scene) -> Self {
        let cell = CELL * scene.style.font;
        let [columns, rows] = [scene.style.width, scene.style.height].map(|side| (side / cell) as usize + 1);
        Self { cell, columns, bits: vec![0; columns * rows] }
    }

    /// The cells under an area, row by row.
    fn under(&self, Area { left, top, right, bottom }: Area) -> impl Iterator<Item = Range<usize>> + use<> {
        let columns = self.columns;
        let rows = self.bits.len() / self.columns;
        let index = |pixel: f64, count: usize| ((pixel / self.cell) as usize).min(count - 1);
        let first = index(left, columns);
        let last = index(right, columns);
        (index(top, rows)..=index(bottom, rows))
            .map(move |row| row * columns + first..row * columns + last + 1)
    }

    fn fill(&mut self, area: Area, bit: u16) {
        self.under(area).for_each(|row| self.bits[row].iter_mut().for_each(|bits| *bits |= bit));
    }

    fn touches(&self, area: Area, mask: u16) -> bool {
        self.under(area).any(|row| self.bits[row].iter().any(|bits| bits & mask != 0))
    }

    fn note(&mut self, scene: &Scene, (shape, (_, opacity)): &(Shape, Ink), bit: u16) {
        match shape {
            Shape::Line { points, width, .. } => {
                along(points, self.cell).for_each(|at| self.fill(Area::around(at, *width, *width), bit))
            }
            Shape::Circle { centre, radius, .. } | Shape::Coin { centre, radius } => {
                self.fill(Area::around(*centre, 2.0 * radius, 2.0 * radius), bit)
            }
            Shape::Rectangle(a, b) if *opacity > PALE => self.fill(Area::between(*a, *b), bit),
            Shape::Text { text, at, .. } => {
                self.fill(Area::around(*at, scene.measure(text), scene.style.font), OTHER)
            }
            Shape::Rectangle(..) | Shape::Polygon(_) => {}
        }
    }
}

/// Points of a line at most `stride` apart, from its end to its start.
fn along(points: &[Point], stride: f64) -> impl Iterator<Item = Point> {
    let mut ahead = 0.0;
    let between = points.windows(2).rev().flat_map(move |pair| {
        let from = pair[1];
        let to = pair[0];
        let first = ahead;
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let count = ((length - first) / stride).ceil().max(0.0);
        ahead += count * stride - length;
        (0..count as usize).map(move |index| {
            let share = (first + index as f64 * stride) / length;
            (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
        })
    });
    between.chain(points.first().copied())
}

/// Where the centre of a name `width` wide might go for one shape of a series, best first.
fn places(shape: &Shape, mark: Mark, width: f64, font: f64) -> Vec<Point> {
    let beside = |at: Point, reach: f64| {
        SIDES.map(|(across, down)| {
            let gap = (reach + GAP * font) / f64::hypot(across, down);
            (at.0 + across * (gap + width / 2.0), at.1 + down * (gap + font / 2.0))
        })
    };
    match shape {
        // The rows of a timeline lie too close for a name between them.
        _ if mark == Mark::Segments => Vec::new(),
        Shape::Line { points, width, .. } => {
            along(points, STRIDE * font).flat_map(|at| beside(at, width / 2.0)).collect()
        }
        Shape::Circle { centre, radius, .. } | Shape::Coin { centre, radius } => {
            beside(*centre, *radius).to_vec()
        }
        Shape::Rectangle(a, b) if mark == Mark::Span && (a.0 - b.0).abs() > width + GAP * font => {
            let middle = (a.0 + b.0) / 2.0;
            along(&[(middle, a.1.max(b.1)), (middle, a.1.min(b.1) + font)], STRIDE * font).collect()
        }
        Shape::Rectangle(a, b) if mark == Mark::Bars && a.1 != b.1 => {
            beside(((a.0 + b.0) / 2.0, b.1), CELL * font).to_vec()
        }
        _ => Vec::new(),
    }
}

/// Writes the names, and returns those that found no room.
///
/// The shapes from `first` on are the data. Those before it are the grid, which a name blots out.
pub fn place<'a>(
    scene: &mut Scene,
    frame: &Frame,
    drawn: &[Drawn<'a>],
    names: &[&'a str],
    first: usize,
) -> Vec<&'a str> {
    if names.is_empty() || names.len() > MOST_NAMES {
        return names.to_vec();
    }
    let font = scene.style.font;
    let inside = frame.area();
    let mut grid = Grid::new(scene);
    let cells = first..drawn.first().map_or(first, |(_, shapes)| shapes.start);
    scene.shapes[cells].iter().for_each(|shape| grid.note(scene, shape, OTHER));
    for (series, shapes) in drawn {
        let index = names.iter().position(|name| *name == series.name);
        let bit = index.filter(|_| series.is_named() && series.mark != Mark::Rule).map_or(OTHER, |i| 1 << i);
        scene.shapes[shapes.clone()].iter().for_each(|shape| grid.note(scene, shape, bit));
    }

    let mut unplaced = Vec::new();
    let mut blots = Vec::new();
    for (index, &name) in names.iter().enumerate() {
        let own = || drawn.iter().filter(|(series, _)| series.is_named() && series.name == name);
        let Some((series, _)) = own().next() else { continue };
        let width = scene.measure(name);
        let shapes: Vec<&Shape> =
            own().flat_map(|(_, shapes)| &scene.shapes[shapes.clone()]).map(|shape| &shape.0).collect();
        if shapes.is_empty() {
            continue;
        }
        let shares_colour = drawn.iter().any(|(other, _)| {
            other.is_named()
                && other.mark != Mark::Span
                && other.name != name
                && other.colour == series.colour
        });
        let clearances = match series.mark {
            Mark::Rule | Mark::Span => &[0.0],
            Mark::Dots | Mark::Rings | Mark::Coins | Mark::Bars if shapes.len() <= FEW => &[0.0],
            _ if shares_colour => &CLEARANCES[..1],
            _ => &CLEARANCES[..],
        };
        let rivals = (OTHER - 1) & !(1 << index);
        let found = clearances.iter().find_map(|clearance| {
            let places = shapes.iter().rev().flat_map(|shape| places(shape, series.mark, width, font));
            places.map(|centre| Area::around(centre, width, font)).find(|&area| {
                inside.holds(area)
                    && !grid.touches(area, u16::MAX)
                    && !grid.touches(area.grown(clearance * font), rivals)
            })
        });
        let Some(area) = found else {
            unplaced.push(name);
            continue;
        };
        grid.fill(area.grown(CELL * font), OTHER);
        scene.text(name, area.centre(), Anchor::Middle, series.colour);
        blots
            .push((Shape::Rectangle((area.left, area.top), (area.right, area.bottom)), (Colour::Paper, 1.0)));
    }
    scene.shapes.splice(first..first, blots);
    unplaced
}

/// The curves of an ordered family, if they end together at the right and their names fit in a margin there.
pub fn family<'a>(figure: &'a Figure, scene: &Scene) -> Vec<&'a Series> {
    let ordered = |series: &&Series| series.is_named() && matches!(series.colour, Colour::Ramp(_));
    let family: Vec<_> = figure.series.iter().filter(ordered).collect();
    let right = figure.series.iter().flat_map(|series| &series.x).fold(f64::MIN, |most, x| most.max(*x));
    let ends_there = |series: &&Series| {
        matches!(series.mark, Mark::Line | Mark::Step)
            && series.x.last().is_some_and(|x| *x >= figure.x.max.unwrap_or(right))
            && series.y.last().is_some_and(|y| y.is_finite())
    };
    let fits = margin(scene, &family) <= WIDEST_MARGIN * scene.style.width;
    let apt = (2..=MOST_NAMES).contains(&family.len()) && !figure.x.reverse && family.iter().all(ends_there);
    if fits && apt { family } else { Vec::new() }
}

/// The width that a family's names need.
pub fn margin(scene: &Scene, family: &[&Series]) -> f64 {
    family.iter().map(|series| scene.measure(&series.name) + 2.0 * GAP * scene.style.font).fold(0.0, f64::max)
}

/// Writes a family's names in the margin, in the order of the curves' ends and as near to them as they can stand.
pub fn at_ends(scene: &mut Scene, frame: &Frame, family: &[&Series]) {
    let (font, Area { right, bottom, .. }) = (scene.style.font, frame.area());
    let end = |series: &Series| {
        let shown = series.x.iter().zip(&series.y).rfind(|(x, _)| frame.x.pixel(**x) <= right + 1.0);
        shown.map_or(bottom, |(_, y)| frame.y.clamped(*y))
    };
    // Each is put in its place, as they are few and a sort is much code.
    let mut ends: Vec<(f64, &Series)> = Vec::new();
    for series in family {
        let end = end(series);
        ends.insert(ends.partition_point(|other| other.0.total_cmp(&end).is_le()), (end, series));
    }
    // Each is pushed down clear of the one above, but leaves room above the axis for those below.
    let pitch = (1.0 + CELL / 2.0) * font;
    let mut level = f64::MIN;
    for (index, (end, series)) in ends.iter().enumerate() {
        level = end.max(level + pitch).min(bottom - (ends.len() - 1 - index) as f64 * pitch);
        scene.text(&series.name, (right + GAP * font, level), Anchor::Start, series.colour);
    }
}
