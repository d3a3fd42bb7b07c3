//! Gives roles to the columns that are known by their headings alone: the amounts, and what is left over.

use super::layout::{ACTION, Column, Layout, key};
use super::words::{ASIDES, TOTALS, Title, VERSIONS, flag, heading, is_total, role_of, says};
use crate::error::Error;
use crate::read::file::error;
use crate::read::names::{quoted, sample};
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, *};
use crate::remark::Fix;

/// The fixes that would read something as either kind of amount, or leave it out.
pub fn as_amounts(subject: &str) -> Vec<Fix> {
    [Reward, Cost, Ignored].map(|role| role.fix(subject)).into()
}

impl<'a> Layout<'a> {
    pub fn ask(&mut self, fixes: Vec<Fix>, message: &str) {
        let question = error!(self.table, self.line(), Meaning, fixes, "{message}");
        self.question.get_or_insert(question);
    }

    pub fn is_flags(&self, column: &Column) -> bool {
        self.cells(column).all(|cell| flag(cell.text).is_some())
    }

    /// The columns of numbers that are ignored only because no heading says what they are.
    pub fn spare(&self) -> impl Iterator<Item = &Column<'a>> + Clone {
        self.having(|role| role == Ignored).filter(|column| {
            let named =
                !column.heading.is_empty() && !says(column.heading, ASIDES) && !is_total(column.heading);
            !column.chosen
                && named
                && role_of(column.heading).is_none_or(|role| role == Reward)
                && self.is_numeric(column)
        })
    }

    /// Settles every column that has no role yet. A heading may say which of the `actions` its amounts are for.
    pub fn settle(&mut self, actions: &[String], report: &mut Report) {
        let mut proposals = Vec::new();
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let open = !column.across && column.role.is_none_or(ColumnRole::is_amount);
            let title = if open { Title::of(column.heading, actions) } else { Title::default() };
            let numeric = open && self.is_numeric(column);
            let role = match role_of(column.heading) {
                _ if column.role.is_some() => column.role,
                Some(Visible) if self.is_flags(column) => Some(Visible),
                _ if title.role.is_some() && (numeric || title.is_bare()) => title.role,
                _ if title.money && numeric && (title.reversed || !says(column.heading, ASIDES)) => None,
                _ => Some(Ignored),
            };
            if role.is_none() {
                let fixes = as_amounts(column.name());
                self.ask(
                    fixes,
                    &format!("Is {} earned or paid? The heading does not settle it.", quoted(column.heading)),
                );
            }
            self.columns[at].role = role;
            if open && title.money {
                self.columns[at].key[ACTION] =
                    key(ACTION, title.action)[ACTION].or(self.columns[at].key[ACTION]);
            }
            proposals.push(title.role);
        }
        let lettered =
            self.spare().find(|column| role_of(column.heading) == Some(Reward)).map(|column| column.index);
        if self.having(|role| role.is_amount() && !role.is_cost()).next().is_none() {
            self.columns
                .iter_mut()
                .filter(|column| Some(column.index) == lettered)
                .for_each(|column| column.role = Some(Reward));
        }
        for at in 0..self.columns.len() {
            let rival = |other: &usize| {
                proposals[*other].is_some()
                    && [self.columns[*other].role, proposals[*other]] == [proposals[at]; 2]
                    && self.columns[*other].key == self.columns[at].key
            };
            if rival(&at) && !(0..at).any(|other| rival(&other)) {
                let rivals: Vec<usize> = (at..self.columns.len()).filter(rival).collect();
                self.choose_among(&rivals, report);
            }
        }
        self.check_net(report);
        self.notes.extend(self.ignored());
    }

    /// Several columns of one kind of amount may be parts, or a total and its parts, or scenarios.
    fn choose_among(&mut self, rivals: &[usize], report: &mut Report) {
        let columns: Vec<&Column> = rivals.iter().map(|&at| &self.columns[at]).collect();
        let is_plain = |column: &Column| heading(column.heading).is_some_and(|(_, usual)| usual);
        let plain = Some(Vec::from_iter(columns.iter().filter(|column| is_plain(column))))
            .filter(|all| all.len() == 1);
        let plain = plain.map(|all| all[0].index);
        let is_sum = |total: usize| {
            self.frame.body.iter().all(|row| {
                let value = |index| row.cell(index).map_or(0.0, |cell| cell.value);
                let all: f64 = columns.iter().map(|column| value(column.index)).sum();
                (all - 2.0 * value(total)).abs() <= 1e-3 * all.abs()
            })
        };
        let picked = columns.iter().any(|column| column.chosen && column.scale.is_none());
        if columns.len() < 2 || report.chose("add", "") && !picked {
            return;
        } else if picked || plain.is_some_and(is_sum) {
            for &at in rivals {
                let column = &mut self.columns[at];
                column.role =
                    column.role.filter(|_| column.chosen || Some(column.index) == plain).or(Some(Ignored));
            }
            return;
        }
        let offer = |column: &&Column| match (plain, column.role) {
            (None, Some(role)) => {
                Fix { label: format!("Use only {}", quoted(column.heading)), ..role.fix(column.name()) }
            }
            _ => Ignored.fix(column.name()),
        };
        let mut fixes: Vec<Fix> = columns.iter().take(6).map(offer).collect();
        let apart = |column: &&Column| {
            says(column.heading, VERSIONS)
                || says(column.heading, TOTALS)
                || Title::of(column.heading, &[]).others.iter().any(|word| word.ends_with(char::is_numeric))
        };
        let summed = columns.len() > 2 && columns.iter().take(8).any(|column| is_sum(column.index));
        fixes.extend((!summed && !columns.iter().any(apart)).then(|| fix!("add", "", "Add them up")));
        let [one, other] = [0, 1].map(|at| quoted(columns[at].heading));
        self.ask(fixes, &format!("The columns {one} and {other} could mean the same."));
    }

    /// A profit may have had the cost beside it taken off already.
    fn check_net(&mut self, report: &mut Report) {
        let amounts: Vec<&Column> =
            self.having(ColumnRole::is_amount).filter(|column| !column.across).collect();
        let net = amounts
            .iter()
            .find(|column| !column.is(ColumnRole::is_cost) && says(column.heading, "profit profits net"));
        let cost =
            amounts.iter().find(|column| column.is(ColumnRole::is_cost) && column.key[ACTION].is_none());
        if let Some((net, cost)) = net.zip(cost).filter(|_| !report.chose("subtract", "")) {
            let [profits, costs] = [net.heading, cost.heading].map(quoted);
            let fixes = vec![
                fix!("skip", cost.name(), "Yes: ignore {costs}"),
                fix!("subtract", "", "No: take it off"),
            ];
            self.ask(fixes, &format!("Has {costs} been taken off {profits} already?"));
        }
    }

    fn ignored(&self) -> Option<Error> {
        let ignored = self.having(|role| role == Ignored).filter(|column| !column.heading.is_empty());
        let headings: Vec<String> = ignored.take(7).map(|column| column.heading.into()).collect();
        let offer = |column: &Column| Some(Title::of(column.heading, &[]).role?.fix(column.name()));
        let fixes = self.spare().take(4).filter_map(offer).collect();
        let note = error!(
            self.table,
            self.line(),
            Skipped,
            fixes,
            "These columns were ignored: {}.",
            sample(&headings)
        );
        (!headings.is_empty()).then_some(note)
    }
}
