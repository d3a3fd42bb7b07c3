//! A single number that may be written as a formula.

use super::evaluate::excerpt;
use super::formula::Evaluator;
use super::parameters::Parameters;
use crate::check::Check;
use crate::error::{Error, Result};
use crate::input::{Content, Field, Input, Node};
use crate::remark::Kind;
use crate::typescript::Declared;
use serde::Serialize;

/// A number, or a formula in the model's parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Declared)]
#[js(ts = "number | string")]
#[serde(untagged)]
#[non_exhaustive]
pub enum Quantity {
    /// A plain number.
    Number(f64),
    /// A formula, such as `2 * ice`.
    Formula(String),
}

impl From<f64> for Quantity {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Quantity {
    fn from(formula: &str) -> Self {
        Self::Formula(formula.into())
    }
}

impl Input for Quantity {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        match field.node.content() {
            Content::Number(number) => Ok(Self::Number(number)),
            Content::Text(formula) => Ok(Self::Formula(formula)),
            _ => Err(field.expected("a number or a formula")),
        }
    }
}

impl Quantity {
    /// Its value, which `check` must accept. An error calls it `name`, and quotes a formula with the values in it.
    pub(crate) fn evaluate(&self, parameters: &Parameters, name: &str, check: Check) -> Result<f64> {
        let formula = match self {
            Self::Number(number) => return check(name, *number).map(|()| *number),
            Self::Formula(formula) => formula,
        };
        let mut evaluator = Evaluator::new(parameters);
        let value = evaluator.evaluate(formula);
        let (formula, values) = (excerpt(formula), evaluator.describe_values());
        let message = match value.map(|value| check(name, value).map(|()| value)) {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(error)) => format!("{error} It is the formula {formula}{values}."),
            Err(cause) => format!("{name} is {formula}, which {cause}{values}."),
        };
        Err(Error::new(name, message).of_kind(Kind::Number))
    }
}
