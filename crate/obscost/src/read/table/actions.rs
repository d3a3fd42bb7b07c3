//! Gives each matrix its role and its action, which its name stands for.

use super::axes::Axes;
use super::columns::offer_matrix;
use super::key::{FROM, TO};
use super::layout::{Form, Table};
use super::matrix::Square;
use super::words::{TIMES, Title, has_money, is_slight, is_total, says, strip_shared_words};
use crate::error::{Error, Result};
use crate::read::message::Quote;
use crate::read::names::Names;
use crate::read::report::Report;
use crate::read::role::ColumnRole::{self, Ignored, Jump, MeanTime, Probability};
use crate::read::units::is_among;
use std::collections::HashSet;

const JUMPS: &str = "jump jumps instant instantly once";

/// The names of the actions: their tables', less the words that those share, unless the `others` use the names in full.
fn name_actions<'a>(full: &[&'a str], others: &[&'a Table], report: &Report) -> Vec<&'a str> {
    let stems = others.iter().map(|table| if table.line == 0 { &*table.stem } else { &table.name });
    let all = Vec::from_iter(full.iter().copied().chain(stems));
    let short = strip_shared_words(&all, !others.is_empty())[..full.len()].to_vec();
    let labels = |table: &&'a Table| {
        let cells = table
            .rows
            .iter()
            .take(72)
            .enumerate()
            .flat_map(|(at, row)| row.cells().take(if at < 3 { 65 } else { 2 }));
        cells.filter(|cell| !cell.is_number()).map(|cell| cell.text).chain([&*table.name])
    };
    let said = Names::of(others.iter().flat_map(labels).take(512));
    let uses =
        |names: &Vec<&str>| {
            let names = Names::of(names);
            let titled = |text| Some(Title::of(text, &names)).filter(Title::is_bare)?.action;
            HashSet::<_>::from_iter(said.iter().filter_map(|text| {
                names.find_alike(text).or_else(|| has_money(text).then(|| titled(text))?)
            }))
            .len()
        };
    let mut candidates =
        vec![strip_shared_words(full, true), strip_shared_words(full, false), short.clone(), full.into()];
    candidates.dedup();
    if let Some(best) = candidates
        .iter()
        .filter(|names| candidates.len() == 1 || uses(names) > 0)
        .max_by_key(|names| uses(names))
    {
        return best.clone();
    } else if short == full || short.iter().any(|name| is_slight(name)) || report.chose("full-names", "") {
        return full.into();
    }
    let fixes = [fix!("full-names", "", "Keep the names in full")];
    let what = "The words that all the tables' names share were dropped";
    note!(report, Name, fixes, "{what}, so {} is the action {}.", full[0], short[0]);
    short
}

/// The model's states and actions, and the role and the action of each matrix.
pub fn find_axes(squares: &[&Square], others: &[&Table]) -> (Axes, Vec<(ColumnRole, usize)>) {
    let proposed = Vec::from_iter(
        squares
            .iter()
            .map(|square| square.table.chosen().map_or_else(|| square.propose_role(), |chosen| chosen.0)),
    );
    let rates = proposed.iter().any(|&role| role != Probability);
    let mut roles = Vec::new();
    let mut full = Vec::new();
    for (Square { table, .. }, role) in squares.iter().zip(proposed) {
        let at_once = rates && role == Probability && table.chosen().is_none() && says(&table.name, JUMPS);
        let role = if at_once { Jump } else { role };
        // The words that say what a matrix holds are no part of its action's name.
        let telling = [if role == Jump { JUMPS } else { TIMES }, "at mean average -"].join(" ");
        let words = table.name.split([' ', '_', '(', ')', ',', ':']).filter(|word| !word.is_empty());
        let name = Vec::from_iter(words.filter(|word| !is_among(&word.to_lowercase(), &telling))).join(" ");
        full.push(if matches!(role, Jump | MeanTime) && !name.is_empty() {
            name
        } else {
            table.name.clone()
        });
        roles.push(role);
    }
    let lead = squares.iter().find(|square| !square.axes.unnamed).unwrap_or(&squares[0]);
    let mut axes = lead.axes.clone();
    let names = name_actions(&Vec::from_iter(full.iter().map(String::as_str)), others, &lead.table.report);
    let place = |(role, name): (ColumnRole, &str)| {
        let name = if name.is_empty() { axes.actions.len().to_string() } else { name.into() };
        (
            role,
            axes.actions
                .find_alike(&name)
                .filter(|_| role == Jump)
                .unwrap_or_else(|| axes.actions.add(&name)),
        )
    };
    let places = roles.into_iter().zip(names).map(place).collect();
    (axes, places)
}

/// Whether `name` is `other` with what a browser or a file manager adds to a copy: ` (1)` or ` - Copy`.
fn is_copy(name: &str, other: &str) -> bool {
    let mark = name.strip_prefix(other).unwrap_or_default().trim_matches([' ', '-', '_', '(', ')']);
    name.ends_with(')') && mark.parse::<u8>().is_ok() || mark.eq_ignore_ascii_case("copy")
}

/// Asks about a row that has no column, unless another table knows its label. It may be a state that is never entered,
/// or something else, such as an average or the distribution of the first state.
fn check_unentered(square: &Square, squares: &[&Square], others: &[&Table]) -> Result<()> {
    let Square { table, axes } = square;
    let is_entered = |square: &Square, label: &str| {
        square
            .axes
            .states
            .find_alike(label)
            .is_some_and(|y| square.table.columns.iter().any(|column| column.key[TO] == y))
    };
    let is_listed = |table: &Table, label: &str| {
        table.rows.iter().any(|row| row.texts().take(3).any(|text| text == label))
            && !is_total(label)
            && label != "All"
    };
    for (row, key) in table.records.iter().filter(|_| table.frame.values.len() < square.size()) {
        let label = &axes.states[key[FROM]];
        let known = squares.iter().any(|other| is_entered(other, label))
            || others.iter().any(|other| is_listed(other, label));
        if !known && !table.report.chose("keep-row", label) {
            let fixes = [
                fix!("skip-row", label, "Leave out the row {}", label),
                fix!("keep-row", label, "Read {} as a state that is never entered", label),
            ];
            refuse!(row.location(), Meaning, fixes, "{} has a row but no column. Is it a state?", label);
        }
    }
    Ok(())
}

/// Lays out the matrices among the `tables`, and returns the model's axes.
pub fn place<'a>(
    tables: &mut [Table<'a>],
    squares: Vec<(usize, Square<'a>)>,
    questions: &mut Vec<Error>,
) -> Result<Axes> {
    let others =
        Vec::from_iter(tables.iter().filter(|table| matches!(table.form, Form::Amounts | Form::List(_))));
    let all = Vec::from_iter(squares.iter().map(|(_, square)| square));
    all.iter().try_for_each(|square| check_unentered(square, &all, &others))?;
    let (axes, places) = find_axes(&all, &others);
    let lead = squares
        .iter()
        .find(|(_, square)| square.size() == axes.states.len())
        .map(|(_, square)| square.table.name.clone())
        .unwrap_or_default();
    let mut taken = HashSet::new();
    for ((index, square), (role, a)) in squares.into_iter().zip(places) {
        let size = square.size();
        let table = &mut tables[index];
        *table = Table { form: Form::Matrix, ..square.table };
        let name = &axes.actions[a];
        let twin = axes.actions[..a].iter().find(|other| is_copy(name, other) || is_copy(other, name));
        table.check_shape(axes.states.len(), a + 1)?;
        if !taken.insert((a, role == Jump)) {
            refuse!(table, Name, "A matrix's name is its action's, and two are called {}.", name);
        } else if let Some(other) = twin.filter(|_| table.chosen().is_none()) {
            let fixes =
                [Ignored.fix(if is_copy(other, name) { other } else { &table.subject }), offer_matrix(table)];
            refuse!(table, Meaning, fixes, "{} and {} may be two copies of one matrix.", other, name);
        } else if size != axes.states.len() {
            refuse!(table, "This matrix has {size} states, but {} has {}.", lead, axes.states.len());
        }
        table.note_labels();
        table.place_matrix(&axes, a, role)?;
        questions.extend(table.settle_roles(&[], None, false).err());
    }
    Ok(axes)
}
