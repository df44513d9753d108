//! Where a line, an entry, a field or a statement ends. `None` means that the window is too short.

use std::cell::RefCell;
use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::List;
use crate::read::decode::Window;

pub(crate) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The length of the line ending that starts `text`, or 1 if that is empty.
pub(super) fn ending_len(text: &[u8]) -> usize {
    if text.starts_with(b"\r\n") { 2 } else { 1 }
}

/// Whether a comment starts at `at`. A `#` may also be a null, a number's sign or a spreadsheet's error.
pub(crate) fn is_comment(text: &[u8], at: usize) -> bool {
    if at > 0 && !text[at - 1].is_ascii_whitespace() {
        return false;
    }
    let line = || text[at + 1..].iter().take(200).take_while(|&&it| !is_break(it));
    match text[at..] {
        [b'%', ..] | [b'/', b'/', b' ' | b'%' | b'a'..=b'z' | b'A'..=b'Z', ..] => true,
        [b'/', b'/', ..] => !line().any(|&it| it == b'\\'),
        [b'#', b'0'..=b'9', ..] => false,
        [b'#', ..] => {
            let errors = ["N/A", "VALUE!", "REF!", "NAME?", "NUM!", "DIV/0!", "NULL!"];
            let is_entry = |it: &[u8]| it.len() < 2 || it.iter().all(u8::is_ascii_digit);
            let rest = &text[at + 1..][..line().count()];
            let before = text[..at].trim_ascii_end().last();
            let is_null = before.is_some_and(|it| it.is_ascii_alphanumeric() || b",#".contains(it))
                && rest.split(|it| b" ,]}".contains(it)).all(is_entry)
                && (before == Some(&b'#') || rest.iter().any(|it| b"#,]}".contains(it)));
            let is_cell = before == Some(&b'|') && rest.contains(&b'|');
            !is_null
                && !is_cell
                && !errors.iter().any(|it| text[at + 1..].starts_with(it.as_bytes()))
        }
        _ => false,
    }
}

/// Past the quoted text that starts at `at`, if one does. An apostrophe in a word starts none, and
/// a quotation ends on its line.
pub(crate) fn past_quote(text: &[u8], at: usize) -> Option<usize> {
    let quote = text[at];
    let is_apostrophe = quote == b'\''
        && match text[..at] {
            [.., before, b'b' | b'u'] => before.is_ascii_alphanumeric(),
            [b'b' | b'u'] | [] => false,
            [.., before] => before.is_ascii_alphanumeric(),
        };
    if !matches!(quote, b'"' | b'\'') || is_apostrophe {
        return None;
    }
    let mut from = at + 1;
    loop {
        let Some(found) = memchr::memchr3(quote, b'\n', b'\\', text.get(from..)?) else {
            // The window may end within it.
            return (at == 0 || b"([{,: ".contains(&text[at - 1])).then_some(text.len());
        };
        match text[from + found] {
            b'\n' => return None,
            b'\\' => from += found + 2,
            _ => return Some(from + found + 1),
        }
    }
}

/// The bytes of `text` that are not quoted, each with its place.
pub(crate) fn unquoted(text: &[u8]) -> impl Iterator<Item = (usize, u8)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        while matches!(text.get(at)?, b'"' | b'\'')
            && let Some(end) = past_quote(text, at)
        {
            at = end;
        }
        at += 1;
        Some((at - 1, text[at - 1]))
    })
}

pub(super) fn line_end(window: Window<'_>) -> Option<usize> {
    match memchr::memchr2(b'\n', b'\r', window.text) {
        // A line feed may yet follow.
        Some(at) if window.text[at..] == *b"\r" && !window.is_all => None,
        end => end.or(window.is_all.then_some(window.text.len())),
    }
}

/// The end of a line with those that continue it: while a bracket is open, each that is further
/// indented or follows a comma. Round brackets count unless they may be letters.
pub(super) fn wrapped_end(window: Window<'_>, has_letters: bool) -> Option<usize> {
    let text = window.text;
    let indent = |from: usize| text[from..].iter().take_while(|it| b" \t".contains(it)).count();
    let (mut start, mut depth) = (0, 0_isize);
    loop {
        let end = start + line_end(window.skip(start))?;
        let next = end + ending_len(&text[end..]);
        if next > text.len() || next == text.len() && window.is_all {
            return Some(end);
        }
        for (_, byte) in unquoted(&text[start..end]) {
            let is_counted = !has_letters || !matches!(byte, b'(' | b')');
            depth += isize::from(is_counted && b"([{".contains(&byte));
            depth -= isize::from(is_counted && b")]}".contains(&byte));
        }
        if depth <= 0 {
            return Some(end);
        }
        let Some(first) = text.get(next + indent(next)) else {
            return window.is_all.then_some(end);
        };
        let last = text[start..end].trim_ascii_end().last();
        let goes_on = indent(next) > indent(0)
            || last.is_some_and(|it| b",[{".contains(it))
            || b",]}".contains(first);
        if !goes_on {
            return Some(end);
        }
        start = next;
    }
}

/// What stands between the entries of a list, besides line ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gap {
    Comma,
    Space,
}

/// The end of the entry that starts the window, in `list`.
/// With `has_letters`, a broken word of parentheses does not swallow the entries after it.
pub(super) fn entry_end(window: Window<'_>, list: List, has_letters: bool) -> Option<usize> {
    let (text, List { closer, gap }) = (window.text, list);
    let letters = text.iter().take_while(|it| matches!(it, b'(' | b')')).count();
    let first = if has_letters && closer != Some(b')') { letters } else { 0 };
    let is_gap = |byte: u8| match gap {
        Gap::Comma => matches!(byte, b',' | b';') || closer.is_none() && byte == b'|',
        Gap::Space => matches!(byte, b' ' | b'\t'),
    };
    if first > 0 && text.get(first).is_some_and(|&it| is_gap(it) || is_break(it)) {
        return Some(first);
    }
    let (mut square, mut round) = (0_usize, 0_usize);
    for (at, byte) in unquoted(text) {
        let is_outermost = square + round == 0;
        match byte {
            b'[' | b'{' => square += 1,
            b'(' => round += 1,
            b']' | b'}' if square == 0 && closer.is_some_and(|it| it != b')') => return Some(at),
            b')' if round == 0 && closer == Some(b')') => return Some(at),
            b']' | b'}' => square = square.saturating_sub(1),
            b')' => round = round.saturating_sub(1),
            b'\n' | b'\r' if is_outermost || closer.is_none() => return Some(at),
            b'#' | b'%' | b'/' if is_outermost && is_comment(text, at) => return Some(at),
            // A Newick tree in a list keeps its own `;`.
            b';' if text.get(at + 1) == Some(&b',') => {}
            _ if is_outermost && is_gap(byte) => return Some(at),
            _ => {}
        }
    }
    window.is_all.then_some(text.len())
}

/// The bytes of Newick or NEXUS that are in no comment and no quoted label, each with its place.
pub(super) fn newick_marks(text: &[u8]) -> impl Iterator<Item = (usize, u8)> {
    let (mut comments, mut is_quoted) = (0_usize, false);
    text.iter().copied().enumerate().filter(move |&(_, byte)| {
        match byte {
            b'\'' if comments == 0 => is_quoted = !is_quoted,
            b'[' if !is_quoted => comments += 1,
            b']' if !is_quoted => comments = comments.saturating_sub(1),
            _ => return comments == 0 && !is_quoted,
        }
        false
    })
}

/// The end of a Newick tree or a NEXUS command: past its `;`. Outside NEXUS, other text and a whole
/// tree that lacks its `;` end with their line.
pub(crate) fn statement(window: Window<'_>, is_nexus: bool) -> Option<usize> {
    let text = window.text;
    if !is_nexus && !matches!(text.first(), Some(b'(' | b'[')) || text.starts_with(b"#") {
        return line_end(window);
    }
    let (mut depth, mut has_tree) = (0_isize, false);
    for (at, byte) in newick_marks(text) {
        match byte {
            b'(' => (depth, has_tree) = (depth + 1, true),
            b')' => depth -= 1,
            b';' => return Some(at + 1),
            b'\n' | b'\r' if !is_nexus && depth <= 0 => {
                let next = text[at..].trim_ascii_start();
                let is_label = next.split(|&it| is_break(it)).next().is_some_and(|line| {
                    line.trim_ascii_end().ends_with(b";") && !line.contains(&b'(')
                });
                if !has_tree || !is_label && (window.is_all || !next.is_empty()) {
                    return Some(at);
                }
            }
            _ => {}
        }
    }
    window.is_all.then_some(text.len())
}

thread_local! {
    /// A reader for each delimiter that was used, since building one takes longer than a row does.
    static READERS: RefCell<Vec<(u8, Reader)>> = const { RefCell::new(Vec::new()) };
}

/// The fields of the CSV record that starts the window, with their quotes, and its end.
pub(crate) fn fields(window: Window<'_>, delimiter: u8) -> Option<(Vec<Range<usize>>, usize)> {
    let text = window.text;
    if text.first().is_none_or(|&it| is_break(it)) {
        return line_end(window).map(|end| (Vec::new(), end));
    }
    READERS.with_borrow_mut(|readers| {
        let known = readers.iter().position(|it| it.0 == delimiter).unwrap_or_else(|| {
            readers.push((delimiter, ReaderBuilder::new().delimiter(delimiter).build()));
            readers.len() - 1
        });
        let (reader, mut unquoted) = (&mut readers[known].1, [0; 256]);
        reader.reset();
        let (mut found, mut start, mut at) = (Vec::new(), 0, 0);
        while at < text.len() {
            let (outcome, used, _) = reader.read_field(&text[at..], &mut unquoted);
            at += used;
            if let ReadFieldResult::Field { record_end } = outcome {
                found.push(std::mem::replace(&mut start, at)..at - 1);
                if record_end {
                    let is_settled = window.is_all || text[at - 1..] != *b"\r";
                    return is_settled.then_some((found, at - 1));
                }
            }
        }
        found.push(start..at);
        window.is_all.then_some((found, at))
    })
}
