//! Amounts from several places are added only if nothing suggests two units, two copies or two scenarios.

use super::layout::{Column, Layout, joined};
use super::words::{Title, VERSIONS, among, is_slight, says};
use crate::error::{Result, shown};
use crate::read::file::refuse;
use crate::read::names::quoted;
use crate::read::number::read_cell;
use crate::read::report::{Report, fix};
use crate::read::role::ColumnRole::{self, Ignored};
use crate::read::role::TableLayout;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The parameter that is offered as the price of health.
const PRICE: &str = "price";

const SCALES: [(f64, &str); 5] = [
    (1e9, "bn billion billions"),
    (1e6, "m mn mm mio million millions musd meur mgbp"),
    (1e3, "k 000 1000 thousand thousands kusd keur kgbp teur tsd"),
    (1e2, "hundreds"),
    (0.01, "cents pence"),
];
/// In days.
const PERIODS: [(f64, &str); 6] = [
    (365.0, "year yr annum annual annually yearly"),
    (365.0 / 4.0, "quarter quarterly"),
    (365.0 / 12.0, "month monthly"),
    (7.0, "week wk weekly"),
    (1.0, "day daily"),
    (1.0 / 24.0, "hour hr hourly"),
];
const CURRENCIES: [(char, &str); 5] = [
    ('$', "usd dollars kusd musd"),
    ('£', "gbp pounds pence kgbp mgbp"),
    ('€', "eur euro euros keur meur teur"),
    ('¥', "jpy yen"),
    ('₣', "chf francs"),
];

/// What words say of an amount's unit.
pub struct Unit {
    scale: f64,
    pub period: Option<f64>,
    currency: Option<char>,
}

impl Unit {
    pub fn of(text: &str) -> Self {
        let find =
            |list: &[(f64, &str)]| list.iter().find(|(_, words)| says(text, words)).map(|found| found.0);
        let currency = CURRENCIES.iter().find(|(sign, words)| text.contains(*sign) || says(text, words));
        Self {
            scale: find(&SCALES).unwrap_or(1.0),
            period: find(&PERIODS),
            currency: currency.map(|found| found.0),
        }
    }
}

/// One kind of amount, as it is compared with the others.
pub struct Summand<'a> {
    layout: &'a Layout<'a>,
    column: &'a Column<'a>,
    /// What a fix calls it.
    pub subject: &'a str,
    pub actions: Vec<usize>,
    /// Its table's name, and its heading if that says what it is.
    words: String,
    unit: Unit,
    /// Whether it looks like a measure of health.
    health: bool,
    /// Stands for its rewards, unless they are all 0.
    digest: Option<u64>,
}

impl<'a> Summand<'a> {
    pub fn new(layout: &'a Layout<'a>, column: &'a Column<'a>, actions: Vec<usize>, amounts: &[f64]) -> Self {
        let table = layout.table;
        let beside = layout.having(ColumnRole::is_move).next().is_some();
        let alone =
            !beside && (column.across || layout.having(ColumnRole::is_amount).count() == 1 && !column.chosen);
        let heading = if column.across { "" } else { column.heading };
        let words = if beside { heading.into() } else { format!("{heading} {}", table.name) };
        let signs: String =
            layout.cells(column).take(8).flat_map(|cell| cell.text.matches(['$', '£', '€', '¥'])).collect();
        let units = [heading, if beside { "" } else { &table.name }, &signs]
            .into_iter()
            .chain(layout.frame.captions())
            .map(Unit::of);
        let unit = units.fold(Unit::of(""), |one, other| Unit {
            scale: if one.scale == 1.0 { other.scale } else { one.scale },
            period: one.period.or(other.period),
            currency: one.currency.or(other.currency),
        });
        let mut hasher = DefaultHasher::new();
        amounts.iter().for_each(|amount| (*amount as f32 + 0.0).to_bits().hash(&mut hasher));
        let utility =
            says(&words, "utility utilities") && (!alone || amounts.iter().all(|amount| amount.abs() <= 1.0));
        let health = unit.currency.is_none()
            && (utility
                || says(&words, "qaly qalys daly dalys qol hrqol health lys")
                    && !column.is(ColumnRole::is_cost)
                || says(&words, "daly dalys")
                || says(&words, "life") && says(&words, "years"));
        let digest = amounts.iter().any(|&amount| amount != 0.0).then(|| hasher.finish());
        Self {
            layout,
            column,
            subject: if alone { &table.subject } else { &column.subject },
            actions,
            words,
            unit,
            health,
            digest,
        }
    }

    fn name(&self) -> String {
        quoted(if self.subject == self.layout.table.subject { self.subject } else { self.column.heading })
    }

    fn role(&self) -> ColumnRole {
        self.column.role.unwrap_or(Ignored)
    }

    /// Whether the two could be one table twice, or in two versions.
    fn repeats(&self, other: &Self) -> bool {
        let parts = |summand: &Self| {
            joined(summand.column.key, summand.layout.records[0].1).map(|part| part.is_some())
        };
        let [one, two] =
            [self, other].map(|summand| Title::of(&summand.words.replace(['(', '['], " "), &[]).others);
        let differing: Vec<&String> =
            one.iter().chain(&two).filter(|word| !(one.contains(word) && two.contains(word))).collect();
        let versions = differing
            .iter()
            .any(|word| among(word, VERSIONS) || is_slight(word) || word.ends_with(char::is_numeric));
        // What follows the amount's own word, as in `costs north`, tells a case and not a part.
        let cased = differing.iter().all(|word| {
            [self, other]
                .iter()
                .any(|summand| summand.words.to_lowercase().trim_end_matches(')').ends_with(*word))
        });
        let alike = self.role() == other.role() && parts(self) == parts(other) && (versions || cased);
        self.actions == other.actions
            && !std::ptr::eq(self.layout, other.layout)
            && (alike || self.digest == other.digest)
    }

    /// Asks about adding `self` to `earlier`, unless the caller has given either a scale.
    fn check(&self, earlier: &Self, report: &mut Report) -> Result<()> {
        let pair = [earlier, self];
        let scales =
            pair.map(|summand| summand.column.scale.as_ref().map(|scale| read_cell(scale).unwrap_or(1.0)));
        let periods = earlier.unit.period.zip(self.unit.period).map_or([1.0; 2], Into::into);
        let sizes = [0, 1].map(|at| pair[at].unit.scale / periods[at] / scales[at].unwrap_or(1.0));
        let scaled = scales != [None; 2];
        let [one, other] = pair.map(Self::name);
        let times = |summand: &Self, scale: &str, label| summand.role().scaled(scale, summand.subject, label);
        let as_it_is = || times(self, "1", "Add them up as they are".into());
        let leave = pair.map(|summand| fix!("skip", summand.subject, "Leave out {}", summand.name()));
        let square = pair.iter().all(|summand| {
            summand.layout.kind == TableLayout::ByTransition && summand.layout.records[0].1[0].is_none()
        });
        let (fixes, message) = if self.digest.and(earlier.digest).is_none() {
            return Ok(());
        } else if !scaled && self.health != earlier.health {
            let health = pair[usize::from(self.health)];
            let price = times(health, PRICE, format!("Put a price on {}, as a parameter", health.name()));
            (
                [&[price][..], &leave].concat(),
                "look like money and health, which can be added only at a price",
            )
        } else if !scaled
            && self.unit.currency.zip(earlier.unit.currency).is_some_and(|(one, other)| one != other)
        {
            (leave.into(), "are in different currencies. Give one a scale, or leave it out")
        } else if (sizes[0] / sizes[1] - 1.0).abs() > 0.02 && !scales.contains(&Some(1.0)) {
            // The larger unit is brought to the smaller. Of two periods, either may be the model's step.
            let convert = |at: usize| {
                let ratio = sizes[at] / sizes[1 - at] * scales[at].unwrap_or(1.0);
                let factor = if ratio < 1.0 { format!("1/{}", shown(ratio.recip())) } else { shown(ratio) };
                times(pair[at], &factor, format!("Multiply {} by {factor}", pair[at].name()))
            };
            let larger = usize::from(sizes[1] > sizes[0]);
            (
                [convert(larger)]
                    .into_iter()
                    .chain((periods[0] != periods[1]).then(|| convert(1 - larger)))
                    .collect(),
                "seem to be in different units",
            )
        } else if square && self.role() == earlier.role() && !report.chose("add", "") {
            (vec![fix!("add", "", "Add them up, for every action")], "have no action in their names")
        } else if !scaled && !square && self.repeats(earlier) {
            let [first, second] = leave;
            (
                vec![second, first, as_it_is()],
                "may be two copies or two cases of one table, which should not be added",
            )
        } else {
            return Ok(());
        };
        refuse!(self.layout.table, self.layout.line(), Meaning, fixes, "{one} and {other} {message}.")
    }
}

pub fn check(summands: &[Summand], report: &mut Report) -> Result<()> {
    for (index, summand) in summands.iter().enumerate() {
        summands[..index].iter().try_for_each(|earlier| summand.check(earlier, report))?;
    }
    Ok(())
}
