//! Cutting text into rows.

use std::borrow::Cow;
use std::ops::Range;

/// Where rows end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Framing {
    /// At each line's end.
    Lines,
    /// At the first line's end where no bracket is open.
    Joined,
    /// After each entry of a list that opens with this bracket, and outside it at each line's end.
    List(u8),
    /// At each space or comma outside brackets, and at each line's end.
    Words,
}

/// Where a row stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Alone,
    InList,
    /// At the end of a text whose list was never closed. The row is empty.
    Unclosed,
}

#[derive(Debug, Clone)]
pub(super) struct Frame {
    pub(super) bytes: Range<usize>,
    /// The line and column at which it starts.
    pub(super) start: (u64, u64),
    pub(super) place: Place,
}

impl Frame {
    /// Bytes that are not UTF-8, such as a title's in a legacy code page, become U+FFFD.
    pub(super) fn text<'a>(&self, window: &'a [u8]) -> Cow<'a, str> {
        let bytes = &window[self.bytes.clone()];
        std::str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Framer {
    pub(super) framing: Framing,
    pub(super) line: u64,
    column: u64,
    pub(super) in_list: bool,
    /// The lists opened so far.
    pub(super) lists: u64,
}

pub(super) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl Framer {
    pub(super) fn new(framing: Framing) -> Self {
        Self { framing, line: 1, column: 1, in_list: false, lists: 0 }
    }

    /// The bytes to consume and the row in them, if any; or `None` if `text` is too short to tell.
    pub(super) fn next(&mut self, text: &[u8], is_all: bool) -> Option<(usize, Option<Frame>)> {
        let start = (self.line, self.column);
        if text.is_empty() {
            let unclosed = is_all && std::mem::take(&mut self.in_list);
            return unclosed
                .then_some((0, Some(Frame { bytes: 0..0, start, place: Place::Unclosed })));
        }
        let (used, row) = match self.framing {
            Framing::List(opener) if self.in_list => {
                let (end, closes) = entry_end(text, opener, is_all)?;
                let used = if closes { end + 1 } else { past_break(text, end, is_all)? };
                self.in_list = !closes;
                (used, Some((end, Place::InList)))
            }
            Framing::List(opener) if let_in(text, opener).is_some() && self.column == 1 => {
                self.in_list = true;
                self.lists += 1;
                (let_in(text, opener)?, None)
            }
            framing => {
                let end = match framing {
                    Framing::Joined => joined_end(text),
                    Framing::Words => word_end(text),
                    _ => memchr::memchr2(b'\n', b'\r', text),
                };
                let end = end.or(is_all.then_some(text.len()))?;
                // What follows a list on its last line may close a call or a statement.
                let is_tail = framing != Framing::Words
                    && self.column > 1
                    && text[..end].iter().all(|it| b" \t);,}".contains(it));
                (past_break(text, end, is_all)?, (!is_tail).then_some((end, Place::Alone)))
            }
        };
        self.advance(&text[..used]);
        Some((used, row.map(|(end, place)| Frame { bytes: 0..end, start, place })))
    }

    fn advance(&mut self, text: &[u8]) {
        let mut rest = 0;
        for at in memchr::memchr2_iter(b'\n', b'\r', text) {
            self.line += u64::from(!text[at..].starts_with(b"\r\n"));
            (self.column, rest) = (1, at + 1);
        }
        self.column += text[rest..].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u64;
    }
}

/// Past the byte at `end`, and a line feed that belongs to it.
fn past_break(text: &[u8], end: usize, is_all: bool) -> Option<usize> {
    match text[end..] {
        [b'\r'] if !is_all => None,
        [b'\r', b'\n', ..] => Some(end + 2),
        _ => Some(text.len().min(end + 1)),
    }
}

/// Past the `opener` of a list that starts this line, alone or after `name =`, `Out[1]:`, `array(`.
fn let_in(text: &[u8], opener: u8) -> Option<usize> {
    let line = text.iter().take(200).take_while(|&&byte| !is_break(byte)).count();
    let opens = |&at: &usize| {
        let before = text[..at].trim_ascii();
        let is_named = before.iter().any(u8::is_ascii_alphabetic)
            && !matches!(before, [b'#' | b'%' | b'/', ..])
            && (before.ends_with(b"=") || before.ends_with(b":") || before.ends_with(b"array("));
        // Round brackets are a word's own letters, unless something else follows them.
        let inner =
            text[at..].iter().take(200).find(|it| !it.is_ascii_whitespace() && **it != b'(');
        text[at] == opener
            && (before.is_empty() || is_named)
            && (opener != b'(' || inner.is_some_and(|&it| it != b')'))
    };
    (0..line).find(opens).map(|at| at + 1)
}

fn joined_end(text: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    text.iter().position(|&byte| {
        depth = (depth + usize::from(b"[{".contains(&byte)))
            .saturating_sub(b"]}".contains(&byte).into());
        depth == 0 && is_break(byte)
    })
}

/// A broken word of parentheses must not swallow those after it.
fn word_end(text: &[u8]) -> Option<usize> {
    let (mut depth, letters) = (0_usize, text.iter().take_while(|it| b"()".contains(it)).count());
    text.iter().enumerate().position(|(at, &byte)| {
        depth = (depth + usize::from(b"([{".contains(&byte)))
            .saturating_sub(b")]}".contains(&byte).into());
        is_break(byte) || (depth == 0 || at == letters) && b" \t,".contains(&byte)
    })
}

/// Where a list's entry ends, and whether the list ends there too.
fn entry_end(text: &[u8], opener: u8, is_all: bool) -> Option<(usize, bool)> {
    let (mut square, mut round, mut quote, mut in_comment) = (0_usize, 0_usize, None, false);
    for (at, &byte) in text.iter().enumerate() {
        let is_outermost = square + round == 0;
        match byte {
            _ if is_break(byte) && is_outermost => return Some((at, false)),
            _ if is_break(byte) => (quote, in_comment) = (None, false),
            _ if in_comment => {}
            _ if quote == Some(byte) => quote = None,
            _ if quote.is_some() => {}
            b'"' | b'\'' => quote = Some(byte),
            b'#' | b'%' | b'/' => in_comment = true,
            b',' | b';' if is_outermost => return Some((at, false)),
            // NumPy puts only a space between strings.
            b' ' if is_outermost
                && at > 0
                && text[at - 1] == b'\''
                && text.get(at + 1) == Some(&b'\'') =>
            {
                return Some((at, false));
            }
            b'[' | b'{' => square += 1,
            b'(' => round += 1,
            b']' | b'}' if square == 0 && opener != b'(' => return Some((at, true)),
            b')' if round == 0 && opener == b'(' => return Some((at, true)),
            b']' | b'}' => square = square.saturating_sub(1),
            b')' => round = round.saturating_sub(1),
            _ => {}
        }
    }
    is_all.then_some((text.len(), false))
}
