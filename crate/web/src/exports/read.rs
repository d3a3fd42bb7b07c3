//! Exports for users' files, and for the page's grid.

use super::value::{Js, Reply, read, to_js};
use js_sys::{JsString, Uint8Array};
use obscost::edit::{self, Checked, Fault, Fit, Opened, Place, Preview, RowFits, Settings, Table};
use obscost::input::{Field, Input};
use obscost::{Cells, ColumnReading, ColumnRole, Parameter, Parameters, TableLayout, WrittenModel};
use obscost::{ModelSpec, Note, Reading, Result, Role, TableReading, limits, read_model_with};
use obscost_derive::export;
use wasm_bindgen::prelude::*;

declare!(ColumnReading, ColumnRole, TableLayout, Preview);
declare!(ReadOptions, Reading, Note, TableReading, Role, Opened, Settings, Checked, Fault, RowFits, Fit);
declare!(WrittenModel, Cells, Parameter, Parameters, Place, Table);

#[wasm_bindgen(typescript_custom_section)]
const WRITTEN: &str = r#"/** What the actions of a model of rates do at once, as their step starts. */
export interface InstantActions {
  /** `jumps[a][x][y]`, the probability that `a` moves `x` to `y`. Without it the state stays. */
  jumps?: readonly (readonly Numbers[])[];
  /** `lumpRewards[x][a]`, earned at each step in which `a` is taken in `x`, whatever `step` and `rewardTiming` are. */
  lumpRewards?: readonly Numbers[];
}

/** A problem whose models may have formulas in their cells. */
export type WithFormulas<P> = {
  [K in keyof P]: K extends "model" ? P[K] | WrittenModel : K extends "models" ? readonly (Model | WrittenModel)[] : K extends "reveals" ? readonly WrittenRow[] : K extends "revealCost" ? WrittenRow : K extends "observationCost" ? P[K] | ("reveals" extends keyof P ? "none" : never) : P[K];
};
"#;

#[wasm_bindgen(typescript_custom_section)]
const MODEL_FILE: &str =
    "/** A file, a workbook, or pasted text. A matrix's action, and a table of rewards, are known by the name. */
export interface ModelFile {
  name: string;
  /** A string is taken as the file's text. */
  bytes: Uint8Array | ArrayBuffer | string;
}
";

type Files = Vec<(String, Vec<u8>)>;

/// Reads a list of `{ name, bytes }`, whose size is checked before it is copied.
fn files(files: JsValue) -> Result<Files> {
    let mut total = 0usize;
    Field::named(Js(files), "files").list(limits::TABLES, |file| {
        file.record(&["name", "bytes"])?;
        let name = file.get("name").text()?;
        let bytes = file.get("bytes");
        let mut count = |length: usize| {
            total = total.saturating_add(length);
            edit::check_bytes(&name, total)
        };
        let bytes = if let Some(text) = bytes.node.0.dyn_ref::<JsString>() {
            count(text.length() as usize)?;
            String::from(text).into_bytes()
        } else {
            let size = bytes.get("byteLength").number().ok().filter(|&size| {
                bytes.node.is_buffer() || bytes.length().is_ok_and(|length| length as f64 == size)
            });
            let size = size.ok_or_else(|| bytes.expected("a Uint8Array, an ArrayBuffer or text"))?;
            count(size as usize)?;
            if size == 0.0 { Vec::new() } else { Uint8Array::new(&bytes.node.0).to_vec() }
        };
        Ok((name, bytes))
    })
}

fn borrowed(files: &Files) -> Vec<(&str, &[u8])> {
    files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect()
}

/// How files are to be read.
#[derive(Default, Input)]
#[js(default)]
struct ReadOptions {
    /// Answers to questions: the `id` of a fix, from an error or a note.
    #[js(most = 4096)]
    fixes: Vec<String>,
}

fn options(options: Option<js_sys::Object>) -> Result<obscost::ReadOptions> {
    let given =
        options.map(|options| ReadOptions::read(&Field::named(Js(options.into()), "options"))).transpose()?;
    let options = obscost::ReadOptions::composing_with(|text| JsString::from(text).normalize("NFC").into());
    Ok(given.unwrap_or_default().fixes.into_iter().fold(options, obscost::ReadOptions::fix))
}

/// Reads a model from a user's files.
#[wasm_bindgen(js_name = readModel, unchecked_return_type = "Reading")]
pub fn read_model(
    #[wasm_bindgen(unchecked_param_type = "readonly ModelFile[]")] files: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: Option<js_sys::Object>,
) -> Reply {
    to_js(&read_model_with(&borrowed(&self::files(files)?), &self::options(options)?)?)
}

/// The files' tables as they stand, right or wrong. With `onto`, they are rewards for that model.
#[wasm_bindgen(js_name = openFiles, unchecked_return_type = "Opened")]
pub fn open_files(
    #[wasm_bindgen(unchecked_param_type = "readonly ModelFile[]")] files: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: Option<js_sys::Object>,
    #[wasm_bindgen(unchecked_optional_param_type = "Model | WrittenModel")] onto: Option<js_sys::Object>,
    #[wasm_bindgen(unchecked_optional_param_type = "number")] lone: Option<usize>,
) -> Reply {
    let files = self::files(files)?;
    let options = self::options(options)?;
    to_js(&match onto {
        Some(model) => edit::open_rewards(
            &borrowed(&files),
            &options,
            read(model.into(), "model", ModelSpec::read)?,
            lone,
        )?,
        None => edit::open(&borrowed(&files), &options)?,
    })
}

/// The top left of each table in the files, with the roles that it has so far. Rewards alone are for `onto`.
#[wasm_bindgen(js_name = previewFiles, unchecked_return_type = "Preview[]")]
pub fn preview_files(
    #[wasm_bindgen(unchecked_param_type = "readonly ModelFile[]")] files: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: Option<js_sys::Object>,
    #[wasm_bindgen(unchecked_optional_param_type = "WrittenModel")] onto: Option<js_sys::Object>,
) -> Reply {
    let onto = onto.map(|model| read(model.into(), "model", ModelSpec::read)).transpose()?;
    to_js(&edit::preview(&borrowed(&self::files(files)?), &self::options(options)?, onto))
}

/// The grid's model with one of its fault's fixes.
#[export]
fn apply_fix(#[js(ts = "Model | WrittenModel")] model: ModelSpec, id: String) -> Result<Opened> {
    edit::apply_fixes(model, &options(None)?.fix(id))
}

/// The same model with a number in place of each formula, and no parameters. A grid becomes matrices with places.
#[wasm_bindgen(js_name = evaluateModel, unchecked_return_type = "MatricesModel | RatesModel")]
pub fn evaluate_model(
    #[wasm_bindgen(unchecked_param_type = "GridModel | WrittenModel")] model: JsValue,
) -> Reply {
    to_js(&ModelSpec::read(&Field::named(Js(model), "model"))?.evaluate()?)
}

/// Checks and repairs the grid's model as a file's would be.
#[export]
fn check_model(#[js(ts = "Model | WrittenModel")] model: ModelSpec) -> Result<Checked> {
    edit::check(model)
}

/// Judges the sums of a matrix's rows from `first` on.
#[export]
fn fit_rows(rows: Vec<Vec<f64>>, first: usize, rates: bool) -> RowFits {
    edit::fit_rows(&rows, first, rates)
}

/// The index among `names` of each of `labels`, or −1.
#[export]
fn match_names(names: Vec<String>, labels: Vec<String>) -> Vec<f64> {
    edit::match_names(&names, &labels)
        .into_iter()
        .map(|index| index.map_or(-1.0, |index| index as f64))
        .collect()
}

/// The number typed in a cell, or NaN.
#[export]
fn read_cell(text: &str) -> f64 {
    edit::read_cell(text).unwrap_or(f64::NAN)
}

/// What a typed cell means: a number, or a formula as a model holds it.
#[wasm_bindgen(js_name = readEntry, unchecked_return_type = "number | string")]
pub fn read_entry(text: &str) -> Reply {
    to_js(&edit::read_entry(text)?)
}

/// What a typed mean time means, in a model whose rates are per `timeUnit`.
#[wasm_bindgen(js_name = readMeanTime, unchecked_return_type = "number | string")]
pub fn read_mean_time(text: &str, #[wasm_bindgen(js_name = timeUnit)] time_unit: &str) -> Reply {
    to_js(&edit::read_mean_time(text, time_unit)?)
}

/// The length in years of a text such as "6 months" or "quarterly", or NaN.
#[export]
fn measure_years(text: &str) -> f64 {
    edit::measure_years(text).unwrap_or(f64::NAN)
}

/// The value of a cell that holds a number or a formula.
#[export]
fn evaluate_cell(text: &str, #[js(ts = "ModelParameters")] parameters: Parameters) -> Result<f64> {
    edit::evaluate_cell(text, &parameters)
}

/// Pasted text as rows of cells.
#[export]
fn split_block(text: &str) -> Result<Vec<Vec<String>>> {
    edit::check_bytes("", text.len())?;
    Ok(edit::split_block(text))
}

/// Checks a grid's size against the limits.
#[export]
fn check_shape(states: usize, actions: usize) -> Result<()> {
    limits::check_shape("the model", states, actions)
}

/// The most bytes that a model's files may hold.
#[export]
fn file_limit() -> usize {
    limits::FILE_BYTES
}
