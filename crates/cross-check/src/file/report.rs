use std::fmt;
use std::ops::RangeInclusive;

use catalan_notation::Skipped;
use itertools::Itertools;

use crate::findings::{EXAMPLES, counted};
use crate::trust::write_qualified;
use crate::{Coverage, Report};

/// One listing of a file, or its samples of one size, with the verdict on that.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part<R> {
    /// The file's [parts](catalan_notation::Row::part) that it is made of.
    pub numbers: RangeInclusive<usize>,
    /// The line of the part's first row.
    pub line: u64,
    /// The part's key, label or heading, if it is one part and has any.
    pub label: Option<String>,
    /// The verdict.
    pub report: R,
}

impl<R> Part<R> {
    pub(crate) fn new(number: usize, line: u64, label: Option<&str>, report: R) -> Self {
        Self { numbers: number..=number, line, label: label.map(str::to_owned), report }
    }

    /// Takes in the parts up to `number`.
    pub(crate) fn reach(&mut self, number: usize) {
        self.numbers = *self.numbers.start()..=number;
        self.label.take_if(|_| *self.numbers.start() != number);
    }

    pub(crate) fn with<Other>(self, report: Other) -> Part<Other> {
        Part { numbers: self.numbers, line: self.line, label: self.label, report }
    }

    pub(crate) fn take(self) -> (Part<()>, R) {
        let Self { numbers, line, label, report } = self;
        (Part { numbers, line, label, report: () }, report)
    }

    fn name(&self) -> String {
        let label = self.label.as_ref().map_or(String::new(), |it| format!(" `{it}`"));
        match (self.numbers.start(), self.numbers.end()) {
            (first, last) if first == last => {
                format!("part {first}{label}, from line {}", self.line)
            }
            (first, last) => format!("parts {first} to {last}, from line {}", self.line),
        }
    }
}

/// The first of `parts` that fails, or else the first.
pub(crate) fn decisive<R: Report>(parts: &[Part<R>]) -> Option<&Part<R>> {
    parts.iter().find_or_first(|it| !it.report.is_ok())
}

/// How a file's sizes are not those asked for. A listing's own report shows that.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum SizeFault {
    /// No row has this size.
    #[non_exhaustive]
    Absent {
        /// The size.
        size: usize,
    },
    /// Not every object of a size is given.
    Partial(Coverage),
    /// Some row has this size.
    #[non_exhaustive]
    Unwanted {
        /// The size.
        size: usize,
    },
}

impl fmt::Display for SizeFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absent { size } => write!(f, "size {size} is missing"),
            Self::Partial(Coverage { size, given, expected }) => {
                write!(f, "size {size} has only {given} of its {} objects", counted(expected))
            }
            Self::Unwanted { size } => write!(f, "size {size} is there, but was not asked for"),
        }
    }
}

/// The verdict on a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "a report may hold a fault"]
pub struct FileReport<R> {
    /// What was judged. There is at least one, and all must pass.
    pub parts: Vec<Part<R>>,
    /// The first few ways in which the sizes are not those asked for.
    pub size_faults: Vec<SizeFault>,
    /// The lines that are not data.
    pub skipped: Skipped,
    /// How the file was read.
    pub notes: Vec<String>,
    /// The notes, but for the one on skipped lines, which the verdict shows itself.
    pub reading_notes: Vec<String>,
    /// What the verdict takes for granted: that it joined lists, split the input into several
    /// listings, or found several sizes among samples. A pass says so in its first line.
    pub assumed: Vec<String>,
}

impl<R: Report> FileReport<R> {
    /// The first report that fails, or else the first.
    pub fn decisive(&self) -> Option<&R> {
        decisive(&self.parts).map(|it| &it.report)
    }
}

impl<R: Report> Report for FileReport<R> {
    fn is_ok(&self) -> bool {
        self.size_faults.is_empty() && self.parts.iter().all(|it| it.report.is_ok())
    }
}

/// A verdict that fails shows no line of one that passes, since scripts look for `PASS`.
impl<R: Report> fmt::Display for FileReport<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (passed, failed): (Vec<_>, Vec<_>) =
            self.parts.iter().partition(|it| it.report.is_ok());
        if !self.size_faults.is_empty() {
            writeln!(
                f,
                "FAIL: not the sizes asked for\n  {}",
                self.size_faults.iter().format("\n  ")
            )?;
        }
        let shown = if self.is_ok() { &passed } else { &failed };
        let is_named = !self.parts.iter().map(|it| &it.numbers).all_equal();
        let most = if is_named { EXAMPLES } else { usize::MAX };
        for (at, part) in shown.iter().take(most).enumerate() {
            let name = if is_named { format!(" ({})", part.name()) } else { String::new() };
            write_qualified(f, &part.report, &name, if at == 0 { &self.assumed } else { &[] })?;
        }
        if shown.len() > most {
            let outcome = if self.is_ok() { "pass" } else { "fail" };
            writeln!(f, "{} more listings {outcome} too", shown.len() - most)?;
        }
        if is_named && !failed.is_empty() && !passed.is_empty() {
            let (names, more) = (passed.iter().map(|it| it.name()).unique(), passed.len() > most);
            let more = if more { "; …" } else { "" };
            writeln!(f, "no fault in: {}{more}", names.take(most).format("; "))?;
        }
        if self.skipped.count > 0 { writeln!(f, "{}", self.skipped) } else { Ok(()) }
    }
}
