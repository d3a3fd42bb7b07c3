//! A model whose tables have the right shape, and whose numbers are still to be checked.

use super::file::File;
use super::value::Value;
use crate::error::Result;
use crate::model::cells::cells_of;
use crate::model::formula::REST;
use crate::model::tables::{Rule, Shape};
use crate::model::{Cells, Labels, ModelSpec, Parameters, WrittenModel};
use std::collections::BTreeMap;

/// Where a table came from. A list that is too short says nothing of the states past its end.
#[derive(Clone, Default)]
pub struct Origin {
    pub file: File,
    /// The line of each state's row, or 0 if it has none.
    pub lines: Vec<usize>,
    /// The most decimals that each row was [padded](super::number::padding) to.
    pub padding: Vec<u8>,
    /// Which rows of rates were left out. A row of probabilities shows that by being empty.
    pub absent: Vec<bool>,
    pub transposed: bool,
}

impl Origin {
    pub fn line(&self, x: usize) -> usize {
        self.lines.get(x).copied().unwrap_or(0)
    }
}

/// A transition that ends the process, with the share of its probability that does.
pub type Ending = ([usize; 3], f64);

/// A model as files describe it.
pub enum Parsed {
    /// A model that JSON gives by its parameters, or with formulas.
    BuiltIn(ModelSpec),
    Tables(RawModel),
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
    pub endings: Vec<Ending>,
    pub parameters: Parameters,
    /// The formulas among the matrices and the rewards, and all jumps and lump rewards.
    pub written: BTreeMap<Slot, Value>,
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
    pub fn zeros(file: &File, states: Vec<String>, actions: Vec<String>) -> Self {
        let size = states.len();
        let origins =
            vec![Origin { file: file.clone(), lines: vec![0; size], ..Origin::default() }; actions.len()];
        Self {
            matrices: actions.iter().map(|_| zeros(size, size)).collect(),
            rewards: zeros(size, actions.len()),
            step: None,
            endings: Vec::new(),
            parameters: Parameters::default(),
            written: BTreeMap::new(),
            reward_origins: origins.clone(),
            origins,
            shape: Shape { states, actions },
        }
    }

    /// The tables of any kind of model, all from `file`.
    pub fn of(file: &File, spec: ModelSpec) -> Result<Self> {
        let (matrices, rewards, labels, step, field) = match spec {
            ModelSpec::Matrices { transitions, rewards, labels } => {
                (transitions, rewards, labels, None, ["model.transitions", "model.rewards"])
            }
            ModelSpec::Rates { generators, reward_rates, step, labels } => {
                (generators, reward_rates, labels, Some(step), ["model.generators", "model.rewardRates"])
            }
            built_in => {
                let model = built_in.build()?;
                let mut raw = Self::zeros(file, model.states().into(), model.actions().into());
                for (a, matrix) in raw.matrices.iter_mut().enumerate() {
                    for (x, row) in matrix.iter_mut().enumerate() {
                        *row = model.transition(a, x);
                        raw.rewards[x][a] = model.reward(a, x);
                    }
                }
                return Ok(raw);
            }
        };
        let shape = Shape::of(field[0], &matrices, &labels)?;
        shape.check_rewards(field[1], &rewards)?;
        let mut raw = Self::zeros(file, Vec::new(), shape.actions.clone());
        raw.step = step;
        Ok(Self { shape, matrices, rewards, ..raw })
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

    /// Whether action `a` moves state `x` at once.
    pub fn jumps(&self, a: usize, x: usize) -> bool {
        self.written.range(Slot::Jump(a, x, 0)..Slot::Jump(a, x + 1, 0)).next().is_some()
    }

    pub fn into_spec(self) -> ModelSpec {
        let size = self.shape.states.len();
        let count = self.shape.actions.len();
        let mut model = WrittenModel::default();
        if self.written.keys().any(|slot| matches!(slot, Slot::Jump(..))) {
            let row = |a, x| Vec::from_iter((0..size).map(|y| f64::from(x == y && !self.jumps(a, x)))).into();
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
            } else if now != value.number && value.formula.as_deref() != Some(REST) {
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
        model.labels = Labels { states: Some(self.shape.states), actions: Some(self.shape.actions) };
        model.into()
    }

    pub fn rule(&self) -> Rule {
        if self.step.is_some() { Rule::Rates } else { Rule::Probabilities }
    }

    /// Whether action `a` has no row for state `x`.
    pub fn lacks(&self, a: usize, x: usize) -> bool {
        match self.rule() {
            Rule::Probabilities => self.matrices[a][x].iter().all(|&p| p == 0.0),
            Rule::Rates => self.origins[a].absent.get(x) == Some(&true),
        }
    }

    /// Whether action `a` never leaves state `x`.
    pub fn stays(&self, a: usize, x: usize) -> bool {
        self.matrices[a][x].iter().enumerate().all(|(y, &p)| y == x || p == 0.0)
    }

    /// The first action that has a row for state `x`.
    pub fn stand_in(&self, x: usize) -> Option<usize> {
        (0..self.matrices.len()).find(|&a| !self.lacks(a, x))
    }
}

pub fn zeros(rows: usize, columns: usize) -> Vec<Vec<f64>> {
    (0..rows).map(|_| vec![0.0; columns]).collect()
}
