//! Trees with given child counts, a given number of leaves, or a bounded degree or height.

mod completions;
mod count;
mod degrees;
mod forest;
#[cfg(feature = "bigint")]
mod formulas;
mod levels;
// Without `bigint` a count is a `u128`, which needs no borrowing and no conversion.
#[cfg_attr(not(feature = "bigint"), allow(clippy::op_ref))]
mod listing;
#[cfg(feature = "rand")]
mod multiset;
#[cfg_attr(not(feature = "bigint"), allow(clippy::useless_conversion))]
mod ranking;
#[cfg(feature = "rand")]
mod sample;
mod set;
mod shape;
mod tables;
mod tally;
mod tuples;
mod walk;
mod words;

use degrees::DegreeSet;
pub use degrees::DegreesError;
pub use listing::ConstrainedListing;
#[cfg(feature = "rand")]
pub use sample::SampleError;
pub use set::Constrained;

use crate::error::checked_semilength;
use crate::limits::{MAX_COUNT_SIZE, MAX_SIZE};
use crate::{CountError, Family, Order, OrderedTree, SizeError};

/// Conditions on a tree, any of which may be combined. The default is none. [`on`](Self::on)
/// applies them to any family, and gives ranks and samples.
///
/// ```
/// use core_gen::Constraints;
///
/// assert_eq!(Constraints::new().max_degree(2).count(11)?, 2188);
/// assert_eq!(Constraints::new().leaves(2).all(40)?.count(), 741);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Constraints {
    leaves: Option<usize>,
    max_degree: Option<usize>,
    max_height: Option<usize>,
    degrees: Option<DegreeSet>,
}

impl Constraints {
    /// No conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Exactly `leaves` nodes have no children.
    pub fn leaves(self, leaves: usize) -> Self {
        Self { leaves: Some(leaves), ..self }
    }

    /// No node has more than `degree` children.
    pub fn max_degree(self, degree: usize) -> Self {
        Self { max_degree: Some(degree), ..self }
    }

    /// No node is more than `height` edges below the root.
    pub fn max_height(self, height: usize) -> Self {
        Self { max_height: Some(height), ..self }
    }

    /// Each node's number of children is one of `degrees`. A leaf has 0, so without that there is no
    /// tree.
    ///
    /// ```
    /// use core_gen::Constraints;
    ///
    /// assert_eq!(Constraints::new().degrees([0, 3])?.count(13)?, 55);
    /// assert_eq!(Constraints::new().degrees([0, 3])?.count(14)?, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If more than eight of them are 128 or more.
    pub fn degrees(self, degrees: impl IntoIterator<Item = usize>) -> Result<Self, DegreesError> {
        Ok(Self { degrees: Some(DegreeSet::new(degrees)?), ..self })
    }

    /// The objects of `F` of `size` whose trees meet them.
    ///
    /// # Errors
    /// Below the family's smallest size or above [`MAX_SIZE`].
    pub fn on<F: Family>(&self, size: usize) -> Result<Constrained<F>, SizeError> {
        checked_semilength::<F>(size, MAX_SIZE, "constraints")?;
        Ok(Constrained::new(*self, size))
    }

    /// The flags of `catalan` that state them, such as `--degrees` and `0,3`.
    pub fn arguments(&self) -> Vec<String> {
        let list = |set: DegreeSet| Vec::from_iter(set.iter().map(|it| it.to_string())).join(",");
        let flags = [
            ("--degrees", self.degrees.map(list)),
            ("--leaves", self.leaves.map(|it| it.to_string())),
            ("--max-degree", self.max_degree.map(|it| it.to_string())),
            ("--max-height", self.max_height.map(|it| it.to_string())),
        ];
        flags
            .into_iter()
            .filter_map(|(flag, value)| Some([flag.to_owned(), value?]))
            .flatten()
            .collect()
    }

    /// The number of leaves, the largest degree and height, and the allowed degrees.
    #[doc(hidden)]
    pub fn parts(&self) -> ([Option<usize>; 3], Option<Vec<usize>>) {
        let degrees = self.degrees.map(|set| set.iter().collect());
        ([self.leaves, self.max_degree, self.max_height], degrees)
    }

    /// The first of them that `tree` breaks, in words.
    #[doc(hidden)]
    pub fn breach(&self, tree: &OrderedTree) -> Option<String> {
        if self.allows(tree) {
            return None;
        }
        let is_barred = |&&degree: &&u32| {
            self.degrees.is_some_and(|set| !set.contains(degree as usize))
                || self.max_degree.is_some_and(|most| degree as usize > most)
        };
        Some(match (tree.tuple().iter().find(is_barred), self.leaves) {
            (Some(1), _) => "its tree has a node with 1 child".to_owned(),
            (Some(degree), _) => format!("its tree has a node with {degree} children"),
            (_, Some(leaves)) if tree.leaves() != leaves as u64 => {
                format!("its tree's number of leaves is {}, not {leaves}", tree.leaves())
            }
            _ => format!("its tree has height {}", tree.height()),
        })
    }

    /// Whether `tree` meets them.
    pub fn allows(&self, tree: &OrderedTree) -> bool {
        self.leaves.is_none_or(|leaves| tree.leaves() == leaves as u64)
            && self.max_degree.is_none_or(|degree| tree.max_degree() <= degree as u64)
            && self.max_height.is_none_or(|height| tree.height() <= height as u64)
            && self
                .degrees
                .is_none_or(|set| tree.tuple().iter().all(|&it| set.contains(it as usize)))
    }

    /// The trees of `nodes` nodes that meet them, ascending.
    ///
    /// No prefix is tried that leads to none. So a tree costs O(n log² n) at worst, however many
    /// are left out, unless there are several [`degrees`](Self::degrees) with gaps between them.
    ///
    /// # Errors
    /// If `nodes` is 0 or above [`MAX_SIZE`], or such degrees are [too costly](SizeError::TooCostly).
    pub fn all(&self, nodes: usize) -> Result<ConstrainedListing, SizeError> {
        self.all_in_order(nodes, Order::Ascending)
    }

    /// [`all`](Self::all) in either order.
    ///
    /// # Errors
    /// As `all`.
    pub fn all_in_order(
        &self,
        nodes: usize,
        order: Order,
    ) -> Result<ConstrainedListing, SizeError> {
        checked_semilength::<OrderedTree>(nodes, MAX_SIZE, "listing")?;
        Constrained::new(*self, nodes).all_in_order(order)
    }

    /// The number of trees of `nodes` nodes that meet them.
    ///
    /// # Errors
    /// If `nodes` is 0 or above [`MAX_COUNT_SIZE`], the count outgrows a `u128`, or the recurrence
    /// that counts under a bound on degree or height is [too costly](CountError::TooCostly).
    /// Without the `bigint` feature, degrees with gaps are counted only below 10³⁰.
    pub fn count(&self, nodes: usize) -> Result<u128, CountError> {
        checked_semilength::<OrderedTree>(nodes, MAX_COUNT_SIZE, "counting")?;
        self.on::<OrderedTree>(nodes)?.count()
    }

    /// [`count`](Self::count) at any size, by a formula unless a bound on height is combined with
    /// another condition. Needs the `bigint` feature.
    ///
    /// # Errors
    /// If `nodes` is 0 or above [`MAX_COUNT_SIZE`], or such a combination, or several
    /// degrees with gaps, are [too costly](CountError::TooCostly).
    #[cfg(feature = "bigint")]
    pub fn count_big(&self, nodes: usize) -> Result<crate::UBig, CountError> {
        checked_semilength::<OrderedTree>(nodes, MAX_COUNT_SIZE, "counting")?;
        self.on::<OrderedTree>(nodes)?.count_big()
    }
}
