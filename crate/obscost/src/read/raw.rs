//! A model whose tables have the right shape, and whose numbers are still to be checked.

use super::file::File;
use crate::error::Result;
use crate::model::tables::{Rule, Shape};
use crate::model::{Labels, ModelSpec};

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
    /// A kind that is given by its parameters, which have been checked.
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
                        (*row, raw.rewards[x][a]) = (model.transition(a, x), model.reward(a, x));
                    }
                }
                return Ok(raw);
            }
        };
        let shape = Shape::of(field[0], &matrices, &labels)?;
        shape.check_rewards(field[1], &rewards)?;
        let origins = vec![Origin { file: file.clone(), ..Origin::default() }; matrices.len()];
        Ok(Self {
            shape,
            matrices,
            rewards,
            step,
            reward_origins: origins.clone(),
            origins,
            endings: Vec::new(),
        })
    }

    pub fn into_spec(self) -> ModelSpec {
        let labels = Labels { states: Some(self.shape.states), actions: Some(self.shape.actions) };
        match self.step {
            None => ModelSpec::Matrices { transitions: self.matrices, rewards: self.rewards, labels },
            Some(step) => {
                ModelSpec::Rates { generators: self.matrices, reward_rates: self.rewards, step, labels }
            }
        }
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

/// The mean of values with weights, exact if they are all the same. Values without weight do not count, unless
/// they are infinite: those are kept, for the model's checks to refuse.
#[derive(Clone, Copy, Default)]
pub struct Mean {
    pub sum: f64,
    weight: f64,
    first: f64,
    varies: bool,
}

impl Mean {
    pub fn add(&mut self, weight: f64, value: f64) {
        if value.is_infinite() {
            (self.sum, self.first) = (value, value);
        } else if weight > 0.0 && self.sum.is_finite() {
            if self.weight == 0.0 {
                self.first = value;
            }
            self.varies |= value != self.first;
            self.weight += weight;
            self.sum += weight * value;
        }
    }

    pub fn varies(&self) -> bool {
        self.varies
    }

    pub fn value(&self) -> f64 {
        if self.varies { self.sum / self.weight } else { self.first }
    }
}
