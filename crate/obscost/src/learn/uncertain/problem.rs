//! A problem with candidate models, as a caller states it.

use super::candidates::check_candidate;
use crate::error::{Error, Result, require};
use crate::input::{Content, Field, Input, Node};
use crate::limits;
use crate::model::{Model, ModelSpec};
use crate::solve::{Method, Problem};
use crate::typescript::Declared;
use serde::{Serialize, Serializer};

/// When a problem ends: at a last time, or never.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Declared)]
#[serde(untagged, rename_all_fields = "camelCase")]
#[js(ts = r#"
  | { horizon: number; discount?: never; maxWait?: never; method?: "exact" }
  | ({ horizon?: never } & Pick<Problem, "discount" | "maxWait">)"#)]
#[non_exhaustive]
pub enum Horizon {
    /// Rewards are paid up to and including this time, with no discount.
    #[serde(serialize_with = "serialize_as_record")]
    Finite(usize),
    /// Never, but later rewards count for less.
    Discounted {
        /// γ for one step, strictly between 0 and 1.
        discount: f64,
        /// The wait after which a look is forced.
        max_wait: usize,
    },
}

/// A problem whose dynamics are one of several candidates.
///
/// ```
/// use obscost::{BeliefSpace, Horizon, Model, UncertainProblem};
///
/// let models = vec![Model::toy(0.6)?, Model::toy(0.95)?];
/// let problem = UncertainProblem::new(models, vec![0.5, 0.5], 0.3, Horizon::Finite(9));
/// let exact = problem.solve()?;
/// assert_eq!(exact.belief_space, BeliefSpace::Tree);
/// assert!((exact.value[0] - 7.778089468).abs() < 1e-9);
///
/// let coarse = problem.with_grid_intervals(10).solve()?;
/// assert!(coarse.value[0] >= exact.value[0]); // a grid gives an upper bound
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct UncertainProblem {
    /// The candidates, which share their states, actions and rewards. At most 16.
    #[js(with = read_models)]
    pub models: Vec<Model>,
    /// The probability of each candidate. A sum within 1e-5 of 1 is rescaled.
    #[js(most = limits::CANDIDATES)]
    pub prior: Vec<f64>,
    /// `starts[k][x]`, the chance that candidate `k` starts in state `x`. The first state is then evidence: the belief
    /// on starting in `x` is proportional to `prior[k] · starts[k][x]`, or is the prior if no candidate starts there.
    #[js(with = |table| table.list(limits::CANDIDATES, |row| Vec::read_within(row, limits::STATES)))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub starts: Option<Vec<Vec<f64>>>,
    /// The price `c` of a look.
    pub observation_cost: f64,
    /// A last time, or a discount.
    #[serde(flatten)]
    pub horizon: Horizon,
    /// Asks for a grid with this many intervals along each edge of the simplex.
    /// Without it, the tree is used while it is small, and otherwise a grid that suits the problem's size.
    pub grid_intervals: Option<usize>,
    /// How a discounted problem is solved on its grid: by default, exactly.
    #[js(default)]
    pub method: Method,
    /// ρ, for the penalty method. Default 1000.
    #[js(default = Problem::DEFAULT_PENALTY)]
    pub penalty: f64,
}

impl UncertainProblem {
    /// A problem that leaves the choice of tree or grid to the solver, for the exact method.
    pub fn new(models: Vec<Model>, prior: Vec<f64>, observation_cost: f64, horizon: Horizon) -> Self {
        let method = Method::default();
        let penalty = Problem::DEFAULT_PENALTY;
        Self { models, prior, starts: None, observation_cost, horizon, grid_intervals: None, method, penalty }
    }

    /// Sets [`starts`](Self::starts).
    #[must_use]
    pub fn with_starts(self, starts: Vec<Vec<f64>>) -> Self {
        Self { starts: Some(starts), ..self }
    }

    /// Sets [`grid_intervals`](Self::grid_intervals).
    #[must_use]
    pub fn with_grid_intervals(self, grid_intervals: usize) -> Self {
        Self { grid_intervals: Some(grid_intervals), ..self }
    }

    /// Sets [`method`](Self::method).
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets [`penalty`](Self::penalty).
    #[must_use]
    pub fn with_penalty(self, penalty: f64) -> Self {
        Self { penalty, ..self }
    }
}

/// Each candidate is checked before the next is read, so that too many large ones are never held.
fn read_models<N: Node>(field: &Field<N>) -> Result<Vec<Model>> {
    let count = field.length()?;
    let mut models = Vec::new();
    field.list(limits::CANDIDATES, |item| {
        // A model calls itself `model` in its errors.
        let name = format!("models[{}]", models.len());
        let rename = |error: Error| {
            let field = error.field.replacen("model", &name, 1);
            let message = match error.message.strip_prefix(&error.field) {
                Some(rest) => format!("{field}{rest}"),
                None => format!("In {name}: {}", error.message),
            };
            Error { field, message, ..error }
        };
        models.push(ModelSpec::read(item)?.build().map_err(rename)?);
        check_candidate(&models, count)
    })?;
    Ok(models)
}

impl Input for Horizon {
    const FIELDS: &[&str] = &["horizon", "discount", "maxWait"];

    fn read<N: Node>(problem: &Field<N>) -> Result<Self> {
        let given = |key: &str| problem.node.get(key).content() != Content::Absent;
        require!(
            given("horizon") != (given("discount") || given("maxWait")),
            "horizon",
            "Give either horizon, or discount and maxWait, but not both."
        );
        Ok(if given("horizon") {
            Self::Finite(problem.get("horizon").count()?)
        } else {
            Self::Discounted {
                discount: problem.get("discount").number()?,
                max_wait: problem.get("maxWait").count()?,
            }
        })
    }
}

/// Writes a finite horizon as a record too, so that it can stand among the problem's fields.
fn serialize_as_record<S: Serializer>(horizon: &usize, target: S) -> std::result::Result<S::Ok, S::Error> {
    target.collect_map([("horizon", horizon)])
}
