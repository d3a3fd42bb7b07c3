//! A user's file, and the errors and notes that point into it.

use super::names::quoted;
use super::role::{Role, TableReading};
use crate::error::{Error, Result};
use crate::limits;
use crate::remark::{Fix, Kind};
use std::fmt::Arguments;

#[derive(Clone, Default)]
pub struct File {
    pub name: String,
    /// The sheet, if the file is a workbook.
    pub sheet: Option<String>,
    /// The sheet's name, or the file's without its folder and extension.
    pub stem: String,
}

/// An error at a line of a [`File`], where line 0 is the whole file. Before the sentence may come its [`Kind`], and
/// then its fixes.
macro_rules! error {
    ($file:expr, $line:expr, $text:literal $($rest:tt)*) => {
        $crate::read::file::error!($file, $line, Format, $text $($rest)*)
    };
    ($file:expr, $line:expr, $kind:ident, $text:literal $($rest:tt)*) => {
        $file.error($line, $crate::remark::Kind::$kind, format_args!($text $($rest)*))
    };
    ($file:expr, $line:expr, $kind:ident, $fixes:expr, $($message:tt)+) => {
        $file.question($line, $crate::remark::Kind::$kind, $fixes, format_args!($($message)+))
    };
}
pub(super) use error;

/// Returns an [`error!`].
macro_rules! refuse {
    ($($arguments:tt)+) => { return Err($crate::read::file::error!($($arguments)+)) };
}
pub(super) use refuse;

/// Adds a note to an [`Report`], with the arguments of [`error!`].
macro_rules! note {
    ($report:expr, $file:expr, $line:expr, $text:literal $($rest:tt)*) => {
        $crate::read::file::note!($report, $file, $line, Assumed, $text $($rest)*)
    };
    ($report:expr, $($arguments:tt)+) => {{
        let note = $crate::read::file::error!($($arguments)+);
        $report.note(note)
    }};
}
pub(super) use note;

impl File {
    pub fn named(name: &str) -> Self {
        let file = name.rsplit(['/', '\\']).next().unwrap_or_default();
        let stem = match file.rsplit_once('.') {
            Some((stem, extension)) if extension.starts_with(char::is_alphabetic) => stem,
            _ => file,
        };
        Self { name: name.into(), sheet: None, stem: stem.into() }
    }

    fn path(&self) -> String {
        self.sheet.as_ref().map_or(self.name.clone(), |sheet| format!("{}/{sheet}", self.name))
    }

    /// How a message begins: `“wait.csv”, line 3`.
    pub fn place(&self, line: usize) -> String {
        let file = if self.name.is_empty() { "The pasted text".into() } else { quoted(&self.name) };
        let (file, unit) = match &self.sheet {
            Some(sheet) => (format!("{file}, sheet {}", quoted(sheet)), "row"),
            None => (file, "line"),
        };
        if line == 0 { file } else { format!("{file}, {unit} {line}") }
    }

    pub fn question(&self, line: usize, kind: Kind, fixes: Vec<Fix>, message: Arguments) -> Error {
        let error = Error::new(&self.name, format!("{}: {message}", self.place(line)));
        Error { kind, fixes, file: Some(self.path()), line: (line > 0).then_some(line), ..error }
    }

    pub fn error(&self, line: usize, kind: Kind, message: Arguments) -> Error {
        self.question(line, kind, Vec::new(), message)
    }

    /// Moves an error from elsewhere in the library to a line of this file.
    pub fn blame<T>(&self, line: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.error(line, error.kind, format_args!("{error}")))
    }

    /// Checks a model's size against the limits.
    pub fn check_shape(&self, line: usize, states: usize, actions: usize) -> Result<()> {
        self.blame(line, limits::check_shape("the model", states, actions))
    }

    /// Checks the cells of the tables of one kind so far, of which the last is in this file.
    pub fn check_cells(&self, cells: usize) -> Result<()> {
        self.blame(0, limits::check_entries("the model", "the number of its cells", &[cells]))
    }

    /// Checks the bytes of the files so far, of which this is the last.
    pub fn check_bytes(&self, total: usize) -> Result<()> {
        if total > limits::FILE_BYTES {
            refuse!(
                self,
                0,
                Limit,
                "The files of one model may hold {} MB together, with workbooks unpacked, and this goes past that limit.",
                limits::FILE_BYTES >> 20
            );
        }
        Ok(())
    }

    /// Says what the table at `line` became.
    pub fn reading(&self, line: usize, role: Role, actions: &[String], what: &str) -> TableReading {
        TableReading {
            file: self.path(),
            line: (line > 0).then_some(line),
            role,
            actions: actions.into(),
            message: format!("{}: {what}", self.place(line)),
            subject: self.stem.clone(),
            layout: None,
            columns: Vec::new(),
        }
    }
}
