//! Listing a set, or a part of a set.

use core_gen::{Change, ConstrainedListing, Family, Listing, Order, OrderedTree, RankError, UBig};

use super::{ObjectSet, SetError};
use crate::{FamilyKind, Member, Object, Parentheses};

/// Which objects of a set are listed. The fields apply in turn, and the default is all, ascending.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// The direction.
    pub order: Order,
    /// Leave out what comes before the object of this rank among all of the size, allowed or not.
    pub start: Option<UBig>,
    /// Keep slice I of M even ones, given as (I, M).
    pub shard: Option<(u64, u64)>,
    /// Stop after this many objects.
    pub limit: Option<u128>,
}

/// The selected objects of a set, from [`ObjectSet::list`].
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct SetListing {
    family: FamilyKind,
    words: Words,
}

#[derive(Debug, Clone)]
enum Words {
    Whole(Box<Listing<Parentheses>>),
    /// The trees that have the objects' words as their own, and the most that may still be taken.
    Allowed(Box<ConstrainedListing>, Option<u128>),
}

impl ObjectSet {
    /// The objects that `selection` picks.
    ///
    /// # Errors
    /// If the size, the start or the shard is refused, or the constraints are too costly.
    pub fn list(&self, selection: &Selection) -> Result<SetListing, SetError> {
        let Self { family, size, .. } = *self;
        let Selection { order, shard, mut limit, .. } = *selection;
        let whole = Self { allowed: None, ..*self };
        let start = || selection.start.as_ref().map(|it| whole.unrank(it)).transpose();
        let Some(allowed) = self.allowed.clone() else {
            let mut words = with_family!(family, F => F::all(size)?.cast()).in_order(order);
            if let Some(start) = start()? {
                words = words.start_from(&Parentheses::from(start.into_dyck_word()));
            }
            words = shard.into_iter().try_fold(words, |all, (at, of)| all.shard(at, of))?;
            let words = Words::Whole(limit.into_iter().fold(words, Listing::limit).into());
            return Ok(SetListing { family, words });
        };
        let mut trees = allowed.cast::<OrderedTree>().all_in_order(order)?;
        if let Some(start) = start()? {
            trees = trees.start_from(&OrderedTree::from_dyck_word(start.into_dyck_word()));
        }
        match shard.map(|(index, shards)| (index, shards, trees.clone().shard(index, shards))) {
            // Past the limits of ranks, a shard that starts early enough can still be stepped to.
            Some((index, shards, Err(error @ RankError::Size(_)))) if selection.start.is_none() => {
                let count = self.count()?;
                let [start, end] = [index, index + 1].map(|index| &count * index / shards);
                limit = limit.into_iter().chain((end - &start).try_into().ok()).min();
                (0..u32::try_from(start).map_err(|_| error)?).for_each(|_| _ = trees.next_word());
            }
            Some((.., shard)) => trees = shard?,
            None => {}
        }
        Ok(SetListing { family, words: Words::Allowed(trees.into(), limit) })
    }
}

impl SetListing {
    /// The number of objects left, or `None` if that outgrows a `u128` or is too costly to find.
    pub fn remaining(&self) -> Option<u128> {
        match &self.words {
            Words::Whole(words) => words.remaining(),
            Words::Allowed(trees, limit) => match trees.remaining() {
                Err(RankError::Size(_)) => None,
                all => all.into_iter().chain(*limit).min(),
            },
        }
    }

    /// At most `parts` contiguous slices that join to this listing, for as many threads. A listing
    /// that cannot be cut without going through its objects is one slice.
    pub fn split(self, parts: u64) -> Vec<Self> {
        let slice = |index: u64| {
            let words = match self.words.clone() {
                Words::Whole(words) => Words::Whole(words.shard(index, parts).ok()?.into()),
                Words::Allowed(_, Some(_)) => return None,
                Words::Allowed(trees, None) => {
                    Words::Allowed(trees.shard(index, parts).ok()?.into(), None)
                }
            };
            Some(Self { words, ..self })
        };
        (parts > 1).then(|| (0..parts).map(slice).collect()).flatten().unwrap_or_else(|| vec![self])
    }

    /// The same objects as a [`Listing`], which has the tuned path, if the set has no constraints and
    /// `F` is its family.
    pub fn tuned<F: Member>(&self) -> Option<Listing<F>> {
        let Words::Whole(words) = &self.words else { return None };
        (F::KIND == self.family).then(|| words.clone().cast())
    }

    /// Shows `visit` the paper's difference stream for the trees whose degree words are the objects'
    /// own words. For the family `tree`, those trees are the objects.
    ///
    /// # Errors
    /// The first error of `visit`.
    pub fn try_for_each_change<E>(
        self,
        mut visit: impl FnMut(Change<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.words {
            Words::Whole(words) => {
                let mut trees = words.cast::<OrderedTree>();
                std::iter::from_fn(|| trees.next_change().map(&mut visit)).collect()
            }
            Words::Allowed(mut trees, limit) => (0..limit.unwrap_or(u128::MAX))
                .map_while(|_| trees.next_change().map(&mut visit))
                .collect(),
        }
    }
}

impl Iterator for SetListing {
    type Item = Object;

    #[inline(always)]
    fn next(&mut self) -> Option<Object> {
        let word = match &mut self.words {
            Words::Whole(words) => words.next()?.into(),
            Words::Allowed(_, Some(0)) => return None,
            Words::Allowed(trees, limit) => {
                *limit = limit.map(|it| it - 1);
                trees.next_word()?
            }
        };
        Some(Object::from_dyck_word(self.family, word))
    }

    fn nth(&mut self, n: usize) -> Option<Object> {
        let Words::Whole(words) = &mut self.words else {
            return (0..n).try_for_each(|_| self.next().map(drop)).and_then(|()| self.next());
        };
        words.nth(n).map(|it| Object::from_dyck_word(self.family, it.into()))
    }
}
