//! Decides whether names that are spelt almost alike are one. `good` and `Good` are; the genotypes `Aa` and `aa`
//! are not. What tells them apart is which reading leaves the table whole.

use super::records::{Record, Records};
use crate::read::file::{File, note};
use crate::read::fit::about;
use crate::read::names::{Names, after_word, alike, quoted};
use crate::read::report::{Report, fix};

/// Names with their twins joined, and the new index of each old one.
struct Joined {
    names: Names,
    index: Vec<usize>,
    /// The first two that were joined.
    example: Option<[String; 2]>,
}

fn joined(names: &[&str]) -> Joined {
    let mut joined = Joined { names: Names::default(), index: Vec::new(), example: None };
    for name in names {
        let twin = joined.names.list.iter().position(|other| alike(other, name));
        if let Some(twin) = twin.filter(|_| joined.example.is_none()) {
            joined.example = Some([quoted(&joined.names.list[twin]), quoted(name)]);
        }
        joined.index.push(twin.unwrap_or_else(|| joined.names.add(name)));
    }
    joined
}

/// How far the table is from whole, with each index of its key replaced by `index`.
fn faults(
    list: &[Record],
    rates: bool,
    [count, size]: [usize; 2],
    index: &dyn Fn(&Record) -> [usize; 3],
) -> usize {
    let (mut sums, mut seen, mut clashes) = (vec![None; count * size], vec![false; count * size * size], 0);
    for record in list {
        let [a, x, y] = index(record);
        *sums[a * size + x].get_or_insert(0.0) += record.weight;
        let looped = rates && x == y && record.key[1] != record.key[2];
        clashes +=
            usize::from(std::mem::replace(&mut seen[(a * size + x) * size + y], true) && rates || looped);
    }
    let whole = |sum: f64| rates || about(sum, 1.0) || about(sum, 100.0);
    sums.iter().filter(|sum| !sum.is_some_and(whole)).count() + 2 * count * clashes
}

/// Drops `From` and `To` from the states' names, if every name has the one for its column.
fn strip_directions(records: &mut Records) {
    let names = &records.states.list;
    let bare = |record: &Record| {
        Some([after_word(&names[record.key[1]], "from")?, after_word(&names[record.key[2]], "to")?])
    };
    if records.list.iter().all(|record| bare(record).is_some()) {
        let mut states = Names::default();
        for record in &mut records.list {
            let [from, to] = bare(record).unwrap_or_default();
            record.key = [record.key[0], states.add(from), states.add(to)];
        }
        records.states = states;
    }
}

pub fn join(records: &mut Records, rates: bool, file: &File, report: &mut Report) {
    strip_directions(records);
    let twins = [&records.actions, &records.states]
        .map(|names| joined(&names.list.iter().map(String::as_str).collect::<Vec<_>>()));
    if twins.iter().all(|twins| twins.example.is_none()) {
        return;
    }
    // Bit 0 of a way joins the actions, and bit 1 the states.
    let index = |way: usize, record: &Record| {
        [0, 1, 2].map(|part| {
            if way >> part.min(1) & 1 == 1 {
                twins[part.min(1)].index[record.key[part]]
            } else {
                record.key[part]
            }
        })
    };
    let sizes = |way: usize| {
        [0, 1]
            .map(|axis| if way >> axis & 1 == 1 { twins[axis].names.len() } else { twins[axis].index.len() })
    };
    let best = (0..4)
        .min_by_key(|&way| faults(&records.list, rates, sizes(way), &|record| index(way, record)))
        .unwrap_or(0);
    let (together, apart) = (report.chose("join-names", ""), report.chose("keep-names-apart", ""));
    let way = if together {
        3
    } else if apart {
        0
    } else {
        best
    };
    records.list.iter_mut().for_each(|record| record.key = index(way, record));
    for (axis, (twins, names)) in
        twins.into_iter().zip([&mut records.actions, &mut records.states]).enumerate()
    {
        let Some([one, other]) = twins.example else { continue };
        let (what, fix) = if way >> axis & 1 == 1 {
            *names = twins.names;
            ("read as one name", fix!("keep-names-apart", "", "Keep {one} and {other} apart"))
        } else {
            (
                "kept apart, as each has rows of its own",
                fix!("join-names", "", "Read {one} and {other} as one"),
            )
        };
        let fixes = if rates && !together && !apart { vec![fix] } else { Vec::new() };
        note!(report, file, 0, Name, fixes, "{one} and {other} were {what}.");
    }
}
