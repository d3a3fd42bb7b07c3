//! Tables as programs print them: Markdown, nested literals, and the consoles of NumPy, MATLAB and R.

use super::layout;
use super::split::{sample, split};
use crate::read::location::Location;
use crate::read::number::parse;
use crate::read::sheet::MOST_COLUMNS;
use std::borrow::Cow;
use std::mem::{replace, take};

/// The number of a line, and its cells.
pub type Line<'a> = (usize, Vec<Cow<'a, str>>);

/// A printed table, with the name of its variable and its place in a stack of them.
#[derive(Default)]
pub struct Array<'a> {
    pub variable: String,
    pub slice: String,
    pub rows: Vec<Line<'a>>,
}

/// The text without Markdown's rules and emphasis, if it has a table in Markdown.
pub fn strip_markdown(text: &str) -> String {
    let ruled = |line: &str| {
        line.contains('|') && line.contains('-') && line.bytes().all(|byte| b"|-:+ ".contains(&byte))
    };
    let mut rows = 0;
    let plain = |line: &str| {
        // A row of single dashes is one of zeros, unless it is the table's second.
        let is_rule = ruled(line) && (rows == 1 && line.starts_with('|') || line.contains("--"));
        rows = if line.contains('|') { rows + 1 } else { 0 };
        if is_rule { "\n".into() } else { line.replace("**", "").replace('`', "") + "\n" }
    };
    if text.lines().any(ruled) { text.lines().map(plain).collect() } else { text.into() }
}

/// Reads the literal that `text` begins with, as far as its last bracket, which it returns the text after.
fn read_literal<'a>(
    mut text: &'a str,
    line: &mut usize,
    variable: &str,
    arrays: &mut Vec<Array<'a>>,
) -> Option<&'a str> {
    let mut depth = 0usize;
    let mut deepest = 0;
    let mut row = Line::default();
    let mut rows = Vec::new();
    let first = arrays.len();
    loop {
        let mark = text.chars().next()?;
        let length = match mark {
            '#' | '%' => text.find('\n')?,
            '[' | ']' | ',' | ';' | '\n' | ' ' | '\t' => 1,
            _ => text.find(['[', ']', ',', ';', '\n', ' ', '\t'])?,
        };
        let token;
        (token, text) = text.split_at(length);
        match mark {
            '[' => depth += 1,
            ']' => depth -= 1,
            '#' | '%' | ',' | ';' | '\n' | ' ' | '\t' => {}
            // NumPy leaves out the middle of a large array, which is then refused as no number.
            _ if token == "..." || parse(token).is_some() => {
                row.0 = if row.1.is_empty() { *line } else { row.0 };
                row.1.push(token.into());
            }
            _ => return None,
        }
        deepest = deepest.max(depth);
        // MATLAB ends a row at a line's end too, where NumPy only wraps it.
        if !row.1.is_empty() && (matches!(mark, ']' | ';') || mark == '\n' && deepest == 1) {
            rows.push(take(&mut row));
        }
        *line += usize::from(mark == '\n');
        if deepest > 3 || row.1.len().max(rows.len()).max(arrays.len()) > MOST_COLUMNS {
            return None;
        } else if !rows.is_empty() && depth <= deepest.saturating_sub(2) {
            let slice = if deepest == 3 { (arrays.len() - first).to_string() } else { String::new() };
            arrays.push(Array { variable: variable.into(), slice, rows: take(&mut rows) });
        }
        if depth == 0 {
            return Some(text);
        }
    }
}

/// Arrays such as `P = np.array([[0.9, 0.1], [0, 1]])` and `[0.9 0.1; 0 1]`. The lines around them are skipped.
pub fn read_literals<'a>(file: &Location, mut text: &'a str) -> Option<Vec<Array<'a>>> {
    if !text.contains('[') {
        return None;
    }
    let mut arrays = Vec::new();
    let mut others = Vec::new();
    let mut line = 1;
    let mut variable = "";
    while let Some((first, rest)) = text.split_once('\n') {
        let (name, value) = first.split_once('=').or(first.split_once("<-")).unwrap_or(("", first));
        let (name, value) = if name.contains('[') { ("", first) } else { (name.trim(), value) };
        let call = value.split('[').next().unwrap_or_default();
        let opens = call.len() < value.len() && (call.trim().is_empty() || call.ends_with('('));
        variable = if name.is_empty() { variable } else { name };
        if opens && !first.starts_with(['#', '%']) {
            let start = first.len() - value.len() + call.len();
            let (end, after) = read_literal(&text[start..], &mut line, take(&mut variable), &mut arrays)?
                .split_once('\n')?;
            // What follows on the line may close a call or begin a comment, but not be more of a row.
            let end = end.trim();
            if !(matches!(end, "" | ",") || end.starts_with([')', ';', '#', '%']) || end.contains("dtype")) {
                return None;
            }
            // A list on each line is one table.
            if let [.., above, this] = &mut arrays[..]
                && let ([.., last], [row]) = (&above.rows[..], &this.rows[..])
                && this.variable.is_empty()
                && above.slice.is_empty()
                && last.0 + 1 == row.0
                && last.1.len() == row.1.len()
            {
                above.rows.append(&mut this.rows);
                arrays.pop();
            }
            text = after;
        } else {
            let numbers = first.split([',', ';', '\t', ' ', '|']).filter(|cell| parse(cell).is_some());
            if numbers.take(2).count() > 1 && !first.contains([':', '#', '%']) && !first.trim().ends_with('.')
                || others.len() > 200
            {
                return None;
            } else if !value.trim().is_empty() {
                others.push((line, first.trim()));
            }
            text = rest;
        }
        line += 1;
    }
    if let Some((line, text)) = others.first().filter(|_| !arrays.is_empty()) {
        layout::note_skipped(&file.at(*line), text, others.len());
    }
    (!arrays.is_empty()).then_some(arrays)
}

/// The number in one of R's indices: `[2,]`, `[,2]` or `[2]`.
fn parse_index(cell: &str) -> Option<&str> {
    cell.strip_prefix('[')?
        .strip_suffix(']')
        .map(|index| index.trim_matches(','))
        .filter(|index| index.parse::<u16>().is_ok())
}

/// The variable and the slice that a line announces: `P =`, `P(:,:,2) =`, `, , run`, `$run` or `[[2]]`.
fn parse_announcement<'a>(cells: &[&'a str]) -> Option<(&'a str, &'a str)> {
    match *cells {
        [name, "="] => {
            Some(name.split_once("(:,:,").map_or((name, ""), |(name, at)| (name, at.trim_end_matches(')'))))
        }
        [",", ",", .., slice] => Some(("", slice)),
        [name] if name.starts_with("[[") && name.ends_with("]]") => Some(("", name.trim_matches(['[', ']']))),
        [name] => {
            name.strip_prefix('$').filter(|name| name.starts_with(char::is_alphabetic)).map(|name| ("", name))
        }
        _ => None,
    }
}

/// What MATLAB or R prints, with the columns that it wraps joined again.
pub fn read_console(text: &str) -> Option<Vec<Array<'static>>> {
    let is_marked = |cells: &[&str]| {
        let slice = parse_announcement(cells).is_some_and(|(_, slice)| slice.is_empty() || cells.len() > 1);
        slice || cells.len() > 1 && parse_index(cells[0]).is_some() || cells[0] == "[,1]"
    };
    let delimited = |line: &str| {
        line.contains(';')
            || line.contains(',') && !line.contains([':', '[', '#']) && !line.starts_with(", ,")
    };
    if !sample(&Location::default(), text, b' ', 8).rows().any(|row| is_marked(&Vec::from_iter(row.texts())))
        || text.lines().take(40).any(|line| !line.starts_with('>') && delimited(line))
    {
        return None;
    }
    let mut arrays = Vec::new();
    let mut array = Array::default();
    // The row that the next line continues.
    let mut next = 0;
    // MATLAB's common factor, such as `e+03`.
    let mut factor = "";
    let sheet = split(&Location::default(), text, b' ', usize::MAX).ok()?;
    for row in sheet.rows() {
        let mut cells = Vec::from_iter(row.texts());
        if let Some((variable, slice)) = parse_announcement(&cells) {
            arrays.push(replace(
                &mut array,
                Array { variable: variable.into(), slice: slice.into(), rows: vec![] },
            ));
            next = 0;
            factor = "";
            continue;
        }
        match cells[..] {
            [] | [">" | ">>", ..] => continue,
            [scale, "*"] if scale.starts_with("1.0e") && scale.len() < 10 => factor = &scale[3..],
            ["Column" | "Columns", ..] => next = 0,
            _ => {
                if cells[0].starts_with("[,") {
                    next = 0;
                    cells.insert(0, "state");
                }
                // A vector's line begins with the index of its first entry. A row's label is repeated when it wraps.
                let vector = parse_index(cells[0]).is_some() && !cells[0].contains(',');
                let labelled = parse_index(cells[0]).is_some() || parse(cells[0]).is_none();
                next = if vector { 0 } else { next };
                let skipped = usize::from(vector || labelled && next < array.rows.len());
                if next == array.rows.len() {
                    array.rows.push((row.line, Vec::new()));
                }
                let scaled = |cell: &&str| format!("{}{factor}", parse_index(cell).unwrap_or(cell)).into();
                array.rows[next].1.extend(cells[skipped..].iter().map(scaled));
                next += 1;
            }
        }
    }
    arrays.push(array);
    arrays.retain(|array| !array.rows.is_empty());
    (!arrays.is_empty()).then_some(arrays)
}
