//! The trees of a listing as borrowed tuples, with no allocation.

use super::Listing;
use crate::OrderedTree;

/// A line of the paper's Algorithm 1: where a tuple differs from the one before, and how.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Change<'a> {
    pub(crate) position: usize,
    pub(crate) tuple: &'a [u32],
}

impl<'a> Change<'a> {
    /// The line that leads from the tuple `before`, which is empty for the first line, to `tuple`.
    #[doc(hidden)]
    pub fn between(before: &[u32], tuple: &'a [u32]) -> Self {
        Self { position: before.iter().zip(tuple).take_while(|it| it.0 == it.1).count(), tuple }
    }

    /// The index, from 0, of the first digit that changed. It is 0 for the first tuple.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The new digits from there on, without the final 0.
    pub fn digits(&self) -> &'a [u32] {
        &self.tuple[self.position..self.tuple.len() - 1]
    }

    /// The whole new tuple.
    pub fn tuple(&self) -> &'a [u32] {
        self.tuple
    }
}

impl Listing<OrderedTree> {
    /// The next tuple, in O(1) amortized time at any size.
    #[inline]
    pub fn next_tuple(&mut self) -> Option<&[u32]> {
        self.take_tuple(self.order).map(|(_, tuple)| tuple)
    }

    /// The next line of the difference stream. Over all trees of n nodes it has C(n) - 1 digits,
    /// fewer than four a tree.
    ///
    /// ```
    /// use core_gen::{Family, OrderedTree};
    ///
    /// let mut trees = OrderedTree::all(4)?;
    /// assert_eq!(trees.next_change().unwrap().digits(), [1, 1, 1]);
    /// let change = trees.next_change().unwrap();
    /// assert_eq!((change.position(), change.digits()), (1, &[2, 0][..]));
    /// # Ok::<(), core_gen::SizeError>(())
    /// ```
    #[inline]
    pub fn next_change(&mut self) -> Option<Change<'_>> {
        self.take_tuple(self.order).map(|(position, tuple)| Change { position, tuple })
    }
}
