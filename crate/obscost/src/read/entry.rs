//! The one meaning of what a person puts in a cell, whether in the editor or in a table.
//!
//! A model's own cells, as JSON and the API give them, are stricter: any text is a formula, so `(200)` is +200.

use super::message::Quote;
use super::number::{Mark, Number, parse, read_as_thousands};
use super::units::parse_period;
use crate::error::{Error, Result};
use crate::model::Parameters;
use crate::model::formula::{Evaluator, find_spreadsheet_doubt};
use crate::model::parameters::leading_name;
use crate::remark::Kind;
use serde::{Deserialize, Serialize};

/// A cell as a model holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Entry {
    /// A number, however it was written.
    Number(f64),
    /// A formula or `rest`, which has still to be evaluated. Typed again, it means the same.
    Formula(String),
}

/// Whether a function has a comma that may be part of a number, as in `min(price,1,500)` or `max(p,0,5)`.
fn has_doubtful_comma(formula: &str) -> bool {
    // For each open bracket, its commas and whether any is in doubt.
    let mut calls = Vec::new();
    formula.char_indices().any(|(at, mark)| {
        match (mark, calls.last_mut()) {
            ('(', _) => calls.push((0, false)),
            (')', _) => return matches!(calls.pop(), Some((2.., true))),
            (',', Some((commas, doubtful))) => {
                let before =
                    formula[..at].rsplit(|c: char| !c.is_alphanumeric() && c != '.' && c != '_').next();
                let digits = formula[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
                let whole = before.and_then(|before| before.parse::<u16>().ok());
                *doubtful |= matches!((whole, digits), (Some(0), 1..) | (Some(1..1000), 3));
                *commas += 1;
            }
            _ => {}
        }
        false
    })
}

/// The estimate in a cell such as `0.15 (0.12-0.17)`.
pub fn strip_interval(text: &str) -> Option<f64> {
    let (estimate, interval) = text.strip_suffix([')', ']'])?.split_once(['(', '['])?;
    let is_interval =
        interval.contains(char::is_numeric) && interval.matches(char::is_alphabetic).count() <= 4;
    Some(parse(estimate.trim()).filter(|_| is_interval && estimate.contains(['.', ',', '%']))?.value)
}

/// What else a text may mean than the formula that it is, in words that follow the text.
fn find_doubt(text: &str) -> Option<&'static str> {
    let numbers = |marks: &[char]| -> Vec<f64> {
        text.split(marks).map(|part| part.trim().parse().ok()).collect::<Option<_>>().unwrap_or_default()
    };
    let is_date = |parts: Vec<f64>| {
        parts.len() == 3
            && parts.iter().all(|part| part.fract() == 0.0)
            && parts.iter().filter(|part| (1.0..32.0).contains(*part)).count() == 2
            && parts.iter().any(|part| (1899.0..2200.0).contains(part))
    };
    if is_date(numbers(&['-', '/'])) {
        Some("is a date, not a number. A spreadsheet may have made it from a fraction such as 1/3")
    } else if matches!(numbers(&['-', '–'])[..], [low, high] if low < high) {
        Some("is not a number, and may be a range. Give one number, or put = before a subtraction")
    } else if strip_interval(text).is_some() {
        Some("is not a number, as it has an interval in brackets. Give the estimate alone")
    } else if has_doubtful_comma(text) {
        Some("has a comma that may be part of a number. Write 1500 or 0.5, or put a space after each comma")
    } else {
        None
    }
}

/// The meaning of a text that is no plain number, or why it has none, in words that follow the text.
pub fn read_formula(text: &str) -> std::result::Result<Entry, &'static str> {
    let text = text.strip_prefix('\'').unwrap_or(text).trim();
    let formula = text.strip_prefix('=').unwrap_or(text).trim();
    find_doubt(text).or_else(|| find_spreadsheet_doubt(text)).map_or_else(|| Ok(restate(formula)), Err)
}

/// A model's formula in a form that means the same when it is typed: `(200)` as 200, and `min(p,1,500)` with spaces.
pub fn restate(formula: &str) -> Entry {
    if parse(formula.trim()).is_some_and(|number| number.value < 0.0 && formula.contains('('))
        || find_doubt(formula).is_some() && !formula.contains(',')
    {
        let value = Evaluator::new(&Parameters::default()).evaluate(formula);
        return value.map_or_else(|_| Entry::Formula(formula.into()), Entry::Number);
    }
    Entry::Formula(if has_doubtful_comma(formula) { formula.replace(',', ", ") } else { formula.into() })
}

/// What a typed cell means. An empty one is 0, `(200)` is −200, and the comma of `1,234` marks thousands. Any other
/// text is a formula, less the `=` or `'` that a spreadsheet puts before one.
///
/// # Errors
/// If it has two meanings, as `min(price,1,500)`, `=-price^2` and `10-20` do.
pub fn read_entry(cell: &str) -> Result<Entry> {
    let text = cell.trim();
    match parse(text) {
        _ if text.is_empty() => Ok(Entry::Number(0.0)),
        Some(Number { value, mark: Mark::Either(b',') }) => Ok(Entry::Number(read_as_thousands(value))),
        Some(number) => Ok(Entry::Number(number.value)),
        None => read_formula(text).map_err(|doubt| refuse_cell(cell, doubt)),
    }
}

fn refuse_cell(cell: &str, cause: &str) -> Error {
    Error::new("cell", format!("{} {cause}.", cell.quote())).of_kind(Kind::Number)
}

/// The value of a typed cell, which means what [`read_entry`] says.
///
/// # Errors
/// If it is neither a number nor a formula, or has no value.
pub fn evaluate_cell(cell: &str, parameters: &Parameters) -> Result<f64> {
    match read_entry(cell)? {
        Entry::Number(number) => Ok(number),
        Entry::Formula(formula) => {
            let mut evaluator = Evaluator::new(parameters);
            let value = evaluator.evaluate(&formula);
            value.map_err(|cause| refuse_cell(cell, &(cause + &evaluator.describe_values())))
        }
    }
}

/// What a typed mean time means, in a model whose rates are per `time_unit`: `6 months` is 0.5 if that is `year`.
/// Anything but a length of time means what [`read_entry`] says.
///
/// # Errors
/// If it is not above 0, or is a length of time in a model whose unit is not in the calendar.
pub fn read_mean_time(cell: &str, time_unit: &str) -> Result<Entry> {
    // A lone word, such as `year`, may be a parameter.
    let length = parse_period(cell).filter(|_| leading_name(cell.trim()) != cell.trim());
    let entry = match (length, parse_period(time_unit)) {
        (Some(length), Some(unit)) => Entry::Number(length.measure_in(unit)),
        (Some(_), None) => {
            return Err(refuse_cell(cell, "needs the model to have a unit of time, such as week or year"));
        }
        (None, _) => read_entry(cell)?,
    };
    match entry {
        Entry::Number(time) if time <= 0.0 => {
            Err(refuse_cell(cell, "cannot be a mean time, which is above 0"))
        }
        entry => Ok(entry),
    }
}
