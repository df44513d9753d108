//! Listings and their blocks as `rayon` parallel iterators.

use rayon::iter::plumbing::UnindexedConsumer;
use rayon::prelude::*;

use crate::{Family, Listing, OrderedTree, SizeError, TupleBlock};

/// A [`Listing`] as a parallel iterator. Collecting it keeps the order. Needs the `rayon` feature.
///
/// ```
/// use core_gen::rayon::prelude::*;
/// use core_gen::{Family, OrderedTree};
///
/// let leaves: u64 = OrderedTree::all(5)?.into_par_iter().map(|tree| tree.leaves()).sum();
/// assert_eq!(leaves, 35);
/// # Ok::<(), core_gen::SizeError>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a listing does nothing until it is consumed"]
pub struct ParListing<F>(Listing<F>);

impl<F: Family> IntoParallelIterator for Listing<F> {
    type Iter = ParListing<F>;
    type Item = F;

    fn into_par_iter(self) -> ParListing<F> {
        ParListing(self)
    }
}

impl<F: Family> ParallelIterator for ParListing<F> {
    type Item = F;

    fn drive_unindexed<C: UnindexedConsumer<F>>(self, consumer: C) -> C::Result {
        self.0.par_slices().flatten_iter().drive_unindexed(consumer)
    }
}

impl<F: Family> Listing<F> {
    /// Contiguous slices that join to this listing, enough to keep every thread busy. Each is a
    /// listing, so a thread can use any of its forms. Needs the `rayon` feature.
    pub fn par_slices(self) -> impl IndexedParallelIterator<Item = Self> {
        const SLICES_A_THREAD: usize = 16;
        let slices = SLICES_A_THREAD * rayon::current_num_threads();
        let len = self.countdown / slices as u128;
        (0..slices).into_par_iter().with_max_len(1).map(move |index| {
            let mut slice = self.clone();
            slice.drop_next(len * index as u128, self.order);
            if index + 1 < slices { slice.limit(len) } else { slice }
        })
    }

    /// What `visitor` makes of each block of [`word_blocks`](Self::word_blocks), in parallel.
    /// Needs the `rayon` feature.
    ///
    /// ```
    /// use core_gen::rayon::prelude::*;
    /// use core_gen::{Family, OrderedTree};
    ///
    /// let lengths = OrderedTree::all(12)?.par_word_blocks(|block| block.len())?;
    /// assert_eq!(lengths.sum::<usize>(), 58_786);
    /// # Ok::<(), core_gen::SizeError>(())
    /// ```
    ///
    /// # Errors
    /// As `word_blocks`.
    pub fn par_word_blocks<T: Send>(
        self,
        visitor: impl Fn(&[u64]) -> T + Clone + Send + Sync,
    ) -> Result<impl ParallelIterator<Item = T>, SizeError> {
        drop(self.word_blocks()?);
        Ok(self.par_slices().flat_map_iter(move |slice| {
            let (mut blocks, visitor) = (slice.word_blocks().ok(), visitor.clone());
            std::iter::from_fn(move || {
                let block = blocks.as_mut()?.next_block()?;
                Some(slice.backend.run(
                    #[inline(always)]
                    || visitor(block),
                ))
            })
        }))
    }
}

impl Listing<OrderedTree> {
    /// What `visitor` makes of each block of [`tuple_blocks`](Self::tuple_blocks), in parallel.
    /// Needs the `rayon` feature.
    ///
    /// # Errors
    /// As `tuple_blocks`.
    pub fn par_tuple_blocks<T: Send>(
        self,
        visitor: impl Fn(TupleBlock<'_>) -> T + Clone + Send + Sync,
    ) -> Result<impl ParallelIterator<Item = T>, SizeError> {
        drop(self.tuple_blocks()?);
        Ok(self.par_slices().flat_map_iter(move |slice| {
            let (mut blocks, visitor) = (slice.tuple_blocks().ok(), visitor.clone());
            std::iter::from_fn(move || {
                let block = blocks.as_mut()?.next_block()?;
                Some(slice.backend.run(
                    #[inline(always)]
                    || visitor(block),
                ))
            })
        }))
    }
}
