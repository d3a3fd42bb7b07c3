//! Decides what each table is: long, an action's matrix, amounts, or nothing to read. Then has it laid out.
//!
//! A name, a heading and the numbers themselves are each evidence. The tables that can only be matrices come first,
//! and the rest are judged by how they fit those.

use super::actions;
use super::axes::{Axes, Base};
use super::columns::{self, offer_matrix};
use super::frame::{Frame, is_plain_data};
use super::layout::{Form, Table};
use super::long;
use super::matrix::Square;
use super::words::{OBSERVATIONS, Title, has_money, read_heading, says};
use crate::error::{Error, Result};
use crate::limits;
use crate::read::message::Quote;
use crate::read::names::{Names, are_indices};
use crate::read::role::ColumnRole::{self, Cost, From, Ignored, MeanTime, Reward};
use crate::read::sheet::Row;
use crate::remark::Kind;

/// What is known before any doubtful table is judged.
struct Known {
    axes: Axes,
    /// Whether the transitions are elsewhere, so that no table here can be a matrix.
    complete: bool,
    percent: bool,
    several: bool,
}

impl Known {
    fn reads_as_amounts(&self, table: &Table) -> bool {
        let mut trial = table.clone();
        let placed = table.report.without_notes(|| trial.place_amounts(&mut self.axes.clone()));
        let Frame { body, values, .. } = &trial.frame;
        let is_numbers = |row: &Row| {
            row.cells().all(|cell| !cell.is_text() || values.binary_search(&cell.column).is_err())
        };
        !self.axes.actions.is_empty() && placed.is_ok() && body.iter().all(is_numbers)
    }

    /// Whether a table that is named like amounts is a matrix all the same.
    fn is_matrix(&self, table: &Table, square: &Square) -> bool {
        let Axes { states, actions, unnamed, .. } = &self.axes;
        let title = Title::of(&table.name, actions);
        let size = square.size();
        let whole = square.count_balanced(false, self.percent) == size;
        // Where the matrices name the states, any other label is a heading.
        let is_heading = |label: &String| {
            !states.has(label)
                && (!unnamed
                    || actions.has(label)
                    || has_money(label)
                    || read_heading(label) == Some((From, true)))
        };
        let misfit =
            size != states.len() || !square.axes.unnamed && square.axes.states.iter().any(is_heading);
        if self.complete
            || !square.is_plausible(self.percent)
            || misfit && !actions.is_empty()
            || title.is_bare() && (title.action.is_some() || !whole)
        {
            return false;
        }
        // Rewards of 0 and 1 are common, but an action called `low_cost` is likelier than costs that sum to 1.
        let likely = title.is_bare()
            || says(&table.name, "reward rewards costs")
            || !whole && square.count_balanced(true, self.percent) < size;
        let plain = title.is_bare() && says(&table.name, "reward rewards cost costs");
        let unheaded = square.table.frame.headings().is_none_or(|top| are_indices(&top));
        let amounts = plain || likely && unheaded && self.reads_as_amounts(table);
        if whole && size > 1 && !actions.is_empty() {
            let role = if says(&table.name, "cost costs") { Cost } else { Reward };
            let fix = if amounts { offer_matrix(table) } else { role.fix(&table.subject) };
            let what =
                if amounts { "amounts, going by its name" } else { "an action's matrix, despite its name" };
            note!(table, Meaning, [fix], "Its rows would do as transitions, and it was read as {what}.");
        }
        !amounts
    }

    /// Judges a table that is neither a matrix as it stands, nor named like amounts.
    fn judge_unrecognised(&self, table: &Table, attempt: &Result<Square>) -> Result<Form> {
        let axes = &self.axes;
        let square = attempt
            .as_ref()
            .ok()
            .filter(|square| square.size() == axes.states.len() || axes.states.is_empty());
        let labelled = square.is_some_and(|Square { axes: own, .. }| {
            !own.unnamed && own.states.iter().any(|label| !axes.actions.has(label))
        });
        let above = table
            .rows
            .iter()
            .take(4)
            .take_while(|row| !is_plain_data(row))
            .flat_map(|row| row.cells().take(64));
        let headed = above
            .map(|cell| cell.text)
            .any(|text| text.split(' ').count() <= 4 && has_money(text) && !axes.has(text));
        let numbers = table.rows.iter().any(is_plain_data);
        let fits = self.reads_as_amounts(table);
        let is_misspelt = |error: &&Error| error.fixes.iter().any(|fix| fix.id.starts_with("rename:"));
        if let Some(error) = attempt.as_ref().err().filter(is_misspelt).filter(|_| !fits && !self.complete) {
            return Err(error.clone());
        } else if let Some(question) = axes.actions.is_empty().then(|| long::ask_inferred(table)).flatten() {
            return Err(question);
        } else if headed && !labelled && (numbers || fits) {
            return Ok(Form::Amounts);
        } else if fits
            && (self.complete || !labelled || Title::of(&table.name, &axes.actions).action.is_some())
        {
            let mut fixes = columns::offer_amounts(&table.subject);
            fixes.splice(2..2, square.filter(|_| !self.complete).map(|_| offer_matrix(table)));
            let what = "This is no matrix of transitions, but would do as rewards or costs.";
            refuse!(table, Meaning, fixes, "{what} Its name does not say which.");
        }
        let is_prose = |row: &Row| {
            let mut words = row.cells().filter(|cell| !cell.is_number());
            row.len() <= words.clone().count() + 1
                && words.clone().count() > 0
                && !words.any(|cell| axes.has(cell.text))
        };
        let optional = self.several && table.sheet.is_some();
        let mut error = match attempt {
            _ if optional && square.is_none() && (!numbers || table.rows.iter().all(is_prose)) => {
                return Ok(Form::Skipped);
            }
            Ok(_) if self.complete => {
                error!(table, "A long table holds every action, so only rewards and costs can go with it.")
            }
            // One column of numbers that are no chances is a scrap of something else.
            Ok(lone) if lone.table.frame.values.len() == 1 && table.line > 0 => table.refuse_layout(""),
            Ok(_) if square.is_some() => return Ok(Form::Matrix),
            Ok(other) => error!(
                table,
                "This matrix has {} states, but the others have {}.",
                other.size(),
                axes.states.len()
            ),
            Err(error) => long::diagnose(table).unwrap_or_else(|| error.clone()),
        };
        // Leaving it out helps only if some other table was recognised.
        if (optional || self.several && table.line > 0)
            && !axes.actions.is_empty()
            && matches!(error.kind, Kind::Format | Kind::Log)
        {
            error.fixes.push(Ignored.fix(&table.subject));
        }
        Err(error)
    }

    /// `sure` says that the table would be a matrix, but for its name.
    fn judge(&self, table: &Table, attempt: &Result<Square>, sure: bool) -> Result<Form> {
        let chosen = table.chosen().map(|(role, _)| role);
        let money = has_money(&table.name);
        let wordy = table.sheet.is_some() && self.several && !table.rows.iter().any(is_plain_data);
        let seen = says(&table.name, OBSERVATIONS) || table.name == "O";
        if self.axes.lone.is_some() || chosen.is_some_and(ColumnRole::is_amount) {
            Ok(Form::Amounts)
        } else if seen && chosen.is_none() && self.several && !money && !wordy {
            let fixes = Vec::from_iter(
                [Ignored.fix(&table.subject)].into_iter().chain(sure.then(|| offer_matrix(table))),
            );
            let what = "This may hold chances of observations, which have no place here";
            refuse!(table, Meaning, fixes, "{what}: a paid look shows the state.")
        } else if sure || chosen.is_some() && !self.complete {
            attempt.as_ref().map(|_| Form::Matrix).map_err(Error::clone)
        } else if !money {
            self.judge_unrecognised(table, attempt)
        } else if attempt.as_ref().is_ok_and(|square| self.is_matrix(table, square)) {
            Ok(Form::Matrix)
        } else {
            Ok(if wordy && !self.reads_as_amounts(table) { Form::Skipped } else { Form::Amounts })
        }
    }
}

/// Gives each table of unknown form its own, unless that is a question. Returns the matrices by their indices.
fn classify<'a>(
    tables: &mut [Table<'a>],
    given: Option<&Axes>,
    questions: &mut Vec<Error>,
) -> Result<Vec<(usize, Square<'a>)>> {
    let mut attempts = Vec::new();
    let mut cells = 0;
    for (index, table) in tables.iter().enumerate().filter(|(_, table)| table.form == Form::Unknown) {
        let attempt = Square::of(table);
        // Empty cells take no room in a file. Half of these may be matrices of rewards.
        cells += attempt.as_ref().map_or(0, |square| square.size().pow(2));
        table.check_count(cells / 2, limits::ENTRIES, "cells in the matrices")?;
        let sure = |square: &Square| match table.chosen() {
            Some((role, _)) => role.is_move(),
            None => {
                !has_money(&table.name) && (square.is_plausible(true) || square.propose_role() == MeanTime)
            }
        };
        attempts.push((index, given.is_none() && attempt.as_ref().is_ok_and(sure), attempt));
    }
    let sure = Vec::from_iter(
        attempts.iter().filter_map(|(_, sure, attempt)| attempt.as_ref().ok().filter(|_| *sure)),
    );
    let others = Vec::from_iter(
        tables.iter().filter(|table| sure.iter().all(|square| square.table.subject != table.subject)),
    );
    let found =
        sure.first().map(|first| first.table.report.without_notes(|| actions::find_axes(&sure, &others).0));
    let percent =
        sure.iter().any(|square| square.count_balanced(false, true) > square.count_balanced(false, false));
    let axes = given.cloned().or(found).unwrap_or_default();
    let mut known =
        Known { axes, complete: given.is_some(), percent, several: attempts.len() > 1 || given.is_some() };
    let mut squares = Vec::new();
    for (index, sure, attempt) in attempts {
        let table = &mut tables[index];
        match known.judge(table, &attempt, sure) {
            Ok(form) => table.form = form,
            Err(question) => questions.push(question),
        }
        if table.form == Form::Matrix && !sure && !known.axes.actions.is_empty() {
            known.axes.actions.add(&table.name);
        }
        squares.extend(attempt.ok().filter(|_| table.form == Form::Matrix).map(|square| (index, square)));
    }
    Ok(squares)
}

/// Lays out as many of the tables as it can, and returns the first question if there is any.
pub fn lay_out(tables: &mut [Table], base: Option<&Base>) -> Result<Axes> {
    let mut long = tables.iter_mut().filter(|table| table.has_moves());
    let mut axes = match [long.next(), long.next()] {
        [Some(first), Some(table)] => {
            let fixes = [&table, &first].map(|table| Ignored.fix(&table.subject));
            let advice = "Put their rows together, with a column of actions, or leave one out.";
            refuse!(
                table,
                Format,
                fixes,
                "A long table holds every action, and {} is one too. {advice}",
                first.name
            )
        }
        [first, _] => first.map(Table::lay_moves).transpose()?,
    };
    let onto = base.map(|Base { raw, lone }| {
        let [states, actions] = [&raw.shape.states, &raw.shape.actions].map(Names::of);
        Axes { states, actions, lone: *lone, ..Axes::default() }
    });
    let mut questions = Vec::new();
    let squares =
        classify(tables, axes.as_ref().or(onto.as_ref().filter(|onto| onto.lone.is_some())), &mut questions)?;
    if !squares.is_empty() {
        let placed = actions::place(tables, squares, &mut questions);
        axes = Some(placed.map_err(|error| questions.first().cloned().unwrap_or(error))?);
    }
    let (mut amounts, rest): (Vec<_>, Vec<_>) =
        tables.iter_mut().partition(|table| table.form == Form::Amounts);
    amounts.extend(rest.into_iter().filter(|table| matches!(table.form, Form::List(_))));
    let mut axes = match (axes.or(onto), amounts.first()) {
        (None, Some(table)) if questions.is_empty() => {
            refuse!(
                table,
                OnlyRewards,
                "This was taken for rewards or costs, and no table of transitions was found to go with it."
            )
        }
        (axes, _) => axes.unwrap_or_default(),
    };
    for table in amounts.into_iter().filter(|_| !axes.actions.is_empty()).collect::<Vec<_>>() {
        let laid =
            if table.form == Form::Amounts { table.lay_amounts(&mut axes) } else { table.lay_list(&axes) };
        questions.extend(laid.err());
    }
    questions.into_iter().next().map_or(Ok(axes), Err)
}
