//! What each action gives up against `W`, when the state is known.

use super::terms::{Terms, Work};
use crate::linalg::{larger, norm};

pub struct Regrets {
    /// `W`, by root.
    pub ceiling: Vec<f64>,
    /// `δ[k][a]` by root, for the action with `k` more to come before a fixed look. Otherwise there is one `k`.
    tables: Vec<Vec<Vec<f64>>>,
    /// What knowing the state is worth by root, with `k` steps to go before a fixed look. Otherwise it is `W`.
    pub known: Vec<Vec<f64>>,
    /// The need of each root.
    pub first_needs: Vec<f64>,
    /// The size of the terms whose rounding errors can count in a branch's favour.
    pub scale: f64,
}

impl Regrets {
    /// With a fixed interval, a free look would not restart the clock. What knowing the state is worth then
    /// depends on the steps that are left, and is worked out backward from the look.
    pub fn compute(ceiling: Vec<f64>, terms: &Terms, work: &mut Work) -> Self {
        let states = terms.states();
        let mut tables = Vec::new();
        let mut scale = norm(&ceiling);
        let mut known: Vec<f64> =
            ceiling.iter().map(|top| top - terms.interval.map_or(0.0, |_| terms.cost)).collect();
        let mut by_steps = vec![known.clone()];
        for _ in 0..terms.interval.unwrap_or(1) {
            work.spent += (terms.back_work() + 10.0 * known.len() as f64) * terms.actions() as f64;
            let offers: Vec<_> = (0..terms.actions())
                .map(|a| terms.back(a, terms.after(a, &known).to_vec(), &ceiling))
                .collect();
            let offer = |a: usize, root: usize| offers[a][root % states] - terms.switch(root / states, a);
            scale = larger(scale, norm(&known));
            if terms.interval.is_some() {
                let best = |root| (0..offers.len()).map(|a| offer(a, root)).fold(f64::NEG_INFINITY, larger);
                known = (0..known.len()).map(best).collect();
                by_steps.push(known.clone());
            }
            let regrets = |a| known.iter().enumerate().map(|(root, known)| known - offer(a, root)).collect();
            tables.push((0..offers.len()).map(regrets).collect::<Vec<Vec<f64>>>());
        }
        let first_needs: Vec<f64> = known.iter().zip(&ceiling).map(|(known, top)| known - top).collect();
        let gains = tables.iter().flatten().flatten().fold(0.0, |most, regret| larger(most, -regret));
        Self {
            scale: scale + gains + norm(&first_needs) + norm(&terms.switching),
            ceiling,
            tables,
            known: by_steps,
            first_needs,
        }
    }

    /// `δ[a]` by root, with this many steps to go before a fixed look, or 0 if there is none.
    pub fn with_left(&self, left: usize) -> &[Vec<f64>] {
        &self.tables[left.saturating_sub(1)]
    }

    /// `δ[a]` by root, for the action that leads to `depth`.
    pub fn at(&self, depth: usize) -> &[Vec<f64>] {
        &self.tables[self.tables.len().saturating_sub(depth)]
    }
}
