//! What the tables and their columns were read as.

use super::message::Quote;
use crate::remark::Fix;
use crate::typescript::Declared;
use ColumnRole::*;
use serde::Serialize;

/// What a table became.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// Probabilities of moving.
    Transitions,
    /// Rates of moving.
    Rates,
    /// Amounts that are earned.
    Rewards,
    /// Amounts that are paid.
    Costs,
    /// A whole model.
    Model,
    /// Named numbers.
    Parameters,
    /// States that show themselves.
    Visible,
    /// Tests: the chance that an action makes a state show itself.
    Tests,
}

/// What a column holds. The fix `role:ROLE:SUBJECT` sets it, for a column or for all the numbers of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ColumnRole {
    /// The action.
    Action,
    /// The state, or the state moved from.
    From,
    /// The state moved to.
    To,
    /// The probability of the move in one step.
    Probability,
    /// The rate of the move.
    Rate,
    /// The mean time until the move, which is 1 over its rate.
    MeanTime,
    /// The probability that the action makes the move at once, in a model of rates.
    Jump,
    /// What is earned in a step, or per unit of time.
    Reward,
    /// What is paid in a step, or per unit of time.
    Cost,
    /// What is earned each time that the action is taken.
    OneOffReward,
    /// What is paid each time that the action is taken.
    OneOffCost,
    /// Whether the move ends the process.
    Ends,
    /// Whether the state shows itself.
    Visible,
    /// Nothing that the model needs.
    Ignored,
    /// The unit of the number beside it.
    Unit,
}

/// Each role's name, the verbs that are short for `role:NAME`, and its words in a sentence.
const SPELLINGS: [(ColumnRole, &str, &[&str], &str); 15] = [
    (Action, "action", &["action"], "the action"),
    (From, "from", &["from"], "the state moved from"),
    (To, "to", &["to"], "the state moved to"),
    (Probability, "probability", &["probability", "matrix"], "the probability"),
    (Rate, "rate", &["rate"], "the rate"),
    (MeanTime, "mean-time", &[], "mean times"),
    (Jump, "jump", &[], "moves made at once"),
    (Reward, "reward", &["rewards"], "rewards"),
    (Cost, "cost", &["costs"], "costs"),
    (OneOffReward, "one-off-reward", &[], "one-off rewards"),
    (OneOffCost, "one-off-cost", &[], "one-off costs"),
    (Ends, "ends", &["ends"], "whether the process ends"),
    (Visible, "visible", &[], "whether the state shows itself"),
    (Ignored, "ignored", &["skip"], "no part of the model"),
    (Unit, "unit", &[], "the unit of the number beside it"),
];

impl ColumnRole {
    pub(super) fn is_key(self) -> bool {
        matches!(self, Action | From | To)
    }

    pub(super) fn is_move(self) -> bool {
        matches!(self, Probability | Rate | MeanTime | Jump)
    }

    pub(super) fn is_amount(self) -> bool {
        matches!(self, Reward | Cost | OneOffReward | OneOffCost)
    }

    pub(super) fn is_cost(self) -> bool {
        matches!(self, Cost | OneOffCost)
    }

    pub(super) fn is_one_off(self) -> bool {
        matches!(self, OneOffReward | OneOffCost)
    }

    pub(super) fn words(self) -> &'static str {
        SPELLINGS[self as usize].3
    }

    /// The fix that gives `subject` this role, in its shortest spelling.
    pub(super) fn fix(self, subject: &str) -> Fix {
        let (_, name, verbs, words) = SPELLINGS[self as usize];
        let verb = verbs.first().map_or(format!("role:{name}"), |&verb| verb.into());
        match self {
            Ignored => fix!(verb, subject, "Leave out {}", subject),
            _ => fix!(verb, subject, "Read {} as {words}", subject),
        }
    }

    /// The verb of the fix that gives this role, times a number or a parameter.
    pub(super) fn times(self, scale: &str) -> String {
        format!("role:{}*{scale}", SPELLINGS[self as usize].1)
    }

    /// The role, the scale and the subject in a fix's id, if it sets a role.
    pub(super) fn parse(id: &str) -> Option<(Self, Option<&str>, &str)> {
        let general = id.strip_prefix("role:");
        let rest = general.unwrap_or(id);
        let (verb, subject) = rest.split_once(':').unwrap_or((rest, ""));
        let (verb, scale) = verb.split_once('*').map_or((verb, None), |(verb, scale)| (verb, Some(scale)));
        let spells =
            |name, verbs: &[&str]| if general.is_some() { name == verb } else { verbs.contains(&verb) };
        let role = SPELLINGS.iter().find(|(_, name, verbs, _)| spells(*name, verbs))?.0;
        (scale.is_none() || role.is_amount()).then_some((role, scale, subject))
    }
}

/// What a table's rows and columns stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Declared)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TableLayout {
    /// Columns name the action and the states that a row is about.
    Long,
    /// An action's moves, with a row and a column for each state.
    Matrix,
    /// Amounts with a row for each state, and a column for each action or for all.
    ByState,
    /// Amounts with a row and a column for each state.
    ByTransition,
    /// Amounts with a row for each action, and a column for each state or for all.
    ByAction,
    /// One row of amounts, with a column for each action.
    ActionsAcross,
    /// One row of amounts, with a column for each state.
    StatesAcross,
}

/// How one column was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Declared)]
#[non_exhaustive]
pub struct ColumnReading {
    /// Its heading, which may be empty.
    pub heading: String,
    /// What a fix calls it.
    pub subject: String,
    /// What it holds. Only a column that is being asked about has no role.
    pub role: Option<ColumnRole>,
    /// The number or the parameter that its amounts are multiplied by, if a fix gave one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<String>,
}

/// How one table was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Declared)]
#[non_exhaustive]
pub struct TableReading {
    /// Its file. A workbook's sheet is `book.xlsx/sheet`.
    pub file: String,
    /// The line on which it begins, if the file holds several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// What it became.
    pub role: Role,
    /// The actions that it is about.
    pub actions: Vec<String>,
    /// The same, as a sentence.
    pub message: String,
    /// What a fix calls it.
    pub subject: String,
    /// What its rows and columns stand for, unless it is a whole model or parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<TableLayout>,
    /// Its columns, from the left.
    pub columns: Vec<ColumnReading>,
}

/// The top left of a table as its user wrote it, whether or not it could be read.
#[derive(Clone, Debug, Default, Serialize, Declared)]
#[non_exhaustive]
pub struct Preview {
    /// Its file and sheet, in words.
    pub place: String,
    /// What a fix calls it.
    pub subject: String,
    /// What its rows and columns stand for, if that was settled.
    pub layout: Option<TableLayout>,
    /// Its first columns.
    pub columns: Vec<ColumnReading>,
    /// Its first rows, with a cell for each of those.
    pub rows: Vec<Vec<String>>,
    /// How many rows and columns it has in all.
    pub size: Vec<usize>,
}
