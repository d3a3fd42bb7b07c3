//! A file with its delimiter, the tables in it, and the numbers in its cells.

use super::split::{MOST_CELLS, Row, Rows, declared, delimiter};
use super::words::Sense;
use crate::error::{Error, Result, shown};
use crate::limits;
use crate::read::file::{error, note, refuse};
use crate::read::names::quoted;
use crate::read::number::{Mark, has_dollars, is_text, parse};
use crate::read::report::{Report, fix};
use crate::read::source::Source;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub source: &'a Source,
    pub delimiter: u8,
    /// Whether the files that it came with have decimal commas.
    among_commas: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(source: &'a Source, delimiter: u8) -> Self {
        Self { source, delimiter, among_commas: false }
    }

    /// The source, with the delimiter that its numbers show.
    pub fn of(source: &'a Source) -> Self {
        Self::new(source, if source.sheet.is_some() { b'\t' } else { delimiter(&source.text) })
    }

    /// Among files with decimal commas: as one column, if its only commas could be those.
    pub fn with_decimal_commas(self, report: &mut Report) -> Self {
        let whole = |line: &str| !line.contains(',') || parse(line.trim()).is_some();
        if self.delimiter != b',' || !self.source.text.lines().all(whole) {
            return Self { among_commas: true, ..self };
        }
        note!(
            report,
            self.source,
            0,
            "This was read as one column with decimal commas, going by the other files."
        );
        Self::new(self.source, b'\t')
    }

    pub fn log(&self, line: usize) -> Error {
        error!(
            self.source,
            line,
            Log,
            "This looks like a log of observations. What is needed is the chance of moving from each state to each \
             other in one step: count the moves between observations that are one step apart, and give those counts."
        )
    }

    pub fn rows(&self) -> Rows<'a> {
        Rows::new(&self.source.text, self.delimiter)
    }

    /// Refuses a row that could not be split in full.
    pub fn check(&self, row: &Row) -> Result<()> {
        if row.unclosed {
            refuse!(self.source, row.line, "A quotation mark opens here and is never closed.");
        }
        if row.width() > MOST_CELLS {
            refuse!(
                self.source,
                row.line,
                Limit,
                "This row has {} cells; the limit is {} states.",
                row.written,
                limits::STATES
            );
        }
        Ok(())
    }

    /// Whether the file comes from a place where the comma is the decimal mark.
    pub fn suggests_decimal_commas(&self) -> bool {
        let comma = |cell: &&str| parse(cell).is_some_and(|number| number.mark == Mark::Decimal(','));
        self.delimiter == b';' || self.rows().take(40).any(|row| row.cells(0).iter().any(comma))
    }
}

/// Rows that belong together, with the name that they go by.
pub struct Table<'a> {
    pub sheet: Sheet<'a>,
    pub name: String,
    /// The line on which it begins, or 0 if it has the sheet to itself.
    pub line: usize,
    pub rows: Vec<Row>,
}

impl<'a> Table<'a> {
    /// Table `index` of a sheet called `whole`. If that names amounts, so does the name of each part.
    pub fn part(sheet: Sheet<'a>, whole: &str, title: &str, index: usize, mut rows: Vec<Row>) -> Self {
        let line = rows[0].line;
        let is_title = |row: &Row| {
            !title.is_empty() && row.width() == row.margin() + 1 && row.cell(row.margin()).contains(title)
        };
        if let Some(at) =
            rows.iter().take(8).position(is_title).filter(|&at| is_text(rows[at].cell(rows[at].margin())))
        {
            rows.remove(at);
        }
        let title = if title.is_empty() { index.to_string() } else { title.into() };
        let name = if Sense::of(whole).is_some() && !Sense::of(&title).is_some() {
            format!("{whole} {title}")
        } else {
            title
        };
        Self { sheet, name, line, rows }
    }

    /// What the short texts above the numbers say of amounts.
    pub fn hint(&self) -> Sense {
        let above =
            self.rows.iter().take(4).take_while(|row| parse(row.cell(row.width().max(1) - 1)).is_none());
        let short: Vec<&str> =
            above.flat_map(|row| row.cells(0)).filter(|cell| cell.split(' ').count() <= 4).collect();
        Sense::of(&short.join(" "))
    }
}

/// The rows that are no part of a table, for one note.
#[derive(Clone, Default)]
pub struct Skipped {
    count: usize,
    first: Row,
}

impl Skipped {
    pub fn add(&mut self, row: &Row) {
        if declared(&format!("{}\n", row.cell(0))).is_none() {
            self.count += 1;
            if self.count == 1 || row.line < self.first.line {
                self.first = row.clone();
            }
        }
    }

    pub fn report(&self, source: &Source, report: &mut Report) {
        let (line, text) = (self.first.line, quoted(self.first.cells(0).join(" ").trim()));
        match self.count {
            0 => {}
            1 => {
                note!(report, source, line, Skipped, "{text} was taken for a title or a remark, and skipped.")
            }
            count => note!(
                report,
                source,
                line,
                Skipped,
                "{count} lines, from {text}, were taken for titles or remarks, and skipped."
            ),
        }
    }
}

/// Reads a table's numbers. Whether `1,234` is above a thousand depends on the decimal marks in its other cells,
/// so each is to be [surveyed](Self::survey) first.
pub struct Numbers<'a> {
    sheet: Sheet<'a>,
    points: bool,
    commas: bool,
    noted: bool,
}

impl<'a> Numbers<'a> {
    pub fn new(sheet: Sheet<'a>) -> Self {
        Self { sheet, points: false, commas: false, noted: false }
    }

    pub fn survey(&mut self, cell: &str) {
        let unseen = |seen: bool, mark| !seen && cell.contains(mark);
        if unseen(self.points, '.') || unseen(self.commas, ',') {
            let mark = parse(cell).map(|number| number.mark);
            self.points |= mark == Some(Mark::Decimal('.'));
            self.commas |= mark == Some(Mark::Decimal(','));
        }
    }

    /// The number in a cell, or nothing if it is empty.
    #[inline(never)]
    pub fn read(&mut self, row: &Row, column: usize, report: &mut Report) -> Result<Option<f64>> {
        let (source, cell) = (self.sheet.source, row.cell(column));
        if cell.is_empty() {
            return Ok(None);
        }
        let Some(number) = parse(cell) else {
            refuse!(source, row.line, Number, "{} in column {} is not a number.", quoted(cell), column + 1);
        };
        let Mark::Either(mark) = number.mark else { return Ok(Some(number.value)) };
        let (same, other) = if mark == '.' { (self.points, self.commas) } else { (self.commas, self.points) };
        let (thousands, unsaid) = (number.thousands(), !same && !other);
        let continental = self.sheet.delimiter == b';' || self.sheet.among_commas || cell.contains('€');
        // A workbook stores its numbers with points, whatever it shows.
        if same && !other || mark == '.' && (source.sheet.is_some() || unsaid && !continental) {
            return Ok(Some(number.value));
        } else if same == other {
            if report.chose("decimals", "") {
                return Ok(Some(number.value));
            } else if unsaid && mark == ',' && has_dollars(cell) || report.chose("thousands", "") {
                return Ok(Some(thousands));
            }
            let (cell, large, small) = (quoted(cell), shown(thousands), shown(number.value));
            let fixes = vec![
                fix!("thousands", "", "Read {cell} as {large}"),
                fix!("decimals", "", "Read {cell} as {small}"),
            ];
            refuse!(
                source,
                row.line,
                Separator,
                fixes,
                "{cell} could be {large} or {small}, and the other cells do not say which."
            );
        }
        if !std::mem::replace(&mut self.noted, true) {
            note!(
                report,
                source,
                row.line,
                "{} was read as {}, going by the other cells' decimal mark.",
                quoted(cell),
                shown(thousands)
            );
        }
        Ok(Some(thousands))
    }
}
