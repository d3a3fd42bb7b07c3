//! A file as text.

use super::location::Location;
use super::message::Quote;
use crate::error::Result;
use std::mem::replace;

/// Decoded text whose lines all end in `\n`.
pub struct Source {
    pub location: Location,
    pub text: String,
}

impl std::ops::Deref for Source {
    type Target = Location;

    fn deref(&self) -> &Location {
        &self.location
    }
}

/// The first bytes of files that are taken for text by mistake: old Excel, gzip, PDF and Parquet.
const NOT_TEXT: [&[u8]; 4] = [b"\xD0\xCF\x11\xE0", b"\x1F\x8B", b"%PDF", b"PAR1\x15"];

/// Decodes UTF-16, which shows by its byte-order mark or by the zero in each ASCII character.
pub fn decode_utf16(bytes: &[u8]) -> Option<std::result::Result<String, std::string::FromUtf16Error>> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let start = &pairs[..pairs.len().min(64)];
    let zeros = |side: usize| start.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    let little = match pairs.first()? {
        [0xFF, 0xFE] => true,
        [0xFE, 0xFF] => false,
        _ if 2 * zeros(1) > start.len() => true,
        _ if 2 * zeros(0) > start.len() => false,
        _ => return None,
    };
    let unit = |pair: &[u8; 2]| if little { u16::from_le_bytes(*pair) } else { u16::from_be_bytes(*pair) };
    let mut units: Vec<u16> = pairs.iter().map(unit).collect();
    // Half a character: a lone surrogate makes that an error.
    units.extend(odd.iter().map(|_| 0xD800));
    Some(String::from_utf16(&units))
}

impl Source {
    pub fn decode(location: Location, bytes: &[u8]) -> Result<Self> {
        let mut source = Self { location, text: String::with_capacity(bytes.len() + 1) };
        let binary = "This is not a text file in UTF-8, UTF-16 or Windows-1252. If it is a workbook, save it as \
                      .xlsx or .ods, with no password.";
        let wide = decode_utf16(bytes);
        let bytes = match &wide {
            Some(Ok(text)) => text.as_bytes(),
            None if !NOT_TEXT.iter().any(|start| bytes.starts_with(start)) => bytes,
            _ => refuse!(source, "{binary}"),
        };
        let mut rest = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        // DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
        while let [before @ .., 0 | 0x1A] = rest {
            rest = before;
        }
        if rest.contains(&0) {
            refuse!(source, "{binary}");
        }
        let mut line = 0;
        let mut legacy = false;
        while !rest.is_empty() {
            line += 1;
            let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(rest.len());
            // Line by line, as a file edited in two programs can hold both encodings.
            let text = str::from_utf8(&rest[..end]).map(Into::into).unwrap_or_else(|_| {
                let text = yore::code_pages::CP1252.decode(&rest[..end]);
                if !replace(&mut legacy, true) {
                    note!(source.at(line), "This is not UTF-8, so it was read as Windows-1252: {}.", text);
                }
                text
            });
            // Markdown's fences are left out.
            if !text.trim_start().starts_with("```") {
                match text.is_ascii() {
                    true => source.text.push_str(&text),
                    false => source.text.extend(text.split(['\u{FEFF}', '\u{200B}'])),
                }
            }
            source.text.push('\n');
            rest = match &rest[end..] {
                [b'\r', b'\r', b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [_, after @ ..] => after,
                [] => &[],
            };
        }
        if source.text.trim().is_empty() {
            refuse!(source, "There is nothing in it.");
        }
        Ok(source)
    }

    /// Checks a file's discount, which may be 1.
    pub fn check_discount(&self, line: usize, discount: f64) -> Result<()> {
        if discount == 1.0 {
            note!(self.at(line), "The discount is 1, so the model needs a finite horizon.");
            return Ok(());
        }
        crate::check::check_discount(discount).map_err(|error| self.at(line).blame(error))
    }
}
