//! The plans that are known to be good from some belief, each with its value in every state: its α-vector.

use super::columns::Columns;
use super::runs::{Course, Powers, Run};
use super::{Place, Point};
use crate::linalg::{distance, dot};
use crate::plan::regrets::Regrets;
use crate::plan::terms::{Terms, Work};
use std::collections::BTreeMap;

pub struct Alpha {
    pub course: Course,
    /// The action that it begins with.
    pub first: usize,
    /// Its value in each state, but for the switch to that action.
    pub values: Vec<f64>,
    /// Whether it has been the best somewhere since the pool was last cleared out.
    used: bool,
}

impl Alpha {
    /// Its value in each state, if `held` is held.
    fn holding(&self, terms: &Terms, held: usize) -> impl Iterator<Item = f64> {
        self.values.iter().map(move |value| value - terms.switch(held, self.first))
    }
}

/// How to go on from a belief.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Look,
    /// The plan at this index, among those with as many steps left.
    Plan(usize),
}

pub struct Pool {
    pub powers: Powers,
    /// The value of the roots, against which the plans are valued.
    pub w: Vec<f64>,
    /// What knowing the state is worth against `w`, by steps left.
    pub known: Vec<Vec<f64>>,
    /// How far `w` last rose, as a guess at how far those values may still be too low.
    pub last_rise: f64,
    /// A gain counts only if, repeated for ever, it would exceed this.
    pub least_gain: f64,
    /// By steps left. Each list begins with holding each action to the end.
    alphas: Vec<Vec<Alpha>>,
    /// Their α-vectors by place, with the switch to the first action.
    tables: Vec<Columns>,
    cycles: BTreeMap<Vec<Run>, Vec<f64>>,
}

impl Pool {
    pub fn new(terms: &Terms, w: &[f64], work: &mut Work) -> Self {
        let holding = |left: usize, action: usize| {
            let runs = vec![Run { action, steps: left.max(1) }];
            let course = if left == 0 {
                Course { once: Vec::new(), cycle: runs }
            } else {
                Course { once: runs, cycle: Vec::new() }
            };
            Alpha { course, first: action, values: Vec::new(), used: true }
        };
        let alphas = (0..=terms.interval.unwrap_or(0))
            .map(|left| (0..terms.actions()).map(|action| holding(left, action)).collect())
            .collect();
        let powers = Powers::new(terms, work);
        let mut pool = Self {
            powers,
            w: Vec::new(),
            known: Vec::new(),
            last_rise: 0.0,
            least_gain: 0.0,
            alphas,
            tables: Vec::new(),
            cycles: BTreeMap::new(),
        };
        pool.revalue(terms, w, work);
        pool
    }

    pub fn revalue(&mut self, terms: &Terms, w: &[f64], work: &mut Work) {
        self.last_rise = if terms.interval.is_some() { 0.0 } else { distance(&self.w, w) };
        self.w = w.to_vec();
        self.known = Regrets::compute(w.to_vec(), terms, work).known;
        self.powers.revalue(terms, w);
        self.cycles.clear();
        let mut alphas = std::mem::take(&mut self.alphas);
        for alpha in alphas.iter_mut().flatten() {
            alpha.values = self.value(terms, &alpha.course, work);
        }
        self.alphas = alphas;
        self.tabulate(terms);
    }

    fn tabulate(&mut self, terms: &Terms) {
        let tables = self.alphas.iter().flat_map(|alphas| {
            (0..terms.held_actions)
                .map(move |held| alphas.iter().map(|alpha| alpha.holding(terms, held)).collect())
        });
        self.tables = tables.collect();
    }

    /// The α-vector of `course`.
    fn value(&mut self, terms: &Terms, course: &Course, work: &mut Work) -> Vec<f64> {
        let Course { once, cycle } = course;
        work.spent += 500.0;
        let (next, later) = if let Some(first) = cycle.first() {
            let values =
                self.cycles.entry(cycle.clone()).or_insert_with(|| self.powers.repeat(terms, cycle, work));
            (first.action, values.clone())
        } else {
            let last = once[once.len() - 1].action;
            (last, terms.after(last, &self.w).iter().map(|w| w - terms.cost).collect())
        };
        self.powers.back(terms, once, next, later, work)
    }

    /// The value of looking at a discounted belief, if that is allowed.
    pub fn evaluate_look(&self, terms: &Terms, place: Place, belief: &[f64]) -> f64 {
        if place.left > 0 || terms.cost.is_infinite() {
            return f64::NEG_INFINITY;
        }
        dot(belief, terms.after(place.held, &self.w)) - terms.cost * belief.iter().sum::<f64>()
    }

    /// The best plan from a discounted belief, and its value.
    pub fn best_plan(&self, terms: &Terms, place: Place, belief: &[f64], work: &mut Work) -> (f64, Ending) {
        if place.must_look(terms) {
            return (f64::NEG_INFINITY, Ending::Look);
        }
        let table = &self.tables[place.index(terms)];
        work.spent += (table.len() * (belief.len() + 2) / 2 + 40) as f64;
        let (value, index) = table.best(belief);
        (value, Ending::Plan(index))
    }

    /// The better of the best plan and a look.
    pub fn best(&self, terms: &Terms, place: Place, belief: &[f64], work: &mut Work) -> (f64, Ending) {
        let plan = self.best_plan(terms, place, belief, work);
        let looking = self.evaluate_look(terms, place, belief);
        if looking > plan.0 { (looking, Ending::Look) } else { plan }
    }

    pub fn alpha(&self, place: Place, ending: Ending) -> Option<&Alpha> {
        let Ending::Plan(index) = ending else { return None };
        Some(&self.alphas[place.left][index])
    }

    /// Keeps the plan of `ending` in the pool, and returns it.
    pub fn keep(&mut self, place: Place, ending: Ending) -> Option<&Course> {
        let Ending::Plan(index) = ending else { return None };
        let alpha = &mut self.alphas[place.left][index];
        alpha.used = true;
        Some(&alpha.course)
    }

    /// Adds `course` if it is worth more than `rival` at `belief`, and then returns its worth.
    pub fn offer(
        &mut self,
        terms: &Terms,
        point: &Point,
        course: Course,
        rival: f64,
        work: &mut Work,
    ) -> Option<(f64, Ending)> {
        let first = course.runs().next()?.action;
        let values = self.value(terms, &course, work);
        let worth = dot(&point.belief, &values) - terms.switch(point.place.held, first);
        (worth > rival && course.steps() <= terms.longest_plan().max(point.place.left)).then(|| {
            let alpha = Alpha { course, first, values, used: false };
            for held in 0..terms.held_actions {
                self.tables[Place { held, ..point.place }.index(terms)].push(alpha.holding(terms, held));
            }
            let alphas = &mut self.alphas[point.place.left];
            alphas.push(alpha);
            (worth, Ending::Plan(alphas.len() - 1))
        })
    }

    pub fn drop_unused(&mut self, terms: &Terms) {
        for alphas in &mut self.alphas {
            alphas.iter_mut().take(terms.actions()).for_each(|alpha| alpha.used = true);
            alphas.retain_mut(|alpha| std::mem::take(&mut alpha.used));
        }
        self.tabulate(terms);
    }
}
