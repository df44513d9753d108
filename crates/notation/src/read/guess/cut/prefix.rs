//! What every row of a file starts with.

use itertools::Itertools;

use crate::spell::{Fault, OPENERS, Span};

/// The shape of a time of day, as a line of a log has.
const TIME: [&str; 5] = ["0", ":", "0", ":", "0"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Prefix {
    None,
    /// A row number.
    Number,
    /// Words of this [`shape`], such as `Tree 0:`.
    Label(String),
}

/// A row's number: `7`, `7:`, `7 :`, `7.`, `7)`, `#7`, or R's `[7]` and `[7,]`.
pub(super) struct Number<'a> {
    value: u64,
    /// Whether the number has no mark, and so counts as a column.
    pub(super) is_bare: bool,
    pub(super) rest: Span<'a>,
}

pub(super) fn number(row: Span<'_>) -> Option<Number<'_>> {
    let digits = row.trim_start(|it| matches!(it, '[' | '"' | '#'));
    let after = digits.trim_start(|it| it.is_ascii_digit());
    let value = digits.text[..after.start - digits.start].parse().ok()?;
    let marks: &[&str] = match row.text.starts_with('[') {
        true => &[",]", "]:", "]"],
        false => &[":", " :", ".)", ".", ")", "\""],
    };
    let mark = marks.iter().find(|it| after.text.starts_with(**it)).copied().unwrap_or_default();
    let gap = after.skip(mark.len());
    let rest = gap.trim_start(|it| it.is_whitespace() || matches!(it, ',' | ';' | '|'));
    let is_bare = matches!(mark, "" | "\"") && !row.text.starts_with('#');
    let is_glued = mark == "." && rest.text.starts_with(OPENERS);
    let is_set_off = rest.start > gap.start || mark.ends_with(':') || is_glued;
    let is_number = is_set_off && !(is_bare && row.text.starts_with('['));
    is_number.then_some(Number { value, is_bare, rest })
}

/// `text` with each number as `0`, and with no white space but one space between words or numbers.
pub(crate) fn shape(text: &str) -> String {
    tokens(Span::new(text)).map(|it| class(it.0)).join(" ")
}

/// `token`, or `0` if it is a number.
pub(crate) fn class(token: &str) -> &str {
    if token.starts_with(|it: char| it.is_ascii_digit()) { "0" } else { token }
}

/// The words, numbers and other characters of a text, each with the text after it.
pub(crate) fn tokens(mut rest: Span<'_>) -> impl Iterator<Item = (&str, Span<'_>)> {
    std::iter::from_fn(move || {
        let start = rest.trim_start(char::is_whitespace);
        let first = start.text.chars().next()?;
        rest = match first {
            '0'..='9' => start.trim_start(|it| it.is_ascii_digit()),
            _ if first.is_alphabetic() => start.trim_start(char::is_alphabetic),
            _ => start.skip(first.len_utf8()),
        };
        Some((&start.text[..rest.start - start.start], rest))
    })
}

impl Prefix {
    /// Whether most rows start with a number one above the number of the row before.
    pub(crate) fn is_numbered(rows: &[Span<'_>]) -> bool {
        let numbers = rows.iter().filter_map(|&row| number(row)).collect_vec();
        let follows = |pair: &&[Number<'_>]| pair[0].value.checked_add(1) == Some(pair[1].value);
        let steps = numbers.windows(2).filter(follows).count();
        let is_marked = numbers.iter().all(|it| !it.is_bare);
        // R starts every short vector with `[1]`.
        2 * rows.iter().filter(|row| row.text.starts_with("[1] ")).count() > rows.len()
            || 2 * steps >= numbers.len() && steps >= if is_marked { 1 } else { 2 }
    }

    /// The labels that start several of `rows`, the commonest first, and then the longest.
    pub(crate) fn labels(rows: &[Span<'_>]) -> Vec<Self> {
        let of_row = |row: &Span<'_>| {
            let (mut shape, mut found, mut since_word) = (Vec::new(), Vec::new(), None);
            for (token, rest) in tokens(*row).take(24).take_while(|it| class(it.0).len() < 40) {
                shape.push(class(token));
                let is_word = token.starts_with(char::is_alphabetic);
                since_word = if is_word { Some(0) } else { since_word.map(|it| it + 1) };
                let is_mark = [":", "=", ">"].contains(&token);
                let is_spaced = rest.text.starts_with(' ')
                    && since_word <= Some(3)
                    && (shape.windows(5).any(|it| it == TIME)
                        || !["(", "[", "{", ",", "\"", "'"].iter().any(|it| shape.contains(it)));
                if since_word.is_some() && !rest.text.is_empty() && (is_mark || is_spaced) {
                    found.push(shape.join(" "));
                }
            }
            found
        };
        let counts = rows.iter().flat_map(of_row).counts().into_iter();
        let is_shared = |(_, count): &(String, usize)| 6 * count >= rows.len().max(7);
        let ranked =
            counts.filter(is_shared).map(|(it, count)| (count, it.len(), it)).sorted().rev();
        ranked.take(12).map(|it| Self::Label(it.2)).collect()
    }

    /// The row after its prefix, and whether a bare number counts as a column before that.
    pub(super) fn strip<'a>(&self, row: Span<'a>) -> Result<(Span<'a>, bool), Fault> {
        let lacks = |what: &str| {
            Fault::misspelt(row.start, format!("this row has no {what}, but the others do"))
        };
        match self {
            Self::None => Ok((row, false)),
            Self::Number => {
                number(row).map(|it| (it.rest, it.is_bare)).ok_or_else(|| lacks("number"))
            }
            Self::Label(shape) => {
                let mut tokens = tokens(row);
                let rest = shape.split(' ').try_fold(row, |_, wanted| {
                    tokens.next().filter(|it| class(it.0) == wanted).map(|it| it.1)
                });
                Ok((rest.ok_or_else(|| lacks("label"))?.trim(), false))
            }
        }
    }

    /// Whether this prefix is a label that cannot be the start of an object.
    pub(crate) fn is_set_off(&self) -> bool {
        matches!(self, Self::Label(it) if it.ends_with([':', '=', '>']) || it.contains(&TIME.join(" ")))
    }

    /// Whether `row` is the start of this label and no more, as one that was cut short is.
    pub(crate) fn is_begun_by(&self, row: Span<'_>) -> bool {
        matches!(self, Self::Label(label) if row.text.len() > 1 && label.starts_with(&shape(row.text)))
    }

    /// Whether `row` starts with this prefix, and that marks it as a row.
    pub(crate) fn marks(&self, row: Span<'_>) -> bool {
        *self != Self::None && self.strip(row).is_ok_and(|(_, is_bare)| !is_bare)
    }
}
