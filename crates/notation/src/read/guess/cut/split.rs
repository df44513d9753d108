//! Cutting a row into cells.

use std::borrow::Cow;
use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::value::RawValue;

use super::scan::{fields, unquoted};
use crate::read::decode::Window;
use crate::read::guess::format::Format;
use crate::spell::{Fault, QUOTES, Span};

/// More cells than this are taken for one object's entries.
const MOST_CELLS: usize = 64;

const ARROWS: [&str; 7] = ["|->", "-->", "<->", "=>", "->", "↦", "→"];

/// What separates cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Split {
    Whole,
    /// The delimiter of CSV or TSV, by their rules.
    Fields(u8),
    /// The members of a JSON object, by its rules.
    Members,
    Arrow,
    Mark(u8),
    /// Two or more spaces.
    Wide,
    /// Any separator.
    Any,
    /// The first separator alone.
    First,
    /// The last separator alone.
    Last,
    /// Commas within one pair of brackets: a tuple, an array or a dictionary.
    Record,
    /// A function's argument and its value: `f(x) = y`.
    Call,
}

#[derive(Debug, Clone)]
pub(crate) struct Cell<'a> {
    /// The cell's key in a record.
    pub(crate) key: Option<Cow<'a, str>>,
    pub(crate) value: Span<'a>,
}

impl<'a> From<Span<'a>> for Cell<'a> {
    fn from(value: Span<'a>) -> Self {
        Self { key: None, value }
    }
}

impl Split {
    /// The splits that a format allows. Of two that both work, the earlier is the likelier.
    pub(crate) fn of(format: Format) -> Vec<Self> {
        use Split::{Any, Arrow, Call, Fields, First, Last, Mark, Members, Record, Whole, Wide};
        let marks = b"\t|;,:".map(Mark);
        let text =
            [&[Arrow], &marks[..], &[Wide, Any, First, Last, Mark(b'='), Record, Call]].concat();
        match format {
            Format::Json => vec![Whole, Members, Record, Mark(b':')],
            Format::Newick | Format::Nexus => vec![Whole],
            Format::Table(delimiter) => [vec![Whole, Fields(delimiter)], text].concat(),
            Format::Text | Format::Verbatim => [vec![Whole], text].concat(),
        }
    }

    pub(crate) fn is_record(self) -> bool {
        matches!(self, Self::Record | Self::Members)
    }

    pub(crate) fn cut(self, row: Span<'_>) -> Result<Vec<Cell<'_>>, Fault> {
        match self {
            Self::Whole => Ok(vec![row.into()]),
            Self::Members => members(row),
            Self::Fields(delimiter) => {
                let window = Window { text: row.text.as_bytes(), is_all: true };
                let found = fields(window, delimiter).unwrap_or_default().0;
                let cell = |bytes| unquoted_field(row.slice(bytes).trim()).into();
                Ok(found.into_iter().map(cell).collect())
            }
            Self::Call => {
                let sides =
                    [Self::Arrow, Self::Mark(b'='), Self::Mark(b':')].map(|it| it.parts(row));
                let cells = sides.iter().find_map(|sides| {
                    let [call, value] = sides[..] else { return None };
                    let brackets = call.trim_start(|it| it.is_alphanumeric() || it == '_');
                    let argument = brackets.inside().filter(|_| brackets.start > call.start)?;
                    Some(vec![argument.into(), value.into()])
                });
                Ok(cells.unwrap_or_default())
            }
            Self::Record => {
                let name = |it: char| it.is_alphanumeric() || it == ' ';
                let inside = without_last(row, |it| it == ',').trim_start(name).inside();
                Ok(inside.map_or(Vec::new(), |it| self.parts(it).into_iter().map(keyed).collect()))
            }
            _ => {
                let is_edge = |it: char| self == Self::Mark(b'|') && it == '|';
                let row = without_last(row, |it| it == ',' || is_edge(it)).trim_start(is_edge);
                Ok(self.parts(row).into_iter().map(Cell::from).collect())
            }
        }
    }

    fn parts(self, row: Span<'_>) -> Vec<Span<'_>> {
        // A broken word of parentheses must not swallow the cells after it.
        let brackets: [[&[u8]; 2]; 3] = [[b"([{", b")]}"], [b"[{", b"]}"], [b"", b""]];
        let mut gaps =
            brackets.into_iter().find_map(|it| self.gaps(row.text, it)).unwrap_or_default();
        let end = gaps.pop_if(|gap| gap.1 == row.text.len()).map_or(row.text.len(), |gap| gap.0);
        let starts = [0].into_iter().chain(gaps.iter().map(|gap| gap.1));
        let ends = gaps.iter().map(|gap| gap.0).chain([end]);
        starts.zip(ends).map(|(start, end)| row.slice(start..end).trim()).collect()
    }

    /// The length of the separator that starts `text`, if one does.
    fn separator(self, text: &[u8]) -> Option<usize> {
        let run = |marks: &[u8]| text.iter().take_while(|it| marks.contains(it)).count();
        let len = match self {
            Self::Arrow => ARROWS.iter().find(|it| text.starts_with(it.as_bytes()))?.len(),
            Self::Mark(mark) => (text[0] == mark).into(),
            Self::Record => (text[0] == b',').into(),
            Self::Wide if !text.starts_with(b"  ") && text[0] != b'\t' => 0,
            Self::Wide => run(b" \t"),
            _ => run(b" \t,;"),
        };
        (len > 0).then_some(len)
    }

    /// The separators outside quotes and brackets, or `None` if those are left open.
    fn gaps(self, text: &str, [opens, closes]: [&[u8]; 2]) -> Option<Vec<(usize, usize)>> {
        let (text, mut gaps, mut depth, mut resume) = (text.as_bytes(), Vec::new(), 0_usize, 0);
        for (at, byte) in unquoted(text) {
            if depth == 0
                && at >= resume
                && let Some(len) = self.separator(&text[at..])
            {
                resume = at + len;
                match self {
                    Self::First if !gaps.is_empty() => {}
                    Self::Last if !gaps.is_empty() => gaps[0] = (at, resume),
                    _ if gaps.len() < MOST_CELLS => gaps.push((at, resume)),
                    _ => return Some(Vec::new()),
                }
            }
            depth = (depth + usize::from(opens.contains(&byte)))
                .checked_sub(closes.contains(&byte).into())?;
        }
        (depth == 0).then_some(gaps)
    }
}

/// A field's quotes are not the quotes of a string, in which a backslash would be an escape.
fn unquoted_field(field: Span<'_>) -> Span<'_> {
    match field.text.as_bytes() {
        [b'"', _, .., b'"'] if !field.text.contains("\"\"") => field.slice(1..field.text.len() - 1),
        _ => field,
    }
}

fn without_last(row: Span<'_>, is_mark: impl Fn(char) -> bool) -> Span<'_> {
    Span { text: row.text.trim_end_matches(|it: char| it.is_whitespace() || is_mark(it)), ..row }
}

/// A field of a record, as `'word': x`, `word: x` or `word=x`.
fn keyed(field: Span<'_>) -> Cell<'_> {
    let is_key = |key: &str| {
        let bare = key.trim_matches(QUOTES);
        bare.starts_with(char::is_alphabetic) && !bare.contains(['(', '[', '{', '"', '\''])
    };
    match field.text.split_once([':', '=']).filter(|it| is_key(it.0.trim())) {
        Some((key, _)) => Cell {
            key: Some(key.trim().trim_matches(QUOTES).into()),
            value: field.skip(key.len() + 1).trim_start(|it| it == '>').trim(),
        },
        None => field.into(),
    }
}

fn members(row: Span<'_>) -> Result<Vec<Cell<'_>>, Fault> {
    let cell = |(key, value): (String, &RawValue)| {
        let start = value.get().as_ptr().addr() - row.text.as_ptr().addr();
        Cell { key: Some(key.into()), value: row.slice(start..start + value.get().len()) }
    };
    let members = serde_json::from_str::<BTreeMap<String, &RawValue>>(row.text);
    let cells =
        members.map(|it| it.into_iter().map(cell).sorted_by_key(|it| it.value.start).collect());
    cells.map_err(|error| {
        let message = error.to_string();
        match message.split_once(" at line ").filter(|_| !error.is_eof()) {
            Some((reason, _)) => {
                Fault::misspelt(row.start, format!("this is no JSON record: {reason:.80}"))
            }
            None => Fault::misspelt(row.end(), "this record is cut short"),
        }
    })
}
