//! The cost `g[a][b]` of changing from action `a` to action `b` (Remark 2.6).

use crate::check::check_amount;
use crate::error::{Result, require, shown};
use crate::input::{Content, Field, Input, Node};
use crate::limits;
use crate::typescript::Declared;
use serde::{Deserialize, Serialize};

/// What a change of action costs: one number for every change, or `g[from][to]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Declared)]
#[serde(untagged)]
#[js(ts = "number | readonly Numbers[]")]
#[non_exhaustive]
pub enum SwitchingCost {
    /// The same for every change.
    Flat(f64),
    /// `g[from][to]`, with zeros on the diagonal.
    Table(Vec<Vec<f64>>),
}

impl Default for SwitchingCost {
    fn default() -> Self {
        Self::Flat(0.0)
    }
}

impl Input for SwitchingCost {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        match field.node.content() {
            Content::Number(cost) => Ok(Self::Flat(cost)),
            Content::List(_) => Input::read_within(field, limits::ACTIONS).map(Self::Table),
            _ => Err(field.expected("a number, or a table with a row and a column for each action")),
        }
    }
}

impl SwitchingCost {
    /// The cost of taking `to` while holding `from`.
    ///
    /// # Panics
    /// If a table has no such entry.
    pub fn between(&self, from: usize, to: usize) -> f64 {
        match self {
            Self::Flat(_) if from == to => 0.0,
            Self::Flat(cost) => *cost,
            Self::Table(rows) => rows[from][to],
        }
    }

    /// The checked table for this many choices, with `g[a][b]` at `a·choices + b`.
    pub(crate) fn check_table(&self, choices: usize) -> Result<Vec<f64>> {
        const FIELD: &str = "switchingCost";
        match self {
            &Self::Flat(cost) => {
                check_amount(FIELD, cost)?;
                Ok((0..choices * choices)
                    .map(|i| if i / choices == i % choices { 0.0 } else { cost })
                    .collect())
            }
            Self::Table(rows) => {
                require!(
                    rows.len() == choices && rows.iter().all(|row| row.len() == choices),
                    FIELD,
                    "{FIELD} must be a {choices} × {choices} table: a row and a column for each action or schedule."
                );
                for (a, row) in rows.iter().enumerate() {
                    row.iter().try_for_each(|&cost| check_amount(FIELD, cost))?;
                    require!(
                        row[a] == 0.0,
                        FIELD,
                        "Keeping an action is free, but {FIELD}[{a}][{a}] is {}.",
                        shown(row[a])
                    );
                }
                Ok(rows.concat())
            }
        }
    }
}
