//! The record of the text that is not data.

use std::fmt;

use itertools::Itertools;

/// The lines that are kept from the start, and from the end, where totals and errors stand.
const KEPT: usize = 4;

/// A line that is not data.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SkippedLine {
    /// The line's number, from 1.
    pub line: u64,
    /// The line's text, shortened and with its control characters escaped.
    pub text: String,
}

/// The lines of a file that are neither blank nor data. It prints as one sentence.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// How many.
    pub count: u64,
    /// The first few and the last few.
    pub lines: Vec<SkippedLine>,
}

impl Skipped {
    pub(super) fn push(&mut self, line: u64, text: String) {
        self.append(&Self { count: 1, lines: vec![SkippedLine { line, text }] });
    }

    /// Takes back `line`, which has turned out to be a row.
    pub(super) fn retract(&mut self, line: u64) {
        self.count -= 1;
        self.lines.retain(|it| it.line != line);
    }

    /// Adds the skipped lines of a later file.
    #[doc(hidden)]
    pub fn append(&mut self, later: &Self) {
        self.count += later.count;
        self.lines.extend_from_slice(&later.lines);
        if self.lines.len() > 2 * KEPT {
            self.lines.drain(KEPT..self.lines.len() - KEPT);
        }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.count == 1 { "line that is" } else { "lines that are" };
        let mut lines =
            self.lines.iter().map(|it| format!("line {} `{}`", it.line, it.text)).collect_vec();
        if self.count > lines.len() as u64 {
            lines.insert(KEPT.min(lines.len()), "…".to_owned());
        }
        let colon = if lines.is_empty() { "" } else { ": " };
        write!(f, "skipped {} {noun} not data{colon}{}", self.count, lines.join(", "))
    }
}
