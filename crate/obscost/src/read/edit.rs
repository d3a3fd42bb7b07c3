//! The readers in steps, for a program that shows a model in a grid and lets its user mend it.
//!
//! [`read_model`](crate::read_model) gives a model only if it is right. Here it may still be wrong, and is judged by
//! the same rules as it is edited.

use super::entry::restate;
use super::fit::{fit, is_in_percent};
use super::location::Location;
use super::message::Quote;
use super::names::Names;
use super::raw::{Found, RawModel};
use super::reading::find;
use super::report::{ReadOptions, Report};
use super::role::TableReading;
use super::table::axes::Base;
use crate::error::{Error, Result};
use crate::model::evaluate::Located;
use crate::model::tables::Rule;
use crate::model::{Cells, ModelSpec};
use crate::remark::{Kind, Note};
use crate::typescript::Declared;
use serde::Serialize;
use std::mem::take;
use std::rc::Rc;

pub use super::entry::{Entry, evaluate_cell, read_entry, read_mean_time};
pub use super::fault::Fault;
pub use super::units::measure_years;

pub use super::fit::Fit;
pub use super::number::read_cell;
pub use super::role::Preview;
pub use super::settings::Settings;
pub use super::table::split::split_block;
pub use crate::model::evaluate::{Place, Table};

/// A model's tables as they stand, right or wrong.
#[derive(Clone, Debug, Serialize, Declared)]
#[non_exhaustive]
pub struct Opened {
    /// Matrices or rates, with the names of their states and actions, or a grid.
    #[js(ts = "WrittenModel | GridModel")]
    pub model: ModelSpec,
    /// What the files say of the problem.
    pub settings: Settings,
    /// What was assumed or changed.
    pub details: Vec<Note>,
    /// What each table became.
    pub tables: Vec<TableReading>,
    /// What is wrong with the numbers, by file and line.
    #[js(ts = "Omit<InputError, \"name\">")]
    pub question: Option<Error>,
}

impl Opened {
    fn new(model: ModelSpec, settings: Settings, question: Option<Error>, report: &Report) -> Self {
        Self { model, settings, details: report.notes.take(), tables: report.tables.take(), question }
    }
}

fn to_raw(model: ModelSpec, report: &Rc<Report>) -> std::result::Result<RawModel, Located> {
    RawModel::of(&Location::new("", report), model)
}

/// Rewrites the formulas that would mean something else if they were typed, as an editor takes them to be.
fn restate_row(Cells { numbers, formulas }: &mut Cells) {
    for (column, formula) in take(formulas) {
        match restate(&formula) {
            Entry::Number(number) => numbers[column] = number,
            Entry::Formula(formula) => formulas.push((column, formula)),
        }
    }
}

fn open_onto(files: &[(&str, &[u8])], base: Option<Base>, report: &Rc<Report>) -> Result<Opened> {
    let whole = base.is_none();
    let (found, settings) = find(files, base, report)?;
    let raw = match found {
        Found::Tables(raw) => *raw,
        Found::Given(ModelSpec::Written(mut model)) => {
            model.rows_mut().for_each(restate_row);
            return Ok(Opened::new(ModelSpec::Written(model), settings, None, report));
        }
        Found::Given(grid @ ModelSpec::Grid(_)) => return Ok(Opened::new(grid, settings, None, report)),
        Found::Given(model) => to_raw(model, report)?,
    };
    let question = raw.find_fault().filter(|fault| whole || fault.in_rewards).map(|fault| raw.locate(fault));
    Ok(Opened::new(raw.into_spec(), settings, question, report))
}

/// Checks the size of the files so far, of which `name` is the last, before they are loaded.
///
/// # Errors
/// If `total` is past [`limits::FILE_BYTES`].
pub fn check_bytes(name: &str, total: usize) -> Result<()> {
    Location::new(name, &Rc::default()).check_bytes(total)
}

/// The tables in `files` with the roles that they have so far, whether or not they make a model. If they are only
/// rewards, they are matched with the states and actions of `onto`.
pub fn preview(files: &[(&str, &[u8])], options: &ReadOptions, onto: Option<ModelSpec>) -> Vec<Preview> {
    let report = Report::new(options);
    drop(find(
        files,
        onto.and_then(|model| Some(Base { raw: to_raw(model, &report).ok()?, lone: None })),
        &report,
    ));
    report.previews.take()
}

/// Finds the tables in `files`.
///
/// # Errors
/// If they cannot be laid out. Of [`Kind::OnlyRewards`] if they are for [`open_rewards`].
pub fn open(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Opened> {
    open_onto(files, None, &Report::new(options))
}

/// `model` with the rewards in `files`, and 0 for any action that they are not about. With `lone`, a table need not
/// be named as rewards, and one that names no action is for that one.
///
/// # Errors
/// If the tables do not fit the model's states and actions.
pub fn open_rewards(
    files: &[(&str, &[u8])],
    options: &ReadOptions,
    model: ModelSpec,
    lone: Option<usize>,
) -> Result<Opened> {
    let report = Report::new(options);
    let raw = to_raw(model, &report)?;
    open_onto(files, Some(Base { lone: lone.filter(|&a| a < raw.matrices.len()), raw }), &report)
}

/// `model` with the fixes in `options`, as a [`Fault`] offers them.
///
/// # Errors
/// If its tables do not have the shape of a model's.
pub fn apply_fixes(model: ModelSpec, options: &ReadOptions) -> Result<Opened> {
    let report = Report::new(options);
    let mut raw = to_raw(model, &report)?;
    raw.orient();
    raw.mend()?;
    report.close();
    Ok(Opened::new(raw.into_spec(), Settings::default(), None, &report))
}

/// The verdict on a model that is being edited.
#[derive(Clone, Debug, Default, Serialize, Declared)]
#[non_exhaustive]
pub struct Checked {
    /// The model to solve in its place, if anything was repaired.
    #[js(ts = "WrittenModel")]
    pub repaired: Option<ModelSpec>,
    /// A sentence for each repair.
    pub notes: Vec<String>,
    /// The first thing that cannot be repaired.
    pub fault: Option<Fault>,
    /// The cell or row of that fault, if it has a formula or is among the jumps.
    #[js(ts = "CellPlace")]
    pub place: Option<Place>,
    /// The index of the parameter at fault, if one is.
    pub parameter: Option<usize>,
}

/// The first name that is empty or comes twice, and what is wrong with it.
fn find_wrong_name(names: Option<&[String]>, noun: &str) -> Option<(Option<usize>, Fault)> {
    let names = names?;
    let mut seen = Names::default();
    let index =
        (0..names.len()).find(|&index| names[index].trim().is_empty() || seen.add(&names[index]) != index)?;
    let message = match names[index].trim() {
        "" => format!("Name {noun} {}.", index + 1),
        name => say!("Two {noun}s are called {}.", name).to_string(),
    };
    Some((Some(index), Fault::new(Kind::Name, message)))
}

/// What keeps a model from being written to a file and read again.
fn find_wrong_setting(model: &ModelSpec) -> Option<Fault> {
    let (step, labels) = match model {
        ModelSpec::Matrices { labels, .. } => (None, labels),
        ModelSpec::Rates { step, labels, .. } => (Some(*step), labels),
        ModelSpec::Written(written) => (written.step, &written.labels),
        _ => return None,
    };
    if step.is_some_and(|step| !(step.is_finite() && step > 0.0)) {
        return Some(Fault::new(Kind::Invalid, "The time between decisions must be a number above 0."));
    }
    let state =
        find_wrong_name(labels.states.as_deref(), "state").map(|(state, fault)| Fault { state, ..fault });
    state.or_else(|| {
        find_wrong_name(labels.actions.as_deref(), "action").map(|(action, fault)| Fault { action, ..fault })
    })
}

/// Checks and repairs `model` as if it came from a file.
///
/// # Errors
/// If its tables do not have the shape of a model's.
pub fn check(model: ModelSpec) -> Result<Checked> {
    if let fault @ Some(_) = find_wrong_setting(&model) {
        return Ok(Checked { fault, ..Checked::default() });
    }
    if let ModelSpec::Written(written) = &model {
        written.shape()?;
        for index in 0..written.parameters.0.len() {
            if let Err(error) = written.parameters.check_one(index) {
                let fault = Some(Fault::new(error.kind, error.message));
                return Ok(Checked { fault, parameter: Some(index), ..Checked::default() });
            }
        }
    }
    let report = Rc::default();
    let mut raw = match to_raw(model, &report) {
        Ok(raw) => raw,
        Err(Located { error, place: None, .. }) => return Err(*error),
        Err(Located { error, place, unknown_parameter }) => {
            let fault = Fault { unknown_parameter, ..Fault::new(error.kind, error.message) };
            return Ok(Checked { fault: Some(fault), place, ..Checked::default() });
        }
    };
    raw.mend()?;
    if let fault @ Some(_) = raw.find_fault() {
        return Ok(Checked { fault, ..Checked::default() });
    }
    raw.repair();
    let notes: Vec<String> = report.notes.take().into_iter().map(|note| note.message).collect();
    let repaired = (!notes.is_empty()).then(|| raw.into_spec());
    Ok(Checked { repaired, notes, ..Checked::default() })
}

/// How well some rows of a matrix fit.
#[derive(Clone, Debug, Serialize, Declared)]
#[non_exhaustive]
pub struct RowFits {
    /// What each should sum to: 1, 100, or 0 for rates.
    pub total: f64,
    /// One for each row.
    pub fits: Vec<Fit>,
}

/// Judges the sums of `rows`, of which the first is the row of state `first`.
pub fn fit_rows(rows: &[Vec<f64>], first: usize, rates: bool) -> RowFits {
    let rule = if rates { Rule::Rates } else { Rule::Probabilities };
    let unit = if !rates && is_in_percent(rows) { 100.0 } else { 1.0 };
    let judge = |(x, row): (usize, &Vec<f64>)| match x < row.len() {
        true => fit(rule, &row.iter().map(|entry| entry / unit).collect::<Vec<_>>(), x, 0),
        false => Fit::Wrong,
    };
    RowFits { total: unit * rule.total(), fits: (first..).zip(rows).map(judge).collect() }
}

/// The index among `names` that each of `labels` stands for, as one table's are matched with another's. No name is
/// taken twice.
pub fn match_names(names: &[String], labels: &[String]) -> Vec<Option<usize>> {
    let known = Names::of(names);
    let given = Names::of(labels);
    let mutual = |label: &String| {
        let name = &known[known.find_alike(label)?];
        (given[given.find_alike(name)?] == *label).then(|| names.iter().position(|other| other == name))?
    };
    labels.iter().map(mutual).collect()
}
