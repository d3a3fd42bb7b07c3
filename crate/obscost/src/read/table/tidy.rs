//! Puts a labelled matrix's labels first, and drops its columns of remarks or totals.

use super::split::Row;
use super::words::is_total;
use crate::read::file::note;
use crate::read::names::{Names, alike};
use crate::read::number::is_text;
use crate::read::report::Report;
use crate::read::source::Source;

/// The column of labels under `header`, followed by the columns that those labels name.
fn named_columns(header: &Row, body: &[Row]) -> Option<Vec<usize>> {
    let cells = header.cells(0);
    (0..cells.len()).filter(|&column| is_text(body[0].cell(column))).take(4).find_map(|side| {
        let mut columns = vec![side];
        for label in body.iter().map(|row| row.cell(side)) {
            columns.push(cells.iter().position(|cell| !label.is_empty() && alike(cell, label))?);
        }
        Some(columns)
    })
}

/// Leaves the rows alone unless the labels name some columns, and all other columns are plainly not states.
pub fn tidy(source: &Source, rows: &mut [Row], report: &mut Report) {
    let find = |top: usize| Some((top, named_columns(&rows[top], &rows[top + 1..])?));
    let Some((top, columns)) = (0..rows.len().saturating_sub(2).min(8)).find_map(find) else { return };
    let (header, body) = (&rows[top], &rows[top + 1..]);
    if body.iter().any(|row| row.width() > header.width()) || columns[1..].contains(&columns[0]) {
        return;
    }
    let mut dropped = Names::default();
    for column in (header.margin()..header.width()).filter(|column| !columns.contains(column)) {
        let heading = header.cell(column);
        let remarks = body.iter().all(|row| row.cell(column).is_empty() || is_text(row.cell(column)));
        if !(remarks && body.iter().any(|row| is_text(row.cell(column))) || is_total(heading)) {
            return;
        }
        dropped.add(heading);
    }
    if dropped.len() > 0 {
        note!(report, source, header.line, Skipped, "These columns were ignored: {}.", dropped.sample());
    } else if columns.iter().all(|&column| column >= columns[0]) {
        return;
    }
    rows[top..].iter_mut().for_each(|row| *row = row.select(&columns));
}
