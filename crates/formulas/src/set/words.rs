//! A listing of candidates, whichever of the three generators it comes from.

use catalan_families::rayon::{current_num_threads, prelude::*};
use catalan_families::{ConstrainedListing, DyckWord, Family, Listing, Parentheses, RankError};

use crate::graph::Walked;
use crate::{Error, Formula};

#[derive(Debug, Clone)]
pub(crate) enum Words {
    All(Box<Listing<Parentheses>>),
    /// The trees that have the words as their own, and the most that may still be taken.
    Constrained(Box<ConstrainedListing>, Option<u128>),
    Graph(Box<Walked>),
}

impl Words {
    /// The number of words left, or `None` if that outgrows a `u128` or is too costly to find.
    pub(crate) fn remaining(&self) -> Option<u128> {
        match self {
            Self::All(words) => words.remaining(),
            Self::Constrained(trees, limit) => match trees.remaining() {
                Err(RankError::Size(_)) => None,
                all => all.into_iter().chain(*limit).min(),
            },
            Self::Graph(words) => words.remaining().try_into().ok(),
        }
    }

    /// At most `parts` contiguous slices that join to this listing. A listing that cannot be cut
    /// without going through its words is one slice.
    pub(crate) fn split(self, parts: u64) -> Vec<Self> {
        let slice = |index: u64| {
            Some(match &self {
                Self::All(words) => Self::All(words.clone().shard(index, parts).ok()?.into()),
                Self::Constrained(_, Some(_)) => return None,
                Self::Constrained(trees, None) => {
                    Self::Constrained(trees.clone().shard(index, parts).ok()?.into(), None)
                }
                Self::Graph(words) => Self::Graph(words.shard(index, parts).into()),
            })
        };
        (parts > 1).then(|| (0..parts).map(slice).collect()).flatten().unwrap_or_else(|| vec![self])
    }

    /// What `work` makes of each slice, on all cores unless one of `formulas` keeps to the calling thread.
    /// `parts` gives the number of slices for a number of threads.
    pub(crate) fn in_slices<'a, T: Send>(
        self,
        formulas: impl IntoIterator<Item = &'a Formula>,
        parts: impl FnOnce(u64) -> u64,
        work: impl Fn(Self) -> Result<T, Error> + Send + Sync,
    ) -> Result<Vec<T>, Error> {
        match formulas.into_iter().any(Formula::is_on_calling_thread) {
            true => self.split(parts(1)).into_iter().map(work).collect(),
            false => {
                self.split(parts(current_num_threads() as u64)).into_par_iter().map(work).collect()
            }
        }
    }

    /// The objects of `F` that have these words, on the tuned path, if the generator has that path.
    pub(crate) fn tuned<F: Family>(&self) -> Option<Listing<F>> {
        let Self::All(words) = self else { return None };
        Some(words.clone().cast())
    }
}

impl Iterator for Words {
    type Item = DyckWord;

    #[inline(always)]
    fn next(&mut self) -> Option<DyckWord> {
        match self {
            Self::All(words) => words.next().map(Into::into),
            Self::Constrained(_, Some(0)) => None,
            Self::Constrained(trees, limit) => {
                *limit = limit.map(|it| it - 1);
                trees.next_word()
            }
            Self::Graph(words) => words.next(),
        }
    }

    fn nth(&mut self, n: usize) -> Option<DyckWord> {
        match self {
            Self::All(words) => words.nth(n).map(Into::into),
            Self::Constrained(..) => {
                (0..n).try_for_each(|_| self.next().map(drop)).and_then(|()| self.next())
            }
            Self::Graph(words) => words.nth(n),
        }
    }
}
