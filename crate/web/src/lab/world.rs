//! A problem in the form that simulation needs.

use obscost::input::Input;
use obscost::{Error, Kind, Plan, PlanProblem, Result};

/// The most transitions that are not zero. A game steps through them all, many times for each move.
const TRANSITIONS: usize = 100_000;

/// A problem, and where play starts. The first action is held there. Rewards may not be timed at the end of a step.
#[derive(Clone, Input)]
pub struct Setup {
    #[js(flatten)]
    pub problem: PlanProblem,
    pub start: usize,
    /// If given, the action is held from look to look, and a look comes within this many steps.
    pub max_wait: Option<usize>,
    /// If given, the action is held, the discount must be 1, and the last reward is paid at this time.
    pub horizon: Option<usize>,
    /// For each state, a prize for a step that ends there. The model's rewards hold only its mean, as a grid's do, but a
    /// player is paid it on arriving.
    pub prizes: Option<Vec<f64>>,
    /// The rule to follow, or to mark against. By default, the best for the horizon.
    pub rule: Option<Rule>,
}

/// Plans and their values, each as `[held][x]`.
#[derive(Clone, Input)]
pub struct Rule {
    pub plan: Vec<Vec<Plan>>,
    pub value: Vec<Vec<f64>>,
}

pub struct World {
    pub setup: Setup,
    /// `successors[a][x]`: the next states, with their chances.
    pub successors: Vec<Vec<Vec<(usize, f64)>>>,
    /// `rewards[a][x]`, for one step.
    pub rewards: Vec<Vec<f64>>,
    /// `sure_rewards[a][x]`: the same, less the mean of the prize.
    pub sure_rewards: Vec<Vec<f64>>,
    pub prizes: Vec<f64>,
    /// `reveals[a][y]`: the chance that state `y` shows itself after a step under action `a`.
    pub reveals: Vec<Vec<f64>>,
    /// `fees[a][y]`: the cost of confirming that.
    pub fees: Vec<Vec<f64>>,
    /// Whether play is over in each state: it shows itself, it cannot be left, and at best it earns nothing.
    pub ends: Vec<bool>,
}

impl World {
    pub fn new(setup: Setup) -> Result<Self> {
        let model = &setup.problem.model;
        let states = model.states().len();
        if setup.start >= states {
            return Err(Error::new("start", format!("There is no state {}.", setup.start)));
        }
        let row =
            |a, x| model.transition(a, x).into_iter().enumerate().filter(|entry| entry.1 > 0.0).collect();
        let successors: Vec<Vec<Vec<_>>> =
            (0..model.actions().len()).map(|a| (0..states).map(|x| row(a, x)).collect()).collect();
        if successors.iter().flatten().map(Vec::len).sum::<usize>() > TRANSITIONS {
            let mut error = Error::new(
                "model",
                format!("A model of over {TRANSITIONS} transitions is too large to play."),
            );
            error.kind = Kind::Limit;
            return Err(error);
        }
        let rewards = setup.problem.reward_timing.rewards(model, setup.problem.discount)?;
        let problem = &setup.problem;
        let visible = |x| problem.visible.contains(&x);
        let tabulate = |cell: &dyn Fn(usize, usize) -> f64| {
            (0..rewards.len()).map(|a| (0..states).map(|y| cell(a, y)).collect()).collect()
        };
        let reveals = tabulate(&|a, y| problem.reveal_chance(a, y));
        let fees = tabulate(&|a, y| {
            problem.reveal_cost.as_ref().filter(|_| !visible(y)).map_or(0.0, |fees| fees[a])
        });
        let prizes = setup.prizes.clone().unwrap_or(vec![0.0; states]);
        if prizes.len() != states {
            return Err(Error::new("prizes", format!("Each of the {states} states needs a prize.")));
        }
        let sure_rewards = tabulate(&|a, x| {
            rewards[a][x] - successors[a][x].iter().map(|&(y, chance)| chance * prizes[y]).sum::<f64>()
        });
        let absorbs = |x: usize| successors.iter().all(|rows| rows[x].iter().all(|&(y, _)| y == x));
        let best_reward = |x: usize| rewards.iter().map(|row| row[x]).fold(f64::MIN, f64::max);
        let ends = (0..states).map(|x| visible(x) && absorbs(x) && best_reward(x) == 0.0).collect();
        Ok(Self { setup, successors, rewards, sure_rewards, prizes, reveals, fees, ends })
    }

    pub fn holds_action(&self) -> bool {
        self.setup.max_wait.or(self.setup.horizon).is_some()
    }

    /// The belief of one who has just seen `state`.
    pub fn point_mass(&self, state: usize) -> Vec<f64> {
        (0..self.ends.len()).map(|x| f64::from(x == state)).collect()
    }

    /// The belief one step on.
    pub fn propagate(&self, belief: &[f64], action: usize) -> Vec<f64> {
        let mut next = vec![0.0; belief.len()];
        for (chance, row) in belief.iter().zip(&self.successors[action]).filter(|entry| *entry.0 > 0.0) {
            row.iter().for_each(|&(y, p)| next[y] += chance * p);
        }
        next
    }

    /// Takes in the news that no state has shown itself after this action, by Bayes' rule, and returns its chance.
    pub fn condition_on_nothing(&self, belief: &mut [f64], action: usize) -> f64 {
        belief.iter_mut().zip(&self.reveals[action]).for_each(|(chance, shown)| *chance *= 1.0 - shown);
        let chance: f64 = belief.iter().sum();
        belief.iter_mut().filter(|entry| **entry > 0.0).for_each(|entry| *entry /= chance);
        chance
    }
}

pub fn mean(belief: &[f64], values: &[f64]) -> f64 {
    belief.iter().zip(values).map(|(chance, value)| chance * value).sum()
}
