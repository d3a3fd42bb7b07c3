//! The solution of a problem with candidate models, and its policy on the tree or on the grid.

use crate::typescript::Declared;
use serde::{Deserialize, Serialize};

/// The beliefs over which a problem was solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Declared)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum BeliefSpace {
    /// Every belief that can arise. The solution is exact.
    Tree,
    /// A grid on the simplex. The exact method's value is an upper bound.
    Grid,
}

/// The value and the first decision at the prior, and the policy for what follows.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[serde(rename_all = "camelCase")]
#[js(and = r#"(
  | { beliefSpace: "tree"; tree: BeliefNode[]; grid?: undefined }
  | { beliefSpace: "grid"; grid: BeliefGrid; tree?: undefined }
)"#)]
#[non_exhaustive]
pub struct UncertainSolution {
    /// The states' labels.
    pub states: Vec<String>,
    /// The actions' labels.
    pub actions: Vec<String>,
    /// `value[x]`, on starting in `x` with the prior, or with what `starts` makes of it.
    pub value: Vec<f64>,
    /// `action[x]`, the action to take then.
    pub action: Vec<usize>,
    /// `wait[x]`, the steps to the first look; 0 for never.
    pub wait: Vec<usize>,
    /// Which of `tree` and `grid` was used, and holds the policy.
    pub belief_space: BeliefSpace,
    /// Every look that the policy can reach. Node `x` is the start in state `x`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tree: Option<Vec<BeliefNode>>,
    /// The policy at every belief of the grid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid: Option<BeliefGrid>,
    /// Newton steps, or rounds of policy iteration; 0 with a finite horizon.
    pub iterations: usize,
    /// Whether the method's stopping test was met; always, with a finite horizon.
    pub converged: bool,
}

/// What is known at one look, and what to do then.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[non_exhaustive]
pub struct BeliefNode {
    /// The time of the look.
    pub time: usize,
    /// The state that it showed.
    pub state: usize,
    /// The probability of each candidate after it.
    pub belief: Vec<f64>,
    /// The expected profit from here on.
    pub value: f64,
    /// The action to take.
    pub action: usize,
    /// The steps to the next look; 0 for never.
    pub wait: usize,
    /// One branch for each state that the next look can show.
    pub next: Vec<Branch>,
}

/// One result of a look.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, Declared)]
#[non_exhaustive]
pub struct Branch {
    /// Its probability, under the belief before the look.
    pub probability: f64,
    /// The index of the node that it leads to.
    pub node: usize,
}

/// A policy on a grid, indexed `[t][g][x]`: a look at time `t` shows `x` and leaves the belief `beliefs[g]`.
/// A discounted policy does not depend on the time, and has only `t = 0`.
#[derive(Clone, Debug, Serialize, Deserialize, Declared)]
#[non_exhaustive]
pub struct BeliefGrid {
    /// The intervals along each edge of the simplex.
    pub intervals: usize,
    /// `beliefs[g][k]`, the probability of candidate `k`: a multiple of `1/intervals`.
    pub beliefs: Vec<Vec<f64>>,
    /// The expected profit from that look on.
    pub value: Vec<Vec<Vec<f64>>>,
    /// The action to take.
    pub action: Vec<Vec<Vec<usize>>>,
    /// The steps to the next look after taking it; 0 for never.
    pub wait: Vec<Vec<Vec<usize>>>,
}
