//! Finds the first thing that is wrong with a raw model's numbers, and the fixes that could put it right.

use super::fit::{Fit, NOISE, columns_fit, exits, fit, is_transposed, sum};
use super::names::quoted;
use super::raw::RawModel;
use super::report::fix;
use crate::error::Error;
use crate::model::tables::{Rule, reward_fault};
use crate::remark::{Fix, Kind};
use crate::typescript::Declared;
use serde::Serialize;

/// What is wrong with a model's tables, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fault {
    /// The cause, as data.
    pub kind: Kind,
    /// The cause, as a sentence.
    pub message: String,
    /// The index of the action, if it is about one.
    pub action: Option<usize>,
    /// The index of the state, if it is about one.
    pub state: Option<usize>,
    /// Whether it is among the rewards.
    pub in_rewards: bool,
    /// What could put it right.
    pub fixes: Vec<Fix>,
}

impl Fault {
    pub(super) fn new(kind: Kind, message: String) -> Self {
        Self { kind, message, action: None, state: None, in_rewards: false, fixes: Vec::new() }
    }

    fn at(self, a: usize, x: usize, fixes: Vec<Fix>) -> Self {
        Self { action: Some(a), state: Some(x), fixes, ..self }
    }
}

/// Whether a matrix is whole numbers, some of them too large to be probabilities.
pub fn has_counts(matrix: &[Vec<f64>]) -> bool {
    let entries = || matrix.iter().flatten();
    entries().all(|&count| count >= 0.0 && count.fract() == 0.0) && entries().any(|&count| count > 1.0)
}

pub fn forbid(action: &str, like: &str, state: &str) -> Fix {
    let [name, like, state] = [action, like, state].map(quoted);
    fix!("forbid", action, "Let {name} act like {like} in {state}, at a price that rules it out")
}

impl RawModel {
    pub fn fit(&self, a: usize, x: usize) -> Fit {
        fit(self.rule(), &self.matrices[a][x], x, self.origins[a].padding.get(x).copied().unwrap_or(0))
    }

    /// Whether action `a` has a row for state `x`, with a sum that cannot be repaired.
    pub fn misfits(&self, a: usize, x: usize) -> bool {
        self.fit(a, x) == Fit::Wrong && !self.lacks(a, x)
    }

    fn rescale(&self, a: usize) -> Fix {
        let action = &self.shape.actions[a];
        match self.rule() {
            Rule::Probabilities => fix!("rescale", action, "Rescale the rows of {}", quoted(action)),
            Rule::Rates => fix!("rescale", action, "Work out the diagonal of {}", quoted(action)),
        }
    }

    fn transposed(&self, a: usize) -> Fault {
        let rule = self.rule();
        let matrix = &self.matrices[a];
        let action = &self.shape.actions[a];
        let x = matrix.iter().position(|row| rule.gap(row) > NOISE).unwrap_or(0);
        let mut fixes = Vec::new();
        // Another matrix may fit both ways, and so not show that it is transposed too.
        if self.matrices.len() > 1 && self.matrices.iter().all(|matrix| columns_fit(rule, matrix)) {
            fixes.push(fix!("transpose", "", "Transpose every matrix"));
        }
        fixes.push(fix!("transpose", action, "Transpose {}", quoted(action)));
        if (0..matrix.len()).all(|x| self.fit(a, x) != Fit::Wrong) {
            fixes.push(self.rescale(a));
        }
        Fault::new(Kind::Transposed, format!("{} {}", self.shape.row(a, x), rule.transposed(&matrix[x])))
            .at(a, x, fixes)
    }

    fn wrong_sum(&self, a: usize, x: usize) -> Fault {
        let rule = self.rule();
        let matrix = &self.matrices[a];
        let action = &self.shape.actions[a];
        let row = &matrix[x];
        let size = matrix.len();
        let rates = rule == Rule::Rates;
        let mut kind = Kind::RowSum;
        let mut fixes = Vec::new();
        let mut hint = "";
        let hollow = |matrix: &[Vec<f64>]| (0..size).all(|x| matrix[x][x] == 0.0);
        let off = (0..size).filter(|&x| self.misfits(a, x)).count();
        let most = 2 * off > (0..size).filter(|&x| !self.stays(a, x)).count();
        if !rates && most && self.matrices.iter().all(|matrix| hollow(matrix)) {
            kind = Kind::ZeroDiagonal;
            hint = " The diagonal is empty, as it may be in a table of rates.";
            fixes.push(fix!("rates", "", "Read as rates, and work out the diagonal"));
            if self.matrices.iter().flatten().all(|row| sum(row) <= 1.0 + NOISE) {
                fixes.push(fix!("stay", "", "Read as probabilities, with the rest on the diagonal"));
            }
        }
        if !rates && has_counts(matrix) {
            if fixes.is_empty() {
                kind = Kind::Counts;
                hint = " The entries are whole numbers, as counts would be.";
            }
            fixes.push(fix!("counts", "", "Read as counts, each row over its sum"));
        }
        if fixes.is_empty() {
            if sum(row) < rule.total() {
                hint = " An entry may be missing.";
                let empty: Vec<usize> = (0..size).filter(|&y| row[y] == 0.0).collect();
                // Of many, the likeliest to be left out are staying and the last state, which is often death.
                for &y in empty.iter().filter(|&&y| empty.len() <= 3 || y == x || y + 1 == size) {
                    let verb = format!("rest:{action}");
                    let state = &self.shape.states[y];
                    fixes.push(match y == x {
                        true => fix!("stay", action, "Put what is missing on the diagonal"),
                        false => fix!(&verb, state, "Send what is missing to {}", quoted(state)),
                    });
                }
            }
            // One wrong row is a slip, which rescaling would only hide.
            if exits(row, x) > 0.0 && if rates { row[x] == 0.0 } else { most && off > 1 } {
                fixes.push(self.rescale(a));
            }
        }
        Fault::new(kind, format!("{} {}{hint}", self.shape.row(a, x), rule.wrong_sum(row))).at(a, x, fixes)
    }

    fn missing_row(&self, a: usize, x: usize) -> Fault {
        let actions = &self.shape.actions;
        let states = &self.shape.states;
        let action = quoted(&actions[a]);
        let state = quoted(&states[x]);
        let Some(other) = (0..actions.len()).find(|&b| !self.stays(b, x)) else {
            let mut fixes = vec![fix!("absorbing", &states[x], "Make {state} absorbing")];
            let count = (0..states.len()).filter(|&y| self.stand_in(y).is_none()).count();
            if count > 2 {
                fixes.push(fix!("absorbing", "", "Make all {count} such states absorbing"));
            }
            let message = format!(
                "For action {action}, state {state} has no row. Give its row, unless it is absorbing: never left."
            );
            return Fault::new(Kind::MissingRow, message).at(a, x, fixes);
        };
        let message = format!(
            "For action {action}, state {state} has no row, though it has one for {}. Every action needs one, as a \
             held action can drift unseen into any state. Give the row, or mend a misspelt name.",
            quoted(&actions[other])
        );
        let like = &actions[self.stand_in(x).unwrap_or(other)];
        Fault::new(Kind::Unavailable, message).at(a, x, vec![forbid(&actions[a], like, &states[x])])
    }

    /// The first fault, unless [`repair`](Self::repair) will leave tables that a model can be built from.
    pub fn fault(&self) -> Option<Fault> {
        let rule = self.rule();
        let size = self.shape.states.len();
        for (a, matrix) in self.matrices.iter().enumerate() {
            for (x, row) in matrix.iter().enumerate() {
                if let Some(cause) = rule.wrong_entry(row, x) {
                    let message = format!("{} {cause}", self.shape.row(a, x));
                    return Some(Fault::new(Kind::Number, message).at(a, x, Vec::new()));
                }
            }
            if is_transposed(rule, matrix) {
                return Some(self.transposed(a));
            }
            if let Some(x) = (0..size).find(|&x| self.misfits(a, x)) {
                return Some(self.wrong_sum(a, x));
            }
        }
        let mut rows = (0..self.matrices.len() * size).map(|index| (index / size, index % size));
        if let Some((a, x)) = rows.clone().find(|&(a, x)| self.lacks(a, x)) {
            return Some(self.missing_row(a, x));
        }
        rows.find_map(|(a, x)| {
            let fault = Fault::new(Kind::Number, reward_fault(&self.shape, a, x, self.rewards[x][a])?);
            Some(Fault { in_rewards: true, ..fault.at(a, x, Vec::new()) })
        })
    }

    /// The error that names the file and the line of `fault`.
    pub fn locate(&self, fault: Fault) -> Error {
        let origins = if fault.in_rewards { &self.reward_origins } else { &self.origins };
        let origin = &origins[fault.action.unwrap_or(0)];
        let line = fault.state.map_or(0, |x| origin.line(x));
        origin.file.question(line, fault.kind, fault.fixes, format_args!("{}", fault.message))
    }
}
