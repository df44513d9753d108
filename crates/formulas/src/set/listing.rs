//! Listing a set, or a part of a set.

use catalan_families::{
    Change, Family, FamilyKind, Listing, Member, Object, Order, OrderedTree, UBig,
};

use super::{ObjectSet, Words};
use crate::progress::{Watcher, report_listing};
use crate::{Error, Filter};

/// The objects that are tested between two reports.
const BATCH: u64 = 1 << 16;

/// Which objects of a set are listed. The fields apply in turn, and the default is all, ascending.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// The direction.
    pub order: Order,
    /// Leave out what comes before the object of this rank among all of the size, allowed or not.
    pub start: Option<UBig>,
    /// Keep slice I of M even ones, given as (I, M). Under a condition that only listing can answer,
    /// the slices are even in the objects that are tested.
    pub shard: Option<(u64, u64)>,
    /// Stop after this many objects.
    pub limit: Option<u128>,
}

/// The selected objects of a set, from [`ObjectSet::list`].
///
/// An item is an error only under a condition that is tested on each object, and is then the last.
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct SetListing {
    family: FamilyKind,
    words: Words,
    sieve: Option<Box<Sieve>>,
}

/// The test of each candidate.
#[derive(Debug, Clone)]
struct Sieve {
    filter: Filter,
    /// The most objects that may still be taken.
    limit: Option<u128>,
    watcher: Watcher,
    tested: u64,
    total: Option<u64>,
}

impl ObjectSet {
    /// The objects that `selection` picks.
    ///
    /// # Errors
    /// If the size, the start or the shard is refused, or the filter is too costly.
    pub fn list(&self, selection: &Selection) -> Result<SetListing, Error> {
        let (family, candidates) = (self.family, self.candidates()?);
        if candidates.is_exact() {
            return Ok(SetListing { family, words: candidates.list(selection)?, sieve: None });
        }
        if candidates.is_last_resort() {
            candidates.listable(selection.shard)?;
        }
        let words = candidates.list(&Selection { limit: None, ..selection.clone() })?;
        let total = words.remaining().and_then(|it| it.try_into().ok());
        let (filter, watcher) = (self.filter.clone(), self.watcher.clone());
        let sieve = Sieve { filter, limit: selection.limit, watcher, tested: 0, total };
        Ok(SetListing { family, words, sieve: Some(sieve.into()) })
    }
}

impl Sieve {
    fn next(&mut self, family: FamilyKind, words: &mut Words) -> Result<Option<Object>, Error> {
        while self.limit != Some(0) {
            if self.tested.is_multiple_of(BATCH) {
                report_listing(&*self.watcher.0, self.tested, self.total)?;
            }
            let Some(word) = words.next() else { break };
            self.tested += 1;
            let object = Object::from_dyck_word(family, word);
            if self.filter.unmet(&object)?.is_none() {
                self.limit = self.limit.map(|it| it - 1);
                return Ok(Some(object));
            }
        }
        Ok(None)
    }
}

impl SetListing {
    /// The number of objects left, or `None` if that outgrows a `u128` or is too costly to find.
    pub fn remaining(&self) -> Option<u128> {
        self.sieve.is_none().then(|| self.words.remaining()).flatten()
    }

    /// At most `parts` contiguous slices that join to this listing, for as many threads. A listing
    /// that cannot be cut without going through its objects is one slice.
    pub fn split(self, parts: u64) -> Vec<Self> {
        if self.sieve.is_some() {
            return vec![self];
        }
        let slice = |words: Words| Self { family: self.family, words, sieve: None };
        self.words.split(parts).into_iter().map(slice).collect()
    }

    /// The same objects as a [`Listing`], which has the tuned path, if the set has no filter and `F` is
    /// its family.
    pub fn tuned<F: Member>(&self) -> Option<Listing<F>> {
        self.words.tuned().filter(|_| F::KIND == self.family && self.sieve.is_none())
    }

    /// Shows `visit` the paper's difference stream for the trees whose degree words are the objects'
    /// own words. For the family `tree`, those trees are the objects.
    ///
    /// # Errors
    /// The first error of `visit` or of the listing.
    pub fn try_for_each_change<E: From<Error>>(
        self,
        mut visit: impl FnMut(Change<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        match self {
            Self { words: Words::All(words), sieve: None, .. } => {
                let mut trees = words.cast::<OrderedTree>();
                std::iter::from_fn(|| trees.next_change().map(&mut visit)).collect()
            }
            Self { words: Words::Constrained(mut trees, limit), sieve: None, .. } => (0..limit
                .unwrap_or(u128::MAX))
                .map_while(|_| trees.next_change().map(&mut visit))
                .collect(),
            mut objects => {
                let mut before = Vec::new();
                objects.try_for_each(|object| {
                    let tree = OrderedTree::from_dyck_word(object?.into_dyck_word());
                    let change = Change::between(&before, tree.tuple());
                    tree.tuple().clone_into(&mut before);
                    visit(change)
                })
            }
        }
    }
}

impl Iterator for SetListing {
    type Item = Result<Object, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.sieve {
            None => Some(Ok(Object::from_dyck_word(self.family, self.words.next()?))),
            Some(sieve) => sieve
                .next(self.family, &mut self.words)
                .inspect_err(|_| sieve.limit = Some(0))
                .transpose(),
        }
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        match self.sieve {
            None => Some(Ok(Object::from_dyck_word(self.family, self.words.nth(n)?))),
            // An error among the objects that are skipped is not lost.
            Some(_) => self.enumerate().find(|it| it.0 == n || it.1.is_err()).map(|it| it.1),
        }
    }
}
