//! Tables from spreadsheets and programs, read in three steps.
//!
//! 1. **Cells.** [`split`] and [`printed`] make sheets of typed cells, and [`cut`] finds the tables on them.
//! 2. **Roles.** [`long`], [`matrix`] or [`amounts`] gives each table a [`Layout`], with a role for each column. What is
//!    not beyond doubt is asked.
//! 3. **The model.** [`moves`] and [`rewards`] build it from the layouts alone.

mod amounts;
mod axis;
mod classify;
mod columns;
mod cut;
mod frame;
mod layout;
mod long;
mod matrix;
mod moves;
mod parameters;
mod printed;
mod records;
mod rewards;
mod sheets;
pub mod split;
mod sums;
mod words;

use super::file::{File, error, note, refuse};
use super::names::{Names, quoted, sample};
use super::raw::RawModel;
use super::report::Report;
use super::role::ColumnRole::{self, Cost, Ignored, Reward, Visible};
use super::role::{Role, TableLayout};
use crate::error::{Error, Result};
use crate::remark::Kind;
use axis::Axes;
use classify::Verdict;
use layout::{FROM, Layout, TO, Table};
use long::Header;
use parameters::ParameterTable;
pub use sheets::Contents;
use words::flag;

/// A model that rewards can be added to, and the action that a single column of them is for.
pub struct Base {
    pub raw: RawModel,
    pub lone: Option<usize>,
}

/// The tables with their roles.
#[derive(Default)]
struct Roles<'a> {
    moves: Vec<Layout<'a>>,
    amounts: Vec<Layout<'a>>,
    skipped: Vec<&'a Table<'a>>,
    axes: Axes,
}

/// Shows a table as it was laid out, in place of its bare cells, and asks what that left open.
fn show(layout: &mut Layout, report: &mut Report) -> Result<()> {
    let shown = report.previews.iter_mut().find(|preview| preview.subject == layout.table.subject);
    shown.into_iter().for_each(|preview| *preview = layout.preview(true));
    layout.question.take().map_or(Ok(()), Err)?;
    // Between spaces, nothing shows which cell is the empty one.
    let width = layout.frame.values.last().map_or(0, |last| last + 1);
    let spaced = layout.table.sheet.is_spaced() && layout.kind != TableLayout::Long;
    if let Some(row) = layout.frame.body.iter().find(|row| spaced && row.written < width) {
        refuse!(
            layout.table,
            row.line,
            "This row has {} cells, but the table has {width} columns.",
            row.written
        );
    }
    Ok(())
}

fn assign<'a>(
    tables: &'a [(Table<'a>, Option<Header>)],
    base: Option<&Base>,
    report: &mut Report,
) -> Result<Roles<'a>> {
    let mut roles = Roles::default();
    let mut wide = Vec::new();
    let mut lists = Vec::new();
    for (table, header) in tables {
        match *header {
            Some(_) if table.chosen(report).is_some_and(|(role, _)| role == Ignored) => {
                roles.skipped.push(table)
            }
            Some(header) if header.moves => {
                if let Some(first) = roles.moves.first() {
                    let fixes = [table, first.table].map(|table| Ignored.fix(&table.subject)).into();
                    let advice = "Put their rows together, with a column of actions, or leave one out.";
                    refuse!(
                        table,
                        0,
                        Format,
                        fixes,
                        "A long table holds every action, and {} is one too. {advice}",
                        quoted(&first.table.stem)
                    );
                }
                let mut layout = long::layout(table, header, &roles.axes, report)?;
                show(&mut layout, report)?;
                roles.axes = records::axes(&mut layout, report)?;
                records::locate(&mut layout, &roles.axes, Some(0), report)?;
                roles.moves.push(layout);
            }
            Some(header) => lists.push((table, header)),
            None => wide.push(table),
        }
    }
    let onto = base.map(|Base { raw, lone }| Axes {
        lone: *lone,
        ..Axes::new(Names::of(&raw.shape.states), Names::of(&raw.shape.actions), true, true)
    });
    let given = roles.moves.first().map(|_| &roles.axes).or(onto.as_ref().filter(|axes| axes.lone.is_some()));
    let mut squares = Vec::new();
    let mut others = Vec::new();
    let mut questions = Vec::new();
    for (verdict, &table) in classify::classify(&wide, given, report)?.into_iter().zip(&wide) {
        match verdict {
            Ok(Verdict::Matrix(square)) => squares.push(*square),
            Ok(Verdict::Amounts) => others.push(table),
            Ok(Verdict::Skipped) => roles.skipped.push(table),
            Err(question) => questions.push(question),
        }
    }
    let listed: Vec<&Table> = others.iter().copied().chain(lists.iter().map(|list| list.0)).collect();
    if !squares.is_empty() {
        (roles.moves, roles.axes) = classify::place(squares, &listed, report)
            .map_err(|error| questions.first().cloned().unwrap_or(error))?;
        questions.extend(roles.moves.iter_mut().filter_map(|layout| show(layout, report).err()));
    } else if roles.moves.is_empty() {
        roles.axes = match (questions.first(), listed.first(), onto) {
            (Some(question), ..) => return Err(question.clone()),
            (_, Some(_), Some(onto)) => onto,
            (_, Some(table), None) => refuse!(
                table,
                0,
                OnlyRewards,
                "These are rewards or costs. Give them together with the transitions."
            ),
            _ => return Ok(roles),
        };
    }
    let mut layouts: Vec<Result<Layout>> =
        others.iter().map(|table| amounts::layout(table, &mut roles.axes, report)).collect();
    for (table, header) in lists {
        layouts.push(long::layout(table, header, &roles.axes, report).and_then(|mut layout| {
            let owner = amounts::owner(table, &roles.axes, report).action;
            records::locate(&mut layout, &roles.axes, owner, report).map(|()| layout)
        }));
    }
    for layout in layouts {
        match layout.and_then(|mut layout| show(&mut layout, report).map(|()| layout)) {
            Ok(layout) => roles.amounts.push(layout),
            Err(question) => questions.push(question),
        }
    }
    questions.into_iter().next().map_or(Ok(roles), Err)
}

/// The states that a column flags as showing themselves. In a row about a move, that is the state moved to, unless
/// only the state moved from has one flag throughout.
fn visible(layout: &Layout, size: usize) -> Option<Vec<bool>> {
    let column = layout.column(Visible)?;
    [TO, FROM].into_iter().find_map(|part| {
        let mut flags = vec![None; size];
        for &(row, key) in &layout.records {
            let own = flag(layout.frame.body[row].text(column.index))?;
            (*flags[usize::from(key[part]?)].get_or_insert(own) == own).then_some(())?;
        }
        Some(flags.into_iter().map(|flag| flag == Some(true)).collect())
    })
}

/// Numbers are never dropped when the model would then have no rewards.
fn check_dropped(roles: &Roles, report: &mut Report) -> Result<()> {
    for layout in &roles.moves {
        if let Some(column) = layout.spare().find(|_| layout.kind == TableLayout::Long) {
            let fixes = layout
                .spare()
                .take(4)
                .flat_map(|column| [Reward, Cost, Ignored].map(|role| role.fix(column.name())))
                .collect();
            refuse!(
                layout.table,
                layout.line(),
                Meaning,
                fixes,
                "There are no rewards or costs, unless {} holds them.",
                quoted(column.heading)
            );
        }
    }
    for table in &roles.skipped {
        let cells = table.rows.iter().flat_map(|row| row.cells());
        let numbers = cells.clone().filter(|cell| cell.is_number()).count();
        if numbers + usize::from(cells.take(256).any(|cell| words::has_money(cell.text))) > 1
            && table.chosen(report).is_none()
        {
            let advice = "Amounts need a row for each state and a column for each action, or formulas that use a table of parameters.";
            let message =
                format!("There are no rewards or costs, unless {} holds them. {advice}", quoted(&table.name));
            return Err(error!(table, table.line, Meaning, vec![Ignored.fix(&table.subject)], "{message}"));
        }
    }
    Ok(())
}

/// Reads the tables as a model, with the states that show themselves. If they are only rewards and costs, those
/// become the rewards of `base`.
pub fn read(
    contents: Vec<Contents>,
    base: Option<Base>,
    report: &mut Report,
) -> Result<(RawModel, Option<Vec<String>>)> {
    let mut parameters = ParameterTable::default();
    if let Some(base) = &base {
        parameters.parameters = base.raw.parameters.clone();
    }
    let sheets = sheets::sheets(contents, &mut parameters, report)?;
    let (tables, named) = sheets::tables(&sheets, report)?;
    let mut roles = assign(&tables, base.as_ref(), report)?;
    let added = roles.moves.is_empty();
    let (mut raw, instant) = match base {
        _ if !added => moves::build(&roles.moves, &roles.axes, &parameters, report)?,
        Some(base) if !roles.amounts.is_empty() => (base.raw, Vec::new()),
        _ => refuse!(File::named(&sheets[0].sheet.name), 0, "No table of transitions was found."),
    };
    for layout in roles.moves.iter().chain(&roles.amounts) {
        layout
            .having(ColumnRole::is_amount)
            .for_each(|column| parameters.admit(column, layout.table, report));
    }
    let mut summands = Vec::new();
    let mut shown = None;
    for layout in roles.moves.iter().chain(&roles.amounts) {
        summands.extend(rewards::add(layout, &mut raw, &roles.axes, &parameters, report)?);
        shown = visible(layout, raw.rewards.len()).or(shown);
    }
    sums::check(&summands, report)?;
    let bare = |&(a, _): &(usize, &String)| !summands.iter().any(|summand| summand.actions.contains(&a));
    let bare: Vec<String> =
        raw.shape.actions.iter().enumerate().filter(bare).map(|(_, name)| name.clone()).collect();
    if summands.iter().any(|one| {
        summands.iter().any(|other| {
            one.subject != other.subject && one.actions.iter().any(|a| other.actions.contains(a))
        })
    }) {
        report.remark(Kind::Assumed, "The rewards and costs from several places were added up.".into());
    }
    let rewarded = !summands.is_empty();
    moves::follow(&mut raw, &instant, report);
    if raw.written.values().any(|value| value.formula.as_ref().is_some_and(|formula| formula != "rest")) {
        parameters.fault.map_or(Ok(()), Err)?;
        raw.parameters = parameters.parameters;
        report.tables.extend(
            named.iter().map(|table| table.reading(table.line, Role::Parameters, &[], "The parameters.")),
        );
    } else if parameters.step.is_none() {
        roles.skipped.extend(&named);
    }
    if !rewarded {
        check_dropped(&roles, report)?;
    }
    for table in &roles.skipped {
        note!(report, table, table.line, Skipped, "This was taken for no part of the model, and skipped.");
        let shown = report.previews.iter_mut().filter(|preview| preview.subject == table.subject);
        shown.flat_map(|preview| &mut preview.columns).for_each(|column| column.role = Some(Ignored));
    }
    if !bare.is_empty() && !added {
        let message = match rewarded {
            false => "There are no rewards, so they are all 0. They would be in a column or a table with “reward” or “cost” in its name.".into(),
            true => format!("No table has rewards or costs for {}, so those are 0.", sample(&bare)),
        };
        report.note(Error::new("", message).of_kind(Kind::NoRewards));
    }
    let names = |flags: Vec<bool>| {
        raw.shape.states.iter().zip(flags).filter(|pair| pair.1).map(|pair| pair.0.clone()).collect()
    };
    let visible = shown.map(names);
    Ok((raw, visible))
}
