//! A window on a stream's text, as UTF-8.

use std::fmt;
use std::io::{self, Cursor, Read};

use catalan_families::limits::MAX_SIZE;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::ReadError;

/// The least that is asked of the stream at once.
pub(super) const CHUNK: usize = 1 << 16;

pub(super) struct Source<'a> {
    stream: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The window is `buffer[start..end]`.
    start: usize,
    end: usize,
    is_done: bool,
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").finish_non_exhaustive()
    }
}

impl<'a> Source<'a> {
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
        Ok(Self { stream: Box::new(stream), buffer: Vec::new(), start: 0, end: 0, is_done: false })
    }

    #[inline]
    pub(super) fn window(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Whether the window reaches the end of the stream.
    pub(super) fn is_done(&self) -> bool {
        self.is_done
    }

    #[inline]
    pub(super) fn consume(&mut self, bytes: usize) {
        self.start += bytes;
    }

    /// Reads until the window has `len` bytes or the stream ends.
    pub(super) fn fill(&mut self, len: usize) -> io::Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while self.end < len && !self.is_done {
            if self.buffer.len() < self.end + CHUNK {
                self.buffer.try_reserve_exact((len + CHUNK).saturating_sub(self.buffer.len()))?;
                self.buffer.resize(self.end + CHUNK, 0);
            }
            match self.stream.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.is_done = true,
                Ok(read) => self.end += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Reads more of the row that starts at `from` in the window, on `line`, unless it is hopeless.
    /// A long row grows by half each time, so that scanning it anew takes linear time in all.
    pub(super) fn extend(&mut self, from: usize, line: u64) -> Result<(), ReadError> {
        let (row, len) = (&self.window()[from..], self.window().len());
        if memchr::memchr(0, row).is_some() {
            return Err(ReadError::Binary { line });
        }
        if row.len() > LONGEST_WORD && is_hopeless(row) {
            return Err(ReadError::TooLong { line });
        }
        Ok(self.fill(len + if len < CHUNK { 1 } else { len / 2 })?)
    }
}

/// No label, number or gap is longer.
const LONGEST_WORD: usize = 1 << 20;

/// Whether no object starts with `row`, judged by counts that are quick to take.
fn is_hopeless(row: &[u8]) -> bool {
    let count = |wanted: fn(u8) -> bool| {
        let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(wanted(byte))).sum::<u8>();
        row.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum::<usize>()
    };
    let opens = count(|byte| matches!(byte, b'(' | b'[' | b'{'));
    let gaps = count(|byte| matches!(byte, b' ' | b',' | b';' | b'\t'));
    let tail = &row[row.len() - LONGEST_WORD..];
    let is_letter = |byte: &u8| b"0123456789.+-udnewl".contains(&byte.to_ascii_lowercase());
    let is_plain = !tail.iter().any(|byte| b"()[]{}".contains(byte)) && !tail.iter().all(is_letter);
    let is_unbroken = tail.iter().map(|byte| b" ,;\t".contains(byte)).is_sorted();
    // Triangles in a Python list have the most gaps, and a run of signed ones is the longest.
    opens > MAX_SIZE + 2
        || gaps > 6 * MAX_SIZE
        || opens + gaps < 64 && row.len() > 4 * MAX_SIZE + 64
        || is_plain && is_unbroken
        || row.len() > 40 * MAX_SIZE.min(usize::MAX / 40)
}
