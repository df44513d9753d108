//! Which rows are not data, and the record of those that were skipped.

use itertools::Itertools;

use super::InvalidRow;
use super::cells::{Split, content, label};
use super::chatter::{is_chatter, is_column_numbers};
use super::framing::{Frame, Place};
use super::plan::{Plan, Spelling};
use crate::Notation;
use crate::excerpt::excerpt;
use crate::spell::{Fault, Span};

/// The skipped lines that are named in the note.
const NAMED: usize = 5;

/// A spreadsheet saves an empty row as its separators. In Newick, `;` is the smallest tree.
pub(super) fn is_blank(text: &str, notation: Notation) -> bool {
    let is_tree = || notation == Notation::Newick && content(text).text.len() <= 1;
    text.chars().all(|it| it.is_whitespace() || it == ',' || it == ';' && !is_tree())
}

#[derive(Debug, Default)]
pub(super) struct Skips {
    /// The rows of data in all, and since the last skipped one.
    rows: [u64; 2],
    skipped: u64,
    has_prose: bool,
    first_skipped: Vec<(u64, String)>,
    /// The semilength of the last object.
    last: Option<usize>,
    /// The first prose since then, which only a change of size excuses.
    prose: Option<InvalidRow>,
}

impl Skips {
    #[inline]
    pub(super) fn count_data(&mut self) {
        self.rows = self.rows.map(|count| count + 1);
    }

    pub(super) fn has_data(&self) -> bool {
        self.rows[0] > 0
    }

    /// Whether more than comments was skipped.
    pub(super) fn has_prose(&self) -> bool {
        self.has_prose
    }

    /// Skips a row whose `cell` is no object, if it is not meant as one. Tells whether it did.
    pub(super) fn skip(
        &mut self,
        plan: &Plan,
        frame: &Frame,
        text: &str,
        cell: Option<Span<'_>>,
    ) -> bool {
        let (row, shown) = (content(text), excerpt(text.trim()));
        let is_alone = frame.place == Place::Alone;
        let is_harmless = row.text.is_empty() || is_alone && self.repeats_header(row, &shown);
        let is_prose =
            || is_alone && self.is_prose(plan, row, cell) || self.numbers_columns(plan, row);
        if !is_harmless && !is_prose() {
            return false;
        }
        if !is_harmless && self.prose.is_none() {
            let fault = Fault::misspelt(row.start, "this stands among the objects, but is not one");
            self.prose = Some(InvalidRow::new(text, frame.start, fault));
        }
        self.skipped += 1;
        self.has_prose |= !is_harmless;
        self.rows[1] = 0;
        if self.first_skipped.len() < NAMED {
            self.first_skipped.push((frame.start.0, shown));
        }
        true
    }

    /// Files that are joined repeat their header.
    fn repeats_header(&self, row: Span<'_>, shown: &str) -> bool {
        self.first_skipped.iter().any(|skipped| skipped.1 == shown)
            && !shown.ends_with('…')
            && row.text.contains(char::is_alphabetic)
    }

    fn numbers_columns(&self, plan: &Plan, row: Span<'_>) -> bool {
        let is_table = plan.shape.columns.is_numbered || plan.shape.columns.split != Split::Whole;
        !self.has_data() && is_table && is_column_numbers(row.text)
    }

    /// A row with a marked number is data, whatever follows that.
    fn is_prose(&self, plan: &Plan, row: Span<'_>, cell: Option<Span<'_>>) -> bool {
        let Spelling { family, notation, .. } = plan.object;
        let is_chatter = |it: Span<'_>| is_chatter(it.text, family, notation, self.rows);
        let is_scrap = |text: &str| {
            text.len() <= 1
                || text.parse::<u16>().is_ok()
                || text.len() < 4 && !text.contains(char::is_alphabetic)
        };
        let is_numbered =
            plan.shape.columns.is_numbered && label(row).is_some_and(|it| !it.is_bare);
        let is_total_of_one = plan.has_one_object && self.rows[0] == 1 && row.text == "1";
        is_total_of_one
            || !is_numbered
                && is_chatter(row)
                && cell.is_none_or(|it| is_scrap(it.text) || is_chatter(it))
    }

    /// Meets an object, and gives back the line skipped as prose if that stands amid objects of one size.
    pub(super) fn interruption(&mut self, semilength: usize) -> Option<InvalidRow> {
        let is_amid = self.last.replace(semilength) == Some(semilength);
        let prose = self.prose.take().filter(|_| is_amid)?;
        self.skipped -= 1;
        self.first_skipped.retain(|skipped| skipped.0 != prose.line());
        Some(prose)
    }

    pub(super) fn note(&self) -> Option<String> {
        let lines = self.first_skipped.iter().map(|(line, text)| format!("line {line} `{text}`"));
        let noun = if self.skipped == 1 { "line that is" } else { "lines that are" };
        let more = if self.skipped > NAMED as u64 { ", …" } else { "" };
        (self.skipped > 0).then(|| {
            format!("skipped {} {noun} not data: {}{more}", self.skipped, lines.format(", "))
        })
    }
}
