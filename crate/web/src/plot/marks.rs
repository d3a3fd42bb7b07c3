//! Turns series and cells into shapes, clipped to the frame.

use super::axis::Frame;
use super::figure::{Cells, Dash, Mark, Series};
use super::palette::Colour;
use super::scene::{Ink, Point, Scene, Shape};

/// The opacity of a span, of the fill under an area, and of a faint or pinned series.
const SPAN: f64 = 0.13;
const FILL: f64 = 0.2;
const FAINT: f64 = 0.4;
/// The width of a segment, in ems.
const SEGMENT: f64 = 0.6;
/// The radius of a coin, in ems.
const COIN: f64 = 0.6;

pub fn draw_cells(scene: &mut Scene, frame: &Frame, cells: &Cells) {
    let rows = cells.rows();
    let x_edge = |column: usize| frame.x.clamped(cells.x0 + column as f64 - 0.5);
    let y_edge = |row: usize| frame.y.clamped(cells.y0 + row as f64 - 0.5);
    for column in (0..cells.columns).filter(|&column| x_edge(column) != x_edge(column + 1)) {
        // One rectangle for each run of like cells.
        let mut row = 0;
        while row < rows {
            let value = cells.values[row * cells.columns + column];
            let end =
                (row..rows).find(|row| cells.values[row * cells.columns + column] != value).unwrap_or(rows);
            let class = cells.classes.get(usize::from(value));
            if let Some(class) = class.filter(|class| class.opacity > 0.0 && y_edge(row) != y_edge(end)) {
                let shape =
                    Shape::Rectangle((x_edge(column), y_edge(row)), (x_edge(column + 1), y_edge(end)));
                scene.add(shape, (class.colour, class.opacity));
            }
            row = end;
        }
    }
}

/// The part of the segment from `a` to `b` that lies in the frame (Liang and Barsky's method).
fn clip(frame: &Frame, a: Point, b: Point) -> Option<(Point, Point)> {
    let mut enter = 0.0f64;
    let mut leave = 1.0f64;
    for (start, change, (low, high)) in [(a.0, b.0 - a.0, frame.x.ends()), (a.1, b.1 - a.1, frame.y.ends())] {
        let low = low - 0.01;
        let high = high + 0.01;
        if !change.is_finite() || (change == 0.0 && !(low..=high).contains(&start)) {
            return None;
        }
        if change != 0.0 {
            let one = (low - start) / change;
            let other = (high - start) / change;
            (enter, leave) = (enter.max(one.min(other)), leave.min(one.max(other)));
        }
    }
    let at = |t: f64| if t == 1.0 { b } else { (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1)) };
    (enter <= leave).then(|| (at(enter), at(leave)))
}

/// The unbroken pieces of a line inside the frame, less the points too close together to see.
pub(super) fn clip_line(frame: &Frame, points: &[Point]) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for (a, b) in points.windows(2).filter_map(|pair| clip(frame, pair[0], pair[1])) {
        match pieces.last_mut().filter(|piece| piece.last() == Some(&a)) {
            Some(piece) => {
                let before = piece[piece.len() - 2];
                if (before.0 - b.0).abs() + (before.1 - b.1).abs() < 2.0 {
                    piece.pop();
                }
                piece.push(b);
            }
            None => pieces.push(vec![a, b]),
        }
    }
    pieces
}

pub fn ink(series: &Series) -> Ink {
    let opacity = if series.mark == Mark::Span { SPAN } else { 1.0 };
    (series.colour, if series.faint || series.pinned { FAINT * opacity } else { opacity })
}

pub fn draw_line(scene: &mut Scene, series: &Series, points: Vec<Point>) {
    let thin = series.mark == Mark::Rule || series.faint || series.colour == Colour::Reference;
    let usual = match series.mark {
        Mark::Segments => SEGMENT * scene.style.font,
        _ => scene.stroke() * if thin { 0.75 } else { 1.0 },
    };
    let width = usual * series.size.unwrap_or(1.0);
    scene.add(Shape::Line { points, width, dash: series.dash }, ink(series));
}

pub fn draw_marker(scene: &mut Scene, series: &Series, centre: Point, crowded: bool) {
    let size = scene.style.font * series.size.unwrap_or(if crowded { 0.7 } else { 1.0 });
    if series.mark == Mark::Coins {
        return scene
            .add(Shape::Coin { centre, radius: (COIN * size).min(0.72 * scene.style.font) }, ink(series));
    }
    let (radius, outline) = if series.mark == Mark::Rings {
        (0.36 * size, Some(0.7 * scene.stroke()))
    } else {
        (0.26 * size, None)
    };
    scene.add(Shape::Circle { centre, radius, outline }, ink(series));
}

/// Thins the lines and coins that are too thick for rows this many pixels apart, so that the rows do not merge.
pub fn keep_to_rows(shapes: &mut [(Shape, Ink)], pitch: f64) {
    for (shape, _) in shapes {
        match shape {
            Shape::Line { width, .. } => *width = width.min(0.65 * pitch),
            Shape::Coin { radius, .. } => *radius = radius.min(0.5 * pitch),
            _ => {}
        }
    }
}

pub fn draw_series(scene: &mut Scene, frame: &Frame, series: &Series) {
    let data = || series.x.iter().zip(&series.y);
    let points: Vec<Point> = data().map(|(&x, &y)| (frame.x.pixel(x), frame.y.pixel(y))).collect();
    let ((top, bottom), base) = (frame.y.ends(), frame.y.clamped(0.0));
    let inside = |point: &Point| clip(frame, *point, *point).is_some();
    match series.mark {
        Mark::Line | Mark::Step => {
            let stepped = |pair: &[Point]| {
                let middle = (pair[0].0 + pair[1].0) / 2.0;
                [pair[0], (middle, pair[0].1), (middle, pair[1].1), pair[1]]
            };
            let path = if series.mark == Mark::Step {
                points.windows(2).flat_map(stepped).collect()
            } else {
                points.clone()
            };
            clip_line(frame, &path).into_iter().for_each(|piece| draw_line(scene, series, piece));
            // A point with no neighbour would otherwise leave no trace.
            let absent = |index: usize| points.get(index).is_none_or(|point| !point.1.is_finite());
            for (index, point) in points.iter().enumerate() {
                if absent(index.wrapping_sub(1)) && absent(index + 1) && inside(point) {
                    draw_marker(scene, series, *point, false);
                }
            }
        }
        Mark::Area => {
            let held = |point: &Point| (point.0, point.1.clamp(top, bottom));
            let whole = Frame { y: frame.y.between(-1e9, 1e9, false), ..*frame };
            for piece in clip_line(&whole, &points) {
                let feet = [piece[piece.len() - 1].0, piece[0].0].map(|across| (across, base));
                let outline = piece.iter().map(held).chain(feet).collect();
                scene.add(Shape::Polygon(outline), (series.colour, FILL * ink(series).1));
            }
            clip_line(frame, &points).into_iter().for_each(|piece| draw_line(scene, series, piece));
        }
        Mark::Segments => {
            for (a, b) in points.as_chunks::<2>().0.iter().filter_map(|&[a, b]| clip(frame, a, b)) {
                draw_line(scene, series, vec![a, b]);
            }
        }
        Mark::Text => {
            for (point, label) in points.iter().zip(&series.labels).filter(|(point, _)| inside(point)) {
                scene.centred(label, *point, series.colour);
            }
        }
        Mark::Dots | Mark::Rings | Mark::Coins => {
            let crowded = points.len() as f64 * 0.6 * scene.style.font > (frame.x.to - frame.x.from).abs();
            points
                .iter()
                .copied()
                .filter(inside)
                .for_each(|point| draw_marker(scene, series, point, crowded));
        }
        Mark::Bars => {
            for (&x, &y) in data().filter(|(_, y)| y.is_finite()) {
                let half = if points.len() > 40 { 0.5 } else { 0.4 };
                let corners =
                    ((frame.x.clamped(x - half), base), (frame.x.clamped(x + half), frame.y.clamped(y)));
                scene.add(Shape::Rectangle(corners.0, corners.1), ink(series));
            }
        }
        Mark::Rule => {
            for across in series.x.iter().map(|&x| frame.x.pixel(x)).filter(|&across| inside(&(across, top)))
            {
                draw_line(scene, series, vec![(across, bottom), (across, top)]);
            }
        }
        Mark::Span => {
            for &[from, to] in series.x.as_chunks::<2>().0 {
                scene.add(
                    Shape::Rectangle((frame.x.clamped(from), top), (frame.x.clamped(to), bottom)),
                    ink(series),
                );
            }
        }
    }
    for ((&x, &y), error) in data().zip(&series.error) {
        let across = frame.x.pixel(x);
        for points in
            clip_line(frame, &[(across, frame.y.pixel(y - error)), (across, frame.y.pixel(y + error))])
        {
            scene.add(Shape::Line { points, width: 0.7 * scene.stroke(), dash: Dash::Solid }, ink(series));
        }
    }
}
