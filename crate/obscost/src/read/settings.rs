//! What files say of a problem, besides its model.

use super::reveals::Tests;
use crate::typescript::Declared;
use serde::Serialize;
use std::collections::BTreeMap;

/// What a file says of the problem, besides its model.
#[derive(Clone, Debug, Default, Serialize, Declared)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Settings {
    /// For one step. It may be 1.
    pub discount: Option<f64>,
    /// Of a finite problem.
    pub horizon: Option<usize>,
    /// The cost of a look.
    pub observation_cost: Option<f64>,
    /// The wait after which a look is forced.
    pub max_wait: Option<usize>,
    /// One cost for every change.
    pub switching_cost: Option<f64>,
    /// `hold` or `plan`. A saved problem that does not say holds the action.
    pub between_looks: Option<String>,
    /// In per cent a year, in place of the discount.
    pub interest: Option<f64>,
    /// How long a step of a matrix lasts, or what rates are per.
    pub time_unit: Option<String>,
    /// How many of that unit a year has.
    pub units_per_year: Option<f64>,
    /// The unit of the rewards.
    pub money: Option<String>,
    /// The verb for a look.
    pub look_name: Option<String>,
    /// The rule that the user follows today, in words.
    pub today: Option<String>,
    /// The names of the states that show themselves.
    pub visible: Option<Vec<String>>,
    /// Values that override those of the model's parameters, as in `life:3,warning:0.25`.
    pub set: Option<String>,
    /// The page's further settings, each as the text that a link has for it.
    #[js(ts = "Record<string, string>")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub settings: Option<BTreeMap<String, String>>,
    /// `auto`, if the file leaves the step to be chosen. The model's own is then 1.
    pub step: Option<String>,
    /// The problem's other fields.
    pub unread: Vec<String>,
}

impl Settings {
    /// Gives one of the page's further settings.
    pub(super) fn put(&mut self, name: &str, text: &str) {
        self.settings.get_or_insert_default().insert(name.into(), text.into());
    }

    /// Gives the tests, which call for plans.
    pub(super) fn put_tests(&mut self, tests: &Tests) {
        self.put("reveals", &tests.to_text());
        self.put("betweenLooks", "plan");
    }

    pub(super) fn go_beyond_discount(&self) -> bool {
        self.horizon.or(self.max_wait).is_some()
            || self.observation_cost.or(self.switching_cost).is_some()
            || self.interest.is_some()
            || self.between_looks.as_deref() == Some("plan")
            || self.set.is_some()
            || self.between_looks.is_some() && self.settings.as_ref().is_some_and(|all| !all.is_empty())
            || !self.unread.is_empty()
    }
}
