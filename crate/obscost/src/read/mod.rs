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
mod fault;
mod fit;
mod json;
mod mend;
mod names;
mod number;
mod raw;
pub(crate) mod reading;
pub(crate) mod report;
pub(crate) mod role;
mod sheet;
mod source;
mod table;
mod value;
mod workbook;

// What every reader uses.
use crate::error::{Error, Result, shown};
use crate::limits;
use crate::model::formula::REST;
use crate::model::tables::Rule;
use crate::model::{ModelSpec, Parameters};
use crate::remark::{Fix, Kind, Note};
use crate::typescript::Declared;
use fit::{NOISE, SLACK, about, sum};
use message::{Location, Say};
use names::Names;
use raw::{RawModel, Slot, zeros};
use report::{ReadOptions, Report};
use role::{ColumnRole, Preview, Role, TableReading};
use serde::Serialize;
use sheet::{MOST_COLUMNS, Sheet};
use source::Source;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem::{replace, take};
use std::ops::Range;
use std::rc::Rc;
use value::{Mean, Value};
