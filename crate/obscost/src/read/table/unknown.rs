//! Tables whose headings are not known: those that the numbers show to be long tables, and the refusal of the rest.

use super::frame::{Frame, is_decimal};
use super::layout::Table;
use crate::error::Error;
use crate::read::fit::is_about;
use crate::read::message::Quote;
use crate::read::role::ColumnRole::{self, Action, From, Probability, To};
use crate::read::sheet::{Cell, Row};
use std::collections::{HashMap, HashSet};

/// The columns among which those of a long table are looked for.
const WIDEST: usize = 8;

/// Whether two columns hold names, and at least half of those in the second are also in the first.
pub fn share_names(rows: &[Row], one: usize, other: usize) -> bool {
    let names = |column| -> Option<HashSet<&str>> {
        let cells = rows.iter().take(4096).filter_map(|row| row.cell(column));
        cells.map(|cell| (!is_decimal(cell)).then_some(cell.text)).collect()
    };
    one != other
        && names(one).zip(names(other)).is_some_and(|(first, second)| {
            2 * second.intersection(&first).count() >= second.len().clamp(1, 2 * first.len().max(1))
        })
}

/// Whether the numbers in a column add up to 1, or to 100, for each combination of the names in the `keys`.
pub fn are_chances(rows: &[Row], column: usize, keys: [Option<usize>; 2]) -> bool {
    let mut sums = HashMap::new();
    for row in rows {
        let chance = row.cell(column).map_or(0.0, |cell| cell.value);
        *sums.entry(keys.map(|key| key.map(|key| row.text(key)))).or_insert(0.0) += chance;
    }
    sums.len() < rows.len()
        && [1.0, 100.0].iter().any(|&total| sums.values().all(|&sum| is_about(sum, total)))
}

impl<'a> Table<'a> {
    /// Its frame and the roles of its columns, if its numbers show it to be a long table of chances.
    pub fn infer_long(&self) -> Option<(Frame<'a>, Vec<(usize, ColumnRole)>)> {
        let is_data = |row: &Row| row.len() > 2 && row.cells().any(|cell| Cell::is_number(&cell));
        let first = self.rows.iter().position(is_data)?;
        let (body, mut skipped): (Vec<Row>, Vec<Row>) =
            self.rows[first..].iter().partition(|row| is_data(row));
        let values = Vec::from_iter(body[0].margin()..body.iter().map(Row::width).max()?);
        if values.len() > WIDEST || body.len() < 3 {
            return None;
        }
        let all = || values.iter().copied().filter(|&at| body.iter().all(|row| row.cell(at).is_some()));
        let pairs = all().flat_map(|from| all().map(move |to| (from, to)));
        let roles = pairs.filter(|&(from, to)| share_names(&body, from, to)).find_map(|(from, to)| {
            let others = || all().filter(|&at| at != from && at != to);
            let actions = [None].into_iter().chain(others().map(Some));
            let (action, chance) = actions
                .flat_map(|action| others().map(move |chance| (action, chance)))
                .find(|&(action, chance)| {
                    action != Some(chance) && are_chances(&body, chance, [action, Some(from)])
                })?;
            let action = action.map(|action| (action, Action));
            Some(action.into_iter().chain([(from, From), (to, To), (chance, Probability)]).collect())
        })?;
        skipped.extend(&self.rows[..first]);
        let header = skipped.pop_if(|_| first > 0);
        Some((Frame { header, body, skipped, values, ..Frame::default() }, roles))
    }

    /// The refusal of its layout, with `what` else was found, as whole sentences.
    pub fn refuse_layout(&self, what: &str) -> Error {
        let first = Vec::from_iter(self.rows[0].texts().take(12)).join(", ");
        let found = say!("The table begins {}. {what}", first).to_string();
        self.at(self.rows[0].line).refuse_layout(found.trim_end())
    }
}
