//! Finds the tables on a sheet: one, or several apart, or several stacked under a column of actions.

use super::frame::{self, Frame, is_data, is_label};
use super::layout::{Form, Table};
use super::long;
use super::matrix::Square;
use super::totals::is_sum_row;
use super::words::{has_money, is_total, read_heading, role_of};
use crate::limits;
use crate::read::names::Names;
use crate::read::number::parse;
use crate::read::role::ColumnRole::{Action, From, To};
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};

/// Some of a sheet's rows, and the title that they were found under.
struct Part<'a> {
    title: String,
    line: usize,
    rows: Vec<Row<'a>>,
}

/// The runs of numbers, each with the words above it.
fn split_vertically<'a, 'b>(rows: &'b [Row<'a>]) -> Vec<&'b [Row<'a>]> {
    let data: Vec<usize> = (0..rows.len()).filter(|&index| is_data(rows, index)).collect();
    let mut parts = Vec::new();
    let mut start = 0;
    let mut count = 0;
    for pair in data.windows(2) {
        let last = &rows[pair[0]];
        let next = &rows[pair[1]];
        count += 1;
        let parted = match &rows[pair[0] + 1..pair[1]] {
            // An empty line, unless there is one after every row.
            [] => next.gap > 0 && last.gap == 0 && count > 1,
            // A label with no numbers is a row among others.
            [one] if one.len() == 1 => {
                one.gap > 0 && last.gap == 0 || !one.is_comment() && !is_label(next.head())
            }
            _ => true,
        };
        // A line such as `Year,2024` is part of a title.
        if parted && (count > 1 || !is_label(last.head()) || last.width() > last.margin() + 2) {
            // So far as nothing parts them from it, states without numbers end the table.
            let after = rows[pair[0] + 1..pair[1]].iter().take_while(|row| row.gap == 0).count();
            let end = pair[0] + 1 + if pair[0] + 1 + after < pair[1] { after } else { 0 };
            parts.push(&rows[start..end]);
            start = end;
            count = 0;
        }
    }
    parts.push(&rows[start..]);
    parts
}

/// The tables that empty columns keep apart, if each has words above its numbers.
fn split_horizontally<'a>(rows: &[Row<'a>]) -> Vec<Vec<Row<'a>>> {
    let mut used = vec![false; MOST_COLUMNS];
    rows.iter().flat_map(Row::cells).for_each(|cell| used[cell.column] = true);
    let mut parts = Vec::new();
    let mut end = 0;
    for run in used.chunk_by(|one, other| one == other) {
        end += run.len();
        if run[0] {
            let part: Vec<Row> = rows.iter().filter_map(|row| row.within(end - run.len()..end)).collect();
            let first = (0..part.len()).find(|&index| is_data(&part, index));
            if first.is_none_or(|first| first == 0) || parts.len() > limits::TABLES {
                return vec![rows.into()];
            }
            parts.push(part);
        }
    }
    if parts.len() > 1 { parts } else { vec![rows.into()] }
}

/// Takes out the last line above the numbers with only one cell, or else gives what the header has in its corner.
fn take_title(mut rows: Vec<Row>) -> Part {
    let line = rows[0].line;
    let first = (0..rows.len()).find(|&index| is_data(&rows, index)).unwrap_or(0);
    let is_caption = |text: &str| matches!(role_of(text), Some(From | To));
    let margin = rows[first..].iter().map(Row::margin).min().unwrap_or(0);
    // Between spaces, a title of several words shows by its colon, or by the header under it.
    let is_phrase = |at: usize| {
        rows[at].sheet.is_spaced()
            && (rows[at].head().text.ends_with(':') || at + 1 < first && rows[at + 1].len() > 1)
    };
    let titles =
        (0..first).filter(|&at| rows[at].len() == 1 && !is_caption(rows[at].head().text) || is_phrase(at));
    let lone = titles.max_by_key(|&at| (rows[at].margin() <= margin, at));
    let corner = || {
        let header = rows[..first].last().filter(|header| header.width() >= rows[first].width())?;
        let corner = header.text(rows[first].margin());
        let plain = !is_caption(corner) && role_of(corner) != Some(Action) && !corner.contains(['\\', '/']);
        (is_label(rows[first].head()) && plain).then_some(corner)
    };
    let corner = corner();
    let title = lone.map(|index| rows.remove(index).joined()).or(corner.map(Into::into)).unwrap_or_default();
    let named = title.split_once([':', '=']).filter(|(word, _)| role_of(word) == Some(Action));
    let title = named.map_or(&*title, |(_, name)| name).trim_matches(['#', '*', ':', '=', ' ']);
    Part { title: title.into(), line, rows }
}

/// Whether another table stands above row `index`.
pub fn follows_numbers(rows: &[Row], index: usize) -> bool {
    rows[..index]
        .iter()
        .filter(|row| frame::is_plain_data(row) && row.cells().filter(Cell::is_number).count() > 1)
        .count()
        > 1
        && rows[index].gap + rows[index - 1].gap > 0
}

/// The column of actions, and the rows of each under the header. An empty cell there repeats the one above.
fn split_stack<'a>(rows: &[Row<'a>]) -> Option<(usize, Vec<Part<'a>>)> {
    // A header that names the state under its own `from` is surely a stack's, whatever the order of its columns.
    let is_sure = |top: usize| {
        let from = rows[top]
            .cells()
            .find(|cell| cell.text.len() < 16 && read_heading(cell.text) == Some((From, true)));
        let state = from.zip(rows.get(top + 1)).map(|(from, next)| next.text(from.column));
        rows[top].texts().any(|text| Some(text) == state)
    };
    let column = |top: usize| {
        let row = &rows[top];
        // Two cells, such as `action,run`, are a title, unless the second names amounts.
        let is_header = row.len() > 2 || row.cells().any(|cell| has_money(cell.text));
        let reach = if is_sure(top) { MOST_COLUMNS } else { row.margin() + 2 };
        let mut cells = row.cells().take_while(|cell| cell.column < reach && is_header);
        cells.find(|cell| {
            role_of(cell.text) == Some(Action)
                && !cell.text.ends_with(':')
                && (cell.text.len() > 1 || row.text(cell.column + 1) == "s")
        })
    };
    // Whatever their headings, actions stand before states that are those of the header, and come more than once.
    let unheaded = |top: usize| {
        let [action, state] = [0, 1].map(|at| rows.get(top + 1)?.cells().nth(at));
        let (action, state) =
            action.zip(state).filter(|(action, state)| state.column == action.column + 1)?;
        let heads = rows[top].cells().any(|cell| cell.text == state.text && cell.column > state.column);
        let again = rows[top + 2..].iter().any(|row| {
            row.text(state.column) == state.text
                && row.cell(action.column).is_some_and(|other| other.text != action.text)
        });
        (heads && again && rows[top].cells().all(is_label) && is_label(action) && is_label(state))
            .then_some(Cell { text: rows[top].text(action.column), ..action })
    };
    let find = |column: &dyn Fn(usize) -> Option<Cell<'a>>| {
        (0..rows.len().min(8)).find_map(|top| Some((top, column(top)?)))
    };
    let (top, cell) =
        find(&column).or_else(|| find(&unheaded).filter(|(top, _)| *top == 0 || rows[top - 1].len() == 1))?;
    let at = cell.column;
    // A state or an action may be called `treatment` too, but then numbers stand under it.
    let usual = at == rows[top].margin() && read_heading(cell.text) == Some((Action, true));
    if !usual && !rows.get(top + 1)?.cell(at).is_some_and(is_label) || follows_numbers(rows, top) {
        return None;
    }
    let mut actions = Names::default();
    let mut parts = Vec::<Part>::new();
    let mut action = None;
    let body = &rows[top + 1..];
    let sums = body.last().is_some_and(|last| last.cell(at + 1).is_none()) && is_sum_row(body);
    let body = &body[..body.len() - usize::from(sums)];
    for row in body.iter().filter(|row| !is_total(row.text(at)) || row.cell(at + 1).is_some()) {
        let name = row.text(at);
        if name == cell.text && row.joined() == rows[top].joined() {
            continue;
        } else if !name.is_empty() && row.len() > 1 {
            action = Some(actions.find_alike(name).unwrap_or_else(|| actions.add(name)));
            if action.filter(|&a| a <= limits::TABLES)? == parts.len() {
                parts.push(Part { title: name.into(), line: row.line, rows: vec![rows[top]] });
            }
        }
        parts[action?].rows.push(*row);
    }
    // With one row for each action, it is a table by action.
    let count: usize =
        parts.iter().map(|part| part.rows[1..].iter().filter(|row| row.len() > 1).count()).sum();
    (count >= 2 * parts.len().max(1) || is_sure(top) && count > 0).then_some((at, parts))
}

/// What part `index` of a sheet called `whole` is called. If that names amounts, so does the name of each part.
pub fn name_part(whole: &str, title: &str, index: usize) -> String {
    let title = if title.is_empty() { index.to_string() } else { title.into() };
    if has_money(whole) && !has_money(&title) { format!("{whole} {title}") } else { title }
}

/// The tables in a whole sheet.
pub fn split_tables<'a>(whole: Table<'a>) -> Vec<Table<'a>> {
    let (stack, parts) = split_stack(&whole.rows).unzip();
    let parts = parts.unwrap_or_else(|| {
        let bands = split_vertically(&whole.rows).into_iter().take(limits::TABLES + 1);
        let parts = bands.flat_map(split_horizontally).take(limits::TABLES + 1);
        parts.map(take_title).collect()
    });
    // Rewards can be told from a gap in their rows only by a title, which a comment is not.
    let untitled = |part: &Part| part.title.is_empty();
    let commented =
        || whole.rows.iter().skip(1).any(|row| row.is_comment() && row.head().text.starts_with("# "));
    let gapped = has_money(&whole.name) && (parts.iter().any(untitled) || commented());
    // What reads as one matrix is one, whatever is between its rows or in its labels.
    let is_one = |square: Square| {
        let Frame { side, remarks, body, .. } = &square.table.frame;
        let whole = body.len() == square.size() && square.entries().all(|(.., cell)| !cell.is_text());
        let headed = remarks.iter().all(|&column| parse(square.table.frame.heading(column)).is_none());
        whole && stack.map_or(remarks.len() <= 1 && headed, |at| *side == Some(at) && remarks.is_empty())
    };
    if stack.is_none() && (parts.len() == 1 || gapped) || Square::of(&whole).is_ok_and(is_one) {
        return vec![whole];
    }
    let table = |(index, Part { title, line, rows }): (usize, Part<'a>)| {
        let name = name_part(&whole.name, &title, index);
        let form = long::detect_form(&rows, &name)
            .filter(|form| matches!(form, Form::List(_)) && stack.is_none())
            .unwrap_or_default();
        Table { location: whole.at(line), subject: name.clone(), name, rows, stack, form, ..Table::default() }
    };
    parts.into_iter().enumerate().map(table).collect()
}
