//! From files to a model: tells their forms apart, finds the model in them, and checks it.

use super::cassandra;
use super::json;
use super::location::Location;
use super::raw::{Found, RawModel};
use super::report::{ReadOptions, Report};
use super::reveals::Tests;
use super::role::{Role, TableReading};
use super::settings::Settings;
use super::source::Source;
use super::table;
use super::table::axes::Base;
use super::table::sheets::Contents;
use super::workbook;
use crate::error::{Result, require};
use crate::limits;
use crate::model::{Cells, ModelSpec};
use crate::remark::Note;
use crate::typescript::Declared;
use serde::Serialize;
use std::rc::Rc;

/// What was found in a user's files.
#[derive(Clone, Debug, PartialEq, Serialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Reading {
    /// The model, with its tables checked.
    #[js(ts = "Model")]
    pub model: ModelSpec,
    /// The discount, if the files give one. It may be 1, which calls for a finite horizon.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discount: Option<f64>,
    /// The states that show themselves, if the files name any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub visible: Option<Vec<String>>,
    /// The unit of time, such as `year` or `6 months`, if the files give one. It is the length of a step of chances,
    /// or what rates are per.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_unit: Option<String>,
    /// `reveals[a][y]`, the chance that action `a` makes state `y` show itself, if the files describe tests.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reveals: Option<Vec<Cells>>,
    /// `reveal_cost[a]`, the price of confirming what action `a` reveals, if any test has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reveal_cost: Option<Cells>,
    /// A sentence for each repair or assumption. Show them to the user.
    pub notes: Vec<String>,
    /// The same notes as data, with the other readings that each allows.
    pub details: Vec<Note>,
    /// What each table became.
    pub tables: Vec<TableReading>,
}

/// Reads a model from files, each a name and its bytes: tables as text or in workbooks, JSON, or Cassandra's `.mdp`
/// and `.pomdp`. The content tells the forms apart.
///
/// ```
/// let table = "action,from,to,probability,reward\nrun,up,up,1/4,4\nrun,up,down,75%,0\nrun,down,down,1,0";
/// let model = obscost::read_model(&[("pump.csv", table.as_bytes())])?.model.build()?;
/// assert_eq!(model.states(), ["up", "down"]);
/// assert_eq!(model.reward(0, 0), 1.0);
/// # Ok::<(), obscost::Error>(())
/// ```
///
/// # Errors
/// If a file is wrong, ambiguous or past the [`limits`](crate::limits). The error's `field` is the file's name, and
/// its `fixes` are the answers that [`read_model_with`] takes.
pub fn read_model(files: &[(&str, &[u8])]) -> Result<Reading> {
    read_model_with(files, &ReadOptions::default())
}

/// [`read_model`], with answers to its questions.
///
/// ```
/// use obscost::{Kind, ReadOptions, read_model, read_model_with};
///
/// let files = [("run.csv", "0.995,0\n0.005,1".as_bytes())];
/// let question = read_model(&files).unwrap_err();
/// assert_eq!((question.kind, question.fixes[0].id.as_str()), (Kind::Transposed, "transpose:run"));
///
/// let reading = read_model_with(&files, &ReadOptions::default().fix("transpose:run"))?;
/// assert_eq!(reading.model.build()?.transition(0, 0), [0.995, 0.005]);
/// # Ok::<(), obscost::Error>(())
/// ```
///
/// # Errors
/// As [`read_model`]. One answer may lead to another question.
pub fn read_model_with(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Reading> {
    let report = Report::new(options);
    let (found, settings) = find(files, None, &report)?;
    let file = Location::new(files[0].0, &report);
    let model = match found {
        Found::Tables(raw) => raw.check()?,
        Found::Given(written @ ModelSpec::Written(_)) => {
            RawModel::of(&file, written).map_err(|error| file.blame(error))?.check()?
        }
        Found::Given(built_in) => built_in,
    };
    if settings.go_beyond_discount() {
        note!(
            report,
            Skipped,
            "Only the model and the discount were read from the problem, not its other settings."
        );
    }
    let Settings { discount, visible, time_unit, settings, .. } = settings;
    let tests = settings.and_then(|mut all| all.remove("reveals")).filter(|text| !text.is_empty());
    let tabulate = |text: String| Tests::tabulate(&text, &RawModel::of(&file, model.clone())?.shape);
    let (reveals, costs) = tests.map(tabulate).transpose().map_err(|error| file.blame(error))?.unzip();
    let reveal_cost = costs.filter(|costs| *costs != vec![0.0; costs.numbers.len()].into());
    let details = report.notes.take();
    let notes = details.iter().map(|note| note.message.clone()).collect();
    let tables = report.tables.take();
    Ok(Reading { model, discount, visible, time_unit, reveals, reveal_cost, notes, details, tables })
}

/// The text of each file, or the cells of each of its sheets.
fn decode_files(files: &[(&str, &[u8])], report: &Rc<Report>) -> Result<Vec<Contents>> {
    let count = files.len();
    let most = limits::TABLES;
    require!((1..=most).contains(&count), "files", "Give from 1 to {most} files, not {count}.");
    let mut total = 0;
    for (name, bytes) in files {
        total += bytes.len();
        Location::new(name, report).check_bytes(total)?;
    }
    let mut contents = Vec::new();
    let mut cell_bytes = 0;
    for &(name, bytes) in files {
        let file = Location::new(name, report);
        if bytes.starts_with(b"PK\x03\x04") {
            total -= bytes.len();
            contents.extend(
                workbook::read(&file, bytes, &mut total, &mut cell_bytes)?.into_iter().map(Contents::Cells),
            );
            continue;
        }
        let source = Source::decode(file, bytes)?;
        if source.text.trim_start().starts_with('<') && source.text.contains("<pomdpx") {
            refuse!(source, "This is POMDPX, which is not read. Give the model as a .pomdp file.");
        } else if name.to_ascii_lowercase().ends_with(".tra") && !source.text.contains("rob") {
            let advice = "Drop its first line, and head its columns from, action, to and probability.";
            return Err(source.refuse_layout(&format!("It is PRISM's .tra format. {advice}")));
        }
        contents.push(Contents::Text(source));
    }
    Ok(contents)
}

/// Finds the model in `files`, with its fixes applied and its numbers unchecked.
pub(super) fn find(
    files: &[(&str, &[u8])],
    base: Option<Base>,
    report: &Rc<Report>,
) -> Result<(Found, Settings)> {
    let contents = decode_files(files, report)?;
    let alone = contents.len() == 1;
    let is_json = |source: &Source| json::recognises(source, alone && base.is_none());
    let whole = contents.iter().find_map(|contents| match contents {
        Contents::Text(source) if is_json(source) || cassandra::recognises(source) => Some(source),
        _ => None,
    });
    let (mut found, settings) = match whole {
        None => table::read(contents, base).map(|(raw, settings)| (Found::Tables(raw.into()), settings))?,
        Some(source) if !alone => refuse!(source, "This file is a whole model, so give it on its own."),
        Some(source) => {
            let read = if is_json(source) { json::read(source) } else { cassandra::read(source) }?;
            let actions = if let Found::Tables(raw) = &read.0 { &raw.shape.actions[..] } else { &[] };
            report.tables.borrow_mut().push(source.reading(Role::Model, actions, say!("The whole model.")));
            read
        }
    };
    if let Found::Tables(raw) = &mut found {
        raw.mend()?;
    }
    report.close();
    Ok((found, settings))
}
