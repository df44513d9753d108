//! Counts and ranks under a condition that only listing can answer.

use catalan_families::{DyckWord, FamilyKind, Object};

use super::{Candidates, Words};
use crate::progress::{Meter, Watch};
use crate::{Error, Filter, Selection};

/// A slice has about this many candidates, unless that would make more than the most slices.
const SLICE: u64 = 512;
const MOST_SLICES: u64 = 1 << 16;

/// The candidates between two reports.
const BATCH: u64 = 1 << 16;

/// The number of allowed objects in each slice of the candidates. Once the candidates have been listed
/// for these numbers, a rank needs only one slice to be listed again.
#[derive(Debug)]
pub(super) struct Census {
    family: FamilyKind,
    filter: Filter,
    /// Each slice that has an allowed object.
    slices: Vec<Slice>,
    pub(super) total: u64,
}

#[derive(Debug)]
struct Slice {
    words: Words,
    /// The first allowed word, and its rank.
    first: DyckWord,
    rank: u64,
}

impl Census {
    pub(super) fn take(
        family: FamilyKind,
        candidates: &Candidates,
        filter: &Filter,
        watch: Watch<'_>,
    ) -> Result<Self, Error> {
        let total = candidates.listable(None)?;
        let meter = Meter::start(watch, total)?;
        let count = |words: Words| {
            let (mut first, mut allowed, mut listed) = (None, 0, 0);
            for word in words.clone() {
                let object = Object::from_dyck_word(family, word);
                if filter.unmet(&object)?.is_none() {
                    first.get_or_insert_with(|| object.into_dyck_word());
                    allowed += 1;
                }
                listed += 1;
                if listed == BATCH {
                    meter.advance(std::mem::take(&mut listed))?;
                }
            }
            meter.advance(listed)?;
            Ok(first.map(|first| (words, first, allowed)))
        };
        let words = candidates.list(&Selection::default())?;
        let counted =
            words.in_slices(filter.conditions(), |_| (total / SLICE).min(MOST_SLICES), count)?;
        let mut census = Self { family, filter: filter.clone(), slices: Vec::new(), total: 0 };
        for (words, first, allowed) in counted.into_iter().flatten() {
            census.slices.push(Slice { words, first, rank: census.total });
            census.total += allowed;
        }
        Ok(census)
    }

    /// The first allowed word that passes `is_wanted`, with its rank, in the last slice that passes
    /// `has_begun`.
    fn find(
        &self,
        has_begun: impl Fn(&Slice) -> bool,
        is_wanted: impl Fn(&DyckWord, u64) -> bool,
    ) -> Result<Option<(DyckWord, u64)>, Error> {
        let Some(slice) = self.slices[..self.slices.partition_point(has_begun)].last() else {
            return Ok(None);
        };
        let mut rank = slice.rank;
        for word in slice.words.clone() {
            let object = Object::from_dyck_word(self.family, word);
            if self.filter.unmet(&object)?.is_none() {
                if is_wanted(object.as_dyck_word(), rank) {
                    return Ok(Some((object.into_dyck_word(), rank)));
                }
                rank += 1;
            }
        }
        Ok(None)
    }

    pub(super) fn rank(&self, word: &DyckWord) -> Result<Option<u64>, Error> {
        let found = self.find(|it| it.first.steps() <= word.steps(), |other, _| other == word)?;
        Ok(found.map(|it| it.1))
    }

    pub(super) fn unrank(&self, rank: u64) -> Result<Option<DyckWord>, Error> {
        Ok(self.find(|it| it.rank <= rank, |_, other| other == rank)?.map(|it| it.0))
    }
}
