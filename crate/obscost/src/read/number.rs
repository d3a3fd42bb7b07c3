//! Numbers as people and spreadsheets write them: `0,5`, `50%`, `1/3`, `($1,200.50)`.

use super::message::Quote;
use crate::error::{Error, Result};
use crate::remark::Kind;

/// What a cell shows of its table's decimal mark.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Mark {
    Unseen,
    /// This is the decimal mark.
    Decimal(u8),
    /// This separates decimals or thousands, as in `1,234`.
    Either(u8),
    /// A workbook shows the number as a percentage, and so has divided it by 100 already.
    Percent,
}

/// A cell's number. Where the mark is [`Mark::Either`], `value` takes it for the decimal mark.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    pub value: f64,
    pub mark: Mark,
}

/// What a number comes to if its [`Mark::Either`] separates thousands.
pub fn read_as_thousands(value: f64) -> f64 {
    (value * 1000.0).round()
}

/// An accountant writes one of these for 0.
const DASHES: [&str; 4] = ["-", "−", "–", "—"];
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn strip_currency(text: &str) -> &str {
    text.trim_matches(|c: char| CURRENCIES.contains(&c) || c.is_whitespace())
}

pub fn is_dash(cell: &str) -> bool {
    DASHES.contains(&strip_currency(cell))
}

/// Whether a currency comes first whose users put commas between thousands.
pub fn has_dollars(cell: &str) -> bool {
    cell.trim_start_matches(['(', '-', '−', '+', ' ']).starts_with(['$', '£', '¥'])
}

/// The decimals of a number that ends in a zero, which its value does not show, and otherwise 0.
pub fn count_padding(cell: &str) -> u8 {
    let number = cell.trim_end_matches(['%', ' ']);
    let decimals = number.bytes().rev().take_while(u8::is_ascii_digit).count();
    let padded = number.ends_with('0') && number[..number.len() - decimals].ends_with(['.', ',']);
    if padded { decimals.min(20) as u8 + 2 * u8::from(cell.ends_with('%')) } else { 0 }
}

/// Whether `text` is digits in groups of three, with one kind of separator.
fn is_grouped(text: &str) -> bool {
    let Some(separator) = text.chars().find(|c| matches!(c, ',' | '.') || SPACERS.contains(c)) else {
        return false;
    };
    let mut groups = text.split(separator);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// A number without a sign, times `10^shift`. The shift is applied to the text, so that 7% is exactly 0.07.
fn parse_unsigned(text: &str, shift: i32) -> Option<Number> {
    let (text, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.replace('−', "-").parse::<i16>().ok()?)),
        None => (text, None),
    };
    let last = text.rfind([',', '.']).map(|at| (&text[..at], text.as_bytes()[at], &text[at + 1..]));
    let (whole, fraction, mark) = match last {
        None => (text, "", Mark::Unseen),
        Some((whole, mark, _)) if whole.contains(char::from(mark)) => {
            (text, "", Mark::Decimal(if mark == b',' { b'.' } else { b',' }))
        }
        Some((whole, mark, fraction)) if is_grouped(text) && exponent.is_none() && shift == 0 => {
            (whole, fraction, Mark::Either(mark))
        }
        Some((whole, mark, fraction)) => (whole, fraction, Mark::Decimal(mark)),
    };
    if !(is_digits(whole) || is_grouped(whole)) || !is_digits(fraction) {
        return None;
    }
    let whole: String = whole.chars().filter(char::is_ascii_digit).collect();
    let exponent = i32::from(exponent.unwrap_or(0)) + shift;
    Some(Number { value: format!("{whole}.{fraction}e{exponent}").parse().ok()?, mark })
}

/// The number in a trimmed cell. An infinity is one, so that the model's checks can say what is wrong with it.
pub fn parse(cell: &str) -> Option<Number> {
    if cell.len() > 2000 {
        return None;
    }
    // Most cells are plain. One that begins with a zero cannot have thousands.
    let plain = cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if plain && (cell.starts_with('0') || !cell.contains('.')) {
        let mark = if cell.contains('.') { Mark::Decimal(b'.') } else { Mark::Unseen };
        return cell.parse().ok().map(|value| Number { value, mark });
    }
    if cell.starts_with(|c: char| c.is_ascii_alphabetic() && !matches!(c, 'i' | 'I')) {
        return None;
    } else if is_dash(cell) {
        return Some(Number { value: 0.0, mark: Mark::Unseen });
    }
    // A spreadsheet's ways to keep a number as text.
    let formula = cell.strip_prefix("=\"").and_then(|text| text.strip_suffix('"'));
    let text = strip_currency(formula.or(cell.strip_prefix('\'')).unwrap_or(cell));
    let owed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    let (negative, text) = match owed.or(text.strip_prefix(['-', '−', '–'])) {
        Some(rest) => (true, strip_currency(rest)),
        None => (false, strip_currency(text.strip_prefix('+').unwrap_or(text))),
    };
    let number = if text == "∞" || text.eq_ignore_ascii_case("inf") || text.eq_ignore_ascii_case("infinity")
    {
        Number { value: f64::INFINITY, mark: Mark::Unseen }
    } else if let Some(percent) = text.strip_suffix('%') {
        parse_unsigned(percent.trim_end(), -2)?
    } else if let Some((above, below)) = text.split_once(['/', '⁄']) {
        let part = |text: &str| parse_unsigned(text.trim(), 0).filter(|part| part.mark != Mark::Either(b','));
        Number {
            value: part(above)?.value / part(below).filter(|part| part.value > 0.0)?.value,
            mark: Mark::Unseen,
        }
    } else {
        parse_unsigned(text, 0)?
    };
    Some(if negative { Number { value: 0.0 - number.value, ..number } } else { number })
}

/// The number in a cell that stands alone, read as in a file: `0,5`, `50%`, `1/3` or `($1,200.50)`.
///
/// # Errors
/// If it is no number, or as ambiguous as `1,234`.
pub fn read_cell(cell: &str) -> Result<f64> {
    let refusal = |kind, cause| Err(Error::new("cell", format!("{} {cause}", cell.quote())).of_kind(kind));
    match parse(cell.trim()) {
        None => refusal(Kind::Number, "is not a number."),
        Some(Number { value, mark }) if mark != Mark::Either(b',') => Ok(value),
        // Nobody pads 730 to `730,000`, though a spreadsheet may show 1 as `1,000`.
        Some(number)
            if has_dollars(cell.trim())
                || number.value.abs() >= 10.0 && cell.trim_end_matches([')', ' ', '€']).ends_with("00") =>
        {
            Ok(read_as_thousands(number.value))
        }
        Some(_) => refusal(Kind::Separator, "has a comma that could mark thousands or decimals."),
    }
}

#[cfg(test)]
mod tests {
    use super::read_cell;

    #[test]
    fn numbers_are_read_as_people_write_them() {
        let cases = [
            ("0.25", 0.25),
            (",25", 0.25),
            ("0,125", 0.125),
            ("1.125", 1.125),
            ("7%", 0.07),
            ("33,333 %", 0.33333),
            ("1 / 3", 1.0 / 3.0),
            ("−2,5E-3", -0.0025),
            ("1,234.5", 1234.5),
            ("1.234,5 €", 1234.5),
            ("1\u{A0}234,567", 1234.567),
            ("1,234,567", 1234567.0),
            ("($1'200.50)", -1200.5),
            ("-$3", -3.0),
            ("£1,200", 1200.0),
            ("-730,000", -730_000.0),
            ("$ -", 0.0),
            ("-inf", f64::NEG_INFINITY),
        ];
        for (cell, value) in cases {
            assert_eq!(read_cell(cell), Ok(value), "{cell}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        for cell in
            ["", ".", "%", "e5", "NaN", "1,234", "1/0", "1/3/2024", "1 1/2", "1.2.3", "0.5 0.5", "--1"]
        {
            assert!(read_cell(cell).is_err(), "{cell}");
        }
    }
}
