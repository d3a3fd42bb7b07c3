//! Amounts from several places are added only if nothing suggests two units, two copies or two scenarios.

use super::key::{ACTION, ANY};
use super::layout::{Column, Table};
use super::words::{Title, VERSIONS, is_slight, says};
use crate::error::{Result, shown};
use crate::read::message::Quote;
use crate::read::number::read_cell;
use crate::read::role::ColumnRole::{self, Ignored};
use crate::read::role::TableLayout;
use crate::read::units::{Unit, is_among};

/// The parameter that is offered as the price of health.
const PRICE: &str = "price";

const SCALES: [(f64, &str); 5] = [
    (1e9, "bn billion billions"),
    (1e6, "m mn mm mio million millions musd meur mgbp"),
    (1e3, "k 000 1000 thousand thousands kusd keur kgbp teur tsd"),
    (1e2, "hundreds"),
    (0.01, "cents pence"),
];
const CURRENCIES: [(char, &str); 5] = [
    ('$', "usd dollars kusd musd"),
    ('£', "gbp pounds pence kgbp mgbp"),
    ('€', "eur euro euros keur meur teur"),
    ('¥', "jpy yen"),
    ('₣', "chf francs"),
];

/// One kind of amount, as it is compared with the others.
pub struct Summand<'a> {
    table: &'a Table<'a>,
    column: &'a Column<'a>,
    /// What a fix calls it.
    pub subject: &'a str,
    pub actions: Vec<usize>,
    /// Its table's name, and its heading if that says what it is.
    words: String,
    scale: f64,
    currency: Option<char>,
    /// Whether it looks like a measure of health.
    health: bool,
    amounts: Vec<f32>,
}

impl<'a> Summand<'a> {
    pub fn new(table: &'a Table<'a>, column: &'a Column<'a>, actions: Vec<usize>, amounts: &[f64]) -> Self {
        let alone =
            !table.has_moves() && (column.across || table.amount_groups().count() == 1 && !column.chosen);
        let heading = if column.across { "" } else { column.heading };
        let name = if table.has_moves() { "" } else { &table.name };
        let words = format!("{heading} {name}").trim_end().to_owned();
        let signs: String =
            table.cells(column).take(8).flat_map(|cell| cell.text.matches(['$', '£', '€', '¥'])).collect();
        let caption = table.caption(column);
        let texts = Vec::from_iter([&caption, name, &signs].into_iter().chain(table.frame.captions()));
        let scale = texts
            .iter()
            .filter(|text| Unit::parse(text).out_of.is_none())
            .find_map(|text| SCALES.iter().find(|(_, words)| says(text, words)))
            .map_or(1.0, |found| found.0);
        let currency =
            |text: &&str| CURRENCIES.iter().find(|(sign, words)| text.contains(*sign) || says(text, words));
        let currency = texts.iter().find_map(currency).map(|found| found.0);
        let utility =
            says(&words, "utility utilities") && (!alone || amounts.iter().all(|amount| amount.abs() <= 1.0));
        let gained = says(&words, "qaly qalys qol hrqol health lys") && !column.is(ColumnRole::is_cost);
        let years = says(&words, "daly dalys") || says(&words, "life") && says(&words, "years");
        let health = currency.is_none() && (utility || gained || years);
        let subject = if alone { &table.subject } else { &column.subject };
        let amounts = amounts.iter().map(|&amount| amount as f32).collect();
        Self { table, column, subject, actions, words, scale, currency, health, amounts }
    }

    fn name(&self) -> &str {
        if self.subject == self.table.subject { self.subject } else { self.column.heading }
    }

    /// Whether the two could be one table twice, or in two versions.
    fn repeats(&self, other: &Self) -> bool {
        let pair = [self, other];
        let [one, two] = pair.map(|summand| Title::of(&summand.words.replace(['(', '['], " "), &[]).others);
        let mut differing = one.iter().chain(&two).filter(|word| !(one.contains(word) && two.contains(word)));
        // What follows the amount's own word, as in `costs north`, tells a case and not a part.
        let is_last = |word: &String| {
            pair.iter().any(|summand| summand.words.to_lowercase().trim_end_matches(')').ends_with(word))
        };
        let cases = differing.clone().all(is_last)
            || differing
                .any(|word| is_among(word, VERSIONS) || is_slight(word) || word.ends_with(char::is_numeric));
        let [shape, like] = pair.map(|summand| summand.table.key(summand.column).map(|part| part == ANY));
        let alike = self.column.role == other.column.role
            && (shape == like && cases || self.amounts == other.amounts);
        alike && self.actions == other.actions && !std::ptr::eq(self.table, other.table)
    }

    /// Asks about adding `self` to `earlier`, unless the caller has given either a scale.
    pub fn check(&self, earlier: &Self) -> Result<()> {
        let pair = [earlier, self];
        let scales =
            pair.map(|summand| summand.column.scale.as_ref().map(|scale| read_cell(scale).unwrap_or(1.0)));
        let sizes = [0, 1].map(|at| pair[at].scale / scales[at].unwrap_or(1.0));
        let unscaled = scales == [None; 2];
        // Any other scale is the caller's own conversion.
        let convertible =
            !scales.contains(&Some(1.0)) && pair.iter().all(|summand| summand.column.has_decimal_scale());
        let times = |summand: &Self, scale: &str| summand.column.role.unwrap_or(Ignored).times(scale);
        let [first, second] =
            pair.map(|summand| fix!("skip", summand.subject, "Leave out {}", summand.name()));
        let is_square = |summand: &Self| {
            summand.table.layout == Some(TableLayout::ByTransition)
                && summand.table.records[0].1[ACTION] == ANY
        };
        let square = is_square(self) && is_square(earlier);
        let (fixes, doubt) = if pair.iter().any(|summand| summand.amounts.iter().all(|&amount| amount == 0.0))
        {
            return Ok(());
        } else if unscaled && self.health != earlier.health {
            let health = pair[usize::from(self.health)];
            let price = fix!(
                times(health, PRICE),
                health.subject,
                "Put a price on {}, as a parameter",
                health.name()
            );
            (vec![price, first, second], "look like money and health, which can be added only at a price")
        } else if unscaled && self.currency.zip(earlier.currency).is_some_and(|(one, other)| one != other) {
            (vec![first, second], "are in different currencies. Give one a scale, or leave it out")
        } else if (sizes[0] / sizes[1] - 1.0).abs() > 0.02 && convertible {
            // The larger unit is brought to the smaller.
            let at = usize::from(sizes[1] > sizes[0]);
            let factor = shown(sizes[at] / sizes[1 - at] * scales[at].unwrap_or(1.0));
            let convert =
                fix!(times(pair[at], &factor), pair[at].subject, "Multiply {} by {factor}", pair[at].name());
            (vec![convert], "seem to be in different units")
        } else if square && self.column.role == earlier.column.role && !self.table.report.chose("add", "") {
            (vec![fix!("add", "", "Add them up, for every action")], "have no action in their names")
        } else if unscaled && !square && self.repeats(earlier) {
            let add = fix!(times(self, "1"), self.subject, "Add them up as they are");
            (
                vec![second, first, add],
                "may be two copies or two cases of one table, which should not be added",
            )
        } else {
            return Ok(());
        };
        refuse!(self.table.top(), Meaning, fixes, "{} and {} {doubt}.", earlier.name(), self.name())
    }
}
