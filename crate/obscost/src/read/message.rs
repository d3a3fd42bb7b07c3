//! The wording of errors, notes and fixes.

use crate::error::shown;
use crate::remark::Fix;
use std::fmt::{self, Arguments, Display};

/// A sentence whose parts are each written as [`Quoted`].
macro_rules! say {
    ($text:literal $(, $part:expr)* $(,)?) => { format_args!($text $(, $part.quote())*) };
}

/// An error at a [`Location`](super::location::Location). Before its sentence may come its [`Kind`](crate::Kind), and then its fixes.
macro_rules! error {
    ($at:expr, $text:literal $($rest:tt)*) => { error!($at, Format, $text $($rest)*) };
    ($at:expr, $kind:ident, $text:literal $($rest:tt)*) => { error!($at, $kind, Vec::new(), $text $($rest)*) };
    ($at:expr, $kind:ident, $fixes:expr, $($rest:tt)+) => { $at.error($crate::remark::Kind::$kind, $fixes.into(), say!($($rest)+)) };
}

/// Returns an [`error!`].
macro_rules! refuse {
    ($($arguments:tt)+) => { return Err(error!($($arguments)+)) };
}

/// Adds a note about a [`Location`](super::location::Location), or about the whole report, with the arguments of [`error!`].
macro_rules! note {
    ($at:expr, $text:literal $($rest:tt)*) => { note!($at, Assumed, $text $($rest)*) };
    ($at:expr, $kind:ident, $text:literal $($rest:tt)*) => { note!($at, $kind, Vec::new(), $text $($rest)*) };
    ($at:expr, $kind:ident, $fixes:expr, $($rest:tt)+) => { $at.note($crate::remark::Kind::$kind, $fixes.into(), say!($($rest)+)) };
}

/// A [`Fix`] whose id is `verb:subject`, or just the verb if the subject is empty.
macro_rules! fix {
    ($verb:expr, $subject:expr, $($label:tt)+) => { $crate::read::message::fix(&$verb, &$subject, say!($($label)+)) };
}

pub fn fix(verb: &str, subject: &str, label: Arguments) -> Fix {
    let id = if subject.is_empty() { verb.into() } else { format!("{verb}:{subject}") };
    Fix { id, label: label.to_string() }
}

/// A part of a sentence. A user's text is quoted and cut short, and of a list only the first few are named.
pub enum Quoted<'a> {
    Text(&'a str),
    List(&'a [String]),
    Number(f64),
}

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Text(text) => f.write_str(&crate::model::evaluate::excerpt(text)),
            Self::Number(number) => f.write_str(&shown(number)),
            Self::List(names) => {
                let first: Vec<String> = names.iter().take(6).map(|name| name.quote().to_string()).collect();
                write!(f, "{}{}", first.join(", "), if names.len() > 6 { " and more" } else { "" })
            }
        }
    }
}

pub trait Quote {
    fn quote(&self) -> Quoted<'_>;
}

impl Quote for str {
    fn quote(&self) -> Quoted<'_> {
        Quoted::Text(self)
    }
}

impl Quote for [String] {
    fn quote(&self) -> Quoted<'_> {
        Quoted::List(self)
    }
}

impl Quote for f64 {
    fn quote(&self) -> Quoted<'_> {
        Quoted::Number(*self)
    }
}

impl Quote for usize {
    fn quote(&self) -> Quoted<'_> {
        Quoted::Number(*self as f64)
    }
}
