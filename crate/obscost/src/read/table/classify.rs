//! Decides what each table that is not long is: an action's matrix, amounts, or nothing to read.
//!
//! A name, a heading and the numbers themselves are each evidence. The tables that can only be matrices come first,
//! and the rest are judged by how they fit those.

use super::amounts;
use super::axis::Axes;
use super::columns::as_amounts;
use super::frame::{is_label, is_plain_data};
use super::layout::{Layout, Table};
use super::long::log;
use super::matrix::{Square, square};
use super::words::{TIMES, Title, among, has_money, heading, is_log, is_slight, says, unshared};
use crate::error::{Error, Result};
use crate::read::file::{error, note, refuse};
use crate::read::names::{Names, alike, quoted};
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, *};
use crate::remark::{Fix, Kind};

const JUMPS: &str = "jump jumps instant instantly once";

pub enum Verdict<'a> {
    Matrix(Box<Square<'a>>),
    Amounts,
    Skipped,
}

/// What is known before any doubtful table is judged.
struct Known {
    axes: Axes,
    /// Whether the transitions are elsewhere, so that no table here can be a matrix.
    complete: bool,
    percent: bool,
    several: bool,
}

fn as_matrix(table: &Table) -> Fix {
    fix!("matrix", &table.subject, "Read {} as an action's matrix", quoted(&table.name))
}

impl Known {
    fn reads_as_amounts(&self, table: &Table, report: &mut Report) -> bool {
        let is_numbers = |layout: Layout| {
            layout.frame.values.iter().all(|&at| {
                layout.frame.body.iter().all(|row| row.cell(at).is_none_or(|cell| !cell.is_text()))
            })
        };
        self.axes.actions.len() > 0
            && amounts::layout(table, &mut self.axes.clone(), report).is_ok_and(is_numbers)
    }

    /// Whether a table that is named like amounts is a matrix, for which it has the rows.
    fn is_matrix(&self, table: &Table, square: &Square, report: &mut Report) -> bool {
        let Axes { states, actions, .. } = &self.axes;
        let title = Title::of(&table.name, &actions.names.list);
        let whole = square.balanced(false, self.percent) == square.size;
        let any = actions.len() > 0;
        // Where the matrices name the states, any other label is a heading.
        let is_heading = |label: &String| {
            !states.has(label)
                && (actions.has(label)
                    || any && (states.named || has_money(label) || heading(label) == Some((From, true))))
        };
        if square.names.iter().flat_map(|names| &names.list).any(is_heading)
            || title.is_bare() && (title.action.is_some() || !whole)
            || any && square.size != states.len()
        {
            return false;
        }
        // Rewards of 0 and 1 are common, but an action called `low_cost` is likelier than costs that sum to 1.
        let likely = title.is_bare()
            || says(&table.name, "reward rewards costs")
            || !whole && square.balanced(true, self.percent) < square.size;
        let plain = title.is_bare() && says(&table.name, "reward rewards cost costs");
        let amounts = plain || likely && !square.headed && self.reads_as_amounts(table, report);
        if whole && square.size > 1 && any {
            let (fix, what) = match amounts {
                true => (as_matrix(table), "amounts, going by its name"),
                false => (
                    if says(&table.name, "cost costs") { Cost } else { Reward }.fix(&table.subject),
                    "an action's matrix, despite its name",
                ),
            };
            note!(
                report,
                table,
                table.line,
                Meaning,
                vec![fix],
                "Its rows would do as transitions, and it was read as {what}."
            );
        }
        !amounts
    }

    /// Judges a table that is neither a matrix as it stands, nor named like amounts.
    fn stranger<'a>(
        &self,
        table: &Table,
        attempt: Result<Square<'a>>,
        report: &mut Report,
    ) -> Result<Verdict<'a>> {
        let axes = &self.axes;
        let labelled = attempt.as_ref().is_ok_and(|square| {
            square.names.iter().flat_map(|names| &names.list).any(|label| !axes.actions.has(label))
        });
        let square =
            attempt.as_ref().is_ok_and(|square| square.size == axes.states.len() || axes.states.len() == 0);
        let above = table
            .rows
            .iter()
            .take(4)
            .take_while(|row| !is_plain_data(row))
            .flat_map(|row| row.cells().take(64));
        if above
            .filter(|cell| cell.text.split(' ').count() <= 4)
            .any(|cell| has_money(cell.text) && !axes.has(cell.text))
            && !(square && labelled)
            && table.rows.iter().any(|row| row.cells().any(|cell| axes.has(cell.text) || cell.is_number()))
            && (axes.actions.len() == 0
                || table.rows.iter().any(is_plain_data)
                || self.reads_as_amounts(table, report))
        {
            return Ok(Verdict::Amounts);
        }
        let owned = Title::of(&table.name, &axes.actions.names.list).action.is_some();
        if (owned || self.complete || !square || !labelled) && self.reads_as_amounts(table, report) {
            let mut fixes = as_amounts(&table.subject);
            fixes.splice(2..2, (square && !self.complete).then(|| as_matrix(table)));
            let message = "This is no matrix of transitions, but would do as rewards or costs. Its name does not say which.";
            refuse!(table, table.line, Meaning, fixes, "{message}");
        }
        let is_prose = table.rows.iter().all(|row| {
            let mut words = row.cells().filter(|cell| !cell.is_number());
            row.len() < words.clone().count() + 2
                && words.clone().next().is_some()
                && !words.any(|cell| axes.has(cell.text))
        });
        let mut error = match attempt {
            _ if table.sheet.file.sheet.is_some()
                && self.several
                && !square
                && (is_prose || !table.rows.iter().any(is_plain_data)) =>
            {
                return Ok(Verdict::Skipped);
            }
            Ok(_) if self.complete => error!(
                table,
                table.line, "A long table holds every action, so only rewards and costs can go with it."
            ),
            Ok(found) if square => return Ok(Verdict::Matrix(Box::new(found))),
            Ok(found) => error!(
                table,
                table.line,
                "This matrix has {} states, but the others have {}.",
                found.size,
                axes.states.len()
            ),
            Err(error) => {
                match table.rows.iter().take(4).find(|row| is_log(row.cells().map(|cell| cell.text))) {
                    Some(header) if table.rows.len() > header.width() + 1 => log(table, header.line),
                    _ => unknown_headings(table, report).unwrap_or(error),
                }
            }
        };
        if self.several
            && matches!(error.kind, Kind::Format | Kind::Log)
            && (table.sheet.file.sheet.is_some() || table.line > 0)
        {
            error.fixes.push(Ignored.fix(&table.subject));
        }
        Err(error)
    }
}

/// Asks for the states of what has the shape of a long table, under headings that are not known.
fn unknown_headings(table: &Table, report: &mut Report) -> Option<Error> {
    let layout = Layout::raw(table, None, report);
    let wordy = layout
        .columns
        .iter()
        .filter(|column| layout.cells(column).take(64).all(is_label) && !column.heading.is_empty());
    let has = |role| {
        layout
            .columns
            .iter()
            .any(|column| column.role.or(heading(column.heading).map(|found| found.0)) == Some(role))
    };
    let role = if has(From) { To } else { From };
    let fixes = layout.offer(role, Some(false));
    let question = error!(
        table,
        layout.line(),
        Meaning,
        fixes,
        "If this is a long table, which column holds {}?",
        role.words()
    );
    (wordy.count() >= 2
        && layout.frame.body.len() > 1
        && layout.columns.iter().any(|column| layout.is_numeric(column)))
    .then_some(question)
}

/// Judges each table. `given` is what a long table or a grid says of the states and actions, if there is one.
pub fn classify<'a>(
    tables: &[&'a Table<'a>],
    given: Option<&Axes>,
    report: &mut Report,
) -> Result<Vec<Result<Verdict<'a>>>> {
    let mut known = Known {
        axes: given.cloned().unwrap_or_else(|| Axes::new(Names::default(), Names::default(), false, true)),
        complete: given.is_some(),
        percent: false,
        several: tables.len() > 1 || given.is_some(),
    };
    let mut attempts = Vec::new();
    let mut cells = 0;
    for table in tables {
        let attempt = square(table, report);
        let chosen = table.chosen(report).map(|(role, _)| role);
        // Empty cells take no room in a file. Half of these may be matrices of rewards.
        cells += attempt.as_ref().map_or(0, |square| square.size.pow(2));
        table.check_cells(cells / 2)?;
        let sure = |square: &Square| {
            chosen.map_or(
                !has_money(&table.name) && (square.is_plausible(true) || square.proposal() == MeanTime),
                ColumnRole::is_move,
            )
        };
        let sure = attempt.as_ref().ok().filter(|square| given.is_none() && sure(square));
        if let Some(square) = sure {
            known.axes.actions.names.add(&table.name);
            known.percent |= square.balanced(false, true) > square.balanced(false, false);
            if !known.axes.states.named {
                known.axes.states.named = square.names.is_some();
                known.axes.states.names =
                    square.names.clone().unwrap_or_else(|| Names::numbered(square.size));
            }
        }
        attempts.push((chosen, sure.is_some(), attempt));
    }
    let mut verdicts = Vec::new();
    for (table, (chosen, sure, attempt)) in tables.iter().zip(attempts) {
        let wordy =
            || table.sheet.file.sheet.is_some() && known.several && !table.rows.iter().any(is_plain_data);
        let seen = || {
            says(&table.name, "observation observations obs emission emissions likelihood confusion")
                || table.name == "O"
        };
        let verdict = match (chosen, attempt) {
            (Some(Ignored), _) => Ok(Verdict::Skipped),
            (Some(role), _) if role.is_amount() => Ok(Verdict::Amounts),
            _ if known.axes.lone.is_some() => Ok(Verdict::Amounts),
            (None, _) if known.several && seen() && !has_money(&table.name) && !wordy() => {
                let fixes =
                    [Ignored.fix(&table.subject)].into_iter().chain(sure.then(|| as_matrix(table))).collect();
                let message = "This may hold chances of observations, which have no place here: a paid look shows the state.";
                Err(error!(table, table.line, Meaning, fixes, "{message}"))
            }
            (_, attempt) if sure || chosen.is_some() && !known.complete => {
                attempt.map(|square| Verdict::Matrix(Box::new(square)))
            }
            (_, attempt) if !has_money(&table.name) => known.stranger(table, attempt, report),
            (_, Ok(square))
                if !known.complete
                    && square.is_plausible(known.percent)
                    && known.is_matrix(table, &square, report) =>
            {
                Ok(Verdict::Matrix(Box::new(square)))
            }
            _ if wordy() && !known.reads_as_amounts(table, report) => Ok(Verdict::Skipped),
            _ => Ok(Verdict::Amounts),
        };
        // A lone matrix settles nothing.
        if matches!(verdict, Ok(Verdict::Matrix(_))) && known.axes.actions.len() > 0 {
            known.axes.actions.names.add(&table.name);
        }
        verdicts.push(verdict);
    }
    Ok(verdicts)
}

/// The names of the actions: their tables', less the words that those share, unless the `others` use the names in full.
fn action_names(matrices: &[&str], others: &[&Table], report: &mut Report) -> Vec<String> {
    let count = matrices.len();
    let stems = others.iter().map(|table| if table.line == 0 { table.stem.as_str() } else { &table.name });
    let all: Vec<&str> = matrices.iter().copied().chain(stems).collect();
    let labels = |table: &&'_ Table<'_>| -> Vec<String> {
        let rows = table.rows.iter().take(72).enumerate();
        let cells = rows.flat_map(|(index, row)| row.cells().take(if index < 3 { 65 } else { 2 }));
        cells
            .filter(|cell| !cell.is_number())
            .map(|cell| cell.text.into())
            .chain([table.name.clone()])
            .collect()
    };
    let said = Names::of(&Vec::from_iter(others.iter().flat_map(labels).take(512)));
    let candidates =
        [all.clone(), unshared(&all, all.len() > count), unshared(matrices, false), unshared(matrices, true)];
    let candidates =
        candidates.map(|names| Vec::from_iter(names[..count].iter().map(|&name| String::from(name))));
    if candidates[1..].iter().all(|names| *names == candidates[0]) {
        return candidates[0].clone();
    }
    let uses = |names: &Vec<String>| {
        let named = |text: &String| {
            let title = Some(text)
                .filter(|text| has_money(text))
                .map(|text| Title::of(text, names))
                .filter(Title::is_bare);
            names.iter().position(|name| alike(name, text)).or_else(|| title?.action)
        };
        let used: Vec<usize> = said.list.iter().filter_map(named).collect();
        (0..count).filter(|a| used.contains(a)).count()
    };
    let best = candidates.iter().rev().max_by_key(|names| uses(names)).filter(|names| uses(names) > 0);
    let [full, short, ..] = &candidates;
    if best.is_some()
        || short == full
        || short.iter().any(|name| is_slight(name))
        || report.chose("full-names", "")
    {
        return best.unwrap_or(full).clone();
    }
    let [one, other] = [&full[0], &short[0]].map(|name| quoted(name));
    let message =
        format!("The words that all the tables' names share were dropped, so {one} is the action {other}.");
    report.note(Error {
        fixes: vec![fix!("full-names", "", "Keep the names in full")],
        ..Error::new("", message).of_kind(Kind::Name)
    });
    short.clone()
}

/// Gives each matrix its role and its action, and returns them with the model's axes.
pub fn place<'a>(
    mut squares: Vec<Square<'a>>,
    others: &[&Table],
    report: &mut Report,
) -> Result<(Vec<Layout<'a>>, Axes)> {
    let chosen: Vec<_> =
        squares.iter().map(|square| square.layout.table.chosen(report).map(|(role, _)| role)).collect();
    let mut roles: Vec<ColumnRole> = squares
        .iter()
        .zip(&chosen)
        .map(|(square, chosen)| chosen.unwrap_or_else(|| square.proposal()))
        .collect();
    let rates = roles.iter().any(|&role| role != Probability);
    let mut names = Vec::new();
    for ((square, role), chosen) in squares.iter_mut().zip(&mut roles).zip(chosen) {
        let name = &square.layout.table.name;
        if rates && chosen.is_none() && *role == Probability && says(name, JUMPS) {
            *role = Jump;
        }
        for column in square.layout.columns.iter_mut().filter(|column| column.across) {
            column.role = Some(*role);
            column.chosen = chosen.is_some();
        }
        // The words that say what a matrix holds are no part of its action's name.
        let says_role = |word: &str| {
            among(&word.to_lowercase(), if *role == Jump { JUMPS } else { TIMES })
                || among(&word.to_lowercase(), "at mean average")
        };
        let words: Vec<&str> = name
            .split([' ', '_', '(', ')', ',', ':'])
            .filter(|word| !word.is_empty() && *word != "-" && !says_role(word))
            .collect();
        names.push(if matches!(role, Jump | MeanTime) && !words.is_empty() {
            words.join(" ")
        } else {
            name.clone()
        });
    }
    let lead = squares.iter().find(|square| square.names.is_some()).unwrap_or(&squares[0]);
    let lead_name = &lead.layout.table.name;
    let states = lead.names.clone().unwrap_or_else(|| Names::numbered(lead.size));
    let mut axes = Axes::new(states, Names::default(), lead.names.is_some(), true);
    let names = action_names(&Vec::from_iter(names.iter().map(String::as_str)), others, report);
    let mut taken = Vec::new();
    let mut layouts = Vec::new();
    for ((square, name), role) in squares.into_iter().zip(names).zip(roles) {
        let table = square.layout.table;
        let name = if name.is_empty() { axes.actions.len().to_string() } else { name };
        let actions = &mut axes.actions.names;
        let a = actions.find_alike(&name).filter(|_| role == Jump).unwrap_or_else(|| actions.add(&name));
        let copy = actions.list.iter().find(|other| {
            name.strip_prefix(*other).is_some_and(is_copy_mark)
                || other.strip_prefix(&name).is_some_and(is_copy_mark)
        });
        if taken.contains(&(a, role == Jump)) {
            refuse!(
                table,
                table.line,
                Name,
                "A matrix's name is its action's, and two are called {}.",
                quoted(&name)
            );
        } else if let Some(other) = copy.filter(|_| table.chosen(report).is_none()) {
            let twin = if other.len() > name.len() { other } else { &table.subject };
            let fixes = vec![Ignored.fix(twin), as_matrix(table)];
            refuse!(
                table,
                table.line,
                Meaning,
                fixes,
                "{} and {} may be two copies of one matrix.",
                quoted(other),
                quoted(&name)
            );
        }
        taken.push((a, role == Jump));
        table.check_shape(0, axes.states.len(), axes.actions.len())?;
        layouts.push(square.place(a, &axes.states, lead_name, report)?);
    }
    Ok((layouts, axes))
}

/// Whether a name's ending is what a browser or a file manager adds to a copy: ` (1)` or ` - Copy`.
fn is_copy_mark(ending: &str) -> bool {
    let bare = ending.trim_matches([' ', '-', '_', '(', ')']);
    ending.ends_with(')') && bare.parse::<u8>().is_ok() || bare.eq_ignore_ascii_case("copy")
}
