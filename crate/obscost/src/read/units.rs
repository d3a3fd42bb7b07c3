//! Units as people write them in a heading, a title or a cell: `%`, `per 100 person-years`, `monthly`, `6 months`.

use super::number::{Mark, Number, parse, read_as_thousands, read_cell};
use super::role::ColumnRole;
use crate::error::shown;
use std::fmt;

const YEAR: f64 = 365.25;

/// Each length of time: its noun, its length in days, its adjectives and its abbreviations.
const CALENDAR: [(&str, f64, &str, &str); 10] = [
    ("second", 1.0 / 86_400.0, "", "s sec secs"),
    ("minute", 1.0 / 1440.0, "", "min mins"),
    ("hour", 1.0 / 24.0, "hourly", "h hr hrs"),
    ("day", 1.0, "daily", "d"),
    ("week", 7.0, "weekly", "w wk wks"),
    ("fortnight", 14.0, "fortnightly", ""),
    ("month", YEAR / 12.0, "monthly", "mo mos mth mths"),
    ("quarter", YEAR / 4.0, "quarterly", "qtr"),
    ("year", YEAR, "yearly annual annually annum", "y yr yrs py pys pyr pyrs"),
    ("decade", 10.0 * YEAR, "", ""),
];

const COUNTS: &str = "one two three four five six seven eight nine ten eleven twelve";
const MULTIPLES: [(f64, &str); 4] =
    [(0.5, "half semi"), (1e2, "hundred"), (1e3, "thousand k"), (1e6, "million")];

/// Whether `word` is one of the words of `list`.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|one| one == word)
}

/// A length of time, such as 6 months.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    pub count: f64,
    /// An index into the [`CALENDAR`].
    kind: usize,
}

impl Period {
    pub fn days(self) -> f64 {
        self.count * CALENDAR[self.kind].1
    }

    /// How many of `other` it lasts.
    pub fn measure_in(self, other: Self) -> f64 {
        self.days() / other.days()
    }

    /// Whether the two are equally long, as 12 months and a year are.
    pub fn equals(self, other: Self) -> bool {
        (self.measure_in(other) - 1.0).abs() < 1e-9
    }

    pub fn plural(self) -> String {
        if self.count == 1.0 { format!("{self}s") } else { format!("periods of {self}") }
    }
}

/// As the setting `timeUnit` has it: `year`, `6 months`.
impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let noun = CALENDAR[self.kind].0;
        if self.count == 1.0 { f.write_str(noun) } else { write!(f, "{} {noun}s", shown(self.count)) }
    }
}

/// What some numbers are out of, and the time that they are per or are counted in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measure {
    pub out_of: Option<f64>,
    pub period: Option<Period>,
}

impl Measure {
    /// The same, with whatever it does not say taken from `other`.
    pub fn or(self, other: Self) -> Self {
        Self { out_of: self.out_of.or(other.out_of), period: self.period.or(other.period) }
    }
}

/// The model's unit of time, as far as the files have been read.
#[derive(Default)]
pub struct Clock {
    pub unit: Option<Period>,
    /// Whether the caller chose it.
    pub is_given: bool,
    /// The name, the role and the unit of the first numbers that had one.
    pub source: Option<(String, ColumnRole, Period)>,
    /// The other units, which have been converted.
    pub converted: Vec<Period>,
}

/// How plainly a phrase says that numbers are so much per period.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Claim {
    /// `weeks`, which may only count them.
    #[default]
    Bare,
    /// `cost_week`, or `6 months`.
    Implied,
    /// `per week`, `weekly` or `6-month`.
    Stated,
}

/// What a phrase says of the unit of some numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unit {
    /// What the numbers are out of: 100 for a percentage, and for `per 100 person-years`.
    pub out_of: Option<f64>,
    pub period: Option<Period>,
    pub claim: Claim,
    /// The words that are no part of the unit.
    pub others: Vec<String>,
}

/// The words, numbers and marks of a text, in lower case. `perYear` is two words, and `100 000` is one number.
fn tokenise(text: &str) -> Vec<String> {
    let chars = Vec::from_iter(text.chars().take(200).chain([' '; 3]));
    let mut tokens = Vec::<String>::new();
    let mut last = ' ';
    for window in chars.windows(4) {
        let (c, next) = (window[0], &window[1..]);
        let joins_digits = matches!(c, ',' | '.' | 'e' | 'E' | '^') && next[0].is_ascii_digit()
            || c.is_whitespace() && next == ['0'; 3];
        let in_number = last.is_ascii_digit() && (c.is_ascii_digit() || joins_digits);
        let in_word = last.is_alphabetic() && c.is_alphabetic() && !(last.is_lowercase() && c.is_uppercase());
        match tokens.last_mut() {
            Some(token) if in_number || in_word => token.extend(c.to_lowercase()),
            _ if c.is_alphanumeric() || "%‰/([-".contains(c) => tokens.push(c.to_lowercase().collect()),
            _ => {}
        }
        last = if in_number { '0' } else { c };
    }
    tokens
}

/// The number that a token is, in digits or in words.
fn parse_count(token: &str) -> Option<f64> {
    if let Some(exponent) = token.strip_prefix("10^") {
        return Some(10f64.powi(exponent.parse().ok()?));
    }
    let digits = parse(token).filter(|_| token.starts_with(|c: char| c.is_ascii_digit()));
    let grouped = |number: Number| matches!(number.mark, Mark::Either(_)) && token.ends_with("000");
    digits
        .map(|number| if grouped(number) { read_as_thousands(number.value) } else { number.value })
        .or_else(|| Some(COUNTS.split(' ').position(|word| word == token)? as f64 + 1.0))
        .filter(|count| count.is_finite() && *count > 0.0)
}

impl Unit {
    pub fn parse(text: &str) -> Self {
        let tokens = tokenise(text);
        let mut unit = Self::default();
        // Whether “per” has been passed, and the number just before this token.
        let mut per = false;
        let mut count = None::<f64>;
        for (at, token) in tokens.iter().map(String::as_str).chain([""]).enumerate() {
            let before = at.checked_sub(1).map_or("(", |at| &tokens[at]);
            let after = tokens.get(at + 1).map_or("(", String::as_str);
            let alone = matches!(before, "(" | "[" | "in");
            // The “a” of “a second repair” is no “per”, nor is that of “R(a, s)”.
            let sure = per && (!is_among(before, "a an") || after == "(" && token.len() > 1);
            let is_noun = |noun: &str| token.strip_suffix('s').unwrap_or(token) == noun;
            let kind = CALENDAR.iter().position(|(noun, _, adjectives, short)| {
                is_among(token, adjectives)
                    // “Year 2” is a date, and “day care” is no unit.
                    || is_noun(noun) && (sure || count.is_some() || after == "(" || token != *noun)
                        && (sure || parse_count(after).is_none())
                    || is_among(token, short) && (sure || count.is_some() || alone && after == "(")
            });
            let multiple = MULTIPLES.iter().find(|(_, words)| is_among(token, words));
            if let Some(kind) = kind.filter(|_| unit.period.is_none()) {
                let adjective = is_among(token, CALENDAR[kind].2);
                // The 2 of “stage 2 monthly cost” is no count, but the 6 of “6-monthly” is.
                let count = count.take().filter(|&count| !adjective || before == "-" || count < 1.0);
                unit.claim = match (count.is_some(), token == CALENDAR[kind].0) {
                    _ if per || adjective => Claim::Stated,
                    (true, true) => Claim::Stated,
                    (false, false) => Claim::Bare,
                    _ => Claim::Implied,
                };
                // Failures per 1,000 hours are thousandths of failures per hour.
                let out_of = count.filter(|&count| per && count >= 100.0);
                unit.out_of = out_of.or(unit.out_of);
                unit.period = Some(Period { count: count.filter(|_| out_of.is_none()).unwrap_or(1.0), kind });
            } else if let Some((multiple, _)) = multiple {
                count = Some(count.unwrap_or(1.0) * multiple);
            } else if let Some(number) = parse_count(token) {
                unit.others.extend(count.replace(number).map(shown));
            } else if count.is_none()
                && (is_among(token, "% percent pct percentage") || per && token == "cent")
            {
                unit.out_of = Some(100.0);
            } else if token == "‰" {
                unit.out_of = Some(1000.0);
            } else if is_among(token, "per / a an each every") {
                // The 1 of “1/year” says nothing, but “half a year” is a length.
                unit.out_of = count.take_if(|count| per && *count >= 100.0).or(unit.out_of);
                per = true;
                unit.others
                    .extend(count.take_if(|count| *count >= 1.0).filter(|&count| count > 1.0).map(shown));
            } else if token != "-" {
                match count.take() {
                    Some(count) if per && count >= 100.0 => unit.out_of = Some(count),
                    count => unit.others.extend(count.map(shown)),
                }
                let filler = per && is_among(token, "person persons people patient patients");
                if !filler && !matches!(token, "" | "(" | "[" | "in") {
                    unit.others.push(token.into());
                }
                per &= !is_among(token, "( [ in of for");
            }
        }
        unit
    }

    /// Its measure, with no period unless its claim to one is at `least` so plain.
    pub fn measure(&self, least: Claim) -> Measure {
        Measure { out_of: self.out_of, period: self.period.filter(|_| self.claim >= least) }
    }

    /// Whether the phrase is a unit and nothing more.
    pub fn is_pure(&self) -> bool {
        self.others.is_empty() && (self.period.is_some() || self.out_of.is_some())
    }
}

/// The length of time that a whole text is: `6 months`, `half a year`, `1/2 day`, `weekly`.
pub fn parse_period(text: &str) -> Option<Period> {
    let (count, unit) = split_quantity(text).unwrap_or_else(|| (1.0, Unit::parse(text)));
    let period = unit.period.filter(|_| unit.is_pure() && unit.out_of.is_none())?;
    Some(Period { count: count * period.count, ..period })
}

/// The number and the unit in a cell such as `6 months` or `12 per 100 person-years`.
pub fn split_quantity(text: &str) -> Option<(f64, Unit)> {
    let (number, words) = text.split_at(text.find(char::is_alphabetic)?);
    let number = number.trim().trim_end_matches(['/', '-']);
    Some((read_cell(number).ok()?, Unit::parse(&format!("({words}")))).filter(|(_, unit)| unit.is_pure())
}

/// The length of a text such as `6 months` in years, if it is a length of time.
pub fn measure_years(text: &str) -> Option<f64> {
    Some(parse_period(text)?.days() / YEAR)
}

#[cfg(test)]
mod tests {
    use super::{Unit, measure_years};

    #[test]
    fn a_phrase_gives_what_its_numbers_are_out_of_and_per() {
        let cases = [
            ("rate per 100 person-years", Some(100.0), "year"),
            ("Incidence (/1,000 PY)", Some(1000.0), "year"),
            ("events per 100 000 patient months", Some(1e5), "month"),
            ("rate per 10^5 people per year", Some(1e5), "year"),
            ("deaths per thousand", Some(1000.0), ""),
            ("Chance per week (%)", Some(100.0), "week"),
            ("annualProbability, per cent", Some(100.0), "year"),
            ("failures per 1000 h", Some(1000.0), "hour"),
            ("cases per 100 000 per year", Some(1e5), "year"),
            ("rate [1/d]", None, "day"),
            ("6-month probability", None, "6 months"),
            ("stage 2 monthly cost", None, "month"),
            ("MTTR (hrs)", None, "hour"),
            ("day care cost", None, ""),
            ("Year 2024", None, ""),
            ("95% interval", None, ""),
            ("min cost", None, ""),
            ("R(a, s)", None, ""),
            ("cost of a second repair", None, ""),
            ("£ a year", None, "year"),
        ];
        for (text, out_of, period) in cases {
            let unit = Unit::parse(text);
            let found = unit.period.map(|period| period.to_string()).unwrap_or_default();
            assert_eq!((unit.out_of, &*found), (out_of, period), "{text}");
        }
    }

    #[test]
    fn lengths_of_time_are_measured_in_years() {
        for text in
            ["6 months", "six months", "half a year", "1/2 year", "0,5 yr", "2 quarters", "6mo", "6-monthly"]
        {
            assert_eq!(measure_years(text), Some(0.5), "{text}");
        }
        assert_eq!(measure_years("-2 years"), Some(-2.0));
        for text in ["", "6", "shift", "6 shifts", "1 year 6 months", "life * 2 years", "2-3 years"] {
            assert_eq!(measure_years(text), None, "{text}");
        }
    }
}
