//! Statistics that are products, and so soon outgrow any machine integer.

use std::fmt;

use crate::__private::Few;
use crate::CountError;
use crate::counting::ballot;
#[cfg(feature = "bigint")]
use crate::{SizeError, UBig, counting::ballot_big, limits::MAX_COUNT_SIZE};

/// A named number that may not fit 64 bits. See [`Family::BIG_STATISTICS`].
///
/// ```
/// use core_gen::{Family, OrderedTree};
///
/// let [factorial] = OrderedTree::BIG_STATISTICS else { panic!() };
/// let path = |nodes| OrderedTree::unrank(nodes, 0);
/// assert_eq!(factorial.of(&path(5)?), Ok(120));
/// assert!(factorial.of(&path(35)?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Family::BIG_STATISTICS`]: crate::Family::BIG_STATISTICS
pub struct BigStatistic<F> {
    name: &'static str,
    product: fn(&F) -> Product,
}

impl<F> BigStatistic<F> {
    #[doc(hidden)]
    pub const fn new(name: &'static str, product: fn(&F) -> Product) -> Self {
        Self { name, product }
    }

    /// The statistic's name on the command line, such as `parking-functions`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The statistic's value on `object`.
    ///
    /// # Errors
    /// If that outgrows a `u128`.
    pub fn of(&self, object: &F) -> Result<u128, CountError> {
        (self.product)(object).value()
    }

    /// [`of`](Self::of) at any size. Needs the `bigint` feature.
    ///
    /// # Errors
    /// If the value outgrows a `u128` and the size is above [`MAX_COUNT_SIZE`].
    #[cfg(feature = "bigint")]
    pub fn of_big(&self, object: &F) -> Result<UBig, CountError> {
        (self.product)(object).big_value()
    }
}

impl<F> Clone for BigStatistic<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for BigStatistic<F> {}

impl<F> fmt::Debug for BigStatistic<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigStatistic").field(&self.name).finish()
    }
}

/// One fraction for each unit of an object's size, with no term above that size. Each is at least 1,
/// and the product of those so far is always whole.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Product(Few<[u32; 2]>);

#[allow(clippy::missing_errors_doc)]
impl Product {
    #[inline]
    pub fn push(&mut self, above: u32, below: u32) {
        self.0.push([above, below]);
    }

    pub fn value(&self) -> Result<u128, CountError> {
        let times = |value: u128, &[above, below]: &[u32; 2]| match below {
            1 => value.checked_mul(above.into()),
            _ => ballot::scale(value, above.into(), below.into()),
        };
        self.0.iter().try_fold(1, times).ok_or(CountError::Overflow)
    }

    #[cfg(feature = "bigint")]
    pub fn big_value(&self) -> Result<UBig, CountError> {
        if let Ok(value) = self.value() {
            return Ok(value.into());
        }
        let size = self.0.len();
        SizeError::at_most(size, MAX_COUNT_SIZE, "this statistic")?;
        let mut powers = vec![0_i64; size + 1];
        for &[above, below] in &self.0 {
            powers[above as usize] += 1;
            powers[below as usize] -= 1;
        }
        // A prime's exponent has a share from each multiple of each of its powers.
        Ok(ballot_big::of_primes(size, |prime| {
            let strides = std::iter::successors(Some(prime), |it| it.checked_mul(prime));
            let multiples =
                strides.take_while(|&it| it <= size).flat_map(|it| (it..=size).step_by(it));
            multiples.map(|it| powers[it]).sum::<i64>() as usize
        }))
    }
}
