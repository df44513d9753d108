//! Reading files. `decode` turns bytes into text. If the user has said where the rows are, `stated`
//! reads that text, and otherwise `guess` does.

mod alone;
mod decode;
mod doubt;
mod error;
mod guess;
mod options;
mod remedy;
mod skipped;
mod stated;

pub use alone::{parse_value, parse_value_big};
use catalan_families::Object;
pub use error::{InvalidRow, ReadError};
pub use options::{Layout, ReadOptions};
pub use remedy::Remedy;
pub use skipped::{Skipped, SkippedLine};

use crate::Notation;
use crate::spell::{Fault, Span, Spelling};

/// Reads an image in its spelling, or a value.
type ReadPartner<T> = fn(Option<&Spelling>, Span<'_>) -> Result<T, Fault>;

#[derive(Debug)]
enum Reader<'a> {
    Stated(Box<stated::Rows<'a>>),
    Guessed(Box<guess::Rows<'a>>),
}

/// Evaluates `$body` with `$rows` bound to whichever reader `$reader` holds.
macro_rules! either {
    ($reader:expr, $rows:ident => $body:expr) => {
        match $reader {
            Reader::Stated($rows) => $body,
            Reader::Guessed($rows) => $body,
        }
    };
}

impl<'a> Reader<'a> {
    fn guessed(&self) -> Option<&guess::Rows<'a>> {
        if let Self::Guessed(rows) = self { Some(rows) } else { None }
    }

    fn notes(&self) -> Vec<String> {
        let (mut notes, skipped) = either!(self, rows => (rows.notes(), rows.skipped()));
        notes.extend((skipped.count > 0).then(|| skipped.to_string()));
        notes
    }

    fn spelling(&self) -> &Spelling {
        either!(self, rows => rows.spelling())
    }
}

/// What a reading has taken on trust so far, by which a verdict is held back or qualified.
#[derive(Debug, Clone, Copy)]
pub struct Guesswork {
    /// The notation of the objects.
    pub notation: Notation,
    /// Whether the user has said which text is a row, by a pattern or by forbidding any other text.
    pub is_stated: bool,
    /// Whether that notation was guessed, and is not the family's own.
    pub is_foreign: bool,
    /// Whether lines were skipped that are neither comments nor the header of the objects' column.
    pub skips_text: bool,
    /// Whether rows were cut into columns that nobody named, and some of those columns were ignored.
    pub ignores_columns: bool,
    /// The lists, or the runs of rows between texts, that were joined into listings.
    pub joined_lists: u64,
}

/// A row of data.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which the row starts, from 1.
    pub line: u64,
    /// The row's object, or why it has none.
    pub object: Result<Object, InvalidRow>,
    /// Which of the file's marked-off listings it is in, from 1.
    pub part: usize,
}

/// A row of data with an image or a value.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair<T> {
    /// The line on which the row starts, from 1.
    pub line: u64,
    /// The row's object, or why it has none.
    pub object: Result<Object, InvalidRow>,
    /// The object's image or value, or why it has none.
    pub partner: Result<T, InvalidRow>,
    /// As [`Row::part`].
    pub part: usize,
}

impl<T> Pair<T> {
    /// A row of the first part, with no object and no partner.
    fn invalid(row: InvalidRow) -> Self {
        Self { line: row.line(), object: Err(row.clone()), partner: Err(row), part: 1 }
    }
}

/// The rows of a file of objects. Memory does not grow with their number. It ends after an error.
#[derive(Debug)]
pub struct Objects<'a>(Reader<'a>);

impl Objects<'_> {
    /// The notation in which the file is read. Under a grammar, this is the family's own notation.
    pub fn notation(&self) -> Notation {
        self.0.spelling().public_notation()
    }

    /// What a user should know of how it was read so far: a foreign notation, skipped lines.
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    /// The [notes](Self::notes), but for the one on skipped lines.
    pub fn reading_notes(&self) -> Vec<String> {
        either!(&self.0, rows => rows.notes())
    }

    /// The lines so far that are not data.
    pub fn skipped(&self) -> &Skipped {
        either!(&self.0, rows => rows.skipped())
    }

    /// The key, label or heading of the last row's part, shortened and escaped.
    pub fn part_label(&self) -> Option<&str> {
        self.0.guessed()?.part_label()
    }

    /// What the reading has taken on trust so far.
    #[doc(hidden)]
    pub fn guesswork(&self) -> Guesswork {
        either!(&self.0, rows => rows.guesswork())
    }

    /// A faster way through the rows that are just a word, as long as the last row's and in its part.
    ///
    /// It offers `accept` the line and the steps of each, as in
    /// [`DyckWord::to_packed`](catalan_families::DyckWord::to_packed), but not yet known to be
    /// balanced. It stops before the first that is refused or is of another kind, which
    /// [`next`](Iterator::next) then gives, and returns how many were accepted.
    #[doc(hidden)]
    #[inline]
    pub fn take_packed(&mut self, accept: impl FnMut(u64, u64) -> bool) -> u64 {
        if let Reader::Guessed(rows) = &mut self.0 { rows.take_packed(accept) } else { 0 }
    }
}

impl Iterator for Objects<'_> {
    type Item = Result<Row, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Reader::Guessed(rows) = &mut self.0
            && let Some(row) = rows.take_alike()
        {
            return Some(Ok(row));
        }
        let pair = either!(&mut self.0, rows => rows.next(|_, _| Ok(())))?;
        Some(pair.map(|Pair { line, object, part, .. }| Row { line, object, part }))
    }
}

/// The rows of a file of pairs, read as [`Objects`] are.
#[derive(Debug)]
pub struct Pairs<'a, T>(Reader<'a>, ReadPartner<T>);

impl<T> Pairs<'_, T> {
    /// As [`Objects::notes`].
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    /// As [`Objects::reading_notes`].
    pub fn reading_notes(&self) -> Vec<String> {
        either!(&self.0, rows => rows.notes())
    }

    /// As [`Objects::skipped`].
    pub fn skipped(&self) -> &Skipped {
        either!(&self.0, rows => rows.skipped())
    }

    /// As [`Objects::guesswork`].
    #[doc(hidden)]
    pub fn guesswork(&self) -> Guesswork {
        either!(&self.0, rows => rows.guesswork())
    }

    /// As [`Objects::part_label`].
    pub fn part_label(&self) -> Option<&str> {
        self.0.guessed()?.part_label()
    }
}

impl<T> Iterator for Pairs<'_, T> {
    type Item = Result<Pair<T>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        either!(&mut self.0, rows => rows.next(self.1))
    }
}
