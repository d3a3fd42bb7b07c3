//! Names that nearly match another. A name is taken for a typo only if the model shows the damage that one would do.

use super::key::{ACTION, FROM, TO};
use super::layout::Table;
use crate::error::Result;
use crate::read::fit::is_about;
use crate::read::location::Location;
use crate::read::message::Quote;
use crate::read::names::{Names, is_near};
use crate::read::role::ColumnRole::Probability;
use crate::remark::Fix;
use std::collections::{HashMap, HashSet};

/// Only so many of the rarest names are compared with the others, and only so many pairs are looked into.
const SUSPECTS: usize = 64;
const PAIRS: usize = 8;

/// The fix that reads every cell that says `old` as if it said `new`.
pub fn offer_rename(old: &str, new: &str) -> Fix {
    fix!(format!("rename:{old}"), new, "Read {} as {}", old, new)
}

/// Asks whether `rare` is `usual`, unless the caller has said that it is a name of its own.
fn ask(at: &Location, rare: &str, usual: &str, either: bool) -> Result<()> {
    let chose = |verb| [rare, usual].iter().any(|name| at.report.chose(verb, name));
    if chose("distinct") || chose("absorbing") || chose("forbid") {
        return Ok(());
    }
    let mut fixes =
        vec![offer_rename(rare, usual), fix!("distinct", rare, "Keep {} and {} apart", rare, usual)];
    fixes.splice(1..1, either.then(|| offer_rename(usual, rare)));
    refuse!(at, Name, fixes, "{} has few rows, and is spelt almost like {}. Is it a typo?", rare, usual)
}

/// Asks about two matrices of a stack whose names nearly match, and which have no state's row in common.
pub fn check_stack(tables: &[Table]) -> Result<()> {
    let states = |table: &Table| -> HashSet<String> {
        let cells =
            table.rows[1..].iter().map(|row| row.cells().find(|cell| Some(cell.column) != table.stack));
        cells.flatten().map(|cell| cell.text.into()).collect()
    };
    let stacked = || tables.iter().filter(|table| table.stack.is_some());
    for (rare, usual) in stacked().flat_map(|rare| stacked().map(move |usual| (rare, usual))) {
        if rare.rows.len() <= usual.rows.len()
            && is_near(&rare.name, &usual.name)
            && states(rare).is_disjoint(&states(usual))
        {
            ask(rare, &rare.name, &usual.name, rare.rows.len() == usual.rows.len())?;
        }
    }
    Ok(())
}

impl Table<'_> {
    /// Whether a name of the `pair` lacks a row of chances, or has one that does not add up.
    fn is_incomplete(&self, pair: [usize; 2], part: usize, others: usize) -> bool {
        let mut sums = HashMap::new();
        for (row, key) in self.records.iter().filter(|(_, key)| pair.contains(&key[part])) {
            *sums.entry(&key[..TO]).or_insert(0.0) += self.chance(row);
        }
        let is_whole = |&sum: &f64| sum.is_nan() || is_about(sum, 1.0) || is_about(sum, 100.0);
        sums.len() < 2 * others || !sums.values().all(is_whole)
    }

    /// Whether joining `rare` to `usual` would repeat a move, or make a rate lead from a state to itself.
    fn would_clash(&self, [rare, usual]: [usize; 2], parts: &[usize]) -> bool {
        let keys = HashSet::<_>::from_iter(self.records.iter().map(|record| record.1));
        keys.iter().any(|key| {
            let mut joined = *key;
            parts.iter().filter(|&&part| key[part] == rare).for_each(|&part| joined[part] = usual);
            let loops = joined[FROM] == joined[TO] && key[FROM] != key[TO];
            joined != *key && (keys.contains(&joined) || loops && self.column(Probability).is_none())
        })
    }

    /// Asks about a name of a long table that is rare, nearly matches another, and would fill a gap in its rows.
    pub fn check_names(&self, actions: &Names, states: &Names) -> Result<()> {
        for (names, parts, others) in [(actions, &[ACTION][..], states), (states, &[FROM, TO], actions)] {
            let mut counts = vec![0; names.len()];
            let uses = self.records.iter().flat_map(|(_, key)| parts.iter().map(|&part| key[part]));
            uses.filter(|&index| index < names.len()).for_each(|index| counts[index] += 1);
            let mut rarest = Vec::from_iter((0..names.len()).rev());
            rarest.sort_by_key(|&index| counts[index]);
            let pairs =
                rarest.iter().take(SUSPECTS).flat_map(|&rare| rarest.iter().map(move |&usual| [rare, usual]));
            let suspects = pairs.filter(|&[rare, usual]| {
                (counts[rare] == 1 || 3 * counts[rare] <= counts[usual])
                    && is_near(&names[rare], &names[usual])
            });
            for pair @ [rare, usual] in suspects.take(PAIRS) {
                let damaged =
                    self.column(Probability).is_none() || self.is_incomplete(pair, parts[0], others.len());
                let first = self.records.iter().find(|(_, key)| parts.iter().any(|&part| key[part] == rare));
                if let Some((row, _)) = first.filter(|_| damaged && !self.would_clash(pair, parts)) {
                    ask(&row.location(), &names[rare], &names[usual], counts[rare] == counts[usual])?;
                }
            }
        }
        Ok(())
    }
}
