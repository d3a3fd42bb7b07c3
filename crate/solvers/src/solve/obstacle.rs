//! The obstacle `look = Qⁿ w − c`, which is `Mv` in (3.2), as `w` changes from one step of a method to the next.

use super::system::System;
use crate::linalg::{distance, norm};

/// A change up to this share of the size of `w` is rounding, and not worth a revision.
const NOISE: f64 = 16.0 * f64::EPSILON;
/// The table is computed afresh once revisions may have put it off by this share of its size.
const WORN: f64 = 64.0 * f64::EPSILON;

#[derive(Clone, Default)]
pub struct Obstacle {
    /// In a terminal state this is the state's own value, as nobody looks there.
    pub table: Vec<f64>,
    /// `w − c`. The rows of `Qⁿ` sum to 1, so the cost can come off first, which saves a pass over the table.
    net: Vec<f64>,
    /// The rounding that revisions have added to the table.
    wear: f64,
    /// How far revising has left the table from a fresh one, in all.
    pub error: f64,
}

impl Obstacle {
    /// Becomes the obstacle of `w`, with this many levels. Late steps change `w` in few states, and the kernel
    /// may then revise the table for less.
    pub fn set(&mut self, system: &mut System, w: &[f64], levels: usize) {
        system.prepare(levels);
        let net: Vec<f64> = w.iter().map(|w| w - system.terms.cost).collect();
        let wear = self.wear + f64::EPSILON * norm(&self.net);
        if self.table.len() == levels * system.width && wear <= WORN * norm(&net) {
            let revised = system.kernel.revise(&mut self.net, &net, NOISE * norm(&net), &mut self.table);
            self.wear = if revised { wear } else { 0.0 };
            self.error = self.wear + distance(&self.net, &net);
        } else {
            system.resize(&mut self.table, levels);
            system.kernel.expect(&net, &mut self.table);
            self.net = net;
            self.wear = 0.0;
            self.error = 0.0;
        }
        system.set_terminal(&mut self.table, |state| system.resting_value(state));
    }
}
