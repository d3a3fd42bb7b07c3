//! Finds the first thing that is wrong with a raw model's numbers, and the fixes that could put it right.

use super::fit::{Fit, NOISE, columns_fit, fit, is_transposed, sum, sum_exits};
use super::message::Quote;
use super::raw::RawModel;
use crate::error::{Error, Result};
use crate::model::ModelSpec;
use crate::model::tables::reward_fault;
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
    /// The name that a formula uses, if the fault is that no parameter has it.
    pub unknown_parameter: Option<String>,
    /// What could put it right.
    pub fixes: Vec<Fix>,
}

impl Fault {
    pub(super) fn new(kind: Kind, message: impl ToString) -> Self {
        Self {
            kind,
            message: message.to_string(),
            action: None,
            state: None,
            in_rewards: false,
            unknown_parameter: None,
            fixes: vec![],
        }
    }
}

/// What is wrong with a row, and what could put it right.
type Cause = (Kind, String, Vec<Fix>);

/// Whether a matrix is whole numbers, some of them too large to be probabilities.
pub fn has_counts(matrix: &[Vec<f64>]) -> bool {
    let entries = || matrix.iter().flatten();
    entries().all(|&count| count >= 0.0 && count.fract() == 0.0) && entries().any(|&count| count > 1.0)
}

pub fn offer_forbid(action: &str, like: &str, state: &str) -> Fix {
    fix!("forbid", action, "Let {} act like {} in {}, at a price that rules it out", action, like, state)
}

impl RawModel {
    pub fn fit(&self, a: usize, x: usize) -> Fit {
        fit(self.rule(), &self.matrices[a][x], x, self.origins[a].padding.get(x).copied().unwrap_or(0))
    }

    /// Whether action `a` has a row for state `x`, with a sum that cannot be repaired.
    pub fn has_wrong_sum(&self, a: usize, x: usize) -> bool {
        self.fit(a, x) == Fit::Wrong && !self.lacks_row(a, x)
    }

    fn offer_rescale(&self, a: usize) -> Fix {
        let action = &self.shape.actions[a];
        let what = if self.step.is_some() { "Work out the diagonal" } else { "Rescale the rows" };
        fix!("rescale", action, "{what} of {}", action)
    }

    fn explain_transposed(&self, a: usize, x: usize) -> Cause {
        let action = &self.shape.actions[a];
        let mut fixes = Vec::new();
        // Another matrix may fit both ways, and so not show that it is transposed too.
        if self.matrices.len() > 1 && self.matrices.iter().all(|matrix| columns_fit(self.rule(), matrix)) {
            fixes.push(fix!("transpose", "", "Transpose every matrix"));
        }
        fixes.push(fix!("transpose", action, "Transpose {}", action));
        fixes.extend((0..self.size()).all(|x| self.fit(a, x) != Fit::Wrong).then(|| self.offer_rescale(a)));
        let cause = self.rule().transposed(&self.matrices[a][x]);
        (Kind::Transposed, format!("{} {cause}", self.shape.row(a, x)), fixes)
    }

    fn explain_wrong_sum(&self, a: usize, x: usize) -> Cause {
        let action = &self.shape.actions[a];
        let row = &self.matrices[a][x];
        let size = self.size();
        let rates = self.step.is_some();
        let cause = |hint| format!("{} {}{hint}", self.shape.row(a, x), self.rule().wrong_sum(row));
        let off = (0..size).filter(|&x| self.has_wrong_sum(a, x)).count();
        let most = 2 * off > (0..size).filter(|&x| !self.is_absorbing(a, x)).count();
        let mut fixes = Vec::new();
        if !rates && has_counts(&self.matrices[a]) {
            fixes.push(fix!("counts", "", "Read as counts, each row over its sum"));
        }
        if !rates && most && self.rows().all(|(a, x)| self.matrices[a][x][x] == 0.0) {
            if self.matrices.iter().flatten().all(|row| sum(row) <= 1.0 + NOISE) {
                fixes.insert(0, fix!("stay", "", "Read as probabilities, with the rest on the diagonal"));
            }
            fixes.insert(0, fix!("rates", "", "Read as rates, and work out the diagonal"));
            return (
                Kind::ZeroDiagonal,
                cause(" The diagonal is empty, as it may be in a table of rates."),
                fixes,
            );
        } else if !fixes.is_empty() {
            return (Kind::Counts, cause(" The entries are whole numbers, as counts would be."), fixes);
        }
        let short = sum(row) < self.rule().total();
        let empty: Vec<usize> = (0..size).filter(|&y| short && row[y] == 0.0).collect();
        // Of many, the likeliest to be left out are staying and the last state, which is often death.
        for &y in empty.iter().filter(|&&y| empty.len() <= 3 || y == x || y + 1 == size) {
            let state = &self.shape.states[y];
            fixes.push(match y == x {
                true => fix!("stay", action, "Put what is missing on the diagonal"),
                false => fix!(format!("rest:{action}"), state, "Send what is missing to {}", state),
            });
        }
        // Beside a matrix that is right, one that is all wrong may hold something else, such as standard errors.
        let is_right = |b| (0..size).all(|x| self.fit(b, x) != Fit::Wrong);
        if let Some(skip) = self.origins[a].skip.clone()
            && off == size
            && (0..self.matrices.len()).any(is_right)
        {
            fixes.insert(0, skip);
        }
        // One wrong row is a slip, which rescaling would only hide.
        if sum_exits(row, x) > 0.0 && if rates { row[x] == 0.0 } else { most && off > 1 } {
            fixes.push(self.offer_rescale(a));
        }
        (Kind::RowSum, cause(if short { " An entry may be missing." } else { "" }), fixes)
    }

    fn explain_missing_row(&self, a: usize, x: usize) -> Cause {
        let actions = &self.shape.actions;
        let state = &self.shape.states[x];
        let lack = say!("For action {}, state {} has no row", actions[a], state).to_string();
        if let Some(other) = (0..actions.len()).find(|&b| !self.is_absorbing(b, x)) {
            let why = "Every action needs one, as a held action can drift unseen into any state.";
            let advice = "Give the row, or mend a misspelt name.";
            let message =
                say!("{lack}, though it has one for {}. {why} {advice}", actions[other]).to_string();
            let like = &actions[self.first_action_with_row(x).unwrap_or(other)];
            return (Kind::Unavailable, message, vec![offer_forbid(&actions[a], like, state)]);
        }
        let mut fixes = vec![fix!("absorbing", state, "Make {} absorbing", state)];
        let count = (0..self.size()).filter(|&y| self.first_action_with_row(y).is_none()).count();
        fixes.extend((count > 2).then(|| fix!("absorbing", "", "Make all {count} such states absorbing")));
        (Kind::MissingRow, format!("{lack}. Give its row, unless it is absorbing: never left."), fixes)
    }

    /// The first fault, unless [`check`](Self::check) will leave tables that a model can be built from.
    pub fn find_fault(&self) -> Option<Fault> {
        let rule = self.rule();
        let at = |a, x, (kind, message, fixes): Cause| {
            Some(Fault { action: Some(a), state: Some(x), fixes, ..Fault::new(kind, message) })
        };
        for (a, matrix) in self.matrices.iter().enumerate() {
            let mut rows = 0..self.size();
            if let Some((x, cause)) = rows.clone().find_map(|x| Some((x, rule.wrong_entry(&matrix[x], x)?))) {
                return at(a, x, (Kind::Number, format!("{} {cause}", self.shape.row(a, x)), vec![]));
            } else if is_transposed(rule, matrix) {
                let x = rows.find(|&x| rule.gap(&matrix[x]) > NOISE).unwrap_or(0);
                return at(a, x, self.explain_transposed(a, x));
            } else if let Some(x) = rows.find(|&x| self.has_wrong_sum(a, x)) {
                return at(a, x, self.explain_wrong_sum(a, x));
            }
        }
        if let Some((a, x)) = self.rows().find(|&(a, x)| self.lacks_row(a, x)) {
            return at(a, x, self.explain_missing_row(a, x));
        }
        let wrong =
            |(a, x)| at(a, x, (Kind::Number, reward_fault(&self.shape, a, x, self.rewards[x][a])?, vec![]));
        Some(Fault { in_rewards: true, ..self.rows().find_map(wrong)? })
    }

    /// The error that names the file and the line of `fault`.
    pub fn locate(&self, Fault { kind, message, action, state, in_rewards, fixes, .. }: Fault) -> Error {
        let origins = if in_rewards { &self.reward_origins } else { &self.origins };
        origins[action.unwrap_or(0)].row(state.unwrap_or(0)).error(kind, fixes, say!("{message}"))
    }

    /// The model, repaired, unless it has a fault.
    pub fn check(mut self) -> Result<ModelSpec> {
        if let Some(fault) = self.find_fault() {
            return Err(self.locate(fault));
        }
        self.repair();
        let file = self.origins[0].file.at(0);
        let spec = self.into_spec();
        if let ModelSpec::Written(written) = &spec {
            written.evaluated().map_err(|error| file.blame(error))?;
        }
        Ok(spec)
    }
}
