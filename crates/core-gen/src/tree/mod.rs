//! The ordered tree as the paper's tuple.

mod code;
mod navigation;
mod parents;

use std::cmp::Ordering;
use std::str::FromStr;
use std::{fmt, io};

pub use code::Code;
pub(crate) use code::{degree_steps, degree_tuple};
pub use parents::StructureError;

use crate::limits::MAX_SIZE;
use crate::parse::Scanner;
use crate::print::{Printer, display};
use crate::{DyckWord, Family, Listing, Map, ParseError, Statistic};

/// Why a tuple is not an ordered tree.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TupleError {
    /// There is not even a root.
    #[error("the tuple is empty, but a tree has at least its root: (0)")]
    Empty,
    /// Entries follow the last node.
    #[error("the tree is complete after {nodes} of the tuple's {len} entries")]
    #[non_exhaustive]
    EndsEarly {
        /// The entries that form a tree.
        nodes: usize,
        /// The entries in all.
        len: usize,
    },
    /// Children are promised that have no entry.
    #[error("the child counts add up to {sum}, but {len} entries need a sum of {}", .len - 1)]
    #[non_exhaustive]
    EndsLate {
        /// The sum of the entries.
        sum: u64,
        /// The number of entries.
        len: usize,
    },
    /// The tree has more than [`MAX_SIZE`] edges.
    #[error("the tree is past the limit of {limit} edges")]
    #[non_exhaustive]
    TooLong {
        /// The most edges allowed.
        limit: usize,
    },
}

/// A rooted tree in which the order of each node's children matters.
///
/// It is held as the paper's tuple (t₁, …, tₙ): the nodes' child counts in preorder. Nodes are
/// numbered in preorder from 0, and the size is the number of nodes.
///
/// ```text
///      0
///     / \
///    1   4      (2,2,0,0,0)
///   / \
///  2   3
/// ```
///
/// ```
/// use core_gen::OrderedTree;
///
/// let tree = OrderedTree::new([2, 2, 0, 0, 0])?;
/// assert_eq!(tree.parent(3)?, Some(1));
/// assert_eq!(tree.subtree(1)?.to_string(), "(2,0,0)");
/// assert!(OrderedTree::new([1, 0, 0]).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OrderedTree {
    tuple: Vec<u32>,
}

impl OrderedTree {
    /// The tree with these child counts in preorder, the final 0 included.
    ///
    /// # Errors
    /// If the counts complete a tree before the last entry, or not even then.
    pub fn new(tuple: impl Into<Vec<u32>>) -> Result<Self, TupleError> {
        let tuple = tuple.into();
        let len = tuple.len();
        if len > MAX_SIZE + 1 {
            return Err(TupleError::TooLong { limit: MAX_SIZE });
        }
        let mut sum: u64 = 0;
        for (node, &count) in tuple.iter().enumerate() {
            sum += u64::from(count);
            if sum == node as u64 {
                let nodes = node + 1;
                return if nodes == len {
                    Ok(Self { tuple })
                } else {
                    Err(TupleError::EndsEarly { nodes, len })
                };
            }
        }
        Err(if len == 0 { TupleError::Empty } else { TupleError::EndsLate { sum, len } })
    }

    pub(crate) fn within_bounds(tuple: Vec<u32>) -> Self {
        debug_assert_eq!(Self::new(tuple.clone()).err(), None);
        Self { tuple }
    }

    /// The child counts in preorder.
    pub fn tuple(&self) -> &[u32] {
        &self.tuple
    }

    /// Gives up the tuple without copying it.
    pub fn into_tuple(self) -> Vec<u32> {
        self.tuple
    }

    /// The number of nodes without children. A lone root is one.
    pub fn leaves(&self) -> u64 {
        self.tuple.iter().filter(|&&count| count == 0).count() as u64
    }

    /// The number of edges on the longest way down from the root.
    pub fn height(&self) -> u64 {
        self.depths().max().unwrap_or(0) as u64
    }

    /// The number of the root's children.
    pub fn root_degree(&self) -> u64 {
        self.tuple[0].into()
    }

    /// The most children of one node.
    pub fn max_degree(&self) -> u64 {
        self.tuple.iter().copied().max().unwrap_or(0).into()
    }

    /// The sum of the nodes' depths.
    pub fn path_length(&self) -> u64 {
        self.depths().map(|depth| depth as u64).sum()
    }
}

impl Family for OrderedTree {
    const NAME: &'static str = "tree";
    const SIZE_UNIT: &'static str = "nodes";
    const MIN_SIZE: usize = 1;
    const DEFAULT_CODE: Code = Code::Degree;
    const STATISTICS: &'static [Statistic<Self>] = &[
        Statistic::new("leaves", Self::leaves),
        Statistic::new("height", Self::height),
        Statistic::new("root-degree", Self::root_degree),
        Statistic::new("max-degree", Self::max_degree),
        Statistic::new("path-length", Self::path_length),
    ];

    fn from_dyck_word(word: DyckWord) -> Self {
        Code::Degree.decode(&word)
    }

    fn to_dyck_word(&self) -> DyckWord {
        Code::Degree.encode(self)
    }

    fn semilength(&self) -> usize {
        self.tuple.len() - 1
    }

    /// A tree is itself under either code.
    fn from_tree_with(tree: &OrderedTree, _: Code) -> Self {
        tree.clone()
    }

    /// A tree is itself under either code.
    fn to_tree_with(&self, _: Code) -> OrderedTree {
        self.clone()
    }

    /// On a tree a map acts on the contour word, so that [`Map::Reverse`] mirrors it.
    fn apply(&self, map: Map) -> Self {
        Code::Contour.decode(&map.apply(&Code::Contour.encode(self)))
    }

    fn write_listing(listing: Listing<Self>, out: &mut dyn io::Write) -> io::Result<()> {
        crate::tuned::write_tuple_lines(listing, out)
    }

    fn from_listed_tuple(tuple: crate::listing::Listed<'_>) -> Self {
        Self::within_bounds(tuple.0.to_vec())
    }
}

/// By size, then lexicographically: the order of the listing.
impl Ord for OrderedTree {
    fn cmp(&self, other: &Self) -> Ordering {
        self.tuple.len().cmp(&other.tuple.len()).then_with(|| self.tuple.cmp(&other.tuple))
    }
}

impl PartialOrd for OrderedTree {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl AsRef<[u32]> for OrderedTree {
    fn as_ref(&self) -> &[u32] {
        &self.tuple
    }
}

impl TryFrom<Vec<u32>> for OrderedTree {
    type Error = TupleError;

    fn try_from(tuple: Vec<u32>) -> Result<Self, TupleError> {
        Self::new(tuple)
    }
}

impl From<OrderedTree> for Vec<u32> {
    fn from(tree: OrderedTree) -> Self {
        tree.tuple
    }
}

impl fmt::Display for OrderedTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out: &mut Printer<'_>| {
            let mut before = b'(';
            for &count in &self.tuple {
                out.byte(std::mem::replace(&mut before, b','));
                out.number(count);
            }
            out.byte(b')');
        })
    }
}

impl FromStr for OrderedTree {
    type Err = ParseError<TupleError>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut scanner = Scanner::new(text);
        scanner.expect(b'(', "`(`")?;
        let mut tuple = vec![scanner.number()?];
        while scanner.eat(b',') {
            tuple.push(scanner.number()?);
        }
        let closing = scanner.offset();
        scanner.expect(b')', "`,` or `)`")?;
        scanner.end()?;
        Self::new(tuple).map_err(|error| {
            let surplus = match error {
                TupleError::EndsEarly { nodes, .. } => text.match_indices(',').nth(nodes - 1),
                _ => None,
            };
            ParseError::Invalid { offset: surplus.map_or(closing, |(comma, _)| comma + 1), error }
        })
    }
}

crate::__family_traits!(OrderedTree);
