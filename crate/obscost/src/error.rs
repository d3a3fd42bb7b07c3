//! The one error type.

use crate::remark::{Fix, Kind};
use crate::typescript::Declared;
use serde::Serialize;
use std::fmt;

/// Bad input: which input it was, and what is wrong with it in the user's terms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Declared)]
#[js(rename = "InputError", and = "Error")]
#[non_exhaustive]
pub struct Error {
    /// The input as JavaScript spells it (`discount`, `model.theta`), or a file's name.
    pub field: String,
    /// The cause, as a sentence.
    pub message: String,
    /// The cause, as data.
    pub kind: Kind,
    /// The file at fault, if there is one. A workbook's sheet is `book.xlsx/sheet`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The line of that file or the row of that sheet, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// If the error is a question, its possible answers.
    pub fixes: Vec<Fix>,
}

/// A result whose failure is bad input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error in `field`.
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        let field = field.into();
        let message = message.into();
        Self { field, message, kind: Kind::Invalid, file: None, line: None, fixes: Vec::new() }
    }

    pub(crate) fn from_arguments(kind: Kind, field: &str, message: fmt::Arguments) -> Self {
        Self::new(field, message.to_string()).of_kind(kind)
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Returns an [`Error`] for `field` unless `condition` holds, so NaN fails any comparison put to it.
/// Its kind may come first, as in `Limit: size <= most`.
macro_rules! require {
    ($kind:ident: $condition:expr, $field:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::from_arguments($crate::remark::Kind::$kind, &$field, format_args!($($message)+)));
        }
    };
    ($condition:expr, $($rest:tt)+) => {
        $crate::error::require!(Invalid: $condition, $($rest)+)
    };
}
pub(crate) use require;

/// A number as a message shows it: twelve digits, so that 0.6 + 0.7 reads 1.3.
pub fn shown(number: f64) -> String {
    let rounded: f64 = format!("{number:.11e}").parse().unwrap_or(number);
    if rounded == 0.0 || (1e-6..1e12).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}
