//! A long table of transitions, perhaps with their rewards.

use super::columns::{Columns, Long};
use super::records::{Record, Records};
use super::twins;
use crate::error::Result;
use crate::read::fault::forbid;
use crate::read::file::{File, note, refuse};
use crate::read::fit::{NOISE, SLACK, sum};
use crate::read::mend::reset_diagonal;
use crate::read::names::{Names, quoted, sample};
use crate::read::raw::{Mean, RawModel};
use crate::read::report::{Report, Role, fix};
use crate::read::table::ledger::note_next_states;
use crate::read::table::words::{ACTION, COST, RATE, REWARD};
use crate::remark::Fix;

/// Writes the weights into the matrices. An outcome that is listed twice adds up, if its row then sums to 1.
fn fill(long: &Long, columns: &Columns, list: &[Record], raw: &mut RawModel) -> Result<()> {
    let (size, count) = (raw.shape.states.len(), raw.matrices.len());
    let (mut seen, mut repeats) = (vec![false; count * size * size], vec![(None, 0.0); count * size]);
    raw.origins.iter_mut().for_each(|origin| origin.padding = vec![0; size]);
    for record @ &Record { line, key: [a, x, y], weight, padding, .. } in list {
        if std::mem::replace(&mut seen[(a * size + x) * size + y], true) {
            let (first, added) = &mut repeats[a * size + x];
            (*first, *added) = (first.or(Some(record)), *added + weight);
        }
        raw.matrices[a][x][y] += weight;
        let origin = &mut raw.origins[a];
        origin.padding[x] = origin.padding[x].max(padding);
        if origin.lines[x] == 0 {
            origin.lines[x] = line;
        }
    }
    for (&Record { line, key: key @ [a, x, y], .. }, added) in
        repeats.iter().filter_map(|&(first, added)| Some((first?, added)))
    {
        let total = sum(&raw.matrices[a][x]);
        let gap = |sum: f64| (sum / if total > 10.0 { 100.0 } else { 1.0 } - 1.0).abs();
        if columns.of[RATE].is_some() || gap(total) > SLACK || gap(total) > gap(total - added) / 10.0 + NOISE
        {
            let earlier = list.iter().find(|other| other.key == key).map_or(0, |other| other.line);
            let [action, from, to] =
                [&raw.shape.actions[a], &raw.shape.states[x], &raw.shape.states[y]].map(|name| quoted(name));
            let (fixes, advice) = match columns.of[ACTION] {
                None => (
                    long.offer(ACTION, columns.others.iter().copied()),
                    "No column was taken for the action.",
                ),
                Some(_) => (Vec::new(), "Keep one."),
            };
            refuse!(
                long.sheet.source,
                line,
                Repeated,
                fixes,
                "Action {action} from {from} to {to} is on both line {earlier} and line {line}. {advice}"
            );
        }
    }
    Ok(())
}

/// An amount that stands on only one of a state's rows could be for that transition or for all of them.
fn typed_once(records: &mut Records, size: usize, file: &File, report: &mut Report) {
    let mut first = None;
    for amounts in &mut records.amounts {
        // For each action and state: the amounts given, and the last of them.
        let mut rows = vec![(0, 0.0); records.actions.len() * size];
        let row = |record: &Record| record.key[0] * size + record.key[1];
        for (record, &amount) in records.list.iter().zip(&*amounts).filter(|(_, amount)| !amount.is_nan()) {
            rows[row(record)] = (rows[row(record)].0 + 1, amount);
        }
        for (record, amount) in records.list.iter().zip(amounts).filter(|(_, amount)| amount.is_nan()) {
            match rows[row(record)] {
                (1, given) if report.chose("typed-once", "") => *amount = given,
                (1, given) if given != 0.0 => first = first.or(Some(record.line)),
                _ => {}
            }
        }
    }
    if let Some(line) = first {
        let fixes = vec![fix!("typed-once", "", "Read an amount typed once as that of its state and action")];
        note!(
            report,
            file,
            line,
            Meaning,
            fixes,
            "Only one row of this state and action has an amount, which was read as that transition's alone."
        );
    }
}

/// Works out the diagonals that are left out, and notes the states that have no rates.
fn complete_rates(raw: &mut RawModel, file: &File, report: &mut Report) {
    let (mut absorbing, mut fixes) = (Names::default(), Vec::<Fix>::new());
    for a in 0..raw.matrices.len() {
        for x in 0..raw.shape.states.len() {
            if raw.matrices[a][x][x] == 0.0 {
                reset_diagonal(&mut raw.matrices[a][x], x);
            }
            if raw.origins[a].lines[x] != 0 {
                continue;
            }
            let (action, state) = (&raw.shape.actions[a], &raw.shape.states[x]);
            let like = raw.origins.iter().position(|origin| origin.lines[x] != 0);
            if like.is_some() && report.chose("forbid", action) {
                raw.origins[a].absent.resize(x + 1, false);
                raw.origins[a].absent[x] = true;
            } else {
                absorbing.add(state);
                fixes.extend(
                    like.filter(|_| fixes.is_empty())
                        .map(|like| forbid(action, &raw.shape.actions[like], state)),
                );
            }
        }
    }
    if absorbing.len() > 0 {
        note!(
            report,
            file,
            0,
            MissingRow,
            fixes,
            "Under some action no rate leads from these states, so they are then never left: {}.",
            absorbing.sample()
        );
    }
}

/// Returns the raw, and unless it has rewards, the fixes that would read other columns as those.
pub fn read(long: &Long, report: &mut Report) -> Result<(RawModel, Option<Vec<Fix>>)> {
    let (source, line, columns) = (long.sheet.source, long.header.line, long.columns(report)?);
    let (mut records, rates) = (Records::read(long, &columns, report)?, columns.of[RATE].is_some());
    if columns.of[ACTION].is_none() {
        records.actions.add(if source.stem.is_empty() { "0" } else { source.stem.as_str() });
        let fixes =
            long.offer(ACTION, columns.others.iter().copied().filter(|&column| !long.has_numbers(column)));
        note!(
            report,
            source,
            line,
            OneAction,
            fixes,
            "There is no “action” column, so the model has one action."
        );
    }
    twins::join(&mut records, rates, source, report);
    let size = records.states.len();
    let mut raw = RawModel::zeros(source, records.states.list.clone(), records.actions.list.clone());
    fill(long, &columns, &records.list, &mut raw)?;
    if rates {
        raw.step = Some(1.0);
        complete_rates(&mut raw, source, report);
    }
    raw.orient(report);
    let rates = raw.step.is_some();
    for Record { key: [a, x, y], .. } in &mut records.list {
        if raw.origins[*a].transposed {
            std::mem::swap(x, y);
        }
    }
    if !rates {
        typed_once(&mut records, size, source, report);
    }
    let mut means = vec![Mean::default(); raw.matrices.len() * size];
    for (index, &Record { line, key: key @ [a, x, y], weight, ends, .. }) in records.list.iter().enumerate() {
        let reward = records.reward(index);
        means[a * size + x].add(if rates && x == y { 1.0 } else { weight }, reward);
        if !columns.amounts.is_empty() && (raw.reward_origins[a].lines[x] == 0 || reward.is_infinite()) {
            raw.reward_origins[a].lines[x] = line;
        }
        if ends && weight > 0.0 && !(rates && x == y) {
            raw.endings.push((key, weight / raw.matrices[a][x][y]));
        }
    }
    for (index, mean) in means.iter().enumerate() {
        raw.rewards[index % size][index / size] = if rates { mean.sum } else { mean.value() };
    }
    let (role, what) = if rates { (Role::Rates, "rates") } else { (Role::Transitions, "transitions") };
    let headings: Vec<String> =
        columns.amounts.iter().map(|&(column, _)| long.header.cell(column).into()).collect();
    let with = if headings.is_empty() {
        String::new()
    } else {
        format!(", with rewards from {}", sample(&headings))
    };
    let actions = &raw.shape.actions;
    source.became(report, 0, role, actions, format_args!("The {what} of {}{with}.", sample(actions)));
    if columns.amounts.is_empty() {
        let numeric = || columns.others.iter().copied().filter(|&column| long.has_numbers(column));
        return Ok((raw, Some([long.offer(REWARD, numeric()), long.offer(COST, numeric())].concat())));
    }
    if columns.amounts.iter().any(|&(_, sign)| sign < 0.0) {
        note!(report, source, line, "Each cost counts as a reward of minus that number.");
    }
    note_next_states(source, rates, means.iter().any(Mean::varies), report);
    Ok((raw, None))
}
