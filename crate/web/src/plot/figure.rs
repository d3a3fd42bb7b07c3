//! What a figure shows, as a lesson describes it.

use super::palette::Colour;
use obscost::input::Input;

/// Axes with series and cells.
#[derive(Clone, Debug, Default, Input)]
#[js(default)]
pub struct Figure {
    pub x: Axis,
    pub y: Axis,
    #[js(ts = "Series[]")]
    pub series: Vec<Series>,
    pub cells: Option<Cells>,
}

#[derive(Clone, Debug, Default, Input)]
#[js(default)]
pub struct Axis {
    pub label: String,
    pub log: bool,
    /// Whether ticks fall only on whole numbers.
    pub integer: bool,
    /// Whether the axis runs backward: leftward or downward.
    pub reverse: bool,
    /// Whether it is left undrawn.
    pub hidden: bool,
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// Names for the positions 0, 1, 2, … The page fits them to their room, and on the y axis they may have several lines.
    pub names: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
pub enum Mark {
    #[default]
    Line,
    /// A line that changes level halfway between points.
    Step,
    /// A line, filled down to 0.
    Area,
    /// A thick line between each pair of points.
    Segments,
    Dots,
    Rings,
    /// A paid look at each point, drawn as in the scenes.
    Coins,
    Bars,
    /// Each point's label, centred on it.
    Text,
    /// A vertical line at each `x`.
    Rule,
    /// A band between each pair of `x`.
    Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
pub enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Debug, Default, Input)]
pub struct Series {
    /// It is written beside the marks, once for all series that share it. An empty one is not written.
    pub name: String,
    /// By default, a line.
    #[js(default)]
    pub mark: Mark,
    #[js(default)]
    pub colour: Colour,
    #[js(default)]
    pub dash: Dash,
    /// Whether it is drawn pale, with no name.
    #[js(default)]
    pub faint: bool,
    /// Whether it is drawn pale, with its name.
    #[js(default)]
    pub pinned: bool,
    /// Multiplies the width of its lines and dots.
    pub size: Option<f64>,
    #[js(ts = "number[] | Float64Array")]
    pub x: Vec<f64>,
    /// A value that is not finite leaves a gap.
    #[js(default, ts = "number[] | Float64Array")]
    pub y: Vec<f64>,
    /// Half the length of each point's error bar.
    #[js(default, ts = "number[] | Float64Array")]
    pub error: Vec<f64>,
    /// One for each point. Only the mark `text` draws them; the read-out and the table give those of other marks.
    #[js(default)]
    pub labels: Vec<String>,
}

/// A grid of unit cells, the first centred on `(x0, y0)`.
#[derive(Clone, Debug, Default, Input)]
pub struct Cells {
    pub x0: f64,
    pub y0: f64,
    pub columns: usize,
    /// Row by row, indices into `classes`.
    #[js(ts = "Uint8Array")]
    pub values: Vec<u8>,
    #[js(ts = "Class[]")]
    pub classes: Vec<Class>,
    /// The numbers behind the classes, for the read-out and the table.
    #[js(ts = "{ label: string, values: number[] | Float64Array }")]
    #[expect(dead_code, reason = "only the page reads them")]
    pub numbers: Option<()>,
}

#[derive(Clone, Debug, Input)]
pub struct Class {
    /// Left out of the legend if empty.
    #[js(default)]
    pub name: String,
    #[js(default)]
    pub colour: Colour,
    #[js(default = 1.0)]
    pub opacity: f64,
}

impl Figure {
    /// The names to write, once each.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for series in self.series.iter().filter(|series| series.is_named()) {
            if !names.contains(&series.name.as_str()) {
                names.push(&series.name);
            }
        }
        names
    }
}

impl Series {
    /// Whether its name is written, beside it or in the legend.
    pub fn is_named(&self) -> bool {
        !(self.name.is_empty() || self.faint || self.x.is_empty() || self.mark == Mark::Text)
    }
}

impl Cells {
    pub fn rows(&self) -> usize {
        self.values.len().checked_div(self.columns).unwrap_or(0)
    }
}
