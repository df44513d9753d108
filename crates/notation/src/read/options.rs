//! What is known of a file before it is read.

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use catalan_families::dashu_int::IBig;
use catalan_families::{FamilyKind, Object};

use super::decode::{Lines, TextBuffer};
use super::guess::{self, Setting, Want};
use super::{Objects, Pairs, ReadError, Reader, stated};
use crate::spell::{Spelling, value};
use crate::{Grammar, Notation, Pattern};

/// The extensions of Newick files. `tree` is not one, since a file of our own trees may have it.
const NEWICK: [&str; 6] = ["nwk", "newick", "nw", "nhx", "tre", "treefile"];

/// What is known of a column's notation.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Given {
    #[default]
    Nothing,
    Named(Notation),
    /// A spelling with nothing left open: a grammar, or the spelling of an earlier file.
    Kept {
        spelling: Spelling,
        is_named: bool,
    },
}

impl Given {
    fn of_grammar(grammar: Grammar) -> Self {
        Self::Kept { spelling: Spelling::of_grammar(grammar), is_named: true }
    }

    pub(super) fn is_named(&self) -> bool {
        matches!(self, Self::Named(_) | Self::Kept { is_named: true, .. })
    }

    pub(super) fn grammar(&self) -> Option<&Grammar> {
        if let Self::Kept { spelling, .. } = self { spelling.grammar() } else { None }
    }

    fn check(&self, family: FamilyKind) -> Result<(), ReadError> {
        match self {
            Self::Named(notation) => Ok(notation.check(family)?),
            _ if self.grammar().is_some_and(|it| it.family() != family) => {
                Err(ReadError::Options { reason: "the grammar is for another family" })
            }
            _ => Ok(()),
        }
    }
}

/// A column that the user has picked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Column {
    /// From 0.
    At(usize),
    Named(String),
}

impl Column {
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Named(name) = self { Some(name) } else { None }
    }
}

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

    /// The layout's name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::List => "list",
        }
    }
}

catalan_families::__named!(Layout, "layout");

/// What is known of a file before it is read. All else is decided from its opening rows.
///
/// With [`matching`](Self::matching), and a notation or a grammar, nothing is left to decide.
///
/// ```
/// use catalan_notation::{FamilyKind, Grammar, ReadOptions};
///
/// let options = ReadOptions::new(FamilyKind::BinaryTree)
///     .matching(r"tree=<(.*?)>".parse()?)
///     .grammar(Grammar::new(FamilyKind::BinaryTree, "nil | _ T T")?);
/// let mut rows = options.objects(&b"found tree=<2 1 nil nil nil> in 3 ms"[..])?;
/// assert_eq!(rows.next().unwrap()?.object?.to_string(), "[[.,.],.]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(super) family: FamilyKind,
    pub(super) given: Given,
    pub(super) image: Given,
    pub(super) pattern: Option<Pattern>,
    pub(super) ignored: Vec<Pattern>,
    pub(super) columns: [Option<Column>; 2],
    pub(super) layout: Option<Layout>,
    pub(super) part: Option<NonZeroUsize>,
    pub(super) size: Option<usize>,
    pub(super) is_many: bool,
    pub(super) is_sample: bool,
    pub(super) is_strict: bool,
    pub(super) forbids_text: bool,
    /// The spelling of the objects whose images these are, where those are not in the file.
    pub(super) fed: Option<Spelling>,
    /// The layout of an earlier file, which this file shares.
    pub(super) setting: Option<Setting>,
}

impl ReadOptions {
    /// For a file of objects of `family`.
    pub fn new(family: FamilyKind) -> Self {
        Self {
            family,
            given: Given::Nothing,
            image: Given::Nothing,
            pattern: None,
            ignored: Vec::new(),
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

    /// The objects are spelt by this grammar, which takes the place of a notation.
    pub fn grammar(self, grammar: Grammar) -> Self {
        Self { given: Given::of_grammar(grammar), ..self }
    }

    /// The images of a map are spelt by this grammar, which takes the place of a notation.
    pub fn image_grammar(self, grammar: Grammar) -> Self {
        Self { image: Given::of_grammar(grammar), ..self }
    }

    /// Each match of `pattern` within a line is a row, and the file is one listing with no parts or
    /// columns. Lines with no match are [skipped](Objects::skipped). This is `--match`.
    ///
    /// The object is the group `object`, else the first group, else the whole match. Its image or
    /// value is the group `image` or `value`, else the second group.
    pub fn matching(self, pattern: Pattern) -> Self {
        Self { pattern: Some(pattern), ..self }
    }

    /// Each match of `pattern` is deleted from its line before the line is read. Several patterns
    /// are applied in turn. This is `--ignore`.
    pub fn ignoring(mut self, pattern: Pattern) -> Self {
        self.ignored.push(pattern);
        self
    }

    /// The file has this name. One that ends in `.nwk`, `.newick`, `.nw`, `.nhx`, `.tre` or
    /// `.treefile` is Newick, unless a notation or a grammar was given before.
    pub fn file_name(self, name: impl AsRef<Path>) -> Self {
        let extension = name.as_ref().extension().unwrap_or_default();
        let is_newick = NEWICK.iter().any(|it| extension.eq_ignore_ascii_case(it));
        let is_free = self.given == Given::Nothing && Notation::Newick.check(self.family).is_ok();
        if is_newick && is_free { self.notation(Notation::Newick) } else { self }
    }

    /// The objects are spelt as the objects of `earlier`, an earlier output of the same program.
    pub fn notation_of(self, earlier: &Objects<'_>) -> Self {
        let is_named = self.given.is_named();
        Self { given: Given::Kept { spelling: earlier.0.spelling().clone(), is_named }, ..self }
    }

    /// The rows and columns are set out as in `earlier`, which had more rows to show it.
    pub fn layout_of(self, earlier: &Objects<'_>) -> Self {
        Self { setting: earlier.0.guessed().map(|it| it.setting().clone()), ..self }
    }

    /// The objects are the images of some that were written in `notation`. Unless a notation is
    /// named, they are read in that one wherever they have its form, so that no other repairs them.
    #[doc(hidden)]
    pub fn images_of(self, notation: Notation) -> Self {
        Self { fed: Some(Spelling::plain(self.family, notation)), ..self }
    }

    /// The objects are the images of some that were written by `grammar`, and are read by that
    /// grammar too if it is their family's and nothing else is named.
    #[doc(hidden)]
    pub fn images_of_grammar(self, grammar: &Grammar) -> Self {
        let is_shared = self.given == Given::Nothing && grammar.family() == self.family;
        if is_shared { self.grammar(grammar.clone()) } else { self }
    }

    /// The images of a map are in this notation.
    pub fn image_notation(self, notation: impl Into<Option<Notation>>) -> Self {
        Self { image: notation.into().map_or(Given::Nothing, Given::Named), ..self }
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
        self.reader(file, None).map(Objects)
    }

    /// Reads a file of objects, each beside its image in the family `to`. Unless their notation is
    /// named, the images are read in the notation of their objects wherever they have its form. Images in
    /// the objects' own family are read by the objects' grammar, unless they have one of their own.
    ///
    /// # Errors
    /// As [`objects`](Self::objects), and if no row has two columns.
    pub fn images<'a>(
        &self,
        file: impl Read + 'a,
        to: FamilyKind,
    ) -> Result<Pairs<'a, Object>, ReadError> {
        let is_shared =
            self.image == Given::Nothing && self.given.grammar().is_some() && to == self.family;
        let given = if is_shared { &self.given } else { &self.image };
        given.check(to)?;
        let rows = self.reader(file, Some(self.want(to, given.clone(), None)))?;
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
        Ok(Pairs(self.reader(file, Some(Want::default()))?, |_, cell| value(cell)))
    }

    /// [`values`](Self::values) of any size.
    ///
    /// # Errors
    /// As [`images`](Self::images).
    pub fn values_big<'a>(&self, file: impl Read + 'a) -> Result<Pairs<'a, IBig>, ReadError> {
        Ok(Pairs(self.reader(file, Some(Want::default()))?, |_, cell| value(cell)))
    }

    /// The value on each line of a program's answers, or in each match, with its line.
    ///
    /// # Errors
    /// If the source fails.
    #[doc(hidden)]
    pub fn lone_values<'a>(&self, file: impl Read + 'a) -> Result<stated::Values<'a>, ReadError> {
        stated::values(file, self)
    }

    fn reader<'a>(
        &self,
        file: impl Read + 'a,
        partner: Option<Want>,
    ) -> Result<Reader<'a>, ReadError> {
        self.given.check(self.family)?;
        if let Some(pattern) = &self.pattern {
            return Ok(Reader::Stated(Box::new(stated::Rows::new(file, self, pattern, partner)?)));
        }
        let source = match &self.ignored[..] {
            [] => TextBuffer::new(file)?,
            ignored => TextBuffer::new(Lines::new(file, ignored)?.into_stream())?,
        };
        Ok(Reader::Guessed(Box::new(guess::Rows::new(source, self, partner)?)))
    }

    pub(super) fn semilength(&self) -> Option<usize> {
        self.size.and_then(|size| size.checked_sub(self.family.min_size()))
    }

    pub(super) fn wanted_objects(&self) -> Want {
        let is_shared =
            |it: &Spelling| it.grammar().is_some() || it.notation.check(self.family).is_ok();
        self.want(self.family, self.given.clone(), self.fed.clone().filter(is_shared))
    }

    fn want(&self, family: FamilyKind, given: Given, beside: Option<Spelling>) -> Want {
        let (semilength, is_many) = (self.semilength(), self.is_many);
        Want { family: Some(family), given, beside, semilength, is_many }
    }
}
