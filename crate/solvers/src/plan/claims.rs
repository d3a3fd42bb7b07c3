//! The nodes that a proof has taken on, and whether one of them covers a new node.
//!
//! A claim says that not knowing the state loses at least `need` at some belief `p`. The loss is concave, and
//! never negative, so at any belief `b ≥ λp` it is at least `λ · need`. That test is made on the beliefs
//! themselves, entry by entry; their order in the index only suggests which to try.

use super::belief::Belief;
use super::terms::Work;
use crate::linalg::larger;
use std::collections::BTreeSet;

/// How many numbers the claims may hold. Past that, nodes are still proved, but cover no others.
const ROOM: usize = 10_000_000;
/// What a claim takes besides its belief, in numbers.
const OVERHEAD: usize = 16;

/// Where a belief lies in the index: its class, such as the held action, and a projection that is close for close beliefs.
type Place = (u32, u64);

pub struct Claims {
    claims: Vec<(Place, Belief, f64)>,
    index: BTreeSet<(Place, u32)>,
    direction: Vec<f64>,
    /// How many neighbours are tried on each side.
    tries: usize,
    stored: usize,
    /// By how much a covered node's loss may fall short of its need.
    allowance: f64,
    /// The most that a unit of missing probability can change a loss.
    slope: f64,
}

impl Claims {
    pub fn new(states: usize, allowance: f64, slope: f64) -> Self {
        const GOLDEN: f64 = 0.618033988749895;
        let direction = (0..states).map(|x| ((x * (x + 1) / 2) as f64 * GOLDEN).fract()).collect();
        Self {
            claims: Vec::new(),
            index: BTreeSet::new(),
            direction,
            tries: 2 + 32 / states,
            stored: 0,
            allowance,
            slope,
        }
    }

    pub fn len(&self) -> usize {
        self.claims.len()
    }

    /// Adds the claim and returns true, unless an earlier one covers it.
    pub fn claim_unless_covered(
        &mut self,
        class: usize,
        belief: &Belief,
        need: f64,
        work: &mut Work,
    ) -> bool {
        let place = (class as u32, belief.dot(&self.direction).to_bits());
        let alike = |((other, _), _): &&(Place, u32)| *other == place.0;
        let below = self.index.range(..(place, 0)).rev().take_while(alike).take(self.tries);
        let above = self.index.range((place, 0)..).take_while(alike).take(self.tries);
        work.spent += (1000 + 50 * self.tries + 4 * belief.chances.len()) as f64;
        if below.chain(above).any(|&(_, claim)| self.covers(!claim as usize, belief, need)) {
            return false;
        }
        if self.stored < ROOM {
            self.stored += belief.chances.len() + OVERHEAD;
            // Among equals the latest comes first, as it is the strongest.
            self.index.insert((place, !(self.claims.len() as u32)));
            self.claims.push((place, belief.clone(), need));
        }
        true
    }

    fn covers(&self, claim: usize, belief: &Belief, need: f64) -> bool {
        let (_, known, loss) = &self.claims[claim];
        let share = larger((need - self.allowance / 2.0) / loss, 0.0);
        let mut spare = self.allowance / 2.0 / self.slope;
        share <= 1.0
            && (known.first..).zip(known.chances.iter()).all(|(x, chance)| {
                spare -= larger(share * chance - belief.at(x), 0.0);
                spare >= 0.0
            })
    }

    /// Withdraws all but the first `count` claims.
    pub fn truncate(&mut self, count: usize) {
        for (claim, (place, belief, _)) in (count as u32..).zip(self.claims.drain(count..)) {
            self.index.remove(&(place, !claim));
            self.stored -= belief.chances.len() + OVERHEAD;
        }
    }
}
