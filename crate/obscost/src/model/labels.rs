//! The names of a model's states and actions.

use crate::error::Result;
use crate::input::{Content, Field, Input, Node};
use crate::limits;
use serde::Serialize;

/// Names for the states and actions. Those left out are numbered from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Input)]
pub struct Labels {
    /// One name for each state.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[js(with = |list| read_names(list, limits::STATES))]
    pub states: Option<Vec<String>>,
    /// One name for each action.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[js(with = |list| read_names(list, limits::ACTIONS))]
    pub actions: Option<Vec<String>>,
}

pub(super) fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|index| index.to_string()).collect()
}

/// A list of names, in which a number stands for its text.
fn read_names<N: Node>(list: &Field<N>, most: usize) -> Result<Vec<String>> {
    list.list(most, |field| match field.node.content() {
        Content::Number(number) if number.is_finite() => Ok(number.to_string()),
        _ => field.text(),
    })
}
