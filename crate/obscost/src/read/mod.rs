//! Users' files. `docs/models.md` describes the forms.
//!
//! What has one meaning is read, and what has two is asked about, by an error whose fixes the caller can pass back.
//! There are two stages. `reading` finds the tables, and refuses only what it cannot lay out. `fault` then checks
//! their numbers, so that an editor can show a wrong model in its grid. Whatever either assumes or changes goes
//! into the `report`.

#[macro_use]
mod message;

mod cassandra;
pub mod edit;
mod entry;
mod fault;
mod fit;
mod json;
mod location;
mod mend;
mod names;
mod number;
mod raw;
pub(crate) mod reading;
pub(crate) mod report;
mod reveals;
pub(crate) mod role;
mod settings;
mod sheet;
mod source;
mod table;
mod units;
mod value;
mod workbook;
