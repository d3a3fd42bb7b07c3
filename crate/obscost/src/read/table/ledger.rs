//! Adds tables of rewards and costs to a raw model, whatever their layout.

use crate::error::{Error, Result};
use crate::model::tables::Rule;
use crate::read::file::{File, error, note, refuse};
use crate::read::names::{quoted, sample};
use crate::read::raw::{Mean, RawModel};
use crate::read::report::{Report, Role, fix};
use crate::remark::Fix;

/// A reward, which is minus a cost.
pub struct Entry {
    /// The action, and the states moved from and to. Without one, it is for all.
    pub key: [Option<u16>; 3],
    pub line: u32,
    pub reward: f64,
}

impl Entry {
    pub fn new(key: [Option<usize>; 3], line: usize, reward: f64) -> Self {
        Self { key: key.map(|index| index.map(|index| index as u16)), line: line as u32, reward }
    }
}

/// One table of rewards or costs.
#[derive(Default)]
pub struct Amounts {
    pub file: File,
    pub name: String,
    pub line: usize,
    /// No two for the same transition, unless they are from different columns and have no next state.
    pub entries: Vec<Entry>,
    /// The actions that it should cover in every state, or none if it should cover them all.
    pub actions: Vec<usize>,
    /// Whether it has rewards, and whether it has costs.
    pub senses: [bool; 2],
    /// Whether it is laid out like a matrix of transitions, and so is transposed with one.
    pub square: bool,
    /// The names that it gives to states that had none.
    pub states: Option<Vec<String>>,
}

pub fn as_amounts(name: &str) -> Vec<Fix> {
    ["rewards", "costs"].map(|verb| fix!(verb, name, "Read {} as {verb}", quoted(name))).into()
}

/// The question about a column of profits beside one of costs.
pub fn gross_or_net(file: &File, line: usize, net: &str, cost: &str) -> Error {
    let [profits, costs] = [net, cost].map(quoted);
    let fixes = vec![fix!("skip", cost, "Yes: ignore {costs}"), fix!("subtract", "", "No: take it off")];
    error!(file, line, Meaning, fixes, "Has {costs} been taken off {profits} already?")
}

/// Says what became of rewards that depend on the next state.
pub fn note_next_states(file: &File, rates: bool, varies: bool, report: &mut Report) {
    if rates {
        note!(
            report,
            file,
            0,
            "A reward between two states is earned at each jump, and one from a state to itself per unit of time there."
        );
    } else if varies {
        note!(report, file, 0, "Rewards that depend on the next state were replaced by their expectation.");
    }
}

impl Amounts {
    pub fn has_next_states(&self) -> bool {
        self.entries.iter().any(|entry| entry.key[2].is_some())
    }

    fn describe(&self, raw: &RawModel, actions: &[usize], report: &mut Report) {
        let has = |part: usize| self.entries.iter().any(|entry| entry.key[part].is_some());
        let by = if has(2) {
            "by transition"
        } else if has(1) {
            "by state"
        } else {
            "the same in every state"
        };
        let names: Vec<String> = actions.iter().map(|&a| raw.shape.actions[a].clone()).collect();
        let whose = if has(0) { sample(&names) } else { "every action alike".into() };
        let (role, what) = match self.senses {
            [true, true] => (Role::Rewards, "rewards and costs"),
            [_, true] => (Role::Costs, "costs"),
            _ => (Role::Rewards, "rewards"),
        };
        self.file.became(report, self.line, role, &names, format_args!("The {what} of {whose}, {by}."));
        if self.senses[1] {
            note!(report, self.file, self.line, "Each cost counts as a reward of minus that number.");
        }
    }

    /// Adds the amounts to the raw model's rewards, and returns the actions that they are for.
    pub fn add_to(&self, raw: &mut RawModel, report: &mut Report) -> Result<Vec<usize>> {
        let (size, count, rates) = (raw.shape.states.len(), raw.matrices.len(), raw.rule() == Rule::Rates);
        let all = |index: Option<u16>, length| {
            index.map_or(0..length, |index| index.into()..usize::from(index) + 1)
        };
        let next_states = self.has_next_states();
        // For each action and state: the mean, the first line, and the number of possible transitions given.
        let mut rows = vec![(Mean::default(), 0, 0); count * size];
        for &Entry { key: [action, from, to], line, reward } in &self.entries {
            for a in all(action, count) {
                let (from, to) =
                    if self.square && raw.origins[a].transposed { (to, from) } else { (from, to) };
                for x in all(from, size) {
                    let (mean, first, given) = &mut rows[a * size + x];
                    match to.map(usize::from) {
                        Some(y) => {
                            *given += usize::from(raw.matrices[a][x][y] > 0.0);
                            mean.add(if rates && x == y { 1.0 } else { raw.matrices[a][x][y] }, reward);
                        }
                        None => mean.sum += reward,
                    }
                    if *first == 0 || reward.is_infinite() {
                        *first = line as usize;
                    }
                }
            }
        }
        let actions = if self.actions.is_empty() { (0..count).collect() } else { self.actions.clone() };
        for &a in &actions {
            let mut lines = Vec::new();
            for (x, (mean, line, given)) in rows[a * size..][..size].iter_mut().enumerate() {
                let row = &raw.matrices[a][x];
                let short = next_states && !rates && *given < row.iter().filter(|&&p| p > 0.0).count();
                if (short || *line == 0 && !raw.lacks(a, x)) && !report.chose("zeros", &self.name) {
                    refuse!(
                        self.file,
                        self.line,
                        MissingRow,
                        vec![fix!("zeros", &self.name, "Read what {} leaves out as 0", quoted(&self.name))],
                        "There is no amount for {}{} in state {}.",
                        if *line == 0 { "" } else { "every outcome of " },
                        quoted(&raw.shape.actions[a]),
                        quoted(&raw.shape.states[x])
                    );
                }
                raw.rewards[x][a] += match next_states && !rates {
                    true if short => mean.sum / row.iter().sum::<f64>(),
                    true => mean.value(),
                    false => mean.sum,
                };
                lines.push(*line);
            }
            // An infinite reward is reported where it was written.
            let origin = &mut raw.reward_origins[a];
            if origin.line(0) == 0 || rows[a * size..][..size].iter().any(|(mean, ..)| !mean.sum.is_finite())
            {
                (origin.file, origin.lines) = (self.file.clone(), lines);
            }
        }
        if next_states {
            note_next_states(&self.file, rates, rows.iter().any(|(mean, ..)| mean.varies()), report);
        }
        self.describe(raw, &actions, report);
        Ok(actions)
    }
}
