//! A laid-out figure: plain shapes, in CSS pixels.

use super::figure::Dash;
use super::palette::Colour;
use obscost::input::Input;

pub type Point = (f64, f64);

/// The size and the conditions that a figure is drawn for.
#[derive(Clone, Copy, Debug, Input)]
pub struct Style {
    pub width: f64,
    pub height: f64,
    /// The size of type. Lines and markers grow with it.
    pub font: f64,
    pub dark: bool,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn between(a: Point, b: Point) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::between((x - width / 2.0, y - height / 2.0), (x + width / 2.0, y + height / 2.0))
    }

    pub fn grown(self, by: f64) -> Self {
        Self::between((self.left - by, self.top - by), (self.right + by, self.bottom + by))
    }

    pub fn centre(self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn holds(self, other: Self) -> bool {
        self.left <= other.left
            && self.top <= other.top
            && other.right <= self.right
            && other.bottom <= self.bottom
    }
}

/// A colour and its opacity.
pub type Ink = (Colour, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
        dash: Dash,
    },
    Polygon(Vec<Point>),
    Rectangle(Point, Point),
    /// Filled if it has no `outline` width.
    Circle {
        centre: Point,
        radius: f64,
        outline: Option<f64>,
    },
    Coin {
        centre: Point,
        radius: f64,
    },
    /// Centred vertically on `at`.
    Text {
        text: String,
        at: Point,
        anchor: Anchor,
    },
}

pub struct Scene {
    pub style: Style,
    pub shapes: Vec<(Shape, Ink)>,
}

impl Scene {
    pub fn new(style: Style) -> Self {
        let paper = Shape::Rectangle((0.0, 0.0), (style.width, style.height));
        Self { style, shapes: vec![(paper, (Colour::Paper, 1.0))] }
    }

    /// The width of a series' line.
    pub fn stroke(&self) -> f64 {
        (self.style.font - 5.0).max(4.0) / 4.0
    }

    pub fn add(&mut self, shape: Shape, ink: Ink) {
        self.shapes.push((shape, ink));
    }

    pub fn hairline(&mut self, from: Point, to: Point, colour: Colour) {
        self.add(
            Shape::Line { points: vec![from, to], width: self.stroke() / 2.0, dash: Dash::Solid },
            (colour, 1.0),
        );
    }

    pub fn text(&mut self, text: &str, at: Point, anchor: Anchor, colour: Colour) {
        // Control characters are not allowed in SVG.
        let text = text
            .chars()
            .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c });
        self.add(Shape::Text { text: text.collect(), at, anchor }, (colour, 1.0));
    }

    /// Centres `text` on a point, or as near to it as the figure's sides allow.
    pub fn centred(&mut self, text: &str, (x, y): Point, colour: Colour) {
        let half = self.measure(text) / 2.0;
        self.text(text, (x.min(self.style.width - half).max(half), y), Anchor::Middle, colour);
    }

    /// A generous guess at the width of `text` in any common sans-serif face.
    pub fn measure(&self, text: &str) -> f64 {
        let ems = |c: char| match c {
            'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ' ' | '.' | ',' | ':' | '(' | ')' | '[' | ']' => 0.3,
            'm' | 'w' | 'A'..='Z' | '%' => 0.78,
            '\u{2e80}'.. => 1.0,
            _ => 0.56,
        };
        self.style.font * text.chars().map(ems).sum::<f64>()
    }

    /// `text`, cut short with an ellipsis if it is wider than `width`.
    pub fn fit(&self, text: &str, width: f64) -> String {
        let mut fitted: String = text.chars().take(200).collect();
        if self.measure(&fitted) > width {
            while self.measure(&fitted) + self.style.font > width && fitted.pop().is_some() {}
            fitted.push('…');
        }
        fitted
    }
}
