//! A table, the role of each of its columns, and how those are shown to the user.

use super::frame::Frame;
use super::key::{ACTION, ANY, FROM, Key, TO, join};
use crate::read::location::Location;
use crate::read::message::Quote;
use crate::read::names::Names;
use crate::read::number::read_cell;
use crate::read::raw::RawModel;
use crate::read::role::ColumnRole::{self, Ignored, Jump, MeanTime, Visible};
use crate::read::role::{ColumnReading, Preview, Role, TableLayout, TableReading};
use crate::read::sheet::{Cell, Row};
use crate::read::units::Measure;

/// The rows and the columns in a [`Preview`].
const PREVIEWED: [usize; 2] = [6, 24];

/// What a table is taken for, in the order in which they are used.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// A long table of moves, with its header in this row.
    Moves(usize),
    Matrix,
    Amounts,
    /// A long table without moves.
    List(usize),
    #[default]
    Unknown,
    Parameters,
    Tests,
    Skipped,
}

#[derive(Clone, Default)]
pub struct Column<'a> {
    pub index: usize,
    pub heading: &'a str,
    pub subject: String,
    /// Nothing, until it is settled.
    pub role: Option<ColumnRole>,
    pub scale: Option<String>,
    /// Whether the caller gave the role.
    pub chosen: bool,
    /// Whether it has numbers, and no more text than those.
    pub numeric: bool,
    pub key: Key,
    /// Whether it is one of a run of columns, with one for each action or state.
    pub across: bool,
    pub unit: Measure,
    /// The column that gives each of its rows a unit of its own.
    pub unit_column: Option<usize>,
    /// Whether its amounts come only when the state is entered from another.
    pub on_entry: bool,
}

impl Column<'_> {
    pub fn is(&self, test: fn(ColumnRole) -> bool) -> bool {
        self.role.is_some_and(test)
    }

    pub fn is_unused(&self) -> bool {
        self.role.is_none_or(|role| role == Ignored)
    }

    /// Whether it has no scale that is a number, unless that is a power of ten.
    pub fn has_decimal_scale(&self) -> bool {
        let scale = self.scale.as_ref().and_then(|scale| read_cell(scale).ok());
        scale.is_none_or(|scale| (scale.log10() - scale.log10().round()).abs() < 1e-9)
    }

    /// What a fix that is offered calls it.
    pub fn name(&self) -> &str {
        if self.subject.ends_with(self.heading) && !self.heading.is_empty() {
            self.heading
        } else {
            &self.subject
        }
    }
}

/// Rows that belong together.
#[derive(Clone, Default)]
pub struct Table<'a> {
    /// Its line is 0 if it has the sheet to itself.
    pub location: Location,
    pub name: String,
    /// What a fix calls it: its name, numbered if another has that too.
    pub subject: String,
    pub rows: Vec<Row<'a>>,
    /// The column that gave it its name, if it is one of a stack.
    pub stack: Option<usize>,
    pub form: Form,
    pub layout: Option<TableLayout>,
    pub frame: Frame<'a>,
    pub columns: Vec<Column<'a>>,
    /// The rows of the body with their keys. One with a wildcard comes once for each thing that it covers.
    pub records: Vec<(Row<'a>, Key)>,
    /// The marks that separate thousands where they could be decimal marks, as in `1,234`.
    pub thousands: Vec<u8>,
}

impl std::ops::Deref for Table<'_> {
    type Target = Location;

    fn deref(&self) -> &Location {
        &self.location
    }
}

impl<'a> Table<'a> {
    /// Takes a frame, and gives its columns the roles that the caller chose.
    pub fn set_frame(&mut self, layout: Option<TableLayout>, frame: Frame<'a>) {
        let indices = frame.values.iter().chain(&frame.remarks).chain(&frame.side);
        let [numbers, texts] = frame.count_by_column();
        let free = layout.is_none_or(|layout| layout == TableLayout::Long);
        let allowed: fn(_) -> _ = if free {
            |_| true
        } else {
            |role: ColumnRole| role.is_amount() || matches!(role, Visible | Ignored | ColumnRole::Unit)
        };
        let mut seen = Names::default();
        self.columns.clear();
        let mut indices = Vec::from_iter(indices.copied());
        indices.sort_unstable();
        indices.dedup();
        for index in indices {
            let heading = frame.heading(index);
            let own = !heading.is_empty() && seen.len() == seen.add(heading);
            let subject =
                format!("{}:{}", self.subject, if own { heading.into() } else { format!("#{}", index + 1) });
            let names = [&*subject, if heading.is_empty() { &subject } else { heading }];
            let (role, scale) =
                self.report.role(&names, allowed).filter(|_| frame.side != Some(index)).unzip();
            let scale = scale.flatten().map(Into::into);
            let numeric = numbers[index] >= texts[index].max(1);
            let chosen = role.is_some();
            self.columns.push(Column {
                index,
                heading,
                subject,
                role,
                scale,
                chosen,
                numeric,
                key: [ANY; 3],
                ..Column::default()
            });
        }
        self.layout = layout;
        self.frame = frame;
    }

    /// Gives each column the role that `role` finds for it, unless the caller chose one.
    pub fn assign(&mut self, role: impl Fn(&Self, &Column) -> Option<ColumnRole>) {
        let roles = Vec::from_iter(self.columns.iter().map(|column| role(self, column)));
        self.columns
            .iter_mut()
            .zip(roles)
            .filter(|pair| !pair.0.chosen)
            .for_each(|(column, role)| column.role = role);
    }

    /// The role that the caller gave to all its numbers, and their scale.
    pub fn chosen(&self) -> Option<(ColumnRole, Option<&str>)> {
        self.report.role(&[&self.subject, ""], |role| role.is_move() || role.is_amount() || role == Ignored)
    }

    /// The role that the caller gave to a column of a frame.
    pub fn chosen_for_column(&self, frame: &Frame, column: usize) -> Option<ColumnRole> {
        Some(self.report.role(&[&format!("{}:{}", self.subject, frame.heading(column))], |_| true)?.0)
    }

    /// Each kind of amount: a column, or a run of them with one for each action or state.
    pub fn amount_groups(&self) -> impl Iterator<Item = Vec<&Column<'a>>> {
        let (across, single): (Vec<_>, Vec<_>) =
            self.having(ColumnRole::is_amount).partition(|column| column.across);
        [across]
            .into_iter()
            .filter(|run| !run.is_empty())
            .chain(single.into_iter().map(|column| vec![column]))
    }

    /// Where its header is.
    pub fn top(&self) -> Location {
        self.at(self.frame.header.map_or(self.line, |header| header.line))
    }

    pub fn is_spaced(&self) -> bool {
        self.rows[0].sheet.is_spaced()
    }

    pub fn is_long(&self) -> bool {
        self.layout == Some(TableLayout::Long)
    }

    pub fn has_moves(&self) -> bool {
        self.form <= Form::Matrix
    }

    pub fn has_lumps(&self) -> bool {
        self.having(ColumnRole::is_one_off).next().is_some()
    }

    pub fn column(&self, role: ColumnRole) -> Option<&Column<'a>> {
        self.columns.iter().find(|column| column.role == Some(role))
    }

    pub fn having(&self, test: fn(ColumnRole) -> bool) -> impl Iterator<Item = &Column<'a>> + Clone {
        self.columns.iter().filter(move |column| column.is(test))
    }

    pub fn cells(&self, column: &Column) -> impl Iterator<Item = Cell<'a>> + Clone + use<'a, '_> {
        let index = column.index;
        self.frame.body.iter().filter_map(move |row| row.cell(index))
    }

    /// What a column's first cell is about.
    pub fn key(&self, column: &Column) -> Key {
        join(column.key, self.records.first().map_or([ANY; 3], |record| record.1))
    }

    fn readings(&self) -> impl Iterator<Item = ColumnReading> {
        self.columns.iter().cloned().map(|Column { heading, subject, role, scale, .. }| {
            let role = if self.form == Form::Skipped { Some(Ignored) } else { role };
            ColumnReading { heading: heading.into(), subject, role, scale }
        })
    }

    /// Shows it as far as it has been laid out.
    pub fn preview(&self) {
        let shown = &self.columns[..self.columns.len().min(PREVIEWED[1])];
        let cells = |row: &Row| {
            shown.iter().map(|column| row.text(column.index).chars().take(80).collect()).collect()
        };
        self.report.previews.borrow_mut().push(Preview {
            place: self.words(),
            subject: self.subject.clone(),
            layout: self.layout,
            columns: self.readings().take(shown.len()).collect(),
            rows: self.frame.body.iter().take(PREVIEWED[0]).map(cells).collect(),
            size: vec![self.frame.body.len(), self.columns.len()],
        });
    }

    /// Says what it became in the model.
    pub fn report_reading(&self, raw: &RawModel) {
        let amounts: Vec<&Column> = self.having(ColumnRole::is_amount).collect();
        let across = amounts.iter().map(|column| column.key[ACTION]).filter(|&a| a != ANY);
        let down = (0..raw.matrices.len())
            .filter(|&a| self.records.iter().any(|(_, key)| [a, ANY].contains(&key[ACTION])));
        let keyed = amounts.iter().any(|column| column.key[ACTION] == ANY) || amounts.is_empty();
        let actions = Names::of(across.chain(down.filter(|_| keyed)).map(|a| &raw.shape.actions[a]));
        let reading = if let Some(column) = self.having(ColumnRole::is_move).next() {
            let (role, what) = match column.role {
                Some(role @ (MeanTime | Jump)) => (Role::Rates, role.words()),
                _ if raw.step.is_some() => (Role::Rates, "rates"),
                _ => (Role::Transitions, "transitions"),
            };
            let headings = Names::of(amounts.iter().map(|column| column.heading));
            let with = if amounts.is_empty() { "" } else { ", with amounts from " };
            self.reading(role, &actions, say!("The {what} of {}{with}{}.", actions, headings))
        } else if let Some(first) = amounts.first() {
            let key = self.key(first);
            let by = if key[TO] != ANY {
                "by transition"
            } else if key[FROM] != ANY {
                "by state"
            } else {
                "the same in every state"
            };
            let whose =
                if key[ACTION] == ANY { "every action alike".into() } else { actions.quote().to_string() };
            let alike = amounts.iter().all(|column| column.role == first.role);
            let what = first.role.filter(|_| alike).map_or("rewards and costs", ColumnRole::words);
            let paid = amounts.iter().all(|column| column.is(ColumnRole::is_cost));
            self.reading(
                if paid { Role::Costs } else { Role::Rewards },
                &actions,
                say!("The {what} of {whose}, {by}."),
            )
        } else if self.form == Form::Tests {
            self.reading(Role::Tests, &[], say!("The tests."))
        } else if self.layout.is_some() {
            self.reading(Role::Visible, &[], say!("The states that show themselves."))
        } else {
            self.reading(Role::Parameters, &[], say!("The parameters."))
        };
        let columns = self.readings().filter(|_| self.layout.is_some()).collect();
        let subject = self.subject.clone();
        self.report.tables.borrow_mut().push(TableReading {
            subject,
            layout: self.layout,
            columns,
            ..reading
        });
    }
}

pub fn note_skipped(at: &Location, first: &str, count: usize) {
    match count {
        1 => note!(at, Skipped, "{} was taken for a title or a remark, and skipped.", first),
        _ => note!(
            at,
            Skipped,
            "{count} lines, from {}, were taken for titles or remarks, and skipped.",
            first
        ),
    }
}
