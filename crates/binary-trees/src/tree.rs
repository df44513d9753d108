use std::num::NonZeroU32;
use std::ops::Range;
use std::{io, iter};

use core_gen::__private::balanced;
use core_gen::{Code, DyckWord, Family, IndexError, Listing, Statistic, Step, limits};

/// Why there is no such binary tree.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BinaryTreeError {
    /// It would have too many nodes.
    #[error("the tree is past the limit of {limit} nodes")]
    #[non_exhaustive]
    TooLong {
        /// The most nodes allowed.
        limit: usize,
    },
}

/// A node's children. The root, node 0, is nobody's child.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Links {
    left: Option<NonZeroU32>,
    right: Option<NonZeroU32>,
}

impl Links {
    fn indices(self) -> [Option<usize>; 2] {
        [index(self.left), index(self.right)]
    }
}

fn index(link: Option<NonZeroU32>) -> Option<usize> {
    link.map(|node| node.get() as usize)
}

/// A tree that is empty, or a root with a left and a right binary tree.
///
/// Nodes are numbered in preorder from 0. A tree of n nodes has n + 1 empty leaves, written `.`.
///
/// ```text
///     0
///    / \
///   1   3      [[.,[.,.]],[.,.]], the ordered tree (2,2,0,0,0)
///    \
///     2
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BinaryTree {
    nodes: Vec<Links>,
}

impl BinaryTree {
    /// The tree with no nodes: `.`.
    pub const fn empty() -> Self {
        Self { nodes: Vec::new() }
    }

    /// A new root over two subtrees, in linear time. The inverse of [`split`](Self::split).
    ///
    /// ```
    /// use catalan_binary_trees::BinaryTree;
    ///
    /// let single = BinaryTree::join(&BinaryTree::empty(), &BinaryTree::empty())?;
    /// assert_eq!(BinaryTree::join(&single, &BinaryTree::empty())?.to_string(), "[[.,.],.]");
    /// # Ok::<(), catalan_binary_trees::BinaryTreeError>(())
    /// ```
    ///
    /// # Errors
    /// If the tree would be past the size limit.
    pub fn join(left: &Self, right: &Self) -> Result<Self, BinaryTreeError> {
        let (left, right) = (left.to_dyck_word(), right.to_dyck_word());
        Self::from_steps([&[Step::Up], left.steps(), &[Step::Down], right.steps()].concat())
    }

    /// For steps that are balanced, but may be too many.
    pub(crate) fn from_steps(steps: Vec<Step>) -> Result<Self, BinaryTreeError> {
        DyckWord::new(steps)
            .map(Self::from_dyck_word)
            .map_err(|_| BinaryTreeError::TooLong { limit: limits::MAX_SIZE })
    }

    /// The root's left and right subtrees, unless the tree is empty. The inverse of
    /// [`join`](Self::join).
    pub fn split(&self) -> Option<(Self, Self)> {
        let children = self.nodes.first()?.indices();
        Some(children.map(|child| child.map_or_else(Self::empty, |it| self.below(it))).into())
    }

    /// The tree of `node` and its descendants.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn subtree(&self, node: usize) -> Result<Self, IndexError> {
        self.links(node).map(|_| self.below(node))
    }

    fn below(&self, root: usize) -> Self {
        let last_child = |&node: &usize| index(self.nodes[node].right.or(self.nodes[node].left));
        let last = iter::successors(Some(root), last_child).last().unwrap_or(root);
        let shift = |link: Option<NonZeroU32>| NonZeroU32::new(link?.get() - root as u32);
        let nodes = self.nodes[root..=last].iter();
        Self {
            nodes: nodes
                .map(|node| Links { left: shift(node.left), right: shift(node.right) })
                .collect(),
        }
    }

    fn links(&self, node: usize) -> Result<Links, IndexError> {
        IndexError::check("node", node, self.nodes.len()).map(|()| self.nodes[node])
    }

    /// The left child of `node`, if it has one.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn left(&self, node: usize) -> Result<Option<usize>, IndexError> {
        Ok(index(self.links(node)?.left))
    }

    /// The right child of `node`, if it has one.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn right(&self, node: usize) -> Result<Option<usize>, IndexError> {
        Ok(index(self.links(node)?.right))
    }

    /// The left and the right child of `node`.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn children(&self, node: usize) -> Result<[Option<usize>; 2], IndexError> {
        Ok(self.links(node)?.indices())
    }

    /// The parent of `node`, or `None` for the root, in up to linear time.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn parent(&self, node: usize) -> Result<Option<usize>, IndexError> {
        self.links(node)?;
        Ok(self.nodes[..node].iter().rposition(|links| links.indices().contains(&Some(node))))
    }

    /// The number of edges between `node` and the root, in up to linear time.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn depth(&self, node: usize) -> Result<usize, IndexError> {
        let parent = |&node: &usize| self.parent(node).ok()?;
        Ok(iter::successors(self.parent(node)?, parent).count())
    }

    /// Each node's left and right child, in preorder.
    pub fn child_pairs(
        &self,
    ) -> impl DoubleEndedIterator<Item = [Option<usize>; 2]> + ExactSizeIterator + '_ {
        self.nodes.iter().map(|links| links.indices())
    }

    /// The nodes, each before its subtrees. This is how they are numbered.
    pub fn preorder(&self) -> Range<usize> {
        0..self.nodes.len()
    }

    /// The nodes, each between its subtrees: the order of the keys in a search tree.
    pub fn inorder(&self) -> impl Iterator<Item = usize> + '_ {
        let mut waiting: Vec<usize> = Vec::new();
        let mut next = self.preorder().next();
        iter::from_fn(move || {
            waiting.extend(iter::successors(next, |&node| index(self.nodes[node].left)));
            let node = waiting.pop();
            next = index(self.nodes[node?].right);
            node
        })
    }

    /// The nodes, each after its subtrees.
    pub fn postorder(&self) -> impl Iterator<Item = usize> + use<> {
        let mut backwards = Vec::with_capacity(self.nodes.len());
        let mut waiting = Vec::from_iter(self.preorder().next());
        while let Some(node) = waiting.pop() {
            backwards.push(node);
            waiting.extend(self.nodes[node].indices().into_iter().flatten());
        }
        backwards.into_iter().rev()
    }

    /// The nodes by depth, and left to right within one.
    pub fn level_order(&self) -> impl Iterator<Item = usize> + '_ {
        let mut queue = std::collections::VecDeque::from_iter(self.preorder().next());
        iter::from_fn(move || {
            let node = queue.pop_front()?;
            queue.extend(self.nodes[node].indices().into_iter().flatten());
            Some(node)
        })
    }

    /// The root's value, where an empty tree has 0 and a node combines those of its subtrees.
    fn fold(&self, combine: impl Fn(u32, u32) -> u32) -> u64 {
        let mut values = vec![0; self.nodes.len()];
        for (node, children) in self.child_pairs().enumerate().rev() {
            let [left, right] = children.map(|child| child.map_or(0, |child| values[child]));
            values[node] = combine(left, right);
        }
        values.first().map_or(0, |&value| value.into())
    }

    /// The number of nodes on the longest way down from the root.
    pub fn height(&self) -> u64 {
        self.fold(|left, right| 1 + left.max(right))
    }

    /// The number of nodes without children.
    pub fn leaves(&self) -> u64 {
        self.child_pairs().filter(|children| *children == [None, None]).count() as u64
    }

    /// The number of nodes on the way down from the root that always goes left.
    pub fn left_spine(&self) -> u64 {
        self.fold(|left, _| 1 + left)
    }

    /// The Strahler number: 0 for the empty tree; for a node the greater of its subtrees', or one
    /// more if they are equal.
    pub fn strahler(&self) -> u64 {
        self.fold(|left, right| left.max(right) + u32::from(left == right))
    }
}

impl Family for BinaryTree {
    const NAME: &'static str = "binary-tree";
    const SIZE_UNIT: &'static str = "nodes";
    const MIN_SIZE: usize = 0;
    const DEFAULT_CODE: Code = Code::Contour;
    const STATISTICS: &'static [Statistic<Self>] = &[
        Statistic::new("height", Self::height),
        Statistic::new("leaves", Self::leaves),
        Statistic::new("left-spine", Self::left_spine),
        Statistic::new("strahler", Self::strahler),
    ];

    fn from_dyck_word(word: DyckWord) -> Self {
        // Read backwards, `next` is the node whose U follows the step at hand, if one does. It is
        // the left child of a U. It is the right child of a D's node, which waits for its U at the
        // start of `nodes`, while finished nodes fill that from the end.
        let mut nodes = vec![Links::default(); word.semilength()];
        let (mut waiting, mut finished, mut next) = (0, nodes.len(), None);
        for &step in word.steps().iter().rev() {
            if step == Step::Down {
                nodes[waiting].right = next.take();
                waiting += 1;
            } else {
                waiting -= 1;
                finished -= 1;
                nodes[finished] = Links { left: next, right: nodes[waiting].right };
                next = NonZeroU32::new(finished as u32);
            }
        }
        Self { nodes }
    }

    fn to_dyck_word(&self) -> DyckWord {
        // A node's U starts at a height that counts the left turns on the way down to it.
        let mut steps = vec![Step::Down; 2 * self.nodes.len()];
        let mut heights = vec![0_u32; self.nodes.len()];
        for (node, links) in self.nodes.iter().enumerate() {
            let height = heights[node];
            steps[2 * node - height as usize] = Step::Up;
            // An absent child's height goes to the root's place, which is not read again.
            heights[index(links.left).unwrap_or(0)] = height + 1;
            heights[index(links.right).unwrap_or(0)] = height;
        }
        balanced(steps)
    }

    fn semilength(&self) -> usize {
        self.nodes.len()
    }

    fn write_listing(listing: Listing<Self>, out: &mut dyn io::Write) -> io::Result<()> {
        crate::text::write_listing(listing, out)
    }
}

core_gen::__order_traits!(BinaryTree);
core_gen::__sibling_traits!(BinaryTree);
