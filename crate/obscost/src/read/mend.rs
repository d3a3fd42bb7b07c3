//! Changes a raw model's numbers: as the caller chose, or where only one thing can be meant.
//!
//! [`RawModel::orient`] comes before the rewards are averaged, [`RawModel::mend`] after, and [`RawModel::repair`] once no
//! fault is left.

use super::fault::has_counts;
use super::fit::{BELOW_ZERO, Fit, NOISE, column, is_about, is_in_percent, sum, sum_exits};
use super::message::Quote;
use super::names::Names;
use super::raw::{Origin, RawModel, Slot};
use crate::error::{Result, shown};
use crate::linalg::norm;
use crate::model::tables::{Rule, Shape};
use std::collections::HashSet;
use std::mem::take;

/// How many times the largest reward an action costs where it is ruled out, at the least.
const PROHIBITIVE: f64 = 1000.0;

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
    pub fn orient(&mut self) {
        for (a, action) in self.shape.actions.iter().enumerate() {
            if !self.report.chose("transpose", action) && !self.origins[a].by_columns {
                continue;
            }
            self.matrices[a] = (0..self.size()).map(|y| column(&self.matrices[a], y)).collect();
            let Origin { file, lines, timed, .. } = take(&mut self.origins[a]);
            self.origins[a] = Origin { file, lines, timed, transposed: true, ..Origin::default() };
            for (slot, value) in take(&mut self.written) {
                let turned = if let Slot::Move(b, x, y) = slot
                    && b == a
                {
                    Slot::Move(a, y, x)
                } else {
                    slot
                };
                self.written.insert(turned, value);
            }
            note!(self.report, Repaired, "The matrix of {} was transposed.", action);
        }
        if self.step.is_none() && self.report.chose("rates", "") {
            self.step = Some(1.0);
            self.rows().for_each(|(a, x)| reset_diagonal(&mut self.matrices[a][x], x));
            note!(self.report, Repaired, "Each diagonal rate is minus the sum of the others in its row.");
        }
    }

    fn note_repair(&self, a: usize, change: std::fmt::Arguments) {
        note!(self.report, Repaired, "For action {}, {change}.", self.shape.actions[a]);
    }

    /// Takes what a spreadsheet's `1 - 0.8 - 0.2` leaves below zero for zero, and turns counts or percentages into
    /// probabilities.
    fn normalise(&mut self, a: usize) {
        let mut cleared = false;
        for row in &mut self.matrices[a] {
            let noise = -BELOW_ZERO * norm(row);
            for entry in row.iter_mut().filter(|entry| noise < **entry && **entry < 0.0) {
                *entry = 0.0;
                cleared = true;
            }
        }
        if cleared {
            self.note_repair(a, say!("what rounding left just below 0 was read as 0"));
        }
        let matrix = &mut self.matrices[a];
        if self.step.is_some() {
            return;
        }
        if has_counts(matrix) && self.report.chose("counts", &self.shape.actions[a]) {
            matrix
                .iter_mut()
                .filter(|row| sum(row) > 0.0)
                .for_each(|row| balance(Rule::Probabilities, row, 0));
            self.note_repair(a, say!("each count was divided by the sum of its row"));
        } else if is_in_percent(matrix) || (0..matrix.len()).all(|y| is_about(sum(&column(matrix, y)), 100.0))
        {
            matrix.iter_mut().flatten().for_each(|p| *p /= 100.0);
            self.origins[a].padding.iter_mut().for_each(|decimals| *decimals += 2);
            self.note_repair(a, say!("the sums are 100, so the entries were read as percent"));
        }
    }

    /// Applies the fixes for rows with the wrong sum.
    fn complete_rows(&mut self, a: usize) {
        let rule = self.rule();
        let Shape { states, actions } = &self.shape;
        let verb = format!("rest:{}", actions[a]);
        let targets = (0..states.len()).filter(|&y| self.report.chose(&verb, &states[y])).map(Some);
        for target in targets.chain(self.report.chose("stay", &actions[a]).then_some(None)) {
            let mut filled = Vec::new();
            for (x, state) in states.iter().enumerate() {
                let y = target.unwrap_or(x);
                let rest = rule.total() - sum(&self.matrices[a][x]);
                if rest > 0.0 && self.matrices[a][x][y] == 0.0 && self.has_wrong_sum(a, x) {
                    // To twelve digits, so that 1 − 0.995 is 0.005.
                    self.matrices[a][x][y] = shown(rest).parse().unwrap_or(rest);
                    filled.push(state.clone());
                }
            }
            let place = target.map_or("the diagonal".into(), |y| states[y].quote().to_string());
            self.note_repair(a, say!("what these rows lack went to {place}: {}", filled));
        }
        if self.report.chose("rescale", &actions[a]) {
            for (x, row) in self.matrices[a].iter_mut().enumerate() {
                let off = rule.gap(row) > NOISE && sum(row).is_finite();
                if off && sum_exits(row, x) > 0.0 && rule.wrong_entry(row, x).is_none() {
                    balance(rule, row, x);
                }
            }
            self.note_repair(a, say!("each row was made to sum to {}", rule.total()));
        }
    }

    /// Gives action `a` a row for state `x`.
    fn set_row(&mut self, a: usize, x: usize, row: Vec<f64>, reward: f64) {
        self.matrices[a][x] = row;
        self.rewards[x][a] = reward;
        self.origins[a].absent.remove(&x);
    }

    fn absorbing_row(&self, x: usize) -> Vec<f64> {
        (0..self.size()).map(|y| if y == x { self.rule().total() } else { 0.0 }).collect()
    }

    /// Applies the fixes for missing rows.
    fn fill_missing_rows(&mut self) {
        let count = self.matrices.len();
        let mut absorbing = Names::default();
        for (a, x) in self.rows() {
            let chosen = || self.report.chose("absorbing", &self.shape.states[x]);
            if self.lacks_row(a, x) && chosen() && (0..count).all(|b| self.is_absorbing(b, x)) {
                // With no reward of its own it earns what the others do, or it would be a way to stay for nothing.
                let like =
                    self.first_action_with_row(x).filter(|_| self.reward_origins[a].lines.get(x) == Some(&0));
                self.set_row(a, x, self.absorbing_row(x), self.rewards[x][like.unwrap_or(a)]);
                absorbing.add(&self.shape.states[x]);
            }
        }
        if !absorbing.is_empty() {
            note!(self.report, Repaired, "These states were made absorbing: {}.", absorbing);
        }
        let largest =
            self.rewards.iter().flatten().filter(|r| r.is_finite()).fold(1.0, |most, r| r.abs().max(most));
        let price = 10f64.powi((PROHIBITIVE * largest).log10().ceil() as i32);
        let stand_ins: Vec<_> = (0..self.size()).map(|x| self.first_action_with_row(x)).collect();
        for a in 0..count {
            let mut states = Vec::new();
            for (x, like) in stand_ins.iter().enumerate().filter_map(|(x, like)| Some((x, (*like)?))) {
                if self.lacks_row(a, x) && self.report.chose("forbid", &self.shape.actions[a]) {
                    self.set_row(a, x, self.matrices[like][x].clone(), self.rewards[x][like] - price);
                    states.push(self.shape.states[x].clone());
                }
            }
            if !states.is_empty() {
                let like = "acts like the first action with a row there";
                note!(
                    self.report,
                    Repaired,
                    "In {}, {} {like}, and costs {} more.",
                    states,
                    self.shape.actions[a],
                    price
                );
            }
        }
    }

    /// Sends the transitions that end the process to a new absorbing state, unless they lead to such states already.
    fn add_terminal_state(&mut self) -> Result<()> {
        let size = self.size();
        let count = self.matrices.len();
        let endings = take(&mut self.endings);
        let ended: HashSet<usize> = endings.iter().map(|&([.., y], _)| y).collect();
        let is_idle = |a, y| !self.lacks_row(a, y) && self.is_absorbing(a, y) && self.rewards[y][a] == 0.0;
        if self.rows().all(|(a, y)| !ended.contains(&y) || is_idle(a, y)) {
            return Ok(());
        }
        self.origins[0].file.check_shape(size + 1, count)?;
        let mut name = String::from("end");
        while self.shape.states.contains(&name) {
            name.push('′');
        }
        note!(
            self.report,
            Repaired,
            "Transitions that end the process lead to an added state, {}, which earns 0.",
            name
        );
        self.shape.states.push(name);
        self.rewards.push(vec![0.0; count]);
        let last = self.absorbing_row(size);
        for matrix in &mut self.matrices {
            matrix.iter_mut().for_each(|row| row.push(0.0));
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
        for y in ended {
            if self.first_action_with_row(y).is_none()
                && self.matrices.iter().flatten().all(|row| row[y] == 0.0)
            {
                (0..count).for_each(|a| self.set_row(a, y, last.clone(), 0.0));
            }
        }
        Ok(())
    }

    /// Applies the other fixes, reads percentages, and ends what is flagged as ending.
    pub fn mend(&mut self) -> Result<()> {
        for a in 0..self.matrices.len() {
            self.normalise(a);
            self.complete_rows(a);
        }
        self.add_terminal_state().map(|()| self.fill_missing_rows())
    }

    /// Gives each row that is slightly off its proper sum.
    pub fn repair(&mut self) {
        let rule = self.rule();
        let mend = if rule == Rule::Rates {
            "made to sum to 0 by resetting the diagonal"
        } else {
            "rescaled to sum to 1"
        };
        for a in 0..self.matrices.len() {
            let near: Vec<usize> = (0..self.size()).filter(|&x| self.fit(a, x) == Fit::Near).collect();
            let gap = |x: &&usize| rule.gap(&self.matrices[a][**x]).to_bits();
            let Some(&worst) = near.iter().rev().max_by_key(gap) else { continue };
            let (rows, which) =
                if near.len() == 1 { ("row was", "Row") } else { ("rows were", "Furthest off, row") };
            let total = sum(&self.matrices[a][worst]);
            self.note_repair(
                a,
                say!(
                    "{} {rows} {mend}. {which} {} summed to {}",
                    near.len(),
                    self.shape.states[worst],
                    total
                ),
            );
            near.into_iter().for_each(|x| balance(rule, &mut self.matrices[a][x], x));
        }
    }
}
