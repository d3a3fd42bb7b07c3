//! Adds the columns that hold amounts to a model's rewards, whatever their layout.

use super::amounts::owner;
use super::axis::Axes;
use super::layout::{ACTION, Column, FROM, Layout, Reader, TO, joined};
use super::moves::weight;
use super::parameters::ParameterTable;
use super::records::repeated;
use super::sums::{Summand, Unit};
use super::words::{Title, echoes};
use crate::error::Result;
use crate::model::formula::REST;
use crate::read::file::{note, refuse};
use crate::read::names::{quoted, sample};
use crate::read::raw::{RawModel, Slot};
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, Reward};
use crate::read::role::{Role, TableLayout};
use crate::read::value::{Mean, Value};
use std::collections::HashSet;

/// The most actions that are each offered as a table's owner.
const OFFERED: usize = 6;

/// What some columns say of one action in one state.
#[derive(Clone, Default)]
struct Tally {
    flow: Mean,
    lump: Mean,
    /// The first line that is about it.
    line: usize,
    /// The number of its possible moves that have a cell.
    moves: usize,
    /// The number of its cells that are not empty, the last of those, and the line of one that is.
    filled: usize,
    last: Value,
    blank: usize,
}

/// The chance or the rate in a slot, with `rest` written out.
fn explicit(raw: &RawModel, slot: impl Fn(usize) -> Slot, y: usize) -> Value {
    let value = raw.get(slot(y));
    if value.formula.as_deref() != Some(REST) {
        return value;
    }
    let others = (0..raw.rewards.len()).filter(|&other| other != y);
    others.fold(1.0.into(), |rest: Value, other| rest.plus(&raw.get(slot(other)).times(&(-1.0).into())))
}

/// Reads the amounts in some `columns` as rewards, for each action and then each state.
fn tally(
    layout: &Layout,
    columns: &[&Column],
    raw: &RawModel,
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<Vec<Tally>> {
    let size = raw.rewards.len();
    let rates = raw.step.is_some();
    let mut reader = Reader::new(layout, parameters);
    let moves: Vec<&Column> = layout.having(ColumnRole::is_move).filter(|column| !column.across).collect();
    let turns = !moves.is_empty() || layout.kind == TableLayout::ByTransition;
    // With no row from a state to itself, `cost per year` on its other rows is still what it costs to be there.
    let running = rates
        && Unit::of(columns[0].heading).period.is_some()
        && layout.records.iter().all(|(_, own)| own[FROM] != own[TO]);
    let factors: Vec<Value> =
        columns.iter().map(|column| parameters.factor(column, layout.table)).collect::<Result<_>>()?;
    let mut tallies = vec![Tally::default(); raw.matrices.len() * size];
    let all =
        |index: Option<u16>, length| index.map_or(0..length, |index| index.into()..usize::from(index) + 1);
    for &(row, own) in &layout.records {
        let row = &layout.frame.body[row];
        let mut listed = None;
        for column in &moves {
            listed = weight(&mut reader, row, column, report)?
                .filter(|(value, jump)| !(*jump && value.is(0.0)))
                .or(listed);
        }
        for (column, factor) in columns.iter().zip(&factors) {
            let cell = reader.read(row, column, report)?;
            let value = cell.as_ref().map(|value| value.times(factor)).unwrap_or_default();
            let [action, from, to] = joined(column.key, own);
            let once = rates && column.is(ColumnRole::is_one_off);
            for a in all(action, raw.matrices.len()) {
                let [from, to] = if turns && raw.origins[a].transposed { [to, from] } else { [from, to] };
                for x in all(from, size) {
                    let tally = &mut tallies[a * size + x];
                    tally.line =
                        if tally.line == 0 || value.number.is_infinite() { row.line } else { tally.line };
                    if cell.is_some() {
                        tally.filled += 1;
                        tally.last = value.clone();
                    } else {
                        tally.blank = row.line;
                    }
                    let Some(y) = to.map(usize::from) else {
                        if once { &mut tally.lump } else { &mut tally.flow }.add(&1.0.into(), &value);
                        continue;
                    };
                    tally.moves += usize::from(raw.matrices[a][x][y] > 0.0);
                    let jumps = || (x != y || once) && !raw.get(Slot::Jump(a, x, y)).is(0.0);
                    match listed.clone() {
                        _ if running && cell.is_some() => tally.flow = Mean::of(value.clone()),
                        _ if running => {}
                        Some((_, true)) => tally.lump.add(&explicit(raw, |y| Slot::Jump(a, x, y), y), &value),
                        None if moves.is_empty() && jumps() => {
                            tally.lump.add(&explicit(raw, |y| Slot::Jump(a, x, y), y), &value)
                        }
                        _ if rates && x == y => {
                            if once { &mut tally.lump } else { &mut tally.flow }.add(&1.0.into(), &value)
                        }
                        Some((weight, _)) if weight.formula.is_none() => tally.flow.add(&weight, &value),
                        _ => tally.flow.add(&explicit(raw, |y| Slot::Move(a, x, y), y), &value),
                    }
                }
            }
        }
    }
    Ok(tallies)
}

/// Says whose a table was taken to be, if its name or its heading has more words than it needs. Asks, if it names no
/// action and yet looks like the price of one, as when it is `flat`: the same cost whatever happens changes no choice.
fn check_owner(layout: &Layout, column: &Column, flat: bool, axes: &Axes, report: &mut Report) -> Result<()> {
    let table = layout.table;
    let actions = &axes.actions.names.list;
    let title = owner(table, axes, report);
    let all = fix!("all-actions", &table.subject, "Read {} as for every action", quoted(&table.name));
    let shared = joined(column.key, layout.records[0].1)[ACTION].is_none();
    if let Some(a) = title.action.filter(|&a| {
        !title.is_bare() && column.key[ACTION].is_none() && Title::of(&table.name, actions).action == Some(a)
    }) {
        note!(
            report,
            table,
            table.line,
            Meaning,
            vec![all],
            "By its name, this is only for {}.",
            quoted(&actions[a])
        );
        return Ok(());
    }
    let qualifies =
        |text: &&str| Some(Title::of(text, &[])).is_some_and(|title| title.money && !title.is_bare());
    let mixed = layout.having(ColumnRole::is_amount).any(|other| other.key[ACTION].is_some());
    let qualified = [column.heading, if mixed { "" } else { &table.name }].into_iter().find(qualifies);
    let Some(text) = qualified.filter(|_| shared && !report.chose("all-actions", &table.subject)) else {
        return Ok(());
    };
    if mixed {
        let fixes = vec![ColumnRole::Ignored.fix(&column.subject), all];
        refuse!(
            table,
            layout.line(),
            Meaning,
            fixes,
            "The column {} names no action, as the others do.",
            quoted(text)
        );
    }
    let echoed = actions.iter().position(|action| echoes(text, action));
    let owners = echoed.map_or(0..actions.len().min(OFFERED), |a| a..a + 1);
    let only =
        |action: &String| fix!(&format!("only:{action}"), &table.subject, "Only for {}", quoted(action));
    let mut fixes: Vec<_> = actions[owners].iter().map(only).collect();
    if flat || echoed.is_some() {
        fixes.push(all);
        refuse!(table, table.line, Meaning, fixes, "Is {} for one action, or for all?", quoted(text));
    }
    note!(report, table, table.line, Meaning, fixes, "{} names no action, so it is for all.", quoted(text));
    Ok(())
}

/// Adds one kind of amount: a column, or a run of them with one for each action or state.
fn add_columns<'a>(
    layout: &'a Layout<'a>,
    columns: &[&'a Column<'a>],
    raw: &mut RawModel,
    axes: &Axes,
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<Summand<'a>> {
    let table = layout.table;
    let size = raw.rewards.len();
    let rates = raw.step.is_some();
    let tallies = tally(layout, columns, raw, parameters, report)?;
    let beside = layout.having(ColumnRole::is_move).next().is_some();
    let own = joined(columns[0].key, layout.records[0].1);
    let averaged = own[TO].is_some() && !rates;
    // A table with a row for each action, or with a column of them, should have them all.
    let listed = layout.column(ColumnRole::Action).is_some() && !columns[0].is(ColumnRole::is_one_off);
    let actions: Vec<usize> = (0..raw.matrices.len())
        .filter(|a| listed || tallies[a * size..][..size].iter().any(|tally| tally.line > 0))
        .collect();
    let mut amounts = Vec::new();
    let mut typed_once = None;
    for (a, x) in actions.iter().flat_map(|&a| (0..size).map(move |x| (a, x))) {
        let tally = &tallies[a * size + x];
        let row = &raw.matrices[a][x];
        let short = averaged && !beside && tally.moves < row.iter().filter(|&&p| p > 0.0).count();
        let missing =
            tally.line == 0 && !raw.lacks(a, x) && !beside && !columns[0].is(ColumnRole::is_one_off);
        if (short || missing) && !report.chose("zeros", &table.subject) {
            let fixes =
                vec![fix!("zeros", &table.subject, "Read what {} leaves out as 0", quoted(&table.name))];
            let [action, state] = [&raw.shape.actions[a], &raw.shape.states[x]].map(|name| quoted(name));
            let every = if tally.line == 0 { "" } else { "every outcome of " };
            refuse!(
                table,
                table.line,
                MissingRow,
                fixes,
                "There is no amount for {every}{action} in state {state}."
            );
        }
        let once = averaged && beside && tally.filled == 1 && tally.blank > 0 && !tally.last.is(0.0);
        let flow = match averaged {
            true if once && report.chose("typed-once", "") => tally.last.clone(),
            true if short => tally.flow.sum.times(&row.iter().sum::<f64>().recip().into()),
            true => tally.flow.value(),
            false => tally.flow.sum.clone(),
        };
        typed_once = typed_once.or((once && flow != tally.last).then_some(tally.blank));
        raw.add(Slot::Reward(a, x), &flow);
        raw.add(Slot::Lump(a, x), &tally.lump.sum);
        amounts.push(flow.number + tally.lump.sum.number);
        // An infinite reward is reported where it was written.
        let origin = &mut raw.reward_origins[a];
        origin.lines.resize(size, 0);
        if origin.lines[x] == 0 || flow.number.is_infinite() {
            origin.file = (*table).clone();
            origin.lines[x] = tally.line;
        }
    }
    if let Some(line) =
        tallies.iter().map(|tally| tally.blank).filter(|&line| line > 0 && !(rates && beside)).min()
    {
        note!(report, table, line, "Empty rewards or costs, as here, were read as 0.");
    }
    if let Some(line) = typed_once {
        let fixes = vec![fix!("typed-once", "", "Read an amount typed once as that of its state and action")];
        let message =
            "Only one row of this state and action has an amount, which was read as that transition's alone.";
        note!(report, table, line, Meaning, fixes, "{message}");
    }
    if own[TO].is_some()
        && rates
        && Unit::of(columns[0].heading).period.is_none()
        && !columns[0].is(ColumnRole::is_one_off)
    {
        let message = "A reward between two states is earned at each jump, and one from a state to itself per unit of time there.";
        note!(report, table, 0, "{message}");
    } else if averaged && tallies.iter().any(|tally| tally.flow.varies) {
        note!(report, table, 0, "Rewards that depend on the next state were replaced by their expectation.");
    }
    let summand = Summand::new(layout, columns[0], actions, &amounts);
    let paid = columns.iter().all(|column| column.is(ColumnRole::is_cost));
    if paid
        && !columns[0].chosen
        && table.chosen(report).is_none()
        && amounts.iter().all(|&amount| amount >= 0.0)
        && amounts.iter().any(|&amount| amount > 0.0)
    {
        let message = "No cost is above 0, so these count as income. If the minus signs only mark them as costs, they are rewards.";
        note!(report, table, table.line, Meaning, vec![Reward.fix(summand.subject)], "{message}");
    }
    if !beside && layout.kind != TableLayout::Long && axes.actions.len() > 1 {
        let flat = paid
            && size > 1
            && own[FROM].is_some()
            && amounts.iter().all(|&amount| amount == amounts[0] && amount < 0.0);
        check_owner(layout, columns[0], flat && summand.subject == table.subject, axes, report)?;
    }
    Ok(summand)
}

/// Adds all the amounts of a table, and says what it became unless it has moves too.
pub fn add<'a>(
    layout: &'a Layout<'a>,
    raw: &mut RawModel,
    axes: &Axes,
    parameters: &ParameterTable,
    report: &mut Report,
) -> Result<Vec<Summand<'a>>> {
    let beside = layout.having(ColumnRole::is_move).next().is_some();
    let mut seen = HashSet::new();
    if let Some(later) = layout.records.iter().position(|record| !beside && !seen.insert(record.1)) {
        return Err(repeated(layout, later, "The same amount"));
    }
    let columns: Vec<&Column> = layout.having(ColumnRole::is_amount).collect();
    let mut summands = Vec::new();
    for columns in columns.chunk_by(|one, other| one.across && other.across) {
        summands.push(add_columns(layout, columns, raw, axes, parameters, report)?);
        layout.table.blame(
            0,
            crate::limits::check_size(
                "the model",
                "its number of amounts",
                summands.len() as f64,
                crate::limits::TABLES as f64,
            ),
        )?;
    }
    let paid = columns.iter().filter(|column| column.is(ColumnRole::is_cost)).count();
    if let Some(first) = columns.first().filter(|_| !beside) {
        let own = joined(first.key, layout.records[0].1);
        let by = if own[TO].is_some() {
            "by transition"
        } else if own[FROM].is_some() {
            "by state"
        } else {
            "the same in every state"
        };
        let covered = |a: &usize| summands.iter().any(|summand| summand.actions.contains(a));
        let actions: Vec<usize> = (0..raw.matrices.len()).filter(covered).collect();
        let mut ordered: Vec<usize> =
            columns.iter().filter_map(|column| column.key[ACTION].map(usize::from)).collect();
        if ordered.len() != actions.len() {
            ordered = actions;
        }
        let names: Vec<String> = ordered.into_iter().map(|a| raw.shape.actions[a].clone()).collect();
        let whose = if own[ACTION].is_some() { sample(&names) } else { "every action alike".into() };
        let alike = columns.iter().all(|column| column.role == first.role);
        let what = first.role.filter(|_| alike).map_or("rewards and costs", ColumnRole::words);
        let role = if paid == columns.len() { Role::Costs } else { Role::Rewards };
        layout.tell(role, &names, &format!("The {what} of {whose}, {by}."), report);
    } else if !beside {
        layout.tell(Role::Visible, &[], "The states that show themselves.", report);
    }
    if paid > 0 && layout.kind != TableLayout::Matrix {
        note!(report, layout.table, layout.table.line, "Each cost counts as a reward of minus that number.");
    }
    Ok(summands)
}
