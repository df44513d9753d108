//! The decoded text line by line, and the text that users ask to have deleted from each line.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use super::TextBuffer;
use crate::{Pattern, ReadError};

/// The most bytes in a line to which a regular expression is applied.
pub(in crate::read) const LONGEST_LINE: usize = 1 << 30;

#[derive(Debug)]
pub(in crate::read) struct Lines<'a> {
    source: TextBuffer<'a>,
    ignored: Vec<Pattern>,
    /// The number of the last line that was given, from 1.
    pub(in crate::read) number: u64,
}

impl<'a> Lines<'a> {
    pub(in crate::read) fn new(stream: impl Read + 'a, ignored: &[Pattern]) -> io::Result<Self> {
        Ok(Self { source: TextBuffer::new(stream)?, ignored: ignored.to_vec(), number: 0 })
    }

    /// The next line, without its ending and its ignored text. Bytes that are not UTF-8 become U+FFFD.
    pub(in crate::read) fn next(&mut self) -> Result<Option<String>, ReadError> {
        let mut searched = 0;
        let (end, used) = loop {
            let window = self.source.window();
            let found = memchr::memchr2(b'\n', b'\r', &window.text[searched..]);
            searched = found.map_or(window.text.len(), |at| searched + at);
            match window.text[searched..] {
                [b'\r', b'\n', ..] => break (searched, searched + 2),
                // A line feed may yet follow a carriage return.
                [] | [b'\r'] if !window.is_all => {}
                [] if searched == 0 => return Ok(None),
                [] => break (searched, searched),
                _ => break (searched, searched + 1),
            }
            if searched > LONGEST_LINE {
                return Err(ReadError::LongLine { line: self.number + 1 });
            }
            let len = window.text.len();
            self.source.fill(len + 1 + if len < super::CHUNK { 0 } else { len / 2 })?;
        };
        let mut line = String::from_utf8_lossy(&self.source.window().text[..end]).into_owned();
        for pattern in &self.ignored {
            if let Cow::Owned(shorter) = pattern.0.replace_all(&line, "") {
                line = shorter;
            }
        }
        self.source.consume(used);
        self.number += 1;
        Ok(Some(line))
    }

    /// The lines as a stream again.
    pub(in crate::read) fn into_stream(self) -> impl Read + 'a {
        Stream { lines: self, line: Cursor::default() }
    }
}

struct Stream<'a> {
    lines: Lines<'a>,
    /// The rest of the line that is being given.
    line: Cursor<String>,
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.position() == self.line.get_ref().len() as u64 {
            let line = self.lines.next().map_err(|error| match error {
                ReadError::Io(error) => error,
                error => io::Error::other(error),
            })?;
            self.line = Cursor::new(line.map_or(String::new(), |it| it + "\n"));
        }
        self.line.read(buffer)
    }
}
