//! HIV treatment with four virus strains (§4.2).
//!
//! The structure and the default figures are those of Duwal, Winkelmann, Schütte and von Kleist,
//! PLoS Computational Biology 11(4), e1004200 (2015), and of its published code.
//!
//! The strains WT, R1, R2 and HR are each at level 0, l, m or h, and the state's index is
//! `WT + 4·R1 + 16·R2 + 64·HR`. No strain dies out, so index 0 is free to stand for death.

use super::chain::Model;
use super::tables::Shape;
use crate::check::{Check, check_amount, check_positive, check_probability};
use crate::error::Result;
use crate::input::Input;
use crate::linalg::Row;
use serde::Serialize;

const STATES: usize = 256;
const DEATH: usize = 0;
const DAYS_A_YEAR: f64 = 365.0;

/// The parameters of the HIV model. The default is the published setting for South Africa.
#[derive(Clone, Debug, PartialEq, Serialize, Input)]
#[js(default)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Hiv {
    /// The price of drugs 1 and 2, in USD a day.
    pub drug_costs: [f64; 2],
    /// The efficacy of drugs 1 and 2 on the strains that do not resist them.
    pub efficacies: [f64; 2],
    /// The untreated daily rates from level l to m, and from m to h.
    pub growth_rates: [f64; 2],
    /// The daily rates from level m to l, and from h to m.
    pub decline_rates: [f64; 2],
    /// The daily rates at which resistance to drugs 1 and 2 is gained or lost.
    pub mutation_rates: [f64; 2],
    /// The years left to live when the highest level is l, m and h.
    pub life_expectancies: [f64; 3],
    /// The share of income lost when the highest level is l, m and h. Death loses all of it.
    pub productivity_losses: [f64; 3],
    /// The income in full health, in USD a year.
    pub yearly_income: f64,
    /// The days between decisions.
    pub step: f64,
}

impl Default for Hiv {
    fn default() -> Self {
        Self {
            drug_costs: [0.30, 1.08],
            efficacies: [0.9894, 0.9825],
            growth_rates: [0.2027, 0.1308],
            decline_rates: [0.0113, 0.0662],
            mutation_rates: [0.1739, 0.0254],
            life_expectancies: [29.125, 10.0, 5.0],
            productivity_losses: [0.0, 0.1, 0.4],
            yearly_income: 6620.0,
            step: 1.0,
        }
    }
}

/// The levels of WT, R1, R2 and HR. Bit `d − 1` of a strain's number says that it resists drug `d`.
fn decode_levels(state: usize) -> [usize; 4] {
    [0, 1, 2, 3].map(|strain| (state >> (2 * strain)) & 3)
}

fn highest_level(state: usize) -> usize {
    decode_levels(state).into_iter().fold(0, usize::max)
}

fn name_state(state: usize) -> String {
    if state == DEATH {
        return "death".into();
    }
    format!("[{}]", decode_levels(state).map(|level| ["0", "l", "m", "h"][level]).join(","))
}

impl Hiv {
    fn check(&self) -> Result<()> {
        let fields: [(&str, &[f64], Check); 8] = [
            ("model.drugCosts", &self.drug_costs, check_amount),
            ("model.efficacies", &self.efficacies, check_probability),
            ("model.growthRates", &self.growth_rates, check_amount),
            ("model.declineRates", &self.decline_rates, check_amount),
            ("model.mutationRates", &self.mutation_rates, check_amount),
            ("model.lifeExpectancies", &self.life_expectancies, check_positive),
            ("model.productivityLosses", &self.productivity_losses, check_probability),
            ("model.yearlyIncome", &[self.yearly_income], check_amount),
        ];
        fields
            .iter()
            .try_for_each(|(field, values, check)| values.iter().try_for_each(|&value| check(field, value)))
    }

    /// The share of a strain's replication that survives the treatment.
    fn escape_share(&self, action: usize, strain: usize) -> f64 {
        match action.checked_sub(1) {
            Some(drug) if strain & (1 << drug) == 0 => 1.0 - self.efficacies[drug],
            _ => 1.0,
        }
    }

    /// The rate at which an absent strain appears. Of its two neighbours only one counts as the source:
    /// the one at the lower level from m up, then the earlier.
    fn seeding_rate(&self, action: usize, levels: [usize; 4], strain: usize) -> f64 {
        let sources = [0, 1].map(|drug| (strain ^ (1 << drug), drug));
        let source = sources
            .into_iter()
            .filter(|&(source, _)| levels[source] >= 2)
            .min_by_key(|&(s, _)| (levels[s], s));
        source.map_or(0.0, |(source, drug)| self.mutation_rates[drug] * self.escape_share(action, source))
    }

    fn list_rates(&self, action: usize, state: usize) -> Row {
        if state == DEATH {
            return Row::default();
        }
        let levels = decode_levels(state);
        let mut moves = vec![(DEATH, 1.0 / (DAYS_A_YEAR * self.life_expectancies[highest_level(state) - 1]))];
        for (strain, level) in levels.into_iter().enumerate() {
            let unit = 1 << (2 * strain);
            match level {
                0 => moves.push((state + unit, self.seeding_rate(action, levels, strain))),
                1 | 2 => moves
                    .push((state + unit, self.growth_rates[level - 1] * self.escape_share(action, strain))),
                _ => {}
            }
            if level >= 2 {
                moves.push((state - unit, self.decline_rates[level - 2]));
            }
        }
        Row::from_entries(&moves)
    }

    fn daily_cost(&self, action: usize, state: usize) -> f64 {
        let income = self.yearly_income / DAYS_A_YEAR;
        if state == DEATH {
            return income;
        }
        let drug = action.checked_sub(1).map_or(0.0, |drug| self.drug_costs[drug]);
        income * self.productivity_losses[highest_level(state) - 1] + drug
    }

    pub(super) fn build(&self) -> Result<Model> {
        self.check()?;
        let shape = Shape {
            states: (0..STATES).map(name_state).collect(),
            actions: ["none", "drug 1", "drug 2"].map(String::from).into(),
        };
        let rates = (0..3).map(|a| (0..STATES).map(|x| self.list_rates(a, x)).collect()).collect();
        let rewards = (0..3).map(|a| (0..STATES).map(|x| -self.daily_cost(a, x)).collect()).collect();
        Model::from_rates(shape, rates, rewards, self.step)
    }
}
