//! The six patterns, as types.

use std::fmt::Debug;
use std::hash::Hash;

use core_gen::__private::KnownDistribution::{self, *};

use crate::Avoiding;
use sealed::{Construction, Sealed};

/// A pattern of length three. Code that is generic over it serves all six classes.
///
/// ```
/// use catalan_permutations::pattern::{P132, P321, Pattern};
/// use catalan_permutations::{Avoiding, Family};
///
/// fn derangements<P: Pattern>(size: usize) -> usize {
///     Avoiding::<P>::all(size).unwrap().filter(|it| it.fixed_points() == 0).count()
/// }
/// assert_eq!([derangements::<P132>(6), derangements::<P321>(6)], [57, 57]);
/// ```
pub trait Pattern: Sealed + Debug + Copy + Default + Ord + Hash + Send + Sync + 'static {
    /// The pattern as a number, such as 312.
    const DIGITS: u16;
    /// The pattern that the inverse of a permutation avoids.
    type Inverse: Pattern;
    /// The pattern that a permutation's reverse avoids.
    type Reverse: Pattern;
    /// The pattern that a permutation's complement avoids.
    type Complement: Pattern;
}

pub(crate) mod sealed {
    use core_gen::__private::KnownDistribution;

    /// The three permutations of a word from which the six classes come.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Construction {
        /// What a stack puts out, which avoids 312.
        Stack,
        /// The inverse of that, which avoids 231.
        Inverse,
        /// The one with the stack's left-to-right maxima that avoids 321.
        Rising,
    }

    pub trait Sealed {
        /// The name of the family, and the name of its type.
        const NAMES: [&'static str; 2];
        const CONSTRUCTION: Construction;
        const IS_BACKWARDS: bool;
        /// The distributions of the inversions, descents, excedances and longest increasing subsequence.
        const DISTRIBUTIONS: [Option<KnownDistribution>; 4];
    }
}

/// The pattern 123.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P123;

/// A permutation that avoids 123. It is the word's `Avoiding321`, read backwards.
pub type Avoiding123 = Avoiding<P123>;

impl Pattern for P123 {
    const DIGITS: u16 = 123;
    type Inverse = P123;
    type Reverse = P321;
    type Complement = P321;
}

impl Sealed for P123 {
    const NAMES: [&'static str; 2] = ["avoiding-123", "Avoiding123"];
    const CONSTRUCTION: Construction = Construction::Rising;
    const IS_BACKWARDS: bool = true;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] = [None, None, None, None];
}

/// The pattern 132.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P132;

/// A permutation that avoids 132. It is the word's `Avoiding231`, read backwards, as in Sage.
pub type Avoiding132 = Avoiding<P132>;

impl Pattern for P132 {
    const DIGITS: u16 = 132;
    type Inverse = P132;
    type Reverse = P231;
    type Complement = P312;
}

impl Sealed for P132 {
    const NAMES: [&'static str; 2] = ["avoiding-132", "Avoiding132"];
    const CONSTRUCTION: Construction = Construction::Inverse;
    const IS_BACKWARDS: bool = true;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] =
        [Some(Coarea), Some(Valleys), None, Some(Height)];
}

/// The pattern 213.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P213;

/// A permutation that avoids 213. It is the word's `Avoiding312`, read backwards.
pub type Avoiding213 = Avoiding<P213>;

impl Pattern for P213 {
    const DIGITS: u16 = 213;
    type Inverse = P213;
    type Reverse = P312;
    type Complement = P231;
}

impl Sealed for P213 {
    const NAMES: [&'static str; 2] = ["avoiding-213", "Avoiding213"];
    const CONSTRUCTION: Construction = Construction::Stack;
    const IS_BACKWARDS: bool = true;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] =
        [Some(Coarea), Some(Valleys), None, Some(Height)];
}

/// The pattern 231.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P231;

/// A permutation that avoids 231. The inverse of the word's `Avoiding312`. One stack sorts it.
pub type Avoiding231 = Avoiding<P231>;

impl Pattern for P231 {
    const DIGITS: u16 = 231;
    type Inverse = P312;
    type Reverse = P132;
    type Complement = P213;
}

impl Sealed for P231 {
    const NAMES: [&'static str; 2] = ["avoiding-231", "Avoiding231"];
    const CONSTRUCTION: Construction = Construction::Inverse;
    const IS_BACKWARDS: bool = false;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] =
        [Some(Area), Some(Valleys), None, Some(Peaks)];
}

/// The pattern 312.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P312;

/// A permutation that avoids 312. U pushes the next number on a stack and D pops it, as in Sage.
pub type Avoiding312 = Avoiding<P312>;

impl Pattern for P312 {
    const DIGITS: u16 = 312;
    type Inverse = P231;
    type Reverse = P213;
    type Complement = P132;
}

impl Sealed for P312 {
    const NAMES: [&'static str; 2] = ["avoiding-312", "Avoiding312"];
    const CONSTRUCTION: Construction = Construction::Stack;
    const IS_BACKWARDS: bool = false;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] =
        [Some(Area), Some(Valleys), None, Some(Peaks)];
}

/// The pattern 321.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P321;

/// A permutation that avoids 321. A D after a U gives the number of U so far, and the other places take
/// the remaining numbers, rising.
pub type Avoiding321 = Avoiding<P321>;

impl Pattern for P321 {
    const DIGITS: u16 = 321;
    type Inverse = P321;
    type Reverse = P123;
    type Complement = P123;
}

impl Sealed for P321 {
    const NAMES: [&'static str; 2] = ["avoiding-321", "Avoiding321"];
    const CONSTRUCTION: Construction = Construction::Rising;
    const IS_BACKWARDS: bool = false;
    const DISTRIBUTIONS: [Option<KnownDistribution>; 4] = [None, None, Some(Valleys), None];
}
