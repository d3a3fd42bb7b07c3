//! Changes a raw model's numbers: as the caller chose, or where only one thing can be meant.
//!
//! [`RawModel::orient`] comes before the rewards are averaged, [`RawModel::mend`] after, and [`RawModel::repair`] once no
//! fault is left.

use super::fault::has_counts;
use super::fit::{BELOW_ZERO, Fit, NOISE, about, column, exits, in_percent, sum};
use super::names::{Names, quoted, sample};
use super::raw::{RawModel, Slot};
use super::report::Report;
use crate::error::{Result, shown};
use crate::linalg::norm;
use crate::model::tables::Rule;
use crate::remark::Kind;

/// How many times the largest reward an action costs where it is ruled out, at the least.
const PROHIBITIVE: f64 = 1000.0;

macro_rules! changed {
    ($report:expr, $($message:tt)+) => { $report.remark(Kind::Repaired, format!($($message)+)) };
}

/// Makes the diagonal entry of row `x` minus the sum of the other rates.
pub fn reset_diagonal(row: &mut [f64], x: usize) {
    row[x] = 0.0;
    row[x] = 0.0 - sum(row);
}

fn balance(rule: Rule, row: &mut [f64], x: usize) {
    let total = sum(row);
    match rule {
        Rule::Probabilities => row.iter_mut().for_each(|p| *p /= total),
        Rule::Rates => reset_diagonal(row, x),
    }
}

impl RawModel {
    /// Applies the fixes that change what an entry means.
    pub fn orient(&mut self, report: &mut Report) {
        for (a, matrix) in self.matrices.iter_mut().enumerate() {
            if report.chose("transpose", &self.shape.actions[a]) {
                *matrix = (0..matrix.len()).map(|y| column(matrix, y)).collect();
                let origin = &mut self.origins[a];
                origin.transposed = true;
                origin.padding.clear();
                origin.absent.clear();
                let turned = |(slot, value)| match slot {
                    Slot::Move(b, x, y) if b == a => (Slot::Move(a, y, x), value),
                    _ => (slot, value),
                };
                let written = std::mem::take(&mut self.written);
                self.written.extend(written.into_iter().map(turned));
                changed!(report, "The matrix of {} was transposed.", quoted(&self.shape.actions[a]));
            }
        }
        if self.step.is_none() && report.chose("rates", "") {
            self.step = Some(1.0);
            for matrix in &mut self.matrices {
                matrix.iter_mut().enumerate().for_each(|(x, row)| reset_diagonal(row, x));
            }
            changed!(report, "Each diagonal rate is minus the sum of the others in its row.");
        }
    }

    /// Takes what a spreadsheet's `1 - 0.8 - 0.2` leaves below zero for zero.
    fn clear_noise(&mut self, a: usize, report: &mut Report) {
        let mut cleared = false;
        for row in &mut self.matrices[a] {
            let noise = -BELOW_ZERO * norm(row);
            for entry in row.iter_mut().filter(|entry| noise < **entry && **entry < 0.0) {
                *entry = 0.0;
                cleared = true;
            }
        }
        if cleared {
            let name = quoted(&self.shape.actions[a]);
            changed!(report, "For action {name}, what rounding left just below 0 was read as 0.");
        }
    }

    /// Turns counts or percentages into probabilities.
    fn scale(&mut self, a: usize, report: &mut Report) {
        let matrix = &mut self.matrices[a];
        let name = quoted(&self.shape.actions[a]);
        if has_counts(matrix) && report.chose("counts", &self.shape.actions[a]) {
            matrix
                .iter_mut()
                .filter(|row| sum(row) > 0.0)
                .for_each(|row| balance(Rule::Probabilities, row, 0));
            changed!(report, "For action {name}, each count was divided by the sum of its row.");
        } else if in_percent(matrix) || (0..matrix.len()).all(|y| about(sum(&column(matrix, y)), 100.0)) {
            matrix.iter_mut().flatten().for_each(|p| *p /= 100.0);
            self.origins[a].padding.iter_mut().for_each(|decimals| *decimals += 2);
            changed!(report, "For action {name}, the sums are 100, so the entries were read as percent.");
        }
    }

    /// Applies the fixes for rows with the wrong sum.
    fn complete(&mut self, a: usize, report: &mut Report) {
        let rule = self.rule();
        let action = self.shape.actions[a].clone();
        let name = quoted(&action);
        let verb = format!("rest:{action}");
        let size = self.shape.states.len();
        let mut targets: Vec<_> =
            (0..size).filter(|&y| report.chose(&verb, &self.shape.states[y])).map(Some).collect();
        if report.chose("stay", &action) {
            targets.push(None);
        }
        for target in targets {
            let mut filled = Vec::new();
            for x in 0..size {
                let y = target.unwrap_or(x);
                let rest = rule.total() - sum(&self.matrices[a][x]);
                if rest > 0.0 && self.matrices[a][x][y] == 0.0 && self.misfits(a, x) {
                    // To twelve digits, so that 1 − 0.995 is 0.005.
                    self.matrices[a][x][y] = shown(rest).parse().unwrap_or(rest);
                    filled.push(self.shape.states[x].clone());
                }
            }
            let place = target.map_or("the diagonal".into(), |y| quoted(&self.shape.states[y]));
            changed!(report, "For action {name}, what these rows lack went to {place}: {}.", sample(&filled));
        }
        if report.chose("rescale", &action) {
            for (x, row) in self.matrices[a].iter_mut().enumerate() {
                if exits(row, x) > 0.0
                    && sum(row).is_finite()
                    && rule.gap(row) > NOISE
                    && rule.wrong_entry(row, x).is_none()
                {
                    balance(rule, row, x);
                }
            }
            changed!(report, "For action {name}, each row was made to sum to {}.", rule.total());
        }
    }

    /// Gives action `a` a row for state `x`.
    fn supply(&mut self, a: usize, x: usize, row: Vec<f64>, reward: f64) {
        self.matrices[a][x] = row;
        self.rewards[x][a] = reward;
        if let Some(absent) = self.origins[a].absent.get_mut(x) {
            *absent = false;
        }
    }

    fn absorbing_row(&self, x: usize) -> Vec<f64> {
        (0..self.shape.states.len()).map(|y| if y == x { self.rule().total() } else { 0.0 }).collect()
    }

    /// Applies the fixes for missing rows.
    fn fill(&mut self, report: &mut Report) {
        let size = self.shape.states.len();
        let count = self.matrices.len();
        let mut absorbing = Names::default();
        for (x, a) in (0..size).flat_map(|x| (0..count).map(move |a| (x, a))) {
            if self.lacks(a, x)
                && report.chose("absorbing", &self.shape.states[x])
                && (0..count).all(|b| self.stays(b, x))
            {
                // With no reward of its own it earns what the others do, or it would be a way to stay for nothing.
                let like = self.stand_in(x).filter(|_| self.reward_origins[a].lines.get(x) == Some(&0));
                self.supply(a, x, self.absorbing_row(x), self.rewards[x][like.unwrap_or(a)]);
                absorbing.add(&self.shape.states[x]);
            }
        }
        if absorbing.len() > 0 {
            changed!(report, "These states were made absorbing: {}.", absorbing.sample());
        }
        let largest =
            self.rewards.iter().flatten().filter(|r| r.is_finite()).fold(1.0, |most, r| r.abs().max(most));
        let price = (0..300).map(|power| 10f64.powi(power)).find(|&price| price >= PROHIBITIVE * largest);
        let price = price.unwrap_or(f64::INFINITY);
        let stand_ins: Vec<_> = (0..size).map(|x| self.stand_in(x)).collect();
        for a in 0..count {
            let mut states = Vec::new();
            for (x, like) in stand_ins.iter().enumerate() {
                if let Some(like) =
                    like.filter(|_| self.lacks(a, x) && report.chose("forbid", &self.shape.actions[a]))
                {
                    self.supply(a, x, self.matrices[like][x].clone(), self.rewards[x][like] - price);
                    states.push(self.shape.states[x].clone());
                }
            }
            if !states.is_empty() {
                let name = quoted(&self.shape.actions[a]);
                let states = sample(&states);
                let price = shown(price);
                changed!(
                    report,
                    "In {states}, {name} acts like the first action with a row there, and costs {price} more."
                );
            }
        }
    }

    /// Sends the transitions that end the process to a new absorbing state, unless they lead to such states already.
    fn end(&mut self, report: &mut Report) -> Result<()> {
        let size = self.shape.states.len();
        let count = self.matrices.len();
        let endings = std::mem::take(&mut self.endings);
        let idle = |y| (0..count).all(|a| !self.lacks(a, y) && self.stays(a, y) && self.rewards[y][a] == 0.0);
        let mut ended = vec![false; size];
        endings.iter().for_each(|&([.., y], _)| ended[y] = true);
        if (0..size).all(|y| !ended[y] || idle(y)) {
            return Ok(());
        }
        self.origins[0].file.check_shape(0, size + 1, count)?;
        let mut name = String::from("end");
        while self.shape.states.contains(&name) {
            name.push('′');
        }
        changed!(
            report,
            "Transitions that end the process lead to an added state, {}, which earns 0.",
            quoted(&name)
        );
        self.shape.states.push(name);
        self.rewards.push(vec![0.0; count]);
        let last = self.absorbing_row(size);
        for matrix in &mut self.matrices {
            matrix.iter_mut().for_each(|row| row.extend([0.0]));
            matrix.push(last.clone());
        }
        let moved: Vec<f64> =
            endings.iter().map(|&([a, x, y], share)| share * self.matrices[a][x][y]).collect();
        for (&([a, x, y], _), moved) in endings.iter().zip(moved) {
            let row = &mut self.matrices[a][x];
            row[size] += moved;
            row[y] = if row[y] - moved > NOISE * moved { row[y] - moved } else { 0.0 };
        }
        // A state that is entered only as the process ends needs no row.
        for y in (0..size).filter(|&y| ended[y]) {
            if self.stand_in(y).is_none() && self.matrices.iter().flatten().all(|row| row[y] == 0.0) {
                (0..count).for_each(|a| self.supply(a, y, last.clone(), 0.0));
            }
        }
        Ok(())
    }

    /// Applies the other fixes, reads percentages, and ends what is flagged as ending.
    pub fn mend(&mut self, report: &mut Report) -> Result<()> {
        for a in 0..self.matrices.len() {
            self.clear_noise(a, report);
            if self.rule() == Rule::Probabilities {
                self.scale(a, report);
            }
            self.complete(a, report);
        }
        self.end(report)?;
        self.fill(report);
        Ok(())
    }

    /// Gives each row that is slightly off its proper sum.
    pub fn repair(&mut self, report: &mut Report) {
        let rule = self.rule();
        for a in 0..self.matrices.len() {
            let mut count = 0;
            let mut worst = (0.0, 0, 0.0);
            for x in 0..self.shape.states.len() {
                if self.fit(a, x) == Fit::Near {
                    let row = &mut self.matrices[a][x];
                    if rule.gap(row) > worst.0 {
                        worst = (rule.gap(row), x, sum(row));
                    }
                    balance(rule, row, x);
                    count += 1;
                }
            }
            if count > 0 {
                let mend = match rule {
                    Rule::Probabilities => "rescaled to sum to 1",
                    Rule::Rates => "made to sum to 0 by resetting the diagonal",
                };
                let (rows, which) =
                    if count == 1 { ("row was", "Row") } else { ("rows were", "Furthest off, row") };
                let name = quoted(&self.shape.actions[a]);
                let state = quoted(&self.shape.states[worst.1]);
                changed!(
                    report,
                    "For action {name}, {count} {rows} {mend}. {which} {state} summed to {}.",
                    shown(worst.2)
                );
            }
        }
    }
}
