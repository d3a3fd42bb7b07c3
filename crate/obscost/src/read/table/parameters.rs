//! Tables of parameters, which are found first, as they decide what else can be a formula.

use super::layout::{Column, Table};
use super::words::{is_total, role_of};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::formula::Evaluator;
use crate::model::parameters::REST;
use crate::model::{Parameter, Parameters};
use crate::read::entry::{Entry, read_formula};
use crate::read::message::Quote;
use crate::read::names::fold_name;
use crate::read::number::{self, Mark, read_cell};
use crate::read::role::ColumnRole::{self, MeanTime};
use crate::read::sheet::{Cell, Content, Row, Sheet};
use crate::read::units::is_among;
use crate::read::value::Value;
use crate::remark::Kind;
use std::ops::Range;

const HEADINGS: [&str; 5] = [
    "parameter parameters param variable parametername",
    "value basecase basevalue",
    "low min minimum lower",
    "high max maximum upper",
    "label description meaning",
];

/// What a price starts at, and how high its slider goes: the order of what is paid for a year of health.
const PRICE: [f64; 2] = [20_000.0, 100_000.0];

/// What all the tables of parameters say.
#[derive(Default)]
pub struct ParameterTable {
    pub parameters: Parameters,
    /// From a row called `time between decisions`.
    pub step: Option<f64>,
    /// The first row that is wrong, which matters only if the model has formulas.
    pub fault: Option<Error>,
}

/// The column under each of the [`HEADINGS`], if a row is the header of a table of parameters.
pub fn find_header(row: &Row) -> Option<[Option<usize>; 5]> {
    let mut cells = row.cells().take(16).filter(|cell| cell.text.len() < 20);
    if !row.head().is_text()
        || row.width() > row.margin() + row.len()
        || cells.clone().any(|cell| cell.is_number())
    {
        return None;
    }
    let columns =
        HEADINGS.map(|words| Some(cells.clone().find(|cell| is_among(&fold_name(cell.text), words))?.column));
    columns[0]
        .and(columns[1])
        .filter(|_| !cells.any(|cell| role_of(cell.text).is_some_and(ColumnRole::is_key)))
        .and(Some(columns))
}

impl ParameterTable {
    /// Reads the table on a sheet, if there is one, and returns its lines. After an empty row, a title or a header ends it.
    pub fn take(&mut self, sheet: &Sheet) -> Option<Range<usize>> {
        let mut rows = sheet.rows();
        let (mut lines, columns) = rows.find_map(|row| Some((row.line..row.line + 1, find_header(&row)?)))?;
        let value = columns[1]?;
        for row in rows.take_while(|row| row.gap == 0 || row.has_number(value) && row.margin() < value) {
            lines.end = row.line + 1;
            if let Err(error) = self.add(&row, columns) {
                self.fault.get_or_insert(row.location().blame(error));
            }
        }
        Some(lines)
    }

    fn add(&mut self, row: &Row, columns: [Option<usize>; 5]) -> Result<()> {
        let [Some(name), Some(value), low, high, label] = columns.map(|column| row.cell(column?)) else {
            return Ok(());
        };
        let number = |cell: Cell| match cell.content {
            Content::Number(Mark::Either(b'.')) if row.sheet.delimiter == Some(b';') => {
                let doubt = say!("The point in {} could mark thousands or decimals.", cell.text).to_string();
                Err(Error::new("cell", doubt).of_kind(Kind::Separator))
            }
            _ => read_cell(cell.text),
        };
        let bound = |cell: Option<Cell>| cell.filter(|cell| cell.text != "NA").map(number).transpose();
        let count = self.parameters.0.len();
        if fold_name(name.text) == "timebetweendecisions" {
            self.step = Some(number(value)?).filter(|step| step.is_finite() && *step > 0.0);
        } else if count == limits::PARAMETERS {
            let excess = format!("There are more parameters than the limit of {count}.");
            return Err(Error::new("parameters", excess).of_kind(Kind::Limit));
        } else if !is_total(name.text) || name.text.starts_with(char::is_lowercase) {
            let label = label.map(|cell| cell.text.into());
            let parameter = Parameter { value: number(value)?, low: bound(low)?, high: bound(high)?, label };
            self.parameters.0.push((name.text.into(), parameter));
            self.parameters.check_one(count).inspect_err(|_| self.parameters.0.truncate(count))?;
        }
        Ok(())
    }

    /// The meaning of a cell that is no plain number, or why it has none. Arithmetic on mere numbers is worked out.
    fn evaluate(&self, text: &str) -> std::result::Result<Value, String> {
        let formula = match read_formula(text)? {
            Entry::Number(number) => return Ok(number.into()),
            Entry::Formula(formula) => formula,
        };
        let mut evaluator = Evaluator::new(&self.parameters);
        match (evaluator.evaluate(&formula), evaluator.describe_values()) {
            (Ok(number), values) => {
                Ok(Value { number, formula: (!values.is_empty()).then(|| formula.clone()) })
            }
            _ if self.parameters.0.is_empty() => Err("is not a number".into()),
            (Err(cause), values) => Err(cause + &values),
        }
    }

    /// The value of a cell that is a formula, or NaN if it is `rest` or heemod's `C`. Whole numbers joined by `+`, `-`
    /// or `/` are left as text until they are read, as they may be labels.
    pub fn value(&self, text: &str) -> Option<f64> {
        let named = !self.parameters.0.is_empty() && text.contains(char::is_alphabetic);
        let value =
            (named || text.contains(['*', '×', '^', '(', '.'])).then(|| self.evaluate(text).ok()).flatten();
        let text = text.trim_start_matches(['=', '\'']);
        value
            .map(|value| value.number)
            .or((text.eq_ignore_ascii_case(REST) || text == "C").then_some(f64::NAN))
    }

    /// The number or the formula in a cell.
    pub fn read(&self, table: &Table, row: &Row, column: &Column, cell: Cell) -> Result<Value> {
        match (cell.content, &self.fault) {
            (Content::Number(Mark::Either(mark)), _) if table.thousands.contains(&mark) => {
                Ok(number::read_as_thousands(cell.value).into())
            }
            (Content::Number(_), _) => Ok(cell.value.into()),
            (Content::Formula, _)
                if cell.value.is_nan() && column.is(|role| role.is_move() && role != MeanTime) =>
            {
                Ok(Value::rest())
            }
            (_, fault) => self.evaluate(cell.text).map_err(|cause| match fault {
                Some(fault) if cell.text.contains(char::is_alphabetic) => fault.clone(),
                _ => error!(row.location(), Number, "{} in column {} {cause}.", cell.text, cell.column + 1),
            }),
        }
    }

    /// What a column's amounts are multiplied by to make rewards. A scale that is a new name becomes a parameter.
    pub fn factor(&mut self, column: &Column, table: &Table) -> Result<Value> {
        let sign = Value::from(if column.is(ColumnRole::is_cost) { -1.0 } else { 1.0 });
        let Some(scale) = &column.scale else { return Ok(sign) };
        if scale.starts_with(char::is_alphabetic) && self.parameters.get(scale).is_none() {
            let what = if column.across || column.heading.is_empty() { &table.stem } else { column.heading };
            let label = Some(format!("Price of one unit of {what}"));
            let price = Parameter { value: PRICE[0], low: Some(0.0), high: Some(PRICE[1]), label };
            self.parameters.0.push((scale.clone(), price));
            note!(table, "The parameter {} starts at {}. Set it to your own price.", scale, PRICE[0]);
        }
        let named = self
            .parameters
            .get(scale)
            .map(|price| Value { number: price.value, formula: Some(scale.clone()) });
        let value = named.or(read_cell(scale).ok().map(Into::into));
        Ok(value
            .ok_or_else(|| error!(table, Number, "The scale {} is no number or name.", scale))?
            .times(&sign))
    }
}
