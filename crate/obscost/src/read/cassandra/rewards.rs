//! Averages `R(a, x, y, o)` over the next state and the observation, without ever holding all of it.

use super::entry::Entry;
use crate::read::raw::RawModel;
use crate::read::value::Mean;

/// The next states that `entry` covers: its own, or for a wildcard all that can happen.
fn list_next_states<'a>(entry: &'a Entry, support: &'a [usize]) -> &'a [usize] {
    match entry.block[2].len() {
        1 => std::slice::from_ref(&entry.block[2].start),
        _ => support,
    }
}

/// An upper bound on the cells that [`average`] visits, with `width` observations told apart.
pub fn count_visits(entries: &[Entry], raw: &RawModel, width: usize) -> f64 {
    // The possible next states of each state, over all actions.
    let mut supports = vec![0.0; raw.rewards.len()];
    for matrix in &raw.matrices {
        for (support, row) in supports.iter_mut().zip(matrix) {
            *support += row.iter().filter(|&&p| p > 0.0).count() as f64;
        }
    }
    let all: f64 = supports.iter().sum();
    let visits = |entry: &Entry| {
        let [actions, states, next, observations] = &entry.block;
        let rows = (actions.len() * states.len()) as f64;
        let possible = if states.len() == 1 { supports[states.start] } else { all };
        let cells = if next.len() == 1 { rows } else { possible.min(rows * next.len() as f64) };
        (raw.matrices.len() * states.len()) as f64 + cells * observations.len().min(width) as f64
    };
    all * width as f64 + entries.iter().map(visits).sum::<f64>()
}

/// Sets the raw model's rewards, and returns whether any was an average of different values. `observations[a][y]` is
/// the distribution of the observation, if the rewards depend on it.
pub fn average(entries: &[Entry], observations: Option<&[Vec<Vec<f64>>]>, raw: &mut RawModel) -> bool {
    let size = raw.rewards.len();
    let width = observations.map_or(1, |table| table[0][0].len());
    // The entries for each single state, and last those for all.
    let mut by_state = vec![Vec::new(); size + 1];
    for (index, entry) in entries.iter().enumerate() {
        by_state[if entry.block[1].len() == 1 { entry.block[1].start } else { size }].push(index);
    }
    // For each next state and observation, 1 + the index of the last entry that covers it.
    let mut latest = vec![0; size * width];
    let mut varies = false;
    for (a, matrix) in raw.matrices.iter().enumerate() {
        for (x, row) in matrix.iter().enumerate() {
            let support: Vec<usize> = (0..size).filter(|&y| row[y] > 0.0).collect();
            support.iter().for_each(|y| latest[y * width..][..width].fill(0));
            for &index in by_state[x].iter().chain(&by_state[size]) {
                let entry = &entries[index];
                if !entry.block[0].contains(&a) {
                    continue;
                }
                let told = if width == 1 { 0..1 } else { entry.block[3].clone() };
                for y in list_next_states(entry, &support) {
                    latest[y * width..][told.clone()]
                        .iter_mut()
                        .for_each(|last| *last = (index + 1).max(*last));
                }
                let line = &mut raw.reward_origins[a].lines[x];
                *line = entry.line.max(*line);
            }
            let mut mean = Mean::default();
            for &y in &support {
                for (o, &last) in latest[y * width..][..width].iter().enumerate() {
                    let reward =
                        last.checked_sub(1).map_or(0.0, |index: usize| entries[index].at([a, x, y, o], &[]));
                    let weight = row[y] * observations.map_or(1.0, |table| table[a][y][o]);
                    mean.add(&weight.into(), &reward.into());
                }
            }
            raw.rewards[x][a] = mean.value().number;
            varies |= mean.varies;
        }
    }
    varies
}
