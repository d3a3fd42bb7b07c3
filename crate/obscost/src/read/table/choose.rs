//! Decides what each table is: an action's matrix, rewards or costs, or nothing to read.
//!
//! A name, a heading and the numbers themselves are each evidence. The tables that can only be matrices come first,
//! and the rest are judged by how they fit those.

use super::amounts;
use super::axis::{Axes, Axis};
use super::frame::is_data;
use super::ledger::as_amounts;
use super::matrix::{Square, square};
use super::sheet::Table;
use super::words::{FROM, Sense, Title, heading, is_log, is_slight, unshared};
use crate::error::{Error, Result};
use crate::read::file::{error, note};
use crate::read::names::{Names, alike, quoted};
use crate::read::number::parse;
use crate::read::report::{Report, fix};
use crate::remark::{Kind, Note};

/// The tables, by what they are.
#[derive(Default)]
pub struct Chosen<'a> {
    pub matrices: Vec<(Table<'a>, Square)>,
    pub amounts: Vec<Table<'a>>,
}

type Attempt = Result<(Square, Vec<Note>)>;

enum Verdict {
    Matrix,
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

impl Known {
    fn reads_as_amounts(&self, table: &Table, report: &mut Report) -> bool {
        // As if pasted among the rewards, where no word need give their sign.
        let axes = Axes { lone: Some(0), ..self.axes.clone() };
        axes.actions.len() > 0 && report.trying(|report| amounts::read(table, &axes, report)).is_ok()
    }
}

/// Judges a table that is named like amounts, though it has rows that would do for a matrix.
fn named_square(table: &Table, square: &Square, known: &Known, report: &mut Report) -> Verdict {
    let (name, actions, size) = (&table.name, &known.axes.actions, square.entries.len());
    let title = Title::of(name, &actions.names.list);
    let labels: Vec<&str> = square.names.iter().flat_map(|names| &names.list).map(String::as_str).collect();
    let whole = square.balanced(known.percent) == size;
    let has = |word| name.to_ascii_lowercase().contains(word);
    // Where the matrices name the states, any other label is a heading.
    let is_heading = |label: &str| {
        actions.has(label)
            || actions.len() > 0
                && (known.axes.states.named
                    || Sense::of(label).is_some()
                    || heading(label) == Some((FROM, true)))
    };
    if labels.iter().any(|label| is_heading(label) && !known.axes.states.has(label))
        || title.bare && (title.action.is_some() || !whole)
        || actions.len() > 0 && size != known.axes.states.len()
    {
        return Verdict::Amounts;
    }
    // Rewards of 0 and 1 are common, but an action called `low_cost` is likelier than costs that sum to 1.
    let likely =
        title.bare || has("reward") || has("costs") || !whole && !square.has_balanced_columns(known.percent);
    let fits = likely && !square.headed && known.reads_as_amounts(table, report);
    let (verdict, fixes, what) = if fits || title.bare && (has("reward") || has("cost")) {
        (
            Verdict::Amounts,
            vec![fix!("matrix", name, "Read {} as an action's matrix", quoted(name))],
            "amounts, going by its name",
        )
    } else {
        (
            Verdict::Matrix,
            as_amounts(name).into_iter().skip(usize::from(title.sense == Sense::Cost)).take(1).collect(),
            "an action's matrix, despite its name",
        )
    };
    if whole && size > 1 && actions.len() > 0 {
        note!(
            report,
            table.sheet.source,
            table.line,
            Meaning,
            fixes,
            "Its rows would do as transitions, and it was read as {what}."
        );
    }
    verdict
}

/// Judges a table that is neither a matrix as it stands, nor named like amounts.
fn stranger(table: &Table, attempt: &Attempt, known: &Known, report: &mut Report) -> Result<Verdict> {
    let (source, name, axes) = (table.sheet.source, &table.name, &known.axes);
    let labelled = attempt.as_ref().is_ok_and(|(square, _)| {
        square.names.iter().flat_map(|names| &names.list).any(|label| !axes.actions.has(label))
    });
    let square = attempt
        .as_ref()
        .is_ok_and(|(square, _)| square.entries.len() == axes.states.len() || axes.states.len() == 0);
    if table.hint().is_some() && !(square && labelled) {
        return Ok(Verdict::Amounts);
    }
    let mut fixes = Vec::new();
    let owned = Title::of(name, &axes.actions.names.list).action.is_some();
    if (owned || known.complete || !square || !labelled) && known.reads_as_amounts(table, report) {
        fixes = as_amounts(name);
    }
    let mentions = |cell: &&str| parse(cell).is_none() && (axes.states.has(cell) || axes.actions.has(cell));
    let is_prose = || {
        table.rows.iter().all(|row| {
            let cells = row.cells(0);
            cells.iter().filter(|cell| parse(cell).is_some()).count() < 2
                && cells.iter().any(|cell| !cell.is_empty() && parse(cell).is_none())
                && !cells.iter().any(mentions)
        })
    };
    let mut error = match attempt {
        _ if source.sheet.is_some() && known.several && !square && fixes.is_empty() && is_prose() => {
            return Ok(Verdict::Skipped);
        }
        _ if !fixes.is_empty() => {
            fixes.extend(
                (square && !known.complete)
                    .then(|| fix!("matrix", name, "Read {} as an action's matrix", quoted(name))),
            );
            error!(
                source,
                table.line,
                Meaning,
                fixes,
                "This is no matrix of transitions, but would do as rewards or costs. Its name does not say which."
            )
        }
        Ok(_) if known.complete => error!(
            source,
            table.line, "A long table holds every action, so only rewards and costs can go with it."
        ),
        Ok(_) if square => return Ok(Verdict::Matrix),
        Ok((square, _)) => error!(
            source,
            table.line,
            "This matrix has {} states, but the others have {}.",
            square.entries.len(),
            axes.states.len()
        ),
        Err(error) => match table.rows.iter().take(4).find(|row| is_log(&row.cells(0))) {
            Some(header) if table.rows.len() > header.width() + 1 => table.sheet.log(header.line),
            _ => error.clone(),
        },
    };
    if known.several
        && matches!(error.kind, Kind::Format | Kind::Meaning | Kind::Log)
        && (!error.fixes.is_empty() || source.sheet.is_some() || table.line > 0)
    {
        error.fixes.push(fix!("skip", name, "Leave out {}", quoted(name)));
    }
    Err::<Verdict, Error>(error)
}

/// Sorts the tables. `given` is what a long table or a grid says of the states and actions, if there is one.
pub fn choose<'a>(tables: Vec<Table<'a>>, given: Option<&Axes>, report: &mut Report) -> Result<Chosen<'a>> {
    let (mut attempts, mut cells) = (Vec::<Attempt>::new(), 0);
    for table in &tables {
        let attempt = report.trying(|report| square(table, report));
        // Empty cells take no room in a file. Half of these may be matrices of rewards.
        cells += attempt.as_ref().map_or(0, |(square, _)| square.entries.len().pow(2));
        table.sheet.source.check_cells(cells / 2)?;
        attempts.push(attempt);
    }
    let is_sure = |table: &Table, attempt: &Attempt| {
        given.is_none()
            && !Sense::of(&table.name).is_some()
            && attempt.as_ref().is_ok_and(|(square, _)| square.is_plausible(true))
    };
    let states = Axis { names: Names::default(), noun: "state", named: false, listed: true };
    let axes = Axes { states, actions: Axis::actions(Names::default()), lone: None };
    let mut known = Known {
        axes: given.cloned().unwrap_or(axes),
        complete: given.is_some(),
        percent: false,
        several: tables.len() > 1 || given.is_some(),
    };
    for (table, attempt) in tables.iter().zip(&attempts).filter(|(table, attempt)| is_sure(table, attempt)) {
        let Ok((square, _)) = attempt else { continue };
        known.axes.actions.names.add(&table.name);
        known.percent |= square.balanced(true) > square.balanced(false);
        if !known.axes.states.named {
            known.axes.states.named = square.names.is_some();
            known.axes.states.names =
                square.names.clone().unwrap_or_else(|| Names::numbered(square.entries.len()));
        }
    }
    let mut chosen = Chosen::default();
    for (table, attempt) in tables.into_iter().zip(attempts) {
        let (source, name) = (table.sheet.source, &table.name);
        let verdict = match &attempt {
            _ if report.chose("skip", name)
                || source.sheet.is_some() && known.several && !table.rows.iter().any(is_data) =>
            {
                Verdict::Skipped
            }
            _ if report.chose("rewards", name)
                || report.chose("costs", name)
                || known.axes.lone.is_some() =>
            {
                Verdict::Amounts
            }
            _ if !known.complete && report.chose("matrix", name) || is_sure(&table, &attempt) => {
                Verdict::Matrix
            }
            _ if !Sense::of(name).is_some() => stranger(&table, &attempt, &known, report)?,
            Ok((square, _)) if !known.complete && square.is_plausible(known.percent) => {
                named_square(&table, square, &known, report)
            }
            _ => Verdict::Amounts,
        };
        match verdict {
            Verdict::Skipped => note!(
                report,
                source,
                table.line,
                Skipped,
                "This was taken for no part of the model, and skipped."
            ),
            Verdict::Amounts => chosen.amounts.push(table),
            Verdict::Matrix => {
                let (square, notes) = attempt?;
                report.notes.extend(notes);
                // Only the sure ones are known so far, and a lone matrix settles nothing.
                if known.axes.actions.len() > 0 {
                    known.axes.actions.names.add(name);
                }
                chosen.matrices.push((Table { rows: Vec::new(), ..table }, square));
            }
        }
    }
    Ok(chosen)
}

/// The names of the actions: their tables', less the words that those share, unless the rewards use the names in
/// full. `all` is the name of every table, with the matrices first, and `said` what the rewards might call them.
pub fn action_names(all: &[&str], count: usize, said: &[&str], report: &mut Report) -> Vec<String> {
    let owned = |names: &[&str]| -> Vec<String> { names[..count].iter().map(|&name| name.into()).collect() };
    let candidates = [
        owned(all),
        owned(&unshared(all, all.len() > count)),
        owned(&unshared(&all[..count], false)),
        owned(&unshared(&all[..count], true)),
    ];
    let uses = |names: &[String]| {
        let mut used = vec![false; count];
        for text in said {
            let title = Title::of(text, names);
            if let Some(a) =
                title.action.filter(|&a| title.bare && title.sense.is_some() || alike(&names[a], text))
            {
                used[a] = true;
            }
        }
        used.iter().filter(|&&used| used).count()
    };
    let best = candidates
        .iter()
        .enumerate()
        .rev()
        .map(|(index, names)| (uses(names), index))
        .max_by_key(|found| found.0);
    let index = match best {
        _ if candidates[1..].iter().all(|names| *names == candidates[0]) => 0,
        Some((1.., index)) => index,
        _ if candidates[1] == candidates[0]
            || candidates[1].iter().any(|name| is_slight(name))
            || report.chose("full-names", "") =>
        {
            0
        }
        _ => {
            let (short, full) = (quoted(&candidates[1][0]), quoted(&candidates[0][0]));
            let message = format!(
                "The words that all the tables' names share were dropped, so {full} is the action {short}."
            );
            report.note(Error {
                fixes: vec![fix!("full-names", "", "Keep the names in full")],
                ..Error::new("", message).of_kind(Kind::Name)
            });
            1
        }
    };
    candidates.into_iter().nth(index).unwrap_or_default()
}
