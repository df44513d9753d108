//! How every row of a file is read, as its opening rows decided.

use catalan_families::{FamilyKind, Object, with_family};

use super::ReadOptions;
use super::cells::{Columns, Split};
use super::column::{Reading, Want};
use super::framing::Framing;
use super::table::{Query, Table};
use crate::Notation;
use crate::spell::{self, Fault, Span};

/// A column of objects.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spelling {
    pub(super) family: FamilyKind,
    pub(super) notation: Notation,
    /// Whether the user named the notation.
    is_named: bool,
}

impl Spelling {
    /// `beside` is the notation of the objects whose images these are.
    fn new(want: Want, reading: Option<&Reading>, beside: Option<Notation>) -> Option<Self> {
        let Want::Objects { family, notation: named, .. } = want else { return None };
        let found = reading.and_then(|it| it.notation).unwrap_or(Notation::default_for(family));
        // Images do not use their objects' letters in exchanged roles: that is a broken map.
        let found = beside.filter(|it| it.mirror() == Some(found)).unwrap_or(found);
        Some(Self { family, notation: named.unwrap_or(found), is_named: named.is_some() })
    }

    pub(super) fn parse(self, cell: Span<'_>) -> Result<Object, Fault> {
        spell::parse(self.notation, self.family, cell.text)
            .map_err(|fault| Fault { offset: cell.start + fault.offset, ..fault })
    }

    /// Adds to the fault in `cell` what that would be valid as.
    pub(super) fn explain(self, mut fault: Fault, cell: Span<'_>) -> Fault {
        let (Self { family, notation, .. }, text) = (self, cell.text);
        // Trying every notation would take far longer than finding the fault did.
        if text.len() > 100_000 {
            return fault;
        }
        let is_valid = |&it: &Notation| {
            spell::is_evident(it, [text].into_iter()) && spell::parse(it, family, text).is_ok()
        };
        let is_own_form = |&&it: &&FamilyKind| {
            !text.is_empty() && with_family!(it, F => text.parse::<F>().is_ok())
        };
        if let Some(other) = Notation::of(family).find(is_valid) {
            fault.reason +=
                &format!(" (it is valid as `{other}`, but the notation here is `{notation}`)");
        } else if let Some(other) = FamilyKind::ALL.iter().find(is_own_form) {
            fault.reason += &format!(" (it is valid in the family {other})");
        }
        fault
    }

    /// Newick is noted even if named, since its labels are lost.
    fn note(self, what: &str) -> Option<String> {
        let Self { family, notation, is_named } = self;
        (!is_named && notation != Notation::default_for(family) || notation == Notation::Newick)
            .then(|| format!("read{what} as `{notation}` ({})", notation.description()))
    }
}

/// Where a file's rows and cells are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) framing: Framing,
    pub(super) columns: Columns,
    /// The column of the object and that of its partner.
    indices: [usize; 2],
}

#[derive(Debug)]
pub(super) struct Plan {
    pub(super) shape: Shape,
    pub(super) object: Spelling,
    pub(super) image: Option<Spelling>,
    pub(super) is_pair: bool,
    pub(super) is_strict: bool,
    /// Whether the size expected has just one object.
    pub(super) has_one_object: bool,
    /// Whether many objects are expected, with no size, notation or header to go by.
    pub(super) is_guess: bool,
}

impl Plan {
    pub(super) fn new(
        framing: Framing,
        table: Option<&Table>,
        query: &Query,
        options: &ReadOptions,
    ) -> Self {
        let readings = [table.map(|it| &it.object), table.and_then(|it| it.partner.as_ref())];
        let mut object = Spelling::new(query.object, readings[0], options.fed)
            .expect("the first column holds objects");
        object.is_named &= !options.is_continued;
        let image = |want: Want| Spelling::new(want, readings[1], Some(object.notation));
        let columns = table.map_or(Columns::WHOLE, |table| table.columns);
        let indices = readings.map(|reading| reading.map_or(0, |it| it.index));
        Self {
            shape: options.shape.unwrap_or(Shape { framing, columns, indices }),
            has_one_object: matches!(query.object, Want::Objects { semilength: Some(0 | 1), .. }),
            is_guess: options.is_many
                && options.size.is_none()
                && options.notations[0].is_none()
                && table.is_none_or(|it| !it.is_labelled(options.family)),
            object,
            image: query.partner.and_then(image),
            is_pair: query.partner.is_some(),
            is_strict: options.is_strict,
        }
    }

    /// The cells of the object and of its partner.
    pub(super) fn cells<'a>(&self, row: Span<'a>) -> [Result<Span<'a>, Fault>; 2] {
        let cells = self.shape.columns.cut(row);
        let cell = |index: usize| {
            let cell = self.shape.columns.value(cells.as_ref().map_err(Fault::clone)?, index);
            cell.or((self.is_strict && row.text.is_empty()).then_some(row)).ok_or_else(|| {
                Fault::misspelt(row.end(), format!("this row has no column {}", index + 1))
            })
        };
        [
            cell(self.shape.indices[0]),
            if self.is_pair { cell(self.shape.indices[1]) } else { Ok(row) },
        ]
    }

    /// Whether some scrap of any text, such as a digit or a short word, could read as `object`.
    pub(super) fn could_be_chance(&self, object: &Object) -> bool {
        let is_own = self.object.notation == Notation::default_for(self.object.family);
        object.semilength() <= usize::from(!is_own || self.column_note().is_some())
    }

    pub(super) fn notation_notes(&self) -> impl Iterator<Item = String> {
        self.object.note("").into_iter().chain(self.image.and_then(|it| it.note(" the images")))
    }

    pub(super) fn column_note(&self) -> Option<String> {
        let [first, second] = self.shape.indices.map(|index| index + 1);
        if self.is_pair {
            (self.shape.columns.count != Some(2) || first > second)
                .then(|| format!("read columns {first} and {second}"))
        } else {
            (self.shape.columns.split != Split::Whole)
                .then(|| format!("read column {first} and ignored the others"))
        }
    }
}
