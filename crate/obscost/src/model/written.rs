//! A model as its author wrote it: with parameters, formulas and instant actions.

use super::cells::Cells;
use super::labels::Labels;
use super::parameters::Parameters;
use crate::error::{Result, require};
use crate::input::{Field, Input, Node};
use crate::limits;
use crate::typescript::Declared;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

/// A model of `matrices` or `rates` in which a cell may be a formula of its `parameters`, or `rest`.
///
/// ```
/// use obscost::{ModelSpec, WrittenModel};
///
/// let mut decay = WrittenModel::default();
/// decay.parameters.0.push(("life".into(), 2.0.into()));
/// decay.matrices = vec![vec![["rest", "1/life"].into(), vec![0.0, 0.0].into()]];
/// decay.rewards = vec![vec![1.0].into(), vec![0.0].into()];
/// decay.step = Some(1.0);
/// let survival = ModelSpec::from(decay).build()?.transition(0, 0)[0];
/// assert!((survival - (-0.5f64).exp()).abs() < 1e-15);
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Declared)]
#[js(ts = r#"Labels & ModelExtras & (
  | { kind: "matrices"; transitions: readonly (readonly WrittenRow[])[]; rewards: readonly WrittenRow[] }
  | {
      kind: "rates";
      generators: readonly (readonly WrittenRow[])[];
      rewardRates: readonly WrittenRow[];
      step: number;
      jumps?: readonly (readonly WrittenRow[])[];
      lumpRewards?: readonly WrittenRow[];
    }
)"#)]
#[non_exhaustive]
pub struct WrittenModel {
    /// The names that formulas may use.
    pub parameters: Parameters,
    /// `matrices[a][x][y]`: probabilities, or rates if there is a `step`.
    pub matrices: Vec<Vec<Cells>>,
    /// `rewards[x][a]`: for a step, or per unit of time if there is a `step`.
    pub rewards: Vec<Cells>,
    /// The time between decisions, in a model of rates.
    pub step: Option<f64>,
    /// `jumps[a][x][y]`, the probability that `a` moves `x` to `y` at once, as its step starts. Only with rates.
    pub jumps: Option<Vec<Vec<Cells>>>,
    /// `lump_rewards[x][a]`, earned at once at each step in which `a` is taken in `x`. Only with rates.
    pub lump_rewards: Option<Vec<Cells>>,
    /// The names of the states and actions.
    pub labels: Labels,
    /// `places[x]` is the `[column, row]` at which state `x` is drawn on a map, counted from 0 at the top left.
    pub places: Option<Vec<[usize; 2]>>,
}

/// The keys of the matrices and of the rewards.
pub(crate) fn table_keys(rates: bool) -> [&'static str; 2] {
    if rates { ["generators", "rewardRates"] } else { ["transitions", "rewards"] }
}

/// One square matrix for each action. The first sets the size that the others may not exceed.
pub(crate) fn stack<N: Node, T>(
    field: &Field<N>,
    mut row: impl FnMut(&Field<N>, usize) -> Result<T>,
) -> Result<Vec<Vec<T>>> {
    let actions = field.length()?;
    let states = if actions == 0 { 0 } else { field.item(0).length()? };
    limits::check_shape(field.name(), states, actions)?;
    field.list(actions, |matrix| matrix.list(states, |cells| row(cells, states)))
}

fn read_place<N: Node>(place: &Field<N>) -> Result<[usize; 2]> {
    if place.length() != Ok(2) {
        return Err(place.expected("a pair [column, row]"));
    }
    Ok([place.item(0).count()?, place.item(1).count()?])
}

impl WrittenModel {
    /// Reads a model of the kind `matrices` or `rates`.
    pub(crate) fn read<N: Node>(model: &Field<N>) -> Result<Self> {
        let rates = model.get("kind").text()? == "rates";
        let [matrices, rewards] = table_keys(rates);
        let timed: &[&str] = if rates { &["step", "jumps", "lumpRewards"] } else { &[] };
        model.record(
            &[&["kind", matrices, rewards], timed, Labels::FIELDS, &["parameters", "places"]].concat(),
        )?;
        let mut total = 0;
        let mut row = |row: &Field<N>, most| Cells::read(row, most, &mut total);
        let written = Self {
            parameters: model.optional("parameters", Input::read)?.unwrap_or_default(),
            matrices: stack(&model.get(matrices), &mut row)?,
            rewards: model.get(rewards).list(limits::STATES, |cells| row(cells, limits::STATES))?,
            step: rates.then(|| model.get("step").number()).transpose()?,
            jumps: model.optional("jumps", |jumps| stack(jumps, &mut row))?,
            lump_rewards: model.optional("lumpRewards", |lumps| {
                lumps.list(limits::STATES, |cells| row(cells, limits::STATES))
            })?,
            labels: Labels::read_fields(model)?,
            places: model.optional("places", |places| places.list(limits::STATES, read_place))?,
        };
        written.check_places().map(|()| written)
    }

    /// Checks that each state has a place of its own on a map of a size that can be drawn, if any has one.
    pub(super) fn check_places(&self) -> Result<()> {
        const FIELD: &str = "model.places";
        let Some(places) = &self.places else { return Ok(()) };
        let states = self.matrices.first().map_or(0, Vec::len);
        let count = places.len();
        require!(
            count == states,
            FIELD,
            "{FIELD} needs a place for each of the {states} states, but has {count}."
        );
        for (x, &[column, row]) in places.iter().enumerate() {
            let last = limits::STATES - 1;
            require!(
                Limit: column.max(row) <= last,
                FIELD,
                "{FIELD}[{x}] is [{column}, {row}], but columns and rows go from 0 to {last}."
            );
            let first = places.iter().position(|other| *other == places[x]).unwrap_or(x);
            require!(
                first == x,
                FIELD,
                "{FIELD}[{first}] and {FIELD}[{x}] are both [{column}, {row}], but each state needs its own place."
            );
        }
        Ok(())
    }

    /// Whether it is only matrices and rewards, in numbers.
    pub(crate) fn is_plain(&self) -> bool {
        self.parameters.0.is_empty()
            && self.places.is_none()
            && self.jumps.is_none()
            && self.lump_rewards.is_none()
            && self.matrices.iter().flatten().chain(&self.rewards).all(|row| row.formulas.is_empty())
    }
}

impl Serialize for WrittenModel {
    fn serialize<S: Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        fn entry<M: SerializeMap>(
            map: &mut M,
            key: &str,
            value: Option<&impl Serialize>,
        ) -> std::result::Result<(), M::Error> {
            value.map_or(Ok(()), |value| map.serialize_entry(key, value))
        }
        let [matrices, rewards] = table_keys(self.step.is_some());
        let mut map = target.serialize_map(None)?;
        map.serialize_entry("kind", if self.step.is_some() { "rates" } else { "matrices" })?;
        entry(&mut map, "states", self.labels.states.as_ref())?;
        entry(&mut map, "actions", self.labels.actions.as_ref())?;
        entry(&mut map, "places", self.places.as_ref())?;
        entry(&mut map, "step", self.step.as_ref())?;
        entry(&mut map, "parameters", Some(&self.parameters).filter(|all| !all.0.is_empty()))?;
        map.serialize_entry(matrices, &self.matrices)?;
        map.serialize_entry(rewards, &self.rewards)?;
        entry(&mut map, "jumps", self.jumps.as_ref())?;
        entry(&mut map, "lumpRewards", self.lump_rewards.as_ref())?;
        map.end()
    }
}
