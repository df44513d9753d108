//! Random trees.
//!
//! What a seed gives is a promise to users: every draw here is part of it.

use std::convert::Infallible;

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng, TryRng};

use crate::{OrderedTree, Prefix, Step};

/// How a random tree is drawn.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Every tree is equally likely, exactly.
    #[default]
    Uniform,
    /// The paper's rule: each digit is uniform within its bounds.
    ///
    /// **The trees are not uniform.** The star has chance 1/(n - 1): at 10 nodes that is 1/9,
    /// against a fair 1/4862. See [`OrderedTree::bounds_probability`].
    Bounds,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[Self::Uniform, Self::Bounds];

    /// The method's name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Bounds => "bounds",
        }
    }

    pub(crate) fn draw<R: Rng + ?Sized>(self, edges: usize, rng: &mut R) -> OrderedTree {
        Prefix::of_edges(edges).complete(|prefix, bounds| match self {
            Self::Uniform => uniform_digit(prefix, rng),
            Self::Bounds => {
                let (lower, upper) = bounds.into_inner();
                lower + below(u64::from(upper - lower + 1), rng) as u32
            }
        })
    }
}

crate::__named!(Method, "method");

/// Takes each step of the degree word with the share of the endings that start with it.
fn uniform_digit<R: Rng + ?Sized>(prefix: &Prefix, rng: &mut R) -> u32 {
    let mut left = prefix.left();
    let mut digit = 0;
    while left.ups > 0 {
        let (going_down, all) = left.share_of_down();
        if below(all, rng) < going_down {
            break;
        }
        left.take(Step::Up);
        digit += 1;
    }
    digit
}

/// Exactly uniform in `0..bound`, by Lemire's multiply and reject.
///
/// `rand`'s own ranges allow a slight bias and may change between its versions.
pub(crate) fn below<R: Rng + ?Sized>(bound: u64, rng: &mut R) -> u64 {
    loop {
        let product = u128::from(rng.next_u64()) * u128::from(bound);
        let low = product as u64;
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (product >> 64) as u64;
        }
    }
}

/// The random source whose output is the same on every platform and in every release: ChaCha8,
/// keyed with the seed's eight little-endian bytes and then zeros. The command line uses it.
///
/// ```
/// use core_gen::{Family, OrderedTree, SeededRng};
///
/// let tree = OrderedTree::sample(1000, &mut SeededRng::new(7))?;
/// assert_eq!(tree, OrderedTree::sample(1000, &mut SeededRng::new(7))?);
/// # Ok::<(), core_gen::SizeError>(())
/// ```
#[derive(Debug)]
pub struct SeededRng(ChaCha8Rng);

impl SeededRng {
    /// The source for `seed`.
    pub fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }
}

impl TryRng for SeededRng {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Scripted(std::vec::IntoIter<u64>);

    impl TryRng for Scripted {
        type Error = Infallible;

        fn try_next_u32(&mut self) -> Result<u32, Infallible> {
            unreachable!("only whole words are drawn")
        }

        fn try_next_u64(&mut self) -> Result<u64, Infallible> {
            Ok(self.0.next().unwrap())
        }

        fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
            unreachable!("only whole words are drawn")
        }
    }

    /// 2^64 leaves 1 when divided by 3, so exactly one word is surplus: 0.
    #[test]
    fn just_the_surplus_words_are_rejected() {
        let draw = |first| below(3, &mut Scripted(vec![first, 1 << 63].into_iter()));
        assert_eq!([0, 1, 0xAAAA_AAAA_AAAA_AAAB, u64::MAX].map(draw), [1, 0, 2, 2]);
    }
}
