//! Finds a long table's header, and what each of its columns holds.

use crate::error::Result;
use crate::read::file::{note, refuse};
use crate::read::names::{Names, alike, quoted};
use crate::read::number::is_text;
use crate::read::report::{Report, fix};
use crate::read::source::Source;
use crate::read::table::ledger::{as_amounts, gross_or_net};
use crate::read::table::sheet::Sheet;
use crate::read::table::split::{DELIMITERS, Row};
use crate::read::table::words::{
    ACTION, COST, ENDS, FROM, PROBABILITY, RATE, REWARD, Sense, TO, heading, is_log, is_net, kind,
};
use crate::remark::Fix;

/// The header is looked for in this many rows, and a column is judged by as many.
const SAMPLE: usize = 64;

/// The verb of the fix that says what a column holds, for each kind.
const VERBS: [&str; 8] = ["action", "from", "to", "probability", "rate", "rewards", "costs", "ends"];

pub struct Long<'a> {
    pub sheet: Sheet<'a>,
    pub name: String,
    pub header: Row,
    /// 1 if the rows have a number before their first heading's cell, as R writes them.
    pub shift: usize,
    /// Whether it has rewards or costs alone.
    pub only_amounts: bool,
    /// The first rows under the header.
    pub sample: Vec<Row>,
}

#[derive(Default)]
pub struct Columns {
    /// The column of each kind, other than rewards and costs.
    pub of: [Option<usize>; 8],
    /// Those, each with the sign that makes it a reward.
    pub amounts: Vec<(usize, f64)>,
    /// The columns of no known kind.
    pub others: Vec<usize>,
}

pub fn flag(cell: &str) -> Option<bool> {
    let among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(cell));
    if among("true t yes y 1 1.0") { Some(true) } else { among(" false f no n 0 0.0").then_some(false) }
}

/// The kinds of column that a row names, as bits: by their usual headings, and by any.
fn kinds(row: &Row) -> [u8; 2] {
    let headings = row.cells(0).into_iter().take(SAMPLE).filter_map(heading);
    headings
        .fold([0, 0], |[usual, any], (kind, is_usual)| [usual | u8::from(is_usual) << kind, any | 1 << kind])
}

const PLACES: u8 = 1 << FROM | 1 << TO;
const KEYS: u8 = PLACES | 1 << ACTION;
const WEIGHTS: u8 = 1 << PROBABILITY | 1 << RATE;
const AMOUNTS: u8 = 1 << REWARD | 1 << COST;

/// The row that names the most columns, as a title may name some too.
fn header(sheet: Sheet, rows: &[Row]) -> Option<usize> {
    let (mut best, mut most) = (None, 0);
    for (index, row) in rows.iter().enumerate().take(SAMPLE) {
        let [usual, any] = kinds(row);
        // A matrix may have states called `start` and `end`, but then its rows begin with them.
        let labels = rows
            .get(index + 1)
            .is_some_and(|next| row.cells(0).iter().any(|cell| alike(cell, next.cell(next.margin()))));
        // Names such as S, I and R are likelier to be states than headings, unless each is of a kind of its own.
        let letters: Vec<_> = row
            .cells(0)
            .into_iter()
            .filter(|cell| cell.len() == 1 && usual & PLACES != PLACES)
            .map(kind)
            .collect();
        let lettered =
            letters.iter().enumerate().any(|(at, kind)| kind.is_none() || letters[..at].contains(kind));
        let fits = usual & PLACES != 0 && usual.count_ones() >= 3
            || (any & KEYS).count_ones() >= 2 && row.width() > 2 && !labels && !lettered;
        // Split at spaces, a sentence is not a header, nor is a header with another delimiter.
        let prose = sheet.delimiter == b' '
            && (row.width() > any.count_ones() as usize + 2 || row.cells(0).concat().contains([',', ';']));
        let score = 8 * usual.count_ones() + any.count_ones();
        if fits && !prose && score > most {
            (best, most) = (Some(index), score);
        }
    }
    best
}

impl<'a> Long<'a> {
    /// The source as a long table, if some delimiter gives it the header of one.
    pub fn find(source: &'a Source, name: &str) -> Option<Self> {
        let delimiters = if source.sheet.is_some() { &b"\t"[..] } else { &DELIMITERS };
        delimiters.iter().find_map(|&delimiter| Self::under_header(Sheet::new(source, delimiter), name))
    }

    fn under_header(sheet: Sheet<'a>, name: &str) -> Option<Self> {
        let mut rows: Vec<Row> = sheet.rows().take(2 * SAMPLE).collect();
        let mut sample = rows.split_off(header(sheet, &rows)? + 1);
        let header = rows.pop()?;
        sample.retain(|row| row.width() > row.margin() + 1 && row.cells(0) != header.cells(0));
        let numbered = |row: &Row| {
            row.width() == header.width() + 1 && row.cell(0) == "1" && sheet.source.text.contains("\n\"1\"")
        };
        let (shift, [usual, any]) = (usize::from(sample.first().is_some_and(numbered)), kinds(&header));
        let mut long = Self { sheet, name: name.into(), header, shift, only_amounts: false, sample };
        let unknown = (0..long.header.width())
            .filter(|&column| kind(long.header.cell(column)).is_none() && long.has_numbers(column))
            .count();
        // An action's name is no number, so `state,treatment,control` over numbers is a table by state.
        let keyed = |(column, cell): (usize, &&str)| {
            heading(cell).is_some_and(|(kind, is_usual)| {
                kind <= TO && (is_usual || long.cells(column).all(|cell| !cell.contains('.')))
            })
        };
        let keys = long.header.cells(0).iter().enumerate().filter(|&pair| keyed(pair)).count();
        let named = Sense::of(name).is_some();
        long.only_amounts = any & WEIGHTS == 0
            && keys >= 2
            && match any & AMOUNTS {
                0 => named && unknown == 1 && (usual & KEYS).count_ones() >= 2,
                _ => unknown == 0 || named && usual & KEYS != 1 << FROM | 1 << ACTION,
            };
        let transitions = any & WEIGHTS != 0 && (any & PLACES == PLACES || usual.count_ones() >= 3)
            || usual & PLACES == PLACES;
        (long.only_amounts || transitions).then_some(long)
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.cell(column + self.shift))
    }

    fn has_text(&self, column: usize) -> bool {
        self.cells(column).any(is_text)
    }

    /// Whether a column has a heading, and numbers under it.
    pub fn has_numbers(&self, column: usize) -> bool {
        !self.header.cell(column).is_empty()
            && !self.has_text(column)
            && self.cells(column).any(|cell| !cell.is_empty())
    }

    /// The fixes that would each read one of `columns` as `kind`.
    pub fn offer(&self, kind: usize, columns: impl Iterator<Item = usize>) -> Vec<Fix> {
        let what = [
            "the action",
            "the state moved from",
            "the state moved to",
            "the probability",
            "the rate",
            "rewards",
            "costs",
        ];
        let offer = |heading| fix!(VERBS[kind], heading, "Read {} as {}", quoted(heading), what[kind]);
        columns.take(4).map(|column| offer(self.header.cell(column))).collect()
    }

    /// The kind of each column, and its rank: 2 if the caller chose it, 1 if its heading is a usual one, or else 0.
    fn candidates(&self, report: &mut Report) -> Vec<Option<(usize, u8)>> {
        let mut candidates = Vec::new();
        for (column, text) in self.header.cells(0).into_iter().enumerate() {
            let chosen = VERBS.iter().position(|verb| !text.is_empty() && report.chose(verb, text));
            let found = heading(text).filter(|&(kind, usual)| match kind {
                ENDS => self.cells(column).all(|cell| flag(cell).is_some()),
                _ => usual || kind <= TO || !self.has_text(column),
            });
            let found =
                found.filter(|_| !report.chose("skip", text)).map(|(kind, usual)| (kind, u8::from(usual)));
            candidates.push(chosen.map(|kind| (kind, 2)).or(found));
        }
        candidates
    }

    pub fn columns(&self, report: &mut Report) -> Result<Columns> {
        let (source, header, mut columns) = (self.sheet.source, &self.header, Columns::default());
        let candidates = self.candidates(report);
        let ranked = |kind: usize, rank: u8| {
            (0..candidates.len())
                .filter(|&column| candidates[column] == Some((kind, rank)))
                .collect::<Vec<_>>()
        };
        let best = |kind: usize| (0..3).rfind(|&rank| !ranked(kind, rank).is_empty());
        for kind in 0..VERBS.len() {
            // A probability and a rate exclude each other.
            let rank = if matches!(kind, PROBABILITY | RATE) {
                best(PROBABILITY).max(best(RATE))
            } else {
                best(kind)
            };
            let (amounts, mut found) =
                (matches!(kind, REWARD | COST), rank.map_or(Vec::new(), |rank| ranked(kind, rank)));
            if amounts && rank == Some(2) && ranked(kind, 1).len() == 1 {
                found.extend(ranked(kind, 1));
            } else if found.len() > 1
                && kind != ENDS
                && !(amounts && (rank == Some(2) || report.chose("add", "")))
            {
                let mut fixes = self.offer(kind, found.iter().copied());
                fixes.extend(amounts.then(|| fix!("add", "", "Add them up")));
                let [one, other] = [0, 1].map(|index| quoted(header.cell(found[index])));
                refuse!(
                    source,
                    header.line,
                    Meaning,
                    fixes,
                    "The columns {one} and {other} could mean the same."
                );
            }
            match amounts {
                true => columns
                    .amounts
                    .extend(found.into_iter().map(|column| (column, if kind == COST { -1.0 } else { 1.0 }))),
                false => columns.of[kind] = found.first().copied(),
            }
        }
        let net = columns.amounts.iter().find(|&&(column, sign)| sign > 0.0 && is_net(header.cell(column)));
        if let Some((net, cost)) = net.zip(columns.amounts.iter().find(|amount| amount.1 < 0.0))
            && !report.chose("subtract", "")
        {
            let [net, cost] = [net, cost].map(|amount| header.cell(amount.0));
            return Err(gross_or_net(source, header.line, net, cost));
        }
        let is_used = |columns: &Columns, column| {
            columns.of.contains(&Some(column)) || columns.amounts.iter().any(|used| used.0 == column)
        };
        columns.others = (0..header.width())
            .filter(|&column| !is_used(&columns, column) && !header.cell(column).is_empty())
            .collect();
        let numeric: Vec<usize> =
            columns.others.iter().copied().filter(|&column| self.has_numbers(column)).collect();
        if self.only_amounts && columns.amounts.is_empty() {
            let (Some(&column), Some(sign)) = (numeric.first(), Sense::of(&self.name).sign()) else {
                let fixes = numeric.first().map_or(Vec::new(), |&column| as_amounts(header.cell(column)));
                refuse!(source, header.line, Meaning, fixes, "Are these rewards or costs? No heading says.");
            };
            columns.amounts.push((column, sign));
            columns.others.retain(|&other| other != column);
        } else if !self.only_amounts {
            self.check(&columns, &numeric)?;
        }
        self.note(&columns, &numeric, report);
        Ok(columns)
    }

    /// Refuses a table of transitions that lacks a column.
    fn check(&self, columns: &Columns, numeric: &[usize]) -> Result<()> {
        let (source, line, of) = (self.sheet.source, self.header.line, &columns.of);
        let offer = |kind| self.offer(kind, numeric.iter().copied());
        let fixes = match (of[PROBABILITY], of[RATE], [FROM, TO].into_iter().find(|&kind| of[kind].is_none()))
        {
            (.., Some(kind)) => self.offer(kind, columns.others.iter().copied()),
            (Some(one), Some(other), _) => {
                [self.offer(PROBABILITY, [one].into_iter()), self.offer(RATE, [other].into_iter())].concat()
            }
            (None, None, _) if numeric.is_empty() && is_log(&self.header.cells(0)) => {
                return Err(self.sheet.log(line));
            }
            (None, None, _) => [offer(PROBABILITY), offer(RATE)].concat(),
            _ => return Ok(()),
        };
        refuse!(
            source,
            line,
            Meaning,
            fixes,
            "A long table needs the columns action, from and to, and either probability or rate."
        )
    }

    fn note(&self, columns: &Columns, numeric: &[usize], report: &mut Report) {
        let (source, header) = (self.sheet.source, &self.header);
        if !columns.others.is_empty() {
            let (mut ignored, mut fixes) = (Names::default(), Vec::new());
            for &column in &columns.others {
                ignored.add(header.cell(column));
                if let Some(kind @ (REWARD | COST)) =
                    kind(header.cell(column)).filter(|_| numeric.contains(&column))
                {
                    fixes.extend(self.offer(kind, [column].into_iter()));
                }
            }
            note!(
                report,
                source,
                header.line,
                Skipped,
                fixes,
                "These columns were ignored: {}.",
                ignored.sample()
            );
        }
        // What rests on an unusual heading is the likeliest to be wrong.
        let guessed = columns
            .amounts
            .iter()
            .map(|&(column, sign)| (column, if sign < 0.0 { "costs" } else { "rewards" }));
        for (column, what) in
            guessed.chain(columns.of[ENDS].map(|column| (column, "whether the process ends")))
        {
            let text = header.cell(column);
            if heading(text).is_some_and(|(_, usual)| !usual) && !self.only_amounts {
                let fixes = vec![fix!("skip", text, "Ignore {}", quoted(text))];
                note!(
                    report,
                    source,
                    header.line,
                    Meaning,
                    fixes,
                    "The column {} was read as {what}.",
                    quoted(text)
                );
            }
        }
    }
}
