//! The six patterns, as types.

use std::fmt::Debug;
use std::hash::Hash;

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
    }
}

/// The pattern 123.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P123;

/// A permutation that avoids 123. It is the word's `Avoiding321`, read backwards.
pub type Avoiding123 = Avoiding<P123>;

/// The pattern 132.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P132;

/// A permutation that avoids 132. It is the word's `Avoiding231`, read backwards, as in Sage.
pub type Avoiding132 = Avoiding<P132>;

/// The pattern 213.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P213;

/// A permutation that avoids 213. It is the word's `Avoiding312`, read backwards.
pub type Avoiding213 = Avoiding<P213>;

/// The pattern 231.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P231;

/// A permutation that avoids 231. The inverse of the word's `Avoiding312`. One stack sorts it.
pub type Avoiding231 = Avoiding<P231>;

/// The pattern 312.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P312;

/// A permutation that avoids 312. U pushes the next number on a stack and D pops it, as in Sage.
pub type Avoiding312 = Avoiding<P312>;

/// The pattern 321.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct P321;

/// A permutation that avoids 321. A D after a U gives the number of U so far, and the other places take
/// the remaining numbers, rising.
pub type Avoiding321 = Avoiding<P321>;

/// Implements `Pattern` and `Sealed` for each row of the table below.
macro_rules! patterns {
    ($(
        $type:ident $digits:literal, $inverse:ident $reverse:ident $complement:ident,
        $construction:ident, $is_backwards:literal;
    )*) => {$(
        impl Pattern for $type {
            const DIGITS: u16 = $digits;
            type Inverse = $inverse;
            type Reverse = $reverse;
            type Complement = $complement;
        }

        impl Sealed for $type {
            const NAMES: [&'static str; 2] =
                [concat!("avoiding-", $digits), concat!("Avoiding", $digits)];
            const CONSTRUCTION: Construction = Construction::$construction;
            const IS_BACKWARDS: bool = $is_backwards;
        }
    )*};
}

// The pattern; its inverse, reverse and complement; its construction; and whether the construction
// is read backwards.
patterns! {
    P123 123, P123 P321 P321, Rising,  true;
    P132 132, P132 P231 P312, Inverse, true;
    P213 213, P213 P312 P231, Stack,   true;
    P231 231, P312 P132 P213, Inverse, false;
    P312 312, P231 P213 P132, Stack,   false;
    P321 321, P321 P123 P123, Rising,  false;
}
