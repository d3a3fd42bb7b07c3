//! The places in users' files that errors and notes point to.

use super::message::Quote;
use super::report::Report;
use super::role::{Role, TableReading};
use crate::error::{Error, Result};
use crate::limits;
use crate::remark::{Fix, Kind, Note};
use std::fmt::Arguments;
use std::rc::Rc;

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
        let file =
            if self.file.is_empty() { "The pasted text".into() } else { self.file.quote().to_string() };
        match (&self.sheet, self.line) {
            (None, 0) => file,
            (None, line) => format!("{file}, line {line}"),
            (Some(sheet), 0) => format!("{file}, sheet {}", sheet.quote()),
            (Some(sheet), row) => format!("{file}, sheet {}, row {row}", sheet.quote()),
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

    /// Refuses what is here as in no known layout, after a sentence or two on what was `found`.
    pub fn refuse_layout(&self, found: &str) -> Error {
        error!(
            self,
            "This layout is not known. {found} The layouts that are read are a long table with the columns action, \
             from, to and probability, and a matrix for each action, with a row and a column for each state. \
             docs/models.md describes them, and the page's editor has templates to start from."
        )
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
