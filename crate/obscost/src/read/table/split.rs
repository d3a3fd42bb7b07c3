//! Splits text into cells, and finds the delimiter to do it with.

use super::frame;
use crate::error::Result;
use crate::limits;
use crate::read::entry::strip_interval;
use crate::read::location::Location;
use crate::read::number::parse;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row, Sheet};
use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

/// In order of preference.
pub const DELIMITERS: [u8; 5] = *b"\t;|, ";

/// The cells that a spreadsheet may write in a row, most of them empty.
const MOST_WRITTEN: usize = 1 << 16;

/// Only a long table can have this many rows.
pub const MOST_ROWS: usize = limits::ACTIONS * MOST_COLUMNS;

/// The delimiter named by a first line such as `sep=;`, which Excel reads.
fn find_declared_delimiter(text: &str) -> Option<u8> {
    match text.strip_prefix('"').unwrap_or(text).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\n' | b'"', ..] => {
            Some(*delimiter).filter(|delimiter| DELIMITERS.contains(delimiter))
        }
        _ => None,
    }
}

/// Adds the rows of a text that ends in `\n` to a sheet, until it has `most`.
fn fill(sheet: &mut Sheet, text: &str, delimiter: u8, most: usize) -> Result<()> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
    let mut field = vec![0; text.len()];
    let mut rest = text;
    let mut line = 1;
    while let Some((first, after)) = rest.split_once('\n').filter(|_| sheet.rows().len() < most) {
        let title = first.trim_end_matches([' ', '\t', delimiter.into()]);
        // Titles such as `## run` may stand side by side, with empty cells between them.
        let comment = first.starts_with("# ")
            || first.starts_with("##")
                && (delimiter == b' ' || !title.as_bytes().windows(2).any(|pair| pair == [delimiter; 2]));
        if comment || first.is_empty() || find_declared_delimiter(rest).is_some() {
            sheet.push(line, 0, if comment { title } else { "" }, None)?;
            sheet.end_row(line, 1);
            rest = after;
            line += 1;
            continue;
        }
        let mut input = rest.as_bytes();
        let mut written = 0;
        loop {
            // The reader would take a quotation mark after a space for part of the cell.
            let spaces = input.iter().take_while(|&&byte| byte == b' ').count();
            if delimiter == b' ' || input.get(spaces) == Some(&b'"') {
                input = &input[spaces..];
            }
            let (ReadFieldResult::Field { record_end }, read, length) = reader.read_field(input, &mut field)
            else {
                if written == 0 && input.iter().all(|&byte| byte == b'\n') {
                    return Ok(());
                }
                refuse!(sheet.at(line), "A quotation mark opens here and is never closed.");
            };
            input = &input[read..];
            let cell = str::from_utf8(&field[..length]).unwrap_or_default().trim();
            let cell = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim);
            let spaced = delimiter == b' ';
            let parts = cell.splitn(if spaced { usize::MAX } else { 1 }, '\t');
            for part in parts.filter(|part| !(spaced && part.is_empty())) {
                sheet.push(line, written, if written < MOST_WRITTEN { part } else { "…" }, None)?;
                written += 1;
            }
            if record_end {
                break;
            }
        }
        sheet.end_row(line, written);
        let (taken, after) = rest.split_at(rest.len() - input.len());
        line += taken.bytes().filter(|&byte| byte == b'\n').count();
        rest = after;
    }
    Ok(())
}

/// The whole text, which must have fewer than `most` rows.
pub fn split(file: &Location, text: &str, delimiter: u8, most: usize) -> Result<Sheet> {
    let mut sheet = Sheet::new(file, Some(delimiter));
    fill(&mut sheet, text, delimiter, most)?;
    if sheet.rows().len() < most { Ok(sheet) } else { Err(frame::refuse_rows(file)) }
}

/// The first rows, as far as they can be split.
pub fn sample(file: &Location, text: &str, delimiter: u8, rows: usize) -> Sheet {
    let mut sheet = Sheet::new(file, Some(delimiter));
    let start = (1 << 19..text.len())
        .find_map(|end| text.get(..end))
        .map_or(text.into(), |start| format!("{start}\n"));
    if fill(&mut sheet, &start, delimiter, rows).is_err() {
        sheet.end_row(0, MOST_COLUMNS);
    }
    sheet
}

/// Whether a cell is digits with a delimiter among them, as when a row is split at the wrong one.
fn is_badly_split(cell: Cell) -> bool {
    cell.is_text()
        && cell.text.bytes().any(|byte| DELIMITERS.contains(&byte))
        && cell.text.bytes().any(|byte| byte.is_ascii_digit())
        && !cell.text.bytes().any(|byte| byte.is_ascii_alphabetic() && !matches!(byte, b'e' | b'E'))
        && strip_interval(cell.text).is_none()
}

/// Whether a row looks like numbers in several cells, perhaps after a label.
fn fits(row: &Row, delimiter: u8) -> bool {
    let mut rest = row.cells().filter(|cell| cell.column > 0);
    row.written >= 2
        && !row.text(0).ends_with([',', ';'])
        && !rest.clone().any(is_badly_split)
        && match delimiter {
            _ if row.width() == 1 => row.has_number(0),
            b' ' => rest.all(|cell| cell.is_number() || cell.column == 1 && row.len() > 3),
            _ => {
                rest.any(|cell| cell.is_number() || strip_interval(cell.text).is_some())
                    || row.len() == 2 && row.has_number(0)
            }
        }
}

/// The delimiter of a table of numbers: the first that splits more than half as many rows well as any other.
pub fn detect_delimiter(text: &str) -> u8 {
    find_declared_delimiter(text).unwrap_or_else(|| {
        let count = |delimiter| {
            sample(&Location::default(), text, delimiter, 40)
                .rows()
                .filter(|row| fits(row, delimiter))
                .count()
        };
        let scores = DELIMITERS.map(count);
        let best = scores.iter().fold(0, |best, &score| score.max(best));
        // With no row to go by there is one column, whose title and decimal commas are best left whole.
        scores.iter().position(|score| 2 * score > best).map_or(b'\t', |index| DELIMITERS[index])
    })
}

/// Cells copied from a spreadsheet or a file, as rows of equal length.
pub fn split_block(text: &str) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").trim_end_matches('\n').to_owned() + "\n";
    // A spreadsheet copies with tabs, so without them a column such as `0,5` has decimal commas.
    let tabs =
        text.contains('\t') || text.lines().all(|line| line.is_empty() || parse(line.trim()).is_some());
    let mut sheet = Sheet::default();
    if fill(&mut sheet, &text, if tabs { b'\t' } else { detect_delimiter(&text) }, MOST_COLUMNS).is_err() {
        sheet.end_row(0, 0);
    }
    let width = sheet.rows().fold(1, |width, row| row.written.max(row.width()).max(width)).min(MOST_COLUMNS);
    let empty = |count| std::iter::repeat_n(vec![String::new(); width], count);
    let cells = |row: Row| (0..width).map(|column| row.text(column).into()).collect();
    let rows = sheet.rows().flat_map(|row| empty(row.gap).chain([cells(row)]));
    rows.chain(empty(sheet.gap)).take(MOST_COLUMNS).collect()
}
