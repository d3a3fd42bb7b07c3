//! What a caller tells the readers, and what they assumed, changed and found.

use super::role::{ColumnRole, Preview, TableReading};
use super::units::{Clock, parse_period};
use crate::remark::{Fix, Kind, Note};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use unicode_normalization::UnicodeNormalization;

/// The options of [`read_model_with`](crate::read_model_with).
#[derive(Clone, Debug)]
pub struct ReadOptions {
    fixes: Vec<String>,
    compose: fn(&str) -> String,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::composing_with(|text| text.nfc().collect())
    }
}

impl ReadOptions {
    /// The default options, with the host's own way to put text in Unicode's normal form C. A program that starts
    /// from here, as one in a browser can, is built without Unicode's tables.
    pub fn composing_with(compose: fn(&str) -> String) -> Self {
        Self { fixes: Vec::new(), compose }
    }

    /// Answers a question with the `id` of one of its [fixes](crate::Fix).
    #[must_use]
    pub fn fix(mut self, id: impl Into<String>) -> Self {
        self.fixes.push(id.into());
        self
    }
}

/// One for each reading, shared by all its [`Location`]s.
#[derive(Default)]
pub struct Report {
    /// The caller's fixes, each with whether it has answered anything.
    fixes: Vec<(String, Cell<bool>)>,
    compose: Option<fn(&str) -> String>,
    pub clock: RefCell<Clock>,
    pub notes: RefCell<Vec<Note>>,
    pub tables: RefCell<Vec<TableReading>>,
    pub previews: RefCell<Vec<Preview>>,
}

impl Report {
    pub fn new(options: &ReadOptions) -> Rc<Self> {
        let fixes = options.fixes.iter().map(|id| (id.clone(), false.into())).collect();
        let report = Self { fixes, compose: Some(options.compose), ..Self::default() };
        let unit = report.latest(|id| id.strip_prefix("time-unit:")).and_then(parse_period);
        let unit = unit.filter(|unit| unit.days() > 0.0 && unit.days().is_finite());
        report.clock.replace(Clock { unit, is_given: unit.is_some(), ..Clock::default() });
        Rc::new(report)
    }

    /// What a cell that says `text` is read as, if the caller has renamed it with `rename:OLD:NEW`.
    pub fn rename(&self, text: &str) -> Option<&str> {
        let find = |old| self.latest(|id| id.strip_prefix("rename:")?.strip_prefix(old)?.strip_prefix(':'));
        // A name that was given in one answer may be renamed by the next.
        std::iter::successors(find(text), |&name| find(name)).take(3).last()
    }

    /// Joins letters to accents that are written apart, as macOS does in file names.
    pub fn compose(&self, text: String) -> String {
        self.compose.filter(|_| !text.is_ascii()).map(|compose| compose(&text)).unwrap_or(text)
    }

    /// The answer in the latest fix in which `read` finds one.
    pub fn latest<'a, T>(&'a self, read: impl Fn(&'a str) -> Option<T>) -> Option<T> {
        let answer = |(id, used): &'a (String, Cell<bool>)| read(id).inspect(|_| used.set(true));
        self.fixes.iter().filter_map(answer).fold(None, |_, answer| Some(answer))
    }

    pub fn chose(&self, verb: &str, subject: &str) -> bool {
        self.latest(|id| is_fix(id, verb, subject).then_some(())).is_some()
    }

    /// The latest role, of those `allowed`, that the caller chose for what goes by any of `names`, and its scale.
    pub fn role(
        &self,
        names: &[&str],
        allowed: fn(ColumnRole) -> bool,
    ) -> Option<(ColumnRole, Option<&str>)> {
        self.latest(|id| {
            let (role, scale, subject) = ColumnRole::parse(id)?;
            (allowed(role) && names.contains(&subject)).then_some((role, scale))
        })
    }

    pub fn note(&self, kind: Kind, fixes: Vec<Fix>, message: std::fmt::Arguments) {
        self.notes.borrow_mut().push(Note {
            kind,
            message: message.to_string(),
            file: None,
            line: None,
            fixes,
        });
    }

    /// Tries something, and forgets its notes.
    pub fn without_notes<T>(&self, trial: impl FnOnce() -> T) -> T {
        let notes = self.notes.take();
        let result = trial();
        self.notes.replace(notes);
        result
    }

    /// Notes the fixes that answered nothing.
    pub fn close(&self) {
        for (id, _) in self.fixes.iter().filter(|(_, used)| !used.get()) {
            note!(self, Skipped, "The fix “{id}” answers no question about this model.");
        }
    }
}

/// Whether `id` is `verb:subject`, or the verb on its own, which is for every subject.
pub fn is_fix(id: &str, verb: &str, subject: &str) -> bool {
    id.strip_prefix(verb).is_some_and(|rest| rest.is_empty() || rest.strip_prefix(':') == Some(subject))
}
