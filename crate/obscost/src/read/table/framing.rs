//! Finds a table's header, its labels and its numbers among titles, captions and remarks.

use super::axes::Axes;
use super::frame::{Frame, count_cells, is_data, is_decimal, is_label, is_units, refuse_rows};
use super::layout::Table;
use super::words::{ASIDES, Title, has_money, is_total, read_heading, role_of, says};
use crate::error::Result;
use crate::read::fit::is_about;
use crate::read::names::{Names, are_indices};
use crate::read::role::ColumnRole;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};
use std::collections::HashSet;

/// The index of the first row of data. A title with a number in it, such as `Year,2024`, shows by the header
/// that follows it.
fn find_first_data_row(rows: &[Row]) -> Option<usize> {
    let first = (0..rows.len()).find(|&index| is_data(rows, index))?;
    let early = (first..rows.len() - 1).take(4);
    let header =
        early.take_while(|&at| count_cells(&rows[at]).0 < 2 && is_label(rows[at].head())).find(|&at| {
            let row = &rows[at];
            let headed = first > 0 && rows[first - 1].width() + row.margin() >= row.width();
            let repeats = row.texts().any(|text| text == rows[first].head().text);
            matches!(count_cells(row), (0, 2..)) && !headed && !repeats && is_data(rows, at + 1)
        });
    Some(header.map_or(first, |at| at + 1))
}

/// Whether numbers can be labels: no two the same, and all whole, unless they are among the `known` names.
fn can_label<'a>(mut cells: impl Iterator<Item = Option<Cell<'a>>>, known: &Names) -> bool {
    let mut seen = HashSet::new();
    let can = |cell: Cell| cell.is_number() && (!is_decimal(cell) || known.find(cell.text).is_some());
    cells.all(|cell| cell.is_some_and(|cell| can(cell) && seen.insert(cell.text)))
}

/// The names, such as `0%` and `50%`, that stand both above and before rows of chances.
fn find_mirrored(body: &[Row]) -> Option<Names> {
    let (top, rows) = body.split_first().filter(|(top, rows)| top.len() >= rows.len() && rows.len() > 1)?;
    let labels = rows.iter().map(|row| row.head().text);
    let sum: f64 = rows[0].cells().skip(1).map(|cell| cell.value).sum();
    let mirrored = top.texts().skip(top.len() - rows.len()).eq(labels.clone());
    (mirrored && top.width() == top.margin() + top.len() && (is_about(sum, 1.0) || is_about(sum, 100.0)))
        .then(|| Names::of(labels))
}

impl<'a> Frame<'a> {
    /// All of a table, under its first row of several words if that comes early.
    pub fn whole(table: &Table<'a>) -> Self {
        let top = table.rows.iter().take(8).position(|row| row.len() > 1 && row.cells().all(is_label));
        let body = table.rows[top.map_or(0, |top| top + 1)..].to_vec();
        let margin = table.rows.iter().map(Row::margin).min().unwrap_or(0);
        let values = (margin..table.rows.iter().map(Row::width).max().unwrap_or(0)).collect();
        Self { header: top.map(|top| table.rows[top]), body, values, ..Self::default() }
    }

    /// Parts the body from the rows around it, and returns the one just above. A state's row belongs to the body even
    /// if it has no numbers.
    fn find_body(&mut self, table: &Table<'a>, axes: &Axes) -> Result<Option<Row<'a>>> {
        let mut rows: Vec<Row>;
        (self.skipped, rows) = table.rows.iter().partition(|row| row.is_comment());
        if let Some(row) = rows.get(MOST_COLUMNS) {
            return Err(refuse_rows(&row.location()));
        }
        // The rows of a stack have been found already.
        let first = table.stack.map(|_| 1).or_else(|| find_first_data_row(&rows));
        let first = first
            .map(|first| first + usize::from(table.stack.is_some() && rows.get(1).is_some_and(is_units)));
        let Some(mut first) = first.filter(|&first| first < rows.len()) else {
            return Err(table.refuse_layout("No row of numbers was found."));
        };
        if let [.., header, units] = &rows[..first]
            && header.len() > 1
            && header.width() >= units.width()
            && is_units(units)
            && !units.texts().any(|text| axes.has(text) || text == rows[first].head().text)
        {
            first -= 1;
            self.units = Some(rows.remove(first));
        }
        let top = rows[..first].iter().rfind(|row| row.len() > 1);
        let headings = Names::of(top.into_iter().flat_map(Row::texts));
        let is_name =
            |cell: Cell| !cell.is_number() && (axes.states.has(cell.text) || headings.has(cell.text));
        let is_state = |row: &Row| row.cells().take(2).any(is_name);
        // Under a header, so does the row of a known name with words in place of its numbers.
        let slipped = |row: &Row, above: &Row| {
            let is_heading = |text| axes.has(text) || has_money(text);
            let headed = above.width() >= row.width().max(2) && above.texts().any(is_heading) && row.gap == 0;
            headed && axes.has(row.head().text) && !row.texts().skip(1).any(is_heading)
        };
        while first > 1
            && (rows[first - 1].len() == 1 && is_state(&rows[first - 1])
                || slipped(&rows[first - 1], &rows[first - 2]))
        {
            first -= 1;
        }
        let belongs = |row: &Row| {
            let (numbers, texts) = count_cells(row);
            let lined_up = row.cells().any(|cell| cell.is_number() && rows[first].has_number(cell.column));
            let aligned = !table.is_spaced() && lined_up && row.width() >= rows[first].width();
            numbers > 0 && (texts <= numbers + 1 || aligned) && !(first > 0 && is_total(row.head().text))
                || is_state(row)
        };
        let end = (first + 1..rows.len()).rfind(|&index| belongs(&rows[index])).unwrap_or(first) + 1;
        self.skipped.extend(rows.drain(end..));
        self.body = rows.split_off(first);
        // pandas names the labels on a line of their own.
        let is_caption = |row: &mut Row| row.len() == 1 && role_of(row.head().text) == Some(ColumnRole::From);
        let caption = if rows.len() > 1 { rows.pop_if(is_caption) } else { None };
        let above = rows.pop();
        self.skipped.splice(0..0, rows.into_iter().chain(caption));
        Ok(above)
    }

    /// Whether `row`, just above `count` columns of numbers that begin at `margin`, is their header and not a title.
    fn is_header(&self, row: &Row, margin: usize, count: usize, is_name: impl Fn(&str) -> bool) -> bool {
        let spaced = row.sheet.is_spaced();
        let labelled = self.side.is_some();
        let apart = spaced && self.body[0].gap > 0 && self.body[self.body.len() - 1].gap == 0;
        let names = row.texts().take(6).any(is_name) && (row.len() > 1 || count <= 1 + usize::from(labelled));
        let prose = spaced && (row.len() > count + 1 || labelled && !row.texts().any(has_money));
        let narrow = self.body[0].written <= 1 + self.side.map_or(margin, |side| side + 1);
        let covers =
            row.len() >= count && (row.len() > 1 || narrow || row.written > 2 || has_money(row.head().text));
        // The first column may be labels that are numbers, with no heading of their own.
        let indexed =
            || !labelled && can_label(self.body.iter().map(|row| row.cell(margin)), &Names::default());
        let short = row.len() + 1 == count && (count > 2 || row.margin() > margin) && indexed();
        row.width() > margin && !apart && (names || !prose && (covers || short))
    }

    /// Sorts the columns, and takes the row `above` for the header unless it is a title.
    fn find_columns(&mut self, table: &Table<'a>, above: Option<Row<'a>>, axes: &Axes) {
        let [values, words] = self.count_by_column();
        let mut numeric = vec![false; values.len()];
        self.body.iter().flat_map(Row::cells).for_each(|cell| numeric[cell.column] |= !is_label(cell));
        let filled = |column: usize| values[column] + words[column] > 0;
        let used = Vec::from_iter((0..MOST_COLUMNS).filter(|&at| filled(at) && Some(at) != table.stack));
        let margin = *used.first().unwrap_or(&0);
        let leading = *used.iter().find(|&&at| numeric[at] && words[at] == 0).unwrap_or(&MOST_COLUMNS);
        let wordy = |column: usize| !numeric[column] && words[column] > 0;
        let texts = |column| Names::of(self.body.iter().filter_map(|row| Some(row.cell(column)?.text)));

        // The labels are the column of words with the most that are known. One word for all the rows is a caption.
        let headings = Names::of(above.iter().flat_map(Row::texts));
        let rank = |&column: &usize| {
            let texts = texts(column);
            let hits = texts.iter().filter(|text| axes.has(text) || headings.has(text)).count();
            let once = texts.len() == 1 && self.body.len() > 1 && hits == 0;
            let caption = once && wordy(column) && above.is_some() && !table.is_spaced();
            let can = if column < leading { !caption } else { hits == self.body.len() };
            (can && (words[column] > 0 || hits > 0)).then_some((hits, std::cmp::Reverse(column)))
        };
        let candidates =
            used.iter().filter(|&&at| wordy(at) || at == margin && (words[at] > 0 || !numeric[at]));
        self.side = candidates.take(8).filter_map(rank).max().map(|(_, column)| column.0);

        let labels = self.side.map(texts).unwrap_or_default();
        let is_name = |text: &str| labels.has(text) || axes.has(text);
        let count = used.iter().filter(|&&at| Some(at) != self.side && numeric[at]).count();
        self.header = above.filter(|row| self.is_header(row, margin, count, is_name));
        self.skipped.extend(above.filter(|_| self.header.is_none()));
        self.align(&labels);
        let first = self.header.map_or(margin, |header| header.margin().min(margin));
        let width = self
            .header
            .map_or(0, |header| header.width() + self.shift)
            .max(used.last().map_or(0, |last| last + 1));
        for column in (first..width).filter(|&at| Some(at) != self.side && Some(at) != table.stack) {
            let heading = self.heading(column);
            let before = column < self.side.unwrap_or(leading);
            let framed = before || self.header.is_some();
            let remark = wordy(column) && framed && Title::of(heading, &[]).role.is_none();
            let index = before && self.side.is_some() && (heading.is_empty() || says(heading, ASIDES));
            if filled(column) || !heading.is_empty() || !framed {
                let aside = (remark || index) && !is_name(heading);
                if aside { &mut self.remarks } else { &mut self.values }.push(column);
            }
        }
    }

    /// Shifts a header that begins above the labels, but has no cell for them.
    fn align(&mut self, labels: &Names) {
        let Some(header) = self.header.filter(|header| Some(header.margin()) == self.side) else { return };
        let corner = header.head().text;
        let longer = |row: &Row| row.width() == header.width() + 1 && row.has_number(header.width());
        let named = labels.has(corner);
        let keyed = read_heading(corner).is_some_and(|(role, usual)| usual && role.is_key());
        let shows = |row: &Row| longer(row) && (named || !keyed) || named && row.written > header.written;
        self.shift = self.body.iter().any(shows).into();
    }

    /// The frame with its first column of numbers for labels, if they can be.
    fn with_numeric_side(&self, known: &Names) -> Option<Self> {
        let (&side, values) = self.values.split_first().filter(|_| self.side.is_none())?;
        let mut frame = Self { side: Some(side), values: values.into(), numeric_side: true, ..self.clone() };
        frame.align(&Names::of(&frame.labels()?));
        (!values.is_empty() && can_label(self.body.iter().map(|row| row.cell(side)), known)).then_some(frame)
    }

    /// The frame with its first row of numbers for a header, if they can be.
    fn with_numeric_header(&self, known: &Names) -> Option<Self> {
        let (&top, body) = self.body.split_first().filter(|(_, body)| !body.is_empty())?;
        let mut frame =
            Self { header: Some(top), shift: 0, body: body.into(), numeric_header: true, ..self.clone() };
        frame.skipped.extend(self.header);
        // A corner of text made a column of numbers look like one of words.
        if let Some(side) = frame.side.take_if(|&mut side| body.iter().all(|row| row.has_number(side))) {
            frame.values.insert(0, side);
        }
        frame.align(&Names::of(&frame.labels().unwrap_or_default()));
        let labels =
            top.cells().skip(usize::from(top.head().column <= frame.side.unwrap_or(*frame.values.first()?)));
        (can_label(labels.map(Some), known) && (!is_decimal(top.head()) || known.has(top.head().text)))
            .then_some(frame)
    }
}

/// The ways to frame a table. The first takes no number for a label.
pub fn find_frames<'a>(table: &Table<'a>, axes: &Axes) -> Result<Vec<Frame<'a>>> {
    let mut rows = Frame::default();
    let above = rows.find_body(table, axes)?;
    let under = |header: Option<Row<'a>>| {
        let mut frame = rows.clone();
        frame.skipped.extend(above.filter(|_| header.is_none()));
        frame.find_columns(table, header, axes);
        frame
    };
    let plain = under(above);
    let mirrored = find_mirrored(&plain.body);
    let known = mirrored.as_ref().unwrap_or(&axes.states);
    let side = plain.labels().unwrap_or_default();
    let is_name = |text: &&str| axes.has(text) || side.iter().skip(1).any(|label| label == text);
    let named = plain.headings().is_some_and(|top| are_indices(&top) || top.iter().any(is_name));
    let headed = if named || table.stack.is_some() {
        // Where the words above name the columns, numbers do not.
        None
    } else if table.is_spaced() && above.is_some_and(|row| row.len() > 1) {
        // Between spaces, a title of several words looks like a header.
        under(None).with_numeric_header(known)
    } else {
        plain.with_numeric_header(known)
    };
    let both = headed.as_ref().and_then(|frame| frame.with_numeric_side(known));
    let indexed = plain.with_numeric_side(known);
    Ok([Some(plain), indexed, headed, both].into_iter().flatten().collect())
}
