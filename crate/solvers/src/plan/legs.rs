//! Follows lists of actions from known states, all together.

use super::terms::{Terms, Work};
use crate::ENTRIES;
use crate::linalg::{Ladder, Matrix, Row};
use std::sync::Arc;

/// Some actions, followed from a known state until they end or a state shows itself.
#[derive(Clone, Debug)]
pub struct Leg {
    /// Less the switches among them.
    pub earned: f64,
    /// `|uₙ|`, the discounted chance of getting to the end unseen.
    pub weight: f64,
    /// The belief at the end.
    pub row: Row,
    /// The discounted chance of each root that is reached on the way, by a state that shows itself.
    pub exits: Vec<(usize, f64)>,
    /// What the discount takes: 1 less the weight and the exits, with all its digits.
    pub leak: f64,
}

impl Leg {
    pub fn at(row: Row) -> Self {
        Self { earned: 0.0, weight: 1.0, row, exits: Vec::new(), leak: 0.0 }
    }

    /// The mean of `values` under the belief at the end.
    pub fn expect(&self, values: &[f64]) -> f64 {
        self.row.entries().map(|(x, p)| p * values[x]).sum()
    }

    /// What the exits are worth, given a value for each root.
    pub fn exit_value(&self, w: &[f64]) -> f64 {
        self.exits.iter().map(|&(root, chance)| chance * w[root]).sum()
    }

    /// Accounts for a run of `action` that the row has just been taken through.
    fn settle(&mut self, terms: &Terms, action: usize, steps: usize) {
        if terms.reveals[action].is_empty() {
            self.leak += self.weight * terms.leak(steps);
            self.weight *= terms.discount.powf(steps as f64);
            return;
        }
        let mut unseen = Vec::new();
        for (column, chance) in self.row.entries() {
            match column.checked_sub(terms.states()).map(|sink| terms.reveals[action].get(sink)) {
                None => unseen.push((column, chance)),
                Some(None) => self.leak += self.weight * chance,
                Some(Some((state, _))) => {
                    let root = terms.held(action) * terms.states() + state;
                    let place = self.exits.partition_point(|exit| exit.0 < root);
                    match self.exits.get_mut(place).filter(|exit| exit.0 == root) {
                        Some(exit) => exit.1 += self.weight * chance,
                        None => self.exits.insert(place, (root, self.weight * chance)),
                    }
                }
            }
        }
        self.weight *= unseen.iter().map(|entry| entry.1).sum::<f64>();
        self.row = Row::from_entries(&unseen);
        self.row.normalise();
    }
}

/// `γP`, with absorbing states after the model's own that collect what leaves a plan: one for each state that
/// the action may reveal, and a last for the discount. A power of it sums the exits of a whole run.
fn add_sinks(terms: &Terms, action: usize) -> Matrix {
    let reveals = &terms.reveals[action];
    let last = terms.states() + reveals.len();
    let own = (0..terms.states()).map(|x| {
        let mut moves = vec![(last, 1.0 - terms.discount)];
        for (y, p) in terms.transitions[action].row(x).entries() {
            moves.push((y, terms.discount * p * terms.hiding_chance(action, y)));
            if let Ok(sink) = reveals.binary_search_by_key(&y, |entry| entry.0) {
                moves.push((terms.states() + sink, terms.discount * p * reveals[sink].1));
            }
        }
        moves.retain(|entry| entry.1 > 0.0);
        Row::from_entries(&moves)
    });
    Matrix::from_rows(&own.chain((terms.states()..=last).map(Row::unit)).collect::<Vec<_>>())
}

/// A leg on its way.
struct Walker<'a> {
    leg: &'a mut Leg,
    /// The actions that are left.
    actions: &'a [usize],
    /// The length of their first run.
    run: usize,
}

fn first_run(actions: &[usize]) -> usize {
    actions.iter().take_while(|&&action| action == actions[0]).count()
}

/// The powers of each action's matrix.
pub struct Powers(Vec<Ladder>);

impl Powers {
    pub fn new(terms: &Terms) -> Self {
        let room = ENTRIES / 4 / terms.actions();
        let matrix = |action: usize| {
            if terms.reveals[action].is_empty() {
                terms.transitions[action].clone()
            } else {
                Arc::new(add_sinks(terms, action))
            }
        };
        Self((0..terms.actions()).map(|action| Ladder::new(matrix(action), room)).collect())
    }

    /// The leg for each state and list of actions, unless the work runs out first.
    /// All take their next run of one action together.
    pub fn follow(
        &mut self,
        terms: &Terms,
        starts: &[(usize, &[usize])],
        work: &mut Work,
    ) -> Option<Vec<Leg>> {
        let mut legs: Vec<_> = starts.iter().map(|start| Leg::at(Row::unit(start.0))).collect();
        let mut walkers: Vec<_> = (starts.iter().zip(&mut legs))
            .map(|(&(_, actions), leg)| Walker { leg, actions, run: first_run(actions) })
            .collect();
        loop {
            walkers.retain(|walker| !walker.actions.is_empty());
            if walkers.is_empty() {
                return Some(legs);
            }
            walkers.sort_by_key(|walker| (walker.actions[0], walker.run));
            for alike in walkers.chunk_by_mut(|a, b| a.actions[0] == b.actions[0]) {
                self.take_run(terms, alike, work)?;
            }
        }
    }

    /// Takes walkers through their first runs, which are of one action, and come shortest first.
    fn take_run(&mut self, terms: &Terms, walkers: &mut [Walker], work: &mut Work) -> Option<()> {
        let action = walkers[0].actions[0];
        let longest = walkers[walkers.len() - 1].run;
        work.affords(terms.states() as f64 * terms.run_work(longest, 0)).then_some(())?;
        let starts: Vec<Row> = walkers.iter().map(|walker| walker.leg.row.clone()).collect();
        let ladder = &mut self.0[action];
        let mut rows: Vec<_> = walkers.iter_mut().map(|walker| (&mut walker.leg.row, walker.run)).collect();
        ladder.advance(&mut rows);

        // A matrix with sinks has the discount in it, and they earn nothing.
        let discount = if terms.reveals[action].is_empty() { terms.discount } else { 1.0 };
        let mut rewards = terms.rewards[action].clone();
        rewards.resize(ladder.rung(0).size(), 0.0);
        let mut earned = rewards.clone();
        let mut steps = 1;
        for (Walker { leg, actions, run }, start) in walkers.iter_mut().zip(starts) {
            if *run > steps {
                work.spent += ladder.accumulate(&mut earned, &rewards, discount, *run - steps) as f64
                    * terms.back_work();
                steps = *run;
            }
            leg.earned += leg.weight * start.entries().map(|(x, p)| p * earned[x]).sum::<f64>();
            let before = start.entries().count();
            // How far a belief spreads is known only now.
            let spread = if *run == 1 { before } else { before.max(leg.row.entries().count()) };
            work.spent += terms.run_work(*run, spread);
            leg.settle(terms, action, *run);
            *actions = &actions[*run..];
            *run = first_run(actions);
            leg.earned -= actions.first().map_or(0.0, |&next| leg.weight * terms.switch(action, next));
        }
        Some(())
    }
}
