//! Policy iteration over plans, in stages that each have a share of the work.

use super::belief::Moves;
use super::evaluate::Evaluator;
use super::points::{self, Points};
use super::rule::Plan;
use super::terms::{Terms, Work};
use super::tree::{self, Reach};
use super::{cycles, held, simplify};
use crate::linalg::{distance, larger, norm};

/// The share of the tolerance that the proof may use. The rest pays for simpler plans, and for rounding.
const PROOF_SHARE: f64 = 0.85;
const SIMPLICITY_SHARE: f64 = 0.1;
/// The points adopt a gain of this share of the value, as a better plan costs them little.
const LEAST_GAIN: f64 = 1e-9;
/// How many numbers the beliefs of one level may hold.
const LEVEL_ROOM: usize = 2_000_000;
/// The longest wait of the plans that hold one action.
const LONGEST_HELD: usize = 8192;
/// The most rounds of policy iteration with free looks. Each gives a bound.
const FREE_ROUNDS: usize = 30;
/// The factor by which a pass is wider than the last, once that has found nothing more.
const WIDENING: usize = 16;
/// The most transitions that the trees can be grown with.
const MOST_MOVES: usize = 5_000_000;

/// Below this discount the steps are coarse, and the trees have this much work before the points take over.
const COARSE: f64 = 0.99;
const TRIAL_WORK: f64 = 1e7;

enum Stage {
    /// Improve plans and prove ever tighter bounds, from a few beliefs.
    Points(Box<Points>),
    /// Improve the plans that hold one action, for up to this many steps.
    Held(usize),
    /// Solve the problem with free looks, whose value is a bound.
    Free,
    /// Search the trees to the tolerance, as wide as this.
    Tight(usize),
    /// The tolerance is out of reach, so prove what the remaining work allows.
    Loose,
    Simplify,
    Done,
}

pub struct Search {
    evaluator: Evaluator,
    moves: Option<Moves>,
    tolerance: f64,
    stage: Stage,
    work_limit: f64,
    work: Work,
    pub plans: Vec<Plan>,
    /// Their value, by root.
    pub w: Vec<f64>,
    /// The optimum is proved to be at most this.
    ceiling: Vec<f64>,
    /// Whether the last pass is being repeated for its new cycles alone.
    retried: bool,
    /// Whether the model suits the points, and they have not yet had their turn.
    points_due: bool,
    pub nodes: usize,
}

impl Search {
    /// Starts from holding one action. Valuing that is the least work that gives a real plan.
    pub fn new(terms: Terms, tolerance: f64, work_limit: f64) -> Self {
        let mut evaluator = Evaluator::new(terms);
        let terms = &evaluator.terms;
        let total = |a: usize| terms.rewards[a].iter().sum::<f64>();
        let best = (0..terms.actions()).fold(0, |best, a| if total(a) > total(best) { a } else { best });
        let plan = terms.interval.map_or(Plan::repeating(&[], &[best]), |m| Plan::then_look(vec![best; m]));
        let plans = vec![plan; terms.held_actions * terms.states()];
        let cost = terms.cost;
        let mut work = Work { spent: 0.0, limit: f64::INFINITY };
        let w = evaluator.evaluate(&plans, cost, &mut work).unwrap_or_default();
        work.limit = 0.1 * work_limit;
        let ceiling = vec![f64::INFINITY; w.len()];
        let is_fine = evaluator.terms.discount >= COARSE;
        let mut search = Self {
            points_due: (is_fine || work_limit >= 4.0 * TRIAL_WORK) && points::is_suitable(&evaluator.terms),
            evaluator,
            moves: None,
            tolerance,
            stage: Stage::Done,
            work_limit,
            work,
            plans,
            w,
            ceiling,
            retried: false,
            nodes: 0,
        };
        search.learn_constant_cycles();
        search.stage = if is_fine && search.points_due {
            search.start_points()
        } else {
            Stage::Held(search.safe_wait())
        };
        search.bound_by_free_looks(&search.w.clone());
        search
    }

    pub fn error_bound(&self) -> f64 {
        self.ceiling.iter().zip(&self.w).map(|(top, w)| top - w).fold(0.0, larger)
    }

    pub fn progress(&self) -> f64 {
        (self.work.spent / self.work_limit).min(1.0)
    }

    pub fn converged(&self) -> bool {
        self.error_bound() <= self.tolerance * norm(&self.w)
    }

    /// The `ε` to prove. Below the rounding, plans that tie could replace each other for ever.
    fn epsilon(&self) -> f64 {
        self.epsilon_at(PROOF_SHARE * self.tolerance)
    }

    fn epsilon_at(&self, share: f64) -> f64 {
        let terms = &self.evaluator.terms;
        norm(&self.w) * larger(share, terms.rounding() / (1.0 - terms.discount))
    }

    /// Takes one round of the current stage, and returns false if there is none left.
    pub fn step(&mut self) -> bool {
        let share = match self.stage {
            Stage::Points(_) | Stage::Held(_) => 0.5,
            Stage::Free => 0.6,
            Stage::Tight(_) => 0.75,
            Stage::Loose => 0.9,
            Stage::Simplify | Stage::Done => 1.0,
        };
        self.work.limit = share * self.work_limit;
        if self.points_due && matches!(self.stage, Stage::Tight(_)) {
            self.work.limit = self.work.limit.min(TRIAL_WORK);
        }
        self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Points(points) => self.refine(points),
            Stage::Held(longest) => self.improve_held(longest),
            Stage::Free => self.solve_free(),
            Stage::Tight(_) | Stage::Loose if self.converged() => self.simplify(),
            Stage::Tight(width) => self.tighten(width),
            Stage::Loose if self.points_due => self.start_points(),
            Stage::Loose => self.loosen(),
            Stage::Simplify => self.simplify(),
            Stage::Done => return false,
        };
        true
    }

    fn lower_ceiling(&mut self, base: &[f64], margin: f64) {
        self.ceiling.iter_mut().zip(base).for_each(|(top, base)| *top = top.min(base + margin));
    }

    /// Adopts some plans, unless none is new or too little work is left to value them.
    fn adopt(&mut self, changes: &[(usize, Plan)]) -> bool {
        let mut plans = self.plans.clone();
        changes.iter().for_each(|(root, plan)| plans[*root].clone_from(plan));
        if plans == self.plans {
            return false;
        }
        // Plans that have been found may take work from the later stages.
        self.work.limit = self.work_limit;
        let w = self.evaluator.evaluate(&plans, self.evaluator.terms.cost, &mut self.work);
        let Some(w) = w else { return false };
        self.plans = plans;
        self.w = w;
        if self.evaluator.terms.reveals_any() {
            self.evaluator.cycles.clear();
            self.learn_constant_cycles();
        }
        true
    }

    /// Values holding each action for ever, as far as the work allows.
    fn learn_constant_cycles(&mut self) {
        if self.evaluator.terms.interval.is_none() {
            for action in 0..self.evaluator.terms.actions() {
                self.evaluator.learn(&[action], &self.w, &mut self.work);
            }
        }
    }

    fn start_points(&mut self) -> Stage {
        self.points_due = false;
        Stage::Points(Box::new(Points::new(&self.evaluator.terms, &self.w, &mut self.work)))
    }

    /// Improves the plans from the points, and once that gains little, tries to prove a tighter bound.
    fn refine(&mut self, mut points: Box<Points>) -> Stage {
        let limit = self.work.limit;
        let before = self.w.clone();
        let least_gain = self.epsilon_at(self.tolerance.min(LEAST_GAIN));
        let better = points.improve(&self.evaluator.terms, least_gain, &mut self.work);
        let improved = self.adopt(&better);
        self.work.limit = limit;
        if improved {
            points.revalue(&self.evaluator.terms, &self.w, &mut self.work);
        }
        let may_sweep = improved && points.may_sweep() && self.work.left();
        if self.converged() {
            return if may_sweep { Stage::Points(points) } else { Stage::Done };
        }
        let epsilon = larger(self.epsilon_at(points.aim), self.epsilon());
        if may_sweep && distance(&before, &self.w) > epsilon / 8.0 {
            return Stage::Points(points);
        }
        let margin = points.prove(&self.evaluator.terms, epsilon, &mut self.work);
        self.nodes += points.count();
        if let Some(margin) = margin {
            self.lower_ceiling(&self.w.clone(), margin);
        }
        if self.converged() {
            Stage::Points(points)
        } else if margin.is_some() && epsilon == self.epsilon() {
            // Rounding allows no better.
            Stage::Done
        } else if points.may_prove() && self.work.left() {
            Stage::Points(points)
        } else {
            Stage::Free
        }
    }

    /// The wait up to which held plans are surely affordable, however far their beliefs spread.
    fn safe_wait(&self) -> usize {
        let terms = &self.evaluator.terms;
        let round = |wait: usize| {
            wait as f64 * terms.back_work() * terms.actions() as f64
                + self.w.len() as f64 * (terms.run_work(wait, terms.states()) + 100.0 * wait as f64)
        };
        let halves = std::iter::successors(Some(self.longest_held()), |wait| Some(wait / 2));
        halves.take_while(|&wait| wait > 1).find(|&wait| round(wait) <= self.work_limit / 16.0).unwrap_or(1)
    }

    fn longest_held(&self) -> usize {
        LONGEST_HELD.min(self.evaluator.terms.longest_plan())
    }

    /// Longer waits are tried for as long as the shorter ones have proved cheap.
    fn improve_held(&mut self, longest: usize) -> Stage {
        let terms = &self.evaluator.terms;
        let waits = terms.interval.map_or(1..=longest, |m| m..=m);
        let slack = self.epsilon() * terms.leak(1) / 2.0;
        if !self.work.affords((waits.end() * terms.actions()) as f64 * terms.back_work()) {
            return Stage::Free;
        }
        let offers = held::find_best(&self.evaluator, &self.w, terms.cost, waits, slack, &mut self.work);
        let better =
            offers.into_iter().enumerate().filter(|(root, offer)| offer.0 > self.w[*root] + 2.0 * slack);
        let improved = self.adopt(&better.map(|(root, offer)| (root, offer.1)).collect::<Vec<_>>());
        self.bound_by_free_looks(&self.w.clone());
        let cheap = self.evaluator.terms.interval.is_none() && self.work.spent < self.work_limit / 8.0;
        let next = if cheap { (2 * longest).min(self.longest_held()) } else { longest };
        if improved || next > longest { Stage::Held(next) } else { Stage::Free }
    }

    /// A step with a free look is a γ-contraction, so any `values` bound its fixed point, which bounds the optimum.
    /// Returns the best plans for that step, unless `values` are that point already.
    fn bound_by_free_looks(&mut self, values: &[f64]) -> Option<Vec<Plan>> {
        let terms = &self.evaluator.terms;
        let (offers, plans): (Vec<f64>, _) =
            held::find_best(&self.evaluator, values, 0.0, 1..=1, 0.0, &mut self.work).into_iter().unzip();
        let rise = offers.iter().zip(values).map(|(offer, value)| offer - value).fold(0.0, larger);
        let rounding = terms.rounding() * (norm(values) + rise + norm(&terms.switching));
        self.lower_ceiling(values, (rise + rounding) / (1.0 - terms.discount));
        (rise > rounding).then_some(plans)
    }

    fn solve_free(&mut self) -> Stage {
        let mut values = Some(self.w.clone());
        for _ in 0..FREE_ROUNDS {
            let Some(plans) = values.and_then(|values| self.bound_by_free_looks(&values)) else { break };
            values = self.evaluator.evaluate(&plans, 0.0, &mut self.work);
        }
        let terms = &self.evaluator.terms;
        let moves: usize = terms.transitions.iter().map(|matrix| matrix.stored()).sum();
        if moves > MOST_MOVES {
            return Stage::Done;
        }
        self.work.spent += 10.0 * moves as f64;
        self.moves = Some(Moves::new(terms));
        Stage::Tight(1)
    }

    fn widest(&self) -> usize {
        LEVEL_ROOM / (self.evaluator.terms.states() + 3 * self.evaluator.terms.actions() + 8)
    }

    /// Searches the trees, and returns whether that gave better plans or new cycles, and whether it was cut short.
    fn pass(&mut self, epsilon: f64, width: usize) -> (bool, bool) {
        // A narrow pass is also shallow, so that a branch that never ends cannot take all the work.
        let longest = self.plans.iter().map(|plan| plan.actions.len()).max().unwrap_or(0);
        let depth = (2 * longest + 32 * width).min(self.evaluator.terms.longest_plan());
        let Some(moves) = &mut self.moves else { return (false, true) };
        let pass =
            tree::search(&self.evaluator, moves, &self.w, Reach { epsilon, width, depth }, &mut self.work);
        self.nodes += pass.nodes;
        self.lower_ceiling(&self.w.clone(), pass.margin);
        let mut improved = self.adopt(&pass.better);
        if self.evaluator.terms.interval.is_none() && !pass.deepest.is_empty() {
            self.work.limit = self.work.spent + (self.work_limit - self.work.spent) / 20.0;
            let fresh =
                cycles::renew(&mut self.evaluator, &self.plans, &self.w, pass.deepest, &mut self.work);
            self.retried = !improved && fresh && !self.retried;
            improved |= self.retried;
        }
        (improved, pass.cut)
    }

    fn tighten(&mut self, width: usize) -> Stage {
        let limit = self.work.limit;
        match self.pass(self.epsilon(), width) {
            (false, false) => Stage::Simplify,
            _ if self.work.spent >= limit => Stage::Loose,
            (true, _) => Stage::Tight(width),
            _ if width < self.widest() => Stage::Tight((width * WIDENING).min(self.widest())),
            _ => Stage::Loose,
        }
    }

    fn loosen(&mut self) -> Stage {
        let epsilon = self.error_bound() / 3.0;
        let limit = self.work.limit;
        let (_, cut) = self.pass(epsilon, self.widest());
        if cut || self.work.spent >= limit || epsilon < self.epsilon() {
            Stage::Simplify
        } else {
            Stage::Loose
        }
    }

    fn simplify(&mut self) -> Stage {
        let before = (self.plans.clone(), self.w.clone());
        let was_converged = self.converged();
        let loss = SIMPLICITY_SHARE * self.tolerance * norm(&self.w);
        let Some(moves) = self.moves.as_mut().filter(|_| self.evaluator.terms.interval.is_none()) else {
            return Stage::Done;
        };
        let shortest = |(root, plan)| {
            (root, simplify::shorten(&self.evaluator, moves, (root, plan), (&self.w, loss), &mut self.work))
        };
        let changes: Vec<_> = self.plans.iter().enumerate().map(shortest).collect();
        if self.adopt(&changes) && was_converged && !self.converged() {
            (self.plans, self.w) = before;
        }
        Stage::Done
    }
}
