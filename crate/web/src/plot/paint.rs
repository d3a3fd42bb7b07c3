//! Paints a scene with plotters.

use super::figure::Dash;
use super::palette::Colour;
use super::scene::{Anchor, Point, Scene, Shape};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The same widths on every system: Arial, Helvetica and Liberation Sans share their metrics.
const FAMILY: &str = "Helvetica, Arial, sans-serif";
/// SVG units to a pixel. plotters takes whole coordinates, which at 1 would make curves jagged.
const SVG_SCALE: f64 = 8.0;
/// plotters' SVG back end divides every font size by this.
const SVG_FONT: f64 = 1.24;

/// Paints `scene` with `scale` of the back end's units to a pixel, and type enlarged by `font_scale` more.
pub fn paint<B: DrawingBackend>(
    backend: B,
    scene: &Scene,
    scale: f64,
    font_scale: f64,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let area = backend.into_drawing_area();
    let whole = |length: f64| (length * scale).round() as i32;
    let place = |point: &Point| (whole(point.0), whole(point.1));
    let path = |points: &[Point]| points.iter().map(place).collect::<Vec<_>>();
    for (shape, (colour, opacity)) in scene.shapes.iter().filter(|(_, ink)| ink.1 > 0.0) {
        let dark = scene.style.dark;
        let [r, g, b] =
            if matches!(shape, Shape::Text { .. }) { colour.text_rgb(dark) } else { colour.rgb(dark) };
        let ink = RGBColor(r, g, b).mix(*opacity);
        let pen = |width: f64| ink.stroke_width(whole(width).max(1) as u32);
        match shape {
            Shape::Line { points, width, dash: Dash::Solid } => {
                area.draw(&PathElement::new(path(points), pen(*width)))
            }
            Shape::Line { points, width, dash } => {
                let on = if *dash == Dash::Dashed { 3.5 } else { 1.0 };
                area.draw(&DashedPathElement::new(
                    path(points),
                    whole(on * width),
                    whole(2.0 * width),
                    pen(*width),
                ))
            }
            Shape::Polygon(points) => area.draw(&Polygon::new(path(points), ink.filled())),
            Shape::Rectangle(a, b) => area.draw(&Rectangle::new([place(a), place(b)], ink.filled())),
            Shape::Circle { centre, radius, outline } => {
                area.draw(&Circle::new(place(centre), whole(*radius), outline.map_or(ink.filled(), pen)))
            }
            Shape::Coin { centre, radius } => {
                let tint = |colour: Colour| {
                    let [r, g, b] = colour.rgb(dark);
                    RGBColor(r, g, b).mix(*opacity)
                };
                let disc = |share: f64, colour| {
                    Circle::new(place(centre), whole(share * radius), tint(colour).filled())
                };
                let eyelid = |step: i32| {
                    let across = f64::from((step - 8).abs() - 4) / 4.0;
                    let down = 0.33 * (1.0 - across * across) * f64::from((step - 8).signum());
                    place(&(centre.0 + 0.6 * across * radius, centre.1 + down * radius))
                };
                let engraver = tint(Colour::Engraving).stroke_width(whole(0.12 * radius).max(1) as u32);
                area.draw(&disc(1.07, Colour::Look))?;
                area.draw(&disc(0.92, Colour::Coin))?;
                area.draw(&disc(0.18, Colour::Engraving))?;
                area.draw(&PathElement::new((0..=16).map(eyelid).collect::<Vec<_>>(), engraver))
            }
            Shape::Text { text, at, anchor } => {
                let side = match anchor {
                    Anchor::Start => HPos::Left,
                    Anchor::Middle => HPos::Center,
                    Anchor::End => HPos::Right,
                };
                let font = (FAMILY, scene.style.font * scale * font_scale).into_font();
                area.draw_text(text, &font.color(&ink).pos(Pos::new(side, VPos::Center)), place(at))
            }
        }?;
    }
    area.present()
}

/// The scene as an SVG document.
pub fn svg(scene: &Scene) -> String {
    let width = scene.style.width;
    let height = scene.style.height;
    let size = ((width * SVG_SCALE) as u32, (height * SVG_SCALE) as u32);
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = paint(SVGBackend::with_string(&mut text, size), scene, SVG_SCALE, SVG_FONT);
    let units = format!("width=\"{}\" height=\"{}\"", size.0, size.1);
    let pixels = format!("width=\"{width}\" height=\"{height}\"");
    text.replacen(&units, &format!("{pixels} stroke-linejoin=\"round\""), 1)
        // Without this, viewers show seams between the cells of a map.
        .replace("<rect ", "<rect shape-rendering=\"crispEdges\" ")
}
