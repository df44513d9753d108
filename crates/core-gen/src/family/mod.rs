//! What makes a family.

pub(crate) mod big_statistic;
pub(crate) mod compact;
pub(crate) mod entries;
pub(crate) mod statistic;
pub(crate) mod traits;

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use crate::counting::ballot;
use crate::error::checked_semilength;
use crate::limits::{MAX_COUNT_SIZE, MAX_RANK_SIZE, MAX_SIZE};
use crate::listing::Listed;
use crate::text::print::Printer;
use crate::{BigStatistic, RankError, SizeError, Statistic};
use crate::{Code, CountError, DyckWord, Listing, Map, NameError, OrderedTree};
#[cfg(feature = "bigint")]
use crate::{UBig, counting::ballot_big};

/// A kind of object that the Catalan numbers count.
///
/// Each object has a Dyck word of its own. A family is listed and ranked in the order of those
/// words, D before U, and its `Ord` is by size and then that order. Every conversion goes through
/// the tree, so every route between two families gives the same answer.
///
/// To add a family of your own, implement the items that have no default. Any item that a later
/// release adds will have one.
///
/// ```
/// use core_gen::{Family, OrderedTree};
///
/// assert_eq!(OrderedTree::count(5)?, 14);
/// let tree = OrderedTree::unrank(5, 13)?;
/// assert_eq!(tree.to_string(), "(4,0,0,0,0)");
/// assert_eq!(OrderedTree::all(5)?.last(), Some(tree));
/// assert!(OrderedTree::unrank(5, 14).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Family:
    Clone
    + Debug
    + Display
    + FromStr<Err: std::error::Error + Send + Sync + 'static>
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
{
    /// The family's name on the command line, such as `binary-tree`.
    const NAME: &'static str;
    /// What the family's size counts, in the plural.
    const SIZE_UNIT: &'static str;
    /// The size of the family's smallest object. Size is always semilength plus this.
    const MIN_SIZE: usize;
    /// The code that ties the family to the tree unless another is named. The tree is itself under either,
    /// and has here the code of its own word.
    const DEFAULT_CODE: Code;
    /// The family's named statistics. Each is also a method of the type.
    const STATISTICS: &'static [Statistic<Self>];
    /// The family's named statistics whose values outgrow 64 bits.
    const BIG_STATISTICS: &'static [BigStatistic<Self>] = &[];

    /// The object whose own Dyck word this is. The inverse of [`to_dyck_word`](Self::to_dyck_word).
    fn from_dyck_word(word: DyckWord) -> Self;

    /// The object's own Dyck word. The inverse of [`from_dyck_word`](Self::from_dyck_word).
    fn to_dyck_word(&self) -> DyckWord;

    /// The semilength n of the object's Dyck word. There are C(n) objects of its size.
    fn semilength(&self) -> usize;

    /// The object's size, in [`SIZE_UNIT`](Self::SIZE_UNIT).
    #[inline]
    fn size(&self) -> usize {
        self.semilength() + Self::MIN_SIZE
    }

    /// The tree's object under the default code. The inverse of [`to_tree`](Self::to_tree).
    #[inline(always)]
    fn from_tree(tree: &OrderedTree) -> Self {
        Self::from_tree_with(tree, Self::DEFAULT_CODE)
    }

    /// The object's tree under the default code. The inverse of [`from_tree`](Self::from_tree).
    #[inline(always)]
    fn to_tree(&self) -> OrderedTree {
        self.to_tree_with(Self::DEFAULT_CODE)
    }

    /// The tree's object under `code`. The inverse of [`to_tree_with`](Self::to_tree_with).
    #[inline(always)]
    fn from_tree_with(tree: &OrderedTree, code: Code) -> Self {
        Self::from_dyck_word(code.encode(tree))
    }

    /// The object's tree under `code`. The inverse of [`from_tree_with`](Self::from_tree_with).
    #[inline(always)]
    fn to_tree_with(&self, code: Code) -> OrderedTree {
        code.decode(&self.to_dyck_word())
    }

    /// The object of another family with the same tree, each under its default code.
    ///
    /// Default codes differ, so parentheses to lattice path is not letter for letter. Under
    /// [`convert_with`](Self::convert_with) it is.
    #[inline]
    fn convert<To: Family>(&self) -> To {
        To::from_tree(&self.to_tree())
    }

    /// The object of another family with the same tree, with `code` at both ends.
    #[inline]
    fn convert_with<To: Family>(&self, code: Code) -> To {
        To::from_tree_with(&self.to_tree_with(code), code)
    }

    /// The image under a map of the object's own Dyck word, or for a tree of its contour word.
    #[must_use]
    #[inline]
    fn apply(&self, map: Map) -> Self {
        Self::from_dyck_word(map.apply(&self.to_dyck_word()))
    }

    /// The statistic called `name`.
    ///
    /// # Errors
    /// If it is not one of [`STATISTICS`](Self::STATISTICS).
    fn statistic(name: &str) -> Result<Statistic<Self>, NameError> {
        NameError::find("statistic", name, Self::STATISTICS.iter().copied(), Statistic::name)
    }

    /// Every object of `size`, ascending.
    ///
    /// # Errors
    /// Below [`MIN_SIZE`](Self::MIN_SIZE) or above [`MAX_SIZE`].
    fn all(size: usize) -> Result<Listing<Self>, SizeError> {
        checked_semilength::<Self>(size, MAX_SIZE, "listing").map(Listing::new)
    }

    /// The number of objects of `size`.
    ///
    /// # Errors
    /// Below the smallest size, or above semilength 69, where the count outgrows a `u128`.
    fn count(size: usize) -> Result<u128, CountError> {
        let semilength = checked_semilength::<Self>(size, MAX_COUNT_SIZE, "counting")?;
        ballot::paths(semilength, semilength).ok_or(CountError::Overflow)
    }

    /// The object's position in [`all`](Self::all), from 0. The inverse of [`unrank`](Self::unrank).
    ///
    /// # Errors
    /// If the rank outgrows a `u128`, or the size is above [`MAX_RANK_SIZE`].
    #[inline]
    fn rank(&self) -> Result<u128, RankError> {
        rankable::<Self>(self.size())?;
        ballot::rank(&self.to_dyck_word()).ok_or(RankError::Overflow)
    }

    /// The object of `size` at position `rank`. The inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    /// If there is no such object, or the size is above [`MAX_RANK_SIZE`].
    #[inline]
    fn unrank(size: usize, rank: u128) -> Result<Self, RankError> {
        let semilength = rankable::<Self>(size)?;
        let word = ballot::unrank(semilength, rank);
        word.map(Self::from_dyck_word).ok_or(RankError::OutOfRange { size, semilength })
    }

    /// [`count`](Self::count) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// Below the smallest size or above [`MAX_COUNT_SIZE`].
    #[cfg(feature = "bigint")]
    fn count_big(size: usize) -> Result<UBig, CountError> {
        let semilength = checked_semilength::<Self>(size, MAX_COUNT_SIZE, "counting")?;
        Ok(ballot_big::paths(semilength, semilength))
    }

    /// [`rank`](Self::rank) at any size, in O(n) big-number steps. Needs the `bigint` feature.
    ///
    /// # Errors
    /// Above [`MAX_RANK_SIZE`].
    #[cfg(feature = "bigint")]
    fn rank_big(&self) -> Result<UBig, RankError> {
        rankable::<Self>(self.size())?;
        Ok(ballot_big::rank(&self.to_dyck_word()))
    }

    /// [`unrank`](Self::unrank) at any size, in O(n) big-number steps. Needs the `bigint` feature.
    ///
    /// # Errors
    /// If there is no such object, or the size is above [`MAX_RANK_SIZE`].
    #[cfg(feature = "bigint")]
    fn unrank_big(size: usize, rank: &UBig) -> Result<Self, RankError> {
        let semilength = rankable::<Self>(size)?;
        let word = ballot_big::unrank(semilength, rank);
        word.map(Self::from_dyck_word).ok_or(RankError::OutOfRange { size, semilength })
    }

    /// An exactly uniform object of `size`, in linear time. Needs the `rand` feature.
    ///
    /// With a [`SeededRng`](crate::SeededRng) the objects are the same on every platform and in
    /// every release.
    ///
    /// # Errors
    /// Below the smallest size or above [`MAX_SIZE`].
    #[cfg(feature = "rand")]
    fn sample<R: rand::Rng + ?Sized>(size: usize, rng: &mut R) -> Result<Self, SizeError> {
        Self::sample_with(size, crate::Method::Uniform, rng)
    }

    /// The object of a tree drawn by `method`, of which [`Bounds`](crate::Method::Bounds) is not
    /// uniform. Needs the `rand` feature.
    ///
    /// # Errors
    /// Below the smallest size or above [`MAX_SIZE`].
    #[cfg(feature = "rand")]
    fn sample_with<R: rand::Rng + ?Sized>(
        size: usize,
        method: crate::Method,
        rng: &mut R,
    ) -> Result<Self, SizeError> {
        let semilength = checked_semilength::<Self>(size, MAX_SIZE, "sampling")?;
        Ok(Self::from_tree(&method.draw(semilength, rng)))
    }

    /// What [`Listing::write_lines`] does.
    #[doc(hidden)]
    fn write_listing(listing: Listing<Self>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        crate::tuned::write_each(listing, out)
    }

    /// The generator's next object.
    #[doc(hidden)]
    #[inline(always)]
    fn from_listed(listed: Listed<'_>) -> Self {
        match listed {
            Listed::Small(run, place) => Self::from_dyck_word(run.word(place)),
            Listed::Large(tuple) => {
                Self::from_dyck_word(DyckWord::large(Code::Degree.steps(tuple)))
            }
        }
    }

    /// Prints the object's text form.
    #[doc(hidden)]
    fn print(&self, out: &mut Printer<'_>) {
        out.bytes(self.to_string().as_bytes());
    }

    /// Prints the text form of the object of `word`, which need not be built for that.
    #[doc(hidden)]
    #[inline]
    fn print_word(word: &DyckWord, out: &mut Printer<'_>) {
        Self::from_dyck_word(word.clone()).print(out);
    }
}

#[inline]
pub(crate) fn rankable<F: Family>(size: usize) -> Result<usize, SizeError> {
    checked_semilength::<F>(size, MAX_RANK_SIZE, "ranking")
}
