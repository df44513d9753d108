//! Bytes become a window on UTF-8 text with no colour codes.

mod colour;
mod length;
mod lines;

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use length::Census;
pub(super) use lines::{LONGEST_LINE, Lines};

use super::ReadError;

/// The least that is asked of the stream at once.
pub(super) const CHUNK: usize = 1 << 16;

/// `text` without its colour codes.
pub(crate) fn without_colours(text: &str) -> Cow<'_, str> {
    if !text.contains('\x1b') {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    let (len, _) = colour::strip(&mut bytes, true);
    String::from_utf8_lossy(&bytes[..len]).into_owned().into()
}

/// Some text, and whether the input ends with it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window<'a> {
    pub(super) text: &'a [u8],
    pub(super) is_all: bool,
}

impl Window<'_> {
    pub(super) fn skip(self, bytes: usize) -> Self {
        Self { text: &self.text[bytes..], ..self }
    }

    pub(super) fn take(self, bytes: usize) -> Self {
        let text = &self.text[..bytes.min(self.text.len())];
        Self { text, is_all: self.is_all && text.len() == self.text.len() }
    }
}

pub(crate) struct TextBuffer<'a> {
    stream: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The window is `buffer[start..end]`. From there to `filled` may be half a colour code.
    start: usize,
    end: usize,
    filled: usize,
    is_done: bool,
    /// The counts of the characters in the long row that is being read.
    census: Census,
    /// Whether a row may be any words, as under a grammar, so that no long row is taken for prose.
    pub(super) has_any_words: bool,
}

impl fmt::Debug for TextBuffer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextBuffer").finish_non_exhaustive()
    }
}

impl<'a> TextBuffer<'a> {
    pub(super) fn new(mut stream: impl Read + 'a) -> io::Result<Self> {
        let mut head = Vec::new();
        stream.by_ref().take(4).read_to_end(&mut head)?;
        // UTF-16 with no byte-order mark is given one.
        let mark: &[u8] = match head[..] {
            [1..=127, 0, 1..=127, 0] | [1..=127, 0] => &[0xFF, 0xFE],
            [0, 1..=127, 0, 1..=127] | [0, 1..=127] => &[0xFE, 0xFF],
            _ => &[],
        };
        let stream = Cursor::new([mark, &head].concat()).chain(stream);
        let stream =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(stream);
        let (stream, buffer, census) = (Box::new(stream), Vec::new(), Census::default());
        let (start, end, filled, is_done, has_any_words) = Default::default();
        Ok(Self { stream, buffer, start, end, filled, is_done, census, has_any_words })
    }

    #[inline]
    pub(super) fn window(&self) -> Window<'_> {
        Window { text: &self.buffer[self.start..self.end], is_all: self.is_done }
    }

    #[inline]
    pub(super) fn consume(&mut self, bytes: usize) {
        self.start += bytes;
    }

    /// Reads until the window has `len` bytes or the stream ends.
    pub(super) fn fill(&mut self, len: usize) -> io::Result<()> {
        if self.end - self.start >= len || self.is_done {
            return Ok(());
        }
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.filled, 0);
            (self.end, self.filled) = (self.end - self.start, self.filled - self.start);
            (self.start, self.census) = (0, Census::default());
        }
        while self.end < len && !self.is_done {
            let room = self.filled + CHUNK;
            if self.buffer.len() < room {
                self.buffer
                    .try_reserve_exact((len + 2 * CHUNK).saturating_sub(self.buffer.len()))?;
                self.buffer.resize(room, 0);
            }
            match self.stream.read(&mut self.buffer[self.filled..room]) {
                Ok(0) => self.is_done = true,
                Ok(read) => self.filled += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
            let (clean, all) = colour::strip(&mut self.buffer[self.end..self.filled], self.is_done);
            (self.end, self.filled) = (self.end + clean, self.end + all);
        }
        Ok(())
    }

    /// Reads more of the row that starts at `from` in the window, on `line`, unless it is hopeless.
    /// A long row grows by half each time, so that scanning it anew takes linear time in all.
    pub(super) fn extend(&mut self, from: usize, line: u64) -> Result<(), ReadError> {
        let (row, len) = (&self.buffer[self.start + from..self.end], self.end - self.start);
        let goal = len + if len < CHUNK { 1 } else { len / 2 };
        match self.has_any_words {
            true if row.len() > LONGEST_LINE => return Err(ReadError::LongLine { line }),
            true => {}
            false => self.census.admit(self.start + from, row, line)?,
        }
        Ok(self.fill(goal)?)
    }
}
