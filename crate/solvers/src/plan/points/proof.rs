//! One attempt to prove that the optimum is below `W = w + ε`. `docs/plans.md` has the argument.
//!
//! From each claim, every run is followed step by step until its need is met. Each other action on the way has a
//! need too, which the claims together must cover. Where they do not, a new point is claimed, and for more than
//! is needed: about halfway to the loss of the best plan known there. That is what lets few points cover many.

use super::hull::Hull;
use super::pool::Pool;
use super::runs::normalise;
use super::{Place, Point, improve};
use crate::linalg::{dot, larger, norm};
use crate::plan::regrets::Regrets;
use crate::plan::terms::{Terms, Work};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most claims in one attempt.
const MOST_CLAIMS: usize = 50_000;
/// The share of what a new point has to spare that it keeps, in case a better plan is found from it.
const CAUTION: f64 = 0.5;

/// Not knowing the state at `point` loses at least `loss`.
struct Claim {
    point: Point,
    loss: f64,
    /// How far that is below the loss of the best plan known.
    slack: f64,
}

/// A need that is not yet covered, some steps after a claim. The belief and the need are both discounted.
struct Gap {
    point: Point,
    steps: usize,
    need: f64,
}

struct Proof<'a> {
    terms: &'a Terms,
    pool: &'a mut Pool,
    work: &'a mut Work,
    epsilon: f64,
    regrets: Regrets,
    /// By steps left and held action.
    hulls: Vec<Hull>,
    claims: Vec<Claim>,
    /// Whether a claim has proved false. The attempt then goes on, to find more good points.
    failed: bool,
    /// How many claims it makes if so.
    patience: usize,
    /// The claims whose needs are still to be met. The least slack comes first, as it is nearest the best plans.
    unchecked: BinaryHeap<Reverse<(u64, usize)>>,
    largest_need: f64,
}

/// Returns the margin above the pool's `w` that is proved, if any, and the points that were claimed.
pub fn prove(
    terms: &Terms,
    pool: &mut Pool,
    epsilon: f64,
    patience: usize,
    work: &mut Work,
) -> (Option<f64>, Vec<Point>) {
    let regrets = Regrets::compute(pool.w.iter().map(|w| w + epsilon).collect(), terms, work);
    let root = |(root, &loss)| Claim { point: Point::root(terms, root), loss, slack: epsilon };
    let claims: Vec<_> = regrets.first_needs.iter().enumerate().map(root).collect();
    let roots = claims.len();
    let hulls = vec![Hull::default(); regrets.known.len() * terms.held_actions];
    let mut proof = Proof {
        terms,
        pool,
        work,
        epsilon,
        regrets,
        hulls,
        claims,
        failed: false,
        patience: roots + patience,
        unchecked: (0..roots).map(|root| Reverse((0, root))).collect(),
        largest_need: 0.0,
    };
    while let Some(Reverse((_, claim))) = proof.unchecked.pop() {
        (0..terms.actions()).for_each(|action| proof.check(claim, action));
        if !proof.can_go_on() {
            proof.failed = true;
            break;
        }
    }
    let rounding = terms.rounding() * (proof.regrets.scale + proof.largest_need) / terms.leak(1);
    let proved = !proof.failed;
    (proved.then_some(epsilon + rounding), proof.claims.drain(roots..).map(|claim| claim.point).collect())
}

impl Proof<'_> {
    fn can_go_on(&self) -> bool {
        self.work.left() && self.claims.len() < if self.failed { self.patience } else { MOST_CLAIMS }
    }

    fn covers(&mut self, place: Place, action: usize, belief: &[f64], need: f64) -> bool {
        need <= 0.0 || self.hulls[place.index(self.terms)].covers(action, belief, need, self.work)
    }

    fn regret(&self, place: Place, action: usize, belief: &[f64]) -> f64 {
        dot(belief, self.terms.after(place.held, &self.regrets.with_left(place.left)[action]))
    }

    /// Meets the needs of the run of `action` from a claim, and of every change of action on the way.
    fn check(&mut self, claim: usize, action: usize) {
        let terms = self.terms;
        let Claim { ref point, loss, slack } = self.claims[claim];
        let mut place = point.place;
        let mut need = loss - self.regret(place, action, &point.belief);
        if need <= 0.0 {
            return;
        }
        let mut belief = point.belief.clone();
        let mut next = belief.clone();
        let mut gaps: Vec<Vec<Gap>> = (0..terms.actions()).map(|_| Vec::new()).collect();
        let mut next_try = 1;
        for steps in 1.. {
            self.work.spent += self.pool.powers.product_work * terms.actions() as f64;
            self.pool.powers.step(&belief, action, &mut next);
            std::mem::swap(&mut belief, &mut next);
            place = place.after(terms, action, 1);
            let mass: f64 = belief.iter().sum();
            need = self.allow_look(place, mass, need);
            if need <= 0.0 {
                break;
            }
            self.largest_need = larger(self.largest_need, need / mass);
            if steps == next_try {
                next_try += 1 + steps / 4;
                if self.covers(place, action, &belief, need) {
                    break;
                }
            }
            if steps == self.pool.powers.reach {
                gaps[action].push(Gap { point: Point { place, belief }, steps, need });
                break;
            }
            for other in (0..terms.actions()).filter(|&other| other != action) {
                let need = need - self.regret(place, other, &belief);
                if need > 0.0 {
                    let place = place.after(terms, other, 1);
                    self.pool.powers.step(&belief, other, &mut next);
                    if !self.covers(place, other, &next, need) {
                        self.work.spent += 100.0;
                        gaps[other].push(Gap { point: Point { place, belief: next.clone() }, steps, need });
                    }
                }
            }
            need -= self.regret(place, action, &belief);
            if need <= 0.0 {
                break;
            }
        }
        for (action, gaps) in gaps.into_iter().enumerate() {
            self.fill(action, gaps, slack);
        }
    }

    /// A need above the price of a look is false. Returns as much of it as may be true.
    fn allow_look(&mut self, place: Place, mass: f64, need: f64) -> f64 {
        let most = match (self.terms.interval, place.left) {
            (None, _) => self.terms.price_look(mass),
            (Some(_), 1..) if mass > 0.0 => f64::INFINITY,
            (Some(_), _) => 0.0,
        };
        self.failed |= need > most;
        need.min(most)
    }

    /// Covers the gaps that `action` leads to, by claiming the middle of each stretch of them until none is left.
    fn fill(&mut self, action: usize, mut gaps: Vec<Gap>, slack: f64) {
        let mut conceded = 0.0;
        while !gaps.is_empty() {
            let adjoin =
                |a: &Gap, b: &Gap| a.steps + 1 == b.steps && a.point.place.left == b.point.place.left;
            for stretch in gaps.chunk_by_mut(adjoin).rev() {
                if !self.can_go_on() {
                    self.failed = true;
                    return;
                }
                let Gap { point, need, steps } = &mut stretch[stretch.len() / 2];
                if !self.covers(point.place, action, &point.belief, *need - conceded) {
                    conceded += self.claim(self.trim(point, slack, *steps), action, *need - conceded, slack);
                }
                *need = 0.0;
            }
            gaps.retain(|gap| !self.covers(gap.point.place, action, &gap.point.belief, gap.need - conceded));
        }
    }

    /// `point` without its faintest states, as one that is dying out would keep it from covering later points.
    /// They take a small share of what a claim's `slack` has gained by discounting in `steps`.
    fn trim(&self, point: &Point, slack: f64, steps: usize) -> Point {
        let share = (1e-2 * slack * self.terms.leak(steps) / norm(&self.pool.w)).min(1e-6);
        let faint = share * point.belief.iter().sum::<f64>();
        let belief = point.belief.iter().map(|&chance| if chance < faint { 0.0 } else { chance }).collect();
        Point { place: point.place, belief }
    }

    /// Claims a point for a discounted need, which follows from a claim with some `slack`.
    /// If a better plan shows that the need is too great, returns by how much.
    fn claim(&mut self, mut point: Point, action: usize, need: f64, slack: f64) -> f64 {
        let terms = self.terms;
        let mass = normalise(&mut point.belief);
        if mass == 0.0 || point.place.must_look(terms) {
            self.failed = true;
            return need;
        }
        let knowing = dot(&point.belief, point.place.of(terms, &self.regrets.known));
        if self.failed {
            let most = knowing - self.pool.best(terms, point.place, &point.belief, self.work).0 - slack;
            if most < need / mass && self.covers(point.place, action, &point.belief, most - slack) {
                return need - most * mass;
            }
        }
        let known_loss = knowing - improve::improve_point(terms, self.pool, &point, self.work);
        let spare = known_loss - need / mass;
        let holds = spare >= self.epsilon / 4.0;
        let least = if spare >= slack { slack } else { spare / 2.0 };
        let slack = if holds { least + CAUTION * (spare - least) } else { slack };
        self.failed |= !holds;
        let loss = self.allow_look(point.place, 1.0, known_loss - slack);
        if loss > 0.0 {
            self.largest_need = larger(self.largest_need, known_loss);
            self.hulls[point.place.index(terms)].add(&point.belief, loss);
            self.unchecked.push(Reverse((slack.to_bits(), self.claims.len())));
            self.claims.push(Claim { point, loss, slack });
        }
        if holds { 0.0 } else { (slack - spare) * mass }
    }
}
