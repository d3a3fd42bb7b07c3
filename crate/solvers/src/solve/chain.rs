//! The kernel of a known model under schedules (§2.4): `Qⁿ = P_f(0) ⋯ P_f(n−1)`, with reward `Qⁿ r_f(n)`.

use super::kernel::{Kernel, Mixture};
use super::schedule::Schedule;
use crate::ENTRIES;
use crate::linalg::{Carried, Ladder, Matrix, NEGLIGIBLE, Row, add_scaled, add_sparse_powers, flush, powers};
use std::ops::Range;
use std::sync::Arc;

pub struct Chain {
    transitions: Vec<Arc<Matrix>>,
    rewards: Vec<Vec<f64>>,
    schedules: Vec<Schedule>,
    ladders: Vec<Ladder>,
}

impl Chain {
    /// The kernel of `transitions[a]` and `rewards[a]` with one choice for each schedule.
    pub fn new(transitions: Vec<Arc<Matrix>>, rewards: Vec<Vec<f64>>, schedules: Vec<Schedule>) -> Self {
        let room = ENTRIES / transitions.len();
        let ladders = transitions.iter().map(|matrix| Ladder::new(matrix.clone(), room)).collect();
        Self { transitions, rewards, schedules, ladders }
    }

    /// The kernel with one choice for each action.
    pub fn constant(transitions: Vec<Arc<Matrix>>, rewards: Vec<Vec<f64>>) -> Self {
        let schedules = (0..transitions.len()).map(Schedule::constant).collect();
        Self::new(transitions, rewards, schedules)
    }

    /// `head · P_f(steps.start) ⋯ P_f(steps.end − 1)`, where no head is the identity.
    fn product(&self, schedule: &Schedule, head: Option<Matrix>, steps: Range<usize>) -> Option<Matrix> {
        steps.map(|n| &*self.transitions[schedule.at(n)]).fold(head, |head, factor| {
            Some(head.map_or_else(|| factor.clone(), |head| head.times(factor, NEGLIGIBLE)))
        })
    }

    /// Writes `Qⁿ vector(f(n))` into the choice's part of each level of `table`, from `n = first`, 0 or 1.
    fn fill<'a>(
        &mut self,
        choice: usize,
        first: usize,
        vector: impl Fn(usize) -> &'a [f64],
        table: &mut [f64],
    ) {
        let states = self.states();
        let width = self.states() * self.choices();
        let schedule = &self.schedules[choice];
        let end = first + table.len() / width;
        let vector = |n| vector(schedule.at(n));
        if end == first {
            return;
        }
        if schedule.settled(0) {
            let ladder = &mut self.ladders[schedule.at(0)];
            let slots = &mut table[choice * states..];
            match first {
                0 => slots[..states].copy_from_slice(vector(0)),
                _ => ladder.rung(0).apply(vector(0), &mut slots[..states]),
            }
            return powers(ladder, slots, width);
        }
        let through = |carried: &mut Carried, steps: Range<usize>| {
            steps.rev().for_each(|n| carried.apply(&self.transitions[schedule.at(n)]));
        };
        let mut write = |n: usize, head: &Option<Matrix>, vector: &[f64]| {
            let Some(level) = n.checked_sub(first) else { return };
            let slot = &mut table[level * width + choice * states..][..states];
            match head {
                Some(head) => head.apply(vector, slot),
                None => slot.copy_from_slice(vector),
            }
        };

        // New factors join on the right, so within the prefix each n starts afresh from its vector.
        // Multiplying out S factors at a time keeps that from growing with the square of the length.
        let prefix = schedule.prefix.len().min(end);
        let mut head = None;
        for start in (0..prefix).step_by(states) {
            let block = start..prefix.min(start + states);
            for n in block.clone() {
                let mut carried = Carried::new(vector(n));
                through(&mut carried, start..n);
                write(n, &head, &carried.now);
            }
            if block.end < end {
                head = self.product(schedule, head, block);
            }
        }

        // After it, a whole cycle can join on the left instead.
        let period = schedule.cycle.len();
        for start in prefix..end.min(prefix + period) {
            let mut carried = Carried::new(vector(start));
            through(&mut carried, prefix..start);
            write(start, &head, &carried.now);
            for n in (start + period..end).step_by(period) {
                schedule.cycle.iter().rev().for_each(|&action| carried.apply(&self.transitions[action]));
                write(n, &head, &carried.now);
            }
        }
    }

    /// Takes each row from `Qⁿ` at the start of its range to `Qⁿ` at the end.
    fn advance(&mut self, choice: usize, rows: &mut [(&mut Row, Range<usize>)]) {
        let schedule = &self.schedules[choice];
        let changing = |steps: &Range<usize>| !steps.is_empty() && !schedule.settled(steps.start);
        while let Some(action) = rows.iter().find(|row| changing(&row.1)).map(|row| schedule.at(row.1.start))
        {
            let due = rows.iter_mut().filter(|row| changing(&row.1) && schedule.at(row.1.start) == action);
            let mut moving = due.map(|(row, steps)| {
                steps.start += 1;
                &mut **row
            });
            self.transitions[action].advance(&mut moving, NEGLIGIBLE);
        }
        let mut rest: Vec<_> = rows.iter_mut().map(|(row, steps)| (&mut **row, steps.len())).collect();
        self.ladders[schedule.cycle[0]].advance(&mut rest);
    }
}

impl Kernel for Chain {
    fn states(&self) -> usize {
        self.transitions[0].size()
    }

    fn choices(&self) -> usize {
        self.schedules.len()
    }

    fn holds(&self) -> bool {
        self.schedules.iter().all(|schedule| schedule.settled(0))
    }

    fn rewards(&mut self, table: &mut [f64]) {
        let rewards = std::mem::take(&mut self.rewards);
        (0..self.choices()).for_each(|choice| self.fill(choice, 0, |action| &rewards[action], table));
        self.rewards = rewards;
    }

    fn expect(&mut self, w: &[f64], table: &mut [f64]) {
        for (choice, w) in w.chunks(self.states()).enumerate() {
            self.fill(choice, 1, |_| w, table);
        }
    }

    fn revise(&mut self, old: &mut [f64], w: &[f64], noise: f64, table: &mut [f64]) -> bool {
        let states = self.states();
        let width = w.len();
        let mut revised = false;
        for (choice, (old, w)) in old.chunks_mut(states).zip(w.chunks(states)).enumerate() {
            let schedule = &self.schedules[choice];
            let slots = &mut table[choice * states..];
            let mut change: Vec<f64> = w.iter().zip(&*old).map(|(new, old)| new - old).collect();
            flush(&mut change, noise);
            if schedule.settled(0)
                && add_sparse_powers(&self.transitions[schedule.at(0)], &change, slots, width)
            {
                add_scaled(old, 1.0, &change);
                revised = true;
            } else {
                self.fill(choice, 1, |_| w, table);
                old.copy_from_slice(w);
            }
        }
        revised
    }

    fn mix(&mut self, choice: usize, mixtures: &[Mixture]) -> Vec<Row> {
        // Powers of one matrix commute, so the steps before the first term can wait until the terms are
        // summed. Until then the rows stay narrow.
        let held = self.schedules[choice].settled(0);
        let deferred = |mixture: &Mixture| mixture.terms.first().filter(|_| held).map_or(0, |term| term.0);
        let mut sums = vec![Row::default(); mixtures.len()];
        let mut rows: Vec<Row> = mixtures.iter().map(|mixture| Row::unit(mixture.state)).collect();
        for term in 0..mixtures.iter().map(|mixture| mixture.terms.len()).max().unwrap_or(0) {
            let moving = rows.iter_mut().zip(mixtures).filter_map(|(row, mixture)| {
                let to = mixture.terms.get(term)?.0;
                Some((
                    row,
                    term.checked_sub(1).map_or(deferred(mixture), |before| mixture.terms[before].0)..to,
                ))
            });
            self.advance(choice, &mut moving.collect::<Vec<_>>());
            for ((sum, row), Mixture { terms, .. }) in sums.iter_mut().zip(&mut rows).zip(mixtures) {
                match terms.get(term) {
                    Some(&(_, weight)) if terms.len() == 1 => {
                        *sum = std::mem::take(row);
                        sum.scale(weight);
                    }
                    Some(&(_, weight)) => sum.add_scaled(weight, row),
                    None => {}
                }
            }
        }
        let waiting = sums.iter_mut().zip(mixtures).map(|(sum, mixture)| (sum, 0..deferred(mixture)));
        self.advance(choice, &mut waiting.collect::<Vec<_>>());
        sums
    }
}
