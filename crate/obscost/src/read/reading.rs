//! Both stages together: from files to a model that can be built.

use super::file::File;
use super::files::find;
use super::options::ReadOptions;
use super::raw::Parsed;
use super::report::Report;
use super::role::TableReading;
use super::written::settled;
use crate::error::Result;
use crate::model::ModelSpec;
use crate::remark::{Kind, Note};
use crate::typescript::Declared;
use serde::Serialize;

/// What was found in a user's files.
#[derive(Clone, Debug, PartialEq, Serialize, Declared)]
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
    let mut report = Report::new(options);
    let (model, mut settings) = find(files, None, &mut report)?;
    let visible = settings.visible.take();
    let model = match model {
        Parsed::BuiltIn(spec) => settled(&File::named(files[0].0), spec, &mut report)?,
        Parsed::Tables(mut raw) => {
            if let Some(fault) = raw.fault() {
                return Err(raw.locate(fault));
            }
            raw.repair(&mut report);
            let file = raw.origins[0].file.clone();
            let spec = raw.into_spec();
            if let ModelSpec::Written(written) = &spec {
                file.blame(0, written.evaluated().map_err(Into::into))?;
            }
            spec
        }
    };
    if settings.go_beyond_discount() {
        let message = "Only the model and the discount were read from the problem, not its other settings.";
        report.remark(Kind::Skipped, message.into());
    }
    let notes = report.notes.iter().map(|note| note.message.clone()).collect();
    Ok(Reading {
        model,
        discount: settings.discount,
        visible,
        notes,
        details: report.notes,
        tables: report.tables,
    })
}
