//! Choosing a column's notation from its opening cells.

use catalan_families::{FamilyKind, Object};

use crate::Notation;
use crate::spell::{self, Span, whole};

/// What a column should hold.
#[derive(Debug, Clone, Copy)]
pub(super) enum Want {
    Objects { family: FamilyKind, notation: Option<Notation>, semilength: Option<usize> },
    Values,
}

impl Want {
    pub(super) fn family(self) -> Option<FamilyKind> {
        if let Self::Objects { family, .. } = self { Some(family) } else { None }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Entry {
    Object(Object),
    Value(i128),
}

/// A column under its best notation.
#[derive(Debug, Clone, Default)]
pub(super) struct Reading {
    pub(super) index: usize,
    /// `None` for values.
    pub(super) notation: Option<Notation>,
    /// Another that reads as many cells, and some differently.
    pub(super) rival: Option<Notation>,
    pub(super) entries: Vec<Option<Entry>>,
    pub(super) valid: usize,
    /// The valid cells but for a lone digit or dot, which is a smallest object only by accident.
    pub(super) telling: usize,
    /// The cells that have the form of the notation, or of another of the family.
    pub(super) spelt: usize,
    /// The valid cells of the size expected.
    pub(super) sized: usize,
}

impl Reading {
    /// The best reading of `cells`, which are the column at `index`.
    pub(super) fn new(index: usize, cells: &[Option<Span<'_>>], want: Want) -> Self {
        let Want::Objects { family, notation, semilength } = want else {
            let entries: Vec<Option<Entry>> =
                cells.iter().map(|cell| whole(cell.as_ref()?.text).map(Entry::Value)).collect();
            let valid = entries.iter().flatten().count();
            return Self { index, entries, valid, telling: valid, spelt: valid, ..Self::default() };
        };
        let texts = cells.iter().flatten().map(|cell| cell.text);
        let is_tried = |&it: &Notation| {
            notation.map_or_else(|| spell::is_evident(it, texts.clone()), |named| named == it)
        };
        let mut best = Self { index, ..Self::default() };
        for notation in Notation::of(family).filter(is_tried) {
            let next = Self { index, ..Self::under(notation, family, semilength, cells) };
            let spelt = best.spelt.max(next.spelt);
            let is_better = (next.valid, next.sized) > (best.valid, best.sized)
                || best.valid == 0 && next.spelt > best.spelt;
            if best.notation.is_none() || is_better {
                best = next;
            } else if (next.valid, next.sized) == (best.valid, best.sized)
                && best.notation != Some(Notation::default_for(family))
                && !best.agrees_with(&next)
            {
                best.rival = best.rival.or(next.notation);
            }
            best.spelt = spelt;
            // The family's own form needs no second opinion.
            if best.valid == cells.len() && notation == Notation::default_for(family) {
                break;
            }
        }
        best
    }

    fn under(
        notation: Notation,
        family: FamilyKind,
        semilength: Option<usize>,
        cells: &[Option<Span<'_>>],
    ) -> Self {
        let mut reading = Self { notation: Some(notation), ..Self::default() };
        for cell in cells {
            let parsed = cell.map(|cell| spell::parse(notation, family, cell.text));
            reading.spelt += usize::from(
                parsed.as_ref().is_some_and(|it| it.as_ref().err().is_none_or(|it| it.is_spelt)),
            );
            let object = parsed.and_then(Result::ok);
            if let Some((object, cell)) = object.as_ref().zip(*cell) {
                reading.valid += 1;
                reading.telling +=
                    usize::from(cell.text.len() > 1 || cell.text == object.to_string());
                reading.sized += usize::from(semilength == Some(object.semilength()));
            }
            reading.entries.push(object.map(Entry::Object));
        }
        reading
    }

    /// Whether they give the same wherever both give something.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.entries
            .iter()
            .zip(&other.entries)
            .all(|pair| !matches!(pair, (Some(one), Some(other)) if one != other))
    }

    pub(super) fn objects(&self) -> impl Iterator<Item = &Object> + Clone {
        self.entries.iter().filter_map(|entry| match entry {
            Some(Entry::Object(object)) => Some(object),
            _ => None,
        })
    }
}
