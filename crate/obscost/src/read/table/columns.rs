//! Settles the columns that are neither keys nor moves: the amounts, and what is left over.
//!
//! Whether an amount is earned or paid is said by a fix for its column, or else by one for its table, its heading,
//! the table's name or a caption, in that order.

use super::key::{ACTION, ANY};
use super::layout::{self, Column, Table};
use super::words::{
    ASIDES, ENTRY, TOTALS, Title, VERSIONS, has_money, is_total, parse_flag, read_heading, role_of, says,
};
use crate::error::{Error, Result};
use crate::read::fit::SLACK;
use crate::read::message::Quote;
use crate::read::names::{Names, fold_name};
use crate::read::number::{self, Mark};
use crate::read::role::ColumnRole::{self, Cost, Ignored, MeanTime, OneOffReward, Rate, Reward, Visible};
use crate::read::sheet::Content;
use crate::read::units::{Unit, is_among};
use crate::remark::Fix;
use std::collections::{BTreeMap, HashMap};

/// The fixes that would read something as either kind of amount, or leave it out.
pub fn offer_amounts(subject: &str) -> Vec<Fix> {
    [Reward, Cost, Ignored].map(|role| role.fix(subject)).into()
}

impl<'a> Table<'a> {
    pub fn is_flags(&self, column: &Column) -> bool {
        self.cells(column).all(|cell| parse_flag(cell.text).is_some())
    }

    /// The columns of numbers that are ignored only because no heading says what they are.
    pub fn unexplained_columns(&self) -> impl Iterator<Item = &Column<'a>> + Clone {
        self.having(|role| role == Ignored).filter(|Column { index, heading, chosen, numeric, .. }| {
            let aside = says(heading, ASIDES)
                || is_total(heading)
                || heading.is_empty() && self.frame.values.last() >= Some(index);
            *numeric && !chosen && !aside && role_of(heading).is_none_or(|role| role == Reward)
        })
    }

    /// Whether a column holds units. One called `unit` may only number the machines, unless it follows times or rates.
    fn is_units(&self, column: &Column) -> bool {
        let timed = |other: &Column| {
            other.index + 1 == column.index && other.is(|role| matches!(role, Rate | MeanTime))
        };
        let texts = || self.cells(column).take(64).map(|cell| cell.text);
        let known = |text| {
            Some(Unit::parse(&format!("({text}")))
                .is_some_and(|unit| unit.period.is_some() || unit.out_of.is_some())
        };
        let named = is_among(&fold_name(column.heading), "per timeunits unitoftime")
            || says(column.heading, "unit units");
        named
            && !column.numeric
            && (texts().any(known) || self.columns.iter().any(timed) && Names::of(texts()).len() > 1)
    }

    /// The role that a column's heading gives it, unless that leaves a doubt.
    fn role_from_heading(&self, column: &Column, title: &Title) -> Option<ColumnRole> {
        let earned = || {
            self.columns.iter().any(|other| {
                other
                    .role
                    .or_else(|| Title::of(other.heading, &[]).role)
                    .is_some_and(|role| matches!(role, Reward | OneOffReward))
            })
        };
        match role_of(column.heading) {
            _ if self.is_units(column) => Some(ColumnRole::Unit),
            Some(Visible) if self.is_flags(column) => Some(Visible),
            _ if title.role.is_some() && (column.numeric || title.is_bare()) => title.role,
            _ if title.money && column.numeric && (title.reversed || !says(column.heading, ASIDES)) => None,
            Some(Reward) if column.numeric && self.columns.len() > 2 && !earned() => Some(Reward),
            _ => Some(Ignored),
        }
    }

    /// Gives the table's own role to the amounts that have no heading, and reconciles the others with its name.
    fn settle_signs(&mut self, title: &Title, pasted: bool) -> Result<()> {
        let hints = self.frame.captions().map(|text| Title::of(text, &[])).filter(|hint| hint.money);
        let hint = hints.map(|hint| hint.role).reduce(|one, other| one.filter(|_| one == other));
        let named = if title.money { title.role } else { hint.unwrap_or(pasted.then_some(Reward)) };
        let (chosen, scale) = self.chosen().filter(|(role, _)| role.is_amount()).unzip();
        let scale = scale.flatten().map(String::from);
        let headed = self
            .columns
            .iter()
            .filter(|column| column.role.is_none_or(|role| role.is_amount() || role == Visible))
            .count();
        let values = &self.frame.values;
        let is_lone = |column: &&Column| {
            column.is_unused()
                && !column.chosen
                && values.contains(&column.index)
                && (values.len() == 1 || column.numeric && !column.heading.is_empty())
        };
        let lone = self
            .columns
            .iter()
            .filter(|column| headed == 0 || column.across)
            .find(is_lone)
            .map(|column| column.index);
        let mut doubt = None;
        let opposable = headed == 1 && !self.is_long();
        for column in self.columns.iter_mut().filter(|column| !column.chosen) {
            let open = column.across || lone == Some(column.index);
            let own = column.role.filter(|role| role.is_amount());
            if !open && own.is_none() && (column.role.is_some() || chosen.is_none()) {
                continue;
            }
            let opposed =
                own.zip(title.role).is_some_and(|(own, named)| opposable && own.is_cost() != named.is_cost());
            let once = named.filter(|named| {
                named.is_one_off() && own.is_some_and(|own| own.is_cost() == named.is_cost())
            });
            column.scale.clone_from(&scale);
            column.role = chosen.or(once.or(own).or(named).filter(|_| !opposed && !title.reversed));
            let why = if opposed {
                "The column's heading says the opposite of the table's name."
            } else {
                "Its name does not settle it."
            };
            doubt = doubt.or(column.role.is_none().then_some(why));
        }
        let Some(doubt) = doubt else { return Ok(()) };
        refuse!(self.top(), Meaning, offer_amounts(&self.subject), "Is {} earned or paid? {doubt}", self.name)
    }

    /// Several columns of one kind of amount may be parts, or a total and its parts, or scenarios. Returns those
    /// that are to be left out.
    fn choose_among(&self, rivals: &[&Column]) -> Result<Vec<usize>> {
        let mut plain =
            rivals.iter().filter(|column| read_heading(column.heading).is_some_and(|(_, usual)| usual));
        let plain = plain.next().xor(plain.next()).map(|column| column.index);
        let is_sum = |total: usize| {
            self.frame.body.iter().all(|row| {
                let value = |index| row.cell(index).map_or(0.0, |cell| cell.value);
                let all: f64 = rivals.iter().map(|column| value(column.index)).sum();
                (all - 2.0 * value(total)).abs() <= 1e-3 * all.abs()
            })
        };
        let picked = rivals.iter().any(|column| column.chosen && column.scale.is_none());
        if rivals.len() < 2 || !picked && self.report.chose("add", "") {
            return Ok(Vec::new());
        } else if picked || plain.is_some_and(is_sum) {
            return Ok(rivals
                .iter()
                .map(|column| column.index)
                .filter(|&index| Some(index) != plain)
                .collect());
        }
        let offer = |column: &&Column| match column.role.filter(|_| plain.is_none()) {
            Some(role) => {
                Fix { label: say!("Use only {}", column.heading).to_string(), ..role.fix(column.name()) }
            }
            None => Ignored.fix(column.name()),
        };
        let is_case = |text| {
            says(text, VERSIONS)
                || says(text, TOTALS)
                || Title::of(text, &[]).others.iter().any(|word| word.ends_with(char::is_numeric))
        };
        let parts = !rivals
            .iter()
            .take(8)
            .any(|column| is_case(column.heading) || rivals.len() > 2 && is_sum(column.index));
        let fixes = rivals.iter().take(6).map(offer).chain(parts.then(|| fix!("add", "", "Add them up")));
        Err(self.ask_which(fixes.collect(), rivals))
    }

    pub fn ask_which(&self, fixes: Vec<Fix>, columns: &[&Column]) -> Error {
        error!(
            self.top(),
            Meaning,
            fixes,
            "The columns {} and {} could mean the same.",
            columns[0].heading,
            columns[1].heading
        )
    }

    /// A profit may have had the cost beside it taken off already.
    fn check_net(&self) -> Result<()> {
        let mut amounts = self.having(ColumnRole::is_amount).filter(|column| !column.across);
        let cost = amounts.clone().find(|column| column.is(ColumnRole::is_cost) && column.key[ACTION] == ANY);
        let net = amounts
            .find(|column| !column.is(ColumnRole::is_cost) && says(column.heading, "profit profits net"));
        if let Some((net, cost)) = net.zip(cost).filter(|_| !self.report.chose("subtract", "")) {
            let fixes = [
                fix!("skip", cost.name(), "Yes: ignore {}", cost.heading),
                fix!("subtract", "", "No: take it off"),
            ];
            refuse!(
                self.top(),
                Meaning,
                fixes,
                "Has {} been taken off {} already?",
                cost.heading,
                net.heading
            );
        }
        Ok(())
    }

    /// Whether `mark` separates thousands in cells such as `1,234`, which depends on the other cells.
    fn marks_thousands(&self, mark: u8) -> Result<bool> {
        let cells = self
            .having(|role| role.is_move() || role.is_amount())
            .flat_map(|column| self.frame.body.iter().filter_map(|row| Some((row, row.cell(column.index)?))));
        let having = |own| cells.clone().filter(move |(_, cell)| cell.content == Content::Number(own));
        let Some((row, cell)) = having(Mark::Either(mark)).next() else { return Ok(false) };
        let [same, other] =
            [mark, b'.' + b',' - mark].map(|mark| having(Mark::Decimal(mark)).next().is_some());
        let signed = |test: fn(&str) -> bool| having(Mark::Either(mark)).any(|(_, cell)| test(cell.text));
        let sheet = row.sheet;
        let continental =
            || sheet.delimiter == Some(b';') || sheet.among_commas || signed(|text| text.contains('€'));
        let large = number::read_as_thousands(cell.value);
        if same && !other || mark == b'.' && !other && !continental() {
            return Ok(false);
        } else if other && !same {
            note!(
                row.location(),
                "{} was read as {}, going by the other cells' decimal mark.",
                cell.text,
                large
            );
            return Ok(true);
        } else if self.report.chose("decimals", "") {
            return Ok(false);
        } else if !other && mark == b',' && signed(number::has_dollars) || self.report.chose("thousands", "")
        {
            return Ok(true);
        }
        let fixes = [("thousands", large), ("decimals", cell.value)]
            .map(|(verb, number)| fix!(verb, "", "Read {} as {}", cell.text, number));
        let doubt = say!("{} could be {} or {}", cell.text, large, cell.value).to_string();
        refuse!(row.location(), Separator, fixes, "{doubt}, and the other cells do not say which.")
    }

    /// Finds the marks that separate thousands in its numbers.
    pub fn settle_marks(&mut self) -> Result<()> {
        for mark in *b".," {
            self.thousands.extend(self.marks_thousands(mark)?.then_some(mark));
        }
        Ok(())
    }

    /// Settles every column that has no role yet. A heading may say which of the `actions` its amounts are for. A
    /// table without moves has the `title` that its name gives it.
    pub fn settle_roles(&mut self, actions: &[String], title: Option<&Title>, pasted: bool) -> Result<()> {
        // Between spaces, nothing shows which cell is the empty one.
        let width = self
            .frame
            .values
            .last()
            .filter(|_| self.is_spaced() && !self.is_long())
            .map_or(0, |last| last + 1);
        if let Some(row) = self.frame.body.iter().find(|row| row.written < width) {
            refuse!(row.location(), "This row has {} cells, but the table has {width} columns.", row.written);
        }
        let mut proposals = HashMap::new();
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            if !column.across && column.role.is_none_or(ColumnRole::is_amount) {
                let own = Title::of(column.heading, actions);
                self.columns[at].role = column.role.or_else(|| self.role_from_heading(column, &own));
                // On its own, `cost of running` is everyone's, though an action is called `run`.
                let several =
                    || self.columns.iter().filter(|other| has_money(other.heading)).nth(1).is_some();
                let gerund = || Title::find_gerund(self.columns[at].heading, actions).filter(|_| several());
                self.columns[at].key[ACTION] =
                    own.action.or_else(gerund).filter(|_| own.money).unwrap_or(ANY);
                proposals.insert(self.columns[at].index, own.role);
            }
        }
        title.map_or(Ok(()), |title| self.settle_signs(title, pasted))?;
        // Numbers beside a matrix or among amounts are asked about, unless they are just a matrix's sums.
        let sums_to =
            |column, total: f64| self.cells(column).all(|cell| (cell.value - total).abs() <= SLACK * total);
        let is_sums =
            |column| self.has_moves() && [0.0, 1.0, 100.0].into_iter().any(|total| sums_to(column, total));
        let stray = self.unexplained_columns().find(|column| !self.is_long() && !is_sums(column));
        if let Some(column) = self.columns.iter().find(|column| column.role.is_none()).or(stray) {
            let name = column.name();
            let stray = self.has_moves() && column.role.is_some();
            let doubt = if stray {
                "is no state. What does it hold?"
            } else {
                "may be earned or paid. Its heading does not settle which."
            };
            refuse!(self.top(), Meaning, offer_amounts(name), "The column {} {doubt}", name);
        }
        let mut kinds = BTreeMap::<_, Vec<&Column>>::new();
        for column in self
            .having(ColumnRole::is_amount)
            .filter(|column| proposals.get(&column.index) == Some(&column.role))
        {
            let kind = (column.role.map(ColumnRole::words), column.key, says(column.heading, ENTRY));
            kinds.entry(kind).or_default().push(column);
        }
        let losers =
            kinds.values().map(|rivals| self.choose_among(rivals)).collect::<Result<Vec<_>>>()?.concat();
        self.assign(|_, column| if losers.contains(&column.index) { Some(Ignored) } else { column.role });
        self.check_net()?;
        self.settle_marks()?;
        if !self.frame.totals.is_empty() {
            let fixes = [fix!("keep-totals", "", "Keep them, as they are no totals")];
            let which = self.frame.totals;
            note!(
                self.top(),
                Skipped,
                fixes,
                "Totals were left out: the last {which} the sum of the others."
            );
        }
        if let Some(first) = self.frame.skipped.iter().min_by_key(|row| row.line) {
            layout::note_skipped(&first.location(), &first.joined(), self.frame.skipped.len());
        }
        let ignored =
            self.having(|role| role == Ignored).map(|column| column.heading).filter(|text| !text.is_empty());
        if ignored.clone().next().is_some() {
            let offer = |column: &Column| Some(Title::of(column.heading, &[]).role?.fix(column.name()));
            let fixes = Vec::from_iter(self.unexplained_columns().take(4).filter_map(offer));
            note!(self.top(), Skipped, fixes, "These columns were ignored: {}.", Names::of(ignored.take(7)));
        }
        Ok(())
    }
}

pub fn offer_matrix(table: &Table) -> Fix {
    fix!("matrix", table.subject, "Read {} as an action's matrix", table.name)
}
