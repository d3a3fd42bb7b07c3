//! A square table for each action, with or without labels.

use super::axis::Axis;
use super::frame::Frame;
use super::layout::{Layout, layout, tail};
use super::sheet::Table;
use super::split::Row;
use crate::error::Result;
use crate::model::tables::Rule;
use crate::read::file::{error, note, refuse};
use crate::read::fit::{SLACK, about, column, sum};
use crate::read::names::{Names, after_word, alike, counting, quoted};
use crate::read::number::padding;
use crate::read::raw::{Origin, RawModel, zeros};
use crate::read::report::{Report, Role};
use crate::read::source::Source;

/// One table's matrix, with its columns in the order of its rows.
pub struct Square {
    pub names: Option<Names>,
    /// Whether its columns have names, and not mere numbers.
    pub headed: bool,
    pub entries: Vec<Vec<f64>>,
    /// The line and the padding of each state's row, which are 0 if it has none.
    rows: Vec<(usize, u8)>,
}

/// Whether row `x` would do as one of probabilities, perhaps in percent, or of rates.
fn is_balanced(row: &[f64], x: usize, percent: bool) -> bool {
    match row[x] < 0.0 {
        true => Rule::Rates.gap(row) <= SLACK && Rule::Rates.wrong_entry(row, x).is_none(),
        false => (about(sum(row), 1.0) || percent && about(sum(row), 100.0)) && row.iter().all(|&p| p >= 0.0),
    }
}

impl Square {
    /// Whether every state has a row.
    pub fn is_whole(&self) -> bool {
        self.rows.iter().all(|row| row.0 > 0)
    }

    /// The number of rows that would do as transitions.
    pub fn balanced(&self, percent: bool) -> usize {
        let rates = has_rates(&self.entries);
        self.entries
            .iter()
            .enumerate()
            .filter(|(x, row)| is_balanced(row, *x, percent) || rates && row.iter().all(|&rate| rate == 0.0))
            .count()
    }

    pub fn has_balanced_columns(&self, percent: bool) -> bool {
        (0..self.entries.len()).all(|y| is_balanced(&column(&self.entries, y), y, percent))
    }

    /// Whether it is meant as transitions, right or wrong: half of its rows would do, or all of its columns.
    pub fn is_plausible(&self, percent: bool) -> bool {
        2 * self.balanced(percent) >= self.entries.len() || self.has_balanced_columns(percent)
    }
}

/// The states that `labels` name. `line` gives the line of each.
fn names(source: &Source, labels: &[&str], line: &dyn Fn(usize) -> usize) -> Result<Names> {
    if let Some(blank) = labels.iter().position(|label| label.is_empty()) {
        refuse!(
            source,
            line(blank),
            Name,
            "State {} of {} has no label, while others do.",
            blank + 1,
            labels.len()
        );
    }
    Names::distinct(labels).map_err(|twice| {
        error!(source, line(twice), Name, "The label {} comes twice.", quoted(labels[twice]))
    })
}

/// Moves entry `i` to `order[i]`, in a list of `size`.
fn arrange<T: Default + Clone>(items: &mut Vec<T>, order: &[usize], size: usize) {
    let old = std::mem::replace(items, vec![T::default(); size]);
    for (item, &index) in old.into_iter().zip(order) {
        items[index] = item;
    }
}

/// The labels without `word`, if they all begin with it.
fn all_after<'a>(labels: &[&'a str], word: &str) -> Option<Vec<&'a str>> {
    labels.iter().map(|label| after_word(label, word)).collect()
}

pub fn square(table: &Table, report: &mut Report) -> Result<Square> {
    let source = table.sheet.source;
    let in_header = |label: &str, before: &[Row]| {
        before.iter().any(|row| row.width() > 1 && row.cells(0).iter().any(|cell| alike(cell, label)))
    };
    let mut frame = Frame::new(table, &in_header, report)?;
    let Layout { first, labelled, header, size } = layout(&mut frame, report)?;
    let decimals =
        |row: &Row| (first..row.width()).map(|column| padding(row.cell(column))).max().unwrap_or(0);
    let mut rows: Vec<_> = frame.body.iter().map(|row| (row.line, decimals(row))).collect();
    let mut entries = frame.numbers(first, size, report)?;
    let mut side = if labelled { frame.column(first - 1) } else { Vec::new() };
    let mut top = header.as_ref().map_or(Vec::new(), |header| tail(header, size));
    if labelled && !top.is_empty() && !top.contains(&side[0]) {
        (side, top) = (all_after(&side, "from").unwrap_or(side), all_after(&top, "to").unwrap_or(top));
    }
    let down = if labelled { Some(names(source, &side, &|x| rows[x].0)?) } else { None };
    let Some(header) = &header else { return Ok(Square { names: down, headed: false, entries, rows }) };
    let (across, headed) = (names(source, &top, &|_| header.line)?, !counting(&top));
    let unknown = |column: usize, down: &Names| {
        error!(
            source,
            header.line,
            Name,
            "The column {} has no row of its own. The rows are {}.",
            quoted(top[column]),
            down.sample()
        )
    };
    if across.len() != size {
        refuse!(source, header.line, Name, "There are {size} states, but this row names {}.", across.len());
    }
    let Some(down) = down else { return Ok(Square { names: Some(across), headed, entries, rows }) };
    let disjoint = || down.len() == size && top.iter().all(|label| down.find(label).is_none());
    let names = match (down.order(&top), across.order(&side)) {
        (Ok(order), _) => {
            entries.iter_mut().for_each(|row| arrange(row, &order, size));
            down
        }
        // Some state has no row.
        (_, Ok(order)) => {
            arrange(&mut entries, &order, size);
            arrange(&mut rows, &order, size);
            entries.iter_mut().for_each(|row| row.resize(size, 0.0));
            across
        }
        _ if counting(&top) && (counting(&side) && down.len() == size || disjoint())
            || counting(&side) && disjoint() =>
        {
            note!(
                report,
                source,
                header.line,
                "The rows and the columns have different labels, so they were matched by position."
            );
            if counting(&top) { down } else { across }
        }
        (Err(column), _) => return Err(unknown(column, &down)),
    };
    Ok(Square { names: Some(names), headed, entries, rows })
}

/// Whether a matrix has a row that is plainly one of rates: a negative diagonal that offsets the rest of its row
/// or column.
fn has_rates(matrix: &[Vec<f64>]) -> bool {
    matrix.iter().enumerate().any(|(x, row)| {
        let offsets = |sum: f64| sum.abs() < -0.5 * row[x];
        row[x] < 0.0 && (offsets(row.iter().sum()) || offsets(matrix.iter().map(|row| row[x]).sum()))
    })
}

/// Returns the raw model, without rewards, and whether any table names the states.
pub fn read(
    tables: Vec<(Table, Square)>,
    names: Vec<String>,
    report: &mut Report,
) -> Result<(RawModel, bool)> {
    let lead = tables.iter().find(|(_, square)| square.names.is_some()).unwrap_or(&tables[0]);
    let (lead_name, size, named) = (quoted(&lead.0.name), lead.1.entries.len(), lead.1.names.is_some());
    let states = Axis {
        names: lead.1.names.clone().unwrap_or_else(|| Names::numbered(size)),
        noun: "state",
        named,
        listed: true,
    };
    lead.0.sheet.source.check_shape(0, size, tables.len())?;
    let mut raw = RawModel::zeros(tables[0].0.sheet.source, Vec::new(), names);
    let (mut actions, mut places) = (Names::default(), Vec::new());
    for (a, (table, Square { names, mut entries, mut rows, .. })) in tables.into_iter().enumerate() {
        let source = table.sheet.source;
        if entries.len() != size {
            refuse!(
                source,
                table.line,
                "This matrix has {} states, but {lead_name} has {size}.",
                entries.len()
            );
        }
        let action = &mut raw.shape.actions[a];
        if action.is_empty() {
            *action = a.to_string();
        }
        if actions.add(action) != a {
            refuse!(
                source,
                table.line,
                Name,
                "A matrix's name is its action's, and two are called {}.",
                quoted(action)
            );
        }
        let order = match names {
            Some(names) => {
                let labels: Vec<&str> = names.list.iter().map(String::as_str).collect();
                states.names.order(&labels).map_err(|x| {
                    let (label, known) = (quoted(labels[x]), states.names.sample());
                    error!(
                        source,
                        rows[x].0, Name, "{label} is not among the states of {lead_name}: {known}."
                    )
                })?
            }
            None => states.positions(source, table.line, "rows", report),
        };
        entries.iter_mut().for_each(|row| arrange(row, &order, size));
        arrange(&mut entries, &order, size);
        arrange(&mut rows, &order, size);
        raw.matrices[a] = entries;
        raw.origins[a] = Origin {
            file: source.file.clone(),
            lines: rows.iter().map(|row| row.0).collect(),
            padding: rows.iter().map(|row| row.1).collect(),
            absent: rows.iter().map(|row| row.0 == 0).collect(),
            transposed: false,
        };
        raw.reward_origins[a].lines = vec![0; size];
        places.push((source, table.line));
    }
    (raw.shape.states, raw.rewards) = (states.names.list, zeros(size, places.len()));
    raw.step = raw.matrices.iter().any(|matrix| has_rates(matrix)).then_some(1.0);
    raw.orient(report);
    let (role, what) =
        if raw.step.is_some() { (Role::Rates, "rates") } else { (Role::Transitions, "transitions") };
    for ((source, line), action) in places.into_iter().zip(raw.shape.actions.chunks(1)) {
        source.became(report, line, role, action, format_args!("The {what} of {}.", quoted(&action[0])));
    }
    Ok((raw, named))
}
