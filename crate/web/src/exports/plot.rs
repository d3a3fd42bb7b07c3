//! Exports that draw.

use super::value::Thrown;
use crate::plot::axis::{Frame, Scale};
use crate::plot::chart::lay_out;
use crate::plot::figure::{Axis, Cells, Class, Dash, Figure, Mark, Series};
use crate::plot::paint;
use crate::plot::palette::Colour;
use crate::plot::scene::Style;
use obscost_derive::export;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsError;
use web_sys::HtmlCanvasElement;

declare!(Figure, Axis, Series, Mark, Dash, Colour, Cells, Class, Style, Frame, Scale);

/// Fills the canvas, whatever its resolution, and returns the map from pixels to data.
#[export]
fn draw(canvas: &HtmlCanvasElement, figure: Figure, style: Style) -> Result<Frame, Thrown> {
    let (scene, frame) = lay_out(&figure, style);
    let scale = f64::from(canvas.width()) / style.width;
    let painted = CanvasBackend::with_canvas_object(canvas.clone())
        .and_then(|backend| paint::paint(backend, &scene, scale, 1.0).ok());
    painted
        .map(|()| frame)
        .ok_or_else(|| Thrown(JsError::new("This browser could not draw on a canvas.").into()))
}

/// The figure as an SVG document.
#[export]
fn svg(figure: Figure, style: Style) -> obscost::Result<String> {
    Ok(paint::svg(&lay_out(&figure, style).0))
}
