//! A long table of rewards or costs, by any two or three of the action, the state and the next state.

use super::columns::Long;
use super::records::Records;
use crate::error::Result;
use crate::read::file::refuse;
use crate::read::names::{after_word, quoted};
use crate::read::report::Report;
use crate::read::table::axis::Axes;
use crate::read::table::ledger::{Amounts, Entry};
use crate::read::table::words::{ACTION, FROM, TO, Title};

pub fn read(long: &Long, axes: &Axes, report: &mut Report) -> Result<Amounts> {
    let (source, columns) = (long.sheet.source, long.columns(report)?);
    let records = Records::read(long, &columns, report)?;
    let axis = |part| {
        if part == ACTION { (&axes.actions, &records.actions) } else { (&axes.states, &records.states) }
    };
    let indices = [ACTION, FROM].map(axis).map(|(axis, labels)| {
        let find = |label| axis.names.find_alike(label);
        labels
            .list
            .iter()
            .map(|label| find(label).or_else(|| find(after_word(label, "from").or(after_word(label, "to"))?)))
            .collect::<Vec<_>>()
    });
    let own = Title::of(&long.name, &axes.actions.names.list).action.filter(|_| columns.of[ACTION].is_none());
    let mut amounts = Amounts {
        file: source.file.clone(),
        name: long.name.clone(),
        actions: own.into_iter().collect(),
        ..Amounts::default()
    };
    columns.amounts.iter().for_each(|&(_, sign)| amounts.senses[usize::from(sign < 0.0)] = true);
    let size = axes.states.len();
    let mut seen = vec![false; axes.actions.len() * size * size];
    for (index, record) in records.list.iter().enumerate() {
        let mut key = [own, None, None];
        for part in [ACTION, FROM, TO].into_iter().filter(|&part| columns.of[part].is_some()) {
            key[part] = indices[part.min(FROM)][record.key[part]];
            if key[part].is_none() {
                let (axis, labels) = axis(part);
                let (label, known) = (quoted(&labels.list[record.key[part]]), axis.names.sample());
                refuse!(
                    source,
                    record.line,
                    Name,
                    "{label} is not among the {}s. They are {known}.",
                    axis.noun
                );
            }
        }
        let entry = Entry::new(key, record.line, records.reward(index));
        if std::mem::replace(&mut seen[key.iter().fold(0, |at, index| at * size + index.unwrap_or(0))], true)
        {
            let earlier =
                amounts.entries.iter().find(|other| other.key == entry.key).map_or(0, |other| other.line);
            refuse!(
                source,
                record.line,
                Repeated,
                "This row is for the same thing as line {earlier}. Keep one."
            );
        }
        amounts.entries.push(entry);
    }
    Ok(amounts)
}
