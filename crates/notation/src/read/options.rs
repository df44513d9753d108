//! What is known of a file before it is read.

use std::io::Read;
use std::num::NonZeroUsize;

use catalan_families::dashu_int::IBig;
use catalan_families::{FamilyKind, Object};

use super::choose::{Column, Given, Setting, Want};
use super::parse::Rows;
use super::{Objects, Pairs, ReadError};
use crate::Notation;
use crate::spell::{Spelling, value};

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

catalan_families::__named!(Layout, "layout");

/// What is known of a file before it is read. All else is decided from its opening rows.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(super) family: FamilyKind,
    pub(super) given: Given,
    pub(super) image_notation: Option<Notation>,
    pub(super) columns: [Option<Column>; 2],
    pub(super) layout: Option<Layout>,
    pub(super) part: Option<NonZeroUsize>,
    pub(super) size: Option<usize>,
    pub(super) is_many: bool,
    pub(super) is_sample: bool,
    pub(super) is_strict: bool,
    pub(super) forbids_text: bool,
    /// The notation of the objects whose images these are, where those are not in the file.
    pub(super) fed: Option<Notation>,
    /// That of an earlier file, which this one shares.
    pub(super) setting: Option<Setting>,
}

impl ReadOptions {
    /// For a file of objects of `family`.
    pub fn new(family: FamilyKind) -> Self {
        Self {
            family,
            given: Given::Nothing,
            image_notation: None,
            columns: [None, None],
            layout: None,
            part: None,
            size: None,
            is_many: false,
            is_sample: false,
            is_strict: false,
            forbids_text: false,
            fed: None,
            setting: None,
        }
    }

    /// The family of the objects.
    pub fn family(&self) -> FamilyKind {
        self.family
    }

    /// The objects are in this notation.
    pub fn notation(self, notation: impl Into<Option<Notation>>) -> Self {
        Self { given: notation.into().map_or(Given::Nothing, Given::Named), ..self }
    }

    /// The objects are spelt as those of `earlier`, an earlier output of the same program.
    pub fn notation_of(self, earlier: &Objects<'_>) -> Self {
        let is_named = self.given.is_named();
        Self { given: Given::Kept { spelling: earlier.0.plan().object.clone(), is_named }, ..self }
    }

    /// The rows and columns are set out as those of `earlier`, which had more rows to show it.
    pub fn layout_of(self, earlier: &Objects<'_>) -> Self {
        Self { setting: Some(earlier.0.plan().setting.clone()), ..self }
    }

    /// The objects are the images of some that were written in `notation`. Unless a notation is
    /// named, they are read in that one wherever they have its form, so that no other repairs them.
    #[doc(hidden)]
    pub fn images_of(self, notation: Notation) -> Self {
        Self { fed: Some(notation), ..self }
    }

    /// The images of a map are in this notation.
    pub fn image_notation(self, notation: impl Into<Option<Notation>>) -> Self {
        Self { image_notation: notation.into(), ..self }
    }

    /// The objects are in this column, from 1. A row number with a mark, such as `7:`, is none.
    pub fn column(mut self, column: impl Into<Option<NonZeroUsize>>) -> Self {
        self.columns[0] = column.into().map(|it| Column::At(it.get() - 1));
        self
    }

    /// The objects are under this heading or key, or in the rows or lists with this label.
    pub fn column_named(mut self, name: impl Into<String>) -> Self {
        self.columns[0] = Some(Column::Named(name.into()));
        self
    }

    /// The images or values are in this column.
    pub fn partner_column(mut self, column: impl Into<Option<NonZeroUsize>>) -> Self {
        self.columns[1] = column.into().map(|it| Column::At(it.get() - 1));
        self
    }

    /// The images or values are under this heading or key.
    pub fn partner_column_named(mut self, name: impl Into<String>) -> Self {
        self.columns[1] = Some(Column::Named(name.into()));
        self
    }

    /// Only the rows of this [part](super::Row::part) are read.
    pub fn part(self, part: impl Into<Option<NonZeroUsize>>) -> Self {
        Self { part: part.into(), ..self }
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
    /// Unless a notation is given, a file that fits none well is [`ReadError::Unreadable`]. Unless a
    /// size is, one with only a smallest object beside unread text ends in [`ReadError::Unconfirmed`].
    pub fn many(self) -> Self {
        Self { is_many: true, ..self }
    }

    /// As [`many`](Self::many), and the rows are samples. No count shows that one was lost, so text
    /// among them is an invalid row unless it is a heading.
    pub fn samples(self) -> Self {
        Self { is_sample: true, ..self.many() }
    }

    /// Every line is an object: none is skipped, and a blank one is the empty word.
    pub fn strict(self) -> Self {
        Self { is_strict: true, layout: self.layout.or(Some(Layout::Lines)), ..self }
    }

    /// Text that is not data is an invalid row. Blank lines are still passed over. This is the
    /// `--strict` of `catalan check`.
    pub fn forbid_text(self) -> Self {
        Self { forbids_text: true, ..self }
    }

    /// Reads a file of objects.
    ///
    /// # Errors
    /// If the opening rows cannot be read, are another family's, or are ambiguous.
    pub fn objects<'a>(&self, file: impl Read + 'a) -> Result<Objects<'a>, ReadError> {
        Rows::new(file, self, None).map(Objects)
    }

    /// Reads a file of objects, each beside its image in the family `to`. Unless their notation is
    /// named, the images are read in that of their objects wherever they have its form.
    ///
    /// # Errors
    /// As [`objects`](Self::objects), and if no row has two columns.
    pub fn images<'a>(
        &self,
        file: impl Read + 'a,
        to: FamilyKind,
    ) -> Result<Pairs<'a, Object>, ReadError> {
        let given = self.image_notation.map_or(Given::Nothing, Given::Named);
        let rows = Rows::new(file, self, Some(self.want(to, given, None)))?;
        Ok(Pairs(rows, |spelling, cell| {
            let spelling = spelling.expect("the second column holds objects");
            spelling.read(cell).map_err(|fault| spelling.explain(fault, cell))
        }))
    }

    /// Reads a file of objects, each beside a whole number.
    ///
    /// # Errors
    /// As [`images`](Self::images).
    pub fn values<'a>(&self, file: impl Read + 'a) -> Result<Pairs<'a, i128>, ReadError> {
        Ok(Pairs(Rows::new(file, self, Some(Want::Values))?, |_, cell| value(cell)))
    }

    /// [`values`](Self::values) of any size.
    ///
    /// # Errors
    /// As [`images`](Self::images).
    pub fn values_big<'a>(&self, file: impl Read + 'a) -> Result<Pairs<'a, IBig>, ReadError> {
        Ok(Pairs(Rows::new(file, self, Some(Want::Values))?, |_, cell| value(cell)))
    }

    pub(super) fn semilength(&self) -> Option<usize> {
        self.size.and_then(|size| size.checked_sub(self.family.min_size()))
    }

    pub(super) fn wanted_objects(&self) -> Want {
        let fed = self.fed.filter(|it| it.check(self.family).is_ok());
        self.want(self.family, self.given.clone(), fed.map(|it| Spelling::plain(self.family, it)))
    }

    fn want(&self, family: FamilyKind, given: Given, beside: Option<Spelling>) -> Want {
        Want::Objects {
            family,
            given,
            beside,
            semilength: self.semilength(),
            is_many: self.is_many,
        }
    }
}
