//! Errors and notes, and the places in users' files that they point to.

use super::*;
use std::fmt::{self, Arguments, Display};

/// A sentence whose parts are each written as [`Said`].
macro_rules! say {
    ($text:literal $(, $part:expr)* $(,)?) => { format_args!($text $(, $part.said())*) };
}

/// An error at a [`Location`]. Before its sentence may come its [`Kind`], and then its fixes.
macro_rules! error {
    ($at:expr, $text:literal $($rest:tt)*) => { error!($at, Format, $text $($rest)*) };
    ($at:expr, $kind:ident, $text:literal $($rest:tt)*) => { error!($at, $kind, Vec::new(), $text $($rest)*) };
    ($at:expr, $kind:ident, $fixes:expr, $($rest:tt)+) => { $at.error(Kind::$kind, $fixes.into(), say!($($rest)+)) };
}

/// Returns an [`error!`].
macro_rules! refuse {
    ($($arguments:tt)+) => { return Err(error!($($arguments)+)) };
}

/// Adds a note about a [`Location`], or about the whole [`Report`], with the arguments of [`error!`].
macro_rules! note {
    ($at:expr, $text:literal $($rest:tt)*) => { note!($at, Assumed, $text $($rest)*) };
    ($at:expr, $kind:ident, $text:literal $($rest:tt)*) => { note!($at, $kind, Vec::new(), $text $($rest)*) };
    ($at:expr, $kind:ident, $fixes:expr, $($rest:tt)+) => { $at.note(Kind::$kind, $fixes.into(), say!($($rest)+)) };
}

/// A [`Fix`] whose id is `verb:subject`, or just the verb if the subject is empty.
macro_rules! fix {
    ($verb:expr, $subject:expr, $($label:tt)+) => { message::fix(&$verb, &$subject, say!($($label)+)) };
}

pub fn fix(verb: &str, subject: &str, label: Arguments) -> Fix {
    let id = if subject.is_empty() { verb.into() } else { format!("{verb}:{subject}") };
    Fix { id, label: label.to_string() }
}

/// A part of a sentence. A user's text is quoted and cut short, and of a list only the first few are named.
pub enum Said<'a> {
    Text(&'a str),
    List(&'a [String]),
    Number(f64),
}

impl Display for Said<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Text(text) => f.write_str(&crate::model::evaluate::excerpt(text)),
            Self::Number(number) => f.write_str(&shown(number)),
            Self::List(names) => {
                let first: Vec<String> = names.iter().take(6).map(|name| name.said().to_string()).collect();
                write!(f, "{}{}", first.join(", "), if names.len() > 6 { " and more" } else { "" })
            }
        }
    }
}

pub trait Say {
    fn said(&self) -> Said<'_>;
}

impl Say for str {
    fn said(&self) -> Said<'_> {
        Said::Text(self)
    }
}

impl Say for [String] {
    fn said(&self) -> Said<'_> {
        Said::List(self)
    }
}

impl Say for f64 {
    fn said(&self) -> Said<'_> {
        Said::Number(*self)
    }
}

impl Say for usize {
    fn said(&self) -> Said<'_> {
        Said::Number(*self as f64)
    }
}

/// A line of a file, or the whole of it if the line is 0.
#[derive(Clone, Default)]
pub struct Location {
    pub file: String,
    /// If the file is a workbook.
    pub sheet: Option<String>,
    /// The sheet's name, or the file's without its folder and extension.
    pub stem: String,
    pub line: usize,
    pub report: Rc<Report>,
}

impl Location {
    pub fn new(file: &str, report: &Rc<Report>) -> Self {
        let name = file.rsplit(['/', '\\']).next().unwrap_or_default();
        let parts = name.rsplit_once('.').filter(|(_, extension)| extension.starts_with(char::is_alphabetic));
        let stem = report.compose(parts.map_or(name, |(stem, _)| stem).into());
        Self { file: file.into(), sheet: None, stem, line: 0, report: report.clone() }
    }

    pub fn at(&self, line: usize) -> Self {
        Self { line, ..self.clone() }
    }

    fn path(&self) -> String {
        self.sheet.as_ref().map_or(self.file.clone(), |sheet| format!("{}/{sheet}", self.file))
    }

    /// How a message begins: `“wait.csv”, line 3`.
    pub fn words(&self) -> String {
        let file = if self.file.is_empty() { "The pasted text".into() } else { self.file.said().to_string() };
        match (&self.sheet, self.line) {
            (None, 0) => file,
            (None, line) => format!("{file}, line {line}"),
            (Some(sheet), 0) => format!("{file}, sheet {}", sheet.said()),
            (Some(sheet), row) => format!("{file}, sheet {}, row {row}", sheet.said()),
        }
    }

    pub fn error(&self, kind: Kind, fixes: Vec<Fix>, message: Arguments) -> Error {
        let message = format!("{}: {message}", self.words());
        let line = Some(self.line).filter(|&line| line > 0);
        Error { field: self.file.clone(), message, kind, file: Some(self.path()), line, fixes }
    }

    pub fn note(&self, kind: Kind, fixes: Vec<Fix>, message: Arguments) {
        let Error { kind, message, file, line, fixes, .. } = self.error(kind, fixes, message);
        self.report.notes.borrow_mut().push(Note { kind, message, file, line, fixes });
    }

    /// Says what the table here became.
    pub fn reading(&self, role: Role, actions: &[String], what: Arguments) -> TableReading {
        let Error { message, line, .. } = self.error(Kind::Assumed, Vec::new(), what);
        let subject = self.stem.clone();
        let actions = actions.into();
        TableReading {
            file: self.path(),
            line,
            role,
            actions,
            message,
            subject,
            layout: None,
            columns: vec![],
        }
    }

    /// Moves an error from elsewhere in the library to here.
    pub fn blame(&self, error: impl Into<Error>) -> Error {
        let error = error.into();
        self.error(error.kind, Vec::new(), format_args!("{error}"))
    }

    pub fn check_shape(&self, states: usize, actions: usize) -> Result<()> {
        limits::check_shape("the model", states, actions).map_err(|error| self.blame(error))
    }

    /// Refuses a `count` of `things` that is past `most`.
    pub fn check_count(&self, count: usize, most: usize, things: &str) -> Result<()> {
        if count > most {
            refuse!(self, Limit, "There are too many {things}; the limit is {most}.");
        }
        Ok(())
    }

    /// Checks the bytes of the files so far, of which this is the last.
    pub fn check_bytes(&self, total: usize) -> Result<()> {
        let most = limits::FILE_BYTES >> 20;
        if total > limits::FILE_BYTES {
            refuse!(
                self,
                Limit,
                "The files of one model may hold {most} MB together, with workbooks unpacked."
            );
        }
        Ok(())
    }
}
