//! Ballot numbers, ranks and unranking at any size.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::counting::ballot::{self, Left};
use crate::{DyckWord, Step};

/// The product of the factorials of `above` over the factorials of `below`, which must be whole.
///
/// Legendre's formula gives each prime's exponent, so nothing large is ever divided.
pub(crate) fn factorial_ratio(above: &[usize], below: &[usize]) -> UBig {
    let largest = above.iter().copied().max().unwrap_or(0);
    let exponent = |numbers: &[usize], prime: usize| -> usize {
        let quotients = |&number: &usize| {
            std::iter::successors(Some(number / prime), move |&rest| {
                (rest > 0).then(|| rest / prime)
            })
        };
        numbers.iter().flat_map(quotients).sum()
    };
    of_primes(largest, |prime| exponent(above, prime) - exponent(below, prime))
}

/// The product of the primes up to `largest`, each to its exponent.
pub(crate) fn of_primes(largest: usize, exponent: impl Fn(usize) -> usize) -> UBig {
    let mut composite = vec![false; largest + 1];
    let mut factors = Vec::new();
    for prime in 2..=largest {
        if !composite[prime] {
            (prime..=largest).step_by(prime).for_each(|multiple| composite[multiple] = true);
            factors.push(UBig::from(prime).pow(exponent(prime)));
        }
    }
    product(&factors)
}

/// Multiplies in a balanced tree, where fast multiplication pays.
#[doc(hidden)]
pub fn product(factors: &[UBig]) -> UBig {
    match factors {
        [] => UBig::ONE,
        [factor] => factor.clone(),
        _ => {
            let (low, high) = factors.split_at(factors.len() / 2);
            product(low) * product(high)
        }
    }
}

/// [`ballot::paths`] at any size.
pub(crate) fn paths(ups: usize, downs: usize) -> UBig {
    ballot::paths(ups, downs).map_or_else(
        || factorial_ratio(&[ups + downs, downs - ups + 1], &[ups, downs + 1, downs - ups]),
        UBig::from,
    )
}

/// The steps that are taken with one multiplication and division of the large numbers.
const BLOCK: usize = 2048;

/// The bits from which [`unrank`] guesses a block's steps, and the fewest that it trusts.
const GUESSED_BITS: [usize; 2] = [BLOCK + 128, 128];

/// A place on the way along a word.
#[derive(Clone)]
struct Place {
    left: Left,
    /// The orders of the steps that are left, balanced or not. Each step multiplies this binomial
    /// coefficient by a fraction half as long as the fraction of the balanced ones.
    orders: UBig,
}

/// What some steps do, in `whole`-ths of the orders before them.
struct Stretch {
    whole: UBig,
    /// The orders after them.
    after: UBig,
    /// The words that turn down where they go up.
    passed: UBig,
}

impl Stretch {
    /// Halves are joined, so that the factors are of equal size.
    fn of(steps: &[Step], left: &mut Left) -> Self {
        if steps.len() > 3 {
            let (first, second) = steps.split_at(steps.len() / 2);
            let (first, second) = (Self::of(first, left), Self::of(second, left));
            return Self {
                passed: first.passed * &second.whole + &first.after * second.passed,
                whole: first.whole * second.whole,
                after: first.after * second.after,
            };
        }
        let (mut whole, mut after, mut passed) = (1_u128, 1_u128, 0_u128);
        for &step in steps {
            let (ups, downs) = (left.ups as u128, left.downs as u128);
            passed = passed * (ups + downs) + after * (downs - ups) * step as u128;
            after *= if step == Step::Up { ups } else { downs };
            whole *= ups + downs;
            left.take(step);
        }
        Self { whole: whole.into(), after: after.into(), passed: passed.into() }
    }
}

impl Place {
    fn start(semilength: usize) -> Self {
        Self {
            left: Left::whole(semilength),
            orders: paths(semilength, semilength) * (semilength + 1),
        }
    }

    /// The balanced endings.
    fn endings(&self) -> UBig {
        &self.orders * (self.left.downs - self.left.ups + 1) / (self.left.downs + 1)
    }

    /// The place after `steps`, and the number of words passed on the way.
    fn after(&self, steps: &[Step]) -> (Self, UBig) {
        let mut left = self.left;
        let Stretch { whole, after, passed } = Stretch::of(steps, &mut left);
        // Both results are whole numbers, so the remainder's shares are too.
        let (quotient, remainder) = (&self.orders).div_rem(&whole);
        let share = |part: UBig| &quotient * &part + &remainder * part / &whole;
        (Self { left, orders: share(after) }, share(passed))
    }

    /// Takes the step towards the ending of rank `rest`. If both are rounded it may be the wrong one.
    fn step_towards(&mut self, rest: &mut UBig) -> Step {
        let Left { ups, downs } = self.left;
        let going_down = &self.orders * (downs - ups) / (ups + downs);
        let step = if ups > 0 && *rest >= going_down { Step::Up } else { Step::Down };
        if step == Step::Up {
            *rest -= going_down;
        }
        self.orders = &self.orders * if step == Step::Up { ups } else { downs } / (ups + downs);
        self.left.take(step);
        step
    }

    /// Appends the steps towards `rest` that the leading bits suggest, and at least one.
    fn guess(&self, rest: &UBig, steps: &mut Vec<Step>) {
        let dropped = self.orders.bit_len().saturating_sub(GUESSED_BITS[0]);
        let (mut rough, mut rest) =
            (Self { left: self.left, orders: &self.orders >> dropped }, rest >> dropped);
        for _ in 0..BLOCK.min(self.left.ups + self.left.downs) {
            steps.push(rough.step_towards(&mut rest));
            if dropped > 0 && rough.orders.bit_len() < GUESSED_BITS[1] {
                break;
            }
        }
    }
}

pub(crate) fn rank(word: &DyckWord) -> UBig {
    if let Some(rank) = ballot::rank(word) {
        return rank.into();
    }
    let mut place = Place::start(word.semilength());
    let passed = word.steps().chunks(BLOCK).map(|block| {
        let passed;
        (place, passed) = place.after(block);
        passed
    });
    passed.sum()
}

/// The word of `rank`, if there is one.
///
/// A block of steps is guessed from the leading bits, and then checked exactly: the rank must be
/// among the ranks of its endings. If it is not, the block is taken again with no rounding.
pub(crate) fn unrank(semilength: usize, rank: &UBig) -> Option<DyckWord> {
    if let Ok(rank) = u128::try_from(rank) {
        return ballot::unrank(semilength, rank);
    }
    let (mut place, mut rest) = (Place::start(semilength), rank.clone());
    if rest >= place.endings() {
        return None;
    }
    let mut steps = Vec::with_capacity(2 * semilength);
    while steps.len() < 2 * semilength {
        let start = steps.len();
        place.guess(&rest, &mut steps);
        let (next, passed) = place.after(&steps[start..]);
        if passed <= rest && &rest - &passed < next.endings() {
            (place, rest) = (next, rest - passed);
        } else {
            steps[start..].fill_with(|| place.step_towards(&mut rest));
        }
    }
    Some(DyckWord::balanced(steps))
}
