//! The report of one reading: the answers given, what each table became, and what was assumed.

use super::options::ReadOptions;
use super::role::{ColumnRole, Preview, RoleFix, TableReading};
use crate::error::Error;
use crate::remark::{Fix, Kind, Note};

pub struct Report<'a> {
    pub options: &'a ReadOptions,
    /// Which of the options' fixes have answered something.
    used: Vec<bool>,
    /// The fixes that set a role, each with its index, the latest first.
    roles: Vec<(usize, RoleFix<'a>)>,
    pub notes: Vec<Note>,
    pub tables: Vec<TableReading>,
    pub previews: Vec<Preview>,
}

/// A [`Fix`] whose id is `verb:subject`, or just the verb if the subject is empty.
macro_rules! fix {
    ($verb:expr, $subject:expr, $($label:tt)+) => {
        $crate::read::report::fix_of($verb, $subject, format!($($label)+))
    };
}
pub(super) use fix;

pub fn fix_of(verb: &str, subject: &str, label: String) -> Fix {
    Fix { id: if subject.is_empty() { verb.into() } else { format!("{verb}:{subject}") }, label }
}

impl<'a> Report<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        let fixes = options.fixes.iter().enumerate().rev();
        Self {
            options,
            used: vec![false; options.fixes.len()],
            roles: fixes.filter_map(|(index, id)| Some((index, ColumnRole::parse(id)?))).collect(),
            notes: Vec::new(),
            tables: Vec::new(),
            previews: Vec::new(),
        }
    }

    /// When the caller last chose `verb:subject`, if ever. A verb on its own is for every subject.
    pub fn when(&mut self, verb: &str, subject: &str) -> Option<usize> {
        let is_for = |rest: &str| rest.is_empty() || rest.strip_prefix(':') == Some(subject);
        let fixes = self.options.fixes.iter().enumerate();
        fixes.filter(|(_, id)| id.strip_prefix(verb).is_some_and(is_for)).fold(None, |_, (index, _)| {
            self.used[index] = true;
            Some(index)
        })
    }

    pub fn chose(&mut self, verb: &str, subject: &str) -> bool {
        self.when(verb, subject).is_some()
    }

    /// The latest role, of those `allowed`, that the caller chose for what goes by any of `names`, and its scale.
    pub fn role(
        &mut self,
        names: &[&str],
        allowed: impl Fn(ColumnRole) -> bool,
    ) -> Option<(ColumnRole, Option<String>)> {
        let mut latest = None;
        for &(index, (role, scale, subject)) in &self.roles {
            if allowed(role) && names.contains(&subject) {
                self.used[index] = true;
                latest = latest.or(Some((role, scale.map(Into::into))));
            }
        }
        latest
    }

    /// Adds a note that has the words and the place of `error`.
    pub fn note(&mut self, error: Error) {
        let Error { kind, message, file, line, fixes, .. } = error;
        self.notes.push(Note { kind, message, file, line, fixes });
    }

    /// Adds a note about no file in particular.
    pub fn remark(&mut self, kind: Kind, message: String) {
        self.note(Error::new("", message).of_kind(kind));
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
