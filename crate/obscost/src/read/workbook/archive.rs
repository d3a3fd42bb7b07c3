//! The parts of a zip archive, unpacked within the limits.

use crate::error::{Error, Result};
use crate::read::location::Location;
use crate::read::source::decode_utf16;
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};

/// rawzip's own has tables of 16 KB.
static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// Each part is looked for among this many.
const MOST_PARTS: usize = 10_000;

pub struct Archive<'a> {
    pub file: &'a Location,
    zip: ZipSliceArchive<&'a [u8]>,
    /// The bytes of all the files so far, unpacked.
    total: &'a mut usize,
}

pub fn report_damage(file: &Location) -> Error {
    error!(file, "The workbook is damaged, or has a password. Save it again as .xlsx or .ods.")
}

/// A part's name as the standard compares it: percent-decoded, in lower case, and without `.` and `..`.
fn normalise_path(path: &[u8]) -> Vec<u8> {
    let mut decoded = Vec::new();
    let mut rest = path;
    while let [byte, after @ ..] = rest {
        let digits = after.get(..2).filter(|_| *byte == b'%').and_then(|digits| str::from_utf8(digits).ok());
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        decoded.push(escaped.unwrap_or(*byte).to_ascii_lowercase());
        rest = &after[if escaped.is_some() { 2 } else { 0 }..];
    }
    let mut segments = Vec::new();
    for segment in decoded.split(|byte| matches!(byte, b'/' | b'\\')) {
        match segment {
            b"" | b"." => {}
            b".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join(&b'/')
}

impl<'a> Archive<'a> {
    pub fn open(file: &'a Location, bytes: &'a [u8], total: &'a mut usize) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes).map_err(|_| report_damage(file))?;
        Ok(Self { file, zip, total })
    }

    /// The text of the part at `path`, if there is one.
    pub fn part(&mut self, path: &str) -> Result<Option<String>> {
        let path = normalise_path(path.as_bytes());
        let mut entries = self.zip.entries().map_while(|entry| entry.ok()).take(MOST_PARTS);
        let Some(entry) =
            entries.find(|entry| !path.is_empty() && normalise_path(entry.file_path().as_ref()) == path)
        else {
            return Ok(None);
        };
        let size = usize::try_from(entry.uncompressed_size_hint()).unwrap_or(usize::MAX);
        *self.total = self.total.saturating_add(size);
        self.file.check_bytes(*self.total)?;
        let packed = self.zip.get_entry(entry.wayfinder()).map_err(|_| report_damage(self.file))?.data();
        // The size is only a claim, so unpacking stops there.
        let bytes = match entry.compression_method() {
            CompressionMethod::DEFLATE => decompress_to_vec_with_limit(packed, size).ok(),
            _ => packed.get(..size).map(Into::into),
        };
        let whole = bytes.filter(|bytes| CRC.checksum(bytes) == entry.crc32());
        let text = |bytes: Vec<u8>| {
            decode_utf16(&bytes).map_or_else(|| String::from_utf8(bytes).ok(), |text| text.ok())
        };
        whole.and_then(text).map(Some).ok_or_else(|| report_damage(self.file))
    }
}
