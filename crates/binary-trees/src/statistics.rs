//! The statistics of a binary tree.

use std::cell::RefCell;

use core_gen::__private::{Packed, Product};
use core_gen::{CountError, Family, WordStatistics, limits};

use crate::BinaryTree;
use crate::links::Links;

impl BinaryTree {
    /// The root's value, where an empty tree has the default and a node combines the values of its
    /// subtrees.
    #[inline]
    fn fold<T: Copy + Default>(&self, combine: impl Fn(T, T) -> T) -> T {
        let small = |word: Packed| {
            // A node's U starts at the height of its right child's, and one below its left child's.
            let mut values = [T::default(); limits::MAX_PACKED_SEMILENGTH + 1];
            for height in word.rises_back() {
                values[height] = combine(std::mem::take(&mut values[height + 1]), values[height]);
            }
            values[0]
        };
        let large = |nodes: &[Links]| {
            let mut values = vec![T::default(); nodes.len()];
            for (node, links) in nodes.iter().enumerate().rev() {
                let [left, right] =
                    links.indices().map(|it| it.map_or(T::default(), |child| values[child]));
                values[node] = combine(left, right);
            }
            values[0]
        };
        self.nodes.either(small, large)
    }

    /// The number of nodes on the longest way down from the root.
    #[inline]
    pub fn height(&self) -> u64 {
        self.fold(|left: u32, right| 1 + left.max(right)).into()
    }

    /// The number of nodes without children.
    #[inline]
    pub fn leaves(&self) -> u64 {
        // A leaf is U D, and then another D or the end.
        let small =
            |it: Packed| (it.bits() & !(it.bits() << 1 | it.bits() << 2)).count_ones().into();
        let large = |it: &[Links]| it.iter().filter(|it| it.indices() == [None; 2]).count() as u64;
        self.nodes.either(small, large)
    }

    /// The number of nodes on the way down from the root that always goes left.
    #[inline]
    pub fn left_spine(&self) -> u64 {
        self.nodes.either(
            |_| self.to_dyck_word().initial_rises(),
            |_| self.fold(|left: u32, _| 1 + left).into(),
        )
    }

    /// The Strahler number: 0 for the empty tree; for a node the greater of its subtrees', or one
    /// more if they are equal.
    #[inline]
    pub fn strahler(&self) -> u64 {
        self.fold(|left: u32, right| left.max(right) + u32::from(left == right)).into()
    }

    /// The number of hooks into which the nodes fall, as in Sage. A hook is a node with its ways down
    /// that always go left and always go right, and each subtree that hangs off it starts another.
    pub fn hooks(&self) -> u64 {
        // The hooks that start in a subtree whose root is a corner, on a left arm, or on a right arm.
        let node = |[left, left_arm, _]: [u32; 3], [right, _, right_arm]: [u32; 3]| {
            [1 + left_arm + right_arm, left_arm + right, left + right_arm]
        };
        self.fold(node)[0].into()
    }

    /// The tree factorial: the product of the sizes of all the subtrees that have a node.
    ///
    /// # Errors
    /// If that outgrows a `u128`, which it can from 35 nodes.
    pub fn factorial(&self) -> Result<u128, CountError> {
        self.sizes().value()
    }

    /// [`factorial`](Self::factorial) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// As [`BigStatistic::of_big`](core_gen::BigStatistic::of_big).
    #[cfg(feature = "bigint")]
    pub fn factorial_big(&self) -> Result<core_gen::UBig, CountError> {
        self.sizes().big_value()
    }

    pub(crate) fn sizes(&self) -> Product {
        let product = RefCell::new(Product::default());
        self.fold(|left: u32, right| {
            product.borrow_mut().push(1 + left + right, 1);
            1 + left + right
        });
        product.into_inner()
    }
}
