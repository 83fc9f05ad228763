//! From bytes to clean text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;
use shadows_geometry::Stage;
use shadows_geometry::memory::Meter;

use crate::limits::FILE_BYTES;
use crate::{ErrorKind, ReadError, ReadOptions};

/// This much of a file is enough to tell text from other data.
const SAMPLE: usize = 4096;
const GZIP: &[u8] = &[0x1f, 0x8b];

/// Reads a text file as people save them. The path `-` is standard input.
///
/// Gzip is unpacked, the encoding is detected, and a byte order mark is dropped. Every line ends
/// in `\n`, and typographic minus signs and spaces become ASCII.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, ReadError> {
    let file = display_name(path.as_ref());
    decode(&file, load(path.as_ref(), &file, None)?, &ReadOptions::default())
}

pub(crate) fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

pub(crate) fn load(path: &Path, file: &str, memory: Option<u64>) -> Result<Vec<u8>, ReadError> {
    let failed = |error: io::Error| ReadError::new(file, ErrorKind::Io, error);
    let mut source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin().lock())
    } else {
        let handle = File::open(path).map_err(failed)?;
        check_size(file, handle.metadata().map_err(failed)?.len(), memory)?;
        Box::new(handle)
    };
    let mut bytes = Vec::new();
    source.by_ref().take(SAMPLE as u64).read_to_end(&mut bytes).map_err(failed)?;
    // A terminal would wait for a second end of input if it were read again.
    if bytes.len() == SAMPLE {
        if !bytes.starts_with(GZIP) {
            check_is_text(file, &bytes)?;
        }
        let most = memory.unwrap_or(u64::MAX).min(FILE_BYTES as u64);
        source.take(most).read_to_end(&mut bytes).map_err(failed)?;
    }
    Ok(bytes)
}

pub(crate) fn decode(
    file: &str,
    bytes: Vec<u8>,
    &ReadOptions { encoding: stated, memory, .. }: &ReadOptions,
) -> Result<String, ReadError> {
    check_size(file, bytes.len() as u64, memory)?;
    let bytes = if bytes.starts_with(GZIP) { unpack(file, bytes, memory)? } else { bytes };
    check_is_text(file, &bytes[..bytes.len().min(SAMPLE)])?;
    if let Some(text) = utf32(&bytes) {
        return Ok(normalize(text));
    }
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(stated.map(|e| e.0)).or_else(|| unmarked_utf16(&bytes));
    // Undecodable bytes become U+FFFD: harmless in a comment, and an error in a number.
    Ok(normalize(match encoding.unwrap_or_else(|| guess_encoding(&bytes)) {
        encoding if encoding != UTF_8 => encoding.decode(&bytes).0.into_owned(),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    }))
}

/// A first pass only counts, so that a file past the limit takes no memory.
fn unpack(file: &str, packed: Vec<u8>, memory: Option<u64>) -> Result<Vec<u8>, ReadError> {
    let damaged = |error: io::Error| {
        let cause = format!("the gzip data is damaged or cut short: {error}");
        ReadError::new(file, ErrorKind::Malformed, cause)
    };
    let unpacked = || MultiGzDecoder::new(&packed[..]).take(FILE_BYTES as u64 + 1);
    let size = io::copy(&mut unpacked(), &mut io::sink()).map_err(damaged)?;
    check_size(file, size, memory)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize).map_err(|e| ReadError::new(file, ErrorKind::Io, e))?;
    unpacked().read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

/// An error unless a file's `bytes` are within `memory`.
pub(crate) fn check_room(file: &str, bytes: u64, memory: Option<u64>) -> Result<(), ReadError> {
    let room = Meter::of(Stage::Reading, memory.unwrap_or(u64::MAX)).check_room(bytes);
    room.map_err(|over| ReadError::new(file, ErrorKind::TooLarge, over))
}

fn check_size(file: &str, bytes: u64, memory: Option<u64>) -> Result<(), ReadError> {
    if bytes > FILE_BYTES as u64 {
        let cause = format!("the limit is {} MiB in a file, packed or unpacked", FILE_BYTES >> 20);
        return Err(ReadError::new(file, ErrorKind::TooLarge, cause));
    }
    check_room(file, bytes, memory)
}

fn check_is_text(file: &str, sample: &[u8]) -> Result<(), ReadError> {
    let cause = match sample {
        [0x1f, 0x8b, ..] => "a gzip file inside a gzip file; unpack it first",
        [0x1f, 0x9d, ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', ..]
        | [0xfd, b'7', b'z', b'X', b'Z', ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => "a compressed file; unpack it first",
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "a spreadsheet or an archive; save the points as CSV"
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => "a binary NumPy file; use numpy.savetxt",
        _ if sample.get(257..262) == Some(b"ustar") => "a tar archive; take its files out first",
        _ if sample.windows(8).any(|run| run == [0; 8]) => "a binary file, not text",
        _ => return Ok(()),
    };
    Err(ReadError::new(file, ErrorKind::Unsupported, cause))
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four))).collect()
}

/// Digits in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let encoding = if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE };
    (3 * zeros(0).max(zeros(1)) > units.len()).then_some(encoding)
}

fn guess_encoding(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let Err(error) = str::from_utf8(bytes) else { return UTF_8 };
    // A dash and a no-break space are the same in all Windows code pages, and tell a detector nothing.
    if bytes.iter().all(|b| matches!(b, ..0x80 | 0x96 | 0xa0)) {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new();
    let end = bytes.len().min(error.valid_up_to() + 16 * SAMPLE);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, false)
}

fn normalize(text: String) -> String {
    if text.bytes().all(|b| b.is_ascii() && !matches!(b, b'\r' | 0x1a)) {
        return text;
    }
    let mut clean = String::with_capacity(text.len());
    // DOS ends a file with Ctrl-Z.
    let mut chars = text.trim_end_matches('\u{1a}').chars().peekable();
    while let Some(c) = chars.next() {
        let joins_words = |next: Option<&char>| {
            clean.ends_with(char::is_alphabetic) && next.is_some_and(|c| c.is_alphabetic())
        };
        let plain = match c {
            '\r' if chars.peek() == Some(&'\n') => continue,
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => continue,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            '−' => '-',
            '\u{2010}'..='\u{2013}' if !joins_words(chars.peek()) => '-',
            // The full-width forms of ASCII.
            '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
            _ if c.is_whitespace() && !c.is_ascii() => ' ',
            _ => c,
        };
        clean.push(plain);
    }
    clean
}
