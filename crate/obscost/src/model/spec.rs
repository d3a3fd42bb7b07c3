//! A model as a caller or a file describes it, before it is checked.

use super::cells::{Cells, cells_of, numbers_of};
use super::chain::Model;
use super::grid::Grid;
use super::hiv::Hiv;
use super::labels::Labels;
use super::rates::Instant;
use super::tables::{self, Shape};
use super::written::WrittenModel;
use crate::error::Result;
use crate::input::{Field, Input, Node};
use crate::linalg::{Matrix, Row};
use serde::{Serialize, Serializer};

/// A description of a model.
///
/// ```
/// use obscost::{Labels, ModelSpec};
///
/// let decay = ModelSpec::Rates {
///     generators: vec![vec![vec![-3.0, 3.0], vec![0.0, 0.0]]],
///     reward_rates: vec![vec![1.0], vec![0.0]],
///     step: 1.0,
///     labels: Labels::default(),
/// };
/// let survival = decay.build()?.transition(0, 0)[0];
/// assert!((survival - (-3.0f64).exp()).abs() < 1e-15);
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Input)]
#[js(rename = "Model")]
#[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum ModelSpec {
    /// Two states. The reward is 1 while the action equals the state, and a mismatch stays for good.
    Toy {
        /// The probability that a matched state stays.
        p: f64,
    },
    /// A walk with the actions +1 and −1, and the reward `1/(|x| + 1)`.
    Walk {
        /// The probability that a step follows the action.
        theta: f64,
        /// The distance from the origin to either edge.
        half_width: usize,
    },
    /// HIV treatment. Each field overrides a parameter of Duwal, Winkelmann, Schütte and von Kleist (2015).
    Hiv(Hiv),
    /// A chain in discrete time. A row within 1e-5 of summing to 1 is rescaled.
    #[js(with = read_tables, and = "ModelExtras")]
    Matrices {
        /// `transitions[a][x][y]`, from `x` to `y`.
        transitions: Vec<Vec<Vec<f64>>>,
        /// `rewards[x][a]`.
        rewards: Vec<Vec<f64>>,
        /// The names of the states and actions.
        #[serde(flatten)]
        labels: Labels,
    },
    /// A chain in continuous time, controlled every `step`. A row within 1e-5 of summing to 0,
    /// relative to its largest entry, has its diagonal reset.
    #[js(with = read_tables, and = "ModelExtras & InstantActions")]
    Rates {
        /// `generators[a][x][y]`, the rate from `x` to `y`.
        generators: Vec<Vec<Vec<f64>>>,
        /// `reward_rates[x][a]`, per unit of time.
        reward_rates: Vec<Vec<f64>>,
        /// The time between decisions.
        step: f64,
        /// The names of the states and actions.
        #[serde(flatten)]
        labels: Labels,
    },
    /// A robot on a map.
    Grid(Grid),
    /// Matrices or rates with parameters, formulas, instant actions or places.
    #[js(skip)]
    #[serde(untagged)]
    Written(Box<WrittenModel>),
}

fn read_tables<N: Node>(model: &Field<N>) -> Result<ModelSpec> {
    WrittenModel::read(model).map(ModelSpec::from)
}

/// The plainest variant that holds all of it.
impl From<WrittenModel> for ModelSpec {
    fn from(model: WrittenModel) -> Self {
        if !model.is_plain() {
            return Self::Written(Box::new(model));
        }
        let WrittenModel { matrices, rewards, step, labels, .. } = model;
        let matrices = matrices.into_iter().map(numbers_of).collect();
        let rewards = numbers_of(rewards);
        match step {
            None => Self::Matrices { transitions: matrices, rewards, labels },
            Some(step) => Self::Rates { generators: matrices, reward_rates: rewards, step, labels },
        }
    }
}

impl ModelSpec {
    /// Checks the description and builds its model.
    pub fn build(&self) -> Result<Model> {
        match self {
            Self::Toy { p } => Model::toy(*p),
            Self::Walk { theta, half_width } => Model::walk(*theta, *half_width),
            Self::Hiv(hiv) => hiv.build(),
            Self::Grid(grid) => grid.build(),
            Self::Matrices { transitions, rewards, labels } => {
                let shape = Shape::of("model.transitions", transitions, labels)?;
                let rows = tables::convert_probabilities(&shape, transitions)?;
                let rewards = tables::convert_rewards("model.rewards", &shape, rewards)?;
                Ok(Model::from_rows(shape, &rows, rewards))
            }
            Self::Rates { generators, reward_rates, step, labels } => {
                let shape = Shape::of("model.generators", generators, labels)?;
                let rows = tables::convert_rates(&shape, generators)?;
                let reward_rates = tables::convert_rewards("model.rewardRates", &shape, reward_rates)?;
                Model::from_rates(shape, rows, reward_rates, *step)
            }
            Self::Written(written) => {
                let mut model = written.evaluated()?;
                let shape = model.shape()?;
                model.check_places()?;
                model.places = None;
                let matrix = |rows: &Vec<Cells>| {
                    let mut rows: Vec<_> = rows.iter().map(|row| Row::from_dense(&row.numbers)).collect();
                    rows.iter_mut().for_each(Row::normalise);
                    Matrix::from_rows(&rows)
                };
                let jumps = model.jumps.take().map(|jumps| jumps.iter().map(matrix).collect());
                let lumps = model.lump_rewards.take().map(numbers_of);
                let lumps = lumps
                    .map(|lumps| tables::convert_rewards("model.lumpRewards", &shape, &lumps))
                    .transpose()?;
                Ok(Self::from(model).build()?.with_instant(Instant { jumps, lumps }))
            }
        }
    }

    /// The same model with a number in place of each formula, and no parameters. A grid becomes its matrices, with
    /// its places.
    ///
    /// # Errors
    /// If a formula is wrong, or gives a number that cannot stand in its cell.
    pub fn evaluate(self) -> Result<Self> {
        match self {
            Self::Written(written) => Ok(written.evaluated()?.into()),
            Self::Grid(grid) => {
                Ok(WrittenModel { places: Some(grid.places()?), ..grid.build()?.tabulate() }.into())
            }
            plain => Ok(plain),
        }
    }
}

impl Model {
    /// Its tables in full, in numbers: of rates if it is in continuous time, and otherwise of probabilities.
    pub fn spec(&self) -> ModelSpec {
        self.tabulate().into()
    }

    fn tabulate(&self) -> WrittenModel {
        let size = self.states().len();
        let by_state = |table: &Vec<Vec<f64>>| {
            cells_of((0..size).map(|x| table.iter().map(|row| row[x]).collect()).collect())
        };
        let matrices = |row: &dyn Fn(usize, usize) -> Vec<f64>| {
            (0..self.actions().len()).map(|a| (0..size).map(|x| row(a, x).into()).collect()).collect()
        };
        let dense = |row: &Row| {
            let mut dense = vec![0.0; size];
            row.entries().for_each(|(y, entry)| dense[y] = entry);
            dense
        };
        let labels = Labels { states: Some(self.states().to_vec()), actions: Some(self.actions().to_vec()) };
        let mut model = WrittenModel { labels, ..WrittenModel::default() };
        if let Some(rates) = &self.rates {
            model.matrices = matrices(&|a, x| {
                let mut row = dense(&rates.dynamics.rows[a][x]);
                row[x] = 0.0 - row.iter().sum::<f64>();
                row
            });
            model.rewards = by_state(&rates.reward_rates);
            model.step = Some(rates.dynamics.step);
            model.jumps = rates.instant.jumps.as_ref().map(|jumps| matrices(&|a, x| dense(&jumps[a].row(x))));
            model.lump_rewards = rates.instant.lumps.as_ref().map(by_state);
        } else {
            model.matrices = matrices(&|a, x| self.transition(a, x));
            model.rewards = by_state(&self.rewards);
        }
        model
    }
}

impl Input for Model {
    fn read<N: Node>(field: &Field<N>) -> Result<Self> {
        ModelSpec::read(field)?.build()
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, target: S) -> std::result::Result<S::Ok, S::Error> {
        self.spec().serialize(target)
    }
}
