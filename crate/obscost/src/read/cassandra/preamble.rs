//! The statements that declare a model: its discount, sign, states, actions, observations and start.

use super::statement::{Statement, Statements, Token};
use crate::error::Result;
use crate::limits;
use crate::read::file::{note, refuse};
use crate::read::fit::SLACK;
use crate::read::names::{Names, quoted};
use crate::read::report::Report;
use crate::read::source::Source;
use std::ops::Range;

/// The most observations. Named ones are kept in a sorted list, which is slow to build when much longer.
const MOST_OBSERVATIONS: usize = 1 << 16;

/// The states, the actions or the observations.
#[derive(Default)]
pub struct Axis {
    what: &'static str,
    pub len: usize,
    /// Empty if only a count was given.
    names: Names,
    /// Whether some name is a number other than its index, so that numbers cannot be indices.
    renumbered: bool,
}

impl Axis {
    fn read(
        source: &Source,
        statement: Statement,
        what: &'static str,
        most: usize,
        report: &mut Report,
    ) -> Result<Self> {
        let line = statement.line;
        let count = statement.body.count();
        let whole = |token: &Token| count == 1 && token.text.bytes().all(|byte| byte.is_ascii_digit());
        let given = { statement.body }.next().filter(whole);
        let len = given.map_or(count, |token| token.text.parse().unwrap_or(usize::MAX));
        if len == 0 {
            refuse!(source, line, "Give the number of {what}s, at least 1, or their names.");
        } else if len > most {
            let len = given.map_or(count.to_string(), |token| token.text.chars().take(30).collect());
            refuse!(source, line, Limit, "The model has {len} {what}s; the limit is {most}.");
        }
        let mut axis = Self { what, len, ..Self::default() };
        for (index, name) in statement.body.filter(|_| given.is_none()).enumerate() {
            if matches!(name.text, ":" | "*") || axis.names.add(name.text) != index {
                refuse!(source, name.line, Name, "{} comes twice, or cannot be a name.", quoted(name.text));
            }
            axis.renumbered |= name.text.parse().is_ok_and(|number: usize| number != index && number < len);
        }
        if axis.renumbered {
            note!(
                report,
                source,
                line,
                "Some {what}s are named by numbers, so numbers were read as names, not indices."
            );
        }
        Ok(axis)
    }

    /// The indices that a name, an index or `*` stands for.
    pub fn select(&self, source: &Source, token: Token) -> Result<Range<usize>> {
        if token.text == "*" {
            return Ok(0..self.len);
        }
        let index = || token.text.parse().ok().filter(|&index| index < self.len && !self.renumbered);
        match self.names.find(token.text).or_else(index) {
            Some(index) => Ok(index..index + 1),
            None => refuse!(
                source,
                token.line,
                Name,
                "{} is not one of the {} {}s, whose indices start at 0.",
                quoted(token.text),
                self.len,
                self.what
            ),
        }
    }

    pub fn labels(&self) -> Vec<String> {
        if self.names.len() == 0 { Names::numbered(self.len).list } else { self.names.list.clone() }
    }
}

pub struct Preamble<'a> {
    pub discount: Option<f64>,
    pub costs: bool,
    pub states: Axis,
    pub actions: Axis,
    pub observations: Option<Axis>,
    start: Option<Statement<'a>>,
}

pub fn number(source: &Source, token: Token) -> Result<f64> {
    match token.text.parse::<f64>() {
        Ok(number) if !number.is_nan() => Ok(number),
        _ => refuse!(source, token.line, Number, "{} is not a number.", quoted(token.text)),
    }
}

fn only<'a>(source: &Source, mut statement: Statement<'a>) -> Result<Token<'a>> {
    match (statement.body.next(), statement.body.next()) {
        (Some(token), None) => Ok(token),
        _ => refuse!(source, statement.line, "“{}:” takes one value.", statement.keyword),
    }
}

impl<'a> Preamble<'a> {
    pub fn read(source: &'a Source, report: &mut Report) -> Result<Self> {
        const KEYWORDS: [&str; 8] =
            ["discount", "values", "states", "actions", "observations", "start", "include", "exclude"];
        let mut found = [None::<Statement>; 6];
        for statement in Statements::new(&source.text).filter(|statement| !statement.is_entry()) {
            let Some(index) = KEYWORDS.iter().position(|keyword| statement.is(keyword)) else {
                let word = if statement.keyword.is_empty() {
                    { statement.body }.next().map_or("", |token| token.text)
                } else {
                    statement.keyword
                };
                refuse!(
                    source,
                    statement.line,
                    "{} is not a keyword. They are discount, values, states, actions, observations, start, T, O and R, each with a colon.",
                    quoted(word)
                );
            };
            if let Some(earlier) = found[index.min(5)].replace(statement) {
                refuse!(
                    source,
                    statement.line,
                    "“{}” was already given on line {}.",
                    KEYWORDS[index.min(5)],
                    earlier.line
                );
            }
        }
        let [discount, values, Some(states), Some(actions), observations, start] = found else {
            refuse!(source, 0, "A Cassandra file needs both “states:” and “actions:”.");
        };
        let line = states.line.max(actions.line);
        let mut preamble = Self {
            discount: None,
            costs: false,
            states: Axis::read(source, states, "state", limits::STATES, report)?,
            actions: Axis::read(source, actions, "action", limits::ACTIONS, report)?,
            observations: None,
            start,
        };
        source.check_shape(line, preamble.states.len, preamble.actions.len)?;
        if let Some(statement) = observations {
            preamble.observations =
                Some(Axis::read(source, statement, "observation", MOST_OBSERVATIONS, report)?);
            note!(
                report,
                source,
                statement.line,
                "The observations only serve to average the rewards. A paid look, which shows the state, replaces them."
            );
        }
        if let Some(statement) = discount {
            let discount = number(source, only(source, statement)?)?;
            source.check_discount(statement.line, discount, report)?;
            preamble.discount = Some(discount);
        } else {
            note!(report, source, 0, "The file gives no discount.");
        }
        if let Some(statement) = values {
            let word = only(source, statement)?.text;
            preamble.costs = match word.to_ascii_lowercase().as_str() {
                "reward" | "rewards" => false,
                "cost" | "costs" => true,
                _ => refuse!(source, statement.line, "“values:” is reward or cost, not {}.", quoted(word)),
            };
            if preamble.costs {
                note!(
                    report,
                    source,
                    statement.line,
                    "The values are costs, so each reward is minus the number given."
                );
            }
        } else {
            note!(report, source, 0, "There is no “values:” line, so the values were taken for rewards.");
        }
        Ok(preamble)
    }

    /// The distribution of the first state, which is where `reset` leads.
    pub fn start(&self, source: &Source) -> Result<Vec<f64>> {
        let size = self.states.len;
        let uniform = |start: &Statement| start.is("start") && { start.body }.accept("uniform");
        let Some(start) = self.start.filter(|start| size > 1 && !uniform(start)) else {
            return Ok(vec![1.0 / size as f64; size]);
        };
        let numbers: Vec<f64> =
            start.body.take(size + 1).map_while(|token| token.text.parse().ok()).collect();
        if start.is("start") && numbers.len() == size {
            if (numbers.iter().sum::<f64>() - 1.0).abs() <= SLACK {
                return Ok(numbers);
            }
            refuse!(source, start.line, "The probabilities of the start do not sum to 1.");
        }
        let mut chosen = vec![start.is("exclude"); size];
        for token in start.body {
            chosen[self.states.select(source, token)?].fill(!start.is("exclude"));
        }
        let count = chosen.iter().filter(|&&chosen| chosen).count();
        if count == 0 {
            refuse!(source, start.line, "There is no state to start in.");
        }
        Ok(chosen.into_iter().map(|chosen| f64::from(chosen) / count as f64).collect())
    }
}
