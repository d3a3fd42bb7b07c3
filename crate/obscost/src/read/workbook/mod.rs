//! `.xlsx` and `.ods` workbooks, as a text for each sheet.
//!
//! Both are XML in a zip archive. Each part's size is checked before it is unpacked, and each sheet's before a cell
//! is added, as a few bytes can stand for a million repeats.
//!
//! Libraries unpack the archive and split the XML, and these modules pick out the cells. The usual crate for the whole
//! job, calamine, is over 200 KB of compressed wasm, which the page's script has no room for.

mod archive;
mod cells;
mod ods;
mod xlsx;
mod xml;

use super::file::{File, refuse};
use super::report::Report;
use super::source::Source;
use crate::error::Result;
use archive::Archive;
use cells::Sheets;

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Adds the sheets that hold anything to `sources`, and what they unpack to, to `total`.
pub fn read(
    file: &File,
    bytes: &[u8],
    total: &mut usize,
    sources: &mut Vec<Source>,
    report: &mut Report,
) -> Result<()> {
    let before = sources.len();
    let mut sheets = Sheets::new(file, sources, report);
    let mut archive = Archive::open(file, bytes, total)?;
    if let Some(workbook) = archive.part("xl/workbook.xml")? {
        xlsx::read(&workbook, &mut archive, &mut sheets)?;
    } else if let Some(content) = archive.part("content.xml")? {
        ods::read(&content, &mut sheets)?;
    } else {
        refuse!(
            file,
            0,
            "This zip archive is no .xlsx or .ods workbook. Unpack it, or save it as one of those."
        );
    }
    if sources.len() == before {
        refuse!(file, 0, "There is nothing in its sheets.");
    }
    Ok(())
}
