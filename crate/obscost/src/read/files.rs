//! The first stage: tells the files' forms apart, and finds the model in them.

use super::file::{File, refuse};
use super::json::{self, Settings};
use super::options::ReadOptions;
use super::raw::Parsed;
use super::report::Report;
use super::role::{Preview, Role};
use super::source::Source;
use super::table::{self, Base, Contents};
use super::written::raw_of;
use super::{cassandra, workbook};
use crate::error::{Result, require};
use crate::limits;
use crate::model::ModelSpec;

/// Checks the size of the files so far, of which `name` is the last, before they are loaded.
///
/// # Errors
/// If `total` is past [`limits::FILE_BYTES`].
pub fn check_bytes(name: &str, total: usize) -> Result<()> {
    File::named(name).check_bytes(total)
}

/// The text of each file, or the cells of each of its sheets.
fn contents(files: &[(&str, &[u8])], report: &mut Report) -> Result<Vec<Contents>> {
    let count = files.len();
    let most = limits::TABLES;
    require!((1..=most).contains(&count), "files", "Give from 1 to {most} files, not {count}.");
    let mut total = 0;
    for (name, bytes) in files {
        total += bytes.len();
        check_bytes(name, total)?;
    }
    let mut contents = Vec::new();
    let mut cell_bytes = 0;
    for &(name, bytes) in files {
        let file = File::named(name);
        if workbook::recognises(bytes) {
            total -= bytes.len();
            let sheets = workbook::read(&file, bytes, &mut total, &mut cell_bytes, report)?;
            contents.extend(sheets.into_iter().map(Contents::Cells));
            continue;
        }
        let source = Source::decode(file, bytes, report)?;
        if source.text.trim_start().starts_with('<') && source.text.contains("<pomdpx") {
            refuse!(source, 0, "This is POMDPX, which is not read. Give the model as a .pomdp file.");
        } else if name.to_ascii_lowercase().ends_with(".tra") && !source.text.contains("rob") {
            let advice = "Drop its first line, and head its columns from, action, to and probability.";
            refuse!(source, 0, "This is PRISM's .tra format, which is not read. {advice}");
        }
        contents.push(Contents::Text(source));
    }
    Ok(contents)
}

/// Finds the model in `files`, with its fixes applied and its numbers unchecked.
pub fn find(files: &[(&str, &[u8])], base: Option<Base>, report: &mut Report) -> Result<(Parsed, Settings)> {
    let contents = contents(files, report)?;
    let alone = contents.len() == 1;
    let is_json = |source: &Source| json::recognises(source, alone && base.is_none());
    let whole = contents.iter().find_map(|contents| match contents {
        Contents::Text(source) if is_json(source) || cassandra::recognises(source) => Some(source),
        _ => None,
    });
    let (mut model, settings) = match whole {
        None => {
            let (raw, visible) = table::read(contents, base, report)?;
            (Parsed::Tables(raw), Settings { visible, ..Settings::default() })
        }
        Some(source) if !alone => refuse!(source, 0, "This file is a whole model, so give it on its own."),
        Some(source) => {
            let (model, settings) = if is_json(source) {
                json::read(source, report)?
            } else {
                let (raw, discount) = cassandra::read(source, report)?;
                (Parsed::Tables(raw), Settings { discount, ..Settings::default() })
            };
            let actions = if let Parsed::Tables(raw) = &model { &raw.shape.actions[..] } else { &[] };
            report.tables.push(source.reading(0, Role::Model, actions, "The whole model."));
            (model, settings)
        }
    };
    if let Parsed::Tables(raw) = &mut model {
        raw.mend(report)?;
    }
    report.close();
    Ok((model, settings))
}

/// The tables in `files` with the roles that they have so far, whether or not they make a model. If they are only
/// rewards, they are matched with the states and actions of `onto`.
pub fn preview(files: &[(&str, &[u8])], options: &ReadOptions, onto: Option<ModelSpec>) -> Vec<Preview> {
    let raw = onto.and_then(|model| raw_of(&File::default(), model).ok());
    let mut report = Report::new(options);
    drop(find(files, raw.map(|(raw, _)| Base { raw, lone: None }), &mut report));
    report.previews
}
