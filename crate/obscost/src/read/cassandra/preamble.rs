//! The statements that declare a model: its discount, sign, states, actions, observations and start.

use super::statement::{Statement, Statements, Token};
use crate::error::Result;
use crate::limits;
use crate::read::fit::SLACK;
use crate::read::message::Quote;
use crate::read::names::Names;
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
    fn read(source: &Source, statement: Statement, what: &'static str, most: usize) -> Result<Self> {
        let line = statement.line;
        let count = statement.body.count();
        let whole = |token: &Token| count == 1 && token.text.bytes().all(|byte| byte.is_ascii_digit());
        let given = { statement.body }.next().filter(whole);
        let len = given.map_or(count, |token| token.text.parse().unwrap_or(usize::MAX));
        if len == 0 {
            refuse!(source.at(line), "Give the number of {what}s, at least 1, or their names.");
        } else if len > most {
            let len = given.map_or(count.to_string(), |token| token.text.chars().take(30).collect());
            refuse!(source.at(line), Limit, "The model has {len} {what}s; the limit is {most}.");
        }
        let mut axis = Self { what, len, ..Self::default() };
        for (index, name) in statement.body.filter(|_| given.is_none()).enumerate() {
            if matches!(name.text, ":" | "*") || axis.names.add(name.text) != index {
                refuse!(source.at(name.line), Name, "{} comes twice, or cannot be a name.", name.text);
            }
            axis.renumbered |= name.text.parse().is_ok_and(|number: usize| number != index && number < len);
        }
        if axis.renumbered {
            note!(
                source.at(line),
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
        let Some(index) = self.names.find(token.text).or_else(index) else {
            let Self { len, what, .. } = self;
            refuse!(
                source.at(token.line),
                Name,
                "{} is not one of the {len} {what}s, whose indices start at 0.",
                token.text
            );
        };
        Ok(index..index + 1)
    }

    pub fn labels(&self) -> Vec<String> {
        if self.names.is_empty() { Names::numbered(self.len).to_vec() } else { self.names.to_vec() }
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

pub fn parse_number(source: &Source, token: Token) -> Result<f64> {
    match token.text.parse::<f64>() {
        Ok(number) if !number.is_nan() => Ok(number),
        _ => refuse!(source.at(token.line), Number, "{} is not a number.", token.text),
    }
}

fn take_single_value<'a>(source: &Source, mut statement: Statement<'a>) -> Result<Token<'a>> {
    match (statement.body.next(), statement.body.next()) {
        (Some(token), None) => Ok(token),
        _ => refuse!(source.at(statement.line), "{} takes one value.", statement.keyword),
    }
}

impl<'a> Preamble<'a> {
    pub fn read(source: &'a Source) -> Result<Self> {
        const KEYWORDS: [&str; 8] =
            ["discount", "values", "states", "actions", "observations", "start", "include", "exclude"];
        let mut found = [None::<Statement>; 6];
        for statement in Statements::new(&source.text).filter(|statement| !statement.is_entry()) {
            let at = source.at(statement.line);
            let Some(index) = KEYWORDS.iter().position(|keyword| statement.is(keyword)) else {
                let first = { statement.body }.next().filter(|_| statement.keyword.is_empty());
                let known =
                    "discount, values, states, actions, observations, start, T, O and R, each with a colon";
                refuse!(
                    at,
                    "{} is not a keyword. They are {known}.",
                    first.map_or(statement.keyword, |token| token.text)
                );
            };
            if let Some(earlier) = found[index.min(5)].replace(statement) {
                refuse!(at, "{} was already given on line {}.", KEYWORDS[index.min(5)], earlier.line);
            }
        }
        let [discount, values, Some(states), Some(actions), observations, start] = found else {
            refuse!(source, "A Cassandra file needs both “states:” and “actions:”.");
        };
        let line = states.line.max(actions.line);
        let states = Axis::read(source, states, "state", limits::STATES)?;
        let actions = Axis::read(source, actions, "action", limits::ACTIONS)?;
        source.at(line).check_shape(states.len, actions.len)?;
        let mut preamble = Self { discount: None, costs: false, states, actions, observations: None, start };
        if let Some(statement) = observations {
            preamble.observations = Some(Axis::read(source, statement, "observation", MOST_OBSERVATIONS)?);
        }
        if let Some(statement) = discount {
            let discount = parse_number(source, take_single_value(source, statement)?)?;
            source.check_discount(statement.line, discount)?;
            preamble.discount = Some(discount);
        } else {
            note!(source, "The file gives no discount.");
        }
        let Some(statement) = values else {
            note!(source, "There is no “values:” line, so the values were taken for rewards.");
            return Ok(preamble);
        };
        let word = take_single_value(source, statement)?.text;
        match word.to_ascii_lowercase().as_str() {
            "reward" | "rewards" => return Ok(preamble),
            "cost" | "costs" => note!(
                source.at(statement.line),
                "The values are costs, so each reward is minus the number given."
            ),
            _ => refuse!(source.at(statement.line), "“values:” is reward or cost, not {}.", word),
        }
        Ok(Self { costs: true, ..preamble })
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
            refuse!(source.at(start.line), "The probabilities of the start do not sum to 1.");
        }
        let mut chosen = vec![start.is("exclude"); size];
        for token in start.body {
            chosen[self.states.select(source, token)?].fill(!start.is("exclude"));
        }
        let count = chosen.iter().filter(|&&chosen| chosen).count();
        if count == 0 {
            refuse!(source.at(start.line), "There is no state to start in.");
        }
        Ok(chosen.into_iter().map(|chosen| f64::from(chosen) / count as f64).collect())
    }
}
