//! A way to play: what it does on seeing each state, and what that is worth.

use super::world::{Rule, World};
use obscost::{Error, FiniteProblem, Plan, Result};

/// A rule for each time. The last goes on for ever.
pub struct Policy(Vec<Rule>);

impl Policy {
    /// The world's rule, or else the best policy for its horizon.
    pub fn new(world: &World) -> Result<Self> {
        let problem = &world.setup.problem;
        if let Some(rule) = &world.setup.rule {
            return Ok(Self(vec![rule.clone()]));
        }
        let horizon =
            world.setup.horizon.ok_or(Error::new("rule", "A rule is needed where there is no horizon."))?;
        let finite = FiniteProblem::new(problem.model.clone(), horizon, problem.observation_cost)
            .with_reward_timing(problem.reward_timing);
        let best = finite.with_switching_cost(problem.switching_cost.clone()).solve()?;
        let rules =
            best.value_at.into_iter().zip(best.action).zip(best.wait).map(|((value, action), wait)| {
                let plan = |(x, &a): (usize, &usize)| match wait[a][x] {
                    0 => Plan::repeating(&[], &[a]),
                    steps => Plan::then_look(vec![a; steps]),
                };
                Rule {
                    value,
                    plan: action.iter().map(|row| row.iter().enumerate().map(plan).collect()).collect(),
                }
            });
        Ok(Self(rules.collect()))
    }

    pub fn at(&self, time: usize) -> &Rule {
        &self.0[time.min(self.0.len() - 1)]
    }
}

/// A plan's action at this step, from 0, unless it has looked by then.
pub fn action_at(plan: &Plan, step: usize) -> Option<usize> {
    let cycled = || plan.repeat_from.map(|from| from + (step - from) % (plan.actions.len() - from));
    plan.actions.get(step).copied().or_else(|| Some(plan.actions[cycled()?]))
}
