//! The general QVI against its theory, and the structured solver against the general QVI.

use obscost::qvi::nalgebra::{DMatrix, DVector};
use obscost::qvi::{Qvi, positive_part};
use obscost::{Labels, Model, ModelSpec, Problem, SwitchingCost};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::{Rng, SeedableRng};

type Vector = DVector<f64>;
type Operator = Box<dyn Fn(&Vector) -> (Vector, DMatrix<f64>)>;

const STATES: usize = 3;
const ACTIONS: usize = 2;
const LEVELS: usize = 4;
const SIZE: usize = LEVELS * ACTIONS * STATES;
/// The monotonicity constant of the random `F`.
const BETA: f64 = 0.2;

struct Random(Pcg32);

impl Random {
    fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    fn vector(&mut self, size: usize, low: f64, high: f64) -> Vector {
        Vector::from_fn(size, |_, _| low + (high - low) * f64::from(self.0.next_u32()) / 2f64.powi(32))
    }

    /// A non-negative matrix whose rows each sum to `sum`.
    fn matrix(&mut self, size: usize, sum: f64) -> DMatrix<f64> {
        let rows = (0..size).map(|_| self.vector(size, 0.0, 1.0).map(|x| x.powi(4)));
        DMatrix::from_rows(&rows.map(|row| row.transpose() * (sum / row.sum())).collect::<Vec<_>>())
    }
}

/// A QVI with `F(u) = (I − B) u + cubic · u³ − source`, substochastic kernels, γ = 1 and positive costs.
/// Returns `‖F(0)‖` with it. `lift` raises the source.
fn random_qvi(seed: u64, cubic: f64, lift: f64) -> (Qvi<Operator>, f64) {
    let mut random = Random::new(seed);
    let linear = DMatrix::identity(SIZE, SIZE) - random.matrix(SIZE, 1.0 - BETA);
    let source = random.vector(SIZE, -2.0, 2.0).add_scalar(lift);
    let kernels = (0..LEVELS).map(|_| vec![random.matrix(STATES, 0.9), random.matrix(STATES, 1.0)]).collect();
    let costs = (0..ACTIONS).map(|_| (0..ACTIONS).map(|_| random.vector(STATES, 0.05, 0.5)).collect());
    let at_zero = source.amax();
    let f: Operator = Box::new(move |u| {
        let slopes = DMatrix::from_diagonal(&u.map(|u| 3.0 * cubic * u * u));
        (&linear * u + u.map(|u| cubic * u.powi(3)) - &source, &linear + slopes)
    });
    (Qvi::new(f, kernels, costs.collect(), 1.0).unwrap(), at_zero)
}

fn solved(qvi: &Qvi<Operator>, size: usize, penalty: f64, pi: fn(f64) -> (f64, f64)) -> Vector {
    let solution = qvi.solve(Vector::zeros(size), penalty, pi).unwrap();
    assert!(solution.converged);
    solution.values
}

fn squared_part(y: f64) -> (f64, f64) {
    (y.max(0.0).powi(2), 2.0 * y.max(0.0))
}

#[test]
fn a_switching_problem_agrees_with_value_iteration() {
    for seed in 0..10 {
        let mut random = Random::new(seed);
        let modes = 3;
        let states = 4;
        let moves: Vec<_> = (0..modes).map(|_| random.matrix(states, 0.9)).collect();
        let rewards = random.vector(modes * states, 0.0, 1.0);
        let costs: Vec<Vec<_>> =
            (0..modes).map(|_| (0..modes).map(|_| random.vector(states, 0.05, 0.3)).collect()).collect();

        let mut expected = Vector::zeros(modes * states);
        let mut switches = 0;
        for _ in 0..1000 {
            switches = 0;
            expected = Vector::from_fn(modes * states, |i, _| {
                let a = i / states;
                let x = i % states;
                let hold = rewards[i] + moves[a].row(x).transpose().dot(&expected.rows(a * states, states));
                let best = (0..modes).map(|b| expected[b * states + x] - costs[a][b][x]).fold(hold, f64::max);
                switches += usize::from(best > hold);
                best
            });
        }
        assert!(switches > 0);

        let mut linear = DMatrix::identity(modes * states, modes * states);
        for (a, moves) in moves.iter().enumerate() {
            let block = DMatrix::identity(states, states) - moves;
            linear.view_mut((a * states, a * states), (states, states)).copy_from(&block);
        }
        let f: Operator = Box::new(move |u| (&linear * u - &rewards, linear.clone()));
        let kernels = vec![vec![DMatrix::identity(states, states); modes]];
        let qvi = Qvi::new(f, kernels, costs, 1.0).unwrap().without_boundary();
        assert!(qvi.residual(&expected).unwrap().amax() < 1e-12);
        assert!((solved(&qvi, modes * states, 1e7, positive_part) - expected).amax() < 1e-5);
    }
}

#[test]
fn with_a_nonlinear_f_solutions_rise_to_the_qvi_at_first_order() {
    for seed in 0..10 {
        let (qvi, _) = random_qvi(seed, 0.5, 0.0);
        let limit = solved(&qvi, SIZE, 1e8, positive_part);
        assert!(qvi.residual(&limit).unwrap().amax() < 1e-6);
        let [coarse, fine] = [1e3, 2e3].map(|penalty| solved(&qvi, SIZE, penalty, positive_part));
        assert!((&fine - &coarse).min() > -1e-12 && (&limit - &fine).min() > -1e-12);
        let ratio = (&limit - coarse).amax() / (&limit - fine).amax();
        assert!((ratio - 2.0).abs() < 0.05, "doubling ρ divides the error by {ratio}");
    }
}

#[test]
fn a_squared_penalty_reaches_the_same_limit_at_half_the_order() {
    for seed in 0..10 {
        let (qvi, _) = random_qvi(seed, 0.0, 0.0);
        let limit = solved(&qvi, SIZE, 1e9, positive_part);
        let [coarse, fine] = [1e6, 4e6].map(|penalty| &limit - solved(&qvi, SIZE, penalty, squared_part));
        assert!(fine.min() > -1e-8 && fine.max() < 1e-2);
        assert!((coarse.max() / fine.max() - 2.0).abs() < 0.05);
    }
}

#[test]
fn every_subsolution_lies_below_every_supersolution() {
    for seed in 0..10 {
        let (qvi, _) = random_qvi(seed, 0.1, 0.0);
        let mut below = Vec::new();
        let mut above = Vec::new();
        // The solutions for other sources are sub- or supersolutions of this one. So are some of their shifts.
        for lift in [-2.0, -0.3, -0.01, 0.01, 0.3, 2.0] {
            let u = solved(&random_qvi(seed, 0.1, lift).0, SIZE, 1e9, positive_part);
            for u in [-1.0, -0.1, 0.0, 0.1, 1.0].map(|shift| u.add_scalar(shift)) {
                let residual = qvi.residual(&u).unwrap();
                if residual.max() <= 1e-7 {
                    below.push(u);
                } else if residual.min() >= -1e-7 {
                    above.push(u);
                }
            }
        }
        assert!(below.len() >= 9 && above.len() >= 9);
        assert!(below.iter().all(|u| above.iter().all(|v| (v - u).min() > -1e-6)));
    }
}

#[test]
fn penalised_solutions_are_bounded_whatever_the_penalty() {
    for (seed, cubic, lift) in
        (0..10).flat_map(|seed| [(seed, 0.0, 20.0), (seed, 0.0, -20.0), (seed, 0.3, 0.0)])
    {
        let (forced, at_zero) = random_qvi(seed, cubic, lift);
        let free = random_qvi(seed, cubic, lift).0.without_boundary();
        for penalty in [0.0, 0.1, 10.0, 1e6] {
            for pi in [positive_part, squared_part] {
                assert!(solved(&free, SIZE, penalty, pi).amax() <= at_zero / BETA);
                // A forced look pays its cost however large, so with one only the upper bound is assured.
                assert!(solved(&forced, SIZE, penalty, pi).max() <= at_zero / BETA);
            }
        }
    }
}

/// An observation-cost problem as a QVI: `F = u − stay`, `Q[n][a] = P_aⁿ` and `c[a][b] = c + g[a][b] − r_b`.
fn pose(problem: &Problem, switching: f64) -> (Qvi<Operator>, impl Fn(&Vector) -> Vector + use<>) {
    let model = &problem.model;
    let states = model.states().len();
    let actions = model.actions().len();
    let width = actions * states;
    let size = problem.max_wait * actions * states;
    let reward = |a| Vector::from_fn(states, |x, _| model.reward(a, x));
    let power = |n, a| DMatrix::from_fn(states, states, |x, y| model.transition(a, x)[y]).pow(n as u32);
    let kernels: Vec<Vec<_>> =
        (1..=problem.max_wait).map(|n| (0..actions).map(|a| power(n, a)).collect()).collect();
    let cost =
        |a, b| (-reward(b)).add_scalar(problem.observation_cost + if a == b { 0.0 } else { switching });
    let costs = (0..actions).map(|a| (0..actions).map(|b| cost(a, b)).collect()).collect();

    let rewards = Vector::from_fn(size, |i, _| {
        let a = i % width / states;
        (&kernels[i / width][a] * reward(a))[i % states]
    });
    let onward = DMatrix::from_fn(size, size, |i, j| if j == i + width { problem.discount } else { 0.0 });
    let jacobian = DMatrix::identity(size, size) - &onward;
    let stay = move |u: &Vector| &rewards + &onward * u;
    let own = stay.clone();
    let f: Operator = Box::new(move |u| (u - own(u), jacobian.clone()));
    (Qvi::new(f, kernels, costs, problem.discount).unwrap(), stay)
}

fn random_model(random: &mut Random) -> Model {
    let rows = |matrix: DMatrix<f64>| matrix.row_iter().map(|row| row.iter().copied().collect()).collect();
    let sticky = |matrix: DMatrix<f64>| matrix + DMatrix::identity(4, 4) * 0.6;
    let transitions = (0..3).map(|_| rows(sticky(random.matrix(4, 0.4)))).collect();
    let rewards = (0..4).map(|_| random.vector(3, -1.0, 1.0).as_slice().to_vec()).collect();
    ModelSpec::Matrices { transitions, rewards, labels: Labels::default() }.build().unwrap()
}

#[test]
fn the_structured_solver_takes_the_same_steps() {
    let mut steps = 0;
    let mut compared = 0;
    for seed in 0..36 {
        let model = if seed < 6 { Model::toy(0.85).unwrap() } else { random_model(&mut Random::new(seed)) };
        let switching = [0.0, 0.15][seed as usize % 2];
        let mut problem = Problem::new(model, 0.9, 0.08, 6);
        problem.switching_cost = SwitchingCost::Flat(switching);
        problem.penalty = [0.5, 20.0, 1000.0][seed as usize % 3];
        let (qvi, stay) = pose(&problem, switching);

        let mut newton = problem.newton().unwrap();
        let start = Vector::from_column_slice(newton.values());
        let free = start.len() / problem.max_wait * (problem.max_wait - 1);
        let mut u = start.clone();
        while newton.next().is_some() {
            let next = Vector::from_column_slice(newton.values());
            // One penalises where look > stay and the other where look > u. Mostly those are the same places.
            let look = qvi.obstacle(&u).unwrap();
            let stay = stay(&u);
            if (0..free).all(|i| (look[i] > stay[i]) == (look[i] > u[i])) {
                let general = qvi.step(&u, problem.penalty, positive_part).unwrap();
                assert!((general - &next).amax() < 1e-9, "seed {seed}");
                compared += 1;
            }
            u = next;
            steps += 1;
        }
        assert!((qvi.solve(start, problem.penalty, positive_part).unwrap().values - u).amax() < 1e-9);
    }
    assert!(steps > 100 && compared * 10 >= steps * 9, "only {compared} of {steps} steps were comparable");
}

#[test]
fn bad_input_is_refused() {
    let new = |q: f64, cost: f64, discount, slope: f64| {
        let f = move |u: &Vector| (u * slope, DMatrix::from_element(1, 1, slope));
        Qvi::new(
            f,
            vec![vec![DMatrix::from_element(1, 1, q)]],
            vec![vec![DVector::from_vec(vec![cost])]],
            discount,
        )
    };
    let field = |q, cost, discount| new(q, cost, discount, 1.0).err().unwrap().field;
    assert_eq!([field(1.1, 1.0, 1.0), field(-0.1, 1.0, 1.0)], ["kernels"; 2]);
    assert_eq!([field(1.0, f64::NAN, 1.0), field(1.0, 1.0, 1.5)], ["costs", "discount"]);

    let flat = new(1.0, 1.0, 1.0, 0.0).unwrap().without_boundary();
    let field = |start, penalty| flat.solve(start, penalty, positive_part).unwrap_err().field;
    assert_eq!(field(DVector::from_vec(vec![0.0]), 1.0), "f");
    assert_eq!(field(DVector::from_vec(vec![0.0, 0.0]), 1.0), "u");
    assert_eq!(field(DVector::from_vec(vec![0.0]), -1.0), "penalty");
}
