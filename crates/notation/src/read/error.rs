//! What can be wrong with a row or a file.

use std::io;

use catalan_families::FamilyKind;
use catalan_families::limits::MAX_SIZE;

use super::Remedy;
use super::decode::LONGEST_LINE;
use super::doubt::Doubt;
use crate::excerpt::{around, excerpt};
use crate::spell::Fault;
use crate::{Notation, NotationError};

/// A row that looks like an object but is not a valid one.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {reason}")]
pub struct InvalidRow {
    line: u64,
    column: u64,
    reason: String,
    excerpt: String,
    caret: usize,
    is_spelt: bool,
    /// Why the row may be no fault of the program being checked.
    doubt: Option<Doubt>,
}

impl InvalidRow {
    /// `start` is the line and column at which `text` starts.
    pub(crate) fn new(text: &str, start: (u64, u64), fault: Fault) -> Self {
        let is_break = |letter: char| matches!(letter, '\n' | '\r');
        let (before, after) = text.split_at(fault.offset);
        let from = before.rfind(is_break).map_or(0, |at| at + 1);
        let line = &text[from..fault.offset + after.find(is_break).unwrap_or(after.len())];
        let breaks = before.matches(is_break).count() - before.matches("\r\n").count();
        let (excerpt, caret) = around(line, fault.offset - from);
        let column = before[from..].chars().count() as u64 + if from == 0 { start.1 } else { 1 };
        let (line, doubt) =
            (start.0 + breaks as u64, fault.is_unsettled.then_some(Doubt::Unsettled));
        Self { line, column, reason: fault.reason, excerpt, caret, is_spelt: fault.is_spelt, doubt }
    }

    pub(super) fn in_doubt(self, doubt: Doubt) -> Self {
        Self { doubt: Some(doubt), ..self }
    }

    /// Whether the row may be no row at all, so that picking other rows settles the doubt.
    #[doc(hidden)]
    pub fn is_remark(&self) -> bool {
        self.doubt.is_some_and(Doubt::may_be_remark)
    }

    /// Whether the row has the form of its notation, so that only its meaning is wrong.
    #[doc(hidden)]
    pub fn is_spelt(&self) -> bool {
        self.is_spelt
    }

    /// The error with which a check should end, if this row is no evidence of a fault: the program
    /// has cut its list short, say, or the line may be a remark that quotes an object.
    pub fn doubt(&self) -> Option<ReadError> {
        self.doubt.map(|_| self.clone().refusal(None))
    }

    /// The refusal to judge a file that has this row, with the row's doubt and then `remedy` as advice.
    #[doc(hidden)]
    pub fn refusal(self, remedy: Option<Remedy>) -> ReadError {
        let advice = self.advice(remedy.as_ref().map(Remedy::to_string));
        ReadError::Unreadable { row: self.into(), advice, remedy }
    }

    fn advice(&self, remedy: Option<String>) -> String {
        Vec::from_iter(self.doubt.map(|it| it.to_string()).into_iter().chain(remedy)).join("; ")
    }

    /// The same fault, placed on `line`: for a row that was parsed on its own.
    #[must_use]
    pub fn on_line(self, line: u64) -> Self {
        Self { line, ..self }
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The column of the fault, in characters from 1.
    pub fn column(&self) -> u64 {
        self.column
    }

    /// What is wrong.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The text around the fault, shortened and with its control characters escaped.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// The characters of the excerpt before the fault.
    pub fn caret(&self) -> usize {
        self.caret
    }
}

/// Why a file cannot be read on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The notation asked for is another family's.
    #[error(transparent)]
    Notation(#[from] NotationError),
    /// The file is not text.
    #[error("line {line} is binary data, not text in UTF-8 or UTF-16")]
    #[non_exhaustive]
    Binary {
        /// The line.
        line: u64,
    },
    /// Many objects were expected, but there is only a smallest one beside text that was not read.
    #[error("{}", self.message(&Remedy::to_string))]
    #[non_exhaustive]
    Unconfirmed {
        /// The line of the first object.
        line: u64,
        /// The notation that the line fits.
        notation: Notation,
    },
    /// A row is longer than any object can be.
    #[error("line {line} is too long to be an object within the limit of size {MAX_SIZE}")]
    #[non_exhaustive]
    TooLong {
        /// The line.
        line: u64,
    },
    /// The file is one of another family.
    #[error("{} (notation `{notation}`), not {expected}", holding(*.found))]
    #[non_exhaustive]
    OtherFamily {
        /// The family asked for.
        expected: FamilyKind,
        /// The family that the file holds.
        found: FamilyKind,
        /// In which notation.
        notation: Notation,
    },
    /// Two notations give different objects.
    #[error("{}", self.message(&Remedy::to_string))]
    #[non_exhaustive]
    AmbiguousNotation {
        /// The two notations.
        notations: [Notation; 2],
        /// Whether they are readings of a map's images, and not of the objects.
        is_image: bool,
    },
    /// Two columns could be meant, and differ.
    #[error("{}", self.message(&Remedy::to_string))]
    #[non_exhaustive]
    AmbiguousColumn {
        /// The two columns, from 1.
        columns: [usize; 2],
    },
    /// The text is both one object and a list of them.
    #[error("{}", self.message(&Remedy::to_string))]
    AmbiguousLayout,
    /// Pairs are read, but no row has more than an object.
    #[error("no row has an image or a value beside its object")]
    NoPartner,
    /// No row has the column asked for.
    #[error("no row has a column {column}")]
    #[non_exhaustive]
    NoSuchColumn {
        /// The column, from 1.
        column: usize,
    },
    /// The text fits no notation well enough for its invalid rows to count as faults.
    #[error("{}", self.message(&Remedy::to_string))]
    #[non_exhaustive]
    Unreadable {
        /// A row that was not read, and what was expected there.
        row: Box<InvalidRow>,
        /// What the text may be, and the flags that would read it.
        advice: String,
        /// The part of `advice` that tells what to set, as data.
        remedy: Option<Remedy>,
    },
    /// No heading, key or label has the name asked for.
    #[error("no column, key or label is called `{}`", excerpt(.name))]
    #[non_exhaustive]
    NoSuchName {
        /// The name.
        name: String,
    },
    /// The file has fewer parts than the one asked for.
    #[error("there is no part {part}: the last is {parts}")]
    #[non_exhaustive]
    NoSuchPart {
        /// The part, from 1.
        part: usize,
        /// How many there are.
        parts: usize,
    },
    /// A line is longer than a pattern or a grammar is applied to.
    #[error("line {line} is past the limit of {LONGEST_LINE} bytes")]
    #[non_exhaustive]
    LongLine {
        /// The line.
        line: u64,
    },
    /// The options do not go together.
    #[error("{reason}")]
    #[non_exhaustive]
    Options {
        /// Which options clash, and why.
        reason: &'static str,
    },
}

fn holding(family: FamilyKind) -> String {
    match FamilyKind::PAPER.contains(&family) {
        true => format!("this holds the family {family}"),
        false => format!("these are `{family}`"),
    }
}

impl ReadError {
    /// What the user can set to get the file read, if that is known.
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Unconfirmed { .. } => Some(Remedy::NameSizes),
            Self::AmbiguousNotation { is_image: false, .. } => Some(Remedy::NameNotation),
            Self::AmbiguousNotation { is_image: true, .. } => Some(Remedy::NameImageNotation),
            Self::AmbiguousColumn { .. } => Some(Remedy::NameColumn),
            Self::AmbiguousLayout => Some(Remedy::NameLayout),
            Self::Unreadable { remedy, .. } => remedy.clone(),
            _ => None,
        }
    }

    /// The error's text, with its [remedy](Self::remedy) as `word` puts it.
    pub fn message(&self, word: &dyn Fn(&Remedy) -> String) -> String {
        let remedy = self.remedy().map(|it| word(&it));
        let problem = match self {
            Self::Unconfirmed { line, notation } => format!(
                "line {line} reads as `{notation}` only for a size with one object, and other text was not read, so this may be chance"
            ),
            Self::AmbiguousNotation { notations, .. } => {
                let [one, other] = notations.map(|it| format!("`{it}` ({})", it.description()));
                format!("this reads both as {one} and as {other}, with different objects")
            }
            Self::AmbiguousColumn { columns: [one, other] } => {
                format!("columns {one} and {other} could both be meant, and they differ")
            }
            Self::AmbiguousLayout => {
                "this reads both as one object and as a list of them".to_owned()
            }
            Self::Unreadable { row, advice, .. } => {
                let advice = if remedy.is_some() { &row.advice(remedy) } else { advice };
                return format!(
                    "cannot read {row}\n  {}\n  {:2$}^\n{advice}",
                    row.excerpt, "", row.caret
                );
            }
            other => return other.to_string(),
        };
        format!("{problem}: {}", remedy.unwrap_or_default())
    }

    /// Whether the guesser has given up, so that stating the format may get the file read.
    pub fn is_refusal(&self) -> bool {
        use ReadError::{Binary, Io, LongLine, Notation, Options, Unreadable};
        match self {
            Io(_) | Notation(_) | Binary { .. } | LongLine { .. } | Options { .. } => false,
            Unreadable { row, .. } => row.doubt != Some(Doubt::Unsettled),
            _ => true,
        }
    }

    /// [`Unconfirmed`](Self::Unconfirmed), for a verdict that rests on sizes with one object.
    #[doc(hidden)]
    pub fn unconfirmed(line: u64, notation: Notation) -> Self {
        Self::Unconfirmed { line, notation }
    }

    /// [`Unreadable`](Self::Unreadable), for text that is read by other means than this crate's.
    #[doc(hidden)]
    pub fn unreadable(row: InvalidRow, advice: impl Into<String>) -> Self {
        Self::Unreadable { row: Box::new(row), advice: advice.into(), remedy: None }
    }
}
