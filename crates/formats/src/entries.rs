//! Opening a file, and handing out its regions one at a time.

use std::collections::VecDeque;
use std::path::Path;

use crate::error::Parsed;
use crate::printable::{printable, shortened};
use crate::read::{self, Draft, Step, room, without_gz};
use crate::text::{decode, display_name, load};
use crate::{Entry, Format, Notice, ReadError, ReadOptions, RoundedDecimal};

/// The regions in the file at `path`, which is `-` for standard input.
pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Entries {
    let file = display_name(path.as_ref());
    let bytes = load(path.as_ref(), &file, options.memory);
    Entries::new(file, bytes, options)
}

/// The regions in `bytes`. `name` stands for the file's path in names, messages and detection.
pub fn read_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Entries {
    Entries::new(name.into(), Ok(bytes.into()), options)
}

/// The regions of one file, in order. There is always at least one item, and a file that cannot be
/// read gives its error as that item. The text is held whole, but parsed only as it is asked for.
#[derive(Debug)]
pub struct Entries {
    file: String,
    text: String,
    format: Format,
    options: ReadOptions,
    /// What detection has to say. It goes with the first item.
    doubt: Option<String>,
    /// The offset of the text that is still to be parsed, if any is.
    unread: Option<usize>,
    /// Each item, and whether it is named after the file.
    ready: VecDeque<(Result<Entry, ReadError>, bool)>,
    handed_out: usize,
    lines: LineCounter,
}

impl Entries {
    fn new(file: String, bytes: Result<Vec<u8>, ReadError>, options: &ReadOptions) -> Self {
        let mut entries = Self {
            file,
            text: String::new(),
            format: Format::Csv,
            options: *options,
            doubt: None,
            unread: None,
            ready: VecDeque::new(),
            handed_out: 0,
            lines: LineCounter::default(),
        };
        if let Err(error) = entries.start(bytes) {
            entries.ready.push_back((Err(error), false));
        }
        entries
    }

    fn start(&mut self, bytes: Result<Vec<u8>, ReadError>) -> Result<(), ReadError> {
        self.text = decode(&self.file, bytes?, &self.options)?;
        let mut source = Source { file: &self.file, text: &self.text, lines: &mut self.lines };
        let detect = || read::detect(&self.file, &self.text, &self.options);
        let found =
            source.locate(room::within(self.options.memory, &self.text, detect).flatten())?;
        (self.format, self.options.rows, self.doubt) = (found.format, found.rows, found.doubt);
        self.unread = Some(0);
        Ok(())
    }

    fn parse_from(&mut self, offset: usize) {
        let step = || read::step(self.format, &self.text[offset..], &self.options);
        let step = room::within(self.options.memory, &self.text, step).unwrap_or_else(Step::failed);
        self.unread = step.rest.map(|rest| self.text.len() - rest.len());
        let mut source = Source { file: &self.file, text: &self.text, lines: &mut self.lines };
        for mut draft in step.drafts {
            match (self.doubt.take(), &mut draft) {
                (Some(doubt), Ok(draft)) => draft.context.notice(draft.at, doubt),
                (Some(doubt), Err(fault)) => fault.cause += &format!(" ({doubt})"),
                (None, _) => {}
            }
            let is_unnamed = draft.as_ref().is_ok_and(|draft| draft.context.name.is_none());
            let entry = source
                .locate(draft)
                .map(|draft| source.entry(draft, self.format, self.options.memory));
            self.ready.push_back((entry, is_unnamed));
        }
    }
}

impl Iterator for Entries {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        // One region of look-ahead tells whether the first needs a number.
        while self.ready.len() < 2
            && let Some(offset) = self.unread
        {
            self.parse_from(offset);
        }
        let (mut item, is_unnamed) = self.ready.pop_front()?;
        self.handed_out += 1;
        if let Ok(entry) = &mut item
            && is_unnamed
            && (self.handed_out > 1 || !self.ready.is_empty())
        {
            entry.name = format!("{}-{}", entry.name, self.handed_out);
        }
        Some(item)
    }
}

/// Line numbers, counted from the last one asked for, so that a pass through a file is linear.
#[derive(Debug, Default)]
struct LineCounter {
    offset: usize,
    breaks: usize,
}

impl LineCounter {
    fn line(&mut self, text: &str, offset: usize) -> usize {
        let count = |part: &str| part.bytes().filter(|&b| b == b'\n').count();
        if offset >= self.offset {
            self.breaks += count(&text[self.offset..offset]);
        } else {
            self.breaks -= count(&text[offset..self.offset]);
        }
        self.offset = offset;
        self.breaks + 1
    }
}

/// Turns the slices that readers point with into line numbers.
struct Source<'a> {
    file: &'a str,
    text: &'a str,
    lines: &'a mut LineCounter,
}

impl Source<'_> {
    /// A place in the blank end of the file counts as the end of its last line of text.
    fn offset(&self, part: &str) -> usize {
        let offset = read::offset_in(self.text, part).unwrap_or(self.text.len());
        if self.text[offset..].trim_start().is_empty() {
            self.text.trim_end().len()
        } else {
            offset
        }
    }

    fn line(&mut self, part: &str) -> usize {
        self.lines.line(self.text, self.offset(part))
    }

    fn locate<T>(&mut self, parsed: Parsed<'_, T>) -> Result<T, ReadError> {
        parsed.map_err(|fault| {
            let error = ReadError::new(self.file, fault.kind, &fault.cause);
            match self.text.trim_start() {
                "" => error,
                _ => error.at(self.text, self.offset(fault.at), self.line(fault.at)),
            }
        })
    }

    fn entry(&mut self, draft: Draft<'_>, format: Format, memory: Option<u64>) -> Entry {
        let Draft { at, content, context } = draft;
        let stem = Path::new(without_gz(self.file)).file_stem().and_then(|stem| stem.to_str());
        Entry {
            name: context.name.unwrap_or_else(|| stem.unwrap_or(self.file).into()),
            line: self.line(at),
            format,
            notices: (context.notices.into_iter())
                .map(|(at, message)| Notice { line: self.line(at), message: printable(&message) })
                .collect(),
            rounded_decimal: context.rounded.map(|(at, value)| RoundedDecimal {
                line: self.line(at),
                text: shortened(at, 40),
                value,
            }),
            file: self.file.into(),
            content,
            memory,
        }
    }
}
