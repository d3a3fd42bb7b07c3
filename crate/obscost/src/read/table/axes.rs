//! The model's states and actions, and which of them each row or column of a table stands for.

use super::frame::Frame;
use super::key::ACTION;
use super::layout::Table;
use super::typos::offer_rename;
use crate::error::{Error, Result};
use crate::read::message::Quote;
use crate::read::names::{Names, are_indices, is_near};
use crate::read::raw::RawModel;
use crate::read::role::ColumnRole::Ignored;
use crate::read::role::TableLayout;
use crate::read::sheet::Row;

const NOUNS: [&str; 3] = ["action", "state", "state"];

#[derive(Clone, Default)]
pub struct Axes {
    pub states: Names,
    pub actions: Names,
    /// Whether no file names the states, so that they count from 0.
    pub unnamed: bool,
    /// Whether the states are in the order in which a long table happens to meet them.
    pub met: bool,
    /// The action that a single column is for, when it is pasted among the rewards of a grid.
    pub lone: Option<usize>,
}

impl Axes {
    /// The names of a part of a key.
    pub fn of(&self, part: usize) -> &Names {
        if part == ACTION { &self.actions } else { &self.states }
    }

    pub fn has(&self, label: &str) -> bool {
        self.states.has(label) || self.actions.has(label)
    }

    pub fn find(&self, part: usize, label: &str, row: &Row) -> Result<usize> {
        let names = self.of(part);
        let near = || names.iter().find(|name| is_near(label, name));
        names.find_label(label).ok_or_else(|| self.refuse_name(part, label, near(), row))
    }

    /// The error for a label that is no name, and may be meant for the name `like`.
    fn refuse_name(&self, part: usize, label: &str, like: Option<&String>, row: &Row) -> Error {
        let noun = NOUNS[part];
        let guess =
            like.map(|like| say!(" Is {} the same as {}?", label, like).to_string()).unwrap_or_default();
        // Either spelling of a state may be the slip. An action may be named by a file, which no fix renames.
        let fixes = like.into_iter().flat_map(|like| [offer_rename(label, like), offer_rename(like, label)]);
        let fixes = Vec::from_iter(fixes.take(if part == ACTION { 1 } else { 2 }));
        error!(
            row.location(),
            Name,
            fixes,
            "{} is not among the {noun}s. They are {}.{guess}",
            label,
            self.of(part)
        )
    }

    /// Whether `labels` are no names, but only count the actions or the states. Over a table `by_action`, they may count
    /// from 0 what the matrices count from 1, or the other way round.
    pub fn are_counted(&self, part: usize, labels: &[&str], by_action: bool) -> bool {
        let known = labels.iter().filter(|label| self.of(part).has(label)).count();
        let shifted = by_action && are_indices(&Vec::from_iter(self.states.iter().map(String::as_str)));
        let strange = known == 0 || known < labels.len() && (part == ACTION || self.unnamed || shifted);
        strange && labels.len() == self.of(part).len() && are_indices(labels)
    }

    /// The index that each position stands for. Names that are whole numbers count in numeric order, unless a matrix
    /// lists them, in an order that its author will have kept to.
    fn order_by_position(&self, part: usize, table: &Table, lines: &str) -> Vec<usize> {
        let noun = NOUNS[part];
        let listed = part != ACTION && !self.met;
        let mut order = Vec::from_iter(0..self.of(part).len());
        let mut fixes = Vec::new();
        if let Some(numeric) = self.of(part).numeric_order() {
            let (verb, way) = if listed {
                ("numeric-order", "numeric order")
            } else {
                ("listed-order", "the order in which they come")
            };
            let chosen = table.report.chose(verb, noun);
            fixes.extend((!chosen).then(|| fix!(verb, noun, "Take the {noun}s in {way}")));
            order = if chosen == listed { numeric } else { order };
        }
        if part == ACTION || !self.unnamed {
            let names = Vec::from_iter(order.iter().take(7).map(|&index| self.of(part)[index].clone()));
            note!(
                table,
                Assumed,
                fixes,
                "The {lines} do not name the {noun}s, so they were taken in the order {}.",
                names
            );
        }
        order
    }

    /// The index that each of a table's rows stands for if `down` is set, and otherwise each of its columns.
    pub fn place(
        &self,
        part: usize,
        table: &Table,
        down: bool,
        labels: Option<&[&str]>,
    ) -> Result<Vec<usize>> {
        let Frame { header, body, values, .. } = &table.frame;
        let (count, lines) = if down { (body.len(), "rows") } else { (values.len(), "columns") };
        let row = |at: usize| if down { body[at] } else { header.unwrap_or(body[0]) };
        let names = self.of(part);
        let by_action = table.layout == Some(TableLayout::ByAction);
        let Some(labels) = labels.filter(|labels| !self.are_counted(part, labels, by_action)) else {
            if count != names.len() {
                let each = format!("Give one for each of the {} {}s", names.len(), NOUNS[part]);
                refuse!(row(0).location(), "There are {count} {lines} of numbers. {each}, {}.", names);
            }
            return Ok(self.order_by_position(part, table, lines));
        };
        names.order(labels).map_err(|at| match self.find(part, labels[at], &row(at)) {
            _ if labels[at].is_empty() => error!(
                row(at).location(),
                Name,
                "Number {} of the {lines} has no label, while others do.",
                at + 1
            ),
            Ok(_) if Names::of(labels).len() + 1 < labels.len() => table.refuse_layout(
                &say!("Several labels come more than once, as {} does.", labels[at]).to_string(),
            ),
            Ok(_) => error!(row(at).location(), Name, "The label {} comes twice.", labels[at]),
            // If all the others match, the one label that is left stands for the one name that is left.
            Err(_)
                if count == names.len()
                    && count > 2
                    && labels.iter().filter(|label| !names.has(label)).count() == 1 =>
            {
                let own = Names::of(labels);
                self.refuse_name(part, labels[at], names.iter().find(|name| !own.has(name)), &row(at))
            }
            Err(error) if down || labels.iter().filter(|label| names.has(label)).count() < names.len() => {
                error
            }
            Err(error) => {
                Error { fixes: vec![Ignored.fix(&format!("{}:{}", table.subject, labels[at]))], ..error }
            }
        })
    }
}

/// A model that rewards can be added to, and the action that a single column of them is for.
pub struct Base {
    pub raw: RawModel,
    pub lone: Option<usize>,
}
