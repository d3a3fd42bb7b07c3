//! Formulas: arithmetic on numbers and parameters, evaluated as it is parsed.
//!
//! ```text
//! formula = [ = ] sum
//! sum     = product { (+ | -) product }
//! product = signed { (* | /) signed }
//! signed  = (+ | -) signed | atom [ ^ signed ]
//! atom    = number | parameter | function ( sum { , sum } ) | ( sum )
//! ```

use super::parameters::{FUNCTIONS, Parameters, REST, leading_name};
use crate::error::shown;
use crate::limits;

/// A value, or why there is none, in words that follow “which”.
type Outcome<T = f64> = Result<T, String>;

fn check_finite(value: f64) -> Outcome {
    if value.is_finite() { Ok(value) } else { Err("is too large to be a number".into()) }
}

fn power(base: f64, exponent: f64) -> Outcome {
    if base == 0.0 && exponent < 0.0 {
        Err("divides by zero".into())
    } else if base < 0.0 && exponent.fract() != 0.0 {
        Err(format!("takes a root of {}", shown(base)))
    } else {
        check_finite(base.powf(exponent))
    }
}

fn call(function: &str, arguments: &[f64]) -> Outcome {
    match (function, arguments) {
        ("exp", &[x]) => check_finite(x.exp()),
        ("ln", &[x]) if x > 0.0 => Ok(x.ln()),
        ("ln", &[x]) => Err(format!("takes the logarithm of {}", shown(x))),
        ("sqrt", &[x]) if x >= 0.0 => Ok(x.sqrt()),
        ("sqrt", &[x]) => Err(format!("takes the square root of {}", shown(x))),
        ("min" | "max", [_]) => Err(format!("gives {function} one number, where it takes two or more")),
        ("min", _) => Ok(arguments.iter().copied().fold(f64::INFINITY, f64::min)),
        ("max", _) => Ok(arguments.iter().copied().fold(f64::NEG_INFINITY, f64::max)),
        _ => Err(format!("gives {function} {} numbers, where it takes one", arguments.len())),
    }
}

/// Why a formula that begins with `=` has two meanings, if it does. A spreadsheet takes `-a^2` for `(-a)^2` and
/// `a^b^c` for `(a^b)^c`, where mathematics does the opposite.
pub(crate) fn find_spreadsheet_doubt(formula: &str) -> Option<&'static str> {
    // For each open bracket, whether the operand being read there follows a minus sign of its own, or a `^`.
    let mut bound = vec![false];
    let mut previous = '(';
    for mark in formula.trim().strip_prefix('=')?.chars().filter(|c| !c.is_whitespace()) {
        let top = bound.last_mut()?;
        match mark {
            '^' if *top => {
                return Some(
                    "has a power that a spreadsheet reads in another order. Add brackets, as in -(x^2) or (-x)^2",
                );
            }
            '^' => *top = true,
            '-' | '−' => *top = "(,+-−*×/^".contains(previous),
            '+' | '*' | '×' | '/' | ',' => *top = false,
            '(' => bound.push(false),
            ')' => drop(bound.pop()),
            _ => {}
        }
        previous = mark;
    }
    None
}

/// Evaluates formulas, and remembers which parameters they used.
pub(crate) struct Evaluator<'a> {
    parameters: &'a Parameters,
    used: Vec<(&'a str, f64)>,
    unread: &'a str,
    depth: usize,
    /// The name that the last formula failed on, if no parameter has it.
    pub unknown: Option<&'a str>,
}

impl<'a> Evaluator<'a> {
    pub fn new(parameters: &'a Parameters) -> Self {
        Self { parameters, used: Vec::new(), unread: "", depth: 0, unknown: None }
    }

    /// The value of `formula`, which is finite.
    pub fn evaluate(&mut self, formula: &'a str) -> Outcome {
        if formula.chars().nth(limits::FORMULA_LENGTH).is_some() {
            return Err(format!("is longer than the limit of {} characters", limits::FORMULA_LENGTH));
        } else if let Some(doubt) = find_spreadsheet_doubt(formula) {
            return Err(doubt.into());
        }
        self.unread = formula.trim().strip_prefix('=').unwrap_or(formula).trim();
        self.depth = 0;
        let value = self.sum()?;
        // Adding zero turns −0 into 0.
        if self.unread.is_empty() { Ok(value + 0.0) } else { Err(self.expect("an operator such as *")) }
    }

    /// The values of the parameters used so far, as a clause: ` (life = 2, warning = 0.5)`.
    pub fn describe_values(&self) -> String {
        let values: Vec<_> =
            self.used.iter().map(|(name, value)| format!("{name} = {}", shown(*value))).collect();
        if values.is_empty() { String::new() } else { format!(" ({})", values.join(", ")) }
    }

    /// No value would mend a formula that is miswritten, so none is blamed.
    fn expect(&mut self, what: &str) -> String {
        self.used.clear();
        match self.unread {
            "" => format!("ends where it needs {what}"),
            text => format!("needs {what} at “{}”", text.chars().take(12).collect::<String>()),
        }
    }

    fn skip(&mut self, bytes: usize) {
        self.unread = self.unread[bytes..].trim_start();
    }

    /// Takes the next character if it is one of `symbols`.
    fn take(&mut self, symbols: &str) -> Option<char> {
        let symbol = self.unread.chars().next().filter(|&next| symbols.contains(next))?;
        self.skip(symbol.len_utf8());
        Some(symbol)
    }

    fn close(&mut self) -> Outcome<()> {
        self.take(")").map(drop).ok_or_else(|| self.expect("a closing bracket"))
    }

    fn sum(&mut self) -> Outcome {
        let mut sum = self.product()?;
        while let Some(operator) = self.take("+-−") {
            let term = self.product()?;
            sum = check_finite(if operator == '+' { sum + term } else { sum - term })?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Outcome {
        let mut product = self.signed()?;
        while let Some(operator) = self.take("*×/") {
            product = match (operator, self.signed()?) {
                ('/', 0.0) => return Err("divides by zero".into()),
                ('/', divisor) => check_finite(product / divisor)?,
                (_, factor) => check_finite(product * factor)?,
            };
        }
        Ok(product)
    }

    /// Every recursion passes through here.
    fn signed(&mut self) -> Outcome {
        if self.depth > limits::FORMULA_DEPTH {
            return Err(format!("is nested deeper than the limit of {}", limits::FORMULA_DEPTH));
        }
        self.depth += 1;
        let value = match self.take("+-−") {
            Some('+') => self.signed()?,
            Some(_) => -self.signed()?,
            None => {
                let base = self.atom()?;
                if self.take("^").is_some() { power(base, self.signed()?)? } else { base }
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Outcome {
        if self.take("(").is_some() {
            let value = self.sum()?;
            return self.close().map(|()| value);
        }
        let name = leading_name(self.unread);
        if name.is_empty() {
            return self.number();
        }
        self.skip(name.len());
        // A parameter may be called `Max`, so in capitals a function shows by its bracket.
        let is_called =
            |own: &&&str| **own == name || own.eq_ignore_ascii_case(name) && self.unread.starts_with('(');
        match FUNCTIONS.iter().find(is_called) {
            Some(function) => self.function(function),
            None => self.parameter(name),
        }
    }

    fn number(&mut self) -> Outcome {
        let text = self.unread;
        let past = |start: usize, marks: &str| {
            text.len()
                - text[start..].trim_start_matches(|c: char| c.is_ascii_digit() || marks.contains(c)).len()
        };
        let mut end = past(0, ".");
        if let Some(exponent) = text[end..].strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                end = past(text.len() - digits.len(), "");
            }
        }
        let value = text[..end].parse().map_err(|_| self.expect("a number or a parameter"))?;
        self.skip(end);
        check_finite(value)
    }

    fn function(&mut self, name: &str) -> Outcome {
        self.take("(").ok_or_else(|| self.expect(&format!("a bracket after {name}")))?;
        let mut arguments = vec![self.sum()?];
        while self.take(",").is_some() {
            arguments.push(self.sum()?);
        }
        self.close()?;
        call(name, &arguments)
    }

    fn parameter(&mut self, name: &'a str) -> Outcome {
        let Some(parameter) = self.parameters.get(name) else {
            self.used.clear();
            return Err(if name == REST {
                "uses “rest”. That stands alone in a cell, in a row of chances or rates".into()
            } else if self.unread.starts_with('(') {
                format!("uses “{name}”, but the functions are {}", FUNCTIONS.join(", "))
            } else {
                self.unknown = Some(name);
                format!("uses “{name}”, but no parameter has that name")
            });
        };
        if !self.used.iter().any(|(used, _)| *used == name) {
            self.used.push((name, parameter.value));
        }
        Ok(parameter.value)
    }
}
