//! How the walk's learner fares under the true θ: seeded runs, one to watch or many to average, and its regret.

use obscost::typescript::Declared;
use obscost::{BayesWalkProblem, BayesWalkSolution, Beta, Result};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::{Rng, SeedableRng};
use serde::Serialize;

/// One pass along the hidden path. Its looks start with the free one at time 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Declared)]
pub struct BayesRun {
    /// The position at each time `0..=N`.
    pub positions: Vec<f64>,
    /// The profit up to and including each time.
    pub profits: Vec<f64>,
    /// The time of each look.
    pub times: Vec<usize>,
    /// The action taken at each.
    pub actions: Vec<usize>,
    /// α of the belief after each.
    pub alphas: Vec<f64>,
    /// β of the belief after each.
    pub betas: Vec<f64>,
    /// The steps that had followed the action at the last look.
    #[serde(skip)]
    successes: usize,
}

/// The looks, the profit and the interval's width: their means over some runs, and the standard errors.
#[derive(Serialize, Declared)]
pub struct BayesSample {
    pub means: Vec<f64>,
    pub errors: Vec<f64>,
}

/// Run number `index` of this seed. Whether a step follows the action does not depend on the policy,
/// so different priors and costs meet the same luck.
pub fn run(problem: &BayesWalkProblem, solution: &BayesWalkSolution, seed: u32, index: u32) -> BayesRun {
    let mut random = Pcg32::seed_from_u64(u64::from(seed) << 32 | u64::from(index));
    let mut run = BayesRun::default();
    let mut rights = 0;
    let mut successes = 0;
    let mut action = 0;
    let mut next_look = 0;
    let mut profit = 0.0;
    for time in 0..=problem.horizon {
        if time == next_look {
            action = usize::from(solution.action[time][rights][successes]);
            next_look += usize::from(solution.wait[time][rights][successes]);
            profit -= if time > 0 { problem.observation_cost } else { 0.0 };
            let Beta { alpha, beta } = problem.belief().after(time, successes);
            run.times.push(time);
            run.actions.push(action);
            run.alphas.push(alpha);
            run.betas.push(beta);
            run.successes = successes;
        }
        let position = 2 * rights as isize - time as isize;
        profit += problem.reward.at(position);
        run.positions.push(position as f64);
        run.profits.push(profit);
        let followed = f64::from(random.next_u32()) < problem.true_theta * 2f64.powi(32);
        rights += usize::from(followed == (action == 0));
        successes += usize::from(followed);
    }
    run
}

/// A Monte Carlo estimate from at least two runs.
pub fn sample(problem: &BayesWalkProblem, solution: &BayesWalkSolution, seed: u32, runs: u32) -> BayesSample {
    // By the time of the last look, and the successes until then.
    let mut widths = vec![None; problem.horizon * problem.horizon];
    // Welford's running mean and sum of squares.
    let mut means = vec![0.0; 3];
    let mut squares = [0.0; 3];
    for index in 0..runs {
        let BayesRun { times, profits, alphas, betas, successes, .. } = run(problem, solution, seed, index);
        let looks = times.len() - 1;
        let belief = Beta { alpha: alphas[looks], beta: betas[looks] };
        let width = *widths[times[looks] * problem.horizon + successes]
            .get_or_insert_with(|| belief.region().width());
        for (i, x) in [looks as f64, profits[problem.horizon], width].into_iter().enumerate() {
            let before = x - means[i];
            means[i] += before / f64::from(index + 1);
            squares[i] += before * (x - means[i]);
        }
    }
    let runs = f64::from(runs);
    BayesSample { means, errors: squares.map(|sum| (sum / (runs * (runs - 1.0))).sqrt()).to_vec() }
}

/// How far the expected profit up to each time falls short of that of one who is told θ,
/// and pays `known_cost` for a look.
pub fn regret(problem: BayesWalkProblem, known_cost: f64) -> Result<Vec<f64>> {
    let mut told = problem;
    told.observation_cost = known_cost;
    let best = told.profit_knowing_theta()?;
    let learnt = problem.solve()?.cumulative_profit;
    Ok(best.iter().zip(learnt).map(|(best, learnt)| best - learnt).collect())
}

/// The chance under this belief that 0, 1, … of some unseen pushes worked: the Beta-binomial distribution.
pub fn unseen_successes(belief: Beta, pushes: usize) -> Vec<f64> {
    (0..pushes).fold(vec![1.0], |chances, done| {
        let mut next = vec![0.0; done + 2];
        for (worked, chance) in chances.into_iter().enumerate() {
            let works = belief.after(done, worked).mean();
            next[worked] += chance * (1.0 - works);
            next[worked + 1] += chance * works;
        }
        next
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use obscost::WalkReward;

    fn paper(prior: [f64; 2], reward: WalkReward) -> BayesWalkProblem {
        BayesWalkProblem::new(prior, 50, 0.25, reward, 0.3)
    }

    #[test]
    fn simulation_agrees_with_the_exact_expectations() {
        for (seed, prior) in [[5.0, 2.0], [2.0, 5.0], [0.5, 0.5], [1.0, 1.0]].into_iter().enumerate() {
            let problem = paper(prior, WalkReward::Target);
            let solution = problem.solve().unwrap();
            let sample = sample(&problem, &solution, seed as u32, 5000);
            let exact = [solution.expected_looks, solution.expected_profit, solution.expected_interval_width];
            for ((mean, error), exact) in sample.means.into_iter().zip(sample.errors).zip(exact) {
                assert!(
                    (mean - exact).abs() < 4.0 * error && error < 0.04 * exact,
                    "{mean} ± {error}, {exact}"
                );
            }
        }
    }

    #[test]
    fn a_run_depends_on_its_seed_alone() {
        let problem = paper([5.0, 2.0], WalkReward::Peak);
        let solution = problem.solve().unwrap();
        assert_eq!(run(&problem, &solution, 7, 0), run(&problem, &solution, 7, 0));
        assert_ne!(run(&problem, &solution, 7, 0), run(&problem, &solution, 8, 0));
    }

    #[test]
    fn regret_is_larger_against_free_looks_and_vanishes_with_a_sharp_true_prior() {
        let regret = |prior, known_cost| regret(paper(prior, WalkReward::Peak), known_cost).unwrap()[50];
        assert!(regret([5.0, 2.0], 0.0) > regret([5.0, 2.0], 0.25) && regret([5.0, 2.0], 0.25) > 1.0);
        assert!(regret([3e9, 7e9], 0.25).abs() < 1e-9);
    }
}
