//! A `T:`, `O:` or `R:` statement, as the block of cells that it covers and the values that it gives them.

use super::preamble::{Axis, Preamble, parse_number};
use super::statement::Statement;
use crate::error::Result;
use crate::read::message::Quote;
use crate::read::source::Source;
use std::mem::replace;
use std::ops::Range;

pub enum Values {
    Constant(f64),
    /// A row or a matrix. A cell's place in it is the sum of its indices times the strides.
    List {
        numbers: Vec<f64>,
        strides: [usize; 4],
    },
    Identity,
    /// The start distribution in each row.
    Reset,
}

pub struct Entry {
    pub line: usize,
    /// The action, the state, the next state or observation, and a reward's observation.
    pub block: [Range<usize>; 4],
    pub values: Values,
}

impl Entry {
    /// `wordy` is set once the note on a needless observation field has been made.
    pub fn read(
        source: &Source,
        statement: Statement,
        preamble: &Preamble,
        wordy: &mut bool,
    ) -> Result<Self> {
        let Statement { keyword, line, mut body } = statement;
        let at = || source.at(line);
        let Preamble { states, actions, observations, .. } = preamble;
        let axes: &[&Axis] = match observations {
            Some(observations) if statement.is("O") => &[actions, states, observations],
            Some(observations) if statement.is("R") => &[actions, states, states, observations],
            None if statement.is("O") => refuse!(at(), "“O:” needs an “observations:” line."),
            _ => &[actions, states, states],
        };
        let mut block = [0, 1, 2, 3].map(|field| 0..axes.get(field).map_or(1, |axis| axis.len));
        let mut given = 0;
        while given == 0 || body.accept(":") {
            // POMDPs.jl writes a colon before the number too.
            if given == axes.len() && body.signed().take(2).count() == 1 {
                break;
            }
            let Some(token) = body.next() else { refuse!(at(), "“{keyword}:” ends too early.") };
            if let Some(axis) = axes.get(given) {
                block[given] = axis.select(source, token)?;
                given += 1;
            } else if !(statement.is("R") && observations.is_none() && token.text == "*") {
                refuse!(source.at(token.line), "“{keyword}:” has at most {given} fields in this file.");
            } else if !replace(wordy, true) {
                note!(at(), Skipped, "There are no observations, so the fourth field of “R:” was ignored.");
            }
        }

        let free = axes.len() - given;
        let mut strides = [0; 4];
        let mut wanted = 1usize;
        for field in (given..axes.len()).rev() {
            strides[field] = wanted;
            wanted = wanted.saturating_mul(axes[field].len);
        }
        let count = body.signed().count();
        let mut word = |word| count == 1 && free > 0 && !statement.is("R") && body.accept(word);
        let values = if word("uniform") {
            Values::Constant(1.0 / axes[2].len as f64)
        } else if axes[2].len == states.len && word("identity") {
            Values::Identity
        } else if statement.is("T") && word("reset") {
            Values::Reset
        } else {
            let mut numbers = Vec::new();
            for (minus, token) in body.signed().take(wanted) {
                let number = parse_number(source, token)?;
                numbers.push(if minus { 0.0 - number } else { number });
            }
            match numbers[..] {
                _ if count != wanted => refuse!(
                    at(),
                    "With {given} of its {} fields, “{keyword}:” needs {wanted} numbers, but has {count}.",
                    axes.len()
                ),
                [number] => Values::Constant(number),
                _ => Values::List { numbers, strides },
            }
        };
        Ok(Self { line, block, values })
    }

    /// The value of a cell in the block.
    pub fn at(&self, cell: [usize; 4], start: &[f64]) -> f64 {
        match &self.values {
            Values::Constant(value) => *value,
            Values::List { numbers, strides } => {
                numbers[cell.iter().zip(strides).map(|(index, stride)| index * stride).sum::<usize>()]
            }
            Values::Identity => f64::from(cell[1] == cell[2]),
            Values::Reset => start[cell[2]],
        }
    }

    /// The number of cells in the block.
    pub fn size(&self) -> f64 {
        self.block.iter().map(|range| range.len() as f64).product()
    }
}
