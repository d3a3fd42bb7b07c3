//! The model's states or actions, as the rows or columns of another table are matched with them.

use crate::read::file::{File, note};
use crate::read::names::{Names, sample};
use crate::read::report::{Report, fix};

#[derive(Clone)]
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
    pub fn actions(names: Names) -> Self {
        Self { names, noun: "action", named: true, listed: false }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn has(&self, label: &str) -> bool {
        self.names.find_alike(label).is_some()
    }

    /// The index that each position stands for, where the `parts` of a table have no names. Names that are whole
    /// numbers count in numeric order, as the order in which a long table happens to meet them means nothing.
    pub fn positions(&self, file: &File, line: usize, parts: &str, report: &mut Report) -> Vec<usize> {
        let (mut order, mut fixes, noun) = ((0..self.len()).collect(), Vec::new(), self.noun);
        if let Some(numeric) = self.names.numeric_order() {
            let (verb, way) = match self.listed {
                true => ("numeric-order", "numeric order"),
                false => ("listed-order", "the order in which they come"),
            };
            let chosen = report.chose(verb, noun);
            if !chosen {
                fixes.push(fix!(verb, noun, "Take the {noun}s in {way}"));
            }
            if chosen == self.listed {
                order = numeric;
            }
        }
        if self.named {
            let names = sample(
                &order
                    .iter()
                    .take(7)
                    .map(|&index: &usize| self.names.list[index].clone())
                    .collect::<Vec<_>>(),
            );
            note!(
                report,
                file,
                line,
                Assumed,
                fixes,
                "The {parts} do not name the {noun}s, so they were taken in the order {names}."
            );
        }
        order
    }
}

/// What a table of rewards is matched with.
#[derive(Clone)]
pub struct Axes {
    pub states: Axis,
    pub actions: Axis,
    /// The action that a single column is for, when it is pasted among the rewards of a grid.
    pub lone: Option<usize>,
}
