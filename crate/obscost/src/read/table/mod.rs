//! Tables from spreadsheets and programs.
//!
//! [`cut`] finds the tables in each file, [`choose`] decides what each is, and [`ledger`] adds up those of rewards
//! and costs. Where a table has two meanings, they ask.

mod amounts;
mod axis;
mod choose;
mod cut;
mod doubts;
mod frame;
mod layout;
mod ledger;
mod long;
mod matrix;
mod printed;
mod sheet;
pub mod split;
mod tidy;
mod words;

use super::file::{note, refuse};
use super::names::{Names, quoted, sample};
use super::raw::RawModel;
use super::report::{Report, fix};
use super::source::Source;
use crate::error::{Error, Result};
use crate::limits;
use crate::remark::{Fix, Kind};
use axis::{Axes, Axis};
use choose::{Chosen, action_names, choose};
use ledger::Amounts;
use long::columns::Long;
use sheet::{Sheet, Table};
use words::{Sense, unshared};

/// A model that rewards can be added to, and the action that a single column of them is for.
pub struct Base {
    pub raw: RawModel,
    pub lone: Option<usize>,
}

fn axes_of(raw: &RawModel, named: bool, listed: bool, lone: Option<usize>) -> Axes {
    let states = Axis { names: Names::of(&raw.shape.states), noun: "state", named, listed };
    Axes { states, actions: Axis::actions(Names::of(&raw.shape.actions)), lone }
}

/// The long tables and the others, each named without the words that all the files' names share.
fn find<'a>(sources: &'a [Source], report: &mut Report) -> Result<(Vec<Long<'a>>, Vec<Table<'a>>)> {
    let stems: Vec<&str> = sources.iter().map(|source| source.stem.as_str()).collect();
    let short = unshared(&stems, true);
    // Files called `run cost` and `fix cost` need the word that they share.
    let names = if short.iter().any(|name| Sense::of(name).is_some()) { &short } else { &stems };
    let (mut longs, mut sheets, mut commas) = (Vec::new(), Vec::new(), false);
    for ((source, name), stem) in sources.iter().zip(names).zip(&stems) {
        let long = Long::find(source, name);
        let (sheet, amounts) =
            (long.as_ref().map_or_else(|| Sheet::of(source), |long| long.sheet), Sense::of(name).is_some());
        let moves = long.as_ref().map_or(!amounts, |long| !long.only_amounts);
        commas |= moves && sheet.suggests_decimal_commas();
        match long {
            Some(long) => longs.push(long),
            None => sheets.push((sheet, if amounts { *name } else { *stem }, *name, amounts)),
        }
    }
    let mut tables = Vec::new();
    for (sheet, name, short, amounts) in sheets {
        let sheet = if amounts && commas { sheet.with_decimal_commas(report) } else { sheet };
        tables.append(&mut cut::tables(sheet, if Sense::of(name).is_some() { short } else { name }, report)?);
        if tables.len() > limits::TABLES {
            refuse!(
                sheet.source,
                0,
                Limit,
                "There are more than {} tables, which is the limit.",
                limits::TABLES
            );
        }
    }
    Ok((longs, tables))
}

/// The raw model of the chosen matrices, and whether they name its states.
fn of_matrices(chosen: &mut Chosen, lists: &[Long], report: &mut Report) -> Result<(RawModel, bool)> {
    let matrices = std::mem::take(&mut chosen.matrices);
    let mut all: Vec<&str> = matrices.iter().map(|(table, _)| table.name.as_str()).collect();
    let mut said = Vec::new();
    let others = chosen.amounts.iter().map(|table| (table.sheet, table.line, &table.name, &table.rows[..]));
    for (sheet, line, name, rows) in
        others.chain(lists.iter().map(|long| (long.sheet, 0, &long.name, &long.sample[..])))
    {
        all.push(if line == 0 { sheet.source.stem.as_str() } else { name });
        said.push(name.as_str());
        for (index, row) in rows.iter().enumerate().take(limits::ACTIONS + 8) {
            let cells =
                row.cells(row.margin()).into_iter().take(if index < 3 { limits::ACTIONS + 1 } else { 2 });
            said.extend(cells.filter(|cell| super::number::is_text(cell)));
        }
    }
    let actions = action_names(&all, matrices.len(), &said[..said.len().min(512)], report);
    matrix::read(matrices, actions, report)
}

/// Adds up the tables of rewards and costs. `offered` is there if the raw model has none of its own.
fn add_amounts(
    all: &[Amounts],
    offered: Option<Vec<Fix>>,
    raw: &mut RawModel,
    report: &mut Report,
) -> Result<()> {
    let mut unowned = all.iter().filter(|amounts| amounts.square && amounts.actions.is_empty());
    if let (Some(one), Some(other)) = (unowned.next(), unowned.next())
        && one.senses == other.senses
        && !report.chose("add", "")
    {
        refuse!(
            other.file,
            other.line,
            Meaning,
            vec![fix!("add", "", "Add them up, for every action")],
            "Neither this table nor {} has an action in its name. The actions are {}.",
            quoted(&one.name),
            sample(&raw.shape.actions)
        );
    }
    let mut covered = vec![offered.is_none(); raw.matrices.len()];
    for amounts in all {
        amounts.add_to(raw, report)?.into_iter().for_each(|a| covered[a] = true);
    }
    let bare: Vec<String> =
        raw.shape.actions.iter().zip(covered).filter(|pair| !pair.1).map(|pair| pair.0.clone()).collect();
    if all.len() + usize::from(offered.is_none()) > 1 {
        report.remark(Kind::Assumed, "The tables of rewards and costs were added up.".into());
    }
    if let Some(fixes) = offered.filter(|_| !bare.is_empty()) {
        let message = match all {
            [] => "There are no rewards, so they are all 0. They would be in a column or a table with “reward” or “cost” in its name.".into(),
            _ => format!("No table has rewards or costs for {}, so those are 0.", sample(&bare)),
        };
        report.note(Error { fixes, ..Error::new("", message).of_kind(Kind::NoRewards) });
    }
    Ok(())
}

/// Reads the tables as a model. If they are only rewards and costs, those become the rewards of `base`.
pub fn read(sources: &mut [Source], base: Option<Base>, report: &mut Report) -> Result<RawModel> {
    for source in sources.iter_mut() {
        source.file.stem = report.options.compose(std::mem::take(&mut source.file.stem));
        let text =
            printed::without_markdown(&source.text).unwrap_or_else(|| std::mem::take(&mut source.text));
        source.text = report.options.compose(text);
    }
    let (longs, tables) = find(sources, report)?;
    let (lists, longs): (Vec<Long>, Vec<Long>) = longs.into_iter().partition(|long| long.only_amounts);
    let (mut found, mut offered) = (None, Some(Vec::new()));
    match &longs[..] {
        [] => {}
        [long] => {
            let (raw, fixes) = long::transitions::read(long, report)?;
            (found, offered) = (Some((axes_of(&raw, true, false, None), raw)), fixes);
        }
        [first, second, ..] => {
            let first = quoted(first.sheet.source.stem.as_str());
            refuse!(
                second.sheet.source,
                0,
                "A long table holds every action, and {first} is one too. Put their rows together, with a column of actions."
            )
        }
    }
    let base = base.map(|Base { raw, lone }| (axes_of(&raw, true, true, lone), raw));
    let pasted = base.as_ref().filter(|(axes, _)| axes.lone.is_some());
    let mut chosen = choose(tables, found.as_ref().or(pasted).map(|(axes, _)| axes), report)?;
    if !chosen.matrices.is_empty() {
        let (raw, named) = of_matrices(&mut chosen, &lists, report)?;
        found = Some((axes_of(&raw, named, true, None), raw));
    }
    if found.as_ref().is_some_and(|(_, raw)| raw.step.is_some()) {
        note!(
            report,
            sources[0],
            0,
            Step,
            "The entries are rates, and the time between decisions was taken to be 1."
        );
    }
    let added = found.is_none();
    let first = lists.first().map(|long| long.sheet).or(chosen.amounts.first().map(|table| table.sheet));
    let (mut axes, mut raw) = match (found.or(base.filter(|_| first.is_some())), first) {
        (Some(found), _) => found,
        (None, Some(sheet)) => refuse!(
            sheet.source,
            0,
            OnlyRewards,
            "These are rewards or costs. Give them together with the transitions."
        ),
        (None, None) => {
            refuse!(super::file::File::named(&sources[0].name), 0, "No table of transitions was found.")
        }
    };
    let mut all = Vec::new();
    for table in &chosen.amounts {
        let mut amounts = amounts::read(table, &axes, report)?;
        if let Some(states) = amounts.states.take() {
            (axes.states.names, axes.states.named) = (Names::of(&states), true);
            raw.shape.states = states;
        }
        all.push(amounts);
        table.sheet.source.check_cells(all.iter().map(|amounts| amounts.entries.len()).sum())?;
    }
    for long in &lists {
        all.push(long::amounts::read(long, &axes, report)?);
    }
    add_amounts(&all, offered, &mut raw, report)?;
    // The base's other actions keep their rewards.
    report.notes.retain(|note| !added || note.kind != Kind::NoRewards);
    Ok(raw)
}
