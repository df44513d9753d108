//! Text is cut into pieces, which are lines or the entries of lists, and a piece into cells.
//!
//! The [`Cutter`] knows nothing of objects. Whoever drives it says which pieces to enter as lists.

mod frame;
mod list;
mod prefix;
mod scan;
mod split;

use std::borrow::Cow;
use std::ops::Range;

pub(super) use frame::{Frame, Pick};
use list::LONGEST_LABEL;
pub(super) use list::{List, Peek};
pub(super) use prefix::{Prefix, class, shape, tokens};
pub(super) use scan::{Gap, fields, is_break, is_comment, statement};
pub(super) use split::{Cell, Split};

use super::format::Format;
use crate::read::decode::Window;
use crate::spell::Span;

/// A line and a column, from 1.
pub(super) type Position = (u64, u64);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A line, a record of a table or a Newick tree.
    Line,
    /// What follows a list on its last line.
    Tail,
    Entry,
    /// A comment in a list, or a NEXUS command that holds no tree.
    Markup,
    Comma,
    /// The end of a list.
    Close,
    /// The end of the text, in a list.
    Unclosed,
}

#[derive(Debug, Clone)]
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) bytes: Range<usize>,
    /// The bytes from the start of the window to the next piece.
    pub(super) used: usize,
}

impl Piece {
    /// Bytes that are not UTF-8, such as a title's in a legacy code page, become U+FFFD.
    pub(super) fn text<'a>(&self, window: Window<'a>) -> Cow<'a, str> {
        let bytes = &window.text[self.bytes.clone()];
        std::str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Cutter {
    pub(super) format: Format,
    /// Whether round brackets may be the letters of a word, and so need not pair up.
    has_letters: bool,
    position: Position,
    /// The lists that the cutter is in, the outermost first.
    lists: Vec<List>,
    /// Whether a comma here would leave an entry out.
    wants_entry: bool,
}

impl Cutter {
    pub(super) fn new(format: Format, has_letters: bool) -> Self {
        Self { format, has_letters, position: (1, 1), lists: Vec::new(), wants_entry: false }
    }

    pub(super) fn line(&self) -> u64 {
        self.position.0
    }

    pub(super) fn depth(&self) -> usize {
        self.lists.len()
    }

    pub(super) fn list(&self) -> Option<&List> {
        self.lists.last()
    }

    /// Where the byte `at` of the window stands.
    pub(super) fn position(&self, window: Window<'_>, at: usize) -> Position {
        let (text, (mut line, mut column), mut rest) = (&window.text[..at], self.position, 0);
        for at in memchr::memchr2_iter(b'\n', b'\r', text) {
            line += u64::from(!window.text[at..].starts_with(b"\r\n"));
            (column, rest) = (1, at + 1);
        }
        (line, column + text[rest..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u64)
    }

    /// The next piece, or `None` if the window has no whole one. With `is_wrapped`, a line takes in
    /// those that continue it.
    pub(super) fn piece(&self, window: Window<'_>, is_wrapped: bool) -> Option<Piece> {
        if let Some(list) = self.list() {
            return self.entry(window, list);
        }
        if window.text.is_empty() {
            return None;
        }
        if self.format.has_statements() {
            return self.statement(window);
        }
        let mut end = scan::line_end(window)?;
        match self.format {
            Format::Table(delimiter) if memchr::memchr(b'"', &window.text[..end]).is_some() => {
                end = fields(window, delimiter)?.1;
            }
            _ if is_wrapped => end = scan::wrapped_end(window, self.has_letters)?,
            _ => {}
        }
        let ending = scan::ending_len(&window.text[end..]);
        let kind = if self.position.1 > 1 { Kind::Tail } else { Kind::Line };
        Some(Piece { kind, bytes: 0..end, used: window.text.len().min(end + ending) })
    }

    /// Where the next line or entry starts, and as much of it as the window has.
    pub(super) fn extent(&self, window: Window<'_>) -> Option<Range<usize>> {
        // A blank line is a piece of its own. To look past it would take quadratic time on many.
        let is_line = self.depth() == 0 && !self.format.has_statements();
        let is_blank = |it: &&u8| it.is_ascii_whitespace() && !(is_line && is_break(**it));
        let start = window.text.iter().take_while(is_blank).count();
        match self.piece(window.take(start + LONGEST_LABEL), false) {
            Some(piece) => {
                matches!(piece.kind, Kind::Line | Kind::Tail | Kind::Entry).then_some(piece.bytes)
            }
            None => (start < window.text.len()).then_some(start..window.text.len()),
        }
    }

    fn entry(&self, window: Window<'_>, list: &List) -> Option<Piece> {
        let is_blank =
            |it: &&u8| it.is_ascii_whitespace() && (list.is_bracketed() || !is_break(**it));
        let start = window.text.iter().take_while(is_blank).count();
        let rest = window.skip(start);
        let (kind, len) = match rest.text.first() {
            None if !window.is_all => return None,
            None if list.is_bracketed() => (Kind::Unclosed, 0),
            None => (Kind::Close, 0),
            Some(b'\n' | b'\r') => {
                scan::line_end(rest)?;
                (Kind::Close, scan::ending_len(rest.text))
            }
            Some(&byte) if Some(byte) == list.closer => (Kind::Close, 1),
            Some(b',' | b';') if self.wants_entry => (Kind::Entry, 0),
            Some(b',' | b';' | b'|') => (Kind::Comma, 1),
            Some(_) if is_comment(rest.text, 0) => (Kind::Markup, scan::line_end(rest)?),
            Some(_) => (Kind::Entry, scan::entry_end(rest, *list, self.has_letters)?.max(1)),
        };
        Some(Piece { kind, bytes: start..start + len, used: start + len })
    }

    fn statement(&self, window: Window<'_>) -> Option<Piece> {
        let mut start = window.text.len() - window.text.trim_ascii_start().len();
        let end = start + statement(window.skip(start), self.format == Format::Nexus)?;
        let marks = scan::newick_marks(&window.text[start..end]);
        let mut outside =
            marks.filter(|it| !it.1.is_ascii_whitespace()).map(move |it| start + it.0);
        let first = outside.next();
        let mut kind = if first.is_some() || start == end { Kind::Line } else { Kind::Markup };
        if let Some(first) = first.filter(|_| self.format == Format::Nexus) {
            let is_equals = |&at: &usize| window.text[at] == b'=';
            let command = window.text[first..end].split(|it| !it.is_ascii_alphabetic()).next();
            match &command.unwrap_or_default().to_ascii_lowercase()[..] {
                b"tree" | b"utree" => start = outside.find(is_equals).map_or(start, |at| at + 1),
                _ => kind = Kind::Markup,
            }
        }
        Some(Piece { kind, bytes: start..end, used: end })
    }

    /// Moves past `piece`.
    pub(super) fn pass(&mut self, window: Window<'_>, piece: &Piece) {
        self.position = self.position(window, piece.used);
        match piece.kind {
            Kind::Close => (_, self.wants_entry) = (self.lists.pop(), false),
            Kind::Unclosed => self.lists.clear(),
            Kind::Markup => {}
            Kind::Comma => self.wants_entry = window.text[piece.bytes.start] != b'|',
            _ => self.wants_entry = false,
        }
    }

    /// Moves past `lines` whole lines that were read in some other way.
    pub(super) fn pass_lines(&mut self, lines: u64) {
        self.position.0 += lines;
    }

    /// Moves into `list`, whose entries start at the byte `start`.
    pub(super) fn enter(&mut self, window: Window<'_>, start: usize, list: List) {
        self.position = self.position(window, start);
        self.wants_entry = list.is_bracketed();
        self.lists.push(list);
    }
}

/// A piece's text without its comment, and the white space and stray marks of encodings around it.
pub(super) fn content(text: &str, format: Format) -> Span<'_> {
    let bytes = text.as_bytes();
    let is_field =
        |at: usize| matches!(format, Format::Table(it) if at > 0 && bytes[at..].contains(&it));
    let may_have = memchr::memchr3(b'#', b'%', b'/', bytes).is_some()
        && format != Format::Verbatim
        && (!format.has_statements() || !text.starts_with(['(', '[', ' ']));
    let mut marks = scan::unquoted(bytes).take_while(|_| may_have).map(|it| it.0);
    let comment = marks.find(|&at| is_comment(bytes, at) && !is_field(at));
    // In an object that is wrapped, a comment hides only the rest of its line.
    let end = comment.filter(|&at| !text[at..].contains('\n')).unwrap_or(text.len());
    let is_blank = |it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{1a}');
    Span::new(text[..end].trim_end_matches(is_blank)).trim_start(is_blank)
}
