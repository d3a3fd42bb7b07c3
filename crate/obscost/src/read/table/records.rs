//! Finds the action and the states that each row of a long table is about.

use super::axis::Axes;
use super::layout::{ACTION, FROM, Key, Layout, TO, key};
use super::long::changes_with_time;
use super::words::{AGES, among, says};
use crate::error::{Error, Result};
use crate::read::file::{error, refuse};
use crate::read::fit::{SLACK, about};
use crate::read::names::{Names, after_word, folded, quoted};
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, *};
use std::collections::{HashMap, HashSet};

/// What each row has under the action, from and to.
type Labels<'a> = Vec<[&'a str; 3]>;

fn labels<'a>(layout: &Layout<'a>, report: &mut Report) -> Result<Labels<'a>> {
    let columns = [Action, From, To].map(|role| layout.column(role));
    let mut all = Labels::new();
    for row in &layout.frame.body {
        let mut own = columns.map(|column| column.map_or("", |column| row.text(column.index)));
        for part in 0..3 {
            let Some(column) = columns[part].filter(|_| own[part].is_empty()) else { continue };
            let above = all.last().filter(|_| part != TO).map(|above| above[part]);
            let Some(above) = above.filter(|_| report.chose("fill-down", "")) else {
                let fixes = Vec::from_iter(
                    above.map(|_| fix!("fill-down", "", "Read an empty cell as the one above it")),
                );
                refuse!(
                    layout.table,
                    row.line,
                    Name,
                    fixes,
                    "The cell under {} is empty.",
                    quoted(column.heading)
                );
            };
            own[part] = above;
        }
        all.push(own);
    }
    Ok(all)
}

/// Whether a label stands for every action or state, unless one is called that.
fn is_wildcard(label: &str, part: usize) -> bool {
    let words = if part == ACTION {
        "* any anyaction allactions"
    } else {
        "* any all every anystate allstates everystate"
    };
    label.len() < 16 && among(&folded(label.trim_matches(['(', ')', '<', '>'])), words)
}

fn weight(layout: &Layout, row: usize) -> f64 {
    let cell = layout.column(Probability).and_then(|column| layout.frame.body[row].cell(column.index));
    cell.map_or(0.0, |cell| cell.value)
}

/// Whether joining names, so that each row has the key that `key` gives it, would make rows clash.
fn clashes(layout: &Layout, labels: &Labels, key: &dyn Fn(&[&str; 3]) -> [String; 3]) -> bool {
    let rates = layout.column(Probability).is_none();
    let mut sums = HashMap::new();
    let mut seen = HashSet::new();
    let total = if (0..labels.len()).any(|row| weight(layout, row) > 1.5) { 100.0 } else { 1.0 };
    labels.iter().enumerate().any(|(row, own)| {
        let joined = key(own);
        let (first, mixed, sum) = sums.entry(joined[..TO].to_vec()).or_insert((&own[..TO], false, 0.0));
        *mixed |= *first != &own[..TO];
        *sum += weight(layout, row);
        match rates {
            true => joined[FROM] == joined[TO] && own[FROM] != own[TO] || !seen.insert(joined),
            false => *mixed && *sum > total * (1.0 + SLACK),
        }
    })
}

/// The actions or the states that a table of moves names, in the order in which they come. Those that are spelt
/// almost alike are one, as `good` and `Good` are, unless their rows would clash, as those of `Aa` and `aa` do.
fn names(layout: &mut Layout, labels: &Labels, parts: &[usize], report: &mut Report) -> Result<Names> {
    let mut targets = Names::default();
    for own in labels.iter().filter(|own| is_wildcard(own[TO], TO)) {
        targets.add(own[TO]);
    }
    let mut all = Names::default();
    for (row, own) in layout.frame.body.iter().zip(labels) {
        for &part in parts.iter().filter(|&&part| {
            !is_wildcard(own[part], part) || part != ACTION && targets.find(own[part]).is_some()
        }) {
            all.add(own[part]);
        }
        let [states, actions] = if parts == [ACTION] { [1, all.len() / 2] } else { [all.len(), 1] };
        layout.table.check_shape(row.line, states.max(1), actions.max(1))?;
    }
    // `s-1` and `s1` are not alike.
    let form = |name: &str| {
        folded(name) + &if name.contains(char::is_numeric) { name.len().to_string() } else { String::new() }
    };
    let mut firsts = HashMap::new();
    let mut example = None;
    for name in &all.list {
        let first = *firsts.entry(form(name)).or_insert(name);
        example = example.or((first != name).then(|| [first, name].map(|name| quoted(name))));
    }
    let Some([one, other]) = example else { return Ok(all) };
    let key = |own: &[&str; 3]| {
        [0, 1, 2].map(|part| if parts.contains(&part) { form(own[part]) } else { own[part].into() })
    };
    let join = report.chose("join-names", "")
        || !report.chose("keep-names-apart", "") && !clashes(layout, labels, &key);
    let (what, fix) = match join {
        true => ("read as one name", fix!("keep-names-apart", "", "Keep {one} and {other} apart")),
        false => (
            "kept apart, as each has rows of its own",
            fix!("join-names", "", "Read {one} and {other} as one"),
        ),
    };
    let fixes = Vec::from_iter(layout.column(Probability).is_none().then_some(fix));
    layout.notes.push(error!(layout.table, 0, Name, fixes, "{one} and {other} were {what}."));
    Ok(Names::of(&Vec::from_iter(all.list.iter().filter(|name| !join || firsts[&form(name)] == *name))))
}

/// The states and the actions of a table of moves.
pub fn axes(layout: &mut Layout, report: &mut Report) -> Result<Axes> {
    let mut labels = labels(layout, report)?;
    let bare = |own: &[_; 3]| Some([own[ACTION], after_word(own[FROM], "from")?, after_word(own[TO], "to")?]);
    labels = labels.iter().map(bare).collect::<Option<_>>().unwrap_or(labels);
    let table = layout.table;
    let mut actions = Names::default();
    if layout.column(Action).is_some() {
        actions = names(layout, &labels, &[ACTION], report)?;
    } else {
        let fixes = layout.offer(Action, Some(false));
        layout.notes.push(error!(
            table,
            layout.line(),
            OneAction,
            fixes,
            "There is no “action” column, so the model has one action."
        ));
    }
    if actions.len() == 0 {
        actions.add(if table.stem.is_empty() { "0" } else { &table.stem });
    }
    let states = names(layout, &labels, &[FROM, TO], report)?;
    table.check_shape(0, states.len(), actions.len())?;
    Ok(Axes::new(states, actions, true, false))
}

/// Gives each row its key, with `owner` for the action if no column has that. A row with a wildcard is for whatever
/// no other row is about.
pub fn locate(layout: &mut Layout, axes: &Axes, owner: Option<usize>, report: &mut Report) -> Result<()> {
    let mut wild = Vec::new();
    for (row, own) in labels(layout, report)?.into_iter().enumerate() {
        let mut found = key(ACTION, owner);
        let mut open = [false; 3];
        for part in (0..3).filter(|&part| !own[part].is_empty()) {
            open[part] = is_wildcard(own[part], part) && !axes.of(part).has(own[part]);
            found[part] = Some(if open[part] {
                0
            } else {
                axes.of(part).find(own[part], layout.table, layout.frame.body[row].line)? as u16
            });
        }
        if open.contains(&true) { wild.push((row, found, open)) } else { layout.records.push((row, found)) }
    }
    if wild.is_empty() {
        return Ok(());
    }
    let given: HashSet<Key> = layout.records.iter().map(|record| record.1).collect();
    let mut sums = HashMap::new();
    for &(row, [action, from, _]) in &layout.records {
        *sums.entry([action, from]).or_insert(0.0) += weight(layout, row);
    }
    let is_whole = |sum: &f64| sum.is_nan() || (sum - 1.0).abs() < 1e-9 || about(*sum, 100.0);
    let loops = layout.having(|role| matches!(role, Rate | MeanTime)).next().map(|column| column.index);
    let mut covered = 0;
    for (row, found, open) in wild {
        let counts = [0, 1, 2].map(|part| if open[part] { axes.of(part).len() } else { 1 });
        covered += counts.iter().product::<usize>();
        layout.table.check_cells(8 * covered)?;
        let timed = loops
            .is_some_and(|column| layout.frame.body[row].cell(column).is_some_and(|cell| cell.value > 0.0));
        for index in 0..counts.iter().product() {
            let indices = [index / counts[2] / counts[1], index / counts[2] % counts[1], index % counts[2]];
            let own = [0, 1, 2].map(|part| if open[part] { Some(indices[part] as u16) } else { found[part] });
            if !(given.contains(&own)
                || sums.get(&own[..TO]).is_some_and(is_whole)
                || timed && own[FROM] == own[TO])
            {
                layout.records.push((row, own));
            }
        }
    }
    Ok(())
}

/// The error for record `later`, which is about the same thing as an earlier one.
pub fn repeated(layout: &Layout, later: usize, what: &str) -> Error {
    let (row, key) = layout.records[later];
    let later = layout.frame.body[row];
    let earlier = layout
        .records
        .iter()
        .find(|record| record.1 == key)
        .map_or(later, |record| layout.frame.body[record.0]);
    let mut differing = layout
        .having(|role| role == ColumnRole::Ignored)
        .filter(|column| earlier.text(column.index) != later.text(column.index));
    if let Some(column) = differing.clone().find(|column| says(column.heading, AGES)) {
        return changes_with_time(layout.table, later.line, column.heading);
    }
    let (fixes, advice) = match differing.next() {
        _ if layout.column(Action).is_none() => {
            (layout.offer(Action, None), "No column was taken for the action.".into())
        }
        Some(column) => {
            (Vec::new(), format!("They differ under {}. Keep the rows of one case.", quoted(column.heading)))
        }
        None => (Vec::new(), "Keep one.".into()),
    };
    error!(
        layout.table,
        later.line,
        Repeated,
        fixes,
        "{what} is on both line {} and line {}. {advice}",
        earlier.line,
        later.line
    )
}
