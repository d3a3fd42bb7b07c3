//! `.xlsx` and `.ods` workbooks, as sheets of typed cells.
//!
//! Both are XML in a zip archive. Each part's size is checked before it is unpacked, and each sheet's before a cell
//! is added, as a few bytes can stand for a million repeats.
//!
//! Libraries unpack the archive and split the XML, and these modules pick out the cells. The usual crate for the whole
//! job, calamine, adds 290 KB to the page's script, and expands repeated cells before any limit can be checked: it
//! took 733 MB for an `.ods` file of 790 bytes.

mod archive;
mod cells;
mod ods;
mod xlsx;
mod xml;

use crate::error::Result;
use crate::read::location::Location;
use crate::read::sheet::Sheet;
use archive::Archive;
use cells::Sheets;

/// The sheets that hold anything. What they unpack to is added to `total`, and the size of their cells to `bytes`.
pub fn read(file: &Location, zip: &[u8], total: &mut usize, bytes: &mut usize) -> Result<Vec<Sheet>> {
    let mut sheets = Sheets::new(file, *bytes);
    let mut archive = Archive::open(file, zip, total)?;
    let path = xlsx::find_workbook(&mut archive);
    if let Some(workbook) = archive.part(&path)? {
        xlsx::read(&path, &workbook, &mut archive, &mut sheets)?;
    } else if let Some(content) = archive.part("content.xml")? {
        ods::read(&content, &mut sheets)?;
    } else {
        refuse!(
            file,
            "This zip archive is no .xlsx or .ods workbook. Unpack it, or save it as one of those."
        );
    }
    if sheets.done.is_empty() {
        refuse!(file, "There is nothing in its sheets.");
    }
    *bytes = sheets.bytes;
    Ok(sheets.done)
}
