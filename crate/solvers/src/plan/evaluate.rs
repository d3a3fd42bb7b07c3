//! The exact value of given plans.
//!
//! A plan that looks after `n` steps gives the equation `w = earned − |uₙ| c + uₙ · w`, so the plans together
//! make one small system. A cycle that never looks is a system of the same form. It is solved on its own
//! first, unless states show themselves: then it leads back to the plans, and joins their system.

use super::legs::{Leg, Powers};
use super::rule::Plan;
use super::terms::{Terms, Work};
use crate::linalg::Elimination;
use std::collections::BTreeMap;

/// The most unknowns that cycles may add to the plans' system.
const MOST_CYCLE_UNKNOWNS: usize = 5000;

/// Values plans, and keeps what the next plans are likely to need again.
pub struct Evaluator {
    pub terms: Terms,
    /// The value in each state of repeating some actions for ever, but for the switch to the first.
    /// If states show themselves, it holds only for the `w` that it was learnt against.
    pub cycles: BTreeMap<Vec<usize>, Vec<f64>>,
    legs: BTreeMap<(usize, Plan), Leg>,
    powers: Powers,
}

/// `u = gain + Σ chance · u[unknown]`, over the belief at the end of a leg and over its exits.
struct Equation<'a> {
    leg: &'a Leg,
    /// The unknown of each state at the end. There are none if the gain has what follows.
    at_end: &'a [usize],
    /// The unknown of each root that an exit may reach. There are none if the gain has the exits.
    at_exit: &'a [usize],
    leak: f64,
    gain: f64,
}

impl Equation<'_> {
    fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        let ends =
            self.leg.row.entries().map_while(|(y, p)| Some((*self.at_end.get(y)?, self.leg.weight * p)));
        ends.chain(self.leg.exits.iter().map_while(|&(root, p)| Some((*self.at_exit.get(root)?, p))))
    }
}

/// Solves the equations, unless that takes more work than is left. Elimination fills only their envelope.
fn solve(equations: &[Equation], work: &mut Work) -> Option<Vec<f64>> {
    let mut filled = vec![0.0];
    let mut end = 0;
    let mut needed = 0.0;
    for (own, equation) in equations.iter().enumerate() {
        let (start, last) =
            equation.entries().fold((own, own), |(start, last), (y, _)| (start.min(y), last.max(y)));
        end = end.max(last);
        needed += (filled[own] - filled[start]) / 2.0 + (10 * (last - start) + 300) as f64;
        filled.push(filled[own] + if equation.at_end.is_empty() { 1.0 } else { (end - own + 4) as f64 });
    }
    work.spend(needed).then(|| {
        let mut system = Elimination::new(equations.len());
        equations.iter().for_each(|equation| system.push(equation.entries(), equation.leak, equation.gain));
        system.solve()
    })
}

/// The different items, in order. They are few.
fn collect_distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut found = Vec::new();
    for item in items {
        if let Err(place) = found.binary_search(&item) {
            found.insert(place, item);
        }
    }
    found
}

fn align_cycles(plans: &[Plan]) -> Vec<Plan> {
    plans.iter().map(Plan::align_cycle).collect()
}

fn collect_cycles(plans: &[Plan]) -> Vec<&[usize]> {
    collect_distinct(plans.iter().map(|plan| plan.parts().1).filter(|cycle| !cycle.is_empty()))
}

/// `w` for a plan at each root, unless that may take more work than `limit`.
pub fn evaluate_plans(terms: Terms, plans: &[Plan], limit: f64) -> Option<Vec<f64>> {
    let plans = &align_cycles(plans);
    let needed = plans.iter().map(|plan| terms.most_work(plan.parts().0)).sum::<f64>()
        + collect_cycles(plans)
            .iter()
            .map(|cycle| terms.states() as f64 * terms.most_work(cycle))
            .sum::<f64>();
    let cost = terms.cost;
    (needed <= limit).then(|| Evaluator::new(terms).evaluate(plans, cost, &mut Work { spent: 0.0, limit }))?
}

impl Evaluator {
    pub fn new(terms: Terms) -> Self {
        Self { cycles: BTreeMap::new(), legs: BTreeMap::new(), powers: Powers::new(&terms), terms }
    }

    /// Values `cycle` unless it is known, and returns nothing if the work runs out first.
    /// A state that shows itself is worth `w`.
    pub fn learn(&mut self, cycle: &[usize], w: &[f64], work: &mut Work) -> Option<()> {
        if cycle.is_empty() || self.cycles.contains_key(cycle) {
            return Some(());
        }
        let terms = &self.terms;
        let states = Vec::from_iter(0..terms.states());
        let switch = terms.switch(cycle[cycle.len() - 1], cycle[0]);
        let legs =
            self.powers.follow(terms, &states.iter().map(|&x| (x, cycle)).collect::<Vec<_>>(), work)?;
        let equations = legs.iter().map(|leg| Equation {
            leg,
            at_end: &states,
            at_exit: &[],
            leak: leg.leak + leg.exits.iter().map(|exit| exit.1).sum::<f64>(),
            gain: leg.earned + leg.exit_value(w) - leg.weight * switch,
        });
        self.cycles.insert(cycle.to_vec(), solve(&equations.collect::<Vec<_>>(), work)?);
        Some(())
    }

    /// `w` for a plan at each root and a look that costs `cost`, unless the work runs out first.
    pub fn evaluate(&mut self, plans: &[Plan], cost: f64, work: &mut Work) -> Option<Vec<f64>> {
        let states = self.terms.states();
        work.spend(plans.iter().map(|plan| 5.0 * plan.actions.len() as f64 + 2000.0).sum()).then_some(())?;
        let plans = &align_cycles(plans);
        let mut joined = Vec::new();
        for cycle in collect_cycles(plans) {
            if self.terms.reveals_any() {
                joined.push(Plan::repeating(&[], cycle));
            } else {
                self.learn(cycle, &[], work)?;
            }
        }
        (joined.len() * states <= MOST_CYCLE_UNKNOWNS).then_some(())?;

        // Roots that share a state and a plan share an unknown. Their order by state keeps the band.
        let roots = || plans.iter().enumerate().map(|(root, plan)| (root % states, plan));
        let mut keys = Vec::new();
        for x in 0..states {
            let own = collect_distinct(plans[x..].iter().step_by(states).chain(&joined));
            keys.extend(own.into_iter().map(|plan| (x, plan)));
        }
        self.keep_legs(&keys, work)?;

        let terms = &self.terms;
        let unknown = |key: (usize, &Plan)| keys.partition_point(|&other| other < key);
        let unknowns: Vec<usize> = roots().map(unknown).collect();
        let cycle_unknowns: Vec<Vec<usize>> =
            joined.iter().map(|cycle| (0..states).map(|x| unknown((x, cycle))).collect()).collect();
        let entering = |(root, plan): (usize, &Plan)| terms.switch(root / states, plan.actions[0]);
        let entering: Vec<f64> = plans.iter().enumerate().map(entering).collect();
        let equations = self.legs.iter().map(|((_, plan), leg)| {
            let cycle = plan.parts().1;
            let last = *self.leg_actions(plan).last().unwrap_or(&plan.actions[0]);
            let (at_end, leak, onward) = if cycle.is_empty() {
                (terms.after(last, &unknowns), leg.leak, -cost - leg.expect(terms.after(last, &entering)))
            } else if let Ok(index) = joined.binary_search_by_key(&cycle, |plan| &plan.actions) {
                (&cycle_unknowns[index][..], leg.leak, -terms.switch(last, cycle[0]))
            } else {
                (&[][..], 1.0, leg.expect(&self.cycles[cycle]) - terms.switch(last, cycle[0]))
            };
            let gain = leg.earned - leg.exit_value(&entering) + leg.weight * onward;
            Equation { leg, at_end, at_exit: &unknowns, leak, gain }
        });
        let values = solve(&equations.collect::<Vec<_>>(), work)?;
        Some(unknowns.iter().zip(&entering).map(|(&unknown, switch)| values[unknown] - switch).collect())
    }

    /// The actions before a plan's cycle. A cycle that joins the system has a leg of one turn.
    fn leg_actions<'a>(&self, plan: &'a Plan) -> &'a [usize] {
        let joins = plan.repeat_from == Some(0) && self.terms.reveals_any();
        if joins { &plan.actions } else { plan.parts().0 }
    }

    /// Keeps the legs of just these states and plans, which are in order, and follows those that are new.
    fn keep_legs(&mut self, keys: &[(usize, &Plan)], work: &mut Work) -> Option<()> {
        self.legs.retain(|(x, plan), _| keys.binary_search(&(*x, plan)).is_ok());
        let owned = keys.iter().map(|&(x, plan)| (x, plan.clone()));
        let fresh: Vec<_> = owned.filter(|key| !self.legs.contains_key(key)).collect();
        let starts: Vec<_> = fresh.iter().map(|(x, plan)| (*x, self.leg_actions(plan))).collect();
        let legs = self.powers.follow(&self.terms, &starts, work)?;
        self.legs.extend(fresh.into_iter().zip(legs));
        Some(())
    }
}
