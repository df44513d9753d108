//! The frame that the rows of a file share: their prefix, their columns or keys, and which are read.

use super::{Cell, Prefix, Split};
use crate::excerpt::excerpt;
use crate::spell::{Fault, OPENERS, Span};

/// Which cell is read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Pick {
    /// From 0.
    At(usize),
    /// Wherever it stands in its record.
    Key(String),
}

impl Pick {
    pub(crate) fn of<'a>(&self, cells: &[Cell<'a>]) -> Option<Span<'a>> {
        let cell = match self {
            Self::At(index) => cells.get(*index),
            Self::Key(key) => cells.iter().find(|it| it.key.as_deref() == Some(key)),
        };
        cell.map(|it| it.value).filter(|it| !it.text.is_empty())
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::At(index) => (index + 1).to_string(),
            Self::Key(key) => format!("`{}`", excerpt(key)),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) prefix: Prefix,
    pub(crate) split: Split,
    /// The cells that every row must have, unless they have keys or the file is ragged.
    pub(crate) width: Option<usize>,
    /// The cell of the object, and the cell of its image or value.
    pub(crate) object: Pick,
    pub(crate) partner: Option<Pick>,
    /// The keys that the rows have.
    pub(crate) keys: Vec<String>,
}

impl Frame {
    pub(crate) const fn new(prefix: Prefix, split: Split) -> Self {
        Self { prefix, split, width: None, object: Pick::At(0), partner: None, keys: Vec::new() }
    }

    pub(crate) const WHOLE: Self = Self::new(Prefix::None, Split::Whole);

    pub(crate) fn is_whole(&self) -> bool {
        self.prefix == Prefix::None && self.split == Split::Whole && self.partner.is_none()
    }

    /// The row's cells. A bare row number is an empty first one.
    pub(crate) fn cells<'a>(&self, row: Span<'a>) -> Result<Vec<Cell<'a>>, Fault> {
        let (rest, has_number) = self.prefix.strip(row)?;
        let mut cells = self.split.cut(rest)?;
        if has_number {
            cells.insert(0, row.slice(0..0).into());
        }
        match self.width.filter(|&width| !Self::fills(&cells, width)) {
            None => Ok(cells),
            Some(width) => Err(Fault::misspelt(
                cells.get(width).map_or(row.end(), |cell| cell.value.start),
                format!("the other rows have {width} columns, but this one has {}", cells.len()),
            )),
        }
    }

    /// Whether `cells` are so many columns. Any further ones must be empty.
    pub(crate) fn fills(cells: &[Cell<'_>], width: usize) -> bool {
        cells.get(width..).is_some_and(|rest| rest.iter().all(|it| it.value.text.is_empty()))
    }

    /// The cell of the object and the cell of its partner, which is the row if there is none.
    pub(crate) fn picks<'a>(&self, row: Span<'a>) -> [Result<Span<'a>, Fault>; 2] {
        if self.is_whole() {
            return [Ok(row), Ok(row)];
        }
        let cells = self.cells(row);
        let cell = |pick: &Pick| {
            let lacks =
                || Fault::misspelt(row.end(), format!("this row has no column {}", pick.name()));
            pick.of(cells.as_ref().map_err(Fault::clone)?).ok_or_else(lacks)
        };
        [cell(&self.object), self.partner.as_ref().map_or(Ok(row), cell)]
    }

    /// Whether `row` is set out as only the rows are: with their prefix, their keys or their fields.
    pub(crate) fn marks(&self, row: Span<'_>) -> bool {
        self.prefix.marks(row)
            || match self.split.cut(row) {
                Ok(cells) if !self.keys.is_empty() && !cells.is_empty() => {
                    self.object.of(&cells).is_some()
                }
                _ if !self.keys.is_empty() => row.text.starts_with('{'),
                Ok(cells) if self.split == Split::Record => {
                    row.text.starts_with(OPENERS) && self.width == Some(cells.len())
                }
                _ => false,
            }
    }

    /// Whether `row` fills the columns of a table, as its header does too.
    pub(crate) fn is_filled_by(&self, row: Span<'_>) -> bool {
        matches!(
            self.split,
            Split::Fields(_) | Split::Arrow | Split::Call | Split::Mark(b'\t' | b',' | b'|')
        ) && self.width.is_some()
            && self.cells(row).is_ok()
    }

    pub(crate) fn note(&self) -> Option<String> {
        match (&self.object, &self.partner) {
            (Pick::At(0), Some(Pick::At(1))) if self.width == Some(2) => None,
            (object, Some(partner)) => {
                Some(format!("read columns {} and {}", object.name(), partner.name()))
            }
            _ if self.split == Split::Whole || self.keys.len() == 1 => None,
            (object, None) => Some(format!("read column {} and ignored the others", object.name())),
        }
    }
}
