//! Finds the action and the states that each row of a long table is about.

use super::axes::Axes;
use super::key::{ACTION, FROM, Key, TO, key};
use super::layout::Table;
use super::long;
use super::words::{AGES, says};
use crate::error::{Error, Result};
use crate::limits;
use crate::read::fit::{SLACK, is_about};
use crate::read::message::Quote;
use crate::read::names::{Names, fold_name, strip_direction};
use crate::read::role::ColumnRole::{Action, From, Ignored, MeanTime, Probability, Rate, To};
use crate::read::sheet::Row;
use crate::read::units::is_among;
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

/// What a row has under the action, from and to.
type Labels<'a> = [&'a str; 3];

/// Whether a label stands for every action or state, unless one is called that.
fn is_wildcard(label: &str, part: usize) -> bool {
    let words = if part == ACTION {
        "* any anyaction allactions"
    } else {
        "* any all every anystate allstates everystate"
    };
    label.len() < 16 && is_among(&fold_name(label.trim_matches(['(', ')', '<', '>'])), words)
}

/// What names that are spelt almost alike share. `s-1` and `s1` are not alike.
fn likeness(name: &str) -> (String, usize) {
    (fold_name(name), if name.contains(char::is_numeric) { name.len() } else { 0 })
}

impl<'a> Table<'a> {
    fn labels(&self) -> Result<Vec<Labels<'a>>> {
        let columns = [Action, From, To].map(|role| self.column(role));
        let mut all = Vec::<Labels>::new();
        for row in &self.frame.body {
            let mut own = columns.map(|column| column.map_or("", |column| row.text(column.index)));
            for part in 0..3 {
                let Some(column) = columns[part].filter(|_| own[part].is_empty()) else { continue };
                let above = all.last().filter(|_| part != TO).map(|above| above[part]);
                let fixes = above.map(|_| fix!("fill-down", "", "Read an empty cell as the one above it"));
                let empty = || {
                    error!(
                        row.location(),
                        Name,
                        fixes.as_slice(),
                        "The cell under {} is empty.",
                        column.heading
                    )
                };
                own[part] = above.filter(|_| self.report.chose("fill-down", "")).ok_or_else(empty)?;
            }
            all.push(own);
        }
        Ok(all)
    }

    pub fn chance(&self, row: &Row) -> f64 {
        self.column(Probability).and_then(|column| row.cell(column.index)).map_or(0.0, |cell| cell.value)
    }

    /// Whether rows would clash if the names in some `parts` were joined with those like them.
    fn clashes(&self, labels: &[Labels], parts: &[usize]) -> bool {
        let total = if self.frame.body.iter().any(|row| self.chance(row) > 1.5) { 100.0 } else { 1.0 };
        let mut sums = HashMap::new();
        let mut seen = HashSet::new();
        self.frame.body.iter().zip(labels).any(|(row, own)| {
            let joined = [0, 1, 2]
                .map(|part| if parts.contains(&part) { likeness(own[part]) } else { (own[part].into(), 0) });
            let (first, mixed, sum) = sums.entry(joined[..TO].to_vec()).or_insert((&own[..TO], false, 0.0));
            *mixed |= *first != &own[..TO];
            *sum += self.chance(row);
            match self.column(Probability) {
                None => joined[FROM] == joined[TO] && own[FROM] != own[TO] || !seen.insert(joined),
                Some(_) => *mixed && *sum > total * (1.0 + SLACK),
            }
        })
    }

    /// The names in some `parts` of the rows, in the order in which they come. Those that are spelt almost alike are
    /// one, as `good` and `Good` are, unless their rows would clash, as those of `Aa` and `aa` do.
    fn names(&self, labels: &[Labels], parts: &[usize]) -> Result<Names> {
        let targets = LazyCell::new(|| {
            Names::of(labels.iter().map(|own| own[TO]).filter(|label| is_wildcard(label, TO)))
        });
        let mut all = Names::default();
        for (row, own) in self.frame.body.iter().zip(labels) {
            for &part in parts {
                let label = own[part];
                let new = all.find(label).is_none() && !label.is_empty();
                if new && (!is_wildcard(label, part) || part != ACTION && targets.find(label).is_some()) {
                    let count = all.add(label) + 1;
                    let [states, actions] = if part == ACTION { [1, count.div_ceil(2)] } else { [count, 1] };
                    row.location().check_shape(states, actions)?;
                }
            }
        }
        let firsts: HashMap<_, _> = all.iter().rev().map(|name| (likeness(name), name)).collect();
        let Some(other) = all.iter().find(|name| firsts[&likeness(name)] != *name) else {
            return Ok(all.clone());
        };
        let both = say!("{} and {}", firsts[&likeness(other)], other).to_string();
        let chose = |verb| self.report.chose(verb, "");
        let join = chose("join-names") || !chose("keep-names-apart") && !self.clashes(labels, parts);
        let what = if join { "read as one name" } else { "kept apart, as each has rows of its own" };
        let fix = if join {
            fix!("keep-names-apart", "", "Keep {both} apart")
        } else {
            fix!("join-names", "", "Read {both} as one")
        };
        note!(
            self,
            Name,
            Vec::from_iter(self.column(Probability).is_none().then_some(fix)),
            "{both} were {what}."
        );
        Ok(Names::of(all.iter().filter(|name| !join || firsts[&likeness(name)] == *name)))
    }

    /// The states and the actions of a table of moves.
    pub fn axes(&self) -> Result<Axes> {
        let labels = self.labels()?;
        let plain = |own: &Labels<'a>| {
            Some([own[ACTION], strip_direction(own[FROM])?, strip_direction(own[TO])?])
                .filter(|_| own[FROM][..1] != own[TO][..1])
        };
        let labels = labels.iter().map(plain).collect::<Option<_>>().unwrap_or(labels);
        let mut actions = self.names(&labels, &[ACTION])?;
        if self.column(Action).is_none() {
            let fixes = self.offer(Action, Some(false));
            note!(self.top(), OneAction, fixes, "There is no “action” column, so the model has one action.");
        }
        if actions.is_empty() {
            actions.add(if self.stem.is_empty() { "0" } else { &self.stem });
        }
        let mut states = self.names(&labels, &[FROM, TO])?;
        self.check_shape(states.len(), actions.len())?;
        let sources = labels.iter().filter_map(|own| states.find_alike(own[FROM]));
        let sorted = Names::of(sources.chain(0..states.len()).map(|x| &states[x]));
        if self.report.chose("from-order", "") {
            states = sorted;
        } else if sorted[..] != states[..] {
            let fixes = [fix!(
                "from-order",
                "",
                "Order the states as they come under {}",
                self.column(From).map_or("", |from| from.heading)
            )];
            note!(
                self.top(),
                Assumed,
                fixes,
                "The states are in the order in which either column first names them: {}.",
                states
            );
        }
        Ok(Axes { states, actions, met: true, ..Axes::default() })
    }

    /// Gives each row its key, with `owner` for the action if no column has that. A row with a wildcard is for whatever
    /// no other row is about.
    pub fn locate(&mut self, axes: &Axes, owner: usize) -> Result<()> {
        let mut wild = Vec::new();
        let mut sums = HashMap::new();
        for (&row, own) in self.frame.body.iter().zip(self.labels()?) {
            let mut first = key(ACTION, owner);
            let mut counts = [1; 3];
            let open = [0, 1, 2].map(|part| !axes.of(part).has(own[part]) && is_wildcard(own[part], part));
            for part in (0..3).filter(|&part| !own[part].is_empty()) {
                first[part] = if open[part] { 0 } else { axes.find(part, own[part], &row)? };
                counts[part] = if open[part] { axes.of(part).len() } else { 1 };
            }
            if open.contains(&true) {
                wild.push((row, first, counts));
            } else {
                *sums.entry([first[ACTION], first[FROM]]).or_insert(0.0) += self.chance(&row);
                self.records.push((row, first));
            }
        }
        let given: HashSet<Key> =
            self.records.iter().filter(|_| !wild.is_empty()).map(|record| record.1).collect();
        let is_whole = |sum: &f64| sum.is_nan() || (sum - 1.0).abs() < 1e-9 || is_about(*sum, 100.0);
        let rates = self.column(Rate).or(self.column(MeanTime)).map(|column| column.index);
        let mut covered = 0;
        for (row, [a, x, y], [actions, froms, tos]) in wild {
            covered += actions * froms * tos;
            self.check_count(covered, limits::ENTRIES / 8, "moves that wildcards stand for")?;
            let timed = rates.and_then(|column| row.cell(column)).is_some_and(|cell| cell.value > 0.0);
            let all = (0..actions * froms * tos)
                .map(|index| [a + index / tos / froms, x + index / tos % froms, y + index % tos]);
            let free = |own: &Key| {
                !(given.contains(own)
                    || sums.get(&own[..TO]).is_some_and(is_whole)
                    || timed && own[FROM] == own[TO])
            };
            self.records.extend(all.filter(free).map(|own| (row, own)));
        }
        Ok(())
    }

    /// The error for a record that is about the same thing as an earlier one.
    pub fn report_repeat(&self, (later, key): &(Row, Key), what: &str) -> Error {
        let earlier = self.records.iter().find(|record| record.1 == *key).map_or(later, |record| &record.0);
        let mut differing = self
            .having(|role| role == Ignored)
            .filter(|column| earlier.text(column.index) != later.text(column.index));
        if let Some(column) = differing.clone().find(|column| says(column.heading, AGES)) {
            return long::refuse_time_dependence(&later.location(), column.heading);
        }
        let (fixes, advice) = match differing.next() {
            _ if self.column(Action).is_none() => {
                (self.offer(Action, None), "No column was taken for the action.".into())
            }
            Some(column) => {
                (vec![], say!("They differ under {}. Keep the rows of one case.", column.heading).to_string())
            }
            None => (vec![], "Keep one.".into()),
        };
        error!(
            later.location(),
            Repeated, fixes, "{what} is on both line {} and line {}. {advice}", earlier.line, later.line
        )
    }
}
