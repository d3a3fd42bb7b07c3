//! Users' files. `docs/models.md` describes the forms.
//!
//! What has one meaning is read, and what has two is asked about, by an error whose fixes the caller can pass back.
//! There are two stages. `files` finds the tables, and refuses only what it cannot lay out. `fault` then checks
//! their numbers, so that an editor can show a wrong model in its grid. Whatever either assumes or changes goes
//! into the `report`.

mod cassandra;
pub mod edit;
mod fault;
mod file;
mod files;
mod fit;
mod json;
mod mend;
mod names;
mod number;
pub(crate) mod options;
mod raw;
pub(crate) mod reading;
mod report;
pub(crate) mod role;
mod sheet;
mod source;
mod table;
mod value;
mod workbook;
mod written;
