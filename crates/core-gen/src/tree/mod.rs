//! The ordered tree as the paper's tuple.

mod code;
mod navigation;
mod parents;
mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::io;

pub use code::Code;
pub(crate) use navigation::depths;
pub use parents::StructureError;

use crate::__private::{Few, Product};
use crate::limits::MAX_SIZE;
use crate::listing::Listed;
use crate::packed::{PLACES, Packed, Tuple};
use crate::text::print::Printer;
use crate::{BigStatistic, CountError, DyckWord, Family, Listing, Map, Statistic};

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
///
/// Up to 33 nodes it needs no allocation.
#[derive(Clone)]
pub struct OrderedTree {
    /// The degree word and the tuple of a small tree. Were this an enum, a loop over trees would
    /// store the tuple twice.
    word: Packed,
    small: Tuple,
    large: Option<Box<[u32]>>,
}

impl OrderedTree {
    /// The tree with these child counts in preorder, the final 0 included.
    ///
    /// # Errors
    /// If the counts complete a tree before the last entry, or not even then.
    pub fn new(tuple: impl Into<Vec<u32>>) -> Result<Self, TupleError> {
        let tuple = tuple.into();
        check(&tuple).map(|()| Self::within_bounds(tuple))
    }

    /// A large tuple is kept, and a small one copied.
    #[inline]
    pub(crate) fn within_bounds(tuple: impl AsRef<[u32]> + Into<Box<[u32]>>) -> Self {
        debug_assert_eq!(check(tuple.as_ref()), Ok(()));
        match Packed::of_tuple(tuple.as_ref()) {
            Some(word) => Self::small(word, word.tuple()),
            None => Self::large(tuple.into()),
        }
    }

    #[inline(always)]
    pub(crate) fn small(word: Packed, tuple: Tuple) -> Self {
        Self { word, small: tuple, large: None }
    }

    #[inline(always)]
    pub(crate) fn large(tuple: Box<[u32]>) -> Self {
        Self { word: Packed::EMPTY, small: Tuple([0; PLACES]), large: Some(tuple) }
    }

    /// The degree word, if the tree is small.
    #[inline(always)]
    fn packed(&self) -> Option<Packed> {
        self.large.is_none().then_some(self.word)
    }

    /// The child counts in preorder.
    #[inline]
    pub fn tuple(&self) -> &[u32] {
        self.large.as_deref().unwrap_or(&self.small.0[PLACES - 1 - self.word.semilength()..])
    }

    /// Gives up the tuple. A large tree's tuple is not copied.
    pub fn into_tuple(mut self) -> Vec<u32> {
        self.large.take().map_or_else(|| self.tuple().to_vec(), Vec::from)
    }

    /// The number of nodes without children. A lone root is one.
    #[inline]
    pub fn leaves(&self) -> u64 {
        let large = || self.tuple().iter().filter(|&&count| count == 0).count() as u64;
        self.packed().map_or_else(large, |word| word.semilength() as u64 + 1 - word.peaks())
    }

    /// The number of edges on the longest way down from the root.
    pub fn height(&self) -> u64 {
        let large = || self.depths().max().unwrap_or(0) as u64;
        self.packed().map_or_else(large, |word| word.apply(Map::RecodeInverse).height())
    }

    /// The number of the root's children.
    #[inline]
    pub fn root_degree(&self) -> u64 {
        self.tuple()[0].into()
    }

    /// The most children of one node.
    pub fn max_degree(&self) -> u64 {
        self.tuple().iter().copied().max().unwrap_or(0).into()
    }

    /// The sum of the nodes' depths.
    pub fn path_length(&self) -> u64 {
        let large = || self.depths().map(|depth| depth as u64).sum();
        let small = |word: Packed| word.apply(Map::RecodeInverse).area() + word.semilength() as u64;
        self.packed().map_or_else(large, small)
    }

    /// The tree factorial: the product of the sizes of all the subtrees.
    ///
    /// # Errors
    /// If that outgrows a `u128`, which it can from 35 nodes.
    pub fn factorial(&self) -> Result<u128, CountError> {
        self.sizes().value()
    }

    /// [`factorial`](Self::factorial) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// As [`BigStatistic::of_big`].
    #[cfg(feature = "bigint")]
    pub fn factorial_big(&self) -> Result<crate::UBig, CountError> {
        self.sizes().big_value()
    }

    fn sizes(&self) -> Product {
        // Read backwards, a node's subtrees are the last ones finished.
        let (mut finished, mut product) = (Few::<u32>::new(), Product::default());
        for &children in self.tuple().iter().rev() {
            let size = 1 + finished.drain(finished.len() - children as usize..).sum::<u32>();
            finished.push(size);
            product.push(size, 1);
        }
        product
    }
}

fn check(tuple: &[u32]) -> Result<(), TupleError> {
    let len = tuple.len();
    if len > MAX_SIZE + 1 {
        return Err(TupleError::TooLong { limit: MAX_SIZE });
    }
    let mut sum: u64 = 0;
    for (node, &count) in tuple.iter().enumerate() {
        sum += u64::from(count);
        if sum == node as u64 {
            let nodes = node + 1;
            return if nodes == len { Ok(()) } else { Err(TupleError::EndsEarly { nodes, len }) };
        }
    }
    Err(if len == 0 { TupleError::Empty } else { TupleError::EndsLate { sum, len } })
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
    const BIG_STATISTICS: &'static [BigStatistic<Self>] =
        &[BigStatistic::new("factorial", Self::sizes)];

    #[inline]
    fn from_dyck_word(word: DyckWord) -> Self {
        Code::Degree.decode(&word)
    }

    #[inline]
    fn to_dyck_word(&self) -> DyckWord {
        Code::Degree.encode(self)
    }

    #[inline]
    fn semilength(&self) -> usize {
        self.packed().map_or_else(|| self.tuple().len() - 1, Packed::semilength)
    }

    /// A tree is itself under either code.
    #[inline]
    fn from_tree_with(tree: &OrderedTree, _: Code) -> Self {
        tree.clone()
    }

    /// A tree is itself under either code.
    #[inline]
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

    #[inline(always)]
    fn from_listed(listed: Listed<'_>) -> Self {
        match listed {
            Listed::Small(run, place) => run.tree(place),
            Listed::Large(tuple) => Self::large(tuple.into()),
        }
    }

    #[inline(always)]
    fn print(&self, out: &mut Printer<'_>) {
        match &self.large {
            None => text::print(self.word.degrees(), out),
            Some(tuple) => text::print(tuple.iter().copied(), out),
        }
    }

    #[inline(always)]
    fn print_word(word: &DyckWord, out: &mut Printer<'_>) {
        match word.packed() {
            Some(word) => text::print(word.degrees(), out),
            None => Code::Degree.decode(word).print(out),
        }
    }
}

impl PartialEq for OrderedTree {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.packed().map_or_else(|| self.tuple() == other.tuple(), |it| other.packed() == Some(it))
    }
}

impl Eq for OrderedTree {}

impl Hash for OrderedTree {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.packed() {
            Some(word) => word.bits().hash(state),
            None => self.tuple().hash(state),
        }
    }
}

/// By size, then lexicographically: the order of the listing.
impl Ord for OrderedTree {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.packed().zip(other.packed()) {
            Some((one, other)) => one.cmp(&other),
            None => (self.semilength(), self.tuple()).cmp(&(other.semilength(), other.tuple())),
        }
    }
}

impl PartialOrd for OrderedTree {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl AsRef<[u32]> for OrderedTree {
    fn as_ref(&self) -> &[u32] {
        self.tuple()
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
        tree.into_tuple()
    }
}

crate::__family!(@root [] OrderedTree, "OrderedTree");
