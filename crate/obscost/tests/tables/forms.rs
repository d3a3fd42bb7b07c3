//! A known model, written in random ordinary forms with units, totals and a typo, is read rightly or asks.

use crate::support::{Files, describe, is_like, reach, read};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};

const STATES: [&str; 5] = ["sound", "scuffed", "cracked", "leaking", "broken"];
const ACTIONS: [&str; 3] = ["wait", "patch", "replace"];
/// Each unit with its adjective, and how many a year has.
const UNITS: [(&str, &str, f64); 4] = [
    ("year", "annual", 1.0),
    ("month", "monthly", 12.0),
    ("week", "weekly", 365.25 / 7.0),
    ("day", "daily", 365.25),
];

struct Random(Pcg32);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }
}

type Table = Vec<Vec<String>>;

fn row(labels: &[&str], numbers: &[f64]) -> Vec<String> {
    labels.iter().map(|&label| label.into()).chain(numbers.iter().map(f64::to_string)).collect()
}

/// `numbers[a][x][y]` as a matrix for each action, a stack or a long table. `what` is their heading or title.
fn write_moves(
    random: &mut Random,
    numbers: &[Vec<Vec<f64>>],
    what: &str,
    layout: usize,
    totals: bool,
) -> Vec<(String, Table)> {
    let states = &STATES[..numbers[0].len()];
    let total = totals.then(|| random.pick(&["Total", "All", "Sum", "Gesamt", "Σ", "insgesamt"]));
    let columns = Vec::from_iter(states.iter().copied().chain(total));
    let summed = |row: &[f64]| Vec::from_iter(row.iter().copied().chain(total.map(|_| row.iter().sum())));
    let rows = |a: usize| {
        let sums =
            Vec::from_iter((0..states.len()).map(|y| numbers[a].iter().map(|row| row[y]).sum::<f64>()));
        let all = numbers[a].iter().chain([&sums]).map(|row| summed(row));
        Vec::from_iter(columns.iter().copied().zip(all))
    };
    let actions = ACTIONS.iter().take(numbers.len()).enumerate();
    let title = vec![what.to_owned()];
    if layout == 0 {
        let matrix = |a| {
            let body = rows(a).into_iter().map(|(state, numbers)| row(&[state], &numbers));
            [title.clone(), row(&[&["from"], &columns[..]].concat(), &[])].into_iter().chain(body).collect()
        };
        return actions.map(|(a, action)| (format!("{action}.csv"), matrix(a))).collect();
    }
    let mut table = match layout {
        1 => vec![title, row(&[&["action", "from"], &columns[..]].concat(), &[])],
        _ => vec![row(&["action", "from", "to", what], &[])],
    };
    for (a, action) in actions {
        for (from, numbers) in rows(a) {
            if layout == 1 {
                table.push(row(&[action, from], &numbers));
            } else {
                let moves = columns.iter().zip(numbers).filter(|&(_, number)| number > 0.0);
                table.extend(moves.map(|(to, number)| row(&[action, from, to], &[number])));
            }
        }
    }
    vec![("model.csv".into(), table)]
}

/// Misspells one of the names in the tables, and returns the slip with the name that was meant.
fn misspell(random: &mut Random, tables: &mut [(String, Table)]) -> [String; 2] {
    let cells = tables.iter_mut().flat_map(|(_, table)| table).flatten();
    let mut names =
        Vec::from_iter(cells.filter(|cell| STATES.contains(&&***cell) || ACTIONS.contains(&&***cell)));
    let index = random.below(names.len());
    let (name, meant) = (&mut *names[index], &mut String::new());
    meant.clone_from(name);
    let at = 1 + random.below(name.len() - 1);
    let letter = name.remove(at);
    match random.below(4) {
        0 => {}
        1 => name.insert(at, 'x'),
        2 => name.insert_str(at, &format!("{letter}{letter}")),
        _ => name.insert(at - 1, letter),
    }
    [name.clone(), meant.clone()]
}

/// The files of a random model, the model, its unit of time, and the typo in the files, if they have one.
fn write(random: &mut Random) -> (Files, Value, &'static str, Option<[String; 2]>) {
    let (size, count) = (3 + random.below(3), 1 + random.below(3));
    let rates = random.below(3) == 0;
    // Each row has 40 observations, with at least one of each move.
    let mut counts = vec![vec![vec![1.0; size]; size]; count];
    for row in counts.iter_mut().flatten() {
        (size..40).for_each(|_| row[random.below(size)] += 1.0);
    }
    let times = |factor: f64| -> Vec<Vec<Vec<f64>>> {
        let scale = |(x, row): (usize, &Vec<f64>)| {
            Vec::from_iter(
                row.iter().enumerate().map(|(y, n)| if rates && x == y { 0.0 } else { n * factor / 40.0 }),
            )
        };
        counts.iter().map(|matrix| matrix.iter().enumerate().map(scale).collect()).collect()
    };
    let (unit, adjective, per_year) = random.pick(&UNITS);
    let (what, factor) = match (rates, random.below(4)) {
        (true, 0) => (format!("rate per 100 person-{unit}s"), 100.0),
        (true, 1) => (format!("{adjective} rate (%)"), 100.0),
        (true, _) => (format!("rate (per {unit})"), 1.0),
        (false, 0) => (format!("probability per {unit} (%)"), 100.0),
        (false, 1) => (format!("{adjective} probability"), 1.0),
        (false, 2) => (format!("chance per {unit} (per 1000)"), 1000.0),
        (false, _) => (format!("probability per {unit}"), 40.0),
    };
    let (layout, totals) = if rates { (2, false) } else { (random.below(3), random.below(2) == 0) };
    let mut tables = write_moves(random, &times(factor), &what, layout, totals);

    let (own, own_adjective, own_per_year) = random.pick(&UNITS);
    let title = random.pick(&[format!("Costs per {own}"), format!("{own_adjective} costs (£)")]);
    let mut costs = vec![vec![title], row(&[&["state"], &ACTIONS[..count]].concat(), &[])];
    let mut rewards = Vec::new();
    for state in &STATES[..size] {
        let amounts = Vec::from_iter((0..count).map(|_| (1 + random.below(900)) as f64));
        rewards.push(Vec::from_iter(amounts.iter().map(|amount| -amount * own_per_year / per_year)));
        costs.push(row(&[state], &amounts));
    }
    tables.push(("costs.csv".into(), costs));

    let typo =
        (random.below(2) == 0).then(|| misspell(random, &mut tables)).filter(|[slip, meant]| slip != meant);
    let (delimiter, mark) = random.pick(&[(",", "."), (";", ","), ("\t", ".")]);
    let join = |table: &Table| {
        Vec::from_iter(table.iter().map(|row| row.join(delimiter).replace('.', mark))).join("\n").into_bytes()
    };
    let mut matrices = times(1.0);
    for matrix in matrices.iter_mut().filter(|_| rates) {
        matrix.iter_mut().enumerate().for_each(|(x, row)| row[x] = -row.iter().sum::<f64>());
    }
    let [moves, amounts] = if rates { ["generators", "rewardRates"] } else { ["transitions", "rewards"] };
    let model =
        json!({ "states": STATES[..size], "actions": ACTIONS[..count], moves: matrices, amounts: rewards });
    (tables.iter().map(|(name, table)| (name.clone(), join(table))).collect(), model, unit, typo)
}

#[test]
fn a_known_model_is_read_rightly_or_asks() {
    let (mut loaded, mut typos) = (0, 0);
    let mut failures = Vec::new();
    for seed in 0..300 {
        let (files, model, unit, typo) = write(&mut Random(Pcg32::seed_from_u64(seed)));
        let first = read(&files, &[]);
        // Whatever loads unasked is right. A question leads to the right model, and a typo is named in it.
        let is_right = reach(&files, &[])
            .iter()
            .any(|reading| is_like(reading, &model) && reading.time_unit.as_deref() == Some(unit));
        let is_named = |[slip, _]: &[String; 2]| {
            read(&files, &["counts"]).err().is_none_or(|error| error.message.contains(&format!("“{slip}”")))
        };
        loaded += usize::from(first.is_ok());
        typos += usize::from(typo.is_some());
        if !is_right || !typo.iter().all(is_named) {
            let texts = Vec::from_iter(files.iter().map(|(_, bytes)| String::from_utf8_lossy(bytes)));
            let shown = if failures.is_empty() { texts.join("\n\n") } else { String::new() };
            failures
                .push(format!("seed {seed}, {typo:?}, reached {is_right}: {}\n{shown}", describe(&files)));
        }
    }
    assert!(
        failures.is_empty(),
        "{} fail:\n{}",
        failures.len(),
        failures[..failures.len().min(25)].join("\n")
    );
    assert!(loaded > 40 && typos > 100, "{loaded} loaded, {typos} with typos");
}
