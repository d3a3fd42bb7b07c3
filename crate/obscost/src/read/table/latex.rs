//! The tables and matrices in LaTeX source.

use super::printed::{Array, Line};
use crate::limits;
use crate::read::sheet::MOST_COLUMNS;
use crate::read::units::is_among;
use std::mem::take;

/// Environments that hold cells, and have an argument that describes their columns. Those of matrices have none.
const TABULARS: &str = "tabular tabular* tabularx longtable array blockarray block";
/// Commands whose arguments are no part of a cell.
const DROPPED: &str = "label cline cmidrule hspace vspace rowcolor cellcolor color textcolor";

/// A brace that is not closed within so many characters begins no argument.
const LONGEST_ARGUMENT: usize = 400;

/// The next argument, in braces or of one character, and the text after it.
fn take_argument(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(' ');
    let mut depth = 0;
    for (at, mark) in text.char_indices().take(LONGEST_ARGUMENT) {
        depth += i32::from(mark == '{') - i32::from(mark == '}');
        if depth <= 0 {
            let (argument, rest) = text.split_at(at + mark.len_utf8());
            return (
                argument.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(argument),
                rest,
            );
        }
    }
    ("", text)
}

/// The text after any options in brackets, such as those of `\\[2pt]` and `\cmidrule(lr)`.
fn skip_options(text: &str, [open, close]: [char; 2]) -> &str {
    let end = text.strip_prefix(open).and_then(|rest| rest.chars().take(16).position(|mark| mark == close));
    end.and_then(|end| text.get(end + 2..)).unwrap_or(text)
}

/// Collects cells as the source is read.
#[derive(Default)]
struct Scanner {
    arrays: Vec<Array<'static>>,
    row: Line<'static>,
    /// The text of the cell being read, or what has come since the last table.
    cell: String,
    /// The further columns that the cell covers.
    span: usize,
    /// How many environments with cells are open.
    depth: usize,
}

impl Scanner {
    fn end_cell(&mut self) {
        let text = Vec::from_iter(take(&mut self.cell).split_whitespace()).join(" ");
        self.row.1.push(text.replace("---", "—").replace("--", "–").into());
        self.row.1.extend((0..take(&mut self.span)).map(|_| "".into()));
    }

    fn end_row(&mut self) {
        self.end_cell();
        let row = take(&mut self.row);
        if let Some(array) = self.arrays.last_mut().filter(|_| row.0 > 0) {
            array.rows.push(row);
        }
    }

    /// Begins a table, which is named by its caption or by what it is said to equal, as in `P_{run} =`.
    fn begin(&mut self, caption: &str) {
        if self.depth == 0 {
            let before = take(&mut self.cell);
            let name = before
                .trim_end_matches([' ', '\n', '(', '['])
                .strip_suffix('=')
                .and_then(|text| text.split_whitespace().last());
            self.row = Line::default();
            self.arrays.push(Array { variable: name.unwrap_or(caption).into(), ..Array::default() });
        }
        self.depth += 1;
    }

    fn end(&mut self) {
        self.end_row();
        self.depth -= 1;
    }
}

/// The tables of `tabular`, `array`, `pmatrix` and their like, and of `\bordermatrix`, if the text has any.
pub fn read_tables(text: &str) -> Option<Vec<Array<'static>>> {
    if !text.contains("\\begin{") && !text.contains("bordermatrix") {
        return None;
    }
    let mut scanner = Scanner::default();
    let (mut rest, mut line, mut caption) = (text, 1, "");
    // The braces that are open, if this is a `\bordermatrix`, which ends as they close.
    let mut braces = None::<usize>;
    let mut title = (0, "");
    while let Some(mark) = rest.chars().next() {
        let before = rest;
        rest = &rest[mark.len_utf8()..];
        let mut command = "";
        if mark == '\\' {
            let letters = rest.find(|c: char| !c.is_ascii_alphabetic())?;
            (command, rest) =
                rest.split_at(if letters > 0 { letters } else { rest.chars().next()?.len_utf8() });
        }
        let (argument, after) = if command.len() > 1 { take_argument(rest) } else { ("", rest) };
        let holds_cells = is_among(argument, TABULARS) || argument.trim_end_matches('*').ends_with("matrix");
        let inside = scanner.depth > 0;
        match (mark, command) {
            ('%', _) if !scanner.cell.ends_with(|c: char| c.is_ascii_digit()) => {
                rest = &rest[rest.find('\n')?..]
            }
            ('&', _) if inside => scanner.end_cell(),
            (_, "\\" | "cr" | "tabularnewline") if inside => {
                scanner.end_row();
                rest = skip_options(rest, ['[', ']']);
            }
            (_, "begin") if holds_cells => {
                scanner.begin(take(&mut caption));
                let count = usize::from(is_among(argument, TABULARS))
                    + usize::from(is_among(argument, "tabular* tabularx"));
                rest = (0..count).fold(after, |rest, _| take_argument(skip_options(rest, ['[', ']'])).1);
            }
            (_, "end") if holds_cells && inside => {
                scanner.end();
                rest = after;
            }
            (_, "bordermatrix" | "kbordermatrix") if !inside => {
                scanner.begin(take(&mut caption));
                braces = Some(0);
            }
            (_, "caption") => (caption, title, rest) = (argument, (line, argument), after),
            (_, "begin" | "end") => rest = after,
            (_, "frac" | "tfrac" | "dfrac" | "nicefrac") => {
                let below;
                (below, rest) = take_argument(after);
                let [above, below] =
                    [argument, below].map(|part| match part.contains(['+', '-', '*', '/']) {
                        true => format!("({part})"),
                        false => part.into(),
                    });
                scanner.cell += &format!("{above}/{below}");
            }
            (_, "multicolumn") => {
                scanner.span = argument.parse::<u8>().unwrap_or(1).saturating_sub(1).into();
                rest = take_argument(after).1;
            }
            (_, "multirow") => rest = take_argument(after).1,
            _ if is_among(command, DROPPED) => rest = take_argument(skip_options(rest, ['(', ')'])).1,
            (_, "%" | "&" | "_" | "$" | "#") => scanner.cell += command,
            (_, "times" | "cdot") => scanner.cell.push('*'),
            (_, "pounds") => scanner.cell.push('£'),
            // A command that may stand for a symbol, such as `\alpha`, is kept as its name.
            _ if command.len() > 1 && !is_formatting(command, rest) => scanner.cell += command,
            ('{', _) => braces = braces.map(|open| open + 1),
            ('}', _) if braces == Some(1) && inside => {
                braces = None;
                scanner.end();
            }
            ('}', _) => braces = braces.map(|open| open.saturating_sub(1)),
            ('$' | '\\', _) => {}
            _ => scanner.cell.push(if mark == '~' { ' ' } else { mark }),
        }
        if scanner.row.0 == 0 && !scanner.cell.trim_start().is_empty() {
            scanner.row.0 = line;
        } else if scanner.cell.starts_with(char::is_whitespace) {
            scanner.cell.clear();
        }
        line += before[..before.len() - rest.len()].matches('\n').count();
        let rows = scanner.arrays.last().map_or(0, |array| array.rows.len());
        if scanner.row.1.len() > MOST_COLUMNS || scanner.arrays.len() > limits::TABLES || rows > 1 << 17 {
            return None;
        }
    }
    scanner.arrays.retain(|array| !array.rows.is_empty());
    // A lone table goes by its file's name, but its caption may still give its unit.
    if let [lone] = &mut scanner.arrays[..]
        && title.0 > 0
    {
        lone.rows.insert(0, (title.0.min(lone.rows[0].0 - 1), vec![title.1.replace('\\', "").into()]));
    }
    (!scanner.arrays.is_empty() && scanner.depth == 0).then_some(scanner.arrays)
}

/// Whether a command only draws a rule, or sets the style of its argument or of what follows.
fn is_formatting(command: &str, rest: &str) -> bool {
    let styles = "hline addlinespace bf it rm sf tt bfseries itshape small footnotesize quad qquad left right \
                  displaystyle endhead endfirsthead endfoot endlastfoot centering";
    rest.starts_with('{') || command.ends_with("rule") || is_among(command, styles)
}
