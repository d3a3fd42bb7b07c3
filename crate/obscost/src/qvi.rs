//! The general quasi-variational inequality of §3 (Problems 3.6 and 3.9), solved by plain dense Newton.
//!
//! The unknown `u[n][a][x]`, for `n = 1..=N`, is one vector with `(n, a, x)` at `((n − 1)·A + a)·S + x`.
//!
//! ```text
//! the QVI (3.7)        min(F(u), u − Mu) = 0 for n < N,    u = Mu for n = N
//! its obstacle (3.2)   (Mu)[n][a] = Q[n][a] max_b (γ u[1][b] − c[a][b])
//! penalised (3.8)      F(u) − ρ π(Mu − u) = 0 for n < N,   u = Mu for n = N
//! ```
//!
//! `F` must be monotone (3.5): wherever `u − v` is largest and not negative, `F(u) − F(v) ≥ β (u − v)`, with a
//! fixed `β > 0`. The penalised solutions then rise with ρ to the solution of the QVI (Theorem 3.13).
//!
//! A step costs `(N·A·S)³`, so this is for small problems and for reading. [`Problem`](crate::Problem)
//! solves the observation-cost case at scale.
//!
//! ```
//! use obscost::qvi::nalgebra::{DMatrix, DVector};
//! use obscost::qvi::{Qvi, positive_part};
//!
//! // Two modes that are worth 1 and 5 if held for ever, and a cost of 1 to switch.
//! let worth = DVector::from_vec(vec![1.0, 5.0]);
//! let f = |u: &DVector<f64>| (u - &worth, DMatrix::identity(2, 2));
//! let kernels = vec![vec![DMatrix::identity(1, 1); 2]];
//! let costs = vec![vec![DVector::from_vec(vec![1.0]); 2]; 2];
//! let qvi = Qvi::new(f, kernels, costs, 1.0)?.without_boundary();
//!
//! let solution = qvi.solve(DVector::zeros(2), 1e9, positive_part)?;
//! assert!(solution.converged && (solution.values - DVector::from_vec(vec![4.0, 5.0])).amax() < 1e-8);
//! # Ok::<(), obscost::Error>(())
//! ```

pub use nalgebra;

use crate::check::check_amount;
use crate::error::{Error, Result, require};
use crate::limits;
use nalgebra::{DMatrix, DVector};
use std::fmt;

const TOLERANCE: f64 = 1e-8;
const MOST_STEPS: usize = 1000;

/// The penalty function `π(y) = y⁺`, and its slope.
///
/// Any other may take its place, if it is continuous, never falls, and is positive exactly where `y` is.
pub fn positive_part(y: f64) -> (f64, f64) {
    if y > 0.0 { (y, 1.0) } else { (0.0, 0.0) }
}

/// A QVI. The function `F` returns its value at `u`, and its Jacobian there.
pub struct Qvi<F> {
    f: F,
    kernels: Vec<Vec<DMatrix<f64>>>,
    costs: Vec<Vec<DVector<f64>>>,
    discount: f64,
    states: usize,
    size: usize,
    /// Where the rows that say `u = Mu` begin.
    boundary: usize,
}

impl<F> fmt::Debug for Qvi<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Qvi")
            .field("kernels", &self.kernels)
            .field("costs", &self.costs)
            .field("discount", &self.discount)
            .finish_non_exhaustive()
    }
}

/// Where Newton stopped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PenalisedSolution {
    /// The last iterate.
    pub values: DVector<f64>,
    /// The number of steps, the last included.
    pub iterations: usize,
    /// Whether `‖new − old‖∞ ≤ 1e-8 ‖new‖∞` came about within 1000 steps.
    pub converged: bool,
}

impl<F: Fn(&DVector<f64>) -> (DVector<f64>, DMatrix<f64>)> Qvi<F> {
    /// The QVI with substochastic `Q[n][a] = kernels[n − 1][a]`, `c[a][b] = costs[a][b]` of either sign,
    /// and `0 < γ ≤ 1`. It may have up to 5000 unknowns.
    pub fn new(
        f: F,
        kernels: Vec<Vec<DMatrix<f64>>>,
        costs: Vec<Vec<DVector<f64>>>,
        discount: f64,
    ) -> Result<Self> {
        let actions = costs.len();
        let states = costs.iter().flatten().next().map_or(0, DVector::len);
        let cost = |c: &DVector<f64>| c.len() == states && c.iter().all(|c| c.is_finite());
        require!(
            states > 0 && costs.iter().all(|row| row.len() == actions && row.iter().all(cost)),
            "costs",
            "costs must hold a finite vector over the states for each pair of actions."
        );
        let kernel = |q: &DMatrix<f64>| {
            q.shape() == (states, states) && q.iter().all(|&p| p >= 0.0) && q.column_sum().max() <= 1.0 + 1e-9
        };
        require!(
            !kernels.is_empty() && kernels.iter().all(|row| row.len() == actions && row.iter().all(kernel)),
            "kernels",
            "kernels must hold a substochastic {states} × {states} matrix for each wait and action."
        );
        require!(discount > 0.0 && discount <= 1.0, "discount", "discount must be above 0 and at most 1.");
        let size = kernels.len() * actions * states;
        limits::check_entries("kernels", "the number of unknowns, squared,", &[size, size])?;
        Ok(Self { f, kernels, costs, discount, states, size, boundary: size - actions * states })
    }

    /// Treats `n = N` like every other level. With `N = 1` and `Q = I`, that is an optimal switching problem.
    pub fn without_boundary(self) -> Self {
        Self { boundary: self.size, ..self }
    }

    /// `Mu`, the obstacle (3.2).
    pub fn obstacle(&self, u: &DVector<f64>) -> Result<DVector<f64>> {
        Ok(self.linearised_obstacle(u)?.0)
    }

    /// The left side of (3.7): at most 0 for a subsolution, and at least 0 for a supersolution.
    /// With positive costs, the first lies below the second (Proposition 3.8).
    pub fn residual(&self, u: &DVector<f64>) -> Result<DVector<f64>> {
        let slack = self.obstacle(u).map(|obstacle| u - obstacle)?;
        let f = self.linearised_f(u)?.0;
        Ok(DVector::from_fn(self.size, |i, _| if i < self.boundary { f[i].min(slack[i]) } else { slack[i] }))
    }

    /// One semismooth Newton step `u − L(u)⁻¹ G(u)` on the penalised equation (3.8), `G(u) = 0`.
    /// `penalty` is ρ, and `pi` returns the penalty function's value and slope, as [`positive_part`] does.
    pub fn step(
        &self,
        u: &DVector<f64>,
        penalty: f64,
        pi: impl Fn(f64) -> (f64, f64),
    ) -> Result<DVector<f64>> {
        check_amount("penalty", penalty)?;
        let (obstacle, obstacle_jacobian) = self.linearised_obstacle(u)?;
        let (mut g, mut l) = self.linearised_f(u)?;
        let gap = obstacle - u;
        let gap_jacobian = obstacle_jacobian - DMatrix::identity(self.size, self.size);
        for i in 0..self.size {
            let (value, slope) = pi(gap[i]);
            let (value, row) = if i < self.boundary {
                (g[i] - penalty * value, l.row(i) - gap_jacobian.row(i) * (penalty * slope))
            } else {
                (-gap[i], -gap_jacobian.row(i))
            };
            g[i] = value;
            l.set_row(i, &row);
        }
        let change = l.lu().solve(&g).filter(|change| change.iter().all(|x| x.is_finite()));
        let message = "The Newton system is singular or not finite. Check that F is monotone.";
        Ok(u - change.ok_or(Error::new("f", message))?)
    }

    /// Takes [`step`](Self::step)s from `start` until they no longer move.
    pub fn solve(
        &self,
        start: DVector<f64>,
        penalty: f64,
        pi: impl Fn(f64) -> (f64, f64),
    ) -> Result<PenalisedSolution> {
        let mut solution = PenalisedSolution { values: start, iterations: 0, converged: false };
        while !solution.converged && solution.iterations < MOST_STEPS {
            let values = self.step(&solution.values, penalty, &pi)?;
            let converged = (&values - &solution.values).amax() <= TOLERANCE * values.amax();
            solution = PenalisedSolution { values, iterations: solution.iterations + 1, converged };
        }
        Ok(solution)
    }

    fn linearised_f(&self, u: &DVector<f64>) -> Result<(DVector<f64>, DMatrix<f64>)> {
        let (value, jacobian) = (self.f)(u);
        let size = self.size;
        require!(
            value.len() == size && jacobian.shape() == (size, size),
            "f",
            "F must return {size} values and a {size} × {size} Jacobian."
        );
        Ok((value, jacobian))
    }

    /// `Mu`, and its Jacobian with the first maximising `b` held fixed.
    fn linearised_obstacle(&self, u: &DVector<f64>) -> Result<(DVector<f64>, DMatrix<f64>)> {
        let states = self.states;
        let actions = self.costs.len();
        let size = self.size;
        require!(u.len() == size && u.iter().all(|u| u.is_finite()), "u", "u must be {size} finite numbers.");
        let mut value = DVector::zeros(size);
        let mut jacobian = DMatrix::zeros(size, size);
        for (a, costs) in self.costs.iter().enumerate() {
            for y in 0..states {
                let offer = |b: usize| self.discount * u[b * states + y] - costs[b][y];
                let b = (1..actions).fold(0, |best, b| if offer(b) > offer(best) { b } else { best });
                for (level, kernels) in self.kernels.iter().enumerate() {
                    for (x, q) in kernels[a].column(y).iter().enumerate() {
                        let row = (level * actions + a) * states + x;
                        value[row] += q * offer(b);
                        jacobian[(row, b * states + y)] = q * self.discount;
                    }
                }
            }
        }
        Ok((value, jacobian))
    }
}
