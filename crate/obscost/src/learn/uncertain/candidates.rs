//! Which candidates go together.

use super::solution::{BeliefSpace, UncertainSolution};
use crate::error::{Result, require};
use crate::limits;
use crate::linalg::{distance, larger, norm};
use crate::model::Model;
use crate::solve::TIE;
use obscost_solvers::learn::Candidate;

/// Checks the last of `models` against the first, when there will be `count` of them in all.
pub fn check_candidate(models: &[Model], count: usize) -> Result<()> {
    let first = &models[0];
    let index = models.len() - 1;
    let model = &models[index];
    let states = first.states().len();
    let actions = first.actions().len();
    limits::check_size("models", "the number of models", count as f64, limits::CANDIDATES as f64)?;
    limits::check_entries("models", "models × actions × states²", &[count, actions, states, states])?;

    let shared = "The candidates must share their states, actions and rewards";
    for (what, own, wanted) in
        [("states", model.states(), first.states()), ("actions", model.actions(), first.actions())]
    {
        require!(
            own.len() == wanted.len(),
            "models",
            "{shared}, but models[{index}] has {} {what} and models[0] has {}.",
            own.len(),
            wanted.len()
        );
        let unnamed = |labels: &[String]| labels.iter().enumerate().all(|(i, label)| *label == i.to_string());
        require!(
            Name: own == wanted || unnamed(own) || unnamed(wanted),
            "models",
            "{shared}, but models[{index}] names or orders its {what} differently from models[0]."
        );
    }
    for ((own, wanted), action) in model.rewards.iter().zip(&first.rewards).zip(first.actions()) {
        require!(
            distance(own, wanted) <= 1e-12 * norm(wanted),
            "models",
            "{shared}, but models[{index}] and models[0] reward action “{action}” differently."
        );
    }
    Ok(())
}

/// The candidates that the prior leaves possible. The others stay impossible whatever is seen.
pub struct Candidates {
    pub models: Vec<Candidate>,
    /// The belief on starting in each state.
    pub first_beliefs: Vec<Vec<f64>>,
    /// Whether each of the caller's candidates is among them.
    pub kept: Vec<bool>,
    /// The first of them, for its labels.
    pub first: Model,
    pub states: usize,
    pub actions: usize,
}

impl Candidates {
    /// A belief as the caller sees it, with a weight for every candidate.
    pub fn widen(&self, belief: &[f64]) -> Vec<f64> {
        let mut weights = belief.iter().copied();
        self.kept.iter().map(|&kept| if kept { weights.next().unwrap_or(0.0) } else { 0.0 }).collect()
    }

    /// The different beliefs that the problem can start from.
    pub fn list_first_beliefs(&self) -> Vec<&Vec<f64>> {
        let all = &self.first_beliefs;
        (0..all.len()).filter(|&x| !all[..x].contains(&all[x])).map(|x| &all[x]).collect()
    }

    /// The difference up to which two plans over this horizon tie.
    pub fn tolerance(&self, horizon: usize) -> f64 {
        TIE * (horizon + 1) as f64 * self.models[0].rewards.iter().map(|r| norm(r)).fold(0.0, larger)
    }

    /// A solution with the labels and nothing else.
    pub fn start_solution(&self, belief_space: BeliefSpace) -> UncertainSolution {
        UncertainSolution {
            states: self.first.states().to_vec(),
            actions: self.first.actions().to_vec(),
            value: Vec::new(),
            action: Vec::new(),
            wait: Vec::new(),
            belief_space,
            tree: None,
            grid: None,
            iterations: 0,
            converged: true,
        }
    }
}
