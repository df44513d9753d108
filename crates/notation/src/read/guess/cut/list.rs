//! Where a piece may hold a list, and a look at that list's first entries.

use std::ops::Range;

use super::prefix::number;
use super::scan::{Gap, is_break, is_comment, unquoted};
use super::{Cutter, Kind, Piece};
use crate::read::decode::Window;
use crate::spell::{Span, closer_of};

/// A list's label is shorter.
pub(super) const LONGEST_LABEL: usize = 300;

/// The entries that show what a list holds.
const PEEKED: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct List {
    /// With none, the entries stand side by side, and the list ends with their line.
    pub(crate) closer: Option<u8>,
    pub(crate) gap: Gap,
}

impl List {
    pub(crate) fn is_bracketed(&self) -> bool {
        self.closer.is_some()
    }
}

/// A list that has not been entered. All places are bytes of the window.
#[derive(Debug)]
pub(crate) struct Peek {
    pub(crate) list: List,
    /// The text before the list in its piece.
    pub(crate) label: Range<usize>,
    /// Where the list's entries start.
    pub(crate) start: usize,
    pub(crate) entries: Vec<Piece>,
    /// Where the list ends, if `entries` are all its entries.
    pub(crate) end: Option<usize>,
    /// Whether commas part some entries and only line ends others, as after a row that was cut short.
    pub(crate) is_mixed: bool,
    /// Where the look stopped.
    pub(crate) reach: usize,
}

impl Cutter {
    /// The bracketed lists that start in the piece at `bytes`, outside any other bracket.
    pub(crate) fn bracketed(&self, window: Window<'_>, bytes: Range<usize>) -> Vec<Peek> {
        let head = &window.text[bytes.start..bytes.end.min(bytes.start + LONGEST_LABEL)];
        let (mut found, mut depth) = (Vec::new(), 0_usize);
        for (at, byte) in unquoted(head).take_while(|it| !is_break(it.1) && !is_comment(head, it.0))
        {
            let (is_opener, at) = (b"([{".contains(&byte), bytes.start + at);
            let count = |mark: u8| memchr::memchr_iter(mark, head).count();
            // A round bracket before a word opens a remark, which may never be closed.
            let is_remark = byte == b'('
                && window.text[at + 1..].iter().take(3).all(u8::is_ascii_alphabetic)
                && count(b'(') > count(b')');
            if is_opener && depth == 0 && found.len() < 8 && !is_remark {
                let list = List { closer: Some(closer_of(byte.into()) as u8), gap: Gap::Comma };
                found.extend(self.peeks(window, bytes.start..at, list));
            }
            depth = (depth + usize::from(is_opener)).saturating_sub(b")]}".contains(&byte).into());
        }
        found
    }

    /// The line at the start of the window as entries side by side: after a label, and whole.
    pub(crate) fn side_by_side(&self, window: Window<'_>) -> Vec<Peek> {
        let head = window.text.iter().take(LONGEST_LABEL).take_while(|&&it| !is_break(it)).count();
        let head = window.text[..head].utf8_chunks().next().map_or("", |it| it.valid());
        let is_label = |&at: &usize| head[..at].contains(char::is_alphabetic);
        let colon = head.rfind([':', '=', '?', '>']).filter(is_label).map(|at| at + 1);
        let numbered =
            number(Span::new(head).trim()).filter(|it| !it.is_bare).map(|it| it.rest.start);
        let starts = colon.or(numbered).into_iter().chain([0]);
        let list = List { closer: None, gap: Gap::Comma };
        starts.flat_map(|start| self.peeks(window, 0..start, list)).collect()
    }

    /// The list with commas between its entries, and with spaces if it may have those instead.
    fn peeks(&self, window: Window<'_>, label: Range<usize>, list: List) -> Vec<Peek> {
        let (commas, has_comma) = self.peek(window, label.clone(), list);
        if has_comma && list.is_bracketed() {
            return vec![commas];
        }
        let spaces = self.peek(window, label, List { gap: Gap::Space, ..list }).0;
        if has_comma { vec![commas, spaces] } else { vec![spaces, commas] }
    }

    fn peek(&self, window: Window<'_>, label: Range<usize>, list: List) -> (Peek, bool) {
        let start = label.end + usize::from(list.is_bracketed());
        let mut inner = Self { lists: vec![list], wants_entry: list.is_bracketed(), ..*self };
        let (entries, is_mixed) = (Vec::new(), false);
        let mut peek = Peek { list, label, start, entries, end: None, is_mixed, reach: start };
        let (mut has_comma, mut has_bare_gap, mut last) = (false, false, Kind::Comma);
        while peek.end.is_none()
            && peek.entries.len() < PEEKED
            && let (from, rest) = (peek.reach, window.skip(peek.reach))
            && let Some(piece) = inner.piece(rest, false).filter(|it| it.kind != Kind::Unclosed)
        {
            inner.pass(rest, &piece);
            peek.reach += piece.used;
            let bytes = from + piece.bytes.start..from + piece.bytes.end;
            has_bare_gap |=
                std::mem::replace(&mut last, piece.kind) == Kind::Entry && last == Kind::Entry;
            match piece.kind {
                Kind::Entry => peek.entries.push(Piece { bytes, used: peek.reach, ..piece }),
                Kind::Close => peek.end = Some(peek.reach),
                kind => has_comma |= kind == Kind::Comma,
            }
        }
        (Peek { is_mixed: has_comma && has_bare_gap, ..peek }, has_comma)
    }
}

impl Peek {
    /// The list's label, without the marks between the label and the list.
    pub(crate) fn name(&self, window: Window<'_>) -> String {
        let label = String::from_utf8_lossy(&window.text[self.label.clone()]);
        label.trim_matches(|it: char| it.is_whitespace() || "\"':=,->".contains(it)).to_owned()
    }

    /// The list's text with its brackets, if it has ended.
    pub(crate) fn whole(&self) -> Option<Piece> {
        let end = self.end.filter(|_| self.list.is_bracketed())?;
        Some(Piece { kind: Kind::Entry, bytes: self.start - 1..end, used: end })
    }
}
