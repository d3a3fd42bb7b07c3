//! Lays out a long table, by giving each role to the column with the best claim to it.

use super::axes::Axes;
use super::key::ANY;
use super::layout::{Column, Table};
use super::long::{SAMPLE, refuse_log, refuse_time_dependence};
use super::unknown::are_chances;
use super::words::{AGES, TIMES, has_money, is_log, read_heading, says};
use crate::error::Result;
use crate::read::message::Quote;
use crate::read::role::ColumnRole::{
    self, Action, Ends, From, Ignored, Jump, MeanTime, Probability, Rate, To,
};
use crate::read::role::TableLayout;
use crate::read::sheet::Row;
use crate::read::units::{Claim, Unit};
use std::collections::HashMap;

impl Table<'_> {
    /// The role that a column has a claim to, and the strength of that claim.
    fn claim(&self, column: &Column) -> Option<(ColumnRole, u8)> {
        match column.role.map(|role| (role, true)).or_else(|| read_heading(column.heading))? {
            (role, _) if column.chosen => Some((role, 3)),
            (Ends, _) => self.is_flags(column).then_some((Ends, 1)),
            (MeanTime, _) => Some((MeanTime, 0)),
            (role, usual) => (role.is_key() || role.is_move() && (usual && role != Jump || column.numeric))
                .then_some((role, 1 + u8::from(usual))),
        }
    }

    /// Gives each role that only one column can have to the one with the best claim.
    fn claim_columns(&mut self) -> Result<()> {
        let inferred = self.report.chose("long", &self.subject).then(|| self.infer_long()).flatten();
        let (frame, roles) = inferred.map_or_else(|| self.frame_rows().map(|frame| (frame, vec![])), Ok)?;
        self.set_frame(Some(TableLayout::Long), frame);
        for column in self.columns.iter_mut().filter(|column| !column.chosen) {
            column.role = roles.iter().find(|own| own.0 == column.index).map(|own| own.1);
            column.chosen = column.role.is_some();
        }
        let mut claims =
            Vec::from_iter(self.columns.iter().filter_map(|column| Some((column, self.claim(column)?))));
        // Where no row has both, a probability beside a rate is that of a move made at once.
        let moves =
            Vec::from_iter(claims.iter().copied().filter(|(_, (role, _))| role.is_move() && *role != Jump));
        if let [(one, (first, _)), (other, (second, _))] = moves[..]
            && first != second
            && one.numeric
            && other.numeric
            && self.frame.body.iter().all(|row| row.cell(one.index).and(row.cell(other.index)).is_none())
        {
            claims.iter_mut().filter(|claim| claim.1.0 == Probability).for_each(|claim| claim.1.0 = Jump);
        }
        let mut roles = HashMap::new();
        for group in [&[Action][..], &[From], &[To], &[Probability, Rate, MeanTime], &[Jump], &[Ends]] {
            let rivals = claims.iter().filter(|(_, (role, _))| group.contains(role));
            let best = rivals.clone().map(|(_, (_, strength))| *strength).max();
            let (columns, own): (Vec<&Column>, Vec<_>) =
                rivals.filter(|claim| Some(claim.1.1) == best).copied().unzip();
            // Times or rates may be spread over several columns, such as `MTBF (years)` and `MTTR (hours)`.
            let is_alone =
                |row: &Row| columns.iter().filter(|column| row.cell(column.index).is_some()).count() < 2;
            let timed = own.iter().all(|(role, _)| matches!(role, Rate | MeanTime));
            if columns.len() > 1 && timed && self.frame.body.iter().all(is_alone) {
                roles.extend(columns.iter().zip(&own).map(|(column, (role, _))| (column.index, *role)));
            } else if columns.len() > 1
                && group.contains(&Probability)
                && !roles.values().any(|&role| role == To)
            {
                return Err(self.refuse_layout("No column names the state moved to."));
            } else if columns.len() > 1 && group != [Ends] {
                let offer =
                    |at: usize| if columns[at].chosen { Ignored } else { own[at].0 }.fix(columns[at].name());
                return Err(self.ask_which((0..columns.len().min(4)).map(offer).collect(), &columns));
            } else if let Some(first) = columns.first().filter(|first| {
                first.chosen || own[0].0 != Jump || !roles.values().any(|&role| role == Probability)
            }) {
                roles.insert(first.index, own[0].0);
            }
        }
        self.columns
            .iter_mut()
            .for_each(|column| column.role = roles.get(&column.index).copied().or(column.role));
        if let Some(column) = self.column(Ends).filter(|column| !column.chosen) {
            let fixes = [Ignored.fix(column.name())];
            note!(
                self.top(),
                Meaning,
                fixes,
                "The column {} was read as whether the process ends.",
                column.heading
            );
        }
        Ok(())
    }

    /// Asks about a column that is headed as rates, but holds probabilities.
    fn check_rates(&self, from: &Column, to: &Column) -> Result<()> {
        let Some(rate) = self.column(Rate).filter(|rate| !rate.chosen) else { return Ok(()) };
        let body = &self.frame.body;
        let stays = |row: &Row| {
            row.text(from.index) == row.text(to.index)
                && row.cell(rate.index).is_some_and(|cell| cell.value > 0.0)
        };
        let keys = [self.column(Action).map(|action| action.index), Some(from.index)];
        if body.iter().any(stays) && are_chances(body, rate.index, keys) {
            let why = "its numbers add up to 1 for each state, and some are for staying there";
            refuse!(
                self.top(),
                Meaning,
                [Probability.fix(rate.name())],
                "{} seems to hold probabilities, as {why}.",
                rate.heading
            );
        }
        Ok(())
    }

    /// Asks for a column that a table of moves lacks.
    fn check_moves(&self) -> Result<()> {
        let numeric = self
            .columns
            .iter()
            .filter(|column| column.is_unused() && column.numeric)
            .map(|column| column.heading);
        let numeric = Vec::from_iter(numeric.filter(|text| !has_money(text)));
        let aged =
            Vec::from_iter(numeric.iter().filter(|text| says(text, AGES) && text.contains(char::is_numeric)));
        let count_chances = |from: &Column| {
            let unused = self.columns.iter().take(SAMPLE).filter(|column| column.is_unused());
            unused
                .filter(|column| are_chances(&self.frame.body, column.index, [None, Some(from.index)]))
                .count()
        };
        let fixes = match [From, To].map(|role| self.column(role)) {
            [None, _] => self.offer(From, None),
            [_, None] => self.offer(To, None),
            [Some(from), Some(to)] if self.having(ColumnRole::is_move).next().is_some() => {
                return self.check_rates(from, to);
            }
            _ if numeric.is_empty() && is_log(self.columns.iter().map(|column| column.heading)) => {
                return Err(refuse_log(&self.top()));
            }
            _ if aged.len() > 1 => return Err(refuse_time_dependence(&self.top(), aged[0])),
            // Where several columns would each do as the chances, it is not known what tells them apart.
            [Some(from), _] if self.column(Action).is_none() && count_chances(from) > 1 => vec![],
            [Some(from), Some(to)] => {
                // Nothing takes a mean time to stay where it is.
                let stays = self.frame.body.iter().any(|row| row.text(from.index) == row.text(to.index));
                let per = numeric.iter().all(|text| Unit::parse(text).claim == Claim::Stated);
                let timed = numeric.iter().all(|text| says(text, TIMES));
                let roles = &[Probability, Rate, MeanTime][if stays || per {
                    0..2
                } else if timed {
                    2..3
                } else {
                    0..3
                }];
                let fixes = roles.iter().flat_map(|&role| self.offer(role, Some(true)));
                fixes.filter(|fix| !has_money(&fix.id)).collect()
            }
        };
        let needs = "action, from and to, and either probability or rate, or a mean time";
        if fixes.is_empty() {
            return Err(self.refuse_layout(&format!("It is no long table, which needs the columns {needs}.")));
        }
        refuse!(self.top(), Meaning, fixes, "A long table needs the columns {needs}.")
    }

    /// Lays out a table of moves, and returns the states and actions that it names.
    pub fn lay_moves(&mut self) -> Result<Axes> {
        self.claim_columns()?;
        self.check_moves()?;
        self.drop_total_state();
        self.settle_roles(&[], None, false)?;
        let axes = self.axes()?;
        self.locate(&axes, 0)?;
        self.check_names(&axes.actions, &axes.states).map(|()| axes)
    }

    pub fn lay_list(&mut self, axes: &Axes) -> Result<()> {
        let title = self.title(&axes.actions);
        self.claim_columns()?;
        self.settle_roles(&[], Some(&title), axes.lone.is_some())?;
        self.locate(axes, title.action.unwrap_or(ANY))?;
        self.settle_entries()
    }
}
