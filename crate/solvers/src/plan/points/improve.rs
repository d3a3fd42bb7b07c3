//! The best plan from a point that takes one run, perhaps one step of another action, and then a known ending.
//!
//! The run's length is sought on a grid that coarsens with it, and then by halving, so fine steps cost little
//! more than coarse ones. That can miss a better plan, which the proof then finds.

use super::Point;
use super::pool::{Alpha, Ending, Pool};
use super::runs::{Course, Run, normalise};
use crate::linalg::{dot, larger};
use crate::plan::rule::Plan;
use crate::plan::terms::{Terms, Work};

/// What follows a run.
#[derive(Clone, Copy)]
enum Sequel {
    Look,
    Plan,
    /// One step of another action, and then a plan or a look.
    Change(usize),
}

/// The best that a run has been found to give with one sequel.
#[derive(Clone, Copy)]
struct Peak {
    value: f64,
    run: Run,
    sequel: Sequel,
    ending: Ending,
}

/// The distance to the next length on the grid, which has four to each doubling.
fn stride(steps: usize) -> usize {
    1 << (steps.max(4).ilog2() - 2)
}

/// Follows runs from one point.
struct Runner<'a> {
    terms: &'a Terms,
    pool: &'a Pool,
    point: &'a Point,
    work: &'a mut Work,
    /// The run so far, what it has earned, and the discounted belief after it.
    run: Run,
    earned: f64,
    belief: Vec<f64>,
    changed: Vec<f64>,
    spare: Vec<f64>,
}

impl Runner<'_> {
    fn start(&mut self, action: usize) {
        self.run = Run { action, steps: 0 };
        self.earned = -self.terms.switch(self.point.place.held, action);
        self.belief.clone_from(&self.point.belief);
    }

    fn go_on(&mut self, steps: usize) {
        let more = Run { steps, ..self.run };
        self.earned += self.pool.powers.forward(&mut self.belief, more, &mut self.spare, self.work);
        self.run.steps += steps;
    }

    /// The most that the run seems able to give: its worth if the state were then known.
    fn estimate_upper_bound(&self) -> f64 {
        let place = self.point.place.after(self.terms, self.run.action, self.run.steps);
        self.earned + dot(&self.belief, place.of(self.terms, &self.pool.known)) + self.pool.last_rise
    }

    /// Moves `peak` here, if the run so far does better with its sequel.
    fn try_sequel(&mut self, peak: &mut Peak) {
        let Self { terms, pool, run, .. } = *self;
        let place = self.point.place.after(terms, run.action, run.steps);
        self.work.spent += 60.0;
        let (onward, ending) = match peak.sequel {
            Sequel::Look => (pool.evaluate_look(terms, place, &self.belief), Ending::Look),
            Sequel::Plan if run.steps > 2 && run.steps < pool.powers.reach => return,
            Sequel::Plan => pool.best_plan(terms, place, &self.belief, self.work),
            Sequel::Change(_) if place.must_look(terms) => return,
            Sequel::Change(action) => {
                self.work.spent += pool.powers.product_work;
                pool.powers.step(&self.belief, action, &mut self.changed);
                let earned = pool.powers.gain(&self.belief, action)
                    - terms.switch(run.action, action) * self.belief.iter().sum::<f64>();
                let place = place.after(terms, action, 1);
                if self.earned + earned + dot(&self.changed, place.of(terms, &pool.known)) <= peak.value {
                    return;
                }
                let (onward, ending) = pool.best(terms, place, &self.changed, self.work);
                (earned + onward, ending)
            }
        };
        if self.earned + onward > peak.value {
            *peak = Peak { value: self.earned + onward, run, ending, ..*peak };
        }
    }

    /// The peaks of the runs of `action`, as far as they might beat `rival`.
    fn find_peaks(&mut self, action: usize, mut rival: f64) -> Vec<Peak> {
        let left = self.point.place.left;
        let longest = if left > 0 { left } else { self.pool.powers.reach };
        self.start(action);
        self.go_on(1);
        if self.estimate_upper_bound() <= rival {
            return Vec::new();
        }
        let changes = (0..self.terms.actions()).filter(|&other| other != action).map(Sequel::Change);
        let mut peaks: Vec<_> = ([Sequel::Plan, Sequel::Look].into_iter().chain(changes))
            .map(|sequel| Peak { value: f64::NEG_INFINITY, run: self.run, sequel, ending: Ending::Look })
            .collect();
        loop {
            for peak in &mut peaks {
                self.try_sequel(peak);
                rival = rival.max(peak.value);
            }
            if self.run.steps == longest || self.estimate_upper_bound() <= rival {
                break;
            }
            self.go_on(stride(self.run.steps).min(longest - self.run.steps));
        }
        for peak in &mut peaks {
            for level in (0..stride(peak.run.steps).ilog2()).rev() {
                let middle = peak.run.steps;
                self.start(action);
                self.go_on(middle - (1 << level));
                self.try_sequel(peak);
                if middle + (1 << level) <= longest {
                    self.go_on(2 << level);
                    self.try_sequel(peak);
                }
            }
        }
        peaks
    }
}

/// Adds the best plan from `point` to the pool, if it beats `rival` by more than a trifle.
fn extend(
    terms: &Terms,
    pool: &mut Pool,
    point: &Point,
    rival: f64,
    work: &mut Work,
) -> Option<(f64, Ending)> {
    let buffer = || point.belief.clone();
    let run = Run { action: 0, steps: 0 };
    let mut runner = Runner {
        terms,
        pool,
        point,
        work,
        run,
        earned: 0.0,
        belief: buffer(),
        changed: buffer(),
        spare: buffer(),
    };
    let mut peaks: Vec<Peak> = Vec::new();
    for action in 0..terms.actions() {
        let most = peaks.iter().map(|peak| peak.value).fold(rival, larger);
        peaks.extend(runner.find_peaks(action, most));
    }
    // Among peaks that all but tie, the shortest run and then the first sequel make the plainest plan.
    let net = |peak: &Peak| peak.value - pool.least_gain * terms.leak(peak.run.steps);
    let best = peaks.into_iter().reduce(|best, peak| if net(&peak) > net(&best) { peak } else { best })?;
    let is_better = net(&best) > rival;
    work.spent += 2000.0;
    let Peak { run, sequel, ending, .. } = best;
    let change = if let Sequel::Change(action) = sequel { Some(Run { action, steps: 1 }) } else { None };
    let place = point.place.after(terms, run.action, run.steps + change.iter().len());
    let onward = pool.keep(place, ending);
    is_better.then_some(())?;
    let mut course = onward.cloned().unwrap_or_default();
    change.into_iter().chain([run]).for_each(|run| course.prepend(run));
    pool.offer(terms, point, course, rival, work)
}

/// The first runs of `alpha` that seem to gain the most by being repeated for ever, judged by repeating them once.
fn find_likeliest_cycle(
    terms: &Terms,
    pool: &Pool,
    point: &Point,
    alpha: &Alpha,
    work: &mut Work,
) -> Option<Course> {
    let value = dot(&point.belief, &alpha.values);
    let mut belief = point.belief.clone();
    let mut spare = belief.clone();
    let mut held = alpha.first;
    let mut earned = 0.0;
    let mut mass = 1.0;
    let mut best = None;
    let mut most = pool.least_gain;
    for (index, run) in alpha.course.runs().enumerate() {
        earned +=
            pool.powers.forward(&mut belief, run, &mut spare, work) - mass * terms.switch(held, run.action);
        mass = belief.iter().sum();
        held = run.action;
        let again = earned + dot(&belief, &alpha.values) - mass * terms.switch(held, alpha.first);
        let gain = (again - value) / (1.0 - mass);
        if gain > most && index > 0 {
            most = gain;
            best = Some(index);
        }
    }
    Some(Course { once: Vec::new(), cycle: alpha.course.runs().take(best? + 1).collect() })
}

/// Improves the plan from a point between looks, and returns its value.
pub fn improve_point(terms: &Terms, pool: &mut Pool, point: &Point, work: &mut Work) -> f64 {
    let mut best = pool.best(terms, point.place, &point.belief, work);
    best = extend(terms, pool, point, best.0, work).unwrap_or(best);
    let alpha = pool.alpha(point.place, best.1).filter(|_| terms.interval.is_none());
    if let Some(cycle) = alpha.and_then(|alpha| find_likeliest_cycle(terms, pool, point, alpha, work)) {
        best = pool.offer(terms, point, cycle, best.0, work).unwrap_or(best);
    }
    pool.keep(point.place, best.1);
    best.0
}

/// The points along the best plan from any root that changes its action the most often.
pub fn trace(terms: &Terms, pool: &Pool, work: &mut Work) -> Vec<Point> {
    let plans = (0..pool.w.len()).filter_map(|root| {
        let point = Point::root(terms, root);
        let ending = pool.best_plan(terms, point.place, &point.belief, work).1;
        Some((&pool.alpha(point.place, ending)?.course, point))
    });
    let mut points = Vec::new();
    if let Some((course, mut point)) = plans.max_by_key(|(course, _)| course.runs().count()) {
        let mut spare = point.belief.clone();
        let mut long = false;
        for Run { action, steps } in course.runs() {
            for (steps, keep) in [(1, long), (steps - 1, false)] {
                pool.powers.forward(&mut point.belief, Run { action, steps }, &mut spare, work);
                point.place = point.place.after(terms, action, steps);
                if normalise(&mut point.belief) > 0.0 && keep && !point.place.must_look(terms) {
                    points.push(point.clone());
                }
            }
            long = steps > 1;
        }
    }
    points
}

/// A plan that beats the root's own, if one is found.
pub fn improve_root(terms: &Terms, pool: &mut Pool, root: usize, work: &mut Work) -> Option<Plan> {
    let point = Point::root(terms, root);
    let own = pool.w[root] + pool.least_gain * terms.leak(1);
    let known = pool.best_plan(terms, point.place, &point.belief, work);
    let (value, ending) = extend(terms, pool, &point, known.0.max(pool.w[root]), work).unwrap_or(known);
    pool.keep(point.place, ending).filter(|_| value > own).map(Course::to_plan)
}
