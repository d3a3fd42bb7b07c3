//! One palette, in which a colour means the same in every figure.
//!
//! The value, the look and the first two actions have Okabe and Ito's hues, which stay apart under the common kinds
//! of colour blindness, darkened until they can be read as text. No action is blue or orange, and only the first is
//! green. `www/styles/theme.css` has the same colours for text and scenes, and a test holds the two together.

use obscost::Result;
use obscost::input::{Content, Field, Input, Node};
use obscost::typescript::Declared;

/// What a colour stands for: a role, an action's index, or a place from 0 to 1 in an ordered family of optima.
#[derive(Clone, Copy, Debug, Default, PartialEq, Declared)]
#[js(ts = r#""value" | "look" | "reference" | "muted" | "coin" | { action: number } | number"#)]
pub enum Colour {
    /// The computed optimum.
    #[default]
    Value,
    /// Looking: the obstacle, the look region, the active set.
    Look,
    /// Something to compare with: a closed form, the paper's figures, the truth.
    Reference,
    /// Context, and not looking.
    Muted,
    Grid,
    /// An axis.
    Edge,
    /// The face of a coin, which also fills a region of looks, and the eye on it.
    Coin,
    Engraving,
    Paper,
    Action(usize),
    Ramp(f64),
}

impl Input for Colour {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        let roles = [Self::Value, Self::Look, Self::Reference, Self::Muted, Self::Coin];
        match field.node.content() {
            Content::Number(place) => Ok(Self::Ramp(place)),
            Content::Record => field.get("action").count().map(Self::Action),
            _ => Ok(roles[field.choice(&["value", "look", "reference", "muted", "coin"])?]),
        }
    }
}

/// Each pair is for a light and a dark page.
const ACTIONS: [[u32; 2]; 8] = [
    [0x007a59, 0x2fc79b],
    [0xa3437f, 0xe39bc5],
    [0x6246c4, 0xa99df5],
    [0x7d6a00, 0xd4c25a],
    [0x882255, 0xe07ba2],
    [0x47586e, 0xa9bbd3],
    [0x7a5230, 0xcfa783],
    [0xa8323a, 0xf08f8f],
];
const RAMP: [[u32; 2]; 3] = [[0x62b0e8, 0xd8eeff], [0x0068a3, 0x6cbff0], [0x16175c, 0x5f7be8]];

/// The share of ink in the name of a family's curve, whose thin strokes need more contrast than a line does.
const INK_IN_TEXT: f64 = 0.3;

fn mix(from: [u8; 3], to: [u8; 3], share: f64) -> [u8; 3] {
    [0, 1, 2].map(|i| (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8)
}

impl Colour {
    pub fn text_rgb(self, dark: bool) -> [u8; 3] {
        let ink = if matches!(self, Self::Ramp(_)) { INK_IN_TEXT } else { 0.0 };
        mix(self.rgb(dark), Self::Reference.rgb(dark), ink)
    }

    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let channels = |pair: [u32; 2]| {
            let [_, r, g, b] = pair[usize::from(dark)].to_be_bytes();
            [r, g, b]
        };
        channels(match self {
            Self::Value => [0x0068a3, 0x6cbff0],
            Self::Look => [0xad4a00, 0xf7a263],
            Self::Reference => [0x1f2430, 0xe8eaee],
            Self::Muted => [0x596272, 0xa6afbd],
            Self::Grid => [0xdcdee3, 0x333a45],
            Self::Edge => [0x8a92a0, 0x6d7787],
            Self::Coin => [0xf6a04d, 0xf6a04d],
            Self::Engraving => [0x5c2700, 0x5c2700],
            Self::Paper => [0xffffff, 0x1b1f26],
            Self::Action(index) => ACTIONS[index % ACTIONS.len()],
            Self::Ramp(place) => {
                let place = 2.0 * place.clamp(0.0, 1.0);
                let stop = usize::from(place > 1.0);
                return mix(channels(RAMP[stop]), channels(RAMP[stop + 1]), place - stop as f64);
            }
        })
    }
}
