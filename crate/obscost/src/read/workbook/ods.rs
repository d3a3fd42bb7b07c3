//! OpenDocument's workbooks, whose one part holds every sheet, with runs of like rows and cells written once.

use super::cells::{Datum, Sheets};
use super::xml::{Attributes, Event, unescape, walk};
use crate::error::Result;
use crate::read::names::Names;
use std::mem::take;
use std::ops::Range;

/// Comments and drawings, which hold text that is no cell's, and copies of other files' cells.
const SKIPPED: [&str; 5] = ["annotation", "shapes", "frame", "custom-shape", "dde-links"];

/// A run of like cells in a row.
#[derive(Default)]
struct Run {
    columns: Range<usize>,
    /// Unless it is the cell's paragraphs.
    datum: Option<Datum>,
    paragraphs: String,
    /// Whether it has a formula, and nothing yet of a result.
    uncalculated: bool,
}

fn read_run(column: usize, attributes: Attributes) -> Run {
    let given = |name| Some(attributes.get(name)).filter(|value| !value.is_empty());
    let datum = match attributes.get("value-type") {
        kind @ ("float" | "percentage" | "currency") => {
            given("value").map(|text| Datum::number(text, kind == "percentage"))
        }
        "boolean" => given("boolean-value").map(Datum::text),
        "date" => given("date-value").map(|text| Datum::text(text.trim_end_matches("T00:00:00"))),
        _ => given("string-value").map(|text| Datum::text(&unescape(text))),
    };
    let count = attributes.count("number-columns-repeated").unwrap_or(1).max(1);
    let uncalculated = datum.is_none() && given("formula").is_some();
    Run { columns: column..column.saturating_add(count), datum, paragraphs: String::new(), uncalculated }
}

pub fn read(content: &str, sheets: &mut Sheets) -> Result<()> {
    let mut style = String::new();
    let mut hidden = Names::default();
    let mut shown = false;
    let mut rows = 0..0usize;
    let mut runs = Vec::new();
    let mut cell = Run::default();
    let mut inside = false;
    walk(&sheets.file.clone(), content, &SKIPPED, &mut |event| {
        match event {
            Event::Open("style", attributes) => style = attributes.get("name").into(),
            Event::Open("table-properties", attributes) if attributes.get("display") == "false" => {
                hidden.add(&style);
            }
            Event::Open("table", attributes) => {
                sheets.end()?;
                let name = unescape(attributes.get("name"));
                shown = sheets.begin(name, hidden.find(attributes.get("style-name")).is_some())?;
                rows = 0..0;
            }
            _ if !shown => {}
            Event::Open("table-row", attributes) => {
                rows =
                    rows.end..rows.end.saturating_add(attributes.count("number-rows-repeated").unwrap_or(1));
                cell = Run::default();
            }
            Event::Open("table-cell" | "covered-table-cell", attributes) => {
                cell = read_run(cell.columns.end, attributes);
                let first = [rows.start, cell.columns.start];
                let more = |name| attributes.count(name).unwrap_or(1).saturating_sub(1);
                let last_row = first[0].saturating_add(more("number-rows-spanned"));
                sheets.merge(first, [last_row, first[1].saturating_add(more("number-columns-spanned"))]);
            }
            Event::Open(name @ ("p" | "s" | "tab" | "line-break"), _) => {
                inside |= name == "p";
                cell.uncalculated = false;
                cell.paragraphs.push(' ');
            }
            Event::Text(text) if inside => cell.paragraphs.push_str(text),
            Event::Close("p") => inside = false,
            Event::Close("table-cell") if cell.uncalculated => return Err(sheets.uncalculated(rows.start)),
            Event::Close("table-cell") => {
                let datum = cell.datum.take().unwrap_or_else(|| Datum::text(&take(&mut cell.paragraphs)));
                if !datum.text.is_empty() && !cell.columns.is_empty() {
                    runs.push((cell.columns.clone(), datum));
                }
            }
            Event::Close("table-row") => {
                for row in rows.clone().take_while(|_| !runs.is_empty()) {
                    for (columns, datum) in &runs {
                        columns.clone().try_for_each(|column| sheets.put(row, column, datum))?;
                    }
                }
                runs.clear();
            }
            _ => {}
        }
        Ok(())
    })?;
    sheets.end()
}
