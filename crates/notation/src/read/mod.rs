//! Reading files: bytes to text, text to rows, rows to cells, cells to objects.

mod cells;
mod chatter;
mod choice;
mod column;
mod error;
mod framing;
mod opening;
mod packed;
mod plan;
mod rows;
mod skips;
mod source;
mod table;

use std::io::Read;
use std::num::NonZeroUsize;

use catalan_families::{FamilyKind, Object};
use column::Want;
pub use error::{InvalidRow, ReadError};
use plan::Shape;
use rows::{ReadPartner, Rows};
use table::Query;

use crate::Notation;
use crate::spell::value;

/// How a file's rows are set out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// One row a line.
    Lines,
    /// One row for each entry of a Python or JSON list, or if there is none, for each word of a line.
    List,
}

impl Layout {
    /// Every layout.
    pub const ALL: &'static [Self] = &[Self::Lines, Self::List];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::List => "list",
        }
    }
}

catalan_families::__named_traits!(Layout, "layout");

/// What is known of a file before it is read. All else is decided from its opening rows.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    family: FamilyKind,
    notations: [Option<Notation>; 2],
    columns: [Option<NonZeroUsize>; 2],
    layout: Option<Layout>,
    size: Option<usize>,
    is_many: bool,
    is_strict: bool,
    /// The notation of the objects whose images these are, where those are not in the file.
    fed: Option<Notation>,
    /// Whether the objects' notation was found in an earlier file.
    is_continued: bool,
    /// That of an earlier file, which this one shares.
    shape: Option<Shape>,
}

impl ReadOptions {
    /// For a file of objects of `family`.
    pub fn new(family: FamilyKind) -> Self {
        Self {
            family,
            notations: [None; 2],
            columns: [None; 2],
            layout: None,
            size: None,
            is_many: false,
            is_strict: false,
            fed: None,
            is_continued: false,
            shape: None,
        }
    }

    /// The objects are in this notation.
    pub fn notation(mut self, notation: impl Into<Option<Notation>>) -> Self {
        self.notations[0] = notation.into();
        self
    }

    /// The objects are the images of some that were given in `notation`.
    #[doc(hidden)]
    pub fn answering(self, notation: Notation) -> Self {
        Self { fed: Some(notation), ..self }
    }

    /// The objects are in the notation of those in `earlier`.
    #[doc(hidden)]
    pub fn in_notation_of(mut self, earlier: &Objects<'_>) -> Self {
        self.is_continued |= self.notations[0].is_none();
        self.notation(earlier.notation())
    }

    /// The rows and columns are set out as those of `earlier` are.
    #[doc(hidden)]
    pub fn in_layout_of(self, earlier: &Objects<'_>) -> Self {
        Self { shape: Some(earlier.0.shape()), ..self }
    }

    /// The images of a map are in this notation.
    pub fn image_notation(mut self, notation: impl Into<Option<Notation>>) -> Self {
        self.notations[1] = notation.into();
        self
    }

    /// The objects are in this column, from 1. A row number with a mark, such as `7:`, is none.
    pub fn column(mut self, column: impl Into<Option<NonZeroUsize>>) -> Self {
        self.columns[0] = column.into();
        self
    }

    /// The images or values are in this column.
    pub fn partner_column(mut self, column: impl Into<Option<NonZeroUsize>>) -> Self {
        self.columns[1] = column.into();
        self
    }

    /// The rows are set out in this way.
    pub fn layout(self, layout: impl Into<Option<Layout>>) -> Self {
        Self { layout: layout.into(), ..self }
    }

    /// The objects should have this size. It only settles doubts between readings.
    pub fn size(self, size: impl Into<Option<usize>>) -> Self {
        Self { size: size.into(), ..self }
    }

    /// Many objects are expected, so a text that is both one tree and a list of trees is the list.
    /// Unless a size or a notation is given, a file with only a smallest object beside unread text
    /// ends in [`ReadError::Unconfirmed`].
    pub fn many(self) -> Self {
        Self { is_many: true, ..self }
    }

    /// Every line is an object: none is skipped, and a blank one is the empty word.
    pub fn strict(self) -> Self {
        Self { is_strict: true, layout: self.layout.or(Some(Layout::Lines)), ..self }
    }

    /// Reads a file of objects.
    ///
    /// # Errors
    /// If the opening rows cannot be read, are another family's, or are ambiguous.
    pub fn objects<'a>(&self, file: impl Read + 'a) -> Result<Objects<'a>, ReadError> {
        self.rows(file, None).map(Objects)
    }

    /// Reads a file of objects, each beside its image in the family `to`.
    ///
    /// # Errors
    /// As [`objects`](Self::objects), and if no row has two columns.
    pub fn images<'a>(
        &self,
        file: impl Read + 'a,
        to: FamilyKind,
    ) -> Result<Pairs<'a, Object>, ReadError> {
        let rows = self.rows(file, Some(self.want(to, self.notations[1])))?;
        Ok(Pairs(rows, |spelling, cell| {
            let spelling = spelling.expect("the second column holds objects");
            spelling.parse(cell).map_err(|fault| spelling.explain(fault, cell))
        }))
    }

    /// Reads a file of objects, each beside a whole number.
    ///
    /// # Errors
    /// As [`images`](Self::images).
    pub fn values<'a>(&self, file: impl Read + 'a) -> Result<Pairs<'a, i128>, ReadError> {
        Ok(Pairs(self.rows(file, Some(Want::Values))?, |_, cell| value(cell)))
    }

    fn want(&self, family: FamilyKind, notation: Option<Notation>) -> Want {
        let semilength = self.size.and_then(|size| size.checked_sub(self.family.min_size()));
        Want::Objects { family, notation, semilength }
    }

    fn rows<'a>(&self, file: impl Read + 'a, partner: Option<Want>) -> Result<Rows<'a>, ReadError> {
        let columns = [self.columns[0], partner.and(self.columns[1])].map(|it| Some(it?.get() - 1));
        let is_whole = self.is_strict && partner.is_none() && columns[0].is_none();
        Rows::new(
            file,
            self,
            &Query {
                object: self.want(self.family, self.notations[0]),
                partner,
                columns,
                is_whole,
            },
        )
    }
}

/// A row of data.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which it starts, from 1.
    pub line: u64,
    /// Its object, or why it has none.
    pub object: Result<Object, InvalidRow>,
}

/// A row of data with an image or a value.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair<T> {
    /// The line on which it starts, from 1.
    pub line: u64,
    /// Its object, or why it has none.
    pub object: Result<Object, InvalidRow>,
    /// The object's image or value, or why it has none.
    pub partner: Result<T, InvalidRow>,
}

/// The rows of a file of objects. Memory does not grow with their number. It ends after an error.
#[derive(Debug)]
pub struct Objects<'a>(Rows<'a>);

impl Objects<'_> {
    /// The notation in which it is read.
    pub fn notation(&self) -> Notation {
        self.0.notation()
    }

    /// What a user should know of how it was read so far: a foreign notation, skipped lines.
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    /// If the next line is just a short word, offers `accept` its number, its bits and its count
    /// of steps, which need not be balanced. Tells whether the line was taken.
    #[doc(hidden)]
    #[inline]
    pub fn offer_packed(&mut self, accept: impl FnOnce(u64, u64, usize) -> bool) -> bool {
        self.0.next_packed(accept)
    }
}

impl Iterator for Objects<'_> {
    type Item = Result<Row, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next(|_, _| Ok(()))?.map(|Pair { line, object, .. }| Row { line, object }))
    }
}

/// The rows of a file of pairs, read as [`Objects`] are.
#[derive(Debug)]
pub struct Pairs<'a, T>(Rows<'a>, ReadPartner<T>);

impl<T> Pairs<'_, T> {
    /// As [`Objects::notes`].
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}

impl<T> Iterator for Pairs<'_, T> {
    type Item = Result<Pair<T>, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next(self.1)
    }
}
