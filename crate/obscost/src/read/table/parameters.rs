//! Tables of parameters, which are found first, as they decide what else can be a formula.

use super::layout::{Column, Table};
use super::typos::offer_rename;
use super::words::{has_money, is_total, read_heading, says};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::formula::Evaluator;
use crate::model::parameters::REST;
use crate::model::{Parameter, Parameters};
use crate::read::entry::{Entry, read_formula, strip_interval};
use crate::read::message::Quote;
use crate::read::names::fold_name;
use crate::read::number::{self, Mark, read_cell};
use crate::read::report::Report;
use crate::read::role::ColumnRole::{self, MeanTime};
use crate::read::sheet::{Cell, Content, Row, Sheet};
use crate::read::units::{Claim, Measure, Period, Unit, is_among, split_quantity};
use crate::read::value::Value;
use crate::remark::Kind;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

const HEADINGS: [&str; 6] = [
    "parameter parameters param variable parametername",
    "value basecase basevalue base baseline estimate mean default",
    "low min minimum lower lowerbound",
    "high max maximum upper upperbound",
    "label description meaning",
    "unit units",
];
/// Headings that may be of states' names too, and so need a range beside them, or a sheet that is named for parameters.
const NAMES: &str = "name input symbol quantity";

/// What programs write in a cell that has no number.
const MISSING: &str = "na nan n/a #n/a null none .";

/// What a price starts at, and how high its slider goes: the order of what is paid for a year of health.
const PRICE: [f64; 2] = [20_000.0, 100_000.0];

/// What all the tables of parameters say.
#[derive(Default)]
pub struct ParameterTable {
    pub parameters: Parameters,
    /// From a row called `time between decisions`.
    pub step: Option<(f64, Option<Period>)>,
    /// The units of the parameters that have any. Their values have been divided by what they are out of.
    units: HashMap<String, Measure>,
    /// The first row that is wrong, which matters only if the model has formulas.
    pub fault: Option<Error>,
}

/// The names in a formula.
fn list_names(formula: &str) -> impl Iterator<Item = &str> {
    formula.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
}

/// The column under each of the [`HEADINGS`], if a row is the header of a table of parameters.
pub fn find_header(row: &Row) -> Option<[Option<usize>; 6]> {
    let mut cells = row.cells().take(16).filter(|cell| cell.text.len() < 20);
    if !row.head().is_text()
        || row.width() > row.margin() + row.len()
        || cells.clone().any(|cell| cell.is_number())
    {
        return None;
    }
    let find = |words| Some(cells.clone().find(|cell| is_among(&fold_name(cell.text), words))?.column);
    let mut columns = HEADINGS.map(find);
    let stem = &row.sheet.stem;
    if columns[2].and(columns[3]).is_some() && !has_money(stem)
        || says(stem, "parameters params inputs assumptions")
    {
        columns[0] = columns[0].or(find(NAMES));
    }
    let is_key = |cell: Cell| read_heading(cell.text).is_some_and(|(role, usual)| role.is_key() && usual);
    (columns[0].and(columns[1]).is_some() && !cells.any(is_key)).then_some(columns)
}

/// The names in cells such as `p / 100`, which make a fraction of a percentage themselves.
pub fn find_divided(sheets: &[Sheet]) -> HashSet<String> {
    let cells = sheets.iter().flat_map(Sheet::rows).flat_map(|row| row.cells()).filter(Cell::is_text);
    let divides = |cell: &Cell| cell.text.contains('/') && cell.text.replace(' ', "").contains("/100");
    cells.filter(divides).take(4096).flat_map(|cell| list_names(cell.text).take(64)).map(Into::into).collect()
}

impl ParameterTable {
    /// Reads the table on a sheet, if there is one, and returns its lines. After an empty row, a title or a header ends it.
    /// The parameters that are `divided` by the formulas that use them are not divided by their units too.
    pub fn take(&mut self, sheet: &Sheet, divided: &HashSet<String>) -> Option<Range<usize>> {
        let mut rows = sheet.rows();
        let (mut lines, columns) = rows.find_map(|row| Some((row.line..row.line + 1, find_header(&row)?)))?;
        let value = columns[1]?;
        for row in rows.take_while(|row| row.gap == 0 || row.has_number(value) && row.margin() < value) {
            lines.end = row.line + 1;
            if let Err(error) = self.add(&row, columns, divided) {
                self.fault.get_or_insert(row.location().blame(error));
            }
        }
        Some(lines)
    }

    fn add(&mut self, row: &Row, columns: [Option<usize>; 6], divided: &HashSet<String>) -> Result<()> {
        let [Some(name), Some(value), low, high, label, unit] = columns.map(|column| row.cell(column?))
        else {
            return Ok(());
        };
        let quantity = |cell: Cell| split_quantity(cell.text).filter(|_| cell.is_text());
        let unit = quantity(value)
            .map(|(_, unit)| unit)
            .or(unit.map(|cell| Unit::parse(&format!("({}", cell.text))));
        let mut unit = unit.unwrap_or_default().measure(Claim::Bare);
        let divisor = unit.out_of.filter(|_| !divided.contains(name.text)).unwrap_or(1.0);
        unit.out_of = (divisor > 1.0 || value.is_percent()).then_some(1.0);
        let number = |cell: Cell| match cell.content {
            _ if cell.is_percent() => Ok(cell.value),
            Content::Number(Mark::Either(b'.')) if row.sheet.delimiter == Some(b';') => {
                let doubt = say!("The point in {} could mark thousands or decimals.", cell.text).to_string();
                Err(Error::new("cell", doubt).of_kind(Kind::Separator))
            }
            _ => quantity(cell)
                .map_or_else(|| read_cell(cell.text), |(number, _)| Ok(number))
                .map(|number| number / divisor),
        };
        let bound = |cell: Option<Cell>| cell.filter(|cell| cell.text != "NA").map(number).transpose();
        let count = self.parameters.0.len();
        if fold_name(name.text) == "timebetweendecisions" {
            self.step =
                Some((number(value)?, unit.period)).filter(|(step, _)| step.is_finite() && *step > 0.0);
        } else if count == limits::PARAMETERS {
            let excess = format!("There are more parameters than the limit of {count}.");
            return Err(Error::new("parameters", excess).of_kind(Kind::Limit));
        } else if !is_total(name.text) || name.text.starts_with(char::is_lowercase) {
            let label = label.map(|cell| cell.text.into());
            let parameter = Parameter { value: number(value)?, low: bound(low)?, high: bound(high)?, label };
            self.parameters.0.push((name.text.into(), parameter));
            self.parameters.check_one(count).inspect_err(|_| self.parameters.0.truncate(count))?;
            self.units.extend((unit != Measure::default()).then(|| (name.text.into(), unit)));
            if divisor > 1.0 {
                note!(
                    row.location(),
                    Repaired,
                    "{} was divided by {}, going by its unit.",
                    name.text,
                    divisor
                );
            }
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
            .or_else(|| strip_interval(text))
            .or((text.eq_ignore_ascii_case(REST) || text == "C").then_some(f64::NAN))
    }

    /// The number or the formula in a cell, divided by what it is out of, and the time that it is per or is counted in.
    pub fn read(
        &self,
        table: &Table,
        row: &Row,
        column: &Column,
        cell: Cell,
    ) -> Result<(Value, Option<Period>)> {
        let (value, own) = match split_quantity(if cell.is_text() { cell.text } else { "" }) {
            Some((number, unit)) => {
                (number.into(), unit.measure(Claim::Bare).or(Measure { out_of: Some(1.0), period: None }))
            }
            None => {
                let value = self.read_bare(table, row, column, cell)?;
                let formula = value.formula.as_deref().unwrap_or_default();
                let is_divided = |name| self.units.get(name).is_some_and(|unit| unit.out_of.is_some());
                let out_of = (cell.is_percent()
                    || !self.units.is_empty() && list_names(formula).any(is_divided))
                .then_some(1.0);
                let own = Measure { out_of, period: self.units.get(formula).and_then(|unit| unit.period) };
                (value, own)
            }
        };
        let unit = own.or(table.find_unit(row, column)?);
        Ok((value.over(unit.out_of.unwrap_or(1.0)), unit.period))
    }

    /// Notes the parameters that none of the `formulas` uses, and those whose unit of time could not be converted.
    pub fn note_uses(&self, formulas: &[&String], report: &Report) {
        let used = HashSet::<&str>::from_iter(formulas.iter().flat_map(|formula| list_names(formula)));
        let names = self.parameters.0.iter().map(|(name, _)| name.clone());
        let (used, unused): (Vec<_>, Vec<_>) = names.partition(|name| used.contains(&**name));
        if !unused.is_empty() {
            note!(report, Skipped, "No formula uses these parameters, so they have no effect: {}.", unused);
        }
        let periods = used.iter().filter_map(|name| Some((name, self.units.get(name)?.period?)));
        let unit = report.clock.borrow().unit.or(periods.clone().next().map(|(_, period)| period));
        if let Some(((name, period), unit)) =
            unit.and_then(|unit| periods.clone().find(|(_, own)| !own.equals(unit)).zip(Some(unit)))
        {
            let [own, other] = [period, unit].map(Period::plural);
            let rule =
                "A parameter is converted where it has a cell to itself, but not inside a longer formula.";
            note!(report, Meaning, "{} is in {own}, and other numbers are in {other}. {rule}", name);
        }
    }

    fn read_bare(&self, table: &Table, row: &Row, column: &Column, cell: Cell) -> Result<Value> {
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
                _ => {
                    let fix =
                        is_among(&cell.text.to_lowercase(), MISSING).then(|| offer_rename(cell.text, "0"));
                    error!(
                        row.location(),
                        Number,
                        fix.as_slice(),
                        "{} in column {} {cause}.",
                        cell.text,
                        cell.column + 1
                    )
                }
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
