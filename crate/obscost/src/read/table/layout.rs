//! Tells a square table's labels from its numbers, where labels may be numbers too.

use super::frame::Frame;
use super::split::Row;
use super::words::kind;
use crate::error::Result;
use crate::read::file::{note, refuse};
use crate::read::fit::{SLACK, about};
use crate::read::names::{Names, after_word, alike, counting};
use crate::read::number::{is_text, parse};
use crate::read::report::Report;

/// Where a matrix is in its frame.
pub struct Layout {
    /// The column of the first number.
    pub first: usize,
    /// Whether the column before that holds labels.
    pub labelled: bool,
    pub header: Option<Row>,
    /// The number of states, which is more than that of rows if some have none.
    pub size: usize,
}

/// Whether cells would do as a row of probabilities or of rates.
fn balanced(cells: &[&str]) -> bool {
    let values = cells.iter().filter_map(|cell| parse(cell)).map(|number| number.value);
    let (sum, size) = values.fold((0.0, 0.0), |(sum, size), value| (sum + value, value.abs().max(size)));
    [1.0, 100.0].iter().any(|&total| about(sum, total)) || sum.abs() <= SLACK * size
}

/// Whether the body would do as it stands, with none of its numbers taken for labels.
fn all_balanced(frame: &Frame) -> bool {
    frame.body.iter().all(|row| balanced(&row.cells(0)))
}

/// Whether numbers can be labels: all whole, and no two the same.
fn can_label(cells: &[&str]) -> bool {
    cells.iter().all(|cell| parse(cell).is_some_and(|number| number.value.fract() == 0.0))
        && Names::distinct(cells).is_ok()
}

/// The last `count` cells of a header.
pub fn tail(header: &Row, count: usize) -> Vec<&str> {
    header.cells(header.width().saturating_sub(count))
}

/// Whether every one of the `side` labels is among the `top` ones.
fn among(side: &[&str], top: &[&str]) -> bool {
    let side: Vec<&str> = side.iter().map(|label| after_word(label, "from").unwrap_or(label)).collect();
    let top: Vec<&str> = top.iter().map(|label| after_word(label, "to").unwrap_or(label)).collect();
    Names::distinct(&top).is_ok_and(|names| names.order(&side).is_ok())
}

/// Takes the body's first row as a header of numbers, if the table is square only without it, or if it repeats
/// the first column.
fn numeric_header(frame: &mut Frame) -> Option<Row> {
    let (top, rest) = frame.body.split_first()?;
    let (count, margin) = (rest.len(), frame.margin());
    let (labels, all) = (tail(top, count), top.cells(margin + 1));
    let cornered = top.margin() > margin || is_text(top.cell(margin));
    if count > 0
        && all.len() > count
        && cornered
        && can_label(&all)
        && among(&frame.column(margin)[1..], &all)
    {
        return Some(frame.body.remove(0));
    }
    if count == 0 || labels.len() < count || labels.contains(&"") || top.width() > margin + count + 1 {
        return None;
    }
    let side = &frame.column(margin)[1..];
    let repeats = frame.width() > margin + count
        && Names::distinct(side).is_ok_and(|names| names.order(&labels).is_ok())
        && (is_text(top.cell(margin)) || !all_balanced(frame));
    // A blank corner with the counting numbers, over rows that have names.
    let counts = top.margin() > margin && side.iter().any(|cell| is_text(cell)) && counting(&labels);
    let surplus = top.width() == margin + count
        && frame.width() == margin + count
        && can_label(&labels)
        && (counting(&labels) && count > 1 || !balanced(&labels));
    (repeats || counts || surplus).then(|| frame.body.remove(0))
}

pub fn layout(frame: &mut Frame, report: &mut Report) -> Result<Layout> {
    let source = frame.sheet.source;
    let numeric = numeric_header(frame);
    let counts = numeric.is_some();
    let (count, margin, width) = (frame.body.len(), frame.margin(), frame.width());
    source.check_shape(frame.body[0].line, count, 1)?;
    let side = frame.column(margin);
    let named = side.iter().any(|cell| is_text(cell));

    // A row of words is the header if it has a cell for each column, or names a state.
    let names_a_row = |cell: &&str| named && side.iter().any(|label| alike(label, cell));
    let is_header = |row: &Row| {
        let cells = row.cells(row.margin());
        let prose = frame.sheet.delimiter == b' ' && (named || cells.len() > count + 1);
        cells.len() >= count && !prose || cells.len() > 1 && cells.iter().take(4).any(names_a_row)
    };
    let (header, title) = match frame.above.clone() {
        Some(row)
            if numeric.is_none()
                && (is_header(&row) || count == 1 && names_a_row(&row.cell(row.margin()))) =>
        {
            (Some(row), None)
        }
        title => (numeric, title),
    };
    let headed = header.as_ref().map_or(0, Row::width);
    let labelled = named
        || match &header {
            // A name over every column of whole rows leaves none for labels, however few the rows.
            Some(header)
                if header.margin() == margin
                    && !counts
                    && count == 1
                    && kind(header.cell(margin)).is_none_or(|_| header.cell(margin).len() < 2)
                    && all_balanced(frame) =>
            {
                false
            }
            Some(header) => width.max(headed) > margin.min(header.margin()) + count,
            None => width == margin + count + 1 && can_label(&side) && !all_balanced(frame),
        };
    let first = match &header {
        _ if labelled => margin + 1,
        Some(header) => header.margin(),
        None if width <= count => 0,
        None => margin,
    };
    let columns = match &header {
        Some(header) if header.margin() > margin => header.width() - header.margin(),
        Some(header) if labelled && header.width() - header.margin() == count && width <= first + count => {
            count
        }
        Some(header) => header.width().saturating_sub(first),
        None => {
            frame.body.iter().fold(0, |most, row| row.written.max(most)).min(width.max(first + count)) - first
        }
    };
    let wide = columns.max(width.saturating_sub(first));
    let short = labelled
        && wide > count
        && header.as_ref().is_some_and(|row| row.width() >= wide && among(&side, &tail(row, wide)));
    let size = if short { wide } else { count };
    source.check_shape(frame.body[0].line, size, 1)?;
    if columns != count && !short {
        let labels = if labelled { ", not counting the labels" } else { "" };
        refuse!(
            source,
            header.as_ref().unwrap_or(&frame.body[0]).line,
            "A matrix has a row and a column for each state, but the numbers from line {} to line {} are \
             {count} by {columns}{labels}. A long table needs the columns action, from, to and probability.",
            frame.body[0].line,
            frame.body[count - 1].line
        );
    }
    match &header {
        Some(row) if !labelled && (frame.sheet.delimiter == b' ' || !is_text(row.cell(first))) => {
            note!(report, source, row.line, "This row was read as the states' names.");
        }
        None if labelled && !named => {
            note!(report, source, 0, "The first column was read as the states' names.")
        }
        _ => {}
    }
    title.iter().for_each(|row| frame.skipped.add(row));
    Ok(Layout { first, labelled, header, size })
}
