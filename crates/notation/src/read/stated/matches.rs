//! The matches of a pattern in a file, one by one.

use std::io::{self, Read};
use std::ops::Range;

use regex::{CaptureLocations, Regex};

use crate::excerpt::excerpt;
use crate::read::decode::Lines;
use crate::spell::{Fault, Span};
use crate::{InvalidRow, Pattern, ReadError, ReadOptions, Skipped};

/// A match, or a line that must have one and has none.
pub(super) type Found = Result<Match, InvalidRow>;

#[derive(Debug)]
pub(super) struct Match {
    pub(super) line: u64,
    /// The character of the line at which it starts, from 1.
    column: u64,
    pub(super) text: String,
    /// Where the object and its partner stand in `text`, if their groups took part in the match.
    cells: [Option<Range<usize>>; 2],
}

impl Match {
    /// The text of the object, for `cell` 0, or of its partner.
    pub(super) fn cell(&self, cell: usize) -> Result<Span<'_>, Fault> {
        match self.cells[cell].clone() {
            Some(bytes) => Ok(Span::new(&self.text).slice(bytes).trim()),
            None if cell == 0 => {
                Err(Fault::unsettled(0, "the object's group is no part of this match"))
            }
            None => Err(Fault::misspelt(self.text.len(), "this match has no image or value")),
        }
    }

    pub(super) fn read<T>(
        &self,
        cell: usize,
        read: impl FnOnce(Span<'_>) -> Result<T, Fault>,
    ) -> Result<T, InvalidRow> {
        let invalid = |fault| InvalidRow::new(&self.text, (self.line, self.column), fault);
        self.cell(cell).and_then(read).map_err(invalid)
    }

    /// `fault`, which was found in the text of `cell` alone, at its place in the file.
    pub(super) fn relocate(&self, cell: usize, fault: &InvalidRow) -> InvalidRow {
        let offset = self.cell(cell).map_or(0, |cell| {
            let within = cell.text.char_indices().nth(fault.column() as usize - 1);
            within.map_or(cell.end(), |it| cell.start + it.0)
        });
        InvalidRow::new(
            &self.text,
            (self.line, self.column),
            Fault::misspelt(offset, fault.reason()),
        )
    }
}

#[derive(Debug)]
pub(super) struct Matches<'a> {
    lines: Lines<'a>,
    regex: Regex,
    places: CaptureLocations,
    /// The group of the object, and the group of its partner.
    groups: [usize; 2],
    /// The line that is being searched, if there is one.
    text: Option<String>,
    /// The byte of that line at which its last match ended, and the column of that byte.
    searched: (usize, u64),
    /// Whether the smallest object is expected and nothing has matched. A program prints the empty
    /// word as a blank line, which no pattern finds.
    awaits_empty: bool,
    blank_line: Option<u64>,
    has_ended: bool,
    forbids_text: bool,
    /// The lines that are not blank and have no match.
    pub(super) skipped: Skipped,
}

impl<'a> Matches<'a> {
    pub(super) fn new(
        file: impl Read + 'a,
        options: &ReadOptions,
        pattern: &Pattern,
        groups: [usize; 2],
    ) -> io::Result<Self> {
        Ok(Self {
            lines: Lines::new(file, &options.ignored)?,
            regex: pattern.0.clone(),
            places: pattern.0.capture_locations(),
            groups,
            text: None,
            searched: (0, 1),
            awaits_empty: options.semilength() == Some(0),
            blank_line: None,
            has_ended: false,
            forbids_text: options.forbids_text,
            skipped: Skipped::default(),
        })
    }

    /// The search ends after an error.
    pub(super) fn next(&mut self) -> Result<Option<Found>, ReadError> {
        while !self.has_ended {
            if let Some(found) = self.next_in_line() {
                self.awaits_empty = false;
                return Ok(Some(Ok(found)));
            }
            match self.text.take().filter(|_| self.searched.0 == 0) {
                Some(text) if text.trim().is_empty() => self.blank_line = Some(self.lines.number),
                Some(text) if self.forbids_text => {
                    let fault = Fault::misspelt(0, "this line has no match");
                    return Ok(Some(Err(InvalidRow::new(&text, (self.lines.number, 1), fault))));
                }
                Some(text) => self.skipped.push(self.lines.number, excerpt(text.trim())),
                None => {}
            }
            self.has_ended = true;
            self.text = self.lines.next()?;
            (self.searched, self.has_ended) = ((0, 1), self.text.is_none());
        }
        let empty =
            |line| Match { line, column: 1, text: String::new(), cells: [Some(0..0), None] };
        Ok(self.blank_line.take().filter(|_| self.awaits_empty).map(empty).map(Ok))
    }

    /// A match of no text is none, since `[()]*` has one between any two other characters.
    fn next_in_line(&mut self) -> Option<Match> {
        let (text, (searched, column)) = (self.text.as_deref()?, self.searched);
        let mut from = searched;
        let whole = loop {
            let whole = self.regex.captures_read_at(&mut self.places, text, from)?;
            if !whole.is_empty() {
                break whole;
            }
            from = whole.end() + text[whole.end()..].chars().next()?.len_utf8();
        };
        let column = column + text[searched..whole.start()].chars().count() as u64;
        self.searched = (whole.end(), column + whole.as_str().chars().count() as u64);
        let within = |(start, end): (usize, usize)| start - whole.start()..end - whole.start();
        let cells = self.groups.map(|group| self.places.get(group).map(within));
        Some(Match { line: self.lines.number, column, text: whole.as_str().to_owned(), cells })
    }
}
