//! Excel's workbooks (ECMA-376): a list of sheets, the strings and formats that they share, and a part for each.

use super::archive::{Archive, report_damage};
use super::cells::{Datum, Sheets};
use super::xml::{Event, unescape, walk};
use crate::error::Result;
use crate::limits;
use crate::read::location::Location;

/// Furigana, which repeat a string's sound.
const SKIPPED: [&str; 1] = ["rPh"];

/// What a cell's number is shown as.
#[derive(Clone, Copy, Default, PartialEq)]
enum Style {
    #[default]
    Plain,
    Percent,
    Date,
}

/// What the sheets share.
#[derive(Default)]
struct Shared {
    strings: Vec<String>,
    styles: Vec<Style>,
    /// The days from the usual first date to this workbook's, which on old Macs is in 1904.
    epoch: f64,
    /// Whether the workbook asks to be calculated on opening, as when a program wrote 0 for every formula.
    stale: bool,
}

fn read_strings(file: &Location, xml: &str) -> Result<Vec<String>> {
    let mut strings = Vec::<String>::new();
    let mut inside = false;
    walk(file, xml, &SKIPPED, &mut |event| {
        match event {
            Event::Open("si", _) => strings.push(String::new()),
            Event::Open(name, _) => inside = name == "t",
            Event::Close(_) => inside = false,
            Event::Text(text) => strings.last_mut().filter(|_| inside).map_or((), |last| last.push_str(text)),
        }
        Ok(())
    })?;
    Ok(strings)
}

/// The style of a format, going by what is outside its escapes, quotations and brackets.
fn read_format(format: &str) -> Style {
    let mut plain = String::new();
    let mut chars = format.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' | '_' | '*' => drop(chars.next()),
            '"' => drop(chars.find(|&c| c == '"')),
            '[' => drop(chars.find(|&c| c == ']')),
            _ => plain.push(c),
        }
    }
    match plain.contains(['0', '#', '?']) {
        true if plain.contains('%') => Style::Percent,
        false if plain.contains(['d', 'y', 'D', 'Y']) => Style::Date,
        _ => Style::Plain,
    }
}

fn read_styles(file: &Location, xml: &str) -> Result<Vec<Style>> {
    // The formats that are built in, then the workbook's own.
    let mut formats = Vec::from_iter((0..1 << 12).map(|id| match id {
        9 | 10 => Style::Percent,
        14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Style::Date,
        _ => Style::Plain,
    }));
    let mut styles = Vec::new();
    walk(file, xml, &["cellStyleXfs", "dxfs"], &mut |event| {
        if let Event::Open(name @ ("numFmt" | "xf"), attributes) = event {
            let format = formats.get_mut(attributes.count("numFmtId").unwrap_or(0));
            match (name, format) {
                ("numFmt", Some(style)) => *style = read_format(&unescape(attributes.get("formatCode"))),
                ("xf", style) => styles.push(style.copied().unwrap_or_default()),
                _ => {}
            }
        }
        Ok(())
    })?;
    Ok(styles)
}

/// A string with the characters that XML cannot hold, such as `_x000D_`, put back.
fn decode_escapes(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("_x") {
        let digits = after.get(..5).and_then(|digits| digits.strip_suffix('_'));
        let code = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        plain += before;
        plain += &code.map_or("_x".into(), String::from);
        rest = &after[if code.is_some() { 5 } else { 0 }..];
    }
    plain + rest
}

/// The row and the column of a reference such as `AB12`, from 0.
fn parse_reference(reference: &str) -> Option<[usize; 2]> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    let row: usize = reference[letters.clone().count()..].parse().unwrap_or(1);
    let column = letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1);
    Some([row.checked_sub(1)?, column.checked_sub(1)?])
}

/// A `c` element.
#[derive(Default)]
struct Element {
    kind: String,
    value: String,
    /// Some programs write a number's text beside its value.
    inline: String,
    style: Style,
    formula: bool,
}

fn read_sheet(xml: &str, shared: &Shared, sheets: &mut Sheets) -> Result<()> {
    // The merges come after the cells that they cover.
    if let Some(start) = xml.find("mergeCells").and_then(|at| xml[..at].rfind('<')) {
        walk(&sheets.file.clone(), &format!("<a>{}", &xml[start..]), &[], &mut |event| {
            if let Event::Open("mergeCell", attributes) = event
                && let Some((first, last)) = attributes.get("ref").split_once(':')
                && let Some((first, last)) = parse_reference(first).zip(parse_reference(last))
            {
                sheets.merge(first, last);
            }
            Ok(())
        })
        .unwrap_or_default();
    }
    let mut row: Option<usize> = None;
    let mut next_column = 0;
    let mut cell = Element::default();
    let mut inside = String::new();
    walk(&sheets.file.clone(), xml, &SKIPPED, &mut |event| {
        match event {
            Event::Open("row", attributes) => {
                let next = row.map_or(0, |row| row.saturating_add(1));
                row = Some(attributes.count("r").map_or(next, |number| number.saturating_sub(1)));
                next_column = 0;
            }
            Event::Open("c", attributes) => {
                next_column =
                    parse_reference(attributes.get("r")).map_or(next_column, |[_, column]| column) + 1;
                let style =
                    shared.styles.get(attributes.count("s").unwrap_or(0)).copied().unwrap_or_default();
                cell = Element { kind: attributes.get("t").into(), style, ..Element::default() };
            }
            Event::Open("f", _) => cell.formula = true,
            Event::Open(name, _) => name.clone_into(&mut inside),
            Event::Text(text) if inside == "v" => cell.value.push_str(text),
            Event::Text(text) if inside == "t" => cell.inline.push_str(text),
            Event::Close("c") => {
                let row = row.unwrap_or(0);
                let value = cell.value.trim();
                if cell.formula && (value.is_empty() && cell.kind != "str" || shared.stale && value == "0") {
                    return Err(sheets.uncalculated(row));
                }
                let string = || shared.strings.get(value.parse::<usize>().ok()?);
                let datum = match cell.kind.as_str() {
                    _ if value.is_empty() => Datum::text(&decode_escapes(&cell.inline)),
                    "s" => Datum::text(&decode_escapes(string().ok_or_else(|| report_damage(&sheets.file))?)),
                    "b" => Datum::text(if value == "1" { "TRUE" } else { "FALSE" }),
                    "" | "n" if cell.style == Style::Date => {
                        Datum::date(value.parse().unwrap_or(0.0) + shared.epoch)
                    }
                    "" | "n" => Datum::number(value, cell.style == Style::Percent),
                    _ => Datum::text(&decode_escapes(value)),
                };
                sheets.put(row, next_column.saturating_sub(1), &datum)?;
            }
            _ => inside.clear(),
        }
        Ok(())
    })
}

/// The type, the id and the target of each relationship of the part at `path`.
fn read_links(archive: &mut Archive, path: &str) -> Result<Vec<[String; 3]>> {
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let xml = archive.part(&format!("{folder}/_rels/{name}.rels"))?.unwrap_or_default();
    let mut links = Vec::new();
    walk(archive.file, &xml, &[], &mut |event| {
        if let Event::Open("Relationship", attributes) = event {
            let [kind, id, target] = ["Type", "Id", "Target"].map(|key| unescape(attributes.get(key)));
            links.push([
                kind,
                id,
                if target.starts_with('/') { target } else { format!("{folder}/{target}") },
            ]);
        }
        Ok(())
    })?;
    Ok(links)
}

/// Where the list of sheets would be: in the usual place, unless the package says otherwise.
pub fn find_workbook(archive: &mut Archive) -> String {
    let is_book = |[kind, _, target]: &[String; 3]| {
        kind.ends_with("/officeDocument") && target.to_lowercase().ends_with(".xml")
    };
    read_links(archive, "")
        .into_iter()
        .flatten()
        .find(is_book)
        .map_or("xl/workbook.xml".into(), |[.., target]| target)
}

pub fn read(path: &str, workbook: &str, archive: &mut Archive, sheets: &mut Sheets) -> Result<()> {
    let file = archive.file;
    let mut shared = Shared::default();
    let mut listed = Vec::new();
    walk(file, workbook, &[], &mut |event| {
        match event {
            // One past the limit is enough to be refused.
            Event::Open("sheet", attributes) if listed.len() <= limits::TABLES => {
                listed.push(["name", "id", "state"].map(|key| unescape(attributes.get(key))));
            }
            Event::Open("workbookPr", attributes) if matches!(attributes.get("date1904"), "1" | "true") => {
                shared.epoch = 1462.0
            }
            Event::Open("calcPr", attributes) => {
                shared.stale = matches!(attributes.get("fullCalcOnLoad"), "1" | "true")
            }
            _ => {}
        }
        Ok(())
    })?;
    let links = read_links(archive, path)?;
    // The part whose type, or whose id, passes a test.
    let mut part = |test: &dyn Fn(&str, &str) -> bool| {
        links
            .iter()
            .find(|[kind, id, _]| test(kind, id))
            .map_or(Ok(None), |[.., target]| archive.part(target))
    };
    shared.strings =
        read_strings(file, &part(&|kind, _| kind.ends_with("/sharedStrings"))?.unwrap_or_default())?;
    shared.styles = read_styles(file, &part(&|kind, _| kind.ends_with("/styles"))?.unwrap_or_default())?;
    for [name, own, state] in listed {
        if sheets.begin(decode_escapes(&name), state.ends_with("idden"))? {
            read_sheet(&part(&|_, id| id == own)?.ok_or_else(|| report_damage(file))?, &shared, sheets)?;
            sheets.end()?;
        }
    }
    Ok(())
}
