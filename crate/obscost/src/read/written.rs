//! A written model among the readers: its numbers are checked and repaired as any others, and its formulas are kept.

use super::file::File;
use super::raw::RawModel;
use super::report::Report;
use crate::error::Result;
use crate::model::evaluate::Located;
use crate::model::{ModelSpec, WrittenModel};

/// The numbers of a model's matrices and rewards, and the model as written if there is more to it.
pub fn raw_of(
    file: &File,
    model: ModelSpec,
) -> std::result::Result<(RawModel, Option<WrittenModel>), Located> {
    let ModelSpec::Written(written) = model else { return Ok((RawModel::of(file, model)?, None)) };
    let mut numbers = written.evaluated()?;
    numbers.jumps = None;
    numbers.lump_rewards = None;
    Ok((RawModel::of(file, numbers.into())?, Some(*written)))
}

/// The raw model's numbers, put back among the formulas that they came from. A cell that was changed loses its formula.
pub fn rewritten(raw: RawModel, written: Option<WrittenModel>) -> Result<ModelSpec> {
    let Some(mut written) = written else { return Ok(raw.into_spec()) };
    let before = written.evaluated()?;
    let rows = written.matrices.iter_mut().flatten().chain(&mut written.rewards);
    let old = before.matrices.iter().flatten().chain(&before.rewards);
    let new = raw.matrices.into_iter().flatten().chain(raw.rewards);
    for ((row, old), new) in rows.zip(old).zip(new) {
        row.formulas.retain(|(column, _)| old.numbers[*column] == new[*column]);
        row.numbers = new;
        row.formulas.iter().for_each(|(column, _)| row.numbers[*column] = 0.0);
    }
    written.step = raw.step;
    Ok(written.into())
}

/// A written model from `file`, checked and repaired. A model of any other kind has been checked already.
pub fn settled(file: &File, model: ModelSpec, report: &mut Report) -> Result<ModelSpec> {
    if !matches!(model, ModelSpec::Written(_)) {
        return Ok(model);
    }
    let (mut raw, written) = file.blame(0, raw_of(file, model).map_err(Into::into))?;
    if let Some(fault) = raw.fault() {
        return Err(file.error(0, fault.kind, format_args!("{}", fault.message)));
    }
    raw.repair(report);
    rewritten(raw, written)
}
