//! The model's states or actions, as the rows or columns of a table are matched with them.

use super::layout::{ACTION, Layout};
use crate::error::Result;
use crate::read::file::{File, error};
use crate::read::names::{Names, quoted, sample};
use crate::read::report::{Report, fix};

#[derive(Clone, Default)]
pub struct Axis {
    pub names: Names,
    /// `state` or `action`.
    pub noun: &'static str,
    /// Whether any file gives the names. If none does, they count from 0.
    pub named: bool,
    /// Whether a matrix lists them, in an order that its author will have kept to.
    pub listed: bool,
}

impl Axis {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn has(&self, label: &str) -> bool {
        self.names.has(label)
    }

    /// The index of a label at a line of a file.
    pub fn find(&self, label: &str, file: &File, line: usize) -> Result<usize> {
        let known = || format!("{}s. They are {}", self.noun, self.names.sample());
        self.names
            .find_label(label)
            .ok_or_else(|| error!(file, line, Name, "{} is not among the {}.", quoted(label), known()))
    }

    /// The index that each position stands for, where the `parts` of a table have no names. Names that are whole
    /// numbers count in numeric order, as the order in which a long table happens to meet them means nothing.
    pub fn positions(&self, layout: &mut Layout, parts: &str, report: &mut Report) -> Vec<usize> {
        let noun = self.noun;
        let mut order = Vec::from_iter(0..self.len());
        let mut fixes = Vec::new();
        if let Some(numeric) = self.names.numeric_order() {
            let (verb, way) = match self.listed {
                true => ("numeric-order", "numeric order"),
                false => ("listed-order", "the order in which they come"),
            };
            let chosen = report.chose(verb, noun);
            fixes.extend((!chosen).then(|| fix!(verb, noun, "Take the {noun}s in {way}")));
            order = if chosen == self.listed { numeric } else { order };
        }
        if self.named {
            let names =
                sample(&Vec::from_iter(order.iter().take(7).map(|&index| self.names.list[index].clone())));
            let message =
                format!("The {parts} do not name the {noun}s, so they were taken in the order {names}.");
            layout.notes.push(error!(layout.table, layout.table.line, Assumed, fixes, "{message}"));
        }
        order
    }
}

/// What a table of rewards is matched with.
#[derive(Clone, Default)]
pub struct Axes {
    pub states: Axis,
    pub actions: Axis,
    /// The action that a single column is for, when it is pasted among the rewards of a grid.
    pub lone: Option<usize>,
}

impl Axes {
    pub fn new(states: Names, actions: Names, named: bool, listed: bool) -> Self {
        Self {
            states: Axis { names: states, noun: "state", named, listed },
            actions: Axis { names: actions, noun: "action", named: true, listed: false },
            lone: None,
        }
    }

    /// The axis of a part of a key.
    pub fn of(&self, part: usize) -> &Axis {
        if part == ACTION { &self.actions } else { &self.states }
    }

    pub fn has(&self, label: &str) -> bool {
        self.states.has(label) || self.actions.has(label)
    }
}
