//! Tests that can miss: reads and checks a problem's `reveals` and `revealCost`, and prices them.

use super::problem::PlanProblem;
use crate::check::{Check, check_amount, check_probability};
use crate::error::{Error, Result, require};
use crate::input::{Field, Input, Node};
use crate::limits;
use crate::model::{Cells, Model, Parameters, Quantity};

/// One row of either table, and how to check its cells.
struct RowRule<'a> {
    model: &'a Model,
    /// The action of a row of `reveals`. Without one, the row is `revealCost`.
    action: Option<usize>,
}

impl RowRule<'_> {
    fn field(&self) -> &'static str {
        if self.action.is_some() { "reveals" } else { "revealCost" }
    }

    fn cell_check(&self) -> Check {
        if self.action.is_some() { check_probability } else { check_amount }
    }

    fn name_cell(&self, column: usize) -> String {
        let (states, actions) = (self.model.states(), self.model.actions());
        match self.action {
            Some(a) => {
                format!(
                    "The chance that “{}” reveals “{}” (reveals[{a}][{column}])",
                    actions[a], states[column]
                )
            }
            None => {
                format!("The cost of confirming what “{}” reveals (revealCost[{column}])", actions[column])
            }
        }
    }

    fn check_length(&self, length: usize) -> Result<()> {
        let (states, actions) = (self.model.states(), self.model.actions());
        let (row, needed, what) = match self.action {
            Some(a) => (format!("reveals[{a}], the row for “{}”,", actions[a]), states.len(), "states"),
            None => ("revealCost".into(), actions.len(), "actions"),
        };
        require!(
            length == needed,
            self.field(),
            "{row} needs a number for each of the {needed} {what}, but has {length}."
        );
        Ok(())
    }

    fn evaluate_cell(&self, column: usize, cell: &Quantity, parameters: &Parameters) -> Result<f64> {
        let value = cell.evaluate(parameters, &self.name_cell(column), self.cell_check());
        value.map_err(|error| Error { field: self.field().into(), ..error })
    }

    fn check(&self, row: &[f64]) -> Result<()> {
        self.check_length(row.len())?;
        // Naming a cell is slow, so only one that is wrong gets a name.
        let wrong = row.iter().position(|&number| self.cell_check()("", number).is_err());
        wrong.map_or(Ok(()), |column| {
            self.evaluate_cell(column, &row[column].into(), &Parameters::default()).map(drop)
        })
    }

    /// Reads the row, and evaluates its formulas. `total` counts their bytes.
    fn read<N: Node>(&self, row: &Field<N>, parameters: &Parameters, total: &mut usize) -> Result<Vec<f64>> {
        self.check_length(row.length()?)?;
        let Cells { mut numbers, formulas } = Cells::read(row, limits::ENTRIES, total)?;
        for (column, formula) in formulas {
            numbers[column] = self.evaluate_cell(column, &Quantity::Formula(formula), parameters)?;
        }
        self.check(&numbers).map(|()| numbers)
    }
}

fn check_row_count(model: &Model, rows: usize) -> Result<()> {
    let actions = model.actions().len();
    require!(
        rows == actions,
        "reveals",
        "reveals needs a row for each of the {actions} actions, but has {rows}."
    );
    Ok(())
}

/// The parameters of the problem's model as it is written. A built model no longer has them.
fn read_parameters<N: Node>(problem: &Field<N>) -> Result<Parameters> {
    Ok(problem.get("model").optional("parameters", Parameters::read)?.unwrap_or_default())
}

pub(super) fn read_chances<N: Node>(
    table: &Field<N>,
    problem: &Field<N>,
    model: &Model,
) -> Result<Vec<Vec<f64>>> {
    check_row_count(model, table.length()?)?;
    let parameters = read_parameters(problem)?;
    let mut total = 0;
    let row = |a| RowRule { model, action: Some(a) }.read(&table.item(a), &parameters, &mut total);
    (0..model.actions().len()).map(row).collect()
}

pub(super) fn read_costs<N: Node>(row: &Field<N>, problem: &Field<N>, model: &Model) -> Result<Vec<f64>> {
    RowRule { model, action: None }.read(row, &read_parameters(problem)?, &mut 0)
}

impl PlanProblem {
    /// The chance that `state` shows itself, when a step under `action` has ended there. It is 1 for a visible state.
    ///
    /// # Panics
    /// If [`reveals`](Self::reveals) is given and has no such cell.
    pub fn reveal_chance(&self, action: usize, state: usize) -> f64 {
        if self.visible.contains(&state) {
            return 1.0;
        }
        self.reveals.as_ref().map_or(0.0, |reveals| reveals[action][state])
    }

    /// Checks what can show itself, and lists for each action the states that it may reveal, with their chances.
    pub(super) fn list_reveals(&self) -> Result<Vec<Vec<(usize, f64)>>> {
        let model = &self.model;
        let last = model.states().len() - 1;
        let highest = self.visible.iter().copied().max().unwrap_or(0);
        require!(
            highest <= last,
            "visible",
            "visible has state {highest}, but the states are numbered 0 to {last}."
        );
        if let Some(reveals) = &self.reveals {
            check_row_count(model, reveals.len())?;
            reveals
                .iter()
                .enumerate()
                .try_for_each(|(a, row)| RowRule { model, action: Some(a) }.check(row))?;
        }
        self.reveal_cost.iter().try_for_each(|row| RowRule { model, action: None }.check(row))?;
        let list =
            |a| (0..=last).map(|y| (y, self.reveal_chance(a, y))).filter(|entry| entry.1 > 0.0).collect();
        Ok((0..model.actions().len()).map(list).collect())
    }

    /// Takes from `rewards[a][x]` the expected cost of confirming what the step reveals, which is paid a step later.
    pub(super) fn charge_confirmations(&self, rewards: &mut [Vec<f64>]) {
        let (Some(reveals), Some(costs)) = (&self.reveals, &self.reveal_cost) else { return };
        for (action, rewards) in rewards.iter_mut().enumerate() {
            let mut charged = reveals[action].clone();
            self.visible.iter().for_each(|&y| charged[y] = 0.0);
            let mut chances = vec![0.0; charged.len()];
            self.model.transitions[action].apply(&charged, &mut chances);
            for (reward, chance) in rewards.iter_mut().zip(chances) {
                *reward -= self.discount * costs[action] * chance;
            }
        }
    }
}
