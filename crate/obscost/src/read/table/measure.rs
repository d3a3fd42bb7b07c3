//! The unit of each column of numbers, and the conversion of its times to the model's one unit.
//!
//! A cell's own unit comes first, then the one beside it in a column of units, and then its column's. That is taken
//! from the heading, from a row of units under the header, or from a title.

use super::layout::{Column, Table};
use super::words::{has_money, is_mean_time, says};
use crate::error::Result;
use crate::read::message::Quote;
use crate::read::number::is_dash;
use crate::read::role::ColumnRole::{self, Ignored, Jump, MeanTime, Probability, Rate};
use crate::read::sheet::Row;
use crate::read::units::{Claim, Measure, Period, Unit, split_quantity};
use crate::remark::Fix;
use std::collections::HashSet;

/// Words by which a title shows that it is about moves, or about the length of a step.
const MOVES: &str = "probability probabilities prob probs chance chances rate rates hazard hazards intensity \
                     intensities incidence transition transitions matrix matrices generator";
const STEPS: &str = "cycle step timestep";
/// Words of a title whose unit is that of something else.
const ELSEWHERE: &str = "discount discounted interest inflation source";

/// The unit that a `title` gives to a column with this role, in a table that has `moves` or has none.
fn read_title(title: &str, role: ColumnRole, moves: bool) -> Measure {
    let is_about = |text: &str, unit: &Unit| match role {
        _ if unit.out_of.is_some() && !has_money(text) => role.is_move(),
        _ if says(text, STEPS) && !has_money(text) => role == Probability,
        MeanTime => is_mean_time(text) || says(text, "time times"),
        _ if role.is_move() => says(text, MOVES) && (!has_money(text) || !says(text, "rate rates")),
        _ => has_money(text),
    };
    let clauses = Vec::from_iter(title.split("; ").flat_map(|part| part.split(", ")).take(4));
    // A clause that is only a unit belongs to the one before it, or else to the table's main numbers.
    let mut applies = role.is_move() == moves;
    let mut measure = Measure::default();
    for clause in clauses {
        let unit = Unit::parse(clause);
        applies = if unit.is_pure() { applies } else { is_about(clause, &unit) && !says(clause, ELSEWHERE) };
        let any = role == MeanTime || unit.is_pure() || says(clause, STEPS);
        let own = unit.measure(if any { Claim::Bare } else { Claim::Stated });
        measure = if applies { measure.or(own) } else { measure };
    }
    measure
}

impl<'a> Table<'a> {
    /// Its heading, with whatever stands under that in a row of units.
    pub fn caption(&self, column: &Column) -> String {
        let heading = if column.across { "" } else { column.heading };
        match self.frame.units.map(|row| row.text(column.index)).filter(|text| !text.is_empty()) {
            Some(unit) => format!("{heading} ({})", unit.trim_matches(['(', ')', '[', ']'])),
            None => heading.into(),
        }
    }

    /// The lines around the numbers. Moves also come under those at the top of their sheet.
    fn list_titles(&self, role: ColumnRole) -> Vec<String> {
        let sheet = self.rows[0].sheet;
        let top = sheet.rows().take(4).take_while(|row| row.len() == 1 && self.line > 0 && role.is_move());
        let lines = self.frame.skipped.iter().copied().take(16).chain(top).map(|row| row.joined());
        // A name that is only a unit, such as `weekly`, is an action's.
        let names = [&self.name, &self.stem].into_iter().filter(|name| !Unit::parse(name).is_pure());
        let names = names.take(if role.is_move() { 2 } else { 1 }).cloned();
        [self.frame.corner().into()].into_iter().chain(lines).chain(names).collect()
    }

    /// Whether its chances add up as they stand, whatever a heading says. A spreadsheet may only show them in percent.
    fn sums_to_one(&self, role: ColumnRole) -> bool {
        let mut rows = HashSet::new();
        let mut sum = 0.0;
        for (row, key) in &self.records {
            let columns = self.columns.iter().filter(|column| column.role == Some(role));
            let own: f64 = columns.filter_map(|column| row.cell(column.index)).map(|cell| cell.value).sum();
            rows.extend((own != 0.0).then_some(&key[..2]));
            sum += own;
        }
        (sum / rows.len() as f64 - 1.0).abs() < 0.05
    }

    /// Gives each column of numbers its unit. The names of the `actions` are no units, though one is `annual service`.
    pub fn settle_units(&mut self, actions: &[String]) {
        let timed = Vec::from_iter(actions.iter().filter(|name| Unit::parse(name).period.is_some()));
        let clean = |text: &str, role: ColumnRole| {
            let names = timed.iter().filter(|_| role.is_amount());
            // A return in percent is an amount as it stands.
            let text = if role.is_amount() { text.replace('%', " ") } else { text.into() };
            names.fold(text, |text, name| text.to_lowercase().replace(&name.to_lowercase(), " "))
        };
        let mut roles = Vec::new();
        for role in self.columns.iter().filter_map(|column| column.role) {
            roles.extend(
                Some(role).filter(|role| (role.is_move() || role.is_amount()) && !roles.contains(role)),
            );
        }
        for role in roles {
            let titles = self.list_titles(role);
            let read = |title: &String| read_title(&clean(title, role), role, self.has_moves());
            let titled = titles.iter().map(read).fold(Measure::default(), Measure::or);
            let least = if matches!(role, Rate | MeanTime) { Claim::Bare } else { Claim::Implied };
            let own =
                Vec::from_iter((0..self.columns.len()).filter(|&at| self.columns[at].role == Some(role)));
            let mut is_whole = None;
            for at in own {
                let caption = clean(&self.caption(&self.columns[at]), role);
                let mut unit = Unit::parse(&caption).measure(least).or(titled);

                unit.out_of = unit.out_of.filter(|_| match role {
                    Probability | Jump => !*is_whole.get_or_insert_with(|| self.sums_to_one(role)),
                    // A cost per 100 tonnes stays as it is, but one per 100 person-years does not.
                    _ => role == Rate || role.is_amount() && unit.period.is_some(),
                });
                self.columns[at].unit = unit;
            }
        }
        // A column of units is about the nearest numbers before it, or else about the first after it.
        let holds = |column: &Column| column.is(|role| role.is_move() || role.is_amount());
        for at in 0..self.columns.len() {
            let before = self.columns[..at].iter().rposition(holds);
            let Some(owner) = before.or_else(|| self.columns.iter().position(holds)) else { continue };
            if self.columns[at].role == Some(ColumnRole::Unit) {
                let (index, across) = (self.columns[at].index, self.columns[owner].across);
                let all = self.columns.iter_mut().enumerate();
                all.filter(|(other, column)| *other == owner || across && column.across)
                    .for_each(|(_, column)| column.unit_column = Some(index));
            }
        }
    }

    /// The unit of a cell that has none of its own.
    pub fn find_unit(&self, row: &Row, column: &Column) -> Result<Measure> {
        let Some(cell) = column.unit_column.and_then(|index| row.cell(index)) else { return Ok(column.unit) };
        let own = Unit::parse(&format!("({}", cell.text)).measure(Claim::Bare);
        if own == Measure::default()
            && column.is(|role| matches!(role, Rate | MeanTime))
            && !is_dash(cell.text)
        {
            let fixes = [Ignored.fix(self.frame.heading(cell.column))];
            refuse!(
                row.location(),
                Meaning,
                fixes,
                "{} is no unit of time, such as days or years.",
                cell.text
            );
        }
        Ok(own.or(column.unit))
    }

    /// Refuses a time or a rate that has no unit, in a column where each of the others has its own.
    pub fn check_bare_times(&self) -> Result<()> {
        let timed = self.having(|role| matches!(role, Rate | MeanTime));
        for column in timed.filter(|column| !column.across && column.unit.period.is_none()) {
            let has_unit = |row: &&Row| {
                column.unit_column.and_then(|at| row.cell(at)).is_some_and(|cell| !is_dash(cell.text))
                    || row
                        .cell(column.index)
                        .is_some_and(|cell| cell.is_text() && split_quantity(cell.text).is_some())
            };
            let is_number =
                |row: &&Row| row.cell(column.index).is_some_and(|cell| cell.is_number() && cell.value != 0.0);
            let mut rows = self.frame.body.iter();
            if rows.clone().any(|row| has_unit(&row))
                && let Some(row) = rows.find(|row| is_number(row) && !has_unit(row))
            {
                refuse!(
                    row.location(),
                    Number,
                    "{} has no unit of time, as the others have.",
                    row.text(column.index)
                );
            }
        }
        Ok(())
    }

    /// How many of `period` the model's unit of time lasts, which is what numbers per `period` are multiplied by.
    /// The first numbers that have a unit give it to the model.
    pub fn convert(&self, row: &Row, column: &Column, period: Option<Period>) -> Result<f64> {
        // A caller's scale has converted the amounts already, unless it only counts thousands or cents.
        let Some(period) = period.filter(|_| column.has_decimal_scale()) else { return Ok(1.0) };
        let role = column.role.unwrap_or(Ignored);
        let is_chance = role == Probability && !self.report.chose("rates", "");
        let name = if column.across || column.heading.is_empty() { &self.name } else { column.heading };
        let mut clock = self.report.clock.borrow_mut();
        let unit = *clock.unit.get_or_insert_with(|| column.unit.period.unwrap_or(period));
        if clock.source.is_none() && (role.is_move() || !clock.is_given) {
            clock.source = Some((
                name.into(),
                if role.is_move() && !is_chance { Rate } else { role },
                column.unit.period.unwrap_or(period),
            ));
        }
        if unit.equals(period) || self.report.chose("keep-units", "") {
            return Ok(1.0);
        }
        let keep = fix!("keep-units", "", "Take the numbers as they stand, whatever their units");
        let (first, first_role, _) = clock.source.clone().unwrap_or((String::new(), Ignored, unit));
        if is_chance {
            let advice = "Give every chance for a step of one length, or give rates, which can be converted.";
            refuse!(
                row.location(),
                Meaning,
                [keep],
                "The chances of {} are per {period}, but the model's are per {unit}. {advice}",
                name
            );
        } else if role.is_amount() && first_role != Rate && !clock.is_given {
            // The amounts may be what is wrong, or the chances' heading. Of two amounts, either may be per step.
            let offer = |unit: Period| -> Fix {
                fix!("time-unit", unit.to_string(), "Convert the amounts, so that all are per {unit}")
            };
            let fixes = [Some(offer(unit)), first_role.is_amount().then(|| offer(period)), Some(keep)];
            refuse!(
                self.top(),
                Meaning,
                Vec::from_iter(fixes.into_iter().flatten()),
                "{} is per {unit}, but {} is per {period}. Numbers in different units cannot be combined as they stand.",
                first,
                name
            );
        } else if !clock.converted.contains(&period) {
            clock.converted.push(period);
            let [own, other] = [unit, period].map(Period::plural);
            note!(
                row.location(),
                Repaired,
                [keep],
                "The units of time differ. The model is in {own}, so numbers in {other} were converted, as for {}.",
                name
            );
        }
        Ok(unit.measure_in(period))
    }
}
