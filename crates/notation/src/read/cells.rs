//! Cutting a row into columns.

use crate::spell::{Fault, Span};

/// More columns than this are taken for one object's entries.
const MOST_CELLS: usize = 64;

const ARROWS: [&str; 7] = ["|->", "-->", "<->", "=>", "->", "↦", "→"];

/// What separates columns. Of two that both work, the earlier is the likelier.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Split {
    Whole,
    Arrow,
    Mark(char),
    /// Two or more spaces.
    Wide,
    /// Any separator.
    Any,
    /// The first separator alone.
    First,
    /// The last separator alone.
    Last,
    /// Commas within one pair of brackets: a Python tuple, or a JSON array or object.
    Record,
}

impl Split {
    pub(super) const ALL: [Self; 12] = [
        Self::Whole,
        Self::Arrow,
        Self::Mark('\t'),
        Self::Mark('|'),
        Self::Mark(';'),
        Self::Mark(','),
        Self::Mark(':'),
        Self::Wide,
        Self::Any,
        Self::First,
        Self::Last,
        Self::Record,
    ];

    /// The length of the separator that starts `text`, if one does.
    fn separator(self, text: &str) -> Option<usize> {
        let arrow =
            || ARROWS.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len());
        let run = |is_gap: fn(char) -> bool| text.len() - text.trim_start_matches(is_gap).len();
        match self {
            Self::Whole => None,
            Self::Arrow => arrow(),
            Self::Mark(mark) => text.starts_with(mark).then_some(1),
            Self::Record => text.starts_with(',').then_some(1),
            Self::Wide => {
                (text.starts_with("  ") || text.starts_with('\t')).then(|| run(char::is_whitespace))
            }
            _ => {
                Some(run(|it| it.is_whitespace() || matches!(it, ',' | ';'))).filter(|&len| len > 0)
            }
        }
    }

    /// The separators outside quotes and brackets, or `None` if those are left open.
    fn gaps(self, text: &str, brackets: [&str; 2]) -> Option<Vec<(usize, usize)>> {
        let (mut gaps, mut depth, mut quote, mut resume) = (Vec::new(), 0_usize, None, 0);
        for (at, letter) in text.char_indices() {
            if at < resume || quote.take_if(|quote| *quote == letter).is_some() || quote.is_some() {
                continue;
            }
            if let Some(len) = self.separator(&text[at..]).filter(|_| depth == 0) {
                resume = at + len;
                match self {
                    Self::First if !gaps.is_empty() => {}
                    Self::Last => gaps = vec![(at, resume)],
                    _ if gaps.len() < MOST_CELLS => gaps.push((at, resume)),
                    _ => return Some(Vec::new()),
                }
            }
            quote = matches!(letter, '"' | '\'').then_some(letter);
            depth = (depth + usize::from(brackets[0].contains(letter)))
                .checked_sub(brackets[1].contains(letter).into())?;
        }
        (depth == 0).then_some(gaps)
    }

    fn cut(self, row: Span<'_>) -> Vec<Span<'_>> {
        let is_edge = |it: char| self == Self::Mark('|') && it == '|';
        let is_trailing = |it: char| it.is_whitespace() || it == ',' || is_edge(it);
        let is_tidied = self != Self::Whole;
        let mut row =
            Span { text: row.text.trim_end_matches(|it| is_tidied && is_trailing(it)), ..row }
                .trim_start(is_edge);
        if self == Self::Record {
            let Some(inside) = row.inside() else { return Vec::new() };
            row = inside;
        }
        // A broken word of parentheses must not swallow the columns after it.
        let brackets = [["([{", ")]}"], ["[{", "]}"], ["", ""]];
        let gaps =
            brackets.into_iter().filter(|_| is_tidied).find_map(|it| self.gaps(row.text, it));
        let mut gaps = gaps.unwrap_or_default();
        let end = gaps.pop_if(|gap| gap.1 == row.text.len()).map_or(row.text.len(), |gap| gap.0);
        let starts = [0].into_iter().chain(gaps.iter().map(|gap| gap.1));
        let ends = gaps.iter().map(|gap| gap.0).chain([end]);
        starts.zip(ends).map(|(start, end)| row.slice(start..end).trim()).collect()
    }
}

/// A row without its comment, and the white space and stray marks of encodings around it.
pub(super) fn content(row: &str) -> Span<'_> {
    let is_comment = |&at: &usize| {
        let is_spreadsheet_error =
            ["#N/A", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#DIV/0!", "#NULL!"]
                .iter()
                .any(|it| row[at..].starts_with(it));
        !is_spreadsheet_error
            && (at == 0 || row[..at].ends_with(char::is_whitespace))
            && (!row[at..].starts_with('/') || row[at..].starts_with("//"))
    };
    let end = memchr::memchr3_iter(b'#', b'%', b'/', row.as_bytes()).find(is_comment);
    let is_blank = |it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{1a}');
    Span::new(row[..end.unwrap_or(row.len())].trim_end_matches(is_blank)).trim_start(is_blank)
}

/// A row's number: `7`, `7:`, `7.`, `7)`, or R's `[7]` and `[7,]`.
pub(super) struct Label<'a> {
    pub(super) number: u64,
    /// Whether it has no mark, and so counts as a column.
    pub(super) is_bare: bool,
    pub(super) rest: Span<'a>,
}

pub(super) fn label(row: Span<'_>) -> Option<Label<'_>> {
    let digits = row.trim_start(|it| matches!(it, '[' | '"'));
    let after = digits.trim_start(|it| it.is_ascii_digit());
    let number = digits.text[..after.start - digits.start].parse().ok()?;
    let marks: &[char] = if row.text.starts_with('[') { &[']'] } else { &[':', '.', ')', '"'] };
    let gap = after.skip(if after.text.starts_with(",]") {
        2
    } else {
        after.text.starts_with(marks).into()
    });
    let rest = gap.trim_start(|it| it.is_whitespace() || matches!(it, ',' | ';' | '|'));
    let is_bare = gap.start == after.start || after.text.starts_with('"');
    let is_set_off = rest.start > gap.start || after.text.starts_with(':');
    (is_set_off && !(is_bare && row.text.starts_with('['))).then_some(Label {
        number,
        is_bare,
        rest,
    })
}

/// How each row of a file is cut.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Columns {
    pub(super) is_numbered: bool,
    pub(super) split: Split,
    /// How many every row must have, unless the file is ragged.
    pub(super) count: Option<usize>,
}

impl Columns {
    pub(super) const WHOLE: Self = Self { is_numbered: false, split: Split::Whole, count: None };

    /// The row's cells. A bare row number is an empty first one.
    pub(super) fn cut<'a>(&self, row: Span<'a>) -> Result<Vec<Span<'a>>, Fault> {
        let (mut cells, mut rest) = (Vec::new(), row);
        if self.is_numbered {
            let label = label(row).ok_or_else(|| {
                Fault::misspelt(row.start, "this row has no number, but the others do")
            })?;
            cells.extend(label.is_bare.then(|| row.slice(0..0)));
            rest = label.rest;
        }
        cells.extend(self.split.cut(rest));
        match self.count.filter(|&count| count != cells.len()) {
            None => Ok(cells),
            Some(count) => {
                let offset = cells.get(count).map_or(row.end(), |cell| cell.start);
                Err(Fault::misspelt(
                    offset,
                    format!(
                        "the other rows have {count} columns, but this one has {}",
                        cells.len()
                    ),
                ))
            }
        }
    }

    /// The cell at `index`, without the key that it has in a JSON object.
    pub(super) fn value<'a>(&self, cells: &[Span<'a>], index: usize) -> Option<Span<'a>> {
        let cell = *cells.get(index).filter(|cell| !cell.text.is_empty())?;
        let key = cell.text.find("\":").or_else(|| cell.text.find("':"));
        Some(
            key.filter(|_| self.split == Split::Record).map_or(cell, |at| cell.skip(at + 2).trim()),
        )
    }
}
