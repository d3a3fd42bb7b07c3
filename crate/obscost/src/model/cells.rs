//! A row of a table in which any cell may be a formula.

use crate::error::{Result, require};
use crate::input::{Content, Field, Node};
use crate::limits;
use crate::typescript::Declared;
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

/// A row of numbers and formulas.
#[derive(Clone, Debug, Default, PartialEq, Declared)]
#[js(rename = "WrittenRow", ts = "ArrayLike<number | string>")]
pub struct Cells {
    /// One for each cell. That of a cell with a formula is not used.
    pub numbers: Vec<f64>,
    /// The cells that have a formula, or `rest`, each with its column.
    pub formulas: Vec<(usize, String)>,
}

impl From<Vec<f64>> for Cells {
    fn from(numbers: Vec<f64>) -> Self {
        Self { numbers, formulas: Vec::new() }
    }
}

impl<const K: usize> From<[&str; K]> for Cells {
    fn from(formulas: [&str; K]) -> Self {
        Self { numbers: vec![0.0; K], formulas: formulas.into_iter().map(String::from).enumerate().collect() }
    }
}

impl AsRef<[f64]> for Cells {
    fn as_ref(&self) -> &[f64] {
        &self.numbers
    }
}

impl Cells {
    /// Reads at most `most` cells. `total` counts the bytes in a model's formulas.
    pub(crate) fn read<N: Node>(row: &Field<N>, most: usize, total: &mut usize) -> Result<Self> {
        let length = row.length_within(most)?;
        if let Some(numbers) = row.node.numbers() {
            return Ok(numbers.into());
        }
        let mut cells = Self::from(vec![0.0; length]);
        for column in 0..length {
            match row.node.item(column).content() {
                Content::Number(number) => cells.numbers[column] = number,
                Content::Text(formula) => {
                    *total += formula.len().max(1);
                    require!(
                        Limit: *total <= limits::FORMULA_BYTES,
                        row.name(),
                        "The model's formulas are together longer than the limit of {} bytes.",
                        limits::FORMULA_BYTES
                    );
                    cells.formulas.push((column, formula));
                }
                _ => return Err(row.item(column).expected("a number or a formula")),
            }
        }
        Ok(cells)
    }
}

impl Serialize for Cells {
    fn serialize<S: Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        let mut row = target.serialize_seq(Some(self.numbers.len()))?;
        let mut formulas = vec![None; self.numbers.len()];
        for (column, formula) in &self.formulas {
            if let Some(cell) = formulas.get_mut(*column) {
                *cell = Some(formula);
            }
        }
        for (number, formula) in self.numbers.iter().zip(formulas) {
            match formula {
                Some(formula) => row.serialize_element(formula)?,
                None => row.serialize_element(number)?,
            }
        }
        row.end()
    }
}

pub(crate) fn cells_of(rows: Vec<Vec<f64>>) -> Vec<Cells> {
    rows.into_iter().map(Cells::from).collect()
}

pub(crate) fn numbers_of(rows: Vec<Cells>) -> Vec<Vec<f64>> {
    rows.into_iter().map(|row| row.numbers).collect()
}
