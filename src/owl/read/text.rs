//! The one place where bytes become text: decompression, encodings, line ends and the size limit.
//!
//! Readers get UTF-8 with `\n` line ends, a block of whole lines at a time, so a document is never
//! in memory as a whole unless its reader asks for that.

use std::cell::Cell;
use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::conflict;
use super::origin::Origin;
use super::unpack::Packing;
use crate::control::Monitor;
use crate::{Error, InputLimit, Result, Stage};

const BLOCK: usize = 1 << 16;

/// The number of line ends in `text`.
pub fn count_lines(text: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', text).count() as u64
}

/// A document that is being decoded.
pub struct Text<'a> {
    pub origin: Origin,
    /// The IRI that relative IRIs start from, or nothing.
    pub base: String,
    pub monitor: &'a Monitor<'a>,
    input: Box<dyn Read + 'a>,
    packing: Option<Packing>,
    /// The bytes expected, or 0; the bytes read; and the most that may be read.
    total: u64,
    size: u64,
    max_size: u64,
    raw: Vec<u8>,
    /// `None` for UTF-8, which is checked and not converted.
    decoder: Option<Decoder>,
    /// The first line with bytes that are not UTF-8.
    guessed_at: Option<u64>,
    /// The first line that opens a merge conflict.
    conflict_at: Option<u64>,
    after_return: bool,
    at_end: bool,
    buffer: String,
    /// The length of the whole lines in `buffer`.
    whole: usize,
    /// The line that `buffer` starts in.
    line: u64,
    /// The latest place whose line was asked for, and the line ends before it.
    counted: Cell<(usize, u64)>,
}

impl<'a> Text<'a> {
    /// Opens a document of `total` bytes, or 0 if that is not known, and decodes its start.
    pub fn open(
        input: impl Read + 'a,
        origin: Origin,
        (total, max_size): (u64, u64),
        monitor: &'a Monitor<'a>,
    ) -> Result<Self> {
        let mut text = Self {
            origin,
            base: String::new(),
            monitor,
            input: Box::new(input),
            packing: None,
            total,
            size: 0,
            max_size,
            raw: Vec::with_capacity(BLOCK + 4),
            decoder: None,
            guessed_at: None,
            conflict_at: None,
            after_return: false,
            at_end: false,
            buffer: String::new(),
            whole: 0,
            line: 1,
            counted: Cell::default(),
        };
        text.read_raw()?;
        // A download of a `.gz` file is sometimes packed once more on its way.
        for _ in 0..2 {
            let Some(packing) = Packing::of(&text.raw) else { break };
            while packing == Packing::Zip && !text.at_end {
                text.read_raw()?;
            }
            let rest = std::mem::replace(&mut text.input, Box::new(io::empty()));
            let unpacked = packing.open(std::mem::take(&mut text.raw), rest);
            text.input = unpacked.map_err(|why| text.origin.syntax(None, why))?;
            (text.packing, text.total, text.size) = (Some(packing), 0, 0);
            text.read_raw()?;
        }
        if let Some(kind) = foreign_kind(&text.raw) {
            return Err(text.origin.syntax(None, format!("this is {kind}")));
        }
        let (encoding, mark) =
            encoding_of(&text.raw).map_err(|why| text.origin.syntax(Some(1), why))?;
        text.raw.drain(..mark);
        text.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        text.decode()?;
        text.extend()?;
        Ok(text)
    }

    /// The lines that are decoded and not consumed. The last ends in `\n` unless the document does not.
    pub fn block(&self) -> &str {
        &self.buffer[..self.whole]
    }

    /// Whether the block reaches to the end of the document.
    pub fn is_last(&self) -> bool {
        self.at_end
    }

    /// Drops the block's first `consumed` bytes and makes it longer. A reader that cannot consume
    /// anything gets twice as much each time, so scanning again stays linear.
    pub fn advance(&mut self, consumed: usize) -> Result<()> {
        self.line = self.line_at(consumed);
        self.counted.take();
        self.buffer.drain(..consumed);
        self.whole = self.whole.saturating_sub(consumed);
        self.extend()
    }

    /// Makes the block reach to the end of the document.
    pub fn read_all(&mut self) -> Result<()> {
        while !self.is_last() {
            self.advance(0)?;
        }
        Ok(())
    }

    /// Makes the document end about here, to look at its start only.
    pub fn cut_off(&mut self) {
        self.input = Box::new(io::empty());
    }

    /// The line of a place in the block.
    pub fn line_at(&self, offset: usize) -> u64 {
        let offset = offset.min(self.buffer.len());
        let (from, lines) =
            Some(self.counted.get()).filter(|known| known.0 <= offset).unwrap_or_default();
        let lines = lines + count_lines(&self.buffer.as_bytes()[from..offset]);
        self.counted.set((offset, lines));
        self.line + lines
    }

    /// Fails if a line or a token is so long that holding a few copies of it could exhaust memory.
    pub fn check_length(&self, length: usize) -> Result<()> {
        let max = (self.max_size / 32).max(16 << 20);
        if length as u64 > max {
            return Err(self.origin.limit(Some(self.line), InputLimit::Length, max));
        }
        Ok(())
    }

    /// Refuses a document with a merge conflict, whatever its reader has made of that.
    pub fn unless_conflict<T>(&self, read: Result<T>) -> Result<T> {
        match (&read, self.conflict_at) {
            (Ok(_) | Err(Error::Syntax { .. }), line @ Some(_)) => {
                Err(self.origin.syntax(line, conflict::MESSAGE))
            }
            _ => read,
        }
    }

    /// A warning if the encoding had to be guessed.
    pub fn warning(&self) -> Option<String> {
        let line = self.guessed_at?;
        Some(format!(
            "{}:{line}: bytes that are not UTF-8 were read as Windows-1252; save the file as UTF-8 \
             if that is wrong",
            self.origin.0
        ))
    }

    fn extend(&mut self) -> Result<()> {
        let wanted = (2 * self.buffer.len()).max(1);
        let (start, mut line_end) = (self.buffer.len(), None);
        while !self.at_end && (self.buffer.len() < wanted || line_end.is_none()) {
            let known = self.buffer.len();
            self.read_raw()?;
            self.decode()?;
            let found = memchr::memrchr(b'\n', &self.buffer.as_bytes()[known..]);
            line_end = found.map(|at| known + at + 1).or(line_end);
            self.check_length(self.buffer.len() - line_end.unwrap_or(0).max(start))?;
        }
        let whole = line_end.filter(|_| !self.at_end).unwrap_or(self.buffer.len());
        let seen = std::mem::replace(&mut self.whole, whole).min(whole);
        if self.conflict_at.is_none() {
            let found = conflict::find(&self.buffer[seen..whole]);
            self.conflict_at = found.map(|at| self.line_at(seen + at));
        }
        Ok(())
    }

    fn read_raw(&mut self) -> Result<()> {
        self.monitor.report(Stage::Loading, self.size as usize, self.total as usize)?;
        self.monitor.limits.check_memory(self.buffer.len() + self.raw.len())?;
        let read = self.input.by_ref().take(BLOCK as u64).read_to_end(&mut self.raw);
        let count = read.map_err(|error| match self.packing {
            Some(packing) if error.raw_os_error().is_none() => {
                self.origin.syntax(None, packing.fault(&error))
            }
            _ => self.origin.io(&error),
        })?;
        self.at_end = count < BLOCK;
        self.size += count as u64;
        if self.size > self.max_size {
            return Err(self.origin.limit(None, InputLimit::Size, self.max_size));
        }
        Ok(())
    }

    /// Moves `raw` to `buffer`, except for a character that is not complete yet.
    fn decode(&mut self) -> Result<()> {
        let known = self.buffer.len();
        if self.buffer.try_reserve(3 * self.raw.len() + 16).is_err() {
            return Err(self.origin.io(&io::ErrorKind::OutOfMemory.into()));
        }
        if let Some(decoder) = &mut self.decoder {
            let (result, _) = decoder.decode_to_string_without_replacement(
                &self.raw,
                &mut self.buffer,
                self.at_end,
            );
            if result != DecoderResult::InputEmpty {
                let message = format!("the text is not valid {}", decoder.encoding().name());
                return Err(self.origin.syntax(Some(self.line_at(usize::MAX)), message));
            }
            self.raw.clear();
        } else {
            self.decode_utf8();
        }
        self.mend_line_ends(known);
        // The end-of-file mark of DOS.
        if self.at_end && self.buffer.ends_with('\x1a') {
            self.buffer.pop();
        }
        Ok(())
    }

    /// Files that several editors have touched mix UTF-8 with Windows-1252, so go byte by byte.
    fn decode_utf8(&mut self) {
        let mut rest = &self.raw[..];
        while !rest.is_empty() {
            let error = match std::str::from_utf8(rest) {
                Ok(valid) => {
                    self.buffer.push_str(valid);
                    rest = &[];
                    break;
                }
                Err(error) => error,
            };
            let (valid, invalid) = rest.split_at(error.valid_up_to());
            self.buffer.push_str(&String::from_utf8_lossy(valid));
            rest = invalid;
            if error.error_len().is_none() && !self.at_end {
                break;
            }
            if self.guessed_at.is_none() {
                self.guessed_at = Some(self.line_at(usize::MAX));
            }
            self.buffer.push_str(&WINDOWS_1252.decode_without_bom_handling(&rest[..1]).0);
            rest = &rest[1..];
        }
        let used = self.raw.len() - rest.len();
        self.raw.drain(..used);
    }

    fn mend_line_ends(&mut self, from: usize) {
        if !self.after_return && memchr::memchr(b'\r', &self.buffer.as_bytes()[from..]).is_none() {
            return;
        }
        self.counted.take();
        let new = self.buffer.split_off(from);
        for (index, part) in new.split('\r').enumerate() {
            if index > 0 {
                self.buffer.push('\n');
            }
            let follows_return = index > 0 || self.after_return;
            self.buffer
                .push_str(part.strip_prefix('\n').filter(|_| follows_return).unwrap_or(part));
        }
        self.after_return = new.ends_with('\r') || (new.is_empty() && self.after_return);
    }
}

/// What a file is, if its first bytes show that it is no text.
fn foreign_kind(start: &[u8]) -> Option<&'static str> {
    const KINDS: [(&[u8], &str); 6] = [
        (b"BZh", "packed with bzip2; unpack it first"),
        (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
        (b"7z\xbc\xaf", "a 7z archive; unpack it first"),
        (b"%PDF-", "a PDF document, not an ontology"),
        (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
        (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
    ];
    let tar = start.get(257..263).is_some_and(|magic| matches!(magic, b"ustar\0" | b"ustar "));
    let known = KINDS.iter().find(|(magic, _)| start.starts_with(magic)).map(|kind| kind.1);
    let known = known.or(Packing::of(start).map(|_| "packed many times over; unpack it first"));
    known.or((tar && start[..257].contains(&0)).then_some("a tar archive; unpack it first"))
}

/// The encoding that a document's start shows, and the length of its byte-order mark.
fn encoding_of(start: &[u8]) -> Result<(&'static Encoding, usize), String> {
    if let Some(marked) = Encoding::for_bom(start) {
        return Ok(marked);
    }
    let encoding = match start {
        [1..=127, 0, _, _, ..] => UTF_16LE,
        [0, 1..=127, _, _, ..] => UTF_16BE,
        _ => match declared_encoding(start) {
            None => UTF_8,
            Some(label) => match Encoding::for_label_no_replacement(label) {
                // The declaration was readable as ASCII, so a converter has left it behind.
                Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => UTF_8,
                // ASCII is declared by programs that then write UTF-8 all the same.
                Some(_) if label.to_ascii_lowercase().ends_with(b"ascii") => UTF_8,
                Some(encoding) => encoding,
                None => {
                    return Err(format!("the encoding \"{}\" is not known", label.escape_ascii()));
                }
            },
        },
    };
    Ok((encoding, 0))
}

fn declared_encoding(start: &[u8]) -> Option<&[u8]> {
    let declaration = start.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &declaration[..memchr::memchr(b'>', declaration)?];
    let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    value.split(|byte| b"\"'".contains(byte)).nth(1)
}
