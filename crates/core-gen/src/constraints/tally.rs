//! What completions are counted in.

use std::fmt::Debug;

use crate::counting::ballot;

/// A number that can be added and multiplied.
pub(super) trait Tally: Clone + Debug + Default + PartialEq {
    const ONE: Self;

    /// The machine words that one takes, in a count of the trees of `nodes` nodes. It is 0 for a bit.
    fn words(nodes: usize) -> u64 {
        nodes as u64 / 40 + 1
    }

    fn add(&mut self, other: &Self);

    fn add_product(&mut self, left: &Self, right: &Self);

    /// This count multiplied by `above` and divided by `below`, rounded down.
    fn scaled(&self, above: u64, below: u64) -> Self;

    fn is_none(&self) -> bool {
        *self == Self::default()
    }

    /// Whether adding to this count changes nothing.
    fn is_full(&self) -> bool {
        false
    }
}

/// Whether there is any.
impl Tally for bool {
    const ONE: Self = true;

    fn words(_: usize) -> u64 {
        0
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        *self |= other;
    }

    #[inline]
    fn add_product(&mut self, left: &Self, right: &Self) {
        *self |= left & right;
    }

    fn scaled(&self, above: u64, _: u64) -> Self {
        *self && above > 0
    }

    fn is_full(&self) -> bool {
        *self
    }
}

/// A `u128` that stays at its maximum. With no subtraction, any result below that is exact.
impl Tally for u128 {
    const ONE: Self = 1;

    fn add(&mut self, other: &Self) {
        *self = self.saturating_add(*other);
    }

    fn add_product(&mut self, left: &Self, right: &Self) {
        *self = self.saturating_add(left.saturating_mul(*right));
    }

    fn scaled(&self, above: u64, below: u64) -> Self {
        ballot::scale(*self, above, below).filter(|_| *self < Self::MAX).unwrap_or(Self::MAX)
    }
}

#[cfg(feature = "bigint")]
impl Tally for crate::UBig {
    const ONE: Self = Self::ONE;

    #[inline]
    fn add(&mut self, other: &Self) {
        *self += other;
    }

    #[inline]
    fn add_product(&mut self, left: &Self, right: &Self) {
        if !right.is_zero() {
            *self += left * right;
        }
    }

    fn scaled(&self, above: u64, below: u64) -> Self {
        self * above / below
    }
}

/// A rank: as wide as the features allow.
#[cfg(feature = "bigint")]
pub(super) type Number = crate::UBig;
#[cfg(not(feature = "bigint"))]
pub(super) type Number = u128;

#[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions)]
pub(super) fn narrow(number: &Number) -> Option<u128> {
    number.to_owned().try_into().ok()
}

#[allow(clippy::useless_conversion)]
pub(super) fn widen(number: u128) -> Number {
    number.into()
}

/// C(a + b, a), which is quick to move to a nearby a and b.
#[derive(Debug, Clone)]
pub(super) struct Binomial<T> {
    parts: [usize; 2],
    value: T,
}

impl<T: Tally> Binomial<T> {
    pub(super) fn new() -> Self {
        Self { parts: [0; 2], value: T::ONE }
    }

    /// The coefficient shrinks before it grows, so no value on the way is above both ends.
    pub(super) fn at(&mut self, parts: [usize; 2]) -> &T {
        for (side, grows) in [(0, false), (1, false), (0, true), (1, true)] {
            while !self.value.is_full()
                && self.parts[side] != parts[side]
                && (self.parts[side] < parts[side]) == grows
            {
                let (own, all) = (self.parts[side] as u64, (self.parts[0] + self.parts[1]) as u64);
                self.value = if grows {
                    self.value.scaled(all + 1, own + 1)
                } else {
                    self.value.scaled(own, all)
                };
                self.parts[side] = if grows { self.parts[side] + 1 } else { self.parts[side] - 1 };
            }
        }
        &self.value
    }
}
