//! Trees as parent arrays and adjacency matrices.

use crate::limits::{MAX_MATRIX_NODES, MAX_SIZE};
use crate::{OrderedTree, SizeError};

/// Why a parent array or an adjacency matrix is not an ordered tree. Nodes count from 0.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StructureError {
    /// No node is without a parent.
    #[error("there is no root: no node is without a parent")]
    NoRoot,
    /// More than one node is without a parent.
    #[error("nodes {first} and {second} both have no parent, but a tree has one root")]
    #[non_exhaustive]
    TwoRoots {
        /// The first such node.
        first: usize,
        /// The second.
        second: usize,
    },
    /// A parent is not a node.
    #[error("the parent of node {node} is {parent}, which is not a node")]
    #[non_exhaustive]
    NoSuchParent {
        /// The child.
        node: usize,
        /// The node's stated parent.
        parent: usize,
    },
    /// Following parents from a node never reaches the root.
    #[error("node {node} does not descend from the root: its parents run in a cycle")]
    #[non_exhaustive]
    Cycle {
        /// The first such node.
        node: usize,
    },
    /// The input is a tree, but its nodes are not numbered in preorder.
    #[error("the nodes are not numbered in preorder: node {node} comes at place {place}")]
    #[non_exhaustive]
    NotPreorder {
        /// The first node out of place.
        node: usize,
        /// The node's place in preorder, from 0.
        place: usize,
    },
    /// The matrix is not square.
    #[error("row {row} has {len} entries, but the matrix has {rows} rows")]
    #[non_exhaustive]
    NotSquare {
        /// The first row of another length.
        row: usize,
        /// The row's length.
        len: usize,
        /// The number of rows.
        rows: usize,
    },
    /// An entry of the matrix is neither 0 nor 1.
    #[error("the entry in row {row}, column {column} is neither 0 nor 1")]
    #[non_exhaustive]
    NotBinary {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
    },
    /// A column of the matrix holds more than one 1.
    #[error("node {node} has two parents, {first} and {second}: a row marks only its children")]
    #[non_exhaustive]
    TwoParents {
        /// The child.
        node: usize,
        /// The node's first parent.
        first: usize,
        /// The node's second parent.
        second: usize,
    },
    /// There are too many nodes.
    #[error(transparent)]
    Size(#[from] SizeError),
}

impl OrderedTree {
    /// Each node's parent, in preorder. The inverse of [`from_parents`](Self::from_parents).
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut ancestors: Vec<usize> = Vec::new();
        let parents = self.depths().enumerate().map(|(node, depth)| {
            ancestors.truncate(depth);
            let parent = ancestors.last().copied();
            ancestors.push(node);
            parent
        });
        parents.collect()
    }

    /// The tree whose nodes, numbered in preorder, have these parents.
    ///
    /// ```
    /// # use core_gen::OrderedTree;
    /// let tree = OrderedTree::from_parents(&[None, Some(0), Some(1), Some(0)])?;
    /// assert_eq!(tree.tuple(), [2, 1, 0, 0]);
    /// assert!(OrderedTree::from_parents(&[None, Some(0), Some(0), Some(1)]).is_err());
    /// # Ok::<(), core_gen::StructureError>(())
    /// ```
    ///
    /// # Errors
    /// If the array is no tree, or is numbered in another order, for which there is
    /// [`from_labelled_parents`](Self::from_labelled_parents).
    pub fn from_parents(parents: &[Option<usize>]) -> Result<Self, StructureError> {
        let (tree, labels) = Self::from_labelled_parents(parents)?;
        match labels.into_iter().enumerate().find(|(place, node)| place != node) {
            Some((place, node)) => Err(StructureError::NotPreorder { node, place }),
            None => Ok(tree),
        }
    }

    /// The tree of a parent array in any numbering, with siblings in the order of their labels,
    /// and those labels in preorder.
    ///
    /// # Errors
    /// If there is not exactly one root, a parent is not a node, or there is a cycle.
    pub fn from_labelled_parents(
        parents: &[Option<usize>],
    ) -> Result<(Self, Vec<usize>), StructureError> {
        let nodes = parents.len();
        SizeError::at_most(nodes, MAX_SIZE + 1, "a parent array")?;
        let mut roots = (0..nodes).filter(|&node| parents[node].is_none());
        let first = roots.next().ok_or(StructureError::NoRoot)?;
        if let Some(second) = roots.next() {
            return Err(StructureError::TwoRoots { first, second });
        }
        let mut last_child: Vec<Option<u32>> = vec![None; nodes];
        let mut elder: Vec<Option<u32>> = vec![None; nodes];
        for (node, &parent) in parents.iter().enumerate() {
            let Some(parent) = parent else { continue };
            let last = last_child.get_mut(parent);
            elder[node] =
                last.ok_or(StructureError::NoSuchParent { node, parent })?.replace(node as u32);
        }
        let (mut tuple, mut labels) = (Vec::with_capacity(nodes), Vec::with_capacity(nodes));
        let mut pending = vec![first as u32];
        while let Some(node) = pending.pop() {
            let before = pending.len();
            pending.extend(std::iter::successors(last_child[node as usize], |&child| {
                elder[child as usize]
            }));
            tuple.push((pending.len() - before) as u32);
            labels.push(node as usize);
        }
        if labels.len() < nodes {
            labels.sort_unstable();
            let node = (0..).zip(labels).take_while(|(node, label)| node == label).count();
            return Err(StructureError::Cycle { node });
        }
        Ok((Self::within_bounds(tuple), labels))
    }

    /// The matrix with a 1 in row i and column j when j is a child of i. Its row sums are the
    /// tuple. The inverse of [`from_adjacency_matrix`](Self::from_adjacency_matrix).
    ///
    /// # Errors
    /// Above [`MAX_MATRIX_NODES`] nodes.
    pub fn adjacency_matrix(&self) -> Result<Vec<Vec<u8>>, SizeError> {
        let nodes = self.tuple().len();
        SizeError::at_most(nodes, MAX_MATRIX_NODES, "an adjacency matrix")?;
        let mut matrix = vec![vec![0; nodes]; nodes];
        for (node, parent) in self.parents().into_iter().enumerate() {
            if let Some(parent) = parent {
                matrix[parent][node] = 1;
            }
        }
        Ok(matrix)
    }

    /// The tree of a parent-to-child adjacency matrix whose nodes are numbered in preorder.
    ///
    /// # Errors
    /// If the matrix is not square, holds anything but 0 and 1, or is not the matrix of such a tree.
    pub fn from_adjacency_matrix(matrix: &[impl AsRef<[u8]>]) -> Result<Self, StructureError> {
        let rows = matrix.len();
        let mut parents = vec![None; rows];
        for (row, entries) in matrix.iter().map(AsRef::as_ref).enumerate() {
            if entries.len() != rows {
                return Err(StructureError::NotSquare { row, len: entries.len(), rows });
            }
            for (column, &entry) in entries.iter().enumerate().filter(|(_, entry)| **entry != 0) {
                if entry != 1 {
                    return Err(StructureError::NotBinary { row, column });
                }
                if let Some(first) = parents[column].replace(row) {
                    return Err(StructureError::TwoParents { node: column, first, second: row });
                }
            }
        }
        Self::from_parents(&parents)
    }
}
