//! The format, recognised from the opening text by its own rules.

use itertools::Itertools;
use serde::de::IgnoredAny;

use super::cut::{fields, is_break, is_comment, statement};
use crate::read::decode::Window;
use crate::spell::{Span, Spelling, newick};
use crate::{FamilyKind, Notation};

/// The records or statements that show a format.
const SHOWN_BY: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// One value, or one on each line.
    Json,
    /// CSV or TSV, with this delimiter.
    Table(u8),
    Newick,
    Nexus,
    /// Lines, and lists as programming languages print them.
    Text,
    /// Text with no comments, since the comment marks are the letters of a grammar.
    Verbatim,
}

impl Format {
    /// `may_be_newick` tells whether trees are wanted, and no flag says that they are spelt otherwise.
    /// If it `is_named` as Newick, its labels need not show that.
    pub(super) fn recognise(opening: Window<'_>, may_be_newick: bool, is_named: bool) -> Self {
        let start = opening.text.trim_ascii_start();
        if may_be_newick && start.get(..6).is_some_and(|it| it.eq_ignore_ascii_case(b"#NEXUS")) {
            Self::Nexus
        } else if may_be_newick && is_newick(opening, is_named) {
            Self::Newick
        } else if is_json(opening) {
            Self::Json
        } else {
            let mut delimiters = b"\t,;".iter().copied();
            delimiters.find(|&it| is_table(opening, it)).map_or(Self::Text, Self::Table)
        }
    }

    /// Whether each row is a tree up to its `;`.
    pub(super) fn has_statements(self) -> bool {
        matches!(self, Self::Newick | Self::Nexus)
    }
}

/// A fault after a first record is a fault in JSON Lines, and no sign of another format.
fn is_json(opening: Window<'_>) -> bool {
    let text = opening.text.trim_ascii_start();
    let mut values = serde_json::Deserializer::from_slice(text).into_iter::<IgnoredAny>();
    let is_record = text.starts_with(b"{\"");
    if !matches!(text.first(), Some(b'[' | b'{')) {
        return false;
    }
    for number in 0..SHOWN_BY {
        match values.next() {
            None => break,
            Some(Err(error)) => return error.is_eof() || is_record && number > 0,
            Some(Ok(_)) => {
                let next = text[values.byte_offset()..].iter().find(|it| !b" \t".contains(it));
                if next.is_some_and(|&it| !is_break(it)) {
                    return is_record && number > 0;
                }
            }
        }
    }
    true
}

/// Most records have one number of fields, and the delimiter is not that within a tuple or a list.
fn is_table(mut rest: Window<'_>, delimiter: u8) -> bool {
    let mut widths = Vec::new();
    while let Some((cells, end)) = fields(rest, delimiter).filter(|_| widths.len() < SHOWN_BY) {
        let record = &rest.text[..end];
        let is_whole = |field: &[u8]| {
            let count = |marks: &[u8]| field.iter().filter(|it| marks.contains(it)).count();
            field.starts_with(b"\"") || count(b"([{") == count(b")]}")
        };
        if !record.trim_ascii().is_empty() && !is_comment(record.trim_ascii(), 0) {
            let is_cut_well = cells.iter().all(|cell| is_whole(&record[cell.clone()]));
            widths.push(if is_cut_well { cells.len() } else { 1 });
        }
        if end == rest.text.len() {
            break;
        }
        rest = rest.skip(end + 1);
    }
    let usual = widths.iter().filter(|&&it| it > 1).counts().into_values().max().unwrap_or(0);
    usual > 1 && 3 * usual > 2 * widths.len()
}

/// Most statements are trees with a `;`, and nothing but another tree follows one on its line.
fn is_newick(mut rest: Window<'_>, is_named: bool) -> bool {
    let (mut trees, mut others) = (Vec::new(), 0);
    while trees.len() + others < SHOWN_BY {
        let blank = rest.text.len() - rest.text.trim_ascii_start().len();
        let is_same_line = !trees.is_empty() && !rest.text[..blank].iter().any(|&it| is_break(it));
        rest = rest.skip(blank);
        let Some(end) = statement(rest, false).filter(|&it| it > 0) else { break };
        let text = String::from_utf8_lossy(&rest.text[..end]);
        match text.starts_with(['(', '[']) && text.contains('(') {
            true => trees.push(text),
            false if is_same_line && !text.starts_with('[') || text.contains(");") => return false,
            false => others += 1,
        }
        rest = rest.skip(end);
    }
    if trees.is_empty() {
        // One large tree may outlast the opening. Nothing else has lengths.
        let has_length = |it: &[u8]| matches!(it, [b')', b':', b'0'..=b'9']);
        return matches!(rest.text, [b'(', ..] | [b'[', b'&', ..])
            && rest.text.windows(3).any(has_length);
    }
    let spelling = Spelling::plain(FamilyKind::Tree, Notation::Newick);
    let is_tree = |it: &str| it.ends_with(';') && spelling.parse(it).is_ok();
    2 * trees.iter().filter(|it| is_tree(it)).count() >= trees.len()
        && (is_named
            || trees.iter().any(|it| it.contains(','))
                && newick::is_evident(trees.iter().map(|it| Span::new(it))))
}
