//! Lays out a square table of one action's moves, with or without labels.

use super::axes::Axes;
use super::frame::Frame;
use super::framing::find_frames;
use super::key::{ANY, FROM, TO, key};
use super::layout::Table;
use super::long;
use super::words::{AGES, ASIDES, has_money, is_mean_time, is_total, role_of, says};
use crate::error::Result;
use crate::read::fit::{BELOW_ZERO, SLACK, is_about, sum};
use crate::read::names::{Names, are_indices, strip_direction};
use crate::read::number::parse;
use crate::read::role::ColumnRole::{self, From, MeanTime, Probability, Rate, To, Visible};
use crate::read::role::TableLayout;
use crate::read::sheet::{Cell, MOST_COLUMNS, Row};

/// A table as a matrix, with keys that are indices into its own states.
#[derive(Clone)]
pub struct Square<'a> {
    pub table: Table<'a>,
    pub axes: Axes,
}

/// How far the cells of a row in some columns are from the nearest sum that a matrix may have, which `rest` reaches.
fn measure_gap(row: &Row, columns: &[usize]) -> f64 {
    let cells = row.cells().filter(|cell| !cell.is_text() && columns.binary_search(&cell.column).is_ok());
    let sum: f64 = cells.clone().map(|cell| cell.value).sum();
    let size = cells.fold(f64::MIN_POSITIVE, |size, cell| cell.value.abs().max(size));
    if sum.is_nan() { 0.0 } else { (sum - 1.0).abs().min((sum / 100.0 - 1.0).abs()).min(sum.abs() / size) }
}

fn is_balanced(body: &[Row], columns: &[usize]) -> bool {
    body.iter().all(|row| measure_gap(row, columns) <= SLACK)
}

/// Whether each of `labels` is another of `all`.
fn is_within(labels: &[&str], all: &[&str]) -> bool {
    Names::of(all).order(labels).is_ok()
}

/// The labels of the rows and of the columns, without a `From` or a `To` that they all have. Those that merely count
/// are none, beside others that they do not match.
fn read_labels<'a>(frame: &Frame<'a>) -> [Option<Vec<&'a str>>; 2] {
    let both = [frame.labels(), frame.headings()];
    let [Some(side), Some(top)] = &both else { return both };
    let strip = |all: &Vec<&'a str>| {
        all.iter()
            .map(|label| strip_direction(label).filter(|_| !top.contains(&side[0])))
            .collect::<Option<_>>()
            .unwrap_or(all.clone())
    };
    let [side, top] = [side, top].map(strip);
    // R puts an X before a heading that begins with a digit.
    let unmarked = top.iter().map(|label| label.strip_prefix('X')).collect::<Option<Vec<_>>>();
    let top = unmarked
        .filter(|bare| !are_indices(&top) && !is_within(&top, &side) && is_within(bare, &side))
        .unwrap_or(top);
    let apart = !is_within(&side, &top) && !is_within(&top, &side) && side.len() == top.len();
    let disjoint = || top.iter().all(|label| !side.contains(label));
    let top_counts = apart && are_indices(&top) && (are_indices(&side) || disjoint());
    let side_counts = apart && !top_counts && are_indices(&side) && disjoint();
    [(!side_counts).then_some(side), (!top_counts).then_some(top)]
}

/// Moves out of the matrix the columns that have no row, and are plainly no states. Without a header, nothing shows an
/// empty column at either end but the cells that were written.
fn trim(frame: &mut Frame, table: &Table) {
    frame.set_aside(|frame, column| {
        table.chosen_for_column(frame, column).is_some_and(|role| !role.is_move())
    });
    let size = frame.body.len();
    if let Some(&last) = frame.values.last().filter(|_| frame.header.is_none()) {
        let first = if frame.side.is_none() && last < size { 0 } else { frame.values[0] };
        let written = frame.body.iter().map(|row| row.written).max().unwrap_or(0);
        frame.values = (first..written.min(first + size).min(MOST_COLUMNS).max(last + 1)).collect();
    }
    let Some((side, top)) = frame.labels().zip(frame.headings()) else { return };
    let states = Names::of(side.iter().flat_map(|&label| [label, strip_direction(label).unwrap_or(label)]));
    let inside =
        Vec::from_iter(frame.values.iter().copied().filter(|&column| states.has(frame.heading(column))));
    if inside.is_empty() || are_indices(&top) && inside.len() < size {
        return;
    }
    let balanced = (1..=16).contains(&(top.len() - inside.len())) && is_balanced(&frame.body, &inside);
    frame.set_aside(|frame, column| {
        let Err(at) = inside.binary_search(&column) else { return false };
        let heading = frame.heading(column);
        let wider = [&inside[..at], &[column], &inside[at..]].concat();
        let spoils =
            || frame.body.iter().any(|row| measure_gap(row, &wider) > measure_gap(row, &inside) + SLACK);
        let plain = has_money(heading) || is_total(heading) || role_of(heading) == Some(Visible);
        plain || balanced && (says(heading, ASIDES) || spoils())
    });
}

/// Leaves out the totals of a table that is no matrix as it stands, and a row that the caller has said is no state's.
fn trim_margins(frame: &mut Frame, table: &Table) {
    if let Some(side) = frame.side.filter(|_| frame.body.len() > frame.values.len()) {
        let first = frame.body[0];
        frame.body.retain(|row| !table.report.chose("skip-row", row.text(side)));
        frame.body.extend(frame.body.is_empty().then_some(first));
    }
    let (rows, columns) = (frame.body.len(), frame.values.len());
    let row = frame.has_total_row();
    let column = !is_balanced(&frame.body, &frame.values) && frame.has_total_column();
    // A state has both a row and a column, so it is a total only if both are sums.
    let [row, column] = match read_labels(frame) {
        [Some(side), Some(top)] if row || column => {
            let both = row && column;
            [
                both || row && !is_within(&side[rows - 1..], &top),
                both || column && !is_within(&top[columns - 1..], &side),
            ]
        }
        _ => [
            row && rows == columns + 1 - usize::from(column),
            column && columns == rows + 1 - usize::from(row),
        ],
    };
    frame.drop_totals(row, column);
}

/// Whether a table with more rows than columns is a matrix with no column for a state that is never entered.
fn lacks_columns(frame: &Frame, side: &[&str], top: &[&str]) -> bool {
    let is_counts = |row: &Row| {
        row.gap == 0
            && row.len() > 1
            && row.cells().all(|cell| cell.is_text() || cell.value >= 0.0 && cell.value.fract() == 0.0)
    };
    (2..side.len()).contains(&top.len())
        && is_within(top, side)
        && Names::of(side).len() == side.len()
        && !side.iter().any(|label| has_money(label) || label.is_empty())
        && (is_balanced(&frame.body, &frame.values)
            || !frame.numeric_side && frame.body.iter().all(is_counts))
}

/// Whether the numbers that a frame takes for labels can be those of a matrix.
fn can_be_matrix(frame: &Frame, balanced: bool) -> bool {
    let square = frame.body.len() == frame.values.len();
    let corner = frame.corner();
    match (frame.labels(), frame.headings(), frame.header) {
        (_, Some(top), _) if top.contains(&"") => false,
        (Some(side), Some(top), _) if is_within(&side, &top) => match parse(corner) {
            None => !corner.is_empty() || frame.shift == 0 || side.len() > 1,
            Some(_) => square && side.len() > 1,
        },
        (Some(side), Some(top), _) if lacks_columns(frame, &side, &top) => parse(corner).is_none(),
        (Some(_), Some(_), _) if !frame.numeric_header => square,
        (Some(_), Some(top), _) => {
            square
                && !frame.numeric_side
                && are_indices(&top)
                && (corner.is_empty() || role_of(corner).is_some())
        }
        (None, Some(top), Some(header)) => {
            square
                && header.head().is_number()
                && (are_indices(&top) && top.len() > 1 || measure_gap(&header, &frame.values) > SLACK)
        }
        _ => square && !balanced,
    }
}

impl<'a> Square<'a> {
    /// Numbers are taken for labels if they can be, unless the table is a matrix without that.
    pub fn of(table: &Table<'a>) -> Result<Self> {
        let mut frames = find_frames(table, &Axes::default())?;
        for frame in &mut frames {
            trim(frame, table);
            trim_margins(frame, table);
        }
        let Frame { body, values, totals, .. } = &frames[0];
        let balanced = is_balanced(body, values);
        let plain = (balanced || !totals.is_empty()) && body.len() == values.len();
        // A corner of words settles it. An empty one could be a 0, but not in a row of rates that sums to 1.
        let blank = values.first() < Some(&body[0].margin());
        let rates = body.iter().flat_map(Row::cells).any(|cell| cell.value < 0.0);
        let wins = |frame: &Frame| {
            !plain
                || body[0].head().is_text() && frame.numeric_side
                || blank && (rates || frame.side.is_none())
        };
        let best =
            (1..frames.len()).rfind(|&index| can_be_matrix(&frames[index], balanced) && wins(&frames[index]));
        let mut table = table.clone();
        table.set_frame(Some(TableLayout::Matrix), frames.swap_remove(best.unwrap_or(0)));
        let Frame { header, body, values, .. } = &table.frame;
        let rows = body.len();
        let size = values.len();
        let top_line = header.unwrap_or(body[0]).location();
        body[0].location().check_shape(rows.max(size), 1)?;
        let [side, top] = read_labels(&table.frame);
        let both = side.as_ref().zip(top.as_ref());
        let unentered = both.is_some_and(|(side, top)| lacks_columns(&table.frame, side, top));
        let aged = header.iter().flat_map(|row| row.cells().take(3)).find(|cell| says(cell.text, AGES));
        if let Some(cell) =
            aged.filter(|_| side.as_ref().is_some_and(|side| 2 * Names::of(side).len() <= rows))
        {
            return Err(long::refuse_time_dependence(&top_line, cell.text));
        } else if rows != size && !unentered && !both.is_some_and(|(side, top)| is_within(side, top)) {
            let lines = format!("from line {} to line {}", body[0].line, body[rows - 1].line);
            let labels = if side.is_some() { ", not counting the labels" } else { "" };
            return Err(table.refuse_layout(&format!("The numbers {lines} are {rows} by {size}{labels}.")));
        }
        let names = side
            .filter(|_| rows >= size)
            .or(top)
            .map(|all| Names::of(all.iter().filter(|label| !label.is_empty())));
        let unnamed = names.is_none();
        let axes =
            Axes { states: names.unwrap_or_else(|| Names::numbered(size)), unnamed, ..Axes::default() };
        table.place_matrix(&axes, ANY, Probability)?;
        Ok(Self { table, axes })
    }

    pub fn size(&self) -> usize {
        self.axes.states.len()
    }

    /// The cells that are not empty, each with its states.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, Cell<'a>)> {
        let Table { columns, records, .. } = &self.table;
        records.iter().flat_map(move |(row, key)| {
            row.cells().filter_map(move |cell| {
                let column =
                    &columns[columns.binary_search_by_key(&cell.column, |column| column.index).ok()?];
                column.across.then_some((key[FROM], column.key[TO], cell))
            })
        })
    }

    /// The number of rows, or of columns, that would do as probabilities, perhaps in `percent`, or as rates.
    pub fn count_balanced(&self, columns: bool, percent: bool) -> usize {
        let mut sums = vec![0.0; self.size()];
        let mut diagonal = sums.clone();
        for (x, y, cell) in self.entries().filter(|(.., cell)| !cell.is_text()) {
            let line = if columns { y } else { x };
            sums[line] += if x != y && cell.value < -BELOW_ZERO { f64::INFINITY } else { cell.value };
            diagonal[line] += if x == y { cell.value } else { 0.0 };
        }
        let is_rates = |x: usize| diagonal[x] < 0.0 && sums[x].abs() <= -SLACK * diagonal[x];
        let rates = !columns && (0..self.size()).any(is_rates);
        let is_whole =
            |sum: f64| is_about(sum, 1.0) || percent && is_about(sum, 100.0) || sum.is_nan() && !columns;
        let fits = |&x: &usize| {
            is_rates(x) || is_whole(sums[x]) && diagonal[x].min(0.0) >= -BELOW_ZERO || rates && sums[x] == 0.0
        };
        (0..self.size()).filter(fits).count()
    }

    /// Whether it is meant as transitions, right or wrong: half of its rows would do, or all of its columns.
    pub fn is_plausible(&self, percent: bool) -> bool {
        2 * self.count_balanced(false, percent) >= self.size()
            || self.count_balanced(true, percent) == self.size()
    }

    /// What its name, its corner and its diagonal say that its entries are.
    pub fn propose_role(&self) -> ColumnRole {
        let texts = || self.table.frame.captions().chain([self.table.name.as_str()]);
        let diagonal = Vec::from_iter(self.entries().filter(|(x, y, _)| x == y).map(|(.., cell)| cell.value));
        let negative = diagonal.iter().any(|&value| value < -BELOW_ZERO);
        if texts().any(is_mean_time) && diagonal.iter().all(|&value| value == 0.0) && !self.is_plausible(true)
        {
            MeanTime
        } else if negative
            && self.count_balanced(false, false).max(self.count_balanced(true, false)) == self.size()
            || texts().any(|text| says(text, "rate rates")) && sum(&diagonal).is_nan()
        {
            Rate
        } else {
            Probability
        }
    }
}

impl Table<'_> {
    /// Makes it the matrix of action `a`. Rows without labels are in the order of the columns, and the other way round.
    pub fn place_matrix(&mut self, axes: &Axes, a: usize, role: ColumnRole) -> Result<()> {
        let [side, top] = read_labels(&self.frame);
        let place = |down, labels: &Option<Vec<&str>>| axes.place(FROM, self, down, labels.as_deref());
        let rows = if side.is_none() && top.is_some() { place(false, &top) } else { place(true, &side) }?;
        let columns = if top.is_some() { place(false, &top)? } else { rows.clone() };
        self.records = self.frame.body.iter().zip(rows).map(|(&row, x)| (row, [a, x, ANY])).collect();
        for column in &mut self.columns {
            if let Ok(at) = self.frame.values.binary_search(&column.index) {
                column.role = Some(role);
                column.key = key(TO, columns[at]);
                column.across = true;
            } else if self.frame.side == Some(column.index) {
                column.role = Some(From);
            }
        }
        Ok(())
    }

    /// Whether its labels say that a column is the state moved from, and its sums do not say otherwise.
    pub fn goes_by_columns(&self) -> bool {
        let all_say = |labels: Option<Vec<&str>>, word: &str| {
            let says =
                |label: &&str| strip_direction(label).is_some() && label.to_lowercase().starts_with(word);
            labels.is_some_and(|labels| labels.iter().all(says))
        };
        let corner = Vec::from_iter(self.frame.corner().split(['\\', '/']).map(|part| role_of(part.trim())));
        let Frame { body, values, header, skipped, .. } = &self.frame;
        let is_caption = |row: &Row| {
            header.is_some_and(|header| row.line < header.line)
                && row.margin() > body[0].margin()
                && role_of(row.head().text) == Some(From)
        };
        let captioned = corner == [Some(To)] && skipped.iter().any(is_caption);
        let sum = |column: usize| {
            body.iter().filter_map(|row| row.cell(column)).map(|cell| cell.value).sum::<f64>()
        };
        let fits = |&column: &usize| {
            [0.0, 1.0, 100.0].iter().any(|total| (sum(column) - total).abs() <= SLACK * total.max(1.0))
        };
        let has_rest = body.iter().flat_map(Row::cells).any(|cell| !cell.is_text() && cell.value.is_nan());
        (all_say(self.frame.headings(), "from")
            || all_say(self.frame.labels(), "to")
            || captioned
            || corner == [Some(To), Some(From)])
            && (has_rest || !is_balanced(body, values) || values.iter().all(fits))
    }

    /// Says what was assumed of a matrix's labels.
    pub fn note_labels(&self) {
        let Frame { side, header, numeric_side, numeric_header, .. } = self.frame;
        if side.is_none() && header.is_some() && (numeric_header || self.is_spaced()) {
            note!(self.top(), "This row was read as the states' names.");
        } else if numeric_side && header.is_none() {
            note!(self, "The first column was read as the states' names.");
        } else if side.is_some() && header.is_some() && read_labels(&self.frame).contains(&None) {
            note!(
                self.top(),
                "The rows and the columns have different labels, so they were matched by position."
            );
        }
    }
}
