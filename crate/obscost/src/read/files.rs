//! The first stage: tells the files' forms apart, and finds the model in them.

use super::file::{File, refuse};
use super::json::{self, Settings};
use super::raw::Parsed;
use super::report::{Report, Role};
use super::source::Source;
use super::table::{self, Base};
use super::{cassandra, workbook};
use crate::error::{Result, require};
use crate::limits;

/// Checks the size of the files so far, of which `name` is the last, before they are loaded.
///
/// # Errors
/// If `total` is past [`limits::FILE_BYTES`].
pub fn check_bytes(name: &str, total: usize) -> Result<()> {
    File::named(name).check_bytes(total)
}

/// The text of each file, or of each of its sheets.
fn sources(files: &[(&str, &[u8])], report: &mut Report) -> Result<Vec<Source>> {
    let (count, most) = (files.len(), limits::TABLES);
    require!((1..=most).contains(&count), "files", "Give from 1 to {most} files, not {count}.");
    let mut total = 0;
    for (name, bytes) in files {
        total += bytes.len();
        check_bytes(name, total)?;
    }
    let mut sources = Vec::new();
    for &(name, bytes) in files {
        let file = File::named(name);
        if workbook::recognises(bytes) {
            total -= bytes.len();
            workbook::read(&file, bytes, &mut total, &mut sources, report)?;
        } else {
            sources.push(Source::decode(file, bytes, report)?);
        }
    }
    Ok(sources)
}

/// Finds the model in `files`, with its fixes applied and its numbers unchecked.
pub fn find(files: &[(&str, &[u8])], base: Option<Base>, report: &mut Report) -> Result<(Parsed, Settings)> {
    let mut sources = sources(files, report)?;
    let (alone, mut texts) = (sources.len() == 1, sources.iter().filter(|source| source.sheet.is_none()));
    let is_pomdpx =
        |source: &&Source| source.text.trim_start().starts_with('<') && source.text.contains("<pomdpx");
    if let Some(source) = texts.clone().find(is_pomdpx) {
        refuse!(source, 0, "This is POMDPX, which is not read. Give the model as a .pomdp file.");
    }
    let is_json = |source: &Source| json::recognises(source, alone && base.is_none());
    let (mut model, settings) = match texts.find(|source| is_json(source) || cassandra::recognises(source)) {
        None => (Parsed::Tables(table::read(&mut sources, base, report)?), Settings::default()),
        Some(source) if !alone => refuse!(source, 0, "This file is a whole model, so give it on its own."),
        Some(source) => {
            let (model, settings) = if is_json(source) {
                json::read(source, report)?
            } else {
                let (raw, discount) = cassandra::read(source, report)?;
                (Parsed::Tables(raw), Settings { discount, ..Settings::default() })
            };
            let actions = if let Parsed::Tables(raw) = &model { &raw.shape.actions[..] } else { &[] };
            source.became(report, 0, Role::Model, actions, format_args!("The whole model."));
            (model, settings)
        }
    };
    if let Parsed::Tables(raw) = &mut model {
        raw.mend(report)?;
    }
    report.close();
    Ok((model, settings))
}
