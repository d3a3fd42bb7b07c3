//! The best action and wait at every node, by backward recursion.
//!
//! Let `U_T` be the value of pushing right until a look at time `T`. With `p` the posterior mean of θ,
//!
//! ```text
//! U_T(T, x, s) = W(T, x, s) − c
//! U_T(t, x, s) = r(x) + p U_T(t+1, x+1, s+1) + (1 − p) U_T(t+1, x−1, s)
//! W(t, x, s)   = max over T > t of U_T(t, x, s) and U_T(t, −x, s)
//! ```
//!
//! Nobody sees the steps in between, but averaging over them one at a time gives the same Beta-binomial
//! weights as the whole wait at once, in `N⁴/12` operations rather than `N⁵/30`. Pushing left is the mirror
//! image, and `T = N` stands for never looking again.

/// Differences up to this are ties. They go to pushing right, and then to the shorter wait.
const TIE: f64 = 1e-11;

/// The walk from 0, but for its θ.
pub struct Walk {
    pub horizon: usize,
    pub cost: f64,
    /// By distance from the origin, up to the horizon.
    pub rewards: Vec<f64>,
}

impl Walk {
    /// The reward after `time` steps, of which `rights` went right.
    pub(super) fn reward(&self, time: usize, rights: usize) -> f64 {
        self.rewards[time.abs_diff(2 * rights)]
    }
}

/// What is known at a look.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Node {
    pub time: usize,
    /// How many steps went right.
    pub rights: usize,
    /// How many steps followed the action.
    pub successes: usize,
}

impl Node {
    /// The node after `steps` more steps under `action`, of which `followed` followed it.
    pub fn after(self, action: u8, steps: usize, followed: usize) -> Self {
        Self {
            time: self.time + steps,
            rights: self.rights + if action == 0 { followed } else { steps - followed },
            successes: self.successes + followed,
        }
    }
}

/// A policy, laid out as in `obscost::BayesWalkSolution`, and its value at the start.
pub struct Policy {
    pub value: f64,
    pub action: Vec<Vec<Vec<u8>>>,
    pub wait: Vec<Vec<Vec<u8>>>,
}

/// The best plan so far that pushes right, for each node of one time, at `rights·(t + 1) + successes`.
struct Plans {
    value: Vec<f64>,
    wait: Vec<u8>,
    /// The chance that the next step follows the action, by successes.
    chance: Vec<f64>,
}

impl Policy {
    /// The best policy for one who gives the next step `chance(time, successes)` of following the action.
    pub fn best(walk: &Walk, chance: &dyn Fn(usize, usize) -> f64, progress: &mut dyn FnMut(f64)) -> Self {
        let horizon = walk.horizon;
        let mut plans: Vec<Plans> = (1..=horizon)
            .map(|side| Plans {
                value: vec![f64::NEG_INFINITY; side * side],
                wait: vec![0; side * side],
                chance: (0..side).map(|successes| chance(side - 1, successes)).collect(),
            })
            .collect();
        let mut policy = Self { value: 0.0, action: Vec::new(), wait: Vec::new() };
        let mut later: Vec<f64> =
            (0..=horizon).flat_map(|rights| vec![walk.reward(horizon, rights); horizon + 1]).collect();
        let mut now = later.clone();

        while let Some(last) = plans.len().checked_sub(1) {
            for (time, plans) in plans.iter_mut().enumerate().rev() {
                let side = time + 1;
                let wait = if last + 1 == horizon { 0 } else { (last + 1 - time) as u8 };
                for rights in 0..side {
                    let reward = walk.reward(time, rights);
                    let row = rights * side..(rights + 1) * side;
                    let failed = &later[rights * (side + 1)..][..side];
                    let followed = &later[(rights + 1) * (side + 1) + 1..][..side];
                    let now = &mut now[row.clone()];
                    let chance = &plans.chance[..side];
                    let best = &mut plans.value[row.clone()];
                    let waits = &mut plans.wait[row];
                    for s in 0..side {
                        now[s] = reward + failed[s] + chance[s] * (followed[s] - failed[s]);
                        if now[s] >= best[s] - TIE {
                            best[s] = crate::linalg::larger(best[s], now[s]);
                            waits[s] = wait;
                        }
                    }
                }
                std::mem::swap(&mut now, &mut later);
            }
            // Every later look has now been tried from time `last`.
            policy.settle(&plans[last], &mut later);
            policy.value = later[0];
            later[..(last + 1).pow(2)].iter_mut().for_each(|value| *value -= walk.cost);
            plans.pop();
            progress(0.99 * (1.0 - (last as f64 / horizon as f64).powi(4)));
        }
        policy.action.reverse();
        policy.wait.reverse();
        policy
    }

    /// Adds the decisions of one time, each the better of a plan and its mirror image, and writes their `W`.
    fn settle(&mut self, plans: &Plans, values: &mut [f64]) {
        let side = plans.chance.len();
        let mut actions = vec![vec![0; side]; side];
        let mut waits = vec![vec![0; side]; side];
        for rights in 0..side {
            for s in 0..side {
                let right = rights * side + s;
                let left = (side - 1 - rights) * side + s;
                let pushes_left = plans.value[left] > plans.value[right] + TIE;
                values[right] = crate::linalg::larger(plans.value[right], plans.value[left]);
                actions[rights][s] = u8::from(pushes_left);
                waits[rights][s] = plans.wait[if pushes_left { left } else { right }];
            }
        }
        self.action.push(actions);
        self.wait.push(waits);
    }
}
