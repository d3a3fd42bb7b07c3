//! The report of one reading: the answers given, what each table became, and what was assumed.

use super::options::ReadOptions;
use crate::error::{Error, Result};
use crate::remark::{Fix, Kind, Note};
use crate::typescript::Declared;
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
}

pub struct Report<'a> {
    pub options: &'a ReadOptions,
    /// Which of the options' fixes have answered something.
    used: Vec<bool>,
    pub notes: Vec<Note>,
    pub tables: Vec<TableReading>,
}

/// A [`Fix`] whose id is `verb:subject`, or just the verb if the subject is empty.
macro_rules! fix {
    ($verb:expr, $subject:expr, $($label:tt)+) => {
        $crate::read::report::fix_of($verb, $subject, format_args!($($label)+))
    };
}
pub(super) use fix;

#[inline(never)]
pub fn fix_of(verb: &str, subject: &str, label: std::fmt::Arguments) -> Fix {
    let id = if subject.is_empty() { verb.into() } else { format!("{verb}:{subject}") };
    Fix { id, label: label.to_string() }
}

impl<'a> Report<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self { options, used: vec![false; options.fixes.len()], notes: Vec::new(), tables: Vec::new() }
    }

    /// Whether the caller chose `verb:subject`. A verb on its own is for every subject.
    #[inline(never)]
    pub fn chose(&mut self, verb: &str, subject: &str) -> bool {
        let mut chosen = false;
        for (id, used) in self.options.fixes.iter().zip(&mut self.used) {
            if id
                .strip_prefix(verb)
                .is_some_and(|rest| rest.is_empty() || rest.strip_prefix(':') == Some(subject))
            {
                (chosen, *used) = (true, true);
            }
        }
        chosen
    }

    /// Adds a note that has the words and the place of `error`.
    #[inline(never)]
    pub fn note(&mut self, error: Error) {
        let Error { kind, message, file, line, fixes, .. } = error;
        self.notes.push(Note { kind, message, file, line, fixes });
    }

    /// Adds a note about no file in particular.
    #[inline(never)]
    pub fn remark(&mut self, kind: Kind, message: String) {
        self.note(Error::new("", message).of_kind(kind));
    }

    /// Tries one meaning of a table, and gives its notes back rather than keeping them.
    pub fn trying<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Vec<Note>)> {
        let before = self.notes.len();
        let result = read(self);
        let notes = self.notes.split_off(before);
        result.map(|found| (found, notes))
    }

    /// Notes the fixes that answered nothing.
    pub fn close(&mut self) {
        for (id, used) in self.options.fixes.iter().zip(std::mem::take(&mut self.used)) {
            if !used {
                self.remark(Kind::Skipped, format!("The fix “{id}” answers no question about this model."));
            }
        }
    }
}
