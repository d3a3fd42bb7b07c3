//! Cassandra's `.mdp` and `.pomdp` files, as pomdp-solve, SARSOP, POMDPs.jl and R's pomdp exchange them.
//!
//! Every statement is parsed, and the cells that its wildcards cover are counted, before any is written out.

mod entry;
mod preamble;
mod rewards;
mod statement;

use crate::error::Result;
use crate::limits;
use crate::model::Cells;
use crate::model::tables::TOLERANCE;
use crate::read::fit::{SLACK, sum};
use crate::read::message::Quote;
use crate::read::raw::{Found, Origin, RawModel, zeros};
use crate::read::reveals::Tests;
use crate::read::settings::Settings;
use crate::read::source::Source;
use entry::{Entry, Values};
use preamble::Preamble;
use statement::{Statements, TABLES};
use std::mem::replace;

/// The most cells that the statements of one kind may write: the largest table, four times over.
const MOST_WRITES: f64 = 4.0 * limits::ENTRIES as f64;

/// A table's title may hold a keyword or two, so with that few the file's extension decides.
pub fn recognises(source: &Source) -> bool {
    let Some(last_colon) = source.text.rfind(':') else { return false };
    let mut seen = [false; 5];
    for statement in Statements::new(&source.text[..=last_colon]) {
        for (seen, keyword) in seen.iter_mut().zip(["T", "states", "actions", "discount", "values"]) {
            *seen |= statement.is(keyword);
        }
        if seen.iter().filter(|&&seen| seen).count() >= 3 || seen[0] && (seen[1] || seen[2]) {
            return true;
        }
    }
    let extension = source.file.rsplit_once('.').unwrap_or_default().1;
    seen.contains(&true) && ["mdp", "pomdp"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

fn check_writes(source: &Source, table: &str, writes: f64) -> Result<()> {
    if writes > MOST_WRITES {
        let counted = "counting each time that one is overwritten";
        refuse!(
            source,
            Limit,
            "The “{table}:” statements cover {} cells, {counted}; the limit is {}.",
            writes,
            MOST_WRITES
        );
    }
    Ok(())
}

/// Writes `T:` or `O:` entries into `table[a][x][y]`, the later over the earlier.
fn expand(entries: &[Entry], start: &[f64], table: &mut [Vec<Vec<f64>>], origins: &mut [Origin]) {
    for entry in entries {
        let [actions, rows, columns, _] = &entry.block;
        for a in actions.clone() {
            for x in rows.clone() {
                columns.clone().for_each(|y| table[a][x][y] = entry.at([a, x, y, 0], start));
                origins[a].lines[x] = entry.line;
            }
        }
    }
}

/// The distributions `table[a][y]` of the observation, for the next states that can happen.
fn expand_observations(
    source: &Source,
    entries: &[Entry],
    count: usize,
    raw: &RawModel,
) -> Result<Vec<Vec<Vec<f64>>>> {
    check_writes(source, "O", entries.iter().map(Entry::size).sum())?;
    let cells = count.saturating_mul(raw.rows().count());
    source.check_count(cells, limits::ENTRIES, "actions × states × observations")?;
    let mut table = vec![zeros(raw.size(), count); raw.matrices.len()];
    let mut origins = raw.reward_origins.clone();
    expand(entries, &[], &mut table, &mut origins);
    let mut noted = false;
    for (a, y) in raw.rows().filter(|&(a, y)| raw.matrices[a].iter().any(|row| row[y] > 0.0)) {
        let row = &mut table[a][y];
        let total = sum(row);
        if row.iter().any(|&p| p < 0.0) || (total - 1.0).abs() > SLACK {
            let whose = say!("action {} and state {}", raw.shape.actions[a], raw.shape.states[y]).to_string();
            let cause = "The rewards depend on the observation, but its probabilities for";
            refuse!(
                origins[a].row(y),
                RowSum,
                "{cause} {whose} are negative or do not sum to 1: their sum is {}.",
                total
            );
        } else if (total - 1.0).abs() > TOLERANCE && !replace(&mut noted, true) {
            note!(
                origins[a].row(y),
                Repaired,
                "Probabilities of observations, first here, were rescaled to sum to 1."
            );
        }
        row.iter_mut().for_each(|p| *p /= total);
    }
    Ok(table)
}

/// The chance that each state shows itself under an action, if every reading but at most one can come from only one
/// state. `observations[y]` is the distribution of the reading, and the action has this `matrix`.
fn find_reveals(observations: &[Vec<f64>], matrix: &[Vec<f64>]) -> Option<Cells> {
    let reached = Vec::from_iter((0..matrix.len()).filter(|&y| matrix.iter().any(|row| row[y] > 0.0)));
    let mut shared = (0..observations[0].len())
        .filter(|&o| reached.iter().filter(|&&y| observations[y][o] > 0.0).nth(1).is_some());
    let silence = shared.next();
    let mut chances = vec![0.0; matrix.len()];
    for &y in &reached {
        let telling = observations[y].iter().enumerate().filter(|&(o, _)| Some(o) != silence);
        chances[y] = telling.fold(0.0, |sum, (_, chance)| sum + chance).min(1.0);
    }
    shared.next().is_none().then(|| chances.into())
}

/// What a file with observations says of the problem: its tests, or else that the advice is for another problem.
fn describe_readings(
    source: &Source,
    preamble: &Preamble,
    table: Option<&[Vec<Vec<f64>>]>,
    raw: &RawModel,
) -> Settings {
    let mut settings = Settings::default();
    let mut caveats = Vec::new();
    let find = |(observations, matrix): (&Vec<_>, &Vec<_>)| find_reveals(observations, matrix);
    if let Some(reveals) = table.and_then(|table| table.iter().zip(&raw.matrices).map(find).collect()) {
        settings.put_tests(&Tests::of(&raw.shape, reveals, Cells::default()));
        settings.put("observationCost", "none");
        let how = "so they were read as tests that make a state show itself, and no perfect look is on offer";
        note!(
            source,
            "Under each action, all the observations but at most one can come from only one state, {how}."
        );
    } else {
        caveats.push("readings-replaced");
        let why = "A paid look, which shows the state, replaces them, so this is a different problem.";
        note!(source, "The observations only serve to average the rewards. {why}");
    }
    let start = preamble.start(source).unwrap_or_default();
    match Vec::from_iter((0..start.len()).filter(|&x| start[x] > 0.0))[..] {
        [x] => settings.put("start", &(x + 1).to_string()),
        _ => caveats.push("spread-start"),
    }
    if !caveats.is_empty() {
        settings.put("caveats", &caveats.join(","));
    }
    settings
}

pub fn read(source: &Source) -> Result<(Found, Settings)> {
    let preamble = Preamble::read(source)?;
    let mut entries = [Vec::new(), Vec::new(), Vec::new()];
    let mut wordy = false;
    for statement in Statements::new(&source.text) {
        if let Some(table) = TABLES.iter().position(|table| statement.is(table)) {
            entries[table].push(Entry::read(source, statement, &preamble, &mut wordy)?);
        }
    }
    let [transitions, observed, rewarded] = &entries;
    check_writes(source, "T", transitions.iter().map(Entry::size).sum())?;
    let resets = transitions.iter().any(|entry| matches!(entry.values, Values::Reset));
    let start = if resets { preamble.start(source)? } else { Vec::new() };
    let mut raw = RawModel::zeros(source, &preamble.states.labels(), &preamble.actions.labels());
    expand(transitions, &start, &mut raw.matrices, &mut raw.origins);
    raw.orient();

    let count = preamble.observations.as_ref().map_or(1, |axis| axis.len);
    let tells_apart = |entry: &Entry| {
        entry.block[3].len() < count || matches!(entry.values, Values::List { strides: [.., 1], .. })
    };
    let width = if rewarded.iter().any(tells_apart) { count } else { 1 };
    check_writes(source, "R", rewards::count_visits(rewarded, &raw, width))?;
    let mut distributions = None;
    if width > 1 {
        distributions = Some(expand_observations(source, observed, width, &raw)?);
    }
    if rewarded.is_empty() {
        note!(source, NoRewards, "There are no rewards, so they are all 0.");
    } else if rewards::average(rewarded, distributions.as_deref(), &mut raw) {
        note!(
            source,
            "Rewards that depend on the next state or the observation were replaced by their expectation."
        );
    }
    if preamble.costs {
        raw.rewards.iter_mut().flatten().for_each(|reward| *reward = 0.0 - *reward);
    }
    let mut settings = Settings::default();
    if preamble.observations.is_some() {
        // Observations that the rewards have no need of may be wrong or missing, and are then no tests.
        let expand =
            || source.report.without_notes(|| expand_observations(source, observed, count, &raw).ok());
        settings = describe_readings(source, &preamble, distributions.or_else(expand).as_deref(), &raw);
    }
    Ok((Found::Tables(raw.into()), Settings { discount: preamble.discount, ..settings }))
}
