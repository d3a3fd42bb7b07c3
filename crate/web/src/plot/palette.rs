//! One palette, in which a colour means the same in every figure.
//!
//! The value, the look and the first two actions have Okabe and Ito's hues, which stay apart under the common kinds
//! of colour blindness. No action is blue or orange. `www/styles/theme.css` has the same roles, for text and scenes.

use obscost::Result;
use obscost::input::{Content, Field, Input, Node};
use obscost::typescript::Declared;

/// What a colour stands for: a role, an action's index, or a place from 0 to 1 in an ordered family of optima.
#[derive(Clone, Copy, Debug, Default, PartialEq, Declared)]
#[js(ts = r#""value" | "look" | "reference" | "muted" | { action: number } | number"#)]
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
    Paper,
    Action(usize),
    Ramp(f64),
}

impl Input for Colour {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        let roles = [Self::Value, Self::Look, Self::Reference, Self::Muted];
        match field.node.content() {
            Content::Number(place) => Ok(Self::Ramp(place)),
            Content::Record => field.get("action").count().map(Self::Action),
            _ => Ok(roles[field.choice(&["value", "look", "reference", "muted"])?]),
        }
    }
}

/// Each pair is for a light and a dark page.
const ACTIONS: [[u32; 2]; 8] = [
    [0x009e73, 0x2fc79b],
    [0xb85c96, 0xe39bc5],
    [0x6246c4, 0xa99df5],
    [0x6f6f14, 0xbcbc5a],
    [0x882255, 0xe07ba2],
    [0x117733, 0x7fd08f],
    [0x7a5230, 0xcfa783],
    [0x0d7480, 0x63cdd6],
];
const RAMP: [[u32; 2]; 3] = [[0x4fbfc0, 0xc4f0e0], [0x0072b2, 0x56b4e9], [0x2a1260, 0x8468e0]];

/// The share of ink in coloured text, whose thin strokes need more contrast than a line does.
const INK_IN_TEXT: f64 = 0.2;

fn mix(from: [u8; 3], to: [u8; 3], share: f64) -> [u8; 3] {
    [0, 1, 2].map(|i| (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8)
}

impl Colour {
    pub fn text_rgb(self, dark: bool) -> [u8; 3] {
        mix(self.rgb(dark), Self::Reference.rgb(dark), INK_IN_TEXT)
    }

    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let channels = |pair: [u32; 2]| {
            let [_, r, g, b] = pair[usize::from(dark)].to_be_bytes();
            [r, g, b]
        };
        channels(match self {
            Self::Value => [0x0072b2, 0x56b4e9],
            Self::Look => [0xd55e00, 0xf58a3c],
            Self::Reference => [0x1f2430, 0xe8eaee],
            Self::Muted => [0x667080, 0x9aa4b4],
            Self::Grid => [0xe7e9ed, 0x2d333d],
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
