//! Turns a written model's formulas into numbers, and says which cell and which parameters are at fault.

use super::cells::Cells;
use super::formula::Evaluator;
use super::parameters::{Parameters, REST};
use super::tables::{Rule, Shape, TOLERANCE};
use super::written::{WrittenModel, table_keys};
use crate::error::{Error, Result, require, shown};
use crate::limits;
use crate::linalg::norm;
use crate::remark::Kind;
use crate::typescript::Declared;
use serde::Serialize;

/// How far below zero rounding alone can leave a chance, as in `1 - 0.9 - 0.1`.
const ROUNDING: f64 = 1e-14;

/// One of a model's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[js(rename = "ModelTable")]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Table {
    /// The transitions or the generators.
    Matrices,
    /// The rewards or their rates.
    Rewards,
    /// The jumps.
    Jumps,
    /// The lump rewards.
    LumpRewards,
}

/// A cell or a row of a model's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[js(rename = "CellPlace")]
#[non_exhaustive]
pub struct Place {
    /// Its table.
    #[js(ts = "ModelTable")]
    pub table: Table,
    /// The index of its action.
    pub action: usize,
    /// The index of its state.
    pub state: usize,
    /// In a matrix, the state moved to, unless it is the whole row.
    pub to: Option<usize>,
}

/// An error, with the place that it is about.
pub(crate) struct Located {
    pub error: Box<Error>,
    pub place: Option<Place>,
    /// The name that the formula there uses, if no parameter has it.
    pub unknown_parameter: Option<String>,
}

impl From<Error> for Located {
    fn from(error: Error) -> Self {
        Self { error: Box::new(error), place: None, unknown_parameter: None }
    }
}

impl From<Located> for Error {
    fn from(located: Located) -> Self {
        *located.error
    }
}

/// A formula as a message quotes it.
pub(crate) fn excerpt(formula: &str) -> String {
    let start: String = formula.chars().take(60).collect();
    format!("“{start}{}”", if start.len() < formula.len() { "…" } else { "" })
}

struct Context<'a> {
    shape: &'a Shape,
    parameters: &'a Parameters,
    rates: bool,
}

impl Context<'_> {
    /// The error whose sentence names `place` and ends with `cause`.
    fn refuse(&self, place: Place, cause: &str) -> Located {
        let [matrices, rewards] = table_keys(self.rates);
        let (key, noun) = match place.table {
            Table::Matrices => (matrices, if self.rates { "rate" } else { "chance" }),
            Table::Rewards => (rewards, "reward"),
            Table::Jumps => ("jumps", "chance of a jump"),
            Table::LumpRewards => ("lumpRewards", "one-off reward"),
        };
        let action = &self.shape.actions[place.action];
        let state = &self.shape.states[place.state];
        let subject = match (place.table, place.to) {
            (Table::Matrices, None) => self.shape.row(place.action, place.state),
            (Table::Jumps, None) => format!("For action “{action}”, the row of jumps from “{state}”"),
            (_, None) => format!("The {noun} for “{action}” in state “{state}”"),
            (_, Some(y)) => {
                format!("For action “{action}”, the {noun} from “{state}” to “{}”", self.shape.states[y])
            }
        };
        let error = Error::new(format!("model.{key}"), format!("{subject} {cause}.")).of_kind(Kind::Number);
        Located { place: Some(place), ..error.into() }
    }

    /// The error for a formula that has no value, or none that can stand at `place`.
    fn refuse_formula(&self, place: Place, formula: &str, cause: &str) -> Located {
        let mut evaluator = Evaluator::new(self.parameters);
        drop(evaluator.evaluate(formula));
        let cause = format!("is {}, which {cause}{}", excerpt(formula), evaluator.describe_values());
        Located { unknown_parameter: evaluator.unknown.map(Into::into), ..self.refuse(place, &cause) }
    }

    /// Evaluates the formulas of a row of a matrix, and checks that it is a row of chances or rates.
    fn evaluate_row(&self, row: &mut Cells, place: Place) -> std::result::Result<(), Located> {
        let rule =
            if self.rates && place.table == Table::Matrices { Rule::Rates } else { Rule::Probabilities };
        let Cells { numbers, formulas } = row;
        let refuse = |y, formula: &str, cause: String| {
            self.refuse(Place { to: Some(y), ..place }, &format!("is {}, which {cause}", excerpt(formula)))
        };
        let mut evaluator = Evaluator::new(self.parameters);
        let mut rest = None;
        for (y, formula) in formulas.iter() {
            numbers[*y] = if formula.trim() != REST {
                evaluator
                    .evaluate(formula)
                    .map_err(|cause| self.refuse_formula(Place { to: Some(*y), ..place }, formula, &cause))?
            } else if rest.replace(*y).is_none() {
                0.0
            } else {
                return Err(refuse(*y, formula, "may stand only once in a row".into()));
            };
        }
        if let Some(y) = rest {
            numbers[y] = rule.total() - numbers.iter().sum::<f64>();
        }
        let noise = ROUNDING * norm(numbers).min(limits::MAGNITUDE);
        // The rest comes last, as it is wrong whenever another cell is.
        let ordinary = formulas.iter().filter(|(y, _)| Some(*y) != rest);
        for (y, formula) in ordinary.chain(formulas.iter().filter(|(y, _)| Some(*y) == rest)) {
            let (most, range) = match rule {
                Rule::Rates if *y == place.state => continue,
                Rule::Rates => (limits::MAGNITUDE, "a rate is from 0 to 1e100"),
                Rule::Probabilities => (1.0 + ROUNDING, "a chance is from 0 to 1"),
            };
            if !(-noise..=most).contains(&numbers[*y]) {
                let given = if Some(*y) == rest {
                    evaluator.describe_values()
                } else {
                    self.describe_values(formula)
                };
                return Err(refuse(
                    *y,
                    formula,
                    format!("comes to {}{given}, but {range}", shown(numbers[*y])),
                ));
            }
            numbers[*y] = numbers[*y].max(0.0);
        }
        if let Some(cause) = rule.wrong_entry(numbers, place.state) {
            return Err(self.refuse(place, cause.trim_end_matches('.')));
        }
        if rule.gap(numbers) > TOLERANCE {
            let sum = shown(numbers.iter().sum());
            let advice = "Write “rest” in the cell that should make up the difference";
            let cause =
                format!("sums to {sum}{}, not {}. {advice}", evaluator.describe_values(), rule.total());
            return Err(self.refuse(place, &cause));
        }
        formulas.clear();
        Ok(())
    }

    /// The values of the parameters in one formula, as a clause.
    fn describe_values(&self, formula: &str) -> String {
        let mut evaluator = Evaluator::new(self.parameters);
        drop(evaluator.evaluate(formula));
        evaluator.describe_values()
    }

    fn evaluate_matrices(
        &self,
        table: Table,
        matrices: &mut [Vec<Cells>],
    ) -> std::result::Result<(), Located> {
        for (action, matrix) in matrices.iter_mut().enumerate() {
            for (state, row) in matrix.iter_mut().enumerate() {
                // The readers may yet repair a row of a matrix that is all numbers.
                if table == Table::Jumps || !row.formulas.is_empty() {
                    self.evaluate_row(row, Place { table, action, state, to: None })?;
                }
            }
        }
        Ok(())
    }

    fn evaluate_amounts(&self, table: Table, rows: &mut [Cells]) -> std::result::Result<(), Located> {
        for (state, row) in rows.iter_mut().enumerate() {
            for (action, formula) in std::mem::take(&mut row.formulas) {
                let value = Evaluator::new(self.parameters).evaluate(&formula).and_then(|value| {
                    let within = value.abs() <= limits::MAGNITUDE;
                    within
                        .then_some(value)
                        .ok_or_else(|| format!("comes to {}, past the limit of 1e100", shown(value)))
                });
                let place = Place { table, action, state, to: None };
                row.numbers[action] = value.map_err(|cause| self.refuse_formula(place, &formula, &cause))?;
            }
        }
        Ok(())
    }
}

impl WrittenModel {
    /// The rows of all its tables.
    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut Cells> {
        let stacks = self.matrices.iter_mut().chain(self.jumps.iter_mut().flatten());
        stacks.chain([&mut self.rewards]).chain(&mut self.lump_rewards).flatten()
    }

    /// Checks that every table has the size that the first matrix calls for.
    pub(crate) fn shape(&self) -> Result<Shape> {
        let [matrices, rewards] = table_keys(self.step.is_some()).map(|key| format!("model.{key}"));
        let shape = Shape::of(&matrices, &self.matrices, &self.labels)?;
        shape.check_rewards(&rewards, &self.rewards)?;
        for (field, given) in
            [("model.jumps", self.jumps.is_some()), ("model.lumpRewards", self.lump_rewards.is_some())]
        {
            require!(!given || self.step.is_some(), field, "Only a model of rates takes {field}.");
        }
        if let Some(jumps) = &self.jumps {
            let size = shape.states.len();
            let count = shape.actions.len();
            let square = |matrix: &Vec<Cells>| {
                matrix.len() == size && matrix.iter().all(|row| row.numbers.len() == size)
            };
            require!(
                jumps.len() == count && jumps.iter().all(square),
                "model.jumps",
                "model.jumps needs a matrix for each of the {count} actions, with {size} rows of {size} entries."
            );
        }
        if let Some(lumps) = &self.lump_rewards {
            shape.check_rewards("model.lumpRewards", lumps)?;
        }
        let stacks = self.matrices.iter().chain(self.jumps.iter().flatten());
        let mut rows = stacks.chain([&self.rewards]).chain(&self.lump_rewards).flatten();
        let inside = rows.all(|row| row.formulas.iter().all(|(column, _)| *column < row.numbers.len()));
        require!(inside, "model", "A formula is in a column past the end of its row.");
        Ok(shape)
    }

    /// The same model with a number in every cell, and no parameters.
    pub(crate) fn evaluated(&self) -> std::result::Result<Self, Located> {
        self.parameters.check()?;
        let context =
            Context { shape: &self.shape()?, parameters: &self.parameters, rates: self.step.is_some() };
        let mut model = Self { parameters: Parameters::default(), ..self.clone() };
        context.evaluate_matrices(Table::Matrices, &mut model.matrices)?;
        context.evaluate_amounts(Table::Rewards, &mut model.rewards)?;
        context.evaluate_matrices(Table::Jumps, model.jumps.as_deref_mut().unwrap_or_default())?;
        context
            .evaluate_amounts(Table::LumpRewards, model.lump_rewards.as_deref_mut().unwrap_or_default())?;
        Ok(model)
    }
}
