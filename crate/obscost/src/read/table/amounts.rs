//! A table of rewards or costs with rows and columns, each of which may be states, actions, or one for all.

use super::axis::{Axes, Axis};
use super::doubts;
use super::frame::Frame;
use super::layout::tail;
use super::ledger::{Amounts, Entry, as_amounts, gross_or_net};
use super::sheet::Table;
use super::split::Row;
use super::words::{ACTION, FROM, Sense, TO, Title, heading, is_net};
use crate::error::Result;
use crate::read::file::{note, refuse};
use crate::read::names::{Names, after_word, counting, quoted};
use crate::read::number::{is_text, parse};
use crate::read::report::{Report, fix};
use crate::remark::Kind;

/// What the rows and the columns stand for, as parts of an [`Entry`]'s key. A single column may also be for all.
type Meaning = (Option<usize>, usize);

const BY_STATE: Meaning = (Some(FROM), ACTION);

/// The other meanings, with the verb and the words of the fix that chooses each.
const OTHERS: [(Meaning, &str, &str); 4] = [
    ((Some(FROM), TO), "by-transition", "a row and a column for each state"),
    ((Some(ACTION), FROM), "by-action", "a row for each action"),
    ((None, ACTION), "actions-across", "one row, with a column for each action"),
    ((None, FROM), "states-across", "one row, with a column for each state"),
];

/// One table, read with one meaning.
struct Reader<'a> {
    table: &'a Table<'a>,
    frame: Frame<'a>,
    axes: Axes,
    meaning: Meaning,
    /// What the table's name says.
    title: Title,
}

/// Whether a corner cell says that the rows are of `kind`.
fn says(corner: &str, kind: usize) -> bool {
    corner.len() > 1
        && heading(corner).is_some_and(|(found, usual)| found == kind && (usual || kind == ACTION))
}

/// The labels without a first word that only says which way they go.
fn plain<'a>(labels: Vec<&'a str>, word: &str, axis: &Axis) -> Vec<&'a str> {
    labels
        .into_iter()
        .map(|label| {
            after_word(label, word).filter(|bare| !axis.has(label) && axis.has(bare)).unwrap_or(label)
        })
        .collect()
}

impl Reader<'_> {
    fn axis(&self, part: usize) -> &Axis {
        if part == ACTION { &self.axes.actions } else { &self.axes.states }
    }

    fn across(&self) -> &Axis {
        self.axis(self.meaning.1)
    }

    fn names_a_column(&self, cell: &str) -> bool {
        self.across().has(cell)
            || self.meaning.1 == ACTION && {
                let title = Title::of(cell, &self.axes.actions.names.list);
                title.action.is_some() && title.sense.is_some() && title.bare
            }
    }

    /// Takes the header from the frame.
    fn header(&mut self, rows: usize, report: &mut Report) -> Option<Row> {
        let above = self.frame.above.take();
        let frame = &self.frame;
        let (margin, width, top) = (frame.margin(), frame.width(), &frame.body[0]);
        let corner = Some(top.cell(top.margin())).filter(|cell| is_text(cell));
        let labels = top.cells(top.margin() + usize::from(corner.is_some()));
        let counts = !labels.is_empty() && (counting(&labels) || self.across().names.order(&labels).is_ok());
        let headed = frame.body.len() > 1
            && corner
                .zip(self.meaning.0)
                .is_some_and(|(cell, part)| says(cell, part) && !self.axis(part).has(cell));
        // Over row labels, a lone 0 is a reward unless its corner is blank.
        let numeric = counts
            && (frame.body.len() == rows + 1 && (labels.len() > 1 || corner.is_none())
                || headed && above.is_none());
        let is_header = |row: &Row| {
            let cells = row.cells(row.margin());
            let spans = row.width() >= width || cells.len() + 1 >= width - margin && cells.len() > 1;
            cells.iter().take(4).any(|cell| self.names_a_column(cell))
                && (cells.len() > 1 || width <= margin + 2)
                || spans && (frame.sheet.delimiter != b' ' || row.width() == width && width <= 2)
        };
        if !numeric && above.as_ref().is_some_and(is_header) {
            return above;
        }
        if numeric {
            note!(report, frame.sheet.source, top.line, "This row was read as the header.");
        }
        above.iter().for_each(|row| self.frame.skipped.add(row));
        numeric.then(|| self.frame.body.remove(0))
    }

    /// Whether the first of `width` columns from `margin` holds labels.
    fn is_labelled(&self, header: Option<&Row>, margin: usize, width: usize, report: &mut Report) -> bool {
        let (side, count) = (self.frame.column(margin), self.across().len());
        let Some(down) = self.meaning.0.map(|part| self.axis(part)).filter(|_| width > 1) else {
            return side.iter().any(|cell| is_text(cell));
        };
        let matches = down.names.order(&side).is_ok();
        match header {
            _ if side.iter().any(|cell| is_text(cell)) => true,
            // R writes no cell above the labels.
            Some(row) if row.width() < margin + width => true,
            Some(row) => {
                !self.names_a_column(row.cell(margin))
                    && !counting(&row.cells(margin))
                    && !row.cells(margin).iter().all(|cell| Sense::of(cell).is_some())
                    && (width != count || width == 2 && (matches || counting(&side)))
            }
            None if width != count => width == 2 || width == count + 1,
            None if width == 2 && side.len() > 1 && (matches || counting(&side)) => {
                // Amounts that happen to equal the labels are unlikely, unless they are just 0 and 1.
                let likely =
                    matches && down.named && (side.len() > 2 || !side.contains(&"0") || !side.contains(&"1"));
                let (source, name, noun) = (self.frame.sheet.source, &self.table.name, down.noun);
                let (verb, taken, other) = match likely {
                    true => ("no-labels", "labels", "amounts"),
                    false => ("labels", "amounts", "labels"),
                };
                let chosen = report.chose(verb, name);
                if !chosen {
                    let fixes =
                        vec![fix!(verb, name, "Read the first column of {} as {other}", quoted(name))];
                    note!(
                        report,
                        source,
                        0,
                        Meaning,
                        fixes,
                        "The first column counts like the {noun}s, and was read as {taken}."
                    );
                }
                likely != chosen
            }
            None => false,
        }
    }

    /// The index of each row. Its labels become the states' names, if those have none.
    fn rows(&mut self, side: Option<usize>, report: &mut Report) -> Result<Vec<Option<usize>>> {
        let (source, body) = (self.frame.sheet.source, &self.frame.body);
        let (first, last) = (body[0].line, body[body.len() - 1].line);
        let Some(part) = self.meaning.0 else {
            return if body.len() == 1 {
                Ok(vec![None])
            } else {
                refuse!(source, first, "There is more than one row.")
            };
        };
        let down = self.axis(part);
        let labels = plain(side.map_or(Vec::new(), |column| self.frame.column(column)), "from", down);
        let (noun, whole) = (down.noun, body.len() == down.len());
        let order = match side.map(|_| down.names.order(&labels)) {
            Some(Ok(order)) => order,
            Some(Err(_))
                if whole && !down.named && (counting(&labels) || labels.iter().any(|cell| is_text(cell))) =>
            {
                let Some(given) = Names::distinct(&labels).ok().filter(|_| !labels.contains(&"")) else {
                    refuse!(source, first, Name, "Each row needs a label of its own.");
                };
                note!(
                    report,
                    source,
                    0,
                    "The matrices have no labels, so their states were taken in the order of these rows."
                );
                (self.axes.states.names, self.axes.states.named) = (given, true);
                (0..body.len()).collect()
            }
            Some(Err(x))
                if (whole || down.named)
                    && (!counting(&labels)
                        || labels.iter().any(|label| down.names.find(label).is_some())) =>
            {
                let (label, known) = (quoted(labels[x]), down.names.sample());
                refuse!(
                    source,
                    body[x].line,
                    Name,
                    "{label} is not among the {noun}s, or comes twice. They are {known}."
                )
            }
            _ if whole => down.positions(source, 0, "rows", report),
            _ => refuse!(
                source,
                first,
                "A row is needed for each of the {} {noun}s, but the numbers from here to line {last} have {}.",
                down.len(),
                body.len()
            ),
        };
        Ok(order.into_iter().map(Some).collect())
    }

    /// The index of each of `count` columns, unless it is for all, and what its heading says of its sense.
    fn columns(
        &self,
        header: Option<&Row>,
        count: usize,
        report: &mut Report,
    ) -> Result<Vec<(Option<usize>, Sense)>> {
        let (source, across, line) =
            (self.frame.sheet.source, self.across(), header.map_or(0, |row| row.line));
        let labels = plain(header.map_or(Vec::new(), |row| tail(row, count)), "to", across);
        let unsigned =
            |order: Vec<usize>| Ok(order.into_iter().map(|index| (Some(index), Sense::Neither)).collect());
        let unknown = match across.names.order(&labels) {
            Ok(order) if order.len() == count && (count == across.len() || !counting(&labels)) => {
                return unsigned(order);
            }
            order => order.err(),
        };
        let actions = if self.meaning.1 == ACTION { &across.names.list[..] } else { &[] };
        let titles: Vec<Title> = labels.iter().map(|label| Title::of(label, actions)).collect();
        let told = |title: &Title| title.sense.sign().is_some() && (title.bare || title.action.is_some());
        // Such as `labour cost` and `parts cost`.
        let parts = self.meaning.1 == ACTION
            && titles.iter().all(|title| title.sense.sign().is_some() && title.action.is_none());
        let (noun, known) = (across.noun, across.names.sample());
        if count == 1 && self.meaning.1 != TO && self.meaning.0.is_some() {
            Ok(vec![
                titles.first().map_or((None, Sense::Neither), |title| {
                    (title.action.filter(|_| told(title)), title.sense)
                }),
            ])
        } else if titles.len() == count
            && (titles.iter().all(told) || parts && report.chose("add", ""))
            && self.meaning.1 != TO
        {
            let net = (0..count).find(|&at| titles[at].sense == Sense::Reward && is_net(labels[at]));
            let cost = titles.iter().position(|title| title.sense == Sense::Cost && title.action.is_none());
            match net.zip(cost) {
                Some((net, cost)) if !report.chose("skip", labels[cost]) && !report.chose("subtract", "") => {
                    Err(gross_or_net(source, line, labels[net], labels[cost]))
                }
                _ => Ok(titles.iter().map(|title| (title.action, title.sense)).collect()),
            }
        } else if let Some(unknown) = unknown.filter(|_| !counting(&labels)) {
            let stranger = (0..labels.len()).find(|&at| !told(&titles[at]) && !across.has(labels[at]));
            let label = quoted(labels[stranger.unwrap_or(unknown)]);
            refuse!(
                source,
                line,
                Name,
                Vec::from_iter(parts.then(|| fix!("add", "", "Add the columns up, for every action"))),
                "The column {label} is not among the {noun}s, or comes twice. They are {known}."
            )
        } else if count == across.len() {
            unsigned(across.positions(source, line, "columns", report))
        } else {
            refuse!(
                source,
                line,
                "There are {count} columns of numbers, but the {noun}s are {known}. Give a column for each, or one for all."
            )
        }
    }

    /// What the numbers of a column are multiplied by, given what its heading says.
    fn sign(&self, heading: Sense, lone: bool, report: &mut Report) -> Result<f64> {
        let (name, named) = (&self.table.name, self.title.sense);
        if let Some(index) = ["rewards", "costs"].iter().position(|verb| report.chose(verb, name)) {
            return Ok([1.0, -1.0][index]);
        }
        let opposed = lone && heading.sign().zip(named.sign()).is_some_and(|(one, other)| one != other);
        let hinted = || self.table.hint().sign().filter(|_| !named.is_some());
        match heading.sign().or(named.sign()).or_else(hinted).or(self.axes.lone.map(|_| 1.0)) {
            Some(sign) if !opposed => Ok(sign),
            _ => refuse!(
                self.frame.sheet.source,
                self.table.line,
                Meaning,
                as_amounts(name),
                "Are these rewards or costs? {}",
                if opposed {
                    "The column's heading says the opposite of the table's name."
                } else {
                    "Its name does not say."
                }
            ),
        }
    }

    fn read(mut self, report: &mut Report) -> Result<Amounts> {
        let (source, (down, across)) = (self.frame.sheet.source, self.meaning);
        let header = self.header(down.map_or(1, |part| self.axis(part).len()), report);
        let margin = self.frame.margin().min(header.as_ref().map_or(usize::MAX, Row::margin));
        let margin = if self.frame.column(margin).concat().is_empty() && down.is_none() {
            self.frame.margin()
        } else {
            margin
        };
        let width = self.frame.width().max(header.as_ref().map_or(0, Row::width)) - margin;
        let labelled = self.is_labelled(header.as_ref(), margin, width, report);
        let (first, count) = (margin + usize::from(labelled), width - usize::from(labelled));
        if count == 0 {
            refuse!(source, self.frame.body[0].line, "The table has labels, but no column of numbers.");
        }
        let named = self.axes.states.named;
        let rows = self.rows(labelled.then_some(margin), report)?;
        let columns = self.columns(header.as_ref(), count, report)?;
        let numbers = self.frame.numbers(first, count, report)?;
        if let Some(row) = self
            .frame
            .body
            .iter()
            .find(|row| (first..first + count).any(|column| row.cell(column).is_empty()))
        {
            note!(report, source, row.line, "Empty cells, the first of them here, were read as 0.");
        }
        let mut amounts = Amounts {
            file: source.file.clone(),
            name: self.table.name.clone(),
            line: self.table.line,
            square: across == TO,
            states: (named != self.axes.states.named).then(|| self.axes.states.names.list.clone()),
            ..Amounts::default()
        };
        let mut for_all = down == Some(ACTION);
        let headings = header.as_ref().map_or(Vec::new(), |row| tail(row, count));
        for (column, &(index, sense)) in columns.iter().enumerate() {
            if count > 1 && sense == Sense::Cost && report.chose("skip", headings[column]) {
                continue;
            }
            let (sign, mut key) =
                (self.sign(sense, count == 1, report)?, [self.title.action.or(self.axes.lone), None, None]);
            amounts.senses[usize::from(sign < 0.0)] = true;
            key[across] = index.or(key[across]);
            for_all |= key[ACTION].is_none();
            amounts.actions.extend(key[ACTION].filter(|a| !amounts.actions.contains(a)));
            for ((&index, row), values) in rows.iter().zip(&self.frame.body).zip(&numbers) {
                down.into_iter().for_each(|part| key[part] = index);
                amounts.entries.push(Entry::new(key, row.line, sign * values[column]));
            }
        }
        if for_all {
            amounts.actions.clear();
        }
        Ok(amounts)
    }
}

/// The meaning that the table's labels show, if they show one.
fn shown(frame: &Frame, Axes { states, actions, .. }: &Axes) -> Option<Meaning> {
    let (margin, above) = (frame.margin(), frame.above.as_ref());
    let (side, top) = (frame.column(margin), above.map_or(Vec::new(), |row| row.cells(0)));
    let count = |cells: &[&str], axis: &Axis, other: &Axis| {
        let names = |cell: &&&str| {
            is_text(cell)
                && !other.has(cell)
                && (axis.has(cell) || after_word(cell, "to").is_some_and(|bare| axis.has(bare)))
        };
        cells.iter().take(8).filter(names).count()
    };
    let corner = above.unwrap_or(&frame.body[0]).cell(margin);
    let (top_actions, top_states) =
        (top.len() > 1 && top.iter().take(8).any(|cell| actions.has(cell)), count(&top, states, actions) > 1);
    let side_states = side.iter().take(8).any(|cell| is_text(cell) && states.has(cell));
    if says(corner, ACTION) && !actions.has(corner) && !side_states && !top_actions
        || 2 * count(&side, actions, states) >= side.len().min(8)
            && side.len() <= actions.len()
            && !top_actions
            && !says(corner, FROM)
    {
        Some((Some(ACTION), FROM))
    } else if side.len() == 1
        && states.len() > 1
        && !side_states
        && !says(corner, FROM)
        && !(corner.is_empty() && states.has(side[0]))
    {
        if top_actions { Some((None, ACTION)) } else { top_states.then_some((None, FROM)) }
    } else if top_actions {
        Some(BY_STATE)
    } else {
        top_states.then_some(if side_states || side.len() == states.len() {
            (Some(FROM), TO)
        } else {
            (Some(ACTION), FROM)
        })
    }
}

/// The table without its last column, if that holds only remarks.
fn without_remarks<'a>(table: &Table<'a>, axes: &Axes, report: &mut Report) -> Option<Table<'a>> {
    let last = table.rows.iter().map(Row::width).max().filter(|&width| width > 2)? - 1;
    let header = table.rows.iter().find(|row| row.width() > last)?;
    let heading = header.cell(last);
    let remarks = table.rows.iter().all(|row| parse(row.cell(last)).is_none())
        && table.rows.iter().any(|row| row.width() > last && parse(row.cell(last - 1)).is_some());
    let named = axes.actions.has(heading) || axes.states.has(heading) || Sense::of(heading).is_some();
    let labels = table.rows.iter().any(|row| axes.states.has(row.cell(last)));
    if !remarks
        || named
        || labels
        || table.sheet.delimiter == b' '
        || !header.cells(0).into_iter().all(|cell| parse(cell).is_none())
        || header.width() - header.margin() < 3
    {
        return None;
    }
    let (source, kept) = (table.sheet.source, Vec::from_iter(0..last));
    note!(report, source, header.line, Skipped, "The column {} was ignored.", quoted(heading));
    Some(Table {
        rows: table.rows.iter().map(|row| row.select(&kept)).collect(),
        name: table.name.clone(),
        ..*table
    })
}

/// Reads the table with the meaning that was chosen, or that its labels show, or else with the one that fits.
pub fn read(table: &Table, axes: &Axes, report: &mut Report) -> Result<Amounts> {
    let tidied = without_remarks(table, axes, report);
    let table = tidied.as_ref().unwrap_or(table);
    let name = table.name.as_str();
    let mut title = Title::of(name, &axes.actions.names.list);
    if title.action.is_some() && report.chose("all-actions", name) {
        title = Title::of(name, &[]);
    }
    let only =
        axes.actions.names.list.iter().position(|action| report.chose(&format!("only:{action}"), name));
    title.action = only.or(title.action);
    let frame = Frame::new(table, &|label, _| axes.states.has(label), report)?;
    let attempt = |meaning, report: &mut Report| {
        report.trying(|report| {
            Reader { table, frame: frame.clone(), axes: axes.clone(), meaning, title }.read(report)
        })
    };
    let chosen = OTHERS.iter().find(|other| report.chose(other.1, name)).map(|other| other.0);
    let chosen = chosen.or(report.chose("by-state", name).then_some(BY_STATE));
    let (amounts, mut notes) = match chosen.or_else(|| shown(&frame, axes)) {
        Some(meaning) => attempt(meaning, report).map_err(|mut error| {
            // Where the matrices have no labels, a state may be called like an action.
            if error.fixes.is_empty() && !axes.states.named && attempt(BY_STATE, report).is_ok() {
                error.fixes.push(fix!("by-state", name, "Read {} as a row for each state", quoted(name)));
            }
            error
        })?,
        None => {
            let own = title
                .action
                .filter(|_| axes.states.len() > 1)
                .and_then(|_| attempt(OTHERS[0].0, report).ok());
            let usual = own.map_or_else(|| attempt(BY_STATE, report), Ok);
            let bare = frame.above.is_none() && frame.width() > frame.margin() + 1;
            let (mut fitting, mut fixes) = (Vec::new(), Vec::new());
            // Where the usual meaning fits, another is worth offering only if nothing but position decides.
            let doubtful = bare
                && frame.body.len() == frame.width() - frame.margin()
                && !is_text(frame.body[0].cell(frame.margin()));
            let others = if usual.is_err() {
                &OTHERS[..]
            } else if doubtful && title.action.is_none() {
                &OTHERS[1..2]
            } else {
                &[]
            };
            for &(meaning, verb, words) in others {
                if let Ok(found) = attempt(meaning, report) {
                    fitting.push((meaning, found));
                    fixes.push(fix!(verb, name, "Read {} as {words}", quoted(name)));
                }
            }
            // A table by state that has lost a row or a label may fit another meaning by chance.
            let by_chance = |meaning: Meaning| match meaning {
                (Some(ACTION), _) => !bare || axes.states.names.order(&frame.column(frame.margin())).is_ok(),
                (None, FROM) => !bare || frame.width() - frame.margin() != axes.states.len(),
                _ => true,
            };
            match (usual, fitting.pop()) {
                (Ok((amounts, mut notes)), _) => {
                    notes
                        .iter_mut()
                        .rfind(|note| note.kind == Kind::Assumed)
                        .into_iter()
                        .for_each(|note| note.fixes.append(&mut fixes));
                    (amounts, notes)
                }
                (Err(_), Some((meaning, found))) if fitting.is_empty() && !by_chance(meaning) => found,
                (Err(mut error), _) => {
                    if error.fixes.is_empty() && !fixes.is_empty() {
                        (error.kind, error.fixes) = (Kind::Meaning, fixes);
                    }
                    return Err(error);
                }
            }
        }
    };
    report.notes.append(&mut notes);
    if only.is_none() {
        let heading = frame.above.as_ref().map_or("", |row| row.cell(row.width().max(1) - 1));
        doubts::owner(&amounts, title, heading, &axes.actions.names.list, report)?;
    }
    doubts::sign(&amounts, report);
    Ok(amounts)
}
