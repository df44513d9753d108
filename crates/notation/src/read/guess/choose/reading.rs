//! Choosing a column's notation.

use std::borrow::Cow;

use catalan_families::dashu_int::IBig;
use catalan_families::{FamilyKind, Object};
use itertools::Itertools;

use crate::Notation;
use crate::read::options::Given;
use crate::spell::{Fault, Span, Spelling, has_one_label, is_null, own_form_of, signed, unescaped};

/// What is wrong with a row of a reading that [is shapeless](Reading::is_shapeless).
pub(super) const SHAPELESS: &str = "these keys do not show the tree's shape";

/// What a column should hold.
#[derive(Debug, Clone, Default)]
pub(crate) struct Want {
    /// The family of the column's objects, or `None` for a column of values.
    pub(crate) family: Option<FamilyKind>,
    pub(crate) given: Given,
    /// The spelling of the objects whose images these are.
    pub(crate) beside: Option<Spelling>,
    pub(crate) semilength: Option<usize>,
    pub(crate) is_many: bool,
}

impl Want {
    /// The same column, holding the images of objects that are written in `spelling`.
    pub(super) fn beside(&self, spelling: Option<&Spelling>) -> Self {
        let beside = spelling.zip(self.family).and_then(|(it, family)| it.in_family(family));
        Self { beside, ..self.clone() }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Entry {
    Object(Object),
    Value(IBig),
}

impl Entry {
    pub(super) fn semilength(&self) -> Option<usize> {
        if let Self::Object(object) = self { Some(object.semilength()) } else { None }
    }
}

/// A column under one notation.
#[derive(Debug, Clone, Default)]
pub(super) struct Reading {
    /// `None` for values.
    pub(super) spelling: Option<Spelling>,
    /// Another notation that reads as many cells, and some differently.
    pub(super) rival: Option<Notation>,
    pub(super) entries: Vec<Option<Entry>>,
    pub(super) valid: usize,
    /// The valid cells that are unlikely to be so by chance.
    pub(super) telling: usize,
    /// The cells that have the form of the notation, or of another of the family.
    pub(super) spelt: usize,
    /// The valid cells of the size expected.
    pub(super) sized: usize,
}

impl Reading {
    /// The best reading of `cells`.
    pub(super) fn new(cells: &[Option<Span<'_>>], want: &Want) -> Self {
        let &Want { family: Some(family), ref given, ref beside, semilength, is_many } = want
        else {
            let value = |cell: &Option<Span<'_>>| signed(cell.as_ref()?.text).map(Entry::Value);
            let entries = cells.iter().map(value).collect_vec();
            let valid = entries.iter().flatten().count();
            return Self { entries, valid, telling: valid, spelt: valid, ..Self::default() };
        };
        let plain = |text| unescaped(text).map_or(Cow::Borrowed(text), Cow::Owned);
        let plain = cells.iter().flatten().map(|it| plain(it.text)).collect_vec();
        let texts = plain.iter().map(|it| &it[..]).collect_vec();
        let under = |spelling: Spelling| Self::under(spelling.sized(semilength), semilength, cells);
        match (given, beside) {
            (Given::Kept { spelling, .. }, _) => under(spelling.clone()),
            (Given::Named(notation), _) => {
                under(Spelling::fitted(family, *notation, semilength, &texts))
            }
            (Given::Nothing, Some(beside)) => {
                let same = beside.dialects(&texts).into_iter().rev().map(under);
                let same = same.max_by_key(|it| it.valid).unwrap_or_default();
                // Empty brackets are the empty word in any notation, and so show none.
                let empty = texts.iter().filter(|it| **it == "()" && !beside.is_own()).count();
                if same.valid > empty || 2 * same.spelt.saturating_sub(empty) >= texts.len() {
                    return same;
                }
                // Another notation must not renumber the vertices either.
                let base = beside.notation.counts_from_one();
                let keeps_base =
                    |it: &Spelling| it.is_own() || it.notation.counts_from_one() == base;
                Self::best(Spelling::fixed(family, &texts).filter(keeps_base).map(under))
            }
            (Given::Nothing, None) => {
                let fixed = Self::best(Spelling::fixed(family, &texts).map(under));
                if fixed.is(Spelling::is_own) && 2 * fixed.spelt > texts.len() && fixed.valid > 0 {
                    return fixed;
                }
                let mut loose = Spelling::loose(family, &texts).map(under).collect_vec();
                // With no verdict at stake, `231` is told of its pattern, and not that it is too large.
                if !is_many
                    && semilength.is_none()
                    && fixed.spelt == 0
                    && loose.iter().all(|it| it.valid == 0)
                    && let Some(at) =
                        loose.iter().position(|it| it.is(Spelling::is_run) && it.spelt > 0)
                {
                    return loose.swap_remove(at);
                }
                loose.retain(|it| it.is_convincing(&texts));
                fixed.or_loose(loose, &texts, is_many)
            }
        }
    }

    /// The first with the most valid cells. The family's own form has no rival.
    fn best(readings: impl Iterator<Item = Self>) -> Self {
        let mut best = Self::default();
        for next in readings {
            let (spelt, is_own) = (best.spelt.max(next.spelt), best.is(Spelling::is_own));
            let is_better = (next.valid, next.sized) > (best.valid, best.sized)
                || best.valid == 0 && next.spelt > best.spelt;
            if best.spelling.is_none() || is_better {
                best = next;
            } else if (next.valid, next.sized) == (best.valid, best.sized)
                && !is_own
                && !best.agrees_with(&next)
            {
                best.rival = best.rival.or(next.notation());
            }
            best.spelt = spelt;
            if best.is(Spelling::is_own) && best.valid == best.entries.len() {
                break;
            }
        }
        best
    }

    /// A loose reading must tell clearly more objects apart than a fixed one. Full trees, which
    /// are level orders too, are the exception.
    fn or_loose(mut self, loose: Vec<Self>, texts: &[&str], is_many: bool) -> Self {
        let is_full = |it: &Self| it.notation() == Some(Notation::FullLevelOrder);
        let (full, loose): (Vec<Self>, Vec<Self>) = loose.into_iter().partition(is_full);
        let is_level_order = is_many && self.notation() == Some(Notation::LevelOrder);
        let fits = |it: &Self| is_level_order && it.valid >= self.valid && it.sized >= self.sized;
        if let Some(full) =
            full.into_iter().find(fits).filter(|it| it.sized > 0 || it.distinct() > 1)
        {
            let mut valid = texts.iter().filter(|text| full.is(|it| it.parse(text).is_ok()));
            if full.sized > self.sized || valid.all(|it| has_one_label(it)) {
                return full;
            }
            self.rival = full.notation();
        }
        let best = loose.into_iter().rev().max_by_key(|it| (it.valid, it.sized, it.merit()));
        let is_better =
            |it: &Self| 2 * it.merit() > 3 * self.merit() || it.sized > 0 && self.valid == 0;
        best.filter(is_better).unwrap_or(self)
    }

    /// Whether a loose reading finds more than a stray word or a line of other text would give by chance.
    fn is_convincing(&self, texts: &[&str]) -> bool {
        let largest = self.objects().map(Object::semilength).max().unwrap_or(0);
        let least = if self.notation() == Some(Notation::Letters) { 3 } else { 2 };
        let valid = texts.iter().filter(|it| self.is(|by| by.parse(it).is_ok()));
        let is_lone = || valid.clone().all_equal_value().is_ok_and(|it| own_form_of(it).is_none());
        self.telling > 0
            && (self.distinct() > 1 || (largest >= least || self.sized > 0) && is_lone())
    }

    /// Whether the reading takes `texts` for level orders that have no nulls, and so are all one tree.
    pub(super) fn is_shapeless<'a>(&self, mut texts: impl Iterator<Item = &'a str>) -> bool {
        self.notation() == Some(Notation::LevelOrder)
            && self.distinct() == 1
            && self.valid > 2
            && !texts.any(|it| it.contains('#') || it.split([',', ' ', ']']).any(is_null))
    }

    fn under(spelling: Spelling, semilength: Option<usize>, cells: &[Option<Span<'_>>]) -> Self {
        let mut reading = Self::default();
        for cell in cells {
            let parsed = cell.map(|cell| spelling.read(cell));
            let is_spelt =
                |it: &Result<Object, Fault>| it.as_ref().err().is_none_or(|it| it.is_spelt);
            reading.spelt += usize::from(parsed.as_ref().is_some_and(is_spelt));
            let object = parsed.and_then(Result::ok);
            if let Some((object, cell)) = object.as_ref().zip(*cell) {
                let is_sized = semilength == Some(object.semilength());
                reading.valid += 1;
                reading.sized += usize::from(is_sized);
                reading.telling += usize::from(is_sized || spelling.is_telling(cell.text, object));
            }
            reading.entries.push(object.map(Entry::Object));
        }
        Self { spelling: Some(spelling), ..reading }
    }

    pub(super) fn notation(&self) -> Option<Notation> {
        self.spelling.as_ref().map(|it| it.notation)
    }

    /// Whether the column is read as objects, in a spelling that passes `test`.
    pub(super) fn is(&self, test: impl FnOnce(&Spelling) -> bool) -> bool {
        self.spelling.as_ref().is_some_and(test)
    }

    /// Whether the two readings give the same entry wherever both give something.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.entries.iter().zip(&other.entries);
        pairs.all(|pair| !matches!(pair, (Some(one), Some(other)) if one != other))
    }

    pub(super) fn objects(&self) -> impl Iterator<Item = &Object> + Clone {
        self.entries.iter().filter_map(|entry| match entry {
            Some(Entry::Object(object)) => Some(object),
            _ => None,
        })
    }

    /// The different objects, but for those that are alone in their size.
    pub(super) fn distinct(&self) -> usize {
        self.objects().filter(|it| it.semilength() > 1).unique().count()
    }

    /// The sum of the semilengths of the [distinct](Self::distinct) objects.
    pub(super) fn merit(&self) -> usize {
        self.objects().unique().map(Object::semilength).filter(|&it| it > 1).sum()
    }
}
