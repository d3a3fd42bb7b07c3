//! Turns files into sheets of cells, and those into named tables.

use super::cut;
use super::detections;
use super::frame::{self, Frame};
use super::latex;
use super::layout::{Form, Table};
use super::long::{self, SAMPLE};
use super::parameters::{self, ParameterTable};
use super::printed::{self, Array};
use super::split::{DELIMITERS, MOST_ROWS, detect_delimiter, sample, split};
use super::typos;
use super::words::{has_money, strip_shared_words};
use crate::error::{Error, Result};
use crate::limits;
use crate::read::message::Quote;
use crate::read::number::{Mark, parse};
use crate::read::role::ColumnRole::Ignored;
use crate::read::sheet::{Cell, Content, Row, Sheet};
use crate::read::source::Source;

/// In bytes. Only nested lists, which may hold a whole model, have any need of a longer line.
const LONGEST_ROW: usize = 4 << 20;

/// A file's text, or a sheet of a workbook.
pub enum Contents {
    Text(Source),
    Cells(Sheet),
}

fn arrange_arrays(source: &Source, name: &str, arrays: Vec<Array>, delimiter: u8) -> Result<Vec<Sheet>> {
    let lone = arrays.len() == 1;
    let stacks = arrays.iter().filter(|array| array.slice == arrays[0].slice).count();
    let mut sheets = Vec::new();
    for (index, Array { variable, slice, rows }) in arrays.into_iter().enumerate() {
        let amounts = has_money(&variable);
        let whole = lone && !amounts;
        // The slices of the usual variable for transitions are named by their numbers alone.
        let usual =
            !amounts && !slice.is_empty() && (stacks == 1 || matches!(&*variable, "" | "P" | "T" | "ans"));
        let title = if usual { slice } else { format!("{variable} {slice}") };
        let mut sheet = Sheet::new(&source.at(if whole { 0 } else { rows[0].0 }), Some(delimiter));
        sheet.name = if whole { name.into() } else { cut::name_part(name, title.trim(), index) };
        sheet.printed = true;
        for (line, cells) in &rows {
            cells.iter().enumerate().try_for_each(|(column, cell)| sheet.push(*line, column, cell, None))?;
            sheet.end_row(*line, cells.len());
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// With `commas`, the text holds amounts, and the files that it came with have decimal commas.
fn split_text(source: &Source, name: &str, commas: bool) -> Result<Vec<Sheet>> {
    if let Some(index) = source.text.lines().position(|line| line.len() > LONGEST_ROW && !line.contains('['))
    {
        refuse!(source.at(index + 1), Limit, "This row is too long; the limit is {} states.", limits::STATES);
    }
    let text = source.report.compose(printed::strip_markdown(&source.text));
    if let Some(arrays) = latex::read_tables(&text) {
        return arrange_arrays(source, name, arrays, b'&');
    }
    let headed = DELIMITERS.into_iter().find(|&delimiter| {
        let sheet = sample(source, &text, delimiter, 2 * SAMPLE);
        let rows: Vec<Row> = sheet.rows().collect();
        long::detect_form(&rows, name).is_some()
            || rows
                .iter()
                .any(|row| parameters::find_header(row).is_some() || detections::find_header(row).is_some())
    });
    if headed.is_none()
        && let Some(arrays) = printed::read_literals(source, &text).or_else(|| printed::read_console(&text))
    {
        return arrange_arrays(source, name, arrays, b' ');
    }
    let mut mark = headed.unwrap_or_else(|| detect_delimiter(&text));
    if commas && mark == b',' && text.lines().all(|line| !line.contains(',') || parse(line.trim()).is_some())
    {
        note!(source, "This was read as one column with decimal commas, going by the other files.");
        mark = b'\t';
    }
    let mut sheet = split(source, &text, mark, headed.map_or(MOST_ROWS, |_| usize::MAX))?;
    sheet.name = name.into();
    sheet.among_commas = commas;
    Ok(vec![sheet])
}

/// Whether a file of moves comes from a place where the comma is the decimal mark.
fn suggests_commas(contents: &Contents, name: &str) -> bool {
    let Contents::Text(source) = contents else { return false };
    let sheet = sample(source, &source.text, detect_delimiter(&source.text), SAMPLE);
    let has_comma = |cell: Cell| cell.content == Content::Number(Mark::Decimal(b','));
    let rows = Vec::from_iter(sheet.rows());
    let moves = !has_money(name) || matches!(long::detect_form(&rows, name), Some(Form::Moves(_)));
    moves && (sheet.delimiter == Some(b';') || rows.iter().flat_map(Row::cells).any(has_comma))
}

/// The sheets, with their formulas marked. Each of amounts is named without the words that all the names share.
pub fn read_sheets(contents: Vec<Contents>, parameters: &mut ParameterTable) -> Result<Vec<Sheet>> {
    let stems = Vec::from_iter(contents.iter().map(|contents| match contents {
        Contents::Text(source) => source.stem.clone(),
        Contents::Cells(sheet) => sheet.stem.clone(),
    }));
    let short = strip_shared_words(&Vec::from_iter(stems.iter().map(String::as_str)), true);
    // Files called `run cost` and `fix cost` need the word that they share.
    let told = short.iter().any(|name| has_money(name));
    let names = Vec::from_iter(
        stems.iter().zip(short).map(|(stem, short)| if told && has_money(stem) { short } else { stem }),
    );
    let commas = told && contents.iter().zip(&names).any(|(one, name)| suggests_commas(one, name));
    let mut sheets = Vec::new();
    for (contents, name) in contents.into_iter().zip(names) {
        match contents {
            Contents::Text(source) => sheets.extend(split_text(&source, name, commas && has_money(name))?),
            Contents::Cells(mut sheet) => {
                sheet.name = name.into();
                sheets.push(sheet);
            }
        }
    }
    let divided = parameters::find_divided(&sheets);
    for sheet in &mut sheets {
        sheet.parameters = parameters.take(sheet, &divided).unwrap_or_default();
        sheet.tests = detections::find_lines(sheet).unwrap_or_default();
    }
    sheets.iter_mut().for_each(|sheet| sheet.mark_formulas(|text| parameters.value(text)));
    Ok(sheets)
}

/// Gives a sheet's name to its first table, if that has no title and other sheets use the name. The rest of the sheet
/// must then have been left out, as it is not known what it holds.
fn name_untitled(tables: &mut [Table]) -> Result<()> {
    for index in 0..tables.len() {
        let table = &tables[index];
        let (own, others): (Vec<_>, Vec<_>) = tables.iter().partition(|other| other.stem == table.stem);
        let mut labels =
            others.iter().flat_map(|other| other.rows.iter().take(4)).flat_map(|row| row.texts().take(65));
        if table.name != "0"
            || own.iter().any(|other| other.name == "1")
            || !labels.any(|text| text == table.stem)
        {
            continue;
        }
        let rest = own
            .iter()
            .filter(|other| other.name != "0" && other.form == Form::Unknown && !has_money(&other.name));
        if let Some(other) = rest.clone().next() {
            let error = table.refuse_layout(
                &say!("It has no title, and shares its sheet with {}.", other.name).to_string(),
            );
            return Err(Error {
                fixes: rest.take(4).map(|other| Ignored.fix(&other.subject)).collect(),
                ..error
            });
        }
        tables[index].name = tables[index].stem.clone();
    }
    Ok(())
}

pub fn find_tables(sheets: &[Sheet]) -> Result<Vec<Table<'_>>> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let name = &sheet.name;
        let table = |rows, line, form| Table {
            location: sheet.at(line),
            name: name.clone(),
            subject: name.clone(),
            rows,
            form,
            ..Table::default()
        };
        let (own, rows): (Vec<Row>, Vec<Row>) =
            sheet.rows().partition(|row| sheet.parameters.contains(&row.line));
        let (tests, rows): (Vec<Row>, Vec<Row>) =
            rows.into_iter().partition(|row| sheet.tests.contains(&row.line));
        let only = own.len() + tests.len() > 0 && rows.iter().all(|row| row.len() == 1);
        match long::detect_form(&rows, name)
            .filter(|form| !matches!(*form, Form::List(at) if cut::follows_numbers(&rows, at)))
        {
            _ if only || rows.is_empty() => {}
            _ if sheet.printed && sheet.is_spaced() => tables.push(table(rows, sheet.line, Form::Unknown)),
            Some(form) => tables.push(table(rows, 0, form)),
            None if sheet.printed => tables.push(table(rows, sheet.line, Form::Unknown)),
            None if rows.len() >= MOST_ROWS => return Err(frame::refuse_rows(sheet)),
            None => tables.extend(cut::split_tables(table(rows, 0, Form::Unknown))),
        }
        for (rows, form) in [(own, Form::Parameters), (tests, Form::Tests)] {
            let line = rows.first().map(|first| if only { 0 } else { first.line });
            tables.extend(line.map(|line| table(rows, line, form)));
        }
        sheet.check_count(tables.len(), limits::TABLES, "tables")?;
    }
    for index in 0..tables.len() {
        let is_twin = |other: &&Table| {
            other.name == tables[index].name && !matches!(other.form, Form::Parameters | Form::Tests)
        };
        let twins = tables[..index].iter().filter(is_twin).count();
        let table = &mut tables[index];
        table.subject += &if twins > 0 { format!(" #{}", twins + 1) } else { String::new() };
        table.set_frame(None, Frame::whole(table));
        if table.chosen().is_some_and(|(role, _)| role == Ignored) {
            table.form = Form::Skipped;
        } else if table.form == Form::Unknown
            && table.report.chose("long", &table.subject)
            && table.infer_long().is_some()
        {
            table.form = Form::Moves(0);
        }
    }
    name_untitled(&mut tables)?;
    typos::check_stack(&tables).map(|()| tables)
}
