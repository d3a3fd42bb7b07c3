//! The exact finite-horizon solution, by recursion over every belief that can arise.
//!
//! Histories that end at the same time, state and belief share a node. As the order of the evidence does
//! not matter to Bayes' rule, that makes the tree far smaller than the number of histories.

use super::candidates::Candidates;
use super::solution::{BeliefNode, BeliefSpace, Branch, UncertainSolution};
use obscost_solvers::learn::Spread;
use std::collections::HashMap;
use std::rc::Rc;

/// The tree counts as small up to this horizon, which is also the depth of the recursion.
const HORIZON: usize = 100;
/// And up to this many nodes.
const NODES: usize = 100_000;
/// And up to this many Bayes updates and rows of `Pⁿ`, each counted by the numbers that it takes.
const EFFORT: usize = 6_000_000;
/// Beliefs that agree to one part in this (2⁴⁶) share a node. They differ by rounding only.
const RESOLUTION: f64 = 70368744177664.0;

/// What a look can show after one wait: the states, and each one's likelihood under each candidate.
#[derive(Default)]
struct Outcomes {
    states: Vec<usize>,
    likelihoods: Vec<f64>,
}

struct Tree<'a> {
    candidates: &'a Candidates,
    horizon: usize,
    cost: f64,
    tolerance: f64,
    /// For each `a·S + x` that has been met, the outcomes of the waits `1..=N`.
    outcomes: Vec<Option<Rc<Vec<Outcomes>>>>,
    nodes: Vec<BeliefNode>,
    /// Each node by its time, state and rounded belief.
    known: HashMap<Vec<u64>, usize>,
    key: Vec<u64>,
    effort_left: usize,
}

/// The solution on the tree, or `None` if the tree is not small.
pub fn solve(candidates: &Candidates, horizon: usize, cost: f64) -> Option<UncertainSolution> {
    if horizon > HORIZON {
        return None;
    }
    let mut tree = Tree {
        candidates,
        horizon,
        cost,
        tolerance: candidates.tolerance(horizon),
        outcomes: vec![None; candidates.actions * candidates.states],
        nodes: Vec::new(),
        known: HashMap::new(),
        key: Vec::new(),
        effort_left: EFFORT,
    };
    let roots = (0..candidates.states)
        .map(|x| tree.solve_node(0, x, &candidates.first_beliefs[x]))
        .collect::<Option<_>>()?;
    let nodes = tree.collect_reachable(roots);
    let starts = || nodes[..candidates.states].iter();
    Some(UncertainSolution {
        value: starts().map(|node| node.value).collect(),
        action: starts().map(|node| node.action).collect(),
        wait: starts().map(|node| node.wait).collect(),
        tree: Some(nodes),
        ..candidates.start_solution(BeliefSpace::Tree)
    })
}

impl Tree<'_> {
    fn spend(&mut self, effort: usize) -> Option<()> {
        self.effort_left = self.effort_left.checked_sub(effort * self.candidates.models.len())?;
        (self.nodes.len() < NODES).then_some(())
    }

    fn list_outcomes(&mut self, action: usize, state: usize) -> Option<Rc<Vec<Outcomes>>> {
        let pair = action * self.candidates.states + state;
        let states = self.candidates.states;
        if self.outcomes[pair].is_none() {
            let mut spread = Spread::new(&self.candidates.models, action, &[state]);
            let mut waits = Vec::new();
            for _ in 0..self.horizon {
                let mut outcomes = Outcomes::default();
                spread.step();
                spread.outcomes(0, &mut |y, likelihood| {
                    outcomes.states.push(y);
                    outcomes.likelihoods.extend_from_slice(likelihood);
                });
                self.spend(outcomes.states.len() * (1 + states / 128))?;
                waits.push(outcomes);
            }
            self.outcomes[pair] = Some(Rc::new(waits));
        }
        self.outcomes[pair].clone()
    }

    /// The index of the solved node for a look at `time` that shows `state` and leaves `belief`.
    fn solve_node(&mut self, time: usize, state: usize, belief: &[f64]) -> Option<usize> {
        self.key.clear();
        self.key.extend([time as u64, state as u64]);
        self.key.extend(belief.iter().map(|weight| (weight * RESOLUTION + 0.5) as u64));
        if let Some(&index) = self.known.get(&self.key) {
            return Some(index);
        }
        let key = self.key.clone();
        let value = f64::NEG_INFINITY;
        let next = Vec::new();
        let mut best = BeliefNode { time, state, belief: belief.to_vec(), value, action: 0, wait: 0, next };
        for action in 0..self.candidates.actions {
            let (value, wait, next) = self.find_best_wait(time, state, belief, action)?;
            if value > best.value + self.tolerance {
                best.action = action;
                best.wait = wait;
                best.next = next;
            }
            best.value = best.value.max(value);
        }
        self.known.insert(key, self.nodes.len());
        self.nodes.push(best);
        Some(self.nodes.len() - 1)
    }

    /// The value of holding `action` until the best next look, the wait for it, and its branches.
    fn find_best_wait(
        &mut self,
        time: usize,
        state: usize,
        belief: &[f64],
        action: usize,
    ) -> Option<(f64, usize, Vec<Branch>)> {
        let rewards = &self.candidates.models[0].rewards[action];
        let left = self.horizon - time;
        let mut best = (f64::NEG_INFINITY, 0, Vec::new());
        let mut earned = rewards[state];
        let mut posterior = belief.to_vec();
        for (wait, outcomes) in (1..=left).zip(self.list_outcomes(action, state)?.iter()) {
            self.spend(outcomes.states.len())?;
            let mut value = earned - self.cost;
            let mut branches = Vec::new();
            for (&y, likelihood) in outcomes.states.iter().zip(outcomes.likelihoods.chunks(belief.len())) {
                let probability: f64 = belief.iter().zip(likelihood).map(|(b, l)| b * l).sum();
                earned += probability * rewards[y];
                if probability > 0.0 && wait < left {
                    (0..belief.len()).for_each(|k| posterior[k] = belief[k] * likelihood[k] / probability);
                    let node = self.solve_node(time + wait, y, &posterior)?;
                    value += probability * self.nodes[node].value;
                    branches.push(Branch { probability, node });
                }
            }
            // Nobody looks at the horizon, so waiting until then is never looking. Ties go to waiting.
            let (value, wait) = if wait == left { (earned, 0) } else { (value, wait) };
            if value >= best.0 - self.tolerance {
                best = (best.0.max(value), wait, branches);
            }
        }
        Some(best)
    }

    /// The nodes that the policy reaches from `roots`, numbered afresh with the roots first.
    fn collect_reachable(&self, roots: Vec<usize>) -> Vec<BeliefNode> {
        let mut order = roots;
        let mut kept = Vec::new();
        let mut numbers = vec![None; self.nodes.len()];
        while let Some(&index) = order.get(kept.len()) {
            let mut node = self.nodes[index].clone();
            node.belief = self.candidates.widen(&node.belief);
            for branch in &mut node.next {
                let old = branch.node;
                branch.node = *numbers[old].get_or_insert_with(|| {
                    order.push(old);
                    order.len() - 1
                });
            }
            kept.push(node);
        }
        kept
    }
}
