use core_gen::__private::pair_len;
use core_gen::{Family, IndexError, Step};

use crate::BinaryTree;

/// Why a rotation is impossible.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RotationError {
    /// The tree has no such node.
    #[error(transparent)]
    NoSuchNode(#[from] IndexError),
    /// A right rotation needs a left child.
    #[error("node {node} has no left child to take its place")]
    #[non_exhaustive]
    NoLeftChild {
        /// The node.
        node: usize,
    },
    /// A left rotation needs a right child.
    #[error("node {node} has no right child to take its place")]
    #[non_exhaustive]
    NoRightChild {
        /// The node.
        node: usize,
    },
}

impl BinaryTree {
    /// Turns `[[A,B],C]` at `node` into `[A,[B,C]]`, in linear time. The inverse of
    /// [`rotate_left`](Self::rotate_left) at the same number.
    ///
    /// ```
    /// let tree: catalan_binary_trees::BinaryTree = "[[.,.],.]".parse()?;
    /// assert_eq!(tree.rotate_right(0)?.to_string(), "[.,[.,.]]");
    /// assert!(tree.rotate_right(1).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such node, or it has no left child.
    pub fn rotate_right(&self, node: usize) -> Result<Self, RotationError> {
        self.left(node)?.ok_or(RotationError::NoLeftChild { node })?;
        // U (U A D) B D C becomes (U A D) U B D C.
        Ok(self.rewritten(node, |rest| {
            let moved = pair_len(&rest[1..]);
            rest[..=moved].rotate_left(1);
        }))
    }

    /// Turns `[A,[B,C]]` at `node` into `[[A,B],C]`, in linear time. The inverse of
    /// [`rotate_right`](Self::rotate_right) at the same number.
    ///
    /// # Errors
    /// If there is no such node, or it has no right child.
    pub fn rotate_left(&self, node: usize) -> Result<Self, RotationError> {
        self.right(node)?.ok_or(RotationError::NoRightChild { node })?;
        Ok(self.rewritten(node, |rest| {
            let moved = pair_len(&*rest);
            rest[..=moved].rotate_right(1);
        }))
    }

    /// The tree after `rewrite` has changed its word from the U of `node` on.
    fn rewritten(&self, node: usize, rewrite: impl FnOnce(&mut [Step])) -> Self {
        let mut steps = self.to_dyck_word().into_steps();
        let start = (0..steps.len()).filter(|&at| steps[at] == Step::Up).nth(node);
        rewrite(&mut steps[start.unwrap_or_default()..]);
        Self::from_steps(steps.into()).expect("a rotation keeps the size")
    }
}
