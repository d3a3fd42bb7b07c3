use super::axis::Scale;
use super::chart::lay_out;
use super::figure::{Axis, Figure, Mark, Series};
use super::marks;
use super::paint::svg;
use super::palette::Colour;
use super::scene::{Area, Shape, Style};

const STYLE: Style = Style { width: 400.0, height: 260.0, font: 13.0, dark: false };

fn line(y: &[f64]) -> Figure {
    let x = (0..y.len()).map(|x| x as f64).collect();
    Figure { series: vec![Series { x, y: y.to_vec(), ..Series::default() }], ..Figure::default() }
}

fn labels(axis: &Axis, data: &[f64]) -> Vec<String> {
    Scale::covering(axis, data, 0.0).ticks(axis, 5.0).into_iter().map(|tick| tick.1).collect()
}

#[test]
fn awkward_data_still_leaves_a_mark_inside_the_picture() {
    let cases: [&[f64]; 7] = [
        &[4.0, 4.0],
        &[0.0, 0.0],
        &[1.0],
        &[1e-9, 3e-9],
        &[-1e109, 1e109],
        &[1.0, 1.0 + 1e-15],
        &[f64::NAN, 2.0, f64::INFINITY],
    ];
    for y in cases {
        let (scene, _) = lay_out(&line(y), STYLE);
        let marks = scene.shapes.iter().filter(|(_, ink)| ink.0 == Colour::Value);
        let points: Vec<_> = marks
            .flat_map(|(shape, _)| match shape {
                Shape::Line { points, .. } => points.clone(),
                Shape::Circle { centre, .. } => vec![*centre],
                _ => Vec::new(),
            })
            .collect();
        assert!(!points.is_empty(), "{y:?}");
        assert!(points.iter().all(|(x, y)| (0.0..=400.0).contains(x) && (0.0..=260.0).contains(y)), "{y:?}");
    }
}

#[test]
fn ticks_are_round_and_distinct() {
    assert_eq!(labels(&Axis::default(), &[-0.2, 0.61]), ["−0.2", "0", "0.2", "0.4", "0.6"]);
    assert_eq!(labels(&Axis::default(), &[1.0000001, 1.0000003]).first().unwrap(), "1.00000010");
    assert_eq!(labels(&Axis::default(), &[-1.2e6, 0.0]), ["−1,000,000", "−500,000", "0"]);
    assert_eq!(labels(&Axis::default(), &[0.0, 2.9e-9]), ["0", "1e−9", "2e−9"]);
    assert_eq!(labels(&Axis { integer: true, ..Axis::default() }, &[1.0, 3.0]), ["1", "2", "3"]);
    assert_eq!(
        labels(&Axis { log: true, ..Axis::default() }, &[1e-5, 1e-2]),
        ["10⁻⁵", "10⁻⁴", "10⁻³", "0.01"]
    );
}

#[test]
fn a_line_that_leaves_the_frame_keeps_its_slope() {
    let mut figure = line(&[0.0, 4.0]);
    (figure.y.min, figure.y.max) = (Some(0.0), Some(1.0));
    let frame = lay_out(&figure, STYLE).1;
    let pixels = |x: f64, y: f64| (frame.x.pixel(x), frame.y.pixel(y));
    let end = marks::clip_line(&frame, &[pixels(0.0, 0.0), pixels(1.0, 4.0)])[0][1];
    assert!((end.0 - pixels(0.25, 1.0).0).abs() < 0.1);
}

#[test]
fn labels_stay_text_in_svg() {
    let mut figure = line(&[1.0, 2.0]);
    figure.x.names = vec!["<img src=x>".into(), "a\u{0}&b".into()];
    let text = svg(&lay_out(&figure, STYLE).0);
    assert!(text.contains("&lt;img src=x&gt;") && text.contains("a &amp;b"), "{text}");
    assert!(text.starts_with("<svg width=\"400\" height=\"260\""));
}

/// Where each of the figure's names is written, and whether that is beside its marks or in the legend.
fn written(figure: &Figure) -> Vec<(Area, bool)> {
    let (scene, frame) = lay_out(figure, STYLE);
    let find = |name: &str| {
        scene.shapes.iter().find_map(|(shape, _)| match shape {
            Shape::Text { text, at, .. } if text == name => {
                Some((Area::around(*at, scene.measure(text), STYLE.font), at.1 > frame.area().top))
            }
            _ => None,
        })
    };
    figure.names().into_iter().map(|name| find(name).expect("every name is written")).collect()
}

fn curves(ys: &[&[f64]]) -> Figure {
    let named = |(index, y): (usize, &&[f64])| Series {
        name: format!("curve {index}"),
        colour: Colour::Action(index),
        ..line(y).series.remove(0)
    };
    Figure { series: ys.iter().enumerate().map(named).collect(), ..Figure::default() }
}

#[test]
fn a_name_stands_nearer_to_its_own_curve_than_to_any_other_and_covers_none() {
    let figure = curves(&[&[0.0, 10.0], &[10.0, 0.0], &[5.0, 9.5], &[2.0, 2.0]]);
    let frame = lay_out(&figure, STYLE).1;
    for (index, (area, beside)) in written(&figure).into_iter().enumerate() {
        let distance = |series: &Series| {
            let at =
                |t: f64| (frame.x.pixel(t), frame.y.pixel(series.y[0] + t * (series.y[1] - series.y[0])));
            let gap = |(x, y): (f64, f64)| {
                (x - x.clamp(area.left, area.right)).hypot(y - y.clamp(area.top, area.bottom))
            };
            (0..=1000).map(|t| gap(at(f64::from(t) / 1000.0))).fold(f64::INFINITY, f64::min)
        };
        let distances: Vec<f64> = figure.series.iter().map(distance).collect();
        assert!(beside && distances[index] > 1.0, "{index}: {distances:?}");
        assert!(distances.iter().all(|other| *other >= distances[index]), "{index}: {distances:?}");
    }
}

#[test]
fn only_the_names_of_curves_that_coincide_go_to_the_legend() {
    let beside = written(&curves(&[&[1.0, 2.0], &[1.0, 2.0], &[5.0, 4.0]])).into_iter().map(|name| name.1);
    assert_eq!(beside.collect::<Vec<_>>(), [false, false, true]);
}

#[test]
fn a_family_is_named_at_its_ends_in_their_order() {
    let mut figure = curves(&[&[0.0, 1.0], &[0.0, 1.01], &[0.0, 0.0], &[9.0, 0.99]]);
    figure.series.iter_mut().for_each(|series| series.colour = Colour::Ramp(0.5));
    let areas: Vec<Area> = written(&figure).into_iter().map(|name| name.0).collect();
    let downward = [1, 0, 3, 2].map(|index| areas[index]);
    assert!(downward.windows(2).all(|pair| pair[0].bottom <= pair[1].top), "{downward:?}");
    let right = lay_out(&figure, STYLE).1.area().right;
    assert!(areas.iter().all(|area| area.centre().0 > right));
}

#[test]
fn named_rows_stay_apart_in_a_low_picture() {
    let y = (0..16).map(|end| f64::from(end / 2)).collect();
    let bars =
        Series { mark: Mark::Segments, size: Some(1.5), x: [0.0, 1.0].repeat(8), y, ..Series::default() };
    let rows = Axis { names: (0..8).map(|row| row.to_string()).collect(), ..Axis::default() };
    let figure = Figure { y: rows, series: vec![bars], ..Figure::default() };
    let (scene, frame) = lay_out(&figure, Style { height: 120.0, ..STYLE });
    let widths = scene.shapes.iter().filter_map(|(shape, _)| match shape {
        Shape::Line { width, .. } => Some(*width),
        _ => None,
    });
    let widest = widths.fold(0.0, f64::max);
    assert!(widest > 3.0 && widest < (frame.y.pixel(1.0) - frame.y.pixel(0.0)).abs() - 2.0, "{widest}");
}

#[test]
fn charts_have_the_colours_of_the_scenes() {
    let theme = include_str!("../../../../www/styles/theme.css");
    let roles = [
        ("value", Colour::Value),
        ("look", Colour::Look),
        ("ink", Colour::Reference),
        ("soft", Colour::Muted),
        ("line", Colour::Grid),
        ("edge", Colour::Edge),
        ("paper", Colour::Paper),
        ("coin", Colour::Coin),
    ];
    let actions = (0..8).map(|action| (format!("action-{action}"), Colour::Action(action)));
    for (name, colour) in roles.into_iter().map(|(name, colour)| (name.to_string(), colour)).chain(actions) {
        for [r, g, b] in [false, true].map(|dark| colour.rgb(dark)) {
            assert!(theme.contains(&format!("--{name}: #{r:02x}{g:02x}{b:02x};")), "{name}");
        }
    }
}
