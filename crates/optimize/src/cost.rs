//! Costs, and sums of costs that do not depend on the order of their terms.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use crate::Error;

/// Floats up to this size have sums that cannot overflow.
const LARGEST: f64 = 1e300;

/// A number as the sum of two floats, the first of which is the number rounded.
///
/// Sums are exact while they need at most about 106 bits. That covers all sums of 64-bit integers, and
/// sums of floats whose sizes are within about twelve powers of ten of each other.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Exact {
    high: f64,
    low: f64,
}

/// The rounded sum, and what the rounding lost, by Knuth's method.
#[inline]
fn two_sum(left: f64, right: f64) -> (f64, f64) {
    let sum = left + right;
    let from_right = sum - left;
    (sum, (left - (sum - from_right)) + (right - from_right))
}

impl Exact {
    /// The cost of what is forbidden.
    pub const FORBIDDEN: Self = Self { high: f64::INFINITY, low: 0.0 };
    pub(crate) const ZERO: Self = Self { high: 0.0, low: 0.0 };

    /// The nearest float.
    #[inline]
    pub fn rounded(self) -> f64 {
        self.high
    }

    /// The number, which is known to be an integer.
    pub fn integer(self) -> i128 {
        self.high as i128 + self.low as i128
    }

    #[inline]
    pub(crate) fn is_allowed(self) -> bool {
        self.high < f64::INFINITY
    }

    /// Whether a user's function may give this cost.
    #[inline]
    pub(crate) fn is_valid(self) -> bool {
        self.high.abs() <= LARGEST || self.high == f64::INFINITY
    }

    /// The cost, if a user's function may give it for what `of` names.
    ///
    /// # Errors
    /// If the cost is NaN, minus infinity or too large.
    pub fn checked(self, of: impl FnOnce() -> String) -> Result<Self, Error> {
        let invalid = || Error::Cost { of: of().chars().take(200).collect(), cost: self.high };
        self.is_valid().then_some(self).ok_or_else(invalid)
    }

    /// Whether all terms are allowed, and a glance does not show that their sum is above `bound`.
    #[inline(always)]
    pub(crate) fn may_be_within([a, b, c]: [Self; 3], bound: Self) -> bool {
        // A forbidden term makes the left side NaN.
        a.high + b.high + c.high - 1e-15 * (a.high.abs() + b.high.abs() + c.high.abs())
            <= bound.high
    }

    /// The sum of `terms`, if it [may be within](Self::may_be_within) `bound`.
    #[inline(always)]
    pub(crate) fn sum_within(terms: [Self; 3], bound: Self) -> Option<Self> {
        Self::may_be_within(terms, bound).then(|| terms[0] + terms[1] + terms[2])
    }

    #[inline]
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).expect("a cost is not NaN")
    }
}

impl Add for Exact {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let ((high, lost), (low, lost_low)) =
            (two_sum(self.high, other.high), two_sum(self.low, other.low));
        let (high, low) = two_sum(high, lost + low);
        let (high, low) = two_sum(high, low + lost_low);
        Self { high, low }
    }
}

impl Sub for Exact {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self { high: -other.high, low: -other.low }
    }
}

/// A type of cost: `i32`, `i64`, `u32`, `u64`, `usize` or `f64`.
///
/// Sums of integers are exact, and only a total that is reported has to fit the type. Floats are added
/// with twice their precision and rounded once, so the order of the terms does not matter.
pub trait Cost: Copy + Outcome<Cost = Self> {
    #[doc(hidden)]
    const IS_INTEGER: bool;

    #[doc(hidden)]
    fn from_exact(sum: Exact) -> Option<Self>;
}

/// What a cost function may return: a [`Cost`], or an `Option` of one, in which `None` forbids. The float
/// `INFINITY` forbids too. This trait cannot be implemented outside its crate.
pub trait Outcome {
    /// The type in which totals are reported.
    type Cost: Cost;

    #[doc(hidden)]
    fn exact(self) -> Exact;
}

impl<C: Cost> Outcome for Option<C> {
    type Cost = C;

    #[inline]
    fn exact(self) -> Exact {
        self.map_or(Exact::FORBIDDEN, C::exact)
    }
}

macro_rules! costs {
    ($($($type:ty),+: $is_integer:literal, |$cost:ident| $exact:expr, |$sum:ident| $back:expr;)+) => {$($(
        impl Outcome for $type {
            type Cost = Self;

            #[inline]
            fn exact(self) -> Exact {
                let $cost = self;
                $exact
            }
        }

        impl Cost for $type {
            const IS_INTEGER: bool = $is_integer;

            fn from_exact($sum: Exact) -> Option<Self> {
                $back
            }
        }
    )+)+};
}

costs! {
    i32, i64, u32, u64, usize: true, |cost| of_integer(cost as i128), |sum| sum.integer().try_into().ok();
    f64: false, |cost| Exact { high: cost, low: 0.0 }, |sum| Some(sum.high);
    Exact: false, |cost| cost, |sum| Some(sum);
}

/// An integer of at most 64 bits.
#[inline(always)]
fn of_integer(cost: i128) -> Exact {
    match (-1 << 53..1 << 53).contains(&cost) {
        true => Exact { high: cost as i64 as f64, low: 0.0 },
        false => of_large_integer(cost),
    }
}

#[cold]
fn of_large_integer(cost: i128) -> Exact {
    let (high, low) = two_sum((cost >> 32) as i64 as f64 * 4_294_967_296.0, f64::from(cost as u32));
    Exact { high, low }
}
