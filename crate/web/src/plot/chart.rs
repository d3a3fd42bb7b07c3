//! Lays a figure out: the axes with their grid, the marks between them, and the marks' names.

use super::axis::{Frame, Scale};
use super::figure::{Figure, Mark};
use super::palette::Colour;
use super::scene::{Anchor, Area, Scene, Style};
use super::{labels, legend, marks};

// Lengths are in ems.
/// Above the axes, and to their right: room for half of a tick's label.
const TOP: f64 = 0.85;
const RIGHT: f64 = 1.1;
/// The margin on the side of a hidden axis.
const BARE: f64 = 0.7;
const TICK: f64 = 0.3;
/// From the x axis down to the middle of its ticks' labels, to that of its title, and to the figure's edge.
const X_LABELS: f64 = 1.05;
const X_TITLE: f64 = 2.5;
const BOTTOM: f64 = 3.3;
/// From the y axis to its ticks' labels.
const Y_LABELS: f64 = 0.5;
/// The least distance between ticks: across, up, and up if they have names.
const X_PITCH: f64 = 3.4;
const Y_PITCH: f64 = 2.3;
const NAME_PITCH: f64 = 1.25;
/// The least space between labels on the x axis.
const X_SPACE: f64 = 0.6;
/// From one line of a name to the next.
const LEADING: f64 = 1.15;

/// The shares of the data's range that are left free at each end: beside dots, and above and below any mark.
const X_SPARE: f64 = 0.025;
const Y_SPARE: f64 = 0.06;

type Ticks = Vec<(f64, String)>;

/// The scales that show all the data, before they are given their pixels.
fn cover_data(figure: &Figure) -> (Scale, Scale) {
    let mut xs = Vec::new();
    let mut ys = Vec::new();
    let mut x_spare = 0.0;
    for series in figure.series.iter().filter(|series| !matches!(series.mark, Mark::Rule | Mark::Span)) {
        xs.extend(&series.x);
        ys.extend(&series.y);
        ys.extend(series.y.iter().zip(&series.error).flat_map(|(y, error)| [y - error, y + error]));
        match series.mark {
            Mark::Bars => {
                xs.extend(series.x.iter().flat_map(|x| [x - 0.5, x + 0.5]));
                ys.push(0.0);
            }
            Mark::Area => ys.push(0.0),
            Mark::Dots | Mark::Rings | Mark::Coins => x_spare = X_SPARE,
            _ => {}
        }
    }
    let Some(cells) = &figure.cells else {
        return (Scale::covering(&figure.x, &xs, x_spare), Scale::covering(&figure.y, &ys, Y_SPARE));
    };
    xs.extend([cells.x0 - 0.5, cells.x0 + cells.columns as f64 - 0.5]);
    ys.extend([cells.y0 - 0.5, cells.y0 + cells.rows() as f64 - 0.5]);
    (Scale::covering(&figure.x, &xs, 0.0), Scale::covering(&figure.y, &ys, 0.0))
}

fn measure_widest(scene: &Scene, ticks: &Ticks) -> f64 {
    ticks
        .iter()
        .flat_map(|tick| tick.1.lines())
        .map(|line| scene.measure(line))
        .fold(scene.style.font, f64::max)
}

/// Draws the labels of the y axis, with grid lines unless cells will cover them.
fn draw_y_axis(scene: &mut Scene, figure: &Figure, frame: &Frame, ticks: &Ticks) {
    let (font, Area { left, top, right, bottom }) = (scene.style.font, frame.area());
    for (place, label) in ticks {
        let level = frame.y.pixel_of_place(*place).round();
        match figure.cells {
            Some(_) => scene.hairline((left - TICK * font, level), (left, level), Colour::Edge),
            None => scene.hairline((left, level), (right, level), Colour::Grid),
        }
        let middle = (label.lines().count() as f64 - 1.0) / 2.0;
        for (index, line) in label.lines().enumerate() {
            let at = (left - Y_LABELS * font, level + (index as f64 - middle) * LEADING * font);
            scene.text(line, at, Anchor::End, Colour::Muted);
        }
    }
    if figure.cells.is_some() {
        scene.hairline((left, top), (left, bottom), Colour::Edge);
    }
}

/// Draws the x axis, with as many of its ticks labelled as have room.
fn draw_x_axis(scene: &mut Scene, figure: &Figure, frame: &Frame) {
    let (Style { font, width, .. }, Area { left, right, bottom, .. }) = (scene.style, frame.area());
    let pitch = if figure.x.names.is_empty() { X_PITCH } else { NAME_PITCH };
    let ticks = frame.x.ticks(&figure.x, (right - left) / (pitch * font));
    let gap = match &ticks[..] {
        [a, b, ..] => (frame.x.pixel_of_place(b.0) - frame.x.pixel_of_place(a.0)).abs(),
        _ => right,
    };
    let every = ((measure_widest(scene, &ticks) + X_SPACE * font) / gap).ceil().max(1.0) as usize;
    let zero = ticks.iter().position(|tick| tick.0 == 0.0).unwrap_or(0);
    scene.hairline((left, bottom), (right, bottom), Colour::Edge);
    for (index, (place, label)) in ticks.iter().enumerate() {
        let across = frame.x.pixel_of_place(*place).round();
        scene.hairline((across, bottom), (across, bottom + TICK * font), Colour::Edge);
        if index.abs_diff(zero) % every == 0 {
            scene.centred(label, (across, bottom + X_LABELS * font), Colour::Muted);
        }
    }
    let title = scene.fit(&figure.x.label, width);
    scene.centred(&title, ((left + right) / 2.0, bottom + X_TITLE * font), Colour::Reference);
}

/// Draws the axes in what is left below `top`, with at least `margin` to their right.
fn draw_axes(scene: &mut Scene, figure: &Figure, top: f64, margin: f64) -> Frame {
    let Style { font, width, height, .. } = scene.style;
    let below = if figure.x.label.is_empty() { BOTTOM - X_TITLE + X_LABELS } else { BOTTOM };
    let bottom = (height - font * if figure.x.hidden { BARE } else { below }).max(top + font).round();
    let (x, y) = cover_data(figure);

    let named = !figure.y.names.is_empty();
    let ticks = y.ticks(&figure.y, (bottom - top) / (font * if named { NAME_PITCH } else { Y_PITCH }));
    let left =
        if figure.y.hidden { BARE * font } else { measure_widest(scene, &ticks) + (Y_LABELS + TICK) * font };
    let right = (width - margin.max(RIGHT * font)).max(left + font);
    let frame = Frame {
        x: x.between(left.round(), right, figure.x.reverse),
        y: y.between(bottom, top, figure.y.reverse),
    };
    if !figure.y.hidden {
        draw_y_axis(scene, figure, &frame, &ticks);
    }
    if !figure.x.hidden {
        draw_x_axis(scene, figure, &frame);
    }
    frame
}

/// The shapes of `figure`, and its frame.
pub fn lay_out(figure: &Figure, style: Style) -> (Scene, Frame) {
    // A name with no room beside its marks joins the legend. That may move the axes, so the others try again.
    let mut beside = figure.names();
    let mut listed = Vec::new();
    let family = labels::family(figure, &Scene::new(style));
    beside.retain(|name| family.iter().all(|series| series.name != *name));
    loop {
        let mut scene = Scene::new(style);
        let top = legend::draw(&mut scene, figure, &listed) + TOP * style.font;
        let margin = labels::margin(&scene, &family);
        let frame = draw_axes(&mut scene, figure, top, margin);
        let first = scene.shapes.len();
        figure.cells.iter().for_each(|cells| marks::draw_cells(&mut scene, &frame, cells));
        let draw = |series| {
            let start = scene.shapes.len();
            marks::draw_series(&mut scene, &frame, series);
            if !figure.y.names.is_empty() {
                marks::keep_to_rows(
                    &mut scene.shapes[start..],
                    (frame.y.pixel(1.0) - frame.y.pixel(0.0)).abs(),
                );
            }
            (series, start..scene.shapes.len())
        };
        let drawn: Vec<_> = figure.series.iter().map(draw).collect();
        let unplaced = labels::place(&mut scene, &frame, &drawn, &beside, first);
        if unplaced.is_empty() {
            labels::at_ends(&mut scene, &frame, &family);
            return (scene, frame);
        }
        beside.retain(|name| !unplaced.contains(name));
        listed.extend(unplaced);
    }
}
