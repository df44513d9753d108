//! The first digits of a tuple, and the bounds that they put on the next.

use std::ops::{ControlFlow, RangeInclusive};

use crate::counting::ballot;
use crate::error::checked_semilength;
use crate::limits::MAX_SIZE;
use crate::{CountError, OrderedTree, SizeError};

/// Why a prefix refuses a digit, or is not yet a tree. Fields count from 0, and messages from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrefixError {
    /// The number of nodes is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// No tree goes on with this digit.
    #[error("digit {} is {digit}, but must lie in [{lower}, {upper}]", .index + 1)]
    #[non_exhaustive]
    OutOfBounds {
        /// Where the digit would stand.
        index: usize,
        /// The digit offered.
        digit: u32,
        /// The paper's Lᵢ.
        lower: u32,
        /// The paper's Uᵢ.
        upper: u32,
    },
    /// Every digit is there already.
    #[error("the tuple is complete and takes no more digits")]
    Complete,
}

/// What a [walk](Prefix::walk) of the genealogy does after showing a prefix.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Walk {
    /// Go on to the prefixes that extend it.
    Descend,
    /// Leave those out.
    Skip,
    /// End the walk.
    Stop,
}

/// The first digits of some tree of a fixed number of nodes: a node of the paper's genealogy.
///
/// Every digit within [`bounds`](Self::bounds) leads to at least one tree. The last digit's bounds
/// are [0, 0], and with it the prefix is complete.
///
/// ```
/// use core_gen::Prefix;
///
/// let mut prefix = Prefix::new(5)?;
/// assert_eq!(prefix.bounds(), Some(1..=4));
/// assert!(prefix.push(0).is_err());
/// prefix.push(2)?;
/// assert_eq!((prefix.bounds(), prefix.completions()?), (Some(0..=2), 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Prefix {
    nodes: usize,
    digits: Vec<u32>,
    /// The paper's Uᵢ: the edges not yet given to a node.
    upper: u32,
}

impl Prefix {
    /// The empty prefix of the trees of `nodes` nodes.
    ///
    /// # Errors
    /// If `nodes` is 0 or above [`MAX_SIZE`].
    pub fn new(nodes: usize) -> Result<Self, SizeError> {
        checked_semilength::<OrderedTree>(nodes, MAX_SIZE, "building a tree").map(Self::of_edges)
    }

    pub(crate) fn of_edges(edges: usize) -> Self {
        Self { nodes: edges + 1, digits: Vec::with_capacity(edges + 1), upper: edges as u32 }
    }

    /// The number of nodes of the trees that it starts.
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// The digits so far.
    pub fn digits(&self) -> &[u32] {
        &self.digits
    }

    /// Whether the prefix has every digit.
    pub fn is_complete(&self) -> bool {
        self.digits.len() == self.nodes
    }

    /// The paper's [Lᵢ, Uᵢ] for the next digit, or `None` if the prefix is complete.
    #[inline]
    pub fn bounds(&self) -> Option<RangeInclusive<u32>> {
        let later_nodes = self.nodes.checked_sub(self.digits.len() + 1)?;
        // If all later nodes still lack a parent, a leaf here would end the tree too soon.
        let lower = later_nodes > 0 && self.upper as usize == later_nodes;
        Some(lower.into()..=self.upper)
    }

    /// Appends a digit.
    ///
    /// # Errors
    /// If it is out of bounds or the prefix is complete. The prefix is then unchanged.
    #[inline]
    pub fn push(&mut self, digit: u32) -> Result<(), PrefixError> {
        let bounds = self.bounds().ok_or(PrefixError::Complete)?;
        if !bounds.contains(&digit) {
            let (lower, upper) = bounds.into_inner();
            return Err(PrefixError::OutOfBounds { index: self.digits.len(), digit, lower, upper });
        }
        self.push_within_bounds(digit);
        Ok(())
    }

    #[inline]
    pub(crate) fn push_within_bounds(&mut self, digit: u32) {
        self.digits.push(digit);
        self.upper -= digit;
    }

    /// Steps back, and gives the digit removed.
    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
        self.digits.pop().inspect(|digit| self.upper += digit)
    }

    /// The tree, if the prefix is complete.
    pub fn to_tree(&self) -> Option<OrderedTree> {
        self.is_complete().then(|| OrderedTree::within_bounds(&self.digits[..]))
    }

    /// The steps that the degree word has left.
    pub(crate) fn left(&self) -> ballot::Left {
        let downs = (self.nodes - 1).saturating_sub(self.digits.len());
        ballot::Left { ups: self.upper as usize, downs }
    }

    /// The number of trees that start with it.
    ///
    /// # Errors
    /// If that outgrows a `u128`.
    pub fn completions(&self) -> Result<u128, CountError> {
        ballot::paths(self.left().ups, self.left().downs).ok_or(CountError::Overflow)
    }

    /// [`completions`](Self::completions) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// Above [`MAX_COUNT_SIZE`](crate::limits::MAX_COUNT_SIZE) nodes.
    #[cfg(feature = "bigint")]
    pub fn completions_big(&self) -> Result<crate::UBig, CountError> {
        SizeError::at_most(self.nodes, crate::limits::MAX_COUNT_SIZE, "counting")?;
        Ok(crate::counting::ballot_big::paths(self.left().ups, self.left().downs))
    }

    /// Shows `visitor` every prefix that extends this one, depth first and ascending: branch and
    /// bound. The complete ones are the trees. It breaks if the visitor said [`Walk::Stop`].
    ///
    /// ```
    /// use core_gen::{Prefix, Walk};
    ///
    /// let mut full_binary = 0;
    /// let _ = Prefix::new(7)?.walk(|prefix| match prefix.digits().last() {
    ///     Some(0 | 2) => {
    ///         full_binary += u32::from(prefix.is_complete());
    ///         Walk::Descend
    ///     }
    ///     _ => Walk::Skip,
    /// });
    /// assert_eq!(full_binary, 5);
    /// # Ok::<(), core_gen::SizeError>(())
    /// ```
    pub fn walk(&self, mut visitor: impl FnMut(&Prefix) -> Walk) -> ControlFlow<()> {
        let mut prefix = self.clone();
        let least = |prefix: &Prefix| prefix.bounds().map(|bounds| *bounds.start());
        let mut next = least(&prefix);
        loop {
            if let Some(digit) = next {
                prefix.push_within_bounds(digit);
                next = match visitor(&prefix) {
                    Walk::Descend => least(&prefix),
                    Walk::Skip => None,
                    Walk::Stop => return ControlFlow::Break(()),
                };
            } else if prefix.digits.len() == self.digits.len() {
                return ControlFlow::Continue(());
            } else {
                next = prefix.pop().filter(|&digit| digit < prefix.upper).map(|digit| digit + 1);
            }
        }
    }

    /// Completes it with digits that `choose` keeps within the bounds given to it.
    pub(crate) fn complete(
        mut self,
        mut choose: impl FnMut(&Prefix, RangeInclusive<u32>) -> u32,
    ) -> OrderedTree {
        while let Some(bounds) = self.bounds() {
            let digit = choose(&self, bounds);
            self.push_within_bounds(digit);
        }
        OrderedTree::within_bounds(self.digits)
    }
}

impl OrderedTree {
    /// Builds a tree from an oracle that picks each digit, given the prefix and the bounds.
    ///
    /// ```
    /// # use core_gen::OrderedTree;
    /// let star = OrderedTree::from_choices(4, |_, bounds| *bounds.end())?;
    /// assert_eq!(star.tuple(), [3, 0, 0, 0]);
    /// assert!(OrderedTree::from_choices(4, |_, _| 9).is_err());
    /// # Ok::<(), core_gen::PrefixError>(())
    /// ```
    ///
    /// # Errors
    /// If `nodes` is refused, or a digit is out of bounds.
    pub fn from_choices(
        nodes: usize,
        mut choose: impl FnMut(&Prefix, RangeInclusive<u32>) -> u32,
    ) -> Result<Self, PrefixError> {
        let mut prefix = Prefix::new(nodes)?;
        while let Some(bounds) = prefix.bounds() {
            prefix.push(choose(&prefix, bounds))?;
        }
        Ok(Self::within_bounds(prefix.digits))
    }

    /// The bounds [Lᵢ, Uᵢ] within which each of its digits was chosen.
    ///
    /// The paper's sampling rule draws this tree once in exactly the product of their lengths.
    pub fn bounds(&self) -> impl Iterator<Item = RangeInclusive<u32>> + '_ {
        let mut prefix = Prefix::of_edges(self.tuple().len() - 1);
        self.tuple()
            .iter()
            .map_while(move |&digit| prefix.bounds().inspect(|_| prefix.push_within_bounds(digit)))
    }

    /// The chance that the paper's sampling rule draws this tree, rounded to an `f64`. It can
    /// underflow to 0 above 170 nodes; [`bounds`](Self::bounds) gives the exact factors.
    ///
    /// ```
    /// let star = core_gen::OrderedTree::new([3, 0, 0, 0])?;
    /// assert_eq!(star.bounds_probability(), 1.0 / 3.0);
    /// # Ok::<(), core_gen::TupleError>(())
    /// ```
    pub fn bounds_probability(&self) -> f64 {
        1.0 / self
            .bounds()
            .map(|bounds| f64::from(bounds.end() - bounds.start() + 1))
            .product::<f64>()
    }
}
