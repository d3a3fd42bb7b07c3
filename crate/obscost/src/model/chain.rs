//! A validated model: a transition matrix and a reward vector for each action.

use super::labels::numbered;
use super::rates::{self, Instant, Rates};
use super::tables::Shape;
use crate::check::check_probability;
use crate::error::{Result, require};
use crate::limits;
use crate::linalg::{Matrix, Row};
use std::sync::Arc;

/// A controlled Markov chain with rewards. Cloning one does not copy its matrices.
///
/// Build one with [`Model::toy`], [`Model::walk`] or [`ModelSpec::build`](crate::ModelSpec::build).
/// It serialises as its [`spec`](Self::spec).
#[derive(Clone, Debug)]
pub struct Model {
    states: Vec<String>,
    actions: Vec<String>,
    pub(crate) transitions: Vec<Arc<Matrix>>,
    /// `rewards[a][x]`, for one step.
    pub(crate) rewards: Vec<Vec<f64>>,
    pub(super) rates: Option<Rates>,
}

impl Model {
    /// The paper's two-state chain (§2.5). The reward is 1 while the action equals the state;
    /// a matched state stays with probability `p`, and a mismatched one stays for good.
    pub fn toy(p: f64) -> Result<Self> {
        check_probability("model.p", p)?;
        let matrix =
            |rows: [[f64; 2]; 2]| Arc::new(Matrix::from_rows(&rows.map(|row| Row::from_dense(&row))));
        Ok(Self {
            states: numbered(2),
            actions: numbered(2),
            transitions: vec![matrix([[p, 1.0 - p], [0.0, 1.0]]), matrix([[1.0, 0.0], [1.0 - p, p]])],
            rewards: vec![vec![1.0, 0.0], vec![0.0, 1.0]],
            rates: None,
        })
    }

    /// The paper's random walk (§4.1) on `−half_width..=half_width`, with reward `1/(|x| + 1)`.
    /// A step follows the action, `+1` or `−1`, with probability `theta`; one over the edge stays put.
    pub fn walk(theta: f64, half_width: usize) -> Result<Self> {
        check_probability("model.theta", theta)?;
        let most = (limits::STATES - 1) / 2;
        require!(
            Limit: half_width <= most,
            "model.halfWidth",
            "model.halfWidth can be at most {most}, as the limit is {} states, but is {half_width}.",
            limits::STATES
        );
        let last = 2 * half_width;
        let matrix = |up: f64, down: f64| {
            let row = |x: usize| Row::from_entries(&[((x + 1).min(last), up), (x.saturating_sub(1), down)]);
            Arc::new(Matrix::from_rows(&(0..=last).map(row).collect::<Vec<_>>()))
        };
        let reward: Vec<f64> = (0..=last).map(|x| 1.0 / (x.abs_diff(half_width) + 1) as f64).collect();
        Ok(Self {
            states: (0..=last).map(|x| (x as isize - half_width as isize).to_string()).collect(),
            actions: vec!["+1".into(), "-1".into()],
            transitions: vec![matrix(theta, 1.0 - theta), matrix(1.0 - theta, theta)],
            rewards: vec![reward; 2],
            rates: None,
        })
    }

    /// The model with `rows[a]` of probabilities, and `rewards[a][x]`.
    pub(super) fn from_rows(shape: Shape, rows: &[Vec<Row>], rewards: Vec<Vec<f64>>) -> Self {
        let transitions = rows.iter().map(|rows| Arc::new(Matrix::from_rows(rows))).collect();
        Self { states: shape.states, actions: shape.actions, transitions, rewards, rates: None }
    }

    /// The model with `rows[a]` of rates between different states, and `reward_rates[a][x]`.
    pub(super) fn from_rates(
        shape: Shape,
        rows: Vec<Vec<Row>>,
        reward_rates: Vec<Vec<f64>>,
        step: f64,
    ) -> Result<Self> {
        let rates = Rates::new(rows, reward_rates, step)?;
        let transitions = rates.transitions();
        let rewards = rates.rewards(1.0);
        Ok(Self { states: shape.states, actions: shape.actions, transitions, rewards, rates: Some(rates) })
    }

    /// The same model of rates, with these instant actions.
    pub(super) fn with_instant(mut self, instant: Instant) -> Self {
        if let Some(rates) = &mut self.rates {
            rates.instant = Arc::new(instant);
            self.transitions = rates.transitions();
            self.rewards = rates.rewards(1.0);
        }
        self
    }

    /// Sets whether this thread keeps the matrix exponentials of its latest model in continuous time, for the next
    /// with the same rates and step. That makes a change of costs quick, and holds their memory. It starts off.
    pub fn keep_exponentials(keep: bool) {
        rates::keep(keep);
    }

    /// The states' labels.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// The actions' labels.
    pub fn actions(&self) -> &[String] {
        &self.actions
    }

    /// The probability of each next state, after one step from `state` under `action`.
    ///
    /// # Panics
    /// If either index is out of range.
    pub fn transition(&self, action: usize, state: usize) -> Vec<f64> {
        let mut dense = vec![0.0; self.states.len()];
        assert!(state < dense.len(), "no state {state}");
        self.transitions[action].row(state).entries().for_each(|(y, p)| dense[y] = p);
        dense
    }

    /// The reward for one step in `state` under `action`.
    ///
    /// # Panics
    /// If either index is out of range.
    pub fn reward(&self, action: usize, state: usize) -> f64 {
        self.rewards[action][state]
    }

    /// The rewards of a step when they are paid at its end. A lump is still paid at once.
    pub(crate) fn end_rewards(&self, discount: f64) -> Vec<Vec<f64>> {
        let delayed = |rewards: &Vec<f64>| rewards.iter().map(|reward| reward * discount).collect();
        self.rates
            .as_ref()
            .map_or_else(|| self.rewards.iter().map(delayed).collect(), |rates| rates.rewards(discount))
    }

    /// The rewards of a step when they accrue, and are discounted, continuously. Only rate models have them.
    pub(crate) fn continuous_rewards(&self, discount: f64) -> Option<Vec<Vec<f64>>> {
        self.rates.as_ref().map(|rates| rates.continuous_rewards(discount))
    }
}
