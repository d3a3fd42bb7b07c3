//! One pass over the trees of action sequences: it proves that the optimum is below `W = w + ε`, or finds
//! better plans. `docs/plans.md` has the proof.
//!
//! Against `W`, taking `a` in a known state has a *regret* `δ_a = W − (r_a − g + γ P_a W)`, and the *loss*
//! from not knowing the state is
//!
//! ```text
//! L(b) = min(c, min_a (b · δ_a + γ L(b P_a)))
//! ```
//!
//! A node's *need* is the loss that would keep its branch from beating `W`. A need of 0 or less is met, as
//! knowing the state never hurts. A need above `c` is a better plan: look there.

use super::belief::{Belief, Moves};
use super::claims::Claims;
use super::evaluate::Evaluator;
use super::regrets::Regrets;
use super::rule::Plan;
use super::terms::{MOST_STEPS, Work};
use crate::linalg::larger;

/// How many of a level's most hopeful nodes are tried with each known cycle.
const LEADERS: usize = 2;
/// The share of `ε` that is kept back, so that a claim can cover a node that is all but the same.
const COVERING: f64 = 0.1;

/// How far a pass goes. Nodes beyond that are left unproved.
#[derive(Clone, Copy)]
pub struct Reach {
    pub epsilon: f64,
    /// The most nodes in a level.
    pub width: usize,
    pub depth: usize,
}

/// What a pass found.
#[derive(Default)]
pub struct Pass {
    /// Better plans, by root.
    pub better: Vec<(usize, Plan)>,
    /// The optimum is at most this far above `w`.
    pub margin: f64,
    /// Whether nodes were left unproved.
    pub cut: bool,
    pub nodes: usize,
    /// The deepest branch under each root that is not yet proved. It may show a cycle worth valuing.
    pub deepest: Vec<Vec<usize>>,
}

struct Node {
    /// Its index in the [`Steps`].
    step: usize,
    held: usize,
    belief: Belief,
    /// The chance of getting here with no state showing itself.
    unseen: f64,
    /// Times that chance, so that the nodes of a level can be compared.
    need: f64,
}

/// An action after a node. Its belief is worked out only if it is kept.
struct Branch<'a> {
    parent: &'a Node,
    action: usize,
    unseen: f64,
    need: f64,
}

/// The actions that lead to each node, as the step before it and one more action. Step 0 is the root.
struct Steps(Vec<(u32, u32)>);

impl Steps {
    fn take(&mut self, branch: &Branch) -> usize {
        self.0.push((branch.parent.step as u32, branch.action as u32));
        self.0.len() - 1
    }

    fn path(&self, mut step: usize) -> Vec<usize> {
        let mut actions = Vec::new();
        while step > 0 {
            actions.push(self.0[step].1 as usize);
            step = self.0[step].0 as usize;
        }
        actions.reverse();
        actions
    }
}

struct Trees<'a> {
    evaluator: &'a Evaluator,
    moves: &'a mut Moves,
    work: &'a mut Work,
    reach: Reach,
    regrets: Regrets,
    claims: Claims,
    /// The most by which any need went unmet.
    shortfall: f64,
    largest_need: f64,
    pass: Pass,
}

/// Searches from every root.
pub fn search(evaluator: &Evaluator, moves: &mut Moves, w: &[f64], reach: Reach, work: &mut Work) -> Pass {
    let terms = &evaluator.terms;
    let epsilon = reach.epsilon;
    let regrets = Regrets::compute(w.iter().map(|w| w + (1.0 - COVERING) * epsilon).collect(), terms, work);
    let claims =
        Claims::new(terms.states(), COVERING * epsilon * terms.leak(1), 2.0 * terms.span() + epsilon);
    let mut trees = Trees {
        evaluator,
        moves,
        work,
        reach,
        regrets,
        claims,
        shortfall: 0.0,
        largest_need: 0.0,
        pass: Pass::default(),
    };
    (0..w.len()).for_each(|root| trees.grow(root));
    let rounding = terms.rounding() * (trees.regrets.scale + trees.largest_need);
    Pass { margin: epsilon + (trees.shortfall + rounding) / terms.leak(1), ..trees.pass }
}

impl<'a> Trees<'a> {
    /// The branches that lead to `depth` and whose needs are not yet met, the greatest need first.
    fn list_branches<'b>(&mut self, level: &'b [Node], depth: usize) -> Vec<Branch<'b>> {
        let terms = &self.evaluator.terms;
        let mut branches = Vec::new();
        for parent in level {
            self.work.spent += (terms.actions() * (parent.belief.chances.len() + 100)) as f64;
            for (action, regrets) in self.regrets.at(depth).iter().enumerate() {
                let regret = parent.unseen * parent.belief.dot(terms.after(parent.held, regrets));
                let need = (parent.need - regret) / terms.discount;
                if need > 0.0 {
                    self.largest_need = larger(self.largest_need, need / parent.unseen);
                    let unseen = parent.unseen * self.moves.unseen(&parent.belief, action);
                    branches.push(Branch { parent, action, unseen, need });
                }
            }
        }
        self.work.spent += 150.0 * branches.len() as f64;
        branches.sort_by(|a, b| b.need.total_cmp(&a.need));
        branches
    }

    /// The branch that does best by ending here, by how much it beats `W`, and its cycle if it never looks.
    fn find_best_ending(&mut self, branches: &[Branch], depth: usize) -> (usize, f64, &'a [usize]) {
        let Evaluator { terms, cycles, .. } = self.evaluator;
        if let Some(interval) = terms.interval {
            let ended = branches.iter().position(|branch| depth == interval || branch.unseen == 0.0);
            return ended.map_or((0, 0.0, &[]), |index| (index, branches[index].need, &[]));
        }
        let mut best = (0, f64::NEG_INFINITY, &[][..]);
        for (index, branch) in branches.iter().enumerate() {
            let excess = branch.need - terms.price_look(branch.unseen);
            best = if excess > best.1 { (index, excess, &[]) } else { best };
        }
        for (index, &Branch { parent, action, unseen, need }) in branches.iter().enumerate().take(LEADERS) {
            let belief = self.moves.after(&parent.belief, action, self.work);
            self.work.spent += (cycles.len() * (belief.chances.len() + 30)) as f64;
            let before = need - unseen * belief.dot(terms.after(action, &self.regrets.ceiling));
            for (cycle, values) in cycles {
                let excess = before + unseen * (belief.dot(values) - terms.switch(action, cycle[0]));
                best = if excess > best.1 { (index, excess, cycle) } else { best };
            }
        }
        best
    }

    /// Leaves the needs of `branches` unmet, by at most `amount` each.
    fn fall_short(&mut self, branches: &[Branch], amount: f64) {
        let unmet = branches.iter().map(|branch| branch.need.min(amount) / branch.parent.unseen);
        self.shortfall = unmet.fold(self.shortfall, larger);
    }

    /// Grows the tree of one root level by level, so that equal beliefs meet before either has branches.
    fn grow(&mut self, root: usize) {
        let terms = &self.evaluator.terms;
        let claimed = self.claims.len();
        let held = root / terms.states();
        let belief = Belief::certain(root % terms.states());
        let mut level =
            vec![Node { step: 0, held, belief, unseen: 1.0, need: self.regrets.first_needs[root] }];
        let mut steps = Steps(vec![(0, 0)]);
        let mut better = None;
        let mut deepest = 0;
        let mut cut = false;
        for depth in 1.. {
            let branches = self.list_branches(&level, depth);
            if branches.is_empty() {
                break;
            }
            let mut raised = 0.0;
            if self.work.left() {
                let (index, excess, cycle) = self.find_best_ending(&branches, depth);
                if excess > 0.0 {
                    better = Some((steps.take(&branches[index]), cycle));
                    // From here on a plan has to beat this one, and by more than a trifle.
                    raised = excess + self.reach.epsilon * terms.leak(1);
                    self.fall_short(&branches, raised);
                }
            }
            let mut next = Vec::new();
            for (index, branch) in branches.iter().take_while(|branch| branch.need > raised).enumerate() {
                let within = next.len() < self.reach.width && depth < self.reach.depth;
                if !(within && steps.0.len() < MOST_STEPS && self.work.left()) {
                    self.fall_short(&branches[index..], f64::INFINITY);
                    cut = true;
                    break;
                }
                let belief = self.moves.after(&branch.parent.belief, branch.action, self.work);
                let held = terms.held(branch.action);
                let need = branch.need - raised;
                // With a fixed interval, the time to the look is part of what is known.
                let class = held + terms.interval.map_or(0, |_| depth * terms.held_actions);
                if self.claims.claim_unless_covered(class, &belief, need / branch.unseen, self.work) {
                    next.push(Node { step: steps.take(branch), held, belief, unseen: branch.unseen, need });
                }
            }
            deepest = next.first().map_or(deepest, |node| node.step);
            level = next;
        }
        self.pass.nodes += steps.0.len() - 1;
        self.pass.cut |= cut;
        if cut || better.is_some() {
            self.pass.deepest.push(steps.path(deepest));
        }
        if let Some((last, cycle)) = better {
            // Left standing, this root's claims would hide the same gain from the other roots.
            self.claims.truncate(claimed);
            let mut once = steps.path(last);
            // A plan that is sure to be cut short by a state that shows itself still has the fixed length.
            once.resize(terms.interval.unwrap_or(once.len()), once[once.len() - 1]);
            // Such a plan may end in any way, but not in a look that is not on offer.
            let cycle =
                if cycle.is_empty() && terms.cost.is_infinite() { &once[once.len() - 1..] } else { cycle };
            self.pass.better.push((root, Plan::ending(&once, cycle)));
        }
    }
}
