//! Lays out a table of rewards or costs whose rows and columns may each be states, actions, or one for all.
//!
//! Each frame of the table is tried with each layout. Labels that name states or actions are evidence, and the
//! reading with the most is taken. Where nothing but the table's size speaks for an unusual one, that is asked.

use super::axis::{Axes, Axis};
use super::columns::as_amounts;
use super::frame::{Frame, frames};
use super::layout::{ACTION, FROM, Layout, TO, Table, joined, key};
use super::words::{ASIDES, Title, has_money, heading, is_total, role_of, says};
use crate::error::Result;
use crate::read::file::{error, refuse};
use crate::read::names::{Names, counting, quoted};
use crate::read::number::parse;
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, *};
use crate::read::role::TableLayout::{self, *};

#[derive(Clone, Copy)]
struct Meaning {
    layout: TableLayout,
    /// The parts of a key that the rows and the columns stand for.
    down: Option<usize>,
    across: usize,
    /// The verb of the fix that chooses it, and its words.
    verb: &'static str,
    words: &'static str,
}

const fn meaning(
    layout: TableLayout,
    down: Option<usize>,
    across: usize,
    verb: &'static str,
    words: &'static str,
) -> Meaning {
    Meaning { layout, down, across, verb, words }
}

/// The usual one first.
const MEANINGS: [Meaning; 5] = [
    meaning(ByState, Some(FROM), ACTION, "by-state", "a row for each state"),
    meaning(ByTransition, Some(FROM), TO, "by-transition", "a row and a column for each state"),
    meaning(ByAction, Some(ACTION), FROM, "by-action", "a row for each action"),
    meaning(ActionsAcross, None, ACTION, "actions-across", "one row, with a column for each action"),
    meaning(StatesAcross, None, FROM, "states-across", "one row, with a column for each state"),
];

/// The evidence in words that name states or actions. Numbers that do so give half of it.
const NAMED: i32 = 4;

/// How well the `count` rows or columns with these labels stand for `axis`, unless they cannot.
fn evidence(labels: Option<Vec<&str>>, count: usize, axis: &Axis, others: Option<&Axes>) -> Option<i32> {
    let whole = count == axis.len();
    let Some(labels) = labels else { return whole.then_some(0) };
    let words = labels.iter().filter(|label| parse(label).is_none());
    let hits = words.clone().filter(|word| axis.has(word)).count();
    if hits > 0 {
        Some(if 2 * hits >= count { NAMED } else { -1 })
    } else if axis.names.order(&labels).is_ok() {
        Some(if whole { NAMED / 2 } else { -1 })
    } else if whole && counting(&labels) && !(axis.named && labels.iter().any(|label| axis.has(label))) {
        Some(1)
    } else {
        // Rows may name states that have no names yet, if those are not the names of `others`.
        let axes = others?;
        let new = whole && !axis.named && !labels.contains(&"") && words.clone().next().is_some();
        new.then(|| if 2 * words.filter(|word| axes.has(word)).count() >= count { -NAMED } else { 1 })
    }
}

/// Whether the frame's columns are known by their headings, each as an amount for one action or for all.
fn by_heading(frame: &Frame, meaning: Meaning, axes: &Axes) -> bool {
    let across = axes.of(meaning.across);
    let headings = frame.headings().unwrap_or_default();
    let named = headings.iter().any(|text| across.has(text))
        && !(frame.values.len() == 1 && counting(&headings) && across.len() > 1);
    meaning.across != TO
        && meaning.down.is_some()
        && !named
        && (frame.values.len() == 1 || headings.iter().any(|text| has_money(text)))
}

/// The evidence for reading a frame with a meaning, unless it does not fit.
fn score(frame: &Frame, meaning: Meaning, axes: &Axes) -> Option<i32> {
    let corner = frame.corner();
    let across = axes.of(meaning.across);
    let taken = frame.numeric_header && frame.side.is_some_and(|_| axes.has(corner))
        || frame.numeric_side
            && (across.has(corner)
                || has_money(corner) && frame.headings()?.iter().all(|text| has_money(text)));
    let numeric_top = frame.headings().filter(|_| frame.numeric_header);
    if taken && heading(corner) != Some((From, true))
        || frame.values.is_empty()
        || numeric_top.is_some_and(|top| !counting(&top) && across.names.order(&top).is_err())
    {
        return None;
    }
    let down = match meaning.down {
        Some(part) => evidence(frame.labels(), frame.body.len(), axes.of(part), Some(axes))?,
        None => (frame.body.len() == 1
            && !frame.numeric_side
            && frame.labels().is_none_or(|side| !axes.has(side[0]) && axes.states.len() > 1)
            && role_of(corner).is_none())
        .then_some(0)?,
    };
    let columns = match by_heading(frame, meaning, axes) {
        true => 0,
        false if meaning.across != ACTION && frame.values.len() == 1 && across.len() > 1 => return None,
        false
            if meaning.across == TO
                && !across.named
                && frame.labels().is_some()
                && frame.labels() == frame.headings() =>
        {
            NAMED / 2
        }
        false => evidence(frame.headings(), frame.values.len(), across, None)?,
    };
    let said = heading(corner)
        .filter(|&(role, usual)| corner.len() > 1 && (role == Action || role == From && usual));
    let cornered =
        said.map_or(0, |(role, _)| if Some(role as usize) == meaning.down { NAMED / 2 } else { -1 });
    // Rewards that happen to count like labels are likelier than a table that leaves some out.
    let partial = frame.numeric_header && (down < 0 || columns < 0) && cornered <= 0
        || frame.numeric_side && down < 0 && frame.header.is_none();
    (!partial).then_some(down + columns + cornered)
}

/// The frame and the meaning to read a table with, and what is to be noted of the choice.
fn choose<'a>(
    table: &'a Table<'a>,
    owner: Option<usize>,
    axes: &Axes,
    report: &mut Report,
) -> Result<(Layout<'a>, Meaning)> {
    let mut frames = frames(table, axes)?;
    for frame in &mut frames {
        let labels = Names::of(&frame.labels().unwrap_or_default());
        let is_aside = |&column: &usize| {
            let heading = frame.heading(column);
            let ignored = report
                .role(&[&format!("{}:{heading}", table.subject)], |_| true)
                .is_some_and(|(role, _)| role == Ignored);
            ignored
                || !axes.has(heading)
                    && !labels.has(heading)
                    && frame.values.len() > 1
                    && (is_total(heading)
                        || role_of(heading) == Some(Visible)
                        || says(heading, ASIDES) && column > frame.values[0])
        };
        let (aside, values) = frame.values.iter().copied().partition::<Vec<usize>, _>(is_aside);
        frame.values = values;
        frame.remarks.extend(aside);
    }
    let subject = &table.subject;
    let chosen = (0..MEANINGS.len())
        .filter_map(|at| Some((report.when(MEANINGS[at].verb, subject)?, at)))
        .max()
        .map(|(_, at)| at);
    let allowed = (0..MEANINGS.len()).filter(|&at| chosen.is_none_or(|chosen| chosen == at));
    let pairs = allowed.flat_map(|at| (0..frames.len()).map(move |frame| (at, frame)));
    let mut fits: Vec<_> = pairs
        .filter_map(|(at, frame)| Some((score(&frames[frame], MEANINGS[at], axes)?, at, frame)))
        .collect();
    let mut notes = Vec::new();
    let find =
        |fits: &[(i32, usize, usize)], pair| fits.iter().find(|fit| (fit.1, fit.2) == pair).map(|fit| fit.0);
    // Two bare columns may be labels and amounts, or amounts for two actions.
    if frames.len() > 1
        && frames[1].numeric_side
        && frames[0].header.is_none()
        && frames[0].body.len() > 1
        && let Some((evidence, _)) = find(&fits, (0, 1)).zip(find(&fits, (0, 0)))
    {
        let binary =
            frames[1].labels().is_some_and(|side| side.iter().all(|label| matches!(*label, "0" | "1")));
        let likely = evidence > 1 && axes.states.named && !binary;
        let (verb, taken, other) =
            if likely { ("no-labels", "labels", "amounts") } else { ("labels", "amounts", "labels") };
        let flipped = report.chose(verb, subject);
        let fixes = vec![fix!(verb, subject, "Read the first column of {} as {other}", quoted(subject))];
        let note = error!(
            table,
            0, Meaning, fixes, "The first column counts like the states, and was read as {taken}."
        );
        notes.extend((!flipped).then_some(note));
        fits.retain(|fit| fit.2 == usize::from(likely != flipped));
    }
    // Numbers that happen to count are no labels, if the table fits with them for amounts.
    if frames[0].header.is_none()
        && frames[0].side.is_none()
        && fits.iter().any(|fit| (fit.1, fit.2) == (0, 0))
        && notes.is_empty()
    {
        let blank = frames[0].body[0].margin() > frames[0].values[0];
        fits.retain(|fit| fit.2 == 0 || blank);
    }
    let own = |at: usize| at == 1 && owner.is_some() && axes.states.len() > 1;
    // Only names can speak for an unusual meaning against the usual one.
    let weight =
        |evidence: i32, at| if at == 0 || own(at) || evidence >= NAMED { evidence } else { evidence.min(0) };
    let best = fits
        .iter()
        .copied()
        .min_by_key(|&(evidence, at, frame)| (-weight(evidence, at), !own(at), at, frame));
    let offer =
        |at: usize| fix!(MEANINGS[at].verb, subject, "Read {} as {}", quoted(subject), MEANINGS[at].words);
    let mut others: Vec<usize> = fits.iter().map(|fit| fit.1).collect();

    others.dedup();
    let (evidence, at, frame) = best.unwrap_or((0, chosen.unwrap_or(0), 0));
    let bare = frames[frame].header.is_none() && frames[frame].side.is_none();
    // A table by state that has lost a row or a label may fit another meaning by chance.
    let alone = others.len() == 1 && (evidence > 1 || bare) && frames[frame].values.len() > 1;
    let telling = alone && matches!(MEANINGS[at].layout, ByAction | StatesAcross)
        || evidence > 1 && heading(frames[frame].corner()).is_some();
    if chosen.is_none()
        && (evidence < -1
            || at > 0
                && !own(at)
                && (evidence < NAMED || at == 1 && frames[frame].header.is_none())
                && !telling)
    {
        let fixes = others.into_iter().map(offer).collect();
        refuse!(table, table.line, Meaning, fixes, "No label says what the rows and the columns stand for.");
    } else if bare && at == 0 && owner.is_none() && others.contains(&2) && frames[0].values.len() > 1 {
        notes.push(error!(
            table,
            table.line,
            Assumed,
            vec![offer(2)],
            "This was read with a row for each state."
        ));
    }
    let mut layout = Layout::new(
        table,
        MEANINGS[at].layout,
        frames.swap_remove(frame),
        |role| role.is_amount() || role == Visible,
        report,
    );
    if layout.frame.numeric_header {
        notes.push(error!(table, layout.line(), Assumed, "This row was read as the header."));
    }
    layout.notes = notes;
    Ok((layout, MEANINGS[at]))
}

/// The index that each row or column stands for. `line` gives the line of each one's label.
fn indices(layout: &mut Layout, rows: bool, axis: &Axis, report: &mut Report) -> Result<Vec<usize>> {
    let Layout { table, frame, .. } = &*layout;
    let (labels, count, parts) = match rows {
        true => (frame.labels(), frame.body.len(), "rows"),
        false => (frame.headings(), frame.values.len(), "columns"),
    };
    let line = |at: usize| if rows { frame.body[at].line } else { layout.line() };
    let counts = |labels: &Vec<&str>| {
        counting(labels)
            && count == axis.len()
            && !labels.iter().all(|label| axis.has(label))
            && (!axis.named || !labels.iter().any(|label| axis.has(label)))
    };
    let Some(labels) = labels.filter(|labels| !counts(labels)) else {
        if count != axis.len() {
            let all = format!("each of the {} {}s, {}", axis.len(), axis.noun, axis.names.sample());
            refuse!(table, line(0), "There are {count} {parts} of numbers. Give one for {all}.");
        }
        return Ok(axis.positions(layout, parts, report));
    };
    axis.names.order(&labels).map_err(|at| match axis.find(labels[at], table, line(at)) {
        Ok(_) => error!(table, line(at), Name, "The label {} comes twice.", quoted(labels[at])),
        Err(mut error) => {
            let spare = !rows && labels.iter().filter(|label| axis.has(label)).count() >= axis.len();
            error.fixes.extend(spare.then(|| Ignored.fix(&format!("{}:{}", table.subject, labels[at]))));
            error
        }
    })
}

/// Says which action the table is for, by its name unless the caller has.
pub fn owner(table: &Table, axes: &Axes, report: &mut Report) -> Title {
    let actions = &axes.actions.names.list;
    let mut title = Title::of(&table.name, actions);
    title.action = title.action.filter(|_| !report.chose("all-actions", &table.subject));
    title.action = actions
        .iter()
        .position(|action| report.chose(&format!("only:{action}"), &table.subject))
        .or(title.action);
    title
}

/// Gives the `open` columns the role of the table as a whole, and reconciles the others with its name.
pub fn sign(layout: &mut Layout, open: &[usize], title: &Title, pasted: bool, report: &mut Report) {
    let table = layout.table;
    let chosen = table.chosen(report).filter(|(role, _)| role.is_amount());
    let hints = layout.frame.captions().map(|text| Title::of(text, &[])).filter(|hint| hint.money);
    let hint = hints.reduce(|one, other| if one.role == other.role { one } else { Title::default() });
    let named =
        if title.money { title.role } else { hint.map_or(pasted.then_some(Reward), |hint| hint.role) };
    let lone = layout.having(ColumnRole::is_amount).count() == 1;
    let mut doubt = None;
    for column in layout.columns.iter_mut().filter(|column| !column.chosen) {
        let own = column.role.filter(|role| role.is_amount());
        if own.is_none() && !open.contains(&column.index) {
            continue;
        }
        let opposed =
            own.zip(title.role).is_some_and(|(own, named)| lone && own.is_cost() != named.is_cost());
        column.scale = chosen.clone().and_then(|(_, scale)| scale);
        column.role = match (&chosen, own) {
            (Some((role, _)), _) => Some(*role),
            _ if opposed || title.reversed => None,
            (_, Some(own)) => {
                named.filter(|named| named.is_one_off() && named.is_cost() == own.is_cost()).or(Some(own))
            }
            _ => named,
        };
        if column.role.is_none() {
            doubt = Some(if opposed {
                "The column's heading says the opposite of the table's name."
            } else {
                "Its name does not settle it."
            });
        }
    }
    if let Some(doubt) = doubt {
        layout
            .ask(as_amounts(&table.subject), &format!("Is {} earned or paid? {doubt}", quoted(&table.name)));
    }
}

/// Lays the table out. If the states have no names, they take those of its rows.
pub fn layout<'a>(table: &'a Table<'a>, axes: &mut Axes, report: &mut Report) -> Result<Layout<'a>> {
    let title = owner(table, axes, report);
    let (mut layout, meaning) = choose(table, title.action, axes, report)?;
    if layout.frame.values.is_empty() {
        refuse!(table, layout.frame.body[0].line, "The table has labels, but no column of numbers.");
    }
    let fresh = |side: &Vec<&str>| {
        meaning.down == Some(FROM) && !axes.states.named && axes.states.names.order(side).is_err()
    };
    let given = layout
        .frame
        .labels()
        .filter(fresh)
        .filter(|side| side.len() == axes.states.len() && !side.contains(&""));
    if let Some(names) = given.and_then(|side| Names::distinct(&side).ok()) {
        axes.states = Axis { names, named: true, ..axes.states.clone() };
        let message = "The matrices have no labels, so their states were taken in the order of these rows.";
        layout.notes.push(error!(table, 0, Assumed, "{message}"));
    }
    let rows = match meaning.down {
        Some(part) => indices(&mut layout, true, axes.of(part), report)?
            .into_iter()
            .map(|index| key(part, Some(index)))
            .collect(),
        None if layout.frame.body.len() == 1 => vec![key(0, None)],
        None => refuse!(table, layout.frame.body[1].line, "There is more than one row."),
    };
    let owner = key(ACTION, title.action.or(axes.lone));
    layout.records = rows.into_iter().map(|own| joined(own, owner)).enumerate().collect();
    let across = match by_heading(&layout.frame, meaning, axes) {
        true => Vec::new(),
        false => indices(&mut layout, false, axes.of(meaning.across), report)?,
    };
    let mut open = Vec::new();
    for column in &mut layout.columns {
        if layout.frame.side == Some(column.index) {
            column.role =
                Some(meaning.down.map_or(Ignored, |part| if part == ACTION { Action } else { From }));
        } else if let Ok(at) = layout.frame.values.binary_search(&column.index) {
            column.across = !across.is_empty();
            column.key = key(meaning.across, across.get(at).copied());
            if !column.chosen
                && (column.across || layout.frame.values.len() == 1 && !has_money(column.heading))
            {
                column.role = Some(Reward);
                open.push(column.index);
            }
        }
    }
    let actions = if meaning.across == ACTION { &axes.actions.names.list[..] } else { &[] };
    if table.chosen(report).is_some() && layout.frame.values.len() == 1 {
        open.clone_from(&layout.frame.values);
        layout
            .columns
            .iter_mut()
            .filter(|column| open == [column.index])
            .for_each(|column| column.role = column.role.or(Some(Reward)));
    }
    layout.settle(actions, report);
    layout
        .columns
        .iter_mut()
        .filter(|column| !column.chosen && open.contains(&column.index))
        .for_each(|column| column.role = None);
    sign(&mut layout, &open, &title, axes.lone.is_some(), report);
    let stray = layout.spare().next().map(|column| (column.name().to_owned(), column.heading));
    if let Some((subject, heading)) = stray {
        layout.ask(
            as_amounts(&subject),
            &format!("Is {} earned or paid? It names no action or amount.", quoted(heading)),
        );
    }
    Ok(layout)
}
