//! A model whose tables have the right shape, and whose numbers are still to be checked.

use super::location::Location;
use super::report::Report;
use super::value::Value;
use crate::model::cells::{cells_of, numbers_of};
use crate::model::evaluate::Located;
use crate::model::tables::{Rule, Shape};
use crate::model::{Cells, Labels, ModelSpec, Parameters, WrittenModel};
use crate::remark::Fix;
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

/// Where a table came from. A list that is too short says nothing of the states past its end.
#[derive(Clone, Default)]
pub struct Origin {
    pub file: Location,
    /// The line of each state's row, or 0 if it has none.
    pub lines: Vec<usize>,
    /// The most decimals that each row was [padded](super::number::count_padding) to.
    pub padding: Vec<u8>,
    /// Which rows of rates were left out. A row of probabilities shows that by being empty.
    pub absent: HashSet<usize>,
    /// Whether its labels say that each column is a state moved from, so that it is to be transposed.
    pub by_columns: bool,
    pub transposed: bool,
    /// The fix that leaves it out, if it is one of several matrices in a file.
    pub skip: Option<Fix>,
    /// Whether any of its moves takes time.
    pub timed: bool,
}

impl Origin {
    pub fn row(&self, x: usize) -> Location {
        self.file.at(self.lines.get(x).copied().unwrap_or(0))
    }
}

/// The tables of a model, within the limits.
pub struct RawModel {
    pub shape: Shape,
    /// `matrices[a][x][y]`: probabilities, or rates if there is a `step`.
    pub matrices: Vec<Vec<Vec<f64>>>,
    /// `rewards[x][a]`.
    pub rewards: Vec<Vec<f64>>,
    pub step: Option<f64>,
    /// Of each action's matrix.
    pub origins: Vec<Origin>,
    /// Of each action's rewards.
    pub reward_origins: Vec<Origin>,
    /// The moves that end the process, each with the share of its probability that does.
    pub endings: Vec<([usize; 3], f64)>,
    pub parameters: Parameters,
    /// The formulas among the matrices and the rewards, and all jumps and lump rewards.
    pub written: BTreeMap<Slot, Value>,
    pub places: Option<Vec<[usize; 2]>>,
    pub report: Rc<Report>,
}

/// A cell of a model's tables, by action, state and next state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Move(usize, usize, usize),
    Jump(usize, usize, usize),
    Reward(usize, usize),
    Lump(usize, usize),
}

impl RawModel {
    /// Tables of zeros, all from `file`. The caller has checked their size.
    pub fn zeros(file: &Location, states: &[String], actions: &[String]) -> Self {
        let size = states.len();
        let matrices = actions.iter().map(|_| zeros(size, size)).collect();
        let shape = Shape { states: states.into(), actions: actions.into() };
        Self::new(file, shape, matrices, zeros(size, actions.len()), vec![0; size])
    }

    fn new(
        file: &Location,
        shape: Shape,
        matrices: Vec<Vec<Vec<f64>>>,
        rewards: Vec<Vec<f64>>,
        lines: Vec<usize>,
    ) -> Self {
        let origins = vec![Origin { file: file.clone(), lines, ..Origin::default() }; matrices.len()];
        Self {
            shape,
            matrices,
            rewards,
            step: None,
            reward_origins: origins.clone(),
            origins,
            endings: Vec::new(),
            parameters: Parameters::default(),
            written: BTreeMap::new(),
            places: None,
            report: file.report.clone(),
        }
    }

    /// The tables of any kind of model, all from `file`.
    pub fn of(file: &Location, spec: ModelSpec) -> std::result::Result<Self, Located> {
        let plain = |matrices: Vec<_>, rewards, step, labels| {
            let matrices = matrices.into_iter().map(cells_of).collect();
            WrittenModel { matrices, rewards: cells_of(rewards), step, labels, ..WrittenModel::default() }
        };
        let mut model = match spec {
            grid @ ModelSpec::Grid(_) => return Self::of(file, grid.evaluate()?),
            ModelSpec::Written(model) => *model,
            ModelSpec::Matrices { transitions, rewards, labels } => plain(transitions, rewards, None, labels),
            ModelSpec::Rates { generators, reward_rates, step, labels } => {
                plain(generators, reward_rates, Some(step), labels)
            }
            built_in => {
                let model = built_in.build()?;
                let mut raw = Self::zeros(file, model.states(), model.actions());
                for (a, x) in raw.rows() {
                    raw.matrices[a][x] = model.transition(a, x);
                    raw.rewards[x][a] = model.reward(a, x);
                }
                return Ok(raw);
            }
        };
        let shape = model.shape()?;
        let parameters = model.parameters.clone();
        let places = model.places.take();
        let mut written = BTreeMap::new();
        if !model.is_plain() {
            let numbers = model.evaluated()?;
            written = collect_written_cells(&model, &numbers);
            model = numbers;
        }
        let matrices = model.matrices.into_iter().map(numbers_of).collect();
        let raw = Self::new(file, shape, matrices, numbers_of(model.rewards), Vec::new());
        Ok(Self { step: model.step, parameters, written, places, ..raw })
    }

    /// The same with rewards of 0, and with no `lumps` if that is set.
    pub fn without_rewards(mut self, lumps: bool) -> Self {
        self.rewards = zeros(self.size(), self.matrices.len());
        self.written
            .retain(|slot, _| !matches!((slot, lumps), (Slot::Reward(..), _) | (Slot::Lump(..), true)));
        self
    }

    pub fn size(&self) -> usize {
        self.shape.states.len()
    }

    /// Each action with each state.
    pub fn rows(&self) -> impl Iterator<Item = (usize, usize)> + Clone + use<> {
        let size = self.size();
        (0..self.matrices.len() * size).map(move |index| (index / size, index % size))
    }

    pub fn get(&self, slot: Slot) -> Value {
        self.written.get(&slot).cloned().unwrap_or_else(|| match slot {
            Slot::Move(a, x, y) => self.matrices[a][x][y].into(),
            Slot::Reward(a, x) => self.rewards[x][a].into(),
            _ => 0.0.into(),
        })
    }

    pub fn add(&mut self, slot: Slot, value: &Value) {
        let sum = self.get(slot).plus(value);
        match slot {
            Slot::Move(a, x, y) => self.matrices[a][x][y] = sum.number,
            Slot::Reward(a, x) => self.rewards[x][a] = sum.number,
            _ => {}
        }
        if sum.formula.is_some() || matches!(slot, Slot::Jump(..) | Slot::Lump(..)) && !value.is(0.0) {
            self.written.insert(slot, sum);
        }
    }

    /// The chances with which action `a` moves state `x` at once.
    pub fn jumps(&self, a: usize, x: usize) -> impl Iterator<Item = &Value> {
        self.written.range(Slot::Jump(a, x, 0)..Slot::Jump(a, x + 1, 0)).map(|(_, value)| value)
    }

    pub fn into_spec(self) -> ModelSpec {
        let size = self.size();
        let count = self.shape.actions.len();
        let mut model = WrittenModel::default();
        if self.written.keys().any(|slot| matches!(slot, Slot::Jump(..))) {
            let row = |a, x| {
                Vec::from_iter((0..size).map(|y| f64::from(x == y && self.jumps(a, x).next().is_none())))
                    .into()
            };
            model.jumps = Some((0..count).map(|a| (0..size).map(|x| row(a, x)).collect()).collect());
        }
        model.matrices = self.matrices.into_iter().map(cells_of).collect();
        model.rewards = cells_of(self.rewards);
        for (slot, mut value) in self.written {
            let (Cells { numbers, formulas }, column) = match slot {
                Slot::Move(a, x, y) => (&mut model.matrices[a][x], y),
                Slot::Jump(a, x, y) => (&mut model.jumps.get_or_insert_default()[a][x], y),
                Slot::Reward(a, x) => (&mut model.rewards[x], a),
                Slot::Lump(a, x) => {
                    (&mut model.lump_rewards.get_or_insert_with(|| cells_of(zeros(size, count)))[x], a)
                }
            };
            let now = numbers[column];
            if matches!(slot, Slot::Jump(..) | Slot::Lump(..)) {
                numbers[column] = value.number;
            } else if now != value.number && !value.is_rest() {
                // A repair has changed the number, and the formula follows it.
                value = match value.number {
                    0.0 => value.plus(&now.into()),
                    before => value.times(&(now / before).into()),
                };
            }
            if let Some(formula) = value.formula {
                numbers[column] = 0.0;
                formulas.push((column, formula));
            }
        }
        model.parameters = self.parameters;
        model.step = self.step;
        model.places = self.places;
        model.labels = Labels { states: Some(self.shape.states), actions: Some(self.shape.actions) };
        model.into()
    }

    pub fn rule(&self) -> Rule {
        if self.step.is_some() { Rule::Rates } else { Rule::Probabilities }
    }

    /// Whether action `a` has no row for state `x`.
    pub fn lacks_row(&self, a: usize, x: usize) -> bool {
        match self.rule() {
            Rule::Probabilities => self.matrices[a][x].iter().all(|&p| p == 0.0),
            Rule::Rates => self.origins[a].absent.contains(&x),
        }
    }

    /// Whether action `a` never leaves state `x`.
    pub fn is_absorbing(&self, a: usize, x: usize) -> bool {
        self.matrices[a][x].iter().enumerate().all(|(y, &p)| y == x || p == 0.0)
    }

    /// The first action that has a row for state `x`.
    pub fn first_action_with_row(&self, x: usize) -> Option<usize> {
        (0..self.matrices.len()).find(|&a| !self.lacks_row(a, x))
    }
}

/// The formulas, jumps and lump rewards of `model`, whose values are in `numbers`.
fn collect_written_cells(model: &WrittenModel, numbers: &WrittenModel) -> BTreeMap<Slot, Value> {
    fn tables(model: &WrittenModel) -> [Vec<&Cells>; 4] {
        let matrices = model.matrices.iter().flatten().collect();
        let jumps = model.jumps.iter().flatten().flatten().collect();
        [matrices, model.rewards.iter().collect(), jumps, model.lump_rewards.iter().flatten().collect()]
    }
    let size = model.rewards.len();
    let mut written = BTreeMap::new();
    for (table, (texts, values)) in tables(model).into_iter().zip(tables(numbers)).enumerate() {
        for (row, (text, values)) in texts.into_iter().zip(values).enumerate() {
            let a = row / size;
            let x = row % size;
            let slot = |at| {
                [Slot::Move(a, x, at), Slot::Reward(at, x), Slot::Jump(a, x, at), Slot::Lump(at, x)][table]
            };
            let value = |at: usize, formula| (slot(at), Value { number: values.numbers[at], formula });
            let instant = (0..values.numbers.len()).filter(|&at| table > 1 && values.numbers[at] != 0.0);
            written.extend(instant.map(|at| value(at, None)));
            written.extend(text.formulas.iter().map(|(at, formula)| value(*at, Some(formula.clone()))));
        }
    }
    written
}

pub fn zeros(rows: usize, columns: usize) -> Vec<Vec<f64>> {
    (0..rows).map(|_| vec![0.0; columns]).collect()
}

/// A model as files describe it.
pub enum Found {
    /// One that JSON gives by its parameters, or with formulas.
    Given(ModelSpec),
    Tables(Box<RawModel>),
}
