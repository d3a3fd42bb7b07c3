//! Tables of parameters, which are found first, as they decide what else can be a formula.

use super::layout::Column;
use super::words::{among, is_total, role_of};
use crate::error::{Error, Result, shown};
use crate::limits;
use crate::model::formula::{Evaluator, REST};
use crate::model::{Parameter, Parameters};
use crate::read::file::{File, error, note, refuse};
use crate::read::names::{folded, quoted};
use crate::read::number::{Mark, read_cell};
use crate::read::report::Report;
use crate::read::role::ColumnRole;
use crate::read::sheet::{Cell, Content, Row, Sheet};
use crate::read::value::Value;
use std::ops::RangeInclusive;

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
pub fn header(row: &Row) -> Option<[Option<usize>; 5]> {
    let cells = row.cells().take(16).filter(|cell| cell.text.len() < 20);
    let columns = HEADINGS
        .map(|words| cells.clone().find(|cell| among(&folded(cell.text), words)).map(|cell| cell.column));
    let alone = row.width() == row.margin() + row.len()
        && !cells.clone().any(|cell| role_of(cell.text).is_some_and(ColumnRole::is_key));
    (columns[0].and(columns[1]).is_some() && alone).then_some(columns)
}

impl ParameterTable {
    /// Reads the table on a sheet, if there is one, and returns its lines. After an empty row, a title or a header ends it.
    pub fn take(&mut self, sheet: &Sheet) -> Option<RangeInclusive<usize>> {
        let mut rows = sheet.rows();
        let (first, columns) = rows.by_ref().filter(|row| row.head().is_text()).find_map(|row| {
            Some((
                row.line,
                header(&Some(row).filter(|row| row.cells().take(16).all(|cell| !cell.is_number()))?)?,
            ))
        })?;
        let mut last = first;
        let continues = |row: &Row| {
            row.gap == 0 || columns[1].is_some_and(|value| row.has_number(value) && row.margin() < value)
        };
        for row in rows.take_while(continues) {
            last = row.line;
            if let Err(error) = self.add(sheet, &row, columns) {
                self.fault.get_or_insert(error);
            }
        }
        Some(first..=last)
    }

    fn add(&mut self, file: &Sheet, row: &Row, columns: [Option<usize>; 5]) -> Result<()> {
        let [name, value, low, high, label] = columns.map(|column| row.cell(column?));
        let Some((name, value)) = name
            .zip(value)
            .filter(|(name, _)| !is_total(name.text) || name.text.starts_with(char::is_lowercase))
        else {
            return Ok(());
        };
        let number = |cell: Cell| match cell.content {
            Content::Number(Mark::Either(b'.')) if file.delimiter == Some(b';') => {
                refuse!(
                    file,
                    row.line,
                    Separator,
                    "The point in {} could mark thousands or decimals.",
                    quoted(cell.text)
                )
            }
            _ => file.blame(row.line, read_cell(cell.text)),
        };
        let bound = |cell: Option<Cell>| cell.filter(|cell| cell.text != "NA").map(number).transpose();
        if folded(name.text) == "timebetweendecisions" {
            self.step = Some(number(value)?).filter(|step| step.is_finite() && *step > 0.0);
            return Ok(());
        } else if self.parameters.0.len() == limits::PARAMETERS {
            refuse!(
                file,
                row.line,
                Limit,
                "There are more parameters than the limit of {}.",
                limits::PARAMETERS
            );
        }
        let label = label.map(|cell| cell.text.into());
        let parameter = Parameter { value: number(value)?, low: bound(low)?, high: bound(high)?, label };
        self.parameters.0.push((name.text.into(), parameter));
        let checked = file.blame(row.line, self.parameters.check_one(self.parameters.0.len() - 1));
        checked.inspect_err(|_| drop(self.parameters.0.pop()))
    }

    /// The value of a cell that is a formula, or NaN if it is `rest` or heemod's `C`. Sums of mere numbers are not
    /// formulas, as dates and ranges look like them.
    pub fn value(&self, text: &str) -> Option<f64> {
        let text = text.trim_start_matches(['=', '\'']);
        let evaluated = || {
            Evaluator::new(&self.parameters)
                .evaluate(text)
                .ok()
                .filter(|_| text.contains(char::is_alphabetic))
        };
        let value = if self.parameters.0.is_empty() { None } else { evaluated() };
        value.or((text.eq_ignore_ascii_case(REST) || text == "C").then_some(f64::NAN))
    }

    /// Why a cell has no value, in words that follow its place.
    pub fn cause(&self, text: &str) -> Result<String> {
        let mut evaluator = Evaluator::new(&self.parameters);
        match (&self.fault, evaluator.evaluate(text.trim_start_matches(['=', '\'']))) {
            (Some(fault), _) if text.contains(char::is_alphabetic) => Err(fault.clone()),
            (_, Err(cause)) if !self.parameters.0.is_empty() => Ok(format!("{cause}{}", evaluator.given())),
            _ => Ok("is not a number".into()),
        }
    }

    /// Adds the parameter that a column is scaled by, if the files do not give it.
    pub fn admit(&mut self, column: &Column, file: &File, report: &mut Report) {
        let is_new =
            |name: &&String| name.starts_with(char::is_alphabetic) && self.parameters.get(name).is_none();
        if let Some(name) = column.scale.as_ref().filter(is_new) {
            let what = if column.across || column.heading.is_empty() { &file.stem } else { column.heading };
            let label = Some(format!("Price of one unit of {what}"));
            self.parameters.0.push((
                name.clone(),
                Parameter { value: PRICE[0], low: Some(0.0), high: Some(PRICE[1]), label },
            ));
            note!(
                report,
                file,
                0,
                "The parameter {} starts at {}. Set it to your own price.",
                quoted(name),
                shown(PRICE[0])
            );
        }
    }

    /// What a column's amounts are multiplied by to make rewards.
    pub fn factor(&self, column: &Column, file: &File) -> Result<Value> {
        let sign = Value::from(if column.is(ColumnRole::is_cost) { -1.0 } else { 1.0 });
        let Some(scale) = &column.scale else { return Ok(sign) };
        let value = match self.parameters.get(scale) {
            Some(parameter) => Value { number: parameter.value, formula: Some(scale.clone()) },
            None => read_cell(scale)
                .map_err(|_| error!(file, 0, Number, "The scale {} is no number or name.", quoted(scale)))?
                .into(),
        };
        Ok(value.times(&sign))
    }
}
