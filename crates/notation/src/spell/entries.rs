//! Lists of small numbers, flat or in groups, however a program sets them out.

use catalan_families::__private::Printer;

use super::items::{Items, QUOTES, is_separator, separator};
use super::{CLOSERS, Fault, OPENERS, Span, numbers, value, whole};
use crate::Notation;

pub(super) fn read_run(run: Span<'_>) -> Result<Vec<u32>, Fault> {
    // FXT prints a dot for 0, so only a float with a digit after its point is taken as one.
    let float = numbers::digits(run.text).filter(|_| !run.text.ends_with('.'));
    let digits = float.as_deref().unwrap_or(run.text).char_indices().map(|(at, digit)| {
        let value = digit.to_digit(10).or((digit == '.').then_some(0));
        value.ok_or_else(|| Fault::expected("a digit", run.skip(at)))
    });
    digits.collect()
}

pub(super) fn read_number(item: Span<'_>) -> Result<u32, Fault> {
    let is_padded =
        matches!(item.text.as_bytes(), [b'0', _, b'0'..=b'9', ..] if !item.text.contains('.'));
    match whole(item.text).or((item.text == ".").then_some(0)).filter(|_| !is_padded) {
        Some(number @ 0..0xFFFF_FFFF) => Ok(number as u32),
        Some(_) => Err(Fault::misspelt(item.start, "this number is out of range")),
        None => Err(value::<i128>(item)
            .err()
            .unwrap_or(Fault::expected("a number with no leading 0", item))),
    }
}

/// Prints `numbers` between two brackets, with commas.
#[inline]
pub(super) fn print_list(
    [open, close]: [u8; 2],
    numbers: impl IntoIterator<Item = usize>,
    out: &mut Printer<'_>,
) {
    out.byte(open);
    out.numbers(numbers.into_iter().map(|it| it as u32), b',');
    out.byte(close);
}

/// Prints a list of such lists, each number less `shift`.
pub(super) fn print_groups(
    [outer, inner]: [[u8; 2]; 2],
    groups: impl IntoIterator<Item: IntoIterator<Item = usize>>,
    shift: usize,
    out: &mut Printer<'_>,
) {
    out.byte(outer[0]);
    for (index, group) in groups.into_iter().enumerate() {
        if index > 0 {
            out.byte(b',');
        }
        print_list(inner, group.into_iter().map(|it| it - shift), out);
    }
    out.byte(outer[1]);
}

/// How much less a notation's numbers are than numbers that count from 1.
pub(super) fn shift(notation: Notation) -> usize {
    usize::from(!notation.counts_from_one())
}

/// Numbers as they are written.
#[derive(Debug, Default)]
pub(super) struct Entries {
    pub(super) numbers: Vec<usize>,
    /// Where each number starts in the text.
    offsets: Vec<usize>,
    /// Where each group ends among the numbers.
    ends: Vec<usize>,
    /// Where the text ends.
    end: usize,
}

impl Entries {
    fn empty(span: Span<'_>) -> Self {
        Self { end: span.end(), ..Self::default() }
    }

    fn push(&mut self, number: u32, offset: usize) {
        self.numbers.push(number as usize);
        self.offsets.push(offset);
    }

    fn push_run(&mut self, run: Span<'_>) -> Result<(), Fault> {
        let digits = read_run(run)?.into_iter().zip(run.start..);
        digits.for_each(|(digit, offset)| self.push(digit, offset.min(run.end())));
        Ok(())
    }

    /// A flat list. If it `may_run`, a lone entry is a run of digits.
    pub(super) fn flat(span: Span<'_>, may_run: bool) -> Result<Self, Fault> {
        let (items, mut entries) = (Items::new(span), Self::empty(span));
        let is_run = |it: &Span<'_>| may_run && !(it.text.len() == 3 && it.text.ends_with(".0"));
        if let Some(run) = items.only().filter(is_run) {
            return entries.push_run(run).map(|()| entries);
        }
        for item in items {
            let item = item?;
            entries.push(read_number(item)?, item.start);
        }
        Ok(entries)
    }

    /// A flat list or a run of letters, with `a` for 1.
    pub(super) fn letters(span: Span<'_>) -> Result<Self, Fault> {
        let (span, mut entries) = (span.inside().unwrap_or(span), Self::empty(span));
        for (at, letter) in span.text.char_indices() {
            if letter.is_ascii_alphabetic() {
                entries.push(letter as u32 % 32, span.start + at);
            } else if !is_separator(letter) && !QUOTES.contains(&letter) {
                return Err(Fault::expected("a letter", span.skip(at)));
            }
        }
        Ok(entries)
    }

    /// Groups in brackets, with or without a pair round them all, or else groups between marks:
    /// `1 3 | 2`, `13/2`, `1,3;2`, or `1-3 2-4`. With none of these it is one group.
    pub(super) fn grouped(span: Span<'_>) -> Result<Self, Fault> {
        let inner = span.enclosed();
        let body = inner.unwrap_or(span);
        if body.text.contains(OPENERS) {
            return Self::bracketed(body, Self::empty(span));
        }
        let (mut entries, mut runs) = (Self::empty(span), Self::empty(span));
        let mark = ['|', '/', ';', '-'].into_iter().find(|&it| body.text.contains(it));
        let parts: Vec<&str> = match mark {
            _ if body.text.is_empty() => Vec::new(),
            Some('-') => body.text.split(is_separator).filter(|it| !it.is_empty()).collect(),
            Some(mark) => body.text.split(mark).collect(),
            None => vec![body.text],
        };
        let mut may_run = mark != Some('-');
        for text in parts {
            let start = body.start + (text.as_ptr().addr() - body.text.as_ptr().addr());
            let part = Span { text, start }.trim();
            if part.text.is_empty() {
                return Err(Fault::misspelt(start, "a group is missing here"));
            }
            if mark == Some('-') {
                for (number, skipped) in text
                    .split('-')
                    .scan(0, |at, it| Some((it, std::mem::replace(at, *at + it.len() + 1))))
                {
                    let item = Span { text: number, start: start + skipped };
                    entries.push(read_number(item)?, item.start);
                }
                entries.ends.push(entries.numbers.len());
                continue;
            }
            may_run &= !part.text.contains(is_separator) && runs.push_run(part).is_ok();
            runs.ends.push(runs.numbers.len());
            match entries.push_group(part) {
                Err(_) if may_run => entries.push(u32::MAX, start),
                outcome => outcome?,
            }
        }
        // `13|2` is three elements, but ten singletons end in `9|10`.
        let is_run = may_run && entries.numbers.iter().any(|&it| it > entries.numbers.len());
        Ok(if is_run { runs } else { entries })
    }

    fn bracketed(mut rest: Span<'_>, mut entries: Self) -> Result<Self, Fault> {
        while !rest.text.is_empty() {
            // Python names the sets that are within a set.
            let is_named = rest.eat("frozenset(");
            let end = rest.text.find(CLOSERS).map_or(rest.text.len(), |at| at + 1);
            let group = rest.slice(0..end).inside();
            entries
                .push_group(group.ok_or_else(|| Fault::expected("numbers in brackets", rest))?)?;
            rest = rest.skip(end);
            if is_named {
                rest.expect(")", "`)`")?;
            }
            let next = rest.trim_start(is_separator);
            separator(rest.slice(0..next.start - rest.start))?;
            rest = next;
        }
        Ok(entries)
    }

    fn push_group(&mut self, group: Span<'_>) -> Result<(), Fault> {
        for item in Items::unbracketed(group) {
            let item = item?;
            self.push(read_number(item)?, item.start);
        }
        self.ends.push(self.numbers.len());
        Ok(())
    }

    pub(super) fn groups(&self) -> impl ExactSizeIterator<Item = &[usize]> + Clone {
        let start = |index: usize| index.checked_sub(1).map_or(0, |it| self.ends[it]);
        (0..self.ends.len()).map(move |index| &self.numbers[start(index)..self.ends[index]])
    }

    /// Where the number at `index` starts, or else where the text ends.
    pub(super) fn offset(&self, index: usize) -> usize {
        self.offsets.get(index).copied().unwrap_or(self.end)
    }

    /// Where `number` first stands.
    pub(super) fn offset_of(&self, number: usize) -> usize {
        self.offset(self.numbers.iter().position(|&it| it == number).unwrap_or(0))
    }

    /// Checks that no number stands twice, or is outside `len` that start at 1 less `shift`, and
    /// renumbers them from 1. If many numbers fail, the text is something else altogether.
    pub(super) fn renumbered(mut self, shift: usize, len: usize) -> Result<Self, Fault> {
        self.numbers.iter_mut().for_each(|it| *it += shift);
        let mut seen = vec![false; len + 1];
        let mut is_fresh =
            |it: usize| (1..=len).contains(&it) && !std::mem::replace(&mut seen[it], true);
        let mut faults = self.numbers.iter().enumerate().filter(|it| !is_fresh(*it.1));
        let Some((index, &number)) = faults.next() else { return Ok(self) };
        let (written, least, most) = (number - shift, 1 - shift, len.saturating_sub(shift));
        let reason = match (1..=len).contains(&number) {
            true => format!("{written} stands twice"),
            false => format!("{written} is out of range: these entries must be {least} to {most}"),
        };
        let is_spelt = len > 1 && faults.count() < (len / 4).max(1);
        Err(Fault { is_spelt, ..Fault::misspelt(self.offset(index), reason) })
    }

    /// [`renumbered`](Self::renumbered), for numbers that must leave none out.
    pub(super) fn complete(self, shift: usize) -> Result<Self, Fault> {
        let len = self.numbers.len();
        self.renumbered(shift, len)
    }
}

/// Whether `text` shows groups, and so is no flat list.
pub(super) fn shows_groups(text: &str) -> bool {
    text.contains(['{', '|', '/'])
        || text.trim_end_matches(';').contains(';')
        || text.matches(OPENERS).count() > 1
}
