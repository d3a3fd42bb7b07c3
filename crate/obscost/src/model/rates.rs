//! Models in continuous time, controlled at steps `Δ`: `P = e^{ΛΔ}`, and a step earns `Δ` times the reward rate.
//! An instant action first jumps by `J` and earns a lump: `P = J e^{ΛΔ}`, and `r = lump + J · flow`.

use crate::check::check_positive;
use crate::error::{Result, require, shown};
use crate::limits;
use crate::linalg::{Generator, Matrix, Row, add_scaled, norm};
use std::cell::RefCell;
use std::sync::Arc;

/// The largest rate times the step. It caps the exponential at about sixty squarings.
const STIFFNESS: f64 = 1e15;

/// The part of a rate model that does not depend on its rewards, and is slow to compute.
#[derive(Debug, Default)]
pub(super) struct Dynamics {
    /// `rows[a][x]`, the rates to other states.
    pub rows: Vec<Vec<Row>>,
    pub step: f64,
    generators: Vec<Generator>,
    transitions: Vec<Arc<Matrix>>,
}

thread_local!(static KEPT: RefCell<Option<Arc<Dynamics>>> = const { RefCell::new(None) });

/// Starts or stops keeping the latest dynamics.
pub(super) fn keep(keep: bool) {
    KEPT.with_borrow_mut(|kept| *kept = keep.then(|| kept.take().unwrap_or_default()));
}

impl Dynamics {
    fn compute(rows: Vec<Vec<Row>>, step: f64) -> Arc<Self> {
        let same = |kept: &Arc<Self>| kept.step == step && kept.rows == rows;
        if let Some(kept) = KEPT.with_borrow(Clone::clone).filter(same) {
            return kept;
        }
        let generators: Vec<_> = rows.iter().map(|rows| Generator::new(rows, step)).collect();
        let transitions = generators.iter().map(|generator| Arc::new(generator.exponential())).collect();
        let dynamics = Arc::new(Self { rows, step, generators, transitions });
        KEPT.with_borrow_mut(|kept| *kept = kept.take().and(Some(dynamics.clone())));
        dynamics
    }
}

/// What actions do at once, as their step starts.
#[derive(Debug, Default)]
pub(super) struct Instant {
    pub jumps: Option<Vec<Matrix>>,
    /// `lumps[a][x]`.
    pub lumps: Option<Vec<Vec<f64>>>,
}

/// A checked model in continuous time.
#[derive(Clone, Debug)]
pub(super) struct Rates {
    pub dynamics: Arc<Dynamics>,
    /// `reward_rates[a][x]`.
    pub reward_rates: Vec<Vec<f64>>,
    pub instant: Arc<Instant>,
}

impl Rates {
    pub fn new(rows: Vec<Vec<Row>>, reward_rates: Vec<Vec<f64>>, step: f64) -> Result<Self> {
        check_positive("model.step", step)?;
        let fastest = rows.iter().flatten().flat_map(Row::entries).fold(0.0, |most, entry| entry.1.max(most));
        require!(
            Limit: fastest * step <= STIFFNESS,
            "model.step",
            "The fastest rate times the step is {}, and the limit is {}. Use a shorter step.",
            shown(fastest * step),
            shown(STIFFNESS)
        );
        require!(
            Limit: reward_rates.iter().all(|rates| norm(rates) * step <= limits::MAGNITUDE),
            "model.step",
            "The reward of one step is larger than {}. Use a shorter step.",
            shown(limits::MAGNITUDE)
        );
        Ok(Self { dynamics: Dynamics::compute(rows, step), reward_rates, instant: Arc::default() })
    }

    pub fn transitions(&self) -> Vec<Arc<Matrix>> {
        let flows = &self.dynamics.transitions;
        match &self.instant.jumps {
            None => flows.clone(),
            Some(jumps) => {
                jumps.iter().zip(flows).map(|(jump, flow)| Arc::new(jump.times(flow, 0.0))).collect()
            }
        }
    }

    /// The rewards of a step. `timed(a, flow)` is the worth at its start of `Δ` times the reward rates.
    fn time_rewards(&self, timed: impl Fn(usize, Vec<f64>) -> Vec<f64>) -> Vec<Vec<f64>> {
        let of_action = |(a, rates): (usize, &Vec<f64>)| {
            let mut rewards = timed(a, rates.iter().map(|rate| rate * self.dynamics.step).collect());
            if let Some(jumps) = &self.instant.jumps {
                jumps[a].apply(&rewards.clone(), &mut rewards);
            }
            if let Some(lumps) = &self.instant.lumps {
                add_scaled(&mut rewards, 1.0, &lumps[a]);
            }
            rewards
        };
        self.reward_rates.iter().enumerate().map(of_action).collect()
    }

    /// The rewards of a step whose flow is paid in one sum, and counts `weight` times.
    pub fn rewards(&self, weight: f64) -> Vec<Vec<f64>> {
        self.time_rewards(|_, flow| flow.iter().map(|reward| reward * weight).collect())
    }

    /// The same when the flow accrues: `∫₀^Δ e^{−λs} e^{Λs} ds` times the reward rates, with `λ = −ln γ / Δ`.
    pub fn continuous_rewards(&self, discount: f64) -> Vec<Vec<f64>> {
        self.time_rewards(|a, flow| self.dynamics.generators[a].integral(-discount.ln(), &flow))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Hiv, Model, ModelSpec};

    #[test]
    fn exponentials_are_reused_on_request_until_a_rate_changes() {
        let build = |hiv: Hiv| ModelSpec::Hiv(hiv).build().unwrap();
        Model::keep_exponentials(true);
        let published = build(Hiv::default());
        let dearer = build(Hiv { drug_costs: [1.0, 2.0], ..Hiv::default() });
        let weaker = build(Hiv { efficacies: [0.9, 0.9], ..Hiv::default() });
        assert!(Arc::ptr_eq(&published.transitions[1], &dearer.transitions[1]));
        assert_ne!(published.reward(1, 1), dearer.reward(1, 1));
        assert_ne!(published.transition(1, 1), weaker.transition(1, 1));
        Model::keep_exponentials(false);
        build(Hiv::default());
        assert!(KEPT.with_borrow(Option::is_none));
    }
}
