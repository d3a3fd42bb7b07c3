//! Adds the columns that hold amounts to a model's rewards, whatever their layout.

use super::key::{ANY, FROM, Key, TO, join};
use super::layout::{Column, Form, Table};
use super::moves;
use super::parameters::ParameterTable;
use super::sums::Summand;
use crate::error::Result;
use crate::limits;
use crate::read::fit::sum;
use crate::read::message::Quote;
use crate::read::raw::{RawModel, Slot};
use crate::read::role::ColumnRole::{self, Action, Reward};
use crate::read::role::TableLayout;
use crate::read::value::{Mean, Value};
use std::collections::HashSet;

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
fn expand_rest(raw: &RawModel, slot: fn(usize, usize, usize) -> Slot, [a, x, y]: Key) -> Value {
    let value = raw.get(slot(a, x, y));
    let others = (0..raw.size()).filter(|&other| other != y).map(|other| raw.get(slot(a, x, other)));
    if value.is_rest() {
        others.fold(1.0.into(), |rest: Value, other| rest.plus(&other.times(&(-1.0).into())))
    } else {
        value
    }
}

/// Whether amounts on rows of rates are what it costs to be in the state moved from. With no row from a state to
/// itself, `cost per year` is that.
fn is_running(table: &Table, column: &Column, raw: &RawModel) -> bool {
    let is_move = |(_, own): &(_, Key)| own[FROM] != own[TO] && own[FROM] != ANY;
    raw.step.is_some()
        && column.unit.period.is_some()
        && table.key(column)[TO] != ANY
        && table.records.iter().all(is_move)
}

/// Reads the amounts in some `columns` as rewards, for each action and then each state.
fn tally_amounts(
    table: &Table,
    columns: &[&Column],
    raw: &RawModel,
    parameters: &mut ParameterTable,
) -> Result<Vec<Tally>> {
    let rates = raw.step.is_some();
    let moves = Vec::from_iter(table.having(ColumnRole::is_move).filter(|column| !column.across));
    let turns = !moves.is_empty() || table.layout == Some(TableLayout::ByTransition);
    let factors =
        columns.iter().map(|column| parameters.factor(column, table)).collect::<Result<Vec<_>>>()?;
    let running = is_running(table, columns[0], raw);
    let mut tallies = vec![Tally::default(); raw.rows().count()];
    let all = |index, count| if index == ANY { 0..count } else { index..index + 1 };
    for (row, own) in &table.records {
        let mut listed = None;
        for column in &moves {
            listed = moves::read_move(table, row, column, parameters)?
                .filter(|(value, jump)| !(*jump && value.is(0.0)))
                .or(listed);
        }
        for (column, factor) in columns.iter().zip(&factors) {
            let cell =
                row.cell(column.index).map(|cell| parameters.read(table, row, column, cell)).transpose()?;
            let [action, mut from, mut to] = join(column.key, *own);
            if column.on_entry && to == ANY {
                (from, to) = (ANY, from);
            }
            // With rates, an amount between two states comes at each move, whatever the unit of time.
            let each_move = rates && to != ANY && from != to && !running;
            let flows = !each_move && !column.on_entry && !column.is(ColumnRole::is_one_off);
            let (value, period) = cell.clone().unwrap_or_default();
            let period = period.filter(|_| flows && !value.is(0.0));
            let value = value.times(factor).times(&table.convert(row, column, period)?.into());
            let once = rates && column.is(ColumnRole::is_one_off);
            for a in all(action, raw.matrices.len()) {
                let [from, y] = if turns && raw.origins[a].transposed { [to, from] } else { [from, to] };
                for x in all(from, raw.size()) {
                    let tally = &mut tallies[a * raw.size() + x];
                    tally.line =
                        if tally.line == 0 || value.number.is_infinite() { row.line } else { tally.line };
                    tally.moves += usize::from(y != ANY && raw.matrices[a][x][y] > 0.0);
                    if cell.is_some() {
                        tally.filled += 1;
                        tally.last = value.clone();
                    } else {
                        tally.blank = row.line;
                    }
                    let jumps = || {
                        moves.is_empty()
                            && y != ANY
                            && (x != y || once)
                            && !raw.get(Slot::Jump(a, x, y)).is(0.0)
                    };
                    let (lump, weight) = match &listed {
                        _ if listed.as_ref().map_or_else(jumps, |(_, jump)| *jump) => {
                            (true, expand_rest(raw, Slot::Jump, [a, x, y]))
                        }
                        _ if y == ANY || rates && x == y => (once, 1.0.into()),
                        Some((weight, _)) if weight.formula.is_none() => (false, weight.clone()),
                        _ => (false, expand_rest(raw, Slot::Move, [a, x, y])),
                    };
                    // To stay in a state is not to enter it. With chances, though, a step may end where it began.
                    let stays = x == y && from == ANY && (rates || column.on_entry);
                    let value = if stays { &Value::default() } else { &value };
                    if lump { &mut tally.lump } else { &mut tally.flow }.add(&weight, value);
                }
            }
        }
    }
    Ok(tallies)
}

/// Adds one kind of amount.
fn add_columns<'a>(
    table: &'a Table,
    columns: &[&'a Column],
    raw: &mut RawModel,
    parameters: &mut ParameterTable,
) -> Result<Summand<'a>> {
    let first = columns[0];
    let size = raw.size();
    let tallies = tally_amounts(table, columns, raw, parameters)?;
    let beside = table.has_moves();
    let by_move = table.key(first)[TO] != ANY || first.on_entry;
    let averaged = by_move && raw.step.is_none();
    let one_off = first.is(ColumnRole::is_one_off);
    let timed = first.unit.period.is_some();
    let running = is_running(table, first, raw);
    // A table with a row for each action, or with a column of them, should have them all.
    let listed = table.column(Action).is_some() && !one_off;
    let actions = Vec::from_iter(
        (0..raw.matrices.len())
            .filter(|a| listed || tallies[a * size..][..size].iter().any(|tally| tally.line > 0)),
    );
    let mut amounts = Vec::new();
    let mut typed_once = None;
    for (a, x) in raw.rows().filter(|(a, _)| actions.contains(a)) {
        let tally = &tallies[a * size + x];
        let row = &raw.matrices[a][x];
        let short = averaged && !beside && tally.moves < row.iter().filter(|&&p| p > 0.0).count();
        let missing = tally.line == 0 && !raw.lacks_row(a, x) && !beside && !one_off;
        if (short || missing) && !table.report.chose("zeros", &table.subject) {
            let fixes = [fix!("zeros", table.subject, "Read what {} leaves out as 0", table.name)];
            let what = if tally.line == 0 {
                "There is no amount for"
            } else {
                "There is no amount for every outcome of"
            };
            refuse!(
                table,
                MissingRow,
                fixes,
                "{what} {} in state {}.",
                raw.shape.actions[a],
                raw.shape.states[x]
            );
        }
        let once = averaged && beside && tally.filled == 1 && tally.blank > 0 && !tally.last.is(0.0);
        let flow = match averaged {
            _ if running || once && table.report.chose("typed-once", "") => tally.last.clone(),
            true if short => tally.flow.sum.times(&sum(row).recip().into()),
            true => tally.flow.value(),
            false => tally.flow.sum.clone(),
        };
        let lump = if running { Value::default() } else { tally.lump.sum.clone() };
        typed_once = typed_once.or((once && flow != tally.last).then_some(tally.blank));
        raw.add(Slot::Reward(a, x), &flow);
        raw.add(Slot::Lump(a, x), &lump);
        amounts.push(flow.number + lump.number);
        // An infinite reward is reported where it was written.
        let origin = &mut raw.reward_origins[a];
        origin.lines.resize(size, 0);
        if origin.lines[x] == 0 || flow.number.is_infinite() {
            origin.file = table.location.clone();
            origin.lines[x] = tally.line;
        }
    }
    let blanks = tallies.iter().map(|tally| tally.blank).filter(|&line| line > 0);
    if let Some(line) = blanks.min().filter(|_| raw.step.is_none() || !beside) {
        note!(table.at(line), "Empty rewards or costs, as here, were read as 0.");
    }
    if let Some(line) = typed_once {
        let fixes = [fix!("typed-once", "", "Read an amount typed once as that of its state and action")];
        let what = "Only one row of this state and action has an amount";
        note!(table.at(line), Meaning, fixes, "{what}, which was read as that transition's alone.");
    }
    if by_move && !averaged && !timed && !one_off && !first.on_entry {
        let own = "one from a state to itself per unit of time there";
        note!(table, "A reward between two states is earned at each jump, and {own}.");
    } else if averaged && tallies.iter().any(|tally| tally.flow.varies) {
        note!(table, "Rewards that depend on the next state were replaced by their expectation.");
    }
    let summand = Summand::new(table, first, actions, &amounts);
    let paid = columns.iter().all(|column| column.is(ColumnRole::is_cost) && !column.chosen)
        && table.chosen().is_none();
    if paid && amounts.iter().all(|&amount| amount >= 0.0) && sum(&amounts) > 0.0 {
        let advice = "If the minus signs only mark them as costs, they are rewards.";
        note!(
            table,
            Meaning,
            [Reward.fix(summand.subject)],
            "No cost is above 0, so these count as income. {advice}"
        );
    }
    Ok(summand)
}

/// Adds the amounts of all the tables, and returns the actions that have none.
pub fn add(tables: &[Table], raw: &mut RawModel, parameters: &mut ParameterTable) -> Result<Vec<String>> {
    let mut summands = Vec::new();
    for table in tables {
        let mut seen = HashSet::new();
        if let Some(later) = table.records.iter().find(|record| !table.has_moves() && !seen.insert(record.1))
        {
            return Err(table.report_repeat(later, "The same amount"));
        }
        for columns in table.amount_groups() {
            table.check_count(summands.len() + 1, limits::TABLES, "kinds of amount")?;
            summands.push(add_columns(table, &columns, raw, parameters)?);
        }
        if table.having(ColumnRole::is_cost).next().is_some() && table.form != Form::Matrix {
            note!(table, "Each cost counts as a reward of minus that number.");
        }
    }
    for (index, summand) in summands.iter().enumerate() {
        summands[..index].iter().try_for_each(|earlier| summand.check(earlier))?;
    }
    let sources = |a| {
        HashSet::<&str>::from_iter(
            summands.iter().filter(|one| one.actions.contains(&a)).map(|one| one.subject),
        )
        .len()
    };
    let actions = raw.shape.actions.iter().enumerate();
    if actions.clone().any(|(a, _)| sources(a) > 1) {
        note!(raw.report, "The rewards and costs from several places were added up.");
    }
    Ok(actions.filter(|&(a, _)| sources(a) == 0).map(|(_, name)| name.clone()).collect())
}
