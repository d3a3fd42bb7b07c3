//! Finds a table's header, its labels and its numbers among titles, captions and remarks.

use super::*;
use crate::read::number::is_dash;

/// Which of a table's rows and columns are which.
#[derive(Clone, Default)]
pub struct Frame<'a> {
    pub header: Option<Row<'a>>,
    /// 1 if the header has no cell above the labels, as R writes it.
    pub shift: usize,
    pub body: Vec<Row<'a>>,
    pub skipped: Vec<Row<'a>>,
    /// The column of labels.
    pub side: Option<usize>,
    pub values: Vec<usize>,
    /// The other columns.
    pub remarks: Vec<usize>,
    /// Whether the header, and whether the labels, are numbers that could have been entries.
    pub numeric_header: bool,
    pub numeric_side: bool,
}

/// The numbers of cells with a number or a formula, and with text. Beside text, a dash counts as neither.
fn census(row: &Row) -> (usize, usize) {
    let rest = row.cells().take(32).skip(is_label(row.head()).into());
    let texts = usize::from(is_label(row.head())) + rest.clone().filter(Cell::is_text).count();
    (rest.filter(|cell| !cell.value.is_nan() && (texts == 0 || !is_dash(cell.text))).count(), texts)
}

/// Whether a cell is words, though those may also name a parameter.
pub fn is_label(cell: Cell) -> bool {
    cell.is_text() || !cell.is_number() && !cell.text.contains(['+', '-', '*', '/', '^', '('])
}

pub fn is_decimal(cell: Cell) -> bool {
    cell.is_number() && cell.value.fract() != 0.0
}

/// Whether a row is numbers, perhaps after a label. A row of decimals with a slip in it is too, so that the
/// slip is reported rather than taken for a header.
pub fn is_plain_data(row: &Row) -> bool {
    let (numbers, texts) = census(row);
    let slips = texts - usize::from(is_label(row.head()));
    let headings = || row.cells().all(is_label) && role_of(row.head().text).is_some_and(ColumnRole::is_key);
    let dashes = row.len() > 1 && row.texts().skip(1).take(32).all(is_dash);
    let slipped = slips <= numbers && row.cells().take(32).any(is_decimal) || is_decimal(row.head());
    dashes || numbers > 0 && (slips == 0 || slipped) && !headings()
}

/// Whether row `index` is data. One with more words than a label is, if its numbers line up with a neighbour's and
/// none of its words heads a column of them.
pub fn is_data(rows: &[Row], index: usize) -> bool {
    let row = &rows[index];
    let next = rows.get(index + 1);
    let has_value = |row: &Row, column| row.cell(column).is_some_and(|cell| !cell.value.is_nan());
    let heads = |next: &Row| row.cells().skip(1).any(|cell| cell.is_text() && has_value(next, cell.column));
    let shares = |other: &Row| row.cells().any(|cell| !cell.value.is_nan() && has_value(other, cell.column));
    let is_like = |other: &Row| other.width() == row.width() && census(other).0.min(census(row).0) > 0;
    let mut beside = rows[..index].last().filter(|_| row.gap == 0).into_iter().chain(next);
    let only = || rows.len() == 2 && rows[0].len() > 3 && rows[0].cells().all(is_label) && census(row).0 > 1;
    let mut lined_up = || beside.any(|other| !row.sheet.is_spaced() && shares(other) || is_like(other));
    // A number on its own may be the title of the wider rows under it.
    let whole = row.len() == 1 && row.head().text.parse::<u32>().is_ok() && !row.sheet.printed;
    let titles = |next: &Row| whole && next.len() > 1 && (row.sheet.is_spaced() || !is_plain_data(next));
    !next.is_some_and(titles) && (is_plain_data(row) || (lined_up() || only()) && !next.is_some_and(heads))
}

/// The index of the first row of data. A title with a number in it, such as `Year,2024`, shows by the header
/// that follows it.
fn start(rows: &[Row]) -> Option<usize> {
    let first = (0..rows.len()).find(|&index| is_data(rows, index))?;
    let early = (first..rows.len() - 1).take(4);
    let header = early.take_while(|&at| census(&rows[at]).0 < 2 && is_label(rows[at].head())).find(|&at| {
        let row = &rows[at];
        let headed = first > 0 && rows[first - 1].width() + row.margin() >= row.width();
        let repeats = row.texts().any(|text| text == rows[first].head().text);
        matches!(census(row), (0, 2..)) && !headed && !repeats && is_data(rows, at + 1)
    });
    Some(header.map_or(first, |at| at + 1))
}

/// Whether numbers can be labels: all whole, and no two the same.
fn can_label<'a>(mut cells: impl Iterator<Item = Option<Cell<'a>>>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| cell.is_some_and(|cell| cell.is_number() && !is_decimal(cell) && seen.insert(cell.text)))
}

pub fn too_many_rows(at: &Location) -> Error {
    error!(at, Limit, "The table has too many rows; the limit is {} states.", limits::STATES)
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

    pub fn heading(&self, column: usize) -> &'a str {
        self.header.zip(column.checked_sub(self.shift)).map_or("", |(header, column)| header.text(column))
    }

    /// What stands above the labels.
    pub fn corner(&self) -> &'a str {
        self.side.filter(|_| self.shift == 0).map_or("", |side| self.heading(side))
    }

    pub fn labels(&self) -> Option<Vec<&'a str>> {
        self.side.map(|side| self.body.iter().map(|row| row.text(side)).collect())
    }

    pub fn headings(&self) -> Option<Vec<&'a str>> {
        self.header.map(|_| self.values.iter().map(|&column| self.heading(column)).collect())
    }

    /// For each column of the body, the number of its cells with a number or a formula, and with text.
    pub fn census(&self) -> [Vec<usize>; 2] {
        let mut counts = [0, 1].map(|_| vec![0; MOST_COLUMNS + 1]);
        for cell in self.body.iter().flat_map(Row::cells) {
            counts[usize::from(cell.is_text())][cell.column] += 1;
        }
        counts
    }

    /// Makes remarks of the columns of values that pass a test.
    pub fn set_aside(&mut self, test: impl Fn(&Self, usize) -> bool) {
        let (aside, values): (Vec<_>, _) = self.values.iter().partition(|&&column| test(self, column));
        self.values = values;
        self.remarks.extend(aside);
    }

    /// The short texts around the numbers, which may say what those are.
    pub fn captions(&self) -> impl Iterator<Item = &'a str> {
        let above = self.skipped.iter().filter(|row| row.line < self.body[0].line).rev().take(3);
        let texts = above.flat_map(Row::texts).chain([self.corner()]);
        texts.filter(|text| text.split(' ').count() <= 6).take(16)
    }

    /// Parts the body from the rows around it, and returns the one just above. A state's row belongs to the body even
    /// if it has no numbers.
    fn find_body(&mut self, table: &Table<'a>, axes: &Axes) -> Result<Option<Row<'a>>> {
        let mut rows: Vec<Row>;
        (self.skipped, rows) = table.rows.iter().partition(|row| row.is_comment());
        if let Some(row) = rows.get(MOST_COLUMNS) {
            return Err(too_many_rows(&row.location()));
        }
        // The rows of a stack have been found already.
        let first = table.stack.map(|_| 1).or_else(|| start(&rows));
        let Some(mut first) = first.filter(|&first| first < rows.len()) else {
            let at = table.at(rows.last().map_or(0, |row| row.line));
            let long = "a long table has the columns action, from, to and probability";
            refuse!(
                at,
                "No row of numbers was found. A matrix has a row of them for each state, and {long}."
            );
        };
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
            let (numbers, texts) = census(row);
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
        let indexed = || !labelled && can_label(self.body.iter().map(|row| row.cell(margin)));
        let short = row.len() + 1 == count && (count > 2 || row.margin() > margin) && indexed();
        row.width() > margin && !apart && (names || !prose && (covers || short))
    }

    /// Sorts the columns, and takes the row `above` for the header unless it is a title.
    fn find_columns(&mut self, table: &Table<'a>, above: Option<Row<'a>>, axes: &Axes) {
        let [values, words] = self.census();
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
        let keyed = heading(corner).is_some_and(|(role, usual)| usual && role.is_key());
        let shows = |row: &Row| longer(row) && (named || !keyed) || named && row.written > header.written;
        self.shift = self.body.iter().any(shows).into();
    }

    /// The frame with its first column of numbers for labels, if they can be.
    fn with_numeric_side(&self) -> Option<Self> {
        let (&side, values) = self.values.split_first().filter(|_| self.side.is_none())?;
        let mut frame = Self { side: Some(side), values: values.into(), numeric_side: true, ..self.clone() };
        frame.align(&Names::of(&frame.labels()?));
        (!values.is_empty() && can_label(self.body.iter().map(|row| row.cell(side)))).then_some(frame)
    }

    /// The frame with its first row of numbers for a header, if they can be.
    fn with_numeric_header(&self) -> Option<Self> {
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
        (can_label(labels.map(Some)) && !is_decimal(top.head())).then_some(frame)
    }
}

/// The ways to frame a table. The first takes no number for a label.
pub fn frames<'a>(table: &Table<'a>, axes: &Axes) -> Result<Vec<Frame<'a>>> {
    let mut rows = Frame::default();
    let above = rows.find_body(table, axes)?;
    let under = |header: Option<Row<'a>>| {
        let mut frame = rows.clone();
        frame.skipped.extend(above.filter(|_| header.is_none()));
        frame.find_columns(table, header, axes);
        frame
    };
    let plain = under(above);
    let side = plain.labels().unwrap_or_default();
    let is_name = |text: &&str| axes.has(text) || side.iter().skip(1).any(|label| label == text);
    let named = plain.headings().is_some_and(|top| counting(&top) || top.iter().any(is_name));
    let headed = if named || table.stack.is_some() {
        // Where the words above name the columns, numbers do not.
        None
    } else if table.is_spaced() && above.is_some_and(|row| row.len() > 1) {
        // Between spaces, a title of several words looks like a header.
        under(None).with_numeric_header()
    } else {
        plain.with_numeric_header()
    };
    let both = headed.as_ref().and_then(Frame::with_numeric_side);
    let indexed = plain.with_numeric_side();
    Ok([Some(plain), indexed, headed, both].into_iter().flatten().collect())
}
