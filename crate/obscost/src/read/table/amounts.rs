//! Lays out a table of rewards or costs whose rows and columns may each be states, actions, or one for all.
//!
//! Each frame of the table is tried with each layout. Labels that name states or actions are evidence, and the
//! reading with the most is taken. Where nothing but the table's size speaks for an unusual one, that is asked.

use super::axes::Axes;
use super::frame::Frame;
use super::framing::find_frames;
use super::key::{ACTION, ANY, FROM, TO, join, key};
use super::layout::{Column, Table};
use super::words::{
    ASIDES, ENTRY, Title, echoes, has_money, is_money, is_total, read_heading, role_of, says,
};
use crate::error::Result;
use crate::read::message::Quote;
use crate::read::names::{Names, are_indices, fold_name};
use crate::read::number::parse;
use crate::read::report;
use crate::read::role::ColumnRole::{self, Action, From, Ignored, To, Visible};
use crate::read::role::TableLayout;
use TableLayout::*;

/// Each layout with the parts of a key that its rows and its columns stand for, and the verb and the words of the fix
/// that chooses it. The usual one is first.
const LAYOUTS: [(TableLayout, [usize; 2], &str, &str); 5] = [
    (ByState, [FROM, ACTION], "by-state", "a row for each state"),
    (ByTransition, [FROM, TO], "by-transition", "a row and a column for each state"),
    (ByAction, [ACTION, FROM], "by-action", "a row for each action"),
    (ActionsAcross, [ANY, ACTION], "actions-across", "one row, with a column for each action"),
    (StatesAcross, [ANY, FROM], "states-across", "one row, with a column for each state"),
];

/// The evidence in words that name states or actions. Numbers that do so give 2, and numbers that only count them 1.
const NAMED: i32 = 5;

/// The most actions that are each offered as a table's owner.
const OFFERED: usize = 6;

/// How well `count` rows or columns with these labels stand for a `part` of the key, unless they cannot.
fn weigh_labels(
    labels: Option<Vec<&str>>,
    count: usize,
    part: usize,
    axes: &Axes,
    may_name: bool,
    by_action: bool,
) -> Option<i32> {
    let names = axes.of(part);
    let whole = count == names.len();
    let Some(labels) = labels else { return whole.then_some(0) };
    let words = Vec::from_iter(labels.iter().filter(|label| parse(label).is_none()));
    let hits = words.iter().filter(|word| names.has(word)).count();
    if hits > 0 {
        Some(if 2 * hits >= count { NAMED + i32::from(hits == count) } else { -1 })
    } else if names.order(&labels).is_ok() {
        Some(if whole { 2 } else { -1 })
    } else if axes.are_counted(part, &labels, by_action) {
        Some(1)
    } else {
        // Labels may name states that have no names yet, if those are not the actions' names.
        let nameable =
            !words.is_empty() && !labels.iter().any(|label| label.is_empty() || is_money(&fold_name(label)));
        let new = may_name && whole && part != ACTION && axes.unnamed && nameable;
        new.then(|| if 2 * words.iter().filter(|word| axes.has(word)).count() >= count { -NAMED } else { 1 })
    }
}

/// Whether the frame's columns are known by their headings, each as an amount for one action or for all.
fn is_known_by_headings(frame: &Frame, [down, across]: [usize; 2], axes: &Axes) -> bool {
    let names = axes.of(across);
    let headings = frame.headings().unwrap_or_default();
    let lone = frame.values.len() == 1;
    let named =
        headings.iter().any(|text| names.has(text)) && !(lone && are_indices(&headings) && names.len() > 1);
    across != TO && down != ANY && !named && (lone || headings.iter().any(|text| has_money(text)))
}

/// The evidence for reading a frame's rows and columns as these parts of a key, unless they do not fit.
fn score(frame: &Frame, parts @ [down, across]: [usize; 2], axes: &Axes) -> Option<i32> {
    let corner = frame.corner();
    let said = read_heading(corner)
        .filter(|&(role, usual)| corner.len() > 1 && (role == Action || role == From && usual));
    let top = frame.headings().unwrap_or_default();
    // A column with a heading of its own holds no labels, nor does a row with a label of its own.
    let headed = axes.of(across).has(corner) || has_money(corner) && top.iter().all(|text| has_money(text));
    let taken = frame.numeric_side && headed || frame.numeric_header && axes.has(corner);
    let numbers = frame.numeric_header && !are_indices(&top) && axes.of(across).order(&top).is_err();
    if taken && said != Some((From, true)) || numbers || frame.values.is_empty() {
        return None;
    }
    let free = |side: Vec<&str>| !frame.numeric_side && !axes.has(side[0]) && axes.states.len() > 1;
    let rows = match down {
        ANY => (frame.body.len() == 1 && frame.labels().is_none_or(free) && role_of(corner).is_none())
            .then_some(0),
        _ => weigh_labels(frame.labels(), frame.body.len(), down, axes, true, false),
    }?;
    let columns = match is_known_by_headings(frame, parts, axes) {
        true => 0,
        false if across != ACTION && frame.values.len() == 1 && axes.states.len() > 1 => return None,
        false => weigh_labels(
            frame.headings(),
            frame.values.len(),
            across,
            axes,
            down == ACTION || frame.labels() == Some(top),
            down == ACTION,
        )?,
    };
    let cornered = said.map_or(0, |(role, _)| if role as usize == down { NAMED } else { -1 });
    // Rewards that happen to count like labels are likelier than a table that leaves some out.
    let partial = frame.numeric_header && rows.min(columns) < 0 && cornered <= 0
        || frame.numeric_side && rows < 0 && frame.header.is_none();
    // A matrix has names on both its sides, or on neither.
    let uneven = across == TO && rows.min(columns) > 0 && (rows < NAMED) != (columns < NAMED);
    (!partial && !uneven).then_some(rows + columns + cornered)
}

impl<'a> Table<'a> {
    /// What its name says, and which action it is for, unless the caller has said that.
    pub fn title(&self, actions: &[String]) -> Title {
        let title = Title::of(&self.name, actions);
        let only =
            actions.iter().position(|action| self.report.chose(&format!("only:{action}"), &self.subject));
        Title {
            action: only.or(title.action.filter(|_| !self.report.chose("all-actions", &self.subject))),
            ..title
        }
    }

    /// The frames that it may be read with, without the columns that are no amounts.
    fn list_frames(&self, owned: bool, axes: &Axes) -> Result<Vec<Frame<'a>>> {
        let mut frames = find_frames(self, axes)?;
        for frame in &mut frames {
            let labels = Names::of(frame.labels().unwrap_or_default());
            frame.set_aside(|frame, column| {
                let heading = frame.heading(column);
                let aside = is_total(heading)
                    || role_of(heading) == Some(Visible)
                    || says(heading, ASIDES) && column > frame.values[0];
                self.chosen_for_column(frame, column) == Some(Ignored)
                    || aside && !axes.has(heading) && !labels.has(heading) && frame.values.len() > 1
            });
            // Sums are totals only where there is a row or a column too many.
            let is_extra = |last: Option<&&str>, count: usize, names: &Names| {
                last.is_some_and(|last| !axes.has(last) && !has_money(last) && !labels.is_empty())
                    && count == names.len() + 1
            };
            let (side, top) = (frame.labels().unwrap_or_default(), frame.headings().unwrap_or_default());
            let [row, column] = [side, top].map(|own| {
                [&axes.states, &axes.actions].iter().any(|names| is_extra(own.last(), own.len(), names))
            });
            frame.drop_totals(row && frame.has_total_row(), column && frame.has_total_column());
        }
        // Numbers that happen to count are no labels if the table fits without, unless they are a column of the
        // states' very names.
        let fit = |frame| score(frame, LAYOUTS[0].1, axes);
        let Frame { header, side, body, values, .. } = &frames[0];
        let fits = fit(&frames[0]).or(score(&frames[0], [FROM, TO], axes).filter(|_| owned)).is_some();
        if header.is_some() || side.is_some() || !fits || body[0].margin() > values[0] {
            return Ok(frames);
        }
        let indexed = frames.get(1).filter(|frame| frame.numeric_side && body.len() > 1);
        let Some((evidence, labels)) = indexed.and_then(|frame| fit(frame).zip(frame.labels())) else {
            return Ok(frames[..1].into());
        };
        let likely = evidence > 1 && !axes.unnamed && labels.iter().any(|label| !matches!(*label, "0" | "1"));
        let (verb, taken, other) =
            if likely { ("no-labels", "labels", "amounts") } else { ("labels", "amounts", "labels") };
        let flipped = self.report.chose(verb, &self.subject);
        if !flipped {
            let fixes = [fix!(verb, self.subject, "Read the first column of {} as {other}", self.subject)];
            note!(self, Meaning, fixes, "The first column counts like the states, and was read as {taken}.");
        }
        Ok(vec![frames.swap_remove(usize::from(likely != flipped))])
    }

    /// Takes the best frame and layout, and returns what the rows and the columns then stand for.
    fn choose_layout(&mut self, owned: bool, axes: &Axes) -> Result<[usize; 2]> {
        let mut frames = self.list_frames(owned, axes)?;
        let subject = &self.subject;
        let chosen =
            self.report.latest(|id| LAYOUTS.iter().position(|layout| report::is_fix(id, layout.2, subject)));
        let allowed = (0..LAYOUTS.len()).filter(|&at| chosen.is_none_or(|chosen| chosen == at));
        let pairs = allowed.flat_map(|at| (0..frames.len()).map(move |frame| (at, frame)));
        let fits = Vec::from_iter(
            pairs.filter_map(|(at, frame)| Some((score(&frames[frame], LAYOUTS[at].1, axes)?, at, frame))),
        );
        // A table for one action is usually by transition. Only names can speak for any other layout against the first.
        let own = |at: usize| LAYOUTS[at].0 == ByTransition && owned && axes.states.len() > 1;
        let weight = |evidence: i32, at| {
            if at == 0 || own(at) || evidence >= NAMED { evidence } else { evidence.min(0) }
        };
        let best =
            fits.iter().min_by_key(|&&(evidence, at, frame)| (-weight(evidence, at), !own(at), at, frame));
        let (evidence, at, frame) = best.copied().unwrap_or((0, chosen.unwrap_or(0), 0));
        let (layout, parts, ..) = LAYOUTS[at];
        let frame = frames.swap_remove(frame);
        let offer = |at: usize| {
            let (.., verb, words) = LAYOUTS[at];
            fix!(verb, subject, "Read {} as {words}", subject)
        };
        let mut fixes = Vec::from_iter(fits.iter().map(|fit| offer(fit.1)));
        fixes.dedup();
        let bare = frame.header.is_none() && frame.side.is_none() && frame.values.len() > 1;
        let either_way = frame.numeric_side && frame.body.len() > 1 && frame.labels() == frame.headings();
        // A table by state that has lost a row or a label may fit another layout by chance.
        let only = fixes.len() == 1
            && !either_way
            && (evidence > 3 || (evidence > 1 || bare) && matches!(layout, ByAction | StatesAcross));

        let named = evidence >= NAMED && (layout != ByTransition || frame.header.is_some());
        let sure =
            at == 0 || own(at) || only || named || evidence > 1 && read_heading(frame.corner()).is_some();
        if chosen.is_none() && (evidence < -1 || !sure) {
            refuse!(self, Meaning, fixes, "No label says what the rows and the columns stand for.");
        } else if bare && at == 0 && !owned && fixes.contains(&offer(2)) {
            note!(self, Assumed, [offer(2)], "This was read with a row for each state.");
        } else if let Some(header) = frame.header.filter(|_| frame.numeric_header) {
            note!(header.location(), "This row was read as the header.");
        }
        self.set_frame(Some(layout), frame);
        Ok(parts)
    }

    /// Finds what each row and column is about. If the states have no names, they take those of the rows.
    pub fn place_amounts(&mut self, axes: &mut Axes) -> Result<[usize; 2]> {
        let owner = self.title(&axes.actions).action;
        let parts @ [down, across] = self.choose_layout(owner.is_some(), axes)?;
        let Frame { body, values, side, .. } = &self.frame;
        let labels = self.frame.labels();
        if values.is_empty() {
            refuse!(body[0].location(), "The table has labels, but no column of numbers.");
        }
        let headings = self.frame.headings();
        let headed = is_known_by_headings(&self.frame, parts, axes);
        let own = if down == FROM {
            labels.as_ref()
        } else {
            headings.as_ref().filter(|top| down == ACTION && !headed && !are_indices(top))
        };
        if let Some(own) =
            own.filter(|own| axes.unnamed && axes.states.order(own).is_err() && !own.contains(&""))
            && [own.len(), Names::of(own).len()] == [axes.states.len(); 2]
        {
            axes.states = Names::of(own);
            axes.unnamed = false;
            note!(self, "The matrices have no labels, so their states were taken in the order of these.");
        }
        let rows = match body.get(1) {
            _ if down != ANY => axes.place(down, self, true, labels.as_deref())?,
            Some(row) => refuse!(row.location(), "There is more than one row."),
            None => vec![ANY],
        };

        let columns = if headed { Vec::new() } else { axes.place(across, self, false, headings.as_deref())? };
        let owner = key(ACTION, owner.or(axes.lone).unwrap_or(ANY));
        let corner = self.frame.corner();
        let arrives = down == FROM && across != TO && corner.len() > 1 && role_of(corner) == Some(To);
        let part = if arrives { TO } else { down };
        self.records =
            body.iter().zip(rows).map(|(&row, index)| (row, join(key(part, index), owner))).collect();
        for column in &mut self.columns {
            if *side == Some(column.index) {
                column.role = Some(*[Action, From, To].get(part).unwrap_or(&Ignored));
            } else if let Some(&index) =
                values.binary_search(&column.index).ok().and_then(|at| columns.get(at))
            {
                column.key = key(across, index);
                column.across = true;
            }
        }
        Ok(parts)
    }

    /// Says whose the table was taken to be, if its name or a heading has more words than it needs. Asks, if it names
    /// no action and yet looks like the price of one: the same cost whatever happens would change no choice.
    fn check_owner(&self, column: &Column, actions: &[String]) -> Result<()> {
        let all = fix!("all-actions", self.subject, "Read {} as for every action", self.name);
        let title = Title::of(&self.name, actions);
        let [owner, from, _] = self.key(column);
        if title.action == Some(owner) && !title.is_bare() && column.key[ACTION] == ANY {
            note!(self, Meaning, [all], "By its name, this is only for {}.", actions[owner]);
            return Ok(());
        }
        let qualifies = |text: &&str| has_money(text) && !Title::of(text, &[]).is_bare();
        let mixed = self.having(ColumnRole::is_amount).any(|other| other.key[ACTION] != ANY);
        let text = [column.heading, if mixed { "" } else { &self.name }].into_iter().find(qualifies);
        let Some(text) = text.filter(|_| owner == ANY && !self.report.chose("all-actions", &self.subject))
        else {
            return Ok(());
        };
        let echoed = actions.iter().position(|action| echoes(text, action));
        let only = |action: &String| fix!(format!("only:{action}"), self.subject, "Only for {}", action);
        let fixes = actions[echoed.map_or(0..actions.len().min(OFFERED), |a| a..a + 1)].iter().map(only);
        let prices = Vec::from_iter(
            self.having(ColumnRole::is_amount).flat_map(|column| self.cells(column)).map(|cell| cell.value),
        );
        let flat = column.is(ColumnRole::is_cost)
            && from != ANY
            && prices.len() >= self.records.len().max(2)
            && prices.iter().all(|&price| price == prices[0] && price > 0.0);
        if mixed {
            refuse!(
                self.top(),
                Meaning,
                [Ignored.fix(&column.subject), all],
                "The column {} names no action, as the others do.",
                text
            );
        } else if flat || echoed.is_some() {
            refuse!(
                self,
                Meaning,
                Vec::from_iter(fixes.chain([all])),
                "Is {} for one action, or for all?",
                text
            );
        }
        note!(self, Meaning, Vec::from_iter(fixes), "{} names no action, so it is for all.", text);
        Ok(())
    }

    /// Asks whether an amount for a state comes at every step there, if its words suggest that it comes only once.
    pub fn settle_entries(&mut self) -> Result<()> {
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let [action, from, to] = self.key(column);
            let (name, subject) = match column.across || !has_money(column.heading) {
                true => (&*self.name, &*self.subject),
                false => (column.heading, &*column.subject),
            };
            let once = says(name, ENTRY) || column.is(ColumnRole::is_one_off) && action == ANY;
            if !(once && column.is(ColumnRole::is_amount) && from != ANY && to == ANY)
                || self.report.chose("every-step", subject)
            {
                continue;
            } else if !self.report.chose("on-entry", subject) {
                let fixes = [
                    fix!("on-entry", subject, "Only when the state is entered"),
                    fix!("every-step", subject, "At every step in the state"),
                ];
                refuse!(
                    self.top(),
                    Meaning,
                    fixes,
                    "Does {} come each time that the state is entered, or at every step spent in it?",
                    name
                );
            }
            self.columns[at].on_entry = true;
        }
        Ok(())
    }

    pub fn lay_amounts(&mut self, axes: &mut Axes) -> Result<()> {
        let [_, across] = self.place_amounts(axes)?;
        let actions = if across == ACTION { &axes.actions[..] } else { &[] };
        self.settle_roles(actions, Some(&self.title(&axes.actions)), axes.lone.is_some())?;
        self.settle_entries()?;
        self.amount_groups()
            .filter(|_| axes.actions.len() > 1)
            .try_for_each(|columns| self.check_owner(columns[0], &axes.actions))
    }
}
